//! Deciding a condition.

use super::Expander;
use crate::fault::Fault;
use crate::syntax::{Condition, Operator, Step};
use crate::text::{Value, trim, truth};
use ppl_plugin_sdk::memory::OutOfMemory;
use std::rc::Rc;

enum Outcome {
    Text(Rc<Value>),
    Truth(bool),
}

impl Outcome {
    fn text(outcome: &Option<Self>) -> &str {
        match outcome {
            Some(Self::Text(value)) => value,
            Some(Self::Truth(holds)) => truth(*holds),
            None => "",
        }
    }
}

impl Expander<'_> {
    pub fn holds(&mut self, condition: &Condition) -> Result<bool, Fault> {
        let mut stack = Vec::new();
        for step in &condition.0 {
            let outcome = match step {
                Step::Push(operand) => Outcome::Text(self.value(operand)?),
                Step::Apply(operator) => {
                    let right = stack.pop();
                    let left =
                        if matches!(operator, Operator::Not | Operator::Null) { None } else { stack.pop() };
                    Outcome::Truth(apply(*operator, Outcome::text(&left), &right)?)
                }
            };
            stack.push(outcome);
        }
        Ok(is_true(Outcome::text(&stack.pop())))
    }
}

fn is_true(text: &str) -> bool {
    text == truth(true)
}

fn apply(operator: Operator, left: &str, outcome: &Option<Outcome>) -> Result<bool, OutOfMemory> {
    let right = Outcome::text(outcome);
    Ok(match operator {
        Operator::Equal => left == right,
        Operator::NotEqual => left != right,
        Operator::In => match outcome {
            Some(Outcome::Text(list)) => list.has_item(left)?,
            _ => left == right,
        },
        Operator::Greater => left > right,
        Operator::Less => left < right,
        Operator::Null => trim(right).is_empty(),
        Operator::Not => !is_true(right),
        Operator::And => is_true(left) && is_true(right),
        Operator::Or => is_true(left) || is_true(right),
        Operator::Xor => is_true(left) != is_true(right),
    })
}
