//! Arithmetic and comparison. Anything but a number reads as NaN, so only results are tested.

use super::require;
use super::window::{Window, set_any};
use crate::compile::{Operand, Operator};
use crate::data::Value;
use crate::vm::operators::on_numbers;
use std::hint::cold_path;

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
pub fn remainder(a: f64, b: f64) -> f64 {
    const LARGE: i64 = 1 << 62;
    match (integer(a), integer(b)) {
        (Some(a @ 0..LARGE), Some(b @ 1..LARGE)) => (a as u64 % b as u64) as i64 as f64,
        _ if a.is_nan() || b.is_nan() => f64::NAN,
        _ => {
            cold_path();
            a % b
        }
    }
}

impl<const AT_ORIGIN: bool> Window<AT_ORIGIN> {
    #[inline(always)]
    unsafe fn direct(self, operand: Operand) -> f64 {
        (*self.at(operand)).or_nan()
    }

    /// Through a reference or a constant.
    #[inline(always)]
    pub unsafe fn indirect(self, operand: Operand) -> f64 {
        let place = self.past_reference(self.at(operand));
        if (*place).or_nan().is_nan() { self.scalar(place).map_or(f64::NAN, Value::or_nan) } else { (*place).or_nan() }
    }

    /// Two numbers, neither of them NaN.
    #[inline(always)]
    pub unsafe fn numbers(self, a: Operand, b: Operand) -> Option<(f64, f64)> {
        let (x, y) = (self.direct(a), self.direct(b));
        if !(x.is_nan() | y.is_nan()) {
            return Some((x, y));
        }
        cold_path();
        let (x, y) = (self.indirect(a), self.indirect(b));
        require(!(x.is_nan() | y.is_nan())).map(|()| (x, y))
    }

    /// `compute` must give NaN if an operand is NaN. A `guard` of NaN rejects every result.
    #[inline(always)]
    pub unsafe fn arithmetic(self, to: Operand, a: Operand, b: Operand, guard: f64, compute: impl Fn(f64, f64) -> f64) -> Option<()> {
        let mut result = compute(self.direct(a), self.direct(b));
        if result.is_nan() | guard.is_nan() {
            cold_path();
            result = compute(self.indirect(a), self.indirect(b));
            require(!(result.is_nan() | guard.is_nan()))?;
        }
        self.set_number(to, result)
    }

    /// The same for two operations in one.
    #[inline(always)]
    pub unsafe fn fused(self, to: Operand, [a, b, c]: [Operand; 3], guard: f64, compute: impl Fn(f64, f64, f64) -> f64) -> Option<()> {
        let mut result = compute(self.direct(a), self.direct(b), self.direct(c));
        if result.is_nan() | guard.is_nan() {
            cold_path();
            result = compute(self.indirect(a), self.indirect(b), self.indirect(c));
            require(!(result.is_nan() | guard.is_nan()))?;
        }
        self.set_number(to, result)
    }

    #[inline(always)]
    pub unsafe fn equal(self, a: Operand, b: Operand) -> Option<bool> {
        let (x, y) = (self.direct(a), self.direct(b));
        if !(x.is_nan() | y.is_nan()) {
            return Some(x == y);
        }
        let (a, b) = (self.at(a), self.at(b));
        if (*a).is_short() && (*b).is_short() { (*a).equal_by_bits(&*b) } else { equal_scalars(self.anywhere(), a, b) }
    }

    /// An operator that is not known until the instruction is read.
    #[inline(always)]
    pub unsafe fn operate(self, operator: Operator, to: Operand, a: Operand, b: Operand, sum_guard: f64) -> Option<()> {
        match operator {
            Operator::Add => self.arithmetic(to, a, b, sum_guard, |a, b| a + b),
            Operator::Remainder => self.arithmetic(to, a, b, 0.0, remainder),
            _ => operate_otherwise(self.anywhere(), operator, to, a, b),
        }
    }
}

#[inline(never)]
unsafe fn equal_scalars(window: Window<false>, a: *const Value, b: *const Value) -> Option<bool> {
    Some(window.scalar(a)?.equals(window.scalar(b)?))
}

#[inline(never)]
unsafe fn operate_otherwise(window: Window<false>, operator: Operator, to: Operand, a: Operand, b: Operand) -> Option<()> {
    let value = match operator {
        Operator::Equal | Operator::NotEqual => Value::bool(window.equal(a, b)? == (operator == Operator::Equal)),
        _ => window.numbers(a, b).and_then(|(a, b)| on_numbers(operator, a, b))?,
    };
    require(set_any(window.origin, window.at(to), value))
}
