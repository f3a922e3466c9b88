//! The instructions that start a loop and end its rounds, and the steps that rounds and calls count.

use super::emit::at;
use super::kinds::{Form, Kinds, Range, Typed};
use super::variables::Count;
use super::{Done, Location, Stop, Translator};
use crate::compile::Operand;
use crate::data::{Shape, Value};
use crate::execute::jit::doubt::{Blame, Doubt};
use crate::execute::jit::exits::Cause;
use crate::execute::jit::ir::{Binary, Comparison, Function, Val};
use crate::execute::jit::{helpers, layout};

impl Translator<'_> {
    /// Guards that a step can be counted, which takes a look at the limits once in each batch.
    pub fn ensure_fuel(&mut self) {
        let has_fuel = self.test(self.state.fuel, Comparison::NotEqual, 0);
        self.state.fuel = self.unless(has_fuel, self.state.fuel, |it| {
            let fuel = it.call(helpers::next_batch, &[]);
            let has_fuel = it.test(fuel, Comparison::NotEqual, 0);
            it.guard_for(has_fuel, Cause::Interpreter);
            fuel
        });
    }

    /// Counts the step. No guard may follow in the same instruction.
    pub fn burn_fuel(&mut self) {
        self.state.fuel = self.with(Binary::Subtract, self.state.fuel, 1);
    }

    /// Runs a call during which the vm has the fuel.
    pub fn lending_fuel(&mut self, call: impl FnOnce(&mut Self) -> Val) -> Val {
        self.save(at(Function::VM, layout::FUEL), self.state.fuel);
        let result = call(self);
        self.state.fuel = self.load(at(Function::VM, layout::FUEL));
        result
    }

    /// A loop's variable, end and step: all integers, or all floats. `end` is the index of its last instruction.
    fn loop_numbers(&mut self, variable: Operand, end: usize) -> Done<[Typed; 3]> {
        let mut numbers = [self.number(variable)?, self.number(variable + 1)?, self.number(variable + 2)?];
        let blame = Blame { at: end, ..self.blame(Doubt::Whole) };
        let is_fraction = |number: &Typed| {
            let seen = self.constant(*number).or_else(|| self.samples.get(&number.val).cloned());
            number.range().is_none()
                && seen.is_some_and(|it| {
                    it.or_nan().fract() != 0.0 || it.or_nan().abs() > Range::SMALL.most as f64
                })
        };
        if !self.regions.doubts.contains(&blame) && !numbers.iter().any(is_fraction) {
            self.scapegoat = Some(blame);
            for number in numbers.iter_mut().filter(|number| number.range().is_none()) {
                let is_count = self.samples.get(&number.val).is_some_and(|it| it.or_nan() >= 0.0);
                let is_rising = self.frame().chunk.code[end].is_rising_loop();
                let wanted = if is_count && is_rising { Range::SMALL.from(0) } else { Range::SMALL };
                *number = self.whole(*number, wanted, Doubt::Whole).unwrap_or(*number);
            }
            self.scapegoat = None;
        }
        if numbers.iter().all(|number| number.range().is_some()) {
            return Ok(numbers);
        }
        Ok(numbers.map(|number| {
            let number = self.ordered(number);
            Typed::number(self.float(number), Form::ORDERED)
        }))
    }

    /// Whether a loop has a round for this value.
    fn is_within(&mut self, value: Val, end: Val, step: Typed) -> Val {
        let sign = self.constant(step).map(|it| it.or_nan() > 0.0);
        match sign.or(step.range().and_then(|it| (it.least >= 0 || it.most <= 0).then_some(it.least >= 0))) {
            Some(true) => self.compare(Comparison::Less, value, end),
            Some(false) => self.compare(Comparison::Less, end, value),
            None => {
                let zero = self.ir.constant(self.ir.type_of(step.val), 0);
                let rises = self.compare(Comparison::Less, zero, step.val);
                let (low, high) = (self.select(rises, value, end), self.select(rises, end, value));
                self.compare(Comparison::Less, low, high)
            }
        }
    }

    /// Gives whether there is a round to run.
    pub fn start_loop(&mut self, variable: Operand, last: usize) -> Done<Val> {
        let numbers @ [begin, end, step] = self.loop_numbers(variable, last)?;
        let zero = self.ir.constant(self.ir.type_of(step.val), 0);
        if self.constant(step).is_none_or(|it| it.or_nan() == 0.0) {
            let moves = self.compare(Comparison::NotEqual, step.val, zero);
            self.guard(moves, Doubt::Compilable);
        }
        for (register, number) in (variable..).zip(numbers) {
            self.assign(register, number)?;
        }
        Ok(self.is_within(begin.val, end.val, step))
    }

    /// Gives whether there is another round.
    pub fn next_round(&mut self, variable: Operand) -> Done<Val> {
        let [value, end, step] = self.loop_numbers(variable, self.frame().at)?;
        let sum = self.binary(Binary::Add, value.val, step.val);
        let next = match (value.range(), end.range(), step.range()) {
            // If there is another round, the variable has not passed the end.
            (Some(value), Some(end), Some(step)) => {
                let least = if step.least >= 0 { value.least } else { value.least.min(end.least) };
                Typed::whole(
                    sum,
                    Range { least, most: if step.most <= 0 { value.most } else { value.most.max(end.most) } },
                )
            }
            _ => self.ordered(Typed::number(sum, Form::ANY_FLOAT)),
        };
        self.ensure_fuel();
        self.burn_fuel();
        self.assign(variable, next)?;
        Ok(self.is_within(next.val, end.val, step))
    }

    /// Moves a `foreach` over an array or numbered children on. It jumps to `with_item` or `without`.
    pub fn next_item(&mut self, data: Operand, has_key: bool, with_item: usize, without: usize) -> Done {
        let holder = self.locate(data);
        let is_array = self.is_array(holder);
        let is_named = self
            .sample(holder)
            .is_some_and(|it| it.as_node().is_some_and(|it| it.shape_id() != Shape::NUMBERED));
        if is_named || self.sample_is(holder, Kinds::STORAGE) {
            return Err(Stop::CallOut);
        }
        let (branch, offset) = match is_array {
            true => (self.branch(holder, Kinds::ARRAY, Doubt::Array)?, self.layout.array_length),
            false => (self.node(holder)?, self.layout.node_length),
        };
        match is_array {
            true if has_key => self.guard_field(branch, self.layout.array_keys, 0, Doubt::Compilable),
            true => {}
            false => self.guard_field(branch, self.layout.node_shape, Shape::NUMBERED, Doubt::Compilable),
        }
        let position = self.number(data + 1)?;
        let position = self.whole(position, Range::COUNT, Doubt::Compilable).ok_or(Stop::CallOut)?;
        let is_round = with_item <= self.frame().at;
        if is_round {
            self.ensure_fuel();
        }
        let length = self.field(branch, offset);
        let has_item = self.compare(Comparison::Below, position.val, length);
        self.fork(has_item, false, |it| {
            if is_round {
                it.burn_fuel();
            }
            it.go(without);
        });
        self.state.facts.push((super::state::Fact::IsBelow(position.val, length), length));
        let item = match is_array {
            true => self.fetch(Location::Element { array: branch, index: position.val }),
            false => {
                let child = self.fetch(Location::Field { node: branch, position: position.val });
                self.guard_kinds(child, Kinds::DATA, Doubt::Compilable);
                Typed { kinds: Kinds::DATA, ..child }
            }
        };
        if is_round {
            self.burn_fuel();
        }
        // The item comes first, since nothing keeps it alive while another register lets go of something.
        let next = Typed::whole(self.with(Binary::Add, position.val, 1), Range::COUNT);
        for (register, value) in [(data + 3, item), (data + 2, position), (data + 1, next)] {
            self.store(self.frame().place(register).into(), value, Count::Lent);
        }
        self.go(with_item);
        Ok(())
    }

    pub fn end_items(&mut self, data: Operand) {
        let zero = self.literal(&Value::ZERO);
        (data..data + 4)
            .rev()
            .for_each(|register| self.store(self.frame().place(register).into(), zero, Count::Lent));
    }
}
