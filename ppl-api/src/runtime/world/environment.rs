//! Folders and the sandbox.

use crate::runtime::Owner;
use crate::source::{Error, Notation, Result, fail};
use ppl_plugin_common::text::{Encoding, shown, shown_path};
use std::path::{Path, PathBuf};

/// What the code that asks for something may reach. It is passed along with the request, so that the host can
/// ask for more than its scripts may.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Permit {
    is_sandbox: bool,
}

impl Permit {
    /// The host is never in the sandbox.
    pub fn of_host(_: &Owner) -> Self {
        Self { is_sandbox: false }
    }

    pub fn is_sandbox(self) -> bool {
        self.is_sandbox
    }

    /// Fails in the sandbox. `action` finishes "the sandbox does not allow".
    pub fn allow(self, action: impl FnOnce() -> String) -> Result<()> {
        if self.is_sandbox {
            fail!("the sandbox does not allow {}", action());
        }
        Ok(())
    }
}

/// Scripts can change only the current directory. The rest takes a `&mut`, which only the host is given.
pub struct Environment {
    /// A folder that existed when it was set. That of the process is read once and never changed.
    current_dir: PathBuf,
    scripts_permit: Permit,
    pub home: Option<PathBuf>,
    pub plugin_dirs: Vec<PathBuf>,
    /// The names and entry points of the plugins that the host has linked in.
    pub linked_plugins: Vec<(String, &'static ppl_plugin_common::Plugin)>,
    /// The encoding of files whose own is not plain, in place of a guess.
    pub encoding: Option<Encoding>,
    /// The notation that the host chose, which `init` goes back to.
    pub code: Option<Notation>,
    /// The host has made all code strict.
    pub is_strict: bool,
}

impl Default for Environment {
    fn default() -> Self {
        Self {
            current_dir: std::env::current_dir().unwrap_or_else(|_| std::path::MAIN_SEPARATOR_STR.into()),
            scripts_permit: Permit { is_sandbox: false },
            home: None,
            plugin_dirs: Vec::new(),
            linked_plugins: Vec::new(),
            encoding: None,
            code: None,
            is_strict: false,
        }
    }
}

impl Environment {
    /// That of scripts.
    pub fn permit(&self) -> Permit {
        self.scripts_permit
    }

    pub fn set_sandbox(&mut self, is_sandbox: bool) {
        self.scripts_permit = Permit { is_sandbox };
    }

    pub fn current_dir(&self) -> &Path {
        &self.current_dir
    }

    /// A path as an absolute one, from the current directory.
    pub fn resolve(&self, path: &str, permit: Permit) -> Result<PathBuf> {
        permit.allow(|| format!("access to {}", shown_path(path)))?;
        Ok(ppl_plugin_common::paths::resolve(&self.current_dir, path))
    }

    pub fn set_current_dir(&mut self, written: &str, permit: Permit) -> Result<()> {
        let folder = self.resolve(written, permit)?;
        let real = folder.canonicalize().ok().filter(|real| real.is_dir());
        let Some(real) = real else { fail!("there is no folder {}", shown_path(written)) };
        // On Windows the canonical form has a prefix that scripts do not expect.
        self.current_dir = if cfg!(windows) { std::path::absolute(&folder).unwrap_or(real) } else { real };
        Ok(())
    }
}

pub fn encoding_named(name: &str) -> Result<Encoding> {
    Encoding::named(name).ok_or_else(|| {
        Error::new(format!("there is no encoding {}", shown(name)))
            .with_help("write a name such as `utf-8`, `utf-16`, `windows-1251` or `cp866`")
    })
}
