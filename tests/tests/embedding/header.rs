//! `include/ppl.h`: how it is generated, and that it says what the library has.

use crate::installed::{STRICT, alone, compile, prefix, shared_flags, symbols};
use ppl_tests::{Scratch, assert_is_current, files_in, repository, run};
use std::collections::HashMap;
use std::fs;

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| !word.is_empty())
}

/// The name that a C declaration declares.
fn declared_name(declaration: &str) -> String {
    let code: String = declaration.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let name = match (code.split_once("(*"), code.split_once('(')) {
        _ if code.starts_with("#define") => words(&code).nth(1),
        (Some((_, after)), _) => words(after).next(),
        (_, Some((before, _))) => words(before).next_back(),
        _ => words(&code).next_back(),
    };
    name.unwrap_or_default().to_owned()
}

/// cbindgen's declarations, each with its comment, by name.
fn declarations() -> HashMap<String, String> {
    let config = cbindgen::Config {
        language: cbindgen::Language::C,
        documentation_style: cbindgen::DocumentationStyle::C99,
        style: cbindgen::Style::Type,
        no_includes: true,
        usize_is_size_t: true,
        line_length: 110,
        tab_width: 4,
        ..Default::default()
    };
    let sources = files_in(&repository().join("ppl-api/src/ffi"), &["rs"]);
    let builder =
        sources.iter().fold(cbindgen::Builder::new().with_config(config), |all, one| all.with_src(one));
    let mut text = Vec::new();
    builder.generate().unwrap().write(&mut text);
    let text = String::from_utf8(text).unwrap();
    text.split("\n\n").map(|one| (declared_name(one), one.trim().to_owned())).collect()
}

/// cbindgen groups declarations by sort. A reader wants each constant beside its type, so the template's
/// `@file` lines take them in the order of that file.
fn generated() -> String {
    let folder = repository().join("ppl-api/src/ffi");
    let mut declarations = declarations();
    let mut header = String::new();
    for line in fs::read_to_string(folder.join("ppl.h.in")).unwrap().lines() {
        let Some(file) = line.strip_prefix('@') else {
            header += &(line.replace("@VERSION@", VERSION) + "\n");
            continue;
        };
        let source = fs::read_to_string(folder.join(file).with_extension("rs")).unwrap();
        let public = source.lines().filter(|line| line.starts_with("pub "));
        let names =
            public.filter_map(|line| words(line).find(|word| word.to_lowercase().starts_with("ppl_")));
        for declaration in names.filter_map(|name| declarations.remove(name)) {
            let continues_a_list =
                |line: &str| line.starts_with("#define") || line.starts_with("typedef int32_t");
            if declaration.contains("#define") && header.lines().nth_back(1).is_some_and(continues_a_list) {
                header.pop();
            }
            header += &(declaration + "\n\n");
        }
    }
    assert!(declarations.is_empty(), "ppl.h.in has no place for {:?}", declarations.keys());
    header
}

#[test]
fn is_current() {
    assert_is_current("include/ppl.h", &generated());
}

/// The functions that the header declares and does not define, in order of name.
pub fn exported_names() -> Vec<String> {
    let header = fs::read_to_string(repository().join("include/ppl.h")).unwrap();
    let is_prototype = |line: &&str| {
        line.starts_with(char::is_alphabetic) && line.contains('(') && !line.starts_with("typedef ")
    };
    let prototypes = header.lines().filter(is_prototype).filter(|line| !line.starts_with("static "));
    let mut names: Vec<String> = prototypes.map(declared_name).collect();
    names.sort();
    names
}

#[test]
fn the_library_exports_exactly_what_it_declares() {
    let mut exported = symbols(&prefix().join("lib/libppl.so"), "--defined-only");
    exported.sort();
    assert_eq!(exported, exported_names());
}

/// Builds a program from two files that both include the header, twice.
fn agrees_on_the_version(header: &str, extension: &str) {
    let (folder, include) = (Scratch::default(), format!("#include <{header}>\n#include <{header}>\n"));
    let [first, second] = ["first", "second"].map(|name| format!("{name}.{extension}"));
    let main = r#"
        const char *running(void);
        #if PPL_VERSION_NUMBER >= 10000
        int main(void) {
            printf("%s %s %d.%d.%d", PPL_VERSION, running(), PPL_VERSION_MAJOR, PPL_VERSION_MINOR, PPL_VERSION_PATCH);
            return ppl_version_number() != PPL_VERSION_NUMBER;
        }
        #endif
    "#;
    folder.write(&first, include.clone() + main);
    folder.write(
        &second,
        format!("#define PPL_NO_STDIO\n{include}const char *running(void) {{ return ppl_version(); }}\n"),
    );
    let host = compile(&folder, &[first.as_ref(), second.as_ref()], &shared_flags());
    run(&mut alone(&folder, host)).prints(&[VERSION; 3].join(" "));
}

#[test]
fn is_pedantic_c99_and_has_cargos_version() {
    agrees_on_the_version("ppl.h", "c");
}

#[test]
#[ignore = "needs g++"]
fn is_pedantic_cpp() {
    agrees_on_the_version("ppl.hpp", "cpp");
    let mut oldest = Scratch::default().command("c++");
    oldest.current_dir(prefix()).args(STRICT).args(["-std=c++11", "-fsyntax-only", "-xc++", "include/ppl.h"]);
    run(&mut oldest).succeeds();
}
