//! Guessing from the live data. A sample is what a location holds now, or one like it. It only ever chooses which guard
//! to write.

use super::kinds::Kinds;
use super::state::Place;
use super::{Location, Translator};
use crate::data::{Link, Value};

impl Translator<'_> {
    pub fn sample(&self, location: Location) -> Option<Value> {
        let stack = &self.vm.runtime.stack;
        let child = |branch, position| {
            let (branch, position) = (self.samples.get(&branch)?, self.ir.bits_of(position).unwrap_or(0));
            branch.child_at(usize::try_from(position).ok()?).map(|(_, child)| child)
        };
        let held = self.known(location).value.and_then(|(value, _)| self.samples.get(&value).cloned());
        let live = || match location {
            Location::Place(Place::Global(slot)) => Some(stack[slot].clone()),
            // A temporary has served for many things, but one that a loop is entered with is still the same.
            Location::Place(Place::Register(register)) => {
                let (outer, next) = (&self.frames[0], stack.frame().next as usize);
                let is_same = register < outer.chunk.registers && outer.analysis.is_live(register, next);
                is_same.then(|| stack[stack.frame().slot(register)].clone())
            }
            Location::Place(Place::Referent(parameter)) => {
                let held = &stack[stack.frame().slot(parameter)];
                match (held.as_reference(), held.as_link()) {
                    (Some(slot), _) => Some(stack[slot].clone()),
                    (_, Some(Link::Element { array, index })) => array.get(*index),
                    (_, Some(Link::Field { node, name, .. })) => node.get(name),
                    _ => Some(held.clone()),
                }
            }
            Location::Field { node, position }
                if let (None, Some(sampled)) = (self.ir.bits_of(position), self.samples.get(&position)) =>
            {
                self.samples.get(&node)?.child_at(sampled.as_count()?).map(|(_, child)| child)
            }
            Location::Element { array: branch, index: position }
            | Location::Field { node: branch, position } => child(branch, position),
            Location::Place(Place::Result) | Location::Value(_) => None,
        };
        held.or_else(live)
            .filter(|sample| !sample.is_unset() && self.known(location).kinds.meets(Kinds::of(sample)))
    }

    pub fn sample_is(&self, location: Location, kinds: Kinds) -> bool {
        self.sample(location).is_some_and(|sample| Kinds::of(&sample).meets(kinds))
    }

    /// Which of these kinds a location most likely holds, or `None` if nothing tells.
    pub fn likely(&self, location: Location, among: &[Kinds]) -> Option<Kinds> {
        let known = self.known(location).kinds;
        let sure = among.iter().find(|&&kinds| known.is_within(kinds));
        sure.or_else(|| among.iter().find(|&&kinds| self.sample_is(location, kinds))).copied()
    }
}
