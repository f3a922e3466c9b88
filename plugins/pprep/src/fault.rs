//! Errors that do not know their line yet.

use ppl_plugin_sdk::Error;
use ppl_plugin_sdk::language::MAX_NESTING;
use ppl_plugin_sdk::memory::OutOfMemory;
use std::ops::Range;

/// A range of bytes.
pub type Span = Range<usize>;

/// An error, and the part of the current line that is to blame. Without a span, the whole line is.
#[derive(Clone)]
pub struct Fault {
    pub error: Error,
    pub span: Option<Span>,
}

impl Fault {
    pub fn new(message: impl Into<String>) -> Self {
        Error::new(message).into()
    }

    /// Blames `span`, unless something inside it is blamed already.
    pub fn within(mut self, span: &Span) -> Self {
        self.span.get_or_insert_with(|| span.clone());
        self
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self { error, span: None }
    }
}

impl From<OutOfMemory> for Fault {
    fn from(full: OutOfMemory) -> Self {
        Error::from(full).into()
    }
}

pub fn too_deep(things: &str) -> Error {
    Error::new(format!("{things} nest more than {MAX_NESTING} deep"))
}
