use super::{Argument, Chunk, Heat, Operator, Path, Site, StructCode};
use crate::data::{Growth, Value};
use std::rc::Rc;

/// A register of the running frame if it is 0 or more, else a global slot: a variable or a literal.
///
/// Reading one follows a reference, and looks up by name a variable that does not exist. Writing one is
/// an assignment. So variables serve as operands without being loaded first.
pub type Operand = i32;

/// A jump's `by` counts instructions from the one after it.
///
/// A loop has three registers in a row: its variable, its end and its step.
pub enum Instruction {
    Load {
        to: Operand,
        value: Value,
    },
    Move {
        to: Operand,
        from: Operand,
    },
    /// Like `Move` and `GetPath`, but an array, storage or node stays one. `to` is a temporary.
    MoveData {
        to: Operand,
        from: Operand,
    },
    GetData {
        to: Operand,
        index: Option<Operand>,
        path: Box<Path>,
    },
    /// `var` of a plain name. `maker` is not 0 in a loop.
    Declare {
        to: Operand,
        stamp: Operand,
        from: Operand,
        maker: u32,
    },

    Add {
        to: Operand,
        a: Operand,
        b: Operand,
    },
    Subtract {
        to: Operand,
        a: Operand,
        b: Operand,
    },
    Multiply {
        to: Operand,
        a: Operand,
        b: Operand,
    },
    Divide {
        to: Operand,
        a: Operand,
        b: Operand,
    },
    Remainder {
        to: Operand,
        a: Operand,
        b: Operand,
    },
    /// A `Remainder` right after the `Add`, `Subtract` or `Multiply` that computes `a`. The fast loop takes
    /// `a` from a register of the processor, not from memory.
    RemainderOfLatest {
        to: Operand,
        a: Operand,
        b: Operand,
    },
    /// A `Multiply` into `product`, whose one use is the `Add` of it and `c` into `to` that follows. The
    /// fast loop does both at once.
    MultiplyAdd {
        product: Operand,
        a: Operand,
        b: Operand,
        to: Operand,
        c: Operand,
    },
    /// The same for `c - product`.
    MultiplySubtract {
        product: Operand,
        a: Operand,
        b: Operand,
        to: Operand,
        c: Operand,
    },
    /// Any other operator, as a value.
    Operate {
        operator: Operator,
        to: Operand,
        a: Operand,
        b: Operand,
    },

    Jump {
        by: i32,
    },
    /// A jump back, which counts as a step.
    Repeat {
        by: i32,
        heat: Heat,
    },
    JumpIfLess {
        a: Operand,
        b: Operand,
        is: bool,
        by: i32,
    },
    JumpIfLessOrEqual {
        a: Operand,
        b: Operand,
        is: bool,
        by: i32,
    },
    JumpIfEqual {
        a: Operand,
        b: Operand,
        is: bool,
        by: i32,
    },
    JumpIfTrue {
        a: Operand,
        is: bool,
        by: i32,
    },
    /// Skips the code of a parameter's default.
    JumpIfGiven {
        parameter: Operand,
        by: i32,
    },
    /// Taken once a script has defined a function named `and` or `or`.
    JumpIfLogicRedefined {
        by: i32,
    },
    /// Checks the three numbers, and jumps if there is no round to run.
    LoopStart {
        variable: Operand,
        by: i32,
    },
    /// Ends a round of a loop whose step is known to be positive.
    LoopUp {
        variable: Operand,
        by: i32,
        heat: Heat,
    },
    LoopNext {
        variable: Operand,
        by: i32,
        heat: Heat,
    },

    /// Starts a `foreach`, and jumps if there is no item. Its four registers, from `data` on, hold the data, the next
    /// position, the key and the value. `text` is the data as it was written.
    FirstItem {
        data: Operand,
        has_key: bool,
        by: i32,
        text: Value,
    },
    /// Jumps back if there is another item.
    NextItem {
        data: Operand,
        has_key: bool,
        by: i32,
        heat: Heat,
    },
    /// Lets go of the data.
    EndItems {
        data: Operand,
    },
    /// An interpolated string, whose parts are in `count` registers.
    Format {
        to: Operand,
        first: Operand,
        count: u32,
        format: Value,
    },

    GetPath {
        to: Operand,
        path: Box<Path>,
    },
    SetPath {
        from: Operand,
        path: Box<Path>,
    },
    /// `array` is the root of `path`, which has no segments.
    GetElement {
        to: Operand,
        array: Operand,
        index: Operand,
        path: Box<Path>,
    },
    SetElement {
        from: Operand,
        array: Operand,
        index: Operand,
        path: Box<Path>,
    },
    GetPathElement {
        to: Operand,
        index: Operand,
        path: Box<Path>,
    },
    SetPathElement {
        from: Operand,
        index: Operand,
        path: Box<Path>,
    },

