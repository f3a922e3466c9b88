//! The world outside the interpreter: folders, files and the shell, all behind the sandbox.

use super::Vm;
use crate::data::Value;
use crate::source::{Error, Result, fail};
use ppl_plugin_sdk::files::{self, reason};
use ppl_plugin_sdk::text::{shown, shown_path};
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

pub struct Environment {
    /// The interpreter's own; that of the process is read once and never changed.
    pub current_dir: PathBuf,
    pub home: Option<PathBuf>,
    pub plugin_dirs: Vec<PathBuf>,
    /// The names and entry points of the plugins that the host has linked in.
    pub linked_plugins: Vec<(String, &'static ppl_plugin_sdk::Plugin)>,
    pub is_sandboxed: bool,
    /// The notation that the host chose, which `init` goes back to.
    pub code: Option<crate::source::Notation>,
    /// The file that the host asked a language to run, which the sandbox lets it read.
    pub main_file: Option<String>,
}

impl Default for Environment {
    fn default() -> Self {
        Self {
            current_dir: std::env::current_dir().unwrap_or_else(|_| std::path::MAIN_SEPARATOR_STR.into()),
            home: None,
            plugin_dirs: Vec::new(),
            linked_plugins: Vec::new(),
            is_sandboxed: false,
            code: None,
            main_file: None,
        }
    }
}

impl Environment {
    /// Fails in the sandbox. `action` finishes "the sandbox does not allow".
    pub fn allow(&self, action: impl FnOnce() -> String) -> Result<()> {
        if self.is_sandboxed {
            Err(Error::new(format!("the sandbox does not allow {}", action())))
        } else {
            Ok(())
        }
    }

    /// A script's path, from the current directory.
    pub fn resolve(&self, path: &str) -> Result<PathBuf> {
        self.allow(|| format!("access to {}", shown_path(path)))?;
        Ok(Self::resolve_from(&self.current_dir, path))
    }

    /// `\` separates, and a name that is not found as written takes a single match in another letter case.
    pub fn resolve_from(folder: &Path, path: &str) -> PathBuf {
        let as_written = folder.join(path);
        if cfg!(windows) || as_written.symlink_metadata().is_ok() {
            return as_written.components().collect();
        }
        let mut resolved = folder.to_owned();
        for part in Path::new(&path.replace('\\', "/")).components().filter(|part| *part != Component::CurDir)
        {
            resolved.push(part);
            if let Some(other_case) = resolved.symlink_metadata().err().and_then(|_| in_other_case(&resolved))
            {
                resolved = other_case;
            }
        }
        resolved
    }

    pub fn set_current_dir(&mut self, folder: PathBuf, written: &str) -> Result<()> {
        let real = folder.canonicalize().ok().filter(|real| real.is_dir());
        let Some(real) = real else { fail!("there is no folder {}", shown_path(written)) };
        // On Windows the canonical form has a prefix that scripts do not expect.
        self.current_dir = if cfg!(windows) { std::path::absolute(&folder).unwrap_or(real) } else { real };
        Ok(())
    }
}

fn in_other_case(path: &Path) -> Option<PathBuf> {
    let wanted = path.file_name()?.to_str()?.to_lowercase();
    let entries = path.parent()?.read_dir().ok()?.flatten();
    let mut matches =
        entries.filter(|entry| entry.file_name().to_str().is_some_and(|name| name.to_lowercase() == wanted));
    matches.next().filter(|_| matches.next().is_none()).map(|entry| entry.path())
}

impl Vm {
    /// A fact that plugins and hosts can ask for by name.
    pub fn property(&self, name: &str) -> Option<Value> {
        let path = |path: &Path| Value::text(&path.to_string_lossy());
        Some(match name {
            "current_dir" if !self.environment.is_sandboxed => path(&self.environment.current_dir),
            "home" if !self.environment.is_sandboxed => path(self.environment.home.as_ref()?),
            "terminal" => Value::bool(self.io.is_terminal),
            "sandbox" => Value::bool(self.environment.is_sandboxed),
            "memory_left" => Value::count(self.limits.meter.left()),
            "max_depth" => Value::count(self.limits.max_depth),
            "prompt_color" => Value::text(&self.io.prompt_color),
            _ => return None,
        })
    }

    /// `written` names the file in errors.
    pub fn read_text(&self, file: &Path, written: &str) -> Result<String> {
        let limit = self.limits.with_grace(|| self.limits.meter.left());
        Ok(files::read_text(file, limit).map_err(|error| error.naming(written))?)
    }

    pub fn write_file(&mut self, path: &str, content: &str) -> Result<()> {
        let file = self.environment.resolve(path)?;
        // The file may be the output itself.
        self.io.flush()?;
        files::replace(&file, content.as_bytes())
            .map_err(|error| Error::new(format!("cannot write {}: {}", shown_path(path), reason(&error))))
    }

    /// The folder of the innermost file that is running.
    pub fn script_folder(&self) -> Option<PathBuf> {
        self.frames.iter().rev().find_map(|frame| frame.chunk.source.folder.clone())
    }

    /// Runs a command in the system's shell, hands its output to `take` piece by piece, and gives its exit code.
    pub fn shell(
        &mut self,
        command: &str,
        mut take: impl FnMut(&mut Self, &[u8]) -> Result<()>,
    ) -> Result<i32> {
        const POLL: Duration = Duration::from_millis(10);
        self.environment.allow(|| format!("running {}", shown(command)))?;
        self.io.flush()?;
        let failed =
            |error: std::io::Error| Error::new(format!("cannot run {}: {}", shown(command), reason(&error)));
        let mut shell = shell_command(command);
        let mut child = shell
            .current_dir(&self.environment.current_dir)
            .stdout(Stdio::piped())
            .spawn()
            .map_err(failed)?;
        // A thread does the blocking reads, so that this one can notice an interrupt.
        let (sender, pieces) = mpsc::sync_channel(4);
        let pipe = child.stdout.take();
        let reader = std::thread::Builder::new().spawn(move || {
            let (Some(mut pipe), mut piece) = (pipe, vec![0; 1 << 16]) else { return };
            while pipe
                .read(&mut piece)
                .is_ok_and(|length| length > 0 && sender.send(piece[..length].to_vec()).is_ok())
            {}
        });
        let finished = reader.map_err(failed).and_then(|reader| {
            loop {
                self.limits.check()?;
                match pieces.recv_timeout(POLL) {
                    Ok(piece) => take(self, &piece)?,
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => break,
                }
            }
            let _ = reader.join();
            loop {
                match child.try_wait().map_err(failed)? {
                    Some(status) => return Ok(status.code().unwrap_or(-1)),
                    None => self.limits.sleep(POLL / 20)?,
                }
            }
        });
        if finished.is_err() {
            let _ = child.kill().and_then(|()| child.wait());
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
