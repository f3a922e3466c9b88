//! The fast loop's way in, where the caller keeps the stack's invariant instead of a check.

#![expect(unsafe_code, reason = "a call of a small function takes half as long without the checks")]

use super::{Frame, Stack};
use crate::data::{Slot, Value};
#[cfg(feature = "jit")]
use {super::Destination, crate::compile::Chunk, std::rc::Rc};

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

/// Compiled code writes the frames of its calls itself, and says how many there are only when Rust needs to know.
#[cfg(feature = "jit")]
impl Stack {
    /// Where the clock is.
    pub const CLOCK: usize = std::mem::offset_of!(Self, clock);

    #[inline(always)]
    pub fn raw_frames(&mut self) -> *mut Frame {
        self.frames.as_mut_ptr()
    }

    /// # Safety
    /// The frame must lie within the capacity, and it and all below it must be whole and running.
    #[inline(always)]
    pub unsafe fn set_running(&mut self, frame: *mut Frame) {
        // SAFETY: the caller vouches for the frames.
        unsafe { self.frames.set_len(frame.offset_from_unsigned(self.frames.as_ptr()) + 1) };
    }

    /// Pushes the frame of an inlined function, whose registers lie after the running frame's and are left as they are.
    pub fn push_as_it_lies(&mut self, chunk: Rc<Chunk>, destination: Destination, passed: usize) {
        // The call has begun, so the memory limit can no longer refuse it.
        let base = self.frame().top;
        _ = ppl_plugin_common::memory::unlimited(|| self.make_room(&chunk));
        self.frames.push(Frame::new(chunk, base, destination, passed as u32));
    }

    /// Keeps this many slots beyond the capacity, for the registers of inlined functions. The slots may move.
    #[inline]
    pub fn keep_spare(&mut self, slots: usize) {
        self.slots.keep_spare(slots);
    }
}
