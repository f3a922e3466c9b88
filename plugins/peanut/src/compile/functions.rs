//! Compiling a function: its parameters, its locals and its return.

use super::constants::Scope;
use super::emitter::{Emitter, add};
use super::flow::Flow;
use super::names::declare;
use super::places::{Place, View};
use super::symbols::Symbols;
use super::types::Signature;
use crate::files::Span;
use crate::program::{Amount, Instruction, Program, Register};
use crate::syntax::tree::{Expression, Variable};
use crate::value::Value;
use ppl_plugin_sdk::Result;

/// A member function has the address of its struct here, before its parameters.
pub const OBJECT: Register = 0;

pub fn compile(symbols: &Symbols, program: &mut Program, number: usize) -> Result<()> {
    let function = &symbols.functions[number];
    let (body, span) = (&function.syntax.body, function.syntax.name.span);
    let mut emitter = Emitter::new(symbols, function, program);
    emitter.declare_parameters(&symbols.signatures[number])?;
    function.syntax.locals.iter().try_for_each(|local| emitter.declare_local(local))?;
    emitter.first_temporary = emitter.top;
    emitter.result = emitter.reserve(1);
    if Flow::BODY.ends_through(body) {
        emitter.integer(emitter.result, 0, span);
    }
    emitter.block(body, Flow::BODY)?;
    emitter.leave(emitter.result, span);
    emitter.finish(symbols.function_name(number));
    Ok(())
}

impl Emitter<'_> {
    fn declare_parameters(&mut self, signature: &Signature) -> Result<()> {
        self.reserve(self.function.owner.is_some().into());
        for (parameter, syntax) in signature.iter().zip(&self.function.syntax.parameters) {
            let first = self.reserve(parameter.kind.registers());
            let place = if parameter.is_plain_value() {
                Place::Register(first)
            } else {
                Place::View(View::in_registers(first, parameter.kind))
            };
            declare(self.symbols.files, &mut self.parameters, &syntax.name, place)?;
        }
        Ok(())
    }

    fn declare_local(&mut self, local: &Variable) -> Result<()> {
        let span = local.name.span;
        let kind = self.in_scope(|scope| self.symbols.type_of(local, scope))?;
        if !kind.is_plain() && self.mark.is_none() {
            self.mark = Some(self.new_mark(span));
        }
        self.first_temporary = self.top;
        let register = self.reserve(1);
        let place = if kind.is_plain() {
            Place::Register(register)
        } else {
            let view = View::of(&kind, Amount::In(register), 0);
            let kind = add(&mut self.program.types, kind);
            self.emit(Instruction::Allocate { to: register, kind }, span);
            Place::View(view)
        };
        match (&local.initialiser, &place) {
            (Some(value), _) => self.scoped(|emitter| emitter.store(&place, value, span.to(value.span)))?,
            (None, Place::Register(_)) => self.integer(register, 0, span),
            (None, _) => {}
        }
        declare(self.symbols.files, &mut self.locals, &local.name, place)
    }

    /// The value of an expression that must be constant.
    pub fn constant(&self, expression: &Expression) -> Result<Value> {
        self.in_scope(|scope| self.symbols.evaluate(expression, scope))
    }

    fn in_scope<T>(&self, work: impl FnOnce(Scope) -> T) -> T {
        work(Scope { space: self.function.space, hides: &|name| self.own_variable(name).is_some() })
    }

    pub fn leave(&mut self, from: Register, span: Span) {
        if let Some(mark) = self.mark {
            self.emit(Instruction::Release { mark }, span);
        }
        self.emit(Instruction::Return { from }, span);
    }
}
