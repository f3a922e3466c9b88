//! Texts, files and programs; their errors; output and input; and the folders.

use crate::host::*;
use ppl_tests::Scratch;
use std::cell::Cell;

fn parse(host: &Host, script: &str) -> Result<*mut ppl_program_t, ppl_status_t> {
    let mut program = null_mut();
    let status = api!(host, ppl_parse(c(script).as_ptr(), c"rule".as_ptr(), &raw mut program));
    assert_eq!(program.is_null(), status != PPL_OK);
    if status == PPL_OK { Ok(program) } else { Err(status) }
}

#[test]
fn both_notations_run_and_translate() {
    let host = Host::default();
    let translation = fetched(|value| api!(host, ppl_translate(c"var n = 6 * 7;".as_ptr(), value)));
    host.value("code ppl;");
    let mut code = PPL_CODE_SCR;
    ok(api!(host, ppl_get_code(&raw mut code)));
    assert_eq!(code, PPL_CODE_PPL);
    host.value(&translation);
    assert_eq!(host.value("+(n)(1);"), "43");
    ok(api!(host, ppl_interact(c"-(n)(2);".as_ptr(), null(), 1)));
    assert_eq!(host.output.take(), "result = 40");
}

#[test]
fn a_program_runs_many_times_in_its_own_interpreter_and_may_outlive_it() {
    let host = Host::default();
    let program = parse(&host, "return x * x;").unwrap();
    for x in [1.0, -3.0, 0.5] {
        let mut square = 0.0;
        ok(api!(host, ppl_set(c"x".as_ptr(), ppl_number(x))));
        ok(api!(host, ppl_run(program)));
        ok(api!(host, ppl_result_number(&raw mut square)));
        assert_eq!(square, x * x);
    }
    let other = Host::default();
    assert_eq!(api!(other, ppl_run(program)), PPL_MISUSE);
    drop(host);
    // SAFETY: it is freed once.
    unsafe { ppl_program_free(program) };
}

#[test]
fn unfinished_text_is_told_from_wrong_text_and_neither_runs() {
    let host = Host::default();
    assert_eq!(parse(&host, "if (1 < 2) {"), Err(PPL_INCOMPLETE));
    assert_eq!(parse(&host, "write(1);\nvar x = 1 +* 2;"), Err(PPL_SYNTAX_ERROR));
    assert!(host.error().place.starts_with("rule:2:"), "{:?}", host.error());
    assert_eq!(host.eval("write(1); var x = 1 +* 2;"), PPL_SYNTAX_ERROR);
    assert_eq!(host.output.take(), "");
}

#[test]
fn an_error_has_its_place_and_frames() {
    let folder = Scratch::default();
    let script = "function inner(x) {\n  return x * 2;\n}\nfunction outer(x) {\n  inner(x);\n}\nouter(%1%);";
    let host = Host::within(folder.write("job.scr", script));
    let error = host.failed(host.run_file("job.scr", &[c"many"]), "many");
    assert!(error.place.starts_with("job.scr:2:"), "{error:?}");
    assert_eq!(error.frames, ["inner:2", "outer:5", "main:7"]);
    assert!(error.status == PPL_ERROR && error.report.contains("return x * 2;"), "{error:?}");
    host.failed(host.run_file("missing.scr", &[]), "missing.scr");
    host.still_works();
}

