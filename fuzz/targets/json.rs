//! The JSON reader, against serde_json, and both writers.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let outcome = ppl_fuzz::check_round_trips("input.json", input);
    if serde_json::from_slice::<serde_json::Value>(input).is_ok_and(|value| value.is_object()) {
        assert!(outcome.report.contains("storage") || outcome.is_done() || outcome.is_at_a_limit());
    }
});
