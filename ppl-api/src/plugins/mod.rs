//! Finding and loading plugins, and answering their requests.

mod binary;
mod data_services;
mod instance;
mod load;
#[cfg(any(unix, windows))]
mod native;
mod search;
mod services;
mod session;

pub use search::remember_own_folder;

use crate::execute::{Available, Library, Loader, Request, Vm};
use crate::runtime::Permit;
use crate::source::{Error, Result};
use crate::syntax::words::{is_path, is_reserved};
use ppl_plugin_common::text::shown;
use search::{Folder, Origin};
use std::rc::Rc;

/// The libraries that scripts may use without `import`, and in the sandbox, wherever they are installed.
#[rustfmt::skip]
const STANDARD: [&str; 27] = [
    "Math", "String", "Directory", "ArrayList", "Convert", "Excel", "File", "Console", "Random", "Array", "Queue",
    "Stack", "Dictionary", "DateTime", "DataFrame", "Vector", "Matrix", "MN_Numerics", "Statistics",
    "Distributions", "Plot", "Json", "Csv", "Regex", "Environment", "Process", "Path",
];

/// The bundled languages. Only running a plugin tells whether it is a language, so the sandbox goes by name.
const LANGUAGES: [&str; 3] = ["Peanut", "Lpp", "Pprep"];

type Declarations = &'static ppl_plugin_host::Library;

pub struct Plugins;

impl Loader for Plugins {
    fn load(&self, vm: &mut Vm, request: Request, permit: Permit) -> Result<Option<Rc<dyn Library>>> {
        let found = match request {
            // The host's functions need no import, but a script that was written for a plugin has one.
            Request::Import { name, .. } if vm.definitions().has_host_library(name) => {
                find(vm, name, &search::folders(vm, permit), permit)?
            }
            Request::Import { name, folder } => Some(import(vm, name, folder, permit)?),
            Request::FirstUse(name) if is_bundled(vm, name) || is_installed_language(vm, name, permit) => {
                find(vm, name, &search::folders(vm, permit), permit)?
            }
            Request::FirstUse(_) => None,
            Request::Language(extension) => language(vm, extension, permit)?,
        };
        found.map(|declarations| open(vm, declarations, permit)).transpose()
    }

    fn available(&self, vm: &mut Vm) -> Vec<Available> {
        let (mut all, permit) = (Vec::<Available>::new(), vm.environment().permit());
        for folder in search::folders(vm, permit) {
            for (name, file) in folder.plugins(vm) {
                if is_allowed(vm, &name, &folder, permit) {
                    all.push(Available { name, place: file.display().to_string() });
                }
            }
        }
        let linked = vm.environment().linked_plugins.iter();
        all.extend(linked.map(|(name, _)| Available { name: name.clone(), place: "built in".to_owned() }));
        all.sort_by(|a, b| a.name.cmp(&b.name));
        all.dedup_by(|later, first| later.name == first.name);
        all
    }
}

fn linked(vm: &Vm, name: &str) -> Option<&'static ppl_plugin_common::Plugin> {
    vm.environment().linked_plugins.iter().find(|(known, _)| known == name).map(|(_, plugin)| *plugin)
}

/// A library or language that comes with the interpreter, or one that the host linked in.
fn is_bundled(vm: &Vm, name: &str) -> bool {
    STANDARD.contains(&name) || LANGUAGES.contains(&name) || linked(vm, name).is_some()
}

/// A user's language that lies beside the interpreter. Asking starts it.
fn is_installed_language(vm: &mut Vm, name: &str, permit: Permit) -> bool {
    let file = search::installed_folders().filter(|_| !permit.is_sandbox()).find_map(|it| it.file_of(name));
    file.is_some_and(|file| {
        load::from_file(vm, &file, Some(name)).is_ok_and(|library| !library.languages.is_empty())
    })
}

fn is_allowed(vm: &Vm, name: &str, folder: &Folder, permit: Permit) -> bool {
    !permit.is_sandbox() || (folder.origin != Origin::User && is_bundled(vm, name))
}

