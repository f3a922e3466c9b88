//! Reading and printing numbers.

use super::{is_blank, trim};
use crate::metered::Buffer;
use ppl_plugin_sdk::memory::OutOfMemory;
use ppl_plugin_sdk::text::{NumberText, parse_number};

pub fn parse(text: &str) -> Option<f64> {
    parse_number(text).filter(|number| number.is_finite())
}

/// Two numbers with blanks between them.
pub fn parse_pair(text: &str) -> Option<(f64, f64)> {
    let (first, second) = trim(text).split_once(is_blank)?;
    Some((parse(first)?, parse(second)?))
}

/// Adds a finite number, rounded to 15 significant digits.
pub fn push(out: &mut Buffer, number: f64) -> Result<(), OutOfMemory> {
    if number.fract() == 0.0 && number.abs() < 1e15 {
        // Adding zero turns -0 into 0.
        return out.push(&NumberText::new(number + 0.0));
    }
    let scientific = format!("{number:.14e}");
    let (digits, exponent) = scientific.split_once('e').unwrap_or_default();
    if exponent.parse().is_ok_and(|exponent: i32| (-5..15).contains(&exponent)) {
        // The shortest form of the rounded number is its 15 digits without trailing zeros.
        out.push(&scientific.parse().unwrap_or(number).to_string())
    } else {
        [digits.trim_end_matches('0').trim_end_matches('.'), "E", exponent]
            .iter()
            .try_for_each(|piece| out.push(piece))
    }
}

/// The number with this many decimals, and no sign if it rounds to zero.
pub fn fixed(number: f64, decimals: usize) -> String {
    let text = format!("{number:.decimals$}");
    if text.contains(|digit| matches!(digit, '1'..='9')) { text } else { text.replace('-', "") }
}
