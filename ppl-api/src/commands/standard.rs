//! The standard functions. Each stores its answer in an argument and gives no value.

use super::prelude::*;
use super::{checks, delegates};
use crate::compile::Operator::{self, *};

commands! {
    StandardFunctions;

    /// `result = n1 + n2`, or without `n2`, `result = result + n1`.
    "Sum", 2..=3, ["Sum(result)(n1)[(n2)]"] => |vm, arguments| store(vm, arguments, Add);

    /// `result = n1 - n2`, or without `n2`, `result = result - n1`.
    "Sub", 2..=3, ["Sub(result)(n1)[(n2)]"] => |vm, arguments| store(vm, arguments, Subtract);

    /// `result = n1 * n2`, or without `n2`, `result = result * n1`.
    "Mult", 2..=3, ["Mult(result)(n1)[(n2)]"] => |vm, arguments| store(vm, arguments, Multiply);

    /// `result = n1 / n2`, or without `n2`, `result = result / n1`.
    "Div", 2..=3, ["Div(result)(n1)[(n2)]"] => |vm, arguments| store(vm, arguments, Divide);

    /// `result = n1 ^ n2`
    "Pow", 3..=3, ["Pow(result)(n1)(n2)"] => |vm, arguments| store(vm, arguments, Power);

    /// Adds 1 to `result`.
    "PlusPlus", 1..=1, ["PlusPlus(result)"] => |vm, arguments| step(vm, arguments, 1.0);

    /// Adds 1 to `result`.
    "Plus1", 1..=1, ["Plus1(result)"] => |vm, arguments| step(vm, arguments, 1.0);

    /// Subtracts 1 from `result`.
    "MinusMinus", 1..=1, ["MinusMinus(result)"] => |vm, arguments| step(vm, arguments, -1.0);

    /// Subtracts 1 from `result`.
    "Minus1", 1..=1, ["Minus1(result)"] => |vm, arguments| step(vm, arguments, -1.0);

    /// `result = n1 < n2`
    "LT", 3..=3, ["LT(result)(n1)(n2)"] => |vm, arguments| store(vm, arguments, Less);

    /// `result = n1 <= n2`
    "LTEQ", 3..=3, ["LTEQ(result)(n1)(n2)"] => |vm, arguments| store(vm, arguments, LessOrEqual);

    /// `result = n1 > n2`
    "GT", 3..=3, ["GT(result)(n1)(n2)"] => |vm, arguments| store(vm, arguments, Greater);

    /// `result = n1 >= n2`
    "GTEQ", 3..=3, ["GTEQ(result)(n1)(n2)"] => |vm, arguments| store(vm, arguments, GreaterOrEqual);

    /// `result = n1 == n2`
    "EQ", 3..=3, ["EQ(result)(n1)(n2)"] => |vm, arguments| store(vm, arguments, Equal);

    /// `result = n1 != n2`
    "NOTEQ", 3..=3, ["NOTEQ(result)(n1)(n2)"] => |vm, arguments| store(vm, arguments, NotEqual);

    /// `result = n1 && n2`
    "AND", 3..=3, ["AND(result)(n1)(n2)"] => |vm, arguments| store(vm, arguments, And);

    /// `result = n1 || n2`
    "OR", 3..=3, ["OR(result)(n1)(n2)"] => |vm, arguments| store(vm, arguments, Or);

    /// `result = n1 xor n2`
    "XOR", 3..=3, ["XOR(result)(n1)(n2)"] => |vm, arguments| store(vm, arguments, Xor);

    /// Appends the comma-separated pieces of `str`, cut as by `gettoken`, to `arr`.
    "CsvToArray", 2..=2, ["CsvToArray(str)(arr)"] => csv_to_array;

    /// Sets `str` to the values of `arr` joined by commas.
    "ArrayToCsv", 2..=2, ["ArrayToCsv(arr)(str)"] => array_to_csv;

    /// Sets `result` to whether an element at or after `begin`, by default 0, equals `value`.
    "ArrayIsExist", 3..=4, ["ArrayIsExist(result)(arr)(value)[(begin)]"] => |vm, arguments| {
        let begin = arguments.get(3).map(|begin| vm.value(begin)?.to_count("`begin`")).transpose()?.unwrap_or(0);
        search(vm, arguments, |matches| Value::bool(matches.next_back().is_some_and(|last| last >= begin)))
    };

    /// Sets `result` to the first index of an element that equals `value`, or to -1.
    "ArrayIndexOf", 3..=3, ["ArrayIndexOf(result)(arr)(value)"] => |vm, arguments| {
        search(vm, arguments, |matches| index_or_none(matches.next()))
    };

    /// Sets `result` to the last index of an element that equals `value`, or to -1.
    "ArrayLastIndexOf", 3..=3, ["ArrayLastIndexOf(result)(arr)(value)"] => |vm, arguments| {
        search(vm, arguments, |matches| index_or_none(matches.next_back()))
    };

    /// Calls the delegate instance `cb` with `arr` and each of its indexes.
    "ArrayForEach", 2..=2, ["ArrayForEach(arr)(cb)"] => for_each;

    /// On a terminal, prints its width and height.
    "WindowSize", 0..=0, ["WindowSize()"] => |vm, _| {
        let (columns, rows) = vm.io().terminal().window;
        if vm.io().terminal().is_terminal { vm.io().print_line(&format!("w={columns}  h={rows}")).and(DONE) } else { DONE }
    };

    /// Sets `result` to what `gettoken(text)(separator)[(index)]` gives.
    "GetToken", 3..=4, ["GetToken(result)(text)(separator)[(index)]"] => |vm, arguments| {
        vm.assign_argument(&arguments[0], checks::token(vm, &arguments[1..])?).and(DONE)
    };
}

