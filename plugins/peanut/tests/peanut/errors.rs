use crate::{Project, assert_says, fails, place};

/// Runs declarations and a statement, which has line 3 to itself, after a `print`.
#[track_caller]
fn output_before(declarations: &str, statement: &str, message: &str) -> String {
    let mut project = Project::new();
    let program = format!(
        "const K = 1; struct P {{ var x; m() {{ }} }}; struct Q {{ var x; }}; {declarations}
         main() {{ var n, s = \"s\", v[2], m[2][3]; struct P p, ps[2]; struct Q q; print(\"ran\");
         {statement} }}"
    );
    let error = assert_says(project.run(&program), message);
    assert_eq!(place(&error).1, if statement.is_empty() { 1 } else { 3 }, "{message}");
    project.host.take_output()
}

#[test]
fn these_are_found_before_anything_runs() {
    for (declarations, statement, message) in [
        ("var K;", "", "`K` is already declared"),
        ("f() { } f() { }", "", "`f` is already declared"),
        ("f(a, a) { }", "", "`a` is already declared"),
        ("f() { var a, a; }", "", "`a` is already declared"),
        ("struct P { };", "", "`P` is already declared"),
        ("struct R { var a, a; };", "", "`a` is already declared"),
        ("sleep(n) { }", "", "`sleep` is already a built-in"),
        ("var a, b = a;", "", "`a` is not a constant"),
        ("const A = intsize();", "", "`intsize()` is not a constant"),
        ("var a; const A = 0 && a;", "", "`a` is not a constant"),
        ("f(K) { var a[K]; }", "", "`K` is not a constant"),
        ("const A = B, B = A;", "", "`A` is defined in terms of itself"),
        ("struct R { struct R r; };", "", "`R` is defined in terms of itself"),
        ("const A = 1 % 0;", "", "division by zero"),
        ("var a[0];", "", "size of `a`"),
        ("var a[1.5];", "", "size of `a`"),
        ("var a[1][1][1][1][1][1][1][1][1];", "", "`a` has more than 8 dimensions"),
        ("var a[1] = 0;", "", "`a` cannot have an initialiser"),
        ("struct P a = 1;", "", "`a` cannot have an initialiser"),
        ("struct R r;", "", "no struct `R`"),
        ("struct R { f() { } var a; };", "", "before its functions"),
        ("f() { var a = b, b; }", "", "no variable `b`"),
        ("namespace a { }", "a::K;", "no variable `a::K`"),
        ("namespace a { namespace b { } } namespace c { var x; }", "a::c::x;", "no namespace `a::c`"),
        ("", "gone();", "no function `gone`"),
        ("", "p.y;", "no field `y`"),
        ("", "p.x();", "no function `x`"),
        ("", "n.x;", "`n` is not a struct"),
        ("", "K = 2;", "`K`: it is a constant"),
        ("", "K++;", "`K`: it is a constant"),
        ("", "n + 1 = 2;", "not a variable"),
        ("f(a) { }", "f();", "`f` takes 1 argument, not 0"),
        ("", "p.m(1);", "`P::m` takes 0 arguments, not 1"),
        ("f(&a) { }", "f(K);", "`f` takes `a` by reference"),
        ("f(&a) { }", "f(++n);", "`f` takes `a` by reference"),
        ("f(a, b) { }", "task_create(f, 1);", "`f` cannot run as a task"),
        ("", "task_create(n, 1);", "no function `n`"),
        ("", "break;", "outside a loop"),
        ("", "switch (n) { default: continue; }", "outside a loop"),
        ("", "case 1: ;", "outside a `switch`"),
        ("", "switch (n) { case 1: case K: }", "`K` is already in"),
        ("", "switch (n) { case 1.0: }", "is a float"),
        ("", "switch (n) { case n: }", "`n` is not a constant"),
        ("", "var late;", "top of the function"),
        ("", "const C = 1;", "outside functions"),
        ("", "exit(1);", "expected `)`, found `1`"),
        ("", "n = 1\n\n", "expected `;`, found `}`"),
        ("", "n = 08;", "`08` is not a number"),
        ("", "n = 18446744073709551616;", "64 bits"),
        ("", "n = 'ab';", "one character"),
        ("", "n = \"\\q\";", "unknown escape `\\q`"),
        ("", "n = \"open;", "not closed"),
        ("", "/* open", "no closing `*/`"),
        ("", "n = @;", "unexpected character `@`"),
        ("", "print(“a”);", "left curly double quote"),
        ("", "n\u{A0}= 1;", "no-break space"),
        ("", "#define A", "unknown directive `#define`"),
    ] {
        assert_eq!(output_before(declarations, statement, message), "", "{message}");
    }
}

