use crate::{Folder, check, check_throws};
use ppl_plugin_sdk::Error;

#[test]
fn loops_and_switch() {
    check("var n=0;for (;;),{if ++n==3,{break}};show [n]", "3");
    check(
        "for (var i=0;i<3;i++),{switch i,[default={show ['d']},0={continue},'1'={break}];show [i]}",
        r#"1|"d"|2"#,
    );
    check("for (var s='';s.length<3;s++),{show [s]}", r#"""|"1"|"11""#);
    check("for (var i=0;i<'2';i++),{show [i]};var n='2';for (var i=0;i<n;i++),{show [i]}", "0|1|0|1");
}

#[test]
fn exceptions() {
    check("try {throw 1},catch={try {throw 2},catch={show [what]};show [what,(eval 'what')]}", "2|1 1");
    check(
        "const f=function(){try {return 1},catch={}};try {f [];while 1,{try {break},catch={show [0]}};throw 2},catch={show [what]}",
        "2",
    );
}

#[test]
fn eval_runs_in_the_current_scope() {
    check("const f=function(a){eval 'var b=a+1;a=arguments.length';return [a,b]};show [(f [5])]", "[1,6]");
    check(
        "show [(eval '1;2'),(eval ''),(eval 'var v=3'),(eval 'eval \"v\"'),(eval 'typeof v')]",
        r#"2 null null 3 "int""#,
    );
    check("if 1,{eval 'var inner=1'};var inner=2;eval 'const g=function(){return inner}';show [(g [])]", "2");
    check(
        "const F=function(){eval 'this.a=(new)'};show [(new F),(function(){eval 'return 1';return 2} [])]",
        r#"{"a":true} 1"#,
    );
    check_throws("SyntaxError", &["eval '1+'", "eval 'break'"]);
    check_throws("ExpressionError", &["var a;eval 'var a'", "eval 'if 1,{var b;absent}'"]);
}

#[test]
fn each_import_has_globals_of_its_own() {
    let mut folder = Folder::new();
    folder.write(
        "count.lpp",
        "var n=0,start=n;export start,next=function(){return ++n};return 5;export late=1",
    );
    folder.write("bad.lpp", "ext 'print',['ran'];var");
    let program = "var n=10,a=(import 'count.lpp'),b=(import 'count.lpp');a.next [];export x=1;\
        show [(a.next []),(b.next []),n,a.keys];try {import 'bad.lpp'},catch={show [what]}";
    assert_eq!(folder.shown(program), r#"2 1 10 ["next","start"]|"SyntaxError""#);
    check_throws("EvalError", &["import 1", "ext 1,[]", "ext 'system',[]", "ext 'Absent.F',[]"]);
}

#[test]
fn a_number_returned_is_the_result() {
    let mut folder = Folder::new();
    assert_eq!(folder.run("if 1,{return 3};return 4").unwrap(), "3");
    assert_eq!(folder.run("return 'x'").unwrap(), "");
    assert_eq!(folder.run("7").unwrap(), "");
}

#[test]
fn libraries() {
    let mut folder = Folder::new();
    folder.host.define("Echo.First", |arguments| Ok(arguments.first().cloned()));
    folder.host.define("Echo.Fail", |_| Err(Error::new("out of order")));
    let program = "const e=function(v){return ext 'Echo.First',[v]};\
        show [(e [0.5]),(e ['12']),(e ['1.50']),(e [false]),(e ['True']),(ext Echo.First[])];\
        try {e [[]]},catch={show [what]};try {ext 'Echo.Fail',[]},catch={show [what]}";
    assert_eq!(folder.shown(program), r#"0.500000 12 "1.50" false "True" null|"EvalError"|"EvalError""#);
    let error = folder.run("ext 'Echo.Fail',[]").unwrap_err();
    assert_eq!(error.message(), "out of order");
    assert!(error.help().unwrap().contains("EvalError") && error.location().is_some());
    assert_eq!(folder.host.held_memory(), 0);
}

#[test]
fn the_shell_and_the_sandbox() {
    let mut folder = Folder::new();
    assert_eq!(folder.run("return ext 'system',['exit',[3]]").unwrap(), "3");
    folder.host.set_sandbox(true);
    for program in ["ext 'system',['exit',[3]]", "import 'show.lpp'"] {
        assert!(folder.run(program).unwrap_err().message().contains("sandbox"), "{program}");
    }
}
