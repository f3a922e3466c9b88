//! Data by its name: finding, reading, creating and assigning it as the running code would.
//!
//! Names keep no state of their own. They are two views of the runtime, in whose answers a variable is an opaque
//! [`Place`].

mod advice;
mod arguments;
mod assign;
mod create;
mod elements;
mod functions;
mod locate;
mod operands;
mod origins;
mod strict;
mod variables;
mod views;

pub use arguments::{Arguments, Found, delegate_path};
pub use create::{Existing, Parent};
pub use locate::{Access, Place, Tree};
pub use origins::node_path;
pub use strict::{ValueArguments, check_format};
pub use views::{Entry, listing};

use super::{Runtime, Stack};
use crate::data::Slot;

/// The view that reads.
#[derive(Clone, Copy)]
pub struct Names<'a>(&'a Runtime);

/// The view that creates, assigns and deletes.
pub struct NamesMut<'a>(&'a mut Runtime);

/// A global, local or parameter.
#[derive(Clone, Copy)]
pub struct Variable(Slot);

impl Runtime {
    #[inline(always)]
    pub fn names(&self) -> Names<'_> {
        Names(self)
    }

    #[inline(always)]
    pub fn names_mut(&mut self) -> NamesMut<'_> {
        NamesMut(self)
    }
}

impl<'a> Names<'a> {
    #[inline(always)]
    fn stack(self) -> &'a Stack {
        &self.0.stack
    }
}

impl NamesMut<'_> {
    #[inline(always)]
    fn names(&self) -> Names<'_> {
        Names(self.0)
    }
}
