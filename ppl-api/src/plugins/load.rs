//! Loading a plugin's code, which happens once in a process and is never undone.

use super::Declarations;
use super::binary::C_ENTRY;
#[cfg(any(unix, windows))]
use super::native::open_file;
use super::search::usual_file_name;
use super::session::Session;
use crate::execute::Vm;
use crate::source::{Error, Result};
use parking_lot::Mutex;
use ppl_plugin_common::Plugin;
use ppl_plugin_common::abi::PPL_ABI_VERSION;
use ppl_plugin_host::{Library, Refusal};
use std::path::{Path, PathBuf};

/// The system keeps the code that it has loaded, so a rebuilt file needs a new process.
const REBUILD: &str = "rebuild it with the SDK or header that this release's `createulc` writes, and restart";

#[derive(PartialEq, Eq)]
enum Identity {
    File(PathBuf),
    Linked(usize),
}

/// The only state that interpreters share. It is not locked while a plugin's code runs.
static LOADED: Mutex<Vec<(Identity, Declarations)>> = Mutex::new(Vec::new());

fn once(identity: Identity, load: impl FnOnce() -> Result<Library>) -> Result<Declarations> {
    let known = |loaded: &[(Identity, Declarations)]| {
        loaded.iter().find(|(it, _)| *it == identity).map(|(_, library)| *library)
    };
    if let Some(library) = known(&LOADED.lock()) {
        return Ok(library);
    }
    let library = load()?;
    let mut loaded = LOADED.lock();
    Ok(known(&loaded).unwrap_or_else(|| {
        let library: Declarations = Box::leak(Box::new(library));
        loaded.push((identity, library));
        library
    }))
}

pub fn from_linked(vm: &mut Vm, plugin: &'static Plugin, name: &str) -> Result<Declarations> {
    let load = || start(vm, |session| Library::linked(plugin, session));
    let loaded = once(Identity::Linked(std::ptr::from_ref(plugin).addr()), load);
    loaded.and_then(|library| expect_name(library, name)).map_err(|error| blame(error, Some(name)))
}

/// Without a name, the file must be a plugin written in C.
pub fn from_file(vm: &mut Vm, file: &Path, name: Option<&str>) -> Result<Declarations> {
    let identity = Identity::File(file.canonicalize().unwrap_or_else(|_| file.to_owned()));
    let loaded = once(identity, || open_file(vm, file, name.unwrap_or(C_ENTRY)));
    let checked = loaded.and_then(|library| name.map_or(Ok(library), |name| expect_name(library, name)));
    checked.map_err(|error| blame(error, name).with_note(format!("its file is {}", file.display())))
}

pub fn blame(mut error: Error, name: Option<&str>) -> Error {
    error.message = format!("cannot import the library `{}`: {}", name.unwrap_or_default(), error.message);
    error
}

fn expect_name(library: Declarations, name: &str) -> Result<Declarations> {
    if library.name == name { Ok(library) } else { Err(other_library(&library.name)) }
}

pub fn other_library(actual: &str) -> Error {
    Error::new(format!("its file holds the library `{actual}`"))
        .with_help(format!("import `{actual}`, from a file named {}", usual_file_name(actual)))
}

#[cfg(not(any(unix, windows)))]
fn open_file(_: &mut Vm, _: &Path, _: &str) -> Result<Library> {
    Err(Error::new("this system cannot load plugin files"))
}

pub fn start(vm: &mut Vm, declare: impl FnOnce(&mut Session) -> Result<Library, Refusal>) -> Result<Library> {
    let mut session = Session::outside_a_call(vm);
    declare(&mut session).map_err(|refusal| match refusal {
        Refusal::Version(version) => Error::new(format!(
            "it is built for plugin ABI {version}, and this interpreter has {PPL_ABI_VERSION}"
        ))
        .with_help(REBUILD),
        Refusal::Layout => Error::new("the layout of its types does not match this interpreter's plugin ABI")
            .with_help(REBUILD),
        Refusal::Failed => failed_start(session.take_error()),
    })
}

pub fn failed_start(error: Option<Error>) -> Error {
    match error {
        Some(error) if error.is_stop() => error,
        error => {
            let why = error.map_or("it gave no reason".to_owned(), |error| error.message.clone());
            Error::new(format!("it failed to start: {why}"))
                .with_help("give it what it asks for, or tell its author")
        }
    }
}
