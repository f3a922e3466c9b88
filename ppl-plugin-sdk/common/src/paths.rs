//! Finding the file that a script names, which may have been written on Windows.

use std::path::{Component, Path, PathBuf};

/// `\` separates, and a name that is not found as written takes a single match in another letter case.
pub fn resolve(folder: &Path, path: &str) -> PathBuf {
    let mut resolved = resolve_names(folder, path);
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
    for part in Path::new(&path.replace('\\', "/")).components().filter(|part| *part != Component::CurDir) {
        resolved.push(part);
        if let Some(other_case) = resolved.symlink_metadata().err().and_then(|_| in_other_case(&resolved)) {
            resolved = other_case;
        }
    }
    resolved
}

fn in_other_case(path: &Path) -> Option<PathBuf> {
    let wanted = path.file_name()?.to_str()?.to_lowercase();
    let entries = path.parent()?.read_dir().ok()?.flatten();
    let mut matches =
        entries.filter(|entry| entry.file_name().to_str().is_some_and(|name| name.to_lowercase() == wanted));
    matches.next().filter(|_| matches.next().is_none()).map(|entry| entry.path())
}
