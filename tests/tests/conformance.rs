//! Every conformance case, in each way that it can be run.

use ppl_tests::cases::{Case, run_folder};
use ppl_tests::*;
use std::fs;
use std::path::PathBuf;

/// A copy of `cppl` with no plugin files beside it, which uses the libraries that are linked into it.
fn lone_cppl(scratch: &Scratch) -> PathBuf {
    let file = scratch.join("cppl");
    fs::hard_link(built().join("cppl"), &file).unwrap();
    file
}

/// Each scr case again through `createppl`. One that cannot be translated must have a syntax error.
fn run_translations(folder: &str) {
    for case in Case::all(folder, &["scr"]) {
        // Arguments are put in before a text is read, and may be operators, so a translation needs them first.
        let arguments = case.beside("args").unwrap_or_default();
        let fill =
            |text: String, (number, argument): (usize, &str)| text.replace(&format!("%{number}%"), argument);
        case.scratch
            .write(case.name(), (1..).zip(arguments.lines()).fold(case.scratch.read(case.name()), fill));
        let translation =
            run(&mut case.scratch.cppl(&["-e", &format!("createppl({})(translated.ppl)", case.name())]));
        if translation.status == Some(0) {
            case.check(&case.run(case.scratch.cppl(&[]), "translated.ppl"), false);
        } else {
            case.check(&translation, true);
        }
    }
}

macro_rules! folders {
    ($($name:ident: $folder:literal $(, $translated:ident)?;)*) => {$(
        mod $name {
            use super::*;

            /// Beside the built `cppl` lie the plugins' files, and a file wins.
            #[test]
            fn with_plugin_files() {
                run_folder($folder, &built().join("cppl"), "0");
            }

            #[test]
            fn compiled_at_once() {
                run_folder($folder, &built().join("cppl"), "eager");
            }

            #[test]
            fn with_linked_plugins() {
                let apart = Scratch::beside_the_product();
                run_folder($folder, &lone_cppl(&apart), "");
            }

            $(
                #[test]
                fn $translated() {
                    run_translations($folder);
                }
            )?
        }
    )*};
}

folders! {
    ppl_core: "ppl-core", translated;
    ppl_data: "ppl-data", translated;
    libs: "libs", translated;
    ppl2_core: "ppl2-core", translated;
    ppl2_data: "ppl2-data", translated;
    libs2: "libs2", translated;
    libs_numeric: "libs-numeric", translated;
    mended: "mended", translated;
    additions: "additions", translated;
    peanut: "peanut";
    lpp: "lpp";
    pprep: "pprep";
}

#[test]
fn the_two_ways_of_running_use_different_copies_of_each_library() {
    let apart = Scratch::beside_the_product();
    let places = |cppl: PathBuf| run(apart.command(cppl).arg("--libraries")).succeeds().stdout.clone();
    let (files, linked) = (places(built().join("cppl")), places(lone_cppl(&apart)));
    assert_eq!(files.lines().filter(|line| line.contains("ppl_")).count(), 30, "{files}");
    assert_eq!(linked.lines().filter(|line| line.ends_with("built in")).count(), 30, "{linked}");
}
