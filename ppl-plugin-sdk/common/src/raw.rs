//! Conversions between Rust's borrowed types and the ABI's.

use crate::abi::*;
use std::marker::PhantomData;

impl Str {
    pub const fn new(text: &str) -> Self {
        Self { bytes: text.as_ptr().cast(), length: text.len() }
    }

    /// # Safety
    /// The bytes must be readable and unchanged for `'a`.
    #[inline]
    #[doc(hidden)]
    pub unsafe fn as_bytes<'a>(self) -> &'a [u8] {
        if self.bytes.is_null() {
            return &[];
        }
        // SAFETY: the caller vouches for the bytes.
        unsafe { std::slice::from_raw_parts(self.bytes.cast(), self.length) }
    }

    /// # Safety
    /// As for [`Str::as_bytes`], and the bytes must be UTF-8.
    #[inline]
    #[doc(hidden)]
    pub unsafe fn as_str<'a>(self) -> &'a str {
        // SAFETY: the caller vouches for the bytes and their encoding.
        unsafe { std::str::from_utf8_unchecked(self.as_bytes()) }
    }
}

/// A [`RawValue`] whose text is known to be UTF-8 that lives for `'a`.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Borrowed<'a> {
    raw: RawValue,
    text: PhantomData<&'a str>,
}

impl<'a> Borrowed<'a> {
    pub const NONE: Self = Self::new(PPL_KIND_NONE, 0.0, "", 0);

    #[inline]
    const fn new(kind: u32, number: f64, text: &'a str, characters: usize) -> Self {
        let raw = RawValue { kind, flags: 0, number, text: Str::new(text), characters, handle: 0 };
        Self { raw, text: PhantomData }
    }

    #[inline]
    pub const fn from_number(number: f64) -> Self {
        Self::new(PPL_KIND_NUMBER, number, "", 0)
    }

    #[inline]
    pub const fn from_bool(value: bool) -> Self {
        let text = if value { "true" } else { "false" };
        Self::new(PPL_KIND_BOOL, value as u8 as f64, text, text.len())
    }

    /// A text that is not an argument, so that nobody reads its count of characters.
    #[inline]
    pub const fn from_text(text: &'a str) -> Self {
        Self::new(PPL_KIND_TEXT, 0.0, text, 0)
    }

    #[inline]
    pub const fn counted_text(text: &'a str, characters: usize) -> Self {
        Self::new(PPL_KIND_TEXT, 0.0, text, characters)
    }

    #[inline]
    pub fn object(kind: u32, label: &'a str, handle: u64) -> Self {
        let mut object = Self::new(kind, 0.0, label, label.chars().count());
        object.raw.handle = handle;
        object
    }

    #[inline]
    pub const fn with_quotes(mut self, quoted: bool) -> Self {
        self.raw.flags = if quoted { PPL_FLAG_QUOTED } else { 0 };
        self
    }

    /// # Safety
    /// The text of `raw` must be UTF-8 that lives for `'a`.
    #[inline]
    #[doc(hidden)]
    pub unsafe fn trust(raw: RawValue) -> Self {
        Self { raw, text: PhantomData }
    }

    #[inline]
    pub fn raw(&self) -> &RawValue {
        &self.raw
    }

    #[inline]
    pub fn kind(&self) -> u32 {
        self.raw.kind
    }

    #[inline]
    pub fn is_quoted(&self) -> bool {
        self.raw.flags & PPL_FLAG_QUOTED != 0
    }

    /// The data or function that this stands for, if it does.
    #[inline]
    pub fn handle(&self) -> Option<u64> {
        matches!(self.raw.kind, PPL_KIND_ARRAY..=PPL_KIND_FUNCTION).then_some(self.raw.handle)
    }

    /// The text field, which for a number is empty.
    #[inline]
    pub fn text(&self) -> &'a str {
        // SAFETY: every constructor takes a `&'a str` or the caller's promise of one.
        unsafe { self.raw.text.as_str() }
    }

    /// The value as a number, if it is or spells one.
    #[inline]
    pub fn number(&self) -> Option<f64> {
        match self.raw.kind {
            PPL_KIND_NUMBER => Some(self.raw.number),
            _ => crate::text::parse_number(self.text()),
        }
    }
}

/// A [`BareValue`] whose text, if it has one, is known to be UTF-8 that lives for `'a`.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Bare<'a> {
    raw: BareValue,
    text: PhantomData<&'a str>,
}

impl<'a> Bare<'a> {
    #[inline(always)]
    pub const fn from_number(number: f64) -> Self {
        let text = Str { bytes: std::ptr::null(), length: 0 };
        Self { raw: BareValue { number, text, characters: 0 }, text: PhantomData }
    }

    #[inline(always)]
    pub const fn from_text(text: &'a str, characters: usize) -> Self {
        Self { raw: BareValue { number: 0.0, text: Str::new(text), characters }, text: PhantomData }
    }

    #[inline(always)]
    pub fn number(&self) -> f64 {
        self.raw.number
    }

    #[inline(always)]
    pub fn text(&self) -> Option<&'a str> {
        // SAFETY: bytes that are not null are those of a `&'a str`.
        (!self.raw.text.bytes.is_null()).then(|| unsafe { self.raw.text.as_str() })
    }

    #[inline(always)]
    pub fn characters(&self) -> usize {
        self.raw.characters
    }
}
