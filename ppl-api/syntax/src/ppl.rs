//! Statements in the prefix notation.

use super::cursor::Parser;
use super::words::is_reserved;
use crate::source::{Error, Span};
use crate::*;
use std::ops::Range;
use std::rc::Rc;

/// An `else` that follows no `if`, and so belongs to the `if` whose block it ends.
pub struct StrayElse {
    pub span: Span,
    pub body: Block,
}

impl Parser<'_> {
    /// One statement up to its `;`, with or without parentheses around it.
    pub fn ppl_top(&mut self, block: &mut Block) -> Result<Option<StrayElse>> {
        let mut stray = None;
        if let Some(group) = self.enclosed(b'(') {
            stray = self.block_item(group, block)?;
        } else if self.peek() != Some(b';') {
            stray = self.ppl_statement(block)?;
        }
        self.end_of_statement().map(|()| stray)
    }

    pub fn end_of_statement(&mut self) -> Result<()> {
        let end = self.text(0..self.at).trim_ascii_end().len();
        if self.eat(";") || self.at_statement_end() {
            return Ok(());
        }
        // If only the `;` is missing from its line, the statement is whole.
        let (error, ends_line) = (self.expected("`;`"), self.text(end..self.at).contains('\n'));
        if ends_line { self.tolerate(error, end..self.at) } else { Err(error) }
    }

    pub fn refuse(&self, stray: Option<StrayElse>) -> Result<()> {
        stray.map_or(Ok(()), |stray| Err(self.misplaced_else(stray.span)))
    }

    fn misplaced_else(&self, span: Span) -> Error {
        self.error(span, "this `else` belongs to no `if`")
            .with_help("it must follow an `if`, or end an `if`'s block")
    }

    fn ppl_statement(&mut self, block: &mut Block) -> Result<Option<StrayElse>> {
        let start = self.start();
        let head = self.compound_operator().or_else(|| self.head()).ok_or_else(|| self.no_command())?;
        let has_group = self.peek() == Some(b'(');
        let kind = match head {
            "else" => {
                let span = self.span_from(start);
                let body = self.blocks()?;
                return Ok(attach_else(block, StrayElse { span, body }));
            }
            "if" => self.ppl_if()?,
            "switch" => self.ppl_switch()?,
            "loop" => self.ppl_loop()?,
            "foreach" if self.do_follows() => self.ppl_foreach()?,
            "try" if self.do_follows() => self.ppl_try()?,
            "assert" | "throw" if self.is_scr() && has_group => {
                let groups = self.groups();
                let arguments = self.statement_arguments(head, groups.clone())?;
                self.computing_if_built_in(self.call(start, head, arguments), groups)?
            }
            "function" | "functionstruct" => self.ppl_function(head == "functionstruct")?,
            "definestruct" => self.ppl_struct()?,
            "finally" => StatementKind::Finally(self.blocks()?),
            "failure" => StatementKind::Failure(self.blocks()?),
            _ => {
                let arguments = match head {
                    "calc" => vec![self.expression()?],
                    _ if has_group => {
                        let groups = self.groups();
                        if self.peek() == Some(b'{') {
                            return Err(self.unexpected_block(head));
                        }
                        self.statement_arguments(head, groups)?
                    }
                    _ => self.pieces(head)?,
                };
                StatementKind::Simple(self.command(start, head, arguments)?)
            }
        };
        block.push(Statement { span: self.span_from(start), kind });
        Ok(None)
    }

    /// The call that a statement makes. What `readcode` passes on to its file is literal text, even `f(1)`.
    pub fn command(&mut self, start: usize, head: &str, mut arguments: Vec<Term>) -> Result<Term> {
        if matches!(head, "readcode" | "rc") {
            let is_computed = |term: &&mut Term| {
                matches!(
                    term.kind,
                    TermKind::Call { .. } | TermKind::Element { .. } | TermKind::Indexed { .. }
                )
            };
            for argument in arguments.iter_mut().skip(1).filter(is_computed) {
                *argument = self.label(argument.span.range())?;
            }
        }
        Ok(self.call(start, head, arguments))
    }

    /// The arguments of a statement without parentheses: `del a.b`, `rc lib\x.scr 3`.
    fn pieces(&mut self, head: &str) -> Result<Vec<Term>> {
        let mut pieces = Vec::new();
        while !self.at_statement_end() {
            let ends = |byte: u8| byte.is_ascii_whitespace() || byte == b';';
            let mut piece = self.at..self.find_outside(self.at..self.end, ends).unwrap_or(self.end);
            // `{ del x}`
            if let Some(brace) = self.find_outside(piece.clone(), |byte| byte == b'}')
                && self.open_braces > 0
                && matches!(
                    self.text(brace..piece.end).trim_start_matches('}').split('{').next(),
                    Some("" | "else")
                )
            {
                piece.end = brace;
            }
            self.check_piece(head, pieces.is_empty(), piece.clone())?;
            self.at = piece.end;
            pieces.push(self.term(piece)?);
        }
        Ok(pieces)
    }

    /// One group in a block: a statement, or a block of its own.
    fn block_item(&mut self, group: Range<usize>, block: &mut Block) -> Result<Option<StrayElse>> {
        self.within(group, |parser| {
            let stray = match parser.peek() {
                None => None,
                Some(b'(') => {
                    let groups = parser.groups();
                    let (inner, stray) = parser.block_items(groups)?;
                    block.extend(inner);
                    stray
                }
                Some(_) => parser.ppl_statement(block)?,
            };
            parser.expect_end().map(|()| stray)
        })
    }

    fn block_items(&mut self, groups: Vec<Range<usize>>) -> Result<(Block, Option<StrayElse>)> {
        let (mut block, mut stray, mut after_block) = (Block::new(), None, false);
        for group in groups {
            self.refuse(stray)?;
            // An `else` after an inner block does not follow the `if` that ends that block.
            let mut item = Block::new();
            let is_block = self.starts_with(&group, '(');
            stray = self
                .block_item(group.clone(), if after_block { &mut item } else { &mut block })
                .or_else(|error| {
                    let span = Span::new(group.start, group.end);
                    item.push(Statement { span, kind: StatementKind::Broken(Block::new()) });
                    self.tolerate(error, group).map(|()| None)
                })?;
            block.append(&mut item);
            after_block = is_block;
        }
        Ok((block, stray))
    }

    fn block_of(&mut self, groups: Vec<Range<usize>>) -> Result<Block> {
        let (block, stray) = self.block_items(groups)?;
        self.refuse(stray).map(|()| block)
    }

    /// All the groups that follow, as one block.
    fn blocks(&mut self) -> Result<Block> {
        let first = self.group("a block")?;
        let groups = std::iter::once(first).chain(self.groups()).collect();
        self.block_of(groups)
    }

    /// The inside of `(do(...))`.
    pub fn do_block(&mut self, group: Range<usize>) -> Result<Block> {
        self.within(group, |parser| {
            parser.expect("do")?;
            let body = parser.blocks()?;
            parser.expect_end().map(|()| body)
        })
    }

    pub fn filled_term(&mut self, group: Range<usize>, what: &str) -> Result<Term> {
        if self.is_blank(&group) {
            return Err(self.error(Span::new(group.start - 1, group.end + 1), format!("{what} is missing")));
        }
        self.term(group)
    }

    fn ppl_if(&mut self) -> Result<StatementKind> {
        let condition = self.group("a condition")?;
        let condition = self.filled_term(condition, "the condition")?;
        let first = self.group("a block")?;
        let groups = std::iter::once(first).chain(self.groups()).collect();
        let (then, stray) = self.block_items(groups)?;
        Ok(StatementKind::If { condition, then, otherwise: stray.map(|stray| stray.body) })
    }

    fn ppl_switch(&mut self) -> Result<StatementKind> {
        let value = self.group("a value")?;
        let value = self.filled_term(value, "the value")?;
        let inside = self.group("the labels and their blocks")?;
        let groups = self.within(inside, |parser| {
            Ok(parser.groups()).and_then(|groups| parser.expect_end().map(|()| groups))
        })?;
        let is_block =
            |parser: &Self, group: &Range<usize>| parser.starts_with(group, '(') || parser.is_blank(group);
        let last_block = groups.iter().rposition(|group| is_block(self, group));
        let (mut sections, mut labels) = (Vec::new(), Vec::new());
        for (place, group) in groups.iter().cloned().enumerate() {
            let span = Span::new(group.start - 1, group.end + 1);
            if is_block(self, &group) {
                if labels.is_empty() {
                    return Err(self.error(span, "this block of the `switch` has no label"));
                }
                sections.push(Section::new(std::mem::take(&mut labels), self.block_of(vec![group])?));
            } else if self.text(group.clone()).trim_ascii() != "default" {
                labels.push(Label::Case(self.label(group)?));
            } else {
                labels.push(Label::Default(span));
                if last_block.is_none_or(|last| last < place) {
                    let body = self.block_of(groups[place + 1..].to_vec())?;
                    sections.push(Section::new(std::mem::take(&mut labels), body));
                    break;
                }
            }
        }
        if let Some(Label::Case(label)) = labels.first() {
            return Err(self.error(label.span, "this label of the `switch` has no block"));
        }
        Ok(StatementKind::Switch { value, sections })
    }

    /// A string, or any other text as it stands.
    pub fn label(&mut self, range: Range<usize>) -> Result<Term> {
        self.within(range, |parser| {
            let whole = parser.at..parser.end;
            let string = parser.string().filter(|_| parser.at_end());
            Ok(string
                .unwrap_or_else(|| Term::word(Span::new(whole.start, whole.end), &parser.bare_text(whole))))
        })
    }

    fn ppl_loop(&mut self) -> Result<StatementKind> {
        let start = self.start();
        let mut groups = self.groups();
        let span = self.span_from(start);
        let shape = || "a loop is written `loop(i)(begin)(end)(step)(do(...))`, or `loop()(do(...))`";
        let lacks_body =
            groups.last().is_none_or(|last| !self.text(last.clone()).trim_ascii_start().starts_with("do"));
        let Some(last) = groups.pop().filter(|_| !lacks_body) else {
            return Err(self.expected("`(do(...))`").with_help(shape()));
        };
        let body = self.do_block(last)?;
        let range =
            self.loop_range(groups, span, shape(), |parser, group| parser.filled_term(group, "a bound"))?;
        Ok(StatementKind::Loop { range, body })
    }

    /// The variable and the numbers of a loop, each read by `read`; `None` for an endless loop.
    pub fn loop_range(
        &mut self,
        parts: Vec<Range<usize>>,
        span: Span,
        shape: &str,
        read: fn(&mut Self, Range<usize>) -> Result<Term>,
    ) -> Result<Option<Box<LoopRange>>> {
        let (variable, begin, end, step) = match &parts[..] {
            [only] if self.is_blank(only) => return Ok(None),
            [variable, begin, end] => (variable, begin, end, None),
            [variable, begin, end, step] => {
                (variable, begin, end, Some(step).filter(|step| !self.is_blank(step)))
            }
            _ => return Err(self.error(span, shape)),
        };
        let variable = self.within(variable.clone(), |parser| {
            let name = parser.declared_name("the loop's variable")?;
            if name.contains('.') {
                return Err(parser.error(name.span, "a loop's variable cannot be a path"));
            }
            parser.expect_end().map(|()| name)
        })?;
        let (begin, end) = (read(self, begin.clone())?, read(self, end.clone())?);
        let step = step.map(|step| read(self, step.clone())).transpose()?;
        Ok(Some(Box::new(LoopRange { variable, begin, end, step })))
    }

    fn ppl_function(&mut self, is_method: bool) -> Result<StatementKind> {
        let inside = self.group("the function")?;
        self.within(inside, |parser| {
            let name = parser.function_name(is_method)?;
            let mut groups = parser.groups();
            let body = groups.pop().ok_or_else(|| parser.expected("the function's body in parentheses"))?;
            parser.expect_end()?;
            parser.function(name, is_method, groups, false, |parser| parser.block_of(vec![body]))
        })
    }

    pub fn function_name(&mut self, is_method: bool) -> Result<Name> {
        let name = self.declared_name("the function's name")?;
        if is_reserved(&name) && !is_method {
            return Err(self
                .error(name.span, format!("`{name}` is part of the language, and cannot name a function")));
        }
        Ok(name)
    }

    pub fn function(
        &mut self,
        name: Name,
        is_method: bool,
        listed: Vec<Range<usize>>,
        infix: bool,
        read_body: impl FnOnce(&mut Self) -> Result<Block>,
    ) -> Result<StatementKind> {
        let mut parameters: Vec<Parameter> = Vec::new();
        let mut names = std::collections::HashSet::new();
        for range in listed {
            if !self.is_blank(&range) {
                let parameter = self.parameter(range.clone(), infix)?;
                if !names.insert(parameter.name.text.clone()) {
                    let message = format!("`{name}` has two parameters named `{}`", parameter.name);
                    return Err(self.error(Span::new(range.start, range.end), message));
                }
                parameters.push(parameter);
            }
        }
        let names_struct = |first: &Parameter| self.in_struct.is_none_or(|owner| owner == &*first.name);
        let owner = if !is_method {
            None
        } else if parameters.first().is_some_and(names_struct) {
            Some(parameters.remove(0).name)
        } else {
            let unowned =
                || self.error(name.span, "outside a struct, a method's first parameter is the struct's name");
            Some(self.name_at(self.in_struct.ok_or_else(unowned)?, self.at))
        };
        let outer = self.in_struct.take();
        let body = read_body(self)?;
        self.in_struct = outer;
        Ok(StatementKind::Function(Rc::new(Function { name, owner, parameters, body })))
    }

    fn ppl_struct(&mut self) -> Result<StatementKind> {
        let inside = self.group("the struct")?;
        self.within(inside, |parser| {
            let definition = parser.struct_definition(Self::blocks)?;
            parser.expect_end().map(|()| definition)
        })
    }

    pub fn struct_definition(&mut self, read_body: fn(&mut Self) -> Result<Block>) -> Result<StatementKind> {
        let name = self.path("the struct's name")?;
        if self.eat(":") {
            self.path("the name of a struct")?;
        }
        let outer = self.in_struct.replace(name);
        let body = read_body(self)?;
        self.in_struct = outer;
        Ok(StatementKind::Struct(Rc::new(Struct { name: self.name_at(name, self.at), body })))
    }
}

/// Gives the `else` to an `if` that ends `block` and has none; otherwise gives it back.
pub fn attach_else(block: &mut Block, stray: StrayElse) -> Option<StrayElse> {
    match block.last_mut() {
        Some(Statement { span, kind: StatementKind::If { otherwise: otherwise @ None, .. } }) => {
            *span = stray.body.last().map_or(*span, |last| span.to(last.span));
            *otherwise = Some(stray.body);
            None
        }
        _ => Some(stray),
    }
}
