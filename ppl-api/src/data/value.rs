//! A value in eight bytes: a double, or a NaN whose bits say what else it is.
//!
//! Arithmetic on anything but numbers then gives NaN by itself, so the vm tests only the result, and an
//! array takes half the memory that an enum would. All the pointer work is in this file.

use super::text::{Header, HeapText};
use super::{Array, Link, Node, Storage};
use ppl_plugin_sdk::memory::OutOfMemory;
use ppl_plugin_sdk::text::{exact_number, parse_bool};
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::rc::Rc;

/// Where a variable lives: globals below zero, the call stack from zero up.
pub type Slot = i32;

const PAYLOAD: u64 = (1 << 48) - 1;
/// Set in the tag of a text that was written as a string literal.
const QUOTED: u64 = 1 << 48;

// The order matters: each class of values below is one comparison.
const BOOL: u64 = 0xFFF1 << 48;
const SHORT: u64 = 0xFFF2 << 48;
const NOTHING: u64 = 0xFFF4 << 48;
const UNSET: u64 = 0xFFF5 << 48;
const REFERENCE: u64 = 0xFFF6 << 48;
const TEXT: u64 = 0xFFF8 << 48;
const CONSTANT: u64 = 0xFFFA << 48;
const LINK: u64 = 0xFFFB << 48;
const ARRAY: u64 = 0xFFFC << 48;
const STORAGE: u64 = 0xFFFD << 48;
const NODE: u64 = 0xFFFE << 48;

