//! The helpers that run commands, libraries and `step` in the frame of compiled code.

use super::DECLINED;
use crate::compile::{Callee, Instruction, Site, Usage};
use crate::data::Value;
use crate::execute::Vm;
use crate::execute::fast::quick_parameter;
use crate::execute::jit::native::LEFT;
use crate::runtime::{Arguments, Frame};
use crate::source::Result;

impl Vm {
    /// Runs `work` in a frame of compiled code, which then goes on at `next`. `None` if it cannot.
    ///
    /// # Safety
    /// The frame must be the one that compiled code is running in.
    #[inline(always)]
    unsafe fn in_frame<T>(
        &mut self,
        frame: *mut Frame,
        next: u32,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Option<T> {
        // SAFETY: compiled code has written this frame and those below it.
        unsafe {
            self.runtime.stack.set_running(frame);
            (*frame).next = next;
        }
        let outcome = work(self).map_err(|error| self.run.raised = Some(error)).ok()?;
        self.is_undisturbed(frame).then_some(outcome)
    }
}

helpers! {
    LEFT;

    /// Gives the index of the instruction that comes next.
    fn step(vm, frame: *mut Frame, at: usize) {
        vm.in_frame(frame, at as u32, Vm::step).map(|()| (*frame).next.into())
    }

    fn call_library(vm, frame: *mut Frame, site: &Site, first: *mut Value) {
        let Some(&Callee::Native { library: Some(library), .. }) = site.cache.raw_callee(vm.epoch()).map(|it| &*it) else {
            unreachable!("a site keeps its callee during an epoch")
        };
        let values = std::slice::from_raw_parts(first, site.arguments.len());
        vm.in_frame(frame, site.next, |vm| {
            // The library may change the variables that they are in.
            values.iter().for_each(|value| std::mem::forget(value.clone_scalar()));
            let outcome = vm.run_library(library, site, values);
            values.iter().for_each(|value| Value::drop_shared(std::ptr::read(value)));
            vm.deliver(outcome?, Arguments::of_site(site).destination()).map(|()| 0)
        })
    }

    /// Assigns what a function has returned.
    fn deliver(vm, frame: *mut Frame, site: &Site, value: Value) {
        vm.in_frame(frame, site.next, |vm| vm.deliver(value, Arguments::of_site(site).destination()).map(|()| 0))
    }

    /// What a site gets for what a function has returned.
    fn as_result(vm, frame: *mut Frame, site: &Site, value: Value) {
        match value {
            _ if value.is_nothing() => Some(Value::EMPTY.into_raw()),
            _ if value.is_scalar() || site.usage == Usage::Data => Some(value.into_raw()),
            _ => vm.in_frame(frame, site.next, |vm| vm.runtime.as_value(value)).map(Value::into_raw),
        }
    }

    /// The value of the `Return` at an index, which may be a branch. It also becomes `getresult`.
    fn returned_data(vm, frame: *mut Frame, at: usize) {
        let chunk = &(*frame).chunk;
        let Instruction::Return { from } = chunk.code[at] else { unreachable!("only a return calls this") };
        let value = vm.in_frame(frame, at as u32 + 1, |vm| vm.runtime.read_data_operand(from))?;
        if !value.is_nothing() {
            vm.runtime.last_result = vm.as_single(value.clone());
        }
        Some(value.into_raw())
    }
}

helpers! {
    DECLINED;

    /// Fills the parameters whose bits are set, for a call whose frame will follow this one, or fills none.
    fn pass(vm, frame: *mut Frame, site: &Site, positions: usize) {
        let first_parameter = match &*site.cache.raw_callee(vm.epoch())? {
            Callee::Function(function) | Callee::Method { function, .. } => (*function.as_ptr()).first_parameter,
            _ => return None,
        };
        vm.runtime.stack.set_running(frame);
        (*frame).next = site.next;
        let (origin, first) = (vm.runtime.stack.raw_origin(), (*frame).top + first_parameter);
        for (position, argument) in site.arguments.iter().enumerate().filter(|(at, _)| positions >> at & 1 == 1) {
            let quick = quick_parameter(origin, origin.offset((*frame).base as isize), &argument.kind);
            let Some(value) = quick.or_else(|| vm.names().reference(argument).ok()) else {
                vm.runtime.stack.clear(first..first + position as i32);
                return None;
            };
            vm.runtime.stack[first + position as i32] = value;
        }
        Some(0)
    }
}
