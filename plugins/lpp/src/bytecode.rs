//! Compiled functions.
//!
//! A frame's registers are its parameters, then its variables, then temporaries. An instruction that reads a
//! temporary takes the value out of it, so that no leftover holder forces a copy later.

use crate::names::{ModuleId, NameId};
use crate::syntax::Span;
use crate::value::{Binary, Text, Type, Unary, Value};
use ppl_plugin_sdk::language::Source;
use ppl_plugin_sdk::memory::Charge;
use ppl_plugin_sdk::stack;
use std::mem;
use std::rc::Rc;

pub type Register = u16;
/// An index into a function's code.
pub type Address = u32;
/// How many blocks enclose a statement. Only the top level of a file is at 0.
pub type Depth = u32;

/// A function, the top level of a file, or the text of an `eval`.
pub struct Function {
    pub code: Vec<Op>,
    /// One for each instruction.
    pub sites: Vec<Site>,
    pub constants: Vec<Value>,
    /// Inner ones come first.
    pub handlers: Vec<Handler>,
    pub parameters: Register,
    /// How many arguments a call must pass.
    pub required: Register,
    /// Whether the register after the parameters receives `arguments`.
    pub takes_arguments: bool,
    pub first_temporary: Register,
    pub registers: Register,
    pub is_top_level: bool,
    pub module: ModuleId,
    pub source: Rc<Source>,
    pub name: String,
    /// The function's text as a value.
    pub signature: String,
    /// The variables in registers, for suggestions.
    pub variables: Vec<NameId>,
    pub _charge: Charge,
}

impl Drop for Function {
    fn drop(&mut self) {
        stack::deeper(|| drop(mem::take(&mut self.constants)));
    }
}

/// What an instruction needs only off the fast path.
pub struct Site {
    pub span: Span,
    /// What it reads, changes or calls. For an operator, where the left operand came from, if that is known.
    pub place: Option<Box<Place>>,
}

/// A `try` block.
pub struct Handler {
    pub code: std::ops::Range<Address>,
    pub target: Address,
    /// Receives the thrown value. It and all later temporaries are dead.
    pub caught: Register,
    pub first_dead_variable: Register,
    pub depth: Depth,
}

/// A variable or value, and the keys that lead into it.
#[derive(Clone)]
pub struct Place {
    pub root: Root,
    pub keys: Vec<Key>,
}

#[derive(Clone, Copy)]
pub enum Root {
    Variable { register: Register, is_const: bool },
    Name(NameId),
    Temporary(Register),
    This,
}

#[derive(Clone)]
pub enum Key {
    Constant(Value),
    Register(Register),
}

/// Where the fast form of an instruction finds the root of its place.
#[derive(Clone, Copy)]
pub enum Variable {
    Register(Register),
    Name(NameId),
}

/// A comparison and whether to jump if it holds or fails, as the orderings on which to jump.
#[derive(Clone, Copy)]
pub struct Test(u8);

impl Test {
    const LESS: u8 = 1;
    const EQUAL: u8 = 2;
    const GREATER: u8 = 4;
    const UNORDERED: u8 = 8;
    /// Turns every ordering round, and records that in a fifth bit.
    const NEGATION: u8 = 0b11111;
    const ORDERINGS: [(Binary, u8); 6] = [
        (Binary::Less, Self::LESS),
        (Binary::LessOrEqual, Self::LESS | Self::EQUAL),
        (Binary::Greater, Self::GREATER),
        (Binary::GreaterOrEqual, Self::GREATER | Self::EQUAL),
        (Binary::Equal, Self::EQUAL),
        (Binary::Unequal, Self::LESS | Self::GREATER | Self::UNORDERED),
    ];

    pub const UNLESS_EQUAL: Self = Self(Self::EQUAL ^ Self::NEGATION);

    /// `None` if the operator is no comparison.
    pub fn new(operator: Binary, when: bool) -> Option<Self> {
        let &(_, orderings) = Self::ORDERINGS.iter().find(|known| known.0 == operator)?;
        Some(Self(if when { orderings } else { orderings ^ Self::NEGATION }))
    }

    /// What [`Test::new`] was given.
    pub fn parts(self) -> (Binary, bool) {
        let when = self.0 < 2 * Self::UNORDERED;
        let orderings = if when { self.0 } else { self.0 ^ Self::NEGATION };
        (
            Self::ORDERINGS.iter().find(|known| known.1 == orderings).map_or(Binary::Equal, |known| known.0),
            when,
        )
    }

