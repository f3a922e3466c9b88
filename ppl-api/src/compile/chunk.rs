use super::effects::CopyingPolicy;
use super::{ArgumentKind, Heat, Instruction, Operand, Site};
use crate::data::Value;
use crate::source::{Source, Span};
use crate::syntax::{self, Block};
use ppl_plugin_common::Location;
use ppl_plugin_common::memory::Charge;
use ppl_plugin_common::stack::deeper;
use std::ops::Range;
use std::rc::Rc;

/// Where a chunk's names live.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Global,
    Function,
    /// Those of the frame below, as for `eval`. Its own named registers never exist, so that each use
    /// is a search by name.
    Caller,
}

#[derive(Clone)]
pub enum Syntax {
    Block(Rc<Block>),
    Function(Rc<syntax::Function>),
    Struct(Rc<syntax::Struct>),
}

impl Syntax {
    pub fn body(&self) -> &Block {
        match self {
            Self::Block(block) => block,
            Self::Function(function) => &function.body,
            Self::Struct(definition) => &definition.body,
        }
    }
}

/// A variable of a loop or a `catch`, or a list argument, and the instructions that see it.
pub struct LoopScope {
    pub name: Value,
    pub register: Operand,
    pub body: Range<usize>,
    /// It is that of a counting loop, whose end is in the next register.
    pub counts: bool,
}

/// A `try`, by the instructions of its two blocks.
pub struct Handler {
    pub tried: Range<usize>,
    pub catching: Range<usize>,
    /// The register that takes the error's message.
    pub message: Operand,
}

/// The code of a file, a function, an `eval` or a struct's body.
///
/// Its registers are, in order: a stamp for each declared local, the parameters, `this` if it has one,
/// the declared locals, and temporaries.
pub struct Chunk {
    pub code: Box<[Instruction]>,
    pub scope: Scope,
    /// It is one input of a prompt.
    pub is_prompt: bool,
    pub first_parameter: Operand,
    pub parameters: usize,
    /// How many arguments a call must pass.
    pub required: usize,
    pub copying: CopyingPolicy,
    pub heat: Heat,
    /// The node or instance that the function was called through.
    pub this: Option<Operand>,
    pub first_local: Operand,
    pub first_temporary: Operand,
    pub registers: Operand,
    /// The name of each register from the first parameter to the last local.
    pub names: Vec<Value>,
    /// What each of those registers holds unless the call passes something, and then a [block](Chunk::BLOCK) of zeros.
    pub initial_values: Vec<Value>,
    pub loops: Vec<LoopScope>,
    /// The list arguments, each of which has a name until its statement ends.
    pub lists: Vec<LoopScope>,
    /// The first of the registers that keep each parameter's first value, if `getargname` is used.
    pub first_values: Option<Operand>,
    /// Innermost first.
    pub handlers: Vec<Handler>,
    /// Where the `failure` block starts.
    pub failure: Option<usize>,
    /// As `funcname` gives it.
    pub name: Value,
    pub syntax: Syntax,
    pub source: Rc<Source>,
    /// For each instruction, its own term and its statement.
    pub(super) spans: Vec<(Span, Span)>,
    pub(super) charge: Charge,
}

pub struct StructCode {
    pub name: Value,
    pub body: Rc<Chunk>,
    pub methods: Vec<Rc<Chunk>>,
}

impl StructCode {
    /// The calls of its body, if they only declare fields with literals. Every instance then starts alike.
    pub fn plain_declarations(&self) -> Option<Vec<&Site>> {
        let is_literal = |operand: Operand| operand >= self.body.first_temporary;
        let is_plain = |site: &Site| {
            let words = match &*site.head.as_text() {
                "var" | "const" | "array" | "storage" | "createnode" => 1,
                "insertstruct" | "createstruct" => 2,
                _ => return false,
            };
            site.arguments.iter().enumerate().all(|(position, argument)| match &argument.kind {
                ArgumentKind::Given(_) => position > 0 && &*site.head.as_text() != "createnode",
                ArgumentKind::Computed(temporary) => position > 0 && is_literal(*temporary),
                ArgumentKind::Name(path) => position < words && path.segments.is_empty(),
                ArgumentKind::Element { array, index } => {
                    position == 0 && array.segments.is_empty() && is_literal(*index)
                }
                _ => false,
            })
        };
        let loads_and_calls = self.body.code.iter().map(|instruction| match instruction {
            Instruction::Load { to, .. } if is_literal(*to) => Some(None),
            Instruction::ReturnNothing => Some(None),
            Instruction::Call { site } if is_plain(site) => Some(Some(&**site)),
            _ => None,
        });
        Some(loads_and_calls.collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
    }
}

impl Chunk {
    /// The fast loop fills this many registers at a time, so as many slots must exist beyond a frame.
    pub const BLOCK: usize = 4;

    pub fn function(&self) -> Option<&syntax::Function> {
        if let Syntax::Function(function) = &self.syntax { Some(function) } else { None }
    }

    /// `None` for a temporary.
    pub fn register_name(&self, register: Operand) -> Option<&Value> {
        self.names.get(usize::try_from(register - self.first_parameter).ok()?)
    }

    pub fn register_named(&self, name: &Value) -> Option<Operand> {
        self.names
            .iter()
            .position(|known| known.same_text(name))
            .map(|at| self.first_parameter + at as Operand)
    }

    /// The register that holds a declared local's stamp.
    pub fn stamp_register(&self, local: Operand) -> Option<Operand> {
        (self.first_local..self.first_temporary).contains(&local).then(|| local - self.first_local)
    }

    /// The loops that an instruction is in, innermost first.
    pub fn loops_at(&self, instruction: usize) -> impl Iterator<Item = &LoopScope> {
        self.loops.iter().filter(move |scope| scope.body.contains(&instruction))
    }

    pub fn statement_span(&self, instruction: usize) -> Span {
        self.spans[instruction].1
    }

    /// The failing term, unless that stands on a later line than its statement starts.
    pub fn location(&self, instruction: usize, whole_statement: bool) -> Location {
        let (term, statement) = self.spans[instruction];
        let (term, statement) = (self.source.location(term), self.source.location(statement));
        if term.line == statement.line && !whole_statement { term } else { statement }
    }
}

impl Drop for Chunk {
    fn drop(&mut self) {
        let code = std::mem::take(&mut self.code);
        deeper(|| drop(code));
    }
}
