use crate::text::with_line_feeds;
use crate::{Error, Location};
use std::cell::OnceCell;
use std::ops::Range;

/// Of a long line, a place keeps this many characters on each side: each of an error's frames has one.
const KEPT: usize = 200;

impl Location {
    /// How many characters of the line come before `line_text`. A text that is too short to reach the
    /// column is the piece that [`Source::location`] cut from around it.
    #[doc(hidden)]
    pub fn cut_off(&self) -> usize {
        let before = (self.column as usize).saturating_sub(1);
        if self.line_text.chars().count() < before { before.saturating_sub(KEPT) } else { 0 }
    }
}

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
        let line_end = self.line_starts().get(line).map_or(self.text.len(), |next| next - 1);
        let text = &self.text[line_start..line_end];
        let offset = |at: usize| text.ceil_char_boundary(at.saturating_sub(line_start));
        let (start, end) = (offset(span.start), offset(span.end.max(span.start)));
        let (before, after) = text.split_at(start);
        let (column, width) = (before.chars().count(), text[start..end].chars().count().max(1));
        let first = (column > 2 * KEPT).then(|| before.char_indices().nth_back(KEPT - 1)).flatten();
        let last = (after.len() > KEPT).then(|| after.char_indices().nth(KEPT)).flatten();
        let kept = &text[first.map_or(0, |(at, _)| at)..last.map_or(text.len(), |(at, _)| start + at)];
        Location::new(&self.name, line as u32, column as u32 + 1, width as u32, kept)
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
