//! The heads of loops. What holds at a head depends on the body, so translation assumes the best, and starts again with
//! what it has learnt whenever the end of a round does not fit.

use super::kinds::{Form, Kinds, Range};
use super::merge::{Carried, Meeting, Mould, places_of};
use super::state::{Fact, Known, Loss, Place, State};
use super::{Location, Translator};
use crate::execute::jit::analysis::{Loop, written};
use crate::execute::jit::doubt::{Blame, Doubt};
use crate::execute::jit::ir::{End, Val};
use crate::execute::jit::native::LEFT;
use std::collections::BTreeMap;

/// What earlier passes have learnt about a loop.
#[derive(Default)]
pub struct Lessons {
    /// What rounds leave in places. [`Carried::Same`] stands for any value that they do not change.
    changes: BTreeMap<Place, Mould>,
    /// What is checked and loaded once, before the first round. It is chosen in the first pass.
    hoisted: Option<Vec<Hoisted>>,
    loses: Loss,
    pub makes_calls: bool,
}

#[derive(Clone, Copy)]
struct Hoisted {
    place: Place,
    /// What the first pass left there.
    known: Known,
    is_read: bool,
}

pub struct OpenLoop {
    pub extent: Loop,
    head: Meeting,
    entered: State,
    /// The places that the body uses, and whether it reads each before it assigns to it.
    used: BTreeMap<Place, bool>,
    is_innermost: bool,
}

fn widened(mould: Mould) -> Mould {
    match mould.carried {
        Carried::Varying(Form::Whole(range)) => {
            Mould { carried: Carried::Varying(Form::Whole(range.widened())), ..mould }
        }
        _ => mould,
    }
}

