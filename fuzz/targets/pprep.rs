//! PPREP's parser, directives and functions.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    ppl_fuzz::run_as("input.prep", input);
});
