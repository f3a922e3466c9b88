//! The parser's place among the tokens, and the steps that every rule uses.

use super::lexer::{Token, TokenKind};
use super::tree::{Name, Path};
use crate::files::{Files, Span};
use ppl_plugin_sdk::language::MAX_NESTING;
use ppl_plugin_sdk::stack::deeper;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result};
use std::rc::Rc;

pub struct Parser<'a> {
    pub files: &'a Files,
    tokens: &'a [Token],
    at: usize,
    pub depth: usize,
    /// What `__FUNCTION__` gives here.
    pub function: Rc<str>,
}

impl<'a> Parser<'a> {
    pub fn new(files: &'a Files, tokens: &'a [Token]) -> Self {
        Self { files, tokens, at: 0, depth: 0, function: "".into() }
    }

    pub fn peek(&self) -> &'a Token {
        self.ahead(0)
    }

    pub fn ahead(&self, distance: usize) -> &'a Token {
        &self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    /// The next token if it is a keyword or a symbol, and otherwise the empty text.
    pub fn fixed(&self) -> &'static str {
        if let TokenKind::Fixed(text) = self.peek().kind { text } else { "" }
    }

    pub fn at_end(&self) -> bool {
        matches!(self.peek().kind, TokenKind::End)
    }

    pub fn advance(&mut self) -> Span {
        let span = self.peek().span;
        self.at += 1;
        span
    }

    /// From `start` to the last token taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at - 1].span)
    }

    pub fn eat(&mut self, fixed: &str) -> bool {
        let found = self.fixed() == fixed;
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, fixed: &str) -> Result<()> {
        if self.eat(fixed) { Ok(()) } else { Err(self.expected(&format!("`{fixed}`"))) }
    }

    /// A `;` is missing where its statement ends, which may be lines before the next token.
    pub fn semicolon(&mut self) -> Result<()> {
        if self.eat(";") {
            return Ok(());
        }
        let last = self.tokens[self.at - 1].span;
        Err(self.files.error(Span { start: last.end, ..last }, self.mismatch("`;`")))
    }

    /// Takes the `}` for the `{` at `open`, if it comes next.
    pub fn closes(&mut self, open: Span) -> Result<bool> {
        if self.at_end() {
            Err(self.files.error(open, "this `{` has no closing `}`"))
        } else {
            Ok(self.eat("}"))
        }
    }

    pub fn open_brace(&mut self) -> Result<Span> {
        let span = self.peek().span;
        self.expect("{").map(|()| span)
    }

    pub fn expected(&self, what: &str) -> Error {
        self.error(self.mismatch(what))
    }

    fn mismatch(&self, expected: &str) -> String {
        let found = if self.at_end() {
            "the end of the file".into()
        } else {
            shown(self.files.text(self.peek().span))
        };
        format!("expected {expected}, found {found}")
    }

    /// An error at the next token.
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.files.error(self.peek().span, message)
    }

    /// Counts one more level of nesting.
    pub fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(self.error(format!("the code is nested more than {MAX_NESTING} levels deep")));
        }
        Ok(())
    }

    /// Applies a rule one level deeper.
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.descend()?;
        let parsed = deeper(|| rule(self));
        self.depth -= 1;
        parsed
    }

    /// One or more of something, with a symbol between them.
    pub fn separated<T>(&mut self, by: &str, mut rule: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut list = vec![rule(self)?];
        while self.eat(by) {
            list.push(rule(self)?);
        }
        Ok(list)
    }

    /// A list in round brackets, which may be empty.
    pub fn bracketed<T>(&mut self, rule: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.expect("(")?;
        let list = if self.fixed() == ")" { Vec::new() } else { self.separated(",", rule)? };
        self.expect(")").map(|()| list)
    }

    pub fn name(&mut self) -> Result<Name> {
        match &self.peek().kind {
            TokenKind::Name(text) => Ok(Name { text: Rc::clone(text), span: self.advance() }),
            _ => Err(self.expected("a name")),
        }
    }

    pub fn path(&mut self) -> Result<Path> {
        let start = self.peek().span;
        let from_root = self.eat("::");
        let mut namespaces = Vec::new();
        let mut name = self.name()?;
        while self.eat("::") {
            namespaces.push(std::mem::replace(&mut name, self.name()?));
        }
        Ok(Path { from_root, namespaces, name, span: self.since(start) })
    }
}
