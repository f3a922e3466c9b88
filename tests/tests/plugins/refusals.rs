//! Each library here is really broken. The host says so in a few lines, and carries on.

use crate::fixtures::*;
use ppl::ffi::*;
use ppl_commands::interpreter::Interpreter;
use ppl_tests::{Scratch, run, run_with_input};
use std::ffi::CString;

/// At a prompt, importing the library fails each time in the same short way, with these parts and a remedy.
#[track_caller]
fn assert_refused(scratch: &Scratch, library: &str, parts: &[&str]) {
    let input = format!("import {library};\nimport {library};\nwrite(Math.Sqrt(49));\n");
    let outcome = run_with_input(&mut scratch.on_path(&["--code", "scr"]), input.as_bytes());
    let name = library.rsplit('/').next().unwrap();
    outcome.fails(parts).says(&[&format!("library `{name}`"), "help: "]);
    assert_eq!(outcome.stdout, "7\n");
    assert_eq!(outcome.stderr.matches(parts[0]).count(), 2, "{}", outcome.stderr);
    assert!(outcome.stderr.lines().count() <= 2 * 9, "{}", outcome.stderr);
}

fn with_frozen(variant: &str, source: &str, abi: &str) -> Scratch {
    let scratch = Scratch::default();
    scratch.install("Frozen", &plugin_on_abi(variant, source, abi));
    scratch
}

#[test]
fn a_missing_library() {
    let scratch = Scratch::default();
    let looked = format!("looked for {} in {}", file_name("Absent"), scratch.join("lib").display());
    assert_refused(&scratch, "Absent", &["cannot find", &looked, "PPL_PATH"]);
    assert_refused(scratch.small("lib", "Shapes", &[]), "Shaeps", &["did you mean `Shapes`?"]);
}

#[test]
fn a_shared_library_that_is_no_plugin_is_not_run() {
    let source = "#include <stdlib.h>\n__attribute__((constructor)) void start(void) { abort(); }\n";
    let scratch = Scratch::default();
    assert_refused(scratch.compile("lib", "Other", source, &[]), "Other", &["not a PPL plugin", "createulc"]);
}

#[test]
fn a_text_file() {
    let scratch = Scratch::default();
    scratch.write(&format!("lib/{}", file_name("Notes")), "Remember to build the library.\n".repeat(9));
    assert_refused(&scratch, "Notes", &["not a PPL plugin", &file_name("Notes")]);
}

#[test]
fn a_truncated_file() {
    let (scratch, whole) = (Scratch::default(), std::fs::read(probe()).unwrap());
    for length in [0, 3, 40, 64, 700, 4096, 100_000, whole.len() / 2, whole.len() - 1] {
        scratch.write(&format!("lib/{}", file_name("Probe")), &whole[..length]);
        assert_refused(&scratch, "Probe", &["truncated", "copy it again"]);
    }
}

#[test]
fn a_file_for_another_processor() {
    const MACHINE: usize = 18;
    let (scratch, mut bytes) = (Scratch::default(), std::fs::read(probe()).unwrap());
    bytes[MACHINE] ^= 0x40;
    scratch.write(&format!("lib/{}", file_name("Probe")), bytes);
    assert_refused(&scratch, "Probe", &["it is for another processor", "for this system"]);
}

#[test]
fn an_undefined_symbol() {
    let scratch = Scratch::default();
    assert_refused(scratch.small("lib", "Loose", &["UNDEFINED_SYMBOL"]), "Loose", &["absent_function"]);
}

#[test]
fn another_abi_version() {
    let parts = ["built for plugin ABI 2, and this interpreter has 1", "rebuild it"];
    assert_refused(Scratch::default().small("lib", "Next", &["VERSION=2"]), "Next", &parts);

    let abi = replaced(&fixture("abi_v1.rs"), "\"1.0.0\"", "\"2.0.0\"");
    assert_refused(&with_frozen("version", &fixture("frozen.rs"), &abi), "Frozen", &parts);
}

