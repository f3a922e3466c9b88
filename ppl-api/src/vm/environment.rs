//! The world outside the interpreter: folders and files, behind the sandbox.

use super::Vm;
use crate::data::Value;
use crate::source::{Notation, Result, fail};
use ppl_plugin_sdk::files;
use ppl_plugin_sdk::text::{Encoding, shown_path};
use std::path::{Component, Path, PathBuf};

/// What the code that asks for something may reach. It is passed along with the request, so that the host can
/// ask for more than its scripts may.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Permit {
    Full,
    Sandbox,
}

impl Permit {
    pub fn is_sandbox(self) -> bool {
        self == Self::Sandbox
    }

    /// Fails in the sandbox. `action` finishes "the sandbox does not allow".
    pub fn allow(self, action: impl FnOnce() -> String) -> Result<()> {
        match self {
            Self::Full => Ok(()),
            Self::Sandbox => fail!("the sandbox does not allow {}", action()),
        }
    }
}

pub struct Environment {
    /// The interpreter's own; that of the process is read once and never changed.
    pub current_dir: PathBuf,
    pub home: Option<PathBuf>,
    pub plugin_dirs: Vec<PathBuf>,
    /// The names and entry points of the plugins that the host has linked in.
    pub linked_plugins: Vec<(String, &'static ppl_plugin_sdk::Plugin)>,
    /// That of scripts.
    pub permit: Permit,
    /// The encoding of files whose own is not plain, in place of a guess.
    pub encoding: Option<Encoding>,
    /// The notation that the host chose, which `init` goes back to.
    pub code: Option<Notation>,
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
            permit: Permit::Full,
            encoding: None,
            code: None,
            main_file: None,
        }
    }
}

impl Environment {
    /// A script's path, from the current directory.
    pub fn resolve(&self, path: &str) -> Result<PathBuf> {
        self.resolve_with(path, self.permit)
    }

    pub fn resolve_with(&self, path: &str, permit: Permit) -> Result<PathBuf> {
        permit.allow(|| format!("access to {}", shown_path(path)))?;
        Ok(Self::resolve_from(&self.current_dir, path))
    }

    /// `\` separates, and a name that is not found as written takes a single match in another letter case.
    pub fn resolve_from(folder: &Path, path: &str) -> PathBuf {
        let mut resolved = Self::resolve_names(folder, path);
        // Only a folder's path may end so. With the separator kept, the system refuses it for a file.
        if path.strip_suffix('.').unwrap_or(path).ends_with(['/', '\\']) {
            resolved.push("");
        }
        resolved
    }

    fn resolve_names(folder: &Path, path: &str) -> PathBuf {
        /// No system has a longer path, so no other spelling of one is worth looking for.
        const LONGEST: usize = 1 << 16;
        let as_written = folder.join(path);
        if path.len() > LONGEST {
            return as_written;
        }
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

pub fn encoding_named(name: &str) -> Result<Encoding> {
    Encoding::named(name).ok_or_else(|| {
        crate::source::Error::new(format!("there is no encoding {}", ppl_plugin_sdk::text::shown(name)))
            .with_help("write a name such as `utf-8`, `utf-16`, `windows-1251` or `cp866`")
    })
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
            "current_dir" if !self.environment.permit.is_sandbox() => path(&self.environment.current_dir),
            "home" if !self.environment.permit.is_sandbox() => path(self.environment.home.as_ref()?),
            "encoding" => Value::text(self.environment.encoding?.name()),
            "terminal" => Value::bool(self.io.is_terminal),
            "sandbox" => Value::bool(self.environment.permit.is_sandbox()),
            "memory_left" => Value::count(self.limits.meter.left()),
            "max_depth" => Value::count(self.limits.max_depth),
            "prompt_color" => Value::text(&self.io.prompt_color),
            _ => return None,
        })
    }

    /// `written` names the file in errors.
    pub fn read_text(&mut self, file: &Path, written: &str) -> Result<String> {
        self.read_text_as(file, written, None)
    }

    pub fn read_text_as(&mut self, file: &Path, written: &str, encoding: Option<Encoding>) -> Result<String> {
        let limit = self.limits.with_grace(|| self.limits.meter.left());
        let decoded = files::read_decoded(file, limit, encoding.or(self.environment.encoding))
            .map_err(|error| error.naming(written))?;
        if let Some(doubt) = decoded.warning(written).filter(|_| self.doubted_files.insert(file.to_owned())) {
            self.warn(doubt)?;
        }
        Ok(decoded.text)
    }

    pub fn write_file(&mut self, path: &str, content: &str) -> Result<()> {
        let file = self.environment.resolve(path)?;
        // The file may be the output itself.
        self.io.flush()?;
        Ok(files::replace_naming(&file, path, content.as_bytes())?)
    }

    /// The folder of the innermost file that is running.
    pub fn script_folder(&self) -> Option<PathBuf> {
        self.frames.iter().rev().find_map(|frame| frame.chunk.source.folder.clone())
    }
}
