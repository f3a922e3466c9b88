use super::convert::{self, Terminated, UserData, misuse, put};
use super::data::put_data;
use super::handle::{ppl_t, with_handle, with_vm};
use super::nodes::hold_branch;
use super::types::*;
use crate::commands::callable;
use crate::compile::{Argument, ArgumentKind};
use crate::data::Value;
use crate::execute::Vm;
use crate::runtime::{Access, Arguments, Place};
use crate::source::{Error, ErrorKind, Result, fail};
use crate::syntax::words::{is_path, is_reserved};
use ppl_plugin_common::text::shown;
use std::ffi::{c_char, c_void};
use std::rc::Rc;

/// For `ppl_register_function`: no limit on the number of arguments.
pub const PPL_ANY_COUNT: u32 = 0xFFFF_FFFF;

/// A function of the host program, called with `count` arguments. It reads them with `ppl_arg`, may give a
/// value with `ppl_return`, and returns `PPL_OK`. Any other status makes the script fail with the latest
/// error: that of `ppl_fail`, or of another call that failed.
///
/// It may use the whole API on `ppl`, except `ppl_free` and `ppl_init_root`, and may ignore a call that
/// fails. It cannot ignore `exit`, an interrupt or a limit: the script stops when it returns. It must not
/// throw or `longjmp` out.
pub type ppl_host_fn =
    Option<unsafe extern "C" fn(ppl: *mut ppl_t, count: usize, user: *mut c_void) -> ppl_status_t>;

/// The host functions that are running, innermost last.
#[derive(Default)]
pub(super) struct HostCalls {
    calls: Vec<HostCall>,
    /// The arguments of them all.
    values: Vec<Value>,
    texts: Vec<Terminated>,
}

struct HostCall {
    written: *const [Argument],
    first_value: usize,
    result: Value,
}

impl HostCalls {
    #[inline]
    fn innermost(&mut self) -> Result<&mut HostCall> {
        self.calls.last_mut().ok_or_else(|| misuse("no host function is running"))
    }

    #[inline]
    fn position(&mut self, index: usize) -> Result<usize> {
        let (first, count) = self.innermost().map(|call| (call.first_value, call.written.len()))?;
        if index < count {
            Ok(first + index)
        } else {
            fail!("there is no argument {index}, counting from 0: the call has {count}")
        }
    }

    /// The argument as the script wrote it, which lives as long as the host function runs.
    unsafe fn written<'a>(&mut self, index: usize) -> Result<&'a Argument> {
        self.position(index)?;
        Ok(&(&*self.innermost()?.written)[index])
    }

    fn hand_out(&mut self, value: &Value) -> ppl_value_t {
        let (value, text) = Terminated::of_value(value);
        self.texts.push(text);
        value
    }
}

/// Lets scripts call `function` by `name`, which may have a dot in it, with `least` to `most` arguments.
/// `help`, which may be null, is what `help name` prints. Registering a name again replaces the function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_register_function(
    ppl: *mut ppl_t,
    name: *const c_char,
    least: u32,
    most: u32,
    help: *const c_char,
    function: ppl_host_fn,
    user: *mut c_void,
    finalizer: ppl_finalizer_fn,
) -> ppl_status_t {
    let user = UserData::new(user, finalizer);
    with_vm(ppl, |handle, vm| {
        let (name, help) = (convert::text(name, "name")?, convert::optional_text(help, "help")?);
        let function = function.ok_or_else(|| misuse("`function` is a null pointer"))?;
        if !is_path(name) || is_reserved(name) || least > most {
            return Err(misuse(format!(
                "a function cannot be named {}, or take {least} to {most} arguments",
                shown(name)
            )));
        }
        let own_name = name.to_owned();
        // The interpreter that owns this closure lives in the handle, so the handle outlives it.
        let code = move |vm: &mut Vm, arguments: Arguments| {
            call_host(&*ppl, vm, arguments, || function(ppl, arguments.len(), user.pointer()))
                .map_err(|error| named(error, &own_name))
        };
        let counts = least as usize..=if most == PPL_ANY_COUNT { usize::MAX } else { most as usize };
        vm.define_host_function(&handle.owner, name, counts, help.unwrap_or_default(), Rc::new(code));
        Ok(())
    })
}

/// Puts a function beyond the reach of scripts, or gives it back: none can define its name again, hide it or
/// delete it. It may be a host function, or one that the host had a script define.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_protect_function(
    ppl: *mut ppl_t,
    name: *const c_char,
    on: bool,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let name = convert::text(name, "name")?;
        vm.function(&Value::text(name)).map(|_| vm.protect_function(&ppl.owner, name, on))
    })
}

#[inline]
fn call_host(
    ppl: &ppl_t,
    vm: &mut Vm,
    arguments: Arguments,
    function: impl FnOnce() -> ppl_status_t,
) -> Result<Value> {
    vm.io().check_host_stack()?;
    vm.io().flush()?;
    let mut state = ppl.host_calls.borrow_mut();
    let (first_value, first_text) = (state.values.len(), state.texts.len());
    for argument in arguments.list {
        let value =
            vm.names().value_beside_handle(argument).inspect_err(|_| state.values.truncate(first_value))?;
        state.values.push(value);
    }
    state.calls.push(HostCall { written: arguments.list, first_value, result: Value::NOTHING });
    drop(state);

    let failures = ppl.failures.get();
    let status = ppl.lend(vm, function);

    let mut state = ppl.host_calls.borrow_mut();
    let result = state.calls.pop().map_or(Value::NOTHING, |call| call.result);
    state.values.truncate(first_value);
    state.texts.truncate(first_text);
    if status == PPL_OK {
        return Ok(result);
    }
    let latest = ppl
        .error
        .borrow()
        .as_ref()
        .filter(|_| ppl.failures.get() > failures)
        .map(|latest| latest.error.clone());
    Err(latest.unwrap_or_else(|| Error::new(format!("it failed with status {status}"))))
}

