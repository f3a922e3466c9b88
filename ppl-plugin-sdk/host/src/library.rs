//! A plugin's declarations, and calls into it.

use super::running::Running;
use super::table::table_ref;
use super::{Answer, Bare, Borrowed, Failed, Function, Primitive, Services, Typed};
use abi_stable::StableAbi;
use abi_stable::abi_stability::abi_checking::{CheckingGlobals, check_layout_compatibility_with_globals};
use abi_stable::library::{AbiHeaderRef, LibHeader};
use ppl_plugin_common::Plugin;
use ppl_plugin_common::abi::*;

/// `ppl_plugin_init` of a plugin written in C.
pub type CInit = unsafe extern "C" fn(host: *const HostTable, call: *mut Call) -> Status;

/// Why a plugin cannot be used.
#[derive(Debug, PartialEq, Eq)]
pub enum Refusal {
    /// It was built for this other ABI version.
    Version(String),
    /// Its types differ from the host's.
    Layout,
    /// Its start failed, and the services have recorded why.
    Failed,
}

/// A plugin's declarations. They hold no state, so interpreters share them.
#[derive(Default)]
pub struct Library {
    pub name: String,
    pub help: String,
    pub functions: Vec<Function>,
    /// Each extension in lower case, with the index of the function that runs it.
    pub languages: Vec<(String, usize)>,
    open: Option<unsafe extern "C" fn(*mut Call, *mut *mut ()) -> Status>,
    close: Option<unsafe extern "C" fn(*mut Call, *mut ())>,
}

/// A library while its plugin declares it.
#[derive(Default)]
pub(super) struct Draft {
    library: Library,
    foreign_version: Option<u32>,
    /// A plugin in C may not look at what a declaration returns.
    spoiled: bool,
}

impl Draft {
    pub fn check_version(&mut self, version: u32) -> Result<(), String> {
        self.foreign_version = Some(version).filter(|&version| version != PPL_ABI_VERSION);
        self.require(version == PPL_ABI_VERSION, || format!("it is for plugin ABI {version}"))
    }

    pub fn name_library(&mut self, name: &str, help: &str, info: &LibraryInfo) -> Result<(), String> {
        self.require(self.library.name.is_empty(), || "it declares two libraries".into())?;
        self.require(is_name(name), || format!("`{name}` cannot name a library"))?;
        let (name, help) = (name.to_owned(), tidy(help));
        self.library = Library { name, help, open: info.open, close: info.close, ..Library::default() };
        Ok(())
    }

    pub fn add_function(&mut self, texts: [&str; 5], info: &FunctionInfo) -> Result<(), String> {
        let [name, parameters, help, example, example_output] = texts;
        self.require(!self.library.name.is_empty(), || "it declares a function before the library".into())?;
        self.require(name.split('.').all(is_name) && name != "help", || {
            format!("`{name}` cannot name a function")
        })?;
        self.require(self.library.position(name).is_none(), || format!("it declares `{name}` twice"))?;
        self.require(info.least <= info.most, || {
            format!("`{name}` takes at least {} arguments and at most {}", info.least, info.most)
        })?;
        let Some(run) = info.run else { return self.require(false, || format!("`{name}` has no code")) };
        self.library.functions.push(Function {
            name: name.to_owned(),
            parameters: parameters.to_owned(),
            help: tidy(help),
            example: example.to_owned(),
            example_output: example_output.to_owned(),
            least: info.least as usize,
            most: if info.most == PPL_ANY_COUNT { usize::MAX } else { info.most as usize },
            shortcut: info.shortcut.filter(|_| info.most <= 2 && info.least == info.most),
            typed: None,
            primitive: None,
            takes_nodes: false,
            run,
        });
        Ok(())
    }

    /// Adds to the function that was declared last.
    pub fn add_details(&mut self, details: &FunctionDetails, types: &str) {
        if let Some(function) = self.library.functions.last_mut() {
            function.typed = Typed::of(details, types.as_bytes());
            function.primitive = Primitive::numbered(details.primitive);
            function.takes_nodes = true;
        }
    }

