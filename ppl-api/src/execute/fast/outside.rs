//! Calls of commands, libraries and the host.

use super::window::{Full, Window};
use crate::compile::{Argument, ArgumentKind, Callee, Copying, Site};
use crate::data::Value;
use crate::execute::Vm;
use crate::runtime::{Arguments, NativeCode};
use smallvec::SmallVec;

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
    if let Callee::Native { shortcut, primitive, .. } = *callee
        && (primitive.is_some() || shortcut.is_some())
        && window.call_directly(site, primitive, shortcut).is_some()
    {
        return Outcome::Done;
    }
    let frame = &mut *vm.runtime.stack.raw_frame();
    if frame.copied != Copying::Nothing {
        return Outcome::Declined;
    }
    let (arguments, is_plain) = (Arguments::of_site(site), frame.is_plain());
    let outcome = match *callee {
        Callee::Command(index) => {
            frame.next = site.next;
            vm.run_command(index, arguments)
        }
        Callee::Native { index, .. } => {
            frame.next = site.next;
            let mut values = SmallVec::<[Value; 8]>::new();
            let is_known = is_plain
                && matches!(vm.runtime.callables.natives()[index].code, NativeCode::Library { .. })
                && site
                    .arguments
                    .iter()
                    .all(|it| window.value_or_branch(it).map(|it| values.push(it)).is_some());
            vm.run_native(index, arguments, is_known.then_some(&values))
        }
        _ => return Outcome::Declined,
    };
    match outcome {
        Ok(()) if vm.can_run_fast() => Outcome::Called,
        outcome => {
            vm.run.raised = outcome.err();
            Outcome::Stopped
        }
    }
}

impl Window<Full> {
    /// What `Names::value_or_branch` gives, where that takes no search.
    ///
    /// # Safety
    /// The window must be current, its frame plain, and the argument the running chunk's.
    #[inline(always)]
    unsafe fn value_or_branch(self, argument: &Argument) -> Option<Value> {
        let place = self.argument(argument)?;
        (*place).share_scalar().or_else(|| match &argument.kind {
            ArgumentKind::Name(word) if (*place).is_unset() => {
                (word.root < 0 && word.stands_for_itself && !argument.is_strict.get())
                    .then(|| word.text.share_scalar())?
            }
            _ => (*place).share_branch().or_else(|| self.scalar(place)?.share_scalar()),
        })
    }
}
