use crate::{Project, assert_says, fails, place, prints};
use ppl_plugin_sdk::{Error, Value};

#[test]
fn a_file_is_included_once_however_it_is_named() {
    let mut project = Project::new();
    project.write(
        "my app/start.pnt",
        "#include \"lib\\é.pnt\"\n#include <lib/../lib/é.pnt> // again\nmain() { f(); print(__PATH__); }",
    );
    project.write(
        "my app/lib/é.pnt",
        "#include <../start.pnt>\nf() { print(__FILE__, \" \", __PATH__, \" \"); }",
    );
    assert_eq!(project.run_file("my app/start.pnt").unwrap(), "é.pnt my app/lib my app");
}

#[test]
fn an_include_may_stand_in_a_namespace_or_a_function() {
    let mut project = Project::new();
    project.write("k.pnt", "const K = 4;");
    project.write("body.pnt", "print(n::K, __FUNCTION__, __LINE__);");
    assert_eq!(
        project.run("namespace n {\n#include <k.pnt>\n}\nmain() {\n# include <body.pnt>\n}").unwrap(),
        "4main1"
    );
}

#[test]
fn errors_name_the_included_file_or_the_directive() {
    let mut project = Project::new();
    project.write("lib/a.pnt", "\nf() { return 1 / 0; }");
    let error = assert_says(project.run("#include <lib/a.pnt>\nmain() { f(); }"), "division");
    assert_eq!(place(&error), ("lib/a.pnt", 2, 16));
    assert_eq!(place(&fails("\n#include <gone.pnt>\nmain() { }", "gone.pnt")), ("main.pnt", 2, 10));
    assert_eq!(place(&fails("#load <Gone>\nmain() { }", "Gone")), ("main.pnt", 1, 7));
}

#[test]
fn the_sandbox_allows_only_the_main_file() {
    let mut project = Project::new();
    project.host.set_sandbox(true);
    project.write("other.pnt", "");
    assert_eq!(project.run("main() { print(1); }").unwrap(), "1");
    assert_says(project.run("#include <other.pnt>\nmain() { }"), "sandbox");
}

#[test]
fn files_may_be_saved_in_other_ways() {
    let mut project = Project::new();
    let text = "\u{FEFF}// é\rmain()\r\n{ print(\"é\", __LINE__); }";
    project.write("wide.pnt", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(project.run_file("wide.pnt").unwrap(), "é3");
    assert_eq!(project.run(text).unwrap(), "é3");
    prints("#!/usr/bin/env cppl\nmain() { print(__LINE__); }", "2");
}

fn with_library() -> Project {
    let mut project = Project::new();
    project.host.define("Lib.Same", |arguments| Ok(arguments.first().cloned()));
    project.host.define("Lib.Quote", |arguments| Ok(Some(Value::from(format!("<{}>", arguments[0])))));
    project.host.define("Lib.Fail", |_| Err(Error::new("it broke")));
    project
}

#[test]
fn values_cross_to_a_library_as_ppl_text() {
    for (call, expected) in [
        ("Quote(2.0)", "<2>1"),
        ("Quote(0.1)", "<0.1>1"),
        ("Quote(9007199254740993)", "<9007199254740993>1"),
        ("Same(\"-12\")", "-120"),
        ("Same(3.0)", "30"),
        ("Same(\"1E+21\")", "1000000000000000000000.0000000"),
        ("Same(\"1.50\")", "1.501"),
        ("Same(\"true\")", "10"),
        ("Same(\"false\")", "00"),
        ("Same()", "00"),
    ] {
        let program = format!("#load <Lib>\nmain() {{ var v = Lib::{call}; print(v, isstring(v)); }}");
        assert_eq!(with_library().run(&program).unwrap(), expected, "{call}");
    }
}

#[test]
fn library_errors_have_a_place() {
    let mut project = with_library();
    assert_eq!(
        place(&assert_says(project.run("#load <Lib>\nmain() { Lib::Fail(); }"), "it broke")),
        ("main.pnt", 2, 10)
    );
    let unknown = assert_says(project.run("#load <Lib>\nmain() { if (0) Lib::Gone(); }"), "`Lib.Gone`");
    assert_eq!(place(&unknown), ("main.pnt", 2, 17));
    assert_eq!(
        assert_says(project.run("main() { Lib::Same(); }"), "`Lib`").help(),
        Some("add `#load <Lib>`")
    );
    assert_eq!(project.host.held_memory(), 0);
}
