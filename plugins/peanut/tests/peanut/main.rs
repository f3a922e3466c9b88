//! Peanut programs, run through the plugin's public entry.

mod data;
mod errors;
mod functions;
mod limits;
mod mutations;
mod preprocessor;
mod tasks;
mod values;

use ppl_plugin_sdk::testing::TestHost;
use ppl_plugin_sdk::{Error, Result};
use std::fs;
use tempfile::TempDir;

/// A host with a folder of its own.
struct Project {
    host: TestHost,
    folder: TempDir,
}

impl Project {
    fn new() -> Self {
        let (mut host, folder) = (TestHost::new(&ppl_peanut::PLUGIN), TempDir::new().unwrap());
        host.set_current_dir(folder.path());
        // A program that should end and does not fails its test instead of hanging it.
        host.set_max_steps(20_000_000);
        Self { host, folder }
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// Runs a program as `main.pnt` and gives its output.
    fn run(&mut self, program: &str) -> Result<String> {
        self.write("main.pnt", program);
        self.run_file("main.pnt")
    }

    fn run_file(&mut self, name: &str) -> Result<String> {
        self.host.call("Run", &[name]).map(|_| self.host.take_output())
    }
}

#[track_caller]
fn prints(program: &str, expected: &str) {
    assert_eq!(Project::new().run(program).unwrap(), expected);
}

/// Checks what `print(arguments)` writes.
#[track_caller]
fn shows(arguments: &str, expected: &str) {
    prints(&format!("main() {{ print({arguments}); }}"), expected);
}

#[track_caller]
fn assert_says(result: Result<String>, expected: &str) -> Error {
    let error = result.expect_err(expected);
    assert!(error.message().contains(expected), "expected {expected:?} in {:?}", error.message());
    error
}

#[track_caller]
fn fails(program: &str, expected: &str) -> Error {
    assert_says(Project::new().run(program), expected)
}

/// The file, line and column of an error.
fn place(error: &Error) -> (&str, u32, u32) {
    let location = error.location().unwrap();
    (&location.file, location.line, location.column)
}
