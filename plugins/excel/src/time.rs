//! Dates and lengths of time, which a workbook keeps as a count of days.

use jiff::SignedDuration;
use jiff::civil::{DateTime, date};
use std::fmt;

pub const SECONDS_A_DAY: f64 = 86_400.0;

/// A time of day alone falls on this day, as it does in .NET.
pub const DAY_ZERO: DateTime = date(1899, 12, 30).at(0, 0, 0, 0);

/// Where the days of a workbook that counts from 1904 start in the 1900 system.
pub const DAYS_TO_1904: f64 = 1462.0;

/// What days of the 1900 system stand for, to the nearest second.
pub fn calendar_time(days: f64) -> Option<DateTime> {
    if !(0.0..).contains(&days) {
        return None;
    }
    // Excel counts a February 29 in 1900, so the days before that are one behind.
    let days = if (1.0..60.0).contains(&days) { days + 1.0 } else { days };
    DAY_ZERO.checked_add(SignedDuration::from_secs((days * SECONDS_A_DAY).round() as i64)).ok()
}

/// Undoes [`calendar_time`], for a time that the 1900 system has.
pub fn days_of(time: DateTime) -> f64 {
    let days = time.duration_since(DAY_ZERO).as_secs_f64() / SECONDS_A_DAY;
    if (2.0..61.0).contains(&days) { days - 1.0 } else { days }
}

/// A length of time, which prints as the DateTime library's spans do.
pub struct Span {
    milliseconds: i64,
}

impl Span {
    /// To the millisecond, which is the finest that Excel shows; the rest is the noise of binary fractions.
    /// `None` for more than a span can hold.
    pub fn of_days(days: f64) -> Option<Self> {
        const TICKS_A_MILLISECOND: i64 = 10_000;
        const LONGEST: f64 = (i64::MAX / TICKS_A_MILLISECOND) as f64;
        let milliseconds = (days * SECONDS_A_DAY * 1000.0).round();
        (milliseconds.abs() <= LONGEST).then_some(Self { milliseconds: milliseconds as i64 })
    }

    pub fn has_fraction(&self) -> bool {
        self.milliseconds % 1000 != 0
    }
}

impl fmt::Display for Span {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seconds = self.milliseconds.abs() / 1000;
        let (minutes, hours) = (seconds / 60, seconds / 3600);
        if self.milliseconds < 0 {
            out.write_str("-")?;
        }
        if hours >= 24 {
            write!(out, "{}.", hours / 24)?;
        }
        write!(out, "{:02}:{:02}:{:02}", hours % 24, minutes % 60, seconds % 60)?;
        if self.has_fraction() {
            write!(out, ".{:03}0000", self.milliseconds.abs() % 1000)?;
        }
        Ok(())
    }
}
