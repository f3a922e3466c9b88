//! Values, operators and conditions.

use super::builder::Builder;
use super::*;
use crate::data::Value;
use crate::source::strings::unescape;
use crate::source::{Span, interpolation};
use crate::syntax::words::starts_as_name;
use crate::syntax::{INTERPOLATION, SHOWN, Term, TermKind};
use ppl_plugin_common::text::parse_bool;

/// The value of a term that can never name data.
pub fn literal(term: &Term) -> Option<Value> {
    match &term.kind {
        TermKind::Omitted => Some(Value::EMPTY),
        TermKind::String(spelling) => Some(Value::quoted(&unescape(spelling, false))),
        TermKind::Word(word) if !starts_as_name(word) || parse_bool(word).is_some() => {
            Some(Value::text(word))
        }
        // How scr writes a negative number.
        TermKind::Call { head, arguments } => match (&**head, &arguments[..]) {
            ("-", [zero, size]) if zero.as_word() == Some("0") && !starts_as_name(size.as_word()?) => {
                Some(Value::number(0.0 - Value::text(size.as_word()?).as_number()?))
            }
            _ => None,
        },
        _ => None,
    }
}

impl Builder<'_, '_> {
    /// Where a term's value can be read. It may take a temporary, which the caller's scope frees.
    pub fn operand(&mut self, term: &Term) -> Result<Operand> {
        match (literal(term), term.as_word()) {
            (Some(value), _) => self.constant(term.span, value),
            (None, Some(name)) if !name.contains('.') => self.variable(name),
            _ => self.computed(term),
        }
    }

    /// The same, but safe from a change to the variable if `before_effects`.
    pub fn stable_operand(&mut self, term: &Term, before_effects: bool) -> Result<Operand> {
        if before_effects && literal(term).is_none() { self.computed(term) } else { self.operand(term) }
    }

    pub fn computed(&mut self, term: &Term) -> Result<Operand> {
        let to = self.temporary();
        self.compute(term, to).map(|()| to)
    }

    /// Like [`Builder::operand`], for a use that also takes an array, storage or node.
    pub fn data_operand(&mut self, term: &Term) -> Result<Operand> {
        if literal(term).is_some() || term.as_word().is_some_and(|name| !name.contains('.')) {
            return self.operand(term);
        }
        let to = self.temporary();
        self.compute_data(term, to).map(|()| to)
    }

    /// Like [`Builder::compute`], but a branch stays one. `to` must be a temporary.
    pub fn compute_data(&mut self, term: &Term, to: Operand) -> Result<()> {
        self.scoped(|builder| {
            let instruction = match term.as_call() {
                _ if literal(term).is_some() => return builder.compute(term, to),
                Some(("?:", [condition, chosen, other])) => {
                    let if_false = builder.jump_if(condition, false)?;
                    return builder.choose_by(Self::compute_data, if_false, chosen, other, to);
                }
                Some(_) => return builder.call_term(term, Usage::Data, to),
                _ => builder.target(term, false)?.read_data(to),
            };
            builder.emit(term.span, instruction);
            Ok(())
        })
    }

    pub fn constant(&mut self, span: Span, value: Value) -> Result<Operand> {
        if let Some(slot) = self.literal_slot(&value, &value)? {
            return Ok(slot);
        }
        let to = self.temporary();
        self.emit(span, Instruction::Load { to, value });
        Ok(to)
    }

    /// Assigns a term's value to `to`, which is written only after every operand has been read.
    pub fn compute(&mut self, term: &Term, to: Operand) -> Result<()> {
        self.scoped(|builder| {
            let instruction = match (literal(term), &term.kind) {
                (Some(value), _) => Instruction::Load { to, value },
                (None, TermKind::Call { .. }) => return builder.call_term(term, Usage::Value, to),
                (None, _) => builder.target(term, false)?.read(to),
            };
            builder.emit(term.span, instruction);
            Ok(())
        })
    }

    /// The two operands of an operator, in order. A literal is put in the form that the operator wants.
    fn operands(&mut self, operator: Operator, a: &Term, b: &Term) -> Result<(Operand, Operand)> {
        let mut prepare = |term: &Term, before_effects: bool| {
            let Some(spelling) = literal(term) else { return self.stable_operand(term, before_effects) };
            let value = match (operator, spelling.as_number()) {
                (Operator::Equal | Operator::NotEqual, _) => match parse_bool(&spelling.as_text()) {
                    Some(boolean) => Value::bool(boolean),
                    None => spelling.clone().unquoted(),
                },
                (_, Some(number)) => Value::number(number),
                (_, None) => spelling.clone(),
            };
            self.literal_slot(&value, &spelling)?.map_or_else(|| self.constant(term.span, spelling), Ok)
        };
        Ok((prepare(a, b.has_effects)?, prepare(b, false)?))
    }

    /// An operator in prefix form, or `?:`.
    pub fn operation(&mut self, term: &Term, to: Operand) -> Result<()> {
        let (span, (symbol, operands)) = (term.span, term.as_call().unwrap_or_default());
        match (symbol, Operator::of_symbol(symbol), operands) {
            ("?:", _, [condition, chosen, other]) => {
                let if_false = self.jump_if(condition, false)?;
                self.choose(if_false, chosen, other, to)
            }
            (SHOWN, _, [shown]) => self.compute_data(shown, to),
            (INTERPOLATION, _, [spelling, parts @ ..]) => {
                let found = interpolation::read(self.chunk.source.text(), spelling.span.start as usize + 1);
                let format = Value::quoted(&found.map(|found| found.format).unwrap_or_default());
                let first = self.next_temporary;
                parts.iter().try_for_each(|part| self.computed(part).map(drop))?;
                self.emit(span, Instruction::Format { to, first, count: parts.len() as u32, format });
                Ok(())
            }
            ("&&" | "||", _, [_, _, ..]) => {
                let if_false = self.jump_if(term, false)?;
                self.choose(if_false, &Term::word(span, "true"), &Term::word(span, "false"), to)
            }
            ("-", _, [only]) => self.binary(span, Operator::Subtract, &Term::word(span, "0"), only, to),
            (_, Some(operator), [a, b]) => self.binary(span, operator, a, b, to),
            _ => {
                let wanted = match symbol {
                    "?:" => "3 operands",
                    "&&" | "||" => "at least 2 operands",
                    "++" | "--" => "1 variable or element",
                    "+=" | "-=" | "*=" | "/=" | "%=" => "a variable or element, and a value",
                    _ => "2 operands",
                };
                self.fail(span, &format!("`{symbol}` takes {wanted}"));
                Ok(())
            }
        }
    }

