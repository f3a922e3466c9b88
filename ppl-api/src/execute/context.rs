//! The state as commands, plugins and the C API see it: by names and values, never by slots, frames or the epoch.

use super::{CommandTable, Vm};
use crate::compile::Argument;
use crate::data::{Array, Node, Shapes, Storage, Value};
use crate::runtime::*;
use crate::source::Result;
use ppl_plugin_common::text::Encoding;
use std::path::Path;
use std::rc::Rc;

/// Repeats methods of [`Names`] on the vm, which shortens the commonest calls.
macro_rules! reads {
    ($(fn $name:ident($($parameter:ident: $type:ty),*) -> $result:ty;)*) => {$(
        #[inline(always)]
        pub fn $name(&self, $($parameter: $type),*) -> $result {
            self.runtime.names().$name($($parameter),*)
        }
    )*};
}

/// The same for [`NamesMut`].
macro_rules! changes {
    ($(fn $name:ident($($parameter:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[inline(always)]
        pub fn $name(&mut self, $($parameter: $type),*) $(-> $result)? {
            self.runtime.names_mut().$name($($parameter),*)
        }
    )*};
}

impl Vm {
    #[inline(always)]
    pub fn names(&self) -> Names<'_> {
        self.runtime.names()
    }

    reads! {
        fn value(argument: &Argument) -> Result<Value>;
        fn values(arguments: &[Argument]) -> Result<Vec<Value>>;
        fn number(argument: &Argument) -> Result<f64>;
        fn value_or_object(argument: &Argument) -> Result<Value>;
        fn value_or_branch(argument: &Argument) -> Result<Value>;
        fn written(argument: &Argument) -> Result<Value>;
        fn array(argument: &Argument) -> Result<Found<Rc<Array>>>;
        fn storage(argument: &Argument) -> Result<Found<Rc<Storage>>>;
        fn place(argument: &Argument, access: Access) -> Result<Option<Place>>;
        fn named_place(argument: &Argument, access: Access) -> Result<Option<Place>>;
        fn branch_place(argument: &Argument, wanted: &str) -> Result<Found<Place>>;
        fn locate_named(name: &Value, access: Access) -> Result<Option<Place>>;
        fn entry(place: &Place) -> Value;
        fn missing(kind: &str, name: &Value) -> crate::source::Error;
    }

    changes! {
        fn declare(path: &Value, value: Value, existing: Existing) -> Result<()>;
        fn declare_written(argument: &Argument, path: &Value, value: Value, existing: Existing) -> Result<()>;
        fn create(parent: &Parent, name: Value, value: Value, existing: Existing) -> Result<bool>;
        fn array_to_fill(name: &Value) -> Result<Rc<Array>>;
        fn assign(place: Option<Place>, name: &Value, value: Value) -> Result<()>;
        fn assign_named(name: &Value, value: Value, create: bool) -> Result<()>;
        fn assign_argument(argument: &Argument, value: Value) -> Result<()>;
        fn assign_known(argument: Option<&Argument>, value: Value) -> Option<Value>;
        fn set_element(path: &crate::compile::Path, index: crate::compile::Operand, value: Value) -> Result<()>;
        fn overwrite(place: &Place, value: Value);
        fn replace_contents(node: &Rc<Node>, other: Rc<Node>);
        fn set_loop_end(end: f64) -> Result<()>;
        fn show_methods(struct_name: &Value) -> Result<()>;
        fn delete(path: &Value) -> Result<bool>;
        fn delete_function(path: &str) -> Result<bool>;
        fn delete_all();
    }

    pub fn commands(&self) -> &'static CommandTable {
        self.commands
    }

    pub fn definitions(&self) -> &Definitions {
        &self.runtime.callables
    }

    #[inline(always)]
    pub fn shapes(&self) -> &Shapes {
        &self.runtime.shapes
    }

    #[inline(always)]
    pub fn handles(&self) -> &Handles {
        &self.runtime.handles
    }

    #[inline(always)]
    pub fn handles_mut(&mut self) -> &mut Handles {
        &mut self.runtime.handles
    }

    /// Stores a value at a place, or under a new name. If it is a handle's own data, that handle goes on standing
    /// for what is stored.
    pub fn put_held(
        &mut self,
        handle: Option<Handle>,
        place: Option<Place>,
        name: &Value,
        value: Value,
        in_place: bool,
    ) -> Result<()> {
        let own = handle.filter(|&it| self.handles().data(it).is_ok_and(|held| held.bits() == value.bits()));
        let taker = self.runtime.names_mut().put(place, name, value, in_place)?;
        own.zip(taker).map_or(Ok(()), |(handle, taker)| self.handles_mut().redirect(handle, taker))
    }

    /// What a value that was returned reads as.
    #[inline]
    pub fn as_single(&self, returned: Value) -> Value {
        if returned.is_branch() { self.runtime.text_of(&returned) } else { returned }
    }

    pub fn trees(&self) -> &Trees {
        &self.runtime.trees
    }

    pub fn switches(&self) -> &Switches {
        &self.runtime.switches
    }

    pub fn switches_mut(&mut self) -> &mut Switches {
        &mut self.runtime.switches
    }

    /// `strict yes` or `strict no`: for the running file, or at a prompt for all that follows.
    pub fn set_strict(&mut self, on: bool) {
        match self.runtime.stack.frames().iter().rfind(|frame| !frame.chunk.source.is_generated) {
            Some(frame) if !frame.chunk.is_prompt => frame.chunk.source.is_strict.set(on),
            _ => self.runtime.switches.strict = on,
        }
        self.runtime.note_strictness();
    }

    pub fn last_result(&self) -> &Value {
        &self.runtime.last_result
    }

    #[inline(always)]
    pub fn limits(&self) -> &Limits {
        &self.runtime.limits
    }

    /// Counts a library's steps, and notices an interrupt.
    #[inline]
    pub fn poll(&mut self, steps: u64) -> Result<()> {
        self.runtime.limits.poll(steps)
    }

    #[inline(always)]
    pub fn io(&mut self) -> &mut Io {
        &mut self.runtime.world.io
    }

    pub fn environment(&self) -> &Environment {
        &self.runtime.world.environment
    }

    pub fn stopwatch(&mut self) -> &mut std::time::Instant {
        &mut self.runtime.world.stopwatch.0
    }

    /// A script's path as an absolute one, if the sandbox allows files.
    pub fn resolve(&self, path: &str) -> Result<std::path::PathBuf> {
        self.environment().resolve(path, self.permit())
    }

    /// What scripts may reach.
    pub fn permit(&self) -> Permit {
        self.environment().permit()
    }

    pub fn property(&self, name: &str) -> Option<Value> {
        self.runtime.property(name)
    }

    pub fn warn(&mut self, message: String) -> Result<()> {
        self.runtime.warn(message)
    }

    pub fn set_current_dir(&mut self, path: &str, permit: Permit) -> Result<()> {
        self.runtime.world.environment.set_current_dir(path, permit)
    }

    /// Reads a file whose path has been resolved. `written` names it in errors.
    pub fn read_text(&mut self, file: &Path, written: &str, encoding: Option<Encoding>) -> Result<String> {
        self.runtime.read_text(file, written, encoding)
    }

    /// Replaces a file for a script.
    pub fn write_file(&mut self, path: &str, content: &str) -> Result<()> {
        let permit = self.permit();
        self.runtime.world.write_file(path, permit, content)
    }

    /// Runs a command in the system's shell, hands its output to `take` piece by piece, and gives its exit code.
    pub fn shell(
        &mut self,
        command: &str,
        permit: Permit,
        take: impl FnMut(&mut Io, &[u8]) -> Result<()>,
    ) -> Result<i32> {
        self.runtime.world.run_job(Job::Shell(command), permit, &self.runtime.limits, take)
    }

    pub fn output_of(&mut self, job: Job, permit: Permit) -> Result<Value> {
        self.runtime.world.output_of(job, permit, &self.runtime.limits)
    }
}
