//! The inner loop. It does the common cases of the common instructions, and leaves the rest to `execute`.

use super::{Machine, Then};
use crate::bytecode::{Address, Op, Register, Variable};
use crate::fault::{Fault, Outcome};
use crate::value::{Binary, Value, remainder};
use std::mem;
use std::rc::Rc;

/// The position in an array that a register holds, if it is a number that is not negative.
#[inline(always)]
fn position(index: &Value) -> Option<usize> {
    match *index {
        Value::Number(index) if index >= 0.0 => {
            Some(index as u32 as usize).filter(|&at| at != u32::MAX as usize)
        }
        _ => None,
    }
}

/// Numbers are copied without looking at the other kinds of value.
#[inline(always)]
fn copy(value: &Value) -> Value {
    if let Value::Number(number) = *value { Value::Number(number) } else { value.clone() }
}

impl Machine<'_> {
    /// Runs until the program ends or something is thrown.
    pub(super) fn dispatch(&mut self) -> Outcome {
        'frames: while let Some(frame) = self.frames.last() {
            let function = Rc::clone(&frame.function);
            let (mut base, mut floor, mut depth) = (frame.base, frame.floor, self.frames.len());
            let (code, mut pc) = (&function.code[..], frame.pc as usize);
            let mut registers = &mut self.stack[base..];

            macro_rules! at {
                ($register:expr) => {
                    registers[usize::from($register)]
                };
            }
            macro_rules! variable {
                (mut $variable:expr) => {
                    match $variable {
                        Variable::Register(register) => &mut at!(register),
                        Variable::Name(name) => &mut self.names.get_mut(name, floor).value,
                    }
                };
                ($variable:expr) => {
                    match $variable {
                        Variable::Register(register) => &at!(register),
                        Variable::Name(name) => &self.names.get(name, floor).value,
                    }
                };
            }
            macro_rules! take {
                ($register:expr) => {
                    match &mut at!($register) {
                        Value::Number(number) => Value::Number(*number),
                        value if $register >= function.first_temporary => mem::take(value),
                        value => value.clone(),
                    }
                };
            }
            macro_rules! tick {
                () => {
                    if let Err(error) = self.steps.tick() {
                        self.frames.at(depth - 1).pc = pc as Address;
                        return Err(Fault::stop(error));
                    }
                };
            }
            macro_rules! jump {
                ($target:expr) => {{
                    if ($target as usize) < pc {
                        tick!();
                    }
                    pc = $target as usize;
                }};
            }
            /// Goes on in the frame that is now on top. A recursion keeps the code that is at hand.
            macro_rules! enter {
                () => {{
                    depth = self.frames.len();
                    let frame = self.frames.at(depth - 1);
                    if !Rc::ptr_eq(&frame.function, &function) {
                        continue 'frames;
                    }
                    (base, floor, pc) = (frame.base, frame.floor, frame.pc as usize);
                    registers = &mut self.stack[base..];
                    continue;
                }};
            }
            /// Puts the result of an operation on numbers, if it has one.
            macro_rules! calculate {
                ($to:ident, $($operand:ident),+ => $result:expr) => {
                    if $(let Value::Number($operand) = at!($operand) &&)+ let Some(result) = $result {
                        at!($to).set_number(result);
                        continue;
                    }
                };
            }

            macro_rules! append {
                ($text:ident, $suffix:ident, $from:ident) => {
                    if $text.append_in_room($suffix) {
                        if $from >= function.first_temporary {
                            at!($from).release();
                        }
                        continue;
                    }
                };
            }

            loop {
                let op = &code[pc];
                pc += 1;
                match *op {
                    Op::Copy { to, from } => {
                        match at!(from) {
                            Value::Number(number) => at!(to).set_number(number),
                            ref value => at!(to) = value.clone(),
                        }
                        continue;
                    }
                    Op::Move { to, from } => {
                        let value = take!(from);
                        at!(to).set(value);
                        continue;
                    }
                    Op::Number { to, k } => {
                        at!(to).set_number(k);
                        continue;
                    }
                    Op::Constant { to, index } => {
                        at!(to).set(function.constants[index as usize].clone());
                        continue;
                    }
                    Op::Release { first, count } => {
                        release(&mut registers[first.into()..], count);
                        continue;
                    }
                    Op::GetName { to, name } => match &self.names.get(name, floor).value {
                        Value::Unset => {}
                        &Value::Number(number) => {
                            at!(to).set_number(number);
                            continue;
                        }
                        value => {
                            at!(to).set(value.clone());
                            continue;
                        }
                    },
                    Op::SetName { from, name, .. } => {
                        let cell = self.names.get_mut(name, floor);
                        if cell.value.is_set() && !cell.is_const {
                            cell.value.set(take!(from));
                            continue;
                        }
                    }
                    Op::UpdateName { operator, from, name } => {
                        let cell = self.names.get_mut(name, floor);
                        match (&mut cell.value, &at!(from)) {
                            _ if cell.is_const => {}
                            (Value::Number(a), Value::Number(b)) => {
                                if let Some(result) = operator.on_numbers(*a, *b) {
                                    *a = result;
                                    continue;
                                }
                            }
                            (Value::Text(a), Value::Text(b)) if operator == Binary::Add => {
                                append!(a, b, from)
                            }
                            _ => {}
                        }
                    }
                    Op::Add { to, a, b } => {
                        calculate!(to, a, b => Some(a + b));
                        if to == a
                            && let Ok([Value::Text(text), Value::Text(suffix)]) =
                                registers.get_disjoint_mut([a.into(), usize::from(b)])
                        {
                            append!(text, suffix, b);
                        }
                    }
                    Op::Subtract { to, a, b } => calculate!(to, a, b => Some(a - b)),
                    Op::Multiply { to, a, b } => calculate!(to, a, b => Some(a * b)),
                    Op::Binary { operator, to, a, b } => calculate!(to, a, b => operator.on_numbers(a, b)),
                    Op::AddK { to, a, k } => calculate!(to, a => Some(a + k)),
                    Op::SubtractK { to, a, k } => calculate!(to, a => Some(a - k)),
                    Op::MultiplyK { to, a, k } => calculate!(to, a => Some(a * k)),
                    Op::RemainderK { to, a, k } => calculate!(to, a => remainder(a, k)),
                    Op::BinaryK { operator, to, a, k } => calculate!(to, a => operator.on_numbers(a, k)),
                    Op::Jump { target } => {
                        jump!(target);
                        continue;
                    }
                    Op::Branch { when, on, target } => {
                        if at!(on).is_true() == when {
                            jump!(target);
                        }
                        if on >= function.first_temporary {
                            at!(on).release();
                        }
                        continue;
                    }
                    Op::Compare { test, a, b, target } => {
                        if let (&Value::Number(a), &Value::Number(b)) = (&at!(a), &at!(b)) {
                            if test.jumps(a, b) {
                                jump!(target);
                            }
                            continue;
                        }
                    }
                    Op::CompareK { test, a, target, k } => {
                        if let Value::Number(a) = at!(a) {
                            if test.jumps(a, k) {
                                jump!(target);
                            }
                            continue;
                        }
                    }
                    Op::Count { test, a, b, target } => {
                        if let Value::Number(limit) = at!(b)
                            && let Value::Number(counter) = &mut at!(a)
                        {
                            *counter += 1.0;
                            tick!();
                            pc = if test.jumps(*counter, limit) { target as usize } else { pc + 1 };
                            continue;
                        }
                    }
                    Op::CountK { test, a, target, k } => {
                        if let Value::Number(counter) = &mut at!(a) {
                            *counter += 1.0;
                            tick!();
                            pc = if test.jumps(*counter, k) { target as usize } else { pc + 1 };
                            continue;
                        }
                    }
                    Op::LoadElement { to, index, array } => {
                        let element = position(&at!(index)).and_then(|index| match variable!(array) {
                            Value::Array(array) => array.get(index),
                            Value::Text(text) => self.ascii.get(text.character(index)? as usize),
                            _ => None,
                        });
                        match element {
                            Some(&Value::Number(number)) => {
                                at!(to).set_number(number);
                                continue;
                            }
                            Some(element) => {
                                at!(to) = element.clone();
                                continue;
                            }
                            None => {}
                        }
                    }
                    Op::Push { to, from, array } => {
                        let value = copy(&at!(from));
                        if let Value::Array(array) = variable!(mut array)
                            && let Some(elements) = array.spare_room()
                        {
                            elements.push(value);
                            at!(from).release();
                            at!(to).set(Value::Null);
                            continue;
                        }
                    }
                    Op::LoadLength { to, of } => {
                        let length = match variable!(of) {
                            Value::Array(array) => Some(array.len()),
                            Value::Text(text) => Some(text.length()),
                            _ => None,
                        };
                        if let Some(length) = length {
                            at!(to).set_number(length as f64);
                            continue;
                        }
                    }
                    Op::StoreElement { from, index, array } => {
                        if let Some(index) = position(&at!(index)) {
                            let value = copy(&at!(from));
                            if let Value::Array(array) = variable!(mut array)
                                && let Some(element) = array.own_element(index)
                            {
                                element.set(value);
                                if from >= function.first_temporary {
                                    at!(from).release();
                                }
                                continue;
                            }
                        }
                    }
                    Op::CallVariable { to, first, count, callee } => {
                        if let Value::Function(callee) = variable!(callee)
                            && count == callee.parameters
                            && !callee.takes_arguments
                            && usize::from(first) + usize::from(callee.registers) <= registers.len()
                        {
                            tick!();
                            self.frames.at(depth - 1).pc = pc as Address;
                            if self.frames.reuse(
                                callee,
                                base + usize::from(first),
                                self.names.local_count(),
                                to,
                            ) {
                                enter!();
                            }
                        }
                    }
                    Op::Return { from } => {
                        if let Then::Put(to) = self.frames.at(depth - 1).then
                            && self.names.local_count() == floor
                        {
                            let to = self.frames.at(depth - 2).base + usize::from(to);
                            if let Value::Number(result) = at!(from) {
                                release(registers, function.registers);
                                self.stack[to].set_number(result);
                            } else {
                                let result = mem::take(&mut at!(from));
                                release(registers, function.registers);
                                self.stack[to].set(result);
                            }
                            self.frames.leave();
                            enter!();
                        }
                    }
                    _ => {}
                }
                self.frames.at(depth - 1).pc = pc as Address;
                self.execute(&function, op)?;
                if self.frames.len() != depth {
                    continue 'frames;
                }
                pc = self.frames.at(depth - 1).pc as usize;
                registers = &mut self.stack[base..];
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn release(registers: &mut [Value], count: Register) {
    for register in &mut registers[..count.into()] {
        register.release();
    }
}
