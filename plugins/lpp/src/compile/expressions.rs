//! Values and operators.

use super::Compiler;
use crate::bytecode::{Op, Place, Register};
use crate::syntax::{Command, Expr, Kind, Link, Span};
use crate::value::{Binary, Value};
use ppl_plugin_sdk::Result;

const UNNAMED: &str = "function";

/// The right side of an operator.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Register(Register),
    Number(f64),
}

impl<'a> Compiler<'a> {
    /// Evaluates into a register. A variable's register is written last, so the expression may read it.
    pub(super) fn put(&mut self, expr: &'a Expr, to: Register) -> Result<()> {
        self.scoped(|compiler| compiler.value(expr, to))
    }

    /// Like [`Compiler::put`], and gives a function the name under which errors list it.
    pub(super) fn put_named(&mut self, expr: &'a Expr, name: &str, to: Register) -> Result<()> {
        let Kind::Function(definition) = &expr.kind else { return self.put(expr, to) };
        let function = self.function(definition, name, expr.span)?;
        self.load(function, to, expr.span);
        Ok(())
    }

    /// Evaluates into a new temporary.
    pub(super) fn hold(&mut self, expr: &'a Expr) -> Result<Register> {
        let register = self.temporary(expr.span)?;
        self.put(expr, register).map(|()| register)
    }

    /// A register with the value: a variable's own, unless that `may_change` before it is used.
    pub(super) fn read(&mut self, expr: &'a Expr, may_change: bool) -> Result<Register> {
        self.own_register(expr, may_change).map_or_else(|| self.hold(expr), Ok)
    }

    fn own_register(&self, expr: &Expr, may_change: bool) -> Option<Register> {
        let (Kind::Name(name), false) = (&expr.kind, may_change) else { return None };
        self.register_of(name)
    }

    pub(super) fn operand(&mut self, expr: &'a Expr) -> Result<Operand> {
        match expr.kind {
            Kind::Literal(Value::Number(number)) => Ok(Operand::Number(number)),
            _ => self.read(expr, false).map(Operand::Register),
        }
    }

    /// Evaluates into consecutive new temporaries, and gives the first and their number.
    pub(super) fn arguments(&mut self, arguments: &'a [Expr]) -> Result<(Register, Register)> {
        let first = self.next_temporary;
        for argument in arguments {
            self.hold(argument)?;
        }
        Ok((first, self.next_temporary - first))
    }

    /// Where to build a value for `to` in several steps.
    pub(super) fn workspace(&mut self, to: Register, span: Span) -> Result<Register> {
        if self.is_temporary(to) { Ok(to) } else { self.temporary(span) }
    }

    fn value(&mut self, expr: &'a Expr, to: Register) -> Result<()> {
        let span = expr.span;
        let op = match &expr.kind {
            Kind::Literal(value) => {
                self.load(value.clone(), to, span);
                return Ok(());
            }
            Kind::Name(_) | Kind::This | Kind::Access(..) => return self.access(expr, to),
            Kind::Array(_) | Kind::Object(_) => return self.collection(expr, to),
            Kind::Function(_) => return self.put_named(expr, UNNAMED, to),
            Kind::Chain(first, links) => return self.chain(first, links, to),
            Kind::Logic { .. } => return self.truth(expr, to),
            Kind::Assign(assignment) => return self.assign(assignment, Some(to), span),
            Kind::Delete(targets) => return self.delete(targets, to, span),
            Kind::Unary(operator, operand) => {
                let from = self.read(operand, false)?;
                let origin = self.origin(operand)?;
                self.emit_on(origin, Op::Unary { operator: *operator, to, from }, span);
                return Ok(());
            }
            Kind::New(constructor, arguments) => {
                self.hold(constructor)?;
                let (first, count) = self.arguments(arguments)?;
                Op::New { to, first, count }
            }
            Kind::Ext(arguments) => {
                let (first, count) = self.arguments(arguments)?;
                Op::Ext { to, first, count }
            }
            Kind::IsNew => Op::IsNew { to },
            Kind::IsImported => {
                let is_imported = self.names.modules[self.unit.module as usize].is_imported;
                Op::Constant { to, index: self.constant(Value::Bool(is_imported)) }
            }
            Kind::Command(command, operand) => self.command(*command, operand, to)?,
            _ => {
                self.perform(expr)?;
                Op::Constant { to, index: self.constant(Value::Null) }
            }
        };
        self.emit(op, span);
        Ok(())
    }

