//! Reading references, calls and their arguments, in one pass.

use super::{Marks, Operand, Part, Template};
use crate::fault::{Fault, Span, too_deep};
use crate::functions::{self, Form, Function};
use crate::text::list::{item_spans, quoted_end, unquoted};
use crate::text::{is_blank, skip_blanks};
use ppl_plugin_sdk::language::MAX_NESTING;
use ppl_plugin_sdk::stack;
use std::cell::OnceCell;

/// What ends a piece of text, apart from the end of the line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Until {
    End,
    Blank,
    /// The closing bracket of a reference.
    Bracket,
    Quote,
    /// The `)` of a call.
    Parenthesis,
    /// A comma, or the `)` of a call.
    Comma,
    /// An operator, or the `)` of a group or call.
    Operator,
}

pub(super) struct Parser<'t> {
    pub text: &'t str,
    pub at: usize,
    pub marks: Marks,
    /// Where `text` starts in its line.
    base: usize,
    depth: usize,
    /// The offset of each `(`, and of its `)`.
    pub parentheses: OnceCell<Vec<(usize, Option<usize>)>>,
}

impl<'t> Parser<'t> {
    pub fn new(text: &'t str, base: usize, marks: Marks) -> Self {
        Self { text, at: 0, marks, base, depth: 0, parentheses: OnceCell::new() }
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub fn skip_blanks(&mut self) {
        self.at = skip_blanks(self.text, self.at);
    }

    pub fn eat(&mut self, character: char) -> bool {
        let found = self.rest().starts_with(character);
        self.at += if found { character.len_utf8() } else { 0 };
        found
    }

    /// The part of the line that was read since `start`.
    pub fn since(&self, start: usize) -> Span {
        self.base + start..self.base + self.at
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        if self.depth == MAX_NESTING {
            return Err(Fault::from(too_deep("brackets and calls")).within(&self.since(self.at)));
        }
        self.depth += 1;
        let parsed = stack::deeper(|| parse(self));
        self.depth -= 1;
        parsed
    }

    pub fn template(&mut self, until: Until) -> Result<Template, Fault> {
        let mut template = Template::default();
        let (start, mut plain_start) = (self.at, self.at);
        let mut open_parentheses = 0_usize;
        let quotes_hide = !matches!(until, Until::End | Until::Bracket | Until::Quote);
        while let Some(character) = self.rest().chars().next() {
            let plain = &self.text[plain_start..self.at];
            if character == self.marks.open {
                template.push_text(plain);
                template.0.push(self.nested(Self::reference)?);
            } else if let Some(name) = self.call_name() {
                template.push_text(plain);
                template.0.push(self.nested(|parser| parser.call(name))?);
            } else if until == Until::Quote && self.rest().starts_with("''") {
                template.push_text(&self.text[plain_start..=self.at]);
                self.at += 2;
            } else if self.is_at_end(until, open_parentheses > 0) {
                break;
            } else if quotes_hide && let Some(end) = quoted_end(self.text, self.at) {
                template.push_text(plain);
                template.0.append(&mut self.inner(&self.text[self.at..end], self.at)?.0);
                self.at = end;
            } else {
                open_parentheses += usize::from(character == '(');
                open_parentheses = open_parentheses.saturating_sub(usize::from(character == ')'));
                self.at += character.len_utf8();
                continue;
            }
            plain_start = self.at;
        }
        if until == Until::Operator && open_parentheses > 0 {
            return Err(Fault::new("a `(` in the condition has no `)`").within(&self.since(start)));
        }
        template.push_text(&self.text[plain_start..self.at]);
        Ok(template)
    }

    fn is_at_end(&self, until: Until, in_parentheses: bool) -> bool {
        let Some(character) = self.rest().chars().next() else { return true };
        let closes = character == ')' && !in_parentheses;
        match until {
            Until::End => false,
            Until::Blank => is_blank(character),
            Until::Bracket => character == self.marks.close,
            Until::Quote => character == '\'',
            Until::Parenthesis => closes,
            Until::Comma => closes || character == ',' && !in_parentheses,
            Until::Operator => closes || self.operator_at(self.at).is_some(),
        }
    }

    /// Parses a text in which only references and calls mean anything.
    fn inner(&self, text: &str, start: usize) -> Result<Template, Fault> {
        Parser { depth: self.depth, ..Parser::new(text, self.base + start, self.marks) }.template(Until::End)
    }

    /// An argument: one quoted string, or else a text to trim.
    pub fn operand(&mut self, until: Until) -> Result<Operand, Fault> {
        self.skip_blanks();
        let start = self.at;
        if let Some(end) = quoted_end(self.text, start) {
            let content = self.inner(&unquoted(&self.text[start..end]), start + 1);
            self.at = end;
            // The quote that seemed to close the string may open another, in a call inside it.
            let content = content.or_else(|fault| self.quoted_around_calls(start, until).ok_or(fault))?;
            self.skip_blanks();
            if self.is_at_end(until, false) {
                return Ok(Operand::Quoted(content));
            }
            self.at = start;
        }
        Operand::trimmed(self.template(until)?)
    }

    fn quoted_around_calls(&mut self, start: usize, until: Until) -> Option<Template> {
        self.at = start + 1;
        let content = self.template(Until::Quote).ok().filter(|_| self.eat('\''))?;
        self.skip_blanks();
        self.is_at_end(until, false).then_some(content)
    }

    fn reference(&mut self) -> Result<Part, Fault> {
        let (start, Marks { prefix, open, close }) = (self.at, self.marks);
        self.eat(open);
        let name = self.template(Until::Bracket)?;
        if !self.eat(close) {
            let error = ppl_plugin_sdk::Error::new(format!("this `{open}` has no `{close}`"))
                .with_help(format!("to keep it as text, use `{prefix}C` or choose other `{prefix}BRACKETS`"));
            return Err(Fault::from(error).within(&self.since(start)));
        }
        Ok(Part::Reference { name, span: self.since(start) })
    }

    /// The name of the function whose call starts here.
    fn call_name(&self) -> Option<&'t str> {
        let rest = self.rest().strip_prefix(self.marks.prefix)?.strip_prefix('@')?;
        let (name, after) =
            rest.split_at(rest.find(|next: char| !next.is_ascii_alphanumeric() && next != '_')?);
        (after.starts_with('(') && name.starts_with(|first: char| !first.is_ascii_digit())).then_some(name)
    }