#[test]
fn the_other_languages_run_and_fail_in_the_same_way() {
    let folder = Scratch::default();
    folder.write(
        "a.pnt",
        "half(n) {\n  return 10 / n;\n}\nmain(argc, argv[]) {\n  print(argv[1]);\n  half(0);\n}",
    );
    folder.write("a.lpp", "ext \"print\",[arguments[1]];\nthrow \"tantrum\";");
    folder.write("a.prep", "fine\n{unset}\n").write("b.prep", "$@UPCASE(fine)\n").write("b.lpp", "return 3;");
    let host = Host::within(&folder);
    for (file, cause, output) in
        [("a.pnt", "zero", "hi"), ("a.lpp", "tantrum", "hi"), ("a.prep", "unset", "")]
    {
        let error = host.failed(host.run_file(file, &[c"hi"]), cause);
        assert!(error.place.starts_with(&format!("{file}:2:")), "{error:?}");
        assert_eq!(host.output.take(), output);
    }
    assert_eq!(host.failed(host.run_file("a.pnt", &[c""]), "zero").frames, ["half:2", "main:6"]);
    ok(host.run_file("b.prep", &[]));
    assert_eq!(host.output.take(), "FINE");
    assert_eq!((host.run_file("b.lpp", &[]), api!(host, ppl_exit_code())), (PPL_EXIT, 3));
    host.still_works();
}

#[test]
fn exit_is_a_status() {
    let host = Host::default();
    assert_eq!(
        host.eval("var kept = 1; function leave() { write(bye); exit; } leave(); write(never);"),
        PPL_EXIT
    );
    assert_eq!(
        (api!(host, ppl_exit_code()), host.output.take(), host.get("kept")),
        (0, "bye".into(), "1".into())
    );
    assert_eq!(host.call("leave", &[]), PPL_EXIT);
    host.still_works();
}

#[test]
fn output_warnings_and_input_go_through_callbacks_in_order() {
    let host = Host::default();
    let (warned, asked, lines) =
        (host.output.clone(), host.output.clone(), Cell::new(Some(c"Zo\xc3\xab\xff\r\n")));
    host.on_text(ppl_set_warnings, move |text| {
        warned.add(if text.contains("twice") && text.ends_with('\n') { "warned" } else { text });
        true
    });
    host.on_input(move |purpose| {
        asked.add(format!("asked:{purpose}"));
        lines.take()
    });
    host.value("write(1); function twice() {} function twice() {} write(2); write(readline());");
    assert_eq!(host.output.take(), "1 warned 2 asked:0 Zoë\u{fffd}");
}

#[test]
fn refused_output_stops_the_script() {
    let host = Host::default();
    host.on_text(ppl_set_output, |_| false);
    assert_eq!(host.eval("for () { write(again); }"), PPL_OUTPUT_CLOSED);
    ok(api!(host, ppl_set_output(None, null_mut(), None)));
    assert_eq!(host.value("write(nowhere); return 1;"), "1");
}

#[test]
fn the_home_folder_has_the_configuration_and_scripts() {
    let folder = Scratch::default();
    let host = Host::within(folder.write("home/shared.scr", "write(from home);"));
    host.value("createnode Configuration; var Configuration.team = blue;");
    host.value("savedata(\"home/Configuration.data\")(Configuration); var old = 1;");
    ok(host.define("kept", |_, _| PPL_OK));
    host.failed(host.eval("readcode shared.scr;"), "shared.scr");
    ok(api!(host, ppl_set_home(c"home".as_ptr())));
    ok(api!(host, ppl_init_root()));
    host.value("kept(); write(isexist(old)); write(Configuration.team); readcode shared.scr;");
    assert_eq!(host.output.take(), "false blue from home");
}

#[test]
fn each_interpreter_has_its_own_current_directory() {
    let (before, folder) = (std::env::current_dir().unwrap(), Scratch::default());
    folder.write("name.txt", "outer").write("inner/name.txt", "inner");
    let (moved, stayed) = (Host::within(&folder), Host::within(&folder));
    moved.value("Directory.SetCurrentDirectory(inner);");
    for (host, name) in [(&moved, "inner"), (&stayed, "outer")] {
        assert_eq!(host.value("return File.ReadAllText(\"name.txt\");"), name);
        assert_eq!(host.value("return shell(\"cat name.txt\");"), name);
    }
    assert!(
        fetched(|value| api!(moved, ppl_get_property(c"current_dir".as_ptr(), value))).ends_with("/inner")
    );
    assert_eq!(std::env::current_dir().unwrap(), before);
}
