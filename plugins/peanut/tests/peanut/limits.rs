use crate::{Project, assert_says, fails, prints, shows};
use ppl_plugin_sdk::language::{MAX_INCLUDES, MAX_NESTING};

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

/// Programs that print 1, each nested `depth` deep in another way.
fn nested_programs(depth: usize) -> Vec<String> {
    let nest = |open: &str, middle: &str, close: &str| {
        format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
    };
    let printed =
        |value: String| format!("var v[2], n; f(a) {{ a; }} main() {{ v[1] = 1; print({value}); }}");
    vec![
        printed(nest("(", "1", ")")),
        printed(nest("f(", "1", ")")),
        printed(nest("v[", "1", "]")),
        printed(nest("+ ", "v[1]", "")),
        printed(nest("n = ", "1", "")),
        printed(nest("n ? 0 : ", "1", "")),
        printed(nest("n || 1 && 0 | 0 ^ 1 & 1 == 0 < 1 << 0 + 0 * (", "1", ")")),
        format!(
            "const K = {}; main() {{ print(K); }}",
            nest("0 || 1 && 0 | 0 ^ 1 & 1 == 0 < 1 << 0 + 0 * (", "1", ")")
        ),
        format!("main() {{ {} }}", nest("{", "print(1);", "}")),
        format!("main() {{ {} }}", nest("if (1) ", "print(1);", "")),
        format!("main() {{ {} }}", nest("do ", "print(1);", " while (0);")),
        format!("{} main() {{ print(1); }}", nest("namespace a {", "", "}")),
    ]
}

#[test]
fn nesting_works_up_to_its_limit_on_a_small_stack() {
    on_small_stack(|| {
        nested_programs(MAX_NESTING - 5).iter().for_each(|program| prints(program, "1"));
        for program in nested_programs(MAX_NESTING + 2) {
            fails(&program, "nested more than");
        }
        fails(&format!("main() {{ {} }}", "(".repeat(200_000)), "nested more than");
        fails(&format!("main() {{ a{}; }}", ".a".repeat(200_000)), "nested more than");
    });
}

#[test]
fn long_flat_chains_work() {
    on_small_stack(|| {
        shows(&["1"; 10_000].join(" + "), "10000");
        shows(&["1"; 10_000].join(" && "), "1");
        shows(&format!("({})", ["7"; 10_000].join(", ")), "7");
        let ladder: String = (0..10_000).map(|arm| format!("if (n == {arm}) print({arm}); else ")).collect();
        prints(&format!("main() {{ var n = 9999; {ladder}; }}"), "9999");
        let labels: String = (0..10_000).map(|label| format!("case {label}: ")).collect();
        prints(&format!("main() {{ switch (9999) {{ {labels} print(1); }} }}"), "1");
    });
}

#[test]
fn chains_of_definitions_are_bounded() {
    on_small_stack(|| {
        let constants = |count: usize| {
            let chain: String = (0..count).map(|at| format!("const C{at} = C{} + 1;\n", at + 1)).collect();
            format!("{chain} const C{count} = 0; main() {{ print(C0); }}")
        };
        prints(&constants(10_000), "10000");
        fails(&constants(20_000), "too many definitions");

        let structs = |count: usize| {
            let chain: String =
                (1..count).map(|at| format!("struct S{at} {{ struct S{} s; }};\n", at + 1)).collect();
            format!("{chain} struct S{count} {{ var s = 1; }}; main() {{ struct S1 a, b; b = a; print(b); }}")
        };
        prints(&structs(MAX_NESTING), &format!("{}1{}", "{s: ".repeat(MAX_NESTING), "}".repeat(MAX_NESTING)));
        fails(&structs(MAX_NESTING + 1), "nested more than");
    });
}

#[test]
fn includes_nest_up_to_their_limit() {
    let mut project = Project::new();
    (0..=MAX_INCLUDES)
        .for_each(|at| project.write(&format!("{at}.pnt"), format!("#include <{}.pnt>", at + 1)));
    project.write(&format!("{}.pnt", MAX_INCLUDES + 1), "main() { print(1); }");
    assert_eq!(project.run_file("1.pnt").unwrap(), "1");
    assert_says(project.run_file("0.pnt"), "include one another");
}

#[test]
fn calls_nest_up_to_the_depth_of_the_host() {
    on_small_stack(|| {
        let program =
            |calls| format!("f(n) {{ return n == 1 ? 1 : 1 + f(n - 1); }} main() {{ print(f({calls})); }}");
        prints(&program(99_999), "99999");
        assert_eq!(fails(&program(100_000), "nested more than 100000 deep").frames().len(), 100);
    });
}

fn with_memory(bytes: usize) -> Project {
    let mut project = Project::new();
    project.host.set_max_memory(bytes);
    project
}

#[test]
fn every_kind_of_growth_meets_the_memory_limit() {
    for program in [
        "var a[1000000000000]; main() { }",
        "main() { var a[1000000][1000000]; }",
        "main() { var a[1 << 62][1 << 62][4]; }",
        "struct E { }; main() { struct E a[1 << 40]; }",
        "var a[70000]; main() { }",
        "main() { var s = \"ab\"; for (;;) s += s; }",
        "main() { var a[9000], i; for (;;) a[i++] = \"twenty characters.\" + \" And some more.\"; }",
        "f(a[]) { f(a); } main() { var a[1000]; f(a); }",
        "f() { f(); } main() { f(); }",
        "f(n) { sleep(1e9); } main() { for (;;) task_create(f, 0); }",
        "main() { for (;;) mutex_create(); }",
        "main() { var a[20000], i; for (i = 0; i < 20000; i++) a[i] = 1e300; print(a); }",
    ] {
        assert_says(with_memory(1 << 20).run(program), "memory limit");
    }
}

#[test]
fn freed_memory_is_used_again() {
    let program = r#"f(a[]) { var b[10000]; b[0] = a[0] + "x"; if (a[1]) return; }
                     main() { var a[10000], i; a[0] = "s"; for (i = 0; i < 200; i++) { a[1] = i % 2; f(a); } print(i); }"#;
    assert_eq!(with_memory(1 << 20).run(program).unwrap(), "200");
}

#[test]
fn appending_takes_steps_in_proportion_to_the_text() {
    let mut project = Project::new();
    project.host.set_max_steps(110_000);
    let program = r#"var g = ""; main() { var s = "", v[1], i; v[0] = "";
                     for (i = 0; i < 100000; i++) { s = s + "ab"; g += "ab"; v[0] += "ab"; } print(s == g, s == v[0]); }"#;
    assert_eq!(project.run(program).unwrap(), "11");
}

#[test]
fn the_step_limit_stops_every_kind_of_long_run() {
    for program in [
        "main() { for (;;) ; }",
        "main() { do continue; while (1); }",
        "main() { var i; for (i = 0; i >= 0; i++) ; }",
        "f(n) { if (n) f(n - 1) + f(n - 1); } main() { f(60); }",
        "f(n) { while (1) sleep(0); } main() { task_join(task_create(f, 0)); }",
        "main() { var a[100000], b[100000], i; for (i = 0; i < 100; i++) a = b; }",
        "main() { var a[100000]; print(a); }",
    ] {
        let mut project = Project::new();
        project.host.set_max_steps(20_000);
        assert_says(project.run(program), "step limit");
    }
}
