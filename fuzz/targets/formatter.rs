//! The formatter keeps the program, and settles in one pass.

#![no_main]

use ppl_syntax::source::{Notation, Source};
use ppl_tools::format::{format, is_same_program};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for notation in [Notation::Scr, Notation::Ppl] {
        let source = Source::new("input", text, notation);
        if ppl_syntax::parse(&source).is_ok() {
            let once = Source::new("input", format(&source).unwrap(), notation);
            assert!(is_same_program(&source, &once));
            assert_eq!(format(&once).unwrap(), once.text());
        }
    }
});
