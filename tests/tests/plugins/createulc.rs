//! `createulc`, used as its output tells users to.

use crate::fixtures::*;
use ppl_tests::{Outcome, Scratch, assert_is_current, built, repository, run};
use std::fs;
use std::path::Path;

const SAMPLE_OUTPUT: &str = "5\ntotal = 42\nhelp\nsum";

fn createulc(scratch: &Scratch, arguments: &[&str]) -> Outcome {
    run(scratch.command(built().join("createulc")).args(arguments).env_remove("CARGO_TARGET_DIR"))
}

/// Runs a line in a shell that finds `cppl` and `cargo`.
pub fn shell(scratch: &Scratch, line: &str) -> Outcome {
    let usual = std::env::var_os("PATH").unwrap();
    let first = [built(), Path::new(env!("CARGO")).parent().unwrap()].map(Path::to_owned);
    let path = std::env::join_paths(first.into_iter().chain(std::env::split_paths(&usual))).unwrap();
    run(quick_cargo(&mut scratch.command("sh")).args(["-c", line]).env("PATH", path))
}

/// The two commands that it printed.
fn next_commands(created: &Outcome) -> [&str; 2] {
    let indented = created.succeeds().stdout.lines().filter_map(|line| line.strip_prefix("    "));
    indented.collect::<Vec<_>>().try_into().unwrap()
}

fn share_target(project: &Path) {
    std::os::unix::fs::symlink(shared_target(), project.join("target")).unwrap();
}

#[track_caller]
fn assert_builds_cleanly(scratch: &Scratch, command: &str) -> Outcome {
    let outcome = shell(scratch, command);
    assert!(!outcome.succeeds().stderr.contains("warning"), "{}", outcome.stderr);
    outcome
}

#[track_caller]
fn assert_wrong_usage(arguments: &[&str], message: &str) {
    let scratch = Scratch::default();
    assert_eq!(createulc(&scratch, arguments).says(&[message]).status, Some(2), "{arguments:?}");
    assert_eq!(fs::read_dir(scratch.path()).unwrap().count(), 0);
}

/// The lock file is the workspace's, less what a library does not need.
#[test]
fn the_carried_lock_file_is_current() {
    let scratch = Scratch::default();
    createulc(&scratch, &["Locked"]).succeeds();
    shell(scratch.write("Locked/Cargo.lock", read("Cargo.lock")), "cd Locked && cargo update --workspace")
        .succeeds();
    let template = replaced(&scratch.read("Locked/Cargo.lock"), "ppl_locked", "ppl_@LOWER@");
    assert_is_current("cppl/src/bin/createulc/templates/rust/Cargo.lock.in", &template);
}

#[test]
fn three_commands_lead_to_ones_own_function() {
    let scratch = Scratch::default();
    scratch.write("Cargo.toml", "[workspace]\n");
    let created = createulc(&scratch, &["MyLib"]);
    let [build, try_it] = next_commands(&created);
    assert!(read("docs/plugins.md").contains(&format!("createulc MyLib\n{build}\n{try_it}\n")));
    assert!(!scratch.read("MyLib/ppl-plugin-sdk/Cargo.toml").contains("dev-dependencies"));
    assert!(!scratch.join("MyLib/ppl-plugin-sdk/tests").exists());

    share_target(&scratch.join("MyLib"));
    let lock = scratch.read("MyLib/Cargo.lock");
    let log = assert_builds_cleanly(&scratch, build).stderr;
    assert!(!log.contains(repository().to_str().unwrap()), "it needs the checkout:\n{log}");
    assert_eq!(scratch.read("MyLib/Cargo.lock"), lock);

    shell(&scratch, try_it).prints(SAMPLE_OUTPUT);
    assert!(assert_builds_cleanly(&scratch, "cd MyLib && cargo test --release").stdout.contains("1 passed"));
    scratch.script("scripts/use.scr", r"import ..\MyLib; write(MyLib.sum(1)(2));").prints("3");
    scratch
        .script("help.scr", "import MyLib/MyLib; MyLib.help(sum);")
        .prints("MyLib.sum(a)(b)\n    Adds two numbers.\n    Example: write(MyLib.sum(2)(3));");
}

#[test]
fn rust_skeletons_build_on_a_given_sdk() {
    let (scratch, sdk) = (Scratch::default(), repository().join("ppl-plugin-sdk"));
    let functions = ["--function", "Area:width, Height", "--function", "now", "--function", "fail:host,int"];
    let created = createulc(
        &scratch,
        &[&["Two_D", "it's new/é", "--sdk", sdk.to_str().unwrap()], &functions[..]].concat(),
    );
    let [build, try_it] = next_commands(&created);
    assert!(!scratch.join("it's new/é/Two_D/ppl-plugin-sdk").exists());

    let import = "import \"it's new/é/Two_D\";";
    scratch.eval(import).fails(&[
        "cannot find the library `Two_D`",
        "build it first",
        "cargo build --release",
    ]);
    share_target(&scratch.join("it's new/é/Two_D"));
    assert_builds_cleanly(&scratch, build);
    shell(&scratch, try_it).prints(&format!("{SAMPLE_OUTPUT}\nArea\nnow\nfail"));
    scratch
        .eval(&format!("{import} Two_D.Area(3)(tall);"))
        .fails(&["Two_D.Area: it is not written yet (it was given width = 3, Height = tall)"]);
}

