use super::builder::{Breakable, Builder};
use super::expressions::literal;
use super::*;
use crate::data::Value;
use crate::source::Span;
use crate::source::strings::unescape;
use crate::syntax::{
    Block, Items, LIST, Label, LoopRange, Name, Section, Statement, StatementKind, Struct, Term, TermKind,
};

impl Builder<'_, '_> {
    /// The statements of a file, an `eval` or a prompt's line, whose values are wanted.
    pub fn top_level(&mut self, block: &Block) -> Result<()> {
        for (index, statement) in block.iter().enumerate() {
            self.statement = statement.span;
            if self.chunk.source.folder.is_some() {
                self.emit(statement.span, Instruction::Begin { statement: index as u32 });
            }
            let is_last = index + 1 == block.len();
            match &statement.kind {
                StatementKind::Simple(term) if is_last || self.chunk.is_prompt => {
                    self.in_statement(statement, |builder| {
                        let from = builder.temporary();
                        builder.call_term(term, Usage::Reported, from)?;
                        if builder.chunk.is_prompt {
                            builder.emit(term.span, Instruction::Finish { from, print: true });
                        }
                        if is_last {
                            builder.leave(term.span, Some(from));
                        }
                        Ok(())
                    })?
                }
                _ => self.statement(statement)?,
            }
        }
        Ok(())
    }

    pub fn block(&mut self, block: &Block) -> Result<()> {
        block.iter().try_for_each(|statement| self.statement(statement))
    }

    fn statement(&mut self, statement: &Statement) -> Result<()> {
        let (span, outer) = (statement.span, std::mem::replace(&mut self.statement, statement.span));
        self.in_statement(statement, |builder| match &statement.kind {
            StatementKind::Simple(term) => builder.call_term(term, Usage::Statement, 0),
            StatementKind::If { condition, then, otherwise } => {
                builder.conditional(condition, then, otherwise.as_ref())
            }
            StatementKind::Switch { value, sections } => builder.switch(value, sections),
            StatementKind::Loop { range: Some(range), body } => builder.counting_loop(span, range, body),
            StatementKind::Loop { range: None, body } => {
                let start = builder.code.len();
                builder.rounds(span, start, body, Instruction::Repeat { by: 0, heat: Heat::default() })
            }
            StatementKind::ForEach { items, body } => builder.for_each(span, items, body),
            StatementKind::Try { body, message, handler } => {
                builder.attempt(span, body, message.as_ref(), handler)
            }
            // A struct's methods are defined with it, not with each instance.
            StatementKind::Function(_) if matches!(builder.chunk.syntax, Syntax::Struct(_)) => Ok(()),
            StatementKind::Function(function) => {
                let function = builder.build_inner(Syntax::Function(function.clone()), Scope::Function)?;
                builder.emit(span, Instruction::DefineFunction { function });
                Ok(())
            }
            StatementKind::Struct(definition) => builder.define_struct(span, definition),
            StatementKind::Broken(_) => {
                Err(builder.chunk.source.error(span, "this statement could not be read"))
            }
            StatementKind::Finally(_) | StatementKind::Failure(_) => Ok(()),
        })?;
        self.statement = outer;
        Ok(())
    }

    fn conditional(&mut self, condition: &Term, then: &Block, otherwise: Option<&Block>) -> Result<()> {
        // `if (c) break;` and the test of a `while` jump straight out.
        let is_break = |block: &Block| matches!(&block[..], [Statement { kind: StatementKind::Simple(term), .. }] if matches!(term.as_call(), Some(("break", []))));
        let leaves_if = match otherwise {
            None => is_break(then).then_some(true),
            Some(otherwise) => (then.is_empty() && is_break(otherwise)).then_some(false),
        };
        if let Some(is) = leaves_if.filter(|_| !self.breakables.is_empty()) {
            let jumps = self.jump_if(condition, is)?;
            self.breakables.last_mut().into_iter().for_each(|innermost| innermost.breaks.extend(&jumps));
            return Ok(());
        }
        let skips = self.jump_if(condition, false)?;
        self.block(then)?;
        let over = otherwise.map(|_| self.emit(condition.span, Instruction::Jump { by: 0 }));
        self.land(skips);
        otherwise.into_iter().try_for_each(|otherwise| self.block(otherwise))?;
        self.land(over);
        Ok(())
    }

    fn switch(&mut self, value: &Term, sections: &[Section]) -> Result<()> {
        let a = self.operand(value)?;
        let mut entries = vec![Vec::new(); sections.len()];
        for (section, entries) in sections.iter().zip(&mut entries) {
            for label in section.labels.iter().filter_map(Label::term) {
                let text = match &label.kind {
                    TermKind::String(spelling) => unescape(spelling, false),
                    _ => label.as_word().unwrap_or_default().to_owned(),
                };
                entries.push(self.scoped(|builder| {
                    let b = builder.constant(label.span, Value::text(&text))?;
                    Ok(builder.emit(label.span, Instruction::JumpIfEqual { a, b, is: true, by: 0 }))
                })?);
            }
        }
        let mut breakable = Breakable::default();
        let no_match = self.emit(value.span, Instruction::Jump { by: 0 });
        match sections.iter().position(|section| section.labels.iter().any(|label| label.term().is_none())) {
            Some(default) => entries[default].push(no_match),
            None => breakable.breaks.push(no_match),
        }
        self.breakables.push(breakable);
        for (section, entries) in sections.iter().zip(entries) {
            self.land(entries);
            self.block(&section.body)?;
            self.break_out(value.span);
        }
        let breaks = self.breakables.pop().unwrap_or_default().breaks;
        self.land(breaks);
        Ok(())
    }

