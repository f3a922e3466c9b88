//! Calls of commands, libraries and the host.

use super::window::{Full, Window};
use crate::compile::{Callee, Copying, Passed, Site};
use crate::data::Value;
use crate::execute::Vm;
use crate::runtime::Arguments;
use crate::source::Result;
use std::mem::MaybeUninit;

/// A call with more arguments has them read by name.
const MOST_ARGUMENTS: usize = 12;

pub(super) enum Outcome {
    /// Nothing was done.
    Declined,
    /// It was done in place, and nothing has moved.
    Done,
    /// It was called. The slots may have moved, and a command may have pushed a frame.
    Called,
    /// The same, but the fast loop cannot go on. An error is left in the vm.
    Stopped,
}

/// # Safety
/// The window must be current, the site that of the running instruction, and `callee` what it remembers.
#[inline(never)]
pub(super) unsafe fn call_outside(
    vm: &mut Vm,
    window: Window<Full>,
    site: &Site,
    callee: &Callee,
) -> Outcome {
    let Callee::Native { library: Some(library), shortcut, primitive, .. } = *callee else {
        return call_by_names(vm, site, callee);
    };
    // These own nothing until the library is called, which may change the variables that they are in.
    let mut values = [const { MaybeUninit::uninit() }; MOST_ARGUMENTS];
    let is_plain = (*vm.runtime.stack.raw_frame()).is_plain();
    let Some(values) = is_plain.then(|| window.lend_arguments(site, &mut values)).flatten() else {
        return call_by_names(vm, site, callee);
    };
    if (primitive.is_some() || shortcut.is_some())
        && window.call_directly(site, values, primitive, shortcut).is_some()
    {
        return Outcome::Done;
    }
    let frame = &mut *vm.runtime.stack.raw_frame();
    if frame.copied != Copying::Nothing {
        return Outcome::Declined;
    }
    frame.next = site.next;
    let outcome = vm.call_on_lent(library, site, values);
    conclude(vm, outcome)
}

impl Vm {
    /// Calls a library's function for a site, and delivers its value.
    ///
    /// # Safety
    /// The values must be alive now. They need no counts of their own.
    #[inline(always)]
    pub(in crate::execute) unsafe fn call_on_lent(
        &mut self,
        callee: (u32, u32),
        site: &Site,
        values: &[Value],
    ) -> Result<()> {
        let (library, function) = (self.libraries.at(callee.0 as usize), callee.1 as usize);
        // The library may change the variables that they are in.
        let counted = || values.iter().filter(|value| !value.is_plain());
        let holds_any = counted().fold(false, |_, value| {
            std::mem::forget(value.clone_scalar());
            true
        });
        let outcome = library.call(self, function, values, &site.arguments);
        if holds_any {
            counted().for_each(|value| Value::drop_shared(std::ptr::read(value)));
        }
        let value = self.unless_stopped(outcome)?;
        self.runtime.limits.check()?;
        if site.usage.wants_value() && value.is_scalar() && !value.is_nothing() {
            return self.runtime.write(site.result, value);
        }
        self.deliver(value, Arguments::of_site(site).destination())
    }
}

/// # Safety
/// As for [`call_outside`].
#[inline(never)]
unsafe fn call_by_names(vm: &mut Vm, site: &Site, callee: &Callee) -> Outcome {
    let frame = &mut *vm.runtime.stack.raw_frame();
    if frame.copied != Copying::Nothing {
        return Outcome::Declined;
    }
    frame.next = site.next;
    let outcome = match *callee {
        Callee::Command(index) | Callee::Delegate { command: index, .. } => {
            vm.run_command(index, Arguments::of_site(site))
        }
        Callee::Native { index, .. } => vm.run_native(index, Arguments::of_site(site)),
        _ => return Outcome::Declined,
    };
    conclude(vm, outcome)
}

#[inline(always)]
fn conclude(vm: &mut Vm, outcome: Result<()>) -> Outcome {
    match outcome {
        Ok(()) if vm.can_run_fast() => Outcome::Called,
        outcome => {
            vm.run.raised = outcome.err();
            Outcome::Stopped
        }
    }
}

impl Window<Full> {
    /// What `Names::value_or_branch` gives for each argument, where that takes no search. Nothing is counted, so the
    /// values last until the next store.
    ///
    /// # Safety
    /// The window must be current, its frame plain, and the site the running chunk's.
    #[inline(always)]
    unsafe fn lend_arguments<'v>(
        self,
        site: &Site,
        values: &'v mut [MaybeUninit<Value>],
    ) -> Option<&'v [Value]> {
        let values = values.get_mut(..site.arguments.len())?;
        for ((value, argument), passing) in values.iter_mut().zip(&site.arguments).zip(&site.passings) {
            let is_operand = passing.kind <= Passed::Global && argument.snapshot.is_none();
            let place = if is_operand { &*self.at(passing.operand) } else { &*self.argument(argument)? };
            value.write(std::ptr::read(match place {
                _ if place.is_scalar() || place.is_branch() => place,
                _ if place.is_unset() => argument.bare_word()?,
                _ => self.scalar(place)?,
            }));
        }
        Some(values.assume_init_ref())
    }
}
