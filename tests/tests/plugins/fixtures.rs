//! Builds plugins from sources. All Rust builds share one target folder, which later runs reuse.

use ppl_tests::{Outcome, Scratch, built, repository, run};
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

pub fn read(path: &str) -> String {
    fs::read_to_string(repository().join(path)).unwrap()
}

pub fn fixture(name: &str) -> String {
    read(&format!("tests/fixtures/plugins/{name}"))
}

/// The name of the file that `import` looks for.
pub fn file_name(library: &str) -> String {
    format!("{DLL_PREFIX}ppl_{}{DLL_SUFFIX}", library.to_lowercase())
}

#[track_caller]
pub fn replaced(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "no {old:?} to replace");
    text.replacen(old, new, 1)
}

fn workshop() -> PathBuf {
    built().with_file_name("plugin-fixtures")
}

pub fn shared_target() -> PathBuf {
    fs::create_dir_all(workshop().join("target")).unwrap();
    workshop().join("target")
}

/// Lets the Cargo in a command build `--release` quickly, from what the workspace has downloaded.
pub fn quick_cargo(command: &mut Command) -> &mut Command {
    command.env("CARGO_NET_OFFLINE", "true").env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0");
    command.env_remove("CARGO_TARGET_DIR")
}

/// A Cargo workspace that lasts from run to run. Files that stay the same are not touched, nor built again.
pub struct Workspace {
    folder: PathBuf,
    /// Keeps out tests that run in other processes.
    _lock: fs::File,
}

impl Workspace {
    pub fn new(name: &str) -> Self {
        let folder = workshop().join(name);
        fs::create_dir_all(&folder).unwrap();
        let lock = fs::File::create(folder.join("in-use")).unwrap();
        lock.lock().unwrap();
        let workspace = Self { folder, _lock: lock };
        workspace.write("Cargo.lock", &read("Cargo.lock"));
        workspace
    }

    pub fn write(&self, name: &str, content: &str) -> &Self {
        let file = self.folder.join(name);
        if !fs::read_to_string(&file).is_ok_and(|old| old == content) {
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, content).unwrap();
        }
        self
    }

    /// Copies a file or folder of the repository, passing each file's path and text through `edit`.
    pub fn copy(&self, path: &str, edit: &dyn Fn(&str, String) -> String) -> &Self {
        let Ok(entries) = fs::read_dir(repository().join(path)) else {
            return self.write(path, &edit(path, read(path)));
        };
        for old in fs::read_dir(self.folder.join(path)).into_iter().flatten().map(Result::unwrap) {
            if !repository().join(path).join(old.file_name()).exists() {
                fs::remove_file(old.path()).or_else(|_| fs::remove_dir_all(old.path())).unwrap();
            }
        }
        entries.fold(self, |_, entry| {
            self.copy(&format!("{path}/{}", entry.unwrap().file_name().display()), edit)
        })
    }

    /// Gives the folder of what was built.
    #[track_caller]
    pub fn cargo(&self, command: &str) -> PathBuf {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([command, "--release", "--target-dir"]).arg(shared_target()).current_dir(&self.folder);
        let outcome = run(quick_cargo(&mut cargo));
        assert!(!outcome.succeeds().stderr.contains("warning"), "{}", outcome.stderr);
        shared_target().join("release")
    }
}

/// The manifest of a plugin's crate whose source is `lib.rs`.
pub fn plugin_manifest(library: &str, sdk: &Path) -> String {
    format!(
        "[package]\nname = 'ppl_{}'\nedition = '2024'\n[lib]\npath = 'lib.rs'\ncrate-type = ['cdylib']\n\
         [dependencies]\nppl-plugin-sdk = {{ path = {sdk:?} }}\n",
        library.to_lowercase()
    )
}

/// Builds a plugin on the repository's SDK, runs any tests that it has, and gives its file.
pub fn rust_plugin(library: &str, source: &str) -> PathBuf {
    let manifest = plugin_manifest(library, &repository().join("ppl-plugin-sdk")) + "[workspace]\n";
    let workspace = Workspace::new(library);
    workspace.write("Cargo.toml", &manifest).write("lib.rs", source);
    if source.contains("#[test]") {
        workspace.cargo("test");
    }
    workspace.cargo("build").join(file_name(library))
}

/// Builds the library `Frozen` from its source and that of an ABI, and gives its file.
pub fn plugin_on_abi(variant: &str, source: &str, abi: &str) -> PathBuf {
    // The layout check wants the SDK's name, and its dependencies are built already.
    let sdk = read("ppl-plugin-sdk/common/Cargo.toml");
    let dependencies = sdk.split("\n[").find(|table| table.starts_with("dependencies]")).unwrap();
    let manifest = format!(
        "[package]\nname = 'ppl-plugin-sdk'\nversion = '1.0.0'\nedition = '2024'\n[{dependencies}\n\
         [lib]\nname = 'ppl_{variant}'\npath = 'lib.rs'\ncrate-type = ['cdylib']\n[workspace]\n"
    );
    let workspace = Workspace::new(variant);
    workspace.write("Cargo.toml", &manifest).write("lib.rs", source).write("abi_v1.rs", abi);
    workspace.cargo("build").join(file_name(variant))
}

pub fn probe() -> &'static Path {
    static FILE: OnceLock<PathBuf> = OnceLock::new();
    FILE.get_or_init(|| rust_plugin("Probe", &fixture("probe.rs")))
}

/// A scratch folder whose `lib/` is on the plugin path.
pub trait WithPlugins {
    /// Puts a copy of a file into `lib/` as this library.
    fn install(&self, library: &str, file: &Path) -> &Self;

    /// Compiles C into a folder as this library, with the macro `NAME` and these others defined.
    fn compile(&self, folder: &str, library: &str, source: &str, macros: &[&str]) -> &Self;

    /// The same for `small.c`.
    fn small(&self, folder: &str, library: &str, macros: &[&str]) -> &Self {
        self.compile(folder, library, &fixture("small.c"), macros)
    }

    fn on_path(&self, arguments: &[&str]) -> Command;

    /// Runs scr text.
    fn eval(&self, text: &str) -> Outcome {
        run(&mut self.on_path(&["--code", "scr", "-e", text]))
    }
}

impl WithPlugins for Scratch {
    fn install(&self, library: &str, file: &Path) -> &Self {
        self.write(&format!("lib/{}", file_name(library)), fs::read(file).unwrap())
    }

    fn compile(&self, folder: &str, library: &str, source: &str, macros: &[&str]) -> &Self {
        fs::create_dir_all(self.join(folder)).unwrap();
        let mut cc = self.write("plugin.c", source).command("cc");
        cc.args(["-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "-shared", "-fPIC", "plugin.c"]);
        cc.arg("-I").arg(repository().join("include")).arg(format!("-DNAME=\"{library}\""));
        cc.args(macros.iter().map(|definition| format!("-D{definition}")));
        run(cc.arg("-o").arg(self.join(folder).join(file_name(library)))).succeeds();
        self
    }

    fn on_path(&self, arguments: &[&str]) -> Command {
        let mut command = self.cppl(arguments);
        command.env("PPL_PATH", "lib");
        command
    }
}
