//! What follows a path: indexes, and fields after them. And interpolated strings, which both notations have too.

use super::cursor::Parser;
use super::{INTERPOLATION, Part, Step, Term, TermKind};
use crate::source::{Result, Span, interpolation};
use std::ops::Range;

/// The indexes and fields after a path, before any of them is parsed.
pub enum Piece<'a> {
    Index(Range<usize>),
    Field(&'a str),
}

impl<'a> Parser<'a> {
    /// Takes the indexes and fields that come. The first is an index.
    pub fn pieces_after_path(&mut self) -> Vec<Piece<'a>> {
        let mut pieces = Vec::new();
        loop {
            let before = self.at;
            if let Some(index) = self.enclosed(b'[') {
                pieces.push(Piece::Index(index));
                continue;
            }
            let fields =
                self.word().strip_prefix('.').filter(|_| matches!(pieces.last(), Some(Piece::Index(_))));
            match fields.filter(|fields| fields.split('.').all(|field| !field.is_empty())) {
                Some(fields) => pieces.extend(fields.split('.').map(Piece::Field)),
                None => {
                    self.at = before;
                    return pieces;
                }
            }
        }
    }

    /// The word, element or longer place that a path and its pieces make. `read` reads an index.
    pub fn place_of(
        &mut self,
        span: Span,
        path: &str,
        pieces: &[Piece],
        read: fn(&mut Self, Range<usize>) -> Result<Term>,
    ) -> Result<Term> {
        if let Some((index, part)) = as_element(pieces) {
            return Ok(Term::element(span, path, read(self, index)?, part));
        }
        if pieces.is_empty() {
            return Ok(Term::word(span, path));
        }
        let mut steps = Vec::with_capacity(pieces.len());
        for piece in pieces {
            self.count_term()?;
            steps.push(match piece {
                Piece::Index(index) => Step::Index(read(self, index.clone())?),
                Piece::Field(field) => Step::Field((*field).into()),
            });
        }
        Ok(Term::new(span, TermKind::Indexed { path: path.into(), steps }))
    }

    /// Whether an interpolated string comes, well formed or not.
    pub fn at_interpolation(&mut self) -> bool {
        self.rest().starts_with("$\"")
    }

    pub fn interpolation(&mut self) -> Result<Term> {
        let start = self.start();
        let found = interpolation::read(self.written(), start + 1)
            .map_err(|fault| self.error(Span::new(fault.at, fault.at + 1), fault.message))?;
        self.at += 1;
        let inside = self.enclosed(b'"').filter(|inside| inside.end + 1 == found.end);
        let inside =
            inside.ok_or_else(|| self.error(Span::new(start, start + 2), "this string cannot be read"))?;
        let mut arguments =
            vec![Term::new(self.span_from(start), TermKind::String(self.text(inside).into()))];
        for expression in found.expressions {
            arguments.push(self.whole_expression(expression)?);
        }
        Ok(self.call(start, INTERPOLATION, arguments))
    }
}

/// The index and the part of `[i]`, `[i].name` or `[i].value`.
pub fn as_element(pieces: &[Piece]) -> Option<(Range<usize>, Part)> {
    match pieces {
        [Piece::Index(index)] => Some((index.clone(), Part::Plain)),
        [Piece::Index(index), Piece::Field(field)] => Part::named(field).map(|part| (index.clone(), part)),
        _ => None,
    }
}
