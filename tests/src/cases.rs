//! The cases in `tests/conformance`, whose README describes them.

use crate::{Outcome, Scratch, files_in, lines, repository, run_with_input};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const SCRIPTS: [&str; 5] = ["scr", "ppl", "pnt", "lpp", "prep"];

pub struct Case {
    script: PathBuf,
    pub scratch: Scratch,
}

impl Case {
    pub fn all(folder: &str, extensions: &[&str]) -> impl Iterator<Item = Self> {
        let folder = repository().join("tests/conformance").join(folder);
        files_in(&folder, extensions).into_iter().map(move |script| {
            let scratch = Scratch::default();
            scratch.copy_from(&folder);
            Self { script, scratch }
        })
    }

    pub fn name(&self) -> &str {
        self.script.file_name().unwrap().to_str().unwrap()
    }

    pub fn beside(&self, extension: &str) -> Option<String> {
        fs::read_to_string(self.script.with_extension(extension)).ok()
    }

    pub fn run(&self, mut cppl: Command, script: &str) -> Outcome {
        println!("running {script}");
        cppl.arg(script).args(self.beside("args").unwrap_or_default().lines());
        run_with_input(&mut cppl, self.beside("in").unwrap_or_default().as_bytes())
    }

    /// A translation has other lines, so only with `is_placed` must an error's place match.
    pub fn check(&self, outcome: &Outcome, is_placed: bool) {
        let (out, err) = (self.beside("out"), self.beside("err"));
        assert!(out.is_some() || err.is_some(), "the case expects nothing");
        match &err {
            Some(err) => outcome.fails(
                &err.lines().filter(|part| is_placed || !part.contains(self.name())).collect::<Vec<_>>(),
            ),
            None => outcome.succeeds(),
        };
        out.iter().for_each(|out| assert_eq!(lines(&outcome.stdout), lines(out)));
    }
}

/// `compiling` is the value of `PPL_JIT`.
pub fn run_folder(folder: &str, cppl: &Path, compiling: &str) {
    for case in Case::all(folder, &SCRIPTS) {
        let mut command = case.scratch.command(cppl);
        command.env("PPL_JIT", compiling);
        case.check(&case.run(command, case.name()), true);
    }
}

pub fn folders() -> Vec<String> {
    let entries = fs::read_dir(repository().join("tests/conformance")).unwrap().map(Result::unwrap);
    entries
        .filter(|entry| entry.path().is_dir())
        .map(|entry| entry.file_name().into_string().unwrap())
        .collect()
}
