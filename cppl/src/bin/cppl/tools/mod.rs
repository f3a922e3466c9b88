//! `--lint`, `--format` and `--test`, and the files that they work on.

mod format;
mod lint;
mod test;

pub use format::format;
pub use lint::lint;
pub use test::test;

use ppl_commands::declared::{LARGEST_SCRIPT, tidy};
use ppl_commands::interpreter::Failure;
use ppl_plugin_common::files::ReadError;
use ppl_plugin_common::text::shown_path;
use ppl_syntax::source::Notation;
use std::io::Write;
use std::path::{Path, PathBuf};

/// The `.scr` and `.ppl` files below a folder, in order. Hidden folders, links to folders and those of build tools are
/// left out.
pub fn scripts_below(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let mut waiting = vec![(folder.to_owned(), true)];
    std::iter::from_fn(move || {
        loop {
            let (path, is_folder) = waiting.pop()?;
            if !is_folder {
                return Some(tidy(&path));
            }
            let first = waiting.len();
            for entry in path.read_dir().into_iter().flatten().flatten() {
                let (name, is_folder) =
                    (entry.file_name(), entry.file_type().is_ok_and(|kind| kind.is_dir()));
                let is_skipped =
                    name.as_encoded_bytes().starts_with(b".") || name == "target" || name == "node_modules";
                if !is_skipped
                    && (is_folder || (Notation::of_file(&entry.path()).is_some() && entry.path().is_file()))
                {
                    waiting.push((entry.path(), is_folder));
                }
            }
            waiting[first..].sort_by(|one, other| other.cmp(one));
        }
    })
}

/// The files that are named, with a folder standing for the scripts below it.
fn named_files(names: &[String]) -> Vec<PathBuf> {
    let mut seen = std::collections::HashSet::new();
    let files = |path: &Path| if path.is_dir() { scripts_below(path).collect() } else { vec![tidy(path)] };
    names.iter().flat_map(|name| files(Path::new(name))).filter(|file| seen.insert(file.clone())).collect()
}

/// `otherwise` is for a name with no extension.
fn notation_of(file: &Path, otherwise: Option<Notation>) -> Result<Notation, Failure> {
    let unnamed = file.extension().is_none().then(|| otherwise.unwrap_or_default());
    let refusal =
        || Failure::new(&format!("{} is not a .ppl or .scr file", shown_path(&file.to_string_lossy())));
    Notation::of_file(file).or(unnamed).ok_or_else(refusal)
}

fn unreadable(file: &Path, error: ReadError) -> Failure {
    let name = file.to_string_lossy();
    Failure::new(&match error {
        ReadError::TooLarge => format!("{} is larger than {} MiB", shown_path(&name), LARGEST_SCRIPT >> 20),
        error => error.naming(&name).message().to_owned(),
    })
}

fn complain(report: &str) {
    // If standard error is closed, there is nobody to tell.
    let _ = std::io::stderr().write_all(report.as_bytes());
}

/// Status 1 with this last line.
fn failed(summary: String) -> Failure {
    Failure { report: summary, ..Failure::new("") }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
