//! How a built-in command is declared. A later stage declares them all.

use super::Vm;
use crate::data::Value;
use crate::runtime::Arguments;
use crate::source::Result;
use foldhash::HashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Variables,
    Operators,
    Control,
    Functions,
    InputOutput,
    Nodes,
    Tests,
    Arrays,
    Storage,
    Files,
    Structs,
    Delegates,
    Listings,
    Service,
    Switches,
    StandardFunctions,
}

/// A built-in command, declared once for dispatch, argument counts, `help`, completion and the reference.
pub struct Command {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub group: Group,
    /// One form a line.
    pub forms: &'static str,
    pub help: &'static str,
    pub least: usize,
    pub most: usize,
    /// Gives [`Value::NOTHING`] for no value. It may instead push a frame, whose value is then the command's.
    pub run: fn(&mut Vm, Arguments) -> Result<Value>,
}

pub struct CommandTable {
    pub list: Vec<&'static Command>,
    by_name: HashMap<&'static str, usize>,
}

impl CommandTable {
    pub fn new(list: Vec<&'static Command>) -> Self {
        let mut by_name = HashMap::with_capacity_and_hasher(list.len() * 3 / 2, Default::default());
        for (index, command) in list.iter().enumerate() {
            by_name.extend([&command.name].into_iter().chain(command.aliases).map(|&name| (name, index)));
        }
        Self { list, by_name }
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.by_name.keys().copied()
    }
}
