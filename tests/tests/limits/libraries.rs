//! The readers and libraries for JSON, CSV, patterns, numbers and charts, and the tools.

use crate::{on_small_machine, run_in, script};
use ppl_tests::*;

#[test]
fn json_nests_as_deep_as_a_data_file() {
    for (open, close) in [("[", "]"), ("{\"a\":", "}")] {
        for reader in [
            "Json.Read(\"a.json\", read)",
            "Json.ReadLines(\"a.json\", read)",
            "Json.Parse(File.ReadAllText(a.json), read)",
        ] {
            let (scratch, text) =
                (Scratch::default(), format!("{reader}; write#(length(Json.Stringify(read)) > 3980);"));
            let nested = |depth| open.repeat(depth) + "1" + &close.repeat(depth);
            run_in(scratch.write("a.json", nested(1990)), "a.scr", &text).prints("true");
            for depth in [2001, 200_000] {
                run_in(scratch.write("a.json", nested(depth)), "a.scr", &text).fails(&["more than 2000"]);
            }
        }
    }
    let chain =
        "createnode n; for(i, 0, 2100) { createnode m; createnode m.a = n; del n; createnode n = m; }";
    script("scr", &format!("{chain} Json.Stringify(n);")).fails(&["2000"]);
}

#[test]
fn columns_of_a_csv_file() {
    let (scratch, text) = (Scratch::default(), "Csv.Read(\"a.csv\", rows, comma); write#(length(rows[0]));");
    let table =
        |columns| ((0..columns).map(|it| format!("c{it}")).collect::<Vec<_>>().join(",") + "\n").repeat(2);
    run_in(scratch.write("a.csv", table(100_000)), "a.scr", text).prints("100000");
    run_in(scratch.write("a.csv", table(100_001)), "a.scr", text).fails(&["100000", "a.csv"]);
}

#[test]
fn patterns() {
    let matches = |pattern: &str| script("scr", &format!("write#(Regex.IsMatch(a, \"{pattern}\"));"));
    matches(&"b".repeat(100_000)).prints("false");
    matches(&"b".repeat(100_001)).fails(&["100000"]);
    matches("b{100}{100}").prints("false");
    matches("b{1000}{1000}{1000}").fails(&["too large"]);
    let nested = |depth| "(".repeat(depth) + "a" + &")".repeat(depth);
    matches(&nested(100)).prints("true");
    matches(&nested(40_000)).fails(&["nest"]);
}

#[test]
fn charts_and_distributions() {
    let chart =
        |text: String| script("scr", &format!("array v[] = {{1, 2}}; Plot.Create(c); {text} Plot.ToSvg(c);"));
    let series = |count| chart(format!("for(i, 0, {count}) Plot.Line(c, v, v);"));
    let bins = |count| chart(format!("Plot.Histogram(c, v, {count});"));
    let size = |number| chart(format!("v[0] = {number}; Plot.Line(c, v, v);"));
    let freedom = |degrees| script("scr", &format!("Distributions.ChiSquared.CDF({degrees}, 1);"));
    for (within, beyond, limit) in [
        (series(20), series(21), "20"),
        (bins(1000), bins(1001), "1000"),
        (size("-1E300"), size("-1E301"), "too large to draw"),
        (freedom("1E15"), freedom("2E15"), "1E+15"),
    ] {
        within.succeeds();
        beyond.fails(&[limit]);
    }
}

#[test]
fn frames_vectors_and_matrices_count_as_script_data() {
    for statement in [
        "DataFrame.Create(F, COUNT, A);",
        "DataFrame.Create(F, 0, A); DataFrame.AddRows(F, COUNT);",
        "Vector.Create(v, COUNT, double);",
        "Matrix.Create(m, COUNT, 2, double);",
        "MN_Numerics.Matrix(m, COUNT, 2);",
    ] {
        script("scr", &statement.replace("COUNT", "100000")).succeeds();
        script("scr", &statement.replace("COUNT", "2000000000")).fails(&["memory limit"]);
    }
}

#[test]
fn what_is_read_from_a_file_or_a_program_counts_too() {
    let scratch = Scratch::default();
    for statement in [
        "Json.Read(a.json)(read)",
        "Csv.Read(a.csv)(read)",
        "Regex.Matches(File.ReadAllText(a.csv))(1)(read)",
    ] {
        let line = format!("exec \"$0\" --max-memory 2M -e '{statement}'");
        let files = |count| {
            scratch
                .write("a.json", format!("[{}1]", "[1],".repeat(count)))
                .write("a.csv", "a,b\n".to_owned() + &"1,1\n".repeat(count))
        };
        on_small_machine(files(1000), &line).succeeds();
        on_small_machine(files(200_000), &line).fails(&["memory limit"]);
    }
    on_small_machine(&scratch, "exec \"$0\" --max-memory 2M -e 'Process.Run(yes)'").fails(&["memory limit"]);
}

#[test]
fn interpolated_strings_nest() {
    let nested = |depth| format!("write({}1{});", "$\"{".repeat(depth), "}\"".repeat(depth));
    script("scr", &nested(10)).prints("1");
    script("scr", &nested(100_000)).fails(&["test.scr:1:"]);
}

#[test]
fn the_tools_take_deep_code_and_refuse_huge_files() {
    let scratch = Scratch::default();
    let nested = |depth| {
        format!("var n; {}n = {}n;{}", "if (n) { ".repeat(depth), "n + ".repeat(19_000), "}".repeat(depth))
    };
    scratch.write("deep.scr", nested(1990)).write("deeper.scr", nested(2001));
    scratch.write("large.scr", " ".repeat(16 << 20)).write("larger.scr", " ".repeat((16 << 20) + 1));
    for tool in ["--lint", "--format"] {
        let with = |file: &str| on_small_machine(&scratch, &format!("exec \"$0\" {tool} {file}"));
        with("deep.scr large.scr").prints("");
        with("deeper.scr").fails(&["more than 2000"]);
        with("larger.scr").fails(&["larger than 16 MiB"]);
    }
    let report =
        on_small_machine(scratch.write("many.scr", "x = 1;\n".repeat(1001)), "exec \"$0\" --lint many.scr")
            .stderr;
    assert!(report.ends_with("1000 findings in 1 file\n"));
}
