//! Times the release build beside Lua, and prints the tables of `docs/performance.md`.
//!
//! `cargo run -p ppl-tests -- [programs] [warming] [footprint] [formats] [hosts] [scaling] [numeric] [editing]`; with no names, all.

mod editing;
mod formats;
mod hosts;
mod measure;
mod numeric;
mod programs;
mod scaling;

use ppl_tests::repository;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

/// The release build, laid out in the two ways that it is installed.
pub struct Product {
    /// `cppl` alone, which uses the libraries that are linked into it.
    pub linked: PathBuf,
    /// A folder with `cppl`, libppl and the plugins as files.
    pub folder: PathBuf,
    _scratch: tempfile::TempDir,
}

type Table = fn(&Product) -> Result<(), String>;

const TABLES: [(&str, Table); 8] = [
    ("programs", programs::times),
    ("warming", programs::warming),
    ("footprint", programs::footprint),
    ("formats", formats::reading),
    ("hosts", hosts::times),
    ("scaling", scaling::growth),
    ("numeric", numeric::times),
    ("editing", editing::delays),
];

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = wanted.iter().find(|name| TABLES.iter().all(|(known, _)| known != name)) {
        eprintln!(
            "error: `{unknown}` is not one of the tables: programs, warming, footprint, formats, hosts, scaling, numeric, editing"
        );
        return ExitCode::from(2);
    }
    let mut tables =
        TABLES.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|it| it == name));
    match build().and_then(|product| tables.try_for_each(|(_, print)| print(&product))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

pub fn bench_file(name: &str) -> PathBuf {
    repository().join("tests/bench").join(name)
}

fn cargo(arguments: &[&str]) -> Result<(), String> {
    let status = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
        .args(arguments)
        .current_dir(repository())
        .status();
    if status.is_ok_and(|status| status.success()) { Ok(()) } else { Err("the release build failed".into()) }
}

fn build() -> Result<Product, String> {
    let release = std::env::current_exe().map_err(|error| error.to_string())?.with_file_name("../release");
    cargo(&["build", "--release"])?;
    let scratch = tempfile::tempdir_in(&release).map_err(|error| error.to_string())?;
    let (linked, folder) = (scratch.path().join("alone/bin/cppl"), scratch.path().join("files"));
    copy(&release.join("cppl"), &linked)?;
    copy(&release.join("cppl"), &folder.join("cppl"))?;
    for file in ppl_tests::files_in(&release, &["so"]) {
        copy(&file, &folder.join(file.file_name().unwrap_or_default()))?;
    }
    copy(&release.join("libppl.so"), &folder.join("libppl.so.1"))?;
    Ok(Product { linked, folder, _scratch: scratch })
}

fn copy(from: &Path, to: &Path) -> Result<(), String> {
    let copied = std::fs::create_dir_all(to.parent().unwrap_or(to)).and_then(|()| std::fs::copy(from, to));
    copied.map(drop).map_err(|error| format!("cannot copy {}: {error}", from.display()))
}
