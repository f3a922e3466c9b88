//! Expressions that decide a jump.

use super::Compiler;
use super::expressions::Operand;
use crate::bytecode::{Address, Op, Place, Register, Test};
use crate::syntax::{Expr, Kind};
use crate::value::Value;
use ppl_plugin_sdk::Result;

impl<'a> Compiler<'a> {
    /// Emits code that jumps if the truth of `condition` is `when`, and gives the jumps to be aimed.
    pub(super) fn jumps_if(&mut self, condition: &'a Expr, when: bool) -> Result<Vec<Address>> {
        self.scoped(|compiler| compiler.decide(condition, when))
    }

    fn decide(&mut self, condition: &'a Expr, when: bool) -> Result<Vec<Address>> {
        let span = condition.span;
        match &condition.kind {
            Kind::Literal(value) if value.is_true() == when => {
                return Ok(vec![self.emit(Op::Jump { target: 0 }, span)]);
            }
            Kind::Literal(_) => return Ok(Vec::new()),
            Kind::Logic { all, operands } => return self.logic(*all, operands, when),
            Kind::Chain(first, links) => {
                if let Some((last, earlier)) = links.split_last()
                    && let Some(test) = Test::new(last.operator, when)
                {
                    let left = if earlier.is_empty() {
                        (self.read(first, last.operand.has_effects)?, self.origin(first)?)
                    } else {
                        let left = self.temporary(span)?;
                        self.chain(first, earlier, left)?;
                        (left, None)
                    };
                    return Ok(vec![self.compare(test, left, &last.operand)?]);
                }
            }
            _ => {}
        }
        let on = self.read(condition, false)?;
        Ok(vec![self.emit(Op::Branch { when, on, target: 0 }, span)])
    }

    pub(super) fn compare(
        &mut self,
        test: Test,
        (a, origin): (Register, Option<Place>),
        right: &'a Expr,
    ) -> Result<Address> {
        let op = match self.operand(right)? {
            Operand::Register(b) => Op::Compare { test, a, b, target: 0 },
            Operand::Number(k) => Op::CompareK { test, a, target: 0, k },
        };
        Ok(self.emit_on(origin, op, right.span))
    }

    fn logic(&mut self, all: bool, operands: &'a [Expr], when: bool) -> Result<Vec<Address>> {
        let Some((last, earlier)) = operands.split_last() else { return Ok(Vec::new()) };
        let mut cut_short = Vec::new();
        for operand in earlier {
            cut_short.extend(self.jumps_if(operand, !all)?);
        }
        let mut jumps = self.jumps_if(last, when)?;
        if when == all {
            self.land(cut_short);
        } else {
            jumps.extend(cut_short);
        }
        Ok(jumps)
    }

    /// Puts the truth of a condition in a register.
    pub(super) fn truth(&mut self, condition: &'a Expr, to: Register) -> Result<()> {
        let if_false = self.jumps_if(condition, false)?;
        self.load(Value::Bool(true), to, condition.span);
        let done = self.emit(Op::Jump { target: 0 }, condition.span);
        self.land(if_false);
        self.load(Value::Bool(false), to, condition.span);
        self.land([done]);
        Ok(())
    }
}
