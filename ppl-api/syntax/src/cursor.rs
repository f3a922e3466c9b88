//! The parser's position, and the small steps that both grammars take.

use super::advice::{LOOKS_LIKE_SCR, ONE_INDEX};
use super::expression::Doubt;
use super::layout::{FILLER, Layout, incomplete, past_limit, too_deep};
use super::words::{is_path, word_length};
use crate::recovery::Recovery;
use crate::source::{Error, ErrorKind, Notation, Result, Source, Span};
use crate::{Name, Term};
use ppl_plugin_common::language::MAX_NESTING;
use ppl_plugin_common::memory::Charge;
use ppl_plugin_common::stack::deeper;
use ppl_plugin_common::text::shown;
use std::ops::Range;

/// Roughly what a term costs as tree and bytecode.
const BYTES_PER_TERM: usize = 128;

/// Reads the text from `at` up to `end`, which narrows while the inside of a group is read.
pub struct Parser<'a> {
    source: &'a Source,
    layout: &'a Layout,
    pub at: usize,
    pub end: usize,
    depth: usize,
    charge: Charge,
    /// Present if the parser goes on after an error.
    pub recovery: Option<&'a mut Recovery>,
    /// The end of the latest block in braces.
    pub read_up_to: usize,
    /// The item being read becomes bare text if it is no expression, so its errors are never shown and get no
    /// place. Working that out for each item of a long line would take quadratic time.
    pub may_be_loose: bool,
    /// While a loose item is read: the forms in it that are bare text where they name nothing.
    pub doubts: Vec<Doubt>,
    /// The struct whose body is being read.
    pub in_struct: Option<&'a str>,
    /// How many blocks in braces are open.
    pub open_braces: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a Source, layout: &'a Layout) -> Self {
        Self {
            source,
            layout,
            at: 0,
            end: layout.text.len(),
            depth: 0,
            charge: Charge::default(),
            recovery: None,
            read_up_to: 0,
            may_be_loose: false,
            doubts: Vec::new(),
            in_struct: None,
            open_braces: 0,
        }
    }

    pub fn is_scr(&self) -> bool {
        self.source.notation == Notation::Scr
    }

    pub fn text(&self, range: Range<usize>) -> &'a str {
        &self.layout.text[range]
    }

    /// The source as it was written, comments and all.
    pub fn written(&self) -> &'a str {
        self.source.text()
    }

    /// What is left, after blanks.
    pub fn rest(&mut self) -> &'a str {
        let rest = self.text(self.at..self.end).trim_ascii_start();
        self.at = self.end - rest.len();
        rest
    }

    /// Where the next token starts.
    pub fn start(&mut self) -> usize {
        self.rest();
        self.at
    }

    pub fn peek(&mut self) -> Option<u8> {
        self.rest().bytes().next()
    }

    pub fn at_end(&mut self) -> bool {
        self.peek().is_none()
    }

    /// A statement ends at a `;`, at the `}` of its block, or with the text.
    pub fn at_statement_end(&mut self) -> bool {
        self.peek().is_none_or(|next| next == b';' || (next == b'}' && self.open_braces > 0))
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    /// Takes a `=` that is not half of `==`.
    pub fn eat_equals(&mut self) -> bool {
        !self.rest().starts_with("==") && self.eat("=")
    }

    pub fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    pub fn expect_end(&mut self) -> Result<()> {
        if self.at_end() {
            return Ok(());
        }
        let closer = self.text(self.end..self.layout.text.len()).trim_ascii_start().chars().next();
        Err(self.expected(&format!("`{}`", closer.unwrap_or(';'))))
    }

    /// The next word, which is empty if none comes.
    pub fn peek_word(&mut self) -> &'a str {
        let rest = self.rest();
        &rest[..word_length(rest)]
    }

    pub fn word(&mut self) -> &'a str {
        let word = self.peek_word();
        self.at += word.len();
        word
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.peek_word() == word && self.eat(word)
    }

    pub fn path(&mut self, what: &str) -> Result<&'a str> {
        if is_path(self.peek_word()) { Ok(self.word()) } else { Err(self.expected(what)) }
    }

    /// Takes the string or bracketed part that starts with `opener`, and gives its inside.
    pub fn enclosed(&mut self, opener: u8) -> Option<Range<usize>> {
        let start = self.start();
        let end = self.layout.end_of(start).filter(|&end| end <= self.end && self.peek() == Some(opener))?;
        self.at = end;
        Some(start + 1..end - 1)
    }

    pub fn group(&mut self, what: &str) -> Result<Range<usize>> {
        self.enclosed(b'(').ok_or_else(|| self.expected(&format!("{what} in parentheses")))
    }

    pub fn groups(&mut self) -> Vec<Range<usize>> {
        std::iter::from_fn(|| self.enclosed(b'(')).collect()
    }

    /// The offset of the first byte in `range` that `wanted` accepts, outside strings and brackets.
    pub fn find_outside(&self, range: Range<usize>, wanted: impl Fn(u8) -> bool) -> Option<usize> {
        let mut at = range.start;
        while at < range.end {
            if wanted(self.layout.text.as_bytes()[at]) {
                return Some(at);
            }
            at = self.layout.end_of(at).filter(|&end| end <= range.end).unwrap_or(at + 1);
        }
        None
    }

    /// The parts of `range` between its own commas.
    pub fn split_commas(&self, mut range: Range<usize>) -> Vec<Range<usize>> {
        let mut parts = Vec::new();
        while let Some(comma) = self.find_outside(range.clone(), |byte| byte == b',') {
            parts.push(range.start..comma);
            range.start = comma + 1;
        }
        parts.push(range);
        parts
    }

    pub fn trimmed(&self, range: Range<usize>) -> Range<usize> {
        let text = self.text(range.clone()).trim_ascii_start();
        let start = range.end - text.len();
        start..start + text.trim_ascii_end().len()
    }

    pub fn starts_with(&self, range: &Range<usize>, opener: char) -> bool {
        self.text(range.clone()).trim_ascii_start().starts_with(opener)
    }

    pub fn is_blank(&self, range: &Range<usize>) -> bool {
        self.text(range.clone()).trim_ascii_start().is_empty()
    }

    /// A bare word's text: a line break or a comment in it reads as one blank.
    pub fn bare_text(&self, range: Range<usize>) -> Box<str> {
        let text = self.text(range);
        if text.contains([FILLER, '\n']) {
            text.replace(FILLER, "").replace('\n', " ").into()
        } else {
            text.into()
        }
    }

    /// Reads `range` alone with `read`, then goes on from where it was.
    pub fn within<T>(&mut self, range: Range<usize>, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = (self.at, self.end);
        Range { start: self.at, end: self.end } = self.trimmed(range);
        let result = deeper(|| read(self));
        (self.at, self.end) = outer;
        result
    }

    /// One level of a recursion that no bracket bounds, such as `else if`.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth > MAX_NESTING {
            return Err(too_deep(self.source, self.start()));
        }
        self.depth += 1;
        let result = deeper(|| read(self));
        self.depth -= 1;
        result
    }

    /// Counts a term against the memory limit: `eval` can be given any text.
    pub fn count_term(&mut self) -> Result<()> {
        Ok(self.charge.set(self.charge.bytes() + BYTES_PER_TERM)?)
    }

    /// From `start` to the end of the last token taken.
    pub fn span_from(&self, start: usize) -> Span {
        Span::new(start, start + self.text(start..self.at.max(start)).trim_ascii_end().len())
    }

    /// A name with its place, if it is a slice of the text. Any other is one that the syntax implies, and stands
    /// at `otherwise`.
    pub fn name_at(&self, name: &str, otherwise: usize) -> Name {
        let offset = name.as_ptr().addr().wrapping_sub(self.layout.text.as_ptr().addr());
        let start = if offset < self.layout.text.len() { offset } else { otherwise };
        let is_written = self.layout.text[start..].starts_with(name);
        Name {
            text: name.into(),
            span: Span::new(start, if is_written { start + name.len() } else { start }),
        }
    }

    /// Takes a path, with its place.
    pub fn declared_name(&mut self, what: &str) -> Result<Name> {
        self.path(what).map(|name| self.name_at(name, self.at))
    }

    /// The call that reaches from `start` to the last token taken.
    pub fn call(&self, start: usize, head: &str, arguments: Vec<Term>) -> Term {
        self.call_at(self.span_from(start), head, arguments)
    }

    pub fn call_at(&self, span: Span, head: &str, arguments: Vec<Term>) -> Term {
        Term::call(span, self.name_at(head, span.start as usize), arguments)
    }

    pub fn past_limit(&self, span: Span, message: String) -> Error {
        past_limit(self.source, span, message)
    }

    pub fn error(&self, span: Span, message: impl Into<String>) -> Error {
        if self.may_be_loose || self.recovery.as_ref().is_some_and(|recovery| recovery.is_full()) {
            return Error::of_kind(ErrorKind::Syntax, message);
        }
        self.source.error(span, message)
    }

    /// The error for a next token that is not `what`.
    pub fn expected(&mut self, what: &str) -> Error {
        let after_last = self.text(0..self.at).trim_ascii_end().len();
        let rest = self.text(self.at..self.layout.text.len()).trim_ascii_start();
        let start = self.layout.text.len() - rest.len();
        let Some(first) = rest.chars().next() else {
            let error =
                self.error(Span::new(after_last, after_last), format!("expected {what}, but the text ends"));
            return incomplete(error);
        };
        let length = word_length(rest).max(first.len_utf8());
        // Something missing at the end of a line is shown there, not at the start of the next.
        let on_next_line = what == "`;`" && self.text(after_last..start).contains('\n');
        let span =
            if on_next_line { Span::new(after_last, after_last) } else { Span::new(start, start + length) };
        let error = self.error(span, format!("expected {what}, found {}", shown(&rest[..length])));
        match first {
            '{' if !self.is_scr() => error.with_help(LOOKS_LIKE_SCR),
            '[' if self.layout.end_of(start).is_none() => error.with_note("this `[` has no `]`"),
            '(' if self
                .text(0..start)
                .rsplit_once(']')
                .is_some_and(|(_, fields)| word_length(fields) == fields.len()) =>
            {
                error.with_help(
                    "a method is called on a path, as in `team.i.Add(1)`, or on the variable of a `foreach`",
                )
            }
            ',' if what == "`]`" => error.with_help(ONE_INDEX),
            '[' if self.text(0..start).ends_with(']') => error.with_help(ONE_INDEX),
            _ => error,
        }
    }
}
