//! The examples in the plugin author's guide.
//!
//! A `rust` or `c` block is a whole plugin. A `console` block is a session that uses the plugins above it:
//! `$ cat FILE` is followed by a file to write, and any other command by all that it prints.

use crate::createulc::shell;
use crate::fixtures::*;
use ppl_tests::{Scratch, lines};

fn word_after<'a>(text: &'a str, start: &str) -> &'a str {
    text.split_once(start).unwrap().1.split(|character: char| !character.is_alphanumeric()).next().unwrap()
}

fn replay(scratch: &Scratch, session: &str) {
    for step in format!("\n{session}").split("\n$ ").skip(1) {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        if let Some(file) = command.strip_prefix("cat ") {
            scratch.write(file, format!("{}\n", shown.trim_end()));
        } else {
            let printed = shell(scratch, &format!("export PPL_PATH=lib; {command} 2>&1")).stdout;
            assert_eq!(lines(&printed), lines(shown), "$ {command}\n{printed}");
        }
    }
}

fn check_page(path: &str) {
    let (scratch, page) = (Scratch::default(), read(path));
    assert!(page.contains("```console"));
    for (tag, code) in page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()) {
        match tag {
            "rust" => {
                let library = word_after(code, "\n    library ");
                scratch.install(library, &rust_plugin(library, code));
            }
            "c" => {
                scratch.compile("lib", word_after(code, "library.name = ppl_str(\""), code, &[]);
            }
            "console" => replay(&scratch, code),
            _ => assert!(["sh", "text"].contains(&tag), "nothing runs a block tagged {tag}"),
        }
    }
}

#[test]
fn libraries_in_rust() {
    check_page("docs/plugins.md");
}

#[test]
fn languages() {
    check_page("docs/plugin-languages.md");
}

#[test]
fn libraries_in_c() {
    check_page("docs/plugins-in-c.md");
}
