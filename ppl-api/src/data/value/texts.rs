//! A value that is a text: a short one in its own bits, a longer one on the heap.

use super::{PAYLOAD, QUOTED, SHORT, Value, View};
use crate::data::text::HeapText;
use ppl_plugin_common::memory::OutOfMemory;
use ppl_plugin_common::text::{exact_number, parse_bool};
use std::mem::ManuallyDrop;

const SHORT_BYTES: usize = 6;
const NOT_ASCII: u64 = 0x8080_8080_8080;
/// Where the payload starts among the value's bytes.
const SHORT_START: usize = if cfg!(target_endian = "little") { 0 } else { 2 };

/// The top bit of the first byte that is zero, and perhaps of later ones.
#[inline(always)]
fn zero_bytes(word: u64) -> u64 {
    const ONES: u64 = u64::MAX / 255;
    word.wrapping_sub(ONES) & !word & ONES << 7
}

impl Value {
    pub const NODE_LABEL: Self =
        Self::from_bits(SHORT | u64::from_ne_bytes(*b"Node\0\0\0\0") >> (8 * SHORT_START));

    #[inline]
    pub fn text(text: &str) -> Self {
        Self::plain(text).unwrap_or_else(|| HeapText::new(text).into())
    }

    /// The same, unless that would take an allocation.
    #[inline(always)]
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

    #[inline(always)]
    fn short(text: &str) -> Option<Self> {
        if text.len() > SHORT_BYTES {
            return None;
        }
        // Two reads that may overlap take the bytes without a loop.
        let (bytes, length) = (text.as_bytes(), text.len());
        let packed = match (bytes.first_chunk::<4>(), bytes.last_chunk::<2>(), bytes) {
            (Some(&head), Some(&tail), _) => {
                u64::from(u32::from_le_bytes(head))
                    | u64::from(u16::from_le_bytes(tail)) << (8 * (length - 2))
            }
            (_, Some(&tail), [first, ..]) => {
                u64::from(*first) | u64::from(u16::from_le_bytes(tail)) << (8 * (length - 2))
            }
            _ => bytes.first().map_or(0, |&only| only.into()),
        };
        let has_zero = zero_bytes(packed | u64::MAX << (8 * length)) != 0;
        let may_be_boolean = text.len() >= 4 && matches!(packed as u8 | 0x20, b't' | b'f');
        let fits = !has_zero && (!may_be_boolean || parse_bool(text).is_none());
        fits.then(|| Self::from_bits(SHORT | packed.to_le() >> (8 * SHORT_START)))
    }

    /// The same text without the quote mark.
    #[inline]
    pub fn unquoted(self) -> Self {
        if self.is_quoted() { self.without_mark() } else { self }
    }

