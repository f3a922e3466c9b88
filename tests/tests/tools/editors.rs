//! The editors' keyword lists, which come from the declarations. `UPDATE=1` writes them anew.

use ppl_commands::declared::Settings;
use ppl_syntax::words::is_path;
use ppl_tests::{assert_is_current, repository};
use serde_json::json;

/// Each kind of keyword by the name that the templates have for it.
fn keywords() -> [(&'static str, Vec<String>); 5] {
    const DECLARING: [&str; 12] = [
        "var",
        "const",
        "array",
        "storage",
        "function",
        "functionstruct",
        "definestruct",
        "createstruct",
        "insertstruct",
        "createnode",
        "delegate",
        "import",
    ];
    let catalog = Settings::default().catalog().unwrap();
    let [mut control, mut declaring, mut operators, mut commands] = [const { Vec::new() }; 4];
    for item in &catalog.commands {
        let list = match (&*item.group, &*item.name) {
            ("Control flow", _) | (_, "return" | "call") => &mut control,
            (_, name) if DECLARING.contains(&name) => &mut declaring,
            ("Operators", _) => &mut operators,
            _ => &mut commands,
        };
        list.extend(item.names().filter(|name| is_path(name)).map(str::to_owned));
    }
    let mut libraries = catalog.bundled.clone();
    libraries.sort();
    [
        ("CONTROL", control),
        ("DECLARING", declaring),
        ("OPERATORS", operators),
        ("COMMANDS", commands),
        ("LIBRARIES", libraries),
    ]
}

fn fill(template: &str, output: &str, spell: impl Fn(&[String]) -> String) {
    let template = std::fs::read_to_string(repository().join("editors").join(template)).unwrap();
    let filled = keywords()
        .iter()
        .fold(template, |text, (kind, words)| text.replace(&format!("@{kind}@"), &spell(words)));
    assert!(filled.contains("foreach") && filled.contains("Dictionary"));
    assert_is_current(output, &filled);
}

#[test]
fn the_textmate_grammar_is_current() {
    fill("templates/ppl.tmLanguage.json.in", "editors/vscode/ppl.tmLanguage.json", |words| {
        words.join("|").replace('.', r"\\.")
    });
}

#[test]
fn the_notepad_plus_plus_language_is_current() {
    fill("templates/notepad-plus-plus.xml.in", "editors/notepad-plus-plus.xml", |words| words.join(" "));
}

#[test]
fn the_vim_syntax_is_current() {
    fill("templates/ppl.vim.in", "editors/ppl.vim", |words| words.join(" "));
}

#[test]
fn the_playgrounds_keywords_are_current() {
    let lists = keywords().map(|(kind, words)| (kind.to_lowercase(), json!(words.join(" "))));
    assert_is_current(
        "playground/src/keywords.json",
        &format!("{:#}\n", serde_json::Value::from_iter(lists)),
    );
}
