//! What stands inside a ppl group.

use super::cursor::Parser;
use super::places::{Piece, as_element};
use super::words::{is_path, operator_at};
use super::{Parameter, ParameterKind, Part, Term, TermKind};
use crate::source::strings::string_end;
use crate::source::{Result, Span};
use std::ops::Range;

/// The commands that take their argument after a blank even inside a group: `(getname x)`.
pub fn takes_bare_place(head: &str) -> bool {
    matches!(head, "getname" | "getvalue" | "get" | "isexist")
}

/// How many arguments a command that stores values in `target` can take; 0 for any other command.
fn arguments_that_store(head: &str, target: &Term) -> usize {
    let is_element = matches!(target.kind, TermKind::Element { .. });
    match head {
        "set" | "setkvp" if is_element => 3,
        "array" if is_element => 2,
        "set" | "setkvp" | "sinit" => 2,
        "array.push" | "array.unshift" | "realloc" => 3,
        "array.insert" => 4,
        "array" | "sset" | "ssetrow" => usize::MAX,
        _ => 0,
    }
}

impl<'a> Parser<'a> {
    /// The first reading that fits all of `range`.
    pub fn term(&mut self, range: Range<usize>) -> Result<Term> {
        self.count_term()?;
        self.within(range, |parser| {
            let whole = parser.at..parser.end;
            let span = Span::new(whole.start, whole.end);
            match parser.structured_term(span)? {
                Some(term) => Ok(term),
                None => Ok(Term::new(span, TermKind::Word(parser.bare_text(whole)))),
            }
        })
    }

    fn structured_term(&mut self, span: Span) -> Result<Option<Term>> {
        if self.at_end() {
            return Ok(Some(Term::new(span, TermKind::Omitted)));
        }
        if let Some(string) = self.string() {
            return Ok(self.at_end().then_some(string));
        }
        if self.at_interpolation() {
            let start = self.at;
            self.at += 1;
            let is_alone = self.enclosed(b'"').is_some() && self.at_end();
            self.at = start;
            return is_alone.then(|| self.interpolation()).transpose();
        }
        if let Some(inside) = self.enclosed(b'(') {
            return if self.at_end() { self.term(inside).map(Some) } else { Ok(None) };
        }
        let Some(head) = self.head() else { return Ok(None) };
        if self.peek() == Some(b'(') {
            let groups = self.groups();
            if !self.at_end() {
                return Ok(None);
            }
            let arguments = self.group_arguments(head, groups)?;
            return Ok(Some(self.call_at(span, head, arguments)));
        }
        if !is_path(head) {
            return Ok(None);
        }
        if takes_bare_place(head) && is_path(self.peek_word()) {
            let place = self.at..self.end;
            self.word();
            self.pieces_after_path();
            return if self.at_end() {
                self.term(place).map(|place| Some(self.call_at(span, head, vec![place])))
            } else {
                Ok(None)
            };
        }
        // Names from data files may hold blanks: `Staff.Head office.phones[0]`.
        while head.contains('.') && !self.word().is_empty() {}
        let path = self.text(span.start as usize..self.at).trim_ascii_end();
        let pieces = self.pieces_after_path();
        if pieces.is_empty() || !self.at_end() {
            return Ok(None);
        }
        if as_element(&pieces).is_some() {
            return self.place_of(span, path, &pieces, Self::index).map(Some);
        }
        // What only looks like a longer place is bare text.
        let is_filled = |piece: &Piece| !matches!(piece, Piece::Index(index) if self.is_blank(index));
        if pieces.iter().all(is_filled) {
            self.quietly(|it| it.place_of(span, path, &pieces, Self::index))
        } else {
            Ok(None)
        }
    }

    pub fn string(&mut self) -> Option<Term> {
        let inside = self.enclosed(b'"')?;
        let mut spelling = self.text(inside.clone()).to_owned();
        if spelling.ends_with('\\')
            && string_end(self.written().as_bytes(), inside.start - 1).is_some_and(|end| end.depends_on_line)
        {
            spelling.push('\\');
        }
        Some(Term::new(Span::new(inside.start - 1, inside.end + 1), TermKind::String(spelling.into())))
    }

