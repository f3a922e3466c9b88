//! Asking the terminal where its cursor is.

use ppl_plugin_sdk::{Host, Result};

/// The column and row, from 0, if the terminal answers within half a second.
#[cfg(unix)]
pub fn position(host: &Host) -> Result<Option<(u32, u32)>> {
    use rustix::termios::{LocalModes, OptionalActions, SpecialCodeIndex, tcgetattr, tcsetattr};

    let Ok(terminal) = std::fs::File::open("/dev/tty") else { return Ok(None) };
    let Ok(usual) = tcgetattr(&terminal) else { return Ok(None) };
    // The answer comes as input with no line end, and must not be shown.
    let mut quiet = usual.clone();
    quiet.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
    quiet.special_codes[SpecialCodeIndex::VMIN] = 0;
    quiet.special_codes[SpecialCodeIndex::VTIME] = 5;
    tcsetattr(&terminal, OptionalActions::Now, &quiet)?;
    let position = crate::send(host, "\x1b[6n").map(|()| read_answer(&terminal));
    tcsetattr(&terminal, OptionalActions::Now, &usual)?;
    position
}

#[cfg(windows)]
pub fn position(host: &Host) -> Result<Option<(u32, u32)>> {
    use windows_sys::Win32::System::Console::*;

    // What is still buffered moves the cursor.
    crate::send(host, "")?;
    let mut screen = CONSOLE_SCREEN_BUFFER_INFO::default();
    // SAFETY: the call writes only to `screen`, and fails for a handle that is no console's.
    let is_known =
        unsafe { GetConsoleScreenBufferInfo(GetStdHandle(STD_OUTPUT_HANDLE), &raw mut screen) } != 0;
    let (cursor, window) = (screen.dwCursorPosition, screen.srWindow);
    let within = |at: i16, start: i16| u32::try_from(at - start).unwrap_or(0);
    Ok(is_known.then(|| (within(cursor.X, window.Left), within(cursor.Y, window.Top))))
}

#[cfg(not(any(unix, windows)))]
pub fn position(_: &Host) -> Result<Option<(u32, u32)>> {
    Ok(None)
}

/// Reads up to the end of `ESC [ row ; column R`, and no further: what follows is the user's typing.
#[cfg(unix)]
fn read_answer(mut terminal: impl std::io::Read) -> Option<(u32, u32)> {
    const MOST_BYTES: usize = 256;
    let (mut seen, mut byte) = (String::new(), [0]);
    for _ in 0..MOST_BYTES {
        terminal.read_exact(&mut byte).ok()?;
        if byte == *b"R"
            && let Some((_, answer)) = seen.rsplit_once("\x1b[")
            && let Some((row, column)) = answer.split_once(';')
            && let (Ok(row), Ok(column)) = (row.parse::<u32>(), column.parse::<u32>())
        {
            return Some((column.saturating_sub(1), row.saturating_sub(1)));
        }
        seen.push(byte[0].into());
    }
    None
}

#[cfg(all(test, unix))]
mod tests {
    use super::read_answer;

    #[test]
    fn the_answer_is_found_among_typing() {
        let mut input = &b"R\x1b[A\x1b[12;5Rnext"[..];
        assert_eq!(read_answer(&mut input), Some((4, 11)));
        assert_eq!(input, b"next");
        assert_eq!(read_answer(&b"\x1b[12;5"[..]), None);
    }
}
