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
use crate::execute::jit::frames::{Call, Level};
use crate::execute::jit::ir::{Binary, Comparison, End, Function, Operation, Type, Val};
use crate::execute::jit::regions::{Start, address_of};
use crate::execute::jit::{helpers, layout};
use std::rc::Rc;

/// What a parameter is to be.
#[derive(Clone, Copy)]
pub enum Passed {
    /// A copy, or data.
    Value(Typed),
    Reference(Location),
}

/// Whether compiled code can make a parameter of it without a helper.
fn is_simple(passed: &Option<Passed>) -> bool {
    matches!(
        passed,
        Some(Passed::Value(_) | Passed::Reference(Location::Place(Place::Global(_) | Place::Register(_))))
    )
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

    /// It passes the last `count` of the site's arguments.
    pub fn call_function(
        &mut self,
        site: &Site,
        count: usize,
        function: &Rc<Chunk>,
        this: Option<Typed>,
    ) -> Done {
        let mut arguments = Vec::new();
        for (position, argument) in site.last_arguments(count).iter().enumerate() {
            arguments.push(self.passed(argument, function, position)?);
        }
        if let Some(all) = arguments.iter().copied().collect::<Option<Vec<_>>>()
            && self.can_inline(function)
        {
            return self.inline(function, &all, this);
        }
        // An inlined function's frame can be pushed later only if its parameters are all in their slots.
        let has_references =
            self.frames[1..].iter().any(|frame| frame.references.iter().any(Option::is_some));
        let (is_inlined, result) = (self.frames.len() > 1, self.plain_result(site));
        let needs_frame = !arguments.iter().all(is_simple) || (site.usage.wants_value() && result.is_none());
        if has_references || (is_inlined && needs_frame) || site.arguments.len() > u32::BITS as usize {
            return Err(Stop::CallOut);
        }
        let base = self.frame().base + self.frame().chunk.registers;
        let level = self.with(Binary::Add, Function::LEVEL, size_of::<Level>() as u64);
        let top = self.with(Binary::Add, Function::REGISTERS, 8 * (base + function.registers) as u64);
        for (end, limit) in [(level, layout::LEVEL_LIMIT), (top, layout::SLOT_LIMIT)] {
            let limit = self.load(at(Function::VM, limit));
            let fits = self.compare(Comparison::Below, end, limit);
            self.guard_for(fits, Cause::Interpreter);
        }
        self.ensure_fuel();
        self.pass(site, &arguments, base + function.first_parameter);
        self.burn_fuel();
        let rest = function.initial_values.iter().zip(function.first_parameter..function.first_local);
        for (initial, register) in rest.skip(arguments.len()) {
            let value =
                this.filter(|_| function.this == Some(register)).unwrap_or_else(|| self.literal(initial));
            self.fill(base + register, value);
        }
        self.write_out_all(Self::outlives_instruction);
        let (outcome, calls) = self.enter(function, count, base, level);
        self.forget_data();
        for (argument, passed) in site.last_arguments(count).iter().zip(arguments) {
            if let (ArgumentKind::Name(path), None | Some(Passed::Reference(_))) = (&argument.kind, passed)
                && path.root >= 0
                && path.segments.is_empty()
            {
                self.forget_variable(path.root);
            }
        }
        match self.plain_result(site) {
            _ if !site.usage.wants_value() => self.release(Typed::bits(outcome, Kinds::DATA)),
            Some(place) => self.take_result(site, place, outcome, calls),
            None if is_inlined => {
                // The call was given the very variable that takes its value.
                self.plan.not_inlined.insert(address_of(&self.frame().chunk));
                self.plan.is_outdated = true;
            }
            None => {
                let site = self.address(site);
                self.call_out(helpers::deliver, site, outcome);
            }
        }
        Ok(())
    }

    /// Fills a free slot.
    fn fill(&mut self, register: Operand, value: Typed) {
        let stored = self.storable(value);
        self.retain(value);
        self.save(at(Function::REGISTERS, 8 * register), stored);
    }

    fn pass(&mut self, site: &Site, arguments: &[Option<Passed>], first: Operand) {
        let kept = site.arguments.len() - arguments.len();
        let others = (kept..)
            .zip(arguments)
            .fold(0, |mask, (position, it)| mask | u64::from(!is_simple(it)) << position);
        if others != 0 {
            self.write_out_all(|_, _| true);
            let distance = u64::from((first - self.frame().chunk.registers - kept as Operand) as u32);
            let arguments = [Function::LEVEL, self.address(site), self.word(distance << 32 | others)];
            self.attempt(helpers::pass, &arguments);
        }
        for (register, passed) in (first..).zip(arguments) {
            let value = match *passed {
                Some(Passed::Reference(Location::Place(Place::Global(slot)))) => {
                    self.literal(&Value::reference(slot))
                }
                Some(Passed::Reference(Location::Place(Place::Register(variable)))) => {
                    let distance = self.binary(Binary::Subtract, Function::REGISTERS, self.origin);
                    let base = self.with(Binary::ShiftRight, distance, 3);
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

    /// Runs a function whose parameters have been filled. Gives what it returns, and the address of its note of the call.
    fn enter(&mut self, function: &Rc<Chunk>, passed: usize, base: Operand, level: Val) -> (Val, Val) {
        let mut calls = Rc::new(self.inlined_calls());
        Rc::make_mut(&mut calls).0.push(Call {
            at: self.frame().at as u32,
            function: Rc::downgrade(function),
            passed,
        });
        let (note, region) = (self.address(Rc::as_ptr(&calls)), self.regions.of(function, Start::Function));
        self.kept.calls.push(calls);
        self.save(at(level, 0), note);
        let entry = self.address(region.entry.as_ptr());
        let (code, registers) =
            (self.load(at(entry, 0)), self.with(Binary::Add, Function::REGISTERS, 8 * base as u64));
        self.note_call();
        let outcome = self.lending_fuel(|it| it.emit(Type::Word, Operation::Enter(code, [registers, level])));
        self.pass_on_leaving(outcome);
        (outcome, note)
    }

    /// The register that takes a site's value, if storing there needs no guard.
    fn plain_result(&self, site: &Site) -> Option<Place> {
        let (frame, place) = (self.frame(), self.frame().place(site.result));
        let is_own = site.result >= frame.chunk.first_parameter
            && frame
                .references
                .get((site.result - frame.chunk.first_parameter) as usize)
                .is_none_or(Option::is_none);
        let is_temporary = site.result >= frame.chunk.first_temporary;
        (is_temporary || (is_own && self.state.get(place).kinds.is_within(Kinds::SCALAR))).then_some(place)
    }

    /// `outcome` is what a function has returned, with a count of its own.
    fn take_result(&mut self, site: &Site, place: Place, outcome: Val, calls: Val) {
        let is_usual = self.test(outcome, Comparison::Below, tags::NOTHING);
        let value = self.unless(is_usual, outcome, |it| {
            if site.usage == Usage::Value {
                let is_branch = it.is_of(Typed::bits(outcome, Kinds::DATA), Kinds::BRANCH);
                it.rarely(is_branch, true, |it| {
                    let left = it.call(helpers::deliver_branch, &[Function::LEVEL, calls, outcome]);
                    it.end(End::Return(left));
                });
            }
            let (is_nothing, empty) =
                (it.test(outcome, Comparison::Equal, tags::NOTHING), it.word(Value::EMPTY.bits()));
            it.select(is_nothing, empty, outcome)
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
