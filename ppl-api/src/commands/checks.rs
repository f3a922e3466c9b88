//! Questions about a value's text.

use super::prelude::*;

commands! {
    Tests;

    /// Whether a value is a number.
    "isdigits", 1..=1, ["isdigits(value)"] => |vm, arguments| Ok(Value::bool(is_number(&vm.value(&arguments[0])?)));

    /// Whether a value is a whole number, however it is spelled.
    "isinteger", 1..=1, ["isinteger(value)"] => |vm, arguments| Ok(Value::bool(is_whole(&vm.value(&arguments[0])?)));

    /// Whether a value is an even whole number. One that is not whole also gives a warning.
    "iseven", 1..=1, ["iseven(value)"] => |vm, arguments| has_parity(vm, &arguments[0], 0.0);

    /// Whether a value is an odd whole number. One that is not whole also gives a warning.
    "isodd", 1..=1, ["isodd(value)"] => |vm, arguments| has_parity(vm, &arguments[0], 1.0);

    /// Whether every element of an array or storage is a number. A warning lists those that are not.
    "isalldigits", 1..=1, ["isalldigits(array)"] => |vm, arguments| all(vm, &arguments[0], is_number, "numbers");

    /// Whether every element of an array or storage is a whole number. A warning lists those that are not.
    "isallinteger", 1..=1, ["isallinteger(array)"] => |vm, arguments| all(vm, &arguments[0], is_whole, "whole numbers");

    /// Cuts a text at the first character of `separator`, except inside quotes, and gives the number of
    /// pieces. With an index it gives that piece, trimmed, or the word `Exception`.
    "gettoken", 2..=3, ["gettoken(text)(separator)[(index)]"] => |vm, arguments| token(vm, &arguments);
}

fn is_number(value: &Value) -> bool {
    value.as_number().is_some()
}

fn is_whole(value: &Value) -> bool {
    value.as_number().is_some_and(|number| number.fract() == 0.0)
}

fn has_parity(vm: &mut Vm, argument: &Argument, remainder: f64) -> Result<Value> {
    let value = vm.value(argument)?;
    if !is_whole(&value) {
        vm.warn(format!("{} is not a whole number, so it is neither even nor odd", value.shown()))?;
    }
    Ok(Value::bool(value.as_number().is_some_and(|number| number.abs() % 2.0 == remainder)))
}

fn all(vm: &mut Vm, argument: &Argument, passes: fn(&Value) -> bool, kind: &str) -> Result<Value> {
    const LISTED: usize = 10;
    let Found { object: rows, name } = match vm.storage(argument) {
        Ok(Found { object, name }) => Found { object: object.rows().to_vec(), name },
        Err(_) => vm.array(argument).map(|Found { object, name }| Found { object: vec![object], name })?,
    };
    let mut failing = Vec::new();
    for (number, row) in rows.iter().enumerate() {
        let values = row.values();
        let indexes =
            (0..values.len()).filter(|&index| !passes(&values[index])).take(LISTED + 1 - failing.len());
        failing.extend(indexes.map(|index| {
            if rows.len() > 1 { format!("{index} of row {number}") } else { index.to_string() }
        }));
    }
    if let Some(more) = failing.get_mut(LISTED) {
        *more = "...".to_owned();
    }
    if !failing.is_empty() {
        vm.warn(format!("these elements of {} are not {kind}: {}", name.shown(), failing.join(", ")))?;
    }
    Ok(Value::bool(failing.is_empty()))
}

/// The trimmed pieces of a text. A separator inside quotes does not cut, and a quoted piece loses its quotes.
pub fn pieces(text: &str, separator: Option<char>) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let cuts = move |character: char| {
        is_quoted ^= character == '"' && separator != Some('"');
        Some(character) == separator && !is_quoted
    };
    text.split(cuts)
        .map(str::trim)
        .map(|piece| piece.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(piece))
}

pub fn token(vm: &Vm, arguments: &[Argument]) -> Result<Value> {
    let (text, separator) = (vm.value(&arguments[0])?, vm.value(&arguments[1])?);
    let text = text.as_text();
    let mut pieces = pieces(&text, separator.as_text().chars().next());
    let Some(index) = arguments.get(2) else { return Ok(Value::count(pieces.count())) };
    let index = Value::number(vm.number(index)?).as_count();
    Ok(Value::text(index.and_then(|index| pieces.nth(index)).unwrap_or("Exception")))
}
