//! Calls and returns.

use super::outside::{Outcome, call_outside};
use super::passing::may_call;
use super::window::{Full, Inner, Mode, Window};
use super::{Cursor, Ended, require};
use crate::compile::{Callee, Chunk, Site, Usage};
use crate::data::Value;
use crate::execute::Vm;
use crate::runtime::{Destination, Frame};
use std::ptr::NonNull;
use std::rc::Rc;

impl Cursor {
    /// Calls what the site remembers.
    ///
    /// # Safety
    /// The cursor and the window must be current, and the site that of the cursor's instruction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn call<M: Mode>(
        &mut self,
        vm: &mut Vm,
        window: Window<M>,
        site: &Site,
    ) -> Option<Ended> {
        let (function, this) = match site.cache.function(vm.epoch()) {
            Some(function) => (function, None),
            None => match &*site.cache.raw_callee(vm.epoch())? {
                Callee::Method { key, function } => {
                    let this = &*window.walk(&site.receiver.as_ref()?.0)?;
                    require(this.as_node()?.has_dispatch_key(key))?;
                    (function.as_ptr(), Some(this))
                }
                Callee::Delegate { seen, .. }
                    if (*vm.runtime.stack.raw_frame()).is_plain()
                        && let Some(function) = window.for_callee().delegate(site, seen) =>
                {
                    self.registers = enter::<1>(vm, window.for_callee(), site, function, None)?.as_ptr();
                    return self.start(vm, function);
                }
                other => return self.go_on_after(call_outside(vm, window.for_callee(), site, other), vm),
            },
        };
        self.registers = enter::<0>(vm, window.for_callee(), site, function, this)?.as_ptr();
        self.start(vm, function)
    }

    /// # Safety
    /// The function's frame must just have been pushed.
    #[inline(always)]
    unsafe fn start(&mut self, vm: &mut Vm, function: *const Chunk) -> Option<Ended> {
        self.at = (*function).code.as_ptr();
        if !vm.tier.stays_cold(&(*function).heat) {
            vm.tier.note_hot_call();
            return Some(Ended::Stopped);
        }
        Some(Ended::InOtherFrame)
    }

    /// # Safety
    /// The outcome must be that of the cursor's instruction.
    #[inline(always)]
    unsafe fn go_on_after(&mut self, outcome: Outcome, vm: &mut Vm) -> Option<Ended> {
        match outcome {
            Outcome::Declined => None,
            Outcome::Done => {
                self.at = self.at.add(1);
                Some(Ended::InSameFrame)
            }
            Outcome::Called | Outcome::Stopped => {
                *self = Self::resume(vm.runtime.stack.raw_origin(), &*vm.runtime.stack.raw_frame());
                Some(if matches!(outcome, Outcome::Called) { Ended::InOtherFrame } else { Ended::Stopped })
            }
        }
    }

    /// # Safety
    /// The cursor and the window must be current, and `from` a place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn leave<M: Mode>(
        &mut self,
        vm: &mut Vm,
        window: Window<M>,
        from: *const Value,
    ) -> Option<Ended> {
        let (frame, value) = (poppable_frame::<M>(vm)?, window.scalar(from)?);
        require(!value.is_nothing())?;
        // If the second store is left to `step`, that repeats the first.
        window.copy(&raw mut vm.runtime.last_result, value)?;
        if (*frame).usage != Usage::Statement {
            window.copy(destination(vm, window, frame)?, value)?;
        }
        self.pop(vm, window, frame)
    }

    /// # Safety
    /// The cursor and the window must be current.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn leave_with_nothing<M: Mode>(
        &mut self,
        vm: &mut Vm,
        window: Window<M>,
    ) -> Option<Ended> {
        let frame = poppable_frame::<M>(vm)?;
        if (*frame).usage != Usage::Statement {
            let target = window.target(destination(vm, window, frame)?)?;
            window.store(target, if (*frame).usage == Usage::Host { Value::NOTHING } else { Value::EMPTY });
        }
        self.pop(vm, window, frame)
    }

    /// # Safety
    /// The window must be current, and `frame` what [`poppable_frame`] gave for this mode.
    #[inline(always)]
    unsafe fn pop<M: Mode>(&mut self, vm: &mut Vm, window: Window<M>, frame: *mut Frame) -> Option<Ended> {
        let chunk = (&raw const (*frame).chunk).read();
        let (mut register, end) =
            (window.register(chunk.first_parameter), self.origin.offset((*frame).top as isize));
        // In a mode without calls the chunk has another owner, so dropping it here frees nothing. Saying so lets
        // the compiler leave out the call that would.
        std::hint::assert_unchecked(M::MAY_CALL || Rc::strong_count(&chunk) > 1);
        drop(chunk);
        let mut has_leftovers = false;
        while register < end {
            if !window.clear(register) {
                vm.room.leftovers = (*frame).base..(*frame).top;
                has_leftovers = true;
                break;
            }
            register = register.add(1);
        }
        vm.runtime.stack.forget_frame();
        if (*frame).usage == Usage::Host {
            self.at = std::ptr::null();
            return has_leftovers.then_some(Ended::WithLeftovers);
        }
        *self = Self::resume(self.origin, &*frame.sub(1));
        Some(if has_leftovers { Ended::WithLeftovers } else { Ended::InOtherFrame })
    }
}

