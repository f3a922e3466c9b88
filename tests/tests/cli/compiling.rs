//! The options and the report of the compiling tier.

use ppl_tests::*;

const SCRIPT: &str = "function half(n) { return n / 2; }
var total = 0;
for(i, 0, 600000) {
  total += half(i) % 3;
  if (i % 200000 == 0) write(i);
}
write(total);";

fn report(options: &[&str], setting: &str) -> String {
    let scratch = Scratch::default();
    let mut command = scratch.write("sum.scr", SCRIPT).cppl(options);
    run(command.args(["--jit-report", "sum.scr"]).env("PPL_JIT", setting))
        .prints("0\n200000\n400000\n750000")
        .stderr
        .clone()
}

#[test]
fn the_report_tells_what_was_compiled_and_where_that_gave_up() {
    let report = report(&[], "eager");
    for part in [
        "jit: sum.scr:3: the loop is compiled",
        "sum.scr:4: `half` is inlined",
        "sum.scr:5: `write` is left to the interpreter",
        "jit: sum.scr:4: compiled code is dropped, because a number is not a small whole one",
    ] {
        assert!(report.contains(part), "no {part:?} in {report}");
    }
}

#[test]
fn it_is_on_unless_something_turns_it_off() {
    for (options, setting) in [(&[][..], ""), (&["--sandbox", "--jit"], "")] {
        assert!(report(options, setting).contains("is compiled"), "{options:?}");
    }
    for (options, setting) in [(&["--no-jit"][..], "eager"), (&["--sandbox"], "eager"), (&["--jit"], "0")] {
        assert_eq!(report(options, setting), "jit: compiling is turned off\n", "{options:?}");
    }
}

#[test]
fn each_benchmark_gives_the_same_answer_with_and_without_it() {
    for folder in ["tests/bench", "tests/bench/programs"].map(|folder| repository().join(folder)) {
        let sizes = std::fs::read_to_string(folder.join("sizes.tsv")).unwrap();
        for (name, size) in sizes.lines().filter_map(|row| row.split_once('\t')) {
            let (script, size) =
                (folder.join(format!("{name}.scr")), size.parse::<f64>().unwrap().powf(0.4).max(6.0));
            if name.starts_with("peanut") || name.starts_with("lpp") {
                continue;
            }
            let (scratch, arguments) =
                (Scratch::default(), [script.to_str().unwrap(), &size.round().to_string()]);
            let expected = run(scratch.cppl(&["--no-jit"]).args(arguments)).succeeds().stdout.clone();
            run(scratch.cppl(&["--jit-report"]).args(arguments).env("PPL_JIT", "eager"))
                .prints(&expected)
                .says(&["is compiled"]);
        }
    }
}
