//! Turning what a function returns into the script's value.

use super::argument::Text;
use super::host::Host;
use super::value::Value;
use ppl_plugin_common::error::{Error, Result};
use ppl_plugin_common::raw::Borrowed;
use std::borrow::Cow;

/// A type that a function can return. `()` and `None` give no value.
pub trait Output: Sized {
    #[doc(hidden)]
    const TO_NUMBER: Option<fn(Self) -> f64> = None;

    /// Hands the value to the script. For a type of your own, convert it and call this on the result.
    fn give(self, host: &Host) -> Result<()>;
}

impl Output for () {
    fn give(self, _: &Host) -> Result<()> {
        Ok(())
    }
}

impl Output for f64 {
    const TO_NUMBER: Option<fn(Self) -> f64> = Some(|number| number);

    #[inline]
    fn give(self, host: &Host) -> Result<()> {
        host.give(Borrowed::from_number(self))
    }
}

impl Output for bool {
    #[inline]
    fn give(self, host: &Host) -> Result<()> {
        host.give(Borrowed::from_bool(self))
    }
}

impl Output for &str {
    #[inline]
    fn give(self, host: &Host) -> Result<()> {
        host.give(Borrowed::from_text(self))
    }
}

impl Output for &Value {
    #[inline]
    fn give(self, host: &Host) -> Result<()> {
        host.give(self.borrowed())
    }
}

macro_rules! outputs_through {
    ($($type:ty: |$value:ident| $converted:expr;)*) => {$(
        impl Output for $type {
            #[inline]
            fn give(self, host: &Host) -> Result<()> {
                let $value = self;
                $converted.give(host)
            }
        }
    )*};
}

outputs_through! {
    i32: |integer| f64::from(integer);
    u32: |integer| f64::from(integer);
    i64: |integer| Value::from(integer);
    u64: |integer| Value::from(integer);
    usize: |integer| Value::from(integer);
    String: |text| text.as_str();
    Cow<'_, str>: |text| (&*text);
    Value: |value| (&value);
}

impl<T: Output> Output for Option<T> {
    #[inline]
    fn give(self, host: &Host) -> Result<()> {
        self.map_or(Ok(()), |value| value.give(host))
    }
}

impl<T: Output, E: Into<Error>> Output for Result<T, E> {
    #[inline]
    fn give(self, host: &Host) -> Result<()> {
        self.map_err(Into::into)?.give(host)
    }
}

/// A result that is an argument followed by more text. Made by [`Text::extended`].
pub struct Extended<'a> {
    argument: usize,
    suffix: Cow<'a, str>,
}

impl<'a> Text<'a> {
    /// This text followed by `suffix`. The host appends in place, so a loop that builds a long text
    /// takes time in proportion to its length.
    #[inline]
    pub fn extended(&self, suffix: impl Into<Cow<'a, str>>) -> Extended<'a> {
        Extended { argument: self.argument.index, suffix: suffix.into() }
    }
}

impl Output for Extended<'_> {
    #[inline]
    fn give(self, host: &Host) -> Result<()> {
        host.give_extended(self.argument, &self.suffix)
    }
}
