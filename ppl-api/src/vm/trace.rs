//! What the vm adds to an error: its place, its frames and advice. Also warnings and traces.

use super::{Access, Frame, Location, Tree, Vm};
use crate::compile::{Argument, Operand};
use crate::data::Value;
use crate::source::{self, Error, ErrorKind, Result};
use ppl_plugin_sdk::host_side;
use ppl_plugin_sdk::text::shown;

/// Of a deep stack, an error keeps this many frames at each end.
const KEPT_FRAMES: usize = 25;

impl Vm {
    /// The frames of text that the user wrote, innermost first.
    fn written_frames(&self) -> impl Iterator<Item = &Frame> {
        self.frames.iter().rev().filter(|frame| !frame.chunk.source.is_generated)
    }

    pub fn add_trace(&self, error: &mut Error) {
        if error.is_traced || error.is_exit() || self.frames.is_empty() {
            return;
        }
        error.is_traced = true;
        if error.kind == ErrorKind::Incomplete {
            error.kind = ErrorKind::Syntax;
        }
        let top = self.frame();
        if top.chunk.source.is_generated && error.location.is_none() {
            let inside = top.chunk.location(top.current(), true);
            error.notes.push(format!("in this text, which `eval` was given: {}", shown(&inside.line_text)));
        }
        let count = self.written_frames().count();
        let kept = |(place, _): &(usize, &Frame)| *place < KEPT_FRAMES || place + KEPT_FRAMES >= count;
        for (place, frame) in self.written_frames().enumerate().filter(kept) {
            let location = frame.chunk.location(frame.current(), place == 0 && error.marks_statement);
            error.location.get_or_insert_with(|| location.clone());
            let function = match &frame.chunk.syntax {
                crate::compile::Syntax::Struct(definition) => format!("struct {}", definition.name),
                _ => frame.chunk.name.to_string(),
            };
            error.frames.push(source::Frame { function, location });
        }
        error.frames_left_out += count.saturating_sub(2 * KEPT_FRAMES);
    }

    pub fn warn(&mut self, message: String) -> Result<()> {
        let mut warning = Error::new(message);
        warning.location =
            self.written_frames().next().map(|frame| frame.chunk.location(frame.current(), false));
        self.io.message(&warning.render_as_warning(self.io.colors_messages))
    }

    /// A line for `debugppl`.
    #[inline]
    pub fn debug(&mut self, line: impl FnOnce() -> String) -> Result<()> {
        if self.switches.debug { self.io.message(&(line() + "\n")) } else { Ok(()) }
    }

    /// A line for `traceppl`.
    pub(super) fn trace(&mut self, line: impl FnOnce() -> String) -> Result<()> {
        let line_number =
            self.written_frames().next().map_or(0, |frame| frame.chunk.location(frame.current(), true).line);
        self.io.message(&format!("trace {line_number}: {}\n", line()))
    }

    /// The error for data that is not there. `kind` is what was wanted.
    #[cold]
    pub fn missing(&self, kind: &str, name: &Value) -> Error {
        let text = name.as_text();
        Error::new(format!("there is no {kind} {}", name.shown()))
            .suggesting(&text, &self.names_beside(&text))
    }

    /// The paths that could be meant by one that differs only in its last name.
    pub fn names_beside(&self, path: &str) -> Vec<String> {
        let globals = || self.slots.existing().into_iter().map(|slot| self.slots.name(slot).to_string());
        let Some((above, _)) = path.rsplit_once('.') else {
            let mut names: Vec<String> = globals().collect();
            for (_, frame) in self.scope_frames() {
                let loops = frame.chunk.loops_at(frame.current()).map(|scope| &scope.name);
                let locals = frame.chunk.names.iter().filter(|name| self.own_local(frame, name).is_some());
                names.extend(loops.chain(locals).map(Value::to_string));
                names.extend(frame.locals().iter().flat_map(|locals| child_names(&(*locals).clone().into())));
            }
            return names;
        };
        let names = match self.locate_text(above, Access::Inspect) {
            Ok(Some(Location::Tree(Tree::Global))) => globals().collect(),
            Ok(Some(parent)) => child_names(&self.entry(&parent)),
            _ => Vec::new(),
        };
        names.into_iter().map(|name| format!("{above}.{name}")).collect()
    }

