//! The boundary between Rust and compiled code: entering it, and what the two share.
//!
//! Compiled code gets the vm, its registers and its [`Level`]. It gives a function's value, or [`LEFT`]. It calls other
//! compiled code directly, with all its own values in their slots. So on `LEFT` each caller just gives `LEFT` too, and
//! the interpreter finishes them all.

use super::exits::{Exit, MOST_HANDED_OVER};
use super::frames::Level;
use crate::compile::Chunk;
use crate::data::{Value, tags};
use crate::execute::Vm;
use std::any::Any;
use std::mem::MaybeUninit;

/// The interpreter must go on. No value has these bits.
pub const LEFT: u64 = tags::REFERENCE | 1 << 40;

/// The most frames, and the most registers, that one level may have by inlining.
pub const MOST_INLINED_FRAMES: usize = 8;
pub const MOST_INLINED_REGISTERS: usize = 192;

/// How much of the thread's stack compiled functions may take between them. Deeper calls start afresh.
const NATIVE_STACK: usize = 24 << 10;
const MOST_LEVELS: usize = 192;
pub const LARGEST_NATIVE_FRAME: usize = 2 << 10;

pub type Entry = unsafe extern "C" fn(*mut Vm, *mut Value, *mut Level) -> u64;

#[derive(Clone, Copy, Default)]
pub struct Bounds {
    pub origin: *mut Value,
    /// A call's level, and the end of its registers, must lie below these.
    pub level_limit: *mut Level,
    pub slot_limit: *mut Value,
    epoch: u64,
    max_depth: usize,
}

pub struct Shared {
    pub bounds: Bounds,
    /// With [`LEFT`]: the exit unless there is nothing to restore, and the level unless its frames have been pushed.
    pub exit: *const Exit,
    pub last_level: *mut Level,
    pub rare_result: u64,
    pub handed_over: [u64; MOST_HANDED_OVER],
    /// A panic that a helper has caught, since none may unwind through compiled code.
    pub panic: Option<Box<dyn Any + Send>>,
}

impl Default for Shared {
    fn default() -> Self {
        let (bounds, exit, last_level, rare_result, panic) = Default::default();
        Self { bounds, exit, last_level, rare_result, handed_over: [0; MOST_HANDED_OVER], panic }
    }
}

impl Vm {
    /// Whether compiled code could run in the running frame.
    #[inline(always)]
    pub(super) fn suits_compiled_code(&self) -> bool {
        self.can_run_fast() && !self.runtime.switches.joins_text() && self.runtime.stack.frame().is_plain()
    }

    /// How many levels fit below the limit on depth, each with all that it may inline, and the bodies of structs.
    pub(super) fn levels_left(&self) -> usize {
        (self.runtime.limits.max_depth().saturating_sub(self.runtime.stack.depth()) / MOST_INLINED_FRAMES)
            .saturating_sub(1)
    }

    /// After a call out at this depth: whether all that the running compiled code rests on is as it was.
    #[inline(always)]
    pub(super) fn is_undisturbed(&mut self, depth: usize) -> bool {
        let (bounds, stack) = (&self.tier.shared.bounds, &mut self.runtime.stack);
        bounds.origin == stack.raw_origin()
            && depth == stack.depth()
            && bounds.epoch == self.epoch().count()
            && bounds.max_depth == self.runtime.limits.max_depth()
            && self.suits_compiled_code()
    }

    /// Runs compiled code in the running frame, and gives the exit that it took, if it took one. An error is left in the vm.
    ///
    /// # Safety
    /// The code must have been compiled in this epoch for the instruction that the frame is at, and must stay alive. The
    /// frame must suit it, its dead temporaries must be plain, and a level must be left.
    pub(super) unsafe fn enter_compiled<'a>(&mut self, entry: Entry) -> Option<&'a Exit> {
        let most_levels =
            self.levels_left().min(MOST_LEVELS).min(NATIVE_STACK / self.tier.regions.largest_frame());
        let (mut levels, stack) = ([const { MaybeUninit::uninit() }; MOST_LEVELS], &mut self.runtime.stack);
        levels[0].write(Level::pushed(stack.depth()));
        stack.keep_spare(MOST_INLINED_REGISTERS);
        let (origin, first) = (stack.raw_origin(), levels.as_mut_ptr().cast::<Level>());
        let slot_limit = origin.wrapping_offset(stack.slot_capacity() as isize - Chunk::BLOCK as isize + 1);
        let (registers, level_limit) =
            (origin.wrapping_offset(stack.frame().base as isize), first.wrapping_add(most_levels));
        let (epoch, max_depth) = (self.epoch().count(), self.runtime.limits.max_depth());
        // Compiled code may be waiting further down, for a call that has led here.
        let outer = std::mem::replace(
            &mut self.tier.shared.bounds,
            Bounds { origin, level_limit, slot_limit, epoch, max_depth },
        );
        self.tier.running += 1;
        // SAFETY: the caller vouches for the code, and the bounds are set.
        let outcome = unsafe { entry(self, registers, first) };
        self.tier.running -= 1;
        self.tier.shared.bounds = outer;

        let last_level = std::mem::take(&mut self.tier.shared.last_level);
        // SAFETY: the levels are as compiled code left them, and it is still alive with its exits. A returned value has a
        // count of its own.
        unsafe {
            let exit = std::mem::take(&mut self.tier.shared.exit).as_ref();
            if outcome != LEFT {
                Level::settle(first, &mut self.runtime.stack);
                let destination = self.runtime.stack.pop();
                self.run.raised = self.deliver(Value::from_raw(outcome), destination).err();
            } else if !last_level.is_null() {
                Level::settle(last_level, &mut self.runtime.stack);
                match exit {
                    Some(exit) => exit.restore(self),
                    None => self.runtime.stack.unset_locals(),
                }
            }
            if let Some(panic) = self.tier.shared.panic.take() {
                std::panic::resume_unwind(panic);
            }
            exit
        }
    }
}

/// What compiled code calls in place of a function that has not been compiled.
pub unsafe extern "C" fn not_compiled(vm: *mut Vm, _: *mut Value, level: *mut Level) -> u64 {
    // SAFETY: compiled code passes the vm that it runs in.
    let tier = unsafe { &mut (*vm).tier };
    tier.shared.last_level = level;
    tier.lacks_callee = true;
    LEFT
}
