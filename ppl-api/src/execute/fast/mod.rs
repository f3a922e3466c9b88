//! The fast loop: the common cases of the common instructions.
//!
//! Only a command or native function can fail here. Any other instruction either does all that `step` would do,
//! or changes nothing and is left to `step`.
//!
//! It reaches slots and code through unchecked pointers. The `# Safety` sections of this folder use three words
//! for what that rests on:
//!
//! - An *operand* or *register* is one of the running chunk. `compile::verify` checks that each has a slot, that
//!   each jump stays within the chunk, and that the last instruction never runs on.
//! - A window or cursor is *current* if it is that of the top frame, and since it was made no global has been
//!   added and the stack has not grown. Only a command or native function can do either.
//! - A *place* points to a live value: in a slot, an array, a node, an instruction or the vm. A reference in it
//!   leads to a global or into a frame below, and no array or node is borrowed. A place inside an array or node
//!   lasts until the next store that may drop something.
//!
//! The larger functions are inlined only in a release build: unoptimised, their sum would not fit a small stack.

#![expect(unsafe_op_in_unsafe_fn, reason = "each function's conditions cover its whole body")]

mod calls;
mod collections;
mod numbers;
mod outside;
mod passing;
mod paths;
mod primitives;
mod window;

use super::Vm;
use super::step::is_within;
use crate::compile::{Chunk, Copying, Instruction, Operand};
use crate::data::{Slot, Stamp, Value};
use crate::runtime::{Frame, Stack};
use numbers::{divide, remainder};
use std::mem::ManuallyDrop;
use window::{Full, Inner, Mode, Outermost, Window};
#[cfg(feature = "jit")]
pub(super) use {numbers::any_remainder, passing::quick_parameter, primitives::text_primitive};

/// The loop's state, which must stay in the processor's registers.
#[derive(Clone, Copy)]
struct Cursor {
    origin: *mut Value,
    /// Register 0 of the top frame.
    registers: *mut Value,
    /// The instruction to run; null once a frame that Rust started has returned.
    at: *const Instruction,
}

/// How far the frames and the stack can grow without an allocation or an error. Neither shrinks in a run.
#[derive(Default)]
pub struct Room {
    frames: usize,
    slots: Slot,
    /// The registers that a return has left to be cleared.
    leftovers: std::ops::Range<Slot>,
}

/// How an instruction ended.
#[derive(PartialEq, Eq)]
enum Ended {
    InSameFrame,
    InOtherFrame,
    /// It returned, and left registers whose values take a call to drop.
    WithLeftovers,
    /// It called something after which `step` must take over, or which failed.
    Stopped,
}

impl Vm {
    /// Runs until an instruction needs `step`, or a frame that Rust started returns.
    #[inline(never)]
    pub(super) fn run_fast(&mut self) {
        let mut cursor = Cursor::resume(self.runtime.stack.raw_origin(), self.runtime.stack.frame());
        self.room = Room {
            frames: self
                .runtime
                .stack
                .frame_capacity()
                .min(self.runtime.limits.max_depth().saturating_add(1)),
            slots: self.runtime.stack.slot_capacity() - Chunk::BLOCK as Slot,
            leftovers: 0..0,
        };
        while !cursor.at.is_null() {
            // SAFETY: the cursor was just made from the top frame, or left current by the last instruction.
            match unsafe { cursor.run_without_calls(self) } {
                Some(Ended::Stopped) => break,
                Some(_) => {
                    self.runtime.stack.clear(self.room.leftovers.clone());
                    if !cursor.at.is_null() {
                        cursor = Cursor::resume(self.runtime.stack.raw_origin(), self.runtime.stack.frame());
                    }
                }
                // SAFETY: as above.
                None if cursor.at.is_null() || unsafe { cursor.run_with_calls(self) } => {}
                None => break,
            }
        }
        if !cursor.at.is_null() {
            let start = self.runtime.stack.frame().chunk.code.as_ptr();
            self.runtime.stack.go_to(((cursor.at.addr() - start.addr()) / size_of::<Instruction>()) as u32);
            if self.runtime.stack.frame().copied != Copying::Nothing {
                self.restore_references();
            }
        }
    }
}

impl Cursor {
    #[inline(always)]
    fn resume(origin: *mut Value, frame: &Frame) -> Self {
        let at = frame.chunk.code.as_ptr().wrapping_add(frame.next as usize);
        Self { origin, registers: origin.wrapping_offset(frame.base as isize), at }
    }

