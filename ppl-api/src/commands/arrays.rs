//! Making, searching and summing up arrays.

use super::ANY;
use super::listing::views::view_of;
use super::prelude::*;
use super::storage::row_at;
use super::variables::declared;
use crate::data::{Array, Role};

commands! {
    Arrays;

    /// Creates an array of a length, empty or filled with one value, or of the listed elements. `array b[] = f();` takes the
    /// array that a function returns.
    "array", 1..=ANY, ["array(a[length])[(value)]", "array(a)(x)(y)...", "array a[length] = value;", "array a[] = {x, y};"] => create;

    /// Changes the length of an array, or of one row of a storage. With a value, every element becomes it.
    "realloc", 2..=ANY, ["realloc(a)(length)[(value)]", "realloc(storage)(row)(length)", "realloc a[length] = value;"] => reallocate;

    /// Gives the value of the first element, or variable of a node, that has this key; else `nan`.
    "getbykey" | "getk" | "getbyname" | "getn", 2..=2, ["getbykey(a)(key)"] => by_key;

    /// Gives the key of the first element, or variable of a node, that has this value: `#` if it has no
    /// key, and `nan` if there is none.
    "getbyvalue" | "getv", 2..=2, ["getbyvalue(a)(value)"] => by_value;

    /// Gives the sum of the elements. One that is not a number gives the word `Error` and a warning.
    "array.sum", 1..=1, ["array.sum(a)"] => |vm, arguments| fold(vm, arguments, Some(0.0), |sum, next| sum + next);

    /// Gives the least element, or the word `Error` and a warning.
    "array.min", 1..=1, ["array.min(a)"] => |vm, arguments| fold(vm, arguments, None, f64::min);

    /// Gives the greatest element, or the word `Error` and a warning.
    "array.max", 1..=1, ["array.max(a)"] => |vm, arguments| fold(vm, arguments, None, f64::max);

    /// Gives the mean of the elements, or the word `Error` and a warning.
    "array.average", 1..=1, ["array.average(a)"] => average;

    /// Gives the first element's value. An empty array gives the word `Error` and a warning.
    "array.first", 1..=1, ["array.first(a)"] => |vm, arguments| end(vm, arguments, |_| 0);

    /// Gives the last element's value. An empty array gives the word `Error` and a warning.
    "array.last", 1..=1, ["array.last(a)"] => |vm, arguments| end(vm, arguments, |length| length.wrapping_sub(1));
}

fn create(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    if let Some(given) =
        arguments.get(1).and_then(|it| vm.names().computed_branch(it)).filter(|it| it.as_array().is_some())
    {
        // The register and this copy are all that hold an array whose function has ended.
        let array = given.clone().placeable(false, 2, None)?;
        return vm.declare(&vm.written(&arguments[0])?, array, arguments.existing()).and(DONE);
    }
    let ((name, length), mut values) = (declared(vm, &arguments[0])?, vm.values(&arguments[1..])?);
    let array = match length.filter(|_| values.len() <= 1) {
        Some(length) => Array::new(
            length.to_count(&format!("the length of {}", name.shown()))?,
            &values.pop().unwrap_or_default(),
        ),
        None => Array::of(values),
    };
    let array = array
        .map_err(|full| Error::from(full).with_note(format!("the array {} does not fit", name.shown())))?;
    vm.declare(&name, array.into(), arguments.existing())?;
    DONE
}

fn reallocate(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let Found { object, name } = vm.branch_place(&arguments[0], "array")?;
    let (array, rest) = match vm.entry(&object).to_storage() {
        Some(object) => row_at(vm, &Found { object, name: name.clone() }, &arguments[1..])?,
        None => (vm.array(&arguments[0])?.object, &arguments[1..]),
    };
    let (length, fill) = match rest {
        [length] => (length, None),
        [length, fill] => (length, Some(vm.value(fill)?)),
        _ => fail!("`realloc` of {} takes a length, and may take a value", name.shown()),
    };
    array.resize(vm.value(length)?.to_count(&format!("the length of {}", name.shown()))?)?;
    fill.inspect(|fill| array.fill(fill));
    if array.role.get() == Role::Row {
        array.role.set(Role::ReallocatedRow);
    }
    DONE
}

fn searched(vm: &Vm, arguments: Arguments) -> Result<(Value, Value)> {
    let Found { object, name } = vm.branch_place(&arguments[0], "array")?;
    let branch = view_of(vm, &object)?;
    if branch.as_storage().is_some() {
        fail!("{} is a storage, not an array", name.shown());
    }
    Ok((branch, vm.value(&arguments[1])?.unquoted()))
}

fn leaf_value(leaf: &Value) -> Value {
    leaf.without_constant().clone().unquoted()
}

fn by_key(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let (branch, key) = searched(vm, arguments)?;
    let found = match (branch.as_array(), branch.as_node()) {
        (Some(array), _) => array.position_of_key(&key).and_then(|position| array.get(position)),
        (_, node) => node.and_then(|node| node.get(&key)).filter(|child| !child.is_branch()),
    };
    Ok(found.map_or_else(|| Value::text("nan"), |found| leaf_value(&found)))
}

fn by_value(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let (branch, wanted) = searched(vm, arguments)?;
    Ok(
        match branch.children().find(|(_, child)| !child.is_branch() && leaf_value(child).same_text(&wanted))
        {
            Some((key, _)) if key.is_empty() => Value::text("#"),
            Some((key, _)) => key,
            None => Value::text("nan"),
        },
    )
}

fn soft_error(vm: &mut Vm, message: String) -> Result<Value> {
    vm.warn(message).map(|()| Value::text("Error"))
}

fn fold(
    vm: &mut Vm,
    arguments: Arguments,
    start: Option<f64>,
    combine: fn(f64, f64) -> f64,
) -> Result<Value> {
    let Found { object: array, name } = vm.array(&arguments[0])?;
    let mut total = start;
    for (index, element) in array.values().iter().enumerate() {
        let Some(number) = element.as_number() else {
            return soft_error(
                vm,
                format!("element {index} of {}, {}, is not a number", name.shown(), element.shown()),
            );
        };
        total = Some(total.map_or(number, |total| combine(total, number)));
    }
    total.map_or_else(
        || soft_error(vm, format!("{} is empty", name.shown())),
        |total| Ok(Value::number(total)),
    )
}

fn average(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let sum = fold(vm, arguments, None, |sum, next| sum + next)?;
    let count = vm.array(&arguments[0])?.object.len() as f64;
    Ok(if sum.is_number() { Value::number(sum.or_nan() / count) } else { sum })
}

fn end(vm: &mut Vm, arguments: Arguments, index: fn(usize) -> usize) -> Result<Value> {
    let Found { object: array, name } = vm.array(&arguments[0])?;
    match array.get(index(array.len())) {
        Some(value) => Ok(value.unquoted()),
        None => soft_error(vm, format!("{} is empty", name.shown())),
    }
}
