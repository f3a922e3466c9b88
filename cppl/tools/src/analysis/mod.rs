//! A script with the files that it reads in: its symbols, each place where a name is used, and each call.
//!
//! [`definitions`] finds the files, functions and structs. [`uses`] then lists the data, places and calls, since what an
//! argument means depends on its callee. [`resolve`] ties places to symbols, and [`changes`] works out which arguments
//! a call may change.

mod arguments;
mod changes;
mod definitions;
mod resolve;
mod symbols;
mod uses;

pub(crate) use symbols::*;

use crate::catalog::{Catalog, Library};
use foldhash::{HashMap, HashSet};
use ppl_syntax::source::{Source, Span};
use std::rc::Rc;

pub type FileId = usize;

pub struct File {
    pub source: Source,
    pub(crate) syntax: ppl_syntax::Analysis,
    pub(crate) is_strict: bool,
}

/// A piece of one of the program's files.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Site {
    pub file: FileId,
    pub span: Span,
}

pub struct Program {
    /// The script itself comes first.
    pub files: Vec<File>,
    pub(crate) facts: Facts,
}

#[derive(Default)]
pub(crate) struct Facts {
    pub symbols: Vec<Symbol>,
    /// The first is Global, and each definition of a function has one.
    pub scopes: Vec<Scope>,
    /// By full name, such as `f` or `N.f`.
    pub functions: HashMap<String, SymbolId>,
    pub structs: HashMap<String, SymbolId>,
    /// `None` for a user's library whose functions are unknown.
    pub libraries: HashMap<String, Option<Rc<Library>>>,
    pub places: Vec<Place>,
    pub calls: Vec<Call>,
    /// Each name that is written, with what it stands for. Declarations are among them.
    pub references: Vec<(Site, SymbolId)>,
    /// Fields and methods of data whose struct is not known.
    pub loose_members: Vec<Site>,
    /// Bare text, other than a name or a number, where a value is wanted.
    pub texts: Vec<(Site, ScopeId)>,
    /// Numbers that are written beside `==` or `!=`.
    pub compared: Vec<Site>,
    pub missing_structs: Vec<Site>,
    /// Names that may come from somewhere that is not seen.
    pub supplied: HashSet<String>,
    /// Unseen code may define any function or struct.
    pub has_unseen_code: bool,
    /// The script only defines things, so a host or another script runs it, and may supply any name.
    pub is_for_others: bool,
    /// It uses `sumdata string`.
    pub adds_texts: bool,
    /// The scope of each function's definition, by its file and where it starts.
    scope_at: HashMap<(FileId, u32), ScopeId>,
}

impl Program {
    pub fn of(source: Source, catalog: &Catalog) -> Self {
        let mut facts = Facts { scopes: vec![Scope::default()], ..Facts::default() };
        let files = definitions::gather(source, catalog, &mut facts);
        uses::gather(&files, catalog, &mut facts);
        resolve::all(&files, &mut facts);
        changes::infer(&mut facts);
        Self { files, facts }
    }

    pub fn text(&self, site: Site) -> &str {
        text(&self.files, site)
    }
}

fn text(files: &[File], site: Site) -> &str {
    &files[site.file].source.text()[site.span.range()]
}

/// Whether a text holds `%1%`, `$1$` or their kin, which stand for anything.
pub(crate) fn has_placeholder(text: &str) -> bool {
    text.match_indices(['%', '$']).any(|(at, mark)| {
        let after = text[at + 1..].trim_start_matches(|digit: char| digit.is_ascii_digit());
        after.len() < text.len() - at - 1 && after.starts_with(mark)
    })
}

/// What follows `lint:` in a comment, as its first word and the others.
pub(crate) fn directive(comment: &str) -> Option<(&str, impl Iterator<Item = &str>)> {
    let rest =
        comment.trim_start_matches(['/', '*', ' ', '\t']).strip_prefix("lint:")?.trim_end_matches("*/");
    // A reason may follow in brackets or after a dash.
    let rest = rest.split('(').next()?.split(" - ").next()?;
    let mut words = rest.split([' ', '\t', '\n', ',']).filter(|word| !word.is_empty());
    Some((words.next()?, words))
}
