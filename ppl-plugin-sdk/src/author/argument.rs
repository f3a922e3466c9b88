//! Turning a script's arguments into typed parameters.

use super::host::Host;
use super::value::{Key, Value};
use crate::abi::PPL_KIND_NUMBER;
use crate::text::{Encoding, parse_bool, shown};
use ppl_plugin_common::error::{Error, Result};
use ppl_plugin_common::raw::{Bare, Borrowed};
use std::ops::Deref;

/// One argument of the running call, before conversion.
#[derive(Clone, Copy)]
pub struct Argument<'a> {
    pub(crate) host: &'a Host<'a>,
    pub(crate) index: usize,
    pub(super) parameter: &'static str,
}

impl<'a> Argument<'a> {
    #[inline]
    pub(crate) fn borrowed(&self) -> &'a Borrowed<'a> {
        &self.host.arguments[self.index]
    }

    /// The argument as text.
    #[inline]
    pub fn text(&self) -> &'a str {
        self.host.argument_text(self.index)
    }

    /// The argument as any parameter type, for a function whose arguments depend on their count.
    #[inline]
    pub fn to<T: FromArgument<'a>>(self) -> Result<T> {
        T::from_argument(self)
    }

    /// The error for an argument that is not what the parameter wants, such as `"a number"`.
    #[cold]
    pub fn expected(&self, wanted: &str) -> Error {
        Error::new(format!("`{}` must be {wanted}, not {}", self.parameter, shown(self.text())))
    }
}

/// A type that a parameter can have. Implement it to take a type of your own.
pub trait FromArgument<'a>: Sized {
    #[doc(hidden)]
    const FROM_NUMBER: Option<fn(f64) -> Self> = None;

    /// Its letter in a typed call, if it can be passed in one.
    #[doc(hidden)]
    const TYPE: Option<char> = None;

    /// `None` leaves the argument to `from_argument`, which knows all the spellings and the errors.
    #[doc(hidden)]
    fn from_bare(_host: &'a Host<'a>, _index: usize, _bare: &Bare<'a>) -> Option<Self> {
        None
    }

    /// Converts the argument, or fails, most often by [`Argument::expected`].
    fn from_argument(argument: Argument<'a>) -> Result<Self>;
}

/// The part of an implementation that serves typed calls.
macro_rules! typed {
    ($letter:literal, |$host:pat_param, $index:pat_param, $bare:ident| $conversion:expr) => {
        const TYPE: Option<char> = Some($letter);

        #[inline(always)]
        fn from_bare($host: &'a Host<'a>, $index: usize, $bare: &Bare<'a>) -> Option<Self> {
            $conversion
        }
    };
}

impl<'a> FromArgument<'a> for Argument<'a> {
    fn from_argument(argument: Argument<'a>) -> Result<Self> {
        Ok(argument)
    }
}

impl<'a> FromArgument<'a> for f64 {
    typed!('n', |_, _, bare| Some(bare.number()));
    const FROM_NUMBER: Option<fn(f64) -> Self> = Some(|number| number);

    #[inline(always)]
    fn from_argument(argument: Argument) -> Result<Self> {
        argument.borrowed().number().ok_or_else(|| argument.expected("a number"))
    }
}

/// Digits are read exactly, not through a double, which holds only 53 bits of them.
#[inline(always)]
fn integer(argument: &Argument) -> Option<i128> {
    let value = argument.borrowed();
    if value.kind() == PPL_KIND_NUMBER {
        let small = value.raw().number as i32;
        if f64::from(small) == value.raw().number {
            return Some(small.into());
        }
    }
    any_integer(argument)
}

fn any_integer(argument: &Argument) -> Option<i128> {
    let value = argument.borrowed();
    let whole = || value.number().filter(|number| number.fract() == 0.0).map(|number| number as i128);
    argument.text().trim().parse().ok().or_else(whole)
}

macro_rules! integer_arguments {
    ($($type:ty: $wanted:literal),*) => {$(
        impl<'a> FromArgument<'a> for $type {
            typed!('n', |_, _, bare| {
                let small = bare.number() as i32;
                (f64::from(small) == bare.number()).then(|| i64::from(small).try_into().ok())?
            });

            #[inline]
            fn from_argument(argument: Argument) -> Result<Self> {
                let fitting = integer(&argument).and_then(|whole| whole.try_into().ok());
                fitting.ok_or_else(|| argument.expected($wanted))
            }
        }
    )*};
}

integer_arguments! {
    i32: "a 32-bit integer",
    i64: "a 64-bit integer",
    u32: "an integer from 0 to 4294967295",
    u64: "an integer from 0",
    usize: "an integer from 0"
}

