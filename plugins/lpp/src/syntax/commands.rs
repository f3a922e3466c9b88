//! The commands.

use super::lexer::Token;
use super::parser::Parser;
use super::{Command, Expr, Kind, Span, Suffix};
use crate::value::{Array, Object, Text, Type, Value};
use ppl_plugin_sdk::Result;
use std::mem;

pub(super) const COMMANDS: [&str; 25] = [
    "var", "const", "delete", "if", "switch", "while", "for", "break", "continue", "return", "throw", "try",
    "new", "ext", "export", "import", "eval", "void", "typeof", "char", "int", "bool", "string", "array",
    "object",
];

/// Where a command stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Statement,
    Parenthesized,
    /// After `=` or another command, where a comma belongs to the list around it.
    Operand,
}

impl<'s> Parser<'s> {
    pub fn statement(&mut self) -> Result<Expr<'s>> {
        self.command_or_expression(Position::Statement)
    }

    /// The command that starts here. With no operand, `ext`, `new` and `export` are plain values.
    pub fn command(&self) -> Option<&'s str> {
        let Token::Word(word) = self.current.token else { return None };
        if matches!(word, "ext" | "new" | "export") {
            let next = self.peek();
            let has_operand = !matches!(next.token, Token::End | Token::Symbol(_))
                || matches!(next.token, Token::Symbol("("));
            return (has_operand && !self.ends_line(&next)).then_some(word);
        }
        COMMANDS.contains(&word).then_some(word)
    }

    pub fn command_or_expression(&mut self, position: Position) -> Result<Expr<'s>> {
        let Some(word) = self.command() else { return self.expression() };
        let start = self.advance()?;
        let kind = self.nested(|parser| parser.operands(word, position))?;
        self.note_effect();
        Ok(self.node(start, kind))
    }

    fn operands(&mut self, word: &str, position: Position) -> Result<Kind<'s>> {
        match word {
            "var" | "const" => self.declaration(word == "const", position),
            "export" => self.several(position, Self::binding).map(Kind::Export),
            "delete" => self.several(position, Self::deleted).map(Kind::Delete),
            "if" => self.branch(),
            "switch" => self.switch(),
            "while" => self.while_loop(),
            "for" => self.for_loop(),
            "break" => Ok(Kind::Break),
            "continue" => Ok(Kind::Continue),
            "try" => self.attempt(),
            "new" => self.invocation().map(|(target, arguments, _)| Kind::New(Box::new(target), arguments)),
            "ext" => self.extension(),
            _ => self.simple(word),
        }
    }

    fn several<T>(&mut self, position: Position, item: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while position != Position::Operand && self.accept(",")? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn simple(&mut self, word: &str) -> Result<Kind<'s>> {
        let (command, default) = match word {
            "return" => (Command::Return, Some(Value::Null)),
            "void" => (Command::Void, Some(Value::Null)),
            "throw" => (Command::Throw, None),
            "import" => (Command::Import, None),
            "typeof" => (Command::TypeOf, None),
            "char" => (Command::Char, None),
            "int" => (Command::Convert(Type::Number), Some(Value::Number(0.0))),
            "bool" => (Command::Convert(Type::Bool), Some(Value::Bool(false))),
            "string" => (Command::Convert(Type::Text), Some(Value::Text(Text::new("")?))),
            "array" => (Command::Convert(Type::Array), Some(Value::Array(Array::with_capacity(0)?))),
            "object" => (Command::Convert(Type::Object), Some(Value::Object(Object::new()?))),
            _ => {
                (self.usage.has_eval, self.reached.all) = (true, true);
                (Command::Eval, None)
            }
        };
        let at_end = self.ends_line(&self.current)
            || matches!(self.current.token, Token::End | Token::Symbol(";" | "," | ")" | "]" | "}"));
        let operand = match default {
            _ if !at_end => self.command_or_expression(Position::Operand)?,
            Some(value) => self.node(self.previous, Kind::Literal(value)),
            None => return Err(self.source.error(self.previous.range(), format!("`{word}` needs a value"))),
        };
        Ok(Kind::Command(command, Box::new(operand)))
    }

    fn declaration(&mut self, is_const: bool, position: Position) -> Result<Kind<'s>> {
        let bindings = self.several(position, |parser| {
            parser.note_variable();
            parser.binding()
        })?;
        if position != Position::Statement {
            self.usage.unsettled.extend(bindings.iter().map(|binding| binding.name));
        }
        Ok(Kind::Declare { is_const, bindings })
    }

    fn deleted(&mut self) -> Result<Expr<'s>> {
        let target = self.suffixed(false)?;
        self.require_place(&target, "deleted")?;
        if let Kind::Name(name) = target.kind {
            self.usage.unsettled.insert(name);
        }
        Ok(target)
    }

    fn body(&mut self) -> Result<Box<Expr<'s>>> {
        self.block(Self::braced).map(Box::new)
    }

    fn branch(&mut self) -> Result<Kind<'s>> {
        let condition = Box::new(self.expression()?);
        self.expect(",")?;
        let then = self.body()?;
        let otherwise = if self.accept(",")? { Some(self.body()?) } else { None };
        Ok(Kind::If { condition, then, otherwise })
    }

    fn switch(&mut self) -> Result<Kind<'s>> {
        let subject = Box::new(self.expression()?);
        self.expect(",")?;
        let (mut cases, mut default) = (Vec::new(), None);
        self.list("[]", |parser| {
            let label = parser.condition()?;
            parser.expect("=")?;
            let body = parser.body()?;
            if !matches!(label.kind, Kind::Name("default")) {
                cases.push((label, *body));
            } else if default.replace(body).is_some() {
                return Err(parser.source.error(label.span.range(), "the switch has a `default` already"));
            }
            Ok(())
        })?;
        Ok(Kind::Switch { subject, cases, default })
    }

    /// After a closing parenthesis the comma is optional.
    fn loop_body(&mut self) -> Result<Box<Expr<'s>>> {
        if !(self.at("{") && &self.source.text()[self.previous.range()] == ")") {
            self.expect(",")?;
        }
        self.body()
    }

    fn while_loop(&mut self) -> Result<Kind<'s>> {
        let condition = Box::new(self.expression()?);
        Ok(Kind::Loop { condition, steps: Vec::new(), body: self.loop_body()? })
    }

    /// A block of the first statements and the loop.
    fn for_loop(&mut self) -> Result<Kind<'s>> {
        let start = self.previous;
        let mut block = self.block(|parser| {
            let (mut statements, condition, steps) = parser.enclosed("()", |parser| {
                let first = parser.head_statements(";")?;
                let semicolon = parser.expect(";")?;
                let condition = if parser.at(";") {
                    parser.node(semicolon, Kind::Literal(Value::Bool(true)))
                } else {
                    parser.expression()?
                };
                parser.expect(";")?;
                Ok((first, Box::new(condition), parser.head_statements(")")?))
            })?;
            let body = parser.loop_body()?;
            statements.push(parser.node(start, Kind::Loop { condition, steps, body }));
            Ok(statements)
        })?;
        Ok(mem::replace(&mut block.kind, Kind::This))
    }

    fn head_statements(&mut self, end: &str) -> Result<Vec<Expr<'s>>> {
        match end {
            _ if self.at(end) => Ok(Vec::new()),
            ";" => self.several(Position::Statement, Self::statement),
            // The step runs many times in one block, so what it declares is not settled.
            _ => self
                .several(Position::Statement, |parser| parser.command_or_expression(Position::Parenthesized)),
        }
    }

    fn attempt(&mut self) -> Result<Kind<'s>> {
        let body = self.body()?;
        for token in [",", "catch", "="] {
            self.expect(token)?;
        }
        // The caught value is a variable.
        self.note_variable();
        let handler = self.body()?;
        self.variables -= 1;
        Ok(Kind::Try { body, handler })
    }

    pub fn at_argument_list(&self) -> bool {
        self.symbol() == Some(",") && matches!(self.peek().token, Token::Symbol("["))
    }

    /// `target,[arguments]`, `target[arguments]` or `target`, and whether it is the second of these.
    fn invocation(&mut self) -> Result<(Expr<'s>, Vec<Expr<'s>>, bool)> {
        let mut target = self.suffixed(true)?;
        if !self.at_argument_list()
            && let Kind::Access(_, suffixes) = &mut target.kind
            && let Some(Suffix::Call(arguments)) = suffixes.pop_if(|last| matches!(last, Suffix::Call(_)))
        {
            return Ok((target, arguments, true));
        }
        let target = self.chain_from(target.span, target, 0)?;
        if !self.at_argument_list() {
            return Ok((target, Vec::new(), false));
        }
        self.advance()?;
        Ok((target, self.list("[]", Self::expression)?, false))
    }

    fn extension(&mut self) -> Result<Kind<'s>> {
        let start = self.current.span;
        let is_word = matches!(self.current.token, Token::Word(_));
        let (mut name, mut arguments, is_joined) = self.invocation()?;
        if is_word && is_joined {
            // In `ext print[...]` the word is the name itself, and no variable.
            let written = self.source.text()[start.start..].split('[').next().unwrap_or_default().trim_end();
            let span = Span { start: start.start, end: start.start + written.len() };
            name = Expr { kind: Kind::Literal(Value::Text(Text::new(written)?)), span, has_effects: false };
        }
        arguments.insert(0, name);
        Ok(Kind::Ext(arguments))
    }
}
