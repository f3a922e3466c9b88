//! A library in one interpreter, and a call into it.

use super::Declarations;
use super::load::{blame, failed_start};
use super::services::{Session, borrow, kind_of};
use crate::data::Value;
use crate::source::{Error, Result};
use crate::vm::{Arguments, Library, Vm};
use ppl_plugin_sdk::host_side::{Borrowed, Instance};
use ppl_plugin_sdk::memory::Charge;
use std::cell::RefCell;
use std::rc::Rc;

/// A call with at most this many arguments allocates nothing for them.
const FEW: usize = 4;

struct Open {
    instance: Instance,
    /// The script data that the library says it holds.
    held: RefCell<Charge>,
}

pub fn open(vm: &mut Vm, declarations: Declarations) -> Result<Rc<dyn Library>> {
    let held = RefCell::default();
    let mut session = Session::new(vm, &held, (&declarations.name, "import"), &[]);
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
        let count = arguments.len();
        if count <= FEW {
            self.call_in(
                vm,
                function,
                arguments,
                &mut [Value::ZERO; FEW][..count],
                &mut [Borrowed::NONE; FEW][..count],
            )
        } else {
            self.call_in(
                vm,
                function,
                arguments,
                &mut vec![Value::ZERO; count],
                &mut vec![Borrowed::NONE; count],
            )
        }
    }

    fn close(self: Rc<Self>, vm: &mut Vm) {
        if let Some(Self { instance, held }) = Rc::into_inner(self) {
            let name = &instance.library.name;
            instance.close(&mut Session::new(vm, &held, (name, "close"), &[]));
        }
    }
}

impl Open {
    /// `values` keep the arguments alive and in place, whatever the script does when it is called back.
    #[inline]
    fn call_in<'a>(
        &self,
        vm: &mut Vm,
        function: usize,
        arguments: Arguments,
        values: &'a mut [Value],
        passed: &mut [Borrowed<'a>],
    ) -> Result<Value> {
        let mut objects = Vec::new();
        for (position, (value, argument)) in values.iter_mut().zip(arguments.list).enumerate() {
            *value = vm.value_or_object(argument)?;
            if value.is_branch() {
                objects.push((position, std::mem::replace(value, Value::text(&value.label()))));
            }
        }
        let values: &'a [Value] = values;
        passed.iter_mut().zip(values).for_each(|(passed, value)| *passed = borrow(value));

        let library = self.instance.library;
        let mut session =
            Session::new(vm, &self.held, (&library.name, &library.functions[function].name), values);
        for (position, object) in objects {
            passed[position] =
                Borrowed::object(kind_of(&object), passed[position].text(), session.handle_for(object));
        }
        if self.instance.call(function, passed, &mut session) {
            Ok(session.take_result())
        } else {
            Err(failure(session))
        }
    }
}

/// An error that has no place of its own is about the call, and names the function.
#[cold]
fn failure(mut session: Session) -> Error {
    let mut error = session.take_error().unwrap_or_else(|| Error::new("it failed, and gave no reason"));
    if error.location.is_none() && !error.is_stop() && !session.runs_main_file() {
        error.message = session.about(&error.message);
    }
    error
}
