//! A value in eight bytes: a double, or a NaN whose bits say what else it is.
//!
//! Arithmetic on anything but numbers then gives NaN by itself, so the vm tests only the result, and an
//! array takes half the memory that an enum would. All the pointer work is in this folder.

mod counting;
mod texts;

use super::{Array, Link, Node, Storage};
use std::marker::PhantomData;
use std::rc::Rc;
use tags::*;

/// Where a variable lives: globals below zero, the call stack from zero up.
pub type Slot = i32;

/// The upper 16 bits of a value that is no number.
pub mod tags {
    pub const PAYLOAD: u64 = (1 << 48) - 1;
    /// Set in the tag of a text that was written as a string literal.
    pub const QUOTED: u64 = 1 << 48;

    // The order matters: each class of values below is one comparison.
    pub const BOOL: u64 = 0xFFF1 << 48;
    pub const SHORT: u64 = 0xFFF2 << 48;
    pub const NOTHING: u64 = 0xFFF4 << 48;
    pub const UNSET: u64 = 0xFFF5 << 48;
    pub const REFERENCE: u64 = 0xFFF6 << 48;
    pub const TEXT: u64 = 0xFFF8 << 48;
    pub const CONSTANT: u64 = 0xFFFA << 48;
    pub const LINK: u64 = 0xFFFB << 48;
    pub const ARRAY: u64 = 0xFFFC << 48;
    pub const STORAGE: u64 = 0xFFFD << 48;
    pub const NODE: u64 = 0xFFFE << 48;
}

/// Without the quote mark a text has one form only: a number if it is spelled as one prints, a boolean,
/// short, or on the heap. A short text never spells a number exactly, nor a boolean in any letter case.
#[repr(transparent)]
pub struct Value(u64, PhantomData<Rc<()>>);

