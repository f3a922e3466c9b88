//! What the head of a call means, and the error if it means nothing.

use super::libraries::missing_function;
use super::{Group, Vm};
use crate::compile::{Instruction, Path};
use crate::data::Value;
use crate::runtime::Target;
use crate::source::{Error, Result};
use ppl_plugin_common::text::{did_you_mean, shown};

pub(super) struct Meaning {
    pub target: Target,
    /// Whether it holds until the epoch ends. An alias does not: it is ordinary data, which any assignment may change.
    pub lasts: bool,
}

impl Vm {
    /// What a name means as the head of a call, if anything. It may load a bundled library.
    pub(super) fn find_target(&mut self, head: &Value, receiver: Option<&Path>) -> Result<Option<Meaning>> {
        let text = head.as_text();
        let own = match text.rsplit_once('.') {
            _ if self.runtime.callables.is_protected(&text) && self.native(&text).is_some() => None,
            None => self.names().top_function(head),
            Some((home, name)) => self.names().member_function(home, receiver, &Value::text(name))?,
        };
        if let Some(found) = own.or_else(|| self.native(&text)).or_else(|| self.command(&text)) {
            return Ok(Some(Meaning { target: found, lasts: true }));
        }
        let alias = self.runtime.trees.aliased(head);
        let meant = alias.as_ref().unwrap_or(head).as_text();
        // An alias of a command keeps to it, also where the host has a function of that name.
        let found = match self.command(&meant).or_else(|| self.native(&meant)) {
            None => self.library_function(&meant)?,
            found => found,
        };
        Ok(found.map(|target| Meaning { target, lasts: alias.is_none() }))
    }

    fn native(&self, name: &str) -> Option<Target> {
        self.runtime.callables.natives().get_index_of(name).map(Target::Native)
    }

    fn command(&self, name: &str) -> Option<Target> {
        self.commands.position(name).map(Target::Command)
    }

    /// Like [`Vm::find_target`], but of the commands only the standard functions count.
    pub fn find_function(&mut self, name: &Value) -> Result<Option<Target>> {
        let commands = self.commands;
        Ok(self.find_target(name, None)?.map(|found| found.target).filter(|target| match target {
            Target::Command(index) => commands.list[*index].group == Group::StandardFunctions,
            _ => true,
        }))
    }

    /// The same, for a function that must be there.
    pub fn function(&mut self, name: &Value) -> Result<Target> {
        self.find_function(name)?.ok_or_else(|| self.unknown_function(name))
    }

    #[cold]
    pub fn unknown_function(&mut self, head: &Value) -> Error {
        let text = head.as_text();
        let mut known: Vec<String> = self.commands.names().map(str::to_owned).collect();
        known.extend(
            self.runtime
                .callables
                .natives()
                .keys()
                .cloned()
                .chain(self.runtime.callables.functions().keys().map(|name| name.0.to_string())),
        );
        let Some((home, name)) = text.rsplit_once('.') else {
            let error = Error::new(format!("there is no command or function {}", head.shown()))
                .suggesting(&text, &known);
            if self.names().binding(head).is_some() {
                return error.with_help(format!("{} is data: `calc {head}` prints its value", head.shown()));
            }
            return if self.is_defined_later(&text) {
                error.with_help("a function must be defined before it is called")
            } else {
                error
            };
        };
        let (first, rest) = text.split_once('.').unwrap_or((home, name));
        if let Some(library) = self.libraries.open_one(first) {
            return missing_function(library.declarations(), rest);
        }
        let error = Error::new(format!("there is no function {}", head.shown()));
        if let Ok(Some(node)) = self.names().function_node(home) {
            let holders = [Some(&node), self.names().struct_of(&node).map(|found| &found.methods)];
            known.extend(holders.into_iter().flatten().flat_map(|it| {
                it.functions().iter().map(|(name, _)| format!("{home}.{name}")).collect::<Vec<_>>()
            }));
            return error.suggesting(&text, &known);
        }
        let libraries: Vec<String> =
            self.available_libraries().into_iter().map(|library| library.name).collect();
        if libraries.iter().any(|library| library == home) {
            return error.with_help(format!("write `import {home};` first"));
        }
        if did_you_mean(&text, known.iter().map(String::as_str)).is_some() {
            return error.suggesting(&text, &known);
        }
        known.extend(
            libraries.iter().chain(&self.names().names_beside(home)).map(|home| format!("{home}.{name}")),
        );
        let nearest = did_you_mean(home, libraries.iter().map(String::as_str));
        let mut error =
            error.with_note(format!("there is no library or node {}", shown(home))).suggesting(&text, &known);
        if error.help.is_empty() {
            error.help.extend(nearest);
        }
        error
    }

    fn is_defined_later(&self, name: &str) -> bool {
        let defines = |instruction: &Instruction| match instruction {
            Instruction::DefineFunction { function } => &*function.name.as_text() == name,
            _ => false,
        };
        self.runtime.stack.frames().first().is_some_and(|frame| frame.chunk.code.iter().any(defines))
    }
}
