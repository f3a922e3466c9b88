//! The conditions of `$IF` and `$@LOGIC`.

use super::directive::{after_keyword, refuse_pasted};
use super::parser::{Parser, Until};
use super::{Operand, is_false_blank};
use crate::fault::Fault;
use crate::text::list::outside_quotes;
use crate::text::skip_blanks;
use ppl_plugin_sdk::text::shown;

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Equal,
    NotEqual,
    In,
    Greater,
    Less,
    Null,
    Not,
    And,
    Or,
    Xor,
}

use Operator::*;

const NAMES: [(Operator, &str); 10] = [
    (Equal, "EQ"),
    (NotEqual, "NE"),
    (In, "IN"),
    (Greater, "GT"),
    (Less, "LT"),
    (Null, "NUL"),
    (Not, "NOT"),
    (And, "AND"),
    (Or, "OR"),
    (Xor, "XOR"),
];

/// The operators between two operands, loosest first.
const LEVELS: [&[Operator]; 3] = [&[Or, Xor], &[And], &[Equal, NotEqual, In, Greater, Less]];
const COMPARISONS: usize = 2;

/// A condition in postfix order. Every operand is always expanded, so it needs no jumps.
pub struct Condition(pub Vec<Step>);

pub enum Step {
    Push(Operand),
    Apply(Operator),
}

impl Parser<'_> {
    /// Reads up to the end, or to a `)` that the condition did not open.
    pub(super) fn condition(&mut self) -> Result<Condition, Fault> {
        let mut steps = Vec::new();
        self.chain(0, &mut steps)?;
        self.refuse_operator()?;
        Ok(Condition(steps))
    }

    /// The operator that starts at `at`, and where it ends.
    pub(super) fn operator_at(&self, at: usize) -> Option<(Operator, usize)> {
        let (rest, prefix) = (&self.text[at..], self.marks.prefix);
        rest.strip_prefix(prefix)?;
        NAMES.iter().find_map(|&(operator, name)| {
            Some((operator, self.text.len() - after_keyword(rest, prefix, name)?.len()))
        })
    }

    fn chain(&mut self, level: usize, steps: &mut Vec<Step>) -> Result<(), Fault> {
        let Some(operators) = LEVELS.get(level) else { return self.term(steps) };
        self.chain(level + 1, steps)?;
        while let Some(operator) = self.take_operator(operators)? {
            self.chain(level + 1, steps)?;
            steps.push(Step::Apply(operator));
        }
        Ok(())
    }

    fn term(&mut self, steps: &mut Vec<Step>) -> Result<(), Fault> {
        if let Some(operator) = self.take_operator(&[Not, Null])? {
            let level = if operator == Not { COMPARISONS } else { LEVELS.len() };
            self.nested(|parser| parser.chain(level, steps))?;
            steps.push(Step::Apply(operator));
        } else if self.is_at_group() {
            let start = self.at;
            self.eat('(');
            self.nested(|parser| parser.chain(0, steps))?;
            self.refuse_operator()?;
            if !self.eat(')') {
                return Err(Fault::new("a `(` in the condition has no `)`").within(&self.since(start)));
            }
        } else {
            steps.push(Step::Push(self.operand(Until::Operator)?));
        }
        Ok(())
    }

    fn take_operator(&mut self, wanted: &[Operator]) -> Result<Option<Operator>, Fault> {
        self.skip_blanks();
        let Some((operator, end)) = self.operator_at(self.at).filter(|(found, _)| wanted.contains(found))
        else {
            return Ok(None);
        };
        // A false blank would become part of an operand, and quietly change the answer.
        let start = self.text[..self.at].trim_end_matches(is_false_blank).len();
        let after = self.text.len() - self.text[end..].trim_start_matches(is_false_blank).len();
        refuse_pasted(&self.text[start..after], self.since(start).start)?;
        self.at = end;
        Ok(Some(operator))
    }

    fn refuse_operator(&mut self) -> Result<(), Fault> {
        let start = self.at;
        let Some((_, end)) = self.operator_at(start) else { return Ok(()) };
        self.at = end;
        let message = format!("{} takes no operand on its left", shown(&self.text[start..end]));
        Err(Fault::new(message).within(&self.since(start)))
    }

    /// A `(` opens a group unless text follows its `)`, as in `(draft) notes`.
    fn is_at_group(&self) -> bool {
        if !self.rest().starts_with('(') || self.marks.open == '(' {
            return false;
        }
        let pairs = self.parentheses.get_or_init(|| pair_parentheses(self.text));
        let close = pairs.binary_search_by_key(&self.at, |&(open, _)| open).ok().and_then(|at| pairs[at].1);
        close.is_none_or(|close| {
            let next = skip_blanks(self.text, close + 1);
            next == self.text.len() || self.text[next..].starts_with(')') || self.operator_at(next).is_some()
        })
    }
}

fn pair_parentheses(text: &str) -> Vec<(usize, Option<usize>)> {
    let (mut pairs, mut open) = (Vec::new(), Vec::new());
    for (at, character) in outside_quotes(text, 0) {
        if character == '(' {
            open.push(pairs.len());
            pairs.push((at, None));
        } else if character == ')'
            && let Some(pair) = open.pop()
        {
            pairs[pair].1 = Some(at);
        }
    }
    pairs
}
