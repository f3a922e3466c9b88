//! The helpers that run commands, libraries and `step` in the frame of compiled code.

use super::DECLINED;
use crate::compile::{Callee, Instruction, Site};
use crate::data::{Slot, Value};
use crate::execute::Vm;
use crate::execute::fast::quick_parameter;
use crate::execute::jit::frames::{Calls, Level};
use crate::execute::jit::native::LEFT;
use crate::runtime::Arguments;
use crate::source::Result;

impl Vm {
    /// Runs `work` in the frame of compiled code, which then goes on at `next`. `None` if it cannot.
    ///
    /// # Safety
    /// Compiled code must be running at this level, and in no inlined function.
    #[inline(always)]
    unsafe fn in_frame<T>(
        &mut self,
        level: *mut Level,
        next: u32,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Option<T> {
        // SAFETY: the caller vouches for the level.
        let depth = unsafe { Level::settle(level, &mut self.runtime.stack) };
        self.runtime.stack.go_to(next);
        let outcome = work(self).map_err(|error| self.run.raised = Some(error)).ok()?;
        self.is_undisturbed(depth).then_some(outcome)
    }
}

helpers! {
    LEFT;

    /// Gives the index of the instruction that comes next.
    fn step(vm, level: *mut Level, at: usize) {
        vm.in_frame(level, at as u32, Vm::step).map(|()| vm.runtime.stack.frame().next.into())
    }

    fn call_library(vm, level: *mut Level, site: &Site, first: *mut Value) {
        let Some(&Callee::Native { library: Some(library), .. }) = site.cache.raw_callee(vm.epoch()).map(|it| &*it) else {
            unreachable!("a site keeps its callee during an epoch")
        };
        let values = std::slice::from_raw_parts(first, site.arguments.len());
        vm.in_frame(level, site.next, |vm| vm.call_on_lent(library, site, values)).map(|()| 0)
    }

    /// Assigns what a function has returned.
    fn deliver(vm, level: *mut Level, site: &Site, value: Value) {
        vm.in_frame(level, site.next, |vm| vm.deliver(value, Arguments::of_site(site).destination()).map(|()| 0))
    }

    /// Assigns a branch that the last of these calls has returned where a single value is wanted, and leaves.
    fn deliver_branch(vm, level: *mut Level, calls: &Calls, branch: Value) {
        let stack = &mut vm.runtime.stack;
        Level::settle(level, stack);
        calls.push_frames(stack);
        let destination = stack.frame().destination();
        stack.forget_returned(stack.depth() - 1);
        vm.run.raised = vm.deliver(branch, destination).err();
        None
    }

    /// The value of the `Return` at an index, which may be a branch. It also becomes `getresult`.
    fn returned_data(vm, level: *mut Level, at: usize) {
        let value = vm.in_frame(level, at as u32 + 1, |vm| match vm.runtime.stack.frame().chunk.code[at] {
            Instruction::Return { from } => vm.runtime.read_data_operand(from),
            _ => Ok(Value::NOTHING),
        })?;
        if !value.is_nothing() {
            vm.runtime.last_result = vm.as_single(value.clone());
        }
        Some(value.into_raw())
    }
}

helpers! {
    DECLINED;

    /// Passes the arguments whose bits are set in the word's lower half, or none of them. Its upper half tells how far
    /// past this frame the site's first argument would go.
    fn pass(vm, level: *mut Level, site: &Site, word: usize) {
        let (positions, distance) = (word as u32, (word >> 32) as Slot);
        let stack = &mut vm.runtime.stack;
        Level::settle(level, stack);
        stack.go_to(site.next);
        let (origin, base, first) = (stack.raw_origin(), stack.frame().base, stack.frame().top + distance);
        for (position, argument) in site.arguments.iter().enumerate().filter(|(at, _)| positions >> at & 1 == 1) {
            let quick = quick_parameter(origin, origin.offset(base as isize), &argument.kind);
            let Some(value) = quick.or_else(|| vm.names().reference(argument).ok()) else {
                vm.runtime.stack.clear(first + positions.trailing_zeros() as Slot..first + position as Slot);
                return None;
            };
            vm.runtime.stack[first + position as Slot] = value;
        }
        Some(0)
    }
}