/// The top frame, if it is plain and this mode can drop its chunk.
///
/// # Safety
/// There must be a frame.
#[inline(always)]
unsafe fn poppable_frame<M: Mode>(vm: &mut Vm) -> Option<*mut Frame> {
    let frame = vm.runtime.stack.raw_frame();
    require((*frame).is_plain() && (M::MAY_CALL || Rc::strong_count(&(*frame).chunk) > 1)).map(|()| frame)
}

/// Where the value of a frame goes, unless it was called as a statement.
///
/// # Safety
/// The window must be current, and `frame` the top frame. One that a script called has its caller below it.
#[inline(always)]
unsafe fn destination<M: Mode>(vm: &mut Vm, window: Window<M>, frame: *mut Frame) -> Option<*mut Value> {
    if !(*frame).usage.wants_value() {
        return require((*frame).usage == Usage::Host).map(|()| &raw mut vm.run.returned);
    }
    let caller = Window::<Inner>::new(window.origin, window.origin.offset((*frame.sub(1)).base as isize));
    Some(caller.at((*frame).result))
}

/// Pushes a function's frame, and gives its register 0. Inlined, it would take the loop's registers. The first `KEPT`
/// arguments are not passed.
///
/// # Safety
/// As for [`Cursor::call`]. `function` must be the pointer of a live `Rc`, whose chunk takes as many
/// arguments as are passed. Both hold for what a site remembers during its epoch. `this` must be a node.
#[inline(never)]
unsafe fn enter<const KEPT: usize>(
    vm: &mut Vm,
    window: Window<Full>,
    site: &Site,
    function: *const Chunk,
    this: Option<&Value>,
) -> Option<NonNull<Value>> {
    let (chunk, caller) = (&*function, vm.runtime.stack.raw_frame());
    let (base, copying) = ((*caller).top, chunk.copying.level());
    require(vm.runtime.stack.depth() < vm.room.frames)?;
    require(i64::from(base) + i64::from(chunk.registers) <= i64::from(vm.room.slots))?;
    may_call((*caller).copied, copying)?;
    require(vm.runtime.limits.has_fuel())?;

    // The frame is written first, which leaves the processor's registers free for the arguments. It counts only once it
    // is pushed.
    let (destination, passed) =
        (Destination { usage: site.usage, result: site.result }, site.passings.len() - KEPT);
    let mut frame = Frame::new(Rc::from_raw(function), base, destination, passed as u32);
    frame.copied = copying;
    caller.add(1).write(frame);
    (*caller).next = site.next;

    let registers = window.origin.offset(base as isize);
    let first = registers.offset(chunk.first_parameter as isize);
    window.pass_all::<KEPT>(site, first, copying)?;
    // Parameters that have defaults, `this`, and then the locals.
    type Block = [u64; Chunk::BLOCK];
    let mut position = passed;
    while position + Chunk::BLOCK < chunk.initial_values.len() {
        first
            .add(position)
            .cast::<Block>()
            .write(chunk.initial_values.as_ptr().add(position).cast::<Block>().read());
        // The loop is short, and must be neither unrolled nor made a call of `memcpy`.
        position = std::hint::black_box(position + Chunk::BLOCK);
    }
    if let (Some(this), Some(register)) = (this, chunk.this) {
        registers.offset(register as isize).write(this.share_branch().unwrap_unchecked());
    }

    vm.runtime.limits.burn_fuel();
    Rc::increment_strong_count(function);
    vm.runtime.stack.push_written_frame();
    Some(NonNull::new_unchecked(registers))
}
