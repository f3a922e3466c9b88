//! Gathers what `createulc` carries along, so that it needs no checkout: the SDK's sources, and the
//! names of the bundled plugins.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

const SDK: &str = "ppl-plugin-sdk";

fn main() {
    // The libraries' tables hold 40,000 addresses. Adjusting them at each start would take a third of a short script's
    // time. The stack, the heap, plugins and compiled code still lie at random addresses.
    if env::var("TARGET").is_ok_and(|target| target == "x86_64-unknown-linux-gnu") {
        println!("cargo::rustc-link-arg-bin=cppl=-no-pie");
    }

    let top = Path::new(&env::var_os("CARGO_MANIFEST_DIR").unwrap()).parent().unwrap().to_owned();
    let watched = |name: &str| {
        println!("cargo::rerun-if-changed=../{name}");
        top.join(name)
    };
    let read = |name: &str| fs::read_to_string(watched(name)).unwrap().replace("\r\n", "\n");

    let mut files = String::new();
    let crates = [SDK.to_owned(), format!("{SDK}/common"), format!("{SDK}/host")];
    for manifest in crates.iter().map(|folder| format!("{folder}/Cargo.toml")) {
        write!(files, "({manifest:?}, {:?}),", without_dev_dependencies(&read(&manifest))).unwrap();
    }
    for name in ["LICENSE", "rustfmt.toml"] {
        write!(files, "(\"{SDK}/{name}\", {:?}),", read(name)).unwrap();
    }
    let sources =
        crates.iter().map(|folder| format!("{folder}/src")).chain([format!("{SDK}/common/build.rs")]);
    for file in sources.flat_map(|source| files_under(&watched(&source))) {
        let name = file.strip_prefix(&top).unwrap().to_str().unwrap().replace('\\', "/");
        write!(files, "({name:?}, include_str!({file:?})),").unwrap();
    }
    // That list changes whenever a plugin is added.
    watched("cppl/src/bundled.rs");
    let plugins = entries(&top.join("plugins")).into_iter().filter(|entry| entry.is_dir());
    let mut bundled: Vec<_> = plugins.map(|folder| folder.file_name().unwrap().to_owned()).collect();
    // PPL's own releases lack these, so users have libraries of such names, and theirs win.
    bundled.retain(|name| {
        ["csv", "environment", "json", "path", "process", "regex"].iter().all(|it| name != it)
    });

    let code = format!(
        "pub const SDK_FILES: &[(&str, &str)] = &[{files}];
         pub const BUNDLED: &[&str] = &{bundled:?};"
    );
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("carried.rs"), code).unwrap();
}

fn entries(folder: &Path) -> BTreeSet<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        entries(path).iter().flat_map(|entry| files_under(entry)).collect()
    } else {
        path.extension().filter(|extension| *extension == "rs").map(|_| path.to_owned()).into_iter().collect()
    }
}

fn without_dev_dependencies(manifest: &str) -> String {
    let tables = manifest.split("\n[").filter(|table| !table.starts_with("dev-dependencies]"));
    tables.collect::<Vec<_>>().join("\n[")
}
