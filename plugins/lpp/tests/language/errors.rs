use crate::{Folder, failure};
use ppl_plugin_sdk::Error;

fn place(error: &Error) -> String {
    let location = error.location().unwrap();
    format!("{}:{}:{}", location.file, location.line, location.column)
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (program, at, message) in [
        ("var a=\n", "1:7", "expected a value, found the end of the text"),
        ("if 1,{\n  a=1\n", "1:6", "this `{` is never closed"),
        ("1\n}", "2:1", "this `}` closes nothing"),
        ("if 1 {}", "1:6", "expected `,`, found `{`"),
        ("var a=“x”", "1:7", "left curly double quote"),
        ("var\u{A0}a", "1:4", "no-break space"),
        ("a ? 1 : 2", "1:3", "unexpected character `?`"),
        ("'abc\n'", "1:1", "the string is not closed"),
        (r"'\q'", "1:2", r"unknown escape `\q`"),
        (r"'\uD800'", "1:2", "four hexadecimal digits"),
        ("09", "1:1", "octal"),
        ("12px", "1:1", "`12px` is not a number"),
        ("var while", "1:5", "`while` is reserved"),
        ("var _a", "1:5", "a name starts with a letter"),
        ("1+typeof 1", "1:3", "needs parentheses"),
        ("1=2", "1:1", "can be assigned to"),
        ("f[1,2]", "1:2", "an index is one value"),
        ("x={a:1}", "1:4", "expected a key in quotes"),
        ("while 0,{function(){break}}", "1:21", "`break` is outside"),
        ("function(a,a){}", "1:12", "two parameters are named `a`"),
        ("var a=1\nvar a=2", "2:5", "uncaught ExpressionError: `a` is already declared"),
        ("var a=0;1+2/a", "1:12", "division by zero"),
        ("var o={};o.go []", "1:10", "uncaught SyntaxError: the member `go` is null"),
        ("var o={};o._k", "1:10", "`_k` is private"),
        ("var f=function(a){};f []", "1:21", "too few arguments for `f`"),
        ("throw {'code':1}", "1:1", r#"uncaught throw: {"code":1}"#),
        ("\n eval 'oops'", "2:2", "`oops` is not declared"),
        ("\n eval '1+'", "2:2", "in the `eval` of `1+`"),
    ] {
        let error = failure(program);
        assert!(error.message().contains(message), "{program}: {error}");
        assert_eq!(place(&error), format!("main.lpp:{at}"), "{program}");
    }
}

#[test]
fn near_names_are_suggested() {
    for (program, name) in [
        ("var height;hieght", "height"),
        ("var height;function(){hieght} []", "height"),
        ("retrun 1", "return"),
        ("ext 'pirnt',[]", "print"),
    ] {
        assert_eq!(failure(program).help(), Some(&*format!("did you mean `{name}`?")));
    }
}

#[test]
fn habits_from_other_languages_get_advice() {
    for (program, advice) in [
        ("if 1,{} else {}", "write `if c,{...},{...}`"),
        ("var a=f(1)", "a call is written `f [a,b]`"),
        ("var f=function(a){};f[1]", "for a call, put a blank before `[`"),
        ("print [1]", r#"write `ext "print",[...]`"#),
    ] {
        assert_eq!(failure(program).help(), Some(advice), "{program}");
    }
}

#[test]
fn frames_go_from_the_innermost_and_across_files() {
    let mut folder = Folder::new();
    folder.write("lib.lpp", "\nexport inner=function(){throw 1}");
    let error = folder
        .run("var lib=(import 'lib.lpp')\nconst outer=function(){\nlib.inner []}\nouter []")
        .unwrap_err();
    let frames: Vec<_> = error.frames().iter().map(|frame| (&*frame.function, frame.location.line)).collect();
    assert_eq!(frames, [("inner", 2), ("outer", 3), ("top level", 4)]);
    assert_eq!(place(&error), "lib.lpp:2:25");

    folder.write("lib.lpp", "\n\n)");
    assert_eq!(place(&folder.run("import 'lib.lpp'").unwrap_err()), "lib.lpp:3:1");
    assert!(failure("throw 1").frames().is_empty());
}
