//! Cutting a text at separators.

use crate::edit::without_line_ends;
use ppl_plugin_sdk::{Element, Entry, Host, Name, Result, Steps, Value};
use std::borrow::Cow;

pub fn plain(host: &Host, text: &str, separator: Name, out: Name) -> Result<()> {
    /// So short a text is cut too quickly to count steps.
    const LINE: usize = 1 << 10;
    let text = without_line_ends(host, text)?;
    match separator.find()? {
        Entry::Missing if text.len() <= LINE && separator.as_str().len() == 1 => {
            let (separator, mut start) = (separator.as_str().as_bytes()[0], 0);
            let text = &*text;
            let pieces = text.as_bytes().split(move |&byte| byte == separator).map(move |piece| {
                start += piece.len() + 1;
                &text[start - piece.len() - 1..start - 1]
            });
            out.fill_with_texts(pieces.filter(|piece| !piece.is_empty()))
        }
        Entry::Array(array) if array.is_empty() => out.fill_with_texts(text.split_whitespace()),
        found => cut(host, &text, &separators(host, separator, found)?, out, false, |piece| piece.into()),
    }
}

pub fn csv(host: &Host, text: &str, separator: Name, out: Name) -> Result<()> {
    let (text, separators) =
        (without_line_ends(host, text)?, separators(host, separator, separator.find()?)?);
    cut(host, &text, &separators, out, true, |piece| field(piece.trim()))
}

fn field(piece: &str) -> Element {
    let inside = piece.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    // In `"a" or "b"` the first and last quotes are no pair.
    match inside.filter(|inside| inside.split("\"\"").all(|run| !run.contains('"'))) {
        Some(inside) => Element::new(inside.replace("\"\"", "\"")).with_quotes(true),
        None => piece.into(),
    }
}

fn cut(
    host: &Host,
    text: &str,
    separators: &[Cow<str>],
    out: Name,
    heed_quotes: bool,
    element: impl Fn(&str) -> Element,
) -> Result<()> {
    let is_kept = |piece: &str| heed_quotes || !piece.is_empty();
    let mut pieces = Vec::with_capacity(16);
    for_each_piece(host, text, separators, heed_quotes, |piece| {
        if pieces.len() == pieces.capacity() {
            host.reserve(2 * size_of_val(&*pieces))?;
        }
        pieces.extend(is_kept(piece).then_some(piece));
        Ok(())
    })?;
    out.fill(pieces.into_iter().map(element))
}

fn for_each_piece<'a>(
    host: &Host,
    text: &'a str,
    separators: &[Cow<str>],
    heed_quotes: bool,
    mut take: impl FnMut(&'a str) -> Result<()>,
) -> Result<()> {
    if let ([only], false) = (separators, heed_quotes)
        && let &[separator] = only.as_bytes()
    {
        let (mut rest, mut steps) = (text, Steps::new(host));
        while let Some(at) = rest.bytes().position(|byte| byte == separator) {
            steps.tick()?;
            take(&rest[..at])?;
            rest = &rest[at + 1..];
        }
        return take(rest);
    }
    let mut may_start = [false; 256];
    for separator in separators {
        may_start[usize::from(separator.as_bytes()[0])] = true;
    }
    let (bytes, mut steps) = (text.as_bytes(), Steps::new(host));
    let (mut start, mut at, mut may_open) = (0, 0, heed_quotes);
    'text: while let Some(&byte) = bytes.get(at) {
        if may_start[usize::from(byte)] {
            for separator in separators {
                steps.tick()?;
                if separator.as_bytes() == [byte] || bytes[at..].starts_with(separator.as_bytes()) {
                    take(&text[start..at])?;
                    at += separator.len();
                    (start, may_open) = (at, heed_quotes);
                    continue 'text;
                }
            }
        }
        // Any quote but one that starts a piece is a character like the others, as in `12" ruler`.
        let opens = byte == b'"' && std::mem::take(&mut may_open) && text[start..at].trim().is_empty();
        at += if opens { quoted_length(&bytes[at..]) } else { 1 };
    }
    take(&text[start..])
}

/// From an opening quote to the end of the closing one, or of the text. `""` does not close.
fn quoted_length(bytes: &[u8]) -> usize {
    let mut end = 0;
    while bytes.get(end) == Some(&b'"') {
        let closing = bytes[end + 1..].iter().position(|&byte| byte == b'"');
        end = closing.map_or(bytes.len(), |inside| end + inside + 2);
    }
    end
}

/// What the argument stands for. Empty separators cut nowhere, and are left out.
fn separators<'a>(host: &Host, argument: Name<'a>, found: Entry) -> Result<Vec<Cow<'a, str>>> {
    let spelled = |word: Cow<'a, str>| match &*word {
        "" => None,
        "comma" => Some(",".into()),
        "space" => Some(" ".into()),
        "tab" => Some("\t".into()),
        _ => Some(word),
    };
    let (mut separators, mut size) = (Vec::new(), 0);
    let mut add = |value: Value| {
        let word = value.text().into_owned();
        size += 2 * size_of::<String>() + word.len();
        host.reserve(size).map(|()| separators.extend(spelled(word.into())))
    };
    match found {
        Entry::Array(array) => array.values().try_for_each(|value| add(value?))?,
        Entry::Variable(value) => add(value)?,
        _ => separators.extend(spelled(argument.as_str().into())),
    }
    Ok(separators)
}
