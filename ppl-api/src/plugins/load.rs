//! Loading a plugin's code, which happens once in a process and is never undone.

use super::Declarations;
use super::binary::{self, C_ENTRY, SYMBOL_PREFIX};
use super::search::usual_file_name;
use super::session::Session;
use crate::execute::Vm;
use crate::source::{Error, Result};
use parking_lot::Mutex;
use ppl_plugin_common::Plugin;
use ppl_plugin_common::abi::PPL_ABI_VERSION;
use ppl_plugin_common::files::reason;
use ppl_plugin_host::{CInit, Library, Refusal};
use std::mem::ManuallyDrop;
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

fn other_library(actual: &str) -> Error {
    Error::new(format!("its file holds the library `{actual}`"))
        .with_help(format!("import `{actual}`, from a file named {}", usual_file_name(actual)))
}

fn open_file(vm: &mut Vm, file: &Path, name: &str) -> Result<Library> {
    let unreadable =
        |error: std::io::Error| Error::new(reason(&error)).with_help("check the file's permissions");
    if binary::is_truncated(file).map_err(unreadable)? {
        return Err(Error::new("its file is truncated").with_help("build or copy it again"));
    }
    let not_a_plugin =
        || Error::new("its file is not a PPL plugin").with_help("start a plugin with `createulc`");
    let entries = binary::entry_points(file).map_err(unreadable)?;
    let nearest = entries.iter().find(|entry| entry.eq_ignore_ascii_case(name));
    let entry = nearest.or(entries.first()).ok_or_else(not_a_plugin)?;
    let code = ManuallyDrop::new(open_code(file).map_err(|error| unloadable(file, &error))?);
    // SAFETY: only the symbol's address is taken.
    let address = |name: &str| unsafe {
        code.get::<*const ()>(format!("{SYMBOL_PREFIX}{name}")).ok().map(|symbol| *symbol)
    };
    match (address(name).filter(|_| name != C_ENTRY), address(C_ENTRY)) {
        // SAFETY: this is a plugin's symbol, in code that is never unloaded.
        (Some(header), _) => start(vm, |session| unsafe { Library::from_symbol(header, session) }),
        // SAFETY: a library that exports this name follows `ppl_plugin.h`, and its code is never unloaded.
        (None, Some(init)) => start(vm, |session| unsafe {
            Library::from_c(std::mem::transmute::<*const (), CInit>(init), session)
        }),
        (None, None) if address(entry).is_some() => Err(other_library(entry)),
        (None, None) => Err(not_a_plugin()),
    }
}

fn unloadable(file: &Path, error: &libloading::Error) -> Error {
    let why = std::error::Error::source(error).map_or_else(|| error.to_string(), ToString::to_string);
    let why = match why.strip_prefix(&format!("{}: ", file.display())) {
        // The file has just been read: this is how glibc passes over one for another processor.
        Some(own) if own.starts_with("cannot open shared object file") => "it is for another processor",
        // Windows leaves a place for the file's name in this one, and does not say which DLL is missing.
        _ if why.ends_with("(os error 193)") => "it is for another processor",
        _ if why.ends_with("(os error 126)") => "a DLL that it needs is neither beside it nor installed",
        own => own.unwrap_or(&why),
    };
    Error::new(format!("the system cannot load it ({why})"))
        .with_help("install what it needs, or build it again for this system")
}

/// Binding every symbol now turns a missing one into an error; bound lazily, it would end the process.
#[cfg(unix)]
fn open_code(file: &Path) -> Result<libloading::Library, libloading::Error> {
    use libloading::os::unix::{Library, RTLD_LOCAL, RTLD_NOW};
    // SAFETY: the script asked for this plugin, and so vouches for the code that loading it runs.
    unsafe { Library::open(Some(file), RTLD_NOW | RTLD_LOCAL) }.map(Into::into)
}

/// The DLLs that it needs are looked for beside it first.
#[cfg(windows)]
fn open_code(file: &Path) -> Result<libloading::Library, libloading::Error> {
    use libloading::os::windows::{LOAD_WITH_ALTERED_SEARCH_PATH, Library};
    let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    // SAFETY: the script asked for this plugin, and so vouches for the code that loading it runs.
    unsafe { Library::load_with_flags(&file, LOAD_WITH_ALTERED_SEARCH_PATH) }.map(Into::into)
}

fn start(vm: &mut Vm, declare: impl FnOnce(&mut Session) -> Result<Library, Refusal>) -> Result<Library> {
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
