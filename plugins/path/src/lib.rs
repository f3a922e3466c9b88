//! The Path library.

use ppl_plugin_sdk::{Host, Rest, Result};
use std::path::MAIN_SEPARATOR;

const SEPARATORS: [char; 2] = ['/', '\\'];

ppl_plugin_sdk::library! {
    /// Joining and cutting paths, as text: no file is looked at. Both `/` and `\` separate names.
    library Path;

    /// The parts with the system's separator between them. Empty parts are skipped, and an absolute one drops
    /// all before it.
    #[example(r#"write#(Path.Combine("photos", "june", "sea.jpg"));"#, "photos/june/sea.jpg")]
    fn Combine(host: &Host, first: &str, more: Rest<&str>) -> Result<String> {
        let mut path = first.to_owned();
        for part in more.into_iter().filter(|part| !part.is_empty()) {
            if root_length(part) > 0 {
                path.clear();
            } else if !path.is_empty() && !path.ends_with(SEPARATORS) {
                path.push(MAIN_SEPARATOR);
            }
            host.reserve(path.len() + part.len())?;
            path.push_str(part);
        }
        Ok(path)
    }

    /// What follows the last separator.
    #[example(r#"write(Path.GetFileName("photos/sea.jpg"));"#, "sea.jpg")]
    fn GetFileName<'a>(path: &'a str) -> &'a str { file_name(path) }

    /// The file's name up to its last dot.
    #[example(r#"write(Path.GetFileNameWithoutExtension("photos/sea.jpg"));"#, "sea")]
    fn GetFileNameWithoutExtension<'a>(path: &'a str) -> &'a str { cut_at_extension(file_name(path)).0 }

    /// The file's name from its last dot on. It is the empty text if there is no dot, or nothing after it.
    #[example(r#"write(Path.GetExtension("backup.tar.gz"));"#, ".gz")]
    fn GetExtension<'a>(path: &'a str) -> &'a str {
        Some(cut_at_extension(path).1).filter(|&extension| extension != ".").unwrap_or_default()
    }

    /// The path with another extension, whose dot may be left out. The empty text takes the extension off.
    #[example(r#"write#(Path.ChangeExtension("photos/sea.jpeg", "jpg"));"#, "photos/sea.jpg")]
    fn ChangeExtension(path: &str, extension: &str) -> String {
        let dot = if extension.is_empty() || extension.starts_with('.') { "" } else { "." };
        if path.is_empty() { String::new() } else { [cut_at_extension(path).0, dot, extension].concat() }
    }

    /// What comes before the last separator. It is the empty text for a bare name and for the root.
    #[example(r#"write(Path.GetDirectoryName("photos/june/sea.jpg"));"#, "photos/june")]
    fn GetDirectoryName<'a>(path: &'a str) -> &'a str {
        let (root, folder) = (root_length(path), &path[..path.len() - file_name(path).len()]);
        if path.len() == root { "" } else { &path[..folder.trim_end_matches(SEPARATORS).len().max(root)] }
    }
}

/// The bytes of a leading separator or drive, such as `C:\`.
fn root_length(path: &str) -> usize {
    match path.as_bytes() {
        [b'/' | b'\\', ..] => 1,
        [drive, b':', b'/' | b'\\', ..] if drive.is_ascii_alphabetic() => 3,
        _ => 0,
    }
}

fn file_name(path: &str) -> &str {
    path.rsplit(SEPARATORS).next().unwrap_or(path)
}

fn cut_at_extension(path: &str) -> (&str, &str) {
    let name = file_name(path);
    path.split_at(name.rfind('.').map_or(path.len(), |dot| path.len() - name.len() + dot))
}
