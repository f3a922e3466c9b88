//! The libraries of one interpreter: importing, closing and describing them. A later stage loads them.

use super::Vm;
use crate::compile::Argument;
use crate::data::Value;
use crate::runtime::{Native, NativeCode, Permit, Target};
use crate::source::{Error, Result, fail};
use ppl_plugin_common::text::shown;
use std::rc::Rc;

/// A plugin's library, open in one interpreter.
pub trait Library {
    fn declarations(&self) -> &'static ppl_plugin_host::Library;
    /// `values` are copies of the arguments, which stay in place whatever the script does when it is called back.
    fn call(&self, vm: &mut Vm, function: usize, values: &[Value], written: &[Argument]) -> Result<Value>;
    fn close(self: Rc<Self>, vm: &mut Vm);
}

struct Imported {
    name: String,
    /// `None` until its first use, for a library that is imported at the start.
    library: Option<Rc<dyn Library>>,
}

pub(super) struct Libraries {
    loader: &'static dyn Loader,
    /// In order of loading. A library's functions are forgotten before it leaves this list.
    imported: Vec<Imported>,
    /// While the libraries are being closed: those that have been.
    closed: Vec<String>,
}

impl Libraries {
    pub fn new(loader: &'static dyn Loader) -> Self {
        let mut libraries = Self { loader, imported: Vec::new(), closed: Vec::new() };
        libraries.import_defaults();
        libraries
    }

    pub fn import_defaults(&mut self) {
        self.imported
            .extend(["Directory", "Math"].map(|name| Imported { name: name.to_owned(), library: None }));
    }

    /// The library at a place that one of its functions has recorded.
    #[inline(always)]
    pub fn at(&self, place: usize) -> Rc<dyn Library> {
        self.imported[place].library.clone().expect("a library is opened before its functions are found")
    }

    pub fn open_one(&self, name: &str) -> Option<&Rc<dyn Library>> {
        self.imported.iter().find(|imported| imported.name == name)?.library.as_ref()
    }
}

