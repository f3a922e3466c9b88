use super::convert::{self, put};
use super::handle::{ppl_t, run, with_handle};
use super::types::*;
use crate::compile::Chunk;
use crate::data::{Slot, Value};
use crate::source::{Result, fail};
use crate::vm::{Access, Place, Target, Vm};
use std::ffi::{CStr, CString, c_char};
use std::rc::Rc;

/// The script function that `ppl_call` found last, so that calling it again needs no search.
pub(super) struct KnownFunction {
    name: CString,
    function: Rc<Chunk>,
    epoch: u64,
}

impl KnownFunction {
    /// Reads no further than the first difference, which the end of a shorter name is.
    #[inline]
    unsafe fn is_named(&self, name: *const c_char) -> bool {
        !name.is_null()
            && self.name.as_bytes_with_nul().iter().enumerate().all(|(at, &byte)| *name.add(at) as u8 == byte)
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
        let function = match &*ppl.known_function.borrow() {
            Some(known) if known.epoch == vm.epoch() && known.is_named(name) => Some(known.function.clone())
                .filter(|function| function.parameters == count && !vm.switches.trace),
            _ => None,
        };
        vm.with_slots(count, |vm, first| {
            for (given, slot) in arguments.iter().zip(first..) {
                vm.slots[slot] = if given.kind == PPL_NUMBER {
                    Value::number(given.number)
                } else {
                    other_argument(vm, given)?
                };
            }
            let outcome = match function {
                Some(function) => vm.run_nested(|vm| vm.enter_on_slots(function, first)),
                None => find_and_call(ppl, vm, name, first..first + count as Slot),
            };
            let left = &mut ppl.results.borrow_mut().arguments;
            left.clear();
            for slot in first..first + count as Slot {
                left.push(if vm.slots[slot].is_plain() {
                    vm.slots[slot].clone()
                } else {
                    value_behind(vm, slot)
                });
            }
            outcome
        })
    })
}

/// A scalar, or the script's own object or a reference to its variable.
#[inline(never)]
unsafe fn other_argument(vm: &Vm, given: &ppl_value_t) -> Result<Value> {
    if given.kind != PPL_REFERENCE {
        return convert::scalar(given);
    }
    let name = Value::text(convert::value_text(given)?);
    let place = vm.locate_named(&name, Access::Inspect)?.or_else(|| vm.delegate_instance(&name));
    place
        .and_then(|place| vm.reference_to(place))
        .ok_or_else(|| vm.missing("variable or other data named", &name))
}

#[inline(never)]
unsafe fn find_and_call(
    ppl: &ppl_t,
    vm: &mut Vm,
    name: *const c_char,
    slots: std::ops::Range<Slot>,
) -> Result<Value> {
    let head = Value::text(convert::text(name, "name")?);
    let target = vm.function(&head)?;
    // A method belongs to an instance, which its name may no longer lead to next time.
    if let Target::Function { function, this: None } = &target {
        let known = KnownFunction {
            name: CStr::from_ptr(name).into(),
            function: function.clone(),
            epoch: vm.epoch(),
        };
        ppl.known_function.replace(Some(known));
    }
    let arguments: Vec<_> = slots.map(|slot| vm.passed_from(slot).into()).collect();
    vm.call_now(target, &head, &arguments)
}

#[inline(never)]
fn value_behind(vm: &Vm, slot: Slot) -> Value {
    vm.follow(Place::Slot(slot)).and_then(|place| vm.word_value(place, &Value::EMPTY)).unwrap_or_default()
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
        let results = ppl.results.borrow();
        let Some(argument) = results.arguments.get(index) else {
            fail!("the latest `ppl_call` had no argument {index}, counting from 0")
        };
        put(value, "value", || Ok(ppl.hand_out(argument)))
    })
}
