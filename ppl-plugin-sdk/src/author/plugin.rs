//! The entry points that [`library!`](crate::library) fills in.

use super::host::{Host, ask};
use super::parameter::Takes;
use super::state::States;
use crate::abi::*;
use abi_stable::library::{CheckTypeLayout, LibHeader};
use abi_stable::prefix_type::PrefixTypeTrait;
use abi_stable::std_types::RResult;
use ppl_plugin_common::error::{Error, Result};
use ppl_plugin_common::raw::{Bare, Borrowed};
use ppl_plugin_common::{Plugin, contain};

type Run = unsafe extern "C" fn(*mut Call, *mut (), *const RawValue, usize) -> Status;
type Shortcut = unsafe extern "C" fn(f64, f64, *mut f64) -> bool;

type Typed = unsafe extern "C" fn(*mut Call, *mut (), *const BareValue, usize, *mut RawValue) -> Status;

/// What `#[primitive(..)]` takes.
#[repr(u32)]
#[derive(Clone, Copy)]
pub enum Primitive {
    SquareRoot = PPL_PRIMITIVE_SQUARE_ROOT,
    Floor = PPL_PRIMITIVE_FLOOR,
    Ceiling = PPL_PRIMITIVE_CEILING,
    Truncate = PPL_PRIMITIVE_TRUNCATE,
    Absolute = PPL_PRIMITIVE_ABSOLUTE,
    Minimum = PPL_PRIMITIVE_MINIMUM,
    Maximum = PPL_PRIMITIVE_MAXIMUM,
    CharacterAt = PPL_PRIMITIVE_CHARACTER_AT,
    Join = PPL_PRIMITIVE_JOIN,
    Part = PPL_PRIMITIVE_PART,
}

/// One function of a library.
pub struct Declaration {
    pub name: &'static str,
    pub help: &'static str,
    pub example: &'static [&'static str],
    pub extensions: &'static [&'static str],
    /// Each one's name, its share of the arguments, and its letter in a typed call.
    pub parameters: &'static [(&'static str, Takes, Option<char>)],
    pub typed: Option<Typed>,
    pub primitive: &'static [Primitive],
    pub run: Run,
    pub shortcut: Option<Shortcut>,
}

/// Everything that one use of the macro declares.
pub trait Library {
    const NAME: &'static str;
    const HELP: &'static str;
    const FUNCTIONS: &'static [Declaration];

    fn on_import(host: &Host) -> Result<()>;
    fn on_close(host: &Host);
}

/// The header that the host looks for.
pub const fn start<L: Library>() -> Plugin {
    extern "C" fn module<L: Library>() -> abi_stable::library::RootModuleResult {
        let module: ModuleRef = Module { init: init::<L> }.leak_into_prefix();
        // SAFETY: the header erases the module's type, and the host restores it after its layout check.
        RResult::ROk(unsafe { module.0.cast() })
    }
    // SAFETY: `module` gives the very type that is named here.
    unsafe {
        Plugin::from_header(LibHeader::from_constructor::<ModuleRef>(module::<L>, CheckTypeLayout::Yes))
    }
}

unsafe extern "C" fn init<L: Library>(_: HostTableRef, call: *mut Call) -> Status {
    // SAFETY: the host passes a running call.
    unsafe { enter(call, &States::default(), &[], declare::<L>) }
}

fn declare<L: Library>(host: &Host) -> Result<()> {
    let library = LibraryInfo {
        abi_version: PPL_ABI_VERSION,
        name: Str::new(L::NAME),
        help: Str::new(L::HELP),
        open: Some(open::<L>),
        close: Some(close::<L>),
    };
    host.check(ask!(host, declare_library(&raw const library)))?;
    L::FUNCTIONS.iter().try_for_each(|function| declare_function(host, function))
}

fn declare_function(host: &Host, function: &Declaration) -> Result<()> {
    let (mut parameters, mut least, mut most) = (String::new(), 0, 0_u32);
    for &(name, takes, _) in function.parameters {
        let name = name.trim_start_matches("r#").trim_matches('_');
        let (open, close, more) = match takes {
            Takes::Nothing => continue,
            Takes::One => ("(", ")", 1),
            Takes::Optional => ("[(", ")]", 1),
            Takes::Rest => ("(", ")...", PPL_ANY_COUNT),
        };
        parameters.extend([open, name, close]);
        least += u32::from(takes == Takes::One);
        most = most.saturating_add(more);
    }
    let name = Str::new(function.name.trim_start_matches("r#"));
    let example = |part: usize| Str::new(function.example.get(part).unwrap_or(&""));
    let info = FunctionInfo {
        name,
        parameters: Str::new(&parameters),
        help: Str::new(function.help),
        example: example(0),
        example_output: example(1),
        least,
        most,
        run: Some(function.run),
        shortcut: function.shortcut,
    };
    let types: String = function.parameters.iter().filter_map(|&(_, _, letter)| letter).collect();
    let details = FunctionDetails {
        size: size_of::<FunctionDetails>(),
        info,
        types: Str::new(&types),
        typed: function.typed,
        primitive: function.primitive.first().map_or(0, |&primitive| primitive as u32),
    };
    host.check(match host.has_nodes() {
        true => ask!(host, since_1_1.declare_typed_function(&raw const details)),
        false => ask!(host, declare_function(&raw const info)),
    })?;
    let claim = |extension: &&str| host.check(ask!(host, declare_language(Str::new(extension), name)));
    function.extensions.iter().try_for_each(claim)
}