const SHORT_BYTES: usize = 6;
/// Where the payload starts among the value's bytes.
const SHORT_START: usize = if cfg!(target_endian = "little") { 0 } else { 2 };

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
    pub fn text(text: &str) -> Self {
        match (exact_number(text), text) {
            (Some(number), _) => Self::number(number),
            (_, "true" | "false") => Self::bool(text == "true"),
            _ => Self::plain_text(text),
        }
    }

    /// A text with the quote mark.
    pub fn quoted(text: &str) -> Self {
        if text.is_empty() {
            return Self::EMPTY;
        }
        let mut value =
            if exact_number(text).is_some() { HeapText::new(text).into() } else { Self::plain_text(text) };
        value.0 |= QUOTED;
        value
    }

    /// A text from outside, which may be of any length.
    #[inline]
    pub fn checked_text(text: &str, quoted: bool) -> Result<Self, OutOfMemory> {
        if text.len() > 1024 {
            ppl_plugin_sdk::memory::reserve(text.len())?;
        }
        Ok(if quoted { Self::quoted(text) } else { Self::text(text) })
    }

    #[inline]
    fn plain_text(text: &str) -> Self {
        if text.len() > SHORT_BYTES || text.bytes().any(|byte| byte == 0) || parse_bool(text).is_some() {
            return HeapText::new(text).into();
        }
        let packed = text.bytes().rfold(0, |packed, byte| packed << 8 | u64::from(byte));
        Self::from_bits(SHORT | packed.to_le() >> (8 * SHORT_START))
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

    /// The same text without the quote mark.
    #[inline]
    pub fn unquoted(self) -> Self {
        if self.is_quoted() { self.without_mark() } else { self }
    }

    fn without_mark(mut self) -> Self {
        if let View::Text(text) = self.view()
            && (exact_number(text).is_some() || matches!(text, "true" | "false"))
        {
            return Self::text(text);
        }
        self.0 &= !QUOTED;
        self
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

    /// The text, unless it is a number or a boolean.
    #[inline(always)]
    pub fn as_str(&self) -> Option<&str> {
        // SAFETY: a heap text lives as long as this value. A short one is the UTF-8 that `plain_text`
        // copied, padded with zeros.
        unsafe {
            if !self.is_short() {
                return self.heap_text().map(|text| &*std::ptr::from_ref(text.as_str()));
            }
            let length = 8 - ((self.0 & PAYLOAD) << (8 * SHORT_START)).to_le().leading_zeros() as usize / 8;
            let bytes = std::slice::from_raw_parts((&raw const self.0).cast::<u8>().add(SHORT_START), length);
            Some(std::str::from_utf8_unchecked(bytes))
        }
    }

    #[inline(always)]
    fn heap_text(&self) -> Option<ManuallyDrop<HeapText>> {
        // SAFETY: the pointer came from `into_raw`, and `ManuallyDrop` leaves the reference with `self`.
        self.is_heap_text().then(|| ManuallyDrop::new(unsafe { HeapText::from_raw(self.pointer()) }))
    }

    #[inline(always)]
    pub fn as_reference(&self) -> Option<Slot> {
        (self.tag() == REFERENCE).then_some(self.0 as Slot)
    }

    /// How many characters it has as text.
    #[inline]
    pub fn characters(&self) -> usize {
        const NOT_ASCII: u64 = 0x8080_8080_8080;
        match (self.heap_text(), self.as_str()) {
            (Some(text), _) => text.characters(),
            (None, Some(short)) if self.0 & NOT_ASCII == 0 => short.len(),
            _ => self.counted_characters(),
        }
    }

    #[inline(never)]
    fn counted_characters(&self) -> usize {
        self.as_text().chars().count()
    }

    /// The byte at which a character of its text starts.
    pub fn byte_offset(&self, character: usize) -> usize {
        if let Some(text) = self.heap_text() {
            return text.byte_offset(character);
        }
        let text = self.as_text();
        text.char_indices().nth(character).map_or(text.len(), |(at, _)| at)
    }

    /// Its text followed by `suffix`, in time that on average depends on `suffix` alone.
    pub fn extended(&self, suffix: &str) -> Result<Self, OutOfMemory> {
        /// Any longer text is no number, boolean or short text.
        const AMBIGUOUS: usize = 24;
        let head = self.as_text();
        let length = head.len() + suffix.len();
        if length <= AMBIGUOUS {
            let mut bytes = [0; AMBIGUOUS];
            bytes[..head.len()].copy_from_slice(head.as_bytes());
            bytes[head.len()..length].copy_from_slice(suffix.as_bytes());
            // SAFETY: two `str`s in a row are UTF-8.
            return Ok(Self::text(unsafe { std::str::from_utf8_unchecked(&bytes[..length]) }));
        }
        match self.heap_text() {
            Some(text) => text.extended(suffix),
            None => HeapText::joined(&head, self.characters(), suffix, false),
        }
        .map(Self::from)
    }

    /// A clone of a branch, which calls nothing.
    #[inline(always)]
    pub fn share_branch(&self) -> Option<Self> {
        // SAFETY: the tag says which type the counted pointer has.
        unsafe {
            match self.tag() {
                ARRAY => Rc::increment_strong_count(self.pointer::<Array>()),
                STORAGE => Rc::increment_strong_count(self.pointer::<Storage>()),
                NODE => Rc::increment_strong_count(self.pointer::<Node>()),
                _ => return None,
            }
        }
        Some(Self::from_bits(self.0))
    }

    /// Becomes zero if that frees nothing and calls nothing, and gives whether it did.
    #[inline(always)]
    pub fn clear_if_shared(&mut self) -> bool {
        /// # Safety
        /// The pointer must be an `Rc`'s, whose count the caller gives up if this gives true.
        #[inline(always)]
        unsafe fn let_go<T>(pointer: *const T) -> bool {
            // SAFETY: the caller vouches for the pointer.
            let object = ManuallyDrop::new(unsafe { Rc::from_raw(pointer) });
            (Rc::strong_count(&object) > 1).then(|| drop(ManuallyDrop::into_inner(object))).is_some()
        }
        // SAFETY: the tag says which type the counted pointer has, and the bits are overwritten below.
        let is_cleared = self.0 < TEXT
            || unsafe {
                match self.tag() {
                    ARRAY => let_go(self.pointer::<Array>()),
                    STORAGE => let_go(self.pointer::<Storage>()),
                    NODE => let_go(self.pointer::<Node>()),
                    _ => false,
                }
            };
        if is_cleared {
            self.0 = 0;
        }
        is_cleared
    }

    /// A clone that is quick for a text.
    #[inline(always)]
    pub fn clone_scalar(&self) -> Self {
        let Some(text) = self.heap_text() else { return self.clone() };
        std::mem::forget(HeapText::clone(&text));
        Self::from_bits(self.0)
    }

    /// Adds one to the count of a heap value. It takes the bits, so that a caller's value can stay in a register.
    #[inline(never)]
    fn retain(bits: u64) {
        let value = ManuallyDrop::new(Self::from_bits(bits));
        if let Some(text) = value.heap_text() {
            return std::mem::forget(HeapText::clone(&text));
        }
        // SAFETY: the tag says which type the counted pointer has.
        unsafe {
            match value.tag() {
                CONSTANT => Rc::increment_strong_count(value.pointer::<Value>()),
                LINK => Rc::increment_strong_count(value.pointer::<Link>()),
                ARRAY => Rc::increment_strong_count(value.pointer::<Array>()),
                STORAGE => Rc::increment_strong_count(value.pointer::<Storage>()),
                _ => Rc::increment_strong_count(value.pointer::<Node>()),
            }
        }
    }

    #[inline(never)]
    fn release(bits: u64) {
        let value = ManuallyDrop::new(Self::from_bits(bits));
        // SAFETY: the tag says which type the counted pointer has, and its owner is being dropped.
        unsafe {
            match value.tag() {
                CONSTANT => Rc::decrement_strong_count(value.pointer::<Value>()),
                LINK => Rc::decrement_strong_count(value.pointer::<Link>()),
                ARRAY => Rc::decrement_strong_count(value.pointer::<Array>()),
                STORAGE => Rc::decrement_strong_count(value.pointer::<Storage>()),
                NODE => Rc::decrement_strong_count(value.pointer::<Node>()),
                _ => drop(HeapText::from_raw(value.pointer::<Header>())),
            }
        }
    }
}

macro_rules! boxed_kinds {
    ($($type:ident, $tag:ident, $borrow:ident $(, $share:ident)?;)*) => {$(
        impl Value {
            #[inline(always)]
            pub fn $borrow(&self) -> Option<&$type> {
                let address = self.0 ^ $tag;
                // SAFETY: this tag is made only with a counted pointer to this type.
                (address >> 48 == 0).then(|| unsafe { &*std::ptr::with_exposed_provenance(address as usize) })
            }

            $(
                #[inline]
                pub fn $share(&self) -> Option<Rc<$type>> {
                    // SAFETY: as above, and the `Rc` gets a count of its own.
                    (self.tag() == $tag).then(|| unsafe {
                        Rc::increment_strong_count(self.pointer::<$type>());
                        Rc::from_raw(self.pointer())
                    })
                }
            )?
        }
    )*};
}

boxed_kinds! {
    Value, CONSTANT, as_constant;
    Link, LINK, as_link;
    Array, ARRAY, as_array, to_array;
    Storage, STORAGE, as_storage, to_storage;
    Node, NODE, as_node, to_node;
}

macro_rules! from_counted {
    ($($type:ident: $tag:ident),*) => {$(
        impl From<Rc<$type>> for Value {
            #[inline]
            fn from(object: Rc<$type>) -> Self {
                Self::boxed($tag, Rc::into_raw(object))
            }
        }
    )*};
}

from_counted!(Link: LINK, Array: ARRAY, Storage: STORAGE, Node: NODE);

impl From<HeapText> for Value {
    #[inline]
    fn from(text: HeapText) -> Self {
        Self::boxed(TEXT, text.into_raw())
    }
}

impl Default for Value {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Self {
        if self.0 >= TEXT {
            Self::retain(self.0);
        }
        Self::from_bits(self.0)
    }
}

impl Drop for Value {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0 >= TEXT {
            Self::release(self.0);
        }
    }
}
