//! Namespaces, and finding what a name stands for.

use crate::files::Files;
use crate::program::Builtin;
use crate::syntax::tree::{Name, Path};
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result};
use std::collections::HashMap;
use std::iter::successors;
use std::rc::Rc;

/// The global namespace.
pub const ROOT: usize = 0;

pub type Table<T> = HashMap<Rc<str>, T>;

#[derive(Clone, Copy)]
pub enum Datum {
    Constant(usize),
    Global(usize),
}

#[derive(Clone, Copy)]
pub enum Callee {
    User(u32),
    Builtin(Builtin),
}

/// Its four tables are separate sets of names.
#[derive(Default)]
pub struct Namespace {
    name: Rc<str>,
    parent: Option<usize>,
    pub is_library: bool,
    pub data: Table<Datum>,
    pub functions: Table<Callee>,
    pub structs: Table<u32>,
    namespaces: Table<usize>,
}

pub struct Names<'a> {
    files: &'a Files,
    pub spaces: Vec<Namespace>,
}

impl<'a> Names<'a> {
    pub fn new(files: &'a Files) -> Self {
        let builtins = Builtin::TABLE.map(|(builtin, name, _)| (name.into(), Callee::Builtin(builtin)));
        Self { files, spaces: vec![Namespace { functions: builtins.into(), ..Namespace::default() }] }
    }

    /// The namespace of this name in `parent`, made if it is new.
    pub fn open(&mut self, parent: usize, name: &str) -> usize {
        let new = self.spaces.len();
        let space = *self.spaces[parent].namespaces.entry(name.into()).or_insert(new);
        if space == new {
            self.spaces.push(Namespace { name: name.into(), parent: Some(parent), ..Namespace::default() });
        }
        space
    }

    pub fn parent(&self, space: usize) -> usize {
        self.spaces[space].parent.unwrap_or(ROOT)
    }

    /// `A::B::name`
    pub fn qualified(&self, space: usize, name: &str) -> String {
        let outer = self.outwards(space).filter(|space| space.parent.is_some()).map(|space| &*space.name);
        let mut parts: Vec<&str> = [name].into_iter().chain(outer).collect();
        parts.reverse();
        parts.join("::")
    }

    /// The namespace that a path names before its last part, if it names one.
    pub fn written_space(&self, from: usize, path: &Path) -> Result<Option<usize>> {
        let mut written = path.from_root.then_some(ROOT);
        for name in &path.namespaces {
            written = Some(self.search(from, written, name, "namespace", |space| &space.namespaces, [])?);
        }
        Ok(written)
    }

    /// What a path, written in the namespace `from`, stands for in one kind of table. `what` and `nearby`
    /// are for the error: the kind of thing, and more names to suggest.
    pub fn find<'n, T: Copy + 'n>(
        &'n self,
        from: usize,
        path: &Path,
        what: &str,
        table: fn(&Namespace) -> &Table<T>,
        nearby: impl IntoIterator<Item = &'n Rc<str>>,
    ) -> Result<T> {
        let written = self.written_space(from, path)?;
        let nearby = nearby.into_iter().filter(|_| written.is_none());
        self.search(from, written, &path.name, what, table, nearby)
    }

    fn search<'n, T: Copy + 'n>(
        &'n self,
        from: usize,
        written: Option<usize>,
        name: &Name,
        what: &str,
        table: fn(&Namespace) -> &Table<T>,
        nearby: impl IntoIterator<Item = &'n Rc<str>>,
    ) -> Result<T> {
        let reach = if written.is_some() { 1 } else { usize::MAX };
        let tables = || self.outwards(written.unwrap_or(from)).take(reach).map(table);
        tables().find_map(|table| table.get(&name.text).copied()).ok_or_else(|| {
            let full = self.qualified(written.unwrap_or(ROOT), &name.text);
            let known = tables().flat_map(Table::keys).chain(nearby);
            unknown(self.files, name, format!("there is no {what} {}", shown(&full)), known)
        })
    }

    fn outwards(&self, space: usize) -> impl Iterator<Item = &Namespace> {
        successors(Some(&self.spaces[space]), |space| Some(&self.spaces[space.parent?]))
    }
}

/// An error at a name that is not among `known`.
pub fn unknown<'a>(
    files: &Files,
    name: &Name,
    message: String,
    known: impl Iterator<Item = &'a Rc<str>>,
) -> Error {
    files.error(name.span, message).with_suggestion(&name.text, known.map(|known| &**known))
}

/// Adds a name that must be new.
pub fn declare<T>(files: &Files, table: &mut Table<T>, name: &Name, meaning: T) -> Result<()> {
    match table.insert(Rc::clone(&name.text), meaning) {
        None => Ok(()),
        Some(_) => Err(files.error(name.span, format!("{} is already declared", shown(&name.text)))),
    }
}
