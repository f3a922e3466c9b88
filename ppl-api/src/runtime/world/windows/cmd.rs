//! Windows's shell, and the output of console programs.

#![expect(unsafe_code, reason = "only the system knows its code pages")]

use std::io::{self, BufRead, Read};
use std::os::windows::process::CommandExt;
use std::path::{Component, Path, Prefix};
use std::process::Command;
use windows_sys::Win32::Globalization::{CP_OEMCP, MultiByteToWideChar};
use windows_sys::Win32::System::Console::GetConsoleOutputCP;

pub fn shell_command(command: &str, folder: &Path) -> Command {
    // cmd will not start in a network folder, and would run the command in Windows's own.
    let is_remote = matches!(folder.components().next(), Some(Component::Prefix(it)) if matches!(it.kind(), Prefix::UNC(..)));
    let entering =
        if is_remote { format!("(pushd \"{}\" || exit 1) & ", folder.display()) } else { String::new() };
    let mut shell = Command::new(std::env::var_os("ComSpec").unwrap_or_else(|| "cmd".into()));
    // With `/s` the outer quotes go, and all others stay as they are.
    shell.args(["/d", "/s", "/c"]).raw_arg(format!("\"{entering}{command}\""));
    shell
}

/// A line of a program's output, or as much of one as fits. One that is not UTF-8 is in the console's code page.
pub fn next_piece(pipe: &mut impl BufRead, most: u64) -> io::Result<Vec<u8>> {
    let mut line = Vec::new();
    pipe.take(most).read_until(b'\n', &mut line)?;
    let is_part_of_longer = line.len() as u64 == most;
    if is_part_of_longer || line.contains(&0) || std::str::from_utf8(&line).is_ok() {
        return Ok(line);
    }
    let (mut wide, length) = (vec![0; line.len()], line.len() as i32);
    // SAFETY: both buffers have the lengths that are passed.
    let made = unsafe {
        let page = Some(GetConsoleOutputCP()).filter(|&page| page != 0).unwrap_or(CP_OEMCP);
        MultiByteToWideChar(page, 0, line.as_ptr(), length, wide.as_mut_ptr(), length)
    };
    Ok(if made > 0 { String::from_utf16_lossy(&wide[..made as usize]).into_bytes() } else { line })
}
