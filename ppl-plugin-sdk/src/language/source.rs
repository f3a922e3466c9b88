use crate::text::with_line_feeds;
use crate::{Error, Location};
use std::cell::OnceCell;
use std::ops::Range;

/// A named source text whose lines all end in LF. It turns byte ranges into places for errors.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: OnceCell<Vec<usize>>,
}

impl Source {
    /// CRLF and CR in `text` become LF.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: with_line_feeds(text.into()), line_starts: OnceCell::new() }
    }

    /// What errors call the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text that byte ranges refer to.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line, from 1, that holds this byte.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset)
    }

    /// The place of a range of bytes, marked up to the end of its first line.
    pub fn location(&self, span: Range<usize>) -> Location {
        let line = self.line_of(span.start);
        let line_start = self.line_starts()[line - 1];
        let text = self.text[line_start..].split('\n').next().unwrap_or_default();
        let before = |offset: usize| {
            text.char_indices().take_while(|&(at, _)| line_start + at < offset).count() as u32
        };
        let column = before(span.start);
        let width = before(span.end).saturating_sub(column).max(1);
        Location::new(&self.name, line as u32, column + 1, width, text)
    }

    /// An error at a range of bytes.
    pub fn error(&self, span: Range<usize>, message: impl Into<String>) -> Error {
        Error::new(message).at(self.location(span))
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at + 1)).collect()
        })
    }
}
