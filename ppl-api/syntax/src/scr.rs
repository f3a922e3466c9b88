//! Blocks and compound statements in the infix notation.

use super::cursor::Parser;
use super::layout::incomplete;
use super::ppl::{StrayElse, attach_else};
use crate::source::Span;
use crate::*;

impl Parser<'_> {
    pub fn scr_statement(&mut self, block: &mut Block) -> Result<Option<StrayElse>> {
        let start = self.start();
        if self.assignment(block)? {
            return self.end_of_statement().map(|()| None);
        }
        let keyword = self.word();
        let after_keyword = self.at;
        let opens_group = self.peek() == Some(b'(');
        let has_ppl_body = self.groups().len() > 1;
        self.at = after_keyword;
        let kind = match keyword {
            "if" if !has_ppl_body => self.scr_if()?,
            "switch" if !has_ppl_body => self.scr_switch()?,
            "for" => self.scr_for()?,
            "while" if self.group_and_body_follow() => self.scr_while(start)?,
            "foreach" if self.group_and_body_follow() => self.scr_foreach()?,
            "try" if !opens_group && self.try_body_follows() => self.scr_try()?,
            "else" if !opens_group => {
                let span = self.span_from(start);
                let body = self.body()?;
                return Ok(attach_else(block, StrayElse { span, body }));
            }
            "function" | "functionstruct" if !opens_group => {
                self.scr_function(keyword == "functionstruct")?
            }
            "definestruct" if !opens_group => self.struct_definition(Self::braces)?,
            "finally" if !opens_group => StatementKind::Finally(self.braces()?),
            "failure" if !opens_group => StatementKind::Failure(self.braces()?),
            _ => {
                if self.scr_form(keyword, start, block)? {
                    return self.end_of_statement().map(|()| None);
                }
                self.at = start;
                return self.ppl_top(block);
            }
        };
        block.push(Statement { span: self.span_from(start), kind });
        Ok(None)
    }

    pub fn body(&mut self) -> Result<Block> {
        let (block, stray) = self.body_with_else()?;
        self.refuse(stray).map(|()| block)
    }

    fn body_with_else(&mut self) -> Result<(Block, Option<StrayElse>)> {
        self.nested(|parser| {
            let mut block = Block::new();
            let stray = match parser.peek() {
                None => return Err(parser.expected("a statement or `{`")),
                Some(b'{') => {
                    let open = parser.open_brace()?;
                    let stray = parser.statements_until(open, &mut block, |_| false)?;
                    parser.eat("}");
                    parser.read_up_to = parser.at;
                    stray
                }
                Some(_) => {
                    let stray = parser.scr_statement(&mut block)?;
                    parser.refuse(stray).map(|()| None)?
                }
            };
            Ok((block, stray))
        })
    }

    fn braces(&mut self) -> Result<Block> {
        if self.peek() == Some(b'{') { self.body() } else { Err(self.expected("`{`")) }
    }

    fn open_brace(&mut self) -> Result<Span> {
        self.expect("{").map(|()| Span::new(self.at - 1, self.at))
    }

    /// Reads up to a `}` or to where `stops` holds. An `else` may come last.
    fn statements_until(
        &mut self,
        open: Span,
        block: &mut Block,
        stops: fn(&mut Self) -> bool,
    ) -> Result<Option<StrayElse>> {
        self.open_braces += 1;
        let stray = self.statements_in_braces(open, block, stops);
        self.open_braces -= 1;
        stray
    }

    fn statements_in_braces(
        &mut self,
        open: Span,
        block: &mut Block,
        stops: fn(&mut Self) -> bool,
    ) -> Result<Option<StrayElse>> {
        let mut stray = None;
        loop {
            match self.peek() {
                None => {
                    let error = incomplete(self.error(open, "this `{` is never closed"));
                    return self.tolerate(error, self.at..self.at).map(|()| stray);
                }
                Some(b'}') => return Ok(stray),
                Some(b';') => self.at += 1,
                Some(_) if stops(self) => return Ok(stray),
                // Braces of its own around a section of a `switch`, as in C.
                Some(b'{') if block.is_empty() && stray.is_none() => *block = self.body()?,
                Some(_) => {
                    self.refuse(stray.take()).or_else(|error| self.tolerate(error, self.at..self.at))?;
                    self.recovering(block, |parser, block| {
                        parser.scr_statement(block).map(|found| stray = found)
                    })?;
                }
            }
        }
    }

    fn scr_if(&mut self) -> Result<StatementKind> {
        let condition = self.group("a condition")?;
        let condition = self.whole_expression(condition)?;
        let (then, inside) = self.body_with_else()?;
        let mut otherwise = inside.map(|stray| stray.body);
        let after_body = self.at;
        self.eat(";");
        if otherwise.is_none() && self.eat_word("else") && self.peek() != Some(b'(') {
            otherwise = Some(self.body()?);
        } else {
            self.at = after_body;
        }
        Ok(StatementKind::If { condition, then, otherwise })
    }

    fn scr_for(&mut self) -> Result<StatementKind> {
        let inside = self.group("the loop's variable and bounds")?;
        let span = Span::new(inside.start - 1, inside.end + 1);
        let shape = "a loop is written `for(i, begin, end)`, `for(i, begin, end, step)` or `for()`";
        let range = self.loop_range(self.split_commas(inside), span, shape, Self::whole_expression)?;
        Ok(StatementKind::Loop { range, body: self.body()? })
    }

    fn scr_switch(&mut self) -> Result<StatementKind> {
        let value = self.group("a value")?;
        let value = self.whole_expression(value)?;
        let open = self.open_brace()?;
        let mut sections = Vec::new();
        // A section has reported the `{` if the text ends in it.
        while !self.eat("}") && (sections.is_empty() || !self.at_end()) {
            let (mut labels, mut body) = (Vec::new(), Block::new());
            while self.at_label() {
                labels.push(self.scr_label()?);
            }
            if labels.is_empty() {
                return Err(self.expected("`case` or `default`"));
            }
            let stray = self.nested(|parser| parser.statements_until(open, &mut body, Self::at_label))?;
            self.read_up_to = self.at;
            self.refuse(stray)?;
            sections.push(Section::new(labels, body));
        }
        Ok(StatementKind::Switch { value, sections })
    }

    pub fn at_label(&mut self) -> bool {
        let start = self.at;
        let found = match self.word() {
            "case" => !self.eat_equals(),
            "default" => self.eat(":"),
            _ => false,
        };
        self.at = start;
        found
    }

    fn scr_label(&mut self) -> Result<Label> {
        let start = self.start();
        if self.word() == "default" {
            let span = self.span_from(start);
            return self.expect(":").map(|()| Label::Default(span));
        }
        let start = self.start();
        self.at = self.find_outside(start..self.end, |byte| b":;\n".contains(&byte)).unwrap_or(self.end);
        let label = self.label(start..self.at)?;
        self.expect(":").map(|()| Label::Case(label))
    }

    fn scr_function(&mut self, is_method: bool) -> Result<StatementKind> {
        let name = self.function_name(is_method)?;
        let listed = self.group("the parameters")?;
        self.function(name, is_method, self.split_commas(listed), true, Self::braces)
    }
}
