//! Text lines, and the directives that fit on one line.

use super::blocks::opener_of;
use super::{Processor, Scope};
use crate::expand::Binding;
use crate::fault::Fault;
use crate::metered::Buffer;
use crate::syntax::{Assignment, Directive, Operand, Part, Statement, Template};
use crate::text::{Value, is_blank, list, number, trim, truth};
use ppl_plugin_sdk::Error;
use ppl_plugin_sdk::text::shown;
use std::rc::Rc;

impl Processor<'_> {
    /// Runs a statement that opens no structure, from line `number`.
    pub(super) fn execute(
        &mut self,
        scope: &mut Scope,
        mut statement: &Statement,
        number: usize,
    ) -> Result<(), Fault> {
        while let Statement::Choice(condition, then, otherwise) = statement {
            let branch = if self.expander.holds(condition)? { then } else { otherwise };
            let Some(chosen) = &branch.0 else { return Ok(()) };
            statement = chosen;
        }
        let marks = &mut self.expander.marks;
        match statement {
            Statement::Text(template) => self.add_text(template)?,
            Statement::Copy(text) => [text, "\n"].iter().try_for_each(|piece| self.output.push(piece))?,
            Statement::Set(assignment) => self.assign(assignment)?,
            Statement::Alias(name, text) => {
                let name = self.name(Directive::Alias, name)?;
                self.expander.variables.bind(&name, Binding::Alias(text.clone()))?;
            }
            Statement::Brackets(open, close) => (marks.open, marks.close) = (*open, *close),
            Statement::Prefix(prefix) => marks.prefix = *prefix,
            Statement::Filter(filter) => self.filter = filter.clone(),
            Statement::Other(directive, operand) => self.obey(scope, *directive, operand, number)?,
            Statement::Invalid(fault) => return Err(fault.clone()),
            Statement::Parallel(_) => {
                return Err(Fault::new(format!(
                    "`{0}&` must directly follow a `{0}LOOP` line",
                    marks.prefix
                )));
            }
            Statement::Case(_) => return Err(self.stray(Directive::Case)),
            Statement::Choice(..) | Statement::If(_) | Statement::Loop(_) | Statement::Select(_) => {
                unreachable!("the parser keeps structures out of a one-line `$IF`")
            }
        }
        Ok(())
    }

    fn obey(
        &mut self,
        scope: &mut Scope,
        directive: Directive,
        operand: &Operand,
        number: usize,
    ) -> Result<(), Fault> {
        match directive {
            Directive::Clear => self.output = Buffer::default(),
            Directive::ClearTable => match &self.expander.value(operand)?[..] {
                "" => self.expander.tables.clear(),
                name => drop(self.expander.tables.remove(name)),
            },
            Directive::End => self.ended = true,
            Directive::Error => {
                return Err(self.own_error(operand)?.at(scope.script.location(number)).into());
            }
            Directive::Include => self.include(scope, operand, number)?,
            Directive::Index => {
                let name = self.name(directive, operand)?;
                let pass = self.pass.ok_or_else(|| self.complaint(directive, "is outside any loop"))?;
                self.expander.variables.set(&name, &pass.to_string())?;
            }
            Directive::KeepBlank => self.keep_blank = &self.expander.value(operand)?[..] == truth(true),
            Directive::MaxRecurse => {
                let text = self.expander.value(operand)?;
                let limit = number::parse(&text).filter(|&limit| limit >= 0.0);
                let wrong =
                    || self.complaint(directive, &format!("takes a number of levels, not {}", shown(&text)));
                self.expander.recursion.limit = limit.ok_or_else(wrong)? as usize;
            }
            Directive::Substitute => {
                let words = self.expander.value(operand)?;
                for (word, name) in list::items(&words).zip(scope.names.iter()) {
                    self.expander.steps.tick()?;
                    scope.substitution.add(&word, name)?;
                    self.substitutions += 1;
                    scope.substitution_number = self.substitutions;
                }
            }
            Directive::Unset => {
                let name = self.name(directive, operand)?;
                self.expander.variables.remove(&name);
            }
            Directive::Delete => self.change_files(operand, Self::delete)?,
            Directive::Dump => self.change_files(operand, Self::dump)?,
            Directive::Execute => self.change_files(operand, Self::run_command)?,
            Directive::Path => self.change_files(operand, Self::make_folders)?,
            Directive::Rename => self.change_files(operand, Self::rename)?,
            _ => return Err(self.stray(directive)),
        }
        Ok(())
    }

    fn add_text(&mut self, template: &Template) -> Result<(), Fault> {
        let start = self.output.len();
        self.expander.expand(&template.0, &mut self.output)?;
        if self.keep_blank || !self.output[start..].chars().all(is_blank) {
            self.output.push("\n")?;
        } else {
            self.output.truncate(start);
        }
        Ok(())
    }

    fn assign(&mut self, assignment: &Assignment) -> Result<(), Fault> {
        let name = self.name(Directive::Set, &assignment.name)?;
        // `$SET list {list} item` is how lists are built, so it appends in place.
        if let Operand::Trimmed(template) = &assignment.value
            && let [Part::Reference { name: first, .. }, rest @ ..] = &template.0[..]
            && first.as_plain() == Some(&name)
            && let Some(old) = self.expander.variables.value_mut(&name)
            && !old.is_empty()
            && trim(old).len() == old.len()
        {
            let mut suffix = Buffer::default();
            self.expander.expand(rest, &mut suffix)?;
            if let Some(old) = self.expander.variables.value_mut(&name) {
                Value::append(old, suffix.trim_end_matches(is_blank))?;
            }
            return Ok(());
        }
        let value = self.expander.value(&assignment.value)?;
        Ok(self.expander.variables.bind(&name, Binding::Value(value))?)
    }

    /// The error that `$ERROR` asks for.
    fn own_error(&mut self, operand: &Operand) -> Result<Error, Fault> {
        const LONGEST: usize = 2000;
        let message = self.expander.value(operand)?;
        Ok(match message.char_indices().nth(LONGEST) {
            Some((end, _)) => Error::new(format!("{}...", &message[..end])),
            None if message.is_empty() => self.complaint(Directive::Error, "was reached"),
            None => Error::new(&message[..]),
        })
    }

    /// The name of a variable or table, which must not be empty.
    pub(super) fn name(&mut self, directive: Directive, operand: &Operand) -> Result<Rc<Value>, Fault> {
        let name = self.expander.value(operand)?;
        if name.is_empty() { Err(self.complaint(directive, "needs a name").into()) } else { Ok(name) }
    }

    pub(super) fn complaint(&self, directive: Directive, what: &str) -> Error {
        Error::new(format!("{} {what}", directive.shown(self.expander.marks.prefix)))
    }

    fn stray(&self, directive: Directive) -> Fault {
        let opener = opener_of(directive).unwrap_or(directive).shown(self.expander.marks.prefix);
        self.complaint(directive, &format!("has no {opener} to belong to")).into()
    }
}
