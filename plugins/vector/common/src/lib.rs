//! What the numeric libraries share. It is no plugin, so each of them links a copy of its own.

mod cell;
mod cells;
mod decimal;
mod table;

pub use cells::{Cells, Kind, Layout, Run};
pub use table::Table;

use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Array, Host, Result, fail};

/// An array's elements as numbers, with `if_empty` for an empty one. Errors call the array `what`.
pub fn numbers(host: &Host, array: Array, what: &str, if_empty: f64) -> Result<Vec<f64>> {
    match array.numbers() {
        Err(error) if !error.is_stop() => {}
        all_at_once => return all_at_once,
    }
    host.reserve(array.len().saturating_mul(size_of::<f64>()))?;
    let mut numbers = Vec::with_capacity(array.len());
    for (index, value) in array.values().enumerate() {
        let value = value?;
        match value.number() {
            Some(number) => numbers.push(number),
            None if value.is_empty() => numbers.push(if_empty),
            None => fail!("element {index} of {what} must be a number, not {}", shown(&value.text())),
        }
    }
    Ok(numbers)
}

/// `1 row`, `2 rows`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
