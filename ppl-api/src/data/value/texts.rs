//! A value that is a text: a short one in its own bits, a longer one on the heap.

use super::{PAYLOAD, QUOTED, SHORT, Value, View};
use crate::data::text::HeapText;
use ppl_plugin_common::memory::OutOfMemory;
use ppl_plugin_common::text::{exact_number, parse_bool};
use std::mem::ManuallyDrop;

const SHORT_BYTES: usize = 6;
/// Where the payload starts among the value's bytes.
const SHORT_START: usize = if cfg!(target_endian = "little") { 0 } else { 2 };

impl Value {
    pub const NODE_LABEL: Self =
        Self::from_bits(SHORT | u64::from_ne_bytes(*b"Node\0\0\0\0") >> (8 * SHORT_START));

    #[inline]
    pub fn text(text: &str) -> Self {
        Self::plain(text).unwrap_or_else(|| HeapText::new(text).into())
    }

    /// The same, unless that would take an allocation.
    #[inline]
    pub fn plain(text: &str) -> Option<Self> {
        match (exact_number(text), text) {
            (Some(number), _) => Some(Self::number(number)),
            (_, "true" | "false") => Some(Self::bool(text == "true")),
            _ => Self::short(text),
        }
    }

    /// A text with the quote mark.
    pub fn quoted(text: &str) -> Self {
        if text.is_empty() {
            return Self::EMPTY;
        }
        let short = Self::short(text).filter(|_| exact_number(text).is_none());
        let mut value = short.unwrap_or_else(|| HeapText::new(text).into());
        value.0 |= QUOTED;
        value
    }

    /// A text from outside, which may be of any length.
    #[inline]
    pub fn checked_text(text: &str, quoted: bool) -> Result<Self, OutOfMemory> {
        if text.len() > 1024 {
            ppl_plugin_common::memory::reserve(text.len())?;
        }
        Ok(if quoted { Self::quoted(text) } else { Self::text(text) })
    }

    #[inline]
    fn short(text: &str) -> Option<Self> {
        if text.len() > SHORT_BYTES {
            return None;
        }
        let (mut packed, mut has_zero) = (0_u64, false);
        for byte in text.bytes().rev() {
            (packed, has_zero) = (packed << 8 | u64::from(byte), has_zero | (byte == 0));
        }
        let may_be_boolean = text.len() >= 4 && matches!(packed as u8 | 0x20, b't' | b'f');
        let fits = !has_zero && (!may_be_boolean || parse_bool(text).is_none());
        fits.then(|| Self::from_bits(SHORT | packed.to_le() >> (8 * SHORT_START)))
    }

    /// The same text without the quote mark.
    #[inline]
    pub fn unquoted(self) -> Self {
        if self.is_quoted() { self.without_mark() } else { self }
    }

    /// The same for a plain value, which takes no call: a short text spells no number or boolean.
    #[inline(always)]
    pub fn plain_unquoted(mut self) -> Self {
        if !self.is_number() && self.is_short() {
            self.0 &= !QUOTED;
        }
        self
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

    /// The text, unless it is a number or a boolean.
    #[inline(always)]
    pub fn as_str(&self) -> Option<&str> {
        // SAFETY: a heap text lives as long as this value. A short one is the UTF-8 that `short`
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
    pub(super) fn heap_text(&self) -> Option<ManuallyDrop<HeapText>> {
        // SAFETY: the pointer came from `into_raw`, and `ManuallyDrop` leaves the reference with `self`.
        self.is_heap_text().then(|| ManuallyDrop::new(unsafe { HeapText::from_raw(self.pointer()) }))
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
}
