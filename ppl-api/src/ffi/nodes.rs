use super::convert::{self, put};
use super::data::named;
use super::handle::{ppl_t, with_data, with_vm};
use super::types::*;
use crate::commands::view_of;
use crate::data::formats::json;
use crate::data::{Array, Node, Value, View, index_into, set_key};
use crate::execute::Vm;
use crate::runtime::Place;
use crate::source::{Error, Result, fail};
use std::ffi::c_char;
use std::mem::MaybeUninit;

impl ppl_t {
    /// A value with the kinds that only the functions for handles give.
    fn hand_out_any(&self, value: &Value) -> ppl_value_t {
        let kind = match value.view() {
            View::Array(_) => PPL_ARRAY,
            View::Storage(_) => PPL_STORAGE,
            View::Node(_) => PPL_NODE,
            _ if value.is_quoted() => PPL_STRING,
            _ => return self.hand_out(value),
        };
        ppl_value_t { kind, ..self.hand_out(value) }
    }

    /// Fills the two answers that the host has places for. `hold` makes the handle of a branch.
    unsafe fn answer(
        &self,
        found: Value,
        (value, handle): (*mut ppl_value_t, *mut ppl_handle_t),
        hold: impl FnOnce(Value) -> Result<ppl_handle_t>,
    ) -> Result<()> {
        if !value.is_null() {
            value.write(self.hand_out_any(&found));
        }
        if !handle.is_null() {
            handle.write(if found.is_branch() { hold(found)? } else { 0 });
        }
        Ok(())
    }
}

/// A handle to a branch; `what` names anything else in the error.
pub(super) fn hold_branch(vm: &mut Vm, data: Value, what: impl FnOnce() -> String) -> Result<ppl_handle_t> {
    if !data.is_branch() {
        fail!("{} is not an array, storage or node", what());
    }
    vm.handles_mut().hold(data)
}

/// An empty node that no script can see yet. A null `label` is `Node`; with `List` it is a list, whose children
/// are named `0`, `1` and so on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_new_node(
    ppl: *mut ppl_t,
    label: *const c_char,
    node: *mut ppl_handle_t,
) -> ppl_status_t {
    with_data(ppl, |_, vm| {
        put(node, "node", || {
            let label = convert::optional_text(label, "label")?.map_or(Value::NODE_LABEL, Value::text);
            vm.handles_mut().hold_new(Node::new(label)?.into())
        })
    })
}

/// An array of `count` numbers or, if `numbers` is null, of `count` empty elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_new_array(
    ppl: *mut ppl_t,
    numbers: *const f64,
    count: usize,
    array: *mut ppl_handle_t,
) -> ppl_status_t {
    with_data(ppl, |_, vm| {
        put(array, "array", || {
            let made = match numbers.is_null() {
                true => Array::new(count, &Value::EMPTY)?,
                false => Array::of_numbers(convert::slice(numbers, count, "numbers")?)?,
            };
            vm.handles_mut().hold_new(made.into())
        })
    })
}

/// A handle to the script's array, storage or node of this name. For `Global` and its kin it is a copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_get_handle(
    ppl: *mut ppl_t,
    name: *const c_char,
    data: *mut ppl_handle_t,
) -> ppl_status_t {
    with_vm(ppl, |_, vm| {
        put(data, "data", || match named(vm, name)? {
            (tree @ Place::Tree(_), _) => {
                view_of(vm, &tree).and_then(|it| vm.handles_mut().hold_new(it.deep_copy()?))
            }
            (place, name) => hold_branch(vm, vm.entry(&place), || name.shown()),
        })
    })
}

/// A handle to the array, storage or node that the latest run or call returned.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_result_handle(ppl: *mut ppl_t, data: *mut ppl_handle_t) -> ppl_status_t {
    with_data(ppl, |ppl, vm| {
        let what = || format!("the result, {},", ppl.result.borrow().shown());
        put(data, "data", || hold_branch(vm, ppl.result_data.borrow().clone(), what))
    })
}

/// Gives up a handle. 0 is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_release(ppl: *mut ppl_t, handle: ppl_handle_t) -> ppl_status_t {
    with_data(ppl, |_, vm| if handle == 0 { Ok(()) } else { vm.handles_mut().release(handle) })
}

/// What a handle stands for: its kind and label in `*what`, and how many children it has in `*length`. Here and
/// in the next two functions, a place for an answer may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_describe(
    ppl: *mut ppl_t,
    handle: ppl_handle_t,
    what: *mut ppl_value_t,
    length: *mut usize,
) -> ppl_status_t {
    with_data(ppl, |ppl, vm| {
        let function =
            vm.handles().data(handle).is_err().then(|| vm.handles().function(handle)).transpose()?;
        let data = function.map_or_else(|| vm.handles().data(handle), |function| Ok(&function.name))?;
        if !what.is_null() {
            let described = ppl.hand_out_any(data);
            what.write(if function.is_some() {
                ppl_value_t { kind: PPL_FUNCTION, ..described }
            } else {
                described
            });
        }
        if !length.is_null() {
            length.write(data.child_count());
        }
        Ok(())
    })
}

/// A node's child of this name, which may be any text, or an array's element with this key; `PPL_NONE` if there
/// is none. `*handle` is a new handle if the child is an array, storage or node, and else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_child(
    ppl: *mut ppl_t,
    parent: ppl_handle_t,
    name: *const c_char,
    value: *mut ppl_value_t,
    handle: *mut ppl_handle_t,
) -> ppl_status_t {
    with_data(ppl, |ppl, vm| {
        let (name, parent) = (convert::text(name, "name")?, vm.handles().data(parent)?);
        let child =
            parent.position_named(name).map(|position| parent.existing_child(position)).transpose()?;
        ppl.answer(child.map_or(Value::NOTHING, |it| it.1), (value, handle), |it| vm.handles_mut().hold(it))
    })
}

