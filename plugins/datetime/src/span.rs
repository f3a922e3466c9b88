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
