//! Reading variables, fields and elements.

use super::{Access, Names, Place};
use crate::compile::{Operand, Path};
use crate::data::{Array, Value, View, index_into};
use crate::source::{Error, Result};
use std::rc::Rc;

impl<'a> Names<'a> {
    /// An operand's value as a scalar.
    #[inline]
    pub(super) fn read(self, operand: Operand) -> Result<Value> {
        let frame = self.stack().frame();
        let value = &self.stack()[frame.slot(operand)];
        if value.is_scalar() && frame.is_plain() { Ok(value.clone()) } else { self.read_indirectly(operand) }
    }

    fn read_indirectly(self, operand: Operand) -> Result<Value> {
        let place = self.locate_operand(operand)?;
        self.word_value(place, &self.operand_name(operand))
    }

    /// What a bare word gives, when it leads to this place or to none.
    pub fn word_value(self, place: Option<Place>, word: &Value) -> Result<Value> {
        match place {
            Some(Place::Tree(_)) => Ok(word.clone()),
            Some(place) => Ok(as_scalar(self.entry(&place), word)),
            None => Ok(match &*word.as_text() {
                "empty" => Value::EMPTY,
                "getresult" => self.0.last_result.clone(),
                "funcname" => self.function_name(),
                "instancename" => self.instance_name(),
                "argc" => self.argument_count()?,
                _ => word.clone(),
            }),
        }
    }

    /// The array that a path names, and a valid index into it.
    pub(super) fn element(self, path: &Path, index: Operand) -> Result<(Rc<Array>, usize)> {
        let frame = self.stack().frame();
        let entry = match &self.stack()[frame.slot(path.root)] {
            root if root.is_branch() && path.segments.is_empty() && frame.is_plain() => root.share_branch(),
            _ => self.locate(path, Access::Use)?.map(|place| self.entry(&place)),
        };
        let entry = entry.ok_or_else(|| self.missing("array", &path.text))?;
        let Some(array) = entry.to_array() else {
            let error = Error::new(format!("{} is {}, not an array", path.text.shown(), entry.described()));
            return Err(if entry.as_storage().is_some() {
                error.with_help("use `sget` and `sset`")
            } else {
                error
            });
        };
        let index = index_into(&path.text, array.len(), &self.read(index)?)?;
        Ok((array, index))
    }
}

/// An entry where a value is wanted: an array or storage reads as its label, and a node as the word.
#[inline]
pub fn as_scalar(entry: Value, word: &Value) -> Value {
    match entry.view() {
        View::Constant(value) => value.clone(),
        View::Array(_) | View::Storage(_) => Value::text(&entry.label()),
        View::Node(_) => word.clone(),
        _ => entry,
    }
}