    fn call(&mut self, name: &str) -> Result<Part, Fault> {
        let (start, prefix) = (self.at, self.marks.prefix);
        self.at += prefix.len_utf8() + "@(".len() + name.len();
        let head = self.since(start);
        let function = functions::find(name, prefix);
        let arguments = self.arguments(function.as_ref().ok().copied())?;
        if !self.eat(')') {
            let name = functions::shown_name(name, prefix);
            return Err(Fault::new(format!("the call of {name} has no `)`")).within(&head));
        }
        let span = self.since(start);
        let none = matches!(&arguments[..], [only] if only.as_constant() == Some(""));
        Ok(match function.and_then(|function| function.check_count(arguments.len(), none, prefix)) {
            Ok(function) => Part::Call { function, arguments, span },
            Err(error) => Part::Invalid(Fault::from(error).within(&span)),
        })
    }

    fn arguments(&mut self, function: Option<&Function>) -> Result<Vec<Operand>, Fault> {
        let most = match function {
            Some(Function { form: Form::Condition, .. }) => {
                return Ok(vec![Operand::Condition(self.condition()?)]);
            }
            Some(Function { form: Form::Repeated, .. }) => usize::MAX,
            _ => function.map_or(1, |function| function.parameters.len()),
        };
        let mut arguments = Vec::with_capacity(most.min(4));
        loop {
            let until = if arguments.len() + 1 < most { Until::Comma } else { Until::Parenthesis };
            arguments.push(self.operand(until)?);
            if !self.eat(',') {
                return Ok(arguments);
            }
        }
    }
}

/// The cells of a table row, with their quotes. A faulty cell is no error until it is used.
pub fn row_cells(row: &str, marks: Marks) -> impl Iterator<Item = &str> {
    let mut parser = Parser::new(row, 0, marks);
    let mut has_references = !marks.is_plain(row);
    std::iter::from_fn(move || {
        parser.skip_blanks();
        let start = parser.at;
        has_references = has_references && parser.template(Until::Blank).is_ok();
        if !has_references {
            parser.at = item_spans(row, start).next().map_or(start, |span| span.end);
        }
        (start < parser.at).then(|| &row[start..parser.at])
    })
}
