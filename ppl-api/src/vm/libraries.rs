//! The libraries of one interpreter: importing, closing and describing them. A later stage loads them.

use super::{Arguments, Permit, Vm};
use crate::compile::Argument;
use crate::data::Value;
use crate::source::{Error, Result, fail};
use ppl_plugin_sdk::host_side;
use ppl_plugin_sdk::text::shown;
use std::rc::Rc;

/// A plugin's library, open in one interpreter.
pub trait Library {
    fn declarations(&self) -> &'static host_side::Library;
    fn call(&self, vm: &mut Vm, function: usize, arguments: Arguments) -> Result<Value>;
    fn close(self: Rc<Self>, vm: &mut Vm);
}

pub struct Imported {
    pub name: String,
    /// `None` until its first use, for a library that is imported at the start.
    pub library: Option<Rc<dyn Library>>,
}

impl Imported {
    pub fn at_start() -> Vec<Self> {
        ["Directory", "Math"].map(|name| Self { name: name.to_owned(), library: None }).into()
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
    /// `None` if nothing answers a request that is not an import.
    fn load(&self, vm: &mut Vm, request: Request, permit: Permit) -> Result<Option<Rc<dyn Library>>>;
    fn available(&self, vm: &mut Vm) -> Vec<Available>;
}

impl Vm {
    /// The library that a request leads to, loaded and opened if it was not yet.
    pub fn library(&mut self, request: Request) -> Result<Option<Rc<dyn Library>>> {
        self.library_with(request, self.environment.permit)
    }

    fn library_with(&mut self, request: Request, permit: Permit) -> Result<Option<Rc<dyn Library>>> {
        let runs = |library: &Rc<dyn Library>, extension: &str| {
            library.declarations().languages.iter().any(|(known, _)| known == extension)
        };
        let known = self.libraries.iter().find(|imported| match request {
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
            && self.closed_libraries.iter().any(|closed| closed == name)
        {
            fail!("the library {} has been closed", shown(name));
        }
        let Some(library) = self.loader.load(self, request, permit)? else { return Ok(None) };
        let name = &library.declarations().name;
        match self.libraries.iter_mut().find(|imported| imported.name == *name) {
            Some(imported) => imported.library = Some(library.clone()),
            None => self.libraries.push(Imported { name: name.clone(), library: Some(library.clone()) }),
        }
        Ok(Some(library))
    }

    /// `import`, where the name may have a folder before it.
    pub fn import(&mut self, written: &str, permit: Permit) -> Result<()> {
        let request = match written.rfind(['/', '\\']) {
            Some(at) => Request::Import { name: &written[at + 1..], folder: Some(&written[..=at]) },
            None => Request::Import { name: written, folder: None },
        };
        self.library_with(request, permit).map(drop)
    }

    /// `Lib.help` and `Lib.help(F)`.
    pub fn print_library_help(
        &mut self,
        library: &host_side::Library,
        function: Option<&Argument>,
    ) -> Result<Value> {
        let text = match function.map(|function| self.written(function)).transpose()? {
            None => library
                .functions
                .iter()
                .fold("help".to_owned(), |list, function| list + "\n" + &function.name),
            Some(name) => describe_function(library, &name.as_text())?,
        };
        self.io.print_line(&text).map(|()| Value::NOTHING)
    }

    pub fn close_libraries(&mut self) {
        loop {
            // A library that closes may call others, whose functions then enter the table again.
            self.natives.retain(|_, native| native.host_help.is_some());
            self.forget_callees();
            let Some(Imported { name, library }) = self.libraries.pop() else { break };
            if let Some(library) = library {
                self.closed_libraries.push(name);
                library.close(self);
            }
        }
        self.closed_libraries.clear();
    }
}

/// How a library's function is called: `Math.Round(x)[(digits)]`.
pub fn usage_of(library: &host_side::Library, function: &host_side::Function) -> String {
    let parameters = if function.parameters.is_empty() { "()" } else { &function.parameters };
    format!("{}.{}{parameters}", library.name, function.name)
}

/// The help of a library's function.
pub fn describe_function(library: &host_side::Library, name: &str) -> Result<String> {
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

pub(super) fn missing_function(library: &host_side::Library, name: &str) -> Error {
    let home = &library.name;
    let known: Vec<String> = library.functions.iter().map(|it| format!("{home}.{}", it.name)).collect();
    let error = Error::new(format!("the library `{home}` has no function {}", shown(name)))
        .suggesting(&format!("{home}.{name}"), &known);
    if error.help.is_empty() { error.with_help(format!("`{home}.help` lists its functions")) } else { error }
}