    pub fn add_language(&mut self, extension: &str, function: &str) -> Result<(), String> {
        let extension = extension.trim_start_matches('.').to_lowercase();
        let can_match = !["", "ppl", "scr"].contains(&&*extension) && !extension.contains(['.', '/', '\\']);
        self.require(can_match, || format!("`{extension}` cannot be the extension of a plugin's language"))?;
        let Some(index) = self.library.position(function) else {
            return self.require(false, || format!("`{function}` runs files but is not declared"));
        };
        let takes_file = self.library.functions[index].most > 0;
        self.require(takes_file, || format!("`{function}` runs files but takes no argument"))?;
        self.library.languages.push((extension, index));
        Ok(())
    }

    pub fn require(&mut self, holds: bool, otherwise: impl FnOnce() -> String) -> Result<(), String> {
        self.spoiled |= !holds;
        if holds { Ok(()) } else { Err(otherwise()) }
    }
}

fn is_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|character| character.is_alphanumeric() || character == '_')
}

/// Doc comments arrive with a blank before each line.
fn tidy(help: &str) -> String {
    help.trim().replace("\n ", "\n")
}

impl Library {
    /// Starts a plugin that is linked into this program, whose layout is therefore ours.
    pub fn linked(plugin: &'static Plugin, services: &mut dyn Services) -> Result<Self, Refusal> {
        // SAFETY: a `Plugin` is made only with this build's `ModuleRef`.
        unsafe { Self::from_checked_header(plugin.header(), services) }
    }

    /// Checks and starts a Rust plugin.
    ///
    /// # Safety
    /// `symbol` must be the address of a `ppl_plugin_*` symbol in a library that is never unloaded.
    pub unsafe fn from_symbol(symbol: *const (), services: &mut dyn Services) -> Result<Self, Refusal> {
        // SAFETY: `AbiHeaderRef` is a transparent pointer to the header, whose magic `upgrade` checks.
        let header = unsafe { std::mem::transmute::<*const (), AbiHeaderRef>(symbol) };
        let header = header.upgrade().map_err(|_| Refusal::Layout)?;
        let version = header.version_strings().version.as_str();
        let major = version.split('.').next().unwrap_or_default();
        if major.parse() != Ok(PPL_ABI_VERSION) {
            return Err(Refusal::Version(major.to_owned()));
        }
        // The check lets only its second side have more fields, and either side may be the later one.
        let (ours, theirs) = (ModuleRef::LAYOUT, header.layout().ok_or(Refusal::Layout)?);
        // What one check remembers of an earlier release's plugin would make it refuse this release's.
        let fits = |a, b| check_layout_compatibility_with_globals(a, b, &CheckingGlobals::new()).is_ok();
        if !fits(ours, theirs) && !fits(theirs, ours) {
            return Err(Refusal::Layout);
        }
        // SAFETY: the layout has just been checked.
        unsafe { Self::from_checked_header(header, services) }
    }

    /// # Safety
    /// The header's module must have a layout that is compatible with [`ModuleRef`].
    unsafe fn from_checked_header(header: &LibHeader, services: &mut dyn Services) -> Result<Self, Refusal> {
        // SAFETY: the caller vouches for the layout.
        let Ok(module) = (unsafe { header.unchecked_layout::<ModuleRef>() }) else {
            services.fail("its constructor failed");
            return Err(Refusal::Failed);
        };
        // SAFETY: `init` gets the table and a running call, as it expects.
        Self::declared_by(services, |call| unsafe { module.init()(table_ref(), call) })
    }

    /// Starts a plugin written in C.
    ///
    /// # Safety
    /// `init` must follow `ppl_plugin.h`, in a library that is never unloaded.
    pub unsafe fn from_c(init: CInit, services: &mut dyn Services) -> Result<Self, Refusal> {
        // SAFETY: `init` gets the table and a running call, as it expects.
        Self::declared_by(services, |call| unsafe { init((*call).host, call) })
    }

