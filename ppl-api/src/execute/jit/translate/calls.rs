//! Calls of script functions that are not inlined, and returns from the outer frame.

use super::emit::at;
use super::kinds::{Kinds, Typed};
use super::state::Place;
use super::variables::Count;
use super::{Done, Location, Stop, Translator};
use crate::compile::{Argument, ArgumentKind, Chunk, Operand, Site, Usage};
use crate::data::{DispatchKey, Value, tags};
use crate::execute::jit::analysis::is_used_as_branch;
use crate::execute::jit::doubt::Doubt;
use crate::execute::jit::exits::Cause;
use crate::execute::jit::ir::{Binary, Comparison, End, Function, Operation, Type, Val, Width};
use crate::execute::jit::regions::Start;
use crate::execute::jit::{helpers, layout};
use std::rc::Rc;

/// What a parameter is to be.
#[derive(Clone, Copy)]
pub enum Passed {
    /// A copy, or data.
    Value(Typed),
    Reference(Location),
}

impl Translator<'_> {
    /// Guards that a method is that of its receiver, and gives the receiver.
    pub fn receiver(&mut self, site: &Site, key: &DispatchKey) -> Done<Typed> {
        let location = self.walk(&site.receiver.as_ref().ok_or(Stop::CallOut)?.0)?;
        let node = self.node(location)?;
        match key {
            DispatchKey::Struct(name) => {
                self.guard_field(node, self.layout.node_struct, name.bits(), Doubt::Compilable);
                self.guard_field(node, self.layout.node_members, 0, Doubt::Compilable);
            }
            DispatchKey::Node(only) => {
                let is_same = self.test(node, Comparison::Equal, tags::NODE | only.as_ptr().addr() as u64);
                self.guard(is_same, Doubt::Compilable);
            }
        }
        self.kept.keys.push(key.clone());
        Ok(Typed::bits(node, Kinds::NODE))
    }

    /// What an argument makes of a function's parameter. `None` if that has not stayed the same.
    pub fn passed(&mut self, argument: &Argument, function: &Chunk, position: usize) -> Done<Option<Passed>> {
        if matches!(argument.kind, ArgumentKind::Omitted) {
            let has_default = function.function().is_some_and(|it| it.parameters[position].default.is_some());
            return Ok(Some(Passed::Value(self.literal(&if has_default {
                Value::NOTHING
            } else {
                Value::EMPTY
            }))));
        }
        let location = self.named_by(&argument.kind)?;
        let known = self.known(location).kinds;
        if let Location::Value(value) = location {
            // A computed branch reads as a text.
            let is_computed = matches!(argument.kind, ArgumentKind::Computed(_));
            return Ok(Some(Passed::Value(if is_computed {
                self.require(value, Kinds::SCALAR, Doubt::Compilable)?
            } else {
                value
            })));
        }
        if let Some(constant) = self.pin(location, Kinds::CONSTANT) {
            return Ok(Some(Passed::Value(self.literal(constant.without_constant()))));
        }
        let classes = [Kinds::SCALAR, Kinds::ARRAY, Kinds::NODE, Kinds::BRANCH];
        if self.doubts(Doubt::Passed) && !classes.iter().any(|&class| known.is_within(class)) {
            return Ok(None);
        }
        let by_use = || {
            if is_used_as_branch(function, function.first_parameter + position as Operand) {
                Kinds::BRANCH
            } else {
                Kinds::SCALAR
            }
        };
        Ok(Some(match self.likely(location, &classes).unwrap_or_else(by_use) {
            class if !known.meets(class) => return Ok(None),
            Kinds::SCALAR => {
                // An element must be there.
                self.address_of(location);
                if !known.is_within(Kinds::SCALAR) {
                    let value = self.peek(location);
                    self.require(value, Kinds::SCALAR, Doubt::Passed)?;
                }
                Passed::Reference(location)
            }
            class => Passed::Value(Typed::bits(self.branch(location, class, Doubt::Passed)?, class & known)),
        }))
    }

    pub fn call_function(&mut self, site: &Site, function: &Rc<Chunk>, this: Option<Typed>) -> Done {
        let mut arguments = Vec::new();
        for (position, argument) in site.arguments.iter().enumerate() {
            arguments.push(self.passed(argument, function, position)?);
        }
        if let Some(all) = arguments.iter().copied().collect::<Option<Vec<_>>>()
            && self.can_inline(function)
        {
            return self.inline(function, &all, this);
        }
        if self.frames.len() > 1 || arguments.len() > u64::BITS as usize {
            return Err(Stop::CallOut);
        }
        let own = self.frames[0].chunk.registers;
        let frame = self.with(Binary::Add, Function::FRAME, layout::FRAME as u64);
        let top = self.with(Binary::Add, Function::REGISTERS, 8 * (own + function.registers) as u64);
        for (end, limit) in [(frame, layout::FRAME_LIMIT), (top, layout::SLOT_LIMIT)] {
            let limit = self.load(at(Function::VM, limit));
            let fits = self.compare(Comparison::Below, end, limit);
            self.guard_for(fits, Cause::Interpreter);
        }
        self.ensure_fuel();
        self.pass(site, &arguments, own + function.first_parameter);
        self.burn_fuel();
        let rest = function.initial_values.iter().zip(function.first_parameter..function.first_temporary);
        for (initial, register) in rest.skip(arguments.len()) {
            let value =
                this.filter(|_| function.this == Some(register)).unwrap_or_else(|| self.literal(initial));
            self.fill(own + register, value);
        }
        self.write_out_all(Self::outlives_instruction);
        let outcome = self.enter(site, function, frame);
        self.forget_data();
        for (argument, passed) in site.arguments.iter().zip(arguments) {
            if let (ArgumentKind::Name(path), None | Some(Passed::Reference(_))) = (&argument.kind, passed)
                && path.root >= 0
                && path.segments.is_empty()
            {
                self.forget_variable(path.root);
            }
        }
        self.take_result(site, outcome);
        Ok(())
    }

    /// Fills a free slot.
    fn fill(&mut self, register: Operand, value: Typed) {
        let stored = self.storable(value);
        self.retain(value);
        self.save(at(Function::REGISTERS, 8 * register), stored);
    }

    fn pass(&mut self, site: &Site, arguments: &[Option<Passed>], first: Operand) {
        let is_simple = |passed: &Option<Passed>| match passed {
            Some(Passed::Reference(Location::Place(place))) => !matches!(place, Place::Referent(_)),
            other => matches!(other, Some(Passed::Value(_))),
        };
        let others =
            (0..).zip(arguments).fold(0, |mask, (position, it)| mask | u64::from(!is_simple(it)) << position);
        if others != 0 {
            self.write_out_all(|_, _| true);
            let arguments = [Function::FRAME, self.address(site), self.word(others)];
            self.attempt(helpers::pass, &arguments);
        }
        for (register, passed) in (first..).zip(arguments).filter(|(_, passed)| is_simple(passed)) {
            let value = match *passed {
                Some(Passed::Reference(Location::Place(Place::Global(slot)))) => {
                    self.literal(&Value::reference(slot))
                }
                Some(Passed::Reference(Location::Place(Place::Register(variable)))) => {
                    let base = self.emit(
                        Type::Word,
                        Operation::Load(Width::Half, at(Function::FRAME, layout::FRAME_BASE)),
                    );
                    Typed::bits(
                        self.with(Binary::Add, base, Value::reference(variable).bits()),
                        Kinds::REFERENCE,
                    )
                }
                Some(Passed::Value(value)) => value,
                _ => continue,
            };
            self.fill(register, value);
        }
    }

    /// Writes the callee's frame and runs it. Its registers have been filled.
    fn enter(&mut self, site: &Site, function: &Rc<Chunk>, frame: Val) -> Val {
        let callee = |offset| at(Function::FRAME, layout::FRAME + offset);
        let counts =
            self.word(
                Rc::as_ptr(function).expose_provenance().wrapping_add_signed(layout::COUNT as isize) as u64
            );
        let base =
            self.emit(Type::Word, Operation::Load(Width::Half, at(Function::FRAME, layout::FRAME_TOP)));
        let (top, next) =
            (self.with(Binary::Add, base, function.registers as u64), self.word(site.next.into()));
        for (address, value) in [
            (callee(layout::FRAME_BASE), base),
            (callee(layout::FRAME_TOP), top),
            (at(Function::FRAME, layout::FRAME_NEXT), next),
        ] {
            self.emit(Type::Word, Operation::Store(Width::Half, address, value));
        }
        self.save(callee(layout::FRAME_CHUNK), counts);
        let (result, passed) =
            (u64::from(site.result as u32) << 32, site.arguments.len() as u64 | (site.usage as u64) << 32);
        for (offset, word) in
            [(layout::FRAME_EXTRA, 0), (layout::FRAME_NEXT, result), (layout::FRAME_PASSED, passed)]
        {
            let word = self.word(word);
            self.save(callee(offset), word);
        }
        self.increase(at(counts, 0), 1);

        let region = self.regions.of(function, Start::Function);
        let entry = self.address(region.entry.as_ptr());
        let (code, registers) = (
            self.load(at(entry, 0)),
            self.with(Binary::Add, Function::REGISTERS, 8 * self.frames[0].chunk.registers as u64),
        );
        self.note_call();
        let outcome = self.lending_fuel(|it| it.emit(Type::Word, Operation::Enter(code, [registers, frame])));
        self.pass_on_leaving(outcome);
        // The epoch is the same, so this is not the last count.
        self.increase(at(counts, 0), -1);
        outcome
    }

    /// `outcome` is what a function has returned, with a count of its own.
    fn take_result(&mut self, site: &Site, outcome: Val) {
        if !site.usage.wants_value() {
            return self.release(Typed::bits(outcome, Kinds::DATA));
        }
        let place = Place::Register(site.result);
        let is_temporary = site.result >= self.frames[0].chunk.first_temporary;
        let is_scalar = site.result >= 0 && self.state.get(place).kinds.is_within(Kinds::SCALAR);
        if !is_temporary && !is_scalar {
            let site = self.address(site);
            self.call_out(helpers::deliver, site, outcome);
            return;
        }
        let is_usual = self.test(outcome, Comparison::Below, tags::NOTHING);
        let value = self.unless(is_usual, outcome, |it| {
            let site = it.address(site);
            let value = it.call(helpers::as_result, &[Function::FRAME, site, outcome]);
            it.pass_on_leaving(value);
            value
        });
        let kinds = if site.usage == Usage::Data { Kinds::DATA } else { Kinds::SCALAR };
        self.store(place.into(), Typed::bits(value, kinds - Kinds::NOTHING), Count::Given);
    }

    /// The scalar that a function returns, which becomes `getresult`.
    pub fn returned(&mut self, from: Operand) -> Done<Typed> {
        let location = self.source(from)?;
        if self.likely(location, &[Kinds::BRANCH]).is_some() {
            return Err(Stop::CallOut);
        }
        self.read(location, Kinds::SCALAR - Kinds::NOTHING)
    }

    /// Returns from the outer frame, and leaves its registers plain.
    pub fn leave_function(&mut self, from: Option<Operand>) {
        let scalar =
            from.filter(|_| !self.doubts(Doubt::Compilable)).and_then(|from| self.returned(from).ok());
        let bits = match (from, scalar) {
            (None, _) => self.word(tags::NOTHING),
            (_, Some(value)) => {
                self.store(Place::Result.into(), value, Count::Lent);
                self.retain(value);
                self.bits(value)
            }
            (Some(_), None) => {
                self.write_out_all(|_, _| true);
                let index = self.word(self.frame().at as u64);
                self.call_out(helpers::returned_data, index, index)
            }
        };
        let chunk = self.frames[0].chunk.clone();
        (chunk.first_parameter..chunk.registers).for_each(|register| self.clear(Place::Register(register)));
        self.save(at(Function::VM, layout::FUEL), self.state.fuel);
        self.end(End::Return(bits));
    }
}
