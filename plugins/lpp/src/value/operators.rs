//! What the operators do where no object overloads them.

use super::{Type, Value};
use crate::fault::{Outcome, raise};
use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    ShiftUnsigned,
    And,
    Xor,
    Or,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    Unequal,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unary {
    Not,
    Complement,
    Minus,
    Plus,
}

/// The low 32 bits of a number's whole part.
#[inline(always)]
fn to_i32(number: f64) -> i32 {
    const EXACT: f64 = (1_u64 << 62) as f64;
    const RANGE: f64 = (1_u64 << 32) as f64;
    (if number.abs() < EXACT { number } else { number % RANGE }) as i64 as i32
}

/// `None` for a zero divisor.
#[inline(always)]
pub fn remainder(a: f64, b: i32) -> Option<f64> {
    (b != 0).then(|| to_i32(a).wrapping_rem(b).into())
}

impl Binary {
    /// The name of the member that overloads it.
    pub fn member(self) -> &'static str {
        match self {
            Self::Add => "operator+",
            Self::Subtract => "operator-",
            Self::Multiply => "operator*",
            Self::Divide => "operator/",
            Self::Remainder => "operator%",
            Self::ShiftLeft => "operator<<",
            Self::ShiftRight => "operator>>",
            Self::ShiftUnsigned => "operator>>>",
            Self::And => "operator&",
            Self::Xor => "operator^",
            Self::Or => "operator|",
            Self::Less => "operator<",
            Self::LessOrEqual => "operator<=",
            Self::Greater => "operator>",
            Self::GreaterOrEqual => "operator>=",
            Self::Equal => "operator==",
            Self::Unequal => "operator!=",
        }
    }

    /// `None` for a comparison or a zero divisor.
    #[inline(always)]
    pub fn on_numbers(self, a: f64, b: f64) -> Option<f64> {
        Some(match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide if b != 0.0 => a / b,
            Self::Remainder => remainder(a, to_i32(b))?,
            Self::ShiftLeft => to_i32(a).wrapping_shl(to_i32(b) as u32).into(),
            Self::ShiftRight => to_i32(a).wrapping_shr(to_i32(b) as u32).into(),
            Self::ShiftUnsigned => (to_i32(a) as u32).wrapping_shr(to_i32(b) as u32).into(),
            Self::And => (to_i32(a) & to_i32(b)).into(),
            Self::Xor => (to_i32(a) ^ to_i32(b)).into(),
            Self::Or => (to_i32(a) | to_i32(b)).into(),
            _ => return None,
        })
    }

    /// Replaces `left` with the result, in place where it can. After an error `left` is as it was.
    pub fn apply(self, left: &mut Value, right: &Value) -> Outcome {
        let truth = match self {
            Self::Equal => left.equals(right)?,
            Self::Unequal => !left.equals(right)?,
            Self::Less => order(left, right)? == Some(Ordering::Less),
            Self::Greater => order(left, right)? == Some(Ordering::Greater),
            Self::LessOrEqual => order(left, right)?.is_some_and(Ordering::is_le),
            Self::GreaterOrEqual => order(left, right)?.is_some_and(Ordering::is_ge),
            _ => return self.calculate(left, right),
        };
        *left = Value::Bool(truth);
        Ok(())
    }

    fn calculate(self, left: &mut Value, right: &Value) -> Outcome {
        match (self, &mut *left) {
            (_, Value::Number(number)) => match self.on_numbers(*number, right.to_number()?) {
                Some(result) => *number = result,
                None => raise!(Expression, "division by zero"),
            },
            (Self::Add, Value::Text(text)) => text.append(&right.to_text()?)?,
            (Self::Add, Value::Array(array)) => {
                if let Value::Array(more) = right.convert(Type::Array)? {
                    array.edit(more.len())?.extend_from_slice(&more);
                }
            }
            (Self::Add, Value::Object(object)) => {
                if let Value::Object(more) = right.convert(Type::Object)? {
                    more.iter().try_for_each(|(key, value)| object.insert(key.clone(), value.clone()))?;
                }
            }
            (Self::Multiply, Value::Text(text)) => *text = text.repeated(right.to_number()? as usize)?,
            (Self::Multiply, Value::Array(array)) => *array = array.repeated(right.to_number()? as usize)?,
            _ => {
                let symbol = self.member().trim_start_matches("operator");
                raise!(Expression, "the left side of `{symbol}` cannot be {}", left.described())
            }
        }
        Ok(())
    }
}

/// Only numbers and strings have an order. Other values are equal or unordered.
fn order(left: &Value, right: &Value) -> Outcome<Option<Ordering>> {
    Ok(match left {
        Value::Number(a) => right.as_number().and_then(|b| a.partial_cmp(&b)),
        Value::Text(a) => Some(a.cmp(&right.to_text()?)),
        _ => left.equals(right)?.then_some(Ordering::Equal),
    })
}

impl Unary {
    /// The name of the member that overloads it, if one can.
    pub fn member(self) -> Option<&'static str> {
        match self {
            Self::Not => Some("operator!"),
            Self::Complement => Some("operator~"),
            Self::Minus | Self::Plus => None,
        }
    }

    pub fn apply(self, operand: &Value) -> Outcome<Value> {
        Ok(match (self, operand) {
            (Self::Not, _) => Value::Bool(!operand.is_true()),
            (Self::Complement, Value::Number(number)) => Value::Number((!to_i32(*number)).into()),
            (Self::Minus, Value::Number(number)) => Value::Number(-number),
            (Self::Plus, Value::Number(number)) => Value::Number(*number),
            _ => raise!(Expression, "a sign or `~` needs a number, not {}", operand.described()),
        })
    }
}
