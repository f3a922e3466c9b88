//! Running a program or a command of the system's shell, in a way that an interrupt can end.

#[cfg(windows)]
use super::cmd::shell_command;
use super::family::Family;
use super::{Io, Permit, World};
use crate::data::Value;
use crate::runtime::Limits;
use crate::source::{Error, Result};
use ppl_plugin_common::files::reason;
use ppl_plugin_common::text::{decode_as, shown, with_line_feeds};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const UNKNOWN_CODE: i32 = -1;
const PIECE: usize = 1 << 16;

#[derive(Clone, Copy)]
pub enum Job<'a> {
    Shell(&'a str),
    Program(&'a str, &'a [&'a str]),
}

impl World {
    /// Runs a job, and gives all its output as a value, without the last line end.
    pub fn output_of(&mut self, job: Job, permit: Permit, limits: &Limits) -> Result<Value> {
        let mut output = Vec::new();
        self.run_job(job, permit, limits, |_, piece| {
            ppl_plugin_common::memory::reserve(output.len() + piece.len())?;
            output.extend_from_slice(piece);
            Ok(())
        })?;
        let text = String::from_utf8(output).unwrap_or_else(|other| {
            decode_as(other.as_bytes().to_vec(), self.environment.encoding).map_or_else(
                |_| String::from_utf8_lossy(other.as_bytes()).into_owned(),
                |decoded| decoded.text,
            )
        });
        let text = with_line_feeds(text);
        Ok(Value::text(text.strip_suffix('\n').unwrap_or(&text)))
    }

    /// Runs a job, hands its output to `take` piece by piece, and gives its exit code.
    pub fn run_job(
        &mut self,
        job: Job,
        permit: Permit,
        limits: &Limits,
        mut take: impl FnMut(&mut Io, &[u8]) -> Result<()>,
    ) -> Result<i32> {
        const POLL: Duration = Duration::from_millis(10);
        let (Job::Shell(command) | Job::Program(command, _)) = job;
        permit.allow(|| format!("running {}", shown(command)))?;
        self.io.flush()?;
        let failed =
            |error: std::io::Error| Error::new(format!("cannot run {}: {}", shown(command), reason(&error)));
        let mut shell = match job {
            Job::Shell(command) => shell_command(command, self.environment.current_dir()),
            Job::Program(program, arguments) => {
                // A path starts at the interpreter's current directory, and a bare name is looked for on `PATH`.
                let is_path = program.contains(['/', '\\']);
                let file = if is_path { self.environment.resolve(program, permit)? } else { program.into() };
                let mut command = Command::new(file);
                command.args(arguments);
                command
            }
        };
        shell.current_dir(self.environment.current_dir()).stdout(Stdio::piped());
        let (mut child, family) = Family::start(&mut shell).map_err(failed)?;
        // A thread does the blocking reads, so that this one can notice an interrupt.
        let (sender, pieces) = mpsc::sync_channel(4);
        let (pipe, knows_encoding) = (child.stdout.take(), self.environment.encoding.is_some());
        let reader = std::thread::Builder::new().spawn(move || {
            let Some(mut pipe) = pipe.map(|pipe| BufReader::with_capacity(PIECE, pipe)) else { return };
            loop {
                match next_piece(&mut pipe, knows_encoding) {
                    Ok(piece) if !piece.is_empty() => {
                        if sender.send(piece).is_err() {
                            break;
                        }
                    }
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
        finished.inspect(|&code| self.exit_code = Some(code))
    }
}

/// It is empty at the end of the output.
fn next_piece(pipe: &mut impl BufRead, _knows_encoding: bool) -> std::io::Result<Vec<u8>> {
    #[cfg(windows)]
    if !_knows_encoding {
        return super::cmd::next_piece(pipe, PIECE as u64);
    }
    let piece = pipe.fill_buf()?.to_vec();
    pipe.consume(piece.len());
    Ok(piece)
}

#[cfg(not(windows))]
fn shell_command(command: &str, _: &std::path::Path) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", command]);
    shell
}
