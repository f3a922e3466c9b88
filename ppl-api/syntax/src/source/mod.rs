//! Source texts, places in them, and the errors that point there.

mod arguments;
mod error;
pub mod interpolation;
mod render;
mod shipped;
pub mod strings;

pub use crate::fail;
pub use error::{Details, Error, ErrorKind, Frame, Result};
pub use shipped::shipped;

use ppl_plugin_common::Location;
use ppl_plugin_common::language::Source as Lines;
use std::path::{Path, PathBuf};

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn to(self, last: Span) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn contains(self, inner: Span) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Ppl,
    Scr,
}

impl Notation {
    /// The notation with this name or file extension.
    pub fn named(name: &str) -> Option<Self> {
        [Self::Ppl, Self::Scr].into_iter().find(|notation| notation.name().eq_ignore_ascii_case(name))
    }

    /// The notation that a file's extension stands for.
    pub fn of_file(file: &Path) -> Option<Self> {
        Self::named(file.extension()?.to_str()?)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Ppl => "ppl",
            Self::Scr => "scr",
        }
    }
}

/// A script's text.
pub struct Source {
    written: Lines,
    /// The text with its script arguments filled in, if it has any. Spans refer to that.
    expansion: Option<arguments::Expansion>,
    pub notation: Notation,
    /// How many lines of the same input came before this text.
    pub lines_before: u32,
    /// Where the file lies, for names that are relative to it.
    pub folder: Option<PathBuf>,
    /// A script made this text, so an error in it is shown where it was run.
    pub is_generated: bool,
    /// It has run `strict yes`.
    pub is_strict: std::cell::Cell<bool>,
}

impl Source {
    pub fn new(name: &str, text: impl Into<String>, notation: Notation) -> Self {
        Self {
            written: Lines::new(name, text),
            expansion: None,
            notation,
            lines_before: 0,
            folder: None,
            is_generated: false,
            is_strict: false.into(),
        }
    }

    /// Replaces each `%N%` and `$N$`.
    pub fn with_arguments(mut self, arguments: &[String]) -> Result<Self> {
        self.expansion = arguments::expand(&self, arguments)?;
        Ok(self)
    }

    /// What errors call the file.
    pub fn name(&self) -> &str {
        self.written.name()
    }

    pub fn text(&self) -> &str {
        self.expansion.as_ref().map_or(self.written.text(), |expansion| &expansion.text)
    }

    /// The place in the text that the user wrote.
    pub fn location(&self, span: Span) -> Location {
        let written =
            |at: u32| self.expansion.as_ref().map_or(at as usize, |expansion| expansion.written(at as usize));
        let mut location = self.written.location(written(span.start)..written(span.end));
        location.line = location.line.saturating_add(self.lines_before);
        location
    }

    pub fn error(&self, span: Span, message: impl Into<String>) -> Error {
        Error::of_kind(ErrorKind::Syntax, message).at(self.location(span))
    }
}
