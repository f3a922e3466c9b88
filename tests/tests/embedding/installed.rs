//! The unpacked archive, and building hosts against it.

use ppl_tests::{Scratch, built, repository, run};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

pub const STRICT: [&str; 5] = ["-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Werror"];

/// Where the archive of this build is unpacked.
pub fn prefix() -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let (scratch, folder) = (Scratch::default(), built().join("unpacked"));
        fs::remove_dir_all(&folder).ok();
        fs::create_dir(&folder).unwrap();
        run(scratch.command(repository().join("packaging/build")).arg("--from").arg(built()).arg("ppl.tar"))
            .succeeds();
        run(scratch.command("tar").args(["-xf", "ppl.tar", "--strip-components=1", "-C"]).arg(&folder))
            .succeeds();
        folder
    })
}

/// A program that has only what it was built with to find libppl by. Cargo sets this variable for tests.
pub fn alone(folder: &Scratch, program: impl AsRef<Path>) -> Command {
    let mut command = folder.command(program);
    command.env_remove("LD_LIBRARY_PATH");
    command
}

pub fn shared_flags() -> Vec<String> {
    let lib = prefix().join("lib").display().to_string();
    vec![format!("-L{lib}"), format!("-Wl,-rpath,{lib}"), "-lppl".to_owned()]
}

/// Compiles C or C++ as `host` in the folder, and gives its path.
pub fn compile(folder: &Scratch, sources: &[&Path], link_flags: &[String]) -> PathBuf {
    let is_c = sources[0].extension().unwrap() == "c";
    let (compiler, standard) = if is_c { ("cc", "-std=c99") } else { ("c++", "-std=c++17") };
    let mut command = folder.command(compiler);
    command.arg(standard).args(STRICT).arg("-I").arg(prefix().join("include"));
    run(command.args(sources).args(link_flags).args(["-pthread", "-o", "host"])).succeeds();
    folder.join("host")
}

/// Compiles C# with the wrapper, and gives the command that runs it.
pub fn mono(folder: &Scratch, source: &Path) -> Command {
    mono_with(folder, source, &ppl_tests::files_in(&prefix().join("include"), &["cs"]))
}

pub fn mono_with(folder: &Scratch, source: &Path, wrapper: &[PathBuf]) -> Command {
    run(folder.command("mcs").args(["-warnaserror", "-out:host.exe"]).arg(source).args(wrapper)).succeeds();
    let mut command = folder.command("mono");
    command.arg("host.exe").env("LD_LIBRARY_PATH", prefix().join("lib")).env("LC_ALL", "C.UTF-8");
    command
}

/// The dynamic symbols that `nm` lists with this option, without their versions.
pub fn symbols(library: &Path, option: &str) -> Vec<String> {
    let listing = run(Command::new("nm").args(["--dynamic", option]).arg(library));
    let names =
        listing.succeeds().stdout.lines().filter_map(|line| line.rsplit(' ').next()?.split('@').next());
    names.map(str::to_owned).collect()
}