#[test]
fn another_layout() {
    let changes = [
        ("field", "pub flags: u32", "pub flags: u64"),
        ("signature", "milliseconds: f64", "milliseconds: u64"),
    ];
    for (variant, old, new) in changes {
        let scratch = with_frozen(variant, &fixture("frozen.rs"), &replaced(&fixture("abi_v1.rs"), old, new));
        assert_refused(&scratch, "Frozen", &["layout of its types", "rebuild it"]);
    }
}

#[test]
fn a_symbol_that_only_has_the_name_of_a_plugin() {
    let scratch = Scratch::default();
    scratch.compile("lib", "Hollow", "const char ppl_plugin_Hollow[512] = \"something else\";\n", &[]);
    assert_refused(&scratch, "Hollow", &["layout of its types"]);
}

#[test]
fn a_failing_constructor() {
    let failure = "let _ = module; RResult::RErr(abi_stable::library::RootModuleError::Unwound)";
    let source = replaced(&fixture("frozen.rs"), "RResult::ROk(unsafe { module.0.cast() })", failure);
    let scratch = with_frozen("constructor", &source, &fixture("abi_v1.rs"));
    assert_refused(&scratch, "Frozen", &["failed to start: its constructor failed"]);

    scratch.install("Reluctant", probe()).install("Fragile", probe());
    assert_refused(&scratch, "Reluctant", &["failed to start: no licence file was found"]);
    assert_refused(&scratch, "Fragile", &["failed to start: the library has a bug: the table is empty"]);

    assert_refused(scratch.small("lib", "Busy", &["FAILING_OPEN"]), "Busy", &["the device is busy"]);
    scratch.small("lib", "Mute", &["THEN=return PPL_CALL_FAILED"]);
    assert_refused(&scratch, "Mute", &["it gave no reason"]);
}

