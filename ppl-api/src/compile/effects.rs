//! What a function's own code may change, which decides whether a copy can stand in for a reference.
//!
//! Reading through a reference is slower than reading a copy, and a reference to a field or an element takes an
//! allocation. While a function changes nothing that its parameters may refer to, no script can tell the two apart,
//! so the fast loop passes copies. It puts the references in their place before any command, library or error can
//! see the frame.

use super::{Chunk, Instruction, Operand};
use std::cell::Cell;

/// Which of a call's variables are passed as copies.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Copying {
    #[default]
    Nothing,
    /// The function assigns to no parameter, which is the only way to another function's locals.
    Locals,
    /// Nor does it assign to a global, or call a function.
    Variables,
    /// It changes nothing but its own locals.
    Everything,
}

/// A function's [`Copying`], which is lowered if its frames keep needing their references.
#[derive(Default)]
pub struct CopyingPolicy {
    level: Cell<Copying>,
    setbacks: Cell<u16>,
    /// It assigns to no parameter and calls nothing at all, so that its copies never need replacing.
    pub is_sealed: bool,
}

impl CopyingPolicy {
    const MOST_SETBACKS: u16 = 500;

    /// `body` is the function's code after its parameters' defaults.
    pub(super) fn of(chunk: &Chunk, body: &[Instruction]) -> Self {
        let assigning = |operand: Operand| match operand {
            ..0 => Copying::Locals,
            _ if (chunk.first_parameter..chunk.first_local).contains(&operand) => Copying::Nothing,
            _ => Copying::Everything,
        };
        let allowed = |instruction: &Instruction| {
            use Instruction::*;
            let by_kind = match *instruction {
                CallOperator { to, .. } => assigning(to),
                Call { .. } => Copying::Locals,
                CallAddChild { .. } | CallSetCell { .. } | CallPush { .. } | CallPop { .. } => {
                    Copying::Variables
                }
                SetPath { .. } | SetElement { .. } | SetPathElement { .. } => Copying::Variables,
                _ => Copying::Everything,
            };
            by_kind.min(instruction.result().map_or(Copying::Everything, assigning))
        };
        let mut level = body.iter().map(allowed).min().unwrap_or_default();
        // A default may be any expression, whose effects are not told apart from its own assignment.
        let prologue = &chunk.code[..chunk.code.len() - body.len()];
        if prologue
            .iter()
            .any(|it| matches!(it, Instruction::JumpIfGiven { by: 2.., .. }) || it.site().is_some())
        {
            level = Copying::Nothing;
        }
        let is_sealed = level > Copying::Nothing && chunk.code.iter().all(|it| it.site().is_none());
        Self { level: level.into(), setbacks: 0.into(), is_sealed }
    }

    #[inline(always)]
    pub fn level(&self) -> Copying {
        self.level.get()
    }

    /// Notes that a frame's copies had to be replaced.
    pub fn note_setback(&self) {
        self.setbacks.set((self.setbacks.get() + 1) % Self::MOST_SETBACKS);
        if self.setbacks.get() == 0 {
            self.level
                .update(|level| if level > Copying::Locals { Copying::Locals } else { Copying::Nothing });
        }
    }
}
