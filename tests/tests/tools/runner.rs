use ppl_tests::*;

#[test]
fn each_test_has_fresh_data_and_a_failure_shows_its_values() {
    let scratch = Scratch::default();
    scratch.write(
        "lib.scr",
        "var count = 0; Queue.Create(jobs); function add() { count++; Queue.Enqueue(jobs, 1); }",
    );
    scratch.write(
        "tests/a_test.scr",
        "rc ../lib.scr;
        function test_one() { add(); write(unseen); assert(count == 1); }
        function test_two() { add(); assert(Queue.Count(jobs) == 1); }
        function test_wrong() { write(context); assert(count + 40 == 41, \"sums\"); }
        function test_exit() { exit; }
        function helper() { throw(never); }",
    );
    scratch.write("tests/deeper/b_test.ppl", "function(test_prefix()((assert(==(1)(1)))));");
    scratch
        .write("tests/c_test.scr", "function test_broken( {")
        .write("tests/other.scr", "function test_no() { throw(never); }");
    let outcome = run(&mut scratch.cppl(&["--test"]));
    let verdicts: Vec<_> =
        outcome.stdout.lines().filter(|line| !line.is_empty() && !line.starts_with(' ')).collect();
    let expected = "\
ok      tests/a_test.scr test_one
ok      tests/a_test.scr test_two
FAILED  tests/a_test.scr test_wrong
FAILED  tests/a_test.scr test_exit
FAILED  tests/c_test.scr
ok      tests/deeper/b_test.ppl test_prefix
6 tests: 3 passed, 3 failed";
    assert_eq!((outcome.status, verdicts), (Some(1), lines(expected)));
    for part in ["  > context", "sums", "`40`", "`41`", "a_test.scr:4:", "`exit` ran", "never closed"] {
        assert!(
            outcome.stdout.contains(part) && !outcome.stdout.contains("unseen"),
            "{part}: {}",
            outcome.stdout
        );
    }
    run(&mut scratch.cppl(&["--test", "tests/deeper"]))
        .prints("ok      tests/deeper/b_test.ppl test_prefix\n1 test: 1 passed, 0 failed");
}

#[test]
fn limits_hold_for_each_test_and_no_tests_is_a_failure() {
    let scratch = Scratch::default();
    run(&mut scratch.cppl(&["--test"])).fails(&["there are no tests"]);
    scratch.write(
        "a_test.scr",
        "function test_endless() { for() write(1); } function test_short() { for(i, 0, 9) {} }",
    );
    let outcome = run(&mut scratch.cppl(&["--test", "a_test.scr", "--max-steps", "100000"]));
    assert!(outcome.stdout.ends_with("2 tests: 1 passed, 1 failed\n") && outcome.stdout.len() < 40_000);
    scratch.write("a_test.scr", "function test_same() {} function test_same() {}");
    assert!(run(&mut scratch.cppl(&["--test"])).stdout.contains("two tests named `test_same`"));
}

#[test]
fn the_example_passes() {
    let outcome = run(Scratch::default().cppl(&["--test"]).arg(repository().join("examples")));
    assert!(outcome.succeeds().stdout.ends_with("3 tests: 3 passed, 0 failed\n"));
}