/// The same by position from 0, with the child's name or the element's key. A storage's children are its rows, or
/// with more dimensions its planes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_child_at(
    ppl: *mut ppl_t,
    parent: ppl_handle_t,
    position: usize,
    name: *mut ppl_value_t,
    value: *mut ppl_value_t,
    handle: *mut ppl_handle_t,
) -> ppl_status_t {
    with_data(ppl, |ppl, vm| {
        let (own_name, child) = vm.handles().data(parent)?.existing_child(position)?;
        if !name.is_null() {
            name.write(ppl.hand_out(&own_name));
        }
        ppl.answer(child, (value, handle), |child| vm.handles_mut().hold(child))
    })
}

/// Replaces or adds a node's child of this name, or an array's element with this key.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_child(
    ppl: *mut ppl_t,
    parent: ppl_handle_t,
    name: *const c_char,
    value: ppl_value_t,
) -> ppl_status_t {
    with_data(ppl, |_, vm| {
        let name = convert::text(name, "name")?;
        let child = child_for(vm, parent, &value)?;
        vm.handles().data(parent)?.set_child(name, child, vm.shapes())
    })
}

#[inline(always)]
unsafe fn child_for(vm: &mut Vm, parent: ppl_handle_t, value: &ppl_value_t) -> Result<Value> {
    if value.kind != PPL_HANDLE {
        return convert::scalar(value);
    }
    let parent = vm.handles().data(parent)?.clone();
    convert::placeable(vm, value, Some(&parent))
}

/// Replaces a child or element or, at the position just past the last, adds one to an array or list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_child_at(
    ppl: *mut ppl_t,
    parent: ppl_handle_t,
    position: usize,
    value: ppl_value_t,
) -> ppl_status_t {
    with_data(ppl, |_, vm| {
        let child = child_for(vm, parent, &value)?;
        vm.handles().data(parent)?.set_child_at(position, child, vm.shapes())
    })
}

/// Gives an element a key that no other has. The empty text takes its key away.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_key(
    ppl: *mut ppl_t,
    array: ppl_handle_t,
    position: usize,
    key: *const c_char,
) -> ppl_status_t {
    with_data(ppl, |_, vm| {
        let (key, data) =
            (Value::checked_text(convert::text(key, "key")?, false)?, vm.handles().data(array)?);
        let Some(array) = data.as_array() else { fail!("this is {}, which has no keys", data.described()) };
        set_key(array, index_into(data, array.len(), &Value::count(position))?, key)
    })
}

/// Takes out the child of this name or key, which must be there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_remove_child(
    ppl: *mut ppl_t,
    parent: ppl_handle_t,
    name: *const c_char,
) -> ppl_status_t {
    with_data(ppl, |_, vm| {
        let (name, parent) = (convert::text(name, "name")?, vm.handles().data(parent)?);
        let missing = || Error::new(format!("there is no child {}", Value::text(name).shown()));
        parent.remove_child(parent.position_named(name).ok_or_else(missing)?)
    })
}

/// The same by position. In a list, the later children are numbered anew.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_remove_child_at(
    ppl: *mut ppl_t,
    parent: ppl_handle_t,
    position: usize,
) -> ppl_status_t {
    with_data(ppl, |_, vm| vm.handles().data(parent)?.remove_child(position))
}

/// Reads `count` elements of an array from `start` on. Each must be a number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_read_numbers(
    ppl: *mut ppl_t,
    array: ppl_handle_t,
    start: usize,
    numbers: *mut f64,
    count: usize,
) -> ppl_status_t {
    with_data(ppl, |_, vm| {
        let numbers = numbers.cast::<MaybeUninit<f64>>();
        convert::slice(numbers, count, "numbers")?;
        let numbers = if count == 0 { &mut [] } else { std::slice::from_raw_parts_mut(numbers, count) };
        vm.handles().data(array)?.read_numbers(start, numbers)
    })
}

/// Sets `count` elements from `start` on, and lengthens the array if it must.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_write_numbers(
    ppl: *mut ppl_t,
    array: ppl_handle_t,
    start: usize,
    numbers: *const f64,
    count: usize,
) -> ppl_status_t {
    with_data(ppl, |_, vm| {
        vm.handles().data(array)?.write_numbers(start, convert::slice(numbers, count, "numbers")?)
    })
}

/// Reads `length` bytes of any JSON, and answers as `ppl_child` does. An object is a node, a list of single values
/// an array, and any other list a node labelled `List`. Numbers keep their spelling, and strings get the quote
/// mark. An error has its line and column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_from_json(
    ppl: *mut ppl_t,
    text: *const c_char,
    length: usize,
    value: *mut ppl_value_t,
    handle: *mut ppl_handle_t,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let text = convert::value_text(&ppl_value_t { text, length, ..ppl_number(0.0) })?;
        let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
        let data = vm.guarded(|vm| json::read(text, "<json>", 1, vm.shapes(), &|| vm.limits().check()))?;
        ppl.answer(data, (value, handle), |data| vm.handles_mut().hold_new(data))
    })
}

/// The reverse, in `json->text`: on one line, or indented by two blanks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_to_json(
    ppl: *mut ppl_t,
    value: ppl_value_t,
    indented: bool,
    json: *mut ppl_value_t,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        put(json, "json", || {
            let held = convert::handle_in(&value).map(|handle| vm.handles().data(handle).cloned());
            let data = held.unwrap_or_else(|| convert::scalar(&value))?;
            let text = vm.guarded(|vm| json::write(&data, indented, &|| vm.limits().check()))?;
            Ok(ppl.hand_out(&Value::checked_text(&text, false)?))
        })
    })
}
