//! Values. The language copies them everywhere; here they are shared until one holder changes its own.

mod collections;
mod convert;
mod display;
mod equality;
mod growth;
pub mod members;
mod methods;
pub mod numbers;
mod operators;
mod text;

pub use collections::{Array, Object};
pub use growth::{Fits, make_room};
pub use methods::Method;
pub use operators::{Binary, Unary, remainder};
pub use text::Text;

use crate::bytecode::Function;
use std::mem;
use std::rc::Rc;

#[derive(Clone, Default)]
#[repr(u64)]
pub enum Value {
    #[default]
    Null,
    /// A variable that does not exist, or an argument that was not passed. Programs never hold it.
    Unset,
    Bool(bool),
    Number(f64),
    /// A native member that was read and not called.
    Method(Method),
    Text(Text),
    Array(Array),
    Object(Object),
    Function(Rc<Function>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Null,
    Bool,
    Number,
    Text,
    Array,
    Object,
    Function,
}

impl Type {
    /// What `typeof` gives.
    pub fn name(self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Bool => "bool",
            Self::Number => "int",
            Self::Text => "string",
            Self::Array => "array",
            Self::Object => "object",
            Self::Function => "function",
        }
    }
}

impl Value {
    pub fn type_of(&self) -> Type {
        match self {
            Self::Null | Self::Unset => Type::Null,
            Self::Bool(_) => Type::Bool,
            Self::Number(_) => Type::Number,
            Self::Text(_) => Type::Text,
            Self::Array(_) => Type::Array,
            Self::Object(_) => Type::Object,
            Self::Function(_) | Self::Method(_) => Type::Function,
        }
    }

    #[inline]
    pub fn is_true(&self) -> bool {
        match *self {
            Self::Bool(truth) => truth,
            Self::Number(number) => number != 0.0,
            _ => false,
        }
    }

    #[inline]
    pub fn is_set(&self) -> bool {
        !matches!(self, Self::Unset)
    }

    #[inline]
    pub fn is_collection(&self) -> bool {
        matches!(self, Self::Array(_) | Self::Object(_))
    }

    #[inline]
    fn owns_memory(&self) -> bool {
        matches!(self, Self::Text(_) | Self::Array(_) | Self::Object(_) | Self::Function(_))
    }

    /// An assignment that calls no destructor unless the old value has one.
    #[inline(always)]
    pub fn set(&mut self, value: Self) {
        if self.owns_memory() { *self = value } else { mem::forget(mem::replace(self, value)) }
    }

    #[inline(always)]
    pub fn set_number(&mut self, number: f64) {
        match self {
            Self::Number(old) => *old = number,
            _ => self.set(Self::Number(number)),
        }
    }

    /// Lets go of what a dead register holds, so that it forces no other holder to copy.
    #[inline(always)]
    pub fn release(&mut self) {
        if self.owns_memory() {
            *self = Self::Null;
        }
    }

    /// The address of a collection, which tells whether two values share it.
    pub fn identity(&self) -> Option<usize> {
        match self {
            Self::Array(array) => Some(array.address()),
            Self::Object(object) => Some(object.address()),
            _ => None,
        }
    }
}
