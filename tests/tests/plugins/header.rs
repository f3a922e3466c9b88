//! `include/ppl_plugin.h`.

use crate::fixtures::{WithPlugins, file_name, fixture, read, replaced};
use ppl_tests::{Scratch, assert_is_current, repository, run};
use std::process::Command;

const C_NAMES: [(&str, &str); 10] = [
    ("BareValue", "ppl_plugin_bare_t"),
    ("FunctionDetails", "ppl_plugin_details_t"),
    ("HostTable", "ppl_host_t"),
    ("Str", "ppl_str_t"),
    ("Status", "ppl_plugin_status_t"),
    ("Call", "ppl_plugin_call_t"),
    ("RawValue", "ppl_plugin_value_t"),
    ("RawLocation", "ppl_plugin_location_t"),
    ("LibraryInfo", "ppl_plugin_library_t"),
    ("FunctionInfo", "ppl_plugin_function_t"),
];

#[test]
fn the_header_is_current() {
    let mut config = cbindgen::Config::default();
    (config.language, config.no_includes, config.usize_is_size_t) = (cbindgen::Language::C, true, true);
    (config.line_length, config.tab_width) = (110, 4);
    config.style = cbindgen::Style::Type;
    config.documentation_style = cbindgen::DocumentationStyle::C99;
    config.export.include = vec!["HostTable".to_owned()];
    config.export.rename = C_NAMES.iter().map(|&(rust, c)| (rust.to_owned(), c.to_owned())).collect();
    let abi = repository().join("ppl-plugin-sdk/common/src/abi");
    let builder = cbindgen::Builder::new().with_config(config);
    let files = ["types.rs", "table.rs", "table_1_1.rs"];
    let bindings = files.iter().fold(builder, |it, file| it.with_src(abi.join(file))).generate().unwrap();

    let mut declarations = Vec::new();
    bindings.write(&mut declarations);
    let declarations = String::from_utf8(declarations).unwrap().replace(";\n    //", ";\n\n    //");
    let declarations = flattened(&declarations);
    // The call and the table point to each other, so one of them needs a tag.
    let declarations = replaced(&declarations, "const ppl_host_t *host;", "const struct ppl_host_t *host;");
    let declarations = replaced(
        &declarations,
        "{\n    // The size of the host",
        "ppl_host_t {\n    // The size of the host",
    );
    let header = replaced(&read("ppl-plugin-sdk/ppl_plugin.h.in"), "@DECLARATIONS@", declarations.trim());
    assert_is_current("include/ppl_plugin.h", &header);
}

/// Puts the functions of 1.1 in the place of the one field that they are in Rust.
fn flattened(declarations: &str) -> String {
    let (before, after) = declarations.split_once("} Since1_1;\n\n").unwrap();
    let (before, part) = before.rsplit_once("// A part of the").unwrap();
    let (table, after) = after.split_once("    Since1_1 since_1_1;\n").unwrap();
    let table = table.rsplit_once("    // The layout check").unwrap().0;
    [before, table, part.split_once("typedef struct {\n").unwrap().1, after].concat()
}

fn strict(scratch: &Scratch, compiler: &str, standard: &str) -> Command {
    let mut command = scratch.command(compiler);
    command.args([standard, "-Wall", "-Wextra", "-Werror", "-pedantic", "-Wshadow", "-Wconversion", "-I"]);
    command.arg(repository().join("include"));
    command
}

const BOTH_HEADERS: &str = "\
#include \"ppl_plugin.h\"
#include \"ppl.h\"
#include \"ppl_plugin.h\"
int has_call(const ppl_host_t *host) { return PPL_HOST_HAS(host, call); }
";

#[test]
fn it_is_clean_c99_beside_the_embedding_header() {
    let scratch = Scratch::default();
    run(strict(scratch.write("both.c", BOTH_HEADERS), "cc", "-std=c99").args(["-c", "both.c"])).succeeds();
}

#[test]
#[ignore = "needs c++"]
fn a_plugin_can_be_written_in_cpp17() {
    let scratch = Scratch::default();
    scratch.write("lib/plugin.cpp", BOTH_HEADERS.to_owned() + &fixture("small.c"));
    let mut compiler = strict(&scratch, "c++", "-std=c++17");
    compiler.args(["-shared", "-fPIC", "-fvisibility=hidden", "-DNAME=\"Plus\"", "lib/plugin.cpp", "-o"]);
    run(compiler.arg(format!("lib/{}", file_name("Plus")))).succeeds();
    scratch.eval("import Plus; write(Plus.answer());").prints("1");
}

#[test]
fn the_plugin_in_its_manual_works() {
    let header = read("include/ppl_plugin.h");
    let source: Vec<&str> = header.lines().filter_map(|line| line.strip_prefix(" *     ")).collect();
    let scratch = Scratch::default();
    scratch.compile("lib", "Parts", &(source.join("\n") + "\n"), &[]);
    scratch.eval("import Parts; write(Parts.half(5));").prints("2.5");
    scratch.eval("import Parts; Parts.half(five);").fails(&["Parts.half: `five` is not a number"]);
}
