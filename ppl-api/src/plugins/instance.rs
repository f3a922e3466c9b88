//! A library in one interpreter, and a call into it.

use super::Declarations;
use super::load::{blame, failed_start};
use super::session::{Session, borrow, kind_of};
use crate::data::Value;
use crate::execute::{Library, Vm};
use crate::runtime::{Arguments, Permit};
use crate::source::{Error, Result};
use ppl_plugin_common::memory::Charge;
use ppl_plugin_host::{Borrowed, Instance};
use std::cell::RefCell;
use std::rc::Rc;

struct Open {
    instance: Instance,
    /// The script data that the library says it holds.
    held: RefCell<Charge>,
}

pub fn open(vm: &mut Vm, declarations: Declarations, permit: Permit) -> Result<Rc<dyn Library>> {
    let held = RefCell::default();
    let mut session = Session::new(vm, Some((declarations, &held)), usize::MAX, &[]);
    session.granted = Some(permit);
    match declarations.open(&mut session) {
        Some(instance) => Ok(Rc::new(Open { instance, held })),
        None => Err(blame(failed_start(session.take_error()), Some(&declarations.name))),
    }
}

impl Library for Open {
    fn declarations(&self) -> Declarations {
        self.instance.library
    }

    fn call(&self, vm: &mut Vm, function: usize, arguments: Arguments) -> Result<Value> {
        // A call with a few arguments keeps exactly those on the stack.
        match arguments.len() {
            0 => self.call_with::<0>(vm, function, arguments),
            1 => self.call_with::<1>(vm, function, arguments),
            2 => self.call_with::<2>(vm, function, arguments),
            3 => self.call_with::<3>(vm, function, arguments),
            4 => self.call_with::<4>(vm, function, arguments),
            _ => {
                let values = arguments
                    .iter()
                    .map(|argument| vm.value_or_object(argument))
                    .collect::<Result<Vec<_>>>()?;
                self.call_on_any(vm, function, &values)
            }
        }
    }

    fn close(self: Rc<Self>, vm: &mut Vm) {
        if let Some(Self { instance, held }) = Rc::into_inner(self) {
            let library = instance.library;
            instance.close(&mut Session::new(vm, Some((library, &held)), usize::MAX, &[]));
        }
    }
}

impl Open {
    /// The copies keep the arguments alive and in place, whatever the script does when it is called back.
    #[inline]
    fn call_with<const COUNT: usize>(
        &self,
        vm: &mut Vm,
        function: usize,
        arguments: Arguments,
    ) -> Result<Value> {
        let mut values = [Value::ZERO; COUNT];
        for (value, argument) in values.iter_mut().zip(arguments.list) {
            *value = vm.value_or_object(argument)?;
        }
        if values.iter().any(Value::is_branch) {
            return self.call_on_any(vm, function, &values);
        }
        let passed: [Borrowed; COUNT] = std::array::from_fn(|position| borrow(&values[position]));
        self.run(&mut self.session(vm, function, &values), function, &passed)
    }

    /// An array or storage is passed as its label and a handle.
    #[inline(never)]
    fn call_on_any(&self, vm: &mut Vm, function: usize, values: &[Value]) -> Result<Value> {
        let label =
            |value: &Value| if value.is_branch() { Value::text(&value.label()) } else { value.clone() };
        let texts: Vec<Value> = values.iter().map(label).collect();
        let mut session = self.session(vm, function, &texts);
        let pass = |(value, text): (&Value, _)| match borrow(text) {
            label if value.is_branch() => {
                Borrowed::object(kind_of(value), label.text(), session.handle_for(value.clone()))
            }
            scalar => scalar,
        };
        let passed: Vec<Borrowed> = values.iter().zip(&texts).map(pass).collect();
        self.run(&mut session, function, &passed)
    }

    #[inline(always)]
    fn session<'a>(&'a self, vm: &'a mut Vm, function: usize, arguments: &'a [Value]) -> Session<'a> {
        Session::new(vm, Some((self.instance.library, &self.held)), function, arguments)
    }

    #[inline(always)]
    fn run(&self, session: &mut Session, function: usize, passed: &[Borrowed]) -> Result<Value> {
        if self.instance.call(function, passed, session) {
            Ok(session.take_result())
        } else {
            Err(failure(session))
        }
    }
}

/// An error that has no place of its own is about the call, and names the function.
#[cold]
fn failure(session: &mut Session) -> Error {
    let mut error = session.take_error().unwrap_or_else(|| Error::new("it failed, and gave no reason"));
    if error.location.is_none() && !error.is_stop() && !session.runs_main_file() {
        error.message = session.about(&error.message);
    }
    error
}
