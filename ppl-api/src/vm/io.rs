//! Output, messages and input, all of which go through the host's callbacks.

use crate::source::{Error, ErrorKind, Result};
use std::fs::File;
use std::io::Write;

const BUFFER: usize = 16 << 10;

/// Why a line of input is wanted.
#[derive(Clone, Copy)]
pub enum Input {
    Line,
    Statement,
    Continuation,
    FileName,
}

/// Takes output, and says whether more is wanted.
pub type Sink = Box<dyn FnMut(&str) -> bool>;

#[derive(Default)]
pub struct Io {
    buffer: String,
    pub output: Option<Sink>,
    pub messages: Option<Sink>,
    pub input: Option<Box<dyn FnMut(Input) -> Option<String>>>,
    pub is_terminal: bool,
    /// Columns and rows.
    pub window: (u32, u32),
    pub colors_output: bool,
    pub colors_messages: bool,
    pub prompt_color: String,
    pub log: Option<File>,
}

impl Io {
    #[inline]
    pub fn print(&mut self, text: &str) -> Result<()> {
        if text.len() >= BUFFER {
            self.flush()?;
            return self.send(text);
        }
        self.buffer.push_str(text);
        self.flush_if_due()
    }

    #[inline]
    pub fn print_line(&mut self, text: &str) -> Result<()> {
        if text.len() >= BUFFER {
            self.print(text)?
        } else {
            self.buffer.push_str(text)
        }
        self.buffer.push('\n');
        self.flush_if_due()
    }

    /// Prints a line that `write` makes in the buffer itself. If it fails, none of it is printed.
    #[inline]
    pub fn print_line_with(&mut self, write: impl FnOnce(&mut String) -> Result<()>) -> Result<()> {
        let start = self.buffer.len();
        write(&mut self.buffer).inspect_err(|_| self.buffer.truncate(start))?;
        if self.colors_output && self.buffer[start..].contains("Error:") {
            self.buffer.insert_str(start, "\x1b[31m");
            self.buffer.push_str("\x1b[39m");
        }
        self.buffer.push('\n');
        self.flush_if_due()
    }

    #[inline]
    fn flush_if_due(&mut self) -> Result<()> {
        if self.buffer.len() >= BUFFER || self.is_terminal { self.flush() } else { Ok(()) }
    }

    #[inline]
    pub fn flush(&mut self) -> Result<()> {
        if self.buffer.is_empty() { Ok(()) } else { self.send_buffer() }
    }

    fn send_buffer(&mut self) -> Result<()> {
        let mut buffer = std::mem::take(&mut self.buffer);
        let sent = self.send(&buffer);
        buffer.clear();
        buffer.shrink_to(2 * BUFFER);
        self.buffer = buffer;
        sent
    }

    fn send(&mut self, text: &str) -> Result<()> {
        self.write_log(text);
        let wants_more = self.output.as_mut().is_none_or(|output| output(text));
        if wants_more { Ok(()) } else { Err(Error::of_kind(ErrorKind::OutputClosed, "the output is closed")) }
    }

    /// A warning or a trace, with its line end. It comes after the output so far.
    pub fn message(&mut self, text: &str) -> Result<()> {
        self.flush()?;
        self.write_log(text);
        self.messages.as_mut().map(|messages| messages(text));
        Ok(())
    }

    /// Reports an error that does not end the run.
    pub fn report(&mut self, error: &Error) -> Result<()> {
        self.message(&error.render(self.colors_messages))
    }

    /// A log that cannot be written is given up, with a warning, rather than stopping the script.
    pub fn write_log(&mut self, text: &str) {
        if let Some(Err(error)) = self.log.as_mut().map(|log| log.write_all(text.as_bytes())) {
            self.log = None;
            let reason = ppl_plugin_sdk::files::reason(&error);
            self.messages
                .as_mut()
                .map(|messages| messages(&format!("warning: cannot write the log: {reason}\n")));
        }
    }
}

impl super::Vm {
    /// The next line of input without its line end, or `None` at the end.
    pub fn read_line(&mut self, purpose: Input) -> Result<Option<String>> {
        self.io.flush()?;
        let line = self.io.input.as_mut().and_then(|input| input(purpose));
        self.limits.check()?;
        self.limits.meter.reserve(line.as_ref().map_or(0, String::len))?;
        Ok(line)
    }
}
