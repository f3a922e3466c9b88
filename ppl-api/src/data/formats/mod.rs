//! The two file formats of `savedata` and `readdata`. Files that they wrote must open in every later
//! release: `tests/saved` holds samples. `json` is the other mapping of JSON, which keeps any JSON value as it is.

mod data_reader;
mod data_writer;
pub mod json;
mod json_reader;
mod json_writer;

use super::{Node, Value};
use crate::source::{Error, Result, fail};
use ppl_plugin_common::language::{MAX_NESTING, Source};
use ppl_plugin_common::text::with_line_feeds;
use ppl_plugin_common::{memory, stack};
use std::rc::Rc;

/// Asked at every entry whether to go on, so that a large file can be interrupted.
pub type Check<'a> = &'a dyn Fn() -> Result<()>;

#[derive(Clone, Copy)]
pub enum Format {
    Data,
    Json,
}

impl Format {
    /// By the extension, in any letter case.
    pub fn of_file(name: &str) -> Option<Self> {
        match name.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "data" => Some(Self::Data),
            "json" => Some(Self::Json),
            _ => None,
        }
    }

    /// A node whose children are the file's top-level entries.
    pub fn read(self, file: &str, text: String, check: Check) -> Result<Rc<Node>> {
        // We end lines in LF, so a CR in a file that has a bare LF is part of a value.
        let has_bare_feed = text.match_indices('\n').any(|(at, _)| !text[..at].ends_with('\r'));
        let text = if has_bare_feed { text } else { with_line_feeds(text) };
        match self {
            Self::Data => data_reader::read(&mut Input { file, text: &text, at: 0, depth: 0, check }),
            Self::Json => json_reader::read(&text, file, check),
        }
    }

    /// The text of a file whose top-level entries are the children of `entries`.
    pub fn write(self, entries: &Value, check: Check) -> Result<String> {
        let mut output = Output { text: String::new(), depth: 0, check };
        match self {
            Self::Data => data_writer::write(&mut output, entries).map(|()| output.text),
            Self::Json => json_writer::write(entries, check),
        }
    }
}

struct Input<'a> {
    file: &'a str,
    text: &'a str,
    at: usize,
    depth: usize,
    check: Check<'a>,
}

impl<'a> Input<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn skip_blanks(&mut self) {
        self.at = self.text.len() - self.rest().trim_ascii_start().len();
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        (self.check)()?;
        memory::reserve(0)?;
        if self.depth == MAX_NESTING {
            return Err(self.error_at(self.at, format!("the data is nested more than {MAX_NESTING} deep")));
        }
        self.depth += 1;
        let result = stack::deeper(|| read(self));
        self.depth -= 1;
        result
    }

    fn error_at(&self, at: usize, message: impl Into<String>) -> Error {
        // The lines of a `Source` end in LF alone.
        let at = at - self.text[..at].matches("\r\n").count();
        Error::new(message).at(Source::new(self.file, self.text).location(at..at + 1))
    }

    fn expected(&self, what: &str) -> Error {
        let message = match self.rest().chars().next() {
            None => format!("expected {what}, but the file ends"),
            Some(found) => ppl_plugin_common::text::pasted_character(found)
                .unwrap_or_else(|| format!("expected {what}, found `{}`", found.escape_debug())),
        };
        self.error_at(self.at.min(self.text.trim_ascii_end().len()), message)
    }
}

struct Output<'a> {
    text: String,
    depth: usize,
    check: Check<'a>,
}

impl Output<'_> {
    fn check_limits(&self) -> Result<()> {
        (self.check)()?;
        Ok(memory::reserve(self.text.len())?)
    }

    /// Starts a line that is indented by this many levels.
    fn line(&mut self, level: usize, text: &str) -> Result<()> {
        self.check_limits()?;
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.text.extend(std::iter::repeat_n("  ", level));
        self.text.push_str(text);
        Ok(())
    }

    /// Refuses what the reader would refuse.
    fn nested(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if self.depth == MAX_NESTING {
            fail!("the data is nested more than {MAX_NESTING} deep, so the file could not be read back");
        }
        self.depth += 1;
        let result = stack::deeper(|| write(self));
        self.depth -= 1;
        result
    }
}

fn saved_children(branch: &Value) -> impl Iterator<Item = (Value, Value)> {
    branch.children().filter(|(_, child)| !child.as_node().is_some_and(Node::holds_methods))
}
