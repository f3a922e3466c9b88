//! Conversions between types.

use super::numbers::leading_number;
use super::{Array, Fits, Object, Text, Type, Value};
use crate::fault::{Class, Fault, Outcome, raise};
use ppl_plugin_sdk::text::shown;

impl Value {
    /// The value as another type, if the language has that conversion.
    pub(super) fn converted(&self, to: Type) -> Fits<Option<Self>> {
        Ok(Some(match (to, self) {
            _ if self.type_of() == to => self.clone(),
            (Type::Number, _) => return Ok(self.as_number().map(Self::Number)),
            (Type::Bool, Self::Number(_)) => Self::Bool(self.is_true()),
            (Type::Text, _) => Self::Text(self.literal()?),
            (Type::Array, Self::Text(text)) => Self::Array(characters(text)?),
            (Type::Array, Self::Object(object)) => Self::Array(object.keys()?),
            (Type::Object, Self::Array(array)) => {
                let mut object = Object::new()?;
                for (index, element) in array.iter().enumerate() {
                    object.insert(Text::new(&index.to_string())?, element.clone())?;
                }
                Self::Object(object)
            }
            _ => return Ok(None),
        }))
    }

    pub fn convert(&self, to: Type) -> Outcome<Self> {
        self.converted(to)?.ok_or_else(|| self.is_no(to))
    }

    pub(super) fn as_number(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Bool(truth) => Some(f64::from(*truth)),
            Self::Text(text) => leading_number(text),
            _ => None,
        }
    }

    pub(super) fn to_number(&self) -> Outcome<f64> {
        self.as_number().ok_or_else(|| self.is_no(Type::Number))
    }

    fn is_no(&self, wanted: Type) -> Fault {
        Class::Expression.fault(format!("cannot convert {} to {}", self.described(), wanted.name()))
    }

    /// The value for a message: its type, and what it holds if that is short.
    pub fn described(&self) -> String {
        match self {
            Self::Null | Self::Unset => "null".to_owned(),
            Self::Bool(truth) => format!("the bool `{truth}`"),
            Self::Number(number) => format!("the int {}", shown(&number.to_string())),
            Self::Text(text) if text.is_empty() => "the empty string".to_owned(),
            Self::Text(text) => format!("the string {}", shown(text)),
            Self::Array(_) => "an array".to_owned(),
            Self::Object(_) => "an object".to_owned(),
            Self::Function(_) | Self::Method(_) => "a function".to_owned(),
        }
    }

    /// The `char` command: a code point to its string, or a string to its first code point.
    pub fn swap_character(&self) -> Outcome<Self> {
        if let Self::Number(code) = *self
            && code >= 0.0
            && let Some(character) = char::from_u32(code as u32)
        {
            return Ok(Self::Text(Text::from_character(character)?));
        }
        if let Self::Text(text) = self
            && let Some(first) = text.chars().next()
        {
            return Ok(Self::Number(u32::from(first).into()));
        }
        raise!(Expression, "`char` takes a character or its code, not {}", self.described())
    }
}

pub(super) fn characters(text: &Text) -> Fits<Array> {
    let mut array = Array::with_capacity(text.length())?;
    for character in text.chars() {
        array.push(Value::Text(Text::from_character(character)?))?;
    }
    Ok(array)
}
