//! The stack of running functions.

use crate::bytecode::{Address, Function, Place, Register};
use crate::names::CellId;
use crate::value::{Fits, make_room};
use ppl_plugin_sdk::memory::Charge;
use std::ops::Deref;
use std::rc::Rc;

pub(super) struct Frame {
    pub function: Rc<Function>,
    /// Where its registers start on the stack.
    pub base: usize,
    /// The next instruction.
    pub pc: Address,
    /// How many named locals belong to its callers.
    pub floor: u32,
    /// Where the keys of its `this` end.
    pub keys_end: usize,
    /// `None` if the members of `this` are the globals.
    pub this: Option<Path>,
    pub is_new: bool,
    pub then: Then,
}

/// The way to a value: a variable, and the keys from `first_key` to the end of the machine's keys. As values
/// are never shared, this is the only kind of reference.
#[derive(Clone, Copy)]
pub(super) struct Path {
    pub slot: Slot,
    pub first_key: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Slot {
    Stack(usize),
    Named(CellId),
}

/// What becomes of a frame's result.
#[derive(Clone, Copy)]
pub(super) enum Then {
    Put(Register),
    /// An overloaded comparison decides a jump.
    Branch {
        when: bool,
        target: Address,
    },
    /// An overloaded `op=` assigns it to the place of the calling instruction.
    Assign,
    /// The new object is the result instead.
    New(Register),
    /// The exports are the result instead.
    Import(Register),
    /// Like `Put`, but the frame's named locals stay.
    Eval(Register),
    End,
}

impl Frame {
    /// The place of the instruction that is running.
    pub fn place<'f>(&self, function: &'f Function) -> Option<&'f Place> {
        function.sites[self.pc as usize - 1].place.as_deref()
    }
}

/// Reads as the running frames. Those that plain calls have left stay above them, for later calls to reuse.
#[derive(Default)]
pub(super) struct Frames {
    all: Vec<Frame>,
    running: usize,
    charge: Charge,
}

impl Frames {
    #[inline(always)]
    pub fn at(&mut self, index: usize) -> &mut Frame {
        &mut self.all[index]
    }

    pub fn push(&mut self, frame: Frame) -> Fits {
        if let Some(spare) = self.all.get_mut(self.running) {
            *spare = frame;
        } else {
            make_room(&mut self.all, &mut self.charge, 1)?;
            self.all.push(frame);
        }
        self.running += 1;
        Ok(())
    }

    /// Starts a call with no `this` in a spare frame, and gives whether there was one. Having been used before,
    /// a spare frame is within the depth limit.
    #[inline(always)]
    pub fn reuse(&mut self, function: &Rc<Function>, base: usize, floor: u32, to: Register) -> bool {
        let Some([caller, frame]) = self.all.get_mut(self.running - 1..self.running + 1) else {
            return false;
        };
        if !Rc::ptr_eq(&frame.function, function) {
            frame.function = Rc::clone(function);
        }
        (frame.base, frame.pc, frame.floor, frame.keys_end) = (base, 0, floor, caller.keys_end);
        (frame.this, frame.is_new, frame.then) = (None, false, Then::Put(to));
        self.running += 1;
        true
    }

    #[inline(always)]
    pub fn leave(&mut self) {
        self.running -= 1;
    }

    /// Frees the spare frames, which may be the last holders of code from `eval` or `import`.
    pub fn trim(&mut self) {
        self.all.truncate(self.running);
    }
}

impl Deref for Frames {
    type Target = [Frame];

    #[inline(always)]
    fn deref(&self) -> &[Frame] {
        &self.all[..self.running]
    }
}
