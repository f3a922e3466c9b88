//! Json's reader and writer, against serde_json.

#![no_main]

use ppl_fuzz::Machine;
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let machine = Machine::sandboxed().with_text(c"text", text);
    let outcome = machine.eval("Json.Parse(text)(read); write(Json.Stringify(read))");
    match serde_json::from_str::<Value>(text) {
        Ok(value) if outcome.is_done() => {
            assert_eq!(serde_json::from_str::<Value>(&outcome.output).unwrap(), value)
        }
        Ok(_) => {}
        // PPL takes deeper data, larger numbers and lone surrogates, and skips a byte order mark and form feeds.
        Err(error) => {
            let is_taken = ["recursion limit", "out of range", "surrogate", "hex escape", "code point"];
            let may_pass = text.contains(['\u{FEFF}', '\x0C'])
                || is_taken.iter().any(|it| error.to_string().contains(it));
            assert!(may_pass || !outcome.report.is_empty(), "{error}");
        }
    }
});