    /// Runs until an instruction needs a call, or gives `Some` after one that left registers to clear or stopped the loop.
    ///
    /// # Safety
    /// The cursor must be current, and `vm.room` measured in this run of the loop.
    #[inline(always)]
    unsafe fn run_without_calls(&mut self, vm: &mut Vm) -> Option<Ended> {
        // The compiler keeps a local copy in the processor's registers, which it cannot do for `*self`.
        let mut cursor = *self;
        let ended = loop {
            let is_outermost = cursor.registers == cursor.origin;
            match if is_outermost {
                cursor.run_frames::<Outermost>(vm)
            } else {
                cursor.run_frames::<Inner>(vm)
            } {
                Some(Ended::InOtherFrame) => {}
                ended => break ended,
            }
        };
        *self = cursor;
        ended
    }

    /// Runs until an instruction needs a call, or a frame needs the other mode.
    ///
    /// # Safety
    /// As for [`Cursor::run`].
    #[inline(always)]
    unsafe fn run_frames<M: Mode>(&mut self, vm: &mut Vm) -> Option<Ended> {
        let mut latest = f64::NAN;
        loop {
            match self.run::<M>(vm, &mut latest)? {
                Ended::InSameFrame => {}
                Ended::InOtherFrame if !M::AT_ORIGIN && self.registers != self.origin => {}
                ended => return Some(ended),
            }
        }
    }

    /// Runs one instruction, and gives whether the loop goes on.
    ///
    /// # Safety
    /// As for [`Cursor::run`].
    #[inline(never)]
    unsafe fn run_with_calls(&mut self, vm: &mut Vm) -> bool {
        let window = Window::<Full>::new(self.origin, self.registers);
        let ended = self.run::<Full>(vm, &mut { f64::NAN }).or_else(|| {
            // A command that its own instruction has declined is still quicker called from here.
            let site = self.at.as_ref()?.site().filter(|site| site.cache.is_built_in(vm.epoch()))?;
            self.call(vm, window, site)
        });
        ended.is_some_and(|ended| ended != Ended::Stopped)
    }

    #[inline(always)]
    fn jump_if(&mut self, condition: bool, by: &i32) {
        if condition {
            // A volatile read cannot be moved out of the branch. A conditional move would keep the
            // processor from running ahead of the comparison.
            // SAFETY: a reference can be read.
            self.at = self.at.wrapping_offset(unsafe { std::ptr::read_volatile(by) } as isize);
        }
    }

