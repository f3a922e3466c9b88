//! The parts of the project depend one way.

use ppl_tests::repository;
use std::fs;
use std::path::{Path, PathBuf};

/// The first two are the crate `ppl-syntax`, which cannot use libppl.
const STAGES: [&str; 9] =
    ["source", "syntax", "data", "compile", "runtime", "execute", "commands", "plugins", "ffi"];

/// What the stages after `execute` never see.
const MACHINERY: [&str; 9] =
    ["Runtime", "Stack", "Slot", "Slots", "Callables", "Epoch", "Instruction", "Operand", "Site"];

fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                sources(&path)
            } else {
                vec![(path.clone(), fs::read_to_string(path).unwrap())]
            }
        })
        .collect()
}

/// The first name after each `crate::`, or all the names in the braces after it.
fn used_modules(text: &str) -> impl Iterator<Item = &str> {
    text.split("crate::").skip(1).flat_map(|path| {
        let paths =
            path.strip_prefix('{').map_or(path.split([',', ';']).next(), |listed| listed.split('}').next());
        paths
            .unwrap()
            .split(',')
            .filter_map(|path| path.trim().split(|letter: char| !letter.is_alphanumeric()).next())
    })
}

#[test]
fn each_stage_uses_only_those_before_it() {
    let mut uses = 0;
    let folders = fs::read_dir(repository().join("ppl-api/src")).unwrap().map(|entry| entry.unwrap().path());
    assert_eq!(folders.filter(|path| path.is_dir()).count(), STAGES[2..].len());
    for (place, stage) in STAGES.iter().enumerate().skip(2) {
        for (file, text) in sources(&repository().join("ppl-api/src").join(stage)) {
            for used in used_modules(&text) {
                assert!(STAGES[..=place].contains(&used), "{} uses `{used}`", file.display());
                uses += 1;
            }
        }
    }
    assert!(uses > 100, "only {uses} uses were found");
}

/// The compiler already refuses them the vm's fields. This keeps the types out too.
#[test]
fn the_last_stages_name_no_machinery() {
    for stage in ["commands", "plugins", "ffi"] {
        for (file, text) in sources(&repository().join("ppl-api/src").join(stage)) {
            let paths = text.split("crate::").skip(1).filter_map(|rest| rest.split([';', '(']).next());
            for name in paths.flat_map(|path| path.split(|letter: char| !letter.is_alphanumeric())) {
                assert!(!MACHINERY.contains(&name), "{} uses `{name}`", file.display());
            }
        }
    }
}

#[test]
fn the_parts_of_the_runtime_depend_one_way() {
    for part in ["stack", "callables"] {
        for (file, text) in sources(&repository().join("ppl-api/src/runtime").join(part)) {
            assert!(!text.contains("crate::runtime") && !text.contains("Runtime"), "{}", file.display());
        }
    }
    for (file, text) in sources(&repository().join("ppl-api/src/runtime/world")) {
        assert!(!text.contains(".stack") && !text.contains(".callables"), "{}", file.display());
    }
}

#[test]
fn the_bundled_plugins_use_only_the_public_sdk() {
    let crates = fs::read_dir(repository().join("plugins")).unwrap().map(|entry| entry.unwrap().path());
    for plugin in crates.filter(|path| path.is_dir()) {
        assert!(
            !["ppl-api", "ppl-syntax", "ppl-plugin-common", "ppl-plugin-host"]
                .iter()
                .any(|private| fs::read_to_string(plugin.join("Cargo.toml")).unwrap().contains(private)),
            "{}",
            plugin.display()
        );
        for (file, text) in sources(&plugin.join("src")) {
            let private =
                ["sdk::abi", "sdk::expansion", "abi_stable"].into_iter().find(|name| text.contains(name));
            assert_eq!(private, None, "in {}", file.display());
        }
    }
}
