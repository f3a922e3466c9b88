//! Dates, times and durations in ISO 8601, as strict workbooks spell them.

use crate::time::{DAY_ZERO, SECONDS_A_DAY};
use jiff::SignedDuration;
use jiff::civil::DateTime;

/// A date, a time or both. An offset from UTC is ignored, because a cell shows the clock's own time.
pub fn date_time(text: &str) -> Option<DateTime> {
    let text = without_excess_digits(text.trim_end_matches(['Z', 'z']));
    let time = text.trim_start_matches('T');
    let is_only_a_time = time.as_bytes().get(2) == Some(&b':');
    let text = if is_only_a_time { format!("{}T{time}", DAY_ZERO.date()) } else { text };
    match text.split_once("T24:") {
        Some((day, rest)) => {
            let start: DateTime = format!("{day}T00:{rest}").parse().ok()?;
            start.checked_add(SignedDuration::from_hours(24)).ok()
        }
        None => text.parse().ok(),
    }
}

/// Excel writes some twenty digits of a second, and the parser takes nine.
fn without_excess_digits(text: &str) -> String {
    let Some((whole, rest)) = text.split_once(['.', ',']) else { return text.to_owned() };
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    format!("{whole}.{}{}", &rest[..digits.min(9)], &rest[digits..])
}

/// The days in a duration such as `PT36H0M0.000S`. Years and months have no fixed length, so they must be 0.
pub fn duration(text: &str) -> Option<f64> {
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    let amounts =
        text.strip_prefix('P').filter(|amounts| amounts.contains(|it: char| it.is_ascii_digit()))?;
    let (calendar, clock) = amounts.split_once('T').unwrap_or((amounts, ""));
    let calendar_units =
        [('Y', None), ('M', None), ('W', Some(7.0 * SECONDS_A_DAY)), ('D', Some(SECONDS_A_DAY))];
    let clock_units = [('H', Some(3600.0)), ('M', Some(60.0)), ('S', Some(1.0))];
    Some(sign * (seconds(calendar, &calendar_units)? + seconds(clock, &clock_units)?) / SECONDS_A_DAY)
}

fn seconds(mut amounts: &str, units: &[(char, Option<f64>)]) -> Option<f64> {
    let mut total = 0.0;
    for &(letter, length) in units {
        let Some((amount, rest)) = amounts.split_once(letter) else { continue };
        let amount: f64 = amount.replace(',', ".").parse().ok()?;
        if amount != 0.0 {
            total += amount * length?;
        }
        amounts = rest;
    }
    amounts.is_empty().then_some(total)
}
