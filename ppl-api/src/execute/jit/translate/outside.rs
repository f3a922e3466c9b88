//! Calls out: of libraries, and of `step` for whatever is not compiled. Compiled code carries on after them, unless
//! something that it rests on has changed.

use super::kinds::{Kinds, Typed};
use super::state::{Known, Loss, Place};
use super::variables::Count;
use super::{Done, Location, Stop, Translator};
use crate::compile::{Instruction, Operand, Shortcut, Site, Usage};
use crate::execute::jit::analysis::{successors, target, written};
use crate::execute::jit::doubt::Doubt;
use crate::execute::jit::helpers::{self, Helper};
use crate::execute::jit::ir::{Comparison, End, Function, Operation, Type, Val};
use crate::execute::jit::lower::LONGEST_LIST;
use crate::execute::jit::native::LEFT;
use ppl_plugin_host::Primitive;

impl Translator<'_> {
    /// Puts the pending values that `is_needed` picks in their slots, and forgets the others.
    pub fn write_out_all(&mut self, is_needed: impl Fn(&Self, Place) -> bool) {
        let pending = self.state.places().filter(|(_, known)| known.is_pending).map(|it| it.0);
        let (needed, rest): (Vec<Place>, Vec<Place>) = pending.partition(|&place| is_needed(self, place));
        needed.into_iter().for_each(|place| self.write_out(place));
        self.state.revise(|place, _| !rest.contains(&place));
    }

    /// After any code may have run, though not in this frame.
    pub fn forget_data(&mut self) {
        self.state.lose(Loss::All);
        let ir = &self.ir;
        self.state.revise(|place, known| {
            // Loading a value again is cheaper than keeping it across the call, unless it would have to be converted.
            known.value = known.value.filter(|&(value, form)| ir.bits_of(value).is_some() || form.is_whole());
            matches!(place, Place::Register(_))
        });
    }

    /// After something may have assigned to a register of the innermost frame by its name.
    pub fn forget_variable(&mut self, register: Operand) {
        let place = self.frame().place(register);
        let more = if register < self.frame().chunk.first_temporary { Kinds::ENTRY } else { Kinds::SCALAR };
        self.state.set(place, Known::of_kinds(self.state.get(place).kinds | more));
    }

    /// Ends compiled code if a call has given [`LEFT`].
    pub fn pass_on_leaving(&mut self, outcome: Val) {
        let has_left = self.test(outcome, Comparison::Equal, LEFT);
        self.rarely(has_left, true, |it| it.end(End::Return(outcome)));
    }

    /// Calls a helper that takes the frame, and may run any command in it.
    pub fn call_out(&mut self, helper: Helper, first: Val, second: Val) -> Val {
        let outcome = self.lending_fuel(|it| it.call(helper, &[Function::LEVEL, first, second]));
        self.pass_on_leaving(outcome);
        self.forget_data();
        self.uses_clock = true;
        let (chunk, at) = (self.frame().chunk.clone(), self.frame().at);
        (chunk.first_parameter..chunk.first_temporary).for_each(|register| self.forget_variable(register));
        for scope in chunk.loops_at(at) {
            self.forget_variable(scope.register);
            // `setloopend` may have run.
            if scope.counts {
                self.state.set(Place::Register(scope.register + 1), Known::of_kinds(Kinds::NUMBER));
            }
        }
        self.forget_written(&chunk.code[at]);
        outcome
    }

    /// After Rust has stored an instruction's results.
    pub fn forget_written(&mut self, instruction: &Instruction) {
        let kinds = match instruction {
            Instruction::LoopStart { .. } | Instruction::LoopUp { .. } | Instruction::LoopNext { .. } => {
                Kinds::NUMBER
            }
            _ if instruction.site().is_some_and(|site| site.usage == Usage::Value) => Kinds::SCALAR,
            _ => Kinds::DATA,
        };
        for register in written(instruction).filter(|&it| it >= self.frames[0].chunk.first_temporary) {
            self.state.set(Place::Register(register), Known::of_kinds(kinds));
        }
    }

    /// Lets `step` run the instruction.
    pub fn step(&mut self, instruction: &Instruction) {
        let at = self.frame().at;
        self.write_out_all(|_, _| true);
        let index = self.word(at as u64);
        let next = self.call_out(helpers::step, index, index);
        if let Some(target) = target(instruction, at).filter(|_| successors(instruction, at).count() == 2) {
            let jumps = self.test(next, Comparison::Equal, target as u64);
            self.fork(jumps, true, |it| it.go(target));
        }
        self.go(successors(instruction, at).next().unwrap_or(at + 1));
    }

    /// The address of the arguments' values, which have no counts.
    fn list(&mut self, site: &Site, wanted: Kinds) -> Done<Val> {
        let mut values = Vec::new();
        for argument in site.arguments.iter().take(LONGEST_LIST + 1) {
            let value = self.argument(argument).and_then(|location| self.read(location, wanted))?;
            values.push(self.storable(value));
        }
        if values.len() > LONGEST_LIST {
            return Err(Stop::CallOut);
        }
        Ok(self.emit(Type::Word, Operation::List(values)))
    }

    pub fn call_library(&mut self, site: &Site) -> Done {
        if self.frames.len() > 1 {
            return Err(Stop::CallOut);
        }
        let values = self.list(site, Kinds::DATA)?;
        // The library can ask for an argument as it was written, which reads its temporaries again.
        self.write_out_all(|_, _| true);
        let site = self.address(site);
        self.call_out(helpers::call_library, site, values);
        Ok(())
    }

    fn number_argument(&mut self, site: &Site, position: usize) -> Done<Typed> {
        let location = self.argument(&site.arguments[position])?;
        self.exact_number(location)
    }

    /// A library has its own way to read a text as a number.
    fn exact_number(&mut self, location: Location) -> Done<Typed> {
        self.plain_number(location).map_or_else(|| self.read(location, Kinds::NUMBER), Ok)
    }

    pub fn primitive(&mut self, site: &Site, primitive: Primitive) -> Done {
        if !primitive.makes_text() {
            let a = self.number_argument(site, 0)?;
            let b = if site.arguments.len() > 1 { self.number_argument(site, 1)? } else { a };
            let value = self.numeric_primitive(primitive, a, b);
            return self.assign(site.result, value);
        }
        let takes_one = match &site.arguments[2..] {
            [count] if primitive == Primitive::Part => {
                let count = self.argument(count)?;
                self.known(count)
                    .typed()
                    .and_then(|it| self.constant(it))
                    .is_some_and(|it| it.or_nan() == 1.0)
            }
            _ => primitive == Primitive::CharacterAt,
        };
        if takes_one && !self.doubts(Doubt::Ascii) {
            let text = self.argument(&site.arguments[0]).and_then(|it| self.read(it, Kinds::SCALAR))?;
            if text.kinds.meets(Kinds::SHORT | Kinds::TEXT) {
                let index =
                    self.number_argument(site, 1).and_then(|it| self.index_at(Location::Value(it)))?;
                return self.character(text, index).and_then(|character| self.assign(site.result, character));
            }
        }
        let (target, values) = (self.target_of(site.result)?, self.list(site, Kinds::SCALAR)?);
        let helper = match primitive {
            Primitive::Join => helpers::join,
            Primitive::Part => helpers::part,
            _ => helpers::character_at,
        };
        let count = self.word(site.arguments.len() as u64);
        let text = self.attempt(helper, &[values, count]);
        self.store(target, Typed::bits(text, Kinds::SCALAR - Kinds::NOTHING), Count::Given);
        Ok(())
    }

    pub fn shortcut(&mut self, site: &Site, shortcut: Shortcut) -> Done {
        let mut arguments = vec![self.address(shortcut as *const ())];
        for position in 0..site.arguments.len().min(2) {
            let number = self.number_argument(site, position)?;
            arguments.push(self.bits(number));
        }
        let target = self.target_of(site.result)?;
        let number = self.attempt(helpers::shortcut, &arguments);
        self.store(target, Typed::bits(number, Kinds::NUMBER), Count::Lent);
        Ok(())
    }
}
