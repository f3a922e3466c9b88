use crate::{cppl, shell};
use ppl_tests::*;

#[test]
fn all_that_follows_the_file_is_the_scripts() {
    let scratch = Scratch::default();
    scratch.write("echo.scr", r#"write("%1%|$2$|%3%");"#);
    run(&mut scratch.cppl(&["echo.scr", "--help", "two words", "-e"])).prints("--help|two words|-e");
    run(&mut scratch.cppl(&["echo.scr", "one"])).fails(&["echo.scr:1:", "$2$"]);
}

#[test]
fn texts_run_in_order_on_the_same_data() {
    cppl(&["-e", "var(n[20])", "--eval", "write(+(n)(1))"]).prints("21");
    cppl(&["--code", "scr", "-e", "write#(6 * 7)"]).prints("42");
    let failed = cppl(&["-e", "write(a)", "-e", "writ(b)", "-e", "write(c)"]);
    assert_eq!(failed.fails(&["<text>:1:1", "did you mean `write`?"]).stdout, "a\n");
}

#[test]
fn an_extension_wins_over_the_notation_that_is_set() {
    let scratch = Scratch::default();
    scratch.write("sum.ppl", "write#(1 + 2)").write("sum", "write#(1 + 2)");
    run(&mut scratch.cppl(&["--code", "scr", "sum.ppl"])).prints("1 + 2");
    run(&mut scratch.cppl(&["--code", "scr", "sum"])).prints("3");
    run(&mut scratch.cppl(&["sum"])).prints("1 + 2");
}

#[test]
fn check_parses_and_runs_nothing() {
    let scratch = Scratch::default();
    scratch.write("good.scr", "write(ran); unknown($1$);").write("bad.scr", "write(ran);\nvar = ;");
    scratch.write("other.pnt", "main() { }");
    run(&mut scratch.cppl(&["--check", "good.scr"])).prints("");
    assert_eq!(run(&mut scratch.cppl(&["--check", "bad.scr"])).fails(&["bad.scr:2:"]).stdout, "");
    run(&mut scratch.cppl(&["--check", "other.pnt"])).fails(&["only .ppl and .scr", "other.pnt"]);
}

#[test]
fn help_and_version_go_to_the_output() {
    cppl(&["--version"]).prints(concat!("cppl ", env!("CARGO_PKG_VERSION")));
    assert!(cppl(&["--libraries"]).succeeds().stdout.lines().any(|line| line.starts_with("Excel ")));
    let manual = std::fs::read_to_string(repository().join("docs/cppl.md")).unwrap();
    let help = cppl(&["--help"]).succeeds().stdout.clone();
    let options: Vec<_> = help.split_whitespace().filter(|word| word.starts_with("--")).collect();
    assert!(options.len() >= 10, "{help}");
    options.iter().for_each(|option| assert!(manual.contains(option), "docs/cppl.md lacks {option}"));
}

#[test]
fn wrong_usage_is_status_2() {
    for arguments in [
        &["--unknown"][..],
        &["-e"],
        &["--code", "lua"],
        &["--check"],
        &["-e", "write(1)", "file.scr"],
        &["--libraries", "file.scr"],
        &["--max-steps", "many"],
        &["--max-memory", "5X"],
        &["--max-memory", "99999999999999G"],
        &["--max-depth", "-1"],
    ] {
        let outcome = cppl(arguments);
        assert_eq!((outcome.says(&["error:"]).status, &*outcome.stdout), (Some(2), ""), "{arguments:?}");
    }
}

#[test]
fn a_file_that_cannot_run_is_status_1() {
    let scratch = Scratch::default();
    scratch.write("notes.txt", "write(1);").write("folder.scr/file", "");
    run(&mut scratch.cppl(&["absent.scr"])).fails(&["`absent.scr`", "no such file"]);
    run(&mut scratch.cppl(&["absent.pnt"])).fails(&["`absent.pnt`", "no such file"]);
    run(&mut scratch.cppl(&["folder.scr"])).fails(&["`folder.scr`", "directory"]);
    run(&mut scratch.cppl(&["notes.txt"])).fails(&["`notes.txt` is not a PPL script"]);
}

#[test]
fn exit_is_success_and_a_language_may_choose_the_status() {
    scr("write(before); exit; write(after);").prints("before");
    assert_eq!(Scratch::default().script("status.lpp", "return 7").status, Some(7));
}

#[test]
fn each_limit_has_an_option_and_0_lifts_it() {
    let limited = |option, value, text| cppl(&["--code", "scr", option, value, "-e", text]);
    let rounds = "for (i, 0, 5000) { } write(done);";
    let calls = "function f(n) { if (n > 0) { call f(n - 1); } } call f(500); write(done);";
    let elements = "array a[1000000]; write(done);";
    for (option, too_little, enough, text, message) in [
        ("--max-steps", "4000", "6000", rounds, "4000 steps"),
        ("--max-depth", "400", "600", calls, "400 deep"),
        ("--max-memory", "1M", "64mb", elements, "memory limit"),
    ] {
        limited(option, too_little, text).fails(&[message]);
        limited(option, enough, text).prints("done");
        limited(option, "0", text).prints("done");
    }
}

#[test]
fn the_sandbox_runs_the_file_but_gives_it_no_others() {
    let scratch = Scratch::default();
    for statement in ["shell(echo > made.data)", "savedata(made.data)", "File.WriteAllText(a)(made.data)"] {
        scratch.write("test.scr", format!("write(Math.Sqrt(9)); {statement};"));
        assert_eq!(run(&mut scratch.cppl(&["--sandbox", "test.scr"])).fails(&["sandbox"]).stdout, "3\n");
        assert!(!scratch.join("made.data").exists());
    }
}

#[test]
fn a_script_can_be_a_command() {
    let scratch = Scratch::default();
    scratch.write("greet.scr", "#!/usr/bin/env cppl\nwrite#(\"hello {0}\", %1%);\nwrit(1);");
    scratch.write("plain", "#!/usr/bin/env cppl\nwrite(*(%1%)(2));");
    scratch.write("infix", "#!/usr/bin/env -S cppl --code scr\nwrite#(%1% * 3);");
    // Copies, because a file cannot run while a process that another test has forked has it open.
    shell(&scratch, "mkdir bin && cp greet.scr plain infix bin && chmod +x bin/*").succeeds();
    assert_eq!(shell(&scratch, "bin/greet.scr you").fails(&["greet.scr:3:1"]).stdout, "hello you\n");
    shell(&scratch, "bin/plain 4 && bin/infix 4").prints("8\n12");
}

#[test]
fn the_encoding_is_a_default_for_scripts_data_and_input() {
    let scratch = Scratch::default();
    // In code page 866, which is never guessed, these bytes are "да".
    scratch.write("old.txt", b"\xA4\xA0").write("old.data", b"(a [\xA4\xA0])").write("new.txt", "нет");
    let script = b"write(\xA4\xA0); rd old.data; write(a); write(readline());
        write(File.ReadAllText(old.txt)); write(File.ReadAllText(new.txt));";
    let mut command = scratch.write("old.scr", script).cppl(&["--encoding", "cp866", "old.scr"]);
    assert_eq!(run_with_input(&mut command, b"\xA4\xA0\n").prints("да\nда\nда\nда\nнет").stderr, "");
    run(&mut scratch.cppl(&["-e", "readdata(old.data)()(cp866); write(a)"])).prints("да");
    run(&mut scratch.cppl(&["-e", "readdata(old.data)()(elvish)"])).fails(&["`elvish`", "windows-1251"]);
    assert_eq!(run(&mut scratch.cppl(&["--encoding", "elvish"])).says(&["cp866"]).status, Some(2));
}

#[test]
fn a_time_limit_ends_loops_sleep_the_shell_and_waiting_for_input() {
    for script in
        ["for () {}", "sleep(1000000);", "shell(\"sleep 1000\");", "try { for () {} } catch { for () {} }"]
    {
        cppl(&["--max-time", "0.2", "--code", "scr", "-e", script]).fails(&["time limit of 0.2 seconds"]);
    }
    let never_written = "mkfifo input; cppl --max-time 0.2 -e 'write(readline())' <> input";
    shell(&Scratch::default(), never_written).fails(&["time limit"]);
    cppl(&["--max-time", "100", "-e", "write(done)"]).prints("done");
}

#[test]
fn strict_makes_a_misspelt_name_an_error() {
    let script = "var total = 1; write(totl);";
    cppl(&["--code", "scr", "-e", script]).prints("totl");
    cppl(&["--strict", "--code", "scr", "-e", script]).fails(&["`totl`", "`total`"]);
}

#[test]
fn a_script_chooses_its_status() {
    shell(&Scratch::default(), "cppl -e 'exit(7)'; echo $?").prints("7");
}
