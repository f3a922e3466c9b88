//! Names as instructions have them: operands of the running frame. Only `execute` can call these.

use super::{Access, Place, Variable};
use crate::compile::{Operand, Path};
use crate::data::{Array, Node, Slot, Value};
use crate::runtime::Runtime;
use crate::source::{Error, Result};
use std::rc::Rc;

impl Runtime {
    /// An operand's value as a scalar.
    #[inline]
    pub fn read(&self, operand: Operand) -> Result<Value> {
        self.names().read(operand)
    }

    #[inline]
    pub fn read_path(&self, path: &Path) -> Result<Value> {
        let names = self.names();
        if path.segments.is_empty() {
            names.read(path.root)
        } else {
            names.word_value(names.locate(path, Access::Use)?, &path.text)
        }
    }

    /// The same, but a branch stays one. A node is noted, so that it can still be read as its word.
    pub fn read_data(&mut self, path: &Path) -> Result<Value> {
        let (names, word) = (self.names(), &path.text);
        let place = names.locate(path, Access::Use)?;
        self.data_at(place, word)
    }

    /// The same for an operand.
    #[inline]
    pub fn read_data_operand(&mut self, operand: Operand) -> Result<Value> {
        let frame = self.stack.frame();
        match &self.stack[frame.slot(operand)] {
            value if value.is_scalar() && frame.is_plain() => Ok(value.clone()),
            _ => self.data_at(self.names().locate_operand(operand)?, &self.operand_name(operand)),
        }
    }

    fn data_at(&mut self, place: Option<Place>, word: &Value) -> Result<Value> {
        let Some(branch) = place.as_ref().map(|place| self.names().entry(place)).filter(Value::is_branch)
        else {
            return self.names().word_value(place, word);
        };
        // A temporary has no word, and holds what was noted before.
        if branch.as_node().is_some() && !word.is_empty() {
            self.returned_node = (branch.bits(), word.clone());
        }
        Ok(branch)
    }

    /// What a returned branch reads as where a single value is wanted.
    pub fn text_of(&self, branch: &Value) -> Value {
        let (node, word) = &self.returned_node;
        if *node == branch.bits() && branch.as_node().is_some() {
            word.clone()
        } else {
            Value::text(&branch.label())
        }
    }

    /// An assignment, or for a temporary a plain store.
    #[inline(always)]
    pub fn write(&mut self, operand: Operand, value: Value) -> Result<()> {
        let frame = self.stack.frame();
        let slot = frame.slot(operand);
        if operand >= frame.chunk.first_temporary || (self.stack[slot].is_scalar() && frame.is_plain()) {
            self.stack[slot] = value;
            return Ok(());
        }
        self.write_indirectly(operand, value)
    }

    #[inline(never)]
    fn write_indirectly(&mut self, operand: Operand, value: Value) -> Result<()> {
        let (place, name) = (self.names().locate_operand(operand)?, self.operand_name(operand));
        self.names_mut().assign(place, &name, value)
    }

    /// The array that a path names, and a valid index into it.
    pub fn element(&self, path: &Path, index: Operand) -> Result<(Rc<Array>, usize)> {
        self.names().element(path, index)
    }

    pub fn operand_name(&self, operand: Operand) -> Value {
        self.names().operand_name(operand)
    }

    /// Adds to an operator's error what its operands suggest that the script meant.
    pub fn explain(&self, error: Error, operands: &[Operand]) -> Error {
        self.names().explain(error, operands)
    }

    /// The node that a parameter is, if it is one.
    pub fn parameter_node(&self, parameter: Operand) -> Result<Option<Rc<Node>>> {
        let (names, slot) = (self.names(), self.stack.frame().slot(parameter));
        Ok(names.follow(Place::Variable(Variable(slot)))?.and_then(|place| names.entry(&place).to_node()))
    }

    /// The scalar in a slot, or behind the reference in it.
    #[inline(never)]
    pub fn value_behind(&self, slot: Slot) -> Value {
        let names = self.names();
        let place = names.follow(Place::Variable(Variable(slot)));
        place.and_then(|place| names.word_value(place, &Value::EMPTY)).unwrap_or_default()
    }
}