impl Translator<'_> {
    pub fn note_read(&mut self, location: Location) {
        if let (Some(open), Location::Place(place)) = (self.loops.last_mut(), location) {
            open.used.entry(place).or_insert(true);
        }
    }

    pub fn note_write(&mut self, place: Place) {
        self.loops.last_mut().map(|open| open.used.entry(place).or_insert(false));
    }

    /// Whether the code around here calls functions on its usual paths.
    pub fn makes_calls(&self) -> bool {
        self.loops.last().map_or(self.plan.makes_calls, |open| self.plan.loops[&open.extent.end].makes_calls)
    }

    pub fn note_call(&mut self) {
        match self.loops.last().and_then(|open| self.plan.loops.get_mut(&open.extent.end)) {
            Some(lessons) => lessons.makes_calls = true,
            None => self.plan.makes_calls = true,
        }
    }

    pub fn open_loop(&mut self, extent: Loop) {
        self.loops.iter_mut().for_each(|outer| outer.is_innermost = false);
        let is_variable =
            |place| matches!(place, Place::Register(it) if it < self.frame().chunk.first_temporary);
        let variables: Vec<Place> =
            self.state.places().map(|it| it.0).filter(|&place| is_variable(place)).collect();
        variables.into_iter().for_each(|place| self.write_out(place));
        let hoisted = self.plan.loops.entry(extent.end).or_default().hoisted.clone();
        let blame = Blame { at: extent.end, ..self.blame(Doubt::Hoisted) };
        if !self.regions.doubts.contains(&blame) {
            self.scapegoat = Some(blame);
            hoisted.iter().flatten().for_each(|&hoisted| _ = self.hoist(hoisted));
            self.scapegoat = None;
        }
        let mut moulds: BTreeMap<Place, Mould> =
            self.state.places().map(|(place, known)| (place, known.into())).collect();
        // What the body assigns to will vary, and knowing so saves a pass.
        let chunk = self.frame().chunk.clone();
        for operand in chunk.code[extent.head..=extent.end].iter().flat_map(written) {
            let place = if operand < 0 { Place::Global(operand) } else { Place::Register(operand) };
            if let Some(mould @ &mut Mould { carried: Carried::Same(_, form), .. }) = moulds.get_mut(&place) {
                *mould = widened(Mould { carried: Carried::Varying(form), ..*mould });
            }
        }
        let lessons = &self.plan.loops[&extent.end];
        for (&place, &change) in &lessons.changes {
            let mould = moulds.entry(place).or_insert_with(|| self.state.get(place).into());
            let carried =
                if matches!(change.carried, Carried::Same(..)) { mould.carried } else { change.carried };
            *mould = widened(mould.union(Mould { carried, ..change }));
        }
        let loses = lessons.loses;
        let (head, mut entered) = self.new_meeting(moulds.into_iter().collect());
        entered.facts = self.state.facts.iter().copied().filter(|(fact, _)| fact.lost_by() > loses).collect();
        self.go_to_meeting(&head);
        (self.block, self.state) = (head.block, entered.clone());
        self.loops.push(OpenLoop { extent, head, entered, used: BTreeMap::new(), is_innermost: true });
    }

    fn hoist(&mut self, Hoisted { place, known, is_read }: Hoisted) -> Option<()> {
        let location = Location::Place(place);
        if known.kinds.is_within(Kinds::CONSTANT | Kinds::UNSET) {
            return self.pin(location, known.kinds).map(drop);
        }
        let wanted = match known.kinds {
            Kinds::NUMBER | Kinds::ARRAY | Kinds::STORAGE | Kinds::NODE if is_read => known.kinds,
            kinds => [Kinds::PLAIN, Kinds::SCALAR].into_iter().find(|&all| kinds.is_within(all))?,
        };
        // A variable that the loop declares may not exist before it.
        let (before, sample) = (self.state.get(place), self.sample(location));
        let is_likely = match &sample {
            Some(sample) => Kinds::of(sample).meets(wanted),
            None => {
                before.kinds.is_within(wanted) || (known.maker == 0 && !matches!(place, Place::Global(_)))
            }
        };
        if !is_likely
            || (known.maker != 0 && before.kinds.meets(Kinds::UNSET) && !matches!(place, Place::Global(_)))
        {
            return None;
        }
        let value = match wanted {
            Kinds::NUMBER => self.plain_number(location)?,
            _ => {
                let value = if is_read { self.fetch(location) } else { self.peek(location) };
                self.require(value, wanted, Doubt::Hoisted).ok()?
            }
        };
        if let Some((_, Form::Whole(range))) =
            known.value.filter(|_| wanted == Kinds::NUMBER && value.range().is_none())
        {
            let number = sample.map_or(0.0, |it| it.or_nan());
            let seen = Range { least: number as i64, most: number as i64 };
            if (seen.least as f64).to_bits() == number.to_bits() && seen.is_within(Range::EXACT) {
                self.whole(value, range.union(seen).widened(), Doubt::Hoisted);
            }
        }
        if wanted == Kinds::ARRAY {
            self.field(value.val, self.layout.array_length);
            self.field(value.val, self.layout.array_first);
        }
        if let (Place::Global(slot), 1..) = (place, known.maker) {
            self.guard_maker(place, Place::Global(slot + 1), known.maker);
        }
        Some(())
    }

    /// Ends the block by going back to the head of the innermost loop.
    pub fn repeat(&mut self) {
        let Some(open) = self.loops.pop() else { return };
        self.forget_dead(open.extent.head);
        let lessons = self.plan.loops.entry(open.extent.end).or_default();
        let mut fits = true;
        for place in places_of([&open.entered, &self.state].into_iter()) {
            let assumed = open
                .head
                .moulds
                .iter()
                .find(|it| it.0 == place)
                .map_or(open.entered.get(place).into(), |it| it.1);
            let met = assumed.union(self.state.get(place).into());
            if met != assumed {
                // A value whose form has merely widened must be carried in that form.
                let carried = match (met.carried, assumed.carried) {
                    (Carried::Same(_, form), Carried::Same(_, old)) if form != old => Carried::Varying(form),
                    (carried, _) => carried,
                };
                lessons.changes.insert(place, Mould { carried, ..met });
                fits = false;
            }
        }
        let is_lost = |fact: &&(Fact, Val)| !self.state.facts.contains(fact);
        if let Some(loss) = open.entered.facts.iter().filter(is_lost).map(|it| it.0.lost_by()).max() {
            (lessons.loses, fits) = (lessons.loses.max(loss), false);
        }
        if lessons.hoisted.is_none() {
            let used = open.used.iter().filter(|(place, _)| open.is_innermost && **place != Place::Result);
            let hoisted: Vec<_> = used
                .map(|(&place, &is_read)| Hoisted { place, known: self.state.get(place), is_read })
                .collect();
            if !hoisted.is_empty() {
                lessons.changes.clear();
                fits = false;
            }
            lessons.hoisted = Some(hoisted);
        }
        self.plan.is_outdated |= !fits;
        if fits {
            self.go_to_meeting(&open.head);
        } else {
            let left = self.word(LEFT);
            self.end(End::Return(left));
        }
        self.loops.push(open);
    }
}
