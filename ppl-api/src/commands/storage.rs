use super::ANY;
use super::prelude::*;
use crate::data::{Array, Storage};
use std::rc::Rc;

commands! {
    Storage;

    /// Creates an array of any number of dimensions. With no sizes it creates a plain variable, which the
    /// other storage commands take with no index.
    "storage", 1..=ANY, ["storage(s)(size)(size)...", "storage s[rows, columns] = value;"] => create;

    /// Sets every element of a storage.
    "sinit", 2..=2, ["sinit(s)(value)", "sinit s = value;"] => fill;

    /// Gives one element, by an index for each dimension.
    "sget", 1..=ANY, ["sget(s)(i)(j)..."] => get;

    /// Sets one element, by an index for each dimension.
    "sset", 2..=ANY, ["sset(s)(i)(j)...(value)", "sset s[i, j] = value;"] => set;

    /// Sets a row from its start, by an index for each dimension but the last.
    "ssetrow", 1..=ANY, ["ssetrow(s)(i)...(value)(value)...", "ssetrow s[i] = {a, b};"] => set_row;

    /// Gives a storage's dimensions and sizes, such as `Storage 2 4x3`.
    "sinfo", 1..=1, ["sinfo(s)"] => |vm, arguments| Ok(Value::text(&match storage_or_variable(vm, &arguments[0])? {
        Some(found) => found.object.label(),
        None => "Storage var".to_owned(),
    }));
}

fn create(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let name = vm.written(&arguments[0])?;
    let size = |size: &Argument| vm.value(size)?.to_count(&format!("a size of {}", name.shown()));
    let sizes = arguments[1..].iter().map(size).collect::<Result<Vec<_>>>()?;
    let value = if sizes.is_empty() { Value::EMPTY } else { Storage::named(&name, &sizes)?.into() };
    vm.declare(&name, value, arguments.existing())?;
    DONE
}

/// `None` for a plain variable whose text names no storage.
pub fn storage_or_variable(vm: &Vm, argument: &Argument) -> Result<Option<Found<Rc<Storage>>>> {
    vm.storage(argument).map(Some).or_else(|error| match vm.named_place(argument, Access::Use)? {
        Some(place @ (Place::Variable(_) | Place::Field(..))) if !vm.entry(&place).is_branch() => Ok(None),
        _ => Err(error),
    })
}

/// The row that the first of `arguments` select, and the other arguments.
pub fn row_at<'a>(
    vm: &Vm,
    found: &Found<Rc<Storage>>,
    arguments: &'a [Argument],
) -> Result<(Rc<Array>, &'a [Argument])> {
    let planes = found.object.planes();
    let Some((indexes, rest)) = arguments.split_at_checked(planes.len()) else {
        return Err(wrong_count(found, arguments.len()));
    };
    let mut row = 0;
    for (index, &size) in indexes.iter().zip(planes) {
        row = row * size + index_into(&found.name, size, &vm.value(index)?)?;
    }
    Ok((found.object.rows()[row].clone(), rest))
}

fn wrong_count(found: &Found<Rc<Storage>>, given: usize) -> Error {
    let dimensions = found.object.planes().len() + 1;
    Error::new(format!(
        "{} needs an index for each of its {dimensions} dimensions, but got {given}",
        found.name.shown()
    ))
}

/// The place of one element. A plain variable is its own only element.
fn cell(vm: &Vm, storage: &Argument, indexes: &[Argument]) -> Result<Option<Place>> {
    let found =
        if indexes.is_empty() { storage_or_variable(vm, storage)? } else { Some(vm.storage(storage)?) };
    let Some(found) = found else { return vm.named_place(storage, Access::Use) };
    match row_at(vm, &found, indexes)? {
        (row, [column]) => {
            index_into(&found.name, row.len(), &vm.value(column)?).map(|it| Some(Place::Element(row, it)))
        }
        _ => Err(wrong_count(&found, indexes.len())),
    }
}

fn get(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    vm.names().word_value(cell(vm, &arguments[0], &arguments[1..])?, &Value::EMPTY).map(Value::unquoted)
}

fn set(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let last = arguments.len() - 1;
    vm.assign(
        cell(vm, &arguments[0], &arguments[1..last])?,
        &vm.written(&arguments[0])?,
        vm.value(&arguments[last])?,
    )?;
    DONE
}

fn fill(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let Some(found) = storage_or_variable(vm, &arguments[0])? else { return set(vm, arguments) };
    let value = vm.value(&arguments[1])?;
    found.object.rows().iter().for_each(|row| row.fill(&value));
    DONE
}

fn set_row(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let found = match storage_or_variable(vm, &arguments[0])? {
        None if arguments.len() == 2 => return set(vm, arguments),
        _ => vm.storage(&arguments[0])?,
    };
    let (row, values) = row_at(vm, &found, &arguments[1..])?;
    if values.len() > row.len() {
        fail!(
            "{} values do not fit in this row of {}, which has {}",
            values.len(),
            found.name.shown(),
            row.len()
        );
    }
    vm.values(values)?.into_iter().enumerate().for_each(|(index, value)| row.set(index, value));
    DONE
}
