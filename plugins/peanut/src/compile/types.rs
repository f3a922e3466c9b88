//! The types of variables, structs and parameters.

use super::constants::Scope;
use super::names::{Table, declare};
use super::symbols::{Function, Symbols};
use crate::files::Span;
use crate::program::{Element, Field, Layout, Struct, Type, ViewType};
use crate::syntax::tree::{Expression, Name, Path, Variable};
use crate::value::Value;
use ppl_plugin_sdk::Result;
use ppl_plugin_sdk::language::MAX_NESTING;
use ppl_plugin_sdk::text::shown;
use std::rc::Rc;

pub type Signature = Vec<Parameter>;

pub struct Parameter {
    pub span: Span,
    pub kind: ViewType,
    pub sizes: Vec<Option<u32>>,
    pub by_reference: bool,
}

impl Parameter {
    /// Whether the argument itself is passed. For any other parameter a view is.
    pub fn is_plain_value(&self) -> bool {
        self.kind == ViewType::PLAIN && !self.by_reference
    }

    /// Whether the view shows a copy that the caller makes and frees.
    pub fn takes_copy(&self) -> bool {
        self.kind != ViewType::PLAIN && !self.by_reference
    }
}

impl Symbols<'_> {
    pub fn structure(&self, number: u32) -> Result<&Struct> {
        let entry = &self.structs[number as usize];
        entry.get(self.files, || self.descend(entry.name.span, || self.define_struct(number)))
    }

    fn define_struct(&self, number: u32) -> Result<Struct> {
        let entry = &self.structs[number as usize];
        let mut field_numbers = Table::new();
        for (number, field) in entry.syntax.fields.iter().enumerate() {
            declare(self.files, &mut field_numbers, &field.name, number)?;
        }
        let layout = self.layout(entry.syntax.fields.iter().map(|field| (entry.space, field)))?;
        let (mut depth, mut has_initialisers) = (1, false);
        for field in &layout.fields {
            has_initialisers |= field.initial.is_some();
            if let Element::Struct(inner) = field.kind.element {
                let inner = self.structure(inner)?;
                has_initialisers |= inner.has_initialisers;
                depth = depth.max(inner.depth + 1);
            }
        }
        if depth > MAX_NESTING {
            let message = format!("structs are nested more than {MAX_NESTING} levels deep");
            return Err(self.files.error(entry.name.span, message));
        }
        Ok(Struct { name: self.struct_name(number), layout, field_numbers, has_initialisers, depth })
    }

    /// Lays out variables, each given with its namespace.
    pub fn layout<'v>(&self, variables: impl Iterator<Item = (usize, &'v Variable)>) -> Result<Layout> {
        let mut layout = Layout::default();
        for (space, variable) in variables {
            let (scope, Name { text, span }) = (Scope::global(space), &variable.name);
            let kind = self.type_of(variable, scope)?;
            if variable.initialiser.is_some() && !kind.is_plain() {
                return Err(self
                    .files
                    .error(*span, format!("the struct {} cannot have an initialiser", shown(text))));
            }
            let initial =
                variable.initialiser.as_ref().map(|value| self.evaluate(value, scope)).transpose()?;
            let offset = layout.cells;
            layout.cells = offset.saturating_add(kind.cells());
            layout.fields.push(Field { name: Rc::clone(text), span: *span, offset, kind, initial });
        }
        Ok(layout)
    }

    pub fn type_of(&self, variable: &Variable, scope: Scope) -> Result<Type> {
        let element = self.element(variable.structure.as_ref(), scope)?;
        let element_cells = match element {
            Element::Value => 1,
            Element::Struct(number) => self.structure(number)?.cells(),
        };
        let sizes = variable.sizes.iter().map(|size| self.size(&variable.name, size, scope));
        Ok(Type { element, element_cells, sizes: sizes.collect::<Result<_>>()? })
    }

    pub fn signature(&self, function: &Function) -> Result<Signature> {
        let scope = Scope::global(function.space);
        let mut signature = Signature::new();
        for parameter in &function.syntax.parameters {
            let element = self.element(parameter.structure.as_ref(), scope)?;
            let size = |size| self.size(&parameter.name, size, scope);
            let sizes = parameter.sizes.iter().map(|stated| stated.as_ref().map(size).transpose());
            signature.push(Parameter {
                span: parameter.name.span,
                kind: ViewType { element, rank: parameter.sizes.len() as u8 },
                sizes: sizes.collect::<Result<_>>()?,
                by_reference: parameter.by_reference,
            });
        }
        Ok(signature)
    }

    /// A type, for messages.
    pub fn describe(&self, kind: ViewType) -> String {
        let structure = match kind.element {
            Element::Value => None,
            Element::Struct(number) => Some(shown(&format!("struct {}", self.struct_name(number)))),
        };
        let plural = if kind.rank == 1 { "" } else { "s" };
        match (kind.rank, structure) {
            (0, None) => "a single value".to_owned(),
            (0, Some(structure)) => format!("a {structure}"),
            (rank, None) => format!("an array with {rank} dimension{plural}"),
            (rank, Some(structure)) => format!("an array of {structure} with {rank} dimension{plural}"),
        }
    }

    fn element(&self, structure: Option<&Path>, scope: Scope) -> Result<Element> {
        structure.map_or(Ok(Element::Value), |path| {
            self.names.find(scope.space, path, "struct", |space| &space.structs, []).map(Element::Struct)
        })
    }

    fn size(&self, array: &Name, size: &Expression, scope: Scope) -> Result<u32> {
        match self.evaluate(size, scope)? {
            Value::Integer(count @ 1..) => Ok(count.try_into().unwrap_or(u32::MAX)),
            _ => {
                let message = format!("the size of {} must be an integer of at least 1", shown(&array.text));
                Err(self.files.error(size.span, message))
            }
        }
    }
}
