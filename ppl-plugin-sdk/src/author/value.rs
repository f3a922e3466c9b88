use crate::abi::*;
use crate::text::{NumberText, exact_number, parse_bool, parse_number};
use compact_str::CompactString;
use ppl_plugin_common::raw::Borrowed;
use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

/// A PPL value that a plugin can keep. It reads as text, and two are equal when their texts are.
///
/// One that was made from an [`Array`](crate::Array), a [`Node`](crate::Node) or their kin passes that very thing
/// to the host, but only until the plugin's function returns.
#[derive(Clone, Debug)]
pub struct Value(Repr);

/// A text that is spelled as PPL prints a number is always a `Number`, so equality needs no formatting.
#[derive(Debug)]
enum Repr {
    Number(f64),
    Text(CompactString),
    Handle { kind: u32, handle: u64 },
}

/// The derived one is a call, even for a number.
impl Clone for Repr {
    #[inline(always)]
    fn clone(&self) -> Self {
        match *self {
            Self::Number(number) => Self::Number(number),
            Self::Text(ref text) => Self::Text(text.clone()),
            Self::Handle { kind, handle } => Self::Handle { kind, handle },
        }
    }
}

fn kind_name(kind: u32) -> &'static str {
    match kind {
        PPL_KIND_ARRAY => "Array",
        PPL_KIND_STORAGE => "Storage",
        PPL_KIND_NODE => "Node",
        _ => "Function",
    }
}

impl Value {
    /// The value as text.
    pub fn text(&self) -> Cow<'_, str> {
        match &self.0 {
            Repr::Number(number) => Cow::Owned(NumberText::new(*number).as_str().to_owned()),
            Repr::Text(text) => Cow::Borrowed(text),
            Repr::Handle { kind, .. } => Cow::Borrowed(kind_name(*kind)),
        }
    }

    pub(crate) fn into_text(self) -> String {
        if let Repr::Text(text) = self.0 { text.into_string() } else { self.text().into_owned() }
    }

    #[inline]
    pub(crate) fn with_handle(kind: u32, handle: u64) -> Self {
        Self(Repr::Handle { kind, handle })
    }

    /// The value as a number, if it spells one in any way: `007` and ` 1.50` do.
    pub fn number(&self) -> Option<f64> {
        match &self.0 {
            Repr::Number(number) => Some(*number),
            Repr::Text(text) => parse_number(text),
            Repr::Handle { .. } => None,
        }
    }

    /// The value as a number, only if it is spelled exactly as PPL prints that number.
    pub fn exact_number(&self) -> Option<f64> {
        match self.0 {
            Repr::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The value as a boolean, if it is `true` or `false` in any letter case.
    pub fn boolean(&self) -> Option<bool> {
        match &self.0 {
            Repr::Text(text) => parse_bool(text),
            _ => None,
        }
    }

    /// The value without a copy, to compare with a [`Key`].
    #[inline(always)]
    pub fn as_key(&self) -> Key<'_> {
        Key(match &self.0 {
            Repr::Number(number) => KeyRepr::Number(number.to_bits()),
            Repr::Text(text) => KeyRepr::Text(text),
            Repr::Handle { kind, .. } => KeyRepr::Text(kind_name(*kind)),
        })
    }

    /// Whether it is the empty text.
    pub fn is_empty(&self) -> bool {
        matches!(&self.0, Repr::Text(text) if text.is_empty())
    }

    /// About how many bytes keeping it takes, for [`Host::hold`](crate::Host::hold).
    #[inline]
    pub fn footprint(&self) -> usize {
        const ALLOCATION: usize = 16;
        match &self.0 {
            Repr::Text(text) if text.is_heap_allocated() => size_of::<Self>() + ALLOCATION + text.capacity(),
            _ => size_of::<Self>(),
        }
    }

    #[inline]
    pub(crate) fn borrowed(&self) -> Borrowed<'_> {
        match &self.0 {
            Repr::Number(number) => Borrowed::from_number(*number),
            Repr::Text(text) => Borrowed::from_text(text),
            Repr::Handle { kind, handle } => Borrowed::object(*kind, kind_name(*kind), *handle),
        }
    }

    #[inline]
    pub(crate) fn copy_of(value: &Borrowed) -> Self {
        if value.kind() == PPL_KIND_NUMBER { value.raw().number.into() } else { value.text().into() }
    }
}

impl Default for Value {
    fn default() -> Self {
        Self(Repr::Text(CompactString::default()))
    }
}

impl From<f64> for Value {
    #[inline]
    fn from(number: f64) -> Self {
        Self(Repr::Number(if number.is_nan() { f64::NAN } else { number }))
    }
}

impl From<i64> for Value {
    fn from(integer: i64) -> Self {
        const EXACT: u64 = 1 << 53;
        if integer.unsigned_abs() <= EXACT { (integer as f64).into() } else { integer.to_string().into() }
    }
}

impl From<u64> for Value {
    fn from(integer: u64) -> Self {
        i64::try_from(integer).map_or_else(|_| integer.to_string().into(), Self::from)
    }
}

macro_rules! from_narrower {
    ($($type:ty as $wide:ty),*) => {$(
        impl From<$type> for Value {
            fn from(integer: $type) -> Self {
                (integer as $wide).into()
            }
        }
    )*};
}

from_narrower!(i32 as f64, u32 as f64, usize as u64);

impl From<bool> for Value {
    fn from(value: bool) -> Self {
        Borrowed::from_bool(value).text().into()
    }
}

impl From<&str> for Value {
    #[inline]
    fn from(text: &str) -> Self {
        exact_number(text).map_or_else(|| Self(Repr::Text(text.into())), Self::from)
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        exact_number(&text).map_or_else(|| Self(Repr::Text(text.into())), Self::from)
    }
}

impl PartialEq for Value {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Number(a), Repr::Number(b)) => a.to_bits() == b.to_bits(),
            (Repr::Text(a), Repr::Text(b)) => a == b,
            (Repr::Handle { handle: a, .. }, Repr::Handle { handle: b, .. }) => a == b,
            _ => false,
        }
    }
}

impl Eq for Value {}

impl Hash for Value {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Repr::Handle { handle, .. } => handle.hash(state),
            _ => self.as_key().hash(state),
        }
    }
}

/// A parameter for a value that is not copied, such as one to look up. It is equal to, and hashes as, the [`Value`]
/// that [`Value::from`] makes of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key<'a>(KeyRepr<'a>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum KeyRepr<'a> {
    Number(u64),
    Text(&'a str),
}

impl Hash for Key<'_> {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.0 {
            KeyRepr::Number(bits) => state.write_u64(bits),
            KeyRepr::Text(text) => state.write(text.as_bytes()),
        }
    }
}

impl<'a> Key<'a> {
    #[inline(always)]
    pub(crate) fn of_number(number: f64) -> Self {
        Self(KeyRepr::Number(if number.is_nan() { f64::NAN } else { number }.to_bits()))
    }

    #[inline(always)]
    pub(crate) fn of_text(text: &'a str) -> Self {
        exact_number(text).map_or(Self(KeyRepr::Text(text)), Self::of_number)
    }
}

impl From<Key<'_>> for Value {
    #[inline]
    fn from(key: Key) -> Self {
        Self(match key.0 {
            KeyRepr::Number(bits) => Repr::Number(f64::from_bits(bits)),
            KeyRepr::Text(text) => Repr::Text(text.into()),
        })
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Number(number) => out.pad(&NumberText::new(*number)),
            _ => out.pad(&self.text()),
        }
    }
}
