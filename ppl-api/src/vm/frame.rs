use super::Vm;
use crate::compile::{Chunk, Operand, Scope, Syntax, Usage};
use crate::data::{Node, Slot, Value};
use crate::source::{Error, Result};
use std::rc::Rc;

/// A running file, function, `eval` or struct body.
pub struct Frame {
    pub chunk: Rc<Chunk>,
    /// What few frames need, apart so that the rest are cheap to push.
    pub(super) extra: Option<Box<Extra>>,
    /// The index of the next instruction.
    pub next: u32,
    /// The slot of register 0.
    pub base: Slot,
    /// The slot after its last register.
    pub(super) top: Slot,
    /// Where the caller wants the value, as the caller names it.
    pub(super) result: Operand,
    pub(super) usage: Usage,
    /// How many arguments the call passed, omitted ones too.
    pub passed: u32,
}

#[derive(Default)]
pub(super) struct Extra {
    /// The locals that have no register; for a struct's body, the instance.
    pub locals: Option<Rc<Node>>,
    pub hides_global: bool,
    /// The error that the `failure` block is running for.
    pub failing: Option<Error>,
}

impl Frame {
    #[inline(always)]
    pub fn slot(&self, operand: Operand) -> Slot {
        if operand < 0 { operand } else { self.base + operand }
    }

    /// The index of the instruction that is running.
    pub fn current(&self) -> usize {
        self.next.saturating_sub(1) as usize
    }

    #[inline]
    pub fn locals(&self) -> Option<&Rc<Node>> {
        self.extra.as_ref()?.locals.as_ref()
    }

    pub fn is_struct_body(&self) -> bool {
        matches!(self.chunk.syntax, Syntax::Struct(_))
    }
}

impl Vm {
    #[inline(always)]
    pub fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    #[inline(always)]
    pub(super) fn frame_mut(&mut self) -> &mut Frame {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    /// The running frame and those whose names it shares, innermost first, with their indexes.
    pub fn scope_frames(&self) -> impl Iterator<Item = (usize, &Frame)> {
        let mut is_shared = true;
        let frames = self.frames.iter().enumerate().rev();
        frames.take_while(move |(_, frame)| {
            std::mem::replace(&mut is_shared, frame.chunk.scope == Scope::Caller)
        })
    }

    /// The index of the function that is running, also through `eval`.
    pub fn running_function(&self) -> Option<usize> {
        self.scope_frames().find(|(_, frame)| frame.chunk.scope == Scope::Function).map(|(index, _)| index)
    }

    /// The first slot that nothing uses.
    #[inline]
    pub(super) fn stack_top(&self) -> Slot {
        self.frames.last().map_or(0, |frame| frame.top).max(self.reserved)
    }

    /// Counts a step and makes room for a frame. Gives its base.
    #[inline]
    pub(super) fn prepare_frame(&mut self, chunk: &Chunk) -> Result<Slot> {
        self.limits.tick()?;
        self.limits.check_depth(self.frames.len())?;
        let base = self.stack_top();
        self.slots.reserve_stack(base as usize + chunk.registers as usize)?;
        Ok(base)
    }

    /// Starts a frame whose parameters are in place.
    #[inline(always)]
    pub(super) fn push_frame(
        &mut self,
        chunk: Rc<Chunk>,
        base: Slot,
        (usage, result): (Usage, Operand),
        passed: usize,
    ) {
        for local in chunk.first_local..chunk.first_temporary {
            self.slots[base + local] = Value::UNSET;
        }
        let top = base + chunk.registers;
        self.frames.push(Frame {
            chunk,
            extra: None,
            next: 0,
            base,
            top,
            result,
            usage,
            passed: passed as u32,
        });
    }

    /// Starts a chunk that takes no arguments.
    pub fn enter(&mut self, chunk: Rc<Chunk>, destination: (Usage, Operand)) -> Result<()> {
        let base = self.prepare_frame(&chunk)?;
        self.push_frame(chunk, base, destination, 0);
        Ok(())
    }

    /// Gives what the frame's caller wants done with its value.
    pub(super) fn pop_frame(&mut self) -> (Usage, Operand) {
        let Some(frame) = self.frames.pop() else { return (Usage::Host, 0) };
        self.clear_slots(frame.base..frame.top);
        if let Some(extra) = frame.extra.as_ref().filter(|_| !frame.is_struct_body()) {
            self.frames_with_locals -= usize::from(extra.locals.is_some());
            self.frames_hiding_globals -= usize::from(extra.hides_global);
        }
        (frame.usage, frame.result)
    }

    #[inline]
    pub(super) fn clear_slots(&mut self, slots: std::ops::Range<Slot>) {
        slots.for_each(|slot| self.slots[slot] = Value::ZERO);
    }
}
