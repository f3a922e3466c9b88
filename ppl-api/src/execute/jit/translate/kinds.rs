//! The types that translation tracks: what a value may be, and in which form the machine holds it.

use crate::data::{Value, tags};
use crate::execute::jit::ir::{Type, Val};
use std::ops::{BitAnd, BitOr, Sub};

/// A set of the kinds of value. The bits are in the order of the tags.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Kinds(u16);

/// The first bits of each kind.
const STARTS: [u64; 12] = {
    use tags::*;
    [0, BOOL, SHORT, NOTHING, UNSET, REFERENCE, TEXT, CONSTANT, LINK, ARRAY, STORAGE, NODE]
};

impl Kinds {
    pub const NONE: Self = Self(0);
    pub const NUMBER: Self = Self(1);
    pub const BOOL: Self = Self(1 << 1);
    pub const SHORT: Self = Self(1 << 2);
    pub const NOTHING: Self = Self(1 << 3);
    pub const UNSET: Self = Self(1 << 4);
    pub const REFERENCE: Self = Self(1 << 5);
    /// A text on the heap.
    pub const TEXT: Self = Self(1 << 6);
    pub const CONSTANT: Self = Self(1 << 7);
    pub const ARRAY: Self = Self(1 << 9);
    pub const STORAGE: Self = Self(1 << 10);
    pub const NODE: Self = Self(1 << 11);

    pub const ANY: Self = Self((1 << STARTS.len()) - 1);
    pub const PLAIN: Self = Self(Self::UNSET.0 - 1);
    pub const COUNTED: Self = Self(Self::ANY.0 & !(Self::TEXT.0 - 1));
    pub const SCALAR: Self = Self(Self::PLAIN.0 | Self::TEXT.0);
    pub const BRANCH: Self = Self(Self::ANY.0 & !(Self::ARRAY.0 - 1));
    /// What a temporary may hold.
    pub const DATA: Self = Self(Self::SCALAR.0 | Self::BRANCH.0);
    /// What a variable that is no reference may hold.
    pub const ENTRY: Self = Self(Self::DATA.0 | Self::UNSET.0 | Self::CONSTANT.0);

    pub fn of(value: &Value) -> Self {
        Self(1 << (STARTS.partition_point(|&start| start <= value.bits()) - 1))
    }

    pub fn is_within(self, other: Self) -> bool {
        self - other == Self::NONE
    }

    pub fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    /// The first run of bits that tells these kinds from the other `possible` ones: its kinds, where it starts unless
    /// nothing is before it, and where it ends unless nothing is after it.
    pub fn first_run(self, possible: Self) -> (Self, Option<u64>, Option<u64>) {
        let (wanted, unwanted) = ((self & possible).0, (possible - self).0);
        let first = wanted.trailing_zeros() as usize;
        let end = Some(unwanted >> first << first)
            .filter(|&later| later != 0)
            .map(|it| it.trailing_zeros() as usize);
        let run = Self(wanted & end.map_or(u16::MAX, |end| (1 << end) - 1));
        (run, (unwanted & ((1 << first) - 1) != 0).then(|| STARTS[first]), end.map(|end| STARTS[end]))
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Kinds {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Kinds {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// The least and the most that a whole number may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Range {
    pub least: i64,
    pub most: i64,
}

impl Range {
    pub const SMALL: Self = Self { least: i32::MIN as i64, most: i32::MAX as i64 };
    /// Within this, doubles and integers compute alike.
    pub const EXACT: Self = Self { least: -1 << 53, most: 1 << 53 };
    /// A length or a position.
    pub const COUNT: Self = Self { least: 0, most: 1 << 48 };

    pub fn from(self, least: i64) -> Self {
        Self { least, ..self }
    }

    pub fn is_within(self, other: Self) -> bool {
        other.least <= self.least && self.most <= other.most
    }

    pub fn union(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), most: self.most.max(other.most) }
    }

    pub fn intersection(self, other: Self) -> Self {
        Self { least: self.least.max(other.least), most: self.most.min(other.most) }
    }

    pub fn magnitude(self) -> i64 {
        self.least.abs().max(self.most.abs())
    }

    /// The next of a few ranges, so that a loop's ranges settle soon.
    pub fn widened(self) -> Self {
        let least =
            [0, Self::SMALL.least].into_iter().find(|&it| it <= self.least).unwrap_or(Self::EXACT.least);
        Self { least, most: if self.most <= Self::SMALL.most { Self::SMALL.most } else { Self::EXACT.most } }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// As in a slot.
    Bits,
    /// A NaN may have any bits, which must not reach a slot.
    Float { may_be_nan: bool },
    /// An integer. The number is never -0.
    Whole(Range),
}

impl Form {
    pub const ANY_FLOAT: Self = Self::Float { may_be_nan: true };
    pub const ORDERED: Self = Self::Float { may_be_nan: false };

    pub fn is_whole(self) -> bool {
        matches!(self, Self::Whole(_))
    }

    pub fn machine_type(self) -> Type {
        if matches!(self, Self::Float { .. }) { Type::Float } else { Type::Word }
    }

    /// The narrowest form that can hold both.
    pub fn union(self, other: Self) -> Self {
        match (self, other) {
            (Self::Whole(a), Self::Whole(b)) => Self::Whole(a.union(b)),
            (Self::Bits, _) | (_, Self::Bits) => Self::Bits,
            _ => Self::Float { may_be_nan: self == Self::ANY_FLOAT || other == Self::ANY_FLOAT },
        }
    }
}

/// A script's value as compiled code has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Typed {
    pub val: Val,
    pub kinds: Kinds,
    pub form: Form,
}

impl Typed {
    pub fn bits(val: Val, kinds: Kinds) -> Self {
        Self { val, kinds, form: Form::Bits }
    }

    pub fn number(val: Val, form: Form) -> Self {
        Self { val, kinds: Kinds::NUMBER, form }
    }

    pub fn whole(val: Val, range: Range) -> Self {
        Self::number(val, Form::Whole(range))
    }

    pub fn range(self) -> Option<Range> {
        if let Form::Whole(range) = self.form { Some(range) } else { None }
    }
}
