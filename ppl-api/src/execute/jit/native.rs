//! The boundary between Rust and compiled code: entering it, and what the two share.
//!
//! Compiled code gets the vm, its registers and its frame. It gives a function's value, whose frame is then still to
//! be popped, or [`LEFT`]. It calls other compiled code directly, but always with a frame on the vm's stack. So on
//! `LEFT` each caller just gives `LEFT` too, and the interpreter finishes them all.

use super::exits::{Exit, MOST_HANDED_OVER};
use crate::compile::Chunk;
use crate::data::{Value, tags};
use crate::execute::Vm;
use crate::runtime::Frame;
use std::any::Any;

/// The interpreter must go on. No value has these bits.
pub const LEFT: u64 = tags::REFERENCE | 1 << 40;

/// The most frames, and the most registers, that inlining may add to a frame.
pub const MOST_INLINED_FRAMES: usize = 12;
pub const MOST_INLINED_REGISTERS: usize = 192;

/// How much of the thread's stack compiled functions may take between them. Deeper calls start afresh.
const NATIVE_STACK: usize = 24 << 10;
pub const LARGEST_NATIVE_FRAME: usize = 2 << 10;

pub type Entry = unsafe extern "C" fn(*mut Vm, *mut Value, *mut Frame) -> u64;

#[derive(Clone, Copy)]
pub struct Bounds {
    pub origin: *mut Value,
    /// A call's frame, and the end of its registers, must lie below these.
    pub frame_limit: *mut Frame,
    pub slot_limit: *mut Value,
    frames: *mut Frame,
    epoch: u64,
    max_depth: usize,
}

pub struct Shared {
    pub bounds: Bounds,
    /// With [`LEFT`]: the exit unless there is nothing to restore, and the frame that was running.
    pub exit: *const Exit,
    pub last_frame: *mut Frame,
    pub rare_result: u64,
    pub handed_over: [u64; MOST_HANDED_OVER],
    /// A panic that a helper has caught, since none may unwind through compiled code.
    pub panic: Option<Box<dyn Any + Send>>,
}

impl Default for Shared {
    fn default() -> Self {
        let (slot, frame) = (std::ptr::null_mut(), std::ptr::null_mut());
        let bounds = Bounds {
            origin: slot,
            frame_limit: frame,
            slot_limit: slot,
            frames: frame,
            epoch: 0,
            max_depth: 0,
        };
        let handed_over = [0; MOST_HANDED_OVER];
        Self { bounds, exit: std::ptr::null(), last_frame: frame, rare_result: 0, handed_over, panic: None }
    }
}

impl Vm {
    /// Whether compiled code could run in the running frame.
    #[inline]
    pub(super) fn suits_compiled_code(&self) -> bool {
        self.can_run_fast() && !self.runtime.switches.joins_text() && self.runtime.stack.frame().is_plain()
    }

    /// After a call out: whether all that the running compiled code rests on is as it was.
    #[inline(always)]
    pub(super) fn is_undisturbed(&mut self, frame: *mut Frame) -> bool {
        let (bounds, stack) = (&self.tier.shared.bounds, &mut self.runtime.stack);
        bounds.origin == stack.raw_origin()
            && bounds.frames == stack.raw_frames()
            && bounds.frames.wrapping_add(stack.depth() - 1) == frame
            && bounds.epoch == self.epoch().count()
            && bounds.max_depth == self.runtime.limits.max_depth()
            && self.suits_compiled_code()
    }

    /// Runs compiled code in the running frame, and gives the exit that it took, if it took one. An error is left in the vm.
    ///
    /// # Safety
    /// The code must have been compiled in this epoch for the instruction that the frame is at, and must stay alive. The
    /// frame must suit it, its dead temporaries must be plain, and there must be room for inlined frames below the limit
    /// on depth.
    pub(super) unsafe fn enter_compiled<'a>(&mut self, entry: Entry) -> Option<&'a Exit> {
        let (stack, max_depth) = (&mut self.runtime.stack, self.runtime.limits.max_depth());
        stack.keep_spare(MOST_INLINED_REGISTERS);
        let (origin, frames, depth) = (stack.raw_origin(), stack.raw_frames(), stack.depth());
        let most_frames = (stack.frame_capacity().min(max_depth - 2 * MOST_INLINED_FRAMES))
            .min(depth + NATIVE_STACK / self.tier.regions.largest_frame());
        let slot_limit = origin.wrapping_offset(stack.slot_capacity() as isize - Chunk::BLOCK as isize + 1);
        let (frame, registers) =
            (frames.wrapping_add(depth - 1), origin.wrapping_offset(stack.frame().base as isize));
        let (frame_limit, epoch) = (frames.wrapping_add(most_frames), self.epoch().count());
        let bounds = Bounds { origin, frame_limit, slot_limit, frames, epoch, max_depth };
        // Compiled code may be waiting further down, for a call that has led here.
        let outer = std::mem::replace(&mut self.tier.shared.bounds, bounds);
        self.tier.running += 1;
        // SAFETY: the caller vouches for the code, and the bounds are set.
        let outcome = unsafe { entry(self, registers, frame) };
        self.tier.running -= 1;
        self.tier.shared.bounds = outer;

        let last_frame = std::mem::take(&mut self.tier.shared.last_frame);
        // SAFETY: compiled code has written each frame up to the one that it names. A call out names none, since it has
        // left the stack as it should be. An exit lives as long as its code, and a returned value has a count of its own.
        unsafe {
            let exit = std::mem::take(&mut self.tier.shared.exit).as_ref();
            if outcome != LEFT {
                self.runtime.stack.set_running(frame);
                let destination = self.runtime.stack.pop();
                self.run.raised = self.deliver(Value::from_raw(outcome), destination).err();
            } else if !last_frame.is_null() {
                self.runtime.stack.set_running(last_frame);
                exit.inspect(|exit| exit.restore(self));
            }
            self.tier.shared.panic.take().map(std::panic::resume_unwind);
            exit
        }
    }
}

/// What compiled code calls in place of a function that has not been compiled.
pub unsafe extern "C" fn not_compiled(vm: *mut Vm, _: *mut Value, frame: *mut Frame) -> u64 {
    // SAFETY: compiled code passes the vm that it runs in.
    let tier = unsafe { &mut (*vm).tier };
    tier.shared.last_frame = frame;
    tier.lacks_callee = true;
    LEFT
}
