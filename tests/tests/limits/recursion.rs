//! Calls, `eval` and files that start one another.

use crate::{run_in, script};
use ppl_tests::*;

#[test]
fn calls() {
    for (extension, program) in [
        ("scr", "function f(n) { if (n == 0) { return 0; } return f(n - 1) + 1; } write#(f(DEPTH));"),
        ("pnt", "f(n) { return n == 0 ? 0 : f(n - 1) + 1; } main() { print(f(DEPTH)); }"),
        ("lpp", "const f=function(n){if n==0,{return 0};return (f [n-1])+1};ext 'print',[(f [DEPTH])]"),
    ] {
        script(extension, &program.replace("DEPTH", "99990")).prints("99990");
        for depth in ["100001", "-1"] {
            script(extension, &program.replace("DEPTH", depth)).fails(&[
                "more than 100000 deep",
                "= 10000",
                " frames in all",
            ]);
        }
    }
}

#[test]
fn endless_recursion_of_every_kind() {
    for (extension, program) in [
        ("scr", "function f() { call f(); failure { var a; } finally { var b; } } call f();"),
        ("scr", "function f() { finally { call f(); } } call f();"),
        ("scr", "function f() { failure { call f(); } call f(); } call f();"),
        ("scr", "function f(n = f()) { } call f();"),
        ("scr", "function f() { eval(\"f()\"); } call f();"),
        ("scr", "definestruct S { functionstruct M() { this.M(); } } createstruct s as S; s.M();"),
        ("scr", "definestruct S { insertstruct inner as S; } createstruct s as S;"),
        ("scr", "function f() { dlgtcall d(); } delegate D (); dlgtinstance d D; dlgtset d f; call f();"),
        ("lpp", "var s='eval s';eval s"),
        ("lpp", "ext 'Lpp.Run',['test.lpp']"),
        ("pnt", "#load <Peanut>\nmain() { Peanut::Run(\"test.pnt\"); }"),
        ("prep", "$ALIAS a {a}\n{a}"),
    ] {
        script(extension, program).fails(&["more than"]);
    }
}

#[test]
fn failure_blocks_run_although_the_deepest_have_no_room_for_their_calls() {
    let program =
        "function tidy() { } function f() { failure { tidy(); } f(); } failure { write(end); } f();";
    assert_eq!(script("scr", program).fails(&["more than 100000 deep"]).stdout.trim(), "end");
}

#[test]
fn eval() {
    let program = "var n = 0; var again = \"++(n); if(<(n)(DEPTH))((eval(again)))\"; eval(again); write(n);";
    script("scr", &program.replace("DEPTH", "1990")).prints("1990");
    for depth in ["2010", "Infinity"] {
        script("scr", &program.replace("DEPTH", depth)).fails(&["`eval` is nested more than 2000 deep"]);
    }
}

#[test]
fn files() {
    for (extension, including, last) in [
        ("scr", "readcode NEXT;", "write(end);"),
        ("pnt", "#include <NEXT>", "main() { print(\"end\"); }"),
        ("lpp", "import 'NEXT'", "ext 'print',['end']"),
        ("prep", "$INCLUDE NEXT", "end"),
    ] {
        let (scratch, name) = (Scratch::default(), |number: usize| format!("{number}.{extension}"));
        let link = |number: usize| including.replace("NEXT", &name(number + 1));
        (0..205).for_each(|number| _ = scratch.write(&name(number), link(number)));
        scratch.write(&name(205), last);
        run_in(&scratch, &name(6), &link(6)).prints("end");
        run_in(&scratch, &name(0), &link(0)).fails(&["200"]);
        // Peanut includes a file only once.
        if extension != "pnt" {
            run_in(&scratch, &name(1), &link(0)).fails(&["200"]);
        }
    }
}

#[test]
fn tasks() {
    let program = "f(n) { BODY } main() { var i; for (i = 0; i != COUNT; i++) task_create(f, 0); print(i); }";
    let tasks = |body, count| script("pnt", &program.replace("BODY", body).replace("COUNT", count));
    tasks("sleep(1e9);", "100000").prints("100000");
    tasks("", "200000").prints("200000");
    for body in ["sleep(1e9);", "for (;;) ;", "for (;;) task_create(f, 0);"] {
        tasks(body, "-1").fails(&["more than 100000 tasks"]);
    }
}
