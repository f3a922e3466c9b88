//! The standard streams, as the interpreter's callbacks.

mod lines;
mod picker;

pub use lines::{lines_taken, next_line, next_line_starts_with};

use crate::interpreter::{Failure, Interpreter};
use ppl::ffi::*;
use std::cell::{Cell, RefCell};
use std::ffi::{CString, c_char, c_void};
use std::io::{self, IsTerminal, Write};

thread_local! {
    static OUTPUT_FAILURE: Cell<Option<String>> = const { Cell::new(None) };
    /// The line that the input callback last pointed the interpreter at.
    static LINE: RefCell<CString> = RefCell::default();
    static IS_AT_PROMPT: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn connect(interpreter: &Interpreter) -> Result<(), Failure> {
    interpreter.set_streams(Some(write_output), Some(write_warning), Some(read_input))?;
    describe_terminal(interpreter)
}

/// Tells the interpreter where its output goes, and how large that is now.
pub fn describe_terminal(interpreter: &Interpreter) -> Result<(), Failure> {
    let is_terminal = io::stdout().is_terminal();
    let size = is_terminal.then(terminal_size::terminal_size).flatten();
    let flags = [
        (is_terminal, PPL_TERMINAL),
        (is_terminal && allows_color(), PPL_COLOR_OUTPUT),
        (colors_errors(), PPL_COLOR_WARNINGS),
    ];
    let flags = flags.into_iter().filter_map(|(is_on, flag)| is_on.then_some(flag)).sum();
    interpreter
        .set_terminal(flags, size.map_or((80, 24), |(columns, rows)| (columns.0.into(), rows.0.into())))
}

pub fn allows_color() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

pub(crate) fn colors_errors() -> bool {
    io::stderr().is_terminal() && allows_color()
}

/// At a terminal's prompt, `readline` says that it is waiting.
pub fn note_interactive_prompt() {
    IS_AT_PROMPT.set(true);
}

/// If even standard error is closed, there is nobody to tell.
pub fn print_error(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Gives false if the output is closed or has failed.
pub fn print(text: &[u8]) -> bool {
    let mut out = io::stdout().lock();
    let written = out.write_all(text).and_then(|()| out.flush());
    if let Some(error) = written.as_ref().err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
        OUTPUT_FAILURE.set(Some(ppl_plugin_sdk::files::reason(error)));
    }
    written.is_ok()
}

/// Why the output could not be written, unless its reader just went away.
pub(crate) fn output_failure() -> Option<String> {
    OUTPUT_FAILURE.take()
}

unsafe extern "C" fn write_output(text: *const c_char, length: usize, _: *mut c_void) -> bool {
    // SAFETY: the interpreter passes that many bytes.
    print(unsafe { std::slice::from_raw_parts(text.cast(), length) })
}

unsafe extern "C" fn write_warning(text: *const c_char, length: usize, _: *mut c_void) -> bool {
    // SAFETY: the interpreter passes that many bytes.
    io::stderr().write_all(unsafe { std::slice::from_raw_parts(text.cast(), length) }).is_ok()
}

extern "C" fn read_input(purpose: ppl_input_t, _: *mut c_void) -> *const c_char {
    let is_watched = || io::stdin().is_terminal() && io::stdout().is_terminal();
    let line = match purpose {
        PPL_INPUT_FILE_NAME if is_watched() => picker::pick_script(),
        _ => {
            let cue = match purpose {
                PPL_INPUT_STATEMENT => ">",
                PPL_INPUT_CONTINUATION => "...",
                _ if IS_AT_PROMPT.get() => "Enter:",
                _ => "",
            };
            if !cue.is_empty() && is_watched() {
                print(cue.as_bytes());
            }
            next_line()
        }
    };
    let Some(line) = line else { return std::ptr::null() };
    LINE.set(CString::new(line.replace('\0', "\u{FFFD}")).unwrap_or_default());
    LINE.with_borrow(|line| line.as_ptr())
}
