//! Plugins and hosts of different releases work together.

#[allow(dead_code, clippy::wrong_self_convention)]
#[path = "../../fixtures/plugins/abi_v1.rs"]
mod v1;

use crate::fixtures::*;
use ppl_plugin_sdk::abi as today;
use ppl_tests::{Scratch, run};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

const USE_FROZEN: &str = "
    import Frozen;
    function Script(x) { return x * 2; }
    write(Frozen.relay(21));
    write(Frozen.newer());";

const USE_LATER: &str = "import Later; write(Later.sum(2)(3)); write(Later.answer());";

fn frozen() -> &'static Path {
    static FILE: OnceLock<PathBuf> = OnceLock::new();
    FILE.get_or_init(|| plugin_on_abi("frozen", &fixture("frozen.rs"), &fixture("abi_v1.rs")))
}

fn functions_since_version_1() -> usize {
    (size_of::<today::HostTable>() - size_of::<v1::HostTable>()) / size_of::<usize>()
}

/// Makes the changes that a later release may: one more field in the host's table and in the module.
fn grow(path: &str, text: String) -> String {
    let end_of_struct = |field: &str| replaced(&text, ",\n}\n", &format!(",\n    pub {field},\n}}\n"));
    match path.trim_start_matches("ppl-plugin-sdk/") {
        "common/Cargo.toml" => replaced(&text, "\nversion = \"1.", "\nversion = \"1.100"),
        "common/src/abi/table.rs" => {
            end_of_struct("meaning: unsafe extern \"C\" fn(call: *mut Call) -> usize")
        }
        "common/src/abi/module.rs" => end_of_struct("edition: u32"),
        "src/author/plugin.rs" => replaced(&text, "Module { ", "Module { edition: 2, "),
        "host/src/table.rs" => {
            replaced(&text, "    running;\n", "    running;\n    fn meaning() -> usize { Ok(42) }\n")
        }
        "src/author/host.rs" => {
            text + "impl Host<'_> {
                pub fn answer(&self) -> Option<usize> {
                    let size = unsafe { (*(*self.call).host).size };
                    (size > std::mem::offset_of!(HostTable, meaning)).then(|| ask!(self, meaning()))
                }
            }"
        }
        _ => text,
    }
}

/// Builds libppl, a host and the plugin `Later` on the grown SDK, and gives their folder.
fn later_release() -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let root = read("Cargo.toml");
        let shared = &root[root.find("[workspace.package]").unwrap()..root.find("[profile").unwrap()];
        let host =
            "[package]\nname = 'later_host'\nedition = '2024'\n[dependencies]\nppl-api.path = '../ppl-api'";
        Workspace::new("later")
            .write(
                "Cargo.toml",
                &format!("[workspace]\nresolver = '3'\nmembers = ['host', 'plugin']\n{shared}"),
            )
            .copy("ppl-plugin-sdk", &|path, text| {
                grow(path, text).replace("//! Write a", "#![allow(warnings)]\n//!")
            })
            .copy("ppl-api", &|_, text| text.replace("[\"cdylib\", \"staticlib\", \"rlib\"]", "[\"rlib\"]"))
            .write("host/Cargo.toml", host)
            .write("host/src/main.rs", &fixture("later_host.rs"))
            .write("plugin/Cargo.toml", &plugin_manifest("Later", Path::new("../ppl-plugin-sdk")))
            .write("plugin/lib.rs", &fixture("later.rs"))
            .cargo("build")
    })
}

#[test]
fn the_constants_are_those_of_version_1() {
    macro_rules! assert_same {
        ($($name:ident)*) => { $(assert_eq!(today::$name, v1::$name, stringify!($name));)* };
    }
    assert_same!(PPL_ABI_VERSION PPL_CALL_OK PPL_CALL_FAILED PPL_CALL_STOPPED PPL_FLAG_QUOTED PPL_ANY_COUNT);
    assert_same!(PPL_KIND_NONE PPL_KIND_NUMBER PPL_KIND_TEXT PPL_KIND_BOOL);
    assert_same!(PPL_KIND_ARRAY PPL_KIND_STORAGE PPL_KIND_NODE);
}

/// The host loads `Frozen` only if the layout check finds that every type is as it was.
#[test]
fn the_types_are_those_of_version_1() {
    let printed = format!("42\n{}", functions_since_version_1());
    Scratch::default().install("Frozen", frozen()).eval(USE_FROZEN).prints(&printed);
}

#[test]
fn a_plugin_of_today_loads_after_one_of_version_1() {
    let scratch = Scratch::default();
    scratch.install("Frozen", frozen()).install("Probe", probe());
    scratch.eval("import Frozen; import Probe; write(loaded);").prints("loaded");
}

#[test]
fn a_plugin_of_version_1_runs_on_a_host_whose_tables_have_grown() {
    let scratch = Scratch::default();
    scratch.install("Frozen", frozen()).install("Later", &later_release().join(file_name("Later")));
    scratch.small("lib", "Small", &[]);
    scratch.write("all.scr", [USE_LATER, USE_FROZEN, "import Small; write(Small.answer());"].join("\n"));
    run(scratch.command(later_release().join("later_host")).arg("all.scr").env("PPL_PATH", "lib"))
        .prints(&format!("5\n42\n42\n{}\n1", functions_since_version_1() + 1));
}

#[test]
fn a_plugin_whose_tables_have_grown_runs_on_this_host() {
    let scratch = Scratch::default();
    scratch.install("Frozen", frozen()).install("Later", &later_release().join(file_name("Later")));
    scratch
        .eval(&[USE_LATER, USE_FROZEN].concat())
        .prints(&format!("5\nunknown\n42\n{}", functions_since_version_1()));
}
