//! Quoted strings, and lists of items between blanks.

use super::{is_blank, skip_blanks};
use crate::fault::Span;
use crate::metered::Buffer;
use ppl_plugin_sdk::memory::OutOfMemory;
use std::borrow::Cow;

/// The offset after the quoted string that opens at `at`, if one does.
pub fn quoted_end(text: &str, at: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    if bytes.get(at) != Some(&b'\'') || at > 0 && !matches!(bytes[at - 1], b' ' | b'\t' | b',' | b'(') {
        return None;
    }
    let mut end = at + 1;
    loop {
        end += text[end..].find('\'')? + 1;
        if bytes.get(end) != Some(&b'\'') {
            return Some(end);
        }
        end += 1;
    }
}

/// The characters that lie outside quoted strings, with their offsets.
pub fn outside_quotes(text: &str, mut at: usize) -> impl Iterator<Item = (usize, char)> {
    std::iter::from_fn(move || {
        at = quoted_end(text, at).unwrap_or(at);
        let (start, character) = (at, text[at..].chars().next()?);
        at += character.len_utf8();
        Some((start, character))
    })
}

/// The content of an item that is one quoted string; any other item as it is.
pub fn unquoted(item: &str) -> Cow<'_, str> {
    if quoted_end(item, 0) != Some(item.len()) {
        return item.into();
    }
    let content = &item[1..item.len() - 1];
    if content.contains('\'') { content.replace("''", "'").into() } else { content.into() }
}

pub fn push_quoted(out: &mut Buffer, text: &str) -> Result<(), OutOfMemory> {
    for (index, piece) in text.split('\'').enumerate() {
        out.push(if index == 0 { "'" } else { "''" })?;
        out.push(piece)?;
    }
    out.push("'")
}

/// Where the items from `at` on lie, with their quotes.
pub fn item_spans(text: &str, mut at: usize) -> impl Iterator<Item = Span> {
    std::iter::from_fn(move || {
        let start = skip_blanks(text, at);
        let blank = outside_quotes(text, start).find(|&(_, character)| is_blank(character));
        at = blank.map_or(text.len(), |(offset, _)| offset);
        (start < at).then_some(start..at)
    })
}

/// The items, without their quotes.
pub fn items(text: &str) -> impl Iterator<Item = Cow<'_, str>> {
    item_spans(text, 0).map(|span| unquoted(&text[span]))
}
