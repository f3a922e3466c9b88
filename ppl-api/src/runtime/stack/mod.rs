//! The variables' slots, and the frames that use them.
//!
//! The frames lie one above the other, and there is a slot for each of their registers. Every slot above the
//! last one in use holds a plain value, so a new frame can overwrite it without dropping anything.

#[cfg(feature = "jit")]
mod compiled;
mod frame;
mod unchecked;

pub use frame::{Destination, Frame};

use crate::compile::{self, Chunk, Scope};
use crate::data::{Key, Node, Slot, Slots, Stamp, Value};
use crate::source::{Error, Result};
use std::ops::{Index, IndexMut, Range};
use std::rc::Rc;

#[derive(Default)]
pub struct Stack {
    slots: Slots,
    frames: Vec<Frame>,
    /// The slots below this are in use even without a frame: they hold the arguments of a host's call.
    lent: Slot,
    /// Counts creations, so that listings can show them in order.
    clock: u64,
    /// Counts the declarations in loops that have been compiled, to tell them apart.
    makers: u32,
    /// How many frames have locals that their code has no register for, and in how many one of those hides a global.
    frames_with_locals: usize,
    frames_hiding_globals: usize,
}

/// How much of the stack was in use at some time.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    frames: usize,
    lent: Slot,
}

impl Index<Slot> for Stack {
    type Output = Value;

    #[inline(always)]
    fn index(&self, slot: Slot) -> &Value {
        &self.slots[slot]
    }
}

impl IndexMut<Slot> for Stack {
    #[inline(always)]
    fn index_mut(&mut self, slot: Slot) -> &mut Value {
        &mut self.slots[slot]
    }
}

impl Stack {
    #[inline(always)]
    pub fn globals(&self) -> &Slots {
        &self.slots
    }

    /// The slot of the global with this name, which is added if no code or data has mentioned it yet.
    pub fn global_slot(&mut self, name: &Value) -> Result<Slot> {
        Ok(self.slots.variable(name)?)
    }

    pub fn intern(&mut self, name: &str) -> Result<Value> {
        Ok(self.slots.intern(name)?)
    }

