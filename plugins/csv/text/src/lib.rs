//! The text of CSV files: cutting it into fields, quoting them, and keeping spreadsheets from running them.

mod formula;
mod line;
mod quoting;
mod records;

pub use formula::{guard_formula, unguard_formula};
pub use line::fields_of_line;
pub use quoting::{needs_quotes, push_field, push_quoted};
pub use records::{Field, Malformed, Records, line_and_column};
