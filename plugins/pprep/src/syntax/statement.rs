//! What one line says.

use super::directive::{refuse_pasted, split_at_else, split_at_then};
use super::parser::{Parser, Until};
use super::{Condition, Deferred, Directive, Head, Marks, Operand, Template, is_false_blank};
use crate::fault::{Fault, too_deep};
use crate::text::{is_blank, trim};
use ppl_plugin_sdk::language::MAX_NESTING;
use ppl_plugin_sdk::stack;
use ppl_plugin_sdk::text::shown;
use std::rc::Rc;

pub enum Statement {
    Text(Template),
    Copy(String),
    Set(Assignment),
    Alias(Operand, Rc<Deferred>),
    Brackets(char, char),
    Prefix(char),
    Filter(Rc<str>),
    /// A one-line `$IF`.
    Choice(Condition, Branch, Branch),
    If(Condition),
    Loop(Assignment),
    Parallel(Assignment),
    Select(Operand),
    /// `None` is `$CASE *`.
    Case(Option<Operand>),
    /// Any other directive, with the rest of its line.
    Other(Directive, Operand),
    /// A part of a one-line `$IF` that is an error if it is chosen.
    Invalid(Fault),
}

pub struct Assignment {
    pub name: Operand,
    pub value: Operand,
}

#[derive(Default)]
pub struct Branch(pub Option<Box<Statement>>);

impl Drop for Branch {
    fn drop(&mut self) {
        stack::deeper(|| self.0 = None);
    }
}

impl Statement {
    pub fn parse(line: &str, marks: Marks) -> Result<Self, Fault> {
        Line { text: line, marks }.statement(line, Nesting { depth: 0, may_have_else: true })
    }
}

/// Where a statement stands among one-line `$IF`s.
#[derive(Clone, Copy)]
struct Nesting {
    depth: usize,
    /// False in a `$THEN` part, which ends at the first `$ELSE`, and so need not be searched again.
    may_have_else: bool,
}

/// A line being parsed. Its methods take slices of `text`.
struct Line<'t> {
    text: &'t str,
    marks: Marks,
}

impl<'t> Line<'t> {
    fn offset(&self, slice: &str) -> usize {
        slice.as_ptr().addr() - self.text.as_ptr().addr()
    }

