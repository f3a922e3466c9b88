//! `while`, `foreach`, `try`, `assert` and `throw`. None of these words is reserved, so each form is taken only where
//! no call of a function of that name could be meant.

use super::cursor::Parser;
use super::words::is_path;
use crate::source::Span;
use crate::*;
use std::ops::Range;

const FOREACH_SHAPE: &str = "it is written `foreach (value in data)` or `foreach (key, value in data)`";

impl Parser<'_> {
    /// Whether one group comes, and more of the statement after it.
    pub fn group_and_body_follow(&mut self) -> bool {
        let start = self.at;
        let follow = self.groups().len() == 1 && !self.at_statement_end();
        self.at = start;
        follow
    }

    /// An endless loop that starts by leaving unless the condition holds.
    pub fn scr_while(&mut self, start: usize) -> Result<StatementKind> {
        let condition = self.group("a condition")?;
        let (condition, span) = (self.whole_expression(condition)?, self.span_from(start));
        let leave = Statement::simple(self.call_at(span, "break", Vec::new()));
        let test = StatementKind::If { condition, then: Block::new(), otherwise: Some(vec![leave]) };
        let mut body = self.body()?;
        body.insert(0, Statement { span, kind: test });
        Ok(StatementKind::Loop { range: None, body })
    }

    pub fn scr_foreach(&mut self) -> Result<StatementKind> {
        let inside = self.group("the variable and the data")?;
        let items = self.within(inside, |parser| {
            // As in C#, the variable may have `var` before it.
            let before = parser.at;
            if !parser.eat_word("var") || matches!(parser.peek_word(), "" | "in") {
                parser.at = before;
            }
            let first = parser.block_variable()?;
            let second = parser.eat(",").then(|| parser.block_variable()).transpose()?;
            if !parser.eat_word("in") {
                return Err(parser.expected("`in`").with_help(FOREACH_SHAPE));
            }
            let data = match parser.enclosed(b'{') {
                Some(list) => {
                    let items = parser.list_items(list.clone())?;
                    parser.expect_end().map(|()| parser.call(list.start - 1, LIST, items))?
                }
                None => parser.whole_expression(parser.at..parser.end)?,
            };
            parser.items_of(first, second, data)
        })?;
        Ok(StatementKind::ForEach { items, body: self.body()? })
    }

    fn items_of(&self, first: Name, second: Option<Name>, data: Term) -> Result<Box<Items>> {
        Ok(Box::new(match second {
            Some(value) if value.text == first.text => {
                return Err(self.error(value.span, "the key and the value need different names"));
            }
            Some(value) => Items { key: Some(first), value, data },
            None => Items { key: None, value: first, data },
        }))
    }

    /// The name of a variable that lasts for one block.
    fn block_variable(&mut self) -> Result<Name> {
        let name = self.declared_name("a variable's name")?;
        if name.contains('.') {
            Err(self.error(name.span, "this variable cannot be a path"))
        } else {
            Ok(name)
        }
    }

    fn whole_variable(&mut self, range: Range<usize>) -> Result<Name> {
        self.within(range, |parser| {
            parser.block_variable().and_then(|name| parser.expect_end().map(|()| name))
        })
    }

    fn is_do(&self, group: &Range<usize>) -> bool {
        let rest = self.text(group.clone()).trim_ascii_start().strip_prefix("do");
        rest.is_some_and(|rest| rest.trim_ascii_start().starts_with('('))
    }

    /// Whether one of the groups that come is `(do(...))`, which is no argument for any function.
    pub fn do_follows(&mut self) -> bool {
        let start = self.at;
        let follows = self.groups().iter().any(|group| self.is_do(group));
        self.at = start;
        follows
    }

    /// `foreach[(key)](value)(data)(do(...))`
    pub fn ppl_foreach(&mut self) -> Result<StatementKind> {
        let start = self.start();
        let groups = self.groups();
        let (names, [data, body]) = match groups.split_last_chunk() {
            Some((names @ ([_] | [_, _]), last)) if self.is_do(&last[1]) => (names, last.clone()),
            _ => {
                let shape =
                    "it is written `foreach(value)(data)(do(...))` or `foreach(key)(value)(data)(do(...))`";
                return Err(self.error(self.span_from(start), shape));
            }
        };
        let first = self.whole_variable(names[0].clone())?;
        let second = names.get(1).map(|name| self.whole_variable(name.clone())).transpose()?;
        let data = self.filled_term(data, "the data")?;
        Ok(StatementKind::ForEach { items: self.items_of(first, second, data)?, body: self.do_block(body)? })
    }

    /// After the word `try`: whether a block comes, or a statement and then `catch`.
    pub fn try_body_follows(&mut self) -> bool {
        let start = self.start();
        let Some(end) = self.find_outside(start..self.end, |byte| matches!(byte, b';' | b'{')) else {
            return false;
        };
        self.at = end;
        let is_block = match self.enclosed(b'{') {
            Some(inside) => end == start && self.text(inside).contains([';', '\n']),
            None => !self.eat(";") && end == start,
        };
        let follows = is_block || self.peek_word() == "catch";
        self.at = start;
        follows
    }

    pub fn scr_try(&mut self) -> Result<StatementKind> {
        let body = self.body()?;
        if !self.eat_word("catch") {
            return Err(self.expected("`catch`"));
        }
        let message = match self.enclosed(b'(').filter(|inside| !self.is_blank(inside)) {
            Some(inside) if !is_path(self.text(inside.clone()).trim_ascii()) => {
                let error =
                    self.error(Span::new(inside.start, inside.end), "`catch` takes one name, and no type");
                return Err(error.with_help("in `catch (e)`, `e` is the message of any error"));
            }
            inside => inside.map(|inside| self.whole_variable(inside)).transpose()?,
        };
        Ok(StatementKind::Try { body, message, handler: self.body()? })
    }

    /// `try(do(...))(catch[(e)](do(...)))`
    pub fn ppl_try(&mut self) -> Result<StatementKind> {
        let body = self.group("`do` and a block")?;
        let (body, second) = (self.do_block(body)?, self.group("`catch` and its block")?);
        self.within(second, |parser| {
            parser.expect("catch")?;
            let first = parser.group("a name, or `do` and a block")?;
            let (message, handler) = match parser.enclosed(b'(') {
                Some(handler) => (Some(parser.whole_variable(first)?), handler),
                None => (None, first),
            };
            let handler = parser.do_block(handler)?;
            parser.expect_end().map(|()| StatementKind::Try { body, message, handler })
        })
    }

    /// `assert` and `throw` compute their arguments, but a function that has taken the name gets them as any other
    /// would. Where the two readings differ, the statement asks which applies.
    pub fn computing_if_built_in(
        &mut self,
        as_written: Term,
        groups: Vec<Range<usize>>,
    ) -> Result<StatementKind> {
        let (span, head) = (as_written.span, as_written.as_call().map_or("", |(head, _)| head));
        let computed = match self.quietly(|parser| parser.item_arguments(head, groups))? {
            Some(arguments) => self.call_at(span, head, arguments),
            None => return Ok(StatementKind::Simple(as_written)),
        };
        if print_term(&computed) == print_term(&as_written) {
            return Ok(StatementKind::Simple(computed));
        }
        Ok(StatementKind::If {
            condition: self.call_at(span, "isbuiltin", vec![Term::word(span, head)]),
            then: vec![Statement::simple(computed)],
            otherwise: Some(vec![Statement::simple(as_written)]),
        })
    }

    /// Tries a reading that has another to fall back on. Only a limit is an error.
    pub fn quietly<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        let outer = std::mem::replace(&mut self.may_be_loose, true);
        let outcome = read(self);
        self.may_be_loose = outer;
        outcome.map(Some).or_else(|error| if error.is_limit() { Err(error) } else { Ok(None) })
    }
}
