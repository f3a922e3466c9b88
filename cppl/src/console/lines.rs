//! Lines of standard input, for the prompt and for scripts alike.

use crate::interrupt;
use ppl_plugin_sdk::text::{decode, with_line_feeds};
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::io::{self, BufRead, Read};

/// A line without an end is cut here; the interpreter's memory limit then refuses it.
const LONGEST: usize = (1 << 30) + 1;

thread_local! {
    /// Lines that have been read but not yet taken.
    static AHEAD: RefCell<VecDeque<String>> = const { RefCell::new(VecDeque::new()) };
    static TAKEN: Cell<u32> = const { Cell::new(0) };
}

/// Without its line end. `None` at the end of input, or after Ctrl-C.
pub fn next_line() -> Option<String> {
    AHEAD.with_borrow_mut(|ahead| {
        if ahead.is_empty() {
            ahead.extend(read_lines()?);
        }
        ahead.pop_front().inspect(|_| TAKEN.set(TAKEN.get().saturating_add(1)))
    })
}

pub fn lines_taken() -> u32 {
    TAKEN.get()
}

/// Looks at the next line that is not blank, and leaves it to be taken.
pub fn next_line_starts_with(accepts: impl Fn(&str) -> bool) -> bool {
    AHEAD.with_borrow_mut(|ahead| {
        loop {
            if let Some(line) = ahead.iter().map(|line| line.trim_start()).find(|line| !line.is_empty()) {
                return accepts(line);
            }
            let Some(more) = read_lines() else { return false };
            ahead.extend(more);
        }
    })
}

/// One line, or more if they end in CR alone or are UTF-16.
fn read_lines() -> Option<Vec<String>> {
    let (mut input, mut bytes) = (io::stdin().lock(), Vec::new());
    while bytes.last() != Some(&b'\n') && bytes.len() < LONGEST {
        // `read_until` would retry after Ctrl-C.
        let piece = match input.fill_buf() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted && !interrupt::is_pressed() => continue,
            Ok(piece) if !piece.is_empty() => piece,
            _ => break,
        };
        let length = piece.iter().position(|&byte| byte == b'\n').map_or(piece.len(), |end| end + 1);
        bytes.extend_from_slice(&piece[..length]);
        input.consume(length);
    }
    if bytes.starts_with(b"\xFF\xFE") || bytes.starts_with(b"\xFE\xFF") {
        input.take(LONGEST as u64).read_to_end(&mut bytes).ok()?;
    }
    let text = String::from_utf8(bytes).unwrap_or_else(|other| {
        decode(other.as_bytes().to_vec())
            .unwrap_or_else(|_| String::from_utf8_lossy(other.as_bytes()).into_owned())
    });
    let text = with_line_feeds(text);
    (!text.is_empty())
        .then(|| text.trim_start_matches('\u{FEFF}').split_terminator('\n').map(str::to_owned).collect())
}
