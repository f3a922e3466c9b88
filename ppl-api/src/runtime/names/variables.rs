//! Reading variables and fields.

use super::{Names, Place};
use crate::compile::Operand;
use crate::data::{Value, View};
use crate::source::Result;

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
        self.value_of_word(place, &self.operand_name(operand))
    }

    /// Like [`Names::word_value`], for code that uses the word as a value, and so may be strict.
    pub(super) fn value_of_word(self, place: Option<Place>, word: &Value) -> Result<Value> {
        if self.is_strict() {
            self.check_word(place.as_ref(), word)?;
        }
        self.word_value(place, word)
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
