//! The operators as commands. The compiler knows their symbols; these serve their aliases and `help`.

use super::ANY;
use super::control::misplaced;
use super::prelude::*;
use super::variables::existing_place;
use crate::compile::Operator::{self, *};

commands! {
    Operators;

    /// Adds two numbers. After `sumdata string` it joins two texts instead.
    "+" | "sum" | "plus", 2..=2, ["+(a)(b)", "a + b"] => |vm, operands| apply(vm, Add, operands);

    /// Subtracts `b` from `a`, or negates one number.
    "-" | "sub", 1..=2, ["-(a)(b)", "-(a)", "a - b", "-a"] => |vm, operands| match operands.list {
        [only] => vm.operate(Subtract, &Value::ZERO, &vm.value(only)?),
        _ => apply(vm, Subtract, operands),
    };

    /// Multiplies two numbers.
    "*" | "mul", 2..=2, ["*(a)(b)", "a * b"] => |vm, operands| apply(vm, Multiply, operands);

    /// Divides `a` by `b`, which must not be 0.
    "/" | "div", 2..=2, ["/(a)(b)", "a / b"] => |vm, operands| apply(vm, Divide, operands);

    /// The remainder of `a` divided by `b`, with the sign of `a`.
    "%" | "mod", 2..=2, ["%(a)(b)", "a % b"] => |vm, operands| apply(vm, Remainder, operands);

    /// `a` to the power `b`. It groups to the left, as every operator does.
    "^" | "pow", 2..=2, ["^(a)(b)", "a ^ b"] => |vm, operands| apply(vm, Power, operands);

    /// Adds 1 to a variable or element, and gives the new value.
    "++", 1..=1, ["++(place)", "++place", "place++;"] => |vm, operands| step(vm, &operands[0], 1.0);

    /// Subtracts 1 from a variable or element, and gives the new value.
    "--", 1..=1, ["--(place)", "--place", "place--;"] => |vm, operands| step(vm, &operands[0], -1.0);

    /// Changes a variable or element by an operator. Its indexes are computed once.
    "+=" | "-=" | "*=" | "/=" | "%=", 2..=2, ["+=(place)(value)", "place += value;"] => misplaced;

    /// Whether the number `a` is less than `b`.
    "<" | "lt", 2..=2, ["<(a)(b)", "a < b"] => |vm, operands| apply(vm, Less, operands);

    /// Whether the number `a` is at most `b`.
    "<=" | "le", 2..=2, ["<=(a)(b)", "a <= b"] => |vm, operands| apply(vm, LessOrEqual, operands);

    /// Whether the number `a` is greater than `b`.
    ">" | "gt", 2..=2, [">(a)(b)", "a > b"] => |vm, operands| apply(vm, Greater, operands);

    /// Whether the number `a` is at least `b`.
    ">=" | "ge", 2..=2, [">=(a)(b)", "a >= b"] => |vm, operands| apply(vm, GreaterOrEqual, operands);

    /// Whether two values are the same text, so `1` is not `1.0`. Boolean words ignore letter case.
    "==" | "eq", 2..=2, ["==(a)(b)", "a == b"] => |vm, operands| apply(vm, Equal, operands);

    /// Whether two values are different texts.
    "!=" | "ne", 2..=2, ["!=(a)(b)", "a != b"] => |vm, operands| apply(vm, NotEqual, operands);

    /// Whether all operands are true. It stops at the first that is false.
    "&&" | "and", 2..=ANY, ["&&(a)(b)...", "a && b"] => |vm, operands| apply(vm, And, operands);

    /// Whether any operand is true. It stops at the first that is.
    "||" | "or", 2..=ANY, ["||(a)(b)...", "a || b"] => |vm, operands| apply(vm, Or, operands);

    /// Whether exactly one of two booleans is true.
    "xor", 2..=2, ["xor(a)(b)", "a xor b"] => |vm, operands| apply(vm, Xor, operands);

    /// Computes and gives `a` if the condition is true, else `b`. In scr, `!c` is `c ? false : true`.
    "?:", 3..=3, ["?:(condition)(a)(b)", "condition ? a : b"] => misplaced;
}

fn apply(vm: &mut Vm, operator: Operator, operands: Arguments) -> Result<Value> {
    operands[1..]
        .iter()
        .try_fold(vm.value(&operands[0])?, |left, right| vm.operate(operator, &left, &vm.value(right)?))
}

fn step(vm: &mut Vm, place: &Argument, by: f64) -> Result<Value> {
    let found = existing_place(vm, place, Access::Use)?;
    let value = Value::number(vm.number(place)? + by);
    vm.assign(Some(found), &vm.written(place)?, value.clone()).map(|()| value)
}
