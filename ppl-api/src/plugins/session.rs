//! What the interpreter keeps during one call into a plugin, and values on their way across.

use super::Declarations;
use crate::data::{Array, Storage, Value, View};
use crate::execute::Vm;
use crate::runtime::Permit;
use crate::source::{Error, Result, fail};
use ppl_plugin_common::abi::*;
use ppl_plugin_common::memory::Charge;
use ppl_plugin_common::text::NumberText;
use ppl_plugin_host::{Answer, Borrowed, Failed};
use std::cell::RefCell;
use std::rc::Rc;

pub struct Session<'a> {
    pub(super) vm: &'a mut Vm,
    /// The library, and the script data that it says it holds. There is none while a plugin declares itself.
    pub(super) library: Option<(Declarations, &'a RefCell<Charge>)>,
    /// The index of the function, if one is being called.
    function: usize,
    pub(super) arguments: &'a [Value],
    pub(super) result: Value,
    /// While a library starts: the permit of whoever imports it, which may be the host.
    pub(super) granted: Option<Permit>,
    /// Most calls need none of this.
    pub(super) kept: Option<Box<Kept>>,
}

#[derive(Default)]
pub(super) struct Kept {
    /// A handle is an index here.
    objects: Vec<Value>,
    pub error: Option<Error>,
    /// What the latest answer's texts point into.
    pub replies: [Value; 2],
}

/// A scalar as a plugin sees it.
#[inline(always)]
pub fn borrow(value: &Value) -> Borrowed<'_> {
    match value.as_str() {
        _ if value.is_number() => Borrowed::from_number(value.or_nan()),
        Some(text) => Borrowed::counted_text(text, value.characters()).with_quotes(value.is_quoted()),
        None => value.exact_bool().map_or(Borrowed::NONE, Borrowed::from_bool),
    }
}

pub fn kind_of(branch: &Value) -> u32 {
    match branch.view() {
        View::Array(_) => PPL_KIND_ARRAY,
        View::Storage(_) => PPL_KIND_STORAGE,
        _ => PPL_KIND_NODE,
    }
}

#[inline(always)]
pub(super) fn own(value: &Borrowed) -> Result<Value> {
    Ok(match value.kind() {
        PPL_KIND_NUMBER if !value.is_quoted() => Value::number(value.raw().number),
        PPL_KIND_NUMBER => Value::quoted(&NumberText::new(value.raw().number)),
        PPL_KIND_BOOL => Value::bool(value.raw().number != 0.0),
        _ => Value::checked_text(value.text(), value.is_quoted())?,
    })
}

impl<'a> Session<'a> {
    #[inline(always)]
    pub fn new(
        vm: &'a mut Vm,
        library: Option<(Declarations, &'a RefCell<Charge>)>,
        function: usize,
        arguments: &'a [Value],
    ) -> Self {
        Self { vm, library, function, arguments, result: Value::NOTHING, granted: None, kept: None }
    }

    /// What the library's own requests may reach. Script code that it calls has the script's permit.
    pub(super) fn permit(&self) -> Permit {
        self.granted.unwrap_or(self.vm.environment().permit())
    }

    pub(super) fn resolve(&self, path: &str) -> Result<std::path::PathBuf> {
        self.vm.environment().resolve(path, self.permit())
    }

    pub fn outside_a_call(vm: &'a mut Vm) -> Self {
        Self::new(vm, None, usize::MAX, &[])
    }

    pub(super) fn kept(&mut self) -> &mut Kept {
        self.kept.get_or_insert_default()
    }

    pub fn handle_for(&mut self, object: Value) -> u64 {
        self.kept().objects.push(object);
        self.kept().objects.len() as u64 - 1
    }

    #[inline]
    pub fn take_result(&mut self) -> Value {
        std::mem::take(&mut self.result)
    }

    pub fn take_error(&mut self) -> Option<Error> {
        self.kept().error.take()
    }

    /// A message with the function's name before it.
    pub fn about(&self, message: &str) -> String {
        match self.library.map(|(library, _)| (library, library.functions.get(self.function))) {
            Some((library, Some(function))) => format!("{}.{}: {message}", library.name, function.name),
            Some((library, None)) => format!("{}: {message}", library.name),
            None => message.to_owned(),
        }
    }

    pub fn runs_main_file(&self) -> bool {
        let runs_files =
            |(library, _): (Declarations, _)| library.languages.iter().any(|it| it.1 == self.function);
        !self.vm.names().is_running() && self.vm.main_file().is_some() && self.library.is_some_and(runs_files)
    }

    /// Does a request's work on the interpreter's meter, which a language may have replaced by its own.
    #[inline]
    pub(super) fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Answer<T> {
        let outcome = match self.vm.check_stop() {
            Ok(()) if self.vm.limits().meter().is_current() => work(self),
            Ok(()) => self.on_own_meter(work),
            Err(stop) => Err(stop),
        };
        outcome.map_err(|error| self.record(error))
    }

    #[cold]
    #[inline(never)]
    fn on_own_meter<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.vm.limits().meter().clone().run(|| work(self))
    }

    #[cold]
    pub(super) fn record(&mut self, error: Error) -> Failed {
        self.vm.keep_stop(&error);
        if self.kept().error.insert(error).is_stop() { Failed::Stop } else { Failed::Error }
    }

    /// An answer that must be a text, even if it spells a number, is made with the quote mark.
    pub(super) fn reply(&mut self, work: impl FnOnce(&mut Self) -> Result<Value>) -> Answer<Borrowed<'_>> {
        self.attempt(|session| work(session).map(|value| session.kept().replies[0] = value))?;
        Ok(borrow(&self.kept().replies[0]))
    }

    pub(super) fn object<T>(&self, handle: u64, take: fn(&Value) -> Option<T>) -> Result<T> {
        self.kept
            .as_ref()
            .and_then(|kept| take(kept.objects.get(handle as usize)?))
            .ok_or_else(|| Error::new("the library passed a wrong handle"))
    }

    pub(super) fn storage(&self, handle: u64) -> Result<Rc<Storage>> {
        self.object(handle, Value::to_storage)
    }

    /// An array, and a check that it has this index. It counts as a step.
    pub(super) fn element(&mut self, handle: u64, index: usize) -> Result<Rc<Array>> {
        self.vm.poll(1)?;
        let array = self.object(handle, Value::to_array)?;
        if index >= array.len() {
            fail!("index {index} is outside the array, whose length is {}", array.len());
        }
        Ok(array)
    }

    /// A name's text, or the object that stands in its place.
    pub(super) fn named(&self, name: &Borrowed) -> Result<Value> {
        name.handle().map_or_else(|| own(name), |handle| self.object(handle, |object| Some(object.clone())))
    }
}
