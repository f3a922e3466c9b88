//! Both sides of each limit in `docs/limits.md`, on a small machine.

#![cfg(unix)]

mod deep_trees;
mod libraries;
mod memory;
mod nesting;
mod recursion;
mod sizes;

use ppl_tests::*;

/// 4 GiB of memory and a stack of 256 KiB. The seconds of processor time are only so that a failing test ends.
const SMALL_MACHINE: &str = "ulimit -v 4194304 && ulimit -s 256 && ulimit -t 100";

/// Runs a line of `sh`, in which `$0` is `cppl`.
fn on_small_machine(scratch: &Scratch, line: &str) -> Outcome {
    run(scratch.command("sh").args(["-c", &format!("{SMALL_MACHINE} && {line}")]).arg(built().join("cppl")))
}

fn run_in(scratch: &Scratch, name: &str, text: &str) -> Outcome {
    println!("{name}: {text:.100}");
    on_small_machine(scratch.write(name, text), &format!("exec \"$0\" {name}"))
}

/// Runs a text in the language of this extension.
fn script(extension: &str, text: &str) -> Outcome {
    run_in(&Scratch::default(), &format!("test.{extension}"), text)
}
