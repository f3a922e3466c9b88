use ppl_tests::*;

/// Each finding as its rule and the text that it marks.
fn found_in(scratch: &Scratch, arguments: &[&str]) -> Vec<String> {
    let outcome = run(scratch.cppl(&["--lint"]).args(arguments));
    let finding = |report: &str| {
        let lines: Vec<_> = report.lines().collect();
        let rule = lines[0].rsplit_once(" [").map_or("syntax", |(_, rule)| rule.trim_end_matches(']'));
        let marked = lines.get(3)?.chars().zip(lines[4].chars()).filter(|(_, mark)| *mark == '^');
        Some(format!("{rule} {}", marked.map(|(letter, _)| letter).collect::<String>()))
    };
    let found: Vec<_> =
        outcome.stderr.split("\n\n").filter(|it| !it.is_empty()).filter_map(finding).collect();
    assert_eq!(
        (outcome.status, &*outcome.stdout),
        (Some((!found.is_empty()).into()), ""),
        "{}",
        outcome.stderr
    );
    found
}

#[track_caller]
fn finds(text: &str, expected: &[&str]) {
    assert_eq!(found_in(Scratch::default().write("a.scr", text), &["a.scr"]), expected, "in: {text}");
}

const POINT: &str = "definestruct P { var x, y; const unit = 1; functionstruct Move(by) { this.x += by; } } createstruct p as P;";

#[test]
fn all_findings_are_reported_in_the_style_of_errors() {
    let scratch = Scratch::default();
    scratch.write("a.scr", "nosuch(1); x = 2; Math.Sqr(2);\nFile.WriteAllText(1, \"ran\");");
    run(&mut scratch.cppl(&["--check", "a.scr"])).prints("");
    run(&mut scratch.cppl(&["--lint", "a.scr"])).fails(&[
        "error: there is no function `nosuch` [unknown-function]\n --> a.scr:1:1",
        "declare it with `var x`",
        "did you mean `Math.Sqrt`?",
        "3 findings in 1 file",
    ]);
    assert!(!scratch.join("ran").exists());
    finds("var a = ; nosuch(); write(a + );\nb = (1;", &["syntax ;", "unknown-function nosuch", "syntax ;"]);
    run(&mut scratch.cppl(&["--lint", "gone.scr", "a.pnt", "a.scr"])).fails(&[
        "`gone.scr`",
        "not a .ppl or .scr",
        "nosuch",
    ]);
}

#[test]
fn unknown_functions_and_fields() {
    finds("Mth.Sqrt(2); array.psuh(a, 1);", &["unknown-function Mth.Sqrt", "unknown-function array.psuh"]);
    finds("definestruct P { functionstruct Run() {} } createstruct Process as P; Process.Run();", &[]);
    finds("late(); function late() {} late();", &["unknown-function late"]);
    finds(
        "function a() { b(); } function b() {} a(); createnode N; function N.f() {} N.f(); String.help;",
        &[],
    );
    finds(
        &format!("{POINT} p.z = 1; write(p.xx); p.Mvoe(1);"),
        &["unknown-field z", "unknown-field xx", "unknown-field Mvoe"],
    );
    finds(&format!("{POINT} function f(q) {{ return q.z; }} f(p);"), &["unknown-field z"]);
    finds(
        &format!("{POINT} createstruct all[2] as P; foreach (q in all) q.a = all.0.b + all[1].c;"),
        &["unknown-field a", "unknown-field b", "unknown-field c"],
    );
    finds(
        &format!(
            "{POINT} var p.z, which = x; p.z = p.which; function f(q) {{ return q.w; }} createnode n; f(p); f(n);"
        ),
        &[],
    );
    finds(
        "definestruct T { var size; functionstruct M() { size = this.szie; } } createstruct t as U; write(t);",
        &["undeclared size", "unknown-field szie", "undeclared U"],
    );
}

#[test]
fn counts_of_arguments() {
    finds(
        "function f(a, b = 1) {} f(); f(1); f(1, 2); f(1, 2, 3);",
        &["argument-count f", "argument-count f"],
    );
    finds(
        "write#(String.Trim(), length(1, 2), Math.Round(1, 2));",
        &["argument-count String.Trim", "argument-count length"],
    );
    finds(&format!("{POINT} p.Move();"), &["argument-count p.Move"]);
    finds("function f(a) {} f(1); function f(a, b) {} f(1, 2);", &[]);
}

#[test]
fn assignments() {
    finds(
        "const c = 1; c = 2; c++; function f() { c += 1; } function g(c) { c = 1; }  f();",
        &["constant c"; 3],
    );
    finds(&format!("{POINT} p.unit = 2;"), &["constant p.unit"]);
    finds(
        "function f() { var own; } f(); own = 1; for(i, 0, 2) i = 1; i = 2; list[0] = 1;",
        &["undeclared own", "undeclared i", "undeclared list"],
    );
    finds(
        "function f() { later = 1; var Global.made; } var later; f(); made = 1; Configuration.Code = scr;",
        &[],
    );
    finds(
        "String.Split(\"a b\", \" \", \"parts\"); parts[0] = 1; Json.Parse(\"{}\", doc); doc.a = 1; const k = 1; del k; var k; k = 2;",
        &[],
    );
}

