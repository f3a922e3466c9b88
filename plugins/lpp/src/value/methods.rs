//! The native members that are called.

use super::{Array, Text, Value, convert, display};
use crate::fault::{Class, Fault, Outcome, raise};
use std::mem;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    Push,
    Pop,
    Resize,
    Insert,
    Join,
    Substr,
    Trim,
    Split,
    ToString,
}

impl Method {
    pub fn find(owner: &Value, name: &str) -> Option<Self> {
        Some(match (owner, name) {
            (Value::Array(_), "push") => Self::Push,
            (Value::Array(_), "pop") => Self::Pop,
            (Value::Array(_), "resize") => Self::Resize,
            (Value::Array(_), "insert") => Self::Insert,
            (Value::Array(_), "join") => Self::Join,
            (Value::Text(_), "substr") => Self::Substr,
            (Value::Text(_), "trim") => Self::Trim,
            (Value::Text(_), "split") => Self::Split,
            (_, "toString") => Self::ToString,
            _ => return None,
        })
    }

    /// Whether it is run by [`Method::change`] and not by [`Method::ask`].
    pub fn changes_owner(self) -> bool {
        matches!(self, Self::Push | Self::Pop | Self::Resize | Self::Insert)
    }

    pub fn change(self, owner: &mut Value, arguments: &mut [Value]) -> Outcome {
        let Value::Array(array) = owner else { return Err(self.misused()) };
        match (self, arguments) {
            (Self::Push, [element]) => array.push(mem::take(element))?,
            (Self::Pop, []) => {
                if array.edit(0)?.pop().is_none() {
                    raise!(Eval, "`pop` of an empty array");
                }
            }
            (Self::Resize, [Value::Number(length)]) if *length >= 0.0 => array.resize(*length as usize)?,
            (Self::Insert, [Value::Number(index), element]) if *index >= 0.0 => {
                let index = *index as usize;
                if index > array.len() {
                    array.resize(index)?;
                }
                array.edit(1)?.insert(index, mem::take(element));
            }
            _ => return Err(self.misused()),
        }
        Ok(())
    }

    pub fn ask(self, owner: &Value, arguments: &[Value]) -> Outcome<Value> {
        Ok(Value::Text(match (self, owner, arguments) {
            (Self::ToString, _, []) => owner.literal()?,
            (Self::Join, Value::Array(array), [Value::Text(separator)]) => display::join(array, separator)?,
            (Self::Trim, Value::Text(text), []) => Text::new(text.trim())?,
            (Self::Substr, Value::Text(text), [Value::Number(start)]) => Text::new(part(text, *start, -1.0))?,
            (Self::Substr, Value::Text(text), [Value::Number(start), Value::Number(count)]) => {
                Text::new(part(text, *start, *count))?
            }
            (Self::Split, Value::Text(text), [Value::Text(separator)]) => {
                return Ok(Value::Array(if separator.is_empty() {
                    convert::characters(text)?
                } else {
                    Array::collect(text.split(&**separator).map(|piece| Text::new(piece).map(Value::Text)))?
                }));
            }
            _ => return Err(self.misused()),
        }))
    }

    pub fn misused(self) -> Fault {
        let usage = match self {
            Self::Push => "array.push [value]",
            Self::Pop => "array.pop []",
            Self::Resize => "array.resize [length]",
            Self::Insert => "array.insert [index,value]",
            Self::Join => "array.join [string]",
            Self::Substr => "string.substr [position,count]",
            Self::Trim => "string.trim []",
            Self::Split => "string.split [string]",
            Self::ToString => "value.toString []",
        };
        Class::Syntax.fault(format!("the call does not fit `{usage}`"))
    }
}

fn part(text: &Text, start: f64, count: f64) -> &str {
    let count = if count < 0.0 { usize::MAX } else { count as usize };
    if start >= 0.0 { text.part(start as usize, count) } else { "" }
}