#[test]
fn wrong_declarations() {
    let function = |arguments: &str| format!("THEN=ppl_declare_function(call, {arguments}, \"\")");
    let language = |extension: &str, function: &str| {
        format!("THEN=host->declare_language(call, ppl_str({extension:?}), ppl_str({function:?}))")
    };
    for (definition, message) in [
        (function(r#""answer", "", 0, 0, answer"#), "it declares `answer` twice"),
        (function(r#""help", "", 0, 0, answer"#), "`help` cannot name a function"),
        (function(r#""a b", "", 0, 0, answer"#), "`a b` cannot name a function"),
        (function(r#""empty", "", 0, 0, NULL"#), "`empty` has no code"),
        (function(r#""odd", "", 2, 1, answer"#), "`odd` takes at least 2 arguments and at most 1"),
        (language("abc", "absent"), "`absent` runs files but is not declared"),
        (language("abc", "answer"), "`answer` runs files but takes no argument"),
        (language("SCR", "answer"), "`scr` cannot be the extension of a plugin's language"),
        (language("tar.gz", "answer"), "`tar.gz` cannot be the extension"),
        ("THEN=ppl_declare_library(call, \"Second\", \"\")".to_owned(), "it declares two libraries"),
    ] {
        assert_refused(Scratch::default().small("lib", "Sloppy", &[&definition]), "Sloppy", &[message]);
    }
}

#[test]
fn a_file_that_is_named_after_another_library() {
    let scratch = Scratch::default();
    scratch
        .small("elsewhere", "Real", &[])
        .install("Alias", &scratch.join("elsewhere").join(file_name("Real")));
    assert_refused(&scratch, "Alias", &["its file holds the library `Real`"]);
    assert_refused(scratch.install("Probe", probe()), "probe", &["holds the library `Probe`"]);
}

#[test]
fn a_name_that_the_interpreter_uses() {
    for name in ["Main", "write"] {
        assert_refused(Scratch::default().small("lib", name, &[]), name, &["the interpreter uses that name"]);
    }
}

#[test]
fn a_second_library_of_one_name() {
    let scratch = Scratch::default();
    scratch.small("one", "Twin", &[]).small("two", "Twin", &["ANSWER=2"]).small("two", "Math", &[]);
    let input = b"import one/Twin;\nimport two/Twin;\nimport one/Twin;\nwrite(Twin.answer());\n";
    let outcome = run_with_input(&mut scratch.cppl(&["--code", "scr"]), input);
    outcome.fails(&["library `Twin`: another library of that name is imported already", "another name"]);
    assert_eq!((&*outcome.stdout, outcome.stderr.matches("error").count()), ("1\n", 1));

    assert_refused(&scratch, "two/Math", &["imported already"]);
}

#[test]
fn a_name_that_the_host_program_uses() {
    unsafe extern "C" fn nothing(_: *mut ppl_t, _: usize, _: *mut std::ffi::c_void) -> ppl_status_t {
        PPL_OK
    }
    let (scratch, interpreter) = (Scratch::default(), Interpreter::with_bundled_libraries().ok().unwrap());
    let folder = CString::new(scratch.small("lib", "Game", &[]).join("lib").to_str().unwrap()).unwrap();
    let (ppl, name, no_user) = (interpreter.handle(), c"Game.score".as_ptr(), std::ptr::null_mut());
    // SAFETY: the interpreter and the texts outlive the calls.
    unsafe {
        assert_eq!(ppl_add_plugin_dir(ppl, folder.as_ptr()), PPL_OK);
        assert_eq!(
            ppl_register_function(ppl, name, 0, 0, c"".as_ptr(), Some(nothing), no_user, None),
            PPL_OK
        );
    }
    let report = interpreter.eval("import Game;").unwrap_err().report;
    assert!(report.contains("library `Game`: functions of the host program use that name"), "{report}");
}

#[test]
fn a_panic_is_an_error_of_the_script() {
    let scratch = Scratch::default();
    let input = b"import Probe;\nwrite(Probe.crash(5));\nwrite(Probe.crash(1));\n";
    let mut prompt = scratch.install("Probe", probe()).on_path(&["--code", "scr"]);
    let outcome = run_with_input(prompt.env("RUST_BACKTRACE", "1"), input);
    outcome.fails(&["Probe.crash: the library has a bug: index out of bounds", "<stdin>:2:"]);
    assert_eq!(outcome.stdout, "2\n");
    assert!(
        !["thread", "backtrace", "lib.rs"].iter().any(|word| outcome.stderr.contains(word)),
        "{outcome:?}"
    );
}

#[test]
fn a_wrong_request_from_c_is_an_error_of_the_script() {
    for (request, message) in [
        ("give(call, NULL)", "the library passed a null pointer"),
        ("array_resize(call, 7, 1)", "the handle is not one of this interpreter's"),
        (r#"print(call, ppl_str("\xFF"))"#, "a text is not UTF-8"),
        (r#"give_extended(call, 3, ppl_str("x"))"#, "there is no argument 3 to extend"),
        ("declare_language(call, ppl_str(0), ppl_str(0))", "declarations belong in the plugin's start"),
    ] {
        Scratch::default()
            .small("lib", "Rash", &[&format!("REQUEST={request}")])
            .eval("import Rash; Rash.answer();")
            .fails(&[&format!("Rash.answer: {message}")]);
    }
}

#[test]
fn a_plugin_that_might_have_run_a_file_is_reported() {
    let (scratch, whole) = (Scratch::default(), std::fs::read(probe()).unwrap());
    scratch
        .write(&format!("lib/{}", file_name("Probe")), &whole[..whole.len() / 2])
        .write("a.steps", "say hi");
    run(&mut scratch.on_path(&["a.steps"]))
        .fails(&["warning: cannot import the library `Probe`: its file is truncated", "not a PPL script"]);
}
