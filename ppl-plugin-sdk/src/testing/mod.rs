//! Unit-test a library without building an interpreter.

mod nodes;
mod services;

use crate::{Element, Error, Plugin, Result, Value};
use ppl_plugin_host::{Borrowed, Instance, Library, count_mismatch};
use services::{Object, World};
use std::path::PathBuf;

/// A small stand-in for the interpreter that calls a library through the real ABI.
///
/// It has variables, arrays, nodes and storage by flat name, but runs no PPL: give it the functions that the
/// library calls back with [`TestHost::define`].
pub struct TestHost {
    instance: Option<Instance>,
    world: World,
}

impl TestHost {
    /// Imports the library: pass `&PLUGIN`.
    ///
    /// # Panics
    /// If the library refuses to start.
    pub fn new(plugin: &'static Plugin) -> Self {
        let mut world = World::new();
        let library = Library::linked(plugin, &mut world).ok();
        let instance = library.and_then(|library| Box::leak(Box::new(library)).open(&mut world));
        assert!(instance.is_some(), "the library did not start: {:?}", world.error);
        Self { instance, world }
    }

    /// Calls a function, named without its library, and gives its result as text: an array or node as JSON. An
    /// argument that is the name of a node passes that node.
    pub fn call(&mut self, function: &str, arguments: &[&str]) -> Result<String> {
        let found = self
            .instance
            .as_ref()
            .and_then(|instance| Some((instance, instance.library.position(function)?)));
        let (instance, index) = found.ok_or_else(|| Error::new(format!("no function `{function}`")))?;
        let declared = &instance.library.functions[index];
        if let Some(mismatch) = count_mismatch(declared.least, declared.most, arguments.len()) {
            return Err(Error::new(format!("`{function}` {mismatch}")));
        }
        // As in the interpreter, a text that is spelled like a number arrives as one.
        let pass = |text| match crate::text::exact_number(text) {
            Some(number) => Borrowed::from_number(number),
            None => self.world.passed(text),
        };
        let passed: Vec<Borrowed> = arguments.iter().copied().map(pass).collect();
        self.world.begin(arguments);
        if instance.call(index, &passed, &mut self.world) {
            Ok(std::mem::take(&mut self.world.result))
        } else {
            Err(self.world.error.take().unwrap_or_else(|| Error::new("the function failed")))
        }
    }

    /// Creates or replaces a variable.
    pub fn set_variable(&mut self, name: &str, value: impl Into<Value>) {
        self.world.add(name, Object::Variable(value.into()));
    }

    /// The text of a variable.
    pub fn variable(&self, name: &str) -> Option<String> {
        match self.world.named(name)? {
            Object::Variable(value) => Some(value.to_string()),
            _ => None,
        }
    }

    /// Creates or replaces an array.
    pub fn set_array<T: Into<Element>>(&mut self, name: &str, elements: impl IntoIterator<Item = T>) {
        self.world.add(name, Object::Array(elements.into_iter().map(Into::into).collect()));
    }

    /// The elements of an array, with their keys.
    pub fn elements(&self, name: &str) -> Option<&[Element]> {
        self.world.named(name)?.elements()
    }

    /// The texts of an array's elements.
    pub fn array(&self, name: &str) -> Option<Vec<String>> {
        self.elements(name).map(texts)
    }

    /// Creates or replaces a storage of two dimensions.
    pub fn set_storage(&mut self, name: &str, rows: &[&[&str]]) {
        let elements = |row: &&[&str]| row.iter().copied().map(Element::new).collect();
        self.world.add_storage(name, vec![rows.len()], rows.iter().map(elements).collect());
    }

    /// The texts of a storage, row by row.
    pub fn storage(&self, name: &str) -> Option<Vec<Vec<String>>> {
        match self.world.named(name)? {
            Object::Storage { rows, .. } => {
                rows.clone().map(|row| self.world.objects[row].elements().map(texts)).collect()
            }
            _ => None,
        }
    }

    /// Creates or replaces a node, list, array or variable, from JSON as [`Host::read_json`](crate::Host::read_json)
    /// reads it.
    ///
    /// # Panics
    /// If the text is not JSON.
    pub fn set_json(&mut self, name: &str, json: &str) {
        let data = self.world.parse(json, "<text>", 1).unwrap_or_else(|error| panic!("{error}, in {json}"));
        self.world.bind(name, data);
    }

    /// The data of this name as JSON on one line.
    pub fn json(&self, name: &str) -> Option<String> {
        self.world.json(&self.world.element_at(*self.world.names.get(name)?), false).ok()
    }

    /// Sets what [`Host::script_arguments`](crate::Host::script_arguments) gives.
    pub fn set_script_arguments(&mut self, arguments: &[&str]) {
        self.world.script_arguments = arguments.iter().map(|&text| text.to_owned()).collect();
    }

    /// Takes what has been written by [`Host::print_error`](crate::Host::print_error).
    pub fn take_error_output(&mut self) -> String {
        std::mem::take(&mut self.world.error_output)
    }

    /// Supplies a function for [`Host::call`](crate::Host::call) and a [`Function`](crate::Function) parameter to
    /// find. It gets an array or node as JSON.
    pub fn define(&mut self, name: &str, function: impl FnMut(&[Value]) -> Result<Option<Value>> + 'static) {
        self.world.functions.insert(name.to_owned(), Box::new(function));
    }

    /// Takes what has been printed.
    pub fn take_output(&mut self) -> String {
        std::mem::take(&mut self.world.output)
    }

    /// Takes the warnings.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.world.warnings)
    }

    /// The code with which the latest call ended the run, if it did.
    pub fn exit_code(&self) -> Option<i32> {
        self.world.exit_code
    }

    /// Sets the text that [`Host::read_line`](crate::Host::read_line) reads.
    pub fn set_input(&mut self, input: &str) {
        self.world.input = input.lines().map(str::to_owned).collect();
    }

    /// Sets the folder at which relative paths start.
    pub fn set_current_dir(&mut self, folder: impl Into<PathBuf>) {
        self.world.current_dir = folder.into();
    }

    /// Turns files and the shell off or on.
    pub fn set_sandbox(&mut self, sandbox: bool) {
        self.world.sandbox = sandbox;
    }

    /// Says whether the output counts as a terminal.
    pub fn set_terminal(&mut self, terminal: bool) {
        self.world.terminal = terminal;
    }

    /// Stops the library, as an interrupt would, once it has counted this many more steps.
    pub fn set_max_steps(&mut self, steps: u64) {
        self.world.steps_left = steps;
    }

    /// Sets the memory limit, which starts at 1 GiB.
    pub fn set_max_memory(&mut self, bytes: usize) {
        self.world.max_memory = bytes;
    }

    /// How many bytes the library holds by [`Host::hold`](crate::Host::hold).
    pub fn held_memory(&self) -> usize {
        self.world.held
    }
}

fn texts(elements: &[Element]) -> Vec<String> {
    elements.iter().map(|element| element.value.to_string()).collect()
}

impl Drop for TestHost {
    fn drop(&mut self) {
        if let Some(instance) = self.instance.take() {
            instance.close(&mut self.world);
        }
    }
}
