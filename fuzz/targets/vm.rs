//! The virtual machine, the commands and the libraries, in each way of running.

#![no_main]

use ppl::ffi::Way;
use ppl_fuzz::Machine;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    for name in ["input.scr", "input.ppl"] {
        ppl_fuzz::write(name, input);
        let run = |way| Machine::sandboxed().running(way).run_file(name);
        let slow = run(Way::Step);
        if matches!(slow.status, ppl::ffi::PPL_SYNTAX_ERROR | ppl::ffi::PPL_INCOMPLETE) {
            continue;
        }
        for way in [Way::Fast, Way::Compiled { threshold: 1 }] {
            let quick = run(way);
            // A script that prints the time differs from itself too.
            assert!(quick.agrees_with(&slow) || slow != run(Way::Step), "{way:?}\n{quick:?}\n{slow:?}");
        }
    }
});
