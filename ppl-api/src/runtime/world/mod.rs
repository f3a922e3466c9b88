//! All that lies outside the interpreter: output and input, files and the shell.
//!
//! Whatever a sandbox forbids takes a [`Permit`], so it cannot be reached without saying on whose behalf.

#[cfg(windows)]
#[path = "windows/cmd.rs"]
mod cmd;
mod environment;
#[cfg_attr(windows, path = "windows/family.rs")]
mod family;
mod io;
mod shell;

pub use environment::{Environment, Permit, encoding_named};
pub use io::{Io, Sink, Terminal};
pub use shell::Job;

use super::Runtime;
use crate::data::Value;
use crate::source::Result;
use ppl_plugin_common::files;
use ppl_plugin_common::text::Encoding;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct World {
    pub io: Io,
    pub environment: Environment,
    pub stopwatch: Stopwatch,
    /// Those with which the host ran a file last.
    pub script_arguments: Vec<String>,
    /// That of the latest program or shell command.
    exit_code: Option<i32>,
    /// The files whose encoding has been warned of.
    doubted_files: foldhash::HashSet<PathBuf>,
}

/// The time of the latest `start` command, or else of the interpreter's start.
pub struct Stopwatch(pub std::time::Instant);

impl Default for Stopwatch {
    fn default() -> Self {
        Self(std::time::Instant::now())
    }
}

impl World {
    pub fn write_file(&mut self, path: &str, permit: Permit, content: &str) -> Result<()> {
        let file = self.environment.resolve(path, permit)?;
        // The file may be the output itself.
        self.io.flush()?;
        Ok(files::replace_naming(&file, path, content.as_bytes())?)
    }
}

impl Runtime {
    /// A fact that plugins and hosts can ask for by name.
    pub fn property(&self, name: &str) -> Option<Value> {
        let World { io, environment, .. } = &self.world;
        let is_sandbox = environment.permit().is_sandbox();
        let path = |path: &Path| Value::text(&path.to_string_lossy());
        let limit = |limit: u64, none: u64| Value::number(if limit == none { 0.0 } else { limit as f64 });
        Some(match name {
            "current_dir" if !is_sandbox => path(environment.current_dir()),
            "home" if !is_sandbox => path(environment.home.as_ref()?),
            "encoding" => Value::text(environment.encoding?.name()),
            "terminal" => Value::bool(io.terminal().is_terminal),
            "strict" => Value::bool(self.names().is_strict()),
            "sandbox" => Value::bool(is_sandbox),
            "memory_left" => Value::count(self.limits.meter().left()),
            "max_depth" => Value::count(self.limits.max_depth()),
            "max_memory" => limit(self.limits.meter().limit() as u64, usize::MAX as u64),
            "max_steps" => limit(self.limits.max_steps(), u64::MAX),
            "max_time" => Value::number(self.limits.max_time().unwrap_or_default().as_secs_f64()),
            "prompt_color" => Value::text(io.prompt_color()),
            "exit_code" => Value::number(self.world.exit_code?.into()),
            "argument_count" => Value::count(self.world.script_arguments.len()),
            _ => Value::text(
                self.world.script_arguments.get(name.strip_prefix("argument_")?.parse::<usize>().ok()?)?,
            ),
        })
    }

    /// Reads a file whose path has been resolved. `written` names it in errors.
    pub fn read_text(&mut self, file: &Path, written: &str, encoding: Option<Encoding>) -> Result<String> {
        let limit = self.limits.with_grace(|| self.limits.meter().left());
        let decoded = files::read_decoded(file, limit, encoding.or(self.world.environment.encoding))
            .map_err(|error| error.naming(written))?;
        if let Some(doubt) =
            decoded.warning(written).filter(|_| self.world.doubted_files.insert(file.to_owned()))
        {
            self.warn(doubt)?;
        }
        Ok(decoded.text)
    }
}
