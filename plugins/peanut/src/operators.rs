//! What the operators do, both in constant expressions and at run time.

use crate::value::{Text, Value};
use ppl_plugin_sdk::{Error, Result, fail};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unary {
    Plus,
    Negate,
    Not,
    Complement,
}

impl Unary {
    pub fn apply(self, value: &Value) -> Result<Value> {
        Ok(match (self, value) {
            (Self::Not, _) => (!value.is_true()).into(),
            (Self::Plus, Value::Integer(_) | Value::Float(_)) => value.clone(),
            (Self::Negate, Value::Integer(integer)) => Value::Integer(integer.wrapping_neg()),
            (Self::Negate, Value::Float(float)) => Value::Float(-float),
            (Self::Complement, Value::Integer(integer)) => Value::Integer(!integer),
            (Self::Plus, _) => fail!("cannot apply `+` to {}", value.kind()),
            (Self::Negate, _) => fail!("cannot apply `-` to {}", value.kind()),
            (Self::Complement, _) => fail!("cannot apply `~` to {}", value.kind()),
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Xor,
    Or,
}

impl Binary {
    /// Each operator with its symbol and its precedence; a higher one binds tighter.
    const TABLE: [(Self, &str, u8); 16] = [
        (Self::Multiply, "*", 7),
        (Self::Divide, "/", 7),
        (Self::Remainder, "%", 7),
        (Self::Add, "+", 6),
        (Self::Subtract, "-", 6),
        (Self::ShiftLeft, "<<", 5),
        (Self::ShiftRight, ">>", 5),
        (Self::Less, "<", 4),
        (Self::LessOrEqual, "<=", 4),
        (Self::Greater, ">", 4),
        (Self::GreaterOrEqual, ">=", 4),
        (Self::Equal, "==", 3),
        (Self::NotEqual, "!=", 3),
        (Self::And, "&", 2),
        (Self::Xor, "^", 1),
        (Self::Or, "|", 0),
    ];

    pub fn from_symbol(symbol: &str) -> Option<Self> {
        Self::TABLE.iter().find(|row| row.1 == symbol).map(|row| row.0)
    }

    pub fn precedence(self) -> u8 {
        Self::TABLE[self as usize].2
    }

    pub fn is_comparison(self) -> bool {
        (Self::Equal.precedence()..=Self::Less.precedence()).contains(&self.precedence())
    }

    /// `None` for a zero divisor.
    #[inline(always)]
    pub fn on_integers(self, left: i64, right: i64) -> Option<i64> {
        Some(match self {
            Self::Divide | Self::Remainder if right == 0 => return None,
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide => left.wrapping_div(right),
            Self::Remainder => left.wrapping_rem(right),
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::ShiftLeft => left.wrapping_shl(right as u32),
            Self::ShiftRight => left.wrapping_shr(right as u32),
            Self::Less => (left < right).into(),
            Self::LessOrEqual => (left <= right).into(),
            Self::Greater => (left > right).into(),
            Self::GreaterOrEqual => (left >= right).into(),
            Self::Equal => (left == right).into(),
            Self::NotEqual => (left != right).into(),
            Self::And => left & right,
            Self::Xor => left ^ right,
            Self::Or => left | right,
        })
    }

    /// `None` for an operator that takes only integers.
    #[inline(always)]
    pub fn on_floats(self, left: f64, right: f64) -> Option<Value> {
        Some(match self {
            Self::Multiply => Value::Float(left * right),
            Self::Divide => Value::Float(left / right),
            Self::Add => Value::Float(left + right),
            Self::Subtract => Value::Float(left - right),
            Self::Less => (left < right).into(),
            Self::LessOrEqual => (left <= right).into(),
            Self::Greater => (left > right).into(),
            Self::GreaterOrEqual => (left >= right).into(),
            Self::Equal => (left == right).into(),
            Self::NotEqual => (left != right).into(),
            _ => return None,
        })
    }

    /// `left` is taken so that `+` can append to a string that nothing else holds.
    pub fn apply(self, left: Value, right: &Value) -> Result<Value> {
        match (self, left, right) {
            (_, Value::Integer(left), &Value::Integer(right)) => self
                .on_integers(left, right)
                .map(Value::Integer)
                .ok_or_else(|| Error::new("division by zero")),
            (Self::Add, Value::String(left), Value::String(right)) => join(left, right),
            (Self::Equal | Self::NotEqual, Value::String(left), Value::String(right)) => {
                Ok(((**left == ***right) == (self == Self::Equal)).into())
            }
            (_, left, _) => match (self, left.number().zip(right.number())) {
                (Self::Equal | Self::NotEqual, None) => Some((self == Self::NotEqual).into()),
                (_, numbers) => numbers.and_then(|(left, right)| self.on_floats(left, right)),
            }
            .ok_or_else(|| {
                let symbol = Self::TABLE[self as usize].1;
                Error::new(format!("cannot apply `{symbol}` to {} and {}", left.kind(), right.kind()))
            }),
        }
    }
}

fn join(mut left: Rc<Text>, right: &str) -> Result<Value> {
    if let Some(text) = Rc::get_mut(&mut left) {
        text.push(right)?;
        return Ok(Value::String(left));
    }
    let mut text = Text::with_capacity(left.len() + right.len())?;
    text.push(&left)?;
    text.push(right)?;
    Ok(text.into())
}
