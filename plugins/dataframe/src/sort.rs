//! The order of a frame's rows by one column.

use crate::frame::{Column, Frame};
use crate::parameters::Type;
use ppl_plugin_sdk::text::{compare, shown};
use ppl_plugin_sdk::{Host, Result, fail};
use std::cmp::Ordering;
use std::fmt::Write;

/// The rows in their new order. Equal ones keep theirs, in both directions.
pub fn order(frame: &Frame, column: &Column, ascending: bool) -> Result<Vec<usize>> {
    match frame.type_of(column)? {
        Type::Number => by_value(frame.host, column, ascending),
        Type::Text => by_text(frame.host, column, ascending),
    }
}

fn by_value(host: &Host, column: &Column, ascending: bool) -> Result<Vec<usize>> {
    host.reserve(column.cells.len() * (size_of::<(u64, usize)>() + size_of::<usize>()))?;
    let mut keys = Vec::with_capacity(column.cells.len());
    for (row, value) in column.cells.values().enumerate() {
        let value = value?;
        let key = match value.number() {
            None if value.is_empty() => 0,
            None => {
                let (name, text) = (shown(&column.name), shown(&value.text()));
                fail!("row {row} of the Number column {name} holds {text}, which is no number");
            }
            Some(number) if number.is_nan() => 1,
            // Integers in the order of the numbers, with both zeros equal.
            Some(number) if number < 0.0 => !number.to_bits(),
            Some(number) => number.to_bits() | 1 << 63,
        };
        keys.push((if ascending { key } else { !key }, row));
    }
    sort(host, &mut keys, &Ord::cmp)?;
    Ok(keys.into_iter().map(|(_, row)| row).collect())
}

fn by_text(host: &Host, column: &Column, ascending: bool) -> Result<Vec<usize>> {
    let fixed = column.cells.len() * (size_of::<(&str, usize)>() + 2 * size_of::<usize>());
    host.reserve(fixed)?;
    let (mut texts, mut ends) = (String::new(), vec![0]);
    for value in column.cells.values() {
        let capacity = texts.capacity();
        write!(texts, "{}", value?)?;
        if texts.capacity() > capacity {
            host.reserve(fixed + texts.capacity())?;
        }
        ends.push(texts.len());
    }
    let mut keys: Vec<_> = ends.windows(2).map(|ends| &texts[ends[0]..ends[1]]).zip(0_usize..).collect();
    sort(host, &mut keys, &|a, b| {
        (if ascending { compare(a.0, b.0) } else { compare(b.0, a.0) }).then(a.1.cmp(&b.1))
    })?;
    Ok(keys.into_iter().map(|(_, row)| row).collect())
}

/// The standard sort, in pieces between which an interrupt is noticed. No two items may be equal. On a million
/// rows it is several times as fast as the SDK's `sorted_order`, which reaches each item through its index.
fn sort<T>(host: &Host, items: &mut [T], compare: &impl Fn(&T, &T) -> Ordering) -> Result<()> {
    const PIECE: usize = 1 << 17;
    host.poll(items.len() as u64)?;
    if items.len() <= PIECE {
        items.sort_unstable_by(compare);
        return Ok(());
    }
    let (lesser, _, greater) = items.select_nth_unstable_by(items.len() / 2, compare);
    sort(host, lesser, compare)?;
    sort(host, greater, compare)
}
