//! The tree as ppl text that parses back to the same tree.

use super::term::takes_bare_place;
use crate::source::strings::{escape, string_end};
use crate::source::{Notation, Source, Span};
use crate::*;
use ppl_plugin_common::stack::deeper;
use std::fmt::Write;

/// Deeper blocks are not indented further, so that the text stays in proportion to the tree.
const MOST_INDENTS: usize = 40;

/// One top-level statement a line, each ended by `;`. It fails at a broken statement, and at bare text that ppl
/// has no way to spell.
pub fn print_block(block: &[Statement]) -> Result<String, Span> {
    let mut printer = Printer::default();
    for statement in block {
        printer.entries(statement, "", ";");
    }
    printer.misspelt.map_or_else(|| Ok(printer.out.trim_start().to_owned() + "\n"), Err)
}

pub fn print_statement(statement: &Statement) -> String {
    let mut printer = Printer::default();
    printer.statement(statement);
    printer.out + ";"
}

pub fn print_term(term: &Term) -> String {
    let mut printer = Printer::default();
    printer.term(term);
    printer.out
}

#[derive(Default)]
struct Printer {
    out: String,
    indent: usize,
    misspelt: Option<Span>,
}

impl Printer {
    fn text(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn line(&mut self, text: &str) {
        self.out.push('\n');
        self.out.extend(std::iter::repeat_n("  ", self.indent.min(MOST_INDENTS)));
        self.text(text);
    }

    fn parenthesized(&mut self, inside: impl FnOnce(&mut Self)) {
        self.line("(");
        self.indent += 1;
        deeper(|| inside(self));
        self.indent -= 1;
        self.line(")");
    }

    fn block(&mut self, block: &[Statement]) {
        self.parenthesized(|printer| block.iter().for_each(|statement| printer.entries(statement, "(", ")")));
    }

    /// A statement between `open` and `close`. Its list arguments become named arrays around it, as the
    /// original's translator has them, wherever that cannot change the order of evaluation.
    fn entries(&mut self, statement: &Statement, open: &str, close: &str) {
        let lists = plain_lists(statement);
        for (number, items) in lists.iter().enumerate() {
            self.line(&format!("{open}array ({LIST}{number})"));
            items.iter().for_each(|item| self.group(item));
            self.text(close);
        }
        self.line(open);
        match &statement.kind {
            StatementKind::Simple(term) if !lists.is_empty() => self.call_with_named_lists(term),
            _ => self.statement(statement),
        }
        self.text(close);
        (0..lists.len()).for_each(|number| self.line(&format!("{open}del {LIST}{number}{close}")));
    }

    fn call_with_named_lists(&mut self, call: &Term) {
        let (head, arguments) = call.as_call().unwrap_or_default();
        let _ = write!(self.out, "{head} ");
        let mut numbers = 0..;
        for argument in arguments {
            match list_items(argument) {
                Some(_) => _ = write!(self.out, "({LIST}{})", numbers.next().unwrap_or(0)),
                None => self.group(argument),
            }
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Simple(term) => self.simple(term),
            StatementKind::If { condition, then, otherwise } => {
                self.conditional(condition, then, otherwise.as_deref())
            }
            StatementKind::Switch { value, sections } => {
                self.text("switch ");
                self.group(value);
                self.parenthesized(|printer| sections.iter().for_each(|section| printer.section(section)));
            }
            StatementKind::Loop { range, body } => {
                let _ = write!(self.out, "loop ({})", range.as_ref().map_or("", |range| &range.variable));
                if let Some(range) = range {
                    self.group(&range.begin);
                    self.group(&range.end);
                    self.group(range.step.as_ref().unwrap_or(&Term::word(statement.span, "1")));
                }
                self.do_block(body);
            }
            StatementKind::ForEach { items, body } => {
                self.text("foreach ");
                items.key.iter().chain([&items.value]).for_each(|name| _ = write!(self.out, "({name})"));
                self.group(&items.data);
                self.do_block(body);
            }
            StatementKind::Try { body, message, handler } => {
                self.text("try");
                self.do_block(body);
                self.line("(catch ");
                message.iter().for_each(|name| _ = write!(self.out, "({name})"));
                self.do_block(handler);
                self.text(")");
            }
            StatementKind::Broken(_) => _ = self.misspelt.get_or_insert(statement.span),
            StatementKind::Function(function) => self.function(function),
            StatementKind::Finally(body) => self.headed("finally", body, ""),
            StatementKind::Failure(body) => self.headed("failure", body, ""),
            StatementKind::Struct(definition) => {
                self.headed(&format!("definestruct ({}", definition.name), &definition.body, ")");
            }
        }
    }

    fn do_block(&mut self, body: &[Statement]) {
        self.line("");
        self.headed("(do", body, ")");
    }

    fn headed(&mut self, head: &str, body: &[Statement], tail: &str) {
        self.text(head);
        self.block(body);
        self.text(tail);
    }

    fn simple(&mut self, term: &Term) {
        match term.as_call() {
            // `exit` and `exit()` differ at a prompt.
            Some(("exit", [])) if term.is_bare_call() => self.text("exit"),
            // `calc` would read its argument as infix.
            Some(("calc", [value])) if !matches!(value.kind, TermKind::String(_)) => {
                self.text("write ");
                self.group(value);
            }
            _ => self.term(term),
        }
    }

    fn conditional(&mut self, condition: &Term, then: &[Statement], otherwise: Option<&[Statement]>) {
        self.text("if ");
        self.group(condition);
        let Some(otherwise) = otherwise else { return self.block(then) };
        self.parenthesized(|printer| {
            // In a block of its own, an `if` that ends `then` cannot take the `else`.
            printer.block(then);
            printer.line("");
            printer.headed("(else", otherwise, ")");
        });
    }

    fn section(&mut self, section: &Section) {
        self.line("");
        for label in &section.labels {
            match label.term().map(|label| (label, label.as_word())) {
                None => self.text("(default)"),
                Some((label, Some(word))) if !reads_back_as_label(word) => {
                    self.text("(");
                    self.quoted(word, label.span);
                    self.text(")");
                }
                Some((_, Some(word))) => _ = write!(self.out, "({word})"),
                Some((string, None)) => self.group(string),
            }
        }
        self.block(&section.body);
    }

    fn function(&mut self, function: &Function) {
        let _ = match &function.owner {
            Some(owner) => write!(self.out, "functionstruct ({} ({owner})", function.name),
            None if function.parameters.is_empty() => write!(self.out, "function ({} ()", function.name),
            None => write!(self.out, "function ({} ", function.name),
        };
        for parameter in &function.parameters {
            let kind = match &parameter.kind {
                ParameterKind::Untyped => String::new(),
                ParameterKind::Struct { name, is_array } => {
                    format!("struct {}{name}:", if *is_array { "array " } else { "" })
                }
                plain => format!("{}:", plain.family()),
            };
            let _ = write!(self.out, "({kind}{}", parameter.name);
            parameter.default.iter().for_each(|default| self.enclosed('[', default, ']'));
            self.text(")");
        }
        self.headed("", &function.body, ")");
    }

    fn group(&mut self, term: &Term) {
        self.enclosed('(', term, ')');
    }

    fn enclosed(&mut self, open: char, term: &Term, close: char) {
        self.out.push(open);
        deeper(|| self.term(term));
        self.out.push(close);
    }

    /// Not every text has a string: before a `)`, an escaped quote may end it.
    fn quoted(&mut self, word: &str, span: Span) {
        let string = format!("\"{}\"", escape(word));
        if string_end(string.as_bytes(), 0).is_none_or(|end| end.at < string.len()) {
            self.misspelt.get_or_insert(span);
        }
        self.text(&string);
    }

    fn term(&mut self, term: &Term) {
        match &term.kind {
            TermKind::Omitted => {}
            TermKind::String(spelling) => _ = write!(self.out, "\"{spelling}\""),
            // Loose text that would read as something else.
            TermKind::Word(word) if !reads_back(word) => self.quoted(word, term.span),
            TermKind::Word(word) => self.text(word),
            TermKind::Element { path, index, part } => {
                self.text(path);
                self.enclosed('[', index, ']');
                self.text(part.suffix());
            }
            TermKind::Indexed { path, steps } => {
                self.text(path);
                for step in steps {
                    match step {
                        Step::Index(index) => self.enclosed('[', index, ']'),
                        Step::Field(field) => _ = write!(self.out, ".{field}"),
                    }
                }
            }
            TermKind::Call { head, arguments } if &**head == INTERPOLATION => {
                self.text("$");
                arguments.iter().take(1).for_each(|spelling| self.term(spelling));
            }
            TermKind::Call { head, arguments } => {
                let _ = write!(self.out, "{head} {}", if arguments.is_empty() { "()" } else { "" });
                arguments.iter().for_each(|argument| self.group(argument));
            }
        }
    }
}

/// Whether ppl takes a bare word for that same word, and not for a call, an element or several statements.
fn reads_back(word: &str) -> bool {
    let first = word.split_ascii_whitespace().next().unwrap_or_default();
    if !word.contains([';', '(', ')', '[', ']', '"']) && !takes_bare_place(first) {
        return true;
    }
    let block = parse(&Source::new("", &*format!("write ({word});"), Notation::Ppl)).unwrap_or_default();
    let [Statement { kind: StatementKind::Simple(term), .. }] = &block[..] else { return false };
    matches!(term.as_call(), Some((_, [only])) if only.as_word() == Some(word)) && has_closed_strings(word)
}

fn reads_back_as_label(word: &str) -> bool {
    !word.is_empty() && word != "default" && !word.starts_with('(') && has_closed_strings(word)
}

/// Whether each string in a bare word ends inside it, whatever else a translation puts on its line.
fn has_closed_strings(word: &str) -> bool {
    let (text, mut at) = (format!("{word})"), 0);
    while let Some(open) = text[at..].find('"') {
        match string_end(text.as_bytes(), at + open) {
            Some(end) if !end.depends_on_line => at = end.at,
            _ => return false,
        }
    }
    true
}

fn list_items(term: &Term) -> Option<&[Term]> {
    term.as_call().filter(|(head, _)| *head == LIST).map(|(_, items)| items)
}

/// The items of each list argument of a statement in which nothing else is called.
fn plain_lists(statement: &Statement) -> Vec<&[Term]> {
    let StatementKind::Simple(term) = &statement.kind else { return Vec::new() };
    let (head, arguments) = term.as_call().unwrap_or_default();
    let is_plain = |argument: &Term| {
        list_items(argument).map_or(!argument.has_effects, |items| items.iter().all(|item| !item.has_effects))
    };
    let is_safe = !words::is_reserved(head) && arguments.iter().all(is_plain);
    arguments.iter().filter(|_| is_safe).filter_map(list_items).collect()
}
