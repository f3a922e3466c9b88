//! `createulc`: writes a new library for PPL, in Rust or C.

mod names;
mod project;

/// What `build.rs` gathered from the repository.
mod carried {
    include!(concat!(env!("OUT_DIR"), "/carried.rs"));
}

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use names::Function;
use ppl_plugin_common::files::reason;
use project::{Language, Project};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

/// Writes a new PPL library that builds as it is, with a working function, help, a test and a sample script.
#[derive(Parser)]
#[command(name = "createulc", version, after_help = AFTER_HELP)]
struct Options {
    /// The library's name, as scripts will import it
    #[arg(value_parser = names::library)]
    name: String,

    /// The folder to make NAME/ in [default: the current one]
    path: Option<PathBuf>,

    /// Add the skeleton of a function with these parameters; may be repeated
    #[arg(long = "function", value_name = "NAME:A,B", value_parser = names::function)]
    functions: Vec<Function>,

    /// The language to write the library in
    #[arg(long, value_name = "LANGUAGE", default_value = "rust", ignore_case = true)]
    lang: Language,

    /// Depend on the SDK in this folder instead of carrying a copy
    #[arg(long, value_name = "PATH", value_parser = sdk_folder)]
    sdk: Option<String>,
}

const AFTER_HELP: &str = "\
Example:
  createulc Shapes --function area:width,height

Nothing is ever overwritten. Exit status: 0 for success, 1 if NAME/ cannot be written, 2 for wrong usage.";

fn main() -> ExitCode {
    let Options { name, path, functions, lang: language, sdk } = Options::parse();
    let wrong_usage = |message| Options::command().error(ErrorKind::ValueValidation, message).exit();
    if language == Language::C && sdk.is_some() {
        wrong_usage("--sdk is for Rust; a library in C needs only the header that comes with it".to_owned());
    }
    names::check_functions(&functions, language).unwrap_or_else(wrong_usage);

    let folder = path.unwrap_or_default().join(&name);
    let project = Project { name, functions, language, sdk };
    // A reader that has gone away does not change what was written.
    match write(&folder, &project) {
        Ok(()) => {
            let _ = io::stdout().write_all(next_steps(&folder, &project).as_bytes());
            ExitCode::SUCCESS
        }
        Err(message) => {
            let _ = writeln!(io::stderr(), "error: {message}");
            ExitCode::FAILURE
        }
    }
}

/// The SDK's absolute path, given its folder or that of a checkout.
fn sdk_folder(written: &str) -> Result<String, String> {
    let is_sdk = |folder: &PathBuf| {
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
        manifest.lines().any(|line| line == "name = \"ppl-plugin-sdk\"")
    };
    let given = std::path::absolute(written).map_err(|error| reason(&error))?;
    let found = [given.join("ppl-plugin-sdk"), given].into_iter().find(is_sdk);
    let found = found.ok_or("that folder holds no Cargo.toml of the crate `ppl-plugin-sdk`")?;
    found.into_os_string().into_string().map_err(|_| "Cargo needs a path that is UTF-8".to_owned())
}

/// Writes the whole project into a new folder, or nothing.
fn write(folder: &Path, project: &Project) -> Result<(), String> {
    let cannot =
        |path: &Path, error: io::Error| format!("cannot create `{}`: {}", path.display(), reason(&error));
    let parent = folder.parent().unwrap_or(folder);
    fs::create_dir_all(parent).map_err(|error| cannot(parent, error))?;
    fs::create_dir(folder).map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => {
            format!("`{}` exists already: choose another name or path, or remove it", folder.display())
        }
        _ => cannot(folder, error),
    })?;
    let written = project.files().into_iter().try_for_each(|(name, content)| {
        let file = folder.join(name);
        let made = fs::create_dir_all(file.parent().unwrap_or(folder));
        made.and_then(|()| fs::write(&file, content)).map_err(|error| cannot(&file, error))
    });
    written.inspect_err(|_| drop(fs::remove_dir_all(folder)))
}

fn next_steps(folder: &Path, project: &Project) -> String {
    let inside = |name: &str| for_shell(&folder.join(name));
    let (build, built) = match project.language {
        Language::C if cfg!(windows) => {
            let library = inside(&format!("ppl_{}.dll", project.name.to_lowercase()));
            (format!("gcc -O2 -shared -o {library} {}", inside(&project.source_file())), folder.to_owned())
        }
        Language::C => (format!("make -C {}", for_shell(folder)), folder.to_owned()),
        Language::Rust => {
            let mut build = format!("cargo build --release --manifest-path {}", inside("Cargo.toml"));
            if env::var_os("CARGO_TARGET_DIR").is_some() {
                build += &format!(" --target-dir {}", inside("target"));
            }
            (build, folder.join("target").join("release"))
        }
    };
    let on_path = if cfg!(windows) {
        format!("$env:PPL_PATH = {};", quoted(&built.display().to_string()))
    } else {
        format!("PPL_PATH={}", for_shell(&built))
    };
    format!(
        "Created {}. Build it, and run its sample script:\n\n    {build}\n    {on_path} cppl {}\n\n\
         Its functions are in {}.\n",
        folder.display(),
        inside("sample.scr"),
        folder.join(project.source_file()).display()
    )
}

/// A path as one word of a command that can be pasted.
fn for_shell(path: &Path) -> String {
    let text = path.display().to_string();
    let text = if text.starts_with('-') { format!("./{text}") } else { text };
    let is_plain = |character: char| {
        character.is_alphanumeric() || "_-./".contains(character) || std::path::is_separator(character)
    };
    if text.chars().all(is_plain) { text } else { quoted(&text) }
}

/// For PowerShell on Windows.
fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', if cfg!(windows) { "''" } else { r"'\''" }))
}
