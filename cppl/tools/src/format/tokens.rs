//! Cuts a text into tokens, and marks on them what only the tree can tell.

use ppl_plugin_common::stack::deeper;
use ppl_syntax::source::strings::string_end;
use ppl_syntax::source::{Source, Span};
use ppl_syntax::{Analysis, INTERPOLATION, Statement, StatementKind, Step, Term, TermKind};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A word, a string or bare text, whatever is in it.
    Value,
    /// A keyword, a name, an operator or a bracket.
    Syntax,
    Comment,
}

#[derive(Clone, Copy, Default)]
pub struct Marks {
    pub is_binary_operator: bool,
    /// The name of a callee, of a function that is being defined, or before an index.
    pub is_head: bool,
    /// A statement starts here, and ends at this offset.
    pub statement_end: Option<u32>,
    /// That statement has no block in it.
    pub is_simple: bool,
    /// It has other statements beside it, or a block of its own.
    pub needs_line: bool,
}

pub struct Token<'a> {
    pub text: &'a str,
    pub start: usize,
    pub kind: Kind,
    /// The white space before it.
    pub gap: &'a str,
    /// The gap holds a line break.
    pub starts_line: bool,
    pub marks: Marks,
}

struct Survey<'a> {
    text: &'a str,
    /// What must stay as it is written.
    wholes: Vec<(Range<usize>, Kind)>,
    marks: Vec<Marks>,
    /// For each offset, the index of its marks. The first are blank.
    marks_at: Vec<u32>,
}

/// Each of `kept` becomes one token.
pub fn cut<'a>(source: &'a Source, analysis: &Analysis, kept: &[Span]) -> Vec<Token<'a>> {
    let text = source.text();
    let (marks, marks_at) = (vec![Marks::default()], vec![0; text.len() + 1]);
    let mut survey = Survey { text, wholes: Vec::new(), marks, marks_at };
    survey.block(&analysis.block);
    survey.wholes.extend(analysis.comments.iter().map(|comment| (comment.range(), Kind::Comment)));
    survey.wholes.extend(kept.iter().map(|span| (span.range(), Kind::Value)));
    survey.wholes.sort_by_key(|(range, _)| (range.start, std::cmp::Reverse(range.end)));

    let (mut tokens, mut wholes, mut at) =
        (Vec::with_capacity(text.len() / 3), survey.wholes.iter().peekable(), 0);
    loop {
        let start = text.len() - text[at..].trim_ascii_start().len();
        if start == text.len() {
            return tokens;
        }
        while wholes.next_if(|(range, _)| range.end <= start).is_some() {}
        let (end, kind) = match wholes.peek() {
            Some((range, kind)) if range.start <= start => {
                (start + text[start..range.end].trim_ascii_end().len(), *kind)
            }
            next => {
                let limit = next.map_or(text.len(), |(range, _)| range.start);
                let string =
                    text[start..].starts_with('"').then(|| string_end(text.as_bytes(), start)).flatten();
                string.map_or_else(
                    || (start + token_length(&text[start..limit]), Kind::Syntax),
                    |end| (end.at, Kind::Value),
                )
            }
        };
        let (marks, gap) = (survey.marks[survey.marks_at[start] as usize], &text[at..start]);
        let starts_line = gap.bytes().any(|byte| byte == b'\n');
        tokens.push(Token { text: &text[start..end], start, kind, gap, starts_line, marks });
        at = end;
    }
}

fn token_length(text: &str) -> usize {
    let is_mark = |byte: u8| byte.is_ascii_whitespace() || b"\"()[]{},;=<>!?:+-*/%^".contains(&byte);
    match *text.as_bytes() {
        [b'=' | b'!' | b'<' | b'>' | b'+' | b'-' | b'*' | b'/' | b'%', b'=', ..] | [b'?', b':', ..] => 2,
        [first @ (b'&' | b'|' | b'+' | b'-'), second, ..] if first == second => 2,
        _ => text.bytes().position(is_mark).unwrap_or(text.len()).max(1),
    }
}

impl Survey<'_> {
    fn mark(&mut self, span: Span) -> &mut Marks {
        let index = &mut self.marks_at[span.start as usize];
        if *index == 0 {
            *index = self.marks.len() as u32;
            self.marks.push(Marks::default());
        }
        &mut self.marks[*index as usize]
    }

    fn block(&mut self, block: &[Statement]) {
        for statement in block {
            // The syntax implies further statements, which start where the written one does.
            let marks = self.mark(statement.span);
            if marks.statement_end.is_none() {
                marks.is_simple = match &statement.kind {
                    StatementKind::If { condition, .. } => condition.span == statement.span,
                    kind => matches!(kind, StatementKind::Simple(_)),
                };
                marks.needs_line = block.len() > 1 || !marks.is_simple;
            }
            marks.statement_end = marks.statement_end.max(Some(statement.span.end));
            deeper(|| self.statement(statement));
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Function(function) => {
                self.mark(function.name.span).is_head = true;
                function
                    .parameters
                    .iter()
                    .filter_map(|it| it.default.as_ref())
                    .for_each(|default| self.term(default));
                self.block(&function.body);
            }
            StatementKind::Struct(definition) => self.block(&definition.body),
            StatementKind::Switch { sections, .. } => {
                sections
                    .iter()
                    .flat_map(|it| &it.labels)
                    .filter_map(|it| it.term())
                    .for_each(|label| self.term(label));
            }
            _ => {}
        }
        statement.terms().into_iter().for_each(|term| self.term(term));
        statement.blocks().into_iter().for_each(|block| self.block(block));
    }

    fn term(&mut self, term: &Term) {
        let (range, written) = (term.span.range(), &self.text[term.span.range()]);
        deeper(|| match &term.kind {
            // The syntax implies some words, such as the `true` of `!c`. Comments and line breaks are not in a word's text.
            TermKind::Word(word)
                if written == &**word
                    || (written.contains(['\n', '/'])
                        && written.as_bytes().first() == word.as_bytes().first()) =>
            {
                self.wholes.push((range, Kind::Value));
            }
            TermKind::Element { path, index, .. } => {
                self.path(path, range.start);
                self.term(index);
            }
            TermKind::Indexed { path, steps } => {
                self.path(path, range.start);
                steps.iter().filter_map(Step::index).for_each(|index| self.term(index));
            }
            TermKind::Call { head, .. } if &**head == INTERPOLATION => self.wholes.push((range, Kind::Value)),
            TermKind::Call { head, arguments } => {
                if !head.span.range().is_empty() {
                    let is_between = matches!(&arguments[..], [left, _] if left.span.end <= head.span.start);
                    let marks = self.mark(head.span);
                    (marks.is_binary_operator, marks.is_head) = (is_between, !is_between);
                }
                arguments.iter().for_each(|argument| self.term(argument));
            }
            _ => {}
        })
    }

    /// A path may hold blanks.
    fn path(&mut self, path: &str, start: usize) {
        if self.text[start..].starts_with(path) {
            self.wholes.push((start..start + path.len(), Kind::Value));
            self.mark(Span::new(start, start)).is_head = true;
        }
    }
}
