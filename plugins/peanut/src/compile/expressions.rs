//! Compiling operators and conditions.

use super::emitter::{Emitter, Label, Right, binary};
use super::places::Place;
use crate::files::Span;
use crate::operators::{Binary, Unary};
use crate::program::{Instruction, Register, Test};
use crate::syntax::tree::{Expression, ExpressionKind, Link};
use crate::value::Value;
use ppl_plugin_sdk::Result;

impl Emitter<'_> {
    /// Puts an expression's value in a register. A variable's register is written only after everything
    /// has been read, since the expression may use that variable.
    pub fn evaluate(&mut self, expression: &Expression, to: Register) -> Result<()> {
        let span = expression.span;
        self.scoped(|emitter| match &expression.kind {
            ExpressionKind::Literal(value) => {
                emitter.literal(to, value, span);
                Ok(())
            }
            ExpressionKind::Name(_)
            | ExpressionKind::Index(..)
            | ExpressionKind::Field(..)
            | ExpressionKind::Assign { .. } => {
                emitter.place(expression).and_then(|place| emitter.read(&place, to, span))
            }
            ExpressionKind::Call(path, arguments) => emitter.call(path, arguments, to, span),
            ExpressionKind::MemberCall(object, name, arguments) => {
                emitter.member_call(object, name, arguments, to)
            }
            ExpressionKind::Unary(operator, operand) => {
                let from = emitter.operand(operand)?;
                emitter.emit(Instruction::Unary { operator: *operator, to, from }, span);
                Ok(())
            }
            ExpressionKind::Chain(first, links) => emitter.chain(first, links, to),
            ExpressionKind::Logical { .. } => {
                emitter.choose(expression, &Expression::integer(1, span), &Expression::integer(0, span), to)
            }
            ExpressionKind::Conditional(parts) => emitter.choose(&parts[0], &parts[1], &parts[2], to),
            ExpressionKind::Postfix(target, operator) => emitter.postfix(target, *operator, to, span),
            ExpressionKind::Sequence(parts) => emitter.sequence(parts, to),
        })
    }

    /// A register with the expression's value: a local's own, or a new one.
    pub fn operand(&mut self, expression: &Expression) -> Result<Register> {
        if let Some(Place::Register(register)) = self.named_place(expression)? {
            return Ok(register);
        }
        self.in_new_register(expression)
    }

    pub fn in_new_register(&mut self, expression: &Expression) -> Result<Register> {
        let to = self.reserve(1);
        self.evaluate(expression, to).map(|()| to)
    }

    pub fn right_operand(&mut self, expression: &Expression) -> Result<Right> {
        let known = match (&expression.kind, self.named_place(expression)?) {
            (&ExpressionKind::Literal(Value::Integer(integer)), _)
            | (_, Some(Place::Constant(Value::Integer(integer)))) => i32::try_from(integer).ok(),
            _ => None,
        };
        known.map_or_else(
            || self.operand(expression).map(Right::Register),
            |integer| Ok(Right::Integer(integer)),
        )
    }

    /// A register for a value on its way to `to`.
    fn scratch(&mut self, to: Register) -> Register {
        if to >= self.first_temporary { to } else { self.reserve(1) }
    }

    fn chain(&mut self, first: &Expression, links: &[Link], to: Register) -> Result<()> {
        let Some((last, earlier)) = links.split_last() else { return self.evaluate(first, to) };
        let scratch = self.scratch(to);
        let left = self.left_of(last, first, earlier, scratch)?;
        self.link(last, left, to)
    }

    /// Evaluates a chain up to its `last` link, and gives the register of the result.
    fn left_of(
        &mut self,
        last: &Link,
        first: &Expression,
        links: &[Link],
        scratch: Register,
    ) -> Result<Register> {
        let mut left = match self.named_place(first)? {
            // A local is read in place unless the next operand might change it first.
            Some(Place::Register(local)) if !links.first().unwrap_or(last).operand.has_effects => local,
            _ => self.evaluate(first, scratch).map(|()| scratch)?,
        };
        for link in links {
            self.link(link, left, scratch)?;
            left = scratch;
        }
        Ok(left)
    }

    fn link(&mut self, link: &Link, left: Register, to: Register) -> Result<()> {
        self.scoped(|emitter| {
            let right = emitter.right_operand(&link.operand)?;
            emitter.emit(binary(link.operator, to, left, right), link.span);
            Ok(())
        })
    }

    fn choose(
        &mut self,
        condition: &Expression,
        chosen: &Expression,
        otherwise: &Expression,
        to: Register,
    ) -> Result<()> {
        let (failed, end) = (self.label(), self.label());
        self.branch(condition, false, failed)?;
        self.evaluate(chosen, to)?;
        self.jump(end, condition.span);
        self.bind(failed);
        self.evaluate(otherwise, to)?;
        self.bind(end);
        Ok(())
    }

    fn postfix(&mut self, target: &Expression, operator: Binary, to: Register, span: Span) -> Result<()> {
        let old = self.scratch(to);
        let place = self.assignable(target)?;
        self.read(&place, old, target.span)?;
        self.update(&place, operator, &Expression::integer(1, span), span)?;
        self.copy(to, old, span);
        Ok(())
    }

    fn sequence(&mut self, parts: &[Expression], to: Register) -> Result<()> {
        let Some((last, earlier)) = parts.split_last() else { return Ok(()) };
        for part in earlier {
            self.scoped(|emitter| emitter.place(part).map(drop))?;
        }
        self.evaluate(last, to)
    }

    /// Jumps if the condition's truth is `outcome`.
    pub fn branch(&mut self, condition: &Expression, outcome: bool, label: Label) -> Result<()> {
        self.scoped(|emitter| {
            match &condition.kind {
                ExpressionKind::Literal(value) if value.is_true() == outcome => {
                    emitter.jump(label, condition.span)
                }
                ExpressionKind::Literal(_) => {}
                ExpressionKind::Unary(Unary::Not, operand) => emitter.branch(operand, !outcome, label)?,
                ExpressionKind::Logical { decided_by, operands } => {
                    let end = emitter.label();
                    let decided = if outcome == *decided_by { label } else { end };
                    for (operand, number) in operands.iter().zip(1..) {
                        let (outcome, label) =
                            if number == operands.len() { (outcome, label) } else { (*decided_by, decided) };
                        emitter.branch(operand, outcome, label)?;
                    }
                    emitter.bind(end);
                }
                ExpressionKind::Chain(first, links) if links[links.len() - 1].operator.is_comparison() => {
                    let (last, scratch) = (&links[links.len() - 1], emitter.reserve(1));
                    let left = emitter.left_of(last, first, &links[..links.len() - 1], scratch)?;
                    let right = emitter.right_operand(&last.operand)?;
                    emitter
                        .emit(comparison(Test::new(last.operator, outcome), left, right, label), last.span);
                }
                _ => {
                    let value = emitter.operand(condition)?;
                    emitter.branch_on(value, outcome, label, condition.span);
                }
            }
            Ok(())
        })
    }

    /// Jumps if the truth of a register's value is `outcome`.
    pub fn branch_on(&mut self, value: Register, outcome: bool, label: Label, span: Span) {
        self.emit(comparison(Test::new(Binary::NotEqual, outcome), value, Right::Integer(0), label), span);
    }
}

fn comparison(test: Test, left: Register, right: Right, Label(target): Label) -> Instruction {
    match right {
        Right::Register(right) => Instruction::Branch { test, left, right, target },
        Right::Integer(right) => Instruction::BranchInteger { test, left, right, target },
    }
}
