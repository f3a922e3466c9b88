//! Recursion that cannot overflow the stack of the host's thread, however small that is.

use std::cell::Cell;

/// Measuring the stack is slow the first time on a thread, so shallow recursion does not ask.
const UNCHECKED_LEVELS: u32 = 6;
const RED_ZONE: usize = 96 << 10;
const SEGMENT: usize = 1 << 20;

thread_local! {
    static LEVEL: Cell<u32> = const { Cell::new(0) };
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
    stacker::maybe_grow(RED_ZONE, SEGMENT, level)
}
