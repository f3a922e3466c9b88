//! The plugin, called through the SDK's test host.

mod directives;
mod entry_points;
mod errors;
mod files;
mod functions;
mod limits;
mod mutations;
mod syntax;

use ppl_plugin_sdk::testing::TestHost;
use ppl_plugin_sdk::{Error, Result};
use std::fs;
use tempfile::TempDir;

fn host() -> TestHost {
    TestHost::new(&ppl_pprep::PLUGIN)
}

fn run(script: &str) -> Result<String> {
    host().call("Text", &[script])
}

/// Checks what each script gives.
#[track_caller]
fn gives(cases: &[(&str, &str)]) {
    Folder::with(&[]).gives(cases);
}

#[track_caller]
fn error_of(script: &str) -> Error {
    run(script).expect_err(script)
}

/// A host that works in a temporary folder.
struct Folder {
    host: TestHost,
    folder: TempDir,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let mut this = Self { host: host(), folder: TempDir::new().unwrap() };
        this.host.set_current_dir(this.folder.path());
        for (name, content) in files {
            this.write(name, content);
        }
        this
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.folder.path().join(name)).ok()
    }

    fn run(&mut self, script: &str) -> Result<String> {
        self.host.call("Text", &[script])
    }

    #[track_caller]
    fn gives(&mut self, cases: &[(&str, &str)]) {
        for (script, expected) in cases {
            let outcome = self.run(script).map_err(|error| error.to_string());
            assert_eq!(outcome.as_deref(), Ok(*expected), "{script}");
        }
    }
}
