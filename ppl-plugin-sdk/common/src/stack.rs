//! Recursion that cannot overflow the stack of the host's thread, however small that is.

use std::cell::Cell;

/// Measuring the stack is slow the first time on a thread, so shallow recursion does not ask.
const UNCHECKED_LEVELS: u32 = 6;
const RED_ZONE: usize = 96 << 10;
const SEGMENT: usize = 1 << 20;

thread_local! {
    static LEVEL: Cell<u32> = const { Cell::new(0) };
    /// Whether this copy of the SDK has moved the thread to a fresh piece of stack.
    static HAS_MOVED: Cell<bool> = const { Cell::new(false) };
}

/// Runs one level of a recursion, on a fresh piece of stack if the current one is nearly used up.
/// The recursion still needs a limit of its own, or it will use up memory instead.
#[inline]
pub fn deeper<T>(level: impl FnOnce() -> T) -> T {
    struct Leave(u32);
    impl Drop for Leave {
        fn drop(&mut self) {
            LEVEL.set(self.0);
        }
    }
    let outer = Leave(LEVEL.get());
    LEVEL.set(outer.0.saturating_add(1));
    if outer.0 < UNCHECKED_LEVELS { level() } else { with_room(level) }
}

/// Whether the current stack has room for another call that cannot move to a fresh one, such as a call
/// into the host program. `None` where the system does not tell.
#[doc(hidden)]
pub fn has_room() -> Option<bool> {
    stacker::remaining_stack().map(|remaining| remaining > RED_ZONE)
}

/// Like [`deeper`], but always measures: for a level whose own frames are large or unknown.
pub fn with_room<T>(level: impl FnOnce() -> T) -> T {
    if has_room() == Some(true) { level() } else { on_fresh_stack(SEGMENT, level) }
}

/// Runs `work` on a piece of stack of its own.
#[doc(hidden)]
pub fn on_fresh_stack<T>(size: usize, work: impl FnOnce() -> T) -> T {
    struct Return(bool);
    impl Drop for Return {
        fn drop(&mut self) {
            HAS_MOVED.set(self.0);
        }
    }
    let _outer = Return(HAS_MOVED.replace(true));
    stacker::grow(size, work)
}

/// Where the host program's call came in. Runtimes such as Mono's abort if their code runs on any other stack.
#[doc(hidden)]
#[derive(Clone, Copy, Default)]
pub struct HostStack(usize);

impl HostStack {
    #[inline(always)]
    pub fn here() -> Self {
        let local = 0_u8;
        Self(std::hint::black_box(&raw const local).addr())
    }

    /// Whether the thread is on that stack now. A plugin has its own copy of this module, whose moves show
    /// only in the address.
    #[inline]
    pub fn is_current(self) -> bool {
        /// No fresh piece of stack lies this near, so the thread's bounds need not be measured.
        const NEAR: usize = 32 << 10;
        /// Locals of one frame lie in any order.
        const FRAME: usize = 4 << 10;
        // In WebAssembly the host's code runs on the engine's stack, which never moves.
        if cfg!(target_family = "wasm") {
            return true;
        }
        (self.0 + FRAME)
            .checked_sub(Self::here().0)
            .is_some_and(|below| below < NEAR || (!HAS_MOVED.get() && stacker::remaining_stack() != Some(0)))
    }
}
