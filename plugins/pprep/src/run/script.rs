//! A source file, and what has been learnt about its lines.

use super::blocks::Block;
use crate::fault::{Fault, Span};
use crate::metered::List;
use crate::syntax::{Marks, Statement};
use crate::text::{skip_blanks, trim};
use foldhash::HashMap;
use ppl_plugin_sdk::language::Source;
use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use ppl_plugin_sdk::text::pasted_character;
use ppl_plugin_sdk::{Error, Location};
use std::cell::RefCell;
use std::rc::Rc;

pub struct Script {
    source: Source,
    /// The offset of each line's end.
    line_ends: List<usize>,
    parsed: RefCell<List<Option<Rc<Line>>>>,
    /// By opening line.
    pub blocks: RefCell<HashMap<usize, Rc<Block>>>,
    _charge: Charge,
}

/// All that decides how a line is parsed.
#[derive(Clone, Copy, PartialEq)]
pub struct Reading {
    pub marks: Marks,
    /// The length of the filter that the line starts with.
    pub filter: usize,
    pub substitution: u64,
}

pub struct Line {
    pub statement: Statement,
    /// Where the statement's spans start in the written line. `None` if substitution has moved them.
    pub shift: Option<usize>,
    reading: Reading,
    _charge: Charge,
}

impl Line {
    pub fn parse(text: &str, reading: Reading, shift: Option<usize>) -> Result<Rc<Self>, Fault> {
        let charge = reading.marks.charge_for(text)?;
        let statement = Statement::parse(text, reading.marks)?;
        Ok(Rc::new(Self { statement, shift, reading, _charge: charge }))
    }
}

impl Script {
    pub fn new(source: Source) -> Result<Self, OutOfMemory> {
        let text = source.text();
        let charge = Charge::new(text.len())?;
        let unended = (!text.is_empty() && !text.ends_with('\n')).then_some(text.len());
        let line_ends = List::collect(text.match_indices('\n').map(|(at, _)| at).chain(unended))?;
        let parsed = List::collect(line_ends.iter().map(|_| None))?.into();
        Ok(Self { source, line_ends, parsed, blocks: RefCell::default(), _charge: charge })
    }

    pub fn name(&self) -> &str {
        self.source.name()
    }

    pub fn line_count(&self) -> usize {
        self.line_ends.len()
    }

    fn span(&self, number: usize) -> Span {
        number.checked_sub(1).map_or(0, |before| self.line_ends[before] + 1)..self.line_ends[number]
    }

    /// A line as written. Numbers start at 0.
    pub fn line(&self, number: usize) -> &str {
        &self.source.text()[self.span(number)]
    }

    pub fn recall(&self, number: usize, reading: Reading) -> Option<Rc<Line>> {
        self.parsed.borrow()[number].clone().filter(|line| line.reading == reading)
    }

    pub fn keep(&self, number: usize, line: Rc<Line>) {
        self.parsed.borrow_mut()[number] = Some(line);
    }

    /// The place of a whole line, without its indentation.
    pub fn location(&self, number: usize) -> Location {
        let line = self.line(number);
        let start = self.span(number).start + skip_blanks(line, 0);
        self.source.location(start..start + trim(line).len())
    }

    /// Places a fault in a line, unless it has a place already. `shift` is the line's [`Line::shift`].
    pub fn locate(&self, number: usize, shift: Option<usize>, fault: Fault) -> Error {
        let Fault { mut error, span } = fault;
        if error.location().is_some() {
            return error;
        }
        let line = self.span(number);
        let span = span.zip(shift).map(|(span, shift)| {
            let [start, end] = [span.start, span.end].map(|at| line.end.min(line.start + shift + at));
            start..end
        });
        let blamed = self.source.text().get(span.clone().unwrap_or(line)).unwrap_or_default();
        let pasted = error.message().chars().chain(blamed.chars()).find_map(pasted_character);
        if let Some(advice) = pasted.filter(|advice| !error.is_stop() && advice != error.message()) {
            error = error.with_help(advice);
        }
        error.at(span.map_or_else(|| self.location(number), |span| self.source.location(span)))
    }
}
