//! The fast loop's way in, where the caller keeps the stack's invariant instead of a check.

#![expect(unsafe_code, reason = "a call of a small function takes half as long without the checks")]

use super::{Frame, Stack};
use crate::data::{Slot, Value};

impl Stack {
    /// Slot 0. It moves when a global is added or the stack grows.
    #[inline(always)]
    pub fn raw_origin(&mut self) -> *mut Value {
        self.slots.raw_origin()
    }

    /// How many frames fit without an allocation.
    pub fn frame_capacity(&self) -> usize {
        self.frames.capacity()
    }

    /// The first slot that does not exist yet.
    pub fn slot_capacity(&self) -> Slot {
        self.slots.stack_size() as Slot
    }

    /// The running frame. The one that called it lies just before it.
    ///
    /// # Safety
    /// There must be a frame.
    #[inline(always)]
    pub unsafe fn raw_frame(&mut self) -> *mut Frame {
        // SAFETY: the caller vouches that the vector is not empty.
        unsafe { self.frames.as_mut_ptr().add(self.frames.len() - 1) }
    }

    /// Makes the frame that has been written after the running one the running one.
    ///
    /// # Safety
    /// The frame and its registers must fit the capacities. It must start where the running one ends, and its
    /// named registers must be filled in.
    #[inline(always)]
    pub unsafe fn push_written_frame(&mut self) {
        // SAFETY: the caller vouches for the room and for the frame.
        unsafe { self.frames.set_len(self.frames.len() + 1) };
    }

    /// Takes the running frame off without dropping it. Its fields stay readable until the next push.
    ///
    /// # Safety
    /// There must be a frame, and a plain one. The caller drops its chunk, and leaves its registers plain.
    #[inline(always)]
    pub unsafe fn forget_frame(&mut self) {
        // SAFETY: the caller vouches that the vector is not empty.
        unsafe { self.frames.set_len(self.frames.len() - 1) };
    }
}
