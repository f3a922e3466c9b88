//! Arithmetic and comparison. Anything but a number reads as NaN, so only results are tested.

use super::require;
use super::window::{Mode, Window};
use crate::compile::{Operand, Operator};
use crate::data::Value;
use crate::execute::operators::on_numbers;
use crate::runtime::Switches;
use std::hint::cold_path;
use std::mem::ManuallyDrop;

/// A number as an integer if it is one, other than -0.
#[inline(always)]
pub fn integer(number: f64) -> Option<i64> {
    // On x86 `as` needs several more instructions to saturate, and any wrong value fails the test below.
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE2 is part of x86-64.
    let whole = unsafe { std::arch::x86_64::_mm_cvttsd_si64(std::arch::x86_64::_mm_set_sd(number)) };
    #[cfg(not(target_arch = "x86_64"))]
    let whole = number as i64;
    require((whole as f64).to_bits() == number.to_bits()).map(|()| whole)
}

/// NaN leaves a division by zero to `step`.
#[inline(always)]
pub fn divide(a: f64, b: f64) -> f64 {
    require(b != 0.0).map_or(f64::NAN, |()| a / b)
}

/// C's `fmod`, which is slow, by integers where both sides are whole and positive.
#[inline(always)]
pub fn remainder<M: Mode>(a: f64, b: f64) -> f64 {
    const LARGE: i64 = 1 << 62;
    match (integer(a), integer(b)) {
        (Some(a @ 0..LARGE), Some(b @ 1..LARGE)) => (a as u64 % b as u64) as i64 as f64,
        _ if M::MAY_CALL => a % b,
        _ => f64::NAN,
    }
}

#[cfg(feature = "jit")]
pub fn any_remainder(a: f64, b: f64) -> f64 {
    remainder::<super::Full>(a, b)
}

impl<M: Mode> Window<M> {
    /// # Safety
    /// The window must be current, and `operand` an operand.
    #[inline(always)]
    unsafe fn direct(self, operand: Operand) -> f64 {
        (*self.at(operand)).or_nan()
    }

    /// Through a reference or a constant.
    ///
    /// # Safety
    /// The window must be current, and `operand` an operand.
    #[inline(always)]
    pub unsafe fn indirect(self, operand: Operand) -> f64 {
        self.scalar(self.at(operand)).map_or(f64::NAN, Value::or_nan)
    }

    /// Two numbers, neither of them NaN.
    ///
    /// # Safety
    /// The window must be current, and `a` and `b` operands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn numbers(self, a: Operand, b: Operand) -> Option<(f64, f64)> {
        let (x, y) = (self.direct(a), self.direct(b));
        if !(x.is_nan() | y.is_nan()) {
            return Some((x, y));
        }
        cold_path();
        let (x, y) = (self.indirect(a), self.indirect(b));
        require(!(x.is_nan() | y.is_nan())).map(|()| (x, y))
    }

    /// Stores and gives the result. `compute` must give NaN if an operand is NaN, and a `guard` of NaN
    /// rejects every result.
    ///
    /// # Safety
    /// The window must be current, and `to` and the others operands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn arithmetic<const COUNT: usize>(
        self,
        to: Operand,
        operands: [Operand; COUNT],
        guard: f64,
        compute: impl Fn([f64; COUNT]) -> f64,
    ) -> Option<f64> {
        let mut numbers = [0.0; COUNT];
        for (number, operand) in numbers.iter_mut().zip(operands) {
            *number = self.direct(operand);
        }
        let mut result = compute(numbers);
        if result.is_nan() | guard.is_nan() {
            cold_path();
            for (number, operand) in numbers.iter_mut().zip(operands) {
                *number = self.indirect(operand);
            }
            result = compute(numbers);
            require(!(result.is_nan() | guard.is_nan()))?;
        }
        self.set_number(to, result).map(|()| result)
    }

    /// # Safety
    /// The window must be current, and `a` and `b` operands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn equal(self, a: Operand, b: Operand, switches: &Switches) -> Option<bool> {
        let (x, y) = (self.direct(a), self.direct(b));
        if !(x.is_nan() | y.is_nan()) {
            return Some(x == y);
        }
        let (a, b) = (self.scalar(self.at(a))?, self.scalar(self.at(b))?);
        let is_equal =
            if M::MAY_CALL { a.equals(b) } else { a.equal_by_bits(b).or_else(|| a.equal_as_words(b))? };
        // Strict code refuses two spellings of one number.
        require(is_equal || !switches.may_be_strict || !(a.may_spell_number() && b.may_spell_number()))?;
        Some(is_equal)
    }

    /// An operator that is not known until the instruction is read.
    ///
    /// # Safety
    /// The window must be current, and `to`, `a` and `b` operands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn operate(
        self,
        operator: Operator,
        to: Operand,
        a: Operand,
        b: Operand,
        switches: &Switches,
    ) -> Option<()> {
        let value = match operator {
            Operator::Add => {
                return self.arithmetic(to, [a, b], switches.sum_guard(), |[a, b]| a + b).map(drop);
            }
            Operator::Remainder => {
                return self.arithmetic(to, [a, b], 0.0, |[a, b]| remainder::<M>(a, b)).map(drop);
            }
            Operator::Equal | Operator::NotEqual => {
                Value::bool(self.equal(a, b, switches)? == (operator == Operator::Equal))
            }
            Operator::Power => self.full()?.numbers(a, b).map(|(a, b)| Value::number(a.powf(b)))?,
            _ => self.numbers(a, b).and_then(|(a, b)| on_numbers(operator, a, b))?,
        };
        let value = ManuallyDrop::new(value);
        self.store(self.target(self.at(to))?, ManuallyDrop::into_inner(value));
        Some(())
    }
}
