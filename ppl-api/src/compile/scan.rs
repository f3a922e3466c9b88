//! What must be known of a body before its first instruction.

use crate::syntax::words::starts_as_name;
use crate::syntax::{Block, LIST, Statement, StatementKind, Step, Term, TermKind};
use indexmap::IndexSet;
use ppl_plugin_common::stack::deeper;

#[derive(Default)]
pub struct Scan<'a> {
    /// The names that need a register. Too many is harmless: one that does not exist is looked up.
    pub names: IndexSet<&'a str, foldhash::fast::RandomState>,
    pub finally: Option<&'a Block>,
    pub failure: Option<&'a Block>,
    pub asks_for_argument_names: bool,
    /// Collect each name that is mentioned, not only the declared ones.
    pub every_name: bool,
}

impl<'a> Scan<'a> {
    pub fn block(&mut self, block: &'a Block) {
        block.iter().for_each(|statement| deeper(|| self.statement(statement)));
    }

    fn statement(&mut self, statement: &'a Statement) {
        statement.terms().into_iter().for_each(|term| self.term(term));
        match &statement.kind {
            StatementKind::Finally(body) => self.finally = Some(body),
            StatementKind::Failure(body) => self.failure = Some(body),
            _ => {}
        }
        statement.blocks().into_iter().for_each(|block| self.block(block));
    }

    pub fn term(&mut self, term: &'a Term) {
        match &term.kind {
            TermKind::Word(path) => self.mention(path),
            TermKind::Element { path, index, .. } => {
                self.mention(path);
                deeper(|| self.term(index));
            }
            TermKind::Indexed { path, steps } => {
                self.mention(path);
                for step in steps {
                    match step {
                        Step::Index(index) => deeper(|| self.term(index)),
                        Step::Field(field) => self.mention(field),
                    }
                }
            }
            TermKind::Call { head, arguments } => {
                if let Some((receiver, _)) = head.rsplit_once('.') {
                    self.mention(receiver);
                }
                self.asks_for_argument_names |= matches!(&**head, "getargname" | "eval");
                let declared = match &**head {
                    "var" | "const" => &arguments[..],
                    "array" | "storage" | "createnode" | "createstruct" => {
                        arguments.get(..1).unwrap_or_default()
                    }
                    "copynode" => arguments.get(1..2).unwrap_or_default(),
                    _ => &[],
                };
                self.names.extend(declared.iter().filter_map(Term::path).filter(|path| !path.contains('.')));
                arguments.iter().for_each(|argument| deeper(|| self.term(argument)));
            }
            TermKind::Omitted | TermKind::String(_) => {}
        }
    }

    fn mention(&mut self, path: &'a str) {
        if self.every_name {
            let (root, rest) = path.split_once('.').unwrap_or((path, ""));
            self.names.extend(Some(root).filter(|_| !path.starts_with(|first: char| first.is_ascii_digit())));
            self.names.extend(rest.split('.').filter(|segment| starts_as_name(segment)));
        }
    }
}

pub fn count_lists(term: &Term) -> usize {
    match &term.kind {
        // A list is a call, and so has effects.
        _ if !term.has_effects => 0,
        TermKind::Element { index, .. } => deeper(|| count_lists(index)),
        TermKind::Indexed { steps, .. } => {
            deeper(|| steps.iter().filter_map(Step::index).map(count_lists).sum())
        }
        TermKind::Call { head, arguments } => {
            usize::from(&**head == LIST) + deeper(|| arguments.iter().map(count_lists).sum::<usize>())
        }
        _ => 0,
    }
}
