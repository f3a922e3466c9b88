//! Lengths of time, in ticks of 100 nanoseconds.

use ppl_plugin_sdk::objects::Object;
use ppl_plugin_sdk::{Result, fail};
use std::fmt;

pub const MICROSECOND: i64 = 10;
pub const MILLISECOND: i64 = 1000 * MICROSECOND;
pub const SECOND: i64 = 1000 * MILLISECOND;
pub const MINUTE: i64 = 60 * SECOND;
pub const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;

#[derive(Clone, Copy)]
pub struct Span(pub i64);

impl Object for Span {
    const KIND: &str = "time span";
}

impl Span {
    /// The sum of parts whose units depend on how many there are.
    pub fn of_parts(parts: &[i64]) -> Result<Self> {
        let units: &[i64] = match parts.len() {
            1 => &[1],
            3 => &[HOUR, MINUTE, SECOND],
            4..=6 => &[DAY, HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND],
            count => fail!("a time span is made of 1, 3, 4, 5 or 6 integers, not {count}"),
        };
        let ticks: i128 =
            parts.iter().zip(units).map(|(&part, &unit)| i128::from(part) * i128::from(unit)).sum();
        let Ok(ticks) = ticks.try_into() else {
            fail!("a time span of {ticks} ticks does not fit in 64 bits")
        };
        Ok(Self(ticks))
    }

    /// The reverse of how a span prints.
    pub fn parse(text: &str) -> Option<Self> {
        let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let (start, rest) = text.split_once(':')?;
        let (minutes, end) = rest.split_once(':')?;
        let (days, hours) = start.split_once('.').unwrap_or(("0", start));
        let (seconds, fraction) = end.split_once('.').unwrap_or((end, "0"));
        let fraction = format!("{fraction:0<7.7}");
        let parts = [(days, DAY), (hours, HOUR), (minutes, MINUTE), (seconds, SECOND), (&fraction, 1)];
        let ticks = parts
            .into_iter()
            .map(|(digits, unit)| Some(i128::from(digits.parse::<u32>().ok()?) * i128::from(unit)));
        (sign * ticks.sum::<Option<i128>>()?).try_into().ok().map(Self)
    }
}

impl fmt::Display for Span {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = |unit: i64| self.0.unsigned_abs() / unit.unsigned_abs();
        if self.0 < 0 {
            out.write_str("-")?;
        }
        if count(DAY) > 0 {
            write!(out, "{}.", count(DAY))?;
        }
        write!(out, "{:02}:{:02}:{:02}", count(HOUR) % 24, count(MINUTE) % 60, count(SECOND) % 60)?;
        match (self.0 % SECOND).abs() {
            0 => Ok(()),
            fraction => write!(out, ".{fraction:07}"),
        }
    }
}
