//! Writing the typed form: operations, small branches that change no state, guards and exits.

use super::kinds::Form;
use super::state::{Fact, Place};
use super::{Location, Translator};
use crate::execute::jit::doubt::{Blame, Doubt};
use crate::execute::jit::exits::{Cause, Exit, Source};
use crate::execute::jit::helpers::Helper;
use crate::execute::jit::ir::*;
use crate::execute::jit::policy::MOST_COMPILATIONS;
use crate::execute::jit::regions::address_of;

pub fn at(base: Val, offset: i32) -> Address {
    Address { base, offset }
}

impl Translator<'_> {
    pub fn word(&mut self, word: u64) -> Val {
        self.ir.constant(Type::Word, word)
    }

    pub fn integer(&mut self, integer: i64) -> Val {
        self.word(integer as u64)
    }

    pub fn address<T>(&mut self, pointer: *const T) -> Val {
        self.word(pointer.expose_provenance() as u64)
    }

    pub fn emit(&mut self, of_type: Type, operation: Operation) -> Val {
        let result = self.ir.new_value(of_type);
        self.ir.block(self.block).operations.push((result, operation));
        result
    }

    pub fn unary(&mut self, unary: Unary, a: Val) -> Val {
        let of_type = match unary {
            Unary::AsWord | Unary::ToSmall | Unary::ToLarge | Unary::FromFlag | Unary::LowerHalf => {
                Type::Word
            }
            _ => Type::Float,
        };
        match (unary, self.ir.bits_of(a)) {
            (Unary::AsWord | Unary::AsFloat | Unary::FromFlag, Some(bits)) => self.ir.constant(of_type, bits),
            (Unary::ToFloat, Some(bits)) => self.ir.constant(of_type, (bits as i64 as f64).to_bits()),
            _ => self.emit(of_type, Operation::Unary(unary, a)),
        }
    }

    pub fn binary(&mut self, binary: Binary, a: Val, b: Val) -> Val {
        let of_type = self.ir.type_of(a);
        let constants = self.ir.bits_of(a).zip(self.ir.bits_of(b)).filter(|_| of_type != Type::Float);
        let folded = constants.and_then(|(a, b)| match binary {
            Binary::Add => Some(a.wrapping_add(b)),
            Binary::Subtract => Some(a.wrapping_sub(b)),
            Binary::Multiply => Some(a.wrapping_mul(b)),
            Binary::And => Some(a & b),
            Binary::Or => Some(a | b),
            _ => None,
        });
        match folded {
            Some(bits) => self.ir.constant(of_type, bits),
            None => self.emit(of_type, Operation::Binary(binary, a, b)),
        }
    }

    /// The same with a constant word.
    pub fn with(&mut self, binary: Binary, a: Val, b: u64) -> Val {
        let b = self.word(b);
        self.binary(binary, a, b)
    }

    pub fn compare(&mut self, comparison: Comparison, a: Val, b: Val) -> Val {
        let constants =
            self.ir.bits_of(a).zip(self.ir.bits_of(b)).filter(|_| self.ir.type_of(a) == Type::Word);
        let Some((a, b)) = constants else {
            return self.emit(Type::Flag, Operation::Compare(comparison, a, b));
        };
        self.flag(match comparison {
            Comparison::Equal | Comparison::Ordered => a == b,
            Comparison::NotEqual => a != b,
            Comparison::Less => (a as i64) < b as i64,
            Comparison::LessOrEqual => a as i64 <= b as i64,
            Comparison::Below => a < b,
            Comparison::NotBelow => a >= b,
        })
    }

    /// The same with a constant word.
    pub fn test(&mut self, a: Val, comparison: Comparison, b: u64) -> Val {
        let b = self.word(b);
        self.compare(comparison, a, b)
    }

    pub fn flag(&mut self, holds: bool) -> Val {
        self.ir.constant(Type::Flag, holds.into())
    }

    pub fn select(&mut self, flag: Val, yes: Val, no: Val) -> Val {
        self.emit(self.ir.type_of(yes), Operation::Select(flag, yes, no))
    }

    pub fn load(&mut self, from: Address) -> Val {
        self.emit(Type::Word, Operation::Load(Width::Whole, from))
    }

    pub fn save(&mut self, to: Address, value: Val) {
        self.emit(Type::Word, Operation::Store(Width::Whole, to, value));
    }

    /// Adds to the word at an address, and gives the sum.
    pub fn increase(&mut self, address: Address, by: i64) -> Val {
        let old = self.load(address);
        let new = self.with(Binary::Add, old, by as u64);
        self.save(address, new);
        new
    }

    /// What `compute` gives, unless that is known already.
    pub fn remember(&mut self, fact: Fact, compute: impl FnOnce(&mut Self) -> Val) -> Val {
        self.state.fact(fact).unwrap_or_else(|| {
            let value = compute(self);
            self.state.facts.push((fact, value));
            value
        })
    }

    /// A helper gets 0 for each argument that is left out.
    pub fn call(&mut self, helper: Helper, arguments: &[Val]) -> Val {
        let (helper, zero) = (self.address(helper as *const ()), self.word(0));
        let arguments = std::array::from_fn(|position| arguments.get(position).copied().unwrap_or(zero));
        // Where there are calls anyway, one more costs the code around it nothing.
        if self.is_cold() && !self.makes_calls() {
            return self.emit(Type::Word, Operation::CallRarely(helper, arguments));
        }
        self.note_call();
        self.emit(Type::Word, Operation::Call(helper, arguments))
    }

    pub fn is_cold(&self) -> bool {
        self.ir.blocks[self.block.0 as usize].is_cold
    }

    pub fn end(&mut self, end: End) {
        self.ir.block(self.block).end = Some(end);
    }

    /// The value of one of two arms, which must not change what is known of any place.
    pub fn either(
        &mut self,
        flag: Val,
        yes: impl FnOnce(&mut Self) -> Val,
        no: impl FnOnce(&mut Self) -> Val,
    ) -> Val {
        let is_cold = self.is_cold();
        let [first, second, join] = [(); 3].map(|()| self.ir.new_block(is_cold));
        self.end(End::Branch(flag, (first, Vec::new()), (second, Vec::new())));
        let value = self.arm(first, join, |it| Some(yes(it)));
        self.arm(second, join, |it| Some(no(it)));
        self.ir.new_parameter(join, value.map_or(Type::Word, |it| self.ir.type_of(it)))
    }

    /// `usual`, or if the flag is clear the value of a cold arm.
    pub fn unless(&mut self, flag: Val, usual: Val, rare: impl FnOnce(&mut Self) -> Val) -> Val {
        if self.ir.bits_of(flag) == Some(1) {
            return usual;
        }
        let (arm, join) = (self.ir.new_block(true), self.ir.new_block(self.is_cold()));
        self.end(End::Branch(flag, (join, vec![usual]), (arm, Vec::new())));
        self.arm(arm, join, |it| Some(rare(it)));
        self.ir.new_parameter(join, self.ir.type_of(usual))
    }

    /// Runs a cold arm if the flag `is` so.
    pub fn rarely(&mut self, flag: Val, is: bool, rare: impl FnOnce(&mut Self)) {
        match self.ir.bits_of(flag) {
            Some(bits) if (bits == 1) == is => return rare(self),
            Some(_) => return,
            None => {}
        }
        let (arm, join) = (self.ir.new_block(true), self.ir.new_block(self.is_cold()));
        let [yes, no] = if is { [arm, join] } else { [join, arm] }.map(|block| (block, Vec::new()));
        self.end(End::Branch(flag, yes, no));
        self.arm(arm, join, |it| {
            rare(it);
            None
        });
    }

    fn arm(
        &mut self,
        block: BlockId,
        join: BlockId,
        work: impl FnOnce(&mut Self) -> Option<Val>,
    ) -> Option<Val> {
        let facts = self.state.facts.len();
        self.block = block;
        let value = work(self);
        self.ir.block(self.block).end.get_or_insert(End::Jump((join, value.into_iter().collect())));
        self.state.facts.truncate(facts);
        self.block = join;
        value
    }

    pub fn blame(&self, doubt: Doubt) -> Blame {
        Blame { doubt, chunk: address_of(&self.frame().chunk), at: self.frame().at }
    }

    /// Whether this assumption has failed at the instruction that is being translated.
    pub fn doubts(&self, doubt: Doubt) -> bool {
        // Where one path meets nodes of several shapes, the others soon do too.
        let has_failed_often = || self.region.history.get().compilations >= MOST_COMPILATIONS / 2;
        self.regions.doubts.contains(&self.blame(doubt).key())
            || (doubt == Doubt::Shape && has_failed_often())
    }

    /// Leaves the whole instruction to `step` unless the flag is set. So nothing may have been done yet that `step`
    /// cannot do again.
    pub fn guard(&mut self, flag: Val, doubt: Doubt) {
        let cause = Cause::Failed(self.scapegoat.unwrap_or(self.blame(doubt)));
        self.guard_for(flag, cause);
    }

    pub fn guard_for(&mut self, flag: Val, cause: Cause) {
        if self.ir.bits_of(flag) != Some(1) {
            let exit = self.exit(cause, self.frame().at);
            self.emit(Type::Flag, Operation::Guard(flag, exit));
        }
    }

    /// Ends the block by leaving for an instruction of the innermost frame.
    pub fn leave(&mut self, cause: Cause, next: usize) {
        let exit = self.exit(cause, next);
        self.end(End::Exit(exit));
    }

    fn exit(&mut self, cause: Cause, next: usize) -> usize {
        let (mut values, mut registers) = (Vec::new(), Vec::new());
        let mut position = |value: Val| {
            values.iter().position(|&it| it == value).unwrap_or_else(|| {
                values.push(value);
                values.len() - 1
            })
        };
        for (place, known) in self.state.places().filter(|(_, known)| known.is_pending) {
            let (Place::Register(register), Some((value, form))) = (place, known.value) else { continue };
            registers.push(match (form, self.ir.bits_of(value)) {
                (Form::Bits, Some(bits)) => (register, Source::Constant(bits)),
                (Form::Whole(_), Some(bits)) => (register, Source::Constant((bits as i64 as f64).to_bits())),
                (Form::Bits, None) => (register, Source::Bits(position(value))),
                (Form::Whole(_), None) => (register, Source::Whole(position(value))),
                (Form::Float { .. }, _) => (register, Source::Float(position(value))),
            });
        }
        for frame in &self.frames[1..] {
            for (register, location) in (frame.base + frame.chunk.first_parameter..).zip(&frame.references) {
                registers.push(match *location {
                    Some(Location::Place(Place::Global(it) | Place::Register(it))) => {
                        (register, Source::Variable(it))
                    }
                    Some(Location::Place(Place::Referent(it))) => (register, Source::Parameter(it)),
                    Some(Location::Element { array, index }) => {
                        (register, Source::Element { array: position(array), index: position(index) })
                    }
                    Some(Location::Field { node, position: own }) => {
                        (register, Source::Field { node: position(node), position: position(own) })
                    }
                    _ => continue,
                });
            }
        }
        let (calls, next, handover) =
            (self.inlined_calls(), next as u32, Handover { values, fuel: self.state.fuel });
        let is_same = |(exit, own): (&Exit, &Handover)| {
            (exit.cause, exit.next, &exit.registers, own) == (cause, next, &registers, &handover)
                && exit.calls == calls
        };
        if let Some(back) = self.exits.iter().zip(&self.ir.exits).rev().take(3).position(is_same) {
            return self.exits.len() - 1 - back;
        }
        let region = std::ptr::from_ref(self.region).addr();
        self.exits.push(Exit { cause, calls, next, registers, region, taken: Default::default() });
        self.ir.exits.push(handover);
        self.exits.len() - 1
    }
}
