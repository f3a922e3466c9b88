//! Infix expressions, and the items between commas.

use super::cursor::Parser;
use super::term::takes_bare_place;
use super::words::{OPERATOR_WORDS, is_path, is_writer, operator_at};
use super::{LIST, Name, Term, TermKind};
use crate::source::{Result, Span};
use ppl_plugin_common::text::parse_bool;
use std::ops::Range;

const POWER: u8 = 10;

/// How many operators may follow one another without brackets. Each makes the tree one level deeper.
const MAX_CHAIN: usize = 20_000;

/// A negation in an item that would otherwise be bare text, and is still that unless it negates something.
pub enum Doubt {
    /// `!word`, and the word.
    Word(Span, Box<str>),
    /// `!a[i]`, and the path before its index.
    Element(Box<str>),
    /// `!5`
    Text,
}

fn level(operator: &str) -> Option<u8> {
    Some(match operator {
        "||" => 2,
        "xor" => 3,
        "&&" => 4,
        "==" | "!=" => 5,
        "<" | "<=" | ">" | ">=" => 6,
        "+" | "-" => 7,
        "*" | "/" | "%" => 8,
        "^" => POWER,
        _ => return None,
    })
}

impl Parser<'_> {
    pub fn whole_expression(&mut self, range: Range<usize>) -> Result<Term> {
        self.within(range, |parser| {
            let term = parser.expression()?;
            if parser.peek() == Some(b'=') {
                return Err(parser.expected("an operator").with_help("`==` compares two values"));
            }
            parser.expect_end().map(|()| term)
        })
    }

    pub fn expression(&mut self) -> Result<Term> {
        let start = self.start();
        let condition = self.binary(0)?;
        if !self.eat("?") {
            return Ok(condition);
        }
        let chosen = self.nested(Self::expression)?;
        self.expect(":")?;
        let other = self.nested(Self::expression)?;
        Ok(self.call(start, "?:", vec![condition, chosen, other]))
    }

    /// Operands joined by operators that bind tighter than `floor`.
    fn binary(&mut self, floor: u8) -> Result<Term> {
        let start = self.start();
        let mut left = self.unary(floor)?;
        self.check_postfix(left.as_word())?;
        for _ in 0..=MAX_CHAIN {
            let Some((operator, level, length)) = self.binary_operator().filter(|found| found.1 > floor)
            else {
                return Ok(left);
            };
            let head = Name { text: operator.into(), span: Span::new(self.at, self.at + length) };
            self.at += length;
            let right = ppl_plugin_common::stack::deeper(|| self.binary(level))?;
            left = Term::call(self.span_from(start), head, vec![left, right]);
        }
        let message = format!("the expression has more than {MAX_CHAIN} operators in a row");
        Err(self.past_limit(self.span_from(start), message))
    }

    /// The next operator, its level and the length of its spelling.
    fn binary_operator(&mut self) -> Option<(&'static str, u8, usize)> {
        if let Some(symbol) = operator_at(self.rest()) {
            // `5--2` subtracts a negative number.
            let symbol = if matches!(symbol, "--" | "++") { &symbol[..1] } else { symbol };
            return Some((symbol, level(symbol)?, symbol.len()));
        }
        let word = self.peek_word();
        let (_, symbol) = OPERATOR_WORDS.into_iter().find(|(known, _)| *known == word)?;
        let start = self.at;
        self.word();
        let has_operand = !self.peek_word().is_empty() || matches!(self.peek(), Some(b'"' | b'(' | b'-'));
        self.at = start;
        has_operand.then_some((symbol, level(symbol)?, word.len()))
    }

    fn unary(&mut self, floor: u8) -> Result<Term> {
        self.count_term()?;
        let start = self.start();
        if self.rest().starts_with('!') && !self.rest().starts_with("!=") {
            return self.negation(start);
        }
        let Some(operator) = operator_at(self.rest()).filter(|_| self.peek_word().is_empty()) else {
            return self.operand();
        };
        self.at += operator.len();
        let after = self.at;
        let groups = self.groups();
        if groups.len() >= 2 {
            let operands = self.each_group(groups, Self::item)?;
            return Ok(self.call(start, operator, operands));
        }
        self.at = after;
        if matches!(operator, "++" | "--") && (groups.len() == 1 || is_path(self.peek_word())) {
            let place = self.operand()?;
            return Ok(self.call(start, operator, vec![place]));
        }
        self.at = start;
        if !self.eat("-") {
            return Err(self.expected("a value"));
        }
        let operand = self.nested(|parser| parser.binary(floor.max(POWER - 1)))?;
        let zero = Term::word(Span::new(start, start + 1), "0");
        Ok(self.call(start, "-", vec![zero, operand]))
    }

    /// `!c` is `c ? false : true`.
    fn negation(&mut self, start: usize) -> Result<Term> {
        self.at += 1;
        let operand = self.nested(|parser| parser.unary(POWER))?;
        let span = self.span_from(start);
        if self.may_be_loose {
            self.doubts.push(match (operand.as_word(), operand.path()) {
                (Some(word), _) if is_path(word) => Doubt::Word(span, word.into()),
                (None, Some(path)) => Doubt::Element(path.into()),
                _ => Doubt::Text,
            });
        }
        Ok(self.call(start, "?:", vec![operand, Term::word(span, "false"), Term::word(span, "true")]))
    }

    /// A loose item with negations in it: the expression if the first negates something, and else the text.
    fn unless_text(&mut self, expression: Term, doubt: Doubt, range: Range<usize>) -> Result<Term> {
        let (text, span) = (self.label(range)?, expression.span);
        let word = |word: &str| Term::word(span, word);
        let is_meant = match doubt {
            Doubt::Text => return Ok(text),
            Doubt::Word(_, name) if parse_bool(&name).is_some() => return Ok(expression),
            Doubt::Word(own, name) if own == span => {
                let is = |boolean| self.call_at(span, "==", vec![word(&name), word(boolean)]);
                self.call_at(span, "||", vec![is("true"), is("false")])
            }
            Doubt::Word(_, path) | Doubt::Element(path) => {
                self.call_at(span, "isexist", vec![word(path.split('.').next().unwrap_or_default())])
            }
        };
        Ok(self.call_at(span, "?:", vec![is_meant, expression, text]))
    }

    fn operand(&mut self) -> Result<Term> {
        let start = self.start();
        if self.at_interpolation() {
            return self.interpolation();
        }
        if let Some(string) = self.string() {
            return Ok(string);
        }
        if let Some(inside) = self.enclosed(b'(') {
            return self.whole_expression(inside);
        }
        let first = self.word();
        if first.is_empty() {
            return Err(self.expected("a value"));
        }
        let mut end = self.at;
        if is_path(first) && self.peek() == Some(b'(') {
            let groups = self.groups();
            let arguments = self.item_arguments(first, groups)?;
            return Ok(self.call(start, first, arguments));
        }
        // `get` is too common a word to be taken from bare text.
        if first != "get" && takes_bare_place(first) && self.one_name_follows(end) {
            let place = self.nested(Self::operand)?;
            return Ok(self.call(start, first, vec![place]));
        }
        while self.continues_words(end) {
            self.word();
            end = self.at;
        }
        let words = self.bare_text(start..end);
        let may_have_index = is_path(first) && (words.len() == first.len() || first.contains('.'));
        let pieces = if may_have_index { self.pieces_after_path() } else { Vec::new() };
        let span = if pieces.is_empty() { Span::new(start, end) } else { self.span_from(start) };
        self.place_of(span, &words, &pieces, Self::whole_expression)
    }

    fn one_name_follows(&mut self, last_end: usize) -> bool {
        let follows =
            self.continues_words(last_end) && is_path(self.word()) && !self.continues_words(self.at);
        self.at = last_end;
        follows
    }

    /// Whether another word of the same bare word comes: on the same line, and not as an operator.
    fn continues_words(&mut self, last_end: usize) -> bool {
        !self.peek_word().is_empty()
            && !self.text(last_end..self.at).contains('\n')
            && self.binary_operator().is_none()
    }

    /// An expression, a list, loose text or nothing.
    pub fn item(&mut self, range: Range<usize>) -> Result<Term> {
        let range = self.trimmed(range);
        let span = Span::new(range.start, range.end);
        if range.is_empty() {
            return self.count_term().map(|()| Term::new(span, TermKind::Omitted));
        }
        if let Some(inside) = self.list_inside(range.clone()) {
            let items = self.within(inside.clone(), |parser| parser.list_items(inside))?;
            return Ok(self.call_at(span, LIST, items));
        }
        let is_loose = self.is_loose(&range);
        let outer = std::mem::replace(&mut self.may_be_loose, is_loose);
        let earlier = self.doubts.len();
        let parsed = self.whole_expression(range.clone());
        self.may_be_loose = outer;
        let doubt = self.doubts.drain(earlier..).next().filter(|_| is_loose);
        match (parsed, doubt) {
            (Ok(expression), Some(doubt)) => self.unless_text(expression, doubt, range),
            (Err(error), _) if is_loose && !error.is_limit() => self.label(range),
            (parsed, _) => parsed,
        }
    }

    fn is_loose(&self, range: &Range<usize>) -> bool {
        !self.text(range.clone()).contains(['"', '(', ')', '\n'])
    }

    /// The inside of the braces, if `range` is all one list.
    fn list_inside(&mut self, range: Range<usize>) -> Option<Range<usize>> {
        self.within(range, |parser| Ok(parser.enclosed(b'{').filter(|_| parser.at_end()))).ok()?
    }

    /// The items between braces, where a last comma adds nothing.
    pub fn list_items(&mut self, range: Range<usize>) -> Result<Vec<Term>> {
        let ends_in_comma = self.text(range.clone()).trim_ascii_end().ends_with(',');
        let mut items = self.items(range)?;
        items.pop_if(|_| ends_in_comma);
        Ok(items)
    }

    /// Between commas, nothing is the empty text.
    pub fn items(&mut self, range: Range<usize>) -> Result<Vec<Term>> {
        if self.is_blank(&range) {
            return Ok(Vec::new());
        }
        let filled = |item: Term| if item.is_omitted() { Term::empty_text(item.span) } else { item };
        self.split_commas(range).into_iter().map(|item| self.item(item).map(filled)).collect()
    }

    /// The arguments of a call that takes infix: one group of items, or one item a group.
    pub fn item_arguments(&mut self, head: &str, groups: Vec<Range<usize>>) -> Result<Vec<Term>> {
        let mut arguments = match &groups[..] {
            _ if head == "shell" => self.each_group(groups, Self::term)?,
            [only] => self.items(only.clone())?,
            _ => self.each_argument(head, groups, Self::item)?,
        };
        // Here `{0}` is a format, not a list.
        let takes_format =
            is_writer(head) || matches!(head, "String.Format" | "Console.Write" | "Console.Error");
        if let Some(format) = arguments.first_mut().filter(|_| takes_format) {
            let range = format.span.range();
            if self.is_loose(&range) && format.as_call().is_some_and(|(head, _)| head == LIST) {
                *format = self.label(range)?;
            }
        }
        Ok(arguments)
    }

    /// The arguments of a call that stands as a statement, where only a comma turns infix on.
    pub fn statement_arguments(&mut self, head: &str, groups: Vec<Range<usize>>) -> Result<Vec<Term>> {
        let takes_items = self.is_scr()
            && match (head, &groups[..]) {
                ("write#" | "writeline" | "exit", _) => true,
                ("shell" | "eval" | "delegate", _) => false,
                ("write", [only]) => self.starts_with(only, '"') && self.has_comma(only.clone()),
                (_, [only]) => self.has_comma(only.clone()) || self.list_inside(only.clone()).is_some(),
                _ => false,
            };
        if takes_items { self.item_arguments(head, groups) } else { self.group_arguments(head, groups) }
    }

    fn has_comma(&self, range: Range<usize>) -> bool {
        self.find_outside(range, |byte| byte == b',').is_some()
    }
}
