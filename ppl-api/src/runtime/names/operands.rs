//! Names as instructions have them: operands of the running frame. Only `execute` can call these.

use super::{Access, Place, Variable};
use crate::compile::{Operand, Path};
use crate::data::{Node, Slot, Value};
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
            names.value_of_word(self.locate_for_reading(path)?, &path.text)
        }
    }

    /// A path with an index in it must lead somewhere.
    pub fn locate_for_reading(&self, path: &Path) -> Result<Option<Place>> {
        match self.names().locate(path, Access::Use)? {
            None if path.indexed_text.is_some() => Err(self.names().missing_path("node", path)),
            place => Ok(place),
        }
    }

    pub fn read_element(&self, path: &Path, index: Operand) -> Result<Value> {
        let value = self.names().element_value(path, index)?;
        self.as_value(value)
    }

    /// A value that may be a branch, where a single one is wanted.
    #[inline(always)]
    pub fn as_value(&self, value: Value) -> Result<Value> {
        match value.is_branch() {
            true if self.names().is_strict() => Err(self.names().label_as_value(&value, &Value::EMPTY)),
            true => Ok(self.text_of(&value)),
            false => Ok(value),
        }
    }

    /// The value of a path or of its element, where a branch stays one. A node is noted, so that it can still be
    /// read as its word.
    pub fn read_data(&mut self, path: &Path, index: Option<Operand>) -> Result<Value> {
        match index {
            Some(index) => self.names().element_value(path, index),
            None => self.data_at(self.locate_for_reading(path)?, &path.text),
        }
    }

    /// Moves a `foreach` on, and gives whether it had another item. Its registers start at `data`.
    pub fn next_item(&mut self, data: Operand) -> bool {
        let slot = self.stack.frame().slot(data);
        let Some((key, item, next)) =
            self.names().item_from(&self.stack[slot], self.stack[slot + 1].or_nan() as usize)
        else {
            return false;
        };
        (self.stack[slot + 1], self.stack[slot + 2], self.stack[slot + 3]) = (Value::count(next), key, item);
        true
    }

    /// Like [`Runtime::read_data`] for an operand.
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
            return self.names().value_of_word(place, word);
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
