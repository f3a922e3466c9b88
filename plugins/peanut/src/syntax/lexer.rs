//! Splitting one file into tokens and directives.

use super::literals;
use crate::files::Span;
use crate::value::Value;
use ppl_plugin_sdk::language::Source;
use ppl_plugin_sdk::text::{pasted_character, shown};
use ppl_plugin_sdk::{Error, Result};
use std::rc::Rc;

#[rustfmt::skip]
const KEYWORDS: [&str; 21] = [
    "break", "case", "const", "continue", "default", "do", "else", "exit", "for", "if", "namespace", "return",
    "struct", "switch", "var", "void", "while", "__FILE__", "__FUNCTION__", "__LINE__", "__PATH__",
];

/// A symbol comes before those that it starts with.
#[rustfmt::skip]
const SYMBOLS: [&str; 47] = [
    "(", ")", "[", "]", "{", "}", ",", ";", "?", "~", "<<=", ">>=", "<<", ">>", "<=", ">=", "==", "!=", "&&",
    "||", "++", "--", "+=", "-=", "*=", "/=", "%=", "&=", "^=", "|=", "::", "..", "+", "-", "*", "/", "%", "&",
    "^", "|", "<", ">", "=", "!", ":", ".", "#",
];

pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

pub enum TokenKind {
    Name(Rc<str>),
    Literal(Value),
    /// A keyword or a symbol.
    Fixed(&'static str),
    End,
}

pub enum Directive {
    Include,
    Load,
}

pub struct Lexer {
    source: Rc<Source>,
    file: usize,
    at: usize,
}

impl Lexer {
    pub fn new(source: Rc<Source>, file: usize) -> Self {
        let text = source.text();
        let at = if text.starts_with("#!") { line_length(text) } else { 0 };
        Self { source, file, at }
    }

    pub fn token(&mut self) -> Result<Token> {
        let end_of_previous = self.at;
        self.skip_blanks()?;
        let rest = self.rest();
        let Some(first) = rest.chars().next() else {
            let span = Span { file: self.file, start: end_of_previous, end: end_of_previous };
            return Ok(Token { kind: TokenKind::End, span });
        };
        let (kind, length) = if let Some(literal) = literals::read(rest) {
            let (value, length) = literal;
            let value = value.map_err(|error| self.place(error, length))?;
            (TokenKind::Literal(value), length)
        } else if first.is_alphabetic() || first == '_' {
            let word = word(rest);
            let keyword = KEYWORDS.into_iter().find(|keyword| *keyword == word);
            (keyword.map_or_else(|| TokenKind::Name(word.into()), TokenKind::Fixed), word.len())
        } else if let Some(symbol) = SYMBOLS.into_iter().find(|symbol| rest.starts_with(symbol)) {
            (TokenKind::Fixed(symbol), symbol.len())
        } else {
            return Err(self.unexpected(format!("unexpected character {}", shown(&first.to_string()))));
        };
        Ok(Token { kind, span: self.take(length) })
    }

    /// Reads what follows a `#`: the directive, its path, and where that is written.
    pub fn directive(&mut self) -> Result<(Directive, String, Span)> {
        self.skip_spaces();
        let name = word(self.rest());
        let directive = match name {
            "include" => Directive::Include,
            "load" => Directive::Load,
            _ => {
                let error = Error::new(format!("unknown directive {}", shown(&format!("#{name}"))));
                return Err(self.place(error.with_help("there are `#include` and `#load`"), name.len()));
            }
        };
        self.at += name.len();
        self.skip_spaces();
        let line = &self.rest()[..line_length(self.rest())];
        let enclosed = |open, close| Some(line.strip_prefix(open)?.split_once(close)?.0);
        let path = enclosed('<', '>').or_else(|| enclosed('"', '"')).filter(|path| !path.trim().is_empty());
        let path = path.ok_or_else(|| self.unexpected("expected a name in `<>` or in quotes".into()))?;
        Ok((directive, path.trim().to_owned(), self.take(path.len() + 2)))
    }

    fn rest(&self) -> &str {
        &self.source.text()[self.at..]
    }

    fn take(&mut self, length: usize) -> Span {
        self.at += length;
        Span { file: self.file, start: self.at - length, end: self.at }
    }

    fn skip_spaces(&mut self) {
        self.at += self.rest().bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.at += self.rest().bytes().take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).count();
            let rest = self.rest();
            if rest.starts_with("//") {
                self.at += line_length(rest);
            } else if let Some(comment) = rest.strip_prefix("/*") {
                let unclosed = || self.place(Error::new("this comment has no closing `*/`"), 2);
                self.at += comment.find("*/").ok_or_else(unclosed)? + "/**/".len();
            } else {
                return Ok(());
            }
        }
    }

    /// An error at the next character, which is named instead if a word processor put it there.
    fn unexpected(&self, message: String) -> Error {
        let pasted = self.rest().chars().next().and_then(pasted_character);
        self.place(Error::new(pasted.unwrap_or(message)), 0)
    }

    fn place(&self, error: Error, length: usize) -> Error {
        error.at(self.source.location(self.at..self.at + length))
    }
}

fn word(text: &str) -> &str {
    text.split(|character: char| !character.is_alphanumeric() && character != '_').next().unwrap_or_default()
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}
