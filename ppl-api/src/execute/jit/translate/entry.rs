//! The start of a region: what is known there, and the guards on the parameters.

use super::emit::at;
use super::kinds::Kinds;
use super::state::{Known, Place};
use super::{Location, Translator};
use crate::compile::{Instruction, Operand};
use crate::execute::jit::doubt::{Blame, Doubt};
use crate::execute::jit::ir::Function;
use crate::execute::jit::layout;
use crate::execute::jit::regions::Start;

impl Translator<'_> {
    /// Gives the temporaries that must be cleared before the code is entered.
    pub fn enter_region(&mut self) -> Vec<Operand> {
        self.origin = self.load(at(Function::VM, layout::ORIGIN));
        self.state.fuel = self.load(at(Function::VM, layout::FUEL));
        let chunk = self.frame().chunk.clone();
        let Start::Loop(end) = self.region.start else {
            let unset = self.literal(&crate::data::Value::UNSET);
            (chunk.first_local..chunk.first_temporary)
                .for_each(|it| self.state.set(Place::Register(it), Known::holding(unset, true)));
            self.take_parameters();
            self.go(0);
            return Vec::new();
        };
        self.frame_mut().at = end;
        let (live, dead): (Vec<_>, _) =
            (chunk.first_local..chunk.registers).partition(|&it| self.frame().analysis.is_live(it, end));
        for register in live {
            let kinds = if register < chunk.first_temporary { Kinds::ENTRY } else { Kinds::DATA };
            self.state.set(Place::Register(register), Known::of_kinds(kinds));
        }
        for scope in chunk.loops_at(end).filter(|scope| scope.counts) {
            let [variable, limit, step] = [0, 1, 2].map(|offset| Place::Register(scope.register + offset));
            self.state.set(variable, Known::of_kinds(Kinds::SCALAR));
            [limit, step].into_iter().for_each(|place| self.state.set(place, Known::of_kinds(Kinds::NUMBER)));
            // The step of a rising loop is a literal.
            if chunk.code[scope.body.end - 1].is_rising_loop() {
                let stack = &self.vm.runtime.stack;
                let literal = self.literal(&stack[stack.frame().slot(scope.register + 2)]);
                self.state.set(step, Known::holding(literal, false));
            }
        }
        self.take_parameters();
        self.translate_instruction(&chunk.code[end]);
        dead
    }

    /// A parameter that is no reference now is taken to be none, and to keep its kind.
    fn take_parameters(&mut self) {
        let (chunk, stack) = (self.frame().chunk.clone(), &self.vm.runtime.stack);
        let has_default = |parameter| {
            chunk
                .code
                .iter()
                .any(|it| matches!(*it, Instruction::JumpIfGiven { parameter: own, .. } if own == parameter))
        };
        let parameters = chunk.first_parameter..chunk.first_local;
        parameters.clone().for_each(|it| self.state.set(Place::Register(it), Known::of_kinds(Kinds::ANY)));
        for parameter in parameters {
            let blame = Blame { at: parameter as usize, ..self.blame(Doubt::Parameter) };
            self.scapegoat = Some(blame);
            let (location, kind) = (
                Location::Place(Place::Register(parameter)),
                Kinds::of(&stack[stack.frame().slot(parameter)]),
            );
            let is_direct = kind.is_within(Kinds::DATA) && !self.regions.doubts.contains(&blame);
            self.frame_mut()
                .references
                .push((!is_direct).then_some(Location::Place(Place::Referent(parameter))));
            if is_direct
                && (kind != Kinds::NUMBER || has_default(parameter) || self.plain_number(location).is_none())
            {
                let value = self.fetch(location);
                _ = self.require(
                    value,
                    if kind.is_within(Kinds::SCALAR) { Kinds::SCALAR } else { kind },
                    Doubt::Parameter,
                );
            }
        }
        self.scapegoat = None;
    }
}
