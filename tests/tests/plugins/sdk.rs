//! Every feature of the SDK against the real interpreter, through the fixture `Probe`.

use crate::fixtures::*;
use ppl::ffi::{PPL_OK, ppl_add_plugin_dir};
use ppl_commands::interpreter::Interpreter;
use ppl_tests::{Outcome, Scratch, run, run_with_input};
use std::ffi::CString;
use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

fn with_probe() -> Scratch {
    let scratch = Scratch::default();
    scratch.install("Probe", probe());
    scratch
}

fn script(scratch: &Scratch, options: &[&str], text: &str) -> Command {
    let mut command = scratch.write("test.scr", format!("import Probe; {text}")).on_path(options);
    command.arg("test.scr");
    command
}

fn probing(text: &str) -> Outcome {
    run(&mut script(&with_probe(), &[], text))
}

#[test]
fn arguments_are_converted() {
    probing(r#"write(Probe.typed(1.50)(9007199254740993)(TRUE)("a b")); write(Probe.typed(1)(2)(false)(007)(3)(x)(4));"#)
        .prints("1.5 9007199254740993 true a b None []\n1 2 false 007 Some(3) [x|4]");
    probing(r#"write(Probe.half(8)); write(Probe.part("żółw!")(1)(3)); write(Probe.shout(12));"#)
        .prints("4\nółw\n12!");
}

#[test]
fn wrong_arguments_name_the_function_and_the_parameter() {
    for (call, message) in [
        ("typed(x)(2)(true)(w)", "Probe.typed: `number` must be a number, not `x`"),
        ("typed(1)(2.5)(true)(w)", "`whole` must be a 64-bit integer, not `2.5`"),
        ("typed(1)(2)(yes)(w)", "`flag` must be true or false, not `yes`"),
        ("typed(1)", "takes at least 4 arguments, but 1 was given"),
        ("half(3)", "Probe.half: `number` must be even, not `3`"),
        ("grow(absent)(1)", "there is no array named `absent`"),
        ("shape(absent)", "there is no storage named `absent`"),
        ("refuse()", "help: ask again tomorrow"),
        ("typde()", "did you mean `Probe.typed`?"),
    ] {
        probing(&format!("Probe.{call};")).fails(&[message, "test.scr:1:"]);
    }
}

#[test]
fn help_comes_from_the_declaration() {
    assert!(probing("Probe.help;").succeeds().stdout.starts_with("help\ntyped\nhalf\n"));
    probing("Probe.help(typed);").prints(
        "Probe.typed(number)(whole)(flag)(word)[(maybe)](more)...\n    Shows its arguments.\n    \
         Example: write(Probe.typed(1)(2)(true)(x));",
    );
}

#[test]
fn each_interpreter_has_its_own_state() {
    let scratch = with_probe();
    let folder = CString::new(scratch.join("lib").to_str().unwrap()).unwrap();
    let [first, second] = [(); 2].map(|()| {
        let interpreter = Interpreter::with_bundled_libraries().ok().unwrap();
        // SAFETY: the interpreter and the text outlive the call.
        assert_eq!(unsafe { ppl_add_plugin_dir(interpreter.handle(), folder.as_ptr()) }, PPL_OK);
        assert!(interpreter.eval("import Probe; var(count);").is_ok());
        interpreter
    });
    let counts = [&first, &first, &second, &first].map(|interpreter| {
        assert!(interpreter.eval("set(count)(Probe.next());").is_ok());
        interpreter.variable(c"count")
    });
    assert_eq!(counts, ["101", "102", "101", "103"]);
}

#[test]
fn a_library_is_closed_by_init_and_at_the_end() {
    probing("Probe.loud(); import Probe; write(Probe.next());").prints("101\nclosed");
    let input = b"import Probe;\nProbe.loud();\nProbe.next();\ninit;\nimport Probe;\nwrite(Probe.next());\n";
    let printed = run_with_input(&mut with_probe().on_path(&["--code", "scr"]), input);
    assert!(printed.succeeds().stdout.ends_with("closed\n101\n"), "{printed:?}");
}

#[test]
fn arrays_are_read_filled_and_resized() {
    probing(
        "array a[] = {1, 2, 3}; Probe.put(a)(0)(first)(one); Probe.reverse(a)(b); Probe.reverse(a)(a);
         Probe.grow(b)(5); write(length(b)); write(b[2]); write(b[2].name); write(a[0]);",
    )
    .prints("5\none\nfirst\n3");
    probing("array a[2]; Probe.put(a)(2)(k)(v);").fails(&["Probe.put: index 2 is outside the array"]);
    probing("array a[2]; Probe.grow(a)(1000000000000);").fails(&["memory limit"]);
}

#[test]
fn storage_is_created_and_read() {
    probing("Probe.table(t)(2)(3); write(Probe.shape(t)); write(sget(t)(1)(2));").prints("[2, 3]\n5");
}

#[test]
fn variables_are_found_set_and_created() {
    probing(
        r#"var v = 1; array a[2]; createnode N; Probe.table(t)(1)(1);
           Probe.assign("v")(2)(false); Probe.assign("N.w")(3)(true);
           write(Probe.kind("v")); write(Probe.kind("N.w")); write(Probe.kind(a));
           write(Probe.kind(t)); write(Probe.kind("N")); write(Probe.kind(other));"#,
    )
    .prints("variable 2\nvariable 3\narray of 2\nstorage\nnode\nmissing");
    probing("Probe.assign(absent)(1)(false);").fails(&["Probe.assign", "`absent`"]);
    probing(r#"const c = 1; Probe.assign("c")(2)(false);"#).fails(&["Probe.assign", "constant"]);
}

#[test]
fn a_library_prints_warns_and_reads() {
    run_with_input(&mut script(&with_probe(), &[], "Probe.talk();"), b"Ann\n")
        .prints("name? hello, Ann")
        .says(&["warning: Probe.talk: it is late", "test.scr:1"]);
}

#[test]
fn paths_follow_the_interpreters_rules() {
    let scratch = with_probe();
    scratch.write("Data/In.txt", b"\xFF\xFEh\0i\0");
    let text = r#"Directory.SetCurrentDirectory(Data); write(Probe.copy("in.txt")("..\Data\out.txt"));"#;
    let printed = run(&mut script(&scratch, &[], text));
    assert!(std::path::Path::new(printed.succeeds().stdout.trim()).is_absolute());
    assert_eq!(scratch.read("Data/out.txt"), "hi");
    probing(r#"Probe.copy("absent.txt")("b");"#).fails(&["Probe.copy: cannot read `absent.txt`"]);
    probing(r#"write(Probe.shell("echo hi; exit 3"));"#).prints("hi\n3");
}

#[test]
fn the_sandbox_holds_for_a_library_that_was_imported_before_it() {
    let (scratch, interpreter) = (with_probe(), Interpreter::with_bundled_libraries().ok().unwrap());
    let [folder, from, to] =
        ["lib", "in.txt", "out.txt"].map(|name| scratch.join(name).display().to_string());
    scratch.write("in.txt", "text");
    assert!(interpreter.eval(&format!("import \"{folder}/Probe\";")).is_ok());
    // SAFETY: the interpreter outlives the call.
    assert_eq!(unsafe { ppl::ffi::ppl_set_sandbox(interpreter.handle(), true) }, PPL_OK);
    for text in [format!("Probe.copy({from:?})({to:?});"), format!("Probe.shell(\"touch {to}\");")] {
        assert!(interpreter.eval(&text).unwrap_err().report.contains("sandbox"));
    }
    assert!(!scratch.join("out.txt").exists());
}

#[test]
fn a_library_calls_the_script_and_other_libraries() {
    probing(r#"function twice(x) { return x * 2; } write(Probe.call(twice)(4)); write(Probe.call("Math.Sqrt")(81));"#)
        .prints("8\n9");
    let scratch = with_probe();
    let text = r#"write(Probe.load(Mine)("Mine.answer"));"#;
    run(&mut script(scratch.small("lib", "Mine", &[]), &[], text)).prints("false true");
}

#[test]
fn an_error_in_a_callback_keeps_its_place_or_can_be_caught() {
    let failing = "\nfunction bad() { Math.Sqrt(x); }\n";
    probing(&format!("{failing}Probe.call(bad);")).fails(&["Math.Sqrt", "test.scr:2:", "bad"]);
    let caught = probing(&format!("{failing}write(Probe.attempt(bad)); write(after);"));
    assert!(caught.succeeds().stdout.starts_with("caught: Math.Sqrt") && caught.stdout.ends_with("after\n"));
}

#[test]
fn a_function_that_fails_under_a_language_is_named() {
    let scratch = Scratch::default();
    scratch.write("a.pnt", "#load <Math>\nmain() { Math::Sqrt(\"x\"); }");
    run(scratch.command(ppl_tests::built().join("cppl")).arg("a.pnt"))
        .fails(&["error: Math.Sqrt: ", "a.pnt:2:"]);
}

#[test]
fn a_library_is_entered_again() {
    let count_down =
        "function down(n) { if (n == 0) { return Probe.next(); } return Probe.call(down)(n - 1); }";
    probing(&format!("{count_down} write(down(50));")).prints("101");
    probing(&format!("{count_down} write(down(-1));")).fails(&["deep"]);
    probing("function again() { Probe.next(); } Probe.holding(again);").fails(&["using its state"]);
}

#[test]
fn limits_and_exit_cannot_be_swallowed() {
    let limited = |option: &str, text: &str| {
        let outcome = run(&mut script(&with_probe(), &[option], &format!("{text} write(survived);")));
        assert!(!outcome.stdout.contains("survived"), "{outcome:?}");
        outcome
    };
    limited("--max-steps=5000", "write(Probe.stubborn());").fails(&["limit of 5000 steps"]);
    limited("--max-steps=5000", "function spin() { for (i, 0, 1E9) { } } Probe.attempt(spin);")
        .fails(&["limit of 5000 steps"]);
    limited("--max-memory=1M", "Probe.hold(2000000);").fails(&["memory limit"]);
    let ended = limited("--max-steps=0", "function leave() { Probe.quit(7); } Probe.attempt(leave);");
    assert_eq!((ended.status, &*ended.stderr), (Some(7), ""));
}

#[test]
fn held_memory_counts_until_it_is_released() {
    let holding = |text| run(&mut script(&with_probe(), &["--max-memory=1M"], text));
    holding("Probe.hold(600000); Probe.release(600000); write(Probe.hold(600000));").prints("true");
    holding("Probe.hold(600000); Probe.hold(600000);").fails(&["memory limit"]);
}

#[test]
fn an_interrupt_cannot_be_swallowed() {
    let scratch = with_probe();
    let mut command = script(&scratch, &[], "write(Probe.stubborn());");
    ppl_tests::interruptible(&mut command);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let (mut output, mut printed) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    output.read_line(&mut printed).unwrap();
    // SAFETY: the process is this test's child, and has not been waited for.
    unsafe { libc::kill(child.id() as libc::pid_t, libc::SIGINT) };
    output.read_to_string(&mut printed).unwrap();
    let signal = std::os::unix::process::ExitStatusExt::signal(&child.wait().unwrap());
    assert_eq!((signal, &*printed), (Some(libc::SIGINT), "waiting\n"));
}

#[test]
fn a_users_language_runs_files_of_its_extension() {
    let scratch = with_probe();
    scratch.write("main.STEPS", "say got $\r\nask\r\nstatus 3\r\n").write("spin.steps", "spin");
    let outcome = run_with_input(&mut scratch.on_path(&["main.STEPS", "a", "b"]), b"typed\n");
    assert_eq!((outcome.status, &*outcome.stdout), (Some(3), "got a+b\ntyped\n"));

    run(&mut script(&scratch, &[], r#"write(Probe.run("main.STEPS")(x));"#)).prints("got x\nno input\n3");
    run(&mut scratch.on_path(&["--max-steps=5000", "spin.steps"])).fails(&["limit of 5000 steps"]);
    run(&mut scratch.cppl(&["spin.steps"])).fails(&["not a PPL script"]);
}

#[test]
fn its_errors_have_a_place_and_frames() {
    let scratch = with_probe();
    scratch
        .write("main.steps", "say first\nrun inner.steps\n")
        .write("inner.steps", "say second\nsya third\n");
    let outcome = run(&mut scratch.on_path(&["main.steps"]));
    outcome.fails(&["error: unknown step", "inner.steps:2:1", "sya third", "^^^", "did you mean `say`?"]);
    assert_eq!(outcome.says(&["main.steps:2"]).stdout, "first\nsecond\n");
}
