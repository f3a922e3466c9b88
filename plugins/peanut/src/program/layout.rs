//! How arrays and structs lie in cells.
//!
//! Counts of cells stop at `u32::MAX`. Data that large is never allocated, so code that holds a cut count
//! never runs.

use crate::files::Span;
use crate::value::Value;
use std::collections::HashMap;
use std::rc::Rc;

/// What an array is made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Element {
    Value,
    Struct(u32),
}

/// The type of a declared variable or field. One with no sizes is not an array.
#[derive(Clone)]
pub struct Type {
    pub element: Element,
    pub element_cells: u32,
    pub sizes: Vec<u32>,
}

impl Type {
    pub fn is_plain(&self) -> bool {
        self.element == Element::Value && self.sizes.is_empty()
    }

    pub fn cells(&self) -> u32 {
        self.cells_from(0)
    }

    /// How many cells lie between neighbours in a dimension.
    pub fn stride(&self, dimension: usize) -> u32 {
        self.cells_from(dimension + 1)
    }

    fn cells_from(&self, dimension: usize) -> u32 {
        self.sizes[dimension..].iter().fold(self.element_cells, |cells, &size| cells.saturating_mul(size))
    }
}

/// What is known of a view before running. A view stands for an array, a part of one or a struct, and
/// takes consecutive registers: an address, then a size and a stride for each dimension.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ViewType {
    pub element: Element,
    pub rank: u8,
}

impl ViewType {
    pub const PLAIN: Self = Self { element: Element::Value, rank: 0 };

    pub fn registers(self) -> u32 {
        1 + 2 * u32::from(self.rank)
    }
}

pub struct Field {
    pub name: Rc<str>,
    pub span: Span,
    pub offset: u32,
    pub kind: Type,
    pub initial: Option<Value>,
}

/// Variables that lie one after another: a struct's fields, or the globals.
#[derive(Default)]
pub struct Layout {
    pub fields: Vec<Field>,
    pub cells: u32,
}

pub struct Struct {
    /// With its namespaces.
    pub name: String,
    pub layout: Layout,
    pub field_numbers: HashMap<Rc<str>, usize>,
    /// Whether a field, at any depth, starts as something other than 0.
    pub has_initialisers: bool,
    /// How many structs deep it is.
    pub depth: usize,
}

impl Struct {
    /// An empty struct takes a cell too, so that memory bounds the length of every array.
    pub fn cells(&self) -> u32 {
        self.layout.cells.max(1)
    }

    pub fn field(&self, name: &str) -> Option<&Field> {
        self.field_numbers.get(name).map(|&number| &self.layout.fields[number])
    }
}

/// Sizes as a declaration writes them: `[2][]`.
pub fn shape_text(sizes: impl IntoIterator<Item = Option<usize>>) -> String {
    sizes.into_iter().map(|size| size.map_or("[]".to_owned(), |size| format!("[{size}]"))).collect()
}
