//! Reading and assigning whatever holds a value: a variable, a register, an element or a field.

use super::emit::at;
use super::kinds::{Form, Kinds, Range, Typed};
use super::state::{Fact, Known, Place};
use super::{Done, Location, Stop, Translator};
use crate::compile::Operand;
use crate::data::{Value, tags};
use crate::execute::jit::analysis::is_used_as_number;
use crate::execute::jit::doubt::Doubt;
use crate::execute::jit::ir::{Address, Binary, Comparison, Function, Operation, Type, Unary, Val, Width};
use crate::execute::jit::{helpers, layout};

/// Whether a value that is stored comes with a count for its new place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Count {
    Lent,
    Given,
}

/// A location that has been found to take an assignment.
#[derive(Clone, Copy)]
pub struct Target {
    pub location: Location,
    /// For an element or a field: what it holds.
    old: Option<Typed>,
}

impl From<Place> for Target {
    fn from(place: Place) -> Self {
        Self { location: Location::Place(place), old: None }
    }
}

impl Translator<'_> {
    pub fn locate(&mut self, operand: Operand) -> Location {
        self.locate_in(self.frames.len() - 1, operand)
    }

    pub fn locate_in(&mut self, frame: usize, operand: Operand) -> Location {
        let (frame, globals) = (&self.frames[frame], self.vm.runtime.stack.globals());
        if operand < 0 && !globals.is_variable(operand) {
            return Location::Value(self.literal(&globals[operand]));
        }
        let reference = usize::try_from(operand - frame.chunk.first_parameter)
            .ok()
            .and_then(|it| *frame.references.get(it)?);
        reference.unwrap_or(Location::Place(if operand < 0 {
            Place::Global(operand)
        } else {
            frame.place(operand)
        }))
    }

    pub fn address_of(&mut self, location: Location) -> Address {
        match location {
            Location::Place(Place::Result) => at(Function::VM, layout::LAST_RESULT),
            Location::Place(Place::Global(slot)) => at(self.origin, 8 * slot),
            Location::Place(Place::Register(register)) => at(Function::REGISTERS, 8 * register),
            Location::Place(Place::Referent(parameter)) => {
                at(self.remember(Fact::Referent(parameter), |it| it.follow(parameter)), 0)
            }
            Location::Element { array, index } => self.element_address(array, index),
            Location::Field { node, position } => self.field_address(node, position),
            Location::Value(_) => unreachable!("a value is neither loaded nor assigned"),
        }
    }

    fn follow(&mut self, parameter: Operand) -> Val {
        let held = Typed::bits(self.load(at(Function::REGISTERS, 8 * parameter)), Kinds::ANY);
        let slot = self.unary(Unary::LowerHalf, held.val);
        let distance = self.with(Binary::ShiftLeft, slot, 3);
        let variable = self.binary(Binary::Add, self.origin, distance);
        let (own, is_reference) = (
            self.with(Binary::Add, Function::REGISTERS, 8 * parameter as u64),
            self.is_of(held, Kinds::REFERENCE),
        );
        let address = self.select(is_reference, variable, own);
        let tag = self.with(Binary::ShiftRight, held.val, 48);
        let is_no_link = self.test(tag, Comparison::NotEqual, tags::LINK >> 48);
        self.unless(is_no_link, address, |it| it.attempt(helpers::linked, &[held.val]))
    }

    /// What is known of a location without reading it.
    pub fn known(&self, location: Location) -> Known {
        match location {
            Location::Place(place) => self.state.get(place),
            Location::Value(value) => Known::holding(value, false),
            Location::Element { .. } => Known::of_kinds(Kinds::SCALAR),
            Location::Field { .. } => Known::of_kinds(Kinds::ENTRY - Kinds::UNSET),
        }
    }

    fn cache(&mut self, location: Location, value: Typed) -> Typed {
        if let Some(sample) = self.sample(location) {
            self.samples.insert(value.val, sample);
        }
        if let Location::Place(place) = location {
            self.state
                .set(place, Known { maker: self.state.get(place).maker, ..Known::holding(value, false) });
        }
        value
    }

    /// Whatever is there.
    pub fn fetch(&mut self, location: Location) -> Typed {
        self.note_read(location);
        self.peek(location)
    }

    /// The same for a look at its kind, which is no reason to keep it at hand in a loop.
    pub fn peek(&mut self, location: Location) -> Typed {
        let known = self.known(location);
        known.typed().unwrap_or_else(|| {
            let address = self.address_of(location);
            let bits = self.load(address);
            self.cache(location, Typed::bits(bits, known.kinds))
        })
    }

    /// A global that is a constant or does not exist most likely stays so. Guards that, and gives what it holds.
    pub fn pin(&mut self, location: Location, wanted: Kinds) -> Option<Value> {
        const LONGEST: usize = 256;
        let Location::Place(place @ Place::Global(slot)) = location else { return None };
        let (live, known) = (&self.vm.runtime.stack[slot], self.state.get(place));
        let is_short = live.without_constant().as_str().is_none_or(|text| text.len() <= LONGEST);
        if !(Kinds::of(live) & known.kinds).meets(wanted) || !is_short || self.doubts(Doubt::Usual) {
            return None;
        }
        let (held, pinned) = (self.fetch(location), self.literal(live));
        let is_same = self.compare(Comparison::Equal, held.val, pinned.val);
        self.guard(is_same, Doubt::Usual);
        self.state.set(place, Known { maker: known.maker, ..Known::holding(pinned, false) });
        Some(live.clone())
    }

    /// The location of what an operand reads as: that of a constant's value, or of a word that names nothing.
    pub fn source(&mut self, operand: Operand) -> Done<Location> {
        let location = self.locate(operand);
        let may_be_word = operand < 0 && !self.vm.runtime.switches.may_be_strict;
        if may_be_word && self.pin(location, Kinds::UNSET).is_some() {
            let word = self.vm.runtime.stack.globals().name(operand);
            return match &*word.as_text() {
                "getresult" => Ok(Location::Place(Place::Result)),
                "empty" => Ok(Location::Value(self.literal(&Value::EMPTY))),
                "funcname" | "instancename" | "argc" => Err(Stop::CallOut),
                _ => Ok(Location::Value(self.literal(word))),
            };
        }
        Ok(location)
    }

    /// The value at a location, or that of the constant there, which must be of these kinds.
    pub fn read(&mut self, location: Location, wanted: Kinds) -> Done<Typed> {
        let value = match self.pin(location, Kinds::CONSTANT) {
            Some(constant) => self.literal(constant.without_constant()),
            None => self.fetch(location),
        };
        if !value.kinds.meets(Kinds::CONSTANT) {
            return self.require(value, wanted, Doubt::Compilable);
        }
        if !self.doubts(Doubt::Usual)
            && value.kinds.meets(wanted)
            && !self.sample_is(location, Kinds::CONSTANT)
        {
            return self.require(value, wanted, Doubt::Usual);
        }
        let is_constant = self.is_of(value, Kinds::CONSTANT);
        let inner = |it: &mut Self| {
            let pointer = it.pointer(value.val);
            it.load(at(pointer, 0))
        };
        let bits = self.either(is_constant, inner, |_| value.val);
        self.require(
            Typed::bits(bits, (value.kinds | Kinds::SCALAR) - Kinds::CONSTANT),
            wanted,
            Doubt::Compilable,
        )
    }

    pub fn scalar(&mut self, operand: Operand) -> Done<Typed> {
        self.source(operand).and_then(|location| self.read(location, Kinds::SCALAR))
    }

    /// The scalar that is to be stored in an operand. It is read as a number if that is what it is for.
    pub fn scalar_for(&mut self, location: Location, to: Operand) -> Done<Typed> {
        let (known, frame) = (self.known(location), self.frame());
        let is_likely = known.value.is_none() && is_used_as_number(&frame.chunk, frame.at, to);
        if is_likely && let Some(number) = self.plain_number(location) {
            return Ok(number);
        }
        self.read(location, Kinds::SCALAR)
    }

    /// Guards that a location holds a number other than NaN, unless that is unlikely.
    pub fn plain_number(&mut self, location: Location) -> Option<Typed> {
        let known = self.known(location);
        let is_sure = known.kinds == Kinds::NUMBER;
        let is_likely =
            known.kinds.meets(Kinds::NUMBER) && !self.sample_is(location, Kinds::CONSTANT | Kinds::TEXT);
        if !is_sure && (!is_likely || self.doubts(Doubt::Usual)) {
            return None;
        }
        self.note_read(location);
        let float = match known.typed() {
            Some(value) if value.form != Form::Bits => return Some(value),
            Some(value) => self.float(value),
            None => {
                let address = self.address_of(location);
                self.emit(Type::Float, Operation::Load(Width::Whole, address))
            }
        };
        if !is_sure {
            // Any other kind of value is a NaN.
            let is_number = self.compare(Comparison::Ordered, float, float);
            self.guard(is_number, Doubt::Usual);
        }
        let number = Typed::number(float, Form::Float { may_be_nan: is_sure });
        match known.value {
            Some((old, _)) => self.refine(old, number),
            None => _ = self.cache(location, number),
        }
        Some(number)
    }

    /// The number that a location holds or spells.
    pub fn number_at(&mut self, location: Location) -> Done<Typed> {
        if let Some(number) = self.plain_number(location) {
            return Ok(number);
        }
        let value = self.read(location, Kinds::SCALAR)?;
        if value.form != Form::Bits {
            return Ok(value);
        }
        let is_number = self.is_of(value, Kinds::NUMBER);
        let bits = self.unless(is_number, value.val, |it| it.attempt(helpers::spelled_number, &[value.val]));
        Ok(Typed::number(self.unary(Unary::AsFloat, bits), Form::ANY_FLOAT))
    }

    pub fn number(&mut self, operand: Operand) -> Done<Typed> {
        self.source(operand).and_then(|location| self.number_at(location))
    }

    /// A whole number, which has yet to be compared with a length.
    pub fn index_at(&mut self, location: Location) -> Done<Val> {
        let number = self.number_at(location)?;
        let wanted = number.range().unwrap_or(Range::SMALL);
        Ok(self.whole(number, wanted, Doubt::Compilable).ok_or(Stop::CallOut)?.val)
    }

    pub fn index(&mut self, operand: Operand) -> Done<Val> {
        self.source(operand).and_then(|location| self.index_at(location))
    }

    pub fn target_of(&mut self, operand: Operand) -> Done<Target> {
        self.target_in(self.frames.len() - 1, operand)
    }

    pub fn target_in(&mut self, frame: usize, operand: Operand) -> Done<Target> {
        if operand >= self.frames[frame].chunk.first_temporary {
            return Ok(self.frames[frame].place(operand).into());
        }
        let location = self.locate_in(frame, operand);
        self.target(location)
    }

    /// Guards that a variable, element or field can be assigned. After it, storing cannot fail.
    pub fn target(&mut self, location: Location) -> Done<Target> {
        let place = match location {
            Location::Value(_) => return Err(Stop::CallOut),
            Location::Place(place) => place,
            _ => {
                let old = self.peek(location);
                // Writing pending texts out would cost more than this guard, in all the code that stores only numbers.
                let risks_texts = self.endangered(Kinds::TEXT, None).next().is_some();
                let is_likely_plain =
                    !self.doubts(Doubt::Overwritten) && !self.sample_is(location, Kinds::TEXT);
                let old = match risks_texts && is_likely_plain {
                    true => self.require(old, Kinds::PLAIN, Doubt::Overwritten)?,
                    false => self.require(old, Kinds::SCALAR, Doubt::Compilable)?,
                };
                return Ok(Target { location, old: Some(old) });
            }
        };
        self.note_write(place);
        // Finding the address may take a guard.
        self.address_of(location);
        if !self.state.get(place).kinds.is_within(Kinds::SCALAR) {
            let old = self.peek(location);
            self.require(old, Kinds::SCALAR, Doubt::Compilable)?;
        }
        Ok(place.into())
    }

    pub fn assign(&mut self, operand: Operand, value: Typed) -> Done {
        self.target_of(operand).map(|target| self.store(target, value, Count::Lent))
    }

    pub fn store(&mut self, Target { location, old }: Target, value: Typed, count: Count) {
        let known = self.known(location);
        let has_count = count == Count::Given && value.kinds.meets(Kinds::COUNTED);
        if let Location::Place(place @ Place::Register(register)) = location
            && register >= self.frames[0].chunk.first_temporary
            && known.has_plain_slot()
            && !has_count
        {
            return self.state.set(place, Known::holding(value, true));
        }
        let owns = !known.is_pending && known.kinds.meets(Kinds::COUNTED);
        let old =
            old.or_else(|| owns.then(|| self.peek(location))).filter(|old| old.kinds.meets(Kinds::COUNTED));
        if let Some(old) = old {
            self.secure(old.kinds, Some(value.val));
        }
        if count == Count::Lent {
            self.retain(value);
        }
        let (address, stored) = (self.address_of(location), self.storable(value));
        self.save(address, stored);
        old.into_iter().for_each(|old| self.release(old));

        let is_referent = |place| matches!(place, Place::Referent(_));
        match location {
            Location::Place(Place::Result | Place::Register(_)) => {}
            Location::Place(Place::Referent(_)) => {
                self.state.blur(value.kinds, |place| is_referent(place) || matches!(place, Place::Global(_)))
            }
            _ => self.state.blur(value.kinds, is_referent),
        }
        if let Location::Place(place) = location {
            self.state.set(place, Known { maker: known.maker, ..Known::holding(value, false) });
        }
    }

    /// The pending values, still needed after this instruction, that freeing a value of these kinds could free.
    fn endangered(&self, freed: Kinds, except: Option<Val>) -> impl Iterator<Item = Place> {
        let at_risk = if (freed & Kinds::COUNTED) == Kinds::TEXT { Kinds::TEXT } else { Kinds::COUNTED };
        let is_at_risk = move |known: &Known| {
            let is_own = |(value, _)| Some(value) == except || self.ir.bits_of(value).is_some();
            known.is_pending && known.kinds.meets(at_risk) && !known.value.is_some_and(is_own)
        };
        self.state
            .places()
            .filter(move |(place, known)| is_at_risk(known) && self.outlives_instruction(*place))
            .map(|it| it.0)
    }

    /// Writes out what must not depend on a value of these kinds.
    pub fn secure(&mut self, freed: Kinds, except: Option<Val>) {
        self.endangered(freed, except)
            .collect::<Vec<_>>()
            .into_iter()
            .for_each(|place| self.write_out(place));
    }

    /// Puts a pending value in its slot.
    pub fn write_out(&mut self, place: Place) {
        let known = self.state.get(place);
        let Some(value) = known.typed().filter(|_| known.is_pending) else { return };
        self.retain(value);
        let (address, stored) = (self.address_of(Location::Place(place)), self.storable(value));
        self.save(address, stored);
        self.state.set(place, Known { is_pending: false, ..known });
    }

    /// Leaves a register's slot plain, and forgets it.
    pub fn clear(&mut self, place: Place) {
        if !self.state.get(place).has_plain_slot() {
            let (old, zero) = (self.peek(Location::Place(place)), self.word(0));
            let address = self.address_of(Location::Place(place));
            self.save(address, zero);
            self.release(old);
        }
        self.state.revise(|own, _| own != place);
    }
}
