//! The module that the playground's workers run. A request comes as JSON on standard input, and the answer goes as
//! JSON to standard output. `engine.ts` is the other side.

#[cfg(feature = "old-libc")]
mod old_libc;
mod running;

use ppl_commands::declared::Settings;
use ppl_syntax::source::{Notation, Source};
use ppl_tools::{Catalog, Program, lint};
use serde_json::{Value, json};
use std::io::Write;

thread_local! {
    static CATALOG: Option<Catalog> = Settings::default().catalog().ok();
}

#[unsafe(no_mangle)]
pub extern "C" fn answer() {
    let request: Value = serde_json::from_reader(std::io::stdin().lock()).unwrap_or_default();
    let (file, text) =
        (request["file"].as_str().unwrap_or_default(), request["text"].as_str().unwrap_or_default());
    let answer =
        if request["action"] == "lint" { findings(file, text) } else { running::run(file, text, &request) };
    // The page would show a failure here as an answer that it cannot read.
    let _ = writeln!(std::io::stdout(), "{answer}");
}

/// Their offsets are in UTF-16 units, as the editor counts.
fn findings(file: &str, text: &str) -> Value {
    let found = |catalog: &Option<Catalog>| {
        let (catalog, notation) = (catalog.as_ref()?, Notation::of_file(file.as_ref())?);
        let program = Program::of(Source::new(file, text, notation), catalog);
        let units = |offset: u32| program.files[0].source.text()[..offset as usize].encode_utf16().count();
        let finding = |it: lint::Finding| {
            let advice = it.error.notes.iter().chain(&it.error.help);
            json!({
                "from": units(it.site.span.start),
                "to": units(it.site.span.end),
                "severity": if it.rule.is_error() { "error" } else { "warning" },
                "message": advice.fold(it.error.short_message().into_owned(), |message, line| message + "\n" + line),
            })
        };
        Some(
            lint::findings(&program, catalog)
                .into_iter()
                .filter(|it| it.site.file == 0)
                .map(finding)
                .collect(),
        )
    };
    CATALOG.with(found).unwrap_or(json!([]))
}
