//! Parsing expressions, from the loosest operator to the tightest.

use super::lexer::TokenKind;
use super::parser::Parser;
use super::tree::{Expression, ExpressionKind, Link, Subscript};
use crate::files::Span;
use crate::operators::{Binary, Unary};
use crate::value::{Text, Value};
use ppl_plugin_sdk::Result;
use ppl_plugin_sdk::stack::deeper;

impl Parser<'_> {
    pub fn expression(&mut self) -> Result<Expression> {
        self.joined(",", Self::assignment, ExpressionKind::Sequence)
    }

    /// An expression, unless `end` comes next.
    pub fn expression_before(&mut self, end: &str) -> Result<Option<Expression>> {
        (self.fixed() != end).then(|| self.expression()).transpose()
    }

    fn finish(&self, start: Span, kind: ExpressionKind) -> Expression {
        Expression::new(kind, self.since(start))
    }

    /// A lone operand, or the `kind` that several make with `symbol` between them.
    fn joined(
        &mut self,
        symbol: &str,
        operand: fn(&mut Self) -> Result<Expression>,
        kind: fn(Vec<Expression>) -> ExpressionKind,
    ) -> Result<Expression> {
        let first = operand(self)?;
        if self.fixed() != symbol {
            return Ok(first);
        }
        let start = first.span;
        let mut operands = vec![first];
        while self.eat(symbol) {
            operands.push(operand(self)?);
        }
        Ok(self.finish(start, kind(operands)))
    }

    /// An expression without a comma.
    pub fn assignment(&mut self) -> Result<Expression> {
        let first = self.any()?;
        let start = first.span;
        let kind = if self.eat("?") {
            let chosen = self.nested(Self::expression)?;
            self.expect(":")?;
            ExpressionKind::Conditional(Box::new([first, chosen, self.nested(Self::assignment)?]))
        } else if let Some(operator) = self.fixed().strip_suffix('=') {
            // The comparisons that end in `=` have been taken already.
            self.advance();
            let value = Box::new(self.nested(Self::assignment)?);
            ExpressionKind::Assign { target: Box::new(first), operator: Binary::from_symbol(operator), value }
        } else {
            return Ok(first);
        };
        Ok(self.finish(start, kind))
    }

    fn any(&mut self) -> Result<Expression> {
        self.joined("||", Self::all, |operands| ExpressionKind::Logical { decided_by: true, operands })
    }

    fn all(&mut self) -> Result<Expression> {
        let chain = |parser: &mut Self| parser.chain(0);
        self.joined("&&", chain, |operands| ExpressionKind::Logical { decided_by: false, operands })
    }

    /// Operands joined by operators of at least this precedence.
    fn chain(&mut self, least: u8) -> Result<Expression> {
        let first = self.unary()?;
        let mut links = Vec::new();
        while let Some(operator) = Binary::from_symbol(self.fixed()).filter(|next| next.precedence() >= least)
        {
            let span = self.advance();
            links.push(Link { operator, span, operand: deeper(|| self.chain(operator.precedence() + 1))? });
        }
        Ok(if links.is_empty() {
            first
        } else {
            self.finish(first.span, ExpressionKind::Chain(Box::new(first), links))
        })
    }

    fn unary(&mut self) -> Result<Expression> {
        let operator = match self.fixed() {
            "+" => Unary::Plus,
            "-" => Unary::Negate,
            "!" => Unary::Not,
            "~" => Unary::Complement,
            "++" => return self.prefix(Binary::Add),
            "--" => return self.prefix(Binary::Subtract),
            _ => return self.postfix(),
        };
        let start = self.advance();
        let operand = self.nested(Self::unary)?;
        let folded = if let ExpressionKind::Literal(value) = &operand.kind {
            operator.apply(value).ok()
        } else {
            None
        };
        let kind = folded
            .map_or_else(|| ExpressionKind::Unary(operator, Box::new(operand)), ExpressionKind::Literal);
        Ok(self.finish(start, kind))
    }

    fn prefix(&mut self, operator: Binary) -> Result<Expression> {
        let start = self.advance();
        let target = Box::new(self.nested(Self::unary)?);
        let value = Box::new(Expression::integer(1, start));
        Ok(self.finish(start, ExpressionKind::Assign { target, operator: Some(operator), value }))
    }

    fn postfix(&mut self) -> Result<Expression> {
        let mut expression = self.primary()?;
        let depth = self.depth;
        while matches!(self.fixed(), "[" | "." | "++" | "--") {
            self.descend()?;
            let start = expression.span;
            let kind = deeper(|| self.suffix(Box::new(expression)))?;
            expression = self.finish(start, kind);
        }
        self.depth = depth;
        Ok(expression)
    }

    fn suffix(&mut self, operand: Box<Expression>) -> Result<ExpressionKind> {
        if self.eat("++") {
            return Ok(ExpressionKind::Postfix(operand, Binary::Add));
        }
        if self.eat("--") {
            return Ok(ExpressionKind::Postfix(operand, Binary::Subtract));
        }
        if self.eat(".") {
            let name = self.name()?;
            return Ok(match self.fixed() {
                "(" => ExpressionKind::MemberCall(operand, name, self.bracketed(Self::assignment)?),
                _ => ExpressionKind::Field(operand, name),
            });
        }
        let mut subscripts = Vec::new();
        while self.eat("[") {
            let first = self.expression()?;
            subscripts
                .push(Subscript { first, last: self.eat("..").then(|| self.expression()).transpose()? });
            self.expect("]")?;
        }
        Ok(ExpressionKind::Index(operand, subscripts))
    }

    fn primary(&mut self) -> Result<Expression> {
        let start = self.peek().span;
        let kind = match self.peek().kind {
            TokenKind::Fixed("(") => {
                self.advance();
                let mut inner = self.nested(Self::expression)?;
                self.expect(")")?;
                inner.span = self.since(start);
                return Ok(inner);
            }
            TokenKind::Name(_) | TokenKind::Fixed("::") => self.name_or_call()?,
            _ => ExpressionKind::Literal(self.literal()?),
        };
        Ok(self.finish(start, kind))
    }

    fn name_or_call(&mut self) -> Result<ExpressionKind> {
        let path = Box::new(self.path()?);
        Ok(match self.fixed() {
            "(" => ExpressionKind::Call(path, self.nested(|parser| parser.bracketed(Self::assignment))?),
            _ => ExpressionKind::Name(path),
        })
    }

    fn literal(&mut self) -> Result<Value> {
        if self.string_piece().is_some() {
            let mut text = Text::with_capacity(0)?;
            while let Some(piece) = self.string_piece() {
                text.push(piece)?;
                self.advance();
            }
            return Ok(text.into());
        }
        let value = match &self.peek().kind {
            TokenKind::Literal(number) => number.clone(),
            TokenKind::Fixed("__LINE__") => Value::Integer(self.files.line(self.peek().span) as i64),
            _ => return Err(self.expected("an expression")),
        };
        self.advance();
        Ok(value)
    }

    /// The next token's text if it is a string. As in C, strings side by side are one.
    fn string_piece(&self) -> Option<&str> {
        let token = self.peek();
        match &token.kind {
            TokenKind::Literal(Value::String(text)) => Some(text),
            TokenKind::Fixed("__FILE__") => Some(self.files.name(token.span)),
            TokenKind::Fixed("__PATH__") => Some(self.files.folder(token.span)),
            TokenKind::Fixed("__FUNCTION__") => Some(&self.function),
            _ => None,
        }
    }
}
