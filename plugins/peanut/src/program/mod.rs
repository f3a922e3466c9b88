//! A compiled program.
//!
//! A function's plain variables and temporaries are registers. Arrays and structs are flat runs of cells,
//! among the globals or on the task's own stack of cells, and code reaches them by address.

mod builtin;
mod instruction;
mod layout;

pub use builtin::Builtin;
pub use instruction::{Amount, Axis, Instruction, Operands, Register, Test};
pub use layout::{Element, Field, Layout, Struct, Type, ViewType, shape_text};

use crate::files::Span;
use crate::value::Value;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Program {
    /// The code of every function, in the order of `functions`.
    pub code: Vec<Instruction>,
    /// Where each instruction comes from.
    pub spans: Vec<Span>,
    pub functions: Vec<Function>,
    pub main: u32,
    pub main_takes_arguments: bool,
    pub globals: Layout,
    pub structs: Vec<Struct>,
    /// Literals, error messages and the names of library functions.
    pub constants: Vec<Value>,
    pub axes: Vec<Axis>,
    pub types: Vec<Type>,
    pub shape_checks: Vec<ShapeCheck>,
    pub switches: Vec<Switch>,
}

impl Program {
    /// The function that an instruction belongs to.
    pub fn function_at(&self, instruction: usize) -> &Function {
        &self.functions[self.functions.partition_point(|function| function.entry <= instruction) - 1]
    }
}

pub struct Function {
    /// With its namespaces and struct.
    pub name: String,
    pub entry: usize,
    pub registers: usize,
}

/// The sizes that an array parameter states.
pub struct ShapeCheck {
    pub function: u32,
    pub parameter: Span,
    pub sizes: Vec<Option<u32>>,
}

/// Where a `switch` jumps.
#[derive(Default)]
pub struct Switch {
    pub integers: BTreeMap<i64, u32>,
    pub strings: BTreeMap<String, u32>,
    pub default: Option<u32>,
}
