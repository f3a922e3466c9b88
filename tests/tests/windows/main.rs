//! The Windows zip under Wine, and the NuGet package. `.ci/windows` builds them, and runs these.

mod commands;
mod nuget;
mod plugins;

use ppl_tests::cases::{folders, run_folder};
use ppl_tests::{Outcome, Scratch, repository, run};
use std::path::{Path, PathBuf};
use std::process::Command;

/// A file that `.ci/windows` has left in Cargo's target folder.
fn prepared(name: &str) -> PathBuf {
    let file = std::env::current_exe().unwrap().ancestors().nth(3).unwrap().join(name);
    assert!(file.exists(), "there is no {}: run .ci/windows", file.display());
    file
}

fn wine(folder: &Scratch, program: impl AsRef<Path>) -> Command {
    let mut command = folder.command(prepared("windows/wine"));
    command.arg(program.as_ref());
    command
}

fn cppl(folder: &Scratch, arguments: &[&str]) -> Command {
    let mut command = folder.command(prepared("windows/cppl"));
    command.args(arguments);
    command
}

fn script(folder: &Scratch, text: &str) -> Outcome {
    run(&mut cppl(folder.write("test.scr", text), &["test.scr"]))
}

fn mingw(folder: &Scratch) -> Command {
    let mut command = folder.command("x86_64-w64-mingw32-gcc");
    command.args(["-std=c99", "-Wall", "-Wextra", "-Werror", "-I"]).arg(prepared("windows/ppl/include"));
    command
}

/// Builds a program of tests/hosts that needs nothing of ours.
fn helper(folder: &Scratch, source: &str) -> Command {
    run(mingw(folder).arg(repository().join("tests/hosts").join(source)).args([
        "-municode",
        "-o",
        "helper.exe",
    ]))
    .succeeds();
    wine(folder, "helper.exe")
}

#[test]
fn all_cases_pass() {
    folders().iter().for_each(|folder| run_folder(folder, &prepared("windows/cppl"), ""));
}

#[test]
fn the_cases_of_the_language_pass_when_compiled_at_once() {
    for folder in ["ppl-core", "ppl2-core", "additions"] {
        run_folder(folder, &prepared("windows/cppl"), "eager");
    }
}

#[test]
fn no_dll_is_needed_that_windows_lacks() {
    let of_windows = [
        "advapi32",
        "bcryptprimitives",
        "gdi32",
        "shell32",
        "kernel32",
        "msvcrt",
        "ntdll",
        "user32",
        "userenv",
        "ws2_32",
    ];
    let folders = [("bin", ["exe", "dll"]), ("lib/ppl", ["dll"; 2])];
    let files =
        folders.map(|(folder, kinds)| ppl_tests::files_in(&prepared("windows/ppl").join(folder), &kinds));
    assert_eq!(files.each_ref().map(Vec::len), [4, 30]);
    let listing = run(Command::new("x86_64-w64-mingw32-objdump").arg("-p").args(files.concat()));
    for needed in listing.succeeds().stdout.lines().filter_map(|line| line.trim().strip_prefix("DLL Name: "))
    {
        let name = needed.to_lowercase().replace(".dll", "");
        assert!(of_windows.contains(&&*name) || name.starts_with("api-ms-win-"), "{needed} is needed");
    }
}
