use super::convert::{self, put};
use super::handle::{ppl_t, with_vm};
use super::types::*;
use crate::commands::view_of;
use crate::data::{Array, Storage, Value, index_into};
use crate::execute::Vm;
use crate::runtime::{Access, Existing, Place};
use crate::source::{Result, fail};
use std::ffi::c_char;
use std::rc::Rc;

/// The entry that a name stands for, which must be there, and the name.
pub(super) unsafe fn named(vm: &Vm, name: *const c_char) -> Result<(Place, Value)> {
    let name = Value::text(convert::text(name, "name")?);
    let place = vm.locate_named(&name, Access::Inspect)?;
    Ok((place.ok_or_else(|| vm.missing("variable or other data named", &name))?, name))
}

/// Stores a handle's data at a place, or under a new name.
pub(super) unsafe fn put_data(
    vm: &mut Vm,
    place: Option<Place>,
    name: &Value,
    value: &ppl_value_t,
    in_place: bool,
) -> Result<()> {
    let into = vm.names().container(place.as_ref(), name)?;
    let data = convert::placeable(vm, value, into.as_ref())?;
    vm.put_held(convert::handle_in(value), place, name, data, in_place)
}

unsafe fn cell(vm: &Vm, name: *const c_char, indexes: &[usize]) -> Result<(Rc<Array>, usize)> {
    let (place, name) = named(vm, name)?;
    let entry = vm.entry(&place);
    let Some((&last, planes)) = indexes.split_last() else {
        fail!("an element of {} needs an index", name.shown())
    };
    let row = match (entry.to_array(), entry.as_storage()) {
        (Some(array), _) => planes.is_empty().then_some(array),
        (_, Some(storage)) => storage.row(planes).cloned(),
        _ => fail!("{} is {}, not an array or storage", name.shown(), entry.described()),
    };
    let Some(row) = row else { fail!("{} has no element {indexes:?}", name.shown()) };
    index_into(&name, row.len(), &Value::count(last)).map(|index| (row, index))
}

/// Reads a variable or constant. A name may be a path, such as `shop.owner`, and in a host function it is
/// looked up as the calling script would. An array or storage reads as its label, such as `Array 3`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_get(
    ppl: *mut ppl_t,
    name: *const c_char,
    value: *mut ppl_value_t,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let (place, name) = named(vm, name)?;
        put(value, "value", || Ok(ppl.hand_out(&vm.names().word_value(Some(place), &name)?)))
    })
}

/// Assigns to a variable. If there is none, it is created where `var` would create it. A handle's data takes the
/// place of whatever had the name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set(ppl: *mut ppl_t, name: *const c_char, value: ppl_value_t) -> ppl_status_t {
    with_vm(ppl, |_, vm| {
        let name = Value::text(convert::text(name, "name")?);
        if value.kind == PPL_HANDLE {
            return put_data(vm, vm.locate_named(&name, Access::Inspect)?, &name, &value, false);
        }
        let value = convert::scalar(&value)?;
        match vm.locate_named(&name, Access::Inspect)? {
            None => vm.assign_named(&name, value, true),
            place => vm.assign(place, &name, value),
        }
    })
}

/// Reads an element of an array. Indexes start at 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_get_element(
    ppl: *mut ppl_t,
    name: *const c_char,
    index: usize,
    value: *mut ppl_value_t,
) -> ppl_status_t {
    ppl_get_cell(ppl, name, &raw const index, 1, value)
}

/// Assigns to an element of an array.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_element(
    ppl: *mut ppl_t,
    name: *const c_char,
    index: usize,
    value: ppl_value_t,
) -> ppl_status_t {
    ppl_set_cell(ppl, name, &raw const index, 1, value)
}

/// Reads a cell of a storage, by `count` indexes: one for each dimension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_get_cell(
    ppl: *mut ppl_t,
    name: *const c_char,
    indexes: *const usize,
    count: usize,
    value: *mut ppl_value_t,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let (row, index) = cell(vm, name, convert::slice(indexes, count, "indexes")?)?;
        put(value, "value", || Ok(ppl.hand_out(&row.get(index).unwrap_or_default())))
    })
}

/// Assigns to a cell of a storage.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_cell(
    ppl: *mut ppl_t,
    name: *const c_char,
    indexes: *const usize,
    count: usize,
    value: ppl_value_t,
) -> ppl_status_t {
    with_vm(ppl, |_, vm| {
        let (row, index) = cell(vm, name, convert::slice(indexes, count, "indexes")?)?;
        convert::scalar(&value).map(|value| row.set(index, value))
    })
}

/// What the `length` command gives: an array's elements, a storage's first size, a node's children or a
/// value's characters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_length(
    ppl: *mut ppl_t,
    name: *const c_char,
    length: *mut usize,
) -> ppl_status_t {
    with_vm(ppl, |_, vm| put(length, "length", || Ok(view_of(vm, &named(vm, name)?.0)?.length())))
}

/// Makes `name` an array of `length` empty elements. An existing array loses its values and keys; a missing
/// one is created where the `array` command would create it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_make_array(ppl: *mut ppl_t, name: *const c_char, length: usize) -> ppl_status_t {
    with_vm(ppl, |_, vm| {
        let (name, fresh) = (Value::text(convert::text(name, "name")?), Array::new(length, &Value::EMPTY)?);
        vm.array_to_fill(&name).map(|array| array.swap_contents(&fresh))
    })
}

/// Creates a storage with `count` dimensions of these sizes. The name must be free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_make_storage(
    ppl: *mut ppl_t,
    name: *const c_char,
    sizes: *const usize,
    count: usize,
) -> ppl_status_t {
    with_vm(ppl, |_, vm| {
        let name = Value::text(convert::text(name, "name")?);
        let storage = Storage::named(&name, convert::slice(sizes, count, "sizes")?)?;
        vm.declare(&name, storage.into(), Existing::Refuse { maker: 0 })
    })
}
