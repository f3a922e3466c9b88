//! The source files of a program, and places in them.

use ppl_plugin_sdk::language::Source;
use ppl_plugin_sdk::{Error, Location};
use std::rc::Rc;

/// Paths written for Windows work everywhere.
pub const SEPARATORS: [char; 2] = ['/', '\\'];

/// A range of bytes in one of the [`Files`]. The default is the start of the main file.
#[derive(Clone, Copy, Default)]
pub struct Span {
    pub file: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// From the start of this to the end of `last`, unless an `#include` came between them.
    pub fn to(self, last: Span) -> Span {
        if self.file == last.file { Span { end: last.end.max(self.end), ..self } } else { self }
    }
}

#[derive(Default)]
pub struct Files(Vec<Rc<Source>>);

impl Files {
    /// Gives the file's number.
    pub fn add(&mut self, source: Rc<Source>) -> usize {
        self.0.push(source);
        self.0.len() - 1
    }

    pub fn text(&self, span: Span) -> &str {
        &self.0[span.file].text()[span.start..span.end]
    }

    pub fn line(&self, span: Span) -> usize {
        self.0[span.file].line_of(span.start)
    }

    /// `__FILE__`: the file's name without its folder.
    pub fn name(&self, span: Span) -> &str {
        self.split_path(span).1
    }

    /// `__PATH__`: the file's folder, as it was written.
    pub fn folder(&self, span: Span) -> &str {
        let folder = self.split_path(span).0;
        match folder.trim_end_matches(SEPARATORS) {
            "" if folder.is_empty() => ".",
            "" => &folder[..1],
            trimmed => trimmed,
        }
    }

    /// Where a path leads that is written in the file of `span`.
    pub fn beside(&self, span: Span, path: &str) -> String {
        if path.starts_with(SEPARATORS) || std::path::Path::new(path).is_absolute() {
            path.to_owned()
        } else {
            format!("{}{path}", self.split_path(span).0)
        }
    }

    pub fn location(&self, span: Span) -> Location {
        self.0[span.file].location(span.start..span.end)
    }

    pub fn error(&self, span: Span, message: impl Into<String>) -> Error {
        Error::new(message).at(self.location(span))
    }

    /// The folder with its last separator, and the name.
    fn split_path(&self, span: Span) -> (&str, &str) {
        let path = self.0[span.file].name();
        path.split_at(path.rfind(SEPARATORS).map_or(0, |at| at + 1))
    }
}
