//! The commands that add, remove and move an array's elements. Keys move with their elements.

use super::ANY;
use super::prelude::*;
use crate::data::{Array, check_key_is_free};

commands! {
    Arrays;

    /// Adds an element at the end, and gives the new length.
    "array.push", 2..=3, ["array.push(a)[(key)](value)"] => |vm, arguments| {
        let array = vm.array(&arguments[0])?.object;
        add(vm, &array, array.len(), &arguments[1..])
    };

    /// Adds an element at the front, and gives the new length.
    "array.unshift", 2..=3, ["array.unshift(a)[(key)](value)"] => |vm, arguments| {
        add(vm, &vm.array(&arguments[0])?.object, 0, &arguments[1..])
    };

    /// Adds an element before the one at `index`, or at the end if that is the length. Gives the new length.
    "array.insert", 3..=4, ["array.insert(a)(index)[(key)](value)"] => insert;

    /// Removes the last element and gives its value, `key,value` if it has a key, or `Empty` if there is none.
    "array.pop", 1..=1, ["array.pop(a)"] => pop;

    /// Removes the first element and gives the new length, or `Empty` if there is none.
    "array.shift", 1..=1, ["array.shift(a)"] => |vm, arguments| {
        let array = vm.array(&arguments[0])?.object;
        Ok(if array.len() == 0 { Value::text("Empty") } else { remove(&array, 0) })
    };

    /// Removes one element, and gives the new length.
    "array.remove", 2..=2, ["array.remove(a)(index)"] => |vm, arguments| {
        let Found { object: array, name } = vm.array(&arguments[0])?;
        Ok(remove(&array, index_into(&name, array.len(), &vm.value(&arguments[1])?)?))
    };

    /// Removes all elements, and gives 0.
    "array.clear", 1..=1, ["array.clear(a)"] => |vm, arguments| {
        vm.array(&arguments[0])?.object.resize(0)?;
        Ok(Value::ZERO)
    };

    /// Reverses the array in place, and gives its length.
    "array.reverse", 1..=1, ["array.reverse(a)"] => |vm, arguments| {
        let array = vm.array(&arguments[0])?.object;
        array.reverse();
        Ok(Value::count(array.len()))
    };

    /// Keeps only `count` elements from `start`, or all from there, and gives the new length.
    "array.slice", 2..=3, ["array.slice(a)(start)[(count)]"] => slice;

    /// Replaces the elements of `to`, which must exist, by those of `from`.
    "array.copy", 2..=2, ["array.copy(from)(to)"] => |vm, arguments| concatenate(vm, arguments).map(|_| Value::EMPTY);

    /// Replaces the elements of `to`, which must exist, by those of the other arrays. Gives the new length.
    "array.concat", 2..=ANY, ["array.concat(a)(b)...(to)"] => concatenate;
}

/// `element` is a value, or a key and a value.
fn add(vm: &Vm, array: &Array, index: usize, element: &[Argument]) -> Result<Value> {
    let mut key = Value::EMPTY;
    if let [given, _] = element {
        key = vm.value(given)?;
        check_key_is_free(array, &key, None)?;
    }
    array.insert(index, key, vm.value(&element[element.len() - 1])?.unquoted())?;
    Ok(Value::count(array.len()))
}

fn insert(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let (Found { object: array, name }, index) = (vm.array(&arguments[0])?, vm.value(&arguments[1])?);
    let index = if index.as_count() == Some(array.len()) {
        array.len()
    } else {
        index_into(&name, array.len(), &index)?
    };
    add(vm, &array, index, &arguments[2..])
}

fn remove(array: &Array, index: usize) -> Value {
    array.remove(index);
    Value::count(array.len())
}

fn pop(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let array = vm.array(&arguments[0])?.object;
    Ok(match array.len().checked_sub(1).map(|last| array.remove(last)) {
        None => Value::text("Empty"),
        Some((key, value)) if key.is_empty() => value.unquoted(),
        Some((key, value)) => key.extended(",")?.extended(&value.as_text())?,
    })
}

fn slice(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let Found { object: array, name } = vm.array(&arguments[0])?;
    let start = index_into(&name, array.len(), &vm.value(&arguments[1])?)?;
    let rest = array.len() - start;
    let count = arguments.get(2).map(|count| vm.value(count)).transpose()?.unwrap_or(Value::count(rest));
    let Some(kept) = count.as_count().filter(|&count| count <= rest) else {
        fail!(
            "{} has {rest} from index {start} on, so it cannot keep {} elements",
            name.shown(),
            count.shown()
        )
    };
    array.keep(start..start + kept);
    Ok(Value::count(kept))
}

fn concatenate(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let (joined, last) = (Array::of(Vec::new())?, arguments.len() - 1);
    for source in &arguments[..last] {
        joined.extend(&vm.array(source)?.object)?;
    }
    let length = joined.len();
    vm.array(&arguments[last])?.object.swap_contents(&joined);
    Ok(Value::count(length))
}
