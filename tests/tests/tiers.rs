//! Generated programs give the same output, errors and step counts by `step`, the fast loop and compiled code.

use ppl::ffi::*;
use ppl_tests::programs::{Generated, program};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::cell::Cell;
use std::ffi::{CStr, CString, c_char, c_void};

#[derive(Debug, PartialEq)]
struct Answer {
    status: ppl_status_t,
    /// All that was printed or reported.
    text: String,
    steps_left: u64,
}

unsafe extern "C" fn collect(text: *const c_char, length: usize, all: *mut c_void) -> bool {
    // SAFETY: the library passes that many bytes, and `all` is the vector in `run`.
    unsafe { (*all.cast::<Vec<u8>>()).extend(std::slice::from_raw_parts(text.cast::<u8>(), length)) };
    true
}

/// Also gives how often compiled code was entered.
fn run(program: &Generated, way: Way) -> (Answer, u64) {
    let (text, mut printed) = (CString::new(&*program.text).unwrap(), Vec::<u8>::new());
    let interpreter = ppl_commands::interpreter::Interpreter::with_bundled_libraries().unwrap();
    let ppl = interpreter.handle();
    // SAFETY: the handle is alive, and `printed` outlives it.
    let (status, report, counts) = unsafe {
        let statuses = [
            set_way(ppl, way),
            ppl_set_code(ppl, PPL_CODE_SCR),
            ppl_set_max_steps(ppl, program.max_steps),
            ppl_set_max_memory(ppl, 64 << 20),
            ppl_set_output(ppl, Some(collect), (&raw mut printed).cast(), None),
            ppl_set_warnings(ppl, Some(collect), (&raw mut printed).cast(), None),
        ];
        assert_eq!(statuses, [PPL_OK; 6]);
        let status = ppl_eval(ppl, text.as_ptr());
        let report =
            CStr::from_ptr(ppl_error_report(ppl_last_error(ppl), false)).to_string_lossy().into_owned();
        (status, report, counts(ppl))
    };
    drop(interpreter);
    let text = String::from_utf8(printed).unwrap() + &report;
    (Answer { status, text, steps_left: counts.steps_left }, counts.compiled_runs)
}

fn setting(name: &str, default: u32) -> u32 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

#[test]
fn every_way_of_running_gives_the_same_answer() {
    let cases = setting("PROPTEST_CASES", if cfg!(debug_assertions) { 60 } else { 1500 });
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let seed = [setting("PROPTEST_SEED", 0) as u8; 32];
    let mut runner = TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &seed));
    let (finished, compiled) = (Cell::new(0), Cell::new(0));
    let outcome = runner.run(&prop::collection::vec(any::<u8>(), 400), |bytes| {
        let program = program(&bytes);
        let (slow, _) = run(&program, Way::Step);
        prop_assert!(
            matches!(slow.status, PPL_OK | PPL_ERROR | PPL_STEP_LIMIT),
            "{}\n{}",
            slow.text,
            program.text
        );
        finished.update(|count| count + u32::from(slow.status == PPL_OK));
        for way in [Way::Fast, Way::Compiled { threshold: program.threshold }] {
            let (answer, compiled_runs) = run(&program, way);
            prop_assert_eq!(&answer, &slow, "{:?}\n{}", way, program.text);
            compiled.update(|count| count + u32::from(compiled_runs >= 3));
        }
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(finished.get() * 2 > cases, "only {} of {cases} programs ran to their end", finished.get());
    assert!(compiled.get() * 2 > cases, "only {} of {cases} programs ran compiled code", compiled.get());
}

/// Programs that once failed, or that generated ones are unlikely to be.
#[test]
fn chosen_programs_give_the_same_answer() {
    for file in ppl_tests::files_in(&ppl_tests::repository().join("tests/fixtures/tiers"), &["scr"]) {
        let text = std::fs::read_to_string(&file).unwrap();
        let program = Generated { text, max_steps: 4000, threshold: 0 };
        let (slow, _) = run(&program, Way::Step);
        assert_eq!(slow.status, PPL_OK, "{}", slow.text);
        assert_eq!(run(&program, Way::Fast).0, slow, "{file:?}");
        for threshold in [1, 3, 10] {
            assert_eq!(run(&program, Way::Compiled { threshold }).0, slow, "{file:?}");
        }
    }
}
