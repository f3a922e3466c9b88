use super::Vm;
use crate::compile::Operator;
use crate::data::Value;
use crate::source::{Error, Result, fail};

impl Vm {
    /// Any binary operator on two scalars.
    pub fn operate(&self, operator: Operator, a: &Value, b: &Value) -> Result<Value> {
        let numbers = || Ok::<_, Error>((a.to_number()?, b.to_number()?));
        Ok(match operator {
            Operator::Add if self.runtime.switches.joins_text() => a.extended(&b.as_text())?,
            Operator::Equal | Operator::NotEqual => {
                if self.names().is_strict() {
                    self.names().check_comparison(a, b)?;
                }
                Value::bool(a.equals(b) == (operator == Operator::Equal))
            }
            Operator::And => Value::bool(a.to_bool()? & b.to_bool()?),
            Operator::Or => Value::bool(a.to_bool()? | b.to_bool()?),
            Operator::Xor => Value::bool(a.to_bool()? ^ b.to_bool()?),
            _ => match numbers().map(|(a, b)| on_numbers(operator, a, b))? {
                Some(value) => value,
                None => fail!("cannot divide {} by zero", a.shown()),
            },
        })
    }
}

/// `None` for a division by zero, and for the operators that do not take numbers.
#[inline(always)]
pub(super) fn on_numbers(operator: Operator, a: f64, b: f64) -> Option<Value> {
    Some(match operator {
        Operator::Add => Value::number(a + b),
        Operator::Subtract => Value::number(a - b),
        Operator::Multiply => Value::number(a * b),
        Operator::Divide if b != 0.0 => Value::number(a / b),
        Operator::Remainder if b != 0.0 => Value::number(a % b),
        Operator::Power => Value::number(a.powf(b)),
        Operator::Less => Value::bool(a < b),
        Operator::LessOrEqual => Value::bool(a <= b),
        Operator::Greater => Value::bool(a > b),
        Operator::GreaterOrEqual => Value::bool(a >= b),
        _ => return None,
    })
}
