//! `writearray` and `swrite`.

use crate::commands::prelude::*;
use crate::commands::storage::storage_or_variable;
use crate::data::Role;
use crate::syntax::ParameterKind;
use ppl_plugin_common::text::MAX_FORMAT_WIDTH;

pub fn write_array(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let Found { object: array, name } = vm.array(&arguments[0])?;
    let layout = arguments.get(1).map(|word| vm.written(word)).transpose()?;
    if let Some(word) = layout.as_ref().filter(|word| &*word.as_text() != "row") {
        fail!("`writearray` takes `row` after the array, not {}", word.shown());
    }
    if array.role.get() == Role::Array {
        let is_typed =
            vm.names().parameter(&name).is_some_and(|declared| declared.kind == ParameterKind::Array);
        let heading = if is_typed { name } else { vm.names().original_name(&name) };
        vm.io().print_line(&format!("-----Array {heading}-----"))?;
    }
    for (index, value) in array.values().iter().enumerate() {
        vm.limits().check()?;
        let (key, value) = (array.key(index), value.listed());
        let after = if index + 1 == array.len() { "\n" } else { ", " };
        vm.io().print(&match layout {
            None => format!("[{index}]\t{value}\n"),
            Some(_) if key.is_empty() => value + after,
            Some(_) => format!("{{{key},{value}}}{after}"),
        })?;
    }
    DONE
}

pub fn write_storage(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let Some(Found { object: storage, .. }) = storage_or_variable(vm, &arguments[0])? else {
        let value = vm.names().word_value(vm.named_place(&arguments[0], Access::Use)?, &Value::EMPTY)?;
        return vm.io().print_line(&value.as_text()).and(DONE);
    };
    let width = arguments.get(1).map_or(Ok(100), |width| vm.value(width)?.to_count("the width"))?;
    if width > MAX_FORMAT_WIDTH {
        fail!("the width may be at most {MAX_FORMAT_WIDTH}");
    }
    let columns = storage.longest_row();
    let cell_width = width.checked_div(columns).unwrap_or(0);
    print_row(vm, "", (0..columns).map(Value::count), cell_width)?;
    vm.io().print_line("")?;

    let mut path = vm.names().full_path(&vm.branch_place(&arguments[0], "storage")?.object)?;
    let (rows_each, upper) =
        storage.planes().split_last().map_or((1, &[][..]), |(&rows, upper)| (rows, upper));
    let only_row = if storage.planes().is_empty() { path.pop() } else { None };
    for (plane, rows) in storage.rows().chunks(rows_each).enumerate() {
        let indexes =
            upper.iter().rev().scan(plane, |rest, size| Some(std::mem::replace(rest, *rest / size) % size));
        let title = path.join(".") + &indexes.fold(String::new(), |inner, index| format!(".{index}{inner}"));
        let dashes = "-".repeat(width.saturating_sub(title.chars().count()) / 2);
        vm.io().print_line(&format!("{dashes}{title}{dashes}"))?;
        for (index, row) in rows.iter().enumerate() {
            let label = only_row.clone().unwrap_or_else(|| index.to_string());
            print_row(vm, &format!("[{label}]"), row.values().iter().cloned(), cell_width)?;
        }
    }
    DONE
}

fn print_row(vm: &mut Vm, label: &str, cells: impl Iterator<Item = Value>, width: usize) -> Result<()> {
    vm.io().print(&format!("{label}\t"))?;
    for cell in cells {
        vm.limits().check()?;
        vm.io().print(&(cell.to_string() + &" ".repeat(width.saturating_sub(cell.characters()))))?;
    }
    vm.io().print_line("")
}
