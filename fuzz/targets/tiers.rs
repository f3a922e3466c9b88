//! Programs that are made from the input give the same answer by `step`, the fast loop and compiled code.

#![no_main]

#[path = "../../tests/src/programs.rs"]
mod programs;

use ppl::ffi::Way;
use ppl_fuzz::Machine;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let program = programs::program(input);
    ppl_fuzz::write("input.scr", program.text.as_bytes());
    let run = |way| Machine::sandboxed().running(way).with_max_steps(program.max_steps).run_file("input.scr");
    let slow = run(Way::Step);
    for way in [Way::Fast, Way::Compiled { threshold: program.threshold }] {
        let quick = run(way);
        assert!(quick.agrees_with(&slow), "{way:?}\n{}\n{quick:?}\n{slow:?}", program.text);
    }
});
