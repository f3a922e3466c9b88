//! The .data reader, and both writers.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    ppl_fuzz::check_round_trips("input.data", input);
});