    /// Runs one instruction, or gives `None`. `latest` is the result of the arithmetic before it, or NaN.
    ///
    /// # Safety
    /// The cursor must be current and not null, and `vm.room` measured in this run of the loop. The mode
    /// [`Outermost`] needs a frame whose registers start at slot 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn run<M: Mode>(&mut self, vm: &mut Vm, latest: &mut f64) -> Option<Ended> {
        use Instruction::*;
        let window = Window::<M>::new(self.origin, self.registers);
        match *self.at {
            Load { to, ref value } => window.copy(window.at(to), value)?,
            Move { to, from } | MoveData { to, from } => window.copy(window.at(to), window.at(from))?,
            Declare { to, stamp, from, maker } => {
                declare(&mut vm.runtime.stack, window, to, stamp, window.at(from), maker)?
            }

            Add { to, a, b } => {
                *latest = window.arithmetic(to, [a, b], vm.runtime.switches.sum_guard(), |[a, b]| a + b)?
            }
            Subtract { to, a, b } => *latest = window.arithmetic(to, [a, b], 0.0, |[a, b]| a - b)?,
            Multiply { to, a, b } => *latest = window.arithmetic(to, [a, b], 0.0, |[a, b]| a * b)?,
            Divide { to, a, b } => _ = window.arithmetic(to, [a, b], 0.0, |[a, b]| divide(a, b))?,
            RemainderOfLatest { to, b, .. } if !M::MAY_CALL => {
                _ = window.arithmetic(to, [b], 0.0, |[b]| remainder::<M>(*latest, b))?
            }
            Remainder { to, a, b } | RemainderOfLatest { to, a, b } => {
                window.arithmetic(to, [a, b], 0.0, |[a, b]| remainder::<M>(a, b))?;
            }
            MultiplyAdd { a, b, to, c, .. } => {
                *latest =
                    window
                        .arithmetic(to, [a, b, c], vm.runtime.switches.sum_guard(), |[a, b, c]| a * b + c)?;
                self.at = self.at.add(1);
            }
            MultiplySubtract { a, b, to, c, .. } => {
                *latest = window.arithmetic(to, [a, b, c], 0.0, |[a, b, c]| c - a * b)?;
                self.at = self.at.add(1);
            }
            Operate { operator, to, a, b } => window.operate(operator, to, a, b, &vm.runtime.switches)?,

            Jump { by } => self.at = self.at.offset(by as isize),
            Repeat { by, ref heat } => {
                require(vm.tier.stays_cold(heat))?;
                spend_step(vm)?;
                self.at = self.at.offset(by as isize);
            }
            JumpIfLess { a, b, is, ref by } => {
                self.jump_if(window.numbers(a, b).map(|(a, b)| a < b)? == is, by)
            }
            JumpIfLessOrEqual { a, b, is, ref by } => {
                self.jump_if(window.numbers(a, b).map(|(a, b)| a <= b)? == is, by)
            }
            JumpIfEqual { a, b, is, ref by } => {
                self.jump_if(window.equal(a, b, &vm.runtime.switches)? == is, by)
            }
            JumpIfTrue { a, is, ref by } => {
                self.jump_if(window.scalar(window.at(a))?.exact_bool()? == is, by)
            }
            JumpIfGiven { parameter, ref by } => {
                self.jump_if(!(*window.register(parameter)).is_nothing(), by)
            }
            JumpIfLogicRedefined { ref by } => self.jump_if(vm.runtime.callables.is_logic_redefined(), by),
            LoopStart { variable, ref by } => {
                let [begin, end, step] = window.loop_numbers(variable);
                require(!(begin + end + step).is_nan() && step != 0.0)?;
                self.jump_if(!is_within(begin, end, step), by);
            }
            LoopUp { variable, ref by, ref heat } => {
                require(vm.tier.stays_cold(heat))?;
                self.jump_if(next_round(vm, window, variable).map(|[value, end, _]| value < end)?, by)
            }
            LoopNext { variable, ref by, ref heat } => {
                require(vm.tier.stays_cold(heat))?;
                self.jump_if(
                    next_round(vm, window, variable).map(|[value, end, step]| is_within(value, end, step))?,
                    by,
                );
            }

            FirstItem { data, has_key, ref by, .. } => self.jump_if(!window.next_item(data, has_key)?, by),
            NextItem { data, has_key, ref by, ref heat } => {
                require(vm.runtime.limits.has_fuel() && vm.tier.stays_cold(heat))?;
                self.jump_if(window.next_item(data, has_key)?, by);
                vm.runtime.limits.burn_fuel();
            }
            EndItems { data } => {
                require((data..data + 4).all(|register| window.clear(window.register(register))))?
            }

            GetPath { to, ref path } | GetData { to, index: None, ref path } => {
                window.copy(window.at(to), window.walk(path)?)?
            }
            SetPath { from, ref path } => window.copy(window.walk(path)?, window.at(from))?,
            GetElement { to, index, ref path, .. } if M::MAY_CALL => {
                window.copy(window.at(to), window.path_element(path, index)?)?
            }
            SetElement { from, index, ref path, .. } if M::MAY_CALL => {
                window.copy(window.path_element(path, index)?, window.at(from))?
            }
            GetElement { to, array, index, .. } => {
                window.copy(window.at(to), window.element(window.at(array), index)?)?
            }
            SetElement { from, array, index, .. } => {
                window.copy(window.element(window.at(array), index)?, window.at(from))?
            }
            GetPathElement { to, index, ref path } | GetData { to, index: Some(index), ref path } => {
                window.copy(window.at(to), window.path_element(path, index)?)?
            }
            SetPathElement { from, index, ref path } => {
                window.copy(window.path_element(path, index)?, window.at(from))?
            }

            Call { ref site } | CallLibrary { ref site, .. } => {
                if let CallLibrary { to, a, b, .. } = *self.at
                    && let Some(primitive) = site.cache.primitive(vm.epoch())
                    && window.primitive(primitive, to, window.at(a), window.at(b)).is_some()
                {
                    self.at = self.at.add(1);
                    return Some(Ended::InSameFrame);
                }
                *latest = f64::NAN;
                return self.call(vm, window, site);
            }
            CallLength { to, of, ref site } => {
                require(site.cache.is_built_in(vm.epoch()))?;
                window.set_number(to, window.length(window.at(of))?)?;
            }
            CallPathLength { ref site } => {
                require(site.cache.is_built_in(vm.epoch()) && site.usage.wants_value())?;
                window.set_number(site.result, window.length(window.argument(site.arguments.first()?)?)?)?;
            }
            CallAddChild { is_node, ref growth, ref site } => {
                require(site.cache.is_built_in(vm.epoch()))?;
                *latest = f64::NAN;
                window.for_callee().add_child(vm, site, growth, is_node)?;
            }
            CallHasChild { ref site } => {
                require(site.cache.is_built_in(vm.epoch()))?;
                *latest = f64::NAN;
                window.for_callee().has_child(vm, site)?;
            }
            CallPush { ref site } => {
                require(site.cache.is_built_in(vm.epoch()))?;
                window.push(vm, site)?;
            }
            CallPop { ref site } => {
                require(site.cache.is_built_in(vm.epoch()))?;
                window.pop(vm, site)?;
            }
            CallGetResult { to, initialises, ref site } => {
                require(site.cache.is_built_in(vm.epoch()))?;
                if initialises && let Declare { to, stamp, maker, .. } = *self.at.add(1) {
                    declare(
                        &mut vm.runtime.stack,
                        window,
                        to,
                        stamp,
                        &raw const vm.runtime.last_result,
                        maker,
                    )?;
                    self.at = self.at.add(1);
                } else {
                    window.copy(window.at(to), &raw const vm.runtime.last_result)?;
                }
            }
            CallGetCell { to, storage, row, column, ref site } => {
                require(site.cache.is_built_in(vm.epoch()))?;
                window.copy_unquoted(window.at(to), window.cell(storage, row, column)?)?;
            }
            CallSetCell { from, storage, row, column, ref site } => {
                require(site.cache.is_built_in(vm.epoch()))?;
                window.copy(window.cell(storage, row, column)?, window.at(from))?;
            }
            CallOperator { operator, to, a, b, ref site } => {
                require(site.cache.is_built_in(vm.epoch()))?;
                window.operate(operator, to, a, b, &vm.runtime.switches)?;
            }
            Snapshot { to, ref argument } => {
                let (place, nothing) = (window.place(&argument.kind)?, ManuallyDrop::new(Value::NOTHING));
                window.copy_data(window.register(to), if (*place).is_branch() { &*nothing } else { place })?
            }

            Return { from } => return self.leave(vm, window, window.at(from)),
            ReturnNothing => return self.leave_with_nothing(vm, window),
            ExpectInstance { parameter, ref struct_name } => {
                require(
                    (*(*window.register(parameter)).as_node()?.raw_contents()).struct_name.bits()
                        == struct_name.bits(),
                )?;
            }
            Begin { .. } => require(!vm.runtime.switches.showcode)?,
            MakeList { .. }
            | Format { .. }
            | Rethrow
            | Exit { .. }
            | Finish { .. }
            | DefineFunction { .. }
            | DefineStruct { .. }
            | Fail { .. } => {
                return None;
            }
        }
        self.at = self.at.add(1);
        Some(Ended::InSameFrame)
    }
}

