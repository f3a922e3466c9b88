//! The ppl parser, the compiler and the printer. Nothing runs.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    ppl_fuzz::check_translation("input.ppl", input);
});
