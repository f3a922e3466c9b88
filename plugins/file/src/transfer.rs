//! Appending to, copying and moving files.

use ppl_plugin_sdk::files::reason;
use ppl_plugin_sdk::text::shown_path;
use ppl_plugin_sdk::{Error, Host, Result, fail};
use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

/// How much is copied between two looks at the limits.
const PIECE: u64 = 1 << 20;

pub fn append(host: &Host, text: &str, file: &str) -> Result<()> {
    let failed = |error| Error::new(format!("cannot write {}: {}", shown_path(file), reason(&error)));
    let path = host.resolve_path(file)?;
    // The file may be the output itself.
    host.flush()?;
    let mut opened = OpenOptions::new().append(true).create(true).open(&path).map_err(failed)?;
    let before = opened.metadata().map_err(failed)?;
    if before.is_file() && starts_with_wide_mark(&path) {
        fail!("cannot append to {}: it is UTF-16 or UTF-32, and the text would be UTF-8", shown_path(file));
    }
    opened.write_all(text.as_bytes()).map_err(|error| {
        // Half a line must not stay behind.
        _ = opened.set_len(before.len());
        failed(error)
    })
}

fn starts_with_wide_mark(path: &Path) -> bool {
    let mut start = Vec::new();
    _ = File::open(path).and_then(|file| file.take(4).read_to_end(&mut start));
    matches!(start[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 0, 0xFE, 0xFF])
}

pub struct Transfer<'a> {
    host: &'a Host<'a>,
    /// "cannot copy `a` to `b`".
    refusal: String,
    source: PathBuf,
    target: PathBuf,
    target_name: &'a str,
    overwrite: bool,
}

impl<'a> Transfer<'a> {
    pub fn new(host: &'a Host<'a>, verb: &str, from: &str, to: &'a str, overwrite: bool) -> Result<Self> {
        let transfer = Self {
            host,
            refusal: format!("cannot {verb} {} to {}", shown_path(from), shown_path(to)),
            source: host.resolve_path(from)?,
            target: host.resolve_path(to)?,
            target_name: to.rsplit(['/', '\\']).next().unwrap_or(to),
            overwrite,
        };
        transfer.source.symlink_metadata().map_err(|error| transfer.failed(&error))?;
        if transfer.source.is_dir() {
            return Err(transfer.refused("the source is a folder"));
        }
        if transfer.target.is_dir() || transfer.target_name.is_empty() {
            return Err(transfer.refused("the destination is a folder").with_help("add the file's new name"));
        }
        Ok(transfer)
    }

    pub fn copy(&self) -> Result<()> {
        self.check_target()?;
        // A symbolic link stays, and the file that it leads to is replaced.
        let target = self.target.canonicalize().unwrap_or_else(|_| self.target.clone());
        if self.source.canonicalize().is_ok_and(|source| source == target) {
            return Err(self.refused("they are the same file"));
        }
        if let Ok(old) = target.metadata() {
            if !old.is_file() {
                return Err(self.refused("the destination is not an ordinary file"));
            }
            // Renaming would succeed even over a file that may not be written.
            OpenOptions::new().write(true).open(&target).map_err(|error| self.failed(&error))?;
        }
        self.copy_to(&target)
    }

    pub fn rename(&self) -> Result<()> {
        // A new name that differs only in letter case resolves to the source itself.
        let renamed = if self.is_one_file() {
            fs::rename(&self.source, self.source.with_file_name(self.target_name))
        } else {
            self.check_target()?;
            fs::rename(&self.source, &self.target)
        };
        match renamed {
            Err(error) if error.kind() == ErrorKind::CrossesDevices => {
                self.copy_to(&self.target)?;
                fs::remove_file(&self.source)
            }
            other => other,
        }
        .map_err(|error| self.failed(&error))
    }

    fn is_one_file(&self) -> bool {
        let folder = |path: &Path| path.parent()?.canonicalize().ok();
        self.source.file_name() == self.target.file_name() && folder(&self.source) == folder(&self.target)
    }

    fn check_target(&self) -> Result<()> {
        if !self.overwrite && self.target.symlink_metadata().is_ok() {
            return Err(self
                .refused("the destination exists")
                .with_help("pass `true` as well to replace it"));
        }
        Ok(())
    }

    /// The copy gets its name only once it is whole.
    fn copy_to(&self, target: &Path) -> Result<()> {
        let failed = |error| self.failed(&error);
        let mut source = File::open(&self.source).map_err(failed)?;
        let permissions = source.metadata().map_err(failed)?.permissions();
        let mut options = OpenOptions::new();
        options.write(true).create_new(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let folder = target.parent().unwrap_or(target);
        let made = tempfile::Builder::new().prefix(".ppl-").make_in(folder, |name| options.open(name));
        let mut copy = made.map_err(failed)?;
        while io::copy(&mut (&mut source).take(PIECE), copy.as_file_mut()).map_err(failed)? > 0 {
            self.host.poll(PIECE >> 10)?;
        }
        copy.as_file()
            .set_permissions(permissions)
            .and_then(|()| copy.as_file().sync_all())
            .map_err(failed)?;
        let named = if self.overwrite { copy.persist(target) } else { copy.persist_noclobber(target) };
        named.map(drop).map_err(|failure| failed(failure.error))
    }

    fn failed(&self, error: &io::Error) -> Error {
        self.refused(&reason(error))
    }

    fn refused(&self, why: &str) -> Error {
        Error::new(format!("{}: {why}", self.refusal))
    }
}
