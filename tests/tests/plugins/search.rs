//! Where `import` looks, and what may be used without it.

use crate::fixtures::*;
use ppl_tests::{Scratch, built, run};

const ASK: &str = "import Mine; write(Mine.answer());";

#[test]
fn the_scripts_folder_comes_first_and_then_ppl_path_in_order() {
    let scratch = Scratch::default();
    scratch.small("one", "Mine", &[]).small("two", "Mine", &["ANSWER=2"]);
    scratch.small("app/own", "Mine", &["ANSWER=3"]);
    scratch.write("plain.scr", ASK).write("app/own.scr", r"import own\Mine; write(Mine.answer());");
    for (script, path, answer) in
        [("plain.scr", "one:two", "1"), ("plain.scr", "absent:two:one", "2"), ("app/own.scr", "one", "3")]
    {
        run(scratch.cppl(&[script]).env("PPL_PATH", path)).prints(answer);
    }
}

#[test]
fn the_current_directory_is_searched_only_when_asked() {
    let scratch = Scratch::default();
    scratch.small(".", "Mine", &[]).small("plugins", "Mine", &[]).small(".", "String", &[]);
    scratch.write("ask.scr", ASK);
    run(&mut scratch.cppl(&["ask.scr"])).fails(&["cannot find"]);
    for path in ["", ":", "absent::absent"] {
        run(scratch.cppl(&["ask.scr"]).env("PPL_PATH", path)).fails(&["cannot find"]);
    }
    scratch.script("bundled.scr", "write(String.Concat(a)(b));").prints("ab");

    run(scratch.cppl(&["ask.scr"]).env("PPL_PATH", ".")).prints("1");
    scratch.script("here.scr", "import ./Mine; write(Mine.answer());").prints("1");
}

#[test]
fn a_file_on_the_path_wins_over_a_bundled_library() {
    Scratch::default().small("lib", "Random", &["ANSWER=4"]).eval("write(Random.answer());").prints("4");
}

#[test]
fn a_users_library_called_json_wins() {
    let scratch = Scratch::default();
    scratch.small("lib", "Json", &["ANSWER=4"]).eval("import Json; write(Json.answer());").prints("4");
    scratch.script("own.scr", "import lib/Json; write(Json.answer());").prints("4");
    run(scratch.command(built().join("createulc")).arg("Json")).succeeds();
}

#[test]
fn a_file_may_keep_the_letter_case_of_its_library() {
    let scratch = Scratch::default();
    let file = scratch.small("lib", "Mine", &[]).join("lib").join(file_name("Mine"));
    std::fs::rename(&file, file.with_file_name(file_name("Mine").replace("mine", "Mine"))).unwrap();
    scratch.eval(ASK).prints("1");
}

#[test]
fn a_users_library_needs_import() {
    let scratch = Scratch::default();
    scratch.small("lib", "Mine", &[]).eval("write(Mine.answer());").fails(&["Mine.answer", "import Mine"]);
    assert!(scratch.eval("import Mine; importlist;").succeeds().stdout.contains("Mine"));
}

#[test]
fn the_sandbox_loads_no_users_library() {
    let scratch = Scratch::default();
    let loud = "THEN=host->print(call, ppl_str(\"started\"))";
    scratch.small("lib", "Mine", &[loud]).small("lib", "Math", &[loud]).install("Probe", probe());
    let sandboxed =
        |arguments: &[&str]| run(scratch.on_path(&["--sandbox", "--code", "scr"]).args(arguments));
    for text in [ASK, "import lib/Mine;", "import lib/Math;"] {
        assert_eq!(sandboxed(&["-e", text]).fails(&["sandbox"]).stdout, "");
    }
    sandboxed(&["-e", "import Math; write(Math.Sqrt(4));"]).prints("2");
    assert!(!sandboxed(&["--libraries"]).succeeds().stdout.contains("Mine"));

    scratch.write("program.steps", "say hello");
    sandboxed(&["program.steps"]).fails(&["not a PPL script"]);
}

#[test]
fn libraries_lists_what_can_be_imported_and_from_where() {
    let scratch = Scratch::default();
    scratch.small("lib", "Mine", &[]).small("lib", "Random", &[]);
    scratch.install("Probe", probe()).install("Reluctant", probe());
    scratch.write(&format!("lib/{}", file_name("Junk")), "junk");
    let listing = run(&mut scratch.on_path(&["--libraries"]));
    let places = |library: &str| -> Vec<&str> {
        let rows = listing.succeeds().stdout.lines().filter_map(|line| line.split_once(' '));
        rows.filter(|(name, _)| *name == library).map(|(_, place)| place.trim()).collect()
    };
    for library in ["Mine", "Random", "Probe", "Reluctant"] {
        assert_eq!(places(library), [scratch.join("lib").join(file_name(library)).to_str().unwrap()]);
    }
    assert_eq!(places("Math"), [built().join(file_name("Math")).to_str().unwrap()]);
    assert!(places("Junk").is_empty());
}