#[test]
fn a_library_in_c() {
    let scratch = Scratch::default();
    let functions = ["--function", "area:width,count", "--function", "double:", "--function", "cast:type"];
    let created = createulc(&scratch, &[&["Plain", "dir", "--lang", "c"], &functions[..]].concat());
    let [build, try_it] = next_commands(&created);
    scratch.eval("import dir/Plain;").fails(&["build it first", "`make`"]);

    assert_builds_cleanly(&scratch, build);
    shell(&scratch, try_it).prints(&format!("{SAMPLE_OUTPUT}\narea\ndouble\ncast"));
    scratch.script("use.scr", r"import dir\Plain; write(Plain.sum(1)(2));").prints("3");
    scratch.eval("import dir/Plain; Plain.sum(1)(x);").fails(&["Plain.sum: `x` is not a number"]);
    scratch.eval("import dir/Plain; Plain.area(1)(2);").fails(&["Plain.area: it is not written yet"]);
    scratch.eval("import dir/Plain; Plain.area(1);").fails(&["takes 2 arguments"]);

    shell(&scratch, "make -C dir/Plain test").succeeds();
    scratch.write("dir/Plain/plain.c", replaced(&scratch.read("dir/Plain/plain.c"), "a + b", "a - b"));
    assert_ne!(shell(&scratch, "make -C dir/Plain clean test").status, Some(0));
}

#[test]
fn bad_library_names_are_refused() {
    for name in ["", "9lives", "My-Lib", "My Lib", "My.Lib", "..", "_hidden", "Zoë"] {
        assert_wrong_usage(&[name], "starts with a letter");
    }
    for name in ["Math", "math", "ARRAYLIST", "Peanut"] {
        assert_wrong_usage(&[name], "a bundled library has that name");
    }
    assert_wrong_usage(&["dir/MyLib"], "give the folder after the name");
    assert_wrong_usage(&["Main"], "the interpreter has that name");
    assert_wrong_usage(&["Plugin_SDK"], "the SDK's crate");
    assert_wrong_usage(&["init"], "entry point");
    assert_wrong_usage(&[&"A".repeat(65)], "at most 64");
}

#[test]
fn the_interpreters_reserved_words_are_refused() {
    let source = read("ppl-api/syntax/src/words.rs");
    let list = source.split_once("const RESERVED").unwrap().1.split_once("\n];").unwrap().0;
    let words: Vec<&str> = list.split('"').skip(1).step_by(2).collect();
    assert!(words.contains(&"switch"));
    words.iter().for_each(|word| assert_wrong_usage(&[word], "name"));
}

#[test]
fn bad_functions_are_refused() {
    for (language, function, message) in [
        ("rust", "2d:a", "a function's name starts with a letter"),
        ("rust", "f:a,,b", "a parameter's name starts with a letter"),
        ("rust", "f:a,a", "it has one of that name already"),
        ("rust", "sum:a", "has a function `sum` already"),
        ("c", "help", "has a function `help` already"),
        ("rust", "match:a", "`match` cannot name a function: it is a keyword of Rust"),
        ("rust", "f:type", "`type` cannot name a parameter of `f`: it is a keyword of Rust"),
        ("rust", "f:None", "the library's code uses that name"),
        ("c", "f:int", "it is a keyword of C"),
        ("c", "f:call", "the library's code uses that name"),
    ] {
        assert_wrong_usage(&["MyLib", "--lang", language, "--function", function], message);
    }
    assert_wrong_usage(&["MyLib", "--function", "f", "--function", "f:a"], "has a function `f` already");
}

#[test]
fn wrong_options_are_refused() {
    assert_wrong_usage(&[], "Usage: createulc");
    assert_wrong_usage(&["MyLib", "--lang", "cobol"], "rust, c");
    assert_wrong_usage(&["MyLib", "--sdk", "."], "holds no Cargo.toml of the crate `ppl-plugin-sdk`");
    assert_wrong_usage(
        &["MyLib", "--lang", "c", "--sdk", repository().to_str().unwrap()],
        "--sdk is for Rust",
    );
}

#[test]
fn nothing_is_overwritten() {
    let scratch = Scratch::default();
    scratch.write("Mine/src/lib.rs", "my work").write("Taken", "a file");
    createulc(&scratch, &["Mine"]).fails(&["`Mine` exists already"]);
    createulc(&scratch, &["Taken"]).fails(&["`Taken` exists already"]);
    createulc(&scratch, &["Other", "Taken"]).fails(&["cannot create `Taken`"]);
    assert_eq!([scratch.read("Mine/src/lib.rs"), scratch.read("Taken")], ["my work", "a file"]);
    assert_eq!(fs::read_dir(scratch.join("Mine")).unwrap().count(), 1);
}

#[test]
fn a_write_that_fails_leaves_nothing_behind() {
    let scratch = Scratch::default();
    shell(&scratch, "trap '' XFSZ; ulimit -f 4; createulc Big").fails(&["cannot create", "file too large"]);
    assert!(!scratch.join("Big").exists());
}