    pub fn compile_context(&mut self) -> compile::Context<'_> {
        compile::Context { slots: &mut self.slots, makers: &mut self.makers }
    }

    /// The stamp of something that is created now.
    #[inline(always)]
    pub fn new_stamp(&mut self, maker: u32) -> Stamp {
        self.clock += 1;
        Stamp::new(Stamp::FIRST_TIME + self.clock, maker)
    }

    /// Outermost first.
    #[inline(always)]
    pub fn frames(&self) -> &[Frame] {
        &self.frames
    }

    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.frames.len()
    }

    /// The running frame, which there must be.
    #[inline(always)]
    pub fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    #[inline(always)]
    fn frame_mut(&mut self) -> &mut Frame {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    /// Sets the instruction at which the running frame goes on.
    #[inline(always)]
    pub fn go_to(&mut self, instruction: u32) {
        self.frame_mut().next = instruction;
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

    pub fn is_loop_variable(&self, slot: Slot) -> bool {
        let owner = self.frames.iter().rfind(|frame| frame.base <= slot);
        owner.is_some_and(|frame| slot - frame.base >= frame.chunk.first_temporary)
    }

    /// Whether a slot is that of a global or a declared local, not of a parameter or a loop's variable.
    pub fn is_declared(&self, slot: Slot) -> bool {
        let owner = self.frames.iter().rfind(|frame| frame.base <= slot);
        slot < 0 || owner.is_some_and(|frame| frame.chunk.stamp_register(slot - frame.base).is_some())
    }

    pub fn variable_name(&self, slot: Slot) -> Value {
        let owner = self.frames.iter().rfind(|frame| frame.base <= slot);
        let local = || owner.and_then(|frame| frame.chunk.register_name(slot - frame.base));
        if slot < 0 { Some(self.slots.name(slot)) } else { local() }.cloned().unwrap_or_default()
    }

    #[inline]
    fn first_free(&self) -> Slot {
        self.frames.last().map_or(0, |frame| frame.top).max(self.lent)
    }

    /// Makes room for a chunk's frame, and gives the slot of its register 0. Fill in its parameters, then `push` it.
    #[inline]
    pub fn make_room(&mut self, chunk: &Chunk) -> Result<Slot> {
        let base = self.first_free();
        self.slots.reserve_stack(base as usize + chunk.registers as usize + Chunk::BLOCK)?;
        Ok(base)
    }

    /// `passed` is how many arguments the call had.
    #[inline(always)]
    pub fn push(&mut self, chunk: Rc<Chunk>, base: Slot, destination: Destination, passed: usize) {
        for local in chunk.first_local..chunk.first_temporary {
            self.slots[base + local] = Value::UNSET;
        }
        self.frames.push(Frame::new(chunk, base, destination, passed as u32));
    }

    /// Gives where the frame's caller wants its value.
    pub fn pop(&mut self) -> Destination {
        let Some(frame) = self.frames.pop() else { return Destination::HOST };
        self.clear(frame.base..frame.top);
        if let Some(extra) = frame.extra.as_ref().filter(|_| !frame.is_struct_body()) {
            self.frames_with_locals -= usize::from(extra.locals.is_some());
            self.frames_hiding_globals -= usize::from(extra.hides_global);
        }
        frame.destination()
    }

    #[inline]
    pub fn clear(&mut self, slots: Range<Slot>) {
        slots.for_each(|slot| self.slots[slot] = Value::ZERO);
    }

    /// Sets slots aside for the arguments of a host's call, until they are given back.
    #[inline]
    pub fn lend(&mut self, count: usize) -> Result<(Range<Slot>, Checkpoint)> {
        let (first, before) = (self.first_free(), self.checkpoint());
        self.slots.reserve_stack((first as usize).saturating_add(count))?;
        self.lent = first + count as Slot;
        Ok((first..self.lent, before))
    }

    #[inline]
    pub fn take_back(&mut self, slots: Range<Slot>, before: Checkpoint) {
        self.clear(slots);
        self.lent = before.lent;
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { frames: self.frames.len(), lent: self.lent }
    }

    /// After a panic: drops all that was pushed or lent since the checkpoint.
    pub fn restore(&mut self, checkpoint: Checkpoint) {
        while self.frames.len() > checkpoint.frames {
            self.pop();
        }
        self.lent = checkpoint.lent;
        self.clear(self.first_free()..self.slots.stack_size() as Slot);
    }

    /// Gives back the memory of a deep recursion, once nothing is running.
    #[inline]
    pub fn shrink(&mut self) {
        debug_assert!(self.frames.is_empty() && self.lent == 0);
        self.slots.shrink_stack();
    }

    /// Lets the running frame, a struct's body, declare its variables in this instance.
    pub fn declare_into(&mut self, instance: Rc<Node>) {
        self.frame_mut().extra.get_or_insert_default().locals = Some(instance);
    }

    /// The node for a function's locals that have no register, such as those that `eval` declares.
    pub fn unregistered_locals(&mut self, frame: usize) -> Result<Rc<Node>> {
        if let Some(locals) = self.frames[frame].locals() {
            return Ok(locals.clone());
        }
        let locals = Node::new(Value::EMPTY)?;
        self.frames_with_locals += 1;
        self.frames[frame].extra.get_or_insert_default().locals = Some(locals.clone());
        Ok(locals)
    }

    /// Notes that an unregistered local is created now, for listings.
    pub fn stamp_local(&mut self, frame: usize, name: Value) {
        let stamp = self.new_stamp(0);
        self.frames[frame].extra.get_or_insert_default().stamps.insert(Key(name), stamp);
    }

    /// Call it after creating a global or an unregistered local of this name.
    pub fn note_created(&mut self, name: &Value, in_frames: Range<usize>) {
        if self.frames_with_locals == 0
            || self.slots.find(name).is_none_or(|slot| self.slots[slot].is_unset())
        {
            return;
        }
        for frame in self.frames[in_frames].iter_mut().filter(|frame| !frame.is_struct_body()) {
            let hides = frame.locals().is_some_and(|locals| locals.position(name).is_some());
            if let Some(extra) = frame.extra.as_mut().filter(|extra| hides && !extra.hides_global) {
                extra.hides_global = true;
                self.frames_hiding_globals += 1;
            }
        }
    }

    /// Whether a local that the compiler did not foresee hides a global. Code reads a global straight from its
    /// slot only while none does.
    #[inline]
    pub fn hides_a_global(&self) -> bool {
        self.frames_hiding_globals > 0
    }

    /// Sends the running frame to its `failure` block, which starts at this instruction.
    pub fn begin_failure(&mut self, block: usize, error: Error) {
        self.go_to(block as u32);
        self.frame_mut().extra.get_or_insert_default().failing = Some(error);
    }

    /// The error that the running frame's `failure` block is running for.
    pub fn take_failure(&mut self) -> Option<Error> {
        self.frame_mut().extra.as_mut()?.failing.take()
    }
}
