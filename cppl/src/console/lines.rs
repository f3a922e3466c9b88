//! Lines of standard input, for the prompt and for scripts alike.

use crate::interpreter::Failure;
use crate::{alarm, interrupt};
use ppl_plugin_common::files::reason;
use ppl_plugin_common::text::{Encoding, binary_kind, decode_as, with_line_feeds};
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Write};

/// A line is copied a few times before the interpreter's memory limit sees it.
const LONGEST_MIB: usize = 128;

thread_local! {
    /// Lines that have been read but not yet taken.
    static AHEAD: RefCell<VecDeque<String>> = const { RefCell::new(VecDeque::new()) };
    static TAKEN: Cell<u32> = const { Cell::new(0) };
    static EDITOR: RefCell<Option<Editor>> = const { RefCell::new(None) };
    static FAILURE: Cell<Option<String>> = const { Cell::new(None) };
    static ENCODING: Cell<Option<Encoding>> = const { Cell::new(None) };
    static HAS_WARNED: Cell<bool> = const { Cell::new(false) };
    /// Standard input has bytes in its buffer, so reading them does not wait.
    static IS_BUFFERED: Cell<bool> = const { Cell::new(false) };
}

/// For input that is not UTF-8.
pub fn set_encoding(encoding: Encoding) {
    ENCODING.set(Some(encoding.as_default()));
}

/// Shows a cue and gives what is typed, which is several lines if it was pasted. `None` ends the input.
pub type Editor = Box<dyn FnMut(&str) -> io::Result<Option<String>>>;

/// While there is an editor, every line comes from it: it may have read ahead of what it has given.
pub fn set_editor(editor: Option<Editor>) {
    EDITOR.set(editor);
}

pub fn has_editor() -> bool {
    EDITOR.with_borrow(Option::is_some)
}

/// After an error at the prompt, the rest of what was pasted with the statement does not run.
pub fn drop_pasted_lines() {
    AHEAD.take();
}

pub fn take_failure() -> Option<String> {
    FAILURE.take()
}

/// Fails if what comes through a pipe or from a file is not text.
pub fn expect_text() -> Result<(), Failure> {
    let kind = || binary_kind(input().ok()??.fill_buf().ok()?);
    match (!io::stdin().is_terminal()).then(kind).flatten() {
        Some(kind) => Err(Failure::new(&format!("the input is {kind}, not text"))),
        None => Ok(()),
    }
}

/// Without its line end. `None` at the end of input, or after Ctrl-C. Only an editor shows the cue.
pub fn next_line(cue: &str) -> Option<String> {
    AHEAD.with_borrow_mut(|ahead| {
        if ahead.is_empty() {
            ahead.extend(read_lines(cue)?);
        }
        ahead.pop_front().inspect(|_| TAKEN.set(TAKEN.get().saturating_add(1)))
    })
}

pub fn lines_taken() -> u32 {
    TAKEN.get()
}

/// Shows `look` the coming lines until it has an answer, and leaves them to be taken. It does not wait for
/// a line to be typed into the editor.
pub fn look_ahead<T>(look: impl Fn(&str) -> Option<T>) -> Option<T> {
    const MOST_LINES: usize = 100;
    AHEAD.with_borrow_mut(|ahead| {
        for position in 0..MOST_LINES {
            if position == ahead.len() && !has_editor() {
                ahead.extend(read_lines("")?);
            }
            if let Some(answer) = look(ahead.get(position)?) {
                return Some(answer);
            }
        }
        None
    })
}

/// One line, or more if they end in CR alone or are UTF-16. A failure stops the run: taking it for the end
/// of the input would go on with a part of it.
fn read_lines(cue: &str) -> Option<Vec<String>> {
    let read = EDITOR.with_borrow_mut(|editor| match editor {
        Some(editor) => Ok(editor(cue)?.map_or(String::new(), |typed| typed + "\n")),
        None => read_bytes().map(decode),
    });
    let text = read.unwrap_or_else(|error| {
        FAILURE.set(Some(format!("cannot read the input: {}", reason(&error))));
        interrupt::press();
        String::new()
    });
    // The C API takes texts that end at a zero byte.
    let text = with_line_feeds(text).replace('\0', "\u{FFFD}");
    (!text.is_empty()).then(|| text.split_terminator('\n').map(str::to_owned).collect())
}

fn decode(bytes: Vec<u8>) -> String {
    let Ok(decoded) = decode_as(bytes.clone(), ENCODING.get()) else {
        return String::from_utf8_lossy(&bytes).into_owned();
    };
    if let Some(doubt) = decoded.warning("<stdin>").filter(|_| !HAS_WARNED.replace(true)) {
        // If standard error is closed, there is nobody to tell.
        let _ = writeln!(io::stderr(), "warning: {doubt}");
    }
    decoded.text
}

/// `None` if there is nothing more to wait for.
fn input() -> io::Result<Option<io::StdinLock<'static>>> {
    #[cfg(windows)]
    if !IS_BUFFERED.get() && !super::windows::wait_for_input()? {
        return Ok(None);
    }
    Ok(Some(io::stdin().lock()))
}

fn read_bytes() -> io::Result<Vec<u8>> {
    let is_wide = |bytes: &[u8]| {
        lines_taken() == 0
            && matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] | [1..=0x7F, 0, ..])
    };
    let mut bytes = Vec::new();
    // `read_until` on the input itself would retry after Ctrl-C.
    while (bytes.last() != Some(&b'\n') || is_wide(&bytes)) && !interrupt::is_pressed() && !alarm::has_rung()
    {
        let Some(mut input) = input()? else { break };
        let length = match input.fill_buf() {
            Ok([]) => break,
            Ok(mut piece) => {
                piece.read_until(b'\n', &mut bytes).inspect(|_| IS_BUFFERED.set(!piece.is_empty()))?
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Err(error) => return Err(error),
        };
        input.consume(length);
        if bytes.len() > LONGEST_MIB << 20 {
            return Err(io::Error::other(format!("a line is longer than {LONGEST_MIB} MiB")));
        }
    }
    Ok(bytes)
}
