//! Statements and the flow of control.

use super::Compiler;
use crate::bytecode::{Address, Handler, Op, Register, Test};
use crate::syntax::{Binding, Command, Expr, Kind, Span, WHAT};
use ppl_plugin_sdk::Result;

/// A loop or `switch` that is being compiled.
#[derive(Default)]
pub(super) struct Exit {
    is_loop: bool,
    open_blocks: usize,
    breaks: Vec<Address>,
    continues: Vec<Address>,
}

impl<'a> Compiler<'a> {
    /// Evaluates for the effect alone.
    pub(super) fn perform(&mut self, statement: &'a Expr) -> Result<()> {
        self.scoped(|compiler| compiler.statement(statement))
    }

    fn statement(&mut self, statement: &'a Expr) -> Result<()> {
        let span = statement.span;
        match &statement.kind {
            Kind::Assign(assignment) => self.assign(assignment, None, span),
            Kind::Block(statements) => self.in_block(span, |compiler| compiler.statements(statements, None)),
            Kind::Declare { is_const, bindings } => bindings
                .iter()
                .try_for_each(|binding| self.scoped(|compiler| compiler.declare(binding, *is_const))),
            Kind::Export(bindings) => {
                bindings.iter().try_for_each(|binding| self.scoped(|compiler| compiler.export(binding)))
            }
            Kind::If { condition, then, otherwise } => self.branch(condition, then, otherwise.as_deref()),
            Kind::Switch { subject, cases, default } => self.switch(subject, cases, default.as_deref()),
            Kind::Loop { condition, steps, body } => self.repeat(condition, steps, body),
            Kind::Break => self.leave(false, span),
            Kind::Continue => self.leave(true, span),
            Kind::Try { body, handler } => self.attempt(body, handler),
            // These never write their result, so any register will do.
            Kind::Command(Command::Return | Command::Throw, _) => self.put(statement, 0),
            _ => self.hold(statement).map(|value| self.discard(value, span)),
        }
    }

    fn export(&mut self, binding: &'a Binding) -> Result<()> {
        let from = self.temporary(binding.span)?;
        match &binding.value {
            Some(value) => self.put_named(value, binding.name, from)?,
            None => self.variable(binding.name, from, binding.span)?,
        }
        let name = self.name(binding.name)?;
        self.emit(Op::Export { from, name }, binding.span);
        Ok(())
    }

    fn branch(&mut self, condition: &'a Expr, then: &'a Expr, otherwise: Option<&'a Expr>) -> Result<()> {
        let mut onward = self.jumps_if(condition, false)?;
        self.perform(then)?;
        if let Some(otherwise) = otherwise {
            let done = self.emit(Op::Jump { target: 0 }, then.span);
            self.land(std::mem::replace(&mut onward, vec![done]));
            self.perform(otherwise)?;
        }
        self.land(onward);
        Ok(())
    }

    fn with_exit(&mut self, is_loop: bool, inside: impl FnOnce(&mut Self) -> Result<()>) -> Result<Exit> {
        self.exits.push(Exit { is_loop, open_blocks: self.blocks.len(), ..Exit::default() });
        inside(self)?;
        Ok(self.exits.pop().unwrap_or_default())
    }

    fn leave(&mut self, continues: bool, span: Span) -> Result<()> {
        let Some(index) = self.exits.iter().rposition(|exit| exit.is_loop || !continues) else {
            let message = if continues {
                "`continue` is outside any loop"
            } else {
                "`break` is outside any loop or `switch`"
            };
            return Err(self.error(span, message));
        };
        self.leave_blocks(self.exits[index].open_blocks, span);
        let jump = self.emit(Op::Jump { target: 0 }, span);
        let exit = &mut self.exits[index];
        if continues { &mut exit.continues } else { &mut exit.breaks }.push(jump);
        Ok(())
    }

    fn switch(
        &mut self,
        subject: &'a Expr,
        cases: &'a [(Expr, Expr)],
        default: Option<&'a Expr>,
    ) -> Result<()> {
        let from = self.hold(subject)?;
        let exit = self.with_exit(false, |compiler| {
            for (label, body) in cases {
                let next = compiler.scoped(|compiler| {
                    let to = compiler.temporary(label.span)?;
                    compiler.emit(Op::Copy { to, from }, label.span);
                    compiler.compare(Test::UNLESS_EQUAL, (to, None), label)
                })?;
                compiler.perform(body)?;
                compiler.land([next]);
            }
            default.map_or(Ok(()), |body| compiler.perform(body))
        })?;
        self.land(exit.breaks);
        self.discard(from, subject.span);
        Ok(())
    }

    /// The test comes last, so that a round takes one jump.
    fn repeat(&mut self, condition: &'a Expr, steps: &'a [Expr], body: &'a Expr) -> Result<()> {
        let entry = self.emit(Op::Jump { target: 0 }, condition.span);
        let exit = self.with_exit(true, |compiler| compiler.perform(body))?;
        self.land(exit.continues);
        let step = self.here();
        self.statements(steps, None)?;
        self.land([entry]);
        let again = self.jumps_if(condition, true)?;
        self.aim(again, entry + 1);
        self.fuse_count(step);
        self.land(exit.breaks);
        Ok(())
    }

    /// Lets the step of a counting loop do the test after it as well.
    fn fuse_count(&mut self, step: Address) {
        let [step, test] = &mut self.code[step as usize..] else { return };
        let Op::AddK { to, a: counter, k: 1.0 } = *step else { return };
        match *test {
            _ if to != counter => {}
            Op::Compare { test, a, b, target } if a == to && b != a => {
                *step = Op::Count { test, a, b, target }
            }
            Op::CompareK { test, a, target, k } if a == to => *step = Op::CountK { test, a, target, k },
            _ => {}
        }
    }

    fn attempt(&mut self, body: &'a Expr, handler: &'a Expr) -> Result<()> {
        let start = self.here();
        self.open_tries += 1;
        self.perform(body)?;
        self.open_tries -= 1;
        let done = self.emit(Op::Jump { target: 0 }, body.span);
        let caught = self.scoped(|compiler| compiler.temporary(body.span))?;
        self.handlers.push(Handler {
            code: start..done,
            target: self.here(),
            caught,
            first_dead_variable: self.locals.len() as Register,
            depth: self.depth() + 1,
        });
        self.in_block(handler.span, |compiler| {
            let what = compiler.reserve_local().unwrap_or(caught);
            compiler.transfer(caught, what, handler.span);
            compiler.receive(WHAT, what, true, handler.span)?;
            compiler.perform(handler)
        })?;
        self.land([done]);
        Ok(())
    }
}
