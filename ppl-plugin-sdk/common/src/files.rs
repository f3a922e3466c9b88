//! Reading and replacing files. These take resolved paths: `Host::read_text` and
//! `Host::write_file` are the doors for a script's own.

use crate::Error;
use crate::memory::OutOfMemory;
use crate::text::{Decoded, Encoding, decode, decode_within, shown_path};
use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf, Prefix};

/// Why a file could not be read.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The system refused.
    Io(io::Error),
    /// It holds more than the limit.
    TooLarge,
    /// It is not text, but what this says: "a PDF document".
    NotText(&'static str),
}

impl ReadError {
    /// The error as a script should see it.
    pub fn naming(self, path: &str) -> Error {
        let path = shown_path(path);
        match self {
            Self::Io(error) => Error::new(format!("cannot read {path}: {}", reason(&error))),
            Self::TooLarge => OutOfMemory.into(),
            Self::NotText(kind) => Error::new(format!("cannot read {path}: it is {kind}, not text")),
        }
    }
}

/// An I/O error's text without its number: "no such file or directory".
pub fn reason(error: &io::Error) -> String {
    // Windows has its own words for these, in the user's language.
    let text = match error.kind() {
        io::ErrorKind::NotFound if cfg!(windows) => "no such file or directory".to_owned(),
        io::ErrorKind::PermissionDenied if error.raw_os_error().is_some() && cfg!(windows) => {
            error.kind().to_string()
        }
        _ => error.to_string(),
    };
    let mut characters = text.split(" (os error").next().unwrap_or_default().trim_end_matches('.').chars();
    characters.next().into_iter().flat_map(char::to_lowercase).chain(characters).collect()
}

/// A file's bytes, if there are at most `limit`.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>, ReadError> {
    let file = File::open(path).map_err(ReadError::Io)?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    if size > limit as u64 {
        return Err(ReadError::TooLarge);
    }
    let mut bytes = Vec::with_capacity(size as usize);
    // A pipe or device has no size, and may have no end.
    file.take((limit as u64).saturating_add(1)).read_to_end(&mut bytes).map_err(ReadError::Io)?;
    if bytes.len() > limit { Err(ReadError::TooLarge) } else { Ok(bytes) }
}

/// A file's text, by [`decode`], if it has at most `limit` bytes.
pub fn read_text(path: &Path, limit: usize) -> Result<String, ReadError> {
    decode(read(path, limit)?).map_err(ReadError::NotText)
}

/// A file's text, by [`decode_as`](crate::text::decode_as), if neither the file nor the text has more than `limit` bytes.
pub fn read_decoded(path: &Path, limit: usize, encoding: Option<Encoding>) -> Result<Decoded, ReadError> {
    let decoded = decode_within(read(path, limit)?, encoding, limit)?;
    if decoded.text.len() > limit { Err(ReadError::TooLarge) } else { Ok(decoded) }
}

/// Replaces a file's content so that a full disk or a kill leaves the old content whole.
///
/// The file keeps its permissions, a symbolic link is followed, and a pipe or device is written to.
pub fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    if is_windows_device(path) {
        return OpenOptions::new().write(true).open(path)?.write_all(content);
    }
    let old = match fs::metadata(path) {
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let target = match follow_links(path) {
        Some(target) if old.as_ref().is_none_or(fs::Metadata::is_file) => target,
        _ => return OpenOptions::new().append(true).open(path)?.write_all(content),
    };
    if old.is_some() {
        // Renaming would succeed even over a file that may not be written.
        OpenOptions::new().write(true).open(&target)?;
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opened here, not by the crate, so that a new file gets the usual permissions and errors are plain.
    let mut options = OpenOptions::new();
    options.write(true).create_new(true);
    #[cfg(unix)]
    if old.is_some() {
        // Whoever opened it before it has the old permissions could read all that follows.
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    let made = tempfile::Builder::new().prefix(".ppl-").make_in(folder, |name| options.open(name));
    let mut new = made.map_err(|error| match error.kind() {
        kind @ io::ErrorKind::PermissionDenied => {
            io::Error::new(kind, "permission denied to create a file in its folder")
        }
        _ => error,
    })?;
    // WebAssembly's files have no permissions, and setting them fails.
    if let Some(old) = old.as_ref().filter(|_| !cfg!(target_os = "wasi")) {
        keep_owner(new.as_file(), old);
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(content)?;
    new.as_file().sync_all()?;
    new.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// [`replace`], with an error that calls the file `written`.
#[doc(hidden)]
pub fn replace_naming(path: &Path, written: &str, content: &[u8]) -> Result<(), Error> {
    replace(path, content)
        .map_err(|error| Error::new(format!("cannot write {}: {}", shown_path(written), reason(&error))))
}

/// `NUL`, `CON` and pipes have no metadata. Their full paths start with `\\.\`, and name no drive.
fn is_windows_device(path: &Path) -> bool {
    let is_device = |full: PathBuf| match full.components().next() {
        Some(Component::Prefix(prefix)) => {
            matches!(prefix.kind(), Prefix::DeviceNS(name) if !name.as_encoded_bytes().ends_with(b":"))
        }
        _ => false,
    };
    cfg!(windows) && std::path::absolute(path).is_ok_and(is_device)
}

/// The end of a chain of links, which need not exist. `None` if the chain names an open descriptor, as
/// `/dev/stdout` does: replacing the file behind it would cut off whoever has it open.
fn follow_links(path: &Path) -> Option<PathBuf> {
    const MOST_LINKS: usize = 64;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if path.starts_with("/proc") || path.starts_with("/dev/fd") {
            return None;
        }
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    Some(path)
}

#[cfg(unix)]
fn keep_owner(new: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    // Only a privileged user may give a file away; anyone else keeps the group if they can.
    let _ = fchown(new, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(new, None, Some(old.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &fs::Metadata) {}
