//! The script's functions, and keeping them or data from one call to the next.

use super::argument::{Argument, FromArgument, Name};
use super::host::{Host, ask_later};
use super::structured::Data;
use super::value::Value;
use crate::abi::*;
use ppl_plugin_common::error::{Error, Result};
use ppl_plugin_common::raw::Borrowed;
use smallvec::SmallVec;

/// A function to call back. As a parameter it takes a function's name, a method's path or a delegate.
#[derive(Clone, Copy)]
pub struct Function<'a> {
    pub(crate) host: &'a Host<'a>,
    pub(crate) handle: u64,
}

impl<'a> Function<'a> {
    /// Calls it, and gives its value if it has one. Arrays and nodes become arguments by `into()`.
    pub fn call(&self, arguments: &[Value]) -> Result<Option<Data<'a>>> {
        let (host, count) = (self.host, arguments.len());
        let arguments: SmallVec<[RawValue; 4]> = arguments.iter().map(|it| *it.borrowed().raw()).collect();
        let request =
            |result| ask_later!(host, call_function(self.handle, arguments.as_ptr(), count, result));
        host.receive(request, |result| Data::of(host, result))
    }
}

impl<'a> Name<'a> {
    /// The function, method or delegate of this name, which must exist.
    pub fn function(&self) -> Result<Function<'a>> {
        let host = self.host;
        let request = |function| ask_later!(host, find_function(self.name.raw(), function));
        host.receive(request, |function| Function { host, handle: function.raw().handle })
    }
}

impl<'a> FromArgument<'a> for Function<'a> {
    fn from_argument(argument: Argument<'a>) -> Result<Self> {
        argument.to::<Name>()?.function()
    }
}

/// An array, storage, node or function that a library holds in its [`State`](crate::State). It stays alive,
/// and counts against the memory limit, until it is released or the library is closed.
#[derive(Debug)]
pub struct Kept {
    kind: u32,
    handle: u64,
}

impl Host<'_> {
    /// Keeps data or a function beyond this call.
    pub fn keep<'a>(&self, data: impl Into<Data<'a>>) -> Result<Kept> {
        let value = Value::from(data.into());
        let (kind, mut handle) = (value.borrowed().kind(), 0);
        let Some(passing) = value.borrowed().handle() else {
            return Err(Error::new("a single value is kept as a `Value`, not by a handle"));
        };
        self.check(ask_later!(self, keep(passing, &raw mut handle)))?;
        Ok(Kept { kind, handle })
    }
}

impl Kept {
    /// What was kept, for use in this call.
    pub fn get<'a>(&self, host: &'a Host<'a>) -> Data<'a> {
        Data::or_empty(host, &Borrowed::object(self.kind, "", self.handle))
    }

    /// The function that was kept.
    pub fn function<'a>(&self, host: &'a Host<'a>) -> Result<Function<'a>> {
        match self.get(host) {
            Data::Function(function) => Ok(function),
            other => Err(Error::new(format!("{} was kept, not a function", other.described()))),
        }
    }

    /// Lets go of it.
    pub fn release(self, host: &Host) {
        ask_later!(host, release(self.handle));
    }
}
