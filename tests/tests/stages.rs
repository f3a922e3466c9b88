//! The parts of the project depend one way.

use ppl_tests::repository;
use std::fs;
use std::path::{Path, PathBuf};

const STAGES: [&str; 8] = ["source", "syntax", "data", "compile", "vm", "commands", "plugins", "ffi"];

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
    for (place, stage) in STAGES.iter().enumerate() {
        for (file, text) in sources(&repository().join("ppl-api/src").join(stage)) {
            for used in used_modules(&text) {
                assert!(STAGES[..=place].contains(&used), "{} uses `{used}`", file.display());
                uses += 1;
            }
        }
    }
    assert!(uses > 100, "only {uses} uses were found");
}

#[test]
fn the_bundled_plugins_use_only_the_public_sdk() {
    let crates = fs::read_dir(repository().join("plugins")).unwrap().map(|entry| entry.unwrap().path());
    for plugin in crates.filter(|path| path.is_dir()) {
        assert!(
            !fs::read_to_string(plugin.join("Cargo.toml")).unwrap().contains("ppl-api"),
            "{}",
            plugin.display()
        );
        for (file, text) in sources(&plugin.join("src")) {
            let private = ["host_side", "sdk::abi", "sdk::expansion", "abi_stable"]
                .into_iter()
                .find(|name| text.contains(name));
            assert_eq!(private, None, "in {}", file.display());
        }
    }
}
