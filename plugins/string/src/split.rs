//! Cutting a text at separators.

use crate::edit::without_line_ends;
use ppl_plugin_sdk::{Element, Entry, Host, Name, Result, Steps};

pub fn plain(host: &Host, text: &str, separator: Name, out: Name) -> Result<()> {
    cut(host, text, separator, out, false, |piece| (!piece.is_empty()).then(|| piece.into()))
}

pub fn csv(host: &Host, text: &str, separator: Name, out: Name) -> Result<()> {
    cut(host, text, separator, out, true, |piece| Some(field(piece.trim())))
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
    separator: Name,
    out: Name,
    heed_quotes: bool,
    element: impl Fn(&str) -> Option<Element>,
) -> Result<()> {
    let separators = separators(host, separator)?;
    let text = without_line_ends(host, text)?;
    let mut may_start = [false; 256];
    for separator in &separators {
        may_start[usize::from(separator.as_bytes()[0])] = true;
    }

    let (array, mut length) = (out.reset_array(0)?, 0);
    let mut add = |piece: &str| {
        let Some(element) = element(piece) else { return Ok(()) };
        length += 1;
        array.resize(length)?;
        array.set(length - 1, element)
    };
    let (bytes, mut steps) = (text.as_bytes(), Steps::new(host));
    let (mut start, mut at, mut in_quotes) = (0, 0, false);
    'text: while let Some(&byte) = bytes.get(at) {
        if may_start[usize::from(byte)] && !in_quotes {
            for separator in &separators {
                steps.tick()?;
                if bytes[at..].starts_with(separator.as_bytes()) {
                    add(&text[start..at])?;
                    at += separator.len();
                    start = at;
                    continue 'text;
                }
            }
        }
        in_quotes ^= heed_quotes && byte == b'"';
        at += 1;
    }
    add(&text[start..])
}

/// What the argument stands for. Empty separators cut nowhere, and are left out.
fn separators(host: &Host, argument: Name) -> Result<Vec<String>> {
    let (mut separators, mut size) = (Vec::new(), 0);
    let mut add = |word: &str| {
        let separator = match word {
            "" => return Ok(()),
            "comma" => ",",
            "space" => " ",
            "tab" => "\t",
            other => other,
        };
        size += 2 * size_of::<String>() + separator.len();
        host.reserve(size).map(|()| separators.push(separator.to_owned()))
    };
    match argument.find()? {
        Entry::Array(array) => array.values().try_for_each(|value| add(&value?.text()))?,
        Entry::Variable(value) => add(&value.text())?,
        _ => add(argument.as_str())?,
    }
    Ok(separators)
}
