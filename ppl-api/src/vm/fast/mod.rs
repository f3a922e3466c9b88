//! The fast loop: the common cases of the common instructions.
//!
//! Nothing here can fail. An instruction either does all that `step` would do, or changes nothing and is
//! left to `step`. It reaches slots and code through unchecked pointers, which is sound because:
//!
//! - the compiler gives only operands below its chunk's `registers`, or of slots that it has allocated,
//!   and only jumps within the chunk, whose last instruction never runs on;
//! - a frame is pushed only where the stack has room for its registers, and a reference points to a
//!   global or into a frame below;
//! - no slot is added while the loop runs, and no array or node is borrowed.

mod calls;
mod window;

use super::Vm;
use super::operators::on_numbers;
use super::step::is_within;
use crate::compile::{Instruction, Operand, Operator};
use crate::data::{Stamp, Value};
use window::{Window, position};

/// The loop's state, which should stay in the processor's registers.
struct Cursor {
    window: Window,
    /// The instruction to run.
    at: *const Instruction,
}

impl Vm {
    /// Runs until an instruction needs `step`, or a frame that Rust started returns.
    #[inline(never)]
    pub(super) fn run_fast(&mut self) {
        let mut cursor = Cursor::resume(self.slots.raw_origin(), self.frame());
        // With `sumdata string` this is NaN, and no sum of numbers looks like a number.
        let sum_guard = if self.switches.joins_text { f64::NAN } else { 0.0 };
        // SAFETY: the cursor is that of the top frame; see the top of this file.
        while unsafe { cursor.run(self, sum_guard) }.is_some() {}
        if !cursor.at.is_null() {
            let frame = self.frame_mut();
            frame.next =
                ((cursor.at.addr() - frame.chunk.code.as_ptr().addr()) / size_of::<Instruction>()) as u32;
        }
    }
}

impl Cursor {
    #[inline(always)]
    fn resume(origin: *mut Value, frame: &super::Frame) -> Self {
        Self {
            window: Window::new(origin, frame.base),
            at: frame.chunk.code.as_ptr().wrapping_add(frame.next as usize),
        }
    }

    #[inline(always)]
    fn jump_if(&mut self, condition: bool, by: i32) {
        if condition {
            self.at = self.at.wrapping_offset(by as isize);
            // Without this the compiler picks the next instruction by a conditional move, and the
            // processor cannot run ahead of the comparison.
            std::hint::black_box(());
        }
    }