/// The names of a standard function's parameters, from its form.
pub fn parameters(name: &str) -> Option<Vec<&'static str>> {
    let function = COMMANDS.iter().find(|function| function.name == name)?;
    Some(function.forms.split(['(', ')', '[', ']']).skip(1).filter(|part| !part.is_empty()).collect())
}

/// What a delegate's signature must say for a parameter of this name.
pub fn kind(parameter: &str) -> &'static str {
    if matches!(parameter, "arr" | "cb") { "array" } else { "var" }
}

fn store(vm: &mut Vm, arguments: Arguments, operator: Operator) -> Result<Value> {
    let (a, b) = (vm.value(&arguments[arguments.len() - 2])?, vm.value(&arguments[arguments.len() - 1])?);
    vm.assign_argument(&arguments[0], vm.operate(operator, &a, &b)?).and(DONE)
}

fn step(vm: &mut Vm, arguments: Arguments, by: f64) -> Result<Value> {
    vm.assign_argument(&arguments[0], Value::number(vm.number(&arguments[0])? + by)).and(DONE)
}

fn csv_to_array(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let (text, array) = (vm.value(&arguments[0])?, vm.array(&arguments[1])?.object);
    for piece in checks::pieces(&text.as_text(), Some(',')) {
        vm.limits().check()?;
        array.push(Value::EMPTY, Value::text(piece))?;
    }
    DONE
}

fn array_to_csv(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let mut text = String::new();
    for (index, value) in vm.array(&arguments[0])?.object.values().iter().enumerate() {
        text.extend([if index > 0 { "," } else { "" }, &value.as_text()]);
        vm.limits().check()?;
        vm.limits().meter().reserve(text.len())?;
    }
    vm.assign_argument(&arguments[1], Value::text(&text)).and(DONE)
}

fn index_or_none(index: Option<usize>) -> Value {
    index.map_or(Value::number(-1.0), Value::count)
}

fn search(
    vm: &mut Vm,
    arguments: Arguments,
    answer: impl FnOnce(&mut dyn DoubleEndedIterator<Item = usize>) -> Value,
) -> Result<Value> {
    let (array, wanted) = (vm.array(&arguments[1])?.object, vm.value(&arguments[2])?);
    let answer = answer(
        &mut array.values().iter().enumerate().filter(|(_, it)| it.equals(&wanted)).map(|(index, _)| index),
    );
    vm.assign_argument(&arguments[0], answer).and(DONE)
}

fn for_each(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let array = vm.array(&arguments[0])?.object;
    for index in 0..array.len() {
        let (target, name) = delegates::target_of(vm, &arguments[1])?;
        vm.call_now(target, &name, &[Value::from(array.clone()).into(), Value::count(index).into()])?;
    }
    DONE
}
