//! Peanut's preprocessor, parser, compiler and machine.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    ppl_fuzz::run_as("input.pnt", input);
});
