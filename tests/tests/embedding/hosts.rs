//! Programs in C, C++ and C#: the examples, and those in tests/hosts, which check themselves.

use crate::header::exported_names;
use crate::installed::{alone, compile, mono, mono_with, prefix, shared_flags};
use ppl_tests::{Scratch, repository, run};
use std::fs;
use std::path::{Path, PathBuf};

pub fn example(file: &str) -> PathBuf {
    repository().join("examples/hosts").join(file)
}

pub fn expected(name: &str) -> String {
    fs::read_to_string(repository().join("tests/examples/hosts").join(name).with_extension("out")).unwrap()
}

fn self_checking(file: &str) -> PathBuf {
    repository().join("tests/hosts").join(file)
}

fn build(source: &Path) -> (Scratch, PathBuf) {
    let folder = Scratch::default();
    let host = compile(&folder, &[source], &shared_flags());
    (folder, host)
}

/// A few hash tables live as long as the process. Their pointers lead into the middle of a block, which
/// valgrind calls "possibly lost".
fn valgrind(source: &Path, arguments: &[PathBuf]) -> ppl_tests::Outcome {
    let (folder, host) = build(source);
    let options = [
        "--quiet",
        "--error-exitcode=9",
        "--leak-check=full",
        "--errors-for-leak-kinds=definite,indirect",
        "--show-leak-kinds=definite,indirect",
    ];
    run(alone(&folder, "valgrind").args(options).arg(host).args(arguments))
}

#[test]
fn c_with_the_shared_library() {
    let (folder, host) = build(&example("c/shipping.c"));
    run(alone(&folder, &host).arg(example("c/prices.scr"))).prints(&expected("shipping"));
    run(alone(&folder, &host).arg("missing.scr")).fails(&["missing.scr"]);
}

#[test]
fn c_passes_records_both_ways() {
    let (folder, host) = build(&example("c/rules.c"));
    run(alone(&folder, &host).arg(example("c/rules.scr"))).prints(&expected("rules"));
    folder.write("cheat.scr", "function discount_of(customer) { return 1; }");
    run(alone(&folder, &host).arg("cheat.scr")).fails(&["`discount_of` is protected"]);
}

#[test]
fn c_with_the_static_library_finds_plugins_beside_itself() {
    let folder = Scratch::default();
    let flags = [&prefix().join("lib/libppl.a").to_string_lossy(), "-ldl", "-lm"].map(str::to_owned);
    let host = compile(&folder, &[&example("c/shipping.c")], &flags);
    run(alone(&folder, &host).arg(example("c/prices.scr"))).fails(&["cannot find the library `Math`"]);
    std::os::unix::fs::symlink(prefix().join("lib/ppl"), folder.join("plugins")).unwrap();
    run(alone(&folder, &host).arg(example("c/prices.scr"))).prints(&expected("shipping"));
}

#[test]
fn null_pointers_and_bad_text_give_a_status_in_every_function() {
    let source = fs::read_to_string(self_checking("misuse.c")).unwrap();
    let is_called =
        |name: &String| source.contains(&format!("{name}(")) || source.contains(&format!("({name},"));
    assert_eq!(exported_names().iter().find(|name| !is_called(name)), None);
    let (folder, host) = build(&self_checking("misuse.c"));
    assert_eq!(run(&mut alone(&folder, host)).prints("passed").stderr, "");
}

#[test]
fn data_and_functions_cross_by_handle() {
    let (folder, host) = build(&self_checking("handles.c"));
    assert_eq!(run(&mut alone(&folder, host)).prints("passed").stderr, "");
}

#[test]
fn scripts_are_interpreted_where_executable_memory_is_refused() {
    let (folder, host) = build(&self_checking("compiling.c"));
    let report = run(alone(&folder, host).arg("refused")).succeeds().stdout.clone();
    assert!(report.contains("is not compiled: the system refuses memory for machine code"), "{report}");
    assert_eq!(report.lines().count(), 1);
}

#[test]
fn interpreters_free_their_compiled_code() {
    // Unoptimised, Cranelift takes some thirty times as long.
    let count = if cfg!(debug_assertions) { 300 } else { 10_000 };
    let (folder, host) = build(&self_checking("compiling.c"));
    run(alone(&folder, host).arg(count.to_string()))
        .prints(&format!("{count} compiled, and memory grew by next to nothing"));
}

#[test]
fn the_standard_streams_are_used_only_when_asked_for() {
    let (folder, host) = build(&self_checking("stdio.c"));
    let long_line = "é".repeat(500);
    let outcome =
        ppl_tests::run_with_input(&mut alone(&folder, host), format!("{long_line}\r\nlast").as_bytes());
    outcome.prints(&format!("{long_line}\nlast")).says(&["loud"]);
    assert!(!outcome.stderr.contains("quiet"));
}

#[test]
fn shell_gives_all_its_output_whatever_the_host_does_with_signals() {
    let (folder, host) = build(&self_checking("signals.c"));
    run(&mut alone(&folder, host)).prints("a\nb");
}

#[test]
#[ignore = "needs valgrind"]
fn c_is_clean_under_valgrind() {
    valgrind(&example("c/shipping.c"), &[example("c/prices.scr")]).prints(&expected("shipping"));
    valgrind(&example("c/rules.c"), &[example("c/rules.scr")]).prints(&expected("rules"));
    valgrind(&self_checking("misuse.c"), &[]).prints("passed");
    valgrind(&self_checking("handles.c"), &[]).prints("passed");
}

#[test]
#[ignore = "needs g++"]
fn cpp_example() {
    let (folder, host) = build(&example("cpp/alarms.cpp"));
    run(&mut alone(&folder, host)).prints(&expected("alarms"));
}

#[test]
#[ignore = "needs g++ and valgrind"]
fn cpp_wrapper() {
    valgrind(&self_checking("wrapper.cpp"), &[]).prints("passed");
}

#[test]
#[ignore = "needs mono-mcs"]
fn csharp_example() {
    run(&mut mono(&Scratch::default(), &example("csharp/Invoices.cs"))).prints(&expected("Invoices"));
}

#[test]
#[ignore = "needs mono-mcs"]
fn csharp_wrapper_needs_only_the_two_files_of_the_first_release() {
    let wrapper = ["Ppl.cs", "PplNative.cs"].map(|file| prefix().join("include").join(file));
    run(&mut mono_with(&Scratch::default(), &self_checking("Wrapper.cs"), &wrapper)).prints("passed");
}

#[test]
#[ignore = "needs mono-mcs"]
fn csharp_types_and_objects() {
    run(&mut mono(&Scratch::default(), &self_checking("Typed.cs"))).prints("passed");
}