#[test]
fn these_are_found_when_reached() {
    for (declarations, statement, message) in [
        ("", "s + 1;", "cannot apply `+` to a string and an integer"),
        ("", "if (s < s) ;", "cannot apply `<`"),
        ("", "s++;", "cannot apply `+`"),
        ("", "-s;", "cannot apply `-`"),
        ("", "1.5 % 2;", "cannot apply `%` to a float"),
        ("", "~1.5;", "cannot apply `~`"),
        ("", "v[0] <<= 1.0;", "cannot apply `<<`"),
        ("", "v[0] %= 0;", "division by zero"),
        ("", "s[0];", "too many indexes for `s`"),
        ("", "v[0][0];", "too many indexes for `v`"),
        ("", "m[0][3];", "the index 3 is outside `m`, which has 0..2"),
        ("", "v[-1] = 0;", "the index -1 is outside `v`"),
        ("", "v[1.0];", "must be an integer, not a float"),
        ("", "print(v[0..2]);", "the index 2 is outside `v`"),
        ("", "print(v[1..0]);", "runs backwards"),
        ("", "n = v;", "`v` uses an array with 1 dimension as a single value"),
        ("", "return p;", "`p` uses a `struct P`"),
        ("", "if (m[0]) ;", "`m[0]` uses an array"),
        ("", "v += 1;", "as a single value"),
        ("", "v = 1;", "assigns a single value to an array with 1 dimension"),
        ("", "p = q;", "assigns a `struct Q` to a `struct P`"),
        ("", "v = m[0];", "shape [3] to one of shape [2]"),
        ("", "ps.x;", "`ps` is an array"),
        ("f(a[]) { }", "f(m);", "`f` needs an array with 1 dimension"),
        ("f(a) { }", "f(v);", "`f` needs a single value"),
        ("f(struct P &a) { }", "f(q);", "`f` needs a `struct P`"),
        ("f(&a[][2]) { }", "f(m);", "`f` needs an array of shape [][2] for `a`, not [2][3]"),
        ("", "isstring();", "`isstring` takes 1 argument, not 0"),
    ] {
        assert_eq!(output_before(declarations, statement, message), "ran", "{message}");
        let unreached = format!("if (0) {statement} 1 / 0;");
        assert_eq!(output_before(declarations, &unreached, "division by zero"), "ran");
    }
}

#[test]
fn main_must_be_there_and_fit() {
    fails("", "no `main`");
    fails("namespace a { main() { } }", "no `main`");
    fails("main(argc) { }", "`main(argc, argv[])`");
    assert_eq!(place(&fails("main()\n{\n", "no closing `}`")), ("main.pnt", 2, 1));
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    for (program, name) in [
        ("main() { var total; totl; }", "total"),
        ("main() { pirnt(); }", "print"),
        ("struct S { var width; }; main() { struct S s; s.widht; }", "width"),
        ("namespace tools { f() { } } main() { tols::f(); }", "tools"),
    ] {
        assert_eq!(fails(program, " no ").help(), Some(&*format!("did you mean `{name}`?")));
    }
}

#[test]
fn an_error_lists_its_calls_innermost_first() {
    let error = fails("namespace a { f(n) { return 1 / n; } }\nmain() {\n  a::f(0); }", "division by zero");
    let frames: Vec<_> = error.frames().iter().map(|frame| (&*frame.function, frame.location.line)).collect();
    assert_eq!((place(&error), frames), (("main.pnt", 1, 31), vec![("a::f", 1), ("main", 3)]));
}