    fn binary(&mut self, span: Span, operator: Operator, a: &Term, b: &Term, to: Operand) -> Result<()> {
        let first_temporary = self.next_temporary;
        let is_chained = matches!(a.as_call(), Some(("+" | "-" | "*", [_, _])))
            && literal(a).is_none()
            && b.as_word().is_some();
        let (a, b) = self.operands(operator, a, b)?;
        let is_chained = is_chained && self.code.last().and_then(Instruction::result) == Some(a);
        let instruction = match operator {
            Operator::Add => Instruction::Add { to, a, b },
            Operator::Subtract => Instruction::Subtract { to, a, b },
            Operator::Multiply => Instruction::Multiply { to, a, b },
            Operator::Divide => Instruction::Divide { to, a, b },
            Operator::Remainder if is_chained => Instruction::RemainderOfLatest { to, a, b },
            Operator::Remainder => Instruction::Remainder { to, a, b },
            _ => Instruction::Operate { operator, to, a, b },
        };
        self.fuse(operator, to, (a, b), first_temporary);
        self.emit(span, instruction);
        Ok(())
    }

    /// Lets a product that was just computed for this sum or difference do its work too. Any jump between
    /// the two lands on the second instruction, which stays.
    fn fuse(
        &mut self,
        operator: Operator,
        to: Operand,
        operands: (Operand, Operand),
        first_temporary: Operand,
    ) {
        let Some(last @ &mut Instruction::Multiply { to: product, a, b }) = self.code.last_mut() else {
            return;
        };
        *last = match (operator, operands) {
            _ if product < first_temporary => return,
            (Operator::Add, (own, c)) | (Operator::Add, (c, own)) if own == product => {
                Instruction::MultiplyAdd { product, a, b, to, c }
            }
            (Operator::Subtract, (c, own)) if own == product => {
                Instruction::MultiplySubtract { product, a, b, to, c }
            }
            _ => return,
        };
    }

    /// Computes `chosen`, or `other` for the jumps of a condition that failed.
    pub fn choose(&mut self, if_false: Vec<usize>, chosen: &Term, other: &Term, to: Operand) -> Result<()> {
        self.choose_by(Self::compute, if_false, chosen, other, to)
    }

    fn choose_by(
        &mut self,
        compute: fn(&mut Self, &Term, Operand) -> Result<()>,
        if_false: Vec<usize>,
        chosen: &Term,
        other: &Term,
        to: Operand,
    ) -> Result<()> {
        compute(self, chosen, to)?;
        let over = self.emit(chosen.span, Instruction::Jump { by: 0 });
        self.land(if_false);
        compute(self, other, to)?;
        self.land([over]);
        Ok(())
    }

    /// Gives the jumps that are taken when the condition is `is`; otherwise the code runs on.
    pub fn jump_if(&mut self, condition: &Term, is: bool) -> Result<Vec<usize>> {
        use Operator::*;
        self.scoped(|builder| {
            let (symbol, operands) = condition.as_call().unwrap_or_default();
            let instruction = match (Operator::of_symbol(symbol), operands) {
                // A negation.
                (None, [negated, no, yes])
                    if (symbol, no.as_word(), yes.as_word()) == ("?:", Some("false"), Some("true")) =>
                {
                    return builder.jump_if(negated, !is);
                }
                (Some(operator @ (And | Or)), [_, _, ..]) => {
                    return builder.short_circuit(operands, operator == Or, is);
                }
                (
                    Some(operator @ (Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual)),
                    [a, b],
                ) => {
                    let (a, b) = builder.operands(operator, a, b)?;
                    match operator {
                        Less => Instruction::JumpIfLess { a, b, is, by: 0 },
                        Greater => Instruction::JumpIfLess { a: b, b: a, is, by: 0 },
                        LessOrEqual => Instruction::JumpIfLessOrEqual { a, b, is, by: 0 },
                        GreaterOrEqual => Instruction::JumpIfLessOrEqual { a: b, b: a, is, by: 0 },
                        _ => Instruction::JumpIfEqual { a, b, is: is == (operator == Equal), by: 0 },
                    }
                }
                _ => Instruction::JumpIfTrue { a: builder.operand(condition)?, is, by: 0 },
            };
            Ok(vec![builder.emit(condition.span, instruction)])
        })
    }

    /// `&&` or `||`, whose first operand that is `decisive` settles it.
    pub fn short_circuit(&mut self, operands: &[Term], decisive: bool, is: bool) -> Result<Vec<usize>> {
        let mut early = Vec::new();
        for operand in &operands[..operands.len() - 1] {
            let jumps = self.jump_if(operand, decisive)?;
            if early.is_empty() { early = jumps } else { early.extend(jumps) }
        }
        let last = self.jump_if(&operands[operands.len() - 1], is)?;
        if decisive != is {
            self.land(early);
            return Ok(last);
        }
        early.extend(last);
        Ok(early)
    }
}
