//! Going on after a syntax error. The statement at fault is skipped, but a block in it is still read.

use crate::cursor::Parser;
use crate::source::{Error, Result};
use crate::{Block, Statement, StatementKind};
use std::ops::Range;

/// More would help nobody, and placing each takes time in proportion to its line.
const MOST_ERRORS: usize = 1000;

#[derive(Default)]
pub struct Recovery {
    errors: Vec<Error>,
    /// Where the first pass has reported a quote or bracket, in order. What else fails there only follows from that.
    explained: Vec<usize>,
}

impl Recovery {
    pub fn is_full(&self) -> bool {
        self.errors.len() >= MOST_ERRORS
    }

    pub fn add(&mut self, error: Error) {
        if !self.is_full() {
            self.errors.push(error);
        }
    }

    /// Notes that an error of the first pass has damaged the text here.
    pub fn explain(&mut self, at: usize) {
        self.explained.insert(self.explained.partition_point(|&known| known < at), at);
    }

    fn add_unless_explained(&mut self, error: Error, statement: Range<usize>) {
        let next = self.explained.get(self.explained.partition_point(|&at| at < statement.start));
        if next.is_none_or(|&at| at > statement.end) {
            self.add(error);
        }
    }

    pub fn into_errors(mut self) -> Vec<Error> {
        let place = |error: &Error| error.location.as_ref().map(|at| (at.line, at.column));
        self.errors.sort_by_key(place);
        self.errors.dedup_by_key(|error| place(error));
        self.errors
    }
}

impl Parser<'_> {
    /// Records an error in `range` if the parser recovers, and else gives it back.
    pub fn tolerate(&mut self, error: Error, range: Range<usize>) -> Result<()> {
        match &mut self.recovery {
            Some(recovery) if !error.is_limit() => {
                recovery.add_unless_explained(error, range);
                Ok(())
            }
            _ => Err(error),
        }
    }

    /// Lets `read` add a statement to the block. If that fails and the parser recovers, the statement is skipped.
    pub fn recovering(
        &mut self,
        block: &mut Block,
        read: impl FnOnce(&mut Self, &mut Block) -> Result<()>,
    ) -> Result<()> {
        let (start, length, in_struct) = (self.start(), block.len(), self.in_struct);
        let Err(error) = read(self, block) else { return Ok(()) };
        if self.recovery.is_none() || error.is_limit() {
            return Err(error);
        }
        block.truncate(length);
        self.in_struct = in_struct;
        // No text is read twice, which for nested blocks would take exponential time.
        let read = self.text(0..self.at).trim_ascii_end();
        let has_ended = self.read_up_to > start && read.len() == self.read_up_to && read.ends_with('}');
        self.at = start.max(self.read_up_to).min(self.end);
        let has_block = !has_ended && self.skip_statement(start);
        self.tolerate(error, start..self.at)?;
        let inside = if has_block { self.body()? } else { Block::new() };
        block.push(Statement { span: self.span_from(start), kind: StatementKind::Broken(inside) });
        Ok(())
    }

    /// Moves past the next `;`, or up to the `}` of the block around or to a block's `{`. Gives true for the last.
    fn skip_statement(&mut self, start: usize) -> bool {
        loop {
            let found = self.find_outside(self.at..self.end, |byte| b";{}".contains(&byte));
            self.at = found.unwrap_or(self.end);
            // After these a brace opens a list.
            let is_value = self.text(0..self.at).trim_ascii_end().ends_with(['=', ']', ',']);
            match self.peek() {
                None => return false,
                Some(b'{') if self.is_scr() && !is_value && !self.opens_switch() => return true,
                Some(b'{') => {
                    if self.enclosed(b'{').is_none() {
                        self.at += 1;
                    } else if !is_value {
                        return false;
                    }
                }
                Some(b'}') if self.open_braces > 0 && self.at > start => return false,
                Some(_) => {
                    self.at += 1;
                    return false;
                }
            }
        }
    }

    fn opens_switch(&mut self) -> bool {
        let brace = self.at;
        self.at += 1;
        let has_label = self.at_label();
        self.at = brace;
        has_label
    }
}
