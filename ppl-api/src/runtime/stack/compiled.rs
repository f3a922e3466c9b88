//! For compiled code, which fills and clears the slots of its calls itself, and has frames pushed only when Rust needs them.

use super::{Destination, Frame, Stack};
use crate::compile::Chunk;
use crate::data::Value;
use std::rc::Rc;

impl Stack {
    /// Where the clock is.
    pub const CLOCK: usize = std::mem::offset_of!(Self, clock);

    /// Pushes a frame whose registers lie after the running frame's, and are left as they are.
    pub fn push_as_it_lies(&mut self, chunk: Rc<Chunk>, destination: Destination, passed: usize) {
        let base = self.frame().top;
        if base as usize + chunk.registers as usize + Chunk::BLOCK > self.slots.stack_size() {
            // The call has begun, so the memory limit can no longer refuse it.
            _ = ppl_plugin_common::memory::unlimited(|| self.make_room(&chunk));
        }
        self.frames.push(Frame::new(chunk, base, destination, passed as u32));
    }

    /// Drops the frames above a depth, whose functions have returned and cleared their registers.
    pub fn forget_returned(&mut self, depth: usize) {
        self.frames.truncate(depth);
    }

    /// Does for the running frame what a compiled function does for itself as it starts.
    pub fn unset_locals(&mut self) {
        let (base, chunk) = (self.frame().base, &self.frame().chunk);
        (chunk.first_local..chunk.first_temporary).for_each(|local| self.slots[base + local] = Value::UNSET);
    }

    /// Keeps this many slots beyond the capacity, for the registers of inlined functions. The slots may move.
    #[inline]
    pub fn keep_spare(&mut self, slots: usize) {
        self.slots.keep_spare(slots);
    }
}
