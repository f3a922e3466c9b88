use std::fmt::{self, Write};
use std::ops::Deref;

/// Enough for `-1.2345678901234567E-308`.
const LONGEST: usize = 24;

/// A number as PPL prints it: the shortest digits that read back the same, with an exponent below
/// 0.0001 and from 1E+17. It needs no allocation.
#[derive(Clone, Copy)]
pub struct NumberText {
    bytes: [u8; LONGEST],
    length: u8,
}

impl NumberText {
    /// Formats a number.
    #[inline]
    pub fn new(number: f64) -> Self {
        let mut rest = number as u32;
        if f64::from(rest).to_bits() != number.to_bits() || rest >= 100_000_000 {
            return Self::of_any(number);
        }
        // Up to eight digits are gathered in a register, and stored at once.
        let (mut digits, mut length) = (0_u64, 0);
        while length == 0 || rest > 0 {
            digits = digits << 8 | u64::from(b'0' + (rest % 10) as u8);
            (rest, length) = (rest / 10, length + 1);
        }
        let mut bytes = [0; LONGEST];
        bytes[..8].copy_from_slice(&digits.to_le_bytes());
        Self { bytes, length }
    }

    fn of_any(number: f64) -> Self {
        let (mut text, whole) = (Self { bytes: [0; LONGEST], length: 0 }, number as i64);
        if (whole as f64).to_bits() == number.to_bits() && whole.unsigned_abs() < 1 << 53 {
            text.push(itoa::Buffer::new().format(whole));
        } else {
            text.push_general(number);
        }
        text
    }

    fn push_general(&mut self, number: f64) {
        // Writing here cannot fail: every form fits.
        if number.is_nan() {
            self.push("NaN");
        } else if number.is_infinite() {
            self.push(if number > 0.0 { "Infinity" } else { "-Infinity" });
        } else if number == 0.0 || (1e-4..1e17).contains(&number.abs()) {
            let _ = write!(Appender(self), "{number}");
        } else {
            let _ = write!(Appender(self), "{number:E}");
            let plain = *self;
            let (digits, exponent) = plain.split_once('E').unwrap_or((&plain, "0"));
            self.length = digits.len() as u8;
            let _ = write!(Appender(self), "E{:+03}", exponent.parse::<i32>().unwrap_or(0));
        }
    }

    #[inline]
    fn push(&mut self, text: &str) {
        let start = usize::from(self.length);
        self.bytes[start..start + text.len()].copy_from_slice(text.as_bytes());
        self.length += text.len() as u8;
    }

    /// The text.
    #[inline]
    pub fn as_str(&self) -> &str {
        // SAFETY: only whole `str`s of ASCII are pushed. Checking them again took 4% of the `strings` benchmark.
        unsafe { std::str::from_utf8_unchecked(&self.bytes[..usize::from(self.length)]) }
    }
}

struct Appender<'a>(&'a mut NumberText);

impl Write for Appender<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.push(text);
        Ok(())
    }
}

impl Deref for NumberText {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl fmt::Display for NumberText {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self)
    }
}

/// The number that a text spells: decimal digits with an optional sign, fraction and exponent, `NaN` or
/// `Infinity`, with blanks around it allowed.
pub fn parse_number(text: &str) -> Option<f64> {
    match text.trim() {
        "NaN" => Some(f64::NAN),
        "Infinity" => Some(f64::INFINITY),
        "-Infinity" => Some(f64::NEG_INFINITY),
        // Rust also reads `inf` and `nan`, which end in a letter.
        text if text.ends_with(|last: char| last.is_ascii_digit() || last == '.') => text.parse().ok(),
        _ => None,
    }
}

/// The number that prints as exactly this text: `1.5`, but not `1.50` or `007`.
#[inline(always)]
pub fn exact_number(text: &str) -> Option<f64> {
    let may_be =
        text.len() <= LONGEST && matches!(text.as_bytes().first()?, b'0'..=b'9' | b'-' | b'N' | b'I');
    if may_be { spelled_number(text) } else { None }
}

fn spelled_number(text: &str) -> Option<f64> {
    const EXACT_DIGITS: usize = 15;
    let (bytes, mut whole, mut digits) = (text.as_bytes(), 0_i64, 0);
    while let Some(digit @ b'0'..=b'9') = bytes.get(digits).filter(|_| digits < EXACT_DIGITS) {
        (whole, digits) = (whole * 10 + i64::from(digit - b'0'), digits + 1);
    }
    match bytes[digits..] {
        [] => return (bytes[0] != b'0' || digits == 1).then_some(whole as f64),
        [b'0'..=b'9' | b'.' | b'E', ..] => {}
        [b'-', ..] if digits == 0 => {}
        _ if matches!(text, "NaN" | "Infinity") => {}
        _ => return None,
    }
    parse_number(text).filter(|&number| NumberText::new(number).as_str() == text)
}

/// `true` or `false`, in any letter case.
#[inline]
pub fn parse_bool(text: &str) -> Option<bool> {
    if text.eq_ignore_ascii_case("true") {
        Some(true)
    } else {
        text.eq_ignore_ascii_case("false").then_some(false)
    }
}
