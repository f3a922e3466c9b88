//! A day and a time on the Gregorian calendar, in the years 1 to 9999.

use crate::format;
use crate::span::{DAY, MINUTE, SECOND, Span};
use jiff::civil::{self, DateTime};
use jiff::{SignedDuration, Timestamp, ZonedDateTime, tz};
use ppl_plugin_sdk::objects::Object;
use ppl_plugin_sdk::text::{DATE_FORMAT, shown};
use ppl_plugin_sdk::{Error, Result, Value, fail};
use std::fmt;
use std::ops::RangeInclusive;

const START: DateTime = civil::datetime(1, 1, 1, 0, 0, 0, 0);
const NANOSECONDS_A_TICK: i32 = 100;

#[derive(Clone, Copy)]
pub struct Date {
    time: DateTime,
    /// Which clock it came from.
    kind: &'static str,
}

impl Object for Date {
    const KIND: &str = "date";
}

fn within(name: &str, value: i32, range: RangeInclusive<i32>) -> Result<i32> {
    if !range.contains(&value) {
        fail!("`{name}` must be from {} to {}, not `{value}`", range.start(), range.end());
    }
    Ok(value)
}

pub fn first_of_month(year: i32, month: i32) -> Result<civil::Date> {
    Ok(civil::Date::new(within("year", year, 1..=9999)? as i16, within("month", month, 1..=12)? as i8, 1)?)
}

impl Date {
    pub const FIRST: Self = Self { time: START, kind: "Unspecified" };

    pub fn of_parts(parts: &[i32]) -> Result<Self> {
        let [year, month, day, hour, minute, second, millisecond] = match *parts {
            [_, _, _] | [_, _, _, _, _, _] | [_, _, _, _, _, _, _] => {
                std::array::from_fn(|place| parts.get(place).copied().unwrap_or(0))
            }
            _ => fail!("a date is made of 3, 6 or 7 integers, not {}", parts.len()),
        };
        let first = first_of_month(year, month)?;
        let day = first.with().day(within("day", day, 1..=first.days_in_month().into())? as i8).build()?;
        let time = day.at(
            within("hour", hour, 0..=23)? as i8,
            within("minute", minute, 0..=59)? as i8,
            within("second", second, 0..=59)? as i8,
            within("millisecond", millisecond, 0..=999)? * 1_000_000,
        );
        Ok(Self { time, ..Self::FIRST })
    }

    pub fn of_clock(word: &str) -> Result<Self> {
        let (time, kind) = match word {
            "Now" => (ZonedDateTime::now().datetime(), "Local"),
            "UtcNow" => (tz::Offset::UTC.to_datetime(Timestamp::now()), "Utc"),
            "Today" => (ZonedDateTime::now().datetime().start_of_day(), "Local"),
            _ => {
                let wanted = "`Now`, `UtcNow`, `Today`, or a year, a month and a day";
                return Err(Error::new(format!("a date is {wanted}, not {}", shown(word)))
                    .with_suggestion(word, ["Now", "UtcNow", "Today"]));
            }
        };
        let whole_ticks = time.subsec_nanosecond() / NANOSECONDS_A_TICK * NANOSECONDS_A_TICK;
        Ok(Self { time: time.with().subsec_nanosecond(whole_ticks).build()?, kind })
    }

    pub fn ticks(self) -> i64 {
        (self.time.duration_since(START).as_nanos() / i128::from(NANOSECONDS_A_TICK)) as i64
    }

    /// `None` outside the calendar.
    pub fn plus_ticks(self, ticks: i64) -> Option<Self> {
        // Counted from 1970, because jiff cannot add a duration as long as the whole calendar.
        let epoch = Self { time: civil::datetime(1970, 1, 1, 0, 0, 0, 0), ..self };
        let ticks = (self.ticks() - epoch.ticks()).checked_add(ticks)?;
        let length = SignedDuration::new(ticks / SECOND, (ticks % SECOND) as i32 * NANOSECONDS_A_TICK);
        self.moved_to(epoch.time.checked_add(length).ok()?)
    }

    /// The whole and the fraction are scaled apart, so that a large count loses no ticks.
    pub fn plus_units(self, count: f64, unit: i64) -> Option<Self> {
        let whole = (count as i64).checked_mul(unit).filter(|_| count.is_finite())?;
        self.plus_ticks(whole.checked_add((count.fract() * unit as f64) as i64)?)
    }

    pub fn plus_months(self, months: i64) -> Option<Self> {
        self.moved_to(self.time.checked_add(jiff::Span::new().try_months(months).ok()?).ok()?)
    }

    fn moved_to(self, time: DateTime) -> Option<Self> {
        (time >= START).then_some(Self { time, ..self })
    }

    /// The same moment on the local clock, for a time that was read on one so many minutes ahead of UTC.
    pub fn to_local_from(self, offset_minutes: i32) -> Option<Self> {
        let utc = self.plus_ticks(-i64::from(offset_minutes) * MINUTE)?;
        let offset = tz::TimeZone::system().to_offset(tz::Offset::UTC.to_timestamp(utc.time).ok()?);
        Self { kind: "Local", ..utc }.plus_ticks(i64::from(offset.seconds()) * SECOND)
    }

    /// From 0 for Sunday.
    pub fn weekday(self) -> i32 {
        self.time.weekday().to_sunday_zero_offset().into()
    }

    pub fn formatted(self, format: &str) -> Result<String> {
        let offset = || {
            let zone = if self.kind == "Utc" { tz::TimeZone::UTC } else { tz::TimeZone::system() };
            zone.to_timestamp(self.time).map_or(tz::Offset::UTC, |moment| zone.to_offset(moment))
        };
        format::write(self.time, self.kind, offset, format)
    }

    /// What `GetDateTime` stores.
    pub fn members(self) -> [(&'static str, Value); 15] {
        let time = self.time;
        let number = |part: i16| Value::from(f64::from(part));
        [
            ("Date", Self { time: time.start_of_day(), ..self }.to_string().into()),
            ("Day", number(time.day().into())),
            ("DayOfWeek", time.strftime("%A").to_string().into()),
            ("DayOfYear", number(time.day_of_year())),
            ("Hour", number(time.hour().into())),
            ("Kind", self.kind.into()),
            ("Microsecond", number(time.microsecond())),
            ("Millisecond", number(time.millisecond())),
            ("Minute", number(time.minute().into())),
            ("Month", number(time.month().into())),
            ("Nanosecond", number(time.nanosecond())),
            ("Second", number(time.second().into())),
            ("Ticks", self.ticks().into()),
            ("TimeOfDay", Span(self.ticks() % DAY).to_string().into()),
            ("Year", number(time.year())),
        ]
    }
}

impl fmt::Display for Date {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.time.strftime(DATE_FORMAT).fmt(out)
    }
}
