use ppl_syntax::source::{Notation, Source};
use ppl_tests::*;
use ppl_tools::format::{format, is_same_program};
use proptest::prelude::*;
use std::fs;

#[test]
fn both_notations_are_laid_out() {
    for name in ["untidy.scr", "untidy.ppl"] {
        let scratch = Scratch::default();
        scratch.write(name, fs::read(repository().join("tests/tools").join(name)).unwrap());
        let check = run(&mut scratch.cppl(&["--format-check", "."]));
        assert_eq!((check.status, check.stdout), (Some(1), format!("{name} is not formatted\n")));
        run(&mut scratch.cppl(&["--format", name])).prints("");
        assert_is_current(&format!("tests/tools/{}", &name[2..]), &scratch.read(name));
        run(&mut scratch.cppl(&["--format-check", name])).prints("");
    }
}

#[test]
fn the_examples_are_formatted() {
    run(Scratch::default().cppl(&["--format-check"]).arg(repository().join("examples"))).prints("");
}

#[test]
fn a_file_with_an_error_stays_as_it_is_and_the_others_are_done() {
    let scratch = Scratch::default();
    scratch.write("a.scr", "x=;").write("b.scr", "x=1;");
    run(&mut scratch.cppl(&["--format", "a.scr", "gone.scr", "b.scr"])).fails(&["a.scr:1:3", "`gone.scr`"]);
    assert_eq!([scratch.read("a.scr"), scratch.read("b.scr")], ["x=;", "x = 1;\n"]);
    run_with_input(&mut scratch.cppl(&["--format", "-", "--code", "scr"]), b"y=2;").prints("y = 2;");
}

#[test]
fn the_encoding_and_the_line_ends_stay() {
    let wide = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let pairs = [
        ("\u{FEFF}x=\"é\";\r\ny=2;".into(), "\u{FEFF}x = \"é\";\r\ny = 2;\r\n".into()),
        (wide("\u{FEFF}x=\"抹\";"), wide("\u{FEFF}x = \"抹\";\n")),
        (b"x=\"\xEF\xF0\xE8\xE2\xE5\xF2\";".to_vec(), b"x = \"\xEF\xF0\xE8\xE2\xE5\xF2\";\n".to_vec()),
    ];
    for (old, new) in pairs {
        let scratch = Scratch::default();
        run(&mut scratch.write("a.scr", old).cppl(&["--format", "a.scr"])).prints("");
        assert_eq!(fs::read(scratch.join("a.scr")).unwrap(), new);
    }
}

/// Tells whether the text could be formatted.
fn check(text: &str, notation: Notation) -> bool {
    let source = Source::new("a", text, notation);
    if ppl_syntax::parse(&source).is_err() {
        return false;
    }
    let once = Source::new(
        "a",
        format(&source).unwrap_or_else(|error| panic!("{}: {text}", error.message)),
        notation,
    );
    let visible = |source: &Source| source.text().split_ascii_whitespace().collect::<String>();
    assert!(
        is_same_program(&source, &once) && visible(&source) == visible(&once),
        "{text}\nbecame\n{}",
        once.text()
    );
    assert_eq!(format(&once).unwrap(), once.text(), "from:\n{text}");
    true
}

fn corpus() -> &'static [(String, Notation)] {
    static CORPUS: std::sync::OnceLock<Vec<(String, Notation)>> = std::sync::OnceLock::new();
    let read = |file: &std::path::PathBuf| Some((fs::read_to_string(file).ok()?, Notation::of_file(file)?));
    CORPUS.get_or_init(|| crate::scripts_below("tests".as_ref()).iter().filter_map(read).collect())
}

#[test]
fn every_script_of_the_tests_keeps_its_tree_and_settles() {
    assert!(corpus().iter().filter(|(text, notation)| check(text, *notation)).count() > 300);
}

#[test]
fn another_program_is_told_from_the_same() {
    let same = |one, other| {
        is_same_program(&Source::new("a", one, Notation::Scr), &Source::new("b", other, Notation::Scr))
    };
    assert!(
        same("x=1+2; // c", "x = 1 + 2;  // c")
            && !same("f(1+2);", "f(1 + 2);")
            && !same("x=1; // c", "x=1;")
    );
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::with_cases(1500) })]

    #[test]
    fn blanks_and_comments_anywhere_keep_the_tree_and_settle(
        which: prop::sample::Index,
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..8_usize), 1..12),
    ) {
        let (mut text, notation) = which.get(corpus()).clone();
        for (place, kind) in edits {
            let borders: Vec<_> = text.match_indices([' ', '\n', '(', ')', '{', '}', ';', ',', '=']).map(|(at, _)| at).collect();
            prop_assume!(!borders.is_empty());
            let at = *place.get(&borders);
            match kind {
                0 => text = text[..at].to_owned() + text[at..].trim_start(),
                1 => text.insert(at + 1, '\n'),
                _ => text.insert_str(at, [" ", "\n", "\n\n\n\t", " // note\n", "/* note */", "\n/* a\n b */ "][kind - 2]),
            }
        }
        check(&text, notation);
    }
}