fn find(vm: &mut Vm, name: &str, folders: &[Folder], permit: Permit) -> Result<Option<Declarations>> {
    for folder in folders {
        if let Some(file) = folder.file_of(name).filter(|_| is_allowed(vm, name, folder, permit)) {
            return load::from_file(vm, &file, Some(name)).map(Some);
        }
    }
    linked(vm, name).map(|plugin| load::from_linked(vm, plugin, name)).transpose()
}

fn import(vm: &mut Vm, name: &str, folder: Option<&str>, permit: Permit) -> Result<Declarations> {
    if !is_path(name) || name.contains('.') {
        let error = Error::new(format!("{} cannot be the name of a library", shown(name)));
        return Err(
            error.with_help("write its name, not that of its file: `import MyLib` or `import folder/MyLib`")
        );
    }
    if folder.is_some() || !is_bundled(vm, name) {
        permit.allow(|| format!("loading the library {}", shown(name)))?;
    }
    let mut folders = folder.map_or_else(Vec::new, |folder| search::script_folders(vm, folder, name));
    folders.extend(search::folders(vm, permit));
    if let Some(found) = find(vm, name, &folders, permit)? {
        return Ok(found);
    }
    let known: Vec<String> = Plugins.available(vm).into_iter().map(|library| library.name).collect();
    let mut error = Error::new(format!("cannot find the library {}", shown(name))).suggesting(name, &known);
    if !permit.is_sandbox() {
        let places: Vec<String> = folders.iter().map(|folder| folder.path.display().to_string()).collect();
        error.notes.push(format!("looked for {} in {}", search::usual_file_name(name), places.join(", ")));
    }
    if let Some((folder, command)) = folders.iter().find_map(|it| Some((it, it.build_command(name)?))) {
        error.help = vec![format!("build it first: run `{command}` in {}", folder.path.display())];
    } else if error.help.is_empty() {
        error.help.push(format!("add its folder to PPL_PATH, or write `import folder/{name}`"));
    }
    Err(error)
}

/// The linked plugins are asked first, which opens no file, then the installed ones, and last the user's.
fn language(vm: &mut Vm, extension: &str, permit: Permit) -> Result<Option<Declarations>> {
    let runs = |library: &Declarations| library.languages.iter().any(|(known, _)| known == extension);
    let folders = search::folders(vm, permit);
    for (name, plugin) in vm.environment().linked_plugins.clone() {
        if load::from_linked(vm, plugin, &name).is_ok_and(|library| runs(&library)) {
            return Ok(find(vm, &name, &folders, permit)?.filter(runs));
        }
    }
    let available = Plugins.available(vm).into_iter().map(|library| library.name);
    let mut names: Vec<String> = available.filter(|name| !STANDARD.contains(&&**name)).collect();
    names.sort_by_cached_key(|name| search::installed_folders().all(|it| it.file_of(name).is_none()));
    let mut refusals = Vec::new();
    for name in names {
        match find(vm, &name, &folders, permit) {
            Ok(Some(library)) if runs(&library) => return Ok(Some(library)),
            Ok(_) => {}
            Err(refusal) => refusals.push(refusal),
        }
    }
    // One of these may be the language that was meant.
    refusals.iter().try_for_each(|refusal| vm.warn(refusal.message.clone())).map(|()| None)
}

/// The library's instance in this interpreter, unless its name is taken.
fn open(vm: &mut Vm, declarations: Declarations, permit: Permit) -> Result<Rc<dyn Library>> {
    let name = &declarations.name;
    let clash = |why: &str| {
        let error = Error::new(format!("cannot import the library `{name}`: {why}"));
        Err(error.with_help("give the library another name"))
    };
    if name == "Main" || is_reserved(name) {
        return clash("the interpreter uses that name");
    }
    if vm.definitions().has_host_library(name) {
        return clash("functions of the host program use that name");
    }
    let Some(open) = vm.imported_libraries().find(|(known, _)| known == name).map(|(_, open)| open.cloned())
    else {
        return instance::open(vm, declarations, permit);
    };
    let known = match &open {
        Some(open) => Some(open.declarations()),
        None => find(vm, name, &search::folders(vm, permit), permit)?,
    };
    if known.is_some_and(|known| !std::ptr::eq(known, declarations)) {
        return clash("another library of that name is imported already");
    }
    open.map_or_else(|| instance::open(vm, declarations, permit), Ok)
}
