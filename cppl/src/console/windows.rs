//! What a console on Windows needs to act as a terminal does.

use crate::{alarm, interrupt};
use std::cell::RefCell;
use std::io::{self, BufRead};
use std::os::windows::io::AsRawHandle;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use windows_sys::Win32::System::Console::{
    ENABLE_VIRTUAL_TERMINAL_PROCESSING, GetConsoleMode, SetConsoleMode,
};

/// Asks a terminal to obey ANSI sequences, and tells whether it does.
pub fn obeys_sequences(stream: &impl AsRawHandle) -> bool {
    let (handle, mut mode) = (stream.as_raw_handle(), 0);
    // SAFETY: the handle is open, and only `mode` is written.
    unsafe {
        // A terminal that is no console, such as Git Bash's, obeys them anyway.
        GetConsoleMode(handle, &raw mut mode) == 0
            || SetConsoleMode(handle, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0
    }
}

thread_local! {
    /// A read that was given up goes on, and the next wait is for it.
    static READING: RefCell<Option<Receiver<bool>>> = const { RefCell::new(None) };
}

/// Waits until standard input has something in its buffer. False at its end, after Ctrl-C and at the time limit.
/// No signal ends a read here, so another thread does it.
pub fn wait_for_input() -> io::Result<bool> {
    const POLL: Duration = Duration::from_millis(20);
    let reading = match READING.take() {
        Some(reading) => reading,
        None => {
            let (sender, reading) = mpsc::channel();
            // After an error, the caller's own read tells which.
            let read = move || sender.send(!matches!(io::stdin().lock().fill_buf(), Ok([])));
            std::thread::Builder::new().spawn(read).map(|_| reading)?
        }
    };
    while !interrupt::is_pressed() && !alarm::has_rung() {
        match reading.recv_timeout(POLL) {
            Err(RecvTimeoutError::Timeout) => {}
            outcome => return Ok(outcome.unwrap_or(true)),
        }
    }
    READING.set(Some(reading));
    Ok(false)
}