    fn declared_by(
        services: &mut dyn Services,
        init: impl FnOnce(*mut Call) -> Status,
    ) -> Result<Self, Refusal> {
        let mut draft = Draft::default();
        let status = init(Running::new(services, Some(&mut draft)).as_call());
        if let Some(version) = draft.foreign_version {
            return Err(Refusal::Version(version.to_string()));
        }
        if status != PPL_CALL_OK || draft.spoiled {
            return Err(Refusal::Failed);
        }
        if draft.library.name.is_empty() {
            services.fail("it declares no library");
            return Err(Refusal::Failed);
        }
        Ok(draft.library)
    }

    /// The index of a function.
    pub fn position(&self, function: &str) -> Option<usize> {
        self.functions.iter().position(|known| known.name == function)
    }

    /// Makes the library's state for one interpreter. On `None` the services may have recorded why not.
    pub fn open(&'static self, services: &mut dyn Services) -> Option<Instance> {
        let mut state = std::ptr::null_mut();
        // SAFETY: `open` gets a running call and a place for its state.
        let open = |open: unsafe extern "C" fn(_, _) -> _| unsafe {
            open(Running::new(services, None).as_call(), &raw mut state)
        };
        (self.open.map_or(PPL_CALL_OK, open) == PPL_CALL_OK).then_some(Instance { library: self, state })
    }
}

/// The result of a typed call that did not go to the services.
pub enum Returned<'a> {
    Nothing,
    Number(f64),
    Bool(bool),
    Text(&'a str),
}

/// A library with its state in one interpreter. Dropping it without [`Instance::close`] leaks the state.
pub struct Instance {
    pub library: &'static Library,
    state: *mut (),
}

impl Instance {
    /// Runs the function with this index, whose count of arguments the caller has checked, and says
    /// whether it succeeded.
    #[inline]
    pub fn call(&self, function: usize, arguments: &[Borrowed], services: &mut dyn Services) -> bool {
        let run = self.library.functions[function].run;
        let mut running = Running::new(services, None);
        // SAFETY: the state is this library's, and `Borrowed` is a transparent `RawValue`.
        unsafe {
            run(running.as_call(), self.state, arguments.as_ptr().cast(), arguments.len()) == PPL_CALL_OK
        }
    }

    /// The same by a function's typed entry, whose types the arguments must have. Gives the result that did not
    /// go to the services, or `None` if the function declined.
    #[inline(always)]
    pub fn call_typed<'a>(
        &self,
        typed: &Typed,
        arguments: &[Bare<'a>],
        services: &mut dyn Services,
    ) -> Option<Answer<Returned<'a>>> {
        let (mut running, mut result) = (Running::new(services, None), *Borrowed::NONE.raw());
        let (first, count) = (arguments.as_ptr().cast(), arguments.len());
        // SAFETY: the state is this library's, and `Bare` is a transparent `BareValue`. By the ABI's rules the
        // result's text lives as long as the arguments.
        unsafe {
            match (typed.run)(running.as_call(), self.state, first, count, &raw mut result) {
                PPL_CALL_OK => Some(match result.kind {
                    PPL_KIND_NONE => Ok(Returned::Nothing),
                    PPL_KIND_NUMBER => Ok(Returned::Number(result.number)),
                    PPL_KIND_BOOL => Ok(Returned::Bool(result.number != 0.0)),
                    _ => running.text(result.text).map(Returned::Text),
                }),
                PPL_CALL_DECLINED => None,
                _ => Some(Err(Failed::Error)),
            }
        }
    }

    pub fn close(self, services: &mut dyn Services) {
        if let Some(close) = self.library.close {
            // SAFETY: the state is what `open` stored, and `self` is consumed so that it is closed once.
            unsafe { close(Running::new(services, None).as_call(), self.state) }
        }
    }
}
