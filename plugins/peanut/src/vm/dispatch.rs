//! The inner loop.

use super::Machine;
use super::arithmetic::{Right, operate, passes, update};
use super::memory::{Memory, REGISTERS, amount, resolve};
use super::task::{Frame, Task};
use super::views::bad_index;
use crate::operators::Binary;
use crate::program::{Instruction, Operands, Switch};
use crate::value::Value;
use ppl_plugin_sdk::{Result, fail};
use std::mem;

impl Machine<'_> {
    /// Runs the task until its turn is over, or up to an instruction that needs more than this loop has at
    /// hand, which it gives.
    pub(super) fn dispatch(&mut self) -> Result<Option<Instruction>> {
        let Self { host, files, program, steps, globals, turn_left, .. } = self;
        let Task { at, callers, depth, registers, cells, .. } = &mut *self.task;
        let (host, code) = (*host, &program.code[..]);
        let Frame { mut next, mut base } = *at;
        let mut frame = &mut registers[base..];

        let outcome = loop {
            macro_rules! attempt {
                ($result:expr) => {
                    match $result {
                        Ok(value) => value,
                        Err(error) => break Err(error),
                    }
                };
            }
            // A round of a loop, or a call: it is counted, then taken, and the turn may end after it.
            macro_rules! step {
                ($taking:block) => {{
                    attempt!(steps.tick());
                    $taking;
                    *turn_left -= 1;
                    if *turn_left == 0 {
                        break Ok(None);
                    }
                }};
            }
            macro_rules! jump {
                ($target:expr) => {
                    if ($target as usize) < next {
                        step!({ next = $target as usize })
                    } else {
                        next = $target as usize
                    }
                };
            }
            macro_rules! branch {
                ($test:expr, $left:expr, $right:expr, $target:expr) => {
                    if attempt!(passes(host, frame, $test, $left, $right)) {
                        jump!($target)
                    }
                };
            }
            macro_rules! count {
                ($test:expr, $counter:expr, $limit:expr, $target:expr) => {
                    if let Some(limit) = $limit.integer(frame)
                        && let Value::Integer(count) = &mut frame[$counter as usize]
                    {
                        *count = count.wrapping_add(1);
                        next += 1;
                        if $test.on_integers(*count, limit) {
                            jump!($target)
                        }
                    } else {
                        attempt!(operate(
                            host,
                            frame,
                            Binary::Add,
                            Operands { to: $counter, left: $counter, right: 1 }
                        ))
                    }
                };
            }
            // The cell may be a caller's register, so the frame is let go meanwhile.
            macro_rules! with_cell {
                ($address:expr, $offset:expr, |$cell:ident| $work:expr) => {{
                    let address = amount(&frame[$address as usize]) + $offset as usize;
                    let mut memory = Memory { globals, cells, registers };
                    let $cell = memory.cell(address);
                    let result = $work;
                    frame = &mut registers[base..];
                    result
                }};
            }

            let instruction = &code[next];
            next += 1;
            match *instruction {
                Instruction::Move { to, from } => {
                    let value = frame[from as usize].clone();
                    frame[to as usize].set(value);
                }
                Instruction::Integer { to, value } => frame[to as usize].set(Value::Integer(value)),
                Instruction::Constant { to, constant } => {
                    frame[to as usize].set(program.constants[constant as usize].clone());
                }
                Instruction::GetGlobal { to, global } => {
                    frame[to as usize].set(globals[global as usize].clone())
                }
                Instruction::SetGlobal { global, from } => {
                    globals[global as usize].set(frame[from as usize].clone())
                }
                Instruction::Load { to, address, offset } => {
                    let value = with_cell!(address, offset, |cell| cell.clone());
                    frame[to as usize].set(value);
                }
                Instruction::Store { address, offset, from } => {
                    let value = frame[from as usize].clone();
                    with_cell!(address, offset, |cell| cell.set(value));
                }
                Instruction::Update { operator, address, offset, from } => {
                    let value = frame[from as usize].clone();
                    attempt!(with_cell!(address, offset, |cell| update(host, cell, operator, &value)));
                }
                Instruction::AddressOf { to, register } => {
                    frame[to as usize].set(Value::Integer((REGISTERS + base + register as usize) as i64));
                }
                Instruction::Index { to, index, axis } => {
                    let axis = &program.axes[axis as usize];
                    let size = resolve(frame, axis.size);
                    let address = match frame[index as usize] {
                        Value::Integer(index) if (index as u64) < size as u64 => {
                            resolve(frame, axis.address) + index as usize * resolve(frame, axis.stride)
                        }
                        ref index => break Err(bad_index(files.text(axis.array), index, size)),
                    };
                    frame[to as usize].set(Value::Integer(address as i64));
                }

                Instruction::Unary { operator, to, from } => {
                    let value = attempt!(operator.apply(&frame[from as usize]));
                    frame[to as usize].set(value);
                }
                Instruction::Binary(operator, operands) => attempt!(operate(host, frame, operator, operands)),
                Instruction::BinaryInteger(operator, operands) => {
                    attempt!(operate(host, frame, operator, operands))
                }
                Instruction::Add(operands) => attempt!(operate(host, frame, Binary::Add, operands)),
                Instruction::Subtract(operands) => attempt!(operate(host, frame, Binary::Subtract, operands)),
                Instruction::Multiply(operands) => attempt!(operate(host, frame, Binary::Multiply, operands)),
                Instruction::AddInteger(operands) => attempt!(operate(host, frame, Binary::Add, operands)),
                Instruction::SubtractInteger(operands) => {
                    attempt!(operate(host, frame, Binary::Subtract, operands))
                }
                Instruction::MultiplyInteger(operands) => {
                    attempt!(operate(host, frame, Binary::Multiply, operands))
                }
                Instruction::RemainderInteger(operands) => {
                    attempt!(operate(host, frame, Binary::Remainder, operands))
                }

                Instruction::Jump { target } => jump!(target),
                Instruction::Branch { test, left, right, target } => branch!(test, left, right, target),
                Instruction::BranchInteger { test, left, right, target } => {
                    branch!(test, left, right, target)
                }
                Instruction::Count { test, counter, limit, target } => count!(test, counter, limit, target),
                Instruction::CountInteger { test, counter, limit, target } => {
                    count!(test, counter, limit, target)
                }
                Instruction::Switch { value, switch } => {
                    let target = attempt!(select(&program.switches[switch as usize], &frame[value as usize]));
                    next = target.map_or(next, |target| target as usize);
                }

                Instruction::Call { function, first } => {
                    let function = &program.functions[function as usize];
                    if *depth >= callers.len() || frame.len() < first as usize + function.registers {
                        break Ok(Some(*instruction));
                    }
                    step!({
                        callers[*depth] = Frame { next, base };
                        *depth += 1;
                        (next, base) = (function.entry, base + first as usize);
                        frame = &mut frame[first as usize..];
                    });
                }
                Instruction::Return { from } if *depth > 0 => {
                    match frame[from as usize] {
                        Value::Integer(result) => frame[0].set(Value::Integer(result)),
                        _ => frame[0] = mem::take(&mut frame[from as usize]),
                    }
                    *depth -= 1;
                    Frame { next, base } = callers[*depth];
                    frame = &mut registers[base..];
                }
                Instruction::Mark { to } => frame[to as usize].set(Value::Integer(cells.len() as i64)),
                Instruction::Release { mark } => cells.truncate(amount(&frame[mark as usize])),
                _ => break Ok(Some(*instruction)),
            }
        };
        *at = Frame { next, base };
        outcome
    }
}

#[inline(never)]
fn select(switch: &Switch, value: &Value) -> Result<Option<u32>> {
    let labelled = match value {
        Value::Integer(integer) => switch.integers.get(integer),
        Value::String(text) => switch.strings.get::<str>(text),
        Value::Float(_) => fail!("`switch` needs an integer or a string, not a float"),
    };
    Ok(labelled.copied().or(switch.default))
}