impl<'a> FromArgument<'a> for bool {
    typed!('t', |_, _, bare| parse_bool(bare.text()?));

    fn from_argument(argument: Argument) -> Result<Self> {
        parse_bool(argument.text()).ok_or_else(|| argument.expected("true or false"))
    }
}

impl<'a> FromArgument<'a> for &'a str {
    typed!('t', |_, _, bare| bare.text());

    #[inline(always)]
    fn from_argument(argument: Argument<'a>) -> Result<Self> {
        Ok(argument.text())
    }
}

impl<'a> FromArgument<'a> for String {
    typed!('t', |_, _, bare| bare.text().map(str::to_owned));

    fn from_argument(argument: Argument) -> Result<Self> {
        Ok(argument.text().to_owned())
    }
}

impl FromArgument<'_> for Encoding {
    fn from_argument(argument: Argument) -> Result<Self> {
        Self::named(argument.text())
            .ok_or_else(|| argument.expected("a known encoding, such as utf-8, utf-16, windows-1251 or 1252"))
    }
}

impl<'a> FromArgument<'a> for Value {
    typed!('v', |_, _, bare| Some(match bare.text() {
        Some(text) => text.into(),
        None => bare.number().into(),
    }));

    #[inline(always)]
    fn from_argument(argument: Argument) -> Result<Self> {
        Ok(Value::copy_of(argument.borrowed()))
    }
}

impl<'a> FromArgument<'a> for Key<'a> {
    typed!('v', |_, _, bare| Some(match bare.text() {
        Some(text) => Self::of_text(text),
        None => Self::of_number(bare.number()),
    }));

    fn from_argument(argument: Argument<'a>) -> Result<Self> {
        let value = argument.borrowed();
        Ok(if value.kind() == PPL_KIND_NUMBER {
            Self::of_number(value.raw().number)
        } else {
            Self::of_text(value.text())
        })
    }
}

/// A text parameter that can be indexed by character in constant time, and extended without a copy.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub(crate) argument: Argument<'a>,
    text: &'a str,
    characters: usize,
}

impl<'a> Text<'a> {
    /// The text, which may be returned in whole or in part.
    #[inline]
    pub fn as_str(&self) -> &'a str {
        self.text
    }

    /// How many characters (code points) it has.
    #[inline]
    pub fn characters(&self) -> usize {
        self.characters
    }

    /// The byte at which a character starts, or the length in bytes for one at or past the end.
    #[inline]
    pub fn byte_offset(&self, character: usize) -> usize {
        if character >= self.characters {
            self.text.len()
        } else if self.characters == self.text.len() {
            character
        } else {
            self.argument.host.byte_offset(self.argument.index, character)
        }
    }

    /// `count` characters from `start`, or `None` if they reach outside the text.
    #[inline]
    pub fn part(&self, start: usize, count: usize) -> Option<&'a str> {
        let end = start.checked_add(count).filter(|&end| end <= self.characters)?;
        self.text.get(self.byte_offset(start)..self.byte_offset(end))
    }
}

impl Deref for Text<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        self.text
    }
}

impl<'a> FromArgument<'a> for Text<'a> {
    typed!('t', |host, index, bare| {
        let argument = Argument { host, index, parameter: "" };
        Some(Self { argument, text: bare.text()?, characters: bare.characters() })
    });

    #[inline(always)]
    fn from_argument(argument: Argument<'a>) -> Result<Self> {
        let (value, text) = (argument.borrowed(), argument.text());
        let characters = if value.kind() == PPL_KIND_NUMBER { text.len() } else { value.raw().characters };
        Ok(Self { argument, text, characters })
    }
}

/// A parameter that names data, which need not exist yet: an array to fill, a variable to set.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub(crate) host: &'a Host<'a>,
    pub(crate) name: Borrowed<'a>,
}

impl<'a> Name<'a> {
    /// The name as the script gave it. An array passed bare reads as its label, such as `Array 3`.
    pub fn as_str(&self) -> &'a str {
        self.name.text()
    }
}

impl<'a> FromArgument<'a> for Name<'a> {
    typed!('t', |host, _, bare| Some(Self { host, name: Borrowed::from_text(bare.text()?) }));

    fn from_argument(argument: Argument<'a>) -> Result<Self> {
        let given = *argument.borrowed();
        let name = if given.handle().is_some() { given } else { Borrowed::from_text(argument.text()) };
        Ok(Self { host: argument.host, name })
    }
}