    fn command(&mut self, command: Command, operand: &'a Expr, to: Register) -> Result<Op> {
        let from = self.read(operand, false)?;
        Ok(match command {
            Command::Return if self.is_eval => Op::ReturnThroughEval { from },
            Command::Return => Op::Return { from },
            Command::Throw => Op::Throw { from },
            Command::Eval => Op::Eval { to, from, depth: self.declaring_depth(None) },
            Command::Import => Op::Import { to, from },
            Command::TypeOf => Op::TypeOf { to, from },
            Command::Char => Op::Char { to, from },
            Command::Convert(into) => Op::Convert { into, to, from },
            Command::Void => {
                self.discard(from, operand.span);
                Op::Constant { to, index: self.constant(Value::Null) }
            }
        })
    }

    pub(super) fn discard(&mut self, register: Register, span: Span) {
        if self.is_temporary(register) {
            self.emit(Op::Release { first: register, count: 1 }, span);
        }
    }

    fn collection(&mut self, literal: &'a Expr, to: Register) -> Result<()> {
        let built = self.workspace(to, literal.span)?;
        if let Kind::Array(elements) = &literal.kind {
            self.emit(Op::NewArray { to: built, capacity: elements.len() as u32 }, literal.span);
            for element in elements {
                let from = self.scoped(|compiler| compiler.read(element, false))?;
                self.emit(Op::Append { array: built, from }, element.span);
            }
        } else if let Kind::Object(members) = &literal.kind {
            self.emit(Op::NewObject { to: built }, literal.span);
            let from = self.temporary(literal.span)?;
            for (key, value) in members {
                self.put_named(value, key, from)?;
                let key = self.constant(Value::Text(key.clone()));
                self.emit(Op::Insert { object: built, from, key }, value.span);
            }
        }
        self.transfer(built, to, literal.span);
        Ok(())
    }

    pub(super) fn chain(&mut self, first: &'a Expr, links: &'a [Link], to: Register) -> Result<()> {
        let Some(next) = links.first() else { return self.put(first, to) };
        let mut left = match self.own_register(first, next.operand.has_effects) {
            Some(register) => register,
            None => {
                let register = self.workspace(to, first.span)?;
                self.put(first, register).map(|()| register)?
            }
        };
        let mut origin = self.origin(first)?;
        let partial = if self.is_temporary(left) { left } else { self.workspace(to, first.span)? };
        for (index, link) in links.iter().enumerate() {
            let right = self.scoped(|compiler| compiler.operand(&link.operand))?;
            let result = if index + 1 == links.len() { to } else { partial };
            self.operate(link.operator, result, (left, origin.take()), right, link.span);
            left = result;
        }
        Ok(())
    }

    /// Emits an operator. Its left operand is a register, and the place that this was read from.
    pub(super) fn operate(
        &mut self,
        operator: Binary,
        to: Register,
        (a, origin): (Register, Option<Place>),
        right: Operand,
        span: Span,
    ) {
        let op = match (operator, right) {
            (Binary::Add, Operand::Register(b)) => Op::Add { to, a, b },
            (Binary::Subtract, Operand::Register(b)) => Op::Subtract { to, a, b },
            (Binary::Multiply, Operand::Register(b)) => Op::Multiply { to, a, b },
            (_, Operand::Register(b)) => Op::Binary { operator, to, a, b },
            (Binary::Add, Operand::Number(k)) => Op::AddK { to, a, k },
            (Binary::Subtract, Operand::Number(k)) => Op::SubtractK { to, a, k },
            (Binary::Multiply, Operand::Number(k)) => Op::MultiplyK { to, a, k },
            (Binary::Remainder, Operand::Number(k)) if f64::from(k as i32) == k => {
                Op::RemainderK { to, a, k: k as i32 }
            }
            (_, Operand::Number(k)) => Op::BinaryK { operator, to, a, k },
        };
        self.emit_on(origin, op, span);
    }
}
