//! The virtual machine, the commands and the libraries, with the fast paths on and off.

#![no_main]

use ppl_fuzz::Machine;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    for name in ["input.scr", "input.ppl"] {
        let fast = ppl_fuzz::run_as(name, input);
        if matches!(fast.status, ppl::ffi::PPL_SYNTAX_ERROR | ppl::ffi::PPL_INCOMPLETE) {
            continue;
        }
        let run_slowly = || Machine::sandboxed().without_fast_paths().run_file(name);
        let slow = run_slowly();
        // A script that prints the time differs from itself too.
        if fast != slow && !fast.is_at_a_limit() && !slow.is_at_a_limit() && slow == run_slowly() {
            assert_eq!(fast, slow);
        }
    }
});
