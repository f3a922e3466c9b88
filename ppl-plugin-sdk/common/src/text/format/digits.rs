//! A number as decimal digits, which every style rounds and lays out.

use crate::text::parse_number;

/// So many digits of a double are right whatever its value. Custom formats show no more.
pub const SURE_DIGITS: i32 = 15;

/// A finite argument.
#[derive(Clone, Copy)]
pub struct Number {
    pub value: f64,
    /// A 64-bit integer, which a double may not hold exactly.
    pub integer: Option<i128>,
}

impl Number {
    pub fn parse(text: &str) -> Option<Self> {
        let value = parse_number(text).filter(|value| value.is_finite())?;
        let integer =
            text.trim().parse().ok().filter(|whole| (i64::MIN.into()..=u64::MAX.into()).contains(whole));
        Some(Self { value, integer })
    }

    pub fn is_negative(self) -> bool {
        self.value.is_sign_negative()
    }

    pub fn with_decimals(self, decimals: i32) -> Digits {
        self.rounded(|digits| digits.point + decimals)
    }

    pub fn with_significant(self, count: i32) -> Digits {
        self.rounded(|_| count)
    }

    fn rounded(self, count: impl Fn(&Digits) -> i32) -> Digits {
        /// No double has more significant digits.
        const ALL: usize = 767;
        let size = self.value.abs();
        let mut digits = Digits::parse(match self.integer {
            Some(integer) => format!("{:e}", integer.unsigned_abs()),
            None => format!("{size:e}"),
        });
        // The shortest digits round as the exact ones do, unless they look like a tie or are too few.
        let kept = count(&digits);
        let looks_tied = digits.count() == kept + 1 && digits.at(digits.point - kept) == '5';
        if self.integer.is_none() && (looks_tied || kept > SURE_DIGITS || size.is_subnormal()) {
            digits = Digits::parse(format!("{size:.ALL$e}"));
        }
        digits.round(count(&digits));
        digits
    }
}

/// A size: `0.digits` times ten to the power of `point`. Zero has no digits, and no number ends in zeros.
pub struct Digits {
    digits: Vec<u8>,
    pub point: i32,
}

impl Digits {
    fn parse(scientific: String) -> Self {
        let end = scientific.find('e').unwrap_or(0);
        let point = scientific[end + 1..].parse().unwrap_or(0) + 1;
        let mut digits = scientific.into_bytes();
        digits.truncate(end);
        digits.retain(u8::is_ascii_digit);
        let mut parsed = Self { digits, point };
        parsed.trim();
        parsed
    }

    fn trim(&mut self) {
        while self.digits.pop_if(|digit| *digit == b'0').is_some() {}
        if self.is_zero() {
            self.point = 0;
        }
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    pub fn count(&self) -> i32 {
        self.digits.len() as i32
    }

    /// Multiplies by a power of ten.
    pub fn shift(&mut self, places: i32) {
        self.point += if self.is_zero() { 0 } else { places };
    }

    /// Keeps `count` digits. A half goes away from zero.
    pub fn round(&mut self, count: i32) {
        let goes_up = self.at(self.point - count) >= '5';
        self.digits.truncate(count.max(0) as usize);
        if goes_up {
            while self.digits.pop_if(|digit| *digit == b'9').is_some() {}
            match self.digits.last_mut() {
                Some(last) => *last += 1,
                None => (self.digits, self.point) = (vec![b'1'], self.point + 1),
            }
        }
        self.trim();
    }

    /// The digit in a place: 1 is that of the ones, 2 of the tens, 0 of the tenths.
    pub fn at(&self, place: i32) -> char {
        let index = usize::try_from(self.point - place).ok();
        index.and_then(|index| self.digits.get(index)).map_or('0', |&digit| digit.into())
    }

    /// Appends the digit in a place, and the comma that follows the thousands if they are grouped.
    pub fn push(&self, out: &mut String, place: i32, is_grouped: bool) {
        out.push(self.at(place));
        if is_grouped && place > 1 && place % 3 == 1 {
            out.push(',');
        }
    }
}
