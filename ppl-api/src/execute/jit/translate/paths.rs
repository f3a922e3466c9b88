//! Elements, cells and fields.

use super::emit::at;
use super::kinds::{Kinds, Typed};
use super::state::Fact;
use super::{Done, Location, Stop, Translator};
use crate::compile::{Argument, ArgumentKind, Operand, Path, Segment};
use crate::data::{Shape, Value, tags};
use crate::execute::jit::doubt::Doubt;
use crate::execute::jit::ir::{Address, Binary, Comparison, Val};
use crate::execute::jit::{helpers, layout};
use crate::syntax::Part;

impl Translator<'_> {
    /// A word of what a value points to.
    pub fn field(&mut self, object: Val, offset: i32) -> Val {
        let address = at(self.pointer(object), offset);
        self.remember(Fact::Field(address), |it| it.load(address))
    }

    pub fn guard_field(&mut self, object: Val, offset: i32, expected: u64, doubt: Doubt) {
        let address = at(self.pointer(object), offset);
        self.remember(Fact::FieldIs(address, expected), |it| {
            let word = it.load(address);
            let is_expected = it.test(word, Comparison::Equal, expected);
            it.guard(is_expected, doubt);
            address.base
        });
    }

    /// A negative index is past every length.
    fn guard_below(&mut self, index: Val, length: Val, doubt: Doubt) {
        let covers = |fact: &(Fact, Val)| match (fact.0, self.ir.bits_of(index)) {
            (Fact::IsBelow(known, own), Some(index)) => {
                own == length && self.ir.bits_of(known) >= Some(index)
            }
            (known, _) => known == Fact::IsBelow(index, length),
        };
        if !self.state.facts.iter().any(covers) {
            let is_below = self.compare(Comparison::Below, index, length);
            self.guard(is_below, doubt);
            self.state.facts.push((Fact::IsBelow(index, length), length));
        }
    }

    pub fn indexed(&mut self, first: Val, index: Val) -> Address {
        match self.ir.bits_of(index).and_then(|index| i32::try_from(index).ok()?.checked_mul(8)) {
            Some(offset) => at(first, offset),
            None => {
                let sum = self.remember(Fact::Indexed(first, index), |it| {
                    let distance = it.with(Binary::ShiftLeft, index, 3);
                    it.binary(Binary::Add, first, distance)
                });
                at(sum, 0)
            }
        }
    }

    pub fn element_address(&mut self, array: Val, index: Val) -> Address {
        let length = self.field(array, self.layout.array_length);
        self.guard_below(index, length, Doubt::Compilable);
        let first = self.field(array, self.layout.array_first);
        self.indexed(first, index)
    }

    /// The position has been checked. Only a call out can take a child away.
    pub fn field_address(&mut self, node: Val, position: Val) -> Address {
        let first = self.field(node, self.layout.node_first);
        self.indexed(first, position)
    }

    /// The bits of the array, storage or node at a location.
    pub fn branch(&mut self, location: Location, kinds: Kinds, doubt: Doubt) -> Done<Val> {
        let fact = matches!(location, Location::Field { .. })
            .then(|| Fact::Branch(self.address_of(location), kinds));
        if let Some(known) = fact.and_then(|fact| self.state.fact(fact)) {
            return Ok(known);
        }
        let value = self.fetch(location);
        let branch = self.require(value, kinds, doubt)?.val;
        self.state.facts.extend(fact.map(|fact| (fact, branch)));
        Ok(branch)
    }

    pub fn node(&mut self, location: Location) -> Done<Val> {
        self.branch(location, Kinds::NODE, Doubt::Compilable)
    }

    pub fn walk(&mut self, path: &Path) -> Done<Location> {
        self.descend(path.root, &path.segments)
    }

    pub fn descend(&mut self, root: Operand, segments: &[Segment]) -> Done<Location> {
        let root = self.locate(root);
        segments
            .iter()
            .try_fold(root, |parent, segment| self.node(parent).and_then(|node| self.child(node, segment)))
    }

    /// Whether a node's children are likely to be numbered. `None` if nothing tells.
    fn is_numbered(&self, node: Val) -> Option<bool> {
        let sample = self.samples.get(&node).and_then(|it| it.as_node()).filter(|it| it.len() > 0);
        if self.doubts(Doubt::Numbered) {
            Some(false)
        } else {
            sample.map(|it| it.shape_id() == Shape::NUMBERED)
        }
    }

    fn child(&mut self, node: Val, segment: &Segment) -> Done<Location> {
        let shape = segment.shape.get();
        let variable = segment.variable.map(|variable| self.locate(variable));
        match variable {
            _ if segment.may_be_private => Err(Stop::CallOut),
            Some(key) if segment.name.is_nothing() => self.keyed_child(node, key),
            _ if shape != Shape::NONE && !self.doubts(Doubt::Shape) => {
                self.guard_field(node, self.layout.node_shape, shape, Doubt::Shape);
                let position = self.word(segment.position.get().into());
                Ok(self.child_at(node, position))
            }
            None if segment.name.is_number() && self.is_numbered(node) != Some(false) => {
                let number = Location::Value(self.literal(&segment.name));
                self.numbered_child(node, number)
            }
            Some(number)
                if shape == Shape::NONE
                    && self.is_numbered(node).unwrap_or_else(|| self.may_be_number(number)) =>
            {
                self.numbered_child(node, number)
            }
            _ => {
                let sampled = self.samples.get(&node).and_then(|it| it.as_node()?.position(&segment.name));
                let is_named = variable.is_none_or(|it| self.sample(it).is_none());
                let (segment, unset) = (self.address(segment), self.word(tags::UNSET));
                let variable = variable.map(|it| self.peek(it)).map_or(unset, |it| self.bits(it));
                let position = self.attempt(helpers::child_position, &[node, segment, variable]);
                // The children of a map are alike, but one field tells nothing about another.
                if sampled.is_some() || is_named {
                    self.samples.insert(position, sampled.map_or(Value::EMPTY, Value::count));
                }
                Ok(Location::Field { node, position })
            }
        }
    }

    fn may_be_number(&self, location: Location) -> bool {
        let is_missing = matches!(location, Location::Place(super::state::Place::Global(_)))
            && self.sample(location).is_none();
        !is_missing
            && self.known(location).kinds.meets(Kinds::NUMBER)
            && !self.sample_is(location, Kinds::ANY - Kinds::NUMBER - Kinds::CONSTANT)
    }

    /// A shape may have more names than the node has values.
    fn child_at(&mut self, node: Val, position: Val) -> Location {
        let length = self.field(node, self.layout.node_length);
        self.guard_below(position, length, Doubt::Compilable);
        Location::Field { node, position }
    }

    fn numbered_child(&mut self, node: Val, number: Location) -> Done<Location> {
        self.guard_field(node, self.layout.node_shape, Shape::NUMBERED, Doubt::Numbered);
        // A name is a number only as that prints, so no text is read as one.
        let name = match self.plain_number(number) {
            Some(name) => name,
            None => self.read(number, Kinds::NUMBER)?,
        };
        let position = self.index_at(Location::Value(name))?;
        Ok(self.child_at(node, position))
    }

    fn keyed_child(&mut self, node: Val, key: Location) -> Done<Location> {
        if self.is_numbered(node).unwrap_or_else(|| self.may_be_number(key)) {
            return self.numbered_child(node, key);
        }
        let key = self.read(key, Kinds::SCALAR)?;
        let key = self.bits(key);
        Ok(Location::Field { node, position: self.attempt(helpers::key_position, &[node, key]) })
    }

    /// Whether a location that holds an array or a node is taken to hold an array.
    pub fn is_array(&self, location: Location) -> bool {
        let known = self.known(location).kinds;
        match (known.meets(Kinds::ARRAY), known.meets(Kinds::NODE)) {
            (true, true) => !self.sample_is(location, Kinds::NODE) && !self.doubts(Doubt::Array),
            (is_array, _) => is_array,
        }
    }

    /// An array's element, or the child of a node that an index names.
    pub fn element(&mut self, path: &Path, index: Operand) -> Done<Location> {
        let holder = self.walk(path)?;
        match path.part {
            Part::Plain if !self.is_array(holder) => {
                let (node, key) = (self.node(holder)?, self.source(index)?);
                self.keyed_child(node, key)
            }
            Part::Key => Err(Stop::CallOut),
            part => {
                let doubt = if part == Part::Plain { Doubt::Array } else { Doubt::Compilable };
                Ok(Location::Element {
                    array: self.branch(holder, Kinds::ARRAY, doubt)?,
                    index: self.index(index)?,
                })
            }
        }
    }

    /// A cell of a storage of two dimensions.
    pub fn cell(&mut self, storage: Operand, row: Operand, column: Operand) -> Done<Location> {
        let storage = self.locate(storage);
        let (storage, row) = (self.branch(storage, Kinds::STORAGE, Doubt::Compilable)?, self.index(row)?);
        let (count, rows) =
            (self.field(storage, layout::STORAGE_ROW_COUNT), self.field(storage, layout::STORAGE_ROWS));
        self.guard_below(row, count, Doubt::Compilable);
        // These point to an `Rc`'s counts, which its value follows.
        let Address { base, offset } = self.indexed(rows, row);
        let counts = self.load(at(base, offset - layout::COUNT));
        let pointer = self.with(Binary::Subtract, counts, i64::from(layout::COUNT) as u64);
        let array = self.with(Binary::Or, pointer, tags::ARRAY);
        self.state.facts.push((Fact::Pointer(array), pointer));
        Ok(Location::Element { array, index: self.index(column)? })
    }

    /// The variable, field or element that an argument names, or else its value.
    pub fn named_by(&mut self, argument: &ArgumentKind) -> Done<Location> {
        match argument {
            ArgumentKind::Name(path) => self.walk(path),
            ArgumentKind::Element { array, index } => self.element(array, *index),
            ArgumentKind::Given(value) => Ok(Location::Value(self.literal(value))),
            ArgumentKind::Computed(temporary) | ArgumentKind::List { array: temporary, .. } => {
                let location = self.locate(*temporary);
                Ok(Location::Value(self.fetch(location)))
            }
            ArgumentKind::Omitted => Err(Stop::CallOut),
        }
    }

    /// Where the value of an argument is, for a command or a library.
    pub fn argument(&mut self, argument: &Argument) -> Done<Location> {
        if let Some(snapshot) = argument.snapshot {
            let location = self.locate(snapshot);
            return self.read(location, Kinds::SCALAR - Kinds::NOTHING).map(Location::Value);
        }
        let location = self.named_by(&argument.kind)?;
        Ok(match argument.bare_word() {
            Some(word) if self.pin(location, Kinds::UNSET).is_some() => Location::Value(self.literal(word)),
            _ => location,
        })
    }

    /// The value at a location, where a branch stays one.
    pub fn data(&mut self, location: Location) -> Done<Typed> {
        match self.likely(location, &[Kinds::ARRAY, Kinds::NODE]).filter(|_| !self.doubts(Doubt::Usual)) {
            Some(kind) => Ok(Typed::bits(self.branch(location, kind, Doubt::Usual)?, kind)),
            None => self.read(location, Kinds::DATA),
        }
    }
}