#[inline(always)]
fn require(condition: bool) -> Option<()> {
    if condition {
        Some(())
    } else {
        std::hint::cold_path();
        None
    }
}

#[inline(always)]
fn spend_step(vm: &mut Vm) -> Option<()> {
    require(vm.runtime.limits.has_fuel())?;
    vm.runtime.limits.burn_fuel();
    Some(())
}

/// Steps a loop's variable, and gives it with the end and the step.
///
/// # Safety
/// The window must be current, and `variable` the first of a loop's three registers.
#[inline(always)]
unsafe fn next_round<M: Mode>(vm: &mut Vm, window: Window<M>, variable: Operand) -> Option<[f64; 3]> {
    let [value, end, step] = window.loop_numbers(variable);
    let next = value + step;
    require(!next.is_nan())?;
    spend_step(vm)?;
    window.register(variable).cast::<f64>().write(next);
    Some([next, end, step])
}

/// A local's first declaration, or any repeat of one in a loop. A stamp's slot never holds anything to drop.
///
/// # Safety
/// The window must be current, `to` a variable's operand, `stamp` that of its stamp, and `from` a place.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn declare<M: Mode>(
    stack: &mut Stack,
    window: Window<M>,
    to: Operand,
    stamp: Operand,
    from: *const Value,
    maker: u32,
) -> Option<()> {
    if to >= 0 && (*window.register(to)).is_unset() {
        window.register(to).write(window.scalar(from)?.share_scalar()?);
        window.register(stamp).write(Value::from_integer_bits(stack.new_stamp(maker).0));
        return Some(());
    }
    require(Stamp((*window.at(stamp)).bits()).is_made_by(maker))?;
    window.copy(window.at(to), from)
}
