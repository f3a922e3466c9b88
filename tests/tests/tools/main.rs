//! The linter, the formatter, the test runner, the language server and the editors' files.

mod editors;
mod format;
mod lint;
mod runner;
mod server;

use ppl_tests::repository;
use std::path::{Path, PathBuf};

fn scripts_below(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(repository().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let is_script = |path: &PathBuf| path.extension().is_some_and(|it| it == "scr" || it == "ppl");
    paths
        .flat_map(|path| {
            if path.is_dir() { scripts_below(&path) } else { Vec::from_iter(Some(path).filter(is_script)) }
        })
        .collect()
}
