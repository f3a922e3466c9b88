//! What the interpreter keeps during one call into a plugin, and values on their way across.

use super::Declarations;
use crate::commands::as_delegate;
use crate::compile::Argument;
use crate::data::{Array, Node, Storage, Value, View};
use crate::execute::Vm;
use crate::runtime::{Handle, Permit};
use crate::source::{Error, Result, fail};
use ppl_plugin_common::abi::*;
use ppl_plugin_common::memory::Charge;
use ppl_plugin_common::text::NumberText;
use ppl_plugin_host::{Answer, Borrowed, Failed};
use smallvec::SmallVec;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// What an open library holds in its interpreter.
pub struct Holdings {
    declarations: Declarations,
    /// The script data that the library says it holds.
    pub(super) bytes: RefCell<Charge>,
    pub(super) handles: RefCell<foldhash::HashSet<Handle>>,
    /// An empty one from an earlier call, which saves the next an allocation.
    spare: Cell<Option<Box<Kept>>>,
}

impl Holdings {
    pub fn of(declarations: Declarations) -> Self {
        Self { declarations, bytes: RefCell::default(), handles: RefCell::default(), spare: Cell::default() }
    }

    pub fn release(self, vm: &mut Vm) {
        self.handles.into_inner().into_iter().for_each(|handle| _ = vm.handles_mut().release(handle));
    }
}

pub struct Session<'a> {
    pub(super) vm: &'a mut Vm,
    /// There is no library while a plugin declares itself.
    pub(super) library: Option<&'a Holdings>,
    /// The index of the function, if one is being called.
    function: usize,
    pub(super) arguments: &'a [Value],
    pub(super) written: &'a [Argument],
    pub(super) result: Value,
    /// While a library starts: the permit of whoever imports it, which may be the host.
    pub(super) granted: Option<Permit>,
    /// Most calls need none of this.
    pub(super) kept: Option<Box<Kept>>,
}

