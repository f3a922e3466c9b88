//! What the fuzz targets share.

mod machine;
mod watchdog;

pub use machine::{Machine, Outcome};

use ppl::ffi::PPL_OK;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

/// Where inputs are written. In memory if possible, because every saved file is synchronised.
pub fn folder() -> &'static Path {
    static FOLDER: LazyLock<tempfile::TempDir> =
        LazyLock::new(|| tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir()).unwrap());
    FOLDER.path()
}

pub fn write(name: &str, content: &[u8]) {
    fs::write(folder().join(name), content).unwrap();
}

pub fn read(name: &str) -> String {
    fs::read_to_string(folder().join(name)).unwrap()
}

/// Runs the input as a file of this name, in the sandbox.
pub fn run_as(name: &str, input: &[u8]) -> Outcome {
    write(name, input);
    Machine::sandboxed().run_file(name)
}

/// If the script parses, its translation must parse too, and print as itself.
pub fn check_translation(name: &str, input: &[u8]) {
    write(name, input);
    let machine = Machine::with_files();
    if machine.parse_file(name).status != PPL_OK {
        return;
    }
    let outcome = machine.eval(&format!("createppl({name})(first.ppl); createppl(first.ppl)(second.ppl)"));
    if !outcome.report.contains("cannot be translated") && outcome.is_done() {
        // The statements that are made for a list argument are spelled in another way.
        let lines = |name| read(name).lines().filter(|line| !line.contains("arg_array")).collect::<String>();
        assert_eq!(lines("first.ppl"), lines("second.ppl"));
    }
}

/// If the input reads, it must save in both formats, and each saved file must read and save as itself.
pub fn check_round_trips(name: &str, input: &[u8]) -> Outcome {
    write(name, input);
    let machine = Machine::with_files();
    let outcome = machine.eval(&format!("readdata({name})"));
    if outcome.status != PPL_OK {
        let left = machine.eval("datanames").output;
        assert!(outcome.is_at_a_limit() || left.lines().count() == 1, "a failed read left data:\n{left}");
    } else if machine.eval("savedata(first.data); savedata(first.json)").is_done() {
        assert_is_json(&read("first.json"));
        for format in ["data", "json"] {
            // The first reading may still settle a label or the kind of an empty branch.
            let again = |from, to| format!("del all; readdata({from}.{format}); savedata({to}.{format});");
            if machine.eval(&(again("first", "second") + &again("second", "third"))).is_done() {
                assert_eq!(read(&format!("second.{format}")), read(&format!("third.{format}")));
            }
        }
    }
    outcome
}

fn assert_is_json(text: &str) {
    if let Err(error) = serde_json::from_str::<serde_json::Value>(text) {
        let reason = error.to_string();
        assert!(reason.contains("recursion limit"), "{reason}\n{text}");
    }
}