#[derive(Clone, Copy)]
pub enum Request<'a> {
    /// `import Name`, or with a folder `import dir\Name`.
    Import { name: &'a str, folder: Option<&'a str> },
    /// The first use of a name that was not imported.
    FirstUse(&'a str),
    /// A file with this extension is to be run.
    Language(&'a str),
}

/// A library that `import` would find.
pub struct Available {
    pub name: String,
    /// A path, or "built in".
    pub place: String,
}

pub trait Loader: Sync {
    /// `None` if nothing answers a request that is not an import, or if the host's own functions answer an import.
    fn load(&self, vm: &mut Vm, request: Request, permit: Permit) -> Result<Option<Rc<dyn Library>>>;
    fn available(&self, vm: &mut Vm) -> Vec<Available>;
}

impl Vm {
    /// The library that a request leads to, loaded and opened if it was not yet.
    pub fn library(&mut self, request: Request) -> Result<Option<Rc<dyn Library>>> {
        self.library_with(request, self.permit())
    }

    fn library_with(&mut self, request: Request, permit: Permit) -> Result<Option<Rc<dyn Library>>> {
        let runs = |library: &Rc<dyn Library>, extension: &str| {
            library.declarations().languages.iter().any(|(known, _)| known == extension)
        };
        let known = self.libraries.imported.iter().find(|imported| match request {
            Request::Import { folder: Some(_), .. } => false,
            Request::Import { name, .. } | Request::FirstUse(name) => imported.name == name,
            Request::Language(extension) => {
                imported.library.as_ref().is_some_and(|library| runs(library, extension))
            }
        });
        let request = match (known, request) {
            (Some(Imported { library: Some(library), .. }), _) => return Ok(Some(library.clone())),
            (Some(_), Request::FirstUse(name)) => Request::Import { name, folder: None },
            _ => request,
        };
        if let Request::Import { name, .. } | Request::FirstUse(name) = request
            && self.libraries.closed.iter().any(|closed| closed == name)
        {
            fail!("the library {} has been closed", shown(name));
        }
        let Some(library) = self.libraries.loader.load(self, request, permit)? else { return Ok(None) };
        let name = &library.declarations().name;
        match self.libraries.imported.iter_mut().find(|imported| imported.name == *name) {
            Some(imported) => imported.library = Some(library.clone()),
            None => {
                self.libraries.imported.push(Imported { name: name.clone(), library: Some(library.clone()) })
            }
        }
        Ok(Some(library))
    }

    #[inline(never)]
    pub(super) fn call_library(
        &mut self,
        library: &dyn Library,
        function: usize,
        written: &[Argument],
    ) -> Result<Value> {
        let mut values = smallvec::SmallVec::<[Value; 8]>::new();
        for argument in written {
            values.push(self.value_or_branch(argument)?);
        }
        library.call(self, function, &values, written)
    }

    /// `import`, where the name may have a folder before it.
    pub fn import(&mut self, written: &str, permit: Permit) -> Result<()> {
        let (folder, name) = written.split_at(written.rfind(['/', '\\']).map_or(0, |at| at + 1));
        let request = Request::Import { name, folder: Some(folder).filter(|folder| !folder.is_empty()) };
        self.library_with(request, permit).map(drop)
    }

    /// `Lib.help` and `Lib.help(F)`.
    pub fn print_library_help(
        &mut self,
        library: &ppl_plugin_host::Library,
        function: Option<&Argument>,
    ) -> Result<Value> {
        let text = match function.map(|function| self.written(function)).transpose()? {
            None => library
                .functions
                .iter()
                .fold("help".to_owned(), |list, function| list + "\n" + &function.name),
            Some(name) => describe_function(library, &name.as_text())?,
        };
        self.runtime.world.io.print_line(&text).map(|()| Value::NOTHING)
    }

    /// Each imported library's name, and the library unless it has yet to be used.
    pub fn imported_libraries(&self) -> impl Iterator<Item = (&str, Option<&Rc<dyn Library>>)> {
        self.libraries.imported.iter().map(|imported| (&*imported.name, imported.library.as_ref()))
    }

    pub fn available_libraries(&mut self) -> Vec<Available> {
        self.libraries.loader.available(self)
    }

    /// What a bundled or imported library declares. Looking does not import it.
    pub fn declarations_of(&mut self, name: &str) -> Result<Option<&'static ppl_plugin_host::Library>> {
        let count = self.libraries.imported.len();
        let declarations = self.library(Request::FirstUse(name))?.map(|library| library.declarations());
        if self.libraries.imported.len() == count + 1 {
            self.close_last_library();
            self.libraries.closed.pop();
        }
        Ok(declarations)
    }

    pub fn close_libraries(&mut self) {
        // A library that closes may use others, and so import more.
        while !self.libraries.imported.is_empty() {
            self.close_last_library();
        }
        self.libraries.closed.clear();
    }

    fn close_last_library(&mut self) {
        self.runtime.callables.forget_library_functions();
        if let Some(Imported { name, library: Some(library) }) = self.libraries.imported.pop() {
            self.libraries.closed.push(name);
            library.close(self);
        }
    }

    /// `Library.Function`, which enters the table of natives at its first call.
    pub(super) fn library_function(&mut self, head: &str) -> Result<Option<Target>> {
        let Some((name, own)) = head.split_once('.') else { return Ok(None) };
        let Some(declarations) = self.library(Request::FirstUse(name))?.map(|it| it.declarations()) else {
            return Ok(None);
        };
        let Some(library) = self.imported_libraries().position(|(known, _)| known == name) else {
            return Ok(None);
        };
        let native = match declarations.position(own) {
            Some(function) => {
                let it = &declarations.functions[function];
                let code = NativeCode::Library { library, function };
                let plain = Native::new(usage_of(declarations, it), it.least..=it.most, code);
                Native { shortcut: it.shortcut, primitive: it.primitive, ..plain }
            }
            None if own == "help" => {
                Native::new(format!("{name}.help[(function)]"), 0..=1, NativeCode::Help { library })
            }
            None => return Ok(None),
        };
        Ok(Some(Target::Native(self.runtime.callables.add_library_function(head, native))))
    }
}

/// How a library's function is called: `Math.Round(x)[(digits)]`.
pub fn usage_of(library: &ppl_plugin_host::Library, function: &ppl_plugin_host::Function) -> String {
    let parameters = if function.parameters.is_empty() { "()" } else { &function.parameters };
    format!("{}.{}{parameters}", library.name, function.name)
}

/// The help of a library's function.
pub fn describe_function(library: &ppl_plugin_host::Library, name: &str) -> Result<String> {
    let Some(function) = library.position(name).map(|index| &library.functions[index]) else {
        if name == "help" {
            return Ok(format!(
                "{0}.help[(function)]\n    Lists the functions of {0}, or describes one.",
                library.name
            ));
        }
        return Err(missing_function(library, name));
    };
    let example =
        if function.example.is_empty() { String::new() } else { format!("\nExample: {}", function.example) };
    Ok(format!(
        "{}\n    {}",
        usage_of(library, function),
        format!("{}{example}", function.help).replace('\n', "\n    ")
    ))
}

pub(super) fn missing_function(library: &ppl_plugin_host::Library, name: &str) -> Error {
    let home = &library.name;
    let known: Vec<String> = library.functions.iter().map(|it| format!("{home}.{}", it.name)).collect();
    let error = Error::new(format!("the library `{home}` has no function {}", shown(name)))
        .suggesting(&format!("{home}.{name}"), &known);
    if error.help.is_empty() { error.with_help(format!("`{home}.help` lists its functions")) } else { error }
}
