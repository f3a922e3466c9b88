//! Script arguments: `%1%` and `$1$` are replaced before the text is read.

use super::strings::{Comment, comment_at, string_end};
use super::{Result, Source, Span};
use ppl_plugin_common::memory;
use std::ops::Range;

pub struct Expansion {
    pub text: String,
    /// Each replacement: where it stands in `text`, and where its placeholder was written.
    edits: Vec<(Range<usize>, Range<usize>)>,
}

impl Expansion {
    /// The offset in the written text that gave this one.
    pub fn written(&self, offset: usize) -> usize {
        match self.edits[..self.edits.partition_point(|(new, _)| new.start <= offset)].last() {
            None => offset,
            Some((new, old)) if offset < new.end => old.start,
            Some((new, old)) => old.end + (offset - new.end),
        }
    }
}

/// `None` if there is nothing to replace.
pub fn expand(source: &Source, arguments: &[String]) -> Result<Option<Expansion>> {
    let written = source.text();
    let mut expansion = Expansion { text: String::new(), edits: Vec::new() };
    let (mut at, mut copied, mut string_until) = (0, 0, 0);
    while let Some(&byte) = written.as_bytes().get(at) {
        if at >= string_until {
            match comment_at(written, at) {
                Some(Comment::EndsAt(end)) => {
                    at = end;
                    continue;
                }
                Some(Comment::Unclosed) => break,
                None if byte == b'"' => {
                    string_until = string_end(written.as_bytes(), at).map_or(written.len(), |end| end.at)
                }
                None => {}
            }
        }
        let Some((number, end)) = placeholder(written, at) else {
            at += 1;
            continue;
        };
        if let Some(argument) = arguments.get(number - 1) {
            memory::reserve(expansion.text.len() + argument.len())?;
            expansion.text.push_str(&written[copied..at]);
            let start = expansion.text.len();
            expansion.text.push_str(argument);
            expansion.edits.push((start..expansion.text.len(), at..end));
            (at, copied) = (end, end);
        } else if byte == b'$' {
            let message = format!("the script needs argument {number} for `{}`", &written[at..end]);
            return Err(source
                .error(Span::new(at, end), message)
                .with_help("give the arguments after the file's name"));
        } else {
            at += 1;
        }
    }
    if expansion.edits.is_empty() {
        return Ok(None);
    }
    expansion.text.push_str(&written[copied..]);
    Ok(Some(expansion))
}

/// The number and the end of the placeholder that starts here.
fn placeholder(text: &str, start: usize) -> Option<(usize, usize)> {
    let bytes = text.as_bytes();
    let mark = Some(bytes[start]).filter(|byte| matches!(byte, b'%' | b'$'))?;
    let last = start + 1 + bytes[start + 1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let digits = &text[start + 1..last];
    (bytes.get(last) == Some(&mark) && !digits.starts_with('0')).then_some((digits.parse().ok()?, last + 1))
}
