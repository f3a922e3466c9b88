//! How a function's parameters share out the script's arguments.

use super::argument::{Argument, FromArgument};
use super::host::Host;
use super::state::State;
use ppl_plugin_common::error::{Error, Result};
use ppl_plugin_common::raw::Bare;
use smallvec::SmallVec;
use std::ops::Deref;

/// A last parameter that takes all the remaining arguments, none too.
pub struct Rest<T>(SmallVec<[T; 6]>);

impl<T> Deref for Rest<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> IntoIterator for Rest<T> {
    type Item = T;
    type IntoIter = RestIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        RestIter(self.0.into_iter())
    }
}

/// The arguments of a [`Rest`], by value.
pub struct RestIter<T>(smallvec::IntoIter<[T; 6]>);

impl<T> Iterator for RestIter<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T> DoubleEndedIterator for RestIter<T> {
    fn next_back(&mut self) -> Option<T> {
        self.0.next_back()
    }
}

impl<T> ExactSizeIterator for RestIter<T> {}

/// How many of the script's arguments a parameter uses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    One,
    Optional,
    Rest,
}

/// Anything that can stand in a declaration's parameter list.
pub trait Parameter<'a>: Sized {
    const TAKES: Takes;
    const FROM_NUMBER: Option<fn(f64) -> Self> = None;

    const TYPE: Option<char> = None;
    const FITS_TYPED_CALL: bool = Self::TYPE.is_some() || matches!(Self::TAKES, Takes::Nothing);

    fn take(host: &'a Host<'a>, next: &mut usize, parameter: &'static str) -> Result<Self>;

    /// The same in a typed call, which is declined on `None`.
    fn take_bare(host: &'a Host<'a>, arguments: &[Bare<'a>], next: &mut usize) -> Option<Self>;
}

#[cold]
fn missing(parameter: &str) -> Error {
    Error::new(format!("`{parameter}` is missing"))
}

impl<'a, T: FromArgument<'a>> Parameter<'a> for T {
    const TAKES: Takes = Takes::One;
    const FROM_NUMBER: Option<fn(f64) -> Self> = <T as FromArgument>::FROM_NUMBER;
    const TYPE: Option<char> = <T as FromArgument>::TYPE;

    #[inline(always)]
    fn take_bare(host: &'a Host<'a>, arguments: &[Bare<'a>], next: &mut usize) -> Option<Self> {
        let index = std::mem::replace(next, *next + 1);
        T::from_bare(host, index, arguments.get(index)?)
    }

    #[inline(always)]
    fn take(host: &'a Host<'a>, next: &mut usize, parameter: &'static str) -> Result<Self> {
        let index = std::mem::replace(next, *next + 1);
        if index >= host.arguments.len() {
            return Err(missing(parameter));
        }
        T::from_argument(Argument { host, index, parameter })
    }
}

impl<'a, T: FromArgument<'a>> Parameter<'a> for Option<T> {
    const TAKES: Takes = Takes::Optional;
    const TYPE: Option<char> = <T as FromArgument>::TYPE;

    #[inline(always)]
    fn take_bare(host: &'a Host<'a>, arguments: &[Bare<'a>], next: &mut usize) -> Option<Self> {
        if *next < arguments.len() { T::take_bare(host, arguments, next).map(Some) } else { Some(None) }
    }

    #[inline(always)]
    fn take(host: &'a Host<'a>, next: &mut usize, parameter: &'static str) -> Result<Self> {
        (*next < host.arguments.len()).then(|| T::take(host, next, parameter)).transpose()
    }
}

impl<'a, T: FromArgument<'a>> Parameter<'a> for Rest<T> {
    const TAKES: Takes = Takes::Rest;
    const TYPE: Option<char> = <T as FromArgument>::TYPE;

    #[inline(always)]
    fn take_bare(host: &'a Host<'a>, arguments: &[Bare<'a>], next: &mut usize) -> Option<Self> {
        let mut rest = SmallVec::new();
        while *next < arguments.len() {
            rest.push(T::take_bare(host, arguments, next)?);
        }
        Some(Self(rest))
    }

    #[inline(always)]
    fn take(host: &'a Host<'a>, next: &mut usize, parameter: &'static str) -> Result<Self> {
        let mut rest = SmallVec::new();
        while *next < host.arguments.len() {
            rest.push(T::take(host, next, parameter)?);
        }
        Ok(Self(rest))
    }
}

impl<'a> Parameter<'a> for &'a Host<'a> {
    const TAKES: Takes = Takes::Nothing;

    #[inline(always)]
    fn take(host: &'a Host<'a>, _: &mut usize, _: &'static str) -> Result<Self> {
        Ok(host)
    }

    #[inline(always)]
    fn take_bare(host: &'a Host<'a>, _: &[Bare<'a>], _: &mut usize) -> Option<Self> {
        Some(host)
    }
}

impl<'a, T: Default + Send + 'static> Parameter<'a> for State<'a, T> {
    const TAKES: Takes = Takes::Nothing;

    #[inline(always)]
    fn take(host: &'a Host<'a>, _: &mut usize, _: &'static str) -> Result<Self> {
        host.state()
    }

    #[inline(always)]
    fn take_bare(host: &'a Host<'a>, _: &[Bare<'a>], _: &mut usize) -> Option<Self> {
        host.state().ok()
    }
}