    #[inline(always)]
    pub fn jumps(self, a: f64, b: f64) -> bool {
        let ordering = if a < b {
            Self::LESS
        } else if a > b {
            Self::GREATER
        } else if a == b {
            Self::EQUAL
        } else {
            Self::UNORDERED
        };
        self.0 & ordering != 0
    }
}

/// An instruction. `to` receives the result, and a `K` marks a form whose right operand is the number `k`.
#[derive(Clone, Copy)]
#[repr(u8)]
#[rustfmt::skip]
pub enum Op {
    Copy { to: Register, from: Register },
    Move { to: Register, from: Register },
    Number { to: Register, k: f64 },
    Constant { to: Register, index: u32 },
    Release { first: Register, count: Register },
    NewArray { to: Register, capacity: u32 },
    Append { array: Register, from: Register },
    NewObject { to: Register },
    Insert { object: Register, from: Register, key: u32 },

    GetName { to: Register, name: NameId },
    /// Declares the name at `depth` if it is unknown.
    SetName { from: Register, name: NameId, depth: Depth },
    Declare { is_const: bool, from: Register, name: NameId, depth: Depth },
    /// Declares a name that may hide another: a parameter, `arguments` or `what`.
    Bind { is_const: bool, from: Register, name: NameId, depth: Depth },
    /// Fails if declaring the name would be a second declaration.
    RequireFree { name: NameId },
    /// Ends the named variables of this depth and deeper.
    Unbind { depth: Depth },

    Add { to: Register, a: Register, b: Register },
    Subtract { to: Register, a: Register, b: Register },
    Multiply { to: Register, a: Register, b: Register },
    Binary { operator: Binary, to: Register, a: Register, b: Register },
    AddK { to: Register, a: Register, k: f64 },
    SubtractK { to: Register, a: Register, k: f64 },
    MultiplyK { to: Register, a: Register, k: f64 },
    RemainderK { to: Register, a: Register, k: i32 },
    BinaryK { operator: Binary, to: Register, a: Register, k: f64 },
    Unary { operator: Unary, to: Register, from: Register },

    Jump { target: Address },
    Branch { when: bool, on: Register, target: Address },
    Compare { test: Test, a: Register, b: Register, target: Address },
    CompareK { test: Test, a: Register, target: Address, k: f64 },
    /// Adds 1 to `a`. For numbers it also does the next instruction, the test of a loop.
    Count { test: Test, a: Register, b: Register, target: Address },
    CountK { test: Test, a: Register, target: Address, k: f64 },
    SkipDefault { parameter: Register, target: Address },

    // These work on the place of their site.
    Load { to: Register },
    LoadElement { to: Register, index: Register, array: Variable },
    LoadLength { to: Register, of: Variable },
    Store { from: Register },
    StoreElement { from: Register, index: Register, array: Variable },
    Update { operator: Binary, from: Register },
    UpdateName { operator: Binary, from: Register, name: NameId },
    /// If the place and `copy` both hold strings, empties the place so that the copy can grow in place.
    Vacate { copy: Register },
    /// Adds 1 to `count` if there was something to delete.
    Delete { count: Register },
    Call { to: Register, first: Register, count: Register },
    CallVariable { to: Register, first: Register, count: Register, callee: Variable },
    /// A call of the member `push` with one argument.
    Push { to: Register, from: Register, array: Variable },

    /// The function is in the register before `first`.
    New { to: Register, first: Register, count: Register },
    /// The first argument is the name.
    Ext { to: Register, first: Register, count: Register },
    Eval { to: Register, from: Register, depth: Depth },
    Import { to: Register, from: Register },
    Export { from: Register, name: NameId },
    IsNew { to: Register },
    TypeOf { to: Register, from: Register },
    Char { to: Register, from: Register },
    Convert { into: Type, to: Register, from: Register },
    Return { from: Register },
    /// A `return` in an `eval`, which also leaves the function around it.
    ReturnThroughEval { from: Register },
    Throw { from: Register },
    /// A breach of the rules of scope that was seen when compiling, but may be caught.
    Refuse { breach: Breach, name: NameId },
}

const _: () = assert!(size_of::<Op>() == 16);

#[derive(Clone, Copy)]
pub enum Breach {
    SecondDeclaration,
    AssignmentToConst,
}

impl Op {
    pub fn target_mut(&mut self) -> Option<&mut Address> {
        match self {
            Self::Jump { target }
            | Self::Branch { target, .. }
            | Self::Compare { target, .. }
            | Self::CompareK { target, .. }
            | Self::SkipDefault { target, .. } => Some(target),
            _ => None,
        }
    }
}

impl Key {
    pub fn as_text(&self) -> Option<&Text> {
        if let Self::Constant(Value::Text(text)) = self { Some(text) } else { None }
    }
}
