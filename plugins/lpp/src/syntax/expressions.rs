//! Operators, suffixes and literals.

use super::commands::{COMMANDS, Position};
use super::lexer::Token;
use super::parser::Parser;
use super::{ARGUMENTS, Assignment, Binding, Definition, Expr, Kind, Link, Span, Suffix, WHAT};
use crate::value::{Binary, Text, Unary, Value};
use ppl_plugin_sdk::Result;
use ppl_plugin_sdk::text::shown;
use std::mem;

const RESERVED: [&str; 7] = ["null", "true", "false", "function", "this", ARGUMENTS, WHAT];

/// A binary operator, and how tightly it binds.
fn binary(symbol: &str) -> Option<(Binary, u8)> {
    Some(match symbol {
        "|" => (Binary::Or, 1),
        "^" => (Binary::Xor, 2),
        "&" => (Binary::And, 3),
        "==" => (Binary::Equal, 4),
        "!=" => (Binary::Unequal, 4),
        "<" => (Binary::Less, 5),
        "<=" => (Binary::LessOrEqual, 5),
        ">" => (Binary::Greater, 5),
        ">=" => (Binary::GreaterOrEqual, 5),
        "<<" => (Binary::ShiftLeft, 6),
        ">>" => (Binary::ShiftRight, 6),
        ">>>" => (Binary::ShiftUnsigned, 6),
        "+" => (Binary::Add, 7),
        "-" => (Binary::Subtract, 7),
        "*" => (Binary::Multiply, 8),
        "/" => (Binary::Divide, 8),
        "%" => (Binary::Remainder, 8),
        _ => return None,
    })
}

