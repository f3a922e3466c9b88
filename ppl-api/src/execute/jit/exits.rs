//! Leaving compiled code: writing back what it had kept to itself, so that `step` can go on at an instruction.

use super::doubt::Blame;
use super::frames::Calls;
use crate::compile::Operand;
use crate::data::{Link, Slot, Value};
use crate::execute::Vm;
use crate::runtime::Stack;
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::rc::Rc;

/// How many words an exit can hand over.
pub const MOST_HANDED_OVER: usize = 64;

/// What a register is to hold. Each number is the position of a word that was handed over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Constant(u64),
    Bits(usize),
    Float(usize),
    Whole(usize),
    /// The rest are parameters of inlined functions. This one refers to a global, or to a register of the outer frame.
    Variable(Operand),
    /// It refers to what this parameter of the outer frame does.
    Parameter(Operand),
    Element {
        array: usize,
        index: usize,
    },
    Field {
        node: usize,
        position: usize,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// The compiled part of the chunk has ended.
    End,
    /// There is no fuel or no room, or an error is certain.
    Interpreter,
    Failed(Blame),
}

pub struct Exit {
    pub cause: Cause,
    /// The inlined calls that it is in, and the instruction at which the innermost frame goes on.
    pub calls: Calls,
    pub next: u32,
    /// By their distance from register 0 of the outer frame. Their slots hold plain values until then.
    pub registers: Vec<(Operand, Source)>,
    /// The compiled region that it is part of.
    pub region: usize,
    /// How often it has been taken lately, and how many steps were left the first of those times.
    pub taken: Cell<(u32, u64)>,
}

impl Exit {
    /// Rebuilds the registers and the frames above the running one.
    ///
    /// # Safety
    /// Compiled code must just have left by this exit, in the running frame, and handed these words over.
    pub unsafe fn restore(&self, vm: &mut Vm) {
        let (stack, words) = (&mut vm.runtime.stack, &vm.tier.shared.handed_over);
        let base = stack.frame().base;
        self.calls.push_frames(stack);
        stack.go_to(self.next);
        for &(register, source) in &self.registers {
            // SAFETY: translation hands over only the bits of values that something else keeps alive.
            let shared = |bits: u64| Value::clone(&ManuallyDrop::new(unsafe { Value::from_raw(bits) }));
            stack[base + register] = match source {
                Source::Constant(bits) => shared(bits),
                Source::Bits(word) => shared(words[word]),
                Source::Float(word) => Value::number(f64::from_bits(words[word])),
                Source::Whole(word) => Value::number(words[word] as i64 as f64),
                Source::Variable(operand) => {
                    Value::reference(if operand < 0 { operand } else { base + operand })
                }
                Source::Parameter(parameter) => passed_on(stack, base + parameter),
                Source::Element { array, index } => {
                    shared(words[array]).to_array().map_or(Value::EMPTY, |array| {
                        Rc::new(Link::Element { array, index: words[index] as usize }).into()
                    })
                }
                Source::Field { node, position } => {
                    shared(words[node]).to_node().map_or(Value::EMPTY, |node| {
                        Rc::new(Link::to_field(node, words[position] as usize)).into()
                    })
                }
            };
        }
    }
}

fn passed_on(stack: &Stack, parameter: Slot) -> Value {
    let value = &stack[parameter];
    if value.is_scalar() { Value::reference(parameter) } else { value.clone() }
}
