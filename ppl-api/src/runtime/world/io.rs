//! Output and messages. They reach the host's callbacks in the order in which they were made.

use crate::runtime::Owner;

use crate::source::{Error, ErrorKind, Result};
use ppl_plugin_common::stack::HostStack;
use std::fs::File;
use std::io::Write;

const BUFFER: usize = 16 << 10;

/// Takes output, and says whether more is wanted.
pub type Sink = Box<dyn FnMut(&str) -> bool>;

/// What the host has said of the place where output goes.
#[derive(Clone, Copy, Default)]
pub struct Terminal {
    pub is_terminal: bool,
    /// Columns and rows.
    pub window: (u32, u32),
    pub colors_output: bool,
    pub colors_messages: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stream {
    Output,
    Messages,
}

#[derive(Default)]
pub struct Io {
    buffer: String,
    host_stack: HostStack,
    /// What was sent while a deep recursion had left the host's stack, where no callback may run.
    held_back: Vec<(Stream, String)>,
    held_back_bytes: usize,
    output: Option<Sink>,
    messages: Option<Sink>,
    terminal: Terminal,
    prompt_color: String,
    log: Option<File>,
}

/// Settings.
impl Io {
    pub fn set_output(&mut self, _: &Owner, output: Option<Sink>) -> Result<()> {
        self.flush().map(|()| self.output = output)
    }

    pub fn set_messages(&mut self, _: &Owner, messages: Option<Sink>) {
        self.messages = messages;
    }

    #[inline(always)]
    pub fn set_host_stack(&mut self, _: &Owner, stack: HostStack) {
        self.host_stack = stack;
    }

    #[inline]
    pub fn is_on_host_stack(&self) -> bool {
        self.host_stack.is_current()
    }

    pub fn terminal(&self) -> Terminal {
        self.terminal
    }

    pub fn set_terminal(&mut self, _: &Owner, terminal: Terminal) {
        self.terminal = terminal;
    }

    pub fn prompt_color(&self) -> &str {
        &self.prompt_color
    }

    /// Takes only the parameters of an ANSI colour sequence, so that no script can send a terminal anything else.
    pub fn set_prompt_color(&mut self, color: &str) -> bool {
        let is_color = color.bytes().all(|byte| byte.is_ascii_digit() || byte == b';');
        if is_color {
            color.clone_into(&mut self.prompt_color);
        }
        is_color
    }

    pub fn is_logging(&self) -> bool {
        self.log.is_some()
    }

    pub fn set_log(&mut self, log: Option<File>) {
        self.log = log;
    }
}

impl Io {
    #[inline]
    pub fn print(&mut self, text: &str) -> Result<()> {
        if text.len() >= BUFFER {
            self.flush()?;
            return self.send(Stream::Output, text);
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
        if self.terminal.colors_output && self.buffer[start..].contains("Error:") {
            self.buffer.insert_str(start, "\x1b[31m");
            self.buffer.push_str("\x1b[39m");
        }
        self.buffer.push('\n');
        self.flush_if_due()
    }

    #[inline]
    fn flush_if_due(&mut self) -> Result<()> {
        if self.buffer.len() >= BUFFER || self.terminal.is_terminal { self.flush() } else { Ok(()) }
    }

    #[inline]
    pub fn flush(&mut self) -> Result<()> {
        if self.buffer.is_empty() && self.held_back.is_empty() { Ok(()) } else { self.send_buffer() }
    }

    fn send_buffer(&mut self) -> Result<()> {
        let mut buffer = std::mem::take(&mut self.buffer);
        let sent = self.send(Stream::Output, &buffer);
        buffer.clear();
        buffer.shrink_to(2 * BUFFER);
        self.buffer = buffer;
        sent
    }

    fn send(&mut self, stream: Stream, text: &str) -> Result<()> {
        if !self.host_stack.is_current() {
            return self.hold_back(stream, text);
        }
        self.held_back_bytes = 0;
        for (stream, text) in std::mem::take(&mut self.held_back) {
            self.call_back(stream, &text)?;
        }
        if text.is_empty() { Ok(()) } else { self.call_back(stream, text) }
    }

    #[cold]
    fn hold_back(&mut self, stream: Stream, text: &str) -> Result<()> {
        if !text.is_empty() {
            self.held_back_bytes += text.len() + size_of::<(Stream, String)>();
            ppl_plugin_common::memory::reserve(self.held_back_bytes)?;
            self.held_back.push((stream, text.to_owned()));
        }
        Ok(())
    }

    fn call_back(&mut self, stream: Stream, text: &str) -> Result<()> {
        self.write_log(text);
        let sink = if stream == Stream::Output { &mut self.output } else { &mut self.messages };
        if sink.as_mut().is_none_or(|sink| sink(text)) || stream == Stream::Messages {
            Ok(())
        } else {
            Err(Error::of_kind(ErrorKind::OutputClosed, "the output is closed"))
        }
    }

    /// Fails where host code would have to run off the thread's own stack.
    #[inline]
    pub fn check_host_stack(&self) -> Result<()> {
        if self.host_stack.is_current() {
            return Ok(());
        }
        let message = "the code is nested too deep for this thread's stack to call the host program";
        Err(Error::of_kind(ErrorKind::DepthLimit, message)
            .with_help("nest it less, or run it on a larger stack"))
    }

    /// A warning or a trace, with its line end. It comes after the output so far.
    pub fn message(&mut self, text: &str) -> Result<()> {
        self.flush()?;
        self.send(Stream::Messages, text)
    }

    /// Reports an error that does not end the run.
    pub fn report(&mut self, error: &Error) -> Result<()> {
        self.message(&error.render(self.terminal.colors_messages))
    }

    pub fn report_as_warning(&mut self, error: &Error) -> Result<()> {
        self.message(&error.render_as_warning(self.terminal.colors_messages))
    }

    /// A log that cannot be written is given up, with a warning, rather than stopping the script.
    pub fn write_log(&mut self, text: &str) {
        if let Some(Err(error)) = self.log.as_mut().map(|log| log.write_all(text.as_bytes())) {
            self.log = None;
            let reason = ppl_plugin_common::files::reason(&error);
            self.messages
                .as_mut()
                .map(|messages| messages(&format!("warning: cannot write the log: {reason}\n")));
        }
    }
}
