//! A decimal that remembers how many places it was written with.

use std::fmt;

const MOST_DIGITS: u32 = 28;

/// The number `digits / 10^places`.
#[derive(Clone, Copy, Default)]
pub struct Decimal {
    digits: i128,
    places: u32,
}

impl Decimal {
    /// Reads a number exactly. An exponent is taken, because that is how PPL prints 0.00001.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        let (plain, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = plain.strip_prefix(['-', '+']).unwrap_or(plain);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let digits = whole.chars().chain(fraction.chars()).try_fold(0_i128, |digits, digit| {
            digits.checked_mul(10)?.checked_add(digit.to_digit(10)?.into())
        })?;
        let places = i32::try_from(fraction.len()).ok()?.checked_sub(exponent.parse().ok()?)?;
        let digits = digits.checked_mul(10_i128.checked_pow(places.min(0).unsigned_abs())?)?;
        let places = places.max(0).unsigned_abs();
        (digits < 10_i128.pow(MOST_DIGITS) && places <= MOST_DIGITS)
            .then_some(Self { digits: if plain.starts_with('-') { -digits } else { digits }, places })
    }

    pub fn is_zero(self) -> bool {
        self.digits == 0
    }

    /// Its value, if it has no fraction.
    pub fn integer(self) -> Option<i128> {
        let unit = 10_i128.pow(self.places);
        (self.digits % unit == 0).then_some(self.digits / unit)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (unit, size, places) = (10_i128.pow(self.places), self.digits.abs(), self.places as usize);
        write!(out, "{}{}", if self.digits < 0 { "-" } else { "" }, size / unit)?;
        if places == 0 { Ok(()) } else { write!(out, ".{:0places$}", size % unit) }
    }
}