/// To the script, whatever went wrong in a host function is a run-time error of that function.
#[cold]
fn named(mut error: Error, function: &str) -> Error {
    if !error.is_stop() {
        error.kind = ErrorKind::Runtime;
        if error.location.is_none() {
            error.message = format!("{function}: {}", error.message);
        }
    }
    error
}

/// In a host function: an argument, from 0. Its text lasts until the function returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_arg(ppl: *mut ppl_t, index: usize, value: *mut ppl_value_t) -> ppl_status_t {
    with_vm(ppl, |ppl, _| {
        let state = &mut *ppl.host_calls.borrow_mut();
        let argument = state.position(index).map(|position| state.values[position].clone())?;
        put(value, "value", || Ok(state.hand_out(&argument)))
    })
}

/// The same where it must be a number. This is quicker, and its error is ready to pass on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_arg_number(ppl: *mut ppl_t, index: usize, number: *mut f64) -> ppl_status_t {
    with_handle(ppl, |ppl| {
        let state = &mut *ppl.host_calls.borrow_mut();
        put(number, "number", || {
            state.position(index).and_then(|position| state.values[position].to_number())
        })
    })
}

/// In a host function: the name of the array, storage or node that an argument stands for, to use with
/// `ppl_get_element` and the like. For any other argument it is the argument's text, as a name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_arg_name(ppl: *mut ppl_t, index: usize, name: *mut ppl_value_t) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let state = &mut *ppl.host_calls.borrow_mut();
        let argument = state.written(index)?;
        let found = match &argument.kind {
            // What `ppl_call` or a plugin passed was never written down.
            ArgumentKind::Given(object) if object.is_branch() => {
                let path = vm.names().full_path(&Place::Fixed(object.clone()))?.join(".");
                path.strip_prefix("NS.Global.")
                    .map_or_else(|| vm.written(argument), |path| Ok(Value::text(path)))?
            }
            _ if vm.value_or_object(argument)?.is_branch() => vm.written(argument)?,
            _ => vm.value(argument)?,
        };
        put(name, "name", || Ok(state.hand_out(&found)))
    })
}

/// In a host function: a handle to the array, storage or node that an argument is, or names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_arg_handle(
    ppl: *mut ppl_t,
    index: usize,
    data: *mut ppl_handle_t,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let argument = ppl.host_calls.borrow_mut().written(index)?;
        put(data, "data", || {
            let found = vm.branch_place(argument, "array, storage or node")?;
            hold_branch(vm, vm.entry(&found.object), || found.name.shown())
        })
    })
}

/// In a host function: a handle to the function that an argument names, or that a delegate points at now.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_arg_function(
    ppl: *mut ppl_t,
    index: usize,
    function: *mut ppl_handle_t,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let argument = ppl.host_calls.borrow_mut().written(index)?;
        put(function, "function", || callable(vm, argument).and_then(|it| vm.handles_mut().hold_function(it)))
    })
}

/// In a host function: assigns to an argument, as a script's function does to its parameter. A variable or
/// element changes; a literal or a computed value takes no harm. An array or node takes a handle's contents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_arg(ppl: *mut ppl_t, index: usize, value: ppl_value_t) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let state = &mut *ppl.host_calls.borrow_mut();
        if value.kind == PPL_HANDLE {
            let argument = state.written(index)?;
            let Some(place) = vm.place(argument, Access::Use)? else { return Ok(()) };
            return put_data(vm, Some(place), &vm.written(argument)?, &value, true);
        }
        let value = convert::scalar(&value)?;
        vm.assign_argument(state.written(index)?, value.clone())?;
        state.position(index).map(|position| state.values[position] = value)
    })
}

/// In a host function: sets its value. A function can end with `return ppl_return(...)`. To return data,
/// pass its handle, and then release that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_return(ppl: *mut ppl_t, value: ppl_value_t) -> ppl_status_t {
    with_handle(ppl, |ppl| {
        let state = &mut *ppl.host_calls.borrow_mut();
        let call = state.innermost()?;
        if value.kind == PPL_NUMBER && call.result.is_plain() {
            call.result = Value::number(value.number);
            return Ok(());
        }
        let held = convert::handle_in(&value).zip(ppl.vm.get().as_ref());
        let given = || held.map_or_else(|| convert::value(&value), |(it, vm)| vm.handles().data(it).cloned());
        ppl.meter.run(|| given().map(|value| call.result = value))
    })
}

/// Records an error and gives `PPL_ERROR`. A host function fails with `return ppl_fail(ppl, "why")`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_fail(ppl: *mut ppl_t, message: *const c_char) -> ppl_status_t {
    with_handle(ppl, |_| Err(Error::new(convert::text(message, "message")?)))
}
