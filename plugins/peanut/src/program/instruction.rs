//! The bytecode.

use super::{Builtin, ViewType};
use crate::files::Span;
use crate::operators::{Binary, Unary};

/// Counted from the start of the running function's frame.
pub type Register = u32;

/// `Right` is a register, or an `i32` that is the operand itself.
#[derive(Clone, Copy)]
pub struct Operands<Right> {
    pub to: Register,
    pub left: Register,
    pub right: Right,
}

/// A number such as `constant` or `function` is an index into that table of the program.
#[derive(Clone, Copy)]
pub enum Instruction {
    Move {
        to: Register,
        from: Register,
    },
    Integer {
        to: Register,
        value: i64,
    },
    Constant {
        to: Register,
        constant: u32,
    },
    GetGlobal {
        to: Register,
        global: u32,
    },
    SetGlobal {
        global: u32,
        from: Register,
    },
    Load {
        to: Register,
        address: Register,
        offset: u32,
    },
    Store {
        address: Register,
        offset: u32,
        from: Register,
    },
    /// Applies an operator to a cell where it is, so that `+=` can append to a string.
    Update {
        operator: Binary,
        address: Register,
        offset: u32,
        from: Register,
    },
    AddressOf {
        to: Register,
        register: Register,
    },
    /// Checks an index and gives the address that it leads to.
    Index {
        to: Register,
        index: Register,
        axis: u32,
    },
    /// Turns the two ends of a range, in consecutive registers, into an address and a size.
    Range {
        ends: Register,
        axis: u32,
    },

    Unary {
        operator: Unary,
        to: Register,
        from: Register,
    },
    Binary(Binary, Operands<Register>),
    BinaryInteger(Binary, Operands<i32>),
    // The commonest operators save a second dispatch.
    Add(Operands<Register>),
    Subtract(Operands<Register>),
    Multiply(Operands<Register>),
    AddInteger(Operands<i32>),
    SubtractInteger(Operands<i32>),
    MultiplyInteger(Operands<i32>),
    RemainderInteger(Operands<i32>),

    Jump {
        target: u32,
    },
    Branch {
        test: Test,
        left: Register,
        right: Register,
        target: u32,
    },
    BranchInteger {
        test: Test,
        left: Register,
        right: i32,
        target: u32,
    },
    /// Adds 1. On integers it also does the work of the branch that follows, whose fields it repeats.
    Count {
        test: Test,
        counter: Register,
        limit: Register,
        target: u32,
    },
    CountInteger {
        test: Test,
        counter: Register,
        limit: i32,
        target: u32,
    },
    /// Goes on to the next instruction if no label fits.
    Switch {
        value: Register,
        switch: u32,
    },

    /// The arguments start at `first`, where the callee's frame begins and its result is left.
    Call {
        function: u32,
        first: Register,
    },
    Return {
        from: Register,
    },
    Builtin {
        builtin: Builtin,
        first: Register,
        count: u32,
    },
    CallLibrary {
        name: u32,
        first: Register,
        count: u32,
    },
    Exit,
    Fail {
        message: u32,
    },

    /// Notes the height of the task's stack of cells.
    Mark {
        to: Register,
    },
    /// Frees the cells above a mark.
    Release {
        mark: Register,
    },
    /// Makes a local array or struct and gives its address.
    Allocate {
        to: Register,
        kind: u32,
    },
    /// Copies what a view shows onto the stack of cells, and points the view at the copy.
    Duplicate {
        view: Register,
        kind: ViewType,
    },
    /// Assigns to the first of two consecutive views from the second.
    Copy {
        views: Register,
        kind: ViewType,
    },
    CheckShape {
        view: Register,
        check: u32,
    },
    /// Replaces a view by the string that it prints as.
    Render {
        view: Register,
        kind: ViewType,
        hexadecimal: bool,
    },
}

impl Instruction {
    pub fn target_mut(&mut self) -> Option<&mut u32> {
        match self {
            Self::Jump { target } | Self::Branch { target, .. } | Self::BranchInteger { target, .. } => {
                Some(target)
            }
            _ => None,
        }
    }
}

/// A comparison, and the outcome on which a branch is taken.
#[derive(Clone, Copy)]
pub struct Test {
    pub operator: Binary,
    pub outcome: bool,
    /// A bit each for less, equal and greater: whether it is taken for integers in that order.
    orders: u8,
}

impl Test {
    pub fn new(operator: Binary, outcome: bool) -> Self {
        let bit = |left: i64| u8::from(operator.on_integers(left, 1) == Some(outcome.into())) << left;
        Self { operator, outcome, orders: bit(0) | bit(1) | bit(2) }
    }

    #[inline(always)]
    pub fn on_integers(self, left: i64, right: i64) -> bool {
        self.orders >> (u8::from(left >= right) + u8::from(left > right)) & 1 != 0
    }
}

/// An address, a size or a stride.
#[derive(Clone, Copy)]
pub enum Amount {
    Fixed(u32),
    In(Register),
}

/// One dimension of an array, at one place where it is indexed.
pub struct Axis {
    pub address: Amount,
    pub size: Amount,
    pub stride: Amount,
    /// The array as it is written there.
    pub array: Span,
}
