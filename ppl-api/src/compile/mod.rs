//! The syntax tree as register bytecode.

mod builder;
mod calls;
mod chunk;
mod effects;
mod expressions;
mod heat;
mod instruction;
mod operator;
mod places;
mod scan;
mod site;
mod specialize;
mod statements;
#[cfg(any(debug_assertions, fuzzing, test))]
mod verify;

pub use chunk::{Chunk, Handler, Scope, StructCode, Syntax};
pub use effects::Copying;
pub use heat::Heat;
pub use instruction::{Instruction, Operand};
pub use operator::Operator;
pub use site::{
    Argument, ArgumentKind, Callee, CalleeCache, Condition, Delegate, Delegates, Passed, Passing, Path,
    Segment, Shortcut, Site, Usage,
};

use crate::data::Slots;
use crate::source::{Result, Source};
use crate::syntax::{self, StatementKind};
use std::rc::Rc;

/// What a text is compiled for.
#[derive(Clone, Copy)]
pub struct Options {
    /// [`Scope::Global`] or [`Scope::Caller`].
    pub scope: Scope,
    /// Each statement's value is printed.
    pub is_prompt: bool,
    /// All statements but the definitions of functions are left out.
    pub functions_only: bool,
    /// The text is one expression, not statements.
    pub is_expression: bool,
}

impl Options {
    pub const TOP_LEVEL: Self = Self::in_scope(Scope::Global);

    pub const fn in_scope(scope: Scope) -> Self {
        Self { scope, is_prompt: false, functions_only: false, is_expression: false }
    }
}

/// What outlives one compilation.
pub struct Context<'a> {
    pub slots: &'a mut Slots,
    /// Counts the declarations that stand in loops.
    pub makers: &'a mut u32,
}

/// Parses and compiles a whole text. The chunk gives the value of its last statement.
pub fn compile(source: Source, options: Options, context: &mut Context) -> Result<Rc<Chunk>> {
    let mut block =
        if options.is_expression { syntax::parse_expression(&source) } else { syntax::parse(&source) }?;
    block.retain(|statement| !options.functions_only || matches!(statement.kind, StatementKind::Function(_)));
    builder::Builder::build(context, &Rc::new(source), Syntax::Block(Rc::new(block)), options)
}
