use crate::language::MAX_NESTING;
use crate::{Result, fail};
use std::fmt::Write;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// With no blanks.
    Line,
    /// By two blanks a level.
    Indented,
    /// That of `savedata`: each bracket on a line of its own, and members level with their braces.
    Saved,
}

/// Writes JSON piece by piece, and puts in the commas and line ends.
pub struct Writer {
    text: String,
    layout: Layout,
    depth: usize,
    /// A bracket has just been opened.
    is_first: bool,
    /// The comma and line end for the next value have been written.
    is_placed: bool,
}

impl Writer {
    pub fn new(layout: Layout) -> Self {
        Self { text: String::new(), layout, depth: 0, is_first: true, is_placed: true }
    }

    pub fn written(&self) -> usize {
        self.text.len()
    }

    pub fn finish(self) -> String {
        self.text
    }

    #[inline]
    fn new_line(&mut self, level: usize) {
        if self.layout != Layout::Line {
            self.text.push('\n');
            self.text.extend(std::iter::repeat_n("  ", level));
        }
    }

    #[inline]
    fn place(&mut self, level: usize) {
        if !std::mem::take(&mut self.is_placed) {
            self.text.push_str(if self.is_first { "" } else { "," });
            self.new_line(level);
        }
        self.is_first = false;
    }

    /// Starts an object with `{` or a list with `[`. It refuses what the reader would refuse.
    pub fn open(&mut self, bracket: char) -> Result<()> {
        if self.depth == MAX_NESTING {
            fail!("the data is nested more than {MAX_NESTING} deep, so it could not be read back");
        }
        if self.layout == Layout::Saved && self.is_placed && self.depth > 0 {
            self.new_line(self.depth);
        }
        self.place(self.depth);
        self.text.push(bracket);
        (self.depth, self.is_first) = (self.depth + 1, true);
        Ok(())
    }

    pub fn close(&mut self, bracket: char) {
        self.depth -= 1;
        if !std::mem::take(&mut self.is_first) || self.layout == Layout::Saved {
            self.new_line(self.depth);
        }
        self.text.push(bracket);
    }

    /// Writes one value without line ends, whatever the layout.
    pub fn on_one_line<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.place(self.depth);
        self.is_placed = true;
        let layout = std::mem::replace(&mut self.layout, Layout::Line);
        let result = write(self);
        self.layout = layout;
        result
    }

    /// A member's name. Its value comes next.
    pub fn name(&mut self, name: &str) {
        self.place(self.depth - usize::from(self.layout == Layout::Saved));
        self.quote(name);
        self.text.push_str(if self.layout == Layout::Indented { ": " } else { ":" });
        self.is_placed = true;
    }

    /// A text for which [`is_word`](super::is_word) holds.
    pub fn word(&mut self, word: &str) {
        self.place(self.depth);
        self.text.push_str(word);
    }

    pub fn string(&mut self, text: &str) {
        self.place(self.depth);
        self.quote(text);
    }

    fn quote(&mut self, mut text: &str) {
        let out = &mut self.text;
        out.push('"');
        while let Some(at) = text.bytes().position(|byte| matches!(byte, b'"' | b'\\' | 0..0x20)) {
            out.push_str(&text[..at]);
            match text.as_bytes()[at] {
                b'"' => out.push_str("\\\""),
                b'\\' => out.push_str("\\\\"),
                b'\n' => out.push_str("\\n"),
                b'\r' => out.push_str("\\r"),
                b'\t' => out.push_str("\\t"),
                control => _ = write!(out, "\\u{control:04x}"),
            }
            text = &text[at + 1..];
        }
        out.push_str(text);
        out.push('"');
    }
}
