use crate::compile::{Chunk, Copying, Operand, Syntax, Usage};
use crate::data::{Key, Node, Slot, Stamp, Value};
use crate::source::Error;
use std::rc::Rc;

/// Where a caller wants the value of its call.
#[derive(Clone, Copy)]
pub struct Destination {
    pub usage: Usage,
    /// An operand of the caller's frame, if the usage has one.
    pub result: Operand,
}

impl Destination {
    pub const HOST: Self = Self { usage: Usage::Host, result: 0 };
}

/// A running file, function, `eval` or struct body. Only its [`Stack`](super::Stack) can change it.
pub struct Frame {
    pub chunk: Rc<Chunk>,
    /// What few frames need, apart so that the rest are cheap to push.
    pub(super) extra: Option<Box<Extra>>,
    /// The slot of register 0.
    pub base: Slot,
    /// The slot after its last register.
    pub top: Slot,
    /// The index of the next instruction.
    pub next: u32,
    pub result: Operand,
    /// How many arguments the call passed, omitted ones too.
    pub passed: u32,
    pub usage: Usage,
    /// Which parameters are copies in place of references. Outside the fast loop none is.
    pub copied: Copying,
}

#[derive(Default)]
pub(super) struct Extra {
    /// The locals that have no register; for a struct's body, the instance.
    pub locals: Option<Rc<Node>>,
    /// When each of a function's was created.
    pub stamps: foldhash::HashMap<Key, Stamp>,
    pub hides_global: bool,
    /// The error that the `failure` block is running for.
    pub failing: Option<Error>,
}

impl Frame {
    #[inline(always)]
    pub fn new(
        chunk: Rc<Chunk>,
        base: Slot,
        Destination { usage, result }: Destination,
        passed: u32,
    ) -> Self {
        let (top, copied) = (base + chunk.registers, Copying::Nothing);
        Self { top, chunk, extra: None, next: 0, base, result, usage, copied, passed }
    }

    #[inline(always)]
    pub fn slot(&self, operand: Operand) -> Slot {
        if operand < 0 { operand } else { self.base + operand }
    }

    /// The index of the instruction that is running.
    pub fn current(&self) -> usize {
        self.next.saturating_sub(1) as usize
    }

    pub fn destination(&self) -> Destination {
        Destination { usage: self.usage, result: self.result }
    }

    /// Whether its registers are all that it has, so that an operand means just its slot.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        self.extra.is_none()
    }

    #[inline]
    pub fn locals(&self) -> Option<&Rc<Node>> {
        self.extra.as_ref()?.locals.as_ref()
    }

    /// That of a local that has no register.
    pub fn stamp_of(&self, name: &Value) -> Stamp {
        self.extra
            .as_ref()
            .and_then(|extra| extra.stamps.get(&Key(name.clone())).copied())
            .unwrap_or_default()
    }

    pub fn is_struct_body(&self) -> bool {
        matches!(self.chunk.syntax, Syntax::Struct(_))
    }
}
