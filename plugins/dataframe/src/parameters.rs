//! The kinds of argument that the functions share.

use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Argument, Data, FromArgument, Result, Value, fail};

/// A column's type.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Type {
    #[default]
    Text,
    Number,
}

impl Type {
    pub fn named(word: &str) -> Option<Self> {
        [Self::Text, Self::Number].into_iter().find(|kind| kind.name() == word)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "Text",
            Self::Number => "Number",
        }
    }

    #[inline]
    pub fn admits(self, value: &Value) -> bool {
        self == Self::Text || value.is_empty() || value.number().is_some()
    }

    pub fn check(self, column: &str, row: usize, value: &Value) -> Result<()> {
        if !self.admits(value) {
            fail!("row {row} of the Number column {} cannot hold {}", shown(column), shown(&value.text()));
        }
        Ok(())
    }
}

impl FromArgument<'_> for Type {
    fn from_argument(argument: Argument) -> Result<Self> {
        Self::named(argument.text()).ok_or_else(|| argument.expected("Text or Number"))
    }
}

/// The name of a column or a cell.
#[derive(Clone, Copy)]
pub struct Word<'a>(pub &'a str);

impl AsRef<str> for Word<'_> {
    fn as_ref(&self) -> &str {
        self.0
    }
}

impl<'a> FromArgument<'a> for Word<'a> {
    fn from_argument(argument: Argument<'a>) -> Result<Self> {
        match argument.to()? {
            Data::Single(element) if !element.value.is_empty() => Ok(Self(argument.text())),
            Data::Single(_) => Err(argument.expected("a name")),
            _ => Err(argument
                .expected("a name")
                .with_help("the script has data of that name: put it in quotes")),
        }
    }
}

/// A width.
pub struct Positive(pub usize);

impl FromArgument<'_> for Positive {
    fn from_argument(argument: Argument) -> Result<Self> {
        let count = argument.to().ok().filter(|&count| count > 0);
        count.map(Self).ok_or_else(|| argument.expected("an integer from 1"))
    }
}

/// One end of a range of rows.
#[derive(Clone, Copy)]
pub enum End {
    Row(usize),
    Last,
}

impl FromArgument<'_> for End {
    fn from_argument(argument: Argument) -> Result<Self> {
        match argument.text() {
            "*" => Ok(Self::Last),
            _ => argument.to().map(Self::Row).map_err(|_| argument.expected("an integer from 0, or `*`")),
        }
    }
}

/// Whether the argument is the first of two words, of which it must be one.
pub fn is_first_of(argument: Argument, first: &str, second: &str) -> Result<bool> {
    if ![first, second].contains(&argument.text()) {
        return Err(argument.expected(&format!("{first} or {second}")));
    }
    Ok(argument.text() == first)
}
