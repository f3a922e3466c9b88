//! The cases in `tests/conformance`, whose README describes them.

use ppl_tests::*;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const SCRIPTS: [&str; 5] = ["scr", "ppl", "pnt", "lpp", "prep"];

struct Case {
    script: PathBuf,
    scratch: Scratch,
}

impl Case {
    fn all(folder: &str, extensions: &[&str]) -> impl Iterator<Item = Self> {
        let folder = repository().join("tests/conformance").join(folder);
        files_in(&folder, extensions).into_iter().map(move |script| {
            let scratch = Scratch::default();
            scratch.copy_from(&folder);
            Self { script, scratch }
        })
    }

    fn name(&self) -> &str {
        self.script.file_name().unwrap().to_str().unwrap()
    }

    fn beside(&self, extension: &str) -> Option<String> {
        fs::read_to_string(self.script.with_extension(extension)).ok()
    }

    fn run(&self, mut cppl: Command, script: &str) -> Outcome {
        println!("running {script}");
        cppl.arg(script).args(self.beside("args").unwrap_or_default().lines());
        run_with_input(&mut cppl, self.beside("in").unwrap_or_default().as_bytes())
    }

    /// A translation has other lines, so only with `is_placed` must an error's place match.
    fn check(&self, outcome: &Outcome, is_placed: bool) {
        let (out, err) = (self.beside("out"), self.beside("err"));
        assert!(out.is_some() || err.is_some(), "the case expects nothing");
        match &err {
            Some(err) => outcome.fails(
                &err.lines().filter(|part| is_placed || !part.contains(self.name())).collect::<Vec<_>>(),
            ),
            None => outcome.succeeds(),
        };
        out.iter().for_each(|out| assert_eq!(lines(&outcome.stdout), lines(out)));
    }
}

/// A copy of `cppl` with no plugin files beside it, which uses the libraries that are linked into it.
fn lone_cppl(scratch: &Scratch) -> PathBuf {
    let file = scratch.join("cppl");
    fs::hard_link(built().join("cppl"), &file).unwrap();
    file
}

fn run_folder(folder: &str, cppl: &Path) {
    for case in Case::all(folder, &SCRIPTS) {
        case.check(&case.run(case.scratch.command(cppl), case.name()), true);
    }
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
                run_folder($folder, &built().join("cppl"));
            }

            #[test]
            fn with_linked_plugins() {
                let apart = Scratch::beside_the_product();
                run_folder($folder, &lone_cppl(&apart));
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
