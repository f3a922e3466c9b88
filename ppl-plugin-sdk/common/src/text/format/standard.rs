//! The styles that are a letter and a precision, in the invariant culture.

use super::digits::{Digits, Number};
use crate::text::NumberText;

/// `None` for another letter, and for a fraction where a whole number is needed.
pub fn styled(number: Number, letter: char, precision: Option<i32>) -> Option<String> {
    let sign = if number.is_negative() { "-" } else { "" };
    let decimals = precision.unwrap_or(2);
    let e = if letter.is_ascii_uppercase() { 'E' } else { 'e' };
    let padded =
        |digits: String| "0".repeat((precision.unwrap_or(0) as usize).saturating_sub(digits.len())) + &digits;
    Some(match letter.to_ascii_uppercase() {
        'F' => fixed(sign, &number.with_decimals(decimals), decimals, false),
        'N' => fixed(sign, &number.with_decimals(decimals), decimals, true),
        'C' if number.is_negative() => fixed("(¤", &number.with_decimals(decimals), decimals, true) + ")",
        'C' => fixed("¤", &number.with_decimals(decimals), decimals, true),
        'P' => {
            let mut digits = number.with_decimals(decimals + 2);
            digits.shift(2);
            fixed(sign, &digits, decimals, true) + " %"
        }
        'E' => {
            let decimals = precision.unwrap_or(6);
            scientific(sign, number.with_significant(decimals + 1), decimals, e, 3)
        }
        'G' => general(sign, number, precision.filter(|&precision| precision > 0), e),
        'D' => {
            let whole = whole(number)?;
            format!("{}{}", if whole < 0 { "-" } else { "" }, padded(whole.unsigned_abs().to_string()))
        }
        'X' => {
            let whole = whole(number)?;
            let bits = i32::try_from(whole).map_or(whole as u64, |small| small.cast_unsigned().into());
            padded(if letter == 'X' { format!("{bits:X}") } else { format!("{bits:x}") })
        }
        _ => return None,
    })
}

fn whole(Number { value, integer }: Number) -> Option<i128> {
    integer.or((value.fract() == 0.0 && value.abs() < i64::MAX as f64).then_some(value as i128))
}

fn fixed(sign: &str, digits: &Digits, decimals: i32, is_grouped: bool) -> String {
    let mut text = sign.to_owned();
    for place in (1 - decimals..=digits.point.max(1)).rev() {
        if place == 0 {
            text.push('.');
        }
        digits.push(&mut text, place, is_grouped);
    }
    text
}

fn scientific(sign: &str, mut digits: Digits, decimals: i32, e: char, exponent_digits: usize) -> String {
    let exponent = if digits.is_zero() { 0 } else { digits.point - 1 };
    digits.shift(-exponent);
    format!("{}{e}{exponent:+0width$}", fixed(sign, &digits, decimals, false), width = exponent_digits + 1)
}

fn general(sign: &str, number: Number, precision: Option<i32>, e: char) -> String {
    let Some(precision) = precision else {
        return match number.integer {
            Some(integer) => format!("{sign}{}", integer.unsigned_abs()),
            None => NumberText::new(number.value).replace('E', e.encode_utf8(&mut [0; 4])),
        };
    };
    let digits = number.with_significant(precision);
    let count = digits.count();
    if (-3..=precision).contains(&digits.point) {
        fixed(sign, &digits, (count - digits.point).max(0), false)
    } else {
        scientific(sign, digits, count - 1, e, 2)
    }
}
