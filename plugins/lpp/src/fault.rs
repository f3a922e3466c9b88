//! What interrupts the flow of a program.

use crate::value::{Text, Value};
use ppl_plugin_sdk::Error;
use ppl_plugin_sdk::memory::OutOfMemory;

pub type Outcome<T = ()> = Result<T, Fault>;

/// Boxed, so that an [`Outcome`] fits in registers.
pub struct Fault(pub Box<Cause>);

pub enum Cause {
    Thrown(Value),
    /// A run-time error. `catch` sees only its class; the rest is for the report if nothing catches it.
    Error(Class, Error),
    /// An `EvalError` of a PPL library. The host has advice to add as long as the message is its own.
    Library(Error),
    /// An `ExpressionError` whose report suggests a name.
    Unknown(Text),
    /// An interrupt or a limit, which no program can catch.
    Stop(Error),
}

#[derive(Clone, Copy)]
pub enum Class {
    Eval,
    Syntax,
    Expression,
}

impl Class {
    /// The string that is thrown.
    pub fn name(self) -> &'static str {
        match self {
            Self::Eval => "EvalError",
            Self::Syntax => "SyntaxError",
            Self::Expression => "ExpressionError",
        }
    }

    #[cold]
    pub fn fault(self, message: impl Into<String>) -> Fault {
        self.wrap(Error::new(message))
    }

    /// Makes an error catchable as this class, unless it is a stop.
    #[cold]
    pub fn wrap(self, error: Error) -> Fault {
        if error.is_stop() { Fault::stop(error) } else { Cause::Error(self, error).into() }
    }
}

impl Fault {
    #[cold]
    pub fn stop(error: Error) -> Self {
        Cause::Stop(error).into()
    }
}

impl From<Cause> for Fault {
    fn from(cause: Cause) -> Self {
        Self(Box::new(cause))
    }
}

impl From<OutOfMemory> for Fault {
    fn from(error: OutOfMemory) -> Self {
        Self::stop(error.into())
    }
}

/// Returns a run-time error of a [`Class`], with a formatted message.
macro_rules! raise {
    ($class:ident, $($message:tt)*) => {
        return Err($crate::fault::Class::$class.fault(format!($($message)*)))
    };
}
pub(crate) use raise;
