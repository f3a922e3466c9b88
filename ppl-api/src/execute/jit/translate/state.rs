//! What translation knows at a point of the code.
//!
//! Variables of the outer frame and globals are written to their slots at once, and their values are only remembered.
//! Temporaries and the registers of inlined functions are *pending* until something needs them in their slots: a call
//! out, or an exit. A pending value has no count of its own, so it is written out before anything that could free it.

use super::kinds::{Form, Kinds, Typed};
use crate::compile::Operand;
use crate::data::Slot;
use crate::execute::jit::ir::{Address, Val};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    /// What `getresult` gives.
    Result,
    Global(Slot),
    /// What a parameter of the outer frame refers to, or else that parameter. Two of these may be one place, or a global.
    Referent(Operand),
    /// By its distance from register 0 of the outer frame.
    Register(Operand),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Known {
    pub kinds: Kinds,
    pub value: Option<(Val, Form)>,
    /// The slot holds some plain value instead.
    pub is_pending: bool,
    /// Unless this is 0: the variable does not exist, or this declaration in a loop has made it.
    pub maker: u32,
}

impl Known {
    pub fn of_kinds(kinds: Kinds) -> Self {
        Self { kinds, value: None, is_pending: false, maker: 0 }
    }

    pub fn holding(value: Typed, is_pending: bool) -> Self {
        Self { kinds: value.kinds, value: Some((value.val, value.form)), is_pending, maker: 0 }
    }

    pub fn typed(self) -> Option<Typed> {
        self.value.map(|(val, form)| Typed { val, kinds: self.kinds, form })
    }

    /// Whether the slot can be overwritten, or left, as it is.
    pub fn has_plain_slot(self) -> bool {
        self.is_pending || self.kinds.is_within(Kinds::PLAIN)
    }
}

/// Something that has been computed or checked, and need not be again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fact {
    /// The address in a value's bits.
    Pointer(Val),
    /// A float with the bits that a slot has for NaN, if it is NaN.
    Storable(Val),
    /// A word in an array, a storage, a node or a text.
    Field(Address),
    /// That word has been found to be this.
    FieldIs(Address, u64),
    /// The address of the value at an index from a first one.
    Indexed(Val, Val),
    IsBelow(Val, Val),
    /// The branch in a node, which no assignment can replace.
    Branch(Address, Kinds),
    /// The address of a [`Place::Referent`].
    Referent(Operand),
}

/// Which facts something undoes.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loss {
    #[default]
    None,
    /// An array or node may have grown, shrunk or moved.
    Extents,
    All,
}

impl Fact {
    pub fn lost_by(self) -> Loss {
        if matches!(self, Self::Pointer(_) | Self::Storable(_)) { Loss::All } else { Loss::Extents }
    }
}

#[derive(Clone)]
pub struct State {
    /// In the order of the places. Of any other, what [`State::get`] gives is known.
    places: Vec<(Place, Known)>,
    pub facts: Vec<(Fact, Val)>,
    /// The steps left in this batch. The vm has them only during a call.
    pub fuel: Val,
}

impl State {
    pub fn new(fuel: Val) -> Self {
        Self { places: Vec::new(), facts: Vec::new(), fuel }
    }

    pub fn get(&self, place: Place) -> Known {
        match (self.places.binary_search_by_key(&place, |it| it.0), place) {
            (Ok(at), _) => self.places[at].1,
            (_, Place::Register(_)) => Known::of_kinds(Kinds::PLAIN),
            (_, Place::Result) => Known::of_kinds(Kinds::SCALAR),
            _ => Known::of_kinds(Kinds::ENTRY),
        }
    }

    pub fn set(&mut self, place: Place, known: Known) {
        match self.places.binary_search_by_key(&place, |it| it.0) {
            Ok(at) => self.places[at].1 = known,
            Err(at) => self.places.insert(at, (place, known)),
        }
    }

    pub fn places(&self) -> impl Iterator<Item = (Place, Known)> {
        self.places.iter().copied()
    }

    /// Lets `change` work on each place, and forgets those for which it gives false.
    pub fn revise(&mut self, mut change: impl FnMut(Place, &mut Known) -> bool) {
        self.places.retain_mut(|(place, known)| change(*place, known));
    }

    /// Records what a guard has shown of a value, for every place that holds it.
    pub fn refine(&mut self, old: Val, new: Typed) {
        for (_, known) in self.places.iter_mut().filter(|(_, it)| it.value.is_some_and(|it| it.0 == old)) {
            (known.kinds, known.value) = (new.kinds, Some((new.val, new.form)));
        }
    }

    /// After a value of these kinds was assigned to something that may be any of the places that `may_be_same` picks.
    pub fn blur(&mut self, kinds: Kinds, may_be_same: impl Fn(Place) -> bool) {
        for (_, known) in
            self.places.iter_mut().filter(|it| may_be_same(it.0) && it.1.kinds.meets(Kinds::SCALAR))
        {
            (known.kinds, known.value) = (known.kinds | kinds, None);
        }
    }

    pub fn fact(&self, fact: Fact) -> Option<Val> {
        self.facts.iter().rfind(|it| it.0 == fact).map(|it| it.1)
    }

    pub fn lose(&mut self, loss: Loss) {
        self.facts.retain(|(fact, _)| fact.lost_by() > loss);
        if loss > Loss::None {
            // A parameter's element may be gone.
            self.revise(|place, _| !matches!(place, Place::Referent(_)));
        }
    }
}
