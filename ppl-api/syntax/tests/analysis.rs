//! What tools get: every error, the comments, and the place of each part.

use ppl_syntax::source::{Notation, Source, Span};
use ppl_syntax::*;
use std::path::Path;

fn scr(text: &str) -> Source {
    Source::new("", text, Notation::Scr)
}

fn error_lines(source: &Source) -> Vec<u32> {
    analyse(source).errors.iter().map(|error| error.location.as_ref().unwrap().line).collect()
}

/// The heads of the simple statements, with `?` for a broken one.
fn heads(block: &Block) -> String {
    let of_statement = |statement: &Statement| {
        let own = match &statement.kind {
            StatementKind::Simple(term) => format!("{} ", term.as_call().unwrap().0),
            StatementKind::Broken(_) => "? ".to_owned(),
            StatementKind::Function(function) => heads(&function.body),
            _ => String::new(),
        };
        own + &statement.blocks().into_iter().map(heads).collect::<String>()
    };
    block.iter().map(of_statement).collect()
}

#[test]
fn each_fault_is_reported_once_and_the_rest_is_read() {
    for (text, lines, read) in [
        ("x = ;\na();\ny = 1 +;\nb();", &[1, 3][..], "? a ? b "),
        ("function f() {\n x = ;\n a();\n}\nb();", &[2], "? a b "),
        ("if (1 +) {\n a();\n x = *;\n}\nb();", &[1, 3], "? a ? b "),
        ("x = 1\na();", &[1], "set a "),
        ("write(\"open);\na();\nb(;\nc();", &[1, 3], "? a ? c "),
        ("a());\nb();", &[1], "a b "),
        ("for (i = 0; i < 3; i++) { a(); }\nb();", &[1], "? i ? a b "),
        ("function f() {\n a();\n Math.", &[1], "a Math. "),
        ("switch (x) {\n case 1: y = ;\n default: a();\n}\nb();", &[2], "? a b "),
        ("a();\n}\nelse { b(); }\nc(); /* open", &[2, 3, 4], "a ? ? c "),
        ("array a[] = {1, (2 +)};\nx = \u{201C}a;\nb();", &[1, 2], "? set b "),
    ] {
        assert_eq!(
            (error_lines(&scr(text)), &*heads(&analyse(&scr(text)).block)),
            (lines.to_vec(), read),
            "{text}"
        );
    }
    let text = "function(f()(\n(if())\n(a())\n(loop(i))\n));\n1;\nb();";
    let source = Source::new("", text, Notation::Ppl);
    assert_eq!((error_lines(&source), &*heads(&analyse(&source).block)), (vec![2, 4, 6], "? a ? ? b "));
}

#[test]
fn comments_are_kept_but_not_those_in_strings() {
    let source = scr("#!cppl\na(\"// no\"); // one\n/* two\n*/ b(/*3*/);");
    let comments: Vec<&str> =
        analyse(&source).comments.iter().map(|span| &source.text()[span.range()]).collect();
    assert_eq!(comments, ["#!cppl", "// one", "/* two\n*/", "/*3*/"]);
}

#[test]
fn every_name_has_its_place() {
    let source = scr(
        "definestruct Car { functionstruct Go(struct Car: to, n = 2) { for (i, 0, n) call this.f(i mod 2); } }
         switch (x) { case 1: default: x = 1; }",
    );
    let (block, at) = (parse(&source).unwrap(), |span: Span| &source.text()[span.range()]);
    let StatementKind::Struct(car) = &block[0].kind else { panic!() };
    let StatementKind::Function(go) = &car.body[0].kind else { panic!() };
    let StatementKind::Loop { range: Some(range), body } = &go.body[0].kind else { panic!() };
    let StatementKind::Switch { sections, .. } = &block[1].kind else { panic!() };
    let head = |term: &Term| if let TermKind::Call { head, .. } = &term.kind { head.span } else { panic!() };
    let call = body[0].terms()[0];
    let spans =
        [car.name.span, go.name.span, go.parameters[0].name.span, go.parameters[1].span, range.variable.span];
    assert_eq!(spans.map(at), ["Car", "Go", "to", "n = 2", "i"]);
    assert_eq!([head(call), head(&call.as_call().unwrap().1[0])].map(at), ["this.f", "mod"]);
    assert_eq!([sections[0].labels[1].span(), sections[0].span].map(at), ["default", "1: default: x = 1"]);
}

#[test]
fn deep_or_endless_faults_take_no_more_than_their_length() {
    let nested = format!("{}x = ;{}", "if (a) { else a(); ".repeat(500), "} else else;".repeat(500));
    for text in [nested, "x = ; ".repeat(20_000), ")\"".repeat(20_000), "{".repeat(3000)] {
        assert!((1..=1001).contains(&analyse(&scr(&text)).errors.len()));
    }
}

/// Each case whole, and cut or damaged at many places, as it is while someone types it.
#[test]
fn it_agrees_with_the_parser_that_stops() {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/conformance");
    let files =
        ["ppl-core", "ppl2-core", "ppl2-data"].iter().flat_map(|it| cases.join(it).read_dir().unwrap());
    let mut broken = 0;
    for file in files.map(|entry| entry.unwrap().path()) {
        let (Some(notation), Ok(text)) = (Notation::of_file(&file), std::fs::read_to_string(&file)) else {
            continue;
        };
        let cuts = text.char_indices().step_by(41).flat_map(|(at, lost)| {
            [text[..at].to_owned(), [&text[..at], &text[at + lost.len_utf8()..]].concat()]
        });
        for text in cuts.chain([text.clone()]) {
            let source = Source::new("", &*text, notation);
            let analysis = analyse(&source);
            match parse(&source) {
                Ok(block) => {
                    assert!(analysis.errors.is_empty() && print_block(&block) == print_block(&analysis.block))
                }
                Err(first) => {
                    assert!(analysis.errors.iter().any(|error| error.location == first.location), "{text}");
                    broken += 1;
                }
            }
        }
    }
    assert!(broken > 500, "{broken}");
}