    fn counting_loop(&mut self, span: Span, range: &LoopRange, body: &Block) -> Result<()> {
        let (variable, end, step) = (self.temporary(), self.temporary(), self.temporary());
        let one = Term::word(span, "1");
        let stride = range.step.as_ref().unwrap_or(&one);
        for (bound, register) in [(&range.begin, variable), (&range.end, end), (stride, step)] {
            self.compute(bound, register)?;
        }
        let start = self.emit(span, Instruction::LoopStart { variable, by: 0 });
        let goes_up = literal(stride).and_then(|step| step.as_number()).is_some_and(|step| step > 0.0);
        let next = if goes_up {
            Instruction::LoopUp { variable, by: 0, heat: Heat::default() }
        } else {
            Instruction::LoopNext { variable, by: 0, heat: Heat::default() }
        };
        self.loop_variables.push((range.variable.text.clone(), variable));
        self.rounds(span, start + 1, body, next)?;
        self.close_loop_variable(start + 1..self.code.len(), true);
        self.land([start]);
        Ok(())
    }

    fn for_each(&mut self, span: Span, items: &Items, body: &Block) -> Result<()> {
        let [data, position, key, value] = [(); 4].map(|()| self.temporary());
        match items.data.as_call() {
            Some((LIST, list)) => {
                if let ArgumentKind::List { array, .. } = self.list(items.data.span, list)?.kind {
                    self.emit(span, Instruction::MoveData { to: data, from: array });
                }
            }
            _ => self.compute_data(&items.data, data)?,
        }
        self.emit(span, Instruction::Load { to: position, value: Value::ZERO });
        let (text, has_key) = (Value::text(self.written(&items.data)), items.key.is_some());
        let start = self.emit(items.data.span, Instruction::FirstItem { data, has_key, by: 0, text });
        let variables: Vec<_> =
            items.key.iter().map(|name| (name, key)).chain([(&items.value, value)]).collect();
        self.loop_variables.extend(variables.iter().map(|&(name, register)| (name.text.clone(), register)));
        self.rounds(
            span,
            start + 1,
            body,
            Instruction::NextItem { data, has_key, by: 0, heat: Heat::default() },
        )?;
        variables.iter().for_each(|_| self.close_loop_variable(start + 1..self.code.len(), false));
        self.land([start]);
        self.emit(span, Instruction::EndItems { data });
        Ok(())
    }

    /// `try`, which costs nothing until there is an error.
    fn attempt(&mut self, span: Span, body: &Block, name: Option<&Name>, handler: &Block) -> Result<()> {
        let (message, start) = (self.temporary(), self.code.len());
        self.block(body)?;
        let over = self.emit(span, Instruction::Jump { by: 0 });
        self.loop_variables.extend(name.map(|name| (name.text.clone(), message)));
        self.block(handler)?;
        let catching = over + 1..self.code.len();
        name.into_iter().for_each(|_| self.close_loop_variable(catching.clone(), false));
        self.chunk.handlers.push(Handler { tried: start..over, catching, message });
        self.land([over]);
        Ok(())
    }

    /// A loop's body, and the instruction that goes back to `start`.
    fn rounds(&mut self, span: Span, start: usize, body: &Block, next: Instruction) -> Result<()> {
        self.breakables.push(Breakable { breaks: Vec::new(), continues: Some(Vec::new()) });
        self.loop_depth += 1;
        self.block(body)?;
        self.loop_depth -= 1;
        let Breakable { breaks, continues } = self.breakables.pop().unwrap_or_default();
        self.land(continues.unwrap_or_default());
        let back = self.emit(span, next);
        self.aim(back, start);
        self.land(breaks);
        Ok(())
    }

    pub fn break_out(&mut self, span: Span) {
        let jump = self.code.len();
        if let Some(innermost) = self.breakables.last_mut() {
            innermost.breaks.push(jump);
            self.emit(span, Instruction::Jump { by: 0 });
        }
    }

    pub fn continue_loop(&mut self, span: Span) {
        let jump = self.code.len();
        if let Some(continues) =
            self.breakables.iter_mut().rev().find_map(|breakable| breakable.continues.as_mut())
        {
            continues.push(jump);
            self.emit(span, Instruction::Jump { by: 0 });
        }
    }

    fn define_struct(&mut self, span: Span, definition: &Rc<Struct>) -> Result<()> {
        let mut methods = Vec::new();
        for statement in &definition.body {
            if let StatementKind::Function(method) = &statement.kind {
                if method.owner.is_none() {
                    return Err(self
                        .chunk
                        .source
                        .error(statement.span, "a method is defined by `functionstruct`"));
                }
                methods.push(self.build_inner(Syntax::Function(method.clone()), Scope::Function)?);
            }
        }
        let body = self.build_inner(Syntax::Struct(definition.clone()), Scope::Caller)?;
        let code = Rc::new(StructCode { name: self.name(&definition.name)?, body, methods });
        self.emit(span, Instruction::DefineStruct { code });
        Ok(())
    }
}