    /// A path, an operator or `?`.
    pub fn head(&mut self) -> Option<&'a str> {
        let word = self.peek_word();
        let head = if is_path(word) { word } else { operator_at(self.rest()).unwrap_or("?") };
        self.eat(head).then_some(head)
    }

    pub fn index(&mut self, range: Range<usize>) -> Result<Term> {
        if self.is_scr() && !self.is_blank(&range) { self.whole_expression(range) } else { self.term(range) }
    }

    /// The arguments of a call in ppl form.
    pub fn group_arguments(&mut self, head: &str, groups: Vec<Range<usize>>) -> Result<Vec<Term>> {
        if self.is_scr() && head.starts_with("Math.") {
            return self.item_arguments(head, groups);
        }
        let read = if matches!(head, "var" | "const") { Self::declaration } else { Self::term };
        self.each_argument(head, groups, read)
    }

    /// Like [`Parser::each_group`], but where a command stores a value, an empty group is the empty text.
    pub fn each_argument(
        &mut self,
        head: &str,
        groups: Vec<Range<usize>>,
        read: fn(&mut Self, Range<usize>) -> Result<Term>,
    ) -> Result<Vec<Term>> {
        let mut arguments = self.each_group(groups.clone(), read)?;
        let most = arguments.first().map_or(0, |target| arguments_that_store(head, target));
        for empty in groups.iter().take(most).skip(arguments.len()) {
            self.count_term()?;
            arguments.push(Term::empty_text(Span::new(empty.start, empty.end)));
        }
        Ok(arguments)
    }

    /// Empty groups at the end are no arguments.
    pub fn each_group(
        &mut self,
        mut groups: Vec<Range<usize>>,
        read: fn(&mut Self, Range<usize>) -> Result<Term>,
    ) -> Result<Vec<Term>> {
        while groups.pop_if(|group| self.is_blank(group)).is_some() {}
        let mut terms = Vec::with_capacity(groups.len());
        for group in groups {
            terms.push(read(self, group)?);
        }
        Ok(terms)
    }

    /// `name[value]`: in either notation the brackets hold a term.
    fn declaration(&mut self, range: Range<usize>) -> Result<Term> {
        self.within(range.clone(), |parser| {
            let (start, name) = (parser.at, parser.word());
            match parser.enclosed(b'[') {
                Some(value) if is_path(name) && parser.at_end() => {
                    Ok(Term::element(parser.span_from(start), name, parser.term(value)?, Part::Plain))
                }
                _ => parser.term(range),
            }
        })
    }

    /// `[type:] name [[default]]`, and with `infix` also `name = default`.
    pub fn parameter(&mut self, range: Range<usize>, infix: bool) -> Result<Parameter> {
        self.within(range, |parser| {
            let start = parser.at;
            let mut words = vec![parser.path("a parameter's name")?];
            while is_path(parser.peek_word()) || parser.eat(":") {
                words.push(parser.path("a parameter's name")?);
            }
            let kind = match words[..words.len() - 1] {
                [] => ParameterKind::Untyped,
                ["var"] => ParameterKind::Var,
                ["array"] => ParameterKind::Array,
                ["storage"] => ParameterKind::Storage,
                ["struct", name] => {
                    ParameterKind::Struct { name: parser.name_at(name, start), is_array: false }
                }
                ["struct", "array", name] => {
                    ParameterKind::Struct { name: parser.name_at(name, start), is_array: true }
                }
                _ => {
                    let error = parser.error(parser.span_from(start), "this parameter's type is unknown");
                    return Err(error.with_help(
                        "the types are `var`, `array`, `storage`, `struct T` and `struct array T`",
                    ));
                }
            };
            let default = match parser.enclosed(b'[') {
                Some(default) => Some(parser.term(default)?),
                None if infix && parser.eat_equals() => Some(parser.expression()?),
                None => None,
            };
            parser.expect_end()?;
            Ok(Parameter {
                span: parser.span_from(start),
                name: parser.name_at(words[words.len() - 1], start),
                kind,
                default,
            })
        })
    }
}