    fn parser(&self, slice: &'t str) -> Parser<'t> {
        Parser::new(slice, self.offset(slice), self.marks)
    }

    fn fault(&self, slice: &str, message: String) -> Fault {
        Fault::new(message).within(&(self.offset(slice)..self.offset(slice) + slice.len()))
    }

    fn statement(&self, text: &'t str, nesting: Nesting) -> Result<Statement, Fault> {
        let prefix = self.marks.prefix;
        let Some(head) = Head::of(text, prefix) else {
            return Ok(Statement::Text(self.parser(text).template(Until::End)?));
        };
        head.check_blanks(self.offset(text))?;
        let (directive, operand) = (head.directive, trim(head.rest));
        let opens =
            matches!(directive, Directive::If | Directive::Loop | Directive::Select | Directive::StartTable);
        if nesting.depth > 0 && opens && head.is_block(prefix) {
            let name = directive.shown(prefix);
            return Err(self.fault(text, format!("a one-line `{prefix}IF` cannot open a {name} structure")));
        }
        Ok(match directive {
            Directive::Copy => Statement::Copy(head.rest.get(1..).unwrap_or_default().to_owned()),
            Directive::Set => Statement::Set(self.assignment(operand)?),
            Directive::Loop => Statement::Loop(self.assignment(operand)?),
            Directive::Parallel => Statement::Parallel(self.assignment(operand)?),
            Directive::Alias => {
                let (name, text) = self.name(operand)?;
                Statement::Alias(name, Deferred::new(text)?)
            }
            Directive::Brackets => self.brackets(operand)?,
            Directive::Prefix => self.prefix(operand)?,
            Directive::Filter => Statement::Filter(operand.into()),
            Directive::If => self.conditional(operand, nesting)?,
            Directive::Select => Statement::Select(self.parser(operand).operand(Until::End)?),
            Directive::Case if operand == "*" => Statement::Case(None),
            Directive::Case => Statement::Case(Some(self.parser(operand).operand(Until::End)?)),
            _ => Statement::Other(directive, self.whole(operand)?),
        })
    }

    fn whole(&self, text: &'t str) -> Result<Operand, Fault> {
        Operand::trimmed(self.parser(text).template(Until::End)?)
    }

    /// The variable's name that `text` starts with, and what follows it.
    fn name(&self, text: &'t str) -> Result<(Operand, &'t str), Fault> {
        let mut parser = self.parser(text);
        let name = parser.template(Until::Blank)?;
        if let Some(at) = text[..parser.at].find(is_false_blank) {
            refuse_pasted(&text[at..], self.offset(text) + at)?;
        }
        Ok((Operand::trimmed(name)?, trim(parser.rest())))
    }

    fn assignment(&self, text: &'t str) -> Result<Assignment, Fault> {
        let (name, value) = self.name(text)?;
        Ok(Assignment { name, value: self.whole(value)? })
    }

    fn brackets(&self, operand: &str) -> Result<Statement, Fault> {
        match operand.chars().take(3).collect::<Vec<_>>()[..] {
            [] => Ok(Statement::Brackets(Marks::USUAL.open, Marks::USUAL.close)),
            [open, close] if open != close => Ok(Statement::Brackets(open, close)),
            _ => Err(self.wrong_marks(Directive::Brackets, "two different characters", operand)),
        }
    }

    fn prefix(&self, operand: &str) -> Result<Statement, Fault> {
        let mut characters = operand.chars();
        match (characters.next(), characters.next()) {
            (prefix, None) => Ok(Statement::Prefix(prefix.unwrap_or(Marks::USUAL.prefix))),
            _ => Err(self.wrong_marks(Directive::Prefix, "one character", operand)),
        }
    }

    fn wrong_marks(&self, directive: Directive, wanted: &str, operand: &str) -> Fault {
        let name = directive.shown(self.marks.prefix);
        self.fault(operand, format!("{name} takes {wanted}, not {}", shown(operand)))
    }

    fn conditional(&self, text: &'t str, nesting: Nesting) -> Result<Statement, Fault> {
        let prefix = self.marks.prefix;
        if nesting.depth == MAX_NESTING {
            return Err(too_deep("structures").into());
        }
        let Some((test, parts)) = split_at_then(text, prefix) else {
            return Err(Fault::new(format!("this `{prefix}IF` has no `{prefix}THEN`")));
        };
        self.check_edges(test)?;
        let mut parser = self.parser(test);
        let condition = parser.condition()?;
        if let Some(stray) = parser.rest().get(..1) {
            return Err(self.fault(stray, "a `)` in the condition has no `(`".to_owned()));
        }
        if parts.chars().all(is_blank) {
            return Ok(Statement::If(condition));
        }
        let split = if nesting.may_have_else { split_at_else(parts, prefix) } else { None };
        let (then, otherwise) = split.unwrap_or((parts, &parts[parts.len()..]));
        let branch = |part: &'t str, may_have_else| {
            self.check_edges(part)?;
            let inner = Nesting { depth: nesting.depth + 1, may_have_else };
            let statement = Some(trim(part)).filter(|part| !part.is_empty()).map(|part| {
                Box::new(stack::deeper(|| self.statement(part, inner)).unwrap_or_else(Statement::Invalid))
            });
            Ok::<_, Fault>(Branch(statement))
        };
        Ok(Statement::Choice(condition, branch(then, false)?, branch(otherwise, true)?))
    }

    /// Fails if a pasted character stands for the blank between a part of an `$IF` and a keyword.
    fn check_edges(&self, part: &'t str) -> Result<(), Fault> {
        let edges = part.char_indices().next().into_iter().chain(part.char_indices().next_back());
        edges
            .filter(|&(_, character)| is_false_blank(character))
            .try_for_each(|(at, _)| refuse_pasted(&part[at..], self.offset(part) + at))
    }
}
