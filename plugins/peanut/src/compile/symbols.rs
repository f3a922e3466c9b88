//! Everything that a program declares outside its functions.

use super::names::{Callee, Datum, Names, ROOT, Table, declare};
use super::types::Signature;
use crate::files::Files;
use crate::program::{Layout, Struct};
use crate::syntax::tree::{self, Declaration, Expression, Name, Tree, Variable};
use crate::value::Value;
use ppl_plugin_sdk::stack::deeper;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Host, Result};
use std::cell::{Cell, OnceCell};

/// A declaration that is worked out when it is first needed, since it may need later ones.
pub struct Pending<'a, Syntax, T> {
    pub name: &'a Name,
    pub space: usize,
    pub syntax: &'a Syntax,
    pub definition: OnceCell<T>,
    started: Cell<bool>,
}

impl<'a, Syntax, T> Pending<'a, Syntax, T> {
    fn new(name: &'a Name, space: usize, syntax: &'a Syntax) -> Self {
        Self { name, space, syntax, definition: OnceCell::new(), started: Cell::new(false) }
    }

    pub fn get(&self, files: &Files, define: impl FnOnce() -> Result<T>) -> Result<&T> {
        if let Some(definition) = self.definition.get() {
            return Ok(definition);
        }
        if self.started.replace(true) {
            let message = format!("{} is defined in terms of itself", shown(&self.name.text));
            return Err(files.error(self.name.span, message));
        }
        let definition = deeper(define)?;
        Ok(self.definition.get_or_init(|| definition))
    }
}

pub struct Function<'a> {
    pub syntax: &'a tree::Function,
    pub space: usize,
    /// The struct that it is a member of.
    pub owner: Option<u32>,
}

pub struct Symbols<'a> {
    pub host: &'a Host<'a>,
    pub files: &'a Files,
    pub names: Names<'a>,
    pub constants: Vec<Pending<'a, Expression, Value>>,
    pub structs: Vec<Pending<'a, tree::Struct, Struct>>,
    /// The functions of each struct.
    pub members: Vec<Table<u32>>,
    pub functions: Vec<Function<'a>>,
    /// The parameters of each function.
    pub signatures: Vec<Signature>,
    globals: Vec<(usize, &'a Variable)>,
    pub global_layout: Layout,
    /// How deep the definitions being worked out have led.
    pub depth: Cell<usize>,
}

impl<'a> Symbols<'a> {
    /// Enters every name.
    pub fn declare(host: &'a Host<'a>, files: &'a Files, tree: &'a Tree) -> Result<Self> {
        let mut symbols = Self {
            host,
            files,
            names: Names::new(files),
            constants: Vec::new(),
            structs: Vec::new(),
            members: Vec::new(),
            functions: Vec::new(),
            signatures: Vec::new(),
            globals: Vec::new(),
            global_layout: Layout::default(),
            depth: Cell::new(0),
        };
        for library in &tree.libraries {
            let space = symbols.names.open(ROOT, library);
            symbols.names.spaces[space].is_library = true;
        }
        tree.declarations.iter().try_fold(ROOT, |space, declaration| symbols.enter(space, declaration))?;
        Ok(symbols)
    }

    /// Gives the namespace of the next declaration.
    fn enter(&mut self, space: usize, declaration: &'a Declaration) -> Result<usize> {
        let (files, tables) = (self.files, &mut self.names.spaces[space]);
        match declaration {
            Declaration::OpenNamespace(name) => return Ok(self.names.open(space, &name.text)),
            Declaration::CloseNamespace => return Ok(self.names.parent(space)),
            Declaration::Constant(name, value) => {
                declare(files, &mut tables.data, name, Datum::Constant(self.constants.len()))?;
                self.constants.push(Pending::new(name, space, value));
            }
            Declaration::Variable(variable) => {
                declare(files, &mut tables.data, &variable.name, Datum::Global(self.globals.len()))?;
                self.globals.push((space, variable));
            }
            Declaration::Function(syntax) => {
                if let Some(Callee::Builtin(builtin)) = tables.functions.get(&syntax.name.text) {
                    let message = format!("`{}` is already a built-in function", builtin.name());
                    return Err(files.error(syntax.name.span, message));
                }
                declare(
                    files,
                    &mut tables.functions,
                    &syntax.name,
                    Callee::User(self.functions.len() as u32),
                )?;
                self.functions.push(Function { syntax, space, owner: None });
            }
            Declaration::Struct(structure) => {
                let number = self.structs.len() as u32;
                declare(files, &mut tables.structs, &structure.name, number)?;
                let mut members = Table::new();
                for syntax in &structure.functions {
                    declare(files, &mut members, &syntax.name, self.functions.len() as u32)?;
                    self.functions.push(Function { syntax, space, owner: Some(number) });
                }
                self.members.push(members);
                self.structs.push(Pending::new(&structure.name, space, structure));
            }
        }
        Ok(space)
    }

    /// Works out the constants, the structs, the globals and the parameters.
    pub fn define(&mut self) -> Result<()> {
        (0..self.constants.len()).try_for_each(|number| self.constant(number).map(drop))?;
        (0..self.structs.len() as u32).try_for_each(|number| self.structure(number).map(drop))?;
        self.global_layout = self.layout(self.globals.iter().copied())?;
        self.signatures =
            self.functions.iter().map(|function| self.signature(function)).collect::<Result<_>>()?;
        Ok(())
    }

    pub fn struct_name(&self, number: u32) -> String {
        let entry = &self.structs[number as usize];
        self.names.qualified(entry.space, &entry.name.text)
    }

    /// With its namespaces and struct.
    pub fn function_name(&self, number: usize) -> String {
        let Function { syntax, space, owner } = self.functions[number];
        match owner {
            Some(owner) => format!("{}::{}", self.struct_name(owner), syntax.name.text),
            None => self.names.qualified(space, &syntax.name.text),
        }
    }
}