#[test]
fn bare_words() {
    finds(
        "var count = 1, total; write(cuont); total = Count; write#(totl, cont * 2, other + 1);",
        &["misspelt cuont", "misspelt Count", "misspelt totl", "undeclared cont", "undeclared other"],
    );
    finds(
        "var none, name, order; write(done); array heads[] = {Name}; write(orders.csv); Dictionary.Create(names);",
        &[],
    );
    finds(
        "strict yes; write(done); write(\"done\"); Queue.Create(jobs); array a; array.push(a, key, 1);",
        &["undeclared done"],
    );
    finds("sumdata string; write#(good + day);", &[]);
}

#[test]
fn expressions_that_are_passed_as_text() {
    let passed =
        ["passed-as-text n-1", "passed-as-text \"n = \" + n", "passed-as-text 1 == 2", "passed-as-text -n"];
    finds("var n; function f(x) {} f(n-1); write(\"n = \" + n); f(1 == 2); f(-n); call f(n-1);", &passed);
    finds(
        "var n; write(well-known); write(2024-01-31); write(1/2); write(*); write(Hello, world!); write(-1); write(--- n ---); shell(ls -l);",
        &[],
    );
    let scratch = Scratch::default();
    assert_eq!(
        found_in(scratch.write("a.ppl", "var(n[1]); set(n)(n+1); if(n>1)((write(n)));"), &["a.ppl"]),
        ["passed-as-text n+1", "passed-as-text n>1"]
    );
}

#[test]
fn numbers_that_nothing_prints() {
    finds(
        "var a; write#(a == 2.50, 1.0 != a, a == 2.5, a == \"2.50\", a < 2.50, a == 12345678901234567890);",
        &["number-spelling 2.50", "number-spelling 1.0"],
    );
}

#[test]
fn unreachable_code() {
    finds(
        "function f(c) { if (c) return 1; else throw(no); write(1); write(2); } f(true);",
        &["unreachable write(1)"],
    );
    finds(
        "for(i, 0, 2) { continue; write(1); } for() { write(2); } write(3);",
        &["unreachable write(1)", "unreachable write(3)"],
    );
    finds(
        "function f(c) { switch (c) { case 1: return 1; break; } while (c) { return 2; } return 3; finally { write(1); } } f(1); break; write(2);",
        &[],
    );
}

#[test]
fn readcode_is_followed() {
    let scratch = Scratch::default();
    scratch.write("app/main.scr", "var rate = 2; rc Lib\\tax.scr; tax(); limit = 1; other();");
    scratch.write(
        "app/lib/tax.scr",
        "const limit = 9; rc ../main.scr; write#(rate * 2); function tax(net) { return net * rtae; }",
    );
    let expected = ["argument-count tax", "constant limit", "unknown-function other", "undeclared rtae"];
    assert_eq!(found_in(&scratch, &["app/main.scr"]), expected);
    scratch.write(
        "app/lib/tax.scr",
        "const limit = 9; write#(rate * 2); function tax(net) { return net * rtae; }",
    );
    assert_eq!(found_in(&scratch, &["app"]), expected);
    finds("rc Functions\\CommonFunctions.ppl; other();", &["unknown-function other"]);
}

#[test]
fn it_keeps_quiet_where_a_name_may_be_supplied() {
    for supplier in [
        "var code; eval(code);",
        "rc unknown.scr;",
        "eval(\"var(x) function(f()())\");",
        "// lint: host x, f\n",
        "%1%;",
    ] {
        finds(&format!("{supplier} x = 1; f();"), &[]);
    }
    finds("readdata(saved.data); x = 1; f();", &["unknown-function f"]);
    finds("function g(code) { eval(code); x = 1; } g(1); y = 1;", &["undeclared y"]);
    finds("if (isexist(x)) x = 1; import Mine; Mine.Fill(list); list[0] = $1$;", &[]);
    finds("var total; function rule(order) { totl = fee + distance(order); }", &["undeclared totl"]);
}

#[test]
fn a_comment_silences_a_finding() {
    finds(
        "a = 1; // lint: ignore\nb = 1;\n// lint: ignore undeclared (the host has it)\nc = 1;\nd = 1; /* lint: ignore constant */",
        &["undeclared b", "undeclared d"],
    );
    finds("// lint: ignore-file undeclared\n\na = 1; f();", &["unknown-function f"]);
}

#[test]
fn the_examples_and_benchmarks_are_clean() {
    for folder in ["examples", "tests/bench"] {
        assert_eq!(found_in(&Scratch::default(), &[repository().join(folder).to_str().unwrap()]), [""; 0]);
    }
}

/// A warning may be right about a script that runs to its end, but an error is not, unless the script catches it.
#[test]
fn no_error_is_found_in_a_case_that_runs() {
    let is_sound = |file: &std::path::PathBuf| {
        file.with_extension("out").exists() && !file.with_extension("err").exists()
    };
    let cases: Vec<_> =
        crate::scripts_below("tests/conformance".as_ref()).into_iter().filter(is_sound).collect();
    let report = run(Scratch::default().cppl(&["--lint"]).args(&cases)).stderr;
    assert!(cases.len() > 200 && report.contains("warning: ") && !report.contains("error: "), "{report}");
}
