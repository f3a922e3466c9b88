//! Where paths meet: what is still known on all of them, and in which form each value is carried in.

use super::Translator;
use super::kinds::{Form, Kinds};
use super::state::{Known, Place, State};
use crate::execute::jit::ir::{BlockId, End, Type, Val};

/// A path that waits, in an open block, for the place that it leads to.
pub struct Arrival {
    pub block: BlockId,
    pub state: State,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Carried {
    /// It is only in its slot.
    Not,
    /// Every path has this very value.
    Same(Val, Form),
    /// It is a parameter of the block.
    Varying(Form),
}

/// What the paths agree on for one place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mould {
    pub kinds: Kinds,
    pub carried: Carried,
    pub is_pending: bool,
    pub maker: u32,
}

impl From<Known> for Mould {
    fn from(Known { kinds, value, is_pending, maker }: Known) -> Self {
        Self {
            kinds,
            carried: value.map_or(Carried::Not, |(value, form)| Carried::Same(value, form)),
            is_pending,
            maker,
        }
    }
}

impl Mould {
    pub fn union(self, other: Self) -> Self {
        use Carried::*;
        let carried = match (self.carried, other.carried) {
            (Not, _) | (_, Not) => Not,
            (Same(a, x), Same(b, y)) if a == b && (x == Form::Bits) == (y == Form::Bits) => {
                Same(a, x.union(y))
            }
            (Same(_, x) | Varying(x), Same(_, y) | Varying(y)) => Varying(x.union(y)),
        };
        let has_plain_slot = |it: Self| it.is_pending || it.kinds.is_within(Kinds::PLAIN);
        let is_pending = (self.is_pending || other.is_pending)
            && carried != Not
            && has_plain_slot(self)
            && has_plain_slot(other);
        // Any declaration may make a variable that does not exist.
        let maker = match (self.kinds, other.kinds) {
            (Kinds::UNSET, _) => other.maker,
            (_, Kinds::UNSET) => self.maker,
            _ if self.maker == other.maker => self.maker,
            _ => 0,
        };
        Self { kinds: self.kinds | other.kinds, carried, is_pending, maker }
    }
}

/// A block that several paths lead to. Its last parameter is the fuel.
pub struct Meeting {
    pub block: BlockId,
    pub moulds: Vec<(Place, Mould)>,
}

pub fn places_of<'a>(states: impl Iterator<Item = &'a State>) -> Vec<Place> {
    let mut places: Vec<Place> = states.flat_map(|state| state.places().map(|it| it.0)).collect();
    places.sort_unstable();
    places.dedup();
    places
}

impl Translator<'_> {
    /// Makes the block, and gives what is known in it apart from facts.
    pub fn new_meeting(&mut self, moulds: Vec<(Place, Mould)>) -> (Meeting, State) {
        let (block, mut state) = (self.ir.new_block(false), State::new(self.state.fuel));
        for &(place, Mould { kinds, carried, is_pending, maker }) in &moulds {
            let value = match carried {
                Carried::Not => None,
                Carried::Same(value, form) => Some((value, form)),
                Carried::Varying(form) => Some((self.ir.new_parameter(block, form.machine_type()), form)),
            };
            state.set(place, Known { kinds, value, is_pending, maker });
        }
        state.fuel = self.ir.new_parameter(block, Type::Word);
        (Meeting { block, moulds }, state)
    }

    /// Ends the block with a jump to a meeting whose moulds fit the state.
    pub fn go_to_meeting(&mut self, meeting: &Meeting) {
        let mut arguments = Vec::new();
        for &(place, mould) in &meeting.moulds {
            if !mould.is_pending {
                self.write_out(place);
            }
            if let (Carried::Varying(form), Some(value)) = (mould.carried, self.state.get(place).typed()) {
                arguments.push(self.convert(value, form));
            }
        }
        arguments.push(self.state.fuel);
        self.end(End::Jump((meeting.block, arguments)));
    }

    pub fn depart(&self) -> Arrival {
        Arrival { block: self.block, state: self.state.clone() }
    }

    /// Goes on where these paths meet. Gives false if there are none.
    pub fn merge(&mut self, mut arrivals: Vec<Arrival>) -> bool {
        if arrivals.len() < 2 {
            return arrivals.pop().map(|only| (self.block, self.state) = (only.block, only.state)).is_some();
        }
        let states = || arrivals.iter().map(|arrival| &arrival.state);
        let mould = |place| states().map(|state| Mould::from(state.get(place))).reduce(Mould::union);
        let moulds =
            places_of(states()).into_iter().filter_map(|place| Some((place, mould(place)?))).collect();
        let (meeting, mut met) = self.new_meeting(moulds);
        met.facts = arrivals[0].state.facts.clone();
        met.facts.retain(|fact| states().skip(1).all(|state| state.facts.contains(fact)));
        for arrival in arrivals {
            (self.block, self.state) = (arrival.block, arrival.state);
            self.go_to_meeting(&meeting);
        }
        (self.block, self.state) = (meeting.block, met);
        true
    }
}
