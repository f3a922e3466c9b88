//! Calls of the commonest commands, as instructions that carry their operands for the fast loop.

use super::builder::Builder;
use super::*;
use crate::data::Value;
use crate::syntax::words::OPERATOR_WORDS;

impl Builder<'_, '_> {
    /// The instruction that is quickest if `head` still means the built-in command when it runs.
    pub fn specialize(&mut self, head: &str, site: Box<Site>) -> Result<Instruction> {
        let is_statement = site.usage == Usage::Statement;
        let operator = match head {
            "Sum" | "PlusPlus" | "Plus1" if is_statement => Some(Operator::Add),
            "Sub" | "MinusMinus" | "Minus1" if is_statement => Some(Operator::Subtract),
            "Mult" if is_statement => Some(Operator::Multiply),
            "Div" if is_statement => Some(Operator::Divide),
            _ if !site.usage.wants_value() => None,
            _ => OPERATOR_WORDS
                .iter()
                .find(|(word, _)| *word == head)
                .and_then(|(_, symbol)| Operator::of_symbol(symbol)),
        };
        let is_place = |argument: &Argument| {
            matches!(argument.kind, ArgumentKind::Name(_) | ArgumentKind::Element { .. })
        };
        let is_child = |path: &Path| {
            path.is_declarable && !path.segments.is_empty() && !path.text.as_text().starts_with("Functions.")
        };
        match (head, &*site.arguments) {
            ("createnode" | "var", [Argument { kind: ArgumentKind::Name(path), .. }])
            | ("var", [Argument { kind: ArgumentKind::Element { array: path, .. }, .. }])
                if is_statement && is_child(path) =>
            {
                return Ok(Instruction::CallAddChild {
                    is_node: head != "var",
                    growth: Box::default(),
                    site,
                });
            }
            ("isexist", [Argument { kind: ArgumentKind::Name(path), .. }])
                if site.usage.wants_value() && is_child(path) =>
            {
                return Ok(Instruction::CallHasChild { site });
            }
            ("isexist", [Argument { kind: ArgumentKind::Element { array: path, .. }, .. }])
                if site.usage.wants_value() && path.part == crate::syntax::Part::Plain =>
            {
                return Ok(Instruction::CallHasChild { site });
            }
            _ if site.usage == Usage::Reported => {}
            ("array.push", [array, _]) if is_place(array) => return Ok(Instruction::CallPush { site }),
            ("array.pop", [array]) if is_place(array) => return Ok(Instruction::CallPop { site }),
            ("length", [of]) if is_place(of) && self.direct_operand(of)?.is_none() => {
                return Ok(Instruction::CallPathLength { site });
            }
            _ => {}
        }
        let is_library = site.receiver.as_ref().is_some_and(|(path, _)| path.segments.is_empty())
            && head.starts_with(char::is_uppercase);
        let is_candidate = match head {
            "length" | "getresult" | "sget" => site.usage.wants_value(),
            "sset" => is_statement,
            _ if is_library => site.usage.wants_value() && (1..=2).contains(&site.arguments.len()),
            _ => operator.is_some(),
        };
        let mut operands = Vec::new();
        for argument in site.arguments.iter().take(if is_candidate { 5 } else { 0 }) {
            // A snapshot may hold nothing, which no primitive takes.
            operands.extend(self.direct_operand(argument)?.or(argument.snapshot.filter(|_| is_library)));
        }
        if !is_candidate || operands.len() < site.arguments.len() {
            return Ok(Instruction::Call { site });
        }
        let stores_in_first =
            site.arguments.first().is_some_and(|first| matches!(first.kind, ArgumentKind::Name(_)));
        let (to, steps) = (site.result, head.starts_with("Plus") || head.starts_with("Minus"));
        Ok(match (head, operator, &operands[..]) {
            (_, _, &[a @ b] | &[a, b]) if is_library => Instruction::CallLibrary { to, a, b, site },
            ("length", _, &[of]) => Instruction::CallLength { to, of, site },
            ("getresult", _, []) => Instruction::CallGetResult { to, initialises: false, site },
            ("sget", _, &[storage, row, column]) => {
                Instruction::CallGetCell { to, storage, row, column, site }
            }
            ("sset", _, &[storage, row, column, from]) => {
                Instruction::CallSetCell { from, storage, row, column, site }
            }
            (_, Some(operator), &[a, b]) if !is_statement => {
                Instruction::CallOperator { operator, to, a, b, site }
            }
            (_, Some(operator), &[to, ref rest @ ..]) if is_statement && stores_in_first => {
                let one = self.literal_slot(&Value::count(1), &Value::count(1))?;
                match (rest, one) {
                    ([], Some(b)) if steps => Instruction::CallOperator { operator, to, a: to, b, site },
                    (&[b], _) if !steps => Instruction::CallOperator { operator, to, a: to, b, site },
                    (&[a, b], _) if !steps => Instruction::CallOperator { operator, to, a, b, site },
                    _ => Instruction::Call { site },
                }
            }
            _ => Instruction::Call { site },
        })
    }

    /// The operand that an argument's value can be read from with no further step.
    fn direct_operand(&mut self, argument: &Argument) -> Result<Option<Operand>> {
        Ok(match &argument.kind {
            ArgumentKind::Given(value) => self.literal_slot(value, value)?,
            ArgumentKind::Computed(temporary) => Some(*temporary),
            ArgumentKind::Name(path) if path.segments.is_empty() && argument.snapshot.is_none() => {
                Some(path.root)
            }
            _ => None,
        })
    }
}
