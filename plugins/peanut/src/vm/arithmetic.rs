//! Operators on registers and cells: numbers in line, and all else out of the way.

use super::count_work;
use crate::operators::Binary;
use crate::program::{Operands, Register, Test};
use crate::value::Value;
use ppl_plugin_sdk::{Host, Result};
use std::mem;
use std::rc::Rc;

/// The right side of an operator.
pub trait Right: Copy {
    fn integer(self, frame: &[Value]) -> Option<i64>;
    fn number(self, frame: &[Value]) -> Option<f64>;
    fn value(self, frame: &[Value]) -> Value;
}

impl Right for Register {
    #[inline(always)]
    fn integer(self, frame: &[Value]) -> Option<i64> {
        if let Value::Integer(integer) = frame[self as usize] { Some(integer) } else { None }
    }

    #[inline(always)]
    fn number(self, frame: &[Value]) -> Option<f64> {
        frame[self as usize].number()
    }

    fn value(self, frame: &[Value]) -> Value {
        frame[self as usize].clone()
    }
}

impl Right for i32 {
    #[inline(always)]
    fn integer(self, _: &[Value]) -> Option<i64> {
        Some(self.into())
    }

    #[inline(always)]
    fn number(self, _: &[Value]) -> Option<f64> {
        Some(self.into())
    }

    fn value(self, _: &[Value]) -> Value {
        Value::Integer(self.into())
    }
}

#[inline(always)]
pub fn operate(
    host: &Host,
    frame: &mut [Value],
    operator: Binary,
    operands: Operands<impl Right>,
) -> Result<()> {
    let Operands { to, left, right } = operands;
    if let Some(left) = left.integer(frame)
        && let Some(right) = right.integer(frame)
    {
        if let Some(result) = operator.on_integers(left, right) {
            frame[to as usize].set(Value::Integer(result));
            return Ok(());
        }
    } else if let Some(left) = left.number(frame)
        && let Some(right) = right.number(frame)
        && let Some(result) = operator.on_floats(left, right)
    {
        frame[to as usize].set(result);
        return Ok(());
    }
    operate_slowly(host, frame, operator, to, left, right)
}

#[cold]
#[inline(never)]
fn operate_slowly(
    host: &Host,
    frame: &mut [Value],
    operator: Binary,
    to: Register,
    left: Register,
    right: impl Right,
) -> Result<()> {
    let right = right.value(frame);
    let left = if to == left { mem::take(&mut frame[left as usize]) } else { left.value(frame) };
    frame[to as usize] = apply(host, operator, left, &right)?;
    Ok(())
}

#[inline(never)]
pub fn update(host: &Host, cell: &mut Value, operator: Binary, right: &Value) -> Result<()> {
    if let (Value::Integer(left), &Value::Integer(right)) = (&mut *cell, right)
        && let Some(result) = operator.on_integers(*left, right)
    {
        *left = result;
    } else {
        *cell = apply(host, operator, mem::take(cell), right)?;
    }
    Ok(())
}

/// Whether a branch is taken.
#[inline(always)]
pub fn passes(host: &Host, frame: &[Value], test: Test, left: Register, right: impl Right) -> Result<bool> {
    match left.integer(frame).zip(right.integer(frame)) {
        Some((left, right)) => Ok(test.on_integers(left, right)),
        None => passes_slowly(host, frame, test, left, right),
    }
}

#[inline(never)]
fn passes_slowly(
    host: &Host,
    frame: &[Value],
    test: Test,
    left: Register,
    right: impl Right,
) -> Result<bool> {
    let numbers = left.number(frame).zip(right.number(frame));
    let outcome = match numbers.and_then(|(left, right)| test.operator.on_floats(left, right)) {
        Some(outcome) => outcome,
        None => apply(host, test.operator, left.value(frame), &right.value(frame))?,
    };
    Ok(matches!(outcome, Value::Integer(1)) == test.outcome)
}

fn apply(host: &Host, operator: Binary, left: Value, right: &Value) -> Result<Value> {
    if let (Value::String(left), Value::String(right)) = (&left, right) {
        let copies_left = operator == Binary::Add && Rc::strong_count(left) > 1;
        count_work(host, right.len() + if copies_left { left.len() } else { 0 })?;
    }
    operator.apply(left, right)
}
