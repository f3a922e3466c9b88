//! A `readdata` that fails changes nothing.

use ppl_tests::*;

#[test]
fn a_file_that_is_cut_short_changes_nothing() {
    let scratch = Scratch::default();
    for (extension, whole) in [
        ("data", "(Global (kept [new]) (bag [Array 2] (#) (a [\"x\"])) /* c */ (more [1]))"),
        ("json", r#"{"kept": "new", "bag": ["", {"a": "\u00e9"}], "more": {"@storage": [[1]]}}"#),
    ] {
        let mut input = "var(kept[old])\n".to_owned();
        for length in 1..whole.len() {
            scratch.write(&format!("{length}.{extension}"), &whole[..length]);
            input += &format!("readdata({length}.{extension})\n");
        }
        let outcome = run_with_input(&mut scratch.cppl(&[]), (input + "savedata(left.data)").as_bytes());
        assert_eq!(outcome.stderr.matches("error: ").count(), whole.len() - 1, "{}", outcome.stderr);
        assert_eq!(scratch.read("left.data"), "(Global\n  (kept [old])\n)\n");
    }
}

#[test]
fn a_file_that_does_not_fit_changes_nothing() {
    let scratch = Scratch::default();
    let entries: String = (0..3000).map(|number| format!("(entry{number} [{number}])")).collect();
    scratch.write("many.data", format!("(kept [new]){entries}"));
    let mut verdicts = Vec::new();
    // Across these limits memory runs out while reading, while adding, and not at all.
    for limit in (1..=16).map(|step| format!("{}K", step * 128)) {
        let input = b"var(kept[old])\nreaddata(many.data)\nwrite(\"{0} {1}\")(kept)(isexist(entry0))";
        let outcome = run_with_input(&mut scratch.cppl(&["--max-memory", &limit]), input);
        let expected = if outcome.status == Some(0) { "new true\n" } else { "old false\n" };
        assert_eq!(outcome.stdout, expected, "{limit}\n{}", outcome.stderr);
        verdicts.push(expected);
    }
    verdicts.dedup();
    assert_eq!(verdicts, ["old false\n", "new true\n"]);
}

#[test]
fn a_constant_or_a_loop_variable_does_not_stop_it_half_way() {
    let scratch = Scratch::default();
    scratch.write("a.data", "(first [new]) (fixed [new]) (i [new]) (empty [new]) (last [new])");
    let script = "var first, last = old; const fixed = old; for (i, 0, 1) { readdata(a.data); }";
    scratch
        .script("test.scr", &format!("{script} write#(\"{{0}} {{1}} {{2}}\", first, fixed, last);"))
        .prints("new new new");
}
