//! The parser that recovers, the linter, and what an editor asks.

#![no_main]

use ppl_syntax::source::{Notation, Source};
use ppl_tools::{Catalog, Item, Program, Surroundings, editing, lint};
use std::path::Path;

/// The commands that the analysis treats in ways of their own, and one library.
struct Few;

fn item(usage: &str) -> Item {
    let name = usage.split(['(', ' ']).next().unwrap().to_owned();
    Item { name, usage: usage.to_owned(), least: 1, most: 3, ..Item::default() }
}

impl Surroundings for Few {
    fn commands(&self) -> Vec<Item> {
        let usages = "var const array storage createnode copynode createstruct insertstruct dlgtinstance set ++ += + - * < == ?: \
            && assert throw arg_array return write write# eval import readcode readdata isexist array.push(a)[(key)](value) \
            getleaves(node)(\"out\") Sum(result)(n1)[(n2)] del break";
        usages.split(' ').map(item).collect()
    }

    fn aliases(&self) -> Vec<String> {
        Vec::new()
    }

    fn bundled_libraries(&self) -> Vec<String> {
        vec!["String".to_owned()]
    }

    fn library(&self, _: &str, _: Option<(&str, &Path)>) -> Option<Vec<Item>> {
        Some(
            ["String", "String.Concat(text)(more)...", "String.Split(text)(separator)(out)"].map(item).into(),
        )
    }

    fn script(&self, written: &str, _: &Path) -> Option<Source> {
        (written.len() % 2 == 0)
            .then(|| Source::new("other.scr", "var x; function f(a) { a = x; }", Notation::Scr))
    }
}

thread_local!(static CATALOG: Catalog = Catalog::new(Few));

fn check(text: &str, notation: Notation, catalog: &Catalog) {
    let source = Source::new("input", text, notation);
    let (analysis, printed) = (ppl_syntax::analyse(&source), |block: &[_]| {
        block.iter().map(ppl_syntax::print_statement).collect::<String>()
    });
    match ppl_syntax::parse(&source) {
        Ok(block) => assert!(analysis.errors.is_empty() && printed(&block) == printed(&analysis.block)),
        Err(_) => assert!(!analysis.errors.is_empty()),
    }
    let program = Program::of(source, catalog);
    for finding in lint::findings(&program, catalog) {
        assert!(
            program.text(finding.site).len() <= text.len().max(40) && finding.render(false).contains(": ")
        );
    }
    let text = program.files[0].source.text();
    let outline = editing::outline(&program).into_iter().flat_map(|entry| [entry.whole, entry.name_span]);
    assert!(outline.chain(editing::changed_arguments(&program)).all(|span| text.get(span.range()).is_some()));
    for at in [1, 2, 3].map(|thirds| text.floor_char_boundary(text.len() * thirds / 3)) {
        assert!(editing::completions(&program, catalog, at).0 <= at);
        editing::hover(&program, catalog, at);
        editing::signature(&program, catalog, at);
        if let Some((span, declaration)) = editing::definition(&program, at) {
            assert!(
                editing::references(&program, declaration)
                    .iter()
                    .all(|&site| program.text(site) == &text[span.range()])
            );
            editing::check_new_name(&program, catalog, declaration, "x").ok();
        }
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    CATALOG.with(|catalog| [Notation::Scr, Notation::Ppl].map(|notation| check(text, notation, catalog)));
});