    /// The same for a scalar, where that takes no call. The result owns nothing, and lasts as long as this value.
    #[inline(always)]
    pub fn lent_unquoted(&self) -> Option<ManuallyDrop<Self>> {
        // A short text spells no number or boolean.
        match self.0 {
            bits if self.is_number() || !self.is_quoted() => Some(bits),
            bits => self.is_short().then_some(bits & !QUOTED),
        }
        .map(|bits| ManuallyDrop::new(Self::from_bits(bits)))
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
            let bytes = std::slice::from_raw_parts(
                (&raw const self.0).cast::<u8>().add(SHORT_START),
                self.short_length(),
            );
            Some(std::str::from_utf8_unchecked(bytes))
        }
    }

    /// It counts from the low end, since on some processors counting from the other takes many times as long.
    #[inline(always)]
    fn short_length(&self) -> usize {
        zero_bytes(((self.0 & PAYLOAD) << (8 * SHORT_START)).to_le()).trailing_zeros() as usize / 8
    }

    #[inline(always)]
    pub(super) fn heap_text(&self) -> Option<ManuallyDrop<HeapText>> {
        // SAFETY: the pointer came from `into_raw`, and `ManuallyDrop` leaves the reference with `self`.
        self.is_heap_text().then(|| ManuallyDrop::new(unsafe { HeapText::from_raw(self.pointer()) }))
    }

    /// How many characters it has as text.
    #[inline]
    pub fn characters(&self) -> usize {
        match (self.heap_text(), self.as_str()) {
            (Some(text), _) => text.characters(),
            (None, Some(short)) if self.0 & NOT_ASCII == 0 => short.len(),
            _ => self.counted_characters(),
        }
    }

    /// A text that is no number or boolean, and how many characters it has.
    #[inline(always)]
    pub fn counted_str(&self) -> Option<(&str, usize)> {
        if self.0 & (!PAYLOAD & !QUOTED | NOT_ASCII) == SHORT {
            return self.as_str().map(|ascii| (ascii, ascii.len()));
        }
        let text = self.as_str()?;
        Some((text, self.heap_text().map_or_else(|| self.counted_characters(), |long| long.characters())))
    }

    /// The bytes of a text that is all ASCII. It calls nothing.
    #[inline(always)]
    pub fn ascii(&self) -> Option<&[u8]> {
        let bytes = self.as_str()?.as_bytes();
        let is_ascii =
            self.heap_text().map_or(self.0 & NOT_ASCII == 0, |text| text.characters() == bytes.len());
        is_ascii.then_some(bytes)
    }

    /// The text of one ASCII character other than 0.
    #[inline(always)]
    pub fn character(byte: u8) -> Option<Self> {
        match byte {
            b'0'..=b'9' => Some(Self::number((byte - b'0').into())),
            1..128 => Some(Self::from_bits(SHORT | u64::from(byte).to_le() >> (8 * SHORT_START))),
            _ => None,
        }
    }

    /// Whether two texts on the heap are equal, if they are too long to be a number's or a boolean's other spelling and
    /// short enough to compare without a call.
    #[inline(always)]
    pub fn equal_as_words(&self, other: &Self) -> Option<bool> {
        let (a, b) = (self.heap_text()?, other.heap_text()?);
        let (a, b) = (a.as_str().as_bytes(), b.as_str().as_bytes());
        if a.len() != b.len() {
            return (a.len() > SHORT_BYTES || b.len() > SHORT_BYTES).then_some(false);
        }
        let word =
            |text: &[u8], at: usize| text.get(at..)?.first_chunk::<4>().map(|it| u32::from_ne_bytes(*it));
        if !(SHORT_BYTES + 1..=16).contains(&a.len()) {
            return None;
        }
        let differs = |at: usize| Some(word(a, at.min(a.len() - 4))? ^ word(b, at.min(a.len() - 4))?);
        Some(differs(0)? | differs(4)? | differs(8)? | differs(12)? == 0)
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

    /// `count` characters from `start`, or all from there, if the text has so many and they are few or fit the limit.
    #[inline]
    pub fn part(&self, start: usize, count: Option<usize>) -> Option<Self> {
        let (text, characters) = (self.as_text(), self.characters());
        let end = count.map_or(Some(characters), |count| start.checked_add(count))?;
        let byte = |character| if characters == text.len() { character } else { self.byte_offset(character) };
        (start <= end && end <= characters)
            .then(|| Self::checked_text(&text[byte(start)..byte(end)], false).ok())?
    }

    /// The texts of some scalars in a row. It takes time in proportion to all but the first.
    #[inline(always)]
    pub fn joined(parts: &[Self]) -> Result<Self, OutOfMemory> {
        if let [a, b] = parts
            && a.is_short()
            && b.is_short()
            && cfg!(target_endian = "little")
        {
            let both = a.0 & PAYLOAD | (b.0 & PAYLOAD) << (8 * a.short_length());
            // No number starts with a small letter, and no boolean's second byte is other than these.
            let [first, second, ..] = both.to_le_bytes();
            if a.short_length() + b.short_length() <= SHORT_BYTES
                && first.is_ascii_lowercase()
                && !matches!((first, second | 0x20), (b't', b'r') | (b'f', b'a'))
            {
                return Ok(Self::from_bits(SHORT | both));
            }
        }
        Self::joined_by_copying(parts)
    }

    fn joined_by_copying(parts: &[Self]) -> Result<Self, OutOfMemory> {
        const ROOM: usize = 64;
        let (mut bytes, mut length) = ([0; ROOM + size_of::<Self>()], 0);
        for part in parts {
            if part.is_short() && length + SHORT_BYTES < ROOM {
                let own = ((part.0 & PAYLOAD) << (8 * SHORT_START)).to_ne_bytes();
                bytes[length..length + own.len()].copy_from_slice(&own);
                length += part.short_length();
                continue;
            }
            let text = part.as_text();
            if length + text.len() >= ROOM {
                return Self::joined_at_length(parts);
            }
            bytes[length..length + text.len()].copy_from_slice(text.as_bytes());
            length += text.len();
        }
        // SAFETY: `str`s in a row are UTF-8.
        Ok(Self::text(unsafe { std::str::from_utf8_unchecked(&bytes[..length]) }))
    }

    #[inline(never)]
    fn joined_at_length(parts: &[Self]) -> Result<Self, OutOfMemory> {
        match parts {
            [] => Ok(Self::EMPTY),
            [first, only] => first.extended(&only.as_text()),
            [first, rest @ ..] => {
                let size = rest.iter().fold(0_usize, |size, part| size.saturating_add(part.as_text().len()));
                ppl_plugin_common::memory::reserve(size)?;
                let mut suffix = String::with_capacity(size);
                rest.iter().for_each(|part| suffix.push_str(&part.as_text()));
                first.extended(&suffix)
            }
        }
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
