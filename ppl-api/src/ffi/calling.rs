use super::convert::{self, put};
use super::handle::{ppl_t, run, with_handle, with_vm};
use super::types::*;
use crate::commands::{as_delegate, callable};
use crate::compile::Chunk;
use crate::data::Value;
use crate::execute::{Vm, Wanted};
use crate::runtime::{Access, Target};
use crate::source::{Result, fail};
use std::ffi::c_char;
use std::rc::Rc;

/// A name as the host passed it: null, or ended by a zero byte.
struct PassedName(*const c_char);

impl PassedName {
    #[inline(always)]
    fn is(&self, name: &[u8]) -> bool {
        // SAFETY: `name` has no zero byte, so the comparison stops at the end of a shorter text.
        let byte = |at: usize| unsafe { *self.0.add(at) } as u8;
        !self.0.is_null()
            && name.iter().enumerate().all(|(at, &own)| byte(at) == own)
            && byte(name.len()) == 0
    }
}

impl Wanted for PassedName {
    #[inline(always)]
    fn known(&self, vm: &Vm) -> Option<Rc<Chunk>> {
        vm.latest_callee(|name| self.is(name))
    }

    fn find(&self, vm: &mut Vm) -> Result<(Target, Value)> {
        // SAFETY: the host vouches for the pointer.
        vm.find_callee(unsafe { convert::text(self.0, "name") }?)
    }
}

/// Calls a script's function or method, a standard function, a host function or `Library.Function`. Then
/// `ppl_result` has its value, and `ppl_result_arg` what it left in each parameter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_call(
    ppl: *mut ppl_t,
    name: *const c_char,
    arguments: *const ppl_value_t,
    count: usize,
) -> ppl_status_t {
    run(ppl, |ppl, vm| {
        let arguments = convert::slice(arguments, count, "arguments")?;
        vm.call_for_host(
            &PassedName(name),
            count,
            |vm, at| argument(vm, &arguments[at]),
            &ppl.result_arguments,
        )
    })
}

/// A handle to a function, by a name that `ppl_call` takes or by that of a delegate. A method keeps its instance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_get_function(
    ppl: *mut ppl_t,
    name: *const c_char,
    function: *mut ppl_handle_t,
) -> ppl_status_t {
    with_vm(ppl, |_, vm| {
        let name = Value::text(convert::text(name, "name")?).into();
        put(function, "function", || {
            vm.guarded(|vm| callable(vm, &name).and_then(|it| vm.handles_mut().hold_function(it)))
        })
    })
}

/// Like `ppl_call`, by a handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_call_handle(
    ppl: *mut ppl_t,
    function: ppl_handle_t,
    arguments: *const ppl_value_t,
    count: usize,
) -> ppl_status_t {
    run(ppl, |ppl, vm| {
        let (arguments, function) =
            (convert::slice(arguments, count, "arguments")?, vm.handles().function(function)?.clone());
        vm.call_for_host(&*function, count, |vm, at| argument(vm, &arguments[at]), &ppl.result_arguments)
    })
}

#[inline(always)]
unsafe fn argument(vm: &Vm, given: &ppl_value_t) -> Result<Value> {
    if given.kind == PPL_NUMBER { Ok(Value::number(given.number)) } else { other_argument(vm, given) }
}

/// A scalar, or the script's own object or a reference to its variable.
#[inline(never)]
unsafe fn other_argument(vm: &Vm, given: &ppl_value_t) -> Result<Value> {
    if let Some(handle) = convert::handle_in(given) {
        return vm
            .handles()
            .data(handle)
            .cloned()
            .or_else(|_| as_delegate(vm, vm.handles().function(handle)?));
    }
    if given.kind != PPL_REFERENCE {
        return convert::scalar(given);
    }
    let name = Value::text(convert::value_text(given)?);
    let place = vm.locate_named(&name, Access::Inspect)?.or_else(|| vm.names().delegate_instance(&name));
    place
        .and_then(|place| vm.names().reference_to(place))
        .ok_or_else(|| vm.missing("variable or other data named", &name))
}

/// After `ppl_call`: the value that an argument, from 0, had when the function ended. PPL passes by
/// reference, and many functions answer this way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_result_arg(
    ppl: *mut ppl_t,
    index: usize,
    value: *mut ppl_value_t,
) -> ppl_status_t {
    with_handle(ppl, |ppl| {
        let arguments = ppl.result_arguments.borrow();
        let Some(argument) = arguments.get(index) else {
            fail!("the latest `ppl_call` had no argument {index}, counting from 0")
        };
        put(value, "value", || Ok(ppl.hand_out(argument)))
    })
}
