//! The frames of calls from compiled code. Such a call only notes itself in a word, and its frames are pushed if and when
//! Rust needs them: for a call out, or an exit.

use crate::compile::Chunk;
use crate::runtime::{Arguments, Stack};
use std::rc::Weak;

/// Calls one inside the other. All but the last are inlined.
#[derive(Clone, Default, PartialEq)]
pub struct Calls(pub Vec<Call>);

#[derive(Clone)]
pub struct Call {
    /// The index of its instruction.
    pub at: u32,
    pub function: Weak<Chunk>,
    pub passed: usize,
}

impl PartialEq for Call {
    fn eq(&self, other: &Self) -> bool {
        self.at == other.at && self.function.ptr_eq(&other.function)
    }
}

impl Calls {
    /// Pushes their frames on the running one. The slots are left as they are.
    pub fn push_frames(&self, stack: &mut Stack) {
        for &Call { at, ref function, passed } in &self.0 {
            stack.go_to(at + 1);
            let site = stack.frame().chunk.code[at as usize].site().expect("only a call has a frame");
            let destination = Arguments::of_site(site).destination();
            let function = function.upgrade().expect("a function lives during its epoch");
            stack.push_as_it_lies(function, destination, passed);
        }
    }
}

/// One of a row of words, with one for each compiled function that is running. It is the address of the [`Calls`] that
/// led there or, once their frames have been pushed, twice the stack's depth plus one.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Level(usize);

impl Level {
    pub fn pushed(depth: usize) -> Self {
        Self(2 * depth + 1)
    }

    /// Makes the function at this level the running one, and gives the stack's depth.
    ///
    /// # Safety
    /// Compiled code must be running at this level, and the first of its row must have been pushed.
    #[inline(always)]
    pub unsafe fn settle(level: *mut Self, stack: &mut Stack) -> usize {
        // SAFETY: the caller vouches for the level.
        unsafe {
            if (*level).0 != Self::pushed(stack.depth()).0 {
                Self::push_missing(level, stack);
            }
        }
        stack.depth()
    }

    /// # Safety
    /// As for [`Level::settle`].
    #[inline(never)]
    unsafe fn push_missing(top: *mut Self, stack: &mut Stack) {
        // SAFETY: each level up to the top has been written by a call that is still running, whose code keeps its
        // `Calls` alive.
        unsafe {
            let mut level = top;
            while (*level).0.is_multiple_of(2) {
                level = level.sub(1);
            }
            stack.forget_returned((*level).0 / 2);
            while level < top {
                level = level.add(1);
                (*std::ptr::with_exposed_provenance::<Calls>((*level).0)).push_frames(stack);
                *level = Self::pushed(stack.depth());
            }
        }
    }
}
