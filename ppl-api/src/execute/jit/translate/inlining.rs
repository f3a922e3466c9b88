//! Small functions in place of their calls. Their frames and references exist only in translation, until an exit makes
//! them real.

use super::calls::Passed;
use super::kinds::Typed;
use super::state::{Known, Place};
use super::variables::Count;
use super::{Done, Frame, Stop, Translator};
use crate::compile::{Chunk, Operand};
use crate::data::Value;
use crate::execute::jit::frames::{Call, Calls};
use crate::execute::jit::native::{MOST_INLINED_FRAMES, MOST_INLINED_REGISTERS};
use crate::execute::jit::regions::address_of;
use std::rc::Rc;

const LONGEST_INLINED: usize = 80;
const SHORT_RECURSION: usize = 32;
/// No more is inlined once a region has so many instructions.
const MOST_WITH_INLINING: usize = 500;

impl Translator<'_> {
    /// A function with a loop gains little, and one that calls out needs its frame.
    pub fn can_inline(&mut self, function: &Rc<Chunk>) -> bool {
        // Half of the calls of a short recursion do no more than return.
        let recursions =
            if function.code.len() <= SHORT_RECURSION || !Rc::ptr_eq(function, &self.frames[0].chunk) {
                1
            } else {
                0
            };
        let top = self.frame().base + self.frame().chunk.registers + function.registers;
        function.code.len() <= LONGEST_INLINED
            && self.instructions + function.code.len() <= MOST_WITH_INLINING
            && self.frames.len() < MOST_INLINED_FRAMES
            && top - self.frames[0].chunk.registers <= MOST_INLINED_REGISTERS as Operand
            && !self.plan.not_inlined.contains(&address_of(function))
            && self.frames[1..].iter().filter(|frame| Rc::ptr_eq(&frame.chunk, function)).count() < recursions
            && self.regions.analysis(function).is_some_and(|analysis| analysis.loops.is_empty())
    }

    /// The calls that have led to the innermost frame.
    pub fn inlined_calls(&self) -> Calls {
        Calls(
            self.frames
                .array_windows()
                .map(|[caller, callee]| Call {
                    at: caller.at as u32,
                    function: Rc::downgrade(&callee.chunk),
                    passed: callee.passed,
                })
                .collect(),
        )
    }

    pub fn inline(&mut self, function: &Rc<Chunk>, arguments: &[Passed], this: Option<Typed>) -> Done {
        let analysis = self.regions.analysis(function).ok_or(Stop::CallOut)?;
        self.ensure_fuel();
        self.burn_fuel();
        self.forget_dead(self.frame().at + 1);
        let mut frame =
            Frame::new(function.clone(), analysis, self.frame().base + self.frame().chunk.registers);
        frame.passed = arguments.len();
        for (position, register) in (function.first_parameter..function.first_temporary).enumerate() {
            let value = match arguments.get(position) {
                Some(&Passed::Reference(location)) => {
                    frame.references.resize(position, None);
                    frame.references.push(Some(location));
                    continue;
                }
                Some(&Passed::Value(value)) => value,
                None => this
                    .filter(|_| function.this == Some(register))
                    .unwrap_or_else(|| self.literal(&function.initial_values[position])),
            };
            self.state.set(frame.place(register), Known::holding(value, true));
        }
        self.note(|| format!("`{}` is inlined", function.name));
        self.frames.push(frame);
        self.go(0);
        self.translate_range(0..function.code.len());
        let returns = self.frames.pop().map(|frame| frame.returns).unwrap_or_default();
        if self.merge(returns) { Ok(()) } else { Err(Stop::Unreachable) }
    }

    /// Ends the block with a return from an inlined function.
    pub fn leave_inlined(&mut self, from: Option<Operand>) -> Done {
        let caller = self.frames.len() - 2;
        let (chunk, at) = (self.frames[caller].chunk.clone(), self.frames[caller].at);
        let site = chunk.code[at].site().ok_or(Stop::CallOut)?;
        let value = match from {
            Some(from) => self.returned(from)?,
            None => self.literal(&Value::EMPTY),
        };
        let target = site.usage.wants_value().then(|| self.target_in(caller, site.result)).transpose()?;

        // The function's registers are dead from here on, but the value may be alive only through one of them.
        let (base, top) = (self.frame().base, self.frame().base + self.frame().chunk.registers);
        let is_own = |place| matches!(place, Place::Register(register) if register >= base);
        self.state.revise(|place, known| !is_own(place) || !known.has_plain_slot());
        if from.is_some() {
            self.store(Place::Result.into(), value, Count::Lent);
        }
        target.into_iter().for_each(|target| self.store(target, value, Count::Lent));
        for register in base..top {
            let known = self.state.get(Place::Register(register));
            if !known.has_plain_slot() {
                self.secure(known.kinds, None);
                self.clear(Place::Register(register));
            }
        }
        let arrival = self.depart();
        self.frame_mut().returns.push(arrival);
        Ok(())
    }
}
