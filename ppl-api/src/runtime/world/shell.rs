//! Running a command in the system's shell, in a way that an interrupt can end.

use super::family::Family;
use super::{Io, Permit, World};
use crate::runtime::Limits;
use crate::source::{Error, Result};
use ppl_plugin_common::files::reason;
use ppl_plugin_common::text::shown;
use std::io::Read;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const UNKNOWN_CODE: i32 = -1;

impl World {
    /// Runs a command in the system's shell, hands its output to `take` piece by piece, and gives its exit code.
    pub fn shell(
        &mut self,
        command: &str,
        permit: Permit,
        limits: &Limits,
        mut take: impl FnMut(&mut Io, &[u8]) -> Result<()>,
    ) -> Result<i32> {
        const POLL: Duration = Duration::from_millis(10);
        permit.allow(|| format!("running {}", shown(command)))?;
        self.io.flush()?;
        let failed =
            |error: std::io::Error| Error::new(format!("cannot run {}: {}", shown(command), reason(&error)));
        let mut shell = shell_command(command);
        let family = Family::mark(&mut shell);
        let mut child = shell
            .current_dir(self.environment.current_dir())
            .stdout(Stdio::piped())
            .spawn()
            .map_err(failed)?;
        // A thread does the blocking reads, so that this one can notice an interrupt.
        let (sender, pieces) = mpsc::sync_channel(4);
        let pipe = child.stdout.take();
        let reader = std::thread::Builder::new().spawn(move || {
            let (Some(mut pipe), mut piece) = (pipe, vec![0; 1 << 16]) else { return };
            loop {
                match pipe.read(&mut piece) {
                    Ok(length @ 1..) if sender.send(piece[..length].to_vec()).is_ok() => {}
                    Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                    _ => break,
                }
            }
        });
        let finished = reader.map_err(failed).and_then(|reader| {
            loop {
                limits.check()?;
                match pieces.recv_timeout(POLL) {
                    Ok(piece) => take(&mut self.io, &piece)?,
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => break,
                }
            }
            let _ = reader.join();
            loop {
                match child.try_wait() {
                    Ok(Some(status)) => return Ok(status.code().unwrap_or(UNKNOWN_CODE)),
                    Ok(None) => limits.sleep(POLL / 20)?,
                    // The host ignores SIGCHLD or waits for all its children, so the status has gone.
                    Err(_) => return Ok(UNKNOWN_CODE),
                }
            }
        });
        if finished.is_err() {
            family.stop(&mut child);
        }
        finished
    }
}

#[cfg(not(windows))]
fn shell_command(command: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", command]);
    shell
}

#[cfg(windows)]
fn shell_command(command: &str) -> Command {
    let mut shell = Command::new("cmd");
    std::os::windows::process::CommandExt::raw_arg(shell.arg("/c"), command);
    shell
}
