//! The commands that add to arrays and nodes, take from them, and ask about them.

use super::emit::at;
use super::kinds::{Kinds, Range, Typed};
use super::state::{Loss, Place};
use super::variables::{Count, Target};
use super::{Done, Location, Stop, Translator};
use crate::compile::{ArgumentKind, Instruction, Operand, Path, Segment, Site};
use crate::data::{Shape, Value, tags};
use crate::execute::jit::doubt::Doubt;
use crate::execute::jit::helpers;
use crate::execute::jit::ir::{Binary, Comparison, Val};

impl Translator<'_> {
    /// The array without keys that a site's first argument names, and where the site's value goes.
    fn array_and_result(&mut self, site: &Site) -> Done<(Val, Target)> {
        let location = self.named_by(&site.arguments[0].kind)?;
        let array = self.branch(location, Kinds::ARRAY, Doubt::Compilable)?;
        self.guard_field(array, self.layout.array_keys, 0, Doubt::Compilable);
        match if site.usage.wants_value() { self.target_of(site.result)? } else { Place::Result.into() } {
            target @ Target { location: Location::Place(place), .. }
                if !matches!(place, Place::Referent(_)) =>
            {
                Ok((array, target))
            }
            // It may be an element of this very array.
            _ => Err(Stop::CallOut),
        }
    }

    /// Gives the new length.
    fn change_length(&mut self, array: Val, by: i64) -> Val {
        let pointer = self.pointer(array);
        self.state.lose(Loss::Extents);
        self.increase(at(pointer, self.layout.array_used), by);
        self.increase(at(pointer, self.layout.array_length), by)
    }

    pub fn push(&mut self, site: &Site) -> Done {
        let value = self.argument(&site.arguments[1]).and_then(|it| self.read(it, Kinds::SCALAR))?;
        let ((array, target), value) = (self.array_and_result(site)?, self.unquoted(value));
        let (used, capacity) =
            (self.field(array, self.layout.array_used), self.field(array, self.layout.array_capacity));
        let has_room = self.compare(Comparison::Below, used, capacity);
        self.rarely(has_room, false, |it| _ = it.attempt(helpers::make_room, &[array]));
        let (length, first) = (self.change_length(array, 1), self.field(array, self.layout.array_first));
        let (past, stored) = (self.indexed(first, length), self.storable(value));
        self.retain(value);
        self.save(at(past.base, past.offset - 8), stored);
        self.store(target, Typed::whole(length, Range::COUNT), Count::Lent);
        Ok(())
    }

    pub fn pop(&mut self, site: &Site) -> Done {
        let (array, target) = self.array_and_result(site)?;
        let length = self.field(array, self.layout.array_length);
        let index = self.with(Binary::Subtract, length, 1);
        let last = self.fetch(Location::Element { array, index });
        if !self.doubts(Doubt::Usual) && !self.sample_is(Location::Element { array, index }, Kinds::TEXT) {
            let plain = self.require(last, Kinds::PLAIN, Doubt::Usual)?;
            let value = self.unquoted(plain);
            self.change_length(array, -1);
            self.store(target, value, Count::Lent);
            return Ok(());
        }
        let value = self.unquoted(last);
        self.retain(value);
        self.change_length(array, -1);
        self.secure(Kinds::TEXT, None);
        self.release(last);
        self.store(target, value, Count::Given);
        Ok(())
    }

    /// The node that holds the child that a site's first argument names, and the child's segment.
    fn parent_and_child<'s>(&mut self, site: &'s Site) -> Done<(Val, &'s Segment)> {
        let path = site.arguments[0].kind.path().ok_or(Stop::CallOut)?;
        let (last, above) = path.segments.split_last().ok_or(Stop::CallOut)?;
        let parent = self.descend(path.root, above)?;
        Ok((self.node(parent)?, last))
    }

    pub fn add_child(&mut self, instruction: &Instruction, site: &Site, is_node: bool) -> Done {
        let child = match site.arguments[0].kind {
            ArgumentKind::Element { index, .. } => self.scalar(index)?,
            _ => self.literal(&if is_node { Value::UNSET } else { Value::EMPTY }),
        };
        let arguments = [self.parent_and_child(site)?.0, self.address(instruction), self.bits(child)];
        self.attempt(helpers::add_child, &arguments);
        self.state.lose(Loss::Extents);
        Ok(())
    }

    fn has_key(&mut self, site: &Site, path: &Path, index: Operand) -> Done {
        let holder = self.walk(path)?;
        if self.sample_is(holder, Kinds::ARRAY) {
            return Err(Stop::CallOut);
        }
        let (node, key) = (self.node(holder)?, self.scalar(index)?);
        let key = self.bits(key);
        let found = self.attempt(helpers::has_key, &[node, key]);
        self.assign(site.result, Typed::bits(found, Kinds::BOOL))
    }

    pub fn has_child(&mut self, site: &Site) -> Done {
        if let ArgumentKind::Element { array, index } = &site.arguments[0].kind {
            return self.has_key(site, array, *index);
        }
        let (node, segment) = self.parent_and_child(site)?;
        // The name may also be that of a variable which names a child, or of a function.
        let variable = self.locate(segment.variable.ok_or(Stop::CallOut)?);
        self.pin(variable, Kinds::UNSET).ok_or(Stop::CallOut)?;
        self.guard_field(node, self.layout.node_members, 0, Doubt::Compilable);
        let (shape, length) =
            (self.field(node, self.layout.node_shape), self.field(node, self.layout.node_length));
        let search = |it: &mut Self| {
            let (is_empty, no) = (it.test(length, Comparison::Equal, 0), it.word(tags::BOOL));
            let name = it.address(&segment.name);
            it.unless(is_empty, no, |it| it.call(helpers::has_child, &[node, name]))
        };
        let found = match segment.shape.get() {
            Shape::NONE => search(self),
            known => {
                let is_known = self.test(shape, Comparison::Equal, known);
                let by_length = |it: &mut Self| {
                    let is_there =
                        it.test(length, Comparison::NotBelow, u64::from(segment.position.get()) + 1);
                    it.boolean(is_there).val
                };
                self.either(is_known, by_length, search)
            }
        };
        self.assign(site.result, Typed::bits(found, Kinds::BOOL))
    }
}
