//! The records that the analysis is made of.

use super::{Facts, FileId, Site};
use crate::Item;
use foldhash::HashMap;
use ppl_syntax::source::Span;
use std::rc::Rc;

pub type SymbolId = usize;
pub type ScopeId = usize;
pub type PlaceId = usize;

pub const GLOBAL: ScopeId = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Variable,
    Constant,
    Parameter,
    Array,
    /// A storage, node or instance, or a name that is declared in several ways.
    Data,
    Function,
    Struct,
}

/// What is known of the struct that data belongs to.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub enum Shape {
    #[default]
    Unknown,
    Instance(SymbolId),
    /// A node of numbered instances.
    Instances(SymbolId),
}

pub struct Symbol {
    pub name: String,
    pub kind: Kind,
    pub shape: Shape,
    /// The name in its first declaration.
    pub site: Site,
    /// That declaration.
    pub whole: Span,
    /// The function, struct or node that it is in.
    pub parent: Option<SymbolId>,
    /// The fields and methods of a struct, or what is declared below a node.
    pub members: HashMap<String, SymbolId>,
    /// The scope of each definition of a function.
    pub definitions: Vec<ScopeId>,
    /// A parameter that its function may change.
    pub is_changed: bool,
}

#[derive(Default)]
pub struct Scope {
    pub function: Option<SymbolId>,
    pub site: Option<Site>,
    /// For a method, its struct.
    pub owner: Option<SymbolId>,
    pub parameters: Vec<SymbolId>,
    pub required: usize,
    /// As in `area(width, height = width)`.
    pub signature: String,
    pub names: HashMap<String, SymbolId>,
    /// Those of `for`, `foreach` and `catch` in order of place, each with where it can be seen.
    pub block_variables: HashMap<String, Vec<(Site, SymbolId)>>,
    /// Unseen code or a data file may create any name in it.
    pub is_open: bool,
    pub changes_this: bool,
}

/// What a place is wanted as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A word that names nothing is text.
    Value,
    /// The same where even strict code lets it pass.
    ValueOrName,
    /// The same in a list, where words are mostly meant as text.
    Item,
    /// A number or a boolean, so a word that names nothing is an error.
    Operand,
    /// The index of this place: an operand if that is an array.
    IndexOf(PlaceId),
    /// A name or a keyword, which need not exist.
    Name,
    Assigned,
    Declared(Kind, Shape),
    /// A library or command fills it, and creates it if it must.
    Filled,
    Method,
}

/// A path, perhaps with indexes, where it is written.
pub struct Place {
    pub site: Site,
    pub scope: ScopeId,
    /// The names in it, and `None` for each index.
    pub segments: Vec<Option<Span>>,
    pub role: Role,
    pub found: Found,
    /// The variable that it starts from. `None` also for `this`.
    pub root: Option<SymbolId>,
    pub is_this: bool,
    /// The variable of a `foreach` that visits it.
    pub visitor: Option<SymbolId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub enum Found {
    /// It leads into data of which nothing is known.
    #[default]
    Perhaps,
    /// The symbol is `None` for one of several instances, and for `this`.
    Entry(Option<SymbolId>, Shape),
    /// Its first name stands for nothing.
    Nothing(Span),
    NoMember(SymbolId, Span),
}

pub enum Callee {
    Script(SymbolId),
    Declared(Rc<Item>),
    /// It is whatever this place leads to.
    Method(PlaceId),
    /// The library of this name lacks it.
    NotIn(String),
    Missing,
    Unknown,
}

pub struct Call {
    /// The callee's name or, where that is only implied, the whole call.
    pub head: Site,
    pub scope: ScopeId,
    pub callee: Callee,
    pub arguments: Vec<Argument>,
    /// It stands at the top level, outside any loop, so only what is above it has run.
    pub is_in_sequence: bool,
}

pub struct Argument {
    pub span: Span,
    pub place: Option<PlaceId>,
    pub is_changed: bool,
}

impl Facts {
    pub fn add_symbol(
        &mut self,
        name: &str,
        kind: Kind,
        site: Site,
        whole: Span,
        parent: Option<SymbolId>,
    ) -> SymbolId {
        self.symbols.push(Symbol {
            name: name.to_owned(),
            kind,
            shape: Shape::Unknown,
            site,
            whole,
            parent,
            members: HashMap::default(),
            definitions: Vec::new(),
            is_changed: false,
        });
        self.symbols.len() - 1
    }

    /// The script's function that a call runs, if that is known.
    pub fn function_of(&self, call: &Call) -> Option<SymbolId> {
        match call.callee {
            Callee::Script(function) => Some(function),
            Callee::Method(place) => match self.places[place].found {
                Found::Entry(member, _) => member.filter(|&it| self.symbols[it].kind == Kind::Function),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn definitions(&self, function: SymbolId) -> impl Iterator<Item = &Scope> {
        self.symbols[function].definitions.iter().map(|&scope| &self.scopes[scope])
    }

    /// The variable that a name means at an offset.
    pub fn variable(&self, name: &str, scope: ScopeId, file: FileId, at: u32) -> Option<SymbolId> {
        let own = &self.scopes[scope];
        let of_block = own.block_variables.get(name).and_then(|all| {
            let before = &all[..all.partition_point(|(seen, _)| (seen.file, seen.span.start) <= (file, at))];
            before.iter().rev().find(|(seen, _)| seen.file == file && at <= seen.span.end)
        });
        let global = || self.scopes[GLOBAL].names.get(name).copied();
        // Until a local is declared, its name means the global.
        let local = || {
            let local = *own.names.get(name)?;
            global().filter(|_| at < self.symbols[local].site.span.start).or(Some(local))
        };
        of_block.map(|&(_, symbol)| symbol).or_else(local).or_else(global)
    }

    /// Some may be hidden by others of the same name.
    pub fn variables(&self, scope: ScopeId, file: FileId, at: u32) -> impl Iterator<Item = SymbolId> {
        let own = &self.scopes[scope];
        let of_blocks =
            own.block_variables.keys().filter_map(move |name| self.variable(name, scope, file, at));
        let globals = self.scopes[GLOBAL].names.values().filter(move |_| scope != GLOBAL);
        of_blocks.chain(own.names.values().chain(globals).copied())
    }

    /// The innermost function around an offset.
    pub fn scope_around(&self, file: FileId, at: u32) -> ScopeId {
        let is_around = |scope: &Scope| {
            scope.site.is_some_and(|it| it.file == file && it.span.start <= at && at <= it.span.end)
        };
        self.scopes.iter().rposition(is_around).unwrap_or(GLOBAL)
    }

    /// Whether something unseen may have made a variable of this name.
    pub fn may_exist(&self, name: &str, scope: ScopeId) -> bool {
        self.scopes[scope].is_open || self.scopes[GLOBAL].is_open || self.supplied.contains(name)
    }
}