    /// Runs one instruction, or gives `None`.
    ///
    /// # Safety
    /// The cursor must be that of the vm's top frame.
    #[inline(always)]
    unsafe fn run(&mut self, vm: &mut Vm, sum_guard: f64) -> Option<()> {
        use Instruction::*;
        let window = self.window;
        // SAFETY: every operand and jump below is the running chunk's; see the top of this file.
        unsafe {
            match *self.at {
                Load { to, ref value } => window.assign(to, value)?,
                Move { to, from } => window.assign(to, window.scalar(from)?)?,
                Declare { to, stamp, from, maker } => declare(vm, window, to, stamp, from, maker)?,

                Add { to, a, b } => window.arithmetic(to, a, b, sum_guard, |a, b| a + b)?,
                Subtract { to, a, b } => window.arithmetic(to, a, b, 0.0, |a, b| a - b)?,
                Multiply { to, a, b } => window.arithmetic(to, a, b, 0.0, |a, b| a * b)?,
                Divide { to, a, b } => window.arithmetic(to, a, b, 0.0, divide)?,
                Remainder { to, a, b } => window.arithmetic(to, a, b, 0.0, remainder)?,
                Operate { operator, to, a, b } => operate(window, operator, to, a, b, sum_guard)?,

                Jump { by } => self.at = self.at.offset(by as isize),
                Repeat { by } => {
                    vm.limits.fuel = vm.limits.fuel.checked_sub(1)?;
                    self.at = self.at.offset(by as isize);
                }
                JumpIfLess { a, b, is, by } => {
                    self.jump_if(window.numbers(a, b).map(|(a, b)| a < b)? == is, by)
                }
                JumpIfLessOrEqual { a, b, is, by } => {
                    self.jump_if(window.numbers(a, b).map(|(a, b)| a <= b)? == is, by)
                }
                JumpIfEqual { a, b, is, by } => self.jump_if(window.equal(a, b)? == is, by),
                JumpIfTrue { a, is, by } => self.jump_if(window.scalar(a)?.exact_bool()? == is, by),
                JumpIfGiven { parameter, by } => self.jump_if(!window.register(parameter).is_nothing(), by),
                JumpIfLogicRedefined { by } => self.jump_if(vm.is_logic_redefined, by),
                LoopStart { variable, by } => {
                    let [begin, end, step] = window.loop_numbers(variable);
                    require(!(begin + end + step).is_nan() && step != 0.0)?;
                    self.jump_if(!is_within(begin, end, step), by);
                }
                LoopUp { variable, by } => self.next_round(vm, variable, by, |value, end, _| value < end)?,
                LoopNext { variable, by } => self.next_round(vm, variable, by, is_within)?,

                GetPath { to, ref path } => window.assign(to, window.as_scalar(window.walk(path)?)?)?,
                SetPath { from, ref path } => window::store(window.walk(path)?, window.scalar(from)?)?,
                GetElement { to, array, index, .. } => {
                    window.assign(to, &*window.element(window.at(array), index)?)?
                }
                SetElement { from, array, index, .. } => {
                    window::store(window.element(window.at(array), index)?, window.scalar(from)?)?
                }
                GetPathElement { to, index, ref path } => {
                    window.assign(to, &*window.element(window.walk(path)?, index)?)?
                }
                SetPathElement { from, index, ref path } => {
                    window::store(window.element(window.walk(path)?, index)?, window.scalar(from)?)?;
                }

                Call { ref site } => return self.call(vm, site),
                CallLength { to, of, ref site } => {
                    require(site.built_in_epoch.get() == vm.epoch)?;
                    window.assign(to, &Value::count(window.length(of)?))?;
                }
                CallGetResult { to, ref site } => {
                    require(site.built_in_epoch.get() == vm.epoch)?;
                    window.assign(to, &vm.last_result)?;
                }
                CallGetCell { to, storage, row, column, ref site } => {
                    require(site.built_in_epoch.get() == vm.epoch)?;
                    window.assign(to, &*window.cell(storage, row, column)?)?;
                }
                CallSetCell { from, storage, row, column, ref site } => {
                    require(site.built_in_epoch.get() == vm.epoch)?;
                    window::store(window.cell(storage, row, column)?, window.scalar(from)?)?;
                }
                CallOperator { operator, to, a, b, ref site } => {
                    require(site.built_in_epoch.get() == vm.epoch)?;
                    operate(window, operator, to, a, b, sum_guard)?;
                }
                Snapshot { to, ref argument } => {
                    window.assign(to, window.as_scalar(window.argument(argument)?)?)?
                }

                Return { from } => return self.leave(vm, Some(window.scalar(from)?)),
                ReturnNothing => return self.leave(vm, None),
                ExpectInstance { parameter, ref struct_name } => {
                    let node = window.register(parameter).as_node()?;
                    require((*node.raw_contents()).struct_name.bits() == struct_name.bits())?;
                }
                Begin { .. } => require(!vm.switches.showcode)?,
                MakeList { .. }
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
        }
        Some(())
    }

    /// # Safety
    /// `variable` and `by` must be those of the running loop instruction.
    #[inline(always)]
    unsafe fn next_round(
        &mut self,
        vm: &mut Vm,
        variable: Operand,
        by: i32,
        goes_on: impl Fn(f64, f64, f64) -> bool,
    ) -> Option<()> {
        // SAFETY: a loop's three registers are in the frame.
        let [value, end, step] = unsafe { self.window.loop_numbers(variable) };
        let next = value + step;
        require(!next.is_nan())?;
        vm.limits.fuel = vm.limits.fuel.checked_sub(1)?;
        // SAFETY: as above; the register holds a number, so there is nothing to drop.
        unsafe { self.window.register_place(variable).write(Value::number(next)) };
        self.jump_if(goes_on(next, end, step), by);
        Some(())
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

/// A local's first declaration, or any repeat of one in a loop.
///
/// # Safety
/// The operands must be the running chunk's.
#[inline(always)]
unsafe fn declare(
    vm: &mut Vm,
    window: Window,
    to: Operand,
    stamp: Operand,
    from: Operand,
    maker: u32,
) -> Option<()> {
    // SAFETY: the caller vouches for the operands. A stamp's slot is always plain.
    unsafe {
        let (place, stamp, value) = (window.at(to), window.at(stamp), window.scalar(from)?);
        if (*place).is_unset() && to >= 0 {
            vm.clock += 1;
            stamp.write(Value::from_integer_bits(Stamp::new(vm.clock, maker).0));
            place.write(value.clone());
            return Some(());
        }
        require(Stamp((*stamp).bits()).is_made_by(maker))?;
        window::store(place, value)
    }
}

/// # Safety
/// The operands must be the running chunk's.
#[inline(always)]
unsafe fn operate(
    window: Window,
    operator: Operator,
    to: Operand,
    a: Operand,
    b: Operand,
    sum_guard: f64,
) -> Option<()> {
    // SAFETY: the caller vouches for the operands.
    unsafe {
        let value = match operator {
            Operator::Add => return window.arithmetic(to, a, b, sum_guard, |a, b| a + b),
            Operator::Remainder => return window.arithmetic(to, a, b, 0.0, remainder),
            Operator::Equal | Operator::NotEqual => {
                Value::bool(window.equal(a, b)? == (operator == Operator::Equal))
            }
            _ => window.numbers(a, b).and_then(|(a, b)| on_numbers(operator, a, b))?,
        };
        window.assign(to, &value)
    }
}

/// NaN leaves a division by zero to `step`.
#[inline(always)]
fn divide(a: f64, b: f64) -> f64 {
    if b == 0.0 {
        std::hint::cold_path();
        return f64::NAN;
    }
    a / b
}

/// C's `fmod`, which is slow, by integers where both sides are whole and positive.
#[inline(always)]
fn remainder(a: f64, b: f64) -> f64 {
    match (position(a), position(b)) {
        (Some(whole), Some(divisor @ 1..)) if a.is_sign_positive() => (whole % divisor) as i64 as f64,
        _ => a % b,
    }
}
