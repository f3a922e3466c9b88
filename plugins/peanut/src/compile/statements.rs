//! Compiling statements.

use super::emitter::{Emitter, Label, add};
use super::flow::{Flow, Target, breaks_at_once};
use crate::files::Span;
use crate::program::{Instruction, Switch};
use crate::syntax::tree::{CaseLabel, Expression, ExpressionKind, Loop, Statement, StatementKind};
use crate::value::Value;
use ppl_plugin_sdk::Result;
use ppl_plugin_sdk::text::shown;
use std::slice;

impl Emitter<'_> {
    pub fn block(&mut self, statements: &[Statement], flow: Flow) -> Result<()> {
        let mut ends_after = vec![flow.ends; statements.len()];
        for at in (1..statements.len()).rev() {
            ends_after[at - 1] = Flow { ends: ends_after[at], ..flow }.ends_through(&statements[at..=at]);
        }
        statements
            .iter()
            .zip(ends_after)
            .try_for_each(|(each, ends)| self.statement(each, Flow { ends, ..flow }))
    }

    fn statement(&mut self, statement: &Statement, flow: Flow) -> Result<()> {
        let span = statement.span;
        self.scoped(|emitter| match &statement.kind {
            StatementKind::Expression(expression) => emitter.full_expression(expression, flow.ends),
            StatementKind::Block(statements) => emitter.block(statements, flow),
            StatementKind::If { arms, otherwise } => emitter.if_statement(arms, otherwise.as_deref(), flow),
            StatementKind::Loop(repeat) => emitter.repeat(repeat, flow, span),
            StatementKind::Switch(value, body) => emitter.switch(value, body, flow),
            StatementKind::Labelled(labels, inner) => {
                labels.iter().try_for_each(|label| emitter.case_label(label, flow))?;
                emitter.statement(inner, flow)
            }
            StatementKind::Break => {
                emitter.escape(flow.on_break, span, "`break` is outside a loop or `switch`")
            }
            StatementKind::Continue => emitter.escape(flow.on_continue, span, "`continue` is outside a loop"),
            StatementKind::Return(value) => {
                let from = emitter.operand(value.as_ref().unwrap_or(&Expression::integer(0, span)))?;
                emitter.leave(from, span);
                Ok(())
            }
            StatementKind::Exit => {
                emitter.emit(Instruction::Exit, span);
                Ok(())
            }
        })
    }

    fn escape(&mut self, target: Option<Target>, span: Span, misplaced: &str) -> Result<()> {
        let target = target.ok_or_else(|| self.error(span, misplaced))?;
        self.jump(target.label, span);
        Ok(())
    }

    /// Evaluates an expression for its effects. With `keep`, its value may become the function's.
    fn full_expression(&mut self, expression: &Expression, keep: bool) -> Result<()> {
        let span = expression.span;
        self.scoped(|emitter| match &expression.kind {
            ExpressionKind::Sequence(parts) => {
                let mut numbered = parts.iter().zip(1..);
                numbered.try_for_each(|(part, number)| {
                    emitter.full_expression(part, keep && number == parts.len())
                })
            }
            ExpressionKind::Assign { .. } => {
                let place = emitter.place(expression)?;
                if keep && place.is_plain() {
                    emitter.read(&place, emitter.result, span)?;
                } else if keep {
                    emitter.integer(emitter.result, 0, span);
                }
                Ok(())
            }
            ExpressionKind::Postfix(target, operator) if !keep => {
                emitter.assign(target, Some(*operator), &Expression::integer(1, span), span).map(drop)
            }
            // The register is free: a value that is not kept is followed by another.
            _ => emitter.evaluate(expression, emitter.result),
        })
    }

    /// Jumps if the condition's truth is `outcome`.
    fn condition(&mut self, condition: &Expression, outcome: bool, label: Label, keep: bool) -> Result<()> {
        if !keep {
            return self.branch(condition, outcome, label);
        }
        self.evaluate(condition, self.result)?;
        self.branch_on(self.result, outcome, label, condition.span);
        Ok(())
    }

    fn if_statement(
        &mut self,
        arms: &[(Expression, Statement)],
        otherwise: Option<&Statement>,
        flow: Flow,
    ) -> Result<()> {
        let otherwise = otherwise.map_or(&[][..], slice::from_ref);
        let end = self.label();
        for ((condition, body), number) in arms.iter().zip(1..) {
            let is_last = number == arms.len();
            let keep = flow.ends_through(slice::from_ref(body)) || is_last && flow.ends_through(otherwise);
            let next = self.label();
            self.condition(condition, false, next, keep)?;
            self.statement(body, flow)?;
            if !is_last || !otherwise.is_empty() {
                self.jump(end, body.span);
            }
            self.bind(next);
        }
        self.block(otherwise, flow)?;
        self.bind(end);
        Ok(())
    }

    /// The condition is compiled both before and after the body, so that a round takes one jump.
    fn repeat(&mut self, repeat: &Loop, flow: Flow, span: Span) -> Result<()> {
        let Loop { start, condition, step, body, tests_first } = repeat;
        let [top, next_round, failed, end] = [(); 4].map(|()| self.label());
        let body_ends = flow.ends && breaks_at_once(body);
        let test_ends = body_ends && condition.is_none();
        let round_ends = test_ends && step.is_none();
        // A failed comparison is known to be 0, so its value need not be kept round after round.
        let gives_zero = flow.ends && !body_ends && condition.as_ref().is_some_and(is_comparison);
        let keep = flow.ends && !gives_zero;

        start.iter().try_for_each(|start| self.full_expression(start, test_ends))?;
        if let (Some(condition), true) = (condition, tests_first) {
            self.condition(condition, false, failed, keep)?;
        }
        self.bind(top);
        let on_break = Some(Target { label: end, ends: flow.ends });
        let on_continue = Some(Target { label: next_round, ends: round_ends });
        self.statement(body, Flow { ends: round_ends, on_break, on_continue, ..flow })?;
        self.bind(next_round);
        step.iter().try_for_each(|step| self.full_expression(step, test_ends))?;
        match condition {
            Some(condition) => self.condition(condition, true, top, keep)?,
            None => self.jump(top, span),
        }
        self.bind(failed);
        if gives_zero {
            self.integer(self.result, 0, span);
        }
        self.bind(end);
        Ok(())
    }

    fn switch(&mut self, value: &Expression, body: &Statement, flow: Flow) -> Result<()> {
        let switch = add(&mut self.program.switches, Switch::default());
        let end = self.label();
        self.evaluate(value, self.result)?;
        self.emit(Instruction::Switch { value: self.result, switch }, value.span);
        self.jump(end, value.span);
        let on_break = Some(Target { label: end, ends: flow.ends });
        self.statement(body, Flow { on_break, switch: Some(switch), ..flow })?;
        self.bind(end);
        Ok(())
    }

    fn case_label(&mut self, label: &CaseLabel, flow: Flow) -> Result<()> {
        let (files, here) = (self.symbols.files, self.here());
        let (span, value) = match label {
            CaseLabel::Case(value) => (value.span, Some(self.constant(value)?)),
            CaseLabel::Default(span) => (*span, None),
        };
        let error = |problem| files.error(span, format!("the label {} {problem}", shown(files.text(span))));
        let switch = flow.switch.ok_or_else(|| error("is outside a `switch`"))?;
        let switch = &mut self.program.switches[switch as usize];
        let earlier = match value {
            Some(Value::Integer(integer)) => switch.integers.insert(integer, here),
            Some(Value::String(text)) => switch.strings.insert(text.to_string(), here),
            Some(Value::Float(_)) => return Err(error("is a float, not an integer or a string")),
            None => switch.default.replace(here),
        };
        earlier.map_or(Ok(()), |_| Err(error("is already in this `switch`")))
    }
}

/// Whether an expression always gives 0 or 1.
fn is_comparison(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::Chain(_, links) => links.last().is_some_and(|link| link.operator.is_comparison()),
        kind => matches!(kind, ExpressionKind::Logical { .. }),
    }
}
