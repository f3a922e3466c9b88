//! The standard streams, as the interpreter's callbacks.

mod lines;
mod picker;
#[cfg(windows)]
mod windows;

pub use lines::{
    drop_pasted_lines, expect_text, lines_taken, look_ahead, next_line, set_editor, set_encoding,
};

use crate::interpreter::{Failure, Interpreter};
use ppl::ffi::*;
use std::cell::{Cell, RefCell};
use std::ffi::{CString, c_char, c_void};
use std::io::{self, IsTerminal, Write};

thread_local! {
    static FAILURE: Cell<Option<String>> = const { Cell::new(None) };
    static IS_MID_LINE: Cell<bool> = const { Cell::new(false) };
    /// The line that the input callback last pointed the interpreter at.
    static LINE: RefCell<CString> = RefCell::default();
}

pub(crate) fn connect(interpreter: &Interpreter) -> Result<(), Failure> {
    interpreter.set_streams(Some(write_output), Some(write_warning), Some(read_input))?;
    describe_terminal(interpreter)
}

/// Tells the interpreter where its output goes, and how large that is now.
pub fn describe_terminal(interpreter: &Interpreter) -> Result<(), Failure> {
    let is_terminal = takes_sequences(&io::stdout());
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

pub fn colors_errors() -> bool {
    takes_sequences(&io::stderr()) && allows_color()
}

#[cfg(not(windows))]
fn takes_sequences(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
}

#[cfg(windows)]
fn takes_sequences(stream: &(impl IsTerminal + std::os::windows::io::AsRawHandle)) -> bool {
    stream.is_terminal() && windows::obeys_sequences(stream)
}

/// On a terminal it starts on a line of its own, also after the `^C` that the terminal has echoed.
pub fn print_failure(failure: &Failure) {
    let follows_text =
        || (IS_MID_LINE.take() && io::stdout().is_terminal()) || failure.status == PPL_INTERRUPTED;
    let start = if io::stderr().is_terminal() && follows_text() { "\n" } else { "" };
    // If even standard error is closed, there is nobody to tell.
    let _ = io::stderr().write_all([start, &failure.report].concat().as_bytes());
}

/// Ends a line that the output has left unfinished on a terminal, which the line editor would draw over.
pub fn finish_line() {
    if IS_MID_LINE.get() && io::stdout().is_terminal() {
        print(b"\n");
    }
}

/// Gives false if the output is closed or has failed.
pub fn print(text: &[u8]) -> bool {
    let mut out = io::stdout().lock();
    let written = out.write_all(text).and_then(|()| out.flush());
    if let Some(error) = written.as_ref().err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
        FAILURE.set(Some(format!("cannot write the output: {}", ppl_plugin_common::files::reason(error))));
    }
    IS_MID_LINE.set(leaves_mid_line(text).unwrap_or(IS_MID_LINE.get()));
    written.is_ok()
}

/// Whether the cursor follows text after this is printed. `None` if it only sets colours and the like.
fn leaves_mid_line(mut text: &[u8]) -> Option<bool> {
    loop {
        let (&last, before) = text.split_last()?;
        let parameters = before.iter().rev().take_while(|byte| matches!(byte, b'0'..=b'?')).count();
        match before[..before.len() - parameters].strip_suffix(b"\x1b[") {
            Some(_) if last == b'H' => return Some(false),
            Some(earlier) => text = earlier,
            None => return Some(!matches!(last, b'\n' | b'\x07')),
        }
    }
}

/// Why a standard stream failed. It is no failure that the output's reader went away.
pub(crate) fn stream_failure() -> Option<Failure> {
    FAILURE.take().or_else(lines::take_failure).map(|message| Failure::new(&message))
}

unsafe extern "C" fn write_output(text: *const c_char, length: usize, _: *mut c_void) -> bool {
    // SAFETY: the interpreter passes that many bytes.
    print(unsafe { std::slice::from_raw_parts(text.cast(), length) })
}

unsafe extern "C" fn write_warning(text: *const c_char, length: usize, _: *mut c_void) -> bool {
    // SAFETY: the interpreter passes that many bytes.
    io::stderr().write_all(unsafe { std::slice::from_raw_parts(text.cast(), length) }).is_ok()
}

unsafe extern "C" fn read_input(purpose: ppl_input_t, user: *mut c_void) -> *const c_char {
    let is_watched = || io::stdin().is_terminal() && io::stdout().is_terminal();
    let cue = match purpose {
        PPL_INPUT_STATEMENT => ">",
        PPL_INPUT_CONTINUATION => "...",
        _ if lines::has_editor() => "Enter:",
        _ => "",
    };
    let line = if purpose == PPL_INPUT_FILE_NAME && is_watched() {
        // SAFETY: it is used only within this callback.
        picker::pick_script(unsafe { Interpreter::calling(user) }.property(c"current_dir").into())
    } else {
        if lines::has_editor() {
            finish_line();
        } else if !cue.is_empty() && is_watched() {
            print(cue.as_bytes());
        }
        // The line that is typed ends the one that asked for it.
        next_line(cue).inspect(|_| IS_MID_LINE.set(IS_MID_LINE.get() && !is_watched()))
    };
    let Some(line) = line else { return std::ptr::null() };
    LINE.set(CString::new(line).unwrap_or_default());
    LINE.with_borrow(|line| line.as_ptr())
}
