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

    /// The same for what a function returns in a typed call, which can go back without a request.
    #[doc(hidden)]
    #[inline(always)]
    fn give_bare<'a>(self, host: &Host) -> Result<Borrowed<'a>>
    where
        Self: 'a,
    {
        self.give(host).map(|()| Borrowed::NONE)
    }
}

/// The part of an implementation that serves typed calls.
macro_rules! bare {
    (|$value:ident, $host:pat_param| $result:expr) => {
        #[inline(always)]
        fn give_bare<'a>(self, $host: &Host) -> Result<Borrowed<'a>>
        where
            Self: 'a,
        {
            let $value = self;
            $result
        }
    };
}

impl Output for () {
    fn give(self, _: &Host) -> Result<()> {
        Ok(())
    }
}

impl Output for f64 {
    bare!(|number, _| Ok(Borrowed::from_number(number)));
    const TO_NUMBER: Option<fn(Self) -> f64> = Some(|number| number);

    #[inline]
    fn give(self, host: &Host) -> Result<()> {
        host.give(Borrowed::from_number(self))
    }
}

impl Output for bool {
    bare!(|value, _| Ok(Borrowed::from_bool(value)));

    #[inline]
    fn give(self, host: &Host) -> Result<()> {
        host.give(Borrowed::from_bool(self))
    }
}

impl Output for &str {
    bare!(|text, _| Ok(Borrowed::from_text(text)));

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
    String: |text| text.as_str();
    Cow<'_, str>: |text| (&*text);
    Value: |value| (&value);
}

macro_rules! integer_outputs {
    ($($type:ty),*) => {$(
        impl Output for $type {
            bare!(|integer, host| match Value::from(integer).exact_number() {
                Some(number) => Ok(Borrowed::from_number(number)),
                None => integer.give(host).map(|()| Borrowed::NONE),
            });

            #[inline]
            fn give(self, host: &Host) -> Result<()> {
                Value::from(self).give(host)
            }
        }
    )*};
}

integer_outputs!(i32, u32, i64, u64, usize);

impl<T: Output> Output for Option<T> {
    bare!(|value, host| value.map_or(Ok(Borrowed::NONE), |value| value.give_bare(host)));

    #[inline]
    fn give(self, host: &Host) -> Result<()> {
        self.map_or(Ok(()), |value| value.give(host))
    }
}

impl<T: Output, E: Into<Error>> Output for Result<T, E> {
    bare!(|value, host| value.map_err(Into::into)?.give_bare(host));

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
