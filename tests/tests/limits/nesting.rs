//! Brackets within brackets.

use crate::{on_small_machine, run_in, script};
use ppl_tests::*;

const WITHIN: usize = 1990;
const BEYOND: [usize; 2] = [2001, 200_000];

/// `pattern` is `start|open|middle|close|end`.
fn nested(pattern: &str, depth: usize) -> String {
    let repeats = [1, depth, 1, depth, 1];
    pattern.split('|').zip(repeats).map(|(part, times)| part.repeat(times)).collect()
}

#[test]
fn code() {
    for (extension, pattern) in [
        ("scr", "write#(|(|1|)|);"),
        ("scr", "write#(|Math.Abs(|1|)|);"),
        ("scr", "array a[2] = 1; write#(|a[|1|]|);"),
        ("scr", "|if (true) {\n|write(1);|}|"),
        ("ppl", "write(|*(1)(|1|)|);"),
        ("ppl", "if(true)|(|(write(1))|)|;"),
        ("pnt", "main() { print(|(|1|)|); }"),
        ("pnt", "main() |{|print(1);|}|"),
        ("lpp", "ext 'print',[|(|1|)|]"),
        ("lpp", "ext 'print',[|[|1|]|.length]"),
        ("prep", "|$@U(|1|)|"),
        ("prep", "|$IF Y $THEN\n|1|\n$ENDIF|"),
    ] {
        script(extension, &nested(pattern, WITHIN)).prints("1");
        for depth in BEYOND {
            script(extension, &nested(pattern, depth))
                .fails(&["more than 2000", &format!("test.{extension}:")]);
        }
    }
}

#[test]
fn brackets_that_are_never_closed() {
    for extension in ["scr", "ppl", "pnt", "lpp"] {
        for bracket in ["(", "[", "{", "f(", "a["] {
            script(extension, &bracket.repeat(200_000)).fails(&[&format!("test.{extension}:1:")]);
        }
    }
    on_small_machine(&Scratch::default(), "yes '(' 2>&- | head -n 200000 | \"$0\"")
        .fails(&["more than 2000"]);
}

#[test]
fn data_files() {
    let scratch = Scratch::default();
    for (name, pattern) in [
        ("a.data", "|(a |(b [1])|)|"),
        ("a.json", r#"|{"a":|1|}|"#),
        ("a.json", r#"{"a":|[|1|]|}"#),
        ("a.json", r#"{"a":{"@storage":|[|1|]|}}"#),
    ] {
        let read = |depth| {
            let text = format!("readdata({name}); write(isexist(a));");
            run_in(scratch.write(name, nested(pattern, depth)), "test.scr", &text)
        };
        read(WITHIN).prints("true");
        BEYOND
            .into_iter()
            .for_each(|depth| _ = read(depth).fails(&["more than 2000", &format!("{name}:1:")]));
    }
}

#[test]
fn chains_of_operators() {
    let sum = |terms| format!("var sum = {}; write(sum);", vec!["1"; terms].join(" + "));
    script("scr", &sum(20_000)).prints("20000");
    script("scr", &sum(200_000)).fails(&["20000", "test.scr:1:"]);
    script("scr", &format!("write#(1{});", " + 1".repeat(200_000))).fails(&["20000", "test.scr:1:"]);
    for chain in ["- ", "false ? 0 : "] {
        let print = |length| script("scr", &format!("write#({}1);", chain.repeat(length)));
        print(WITHIN).prints("1");
        print(200_000).fails(&["more than 2000", "test.scr:1:"]);
    }
}

#[test]
fn an_error_deep_in_a_line_of_megabytes_is_short_and_marks_its_place() {
    let padding = " ".repeat(4 << 20);
    for (extension, text) in [
        ("scr", "function f(n) { if (n == 0) { return 1 / n; } return f(n - 1); } call f(300);"),
        ("pnt", "f(n) { if (n == 0) return 1 / n; return f(n - 1); } main() { f(300); }"),
        ("lpp", "const f=function(n){if n==0,{return 1 / n};return (f [n-1])};f [300]"),
    ] {
        let outcome = script(extension, &format!("{padding}{text}{padding}"));
        let report = lines(&outcome.fails(&["zero"]).stderr);
        let marked = &report[3][report[4].find('^').unwrap()..];
        assert!(
            ["return 1 / n", "1 / n", "/ n"].iter().any(|start| marked.starts_with(start)),
            "{}",
            outcome.stderr
        );
    }
}
