//! A library in one interpreter, and a call into it.

use super::Declarations;
use super::load::{blame, failed_start};
use super::session::{Holdings, Session, borrow, kind_of};
use crate::compile::Argument;
use crate::data::Value;
use crate::execute::{Library, Vm};
use crate::runtime::Permit;
use crate::source::{Error, ErrorKind, Result};
use ppl_plugin_common::text::NumberText;
use ppl_plugin_host::{Bare, Borrowed, Function, Instance, Returned, Typed};
use smallvec::SmallVec;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::rc::Rc;

struct Open {
    instance: Instance,
    holdings: Holdings,
}

pub fn open(vm: &mut Vm, declarations: Declarations, permit: Permit) -> Result<Rc<dyn Library>> {
    let holdings = Holdings::of(declarations);
    let mut session = Session::new(vm, Some(&holdings), usize::MAX, &[], &[]);
    session.granted = Some(permit);
    let opened = declarations.open(&mut session).ok_or_else(|| session.take_error());
    drop(session);
    match opened {
        Ok(instance) => Ok(Rc::new(Open { instance, holdings })),
        Err(error) => {
            holdings.release(vm);
            Err(blame(failed_start(error), Some(&declarations.name)))
        }
    }
}

impl Library for Open {
    fn declarations(&self) -> Declarations {
        self.instance.library
    }

    fn call(&self, vm: &mut Vm, function: usize, values: &[Value], written: &[Argument]) -> Result<Value> {
        if let Some(typed) = &self.instance.library.functions[function].typed
            && let Some(outcome) = self.call_typed(typed, vm, function, values, written)
        {
            return outcome;
        }
        self.call_on_any(vm, function, values, written)
    }

    fn close(self: Rc<Self>, vm: &mut Vm) {
        if let Some(Self { instance, holdings }) = Rc::into_inner(self) {
            instance.close(&mut Session::new(vm, Some(&holdings), usize::MAX, &[], &[]));
            holdings.release(vm);
        }
    }
}

impl Open {
    /// `None` if the arguments do not fit the types, or the function declines.
    #[inline(always)]
    fn call_typed(
        &self,
        typed: &Typed,
        vm: &mut Vm,
        function: usize,
        values: &[Value],
        written: &[Argument],
    ) -> Option<Result<Value>> {
        let (mut digits, mut passed) =
            ([const { MaybeUninit::uninit() }; 8], [const { MaybeUninit::uninit() }; 8]);
        if values.len() > passed.len() {
            return None;
        }
        for (position, (value, digits)) in values.iter().zip(&mut digits).enumerate() {
            passed[position].write(match typed.types[position] {
                b't' if value.is_number() => bare_text(value, digits)?,
                _ if value.is_number() => Bare::from_number(value.or_nan()),
                b'n' => return None,
                _ => match value.counted_str() {
                    Some((text, characters)) => Bare::from_text(text, characters),
                    None => bare_text(value, digits)?,
                },
            });
        }
        // SAFETY: the loop has written each of them.
        let passed = unsafe { passed[..values.len()].assume_init_ref() };
        let mut session =
            ManuallyDrop::new(Session::new(vm, Some(&self.holdings), function, values, written));
        let outcome = self.instance.call_typed(typed, passed, &mut *session);
        let given = std::mem::replace(&mut session.result, Value::NOTHING);
        let outcome = match outcome {
            Some(Ok(Returned::Nothing)) => Some(Ok(given)),
            Some(Ok(Returned::Number(number))) => Some(Ok(Value::number(number))),
            Some(Ok(Returned::Bool(value))) => Some(Ok(Value::bool(value))),
            Some(Ok(Returned::Text(text))) => Some(Value::checked_text(text, false).map_err(Error::from)),
            Some(Err(_)) => Some(Err(failure(&mut session))),
            None => None,
        };
        // With its result taken, this is all that dropping it would do.
        session.release_kept();
        outcome
    }

    /// An array or storage is passed as its label and a handle, and a node as its word and perhaps a handle.
    #[inline(never)]
    fn call_on_any(
        &self,
        vm: &mut Vm,
        function: usize,
        values: &[Value],
        written: &[Argument],
    ) -> Result<Value> {
        let &Function { takes_nodes, ref typed, .. } = &self.instance.library.functions[function];
        let mut texts = SmallVec::<[Value; 4]>::new();
        for (value, argument) in values.iter().zip(written) {
            texts.push(match value {
                _ if !value.is_branch() => value.clone_scalar(),
                // A function with a typed entry has no parameter for a branch, which strict code then refuses.
                _ if typed.is_some() && argument.is_strict.get() => vm.value(argument)?,
                _ if value.as_node().is_some() => vm.written(argument)?,
                _ => value.label_value(),
            });
        }
        let mut session = Session::new(vm, Some(&self.holdings), function, &texts, written);
        let mut passed = SmallVec::<[Borrowed; 4]>::new();
        for (position, (value, text)) in values.iter().zip(&texts).enumerate() {
            passed.push(match borrow(text) {
                label if value.is_branch() && (takes_nodes || value.as_node().is_none()) => Borrowed::object(
                    kind_of(value),
                    label.text(),
                    session.handle_for_argument(value, position)?,
                ),
                scalar => scalar,
            });
        }
        if self.instance.call(function, &passed, &mut session) {
            Ok(session.take_result())
        } else {
            Err(failure(&mut session))
        }
    }
}

/// A number or a boolean as text. `None` for anything else that is no text.
#[inline(never)]
fn bare_text<'a>(value: &Value, digits: &'a mut MaybeUninit<NumberText>) -> Option<Bare<'a>> {
    let text = match value.exact_bool() {
        Some(true) => "true",
        Some(false) => "false",
        None => value.is_number().then(|| digits.write(NumberText::new(value.or_nan())).as_str())?,
    };
    Some(Bare::from_text(text, text.len()))
}

/// An error that has no place of its own is about the call, and names the function.
#[cold]
fn failure(session: &mut Session) -> Error {
    let mut error = session.take_error().unwrap_or_else(|| Error::new("it failed, and gave no reason"));
    if error.kind == ErrorKind::Misuse {
        error.kind = ErrorKind::Runtime;
    }
    if error.location.is_none() && !error.is_stop() && !session.runs_main_file() {
        error.message = session.about(&error.message);
    }
    error
}
