//! Places in a text, counted in characters.

use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result, Text, fail};
use std::ops::Range;

const NOT_FOUND: f64 = -1.0;

/// The bytes of the `count` characters from `start`, or of all from there.
#[inline]
pub fn span(text: Text, start: usize, count: Option<usize>) -> Result<Range<usize>> {
    let left = text.characters().checked_sub(start).ok_or_else(|| outside(text, start))?;
    let count = count.unwrap_or(left);
    if count > left {
        fail!("{count} characters from index {start} reach past the end of {}", described(text));
    }
    Ok(text.byte_offset(start)..text.byte_offset(start + count))
}

pub fn first(text: Text, part: &str, start: usize, count: Option<usize>) -> Result<f64> {
    let searched = &text[span(text, start, count)?];
    Ok(searched.find(part).map_or(NOT_FOUND, |at| (start + characters(text, &searched[..at])) as f64))
}

pub fn last(text: Text, part: &str, start: usize, count: Option<usize>) -> Result<f64> {
    if start > text.characters() {
        return Err(outside(text, start));
    }
    let count = count.unwrap_or(start + 1);
    let Some(from) = (start + 1).checked_sub(count) else {
        fail!("{count} characters up to index {start} reach past the start of {}", described(text));
    };
    let end = text.characters().min(start + 1);
    let searched = &text[text.byte_offset(from)..text.byte_offset(end)];
    Ok(searched.rfind(part).map_or(NOT_FOUND, |at| (end - characters(text, &searched[at..])) as f64))
}

/// How many characters a part of `text` has.
fn characters(text: Text, part: &str) -> usize {
    if text.characters() == text.len() { part.len() } else { part.chars().count() }
}

#[cold]
pub fn outside(text: Text, index: usize) -> Error {
    Error::new(format!("index {index} is outside {}", described(text)))
}

fn described(text: Text) -> String {
    format!("{}, whose length is {}", shown(&text), text.characters())
}