    Call {
        site: Box<Site>,
    },
    /// A call of a capitalised, dotted name on one or two operands, for the value. The fast loop does it itself if that
    /// is a library's primitive. With one argument `b` is `a`.
    CallLibrary {
        to: Operand,
        a: Operand,
        b: Operand,
        site: Box<Site>,
    },
    // These are calls too. While the site still means the built-in command, the fast loop uses the
    // operands beside it instead.
    CallLength {
        to: Operand,
        of: Operand,
        site: Box<Site>,
    },
    // These five find their array or node by the site's first argument.
    /// `createnode` or `var` of a dotted name.
    CallAddChild {
        is_node: bool,
        growth: Box<Growth>,
        site: Box<Site>,
    },
    /// `isexist` of a dotted name, or of a name with an index.
    CallHasChild {
        site: Box<Site>,
    },
    CallPathLength {
        site: Box<Site>,
    },
    CallPush {
        site: Box<Site>,
    },
    CallPop {
        site: Box<Site>,
    },
    /// If it `initialises`, the `Declare` after it is all that reads `to`, and the fast loop runs both at once.
    CallGetResult {
        to: Operand,
        initialises: bool,
        site: Box<Site>,
    },
    CallGetCell {
        to: Operand,
        storage: Operand,
        row: Operand,
        column: Operand,
        site: Box<Site>,
    },
    CallSetCell {
        from: Operand,
        storage: Operand,
        row: Operand,
        column: Operand,
        site: Box<Site>,
    },
    CallOperator {
        operator: Operator,
        to: Operand,
        a: Operand,
        b: Operand,
        site: Box<Site>,
    },
    /// Keeps an argument's present value, or nothing, because a later argument may change it.
    Snapshot {
        to: Operand,
        argument: Box<Argument>,
    },
    MakeList {
        to: Operand,
        items: Box<[Argument]>,
    },

    Return {
        from: Operand,
    },
    ReturnNothing,
    /// Ends a `failure` block.
    Rethrow,
    /// `exit()`, or `exit` if `is_bare`. They differ at a prompt.
    Exit {
        is_bare: bool,
    },
    /// Checks a parameter of the type `struct T`.
    ExpectInstance {
        parameter: Operand,
        struct_name: Value,
    },

    /// Starts a top-level statement, for `showcode`.
    Begin {
        statement: u32,
    },
    /// Takes the value of a statement, for `getresult` and the prompt.
    Finish {
        from: Operand,
        print: bool,
    },
    DefineFunction {
        function: Rc<Chunk>,
    },
    DefineStruct {
        code: Rc<StructCode>,
    },
    /// A statement that is well formed but can never run.
    Fail {
        message: Value,
    },
}

impl Instruction {
    pub(super) fn computing(operator: Operator, to: Operand, a: Operand, b: Operand) -> Self {
        match operator {
            Operator::Add => Self::Add { to, a, b },
            Operator::Subtract => Self::Subtract { to, a, b },
            Operator::Multiply => Self::Multiply { to, a, b },
            Operator::Divide => Self::Divide { to, a, b },
            Operator::Remainder => Self::Remainder { to, a, b },
            _ => Self::Operate { operator, to, a, b },
        }
    }

    #[inline]
    pub fn site(&self) -> Option<&Site> {
        match self {
            Self::Call { site }
            | Self::CallLibrary { site, .. }
            | Self::CallAddChild { site, .. }
            | Self::CallHasChild { site }
            | Self::CallPathLength { site }
            | Self::CallPush { site }
            | Self::CallPop { site }
            | Self::CallLength { site, .. }
            | Self::CallGetResult { site, .. }
            | Self::CallGetCell { site, .. }
            | Self::CallSetCell { site, .. }
            | Self::CallOperator { site, .. } => Some(site),
            _ => None,
        }
    }

    /// For the instruction that ends a loop: how often the loop has run.
    #[inline]
    #[cfg(feature = "jit")]
    pub fn heat(&self) -> Option<&Heat> {
        match self {
            Self::Repeat { heat, .. }
            | Self::LoopUp { heat, .. }
            | Self::LoopNext { heat, .. }
            | Self::NextItem { heat, .. } => Some(heat),
            _ => None,
        }
    }

    #[cfg(feature = "jit")]
    pub fn is_rising_loop(&self) -> bool {
        matches!(self, Self::LoopUp { .. })
    }

    /// The operand that it assigns a value to.
    pub fn result(&self) -> Option<Operand> {
        use Instruction::*;
        match *self {
            Load { to, .. } | Move { to, .. } | Operate { to, .. } | Add { to, .. } | Subtract { to, .. } => {
                Some(to)
            }
            Multiply { to, .. } | Divide { to, .. } | Remainder { to, .. } | RemainderOfLatest { to, .. } => {
                Some(to)
            }
            Format { to, .. } | GetPath { to, .. } | GetElement { to, .. } | GetPathElement { to, .. } => {
                Some(to)
            }
            _ => self.site().filter(|site| site.usage.wants_value()).map(|site| site.result),
        }
    }

    pub(super) fn distance(&mut self) -> Option<&mut i32> {
        match self {
            Self::Jump { by }
            | Self::Repeat { by, .. }
            | Self::JumpIfLess { by, .. }
            | Self::JumpIfLessOrEqual { by, .. }
            | Self::JumpIfEqual { by, .. }
            | Self::JumpIfTrue { by, .. }
            | Self::JumpIfGiven { by, .. }
            | Self::JumpIfLogicRedefined { by }
            | Self::LoopStart { by, .. }
            | Self::FirstItem { by, .. }
            | Self::NextItem { by, .. }
            | Self::LoopUp { by, .. }
            | Self::LoopNext { by, .. } => Some(by),
            _ => None,
        }
    }
}
