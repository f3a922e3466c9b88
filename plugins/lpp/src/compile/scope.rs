//! Blocks and declarations: which variables live in registers, and which by name.

use super::Compiler;
use crate::bytecode::{Breach, Depth, Op, Register, Root};
use crate::syntax::{Binding, Expr, Span};
use crate::value::Value;
use ppl_plugin_sdk::Result;

/// A variable in a register. It has no name while its first value is being worked out.
#[derive(Clone, Copy, Default)]
pub(super) struct Local<'a> {
    name: &'a str,
    is_const: bool,
}

#[derive(Default)]
pub(super) struct Block {
    first_local: usize,
    /// Whether the code so far may have declared something by name in it.
    has_named: bool,
}

impl<'a> Compiler<'a> {
    pub(super) fn depth(&self) -> Depth {
        self.outer_depth + self.blocks.len() as Depth - 1
    }

    /// The depth for an instruction that may declare a name in the current block.
    pub(super) fn declaring_depth(&mut self, name: Option<&'a str>) -> Depth {
        self.named.extend(name);
        if let Some(block) = self.blocks.last_mut() {
            block.has_named = true;
        }
        self.depth()
    }

    pub(super) fn register_of(&self, name: &str) -> Option<Register> {
        self.locals.iter().rposition(|local| local.name == name).map(|index| index as Register)
    }

    pub(super) fn root(&mut self, name: &str) -> Result<Root> {
        Ok(match self.register_of(name) {
            Some(register) => {
                Root::Variable { register, is_const: self.locals[usize::from(register)].is_const }
            }
            None => Root::Name(self.name(name)?),
        })
    }

    pub(super) fn in_block(
        &mut self,
        span: Span,
        inside: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let first_local = self.locals.len();
        self.blocks.push(Block { first_local, has_named: false });
        inside(self)?;
        self.leave_blocks(self.blocks.len() - 1, span);
        self.blocks.pop();
        self.locals.truncate(first_local);
        Ok(())
    }

    /// Emits the end of the variables of all open blocks but the first `kept`.
    pub(super) fn leave_blocks(&mut self, kept: usize, span: Span) {
        let Some(&Block { first_local, .. }) = self.blocks.get(kept) else { return };
        if self.locals.len() > first_local {
            let count = (self.locals.len() - first_local) as Register;
            self.emit(Op::Release { first: first_local as Register, count }, span);
        }
        if self.blocks[kept..].iter().any(|block| block.has_named) {
            self.emit(Op::Unbind { depth: self.outer_depth + kept as Depth }, span);
        }
    }

    fn is_settled(&self, name: &str) -> bool {
        !self.usage.has_eval && !self.usage.unsettled.contains(name)
    }

    /// Takes a register for a variable, if one is left.
    pub(super) fn reserve_local(&mut self) -> Option<Register> {
        let register = self.locals.len() as Register;
        (!self.is_temporary(register)).then(|| self.locals.push(Local::default())).map(|()| register)
    }

    fn name_local(&mut self, name: &'a str, register: Register, is_const: bool) -> Result<()> {
        self.locals[usize::from(register)] = Local { name, is_const };
        let id = self.name(name)?;
        self.all_locals.push(id);
        Ok(())
    }

    /// Makes a variable of a value that the machine has put in a register.
    pub(super) fn receive(
        &mut self,
        name: &'a str,
        from: Register,
        is_const: bool,
        span: Span,
    ) -> Result<()> {
        if self.is_settled(name) && !self.is_temporary(from) {
            return self.name_local(name, from, is_const);
        }
        let op = Op::Bind { is_const, from, name: self.name(name)?, depth: self.declaring_depth(Some(name)) };
        self.emit(op, span);
        Ok(())
    }

    pub(super) fn declare(&mut self, binding: &'a Binding, is_const: bool) -> Result<()> {
        let &Binding { name, span, .. } = binding;
        let id = self.name(name)?;
        let is_taken = self.register_of(name).is_some();
        let may_be_global = self.is_top_level && self.unit.reached.contains(name);
        let must_be_named = !self.is_settled(name) || (may_be_global && self.depth() == 0);
        if !is_taken
            && !must_be_named
            && let Some(register) = self.reserve_local()
        {
            self.first_value(binding, register)?;
            if may_be_global || self.named.contains(name) {
                self.emit(Op::RequireFree { name: id }, span);
            }
            return self.name_local(name, register, is_const);
        }
        let from = self.temporary(span)?;
        self.first_value(binding, from)?;
        let op = if is_taken {
            Op::Refuse { breach: Breach::SecondDeclaration, name: id }
        } else {
            Op::Declare { is_const, from, name: id, depth: self.declaring_depth(Some(name)) }
        };
        self.emit(op, span);
        Ok(())
    }

    fn first_value(&mut self, binding: &'a Binding, to: Register) -> Result<()> {
        match &binding.value {
            Some(value) => return self.put_named(value, binding.name, to),
            None => self.load(Value::Null, to, binding.span),
        }
        Ok(())
    }

    /// Runs statements in the current block. `to` receives the value of the last.
    pub(super) fn statements(&mut self, statements: &'a [Expr], to: Option<Register>) -> Result<()> {
        match (to, statements.split_last()) {
            (Some(to), Some((last, others))) => {
                self.statements(others, None)?;
                self.put(last, to)
            }
            (Some(to), None) => {
                self.load(Value::Null, to, Span::default());
                Ok(())
            }
            (None, _) => statements.iter().try_for_each(|statement| self.perform(statement)),
        }
    }
}
