//! The simple statements that scr spells its own way. Each becomes the call that ppl would write.

use super::cursor::Parser;
use super::words::{is_path, word_length};
use crate::*;

impl Parser<'_> {
    /// Reads `place = value` or `place++` if one comes, whatever the place is called.
    pub fn assignment(&mut self, block: &mut Block) -> Result<bool> {
        let start = self.start();
        let term = if let Some(operator) = self.step_operator() {
            Some(operator).filter(|_| is_path(self.peek_word())).map(|operator| self.step(operator, start))
        } else if self.is_help_on_a_step() || !self.skip_place() {
            None
        } else if self.eat_equals() {
            self.at = start;
            Some(self.set(start))
        } else if let Some(operator) = self.compound_operator().filter(|_| !self.starts_with_command(start)) {
            Some(self.compound(operator, start))
        } else if let Some(operator) = self.step_operator().filter(|_| self.at_statement_end()) {
            self.at = start;
            Some(self.step(operator, start))
        } else {
            None
        };
        let Some(term) = term else {
            self.at = start;
            return Ok(false);
        };
        block.push(Statement::simple(term?));
        Ok(true)
    }

    /// Takes `+=` or its kin.
    pub fn compound_operator(&mut self) -> Option<&'static str> {
        ["+=", "-=", "*=", "/=", "%="].into_iter().find(|operator| self.eat(operator))
    }

    /// For a command that takes an operator as a word.
    fn starts_with_command(&self, start: usize) -> bool {
        let text = self.text(start..self.at);
        matches!(&text[..word_length(text)], "help" | "write")
    }

    /// `place += value`. Unless finding the place has effects, it is found twice, as plain ppl would.
    fn compound(&mut self, operator: &str, start: usize) -> Result<Term> {
        let after_operator = std::mem::replace(&mut self.at, start);
        let place = self.place()?;
        self.at = start;
        let again = self.place()?;
        self.at = after_operator;
        let value = self.expression()?;
        if place.has_effects || (value.has_effects && place.as_word().is_none()) {
            return Ok(self.call(start, operator, vec![place, value]));
        }
        let result = self.call(start, &operator[..1], vec![again, value]);
        Ok(self.call(start, "set", vec![place, result]))
    }

    fn is_help_on_a_step(&mut self) -> bool {
        ["help ++", "help --"].iter().any(|text| self.rest().starts_with(text))
    }

    fn step_operator(&mut self) -> Option<&'static str> {
        ["++", "--"].into_iter().find(|operator| self.eat(operator))
    }

    fn step(&mut self, operator: &str, start: usize) -> Result<Term> {
        let place = self.place()?;
        self.step_operator();
        Ok(self.call(start, operator, vec![place]))
    }

    fn skip_place(&mut self) -> bool {
        let is_place = is_path(self.word());
        self.pieces_after_path();
        is_place
    }

    fn name(&mut self) -> Result<Term> {
        self.count_term()?;
        let start = self.start();
        let name = self.path("a name")?;
        Ok(Term::word(self.span_from(start), name))
    }

    fn place(&mut self) -> Result<Term> {
        let name = self.name()?;
        let pieces = self.pieces_after_path();
        let span = self.span_from(name.span.start as usize);
        self.place_of(span, name.path().unwrap_or_default(), &pieces, Self::whole_expression)
    }

    fn with_index(&self, name: &Term, index: Term, part: Part) -> Term {
        Term::element(self.span_from(name.span.start as usize), name.path().unwrap_or_default(), index, part)
    }

    /// `place = value` or `place = key, value`.
    fn set(&mut self, start: usize) -> Result<Term> {
        let mut arguments = vec![self.place()?];
        self.expect("=")?;
        arguments.push(self.expression()?);
        if self.eat(",") {
            let empty = Term::empty_text(self.span_from(start));
            arguments.push(if self.at_statement_end() { empty } else { self.expression()? });
        }
        Ok(self.call(start, "set", arguments))
    }

    /// Reads the rest of a statement that starts with `keyword`, if scr has a form of its own for it.
    pub fn scr_form(&mut self, keyword: &str, start: usize, block: &mut Block) -> Result<bool> {
        let after_keyword = self.at;
        let has_name = is_path(self.word());
        let after_name = self.peek();
        let has_index_or_value = has_name && matches!(after_name, Some(b'[' | b'='));
        self.at = after_keyword;
        let is_ppl = self.peek() == Some(b'(');
        let mut head = keyword;
        let arguments = match keyword {
            "return" if self.is_empty_return() => Vec::new(),
            "return" | "setloopend" => vec![self.expression()?],
            "var" | "const" if !is_ppl => self.declarations()?,
            "array" if !is_ppl => self.array()?,
            "set" | "setkvp" if has_index_or_value && self.assignment_follows() => {
                block.push(Statement::simple(self.set(start)?));
                return Ok(true);
            }
            "createnode" if has_index_or_value && self.assignment_follows() => {
                let place = self.place()?;
                std::iter::once(Ok(place))
                    .chain(self.eat_equals().then(|| self.expression()))
                    .collect::<Result<_>>()?
            }
            "call" if has_name => {
                head = self.word();
                let groups = self.groups();
                self.item_arguments(head, groups)?
            }
            "realloc" | "sinit" | "sset" | "ssetrow" if has_index_or_value => self.indexed_command()?,
            // `realloc array a[n]`
            "realloc" if has_name && self.eat_word("array") && is_path(self.peek_word()) => {
                self.indexed_command()?
            }
            "storage" if has_index_or_value => {
                let sizes = self.name_and_indexes()?;
                let name = Term::word(sizes[0].span, sizes[0].path().unwrap_or_default());
                block.push(Statement::simple(self.call(start, keyword, sizes)));
                if !self.eat_equals() {
                    return Ok(true);
                }
                head = "sinit";
                vec![name, self.expression()?]
            }
            "delegate" | "dlgt" | "dlgtcall" | "callback" if has_name && after_name == Some(b'(') => {
                self.delegate_form(keyword)?
            }
            "createstruct" | "insertstruct" if has_name && after_name == Some(b'[') => self.struct_array()?,
            _ => return Ok(false),
        };
        block.push(Statement::simple(self.command(start, head, arguments)?));
        Ok(true)
    }

    fn assignment_follows(&mut self) -> bool {
        let start = self.at;
        let follows = self.skip_place() && (self.eat_equals() || self.at_statement_end());
        self.at = start;
        follows
    }

    fn is_empty_return(&mut self) -> bool {
        let start = self.at;
        if self.enclosed(b'(').is_some_and(|inside| !self.is_blank(&inside)) {
            self.at = start;
        }
        self.at_statement_end()
    }

    /// `a, b = 0, c[5]`: names without a value share the next one, which is computed once.
    fn declarations(&mut self) -> Result<Vec<Term>> {
        let (mut declared, mut waiting) = (Vec::new(), Vec::new());
        loop {
            let name = self.name()?;
            if let Some(value) = self.enclosed(b'[') {
                let value = self.term(value)?;
                declared.append(&mut waiting);
                declared.push(self.with_index(&name, value, Part::Plain));
            } else {
                waiting.push(name);
                if self.eat_equals() {
                    self.share_value(&mut waiting, &mut declared)?;
                }
            }
            if !self.eat(",") {
                declared.append(&mut waiting);
                return Ok(declared);
            }
        }
    }

    fn share_value(&mut self, names: &mut Vec<Term>, declared: &mut Vec<Term>) -> Result<()> {
        let mut value = self.expression()?;
        for name in names.drain(..) {
            let path = name.path().unwrap_or_default();
            // A literal is repeated, because a loop variable may hide the name before.
            let next = match &value.kind {
                TermKind::String(spelling) => Term::new(value.span, TermKind::String(spelling.clone())),
                TermKind::Word(word) if !words::starts_as_name(word) => Term::word(value.span, word),
                _ => Term::word(name.span, path),
            };
            declared.push(Term::element(name.span, path, std::mem::replace(&mut value, next), Part::Plain));
        }
        Ok(())
    }

    fn array(&mut self) -> Result<Vec<Term>> {
        let name = self.name()?;
        let brackets = self.enclosed(b'[');
        let length = brackets.clone().filter(|inside| !self.is_blank(inside));
        let length = length.map(|inside| self.whole_expression(inside)).transpose()?;
        let has_value = self.eat_equals();
        let mut items = match self.enclosed(b'{') {
            Some(list) if brackets.is_some() => self.list_items(list)?,
            // The spelling without brackets drops empty items.
            Some(list) => {
                let filled: Vec<_> =
                    self.split_commas(list).into_iter().filter(|item| !self.is_blank(item)).collect();
                filled.into_iter().map(|item| self.item(item)).collect::<Result<_>>()?
            }
            None if self.peek() == Some(b'{') => {
                self.at = self.find_outside(self.at..self.end, |byte| byte == b';').unwrap_or(self.end);
                return Err(self.expected("`}`"));
            }
            None => {
                let first = length.map(|length| self.with_index(&name, length, Part::Plain));
                let fill = has_value.then(|| self.expression()).transpose()?;
                return Ok(std::iter::once(first.unwrap_or(name)).chain(fill).collect());
            }
        };
        items.insert(0, name);
        Ok(items)
    }

    fn name_and_indexes(&mut self) -> Result<Vec<Term>> {
        let mut arguments = vec![self.name()?];
        if let Some(indexes) = self.enclosed(b'[').filter(|inside| !self.is_blank(inside)) {
            for index in self.split_commas(indexes) {
                arguments.push(self.whole_expression(index)?);
            }
        }
        Ok(arguments)
    }

    /// `name[i, j] = value` or `name[i] = {values}`, as the name, the indexes and the values.
    fn indexed_command(&mut self) -> Result<Vec<Term>> {
        let mut arguments = self.name_and_indexes()?;
        if self.eat_equals() {
            match self.enclosed(b'{') {
                Some(list) => arguments.extend(self.list_items(list)?),
                None => arguments.push(self.expression()?),
            }
        }
        Ok(arguments)
    }

    fn delegate_form(&mut self, keyword: &str) -> Result<Vec<Term>> {
        let name = self.name()?;
        let groups = self.groups();
        let mut arguments = if matches!(keyword, "delegate" | "dlgt") {
            let parameters = groups.into_iter().flat_map(|group| self.split_commas(group)).collect();
            self.each_group(parameters, Self::label)?
        } else {
            self.item_arguments(keyword, groups)?
        };
        arguments.insert(0, name);
        Ok(arguments)
    }

    /// `x[n] as T`
    fn struct_array(&mut self) -> Result<Vec<Term>> {
        let name = self.name()?;
        let count = self.enclosed(b'[').ok_or_else(|| self.expected("a count in brackets"))?;
        let count = self.whole_expression(count)?;
        if !self.eat_word("as") {
            return Err(self.expected("`as`"));
        }
        Ok(vec![name, self.name()?, count])
    }
}
