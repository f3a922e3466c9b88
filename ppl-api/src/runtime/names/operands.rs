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
