//! The commands `cppl` and `pprep`, as people and shell scripts use them.

#![cfg(unix)]

mod compiling;
mod home;
mod options;
mod piped;
mod pprep;
mod prompt;
mod signals;
mod streams;
mod terminal;

use ppl_tests::*;

/// Runs a line of `sh` in a folder, with the commands on its path.
fn shell(scratch: &Scratch, line: &str) -> Outcome {
    let path = format!("{}:{}", built().display(), std::env::var("PATH").unwrap());
    run(scratch.command("sh").args(["-c", line]).env("PATH", path))
}

fn cppl(arguments: &[&str]) -> Outcome {
    run(&mut Scratch::default().cppl(arguments))
}