    /// Says so where an operator failed because a word that names nothing stood for itself.
    pub(super) fn explain(&self, error: Error, operands: &[Operand]) -> Error {
        let is_missing = |operand: &&Operand| matches!(self.locate_operand(**operand), Ok(None));
        let name = operands
            .iter()
            .filter(is_missing)
            .map(|&operand| self.operand_name(operand))
            .find(|name| error.message.contains(&name.shown()));
        let Some(name) = name else { return error };
        let error =
            error.with_note(format!("there is no variable {}, so the word stands for itself", name.shown()));
        error.suggesting(&name.as_text(), &self.names_beside(&name.as_text()))
    }

    #[cold]
    pub fn unknown_function(&mut self, head: &Value) -> Error {
        let text = head.as_text();
        let mut known: Vec<String> = self.commands.names().map(str::to_owned).collect();
        known
            .extend(self.natives.keys().cloned().chain(self.functions.keys().map(|name| name.0.to_string())));
        let Some((home, name)) = text.rsplit_once('.') else {
            let error = Error::new(format!("there is no command or function {}", head.shown()))
                .suggesting(&text, &known);
            return if self.is_defined_later(&text) {
                error.with_help("a function must be defined before it is called")
            } else {
                error
            };
        };
        if let Some(library) =
            self.libraries.iter().find(|it| it.name == home).and_then(|it| it.library.as_ref())
        {
            let known: Vec<String> =
                library.declarations().functions.iter().map(|it| format!("{home}.{}", it.name)).collect();
            let error = Error::new(format!("the library `{home}` has no function {}", shown(name)))
                .suggesting(&text, &known);
            return if error.help.is_empty() {
                error.with_help(format!("`{home}.help` lists its functions"))
            } else {
                error
            };
        }
        let error = Error::new(format!("there is no function {}", head.shown()));
        if let Ok(Some(node)) = self.function_node(home) {
            let holders = [Some(&node), self.struct_of(&node).map(|found| &found.methods)];
            known.extend(holders.into_iter().flatten().flat_map(|it| {
                it.functions().iter().map(|(name, _)| format!("{home}.{name}")).collect::<Vec<_>>()
            }));
            return error.suggesting(&text, &known);
        }
        let libraries: Vec<String> =
            self.loader.available(self).into_iter().map(|library| library.name).collect();
        if libraries.iter().any(|library| library == home) {
            return error.with_help(format!("write `import {home};` first"));
        }
        known.extend(libraries.iter().chain(&self.names_beside(home)).map(|home| format!("{home}.{name}")));
        let nearest = ppl_plugin_sdk::text::did_you_mean(home, libraries.iter().map(String::as_str));
        let mut error =
            error.with_note(format!("there is no library or node {}", shown(home))).suggesting(&text, &known);
        if error.help.is_empty() {
            error.help.extend(nearest);
        }
        error
    }

    fn is_defined_later(&self, name: &str) -> bool {
        let defines = |instruction: &crate::compile::Instruction| matches!(instruction, crate::compile::Instruction::DefineFunction { function } if &*function.name.as_text() == name);
        self.frames.first().is_some_and(|frame| frame.chunk.code.iter().any(defines))
    }

    /// `Lib.help` and `Lib.help(F)`.
    pub fn print_library_help(
        &mut self,
        library: &host_side::Library,
        function: Option<&Argument>,
    ) -> Result<Value> {
        let text = match function.map(|function| self.written(function)).transpose()? {
            None => library
                .functions
                .iter()
                .fold("help".to_owned(), |list, function| list + "\n" + &function.name),
            Some(name) => super::tables::describe_function(library, &name.as_text())?,
        };
        self.io.print_line(&text).map(|()| Value::NOTHING)
    }
}

fn child_names(branch: &Value) -> Vec<String> {
    const ENOUGH: usize = 10_000;
    branch
        .children()
        .take(ENOUGH)
        .filter(|(name, _)| !name.is_empty())
        .map(|(name, _)| name.to_string())
        .collect()
}
