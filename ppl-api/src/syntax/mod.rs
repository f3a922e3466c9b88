//! Both notations parsed to one tree, and that tree printed as ppl.

mod advice;
mod cursor;
mod expression;
mod layout;
mod ppl;
mod printer;
mod scr;
mod scr_forms;
mod term;
mod tree;
pub mod words;

pub use printer::{print_block, print_statement, print_term};
pub use tree::*;

use crate::source::{Notation, Result, Source};

/// Parses a whole text.
pub fn parse(source: &Source) -> Result<Block> {
    let layout = layout::Layout::of(source)?;
    let mut parser = cursor::Parser::new(source, &layout);
    match source.notation {
        Notation::Ppl => parser.ppl_file(),
        Notation::Scr => parser.scr_file(),
    }
}