impl<'s> Parser<'s> {
    pub fn expression(&mut self) -> Result<Expr<'s>> {
        let target = self.condition()?;
        let Some(symbol) = self.symbol().and_then(|symbol| symbol.strip_suffix('=')) else {
            return Ok(target);
        };
        self.advance()?;
        let value = self.nested(|parser| parser.command_or_expression(Position::Operand))?;
        let operator = binary(symbol).map(|(operator, _)| operator);
        self.assignment(target.span, Assignment { target, operator, value, gives_old_value: false })
    }

    fn assignment(&mut self, start: Span, assignment: Assignment<'s>) -> Result<Expr<'s>> {
        self.require_place(&assignment.target, "assigned to")?;
        self.note_effect();
        Ok(self.node(start, Kind::Assign(Box::new(assignment))))
    }

    pub fn require_place(&self, target: &Expr, action: &str) -> Result<()> {
        match &target.kind {
            Kind::Name(_) => Ok(()),
            Kind::Access(_, suffixes) if matches!(suffixes.last(), Some(Suffix::Member(_))) => Ok(()),
            _ => {
                let message = format!("only a variable, a member or an element can be {action}");
                Err(self.source.error(target.span.range(), message))
            }
        }
    }

    /// An expression with no assignment outside brackets.
    pub fn condition(&mut self) -> Result<Expr<'s>> {
        self.logic("||", |parser| parser.logic("&&", |parser| parser.chain(0)))
    }

    fn logic(&mut self, symbol: &str, operand: fn(&mut Self) -> Result<Expr<'s>>) -> Result<Expr<'s>> {
        let start = self.current.span;
        let first = operand(self)?;
        if self.symbol() != Some(symbol) {
            return Ok(first);
        }
        let mut operands = vec![first];
        while self.accept(symbol)? {
            operands.push(operand(self)?);
        }
        Ok(self.node(start, Kind::Logic { all: symbol == "&&", operands }))
    }

    /// Operands joined by operators that bind more tightly than `floor`.
    fn chain(&mut self, floor: u8) -> Result<Expr<'s>> {
        let start = self.current.span;
        let first = self.prefixed()?;
        self.chain_from(start, first, floor)
    }

    pub fn chain_from(&mut self, start: Span, first: Expr<'s>, floor: u8) -> Result<Expr<'s>> {
        let mut links = Vec::new();
        while let Some((operator, level)) = self.symbol().and_then(binary).filter(|&(_, level)| level > floor)
        {
            let span = self.advance()?;
            links.push(Link { operator, span, operand: self.nested(|parser| parser.chain(level))? });
        }
        Ok(if links.is_empty() { first } else { self.node(start, Kind::Chain(Box::new(first), links)) })
    }

    fn prefixed(&mut self) -> Result<Expr<'s>> {
        let start = self.current.span;
        let operator = match self.current.token {
            Token::Symbol("!") => Unary::Not,
            Token::Symbol("~") => Unary::Complement,
            Token::Symbol("-") => Unary::Minus,
            Token::Symbol("+") => Unary::Plus,
            Token::Symbol(symbol @ ("++" | "--")) => {
                self.advance()?;
                let target = self.nested(Self::prefixed)?;
                return self.increment(start, target, symbol, false);
            }
            _ => {
                let operand = self.suffixed(false)?;
                let Some(symbol @ ("++" | "--")) = self.symbol() else { return Ok(operand) };
                self.advance()?;
                return self.increment(start, operand, symbol, true);
            }
        };
        self.advance()?;
        let operand = self.nested(Self::prefixed)?;
        let kind = match (operator, &operand.kind) {
            (Unary::Minus, Kind::Literal(Value::Number(number))) => Kind::Literal(Value::Number(-number)),
            _ => Kind::Unary(operator, Box::new(operand)),
        };
        Ok(self.node(start, kind))
    }

    fn increment(
        &mut self,
        start: Span,
        target: Expr<'s>,
        symbol: &str,
        is_postfix: bool,
    ) -> Result<Expr<'s>> {
        let operator = Some(if symbol == "++" { Binary::Add } else { Binary::Subtract });
        let value = Expr { kind: Kind::Literal(Value::Number(1.0)), span: start, has_effects: false };
        self.assignment(start, Assignment { target, operator, value, gives_old_value: is_postfix })
    }

    /// A value with its members, indexes and calls. After `new` and `ext`, the last `[...]` may be arguments.
    pub fn suffixed(&mut self, may_end_in_arguments: bool) -> Result<Expr<'s>> {
        let start = self.current.span;
        let base = self.primary()?;
        let mut suffixes = Vec::new();
        loop {
            if self.accept(".")? {
                let Token::Word(name) = self.current.token else {
                    return Err(self.expected("a member's name"));
                };
                let span = self.advance()?;
                suffixes.push(Suffix::Member(self.node(span, Kind::Literal(Value::Text(Text::new(name)?)))));
            } else if self.symbol() == Some("[") {
                suffixes.push(self.bracket_suffix(may_end_in_arguments)?);
            } else {
                break;
            }
        }
        if matches!(base.kind, Kind::This) {
            self.note_member_of_this(suffixes.first());
        }
        Ok(if suffixes.is_empty() { base } else { self.node(start, Kind::Access(Box::new(base), suffixes)) })
    }

    fn bracket_suffix(&mut self, may_be_arguments: bool) -> Result<Suffix<'s>> {
        let (start, after_blank) = (self.current.span, self.current.after_blank);
        let mut items = self.list("[]", Self::expression)?;
        let is_last = || !matches!(self.symbol(), Some("." | "[")) && !self.at_argument_list();
        if after_blank || (may_be_arguments && is_last()) {
            self.note_effect();
            return Ok(Suffix::Call(items));
        }
        match items.pop() {
            Some(key) if items.is_empty() => Ok(Suffix::Member(key)),
            _ => Err(self
                .source
                .error(start.to(self.previous).range(), "an index is one value")
                .with_help("for a call, put a blank before `[`")),
        }
    }

    /// The members of `this` may be the globals.
    fn note_member_of_this(&mut self, suffix: Option<&Suffix<'s>>) {
        match suffix {
            Some(Suffix::Member(Expr { kind: Kind::Literal(Value::Text(key)), span, .. }))
                if !matches!(&**key, "keys" | "toString") && self.source.text()[span.range()] == **key =>
            {
                self.reached.names.insert(&self.source.text()[span.range()]);
            }
            _ => self.reached.all = true,
        }
    }

    fn primary(&mut self) -> Result<Expr<'s>> {
        let start = self.current.span;
        let kind = match self.current.token {
            Token::Symbol("(") => {
                return self.enclosed("()", |parser| parser.command_or_expression(Position::Parenthesized));
            }
            Token::Symbol("[") => Kind::Array(self.list("[]", Self::expression)?),
            Token::Symbol("{") => Kind::Object(self.list("{}", Self::member)?),
            Token::Word("function") => self.function()?,
            _ => {
                let kind = self.single_token()?;
                self.advance()?;
                kind
            }
        };
        Ok(self.node(start, kind))
    }

    fn single_token(&mut self) -> Result<Kind<'s>> {
        Ok(match self.current.token {
            Token::Number(number) => Kind::Literal(Value::Number(number)),
            Token::Text(ref text) => Kind::Literal(Value::Text(text.clone())),
            Token::Word("null") => Kind::Literal(Value::Null),
            Token::Word("true") => Kind::Literal(Value::Bool(true)),
            Token::Word("false") => Kind::Literal(Value::Bool(false)),
            Token::Word("this") => Kind::This,
            Token::Word(WHAT) => Kind::Name(WHAT),
            Token::Word(ARGUMENTS) => {
                self.usage.has_arguments = true;
                Kind::Name(ARGUMENTS)
            }
            Token::Word("ext") if self.command().is_none() => Kind::Literal(Value::Bool(true)),
            Token::Word("new") if self.command().is_none() => Kind::IsNew,
            Token::Word("export") if self.command().is_none() => Kind::IsImported,
            Token::Word(word) if COMMANDS.contains(&word) => {
                return Err(
                    self.error(format!("the command `{word}` needs parentheses around it to be a value"))
                );
            }
            Token::Word(_) => Kind::Name(self.name()?),
            Token::Symbol(_) | Token::End => return Err(self.expected("a value")),
        })
    }

    /// The current token as the name of a variable.
    fn name(&mut self) -> Result<&'s str> {
        let Token::Word(name) = self.current.token else { return Err(self.expected("a name")) };
        if RESERVED.contains(&name) || COMMANDS.contains(&name) {
            return Err(self.error(format!("`{name}` is reserved and cannot be a name")));
        }
        if name.starts_with('_') {
            return Err(self.error(format!("a name starts with a letter or `$`, unlike {}", shown(name))));
        }
        if self.in_function {
            self.reached.names.insert(name);
        }
        Ok(name)
    }

    pub fn binding(&mut self) -> Result<Binding<'s>> {
        let name = self.name()?;
        let span = self.advance()?;
        let value =
            if self.accept("=")? { Some(self.command_or_expression(Position::Operand)?) } else { None };
        Ok(Binding { name, span, value })
    }

    fn member(&mut self) -> Result<(Text, Expr<'s>)> {
        let Token::Text(key) = self.current.token.clone() else {
            return Err(self.expected("a key in quotes"));
        };
        self.advance()?;
        self.expect(":")?;
        Ok((key, self.expression()?))
    }

    fn function(&mut self) -> Result<Kind<'s>> {
        self.advance()?;
        let outer_usage = mem::take(&mut self.usage);
        let outer = (mem::replace(&mut self.in_function, true), mem::take(&mut self.variables));
        let parameters = self.list("()", Self::binding)?;
        let body = self.braced()?;
        (self.in_function, self.variables) = outer;
        let usage = mem::replace(&mut self.usage, outer_usage);
        Ok(Kind::Function(Box::new(Definition { parameters, body, usage })))
    }
}
