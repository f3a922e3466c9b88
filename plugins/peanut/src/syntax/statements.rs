//! Parsing statements.

use super::parser::Parser;
use super::tree::{CaseLabel, Expression, Loop, Statement, StatementKind};
use crate::files::Span;
use ppl_plugin_sdk::Result;

impl Parser<'_> {
    /// The statements after the `{` at `open`.
    pub fn rest_of_block(&mut self, open: Span) -> Result<Vec<Statement>> {
        let mut statements = Vec::new();
        while !self.closes(open)? {
            statements.push(self.statement()?);
        }
        Ok(statements)
    }

    fn statement(&mut self) -> Result<Statement> {
        let span = self.peek().span;
        Ok(Statement { kind: self.nested(Self::statement_kind)?, span })
    }

    fn statement_kind(&mut self) -> Result<StatementKind> {
        match self.fixed() {
            "{" => self.open_brace().and_then(|open| self.rest_of_block(open)).map(StatementKind::Block),
            "if" => self.if_statement(),
            "for" => self.for_loop(),
            "while" => self.while_loop(),
            "do" => self.do_loop(),
            "switch" => self.switch(),
            "case" | "default" => self.labelled(),
            "const" => Err(self.error("a constant is declared outside functions")),
            _ if self.at_variables() => {
                Err(self
                    .error("local variables are declared at the top of the function, before its statements"))
            }
            _ => self.simple_statement().and_then(|kind| self.semicolon().map(|()| kind)),
        }
    }

    fn simple_statement(&mut self) -> Result<StatementKind> {
        Ok(if self.eat("break") {
            StatementKind::Break
        } else if self.eat("continue") {
            StatementKind::Continue
        } else if self.eat("return") {
            StatementKind::Return(self.expression_before(";")?)
        } else if self.eat("exit") {
            self.expect("(")?;
            self.expect(")").map_err(|error| error.with_help("`exit()` takes no argument"))?;
            StatementKind::Exit
        } else {
            self.expression_before(";")?.map_or(StatementKind::Block(Vec::new()), StatementKind::Expression)
        })
    }

    /// `keyword (expression)`
    fn headed(&mut self, keyword: &str) -> Result<Expression> {
        self.expect(keyword)?;
        self.expect("(")?;
        let expression = self.expression()?;
        self.expect(")").map(|()| expression)
    }

    fn if_statement(&mut self) -> Result<StatementKind> {
        let mut arms = Vec::new();
        loop {
            arms.push((self.headed("if")?, self.statement()?));
            if !self.eat("else") {
                return Ok(StatementKind::If { arms, otherwise: None });
            }
            if self.fixed() != "if" {
                return Ok(StatementKind::If { arms, otherwise: Some(Box::new(self.statement()?)) });
            }
        }
    }

    fn for_loop(&mut self) -> Result<StatementKind> {
        self.expect("for")?;
        self.expect("(")?;
        let mut part = |end| self.expression_before(end).and_then(|part| self.expect(end).map(|()| part));
        let (start, condition, step) = (part(";")?, part(";")?, part(")")?);
        let body = self.statement()?;
        Ok(StatementKind::Loop(Box::new(Loop { start, condition, step, body, tests_first: true })))
    }

    fn while_loop(&mut self) -> Result<StatementKind> {
        let condition = Some(self.headed("while")?);
        let body = self.statement()?;
        Ok(StatementKind::Loop(Box::new(Loop {
            start: None,
            condition,
            step: None,
            body,
            tests_first: true,
        })))
    }

    fn do_loop(&mut self) -> Result<StatementKind> {
        self.expect("do")?;
        let body = self.statement()?;
        let condition = Some(self.headed("while")?);
        self.semicolon()?;
        Ok(StatementKind::Loop(Box::new(Loop {
            start: None,
            condition,
            step: None,
            body,
            tests_first: false,
        })))
    }

    fn switch(&mut self) -> Result<StatementKind> {
        Ok(StatementKind::Switch(self.headed("switch")?, Box::new(self.statement()?)))
    }

    fn labelled(&mut self) -> Result<StatementKind> {
        let mut labels = Vec::new();
        while let keyword @ ("case" | "default") = self.fixed() {
            let span = self.advance();
            labels.push(if keyword == "case" {
                CaseLabel::Case(self.assignment()?)
            } else {
                CaseLabel::Default(span)
            });
            self.expect(":")?;
        }
        let statement = match self.fixed() {
            "}" => Statement { kind: StatementKind::Block(Vec::new()), span: self.peek().span },
            _ => self.statement()?,
        };
        Ok(StatementKind::Labelled(labels, Box::new(statement)))
    }
}
