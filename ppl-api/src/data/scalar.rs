//! Reading a value as text, a number or a boolean.

use super::{Value, View};
use crate::source::{Error, Result};
use ppl_plugin_common::text::{NumberText, parse_bool, parse_number, shown};
use std::ops::Deref;

/// A value's text, borrowed where it has one.
pub enum Text<'a> {
    Borrowed(&'a str),
    Number(NumberText),
    Owned(String),
}

impl Deref for Text<'_> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        match self {
            Self::Borrowed(text) => text,
            Self::Number(text) => text,
            Self::Owned(text) => text,
        }
    }
}

impl Value {
    /// A branch reads as its label.
    #[inline]
    pub fn as_text(&self) -> Text<'_> {
        self.as_str().map_or_else(|| self.other_text(), Text::Borrowed)
    }

    fn other_text(&self) -> Text<'_> {
        match self.view() {
            View::Number(number) => Text::Number(NumberText::new(number)),
            View::Bool(value) => Text::Borrowed(if value { "true" } else { "false" }),
            View::Constant(value) => value.as_text(),
            _ => Text::Owned(self.label()),
        }
    }

    /// The value that a constant holds, or else this one.
    #[inline(always)]
    pub fn without_constant(&self) -> &Self {
        self.as_constant().unwrap_or(self)
    }

    /// For a message: in backticks, and cut if it is long.
    pub fn shown(&self) -> String {
        shown(&self.as_text())
    }

    /// As listings show it: in quotes if it has the mark.
    pub fn listed(&self) -> String {
        let value = self.without_constant();
        if value.is_quoted() { format!("\"{value}\"") } else { value.to_string() }
    }

    #[inline(always)]
    pub fn as_number(&self) -> Option<f64> {
        if self.is_number() { Some(self.or_nan()) } else { self.spelled_number() }
    }

    /// False for most texts that are no number, by their first byte.
    #[inline(always)]
    pub fn may_spell_number(&self) -> bool {
        self.is_number()
            || self.as_str().is_some_and(|text| text.as_bytes().first().is_some_and(|&first| first <= b'9'))
    }

    #[inline(never)]
    fn spelled_number(&self) -> Option<f64> {
        parse_number(&self.as_text())
    }

    #[inline]
    pub fn to_number(&self) -> Result<f64> {
        self.as_number().ok_or_else(|| Error::new(format!("{} is not a number", self.shown())))
    }

    /// A whole number from 0. One too large for memory gives `usize::MAX`.
    #[inline]
    pub fn as_count(&self) -> Option<usize> {
        let is_whole = |number: f64| number == number as i64 as f64 || number.fract() == 0.0;
        self.as_number().filter(|&number| number >= 0.0 && is_whole(number)).map(|number| number as usize)
    }

    pub fn to_count(&self, what: &str) -> Result<usize> {
        self.as_count()
            .ok_or_else(|| Error::new(format!("{what} must be a whole number from 0, not {}", self.shown())))
    }

    pub fn to_bool(&self) -> Result<bool> {
        let value = self.exact_bool().or_else(|| parse_bool(&self.as_text()));
        value.ok_or_else(|| Error::new(format!("expected `true` or `false`, found {}", self.shown())))
    }

    /// The `==` of scalars: by text, except that boolean words ignore case and `-0` equals `0`.
    #[inline]
    pub fn equals(&self, other: &Self) -> bool {
        self.equal_by_bits(other).unwrap_or_else(|| {
            let (a, b) = (&*self.as_text(), &*other.as_text());
            a == b
                || matches!((a, b), ("0", "-0") | ("-0", "0"))
                || (parse_bool(a).is_some() && a.eq_ignore_ascii_case(b))
        })
    }

    /// Whether two texts without the quote mark are exactly the same.
    #[inline]
    pub fn same_text(&self, other: &Self) -> bool {
        self.bits() == other.bits() || (self.is_heap_text() && self.as_str() == other.as_str())
    }
}

impl std::fmt::Display for Value {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.as_text())
    }
}
