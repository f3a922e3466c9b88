//! Having the system load a plugin's file.

use super::binary::{self, C_ENTRY, SYMBOL_PREFIX};
use super::load::{other_library, start};
use crate::execute::Vm;
use crate::source::{Error, Result};
use ppl_plugin_common::files::reason;
use ppl_plugin_host::{CInit, Library};
use std::mem::ManuallyDrop;
use std::path::Path;

pub fn open_file(vm: &mut Vm, file: &Path, name: &str) -> Result<Library> {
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
