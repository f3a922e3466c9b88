//! The parser's state, and what all of its rules use: tokens, brackets, lists and blocks.

use super::lexer::{Lexeme, Lexer, Token};
use super::{Definition, Expr, Kind, Program, Reached, Span, Usage};
use ppl_plugin_sdk::language::{MAX_NESTING, Source};
use ppl_plugin_sdk::memory::Charge;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result, stack};
use std::mem;

/// About what a token comes to in the tree.
const BYTES_PER_TOKEN: usize = 128;

/// Commands, assignments and prefix operators nest without brackets, a few of them inside each pair.
const MAX_RECURSION: usize = 4 * MAX_NESTING;

pub fn parse(source: &Source) -> Result<Program<'_>> {
    let mut parser = Parser {
        source,
        lexer: Lexer::new(source),
        current: Lexeme::default(),
        previous: Span::default(),
        lines_matter: true,
        brackets: 0,
        recursion: 0,
        effects_end: 0,
        in_function: false,
        variables: 0,
        usage: Usage::default(),
        reached: Reached::default(),
        charge: Charge::default(),
    };
    parser.advance()?;
    let body = parser.statements()?;
    if !matches!(parser.current.token, Token::End) {
        return Err(parser.error("this `}` closes nothing"));
    }
    let top = Definition { parameters: Vec::new(), body, usage: parser.usage };
    Ok(Program { top, reached: parser.reached, _charge: parser.charge })
}

pub(super) struct Parser<'s> {
    pub source: &'s Source,
    lexer: Lexer<'s>,
    pub current: Lexeme<'s>,
    pub previous: Span,
    /// Whether a line break ends a statement here.
    lines_matter: bool,
    brackets: usize,
    recursion: usize,
    /// Where the latest assignment, call or command was seen.
    effects_end: usize,
    pub in_function: bool,
    /// How many variables the open blocks of this function have declared.
    pub variables: usize,
    pub usage: Usage<'s>,
    pub reached: Reached<'s>,
    charge: Charge,
}

impl<'s> Parser<'s> {
    /// Steps over the current token and gives its place.
    pub fn advance(&mut self) -> Result<Span> {
        self.charge.set(self.charge.bytes() + BYTES_PER_TOKEN)?;
        self.previous = mem::replace(&mut self.current, self.lexer.next()?).span;
        Ok(self.previous)
    }

    /// The token after the current one. If that is faulty, [`Parser::advance`] will say so.
    pub fn peek(&self) -> Lexeme<'s> {
        self.lexer.clone().next().unwrap_or_default()
    }

    pub fn ends_line(&self, next: &Lexeme) -> bool {
        self.lines_matter && next.starts_line
    }

    /// The current token, if it is a symbol that can go on with the statement.
    pub fn symbol(&self) -> Option<&'static str> {
        match self.current.token {
            Token::Symbol(symbol) if !self.ends_line(&self.current) => Some(symbol),
            _ => None,
        }
    }

    /// Whether the current token is this symbol or word, on whatever line.
    pub fn at(&self, wanted: &str) -> bool {
        matches!(self.current.token, Token::Symbol(text) | Token::Word(text) if text == wanted)
    }

    /// Steps over this symbol if the statement goes on with it.
    pub fn accept(&mut self, symbol: &str) -> Result<bool> {
        let found = self.symbol() == Some(symbol);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, wanted: &str) -> Result<Span> {
        if self.at(wanted) { self.advance() } else { Err(self.expected(&format!("`{wanted}`"))) }
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        self.source.error(self.current.span.range(), message)
    }

    pub fn expected(&self, what: &str) -> Error {
        let found = match self.current.token {
            Token::End => "the end of the text".to_owned(),
            _ => shown(&self.source.text()[self.current.span.range()]),
        };
        self.error(format!("expected {what}, found {found}"))
    }

    /// A node that reaches from `start` to the latest token.
    pub fn node(&self, start: Span, kind: Kind<'s>) -> Expr<'s> {
        Expr { kind, span: start.to(self.previous), has_effects: self.effects_end > start.start }
    }

    /// Marks every node that holds the latest token as one that may change variables.
    pub fn note_effect(&mut self) {
        self.effects_end = self.previous.end;
    }

    pub fn note_variable(&mut self) {
        self.variables += 1;
        self.usage.most_variables = self.usage.most_variables.max(self.variables);
    }

    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.recursion == MAX_RECURSION {
            return Err(self.error("operators and commands are nested too deeply"));
        }
        self.recursion += 1;
        let result = stack::deeper(|| rule(self));
        self.recursion -= 1;
        result
    }

    /// Reads a pair of brackets, given as `"()"`, and what is between them.
    pub fn enclosed<T>(&mut self, pair: &str, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (open, close) = pair.split_at(1);
        if self.brackets == MAX_NESTING {
            return Err(self.error(format!("brackets are nested more than {MAX_NESTING} deep")));
        }
        let opening = self.expect(open)?;
        let outer = mem::replace(&mut self.lines_matter, false);
        self.brackets += 1;
        let result = stack::deeper(|| inside(self))?;
        self.brackets -= 1;
        self.lines_matter = outer;
        if matches!(self.current.token, Token::End) {
            return Err(self.source.error(opening.range(), format!("this `{open}` is never closed")));
        }
        self.expect(close)?;
        Ok(result)
    }

    /// Items between brackets, separated by commas. One more comma may end them.
    pub fn list<T>(&mut self, pair: &str, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.enclosed(pair, |parser| {
            let mut items = Vec::new();
            while !parser.at(&pair[1..]) && !matches!(parser.current.token, Token::End) {
                items.push(item(parser)?);
                if !parser.accept(",")? {
                    break;
                }
            }
            Ok(items)
        })
    }

    /// Statements in braces.
    pub fn braced(&mut self) -> Result<Vec<Expr<'s>>> {
        self.enclosed("{}", |parser| {
            parser.lines_matter = true;
            parser.statements()
        })
    }

    /// A block whose statements `rule` reads.
    pub fn block(&mut self, rule: impl FnOnce(&mut Self) -> Result<Vec<Expr<'s>>>) -> Result<Expr<'s>> {
        let (start, outer) = (self.current.span, self.variables);
        let statements = rule(self)?;
        self.variables = outer;
        Ok(self.node(start, Kind::Block(statements)))
    }

    fn statements(&mut self) -> Result<Vec<Expr<'s>>> {
        let at_end = |parser: &Self| parser.at("}") || matches!(parser.current.token, Token::End);
        let mut statements = Vec::new();
        while !at_end(self) {
            if self.at(";") {
                self.advance()?;
                continue;
            }
            let statement = self.statement()?;
            if !(at_end(self) || self.at(";") || self.current.starts_line) {
                let error = self.expected("`;` or a new line");
                return Err(match statement.kind {
                    Kind::If { .. } if self.at("else") => error.with_help("write `if c,{...},{...}`"),
                    Kind::Name(_) | Kind::Access(..) | Kind::Assign(_) | Kind::Declare { .. }
                        if self.at("(") =>
                    {
                        error.with_help("a call is written `f [a,b]`")
                    }
                    Kind::Name(name) => error.with_suggestion(name, super::commands::COMMANDS),
                    _ => error,
                });
            }
            statements.push(statement);
        }
        Ok(statements)
    }
}