#[derive(Clone, Copy)]
pub enum View<'a> {
    Number(f64),
    Bool(bool),
    Text(&'a str),
    /// What a call without a value gives, and what an omitted argument is.
    Nothing,
    /// A variable that does not exist.
    Unset,
    /// A parameter that is the caller's variable.
    Reference(Slot),
    /// A parameter that is the caller's element or field.
    Link(&'a Link),
    Constant(&'a Value),
    Array(&'a Array),
    Storage(&'a Storage),
    Node(&'a Node),
}

impl Value {
    pub const EMPTY: Self = Self::from_bits(SHORT);
    pub const NOTHING: Self = Self::from_bits(NOTHING);
    pub const UNSET: Self = Self::from_bits(UNSET);
    pub const ZERO: Self = Self::from_bits(0);

    #[inline(always)]
    const fn from_bits(bits: u64) -> Self {
        Self(bits, PhantomData)
    }

    #[inline(always)]
    pub fn number(number: f64) -> Self {
        Self::from_bits(if number.is_nan() { 0x7FF8 << 48 } else { number.to_bits() })
    }

    #[inline]
    pub fn count(count: usize) -> Self {
        Self::number(count as f64)
    }

    #[inline(always)]
    pub fn bool(value: bool) -> Self {
        Self::from_bits(BOOL | u64::from(value))
    }

    #[inline(always)]
    pub fn reference(slot: Slot) -> Self {
        Self::from_bits(REFERENCE | u64::from(slot as u32))
    }

    /// A number that is only ever read back by [`Value::bits`].
    #[inline(always)]
    pub fn from_integer_bits(bits: u64) -> Self {
        Self::from_bits(bits & (u64::MAX >> 1))
    }

    pub fn constant(value: Value) -> Self {
        Self::boxed(CONSTANT, Rc::into_raw(Rc::new(value)))
    }

    #[inline]
    fn boxed<T>(tag: u64, pointer: *const T) -> Self {
        let address = pointer.expose_provenance() as u64;
        assert!(address <= PAYLOAD, "an address does not fit in 48 bits");
        Self::from_bits(tag | address)
    }

    #[inline(always)]
    fn pointer<T>(&self) -> *const T {
        std::ptr::with_exposed_provenance((self.0 & PAYLOAD) as usize)
    }

    #[inline(always)]
    fn tag(&self) -> u64 {
        self.0 & !PAYLOAD
    }

    /// The value with these bits, which takes over one count of what they point to.
    ///
    /// # Safety
    /// The bits must be those of a live value. Unless the caller has a count to give, it must not drop the result.
    #[cfg(feature = "jit")]
    #[inline(always)]
    pub unsafe fn from_raw(bits: u64) -> Self {
        Self::from_bits(bits)
    }

    #[cfg(feature = "jit")]
    #[inline(always)]
    pub fn into_raw(self) -> u64 {
        std::mem::ManuallyDrop::new(self).0
    }

    /// Equal bits mean the same value, or the same object.
    #[inline(always)]
    pub fn bits(&self) -> u64 {
        self.0
    }

    /// The number, or NaN for anything else.
    #[inline(always)]
    pub fn or_nan(&self) -> f64 {
        f64::from_bits(self.0)
    }

    #[inline(always)]
    pub fn is_number(&self) -> bool {
        self.0 < BOOL
    }

    /// A value that owns nothing and leads nowhere: it can be copied or overwritten as bits.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        self.0 < UNSET
    }

    /// The same, by the upper half alone, which is one instruction.
    ///
    /// # Safety
    /// `place` must be readable.
    #[inline(always)]
    pub unsafe fn is_plain_at(place: *const Self) -> bool {
        // SAFETY: the caller vouches for the place, and both halves are initialized.
        unsafe {
            place.cast::<u32>().add(cfg!(target_endian = "little").into()).read() < (UNSET >> 32) as u32
        }
    }

    /// Plain, or a text on the heap: what a variable can be assigned.
    #[inline(always)]
    pub fn is_scalar(&self) -> bool {
        self.is_plain() || self.is_heap_text()
    }

    /// An array, a storage or a node.
    #[inline(always)]
    pub fn is_branch(&self) -> bool {
        self.0 >= ARRAY
    }

    #[inline(always)]
    pub fn is_nothing(&self) -> bool {
        self.0 == NOTHING
    }

    #[inline(always)]
    pub fn is_unset(&self) -> bool {
        self.0 == UNSET
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0 == SHORT
    }

    #[inline(always)]
    pub fn is_heap_text(&self) -> bool {
        self.tag() & !QUOTED == TEXT
    }

    #[inline(always)]
    fn is_short(&self) -> bool {
        self.tag() & !QUOTED == SHORT
    }

    #[inline]
    pub fn is_quoted(&self) -> bool {
        self.tag() == SHORT | QUOTED || self.tag() == TEXT | QUOTED
    }

    #[inline(always)]
    pub fn exact_bool(&self) -> Option<bool> {
        (self.tag() == BOOL).then_some(self.0 & 1 == 1)
    }

    /// Whether two scalars are equal, where their bits alone tell.
    #[inline(always)]
    pub fn equal_by_bits(&self, other: &Self) -> Option<bool> {
        if self.is_short() || other.is_short() {
            Some(self.0 | QUOTED == other.0 | QUOTED)
        } else if self.is_plain() && other.is_plain() {
            Some(self.0 == other.0 || self.or_nan() == other.or_nan())
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn view(&self) -> View<'_> {
        if self.is_number() {
            return View::Number(self.or_nan());
        }
        // SAFETY: a tag from `TEXT` up is made only with a counted pointer to that type, which this value
        // keeps alive.
        unsafe {
            match self.tag() {
                BOOL => View::Bool(self.0 & 1 == 1),
                NOTHING => View::Nothing,
                UNSET => View::Unset,
                REFERENCE => View::Reference(self.0 as Slot),
                CONSTANT => View::Constant(&*self.pointer()),
                LINK => View::Link(&*self.pointer()),
                ARRAY => View::Array(&*self.pointer()),
                STORAGE => View::Storage(&*self.pointer()),
                NODE => View::Node(&*self.pointer()),
                _ => View::Text(self.as_str().unwrap_or_default()),
            }
        }
    }

    #[inline(always)]
    pub fn as_reference(&self) -> Option<Slot> {
        (self.tag() == REFERENCE).then_some(self.0 as Slot)
    }
}

impl Default for Value {
    fn default() -> Self {
        Self::EMPTY
    }
}