unsafe extern "C" fn open<L: Library>(call: *mut Call, state: *mut *mut ()) -> Status {
    let states = Box::<States>::default();
    // SAFETY: the host passes a running call.
    let status = unsafe { enter(call, &states, &[], L::on_import) };
    if status == PPL_CALL_OK {
        // SAFETY: the host passes a place for the state.
        unsafe { state.write(Box::into_raw(states).cast()) };
    } else {
        let _ = contain(|| drop(states));
    }
    status
}

unsafe extern "C" fn close<L: Library>(call: *mut Call, state: *mut ()) {
    // SAFETY: `state` is what `open` stored, and the host hands it back once.
    let states = unsafe { Box::from_raw(state.cast::<States>()) };
    // SAFETY: the host passes a running call.
    let host = unsafe { Host::new(call, &states, &[]) };
    // Nobody is left to tell about a panic here.
    let _ = contain(|| L::on_close(&host));
    drop(host);
    let _ = contain(|| drop(states));
}

/// The body of a function's `run`.
///
/// # Safety
/// The first four arguments must be those that the host passed to `run`.
#[inline]
pub unsafe fn run(
    call: *mut Call,
    state: *mut (),
    arguments: *const RawValue,
    count: usize,
    body: impl for<'a> FnOnce(&'a Host<'a>) -> Result<()>,
) -> Status {
    // SAFETY: `state` is what `open` stored. The host keeps the arguments, and their UTF-8, until this
    // returns, and `Borrowed` is a transparent `RawValue`.
    unsafe { enter(call, &*state.cast(), std::slice::from_raw_parts(arguments.cast(), count), body) }
}

/// The body of a function's `typed` entry. `body` gives `None` to decline.
///
/// # Safety
/// The first five arguments must be those that the host passed to the entry.
#[inline(always)]
pub unsafe fn run_typed(
    call: *mut Call,
    state: *mut (),
    arguments: *const BareValue,
    count: usize,
    result: *mut RawValue,
    body: impl for<'a> FnOnce(&'a Host<'a>, &'a [Bare<'a>]) -> Option<Result<Borrowed<'a>>>,
) -> Status {
    // SAFETY: as in `run`, where `Bare` is a transparent `BareValue`.
    let (host, arguments) = unsafe {
        (Host::new(call, &*state.cast(), &[]), std::slice::from_raw_parts(arguments.cast(), count))
    };
    // SAFETY: the host passes a place for the result. A `Host` without arguments lends no text of its own, so
    // the result's is static or an argument's.
    let keep = |value: Borrowed| unsafe { result.write(*value.raw()) };
    match contain(|| body(&host, arguments).map(|outcome| outcome.map(keep))) {
        Ok(None) => PPL_CALL_DECLINED,
        Ok(Some(Ok(()))) => PPL_CALL_OK,
        Ok(Some(Err(error))) => host.report(&error),
        Err(message) => report_bug(&host, &message),
    }
}

#[cold]
fn report_bug(host: &Host, message: &str) -> Status {
    host.report(&Error::new(format!("the library has a bug: {message}")))
}

/// The body of a function's `shortcut`. After a panic the host calls `run`, which reports it.
///
/// # Safety
/// `result` must be writable.
#[inline]
pub unsafe fn run_shortcut(result: *mut f64, body: impl FnOnce() -> Option<f64>) -> bool {
    let Ok(Some(number)) = contain(body) else { return false };
    // SAFETY: the caller vouches for `result`.
    unsafe { result.write(number) };
    true
}

/// # Safety
/// `call` must be a running call of this thread.
#[inline]
unsafe fn enter(
    call: *mut Call,
    states: &States,
    arguments: &[Borrowed],
    body: impl for<'a> FnOnce(&'a Host<'a>) -> Result<()>,
) -> Status {
    // SAFETY: the caller vouches for `call`.
    let host = unsafe { Host::new(call, states, arguments) };
    match contain(|| body(&host)) {
        Ok(Ok(())) => PPL_CALL_OK,
        Ok(Err(error)) => host.report(&error),
        Err(message) => report_bug(&host, &message),
    }
}
