use super::convert::{self, put};
use super::handle::{ppl_t, run, with_handle};
use super::types::*;
use crate::data::Value;
use crate::execute::{CalleeName, Vm};
use crate::runtime::Access;
use crate::source::{Result, fail};
use std::ffi::c_char;

/// A name as the host passed it: null, or ended by a zero byte.
struct PassedName(*const c_char);

impl CalleeName for PassedName {
    #[inline(always)]
    fn is(&self, name: &[u8]) -> bool {
        // SAFETY: `name` has no zero byte, so the comparison stops at the end of a shorter text.
        let byte = |at: usize| unsafe { *self.0.add(at) } as u8;
        !self.0.is_null()
            && name.iter().enumerate().all(|(at, &own)| byte(at) == own)
            && byte(name.len()) == 0
    }

    fn text(&self) -> Result<&str> {
        // SAFETY: the host vouches for the pointer.
        unsafe { convert::text(self.0, "name") }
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
        let argument = |vm: &Vm, position: usize| match &arguments[position] {
            given if given.kind == PPL_NUMBER => Ok(Value::number(given.number)),
            given => other_argument(vm, given),
        };
        vm.call_for_host(&PassedName(name), count, argument, &ppl.result_arguments)
    })
}

/// A scalar, or the script's own object or a reference to its variable.
#[inline(never)]
unsafe fn other_argument(vm: &Vm, given: &ppl_value_t) -> Result<Value> {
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
