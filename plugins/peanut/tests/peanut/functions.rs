use crate::{Project, prints};

#[test]
fn a_function_without_return_gives_its_last_full_expression() {
    for (body, expected) in [
        ("7; ; { }", "7"),
        ("n = 4;", "4"),
        ("n++;", "2"),
        ("v[0] += 3;", "3"),
        ("1, 2;", "2"),
        ("5; v = v;", "0"),
        ("if (n) ;", "2"),
        ("if (0.0) 1;", "0.000000"),
        ("if (0) 1; else if (n + 1) { } else 9;", "3"),
        ("5; while (n < 0) ;", "0"),
        ("n = 1.0; while (n) n--;", "0.000000"),
        ("while (n) break;", "2"),
        ("while (n < 5) { 8; break; }", "8"),
        ("while (1) { n++; if (n > 4) break; }", "1"),
        ("6; do break; while (1);", "6"),
        ("do 6; while (0);", "0"),
        ("for (n = 9; ; ) break;", "9"),
        ("6; for (;;) break;", "6"),
        ("for (;; n++) switch (n) { case 2: continue; default: return 1; }", "1"),
        ("switch (n) { case 1: 5; }", "2"),
        ("switch (n) { case 2: 5; case 3: break; }", "5"),
        ("switch (n) { case 2: break; }", "2"),
    ] {
        let program = format!("f(n) {{ var v[1]; {body} }} main() {{ print(f(2)); }}");
        assert_eq!(Project::new().run(&program).unwrap(), expected, "{body}");
    }
}

#[test]
fn a_reference_reaches_globals_fields_and_distant_locals() {
    prints(
        "var g; struct S { var n; bump() { add(n, 0); } };
         add(&n, depth) { if (depth) add(n, depth - 1); else n++; }
         main() { var l; struct S s; add(g, 1); add(l, 5000); add(s.n, 1); s.bump(); print(g, l, s); }",
        "11{n: 2}",
    );
}

#[test]
fn a_function_may_have_thousands_of_variables() {
    let names: Vec<_> = (0..3000).map(|number| format!("v{number}")).collect();
    let declared: Vec<_> = names.iter().map(|name| format!("{name} = 2")).collect();
    prints(&format!("main() {{ var {}; print({}); }}", declared.join(","), names.join("+")), "6000");
}

#[test]
fn backtrace_qualifies_member_functions() {
    prints(
        "namespace a { struct S { f() { print(__FUNCTION__); backtrace(); } }; }
         work(n) { struct a::S s;
             s.f(); }
         main() { task_join(task_create(work, 0)); }",
        "f#0 a::S::f at main.pnt:1\n#1 work at main.pnt:3\n",
    );
}

#[test]
fn run_passes_strings_and_gives_no_value_or_exit_code() {
    let mut project = Project::new();
    project.write("a.pnt", r#"main(argc, argv[]) { print(argc, argv, argv[1] == "12"); exit(); }"#);
    assert_eq!(project.host.call("Run", &["./a.pnt", "12", ""]).unwrap(), "");
    assert_eq!(project.host.take_output(), "3[./a.pnt, 12, ]1");
    assert_eq!(project.host.exit_code(), None);
}
