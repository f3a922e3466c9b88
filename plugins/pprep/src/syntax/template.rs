//! Text with references and calls in it.

use super::parser::{Parser, Until};
use super::{Condition, Marks};
use crate::fault::{Fault, Span};
use crate::functions::Function;
use crate::text::{Value, trim};
use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use ppl_plugin_sdk::stack;
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Default)]
pub struct Template(pub Vec<Part>);

pub enum Part {
    Text(String),
    Reference {
        name: Template,
        span: Span,
    },
    Call {
        function: &'static Function,
        arguments: Vec<Operand>,
        span: Span,
    },
    /// A call that is well formed but cannot be made.
    Invalid(Fault),
}

impl Template {
    pub fn as_plain(&self) -> Option<&str> {
        match &self.0[..] {
            [] => Some(""),
            [Part::Text(text)] => Some(text),
            _ => None,
        }
    }

    pub(super) fn push_text(&mut self, text: &str) {
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            Some(Part::Text(last)) => last.push_str(text),
            _ => self.0.push(Part::Text(text.to_owned())),
        }
    }
}

impl Drop for Template {
    fn drop(&mut self) {
        stack::deeper(|| self.0.clear());
    }
}

/// An argument of a function, or an operand of an operator or directive.
pub enum Operand {
    Constant(Rc<Value>),
    Trimmed(Template),
    Quoted(Template),
    Condition(Condition),
}

impl Operand {
    pub(super) fn trimmed(mut template: Template) -> Result<Self, Fault> {
        if let Some(text) = template.as_plain() {
            return Ok(Self::Constant(Value::copy_of(trim(text))?));
        }
        // A reference that stands alone can be shared instead of copied.
        template.0.pop_if(|last| matches!(last, Part::Text(text) if trim(text).is_empty()));
        Ok(Self::Trimmed(template))
    }

    pub fn as_constant(&self) -> Option<&str> {
        if let Self::Constant(value) = self { Some(value) } else { None }
    }
}

/// An alias or a table cell: a text that is expanded at each use, with the marks in force then.
pub struct Deferred {
    pub text: Box<str>,
    parsed: RefCell<Option<Rc<ParsedText>>>,
    _charge: Charge,
}

pub struct ParsedText {
    pub template: Template,
    marks: Marks,
    _charge: Charge,
}

impl Deferred {
    pub fn new(text: &str) -> Result<Rc<Self>, OutOfMemory> {
        let charge = Charge::new(text.len() + 2 * size_of::<Self>())?;
        Ok(Rc::new(Self { text: text.into(), parsed: RefCell::default(), _charge: charge }))
    }

    pub fn parsed(&self, marks: Marks) -> Result<Rc<ParsedText>, Fault> {
        let mut kept = self.parsed.borrow_mut();
        if let Some(parsed) = kept.as_ref().filter(|parsed| parsed.marks == marks) {
            return Ok(parsed.clone());
        }
        let charge = marks.charge_for(&self.text)?;
        let template = Parser::new(&self.text, 0, marks).template(Until::End)?;
        Ok(kept.insert(Rc::new(ParsedText { template, marks, _charge: charge })).clone())
    }
}