#[derive(Default)]
pub(super) struct Kept {
    /// The handles that end with the call.
    pub handles: SmallVec<[Handle; 4]>,
    /// Those of them that are arguments, with their positions.
    passed: SmallVec<[(Handle, usize); 2]>,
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
        library: Option<&'a Holdings>,
        function: usize,
        arguments: &'a [Value],
        written: &'a [Argument],
    ) -> Self {
        Self { vm, library, function, arguments, written, result: Value::NOTHING, granted: None, kept: None }
    }

    /// What the library's own requests may reach. Script code that it calls has the script's permit.
    pub(super) fn permit(&self) -> Permit {
        self.granted.unwrap_or(self.vm.environment().permit())
    }

    pub(super) fn resolve(&self, path: &str) -> Result<std::path::PathBuf> {
        self.vm.environment().resolve(path, self.permit())
    }

    pub fn outside_a_call(vm: &'a mut Vm) -> Self {
        Self::new(vm, None, usize::MAX, &[], &[])
    }

    pub(super) fn kept(&mut self) -> &mut Kept {
        self.kept.get_or_insert_with(|| self.library.and_then(|it| it.spare.take()).unwrap_or_default())
    }

    /// Lets a handle end with the call.
    pub(super) fn passing(&mut self, handle: Handle) -> Handle {
        self.kept().handles.push(handle);
        handle
    }

    pub(super) fn handle_for(&mut self, branch: Value) -> Result<Handle> {
        self.vm.handles_mut().hold(branch).map(|handle| self.passing(handle))
    }

    pub(super) fn handle_for_new(&mut self, branch: Value) -> Result<Handle> {
        self.vm.handles_mut().hold_new(branch).map(|handle| self.passing(handle))
    }

    pub fn handle_for_argument(&mut self, branch: &Value, position: usize) -> Result<Handle> {
        self.handle_for(branch.clone()).inspect(|&handle| self.kept().passed.push((handle, position)))
    }

    /// The argument that came with this handle, as the script wrote it.
    pub(super) fn argument_with(&self, handle: Handle) -> Option<&'a Argument> {
        self.kept
            .as_ref()?
            .passed
            .iter()
            .find(|it| it.0 == handle)
            .map(|&(_, position)| &self.written[position])
    }

    #[inline]
    pub fn take_result(&mut self) -> Value {
        std::mem::take(&mut self.result)
    }

    /// Lets go of the call's handles and replies. Most calls have none.
    #[inline(always)]
    pub fn release_kept(&mut self) {
        #[inline(never)]
        fn release(vm: &mut Vm, library: Option<&Holdings>, mut kept: Box<Kept>) {
            for &handle in &kept.handles {
                if vm.handles().is_live(handle) {
                    _ = vm.handles_mut().release(handle);
                }
            }
            if let Some(library) = library {
                *kept = Kept::default();
                library.spare.set(Some(kept));
            }
        }
        if let Some(kept) = self.kept.take() {
            release(self.vm, self.library, kept);
        }
    }

    pub fn take_error(&mut self) -> Option<Error> {
        self.kept().error.take()
    }

    /// A message with the function's name before it.
    pub fn about(&self, message: &str) -> String {
        match self.library.map(|it| (it.declarations, it.declarations.functions.get(self.function))) {
            Some((library, Some(function))) => format!("{}.{}: {message}", library.name, function.name),
            Some((library, None)) => format!("{}: {message}", library.name),
            None => message.to_owned(),
        }
    }

    pub fn runs_main_file(&self) -> bool {
        let runs_files =
            |library: &Holdings| library.declarations.languages.iter().any(|it| it.1 == self.function);
        !self.vm.names().is_running() && self.vm.main_file().is_some() && self.library.is_some_and(runs_files)
    }

    /// Does a request's work on the interpreter's meter, which a language may have replaced by its own.
    #[inline(always)]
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

    /// An answer that may be a branch, which then gets a handle from `hold`.
    #[inline]
    pub(super) fn reply_with_data(
        &mut self,
        hold: fn(&mut Self, Value) -> Result<Handle>,
        work: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Answer<Borrowed<'_>> {
        let object =
            self.attempt(|session| work(session).and_then(|value| session.store_reply(value, hold)))?;
        Ok(self.stored_reply(object))
    }

    /// Gives the kind and the handle of a branch.
    #[inline]
    pub(super) fn store_reply(
        &mut self,
        value: Value,
        hold: fn(&mut Self, Value) -> Result<Handle>,
    ) -> Result<Option<(u32, Handle)>> {
        if !value.is_branch() {
            self.kept().replies[0] = value;
            return Ok(None);
        }
        let label = value.as_node().map(Node::label).filter(|label| label.as_str().is_some());
        self.kept().replies[0] = label.unwrap_or_else(|| Value::quoted(&value.label()));
        Ok(Some((kind_of(&value), hold(self, value)?)))
    }

    #[inline]
    pub(super) fn stored_reply(&self, object: Option<(u32, Handle)>) -> Borrowed<'_> {
        let found = self.kept.as_ref().map_or(Borrowed::NONE, |kept| borrow(&kept.replies[0]));
        object.map_or(found, |(kind, handle)| Borrowed::object(kind, found.text(), handle))
    }

    pub(super) fn object<T>(&self, handle: u64, take: fn(&Value) -> Option<T>) -> Result<T> {
        let data = self.vm.handles().data(handle)?;
        take(data).ok_or_else(|| {
            Error::new(format!("the library passed a wrong handle: that of {}", data.described()))
        })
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

    /// A single value, the data behind a handle, or a function as a delegate.
    pub(super) fn named(&self, name: &Borrowed) -> Result<Value> {
        match name.handle() {
            None => own(name),
            Some(handle) if name.kind() == PPL_KIND_FUNCTION => {
                as_delegate(self.vm, self.vm.handles().function(handle)?)
            }
            Some(handle) => self.vm.handles().data(handle).cloned(),
        }
    }

    /// The array that a name or handle stands for, emptied, or a new one of that name.
    pub(super) fn array_to_fill(&mut self, name: &Borrowed) -> Result<Rc<Array>> {
        let name = if name.kind() == PPL_KIND_NODE { own(name)? } else { self.named(name)? };
        self.vm.array_to_fill(&name)
    }

    pub(super) fn arguments_of(&self, values: &[Borrowed]) -> Result<SmallVec<[Argument; 4]>> {
        values.iter().map(|value| self.named(value).map(Argument::from)).collect()
    }
}

impl Drop for Session<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.release_kept();
    }
}
