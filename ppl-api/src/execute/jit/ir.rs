//! The typed form between bytecode and machine code: blocks of simple operations on values that are assigned once.
//!
//! It knows nothing of PPL but that a guard may leave by an exit. It is cheap to build, because translation throws
//! it away and starts again until its assumptions about loops hold.

use foldhash::HashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Type {
    /// 64 bits: an integer, an address or a value's bits.
    Word,
    Float,
    /// What a comparison gives.
    Flag,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Val(pub u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct BlockId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unary {
    /// The same bits as the other type.
    AsWord,
    AsFloat,
    /// The number of a signed word.
    ToFloat,
    /// A float cut to a whole number of 32 or 64 bits. One that does not fit gives any that does.
    ToSmall,
    ToLarge,
    /// 0 or 1.
    FromFlag,
    /// The lower half of a word, with its sign.
    LowerHalf,
    SquareRoot,
    Absolute,
    Floor,
    Ceiling,
    Truncate,
}

/// Each takes two values of one type. Words are unsigned where it matters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    /// The upper 64 bits of the product.
    MultiplyHigh,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
}

/// With NaN only `NotEqual` holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    /// For words without a sign.
    Below,
    NotBelow,
    /// Neither float is NaN.
    Ordered,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    Byte,
    Whole,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Address {
    pub base: Val,
    pub offset: i32,
}

pub enum Operation {
    Unary(Unary, Val),
    Binary(Binary, Val, Val),
    Compare(Comparison, Val, Val),
    Select(Val, Val, Val),
    Load(Width, Address),
    Store(Width, Address, Val),
    /// Leaves by the exit of this index unless the flag is set.
    Guard(Val, usize),
    /// Puts words in a row on the stack, until the next list, and gives their address.
    List(Vec<Val>),
    /// Calls a helper with the vm and three words.
    Call(Val, [Val; 3]),
    /// The same at greater cost, but at none to the code around it, which keeps all its registers.
    CallRarely(Val, [Val; 3]),
    /// Calls compiled code with the vm, its registers and its level.
    Enter(Val, [Val; 2]),
}

/// A block, and the values of its parameters.
pub type Edge = (BlockId, Vec<Val>);

pub enum End {
    Jump(Edge),
    Branch(Val, Edge, Edge),
    Exit(usize),
    Return(Val),
}

#[derive(Default)]
pub struct Block {
    pub parameters: Vec<Val>,
    pub operations: Vec<(Val, Operation)>,
    /// `None` while it is being written.
    pub end: Option<End>,
    pub is_cold: bool,
}

/// What compiled code hands over when it leaves.
#[derive(PartialEq, Eq)]
pub struct Handover {
    pub values: Vec<Val>,
    pub fuel: Val,
}

/// A block uses only constants and the values of blocks before it.
pub struct Function {
    pub blocks: Vec<Block>,
    pub exits: Vec<Handover>,
    /// Each value's type, and its bits if it is a constant.
    values: Vec<(Type, Option<u64>)>,
    constants: HashMap<(Type, u64), Val>,
}

impl Function {
    /// The parameters of the first block.
    pub const VM: Val = Val(0);
    pub const REGISTERS: Val = Val(1);
    pub const LEVEL: Val = Val(2);

    pub fn new() -> Self {
        let first = Block { parameters: vec![Self::VM, Self::REGISTERS, Self::LEVEL], ..Block::default() };
        Self {
            blocks: vec![first],
            exits: Vec::new(),
            values: vec![(Type::Word, None); 3],
            constants: HashMap::default(),
        }
    }

    pub fn value_count(&self) -> usize {
        self.values.len()
    }

    pub fn type_of(&self, value: Val) -> Type {
        self.values[value.0 as usize].0
    }

    pub fn bits_of(&self, value: Val) -> Option<u64> {
        self.values[value.0 as usize].1
    }

    pub fn new_value(&mut self, of_type: Type) -> Val {
        self.values.push((of_type, None));
        Val(self.values.len() as u32 - 1)
    }

    pub fn constant(&mut self, of_type: Type, bits: u64) -> Val {
        *self.constants.entry((of_type, bits)).or_insert_with(|| {
            self.values.push((of_type, Some(bits)));
            Val(self.values.len() as u32 - 1)
        })
    }

    pub fn new_block(&mut self, is_cold: bool) -> BlockId {
        self.blocks.push(Block { is_cold, ..Block::default() });
        BlockId(self.blocks.len() as u32 - 1)
    }

    pub fn block(&mut self, block: BlockId) -> &mut Block {
        &mut self.blocks[block.0 as usize]
    }

    pub fn new_parameter(&mut self, block: BlockId, of_type: Type) -> Val {
        let parameter = self.new_value(of_type);
        self.block(block).parameters.push(parameter);
        parameter
    }

    /// Which values matter: those that something with an effect depends on.
    pub fn needed_values(&self) -> Vec<bool> {
        let mut needed = vec![false; self.values.len()];
        let mut is_changed = true;
        while std::mem::take(&mut is_changed) {
            for block in self.blocks.iter().rev() {
                let mut need = |needed: &mut [bool], value: Val| {
                    is_changed |= !std::mem::replace(&mut needed[value.0 as usize], true);
                };
                for (to, arguments) in block.end.iter().flat_map(End::edges) {
                    for (parameter, &argument) in self.blocks[to.0 as usize].parameters.iter().zip(arguments)
                    {
                        if needed[parameter.0 as usize] {
                            need(&mut needed, argument);
                        }
                    }
                }
                match block.end {
                    Some(End::Branch(value, ..) | End::Return(value)) => need(&mut needed, value),
                    Some(End::Exit(exit)) => self.exits[exit].inputs().for_each(|it| need(&mut needed, it)),
                    _ => {}
                }
                for (result, operation) in block.operations.iter().rev() {
                    if operation.has_effect() || needed[result.0 as usize] {
                        self.for_each_input(operation, |input| need(&mut needed, input));
                    }
                }
            }
        }
        needed
    }

    fn for_each_input(&self, operation: &Operation, mut take: impl FnMut(Val)) {
        match *operation {
            Operation::Unary(_, a) | Operation::Load(_, Address { base: a, .. }) => take(a),
            Operation::Binary(_, a, b) | Operation::Compare(_, a, b) => [a, b].into_iter().for_each(take),
            Operation::Store(_, address, value) => [address.base, value].into_iter().for_each(take),
            Operation::Select(flag, a, b) | Operation::Enter(flag, [a, b]) => {
                [flag, a, b].into_iter().for_each(take)
            }
            Operation::Guard(flag, exit) => self.exits[exit].inputs().chain([flag]).for_each(take),
            Operation::List(ref values) => values.iter().copied().for_each(take),
            Operation::Call(helper, [a, b, c]) | Operation::CallRarely(helper, [a, b, c]) => {
                [helper, a, b, c].into_iter().for_each(take)
            }
        }
    }
}

impl Handover {
    fn inputs(&self) -> impl Iterator<Item = Val> {
        self.values.iter().copied().chain([self.fuel])
    }
}

impl Operation {
    pub fn has_effect(&self) -> bool {
        matches!(
            self,
            Self::Store(..) | Self::Guard(..) | Self::Call(..) | Self::CallRarely(..) | Self::Enter(..)
        )
    }
}

impl End {
    fn edges(&self) -> impl Iterator<Item = &Edge> {
        match self {
            Self::Jump(only) => [Some(only), None],
            Self::Branch(_, yes, no) => [Some(yes), Some(no)],
            _ => [None, None],
        }
        .into_iter()
        .flatten()
    }
}
