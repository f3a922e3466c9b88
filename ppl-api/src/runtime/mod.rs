//! An interpreter's state, as parts that each keep their own invariant behind private fields. Nothing here
//! runs code.
//!
//! Only `execute` holds a [`Runtime`]. Later stages are handed the narrower [`Names`], [`Definitions`], [`Io`]
//! and so on, from which there is no way to a slot, a frame or the epoch.

#![deny(unsafe_code)]

mod callables;
mod handles;
mod limits;
mod names;
mod stack;
mod switches;
mod trace;
mod trees;
mod world;

pub use callables::{Callables, Definitions, Native, NativeCode, Target};
pub use handles::{Callable, Handle, Handles};
pub use limits::{Limits, too_deep};
pub use names::{
    Access, Arguments, Entry, Existing, Found, Names, Parent, Place, Tree, ValueArguments, check_format,
    delegate_path, listing, node_path,
};
pub use stack::{Checkpoint, Destination, Frame, Stack};
pub use switches::Switches;
pub use trees::Trees;
pub use world::{Environment, Io, Job, Permit, Sink, Terminal, World, encoding_named};

use crate::data::{Shapes, Value};

#[derive(Default)]
pub struct Runtime {
    pub stack: Stack,
    pub callables: Callables,
    pub limits: Limits,
    pub switches: Switches,
    pub trees: Trees,
    pub world: World,
    /// What `getresult` gives.
    pub last_result: Value,
    /// The node that was returned last, by its bits, and the word that named it. It reads as that word.
    pub returned_node: (u64, Value),
    pub shapes: Shapes,
    pub handles: Handles,
}

/// Proof of being the program that made the interpreter. What only a host may change, such as the sandbox, the
/// limits and the callbacks, asks for it.
pub struct Owner(());

impl Runtime {
    pub fn new() -> (Self, Owner) {
        (Self::default(), Owner(()))
    }

    pub fn is_all_strict(&self) -> bool {
        self.world.environment.is_strict || self.switches.strict
    }

    /// Call it after changing what is strict. Call sites decide that when they find their callee.
    pub fn note_strictness(&mut self) {
        self.switches.may_be_strict = true;
        self.callables.forget_callees();
    }
}
