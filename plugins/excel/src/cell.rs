//! What a cell holds, and how that reads in a script.

use crate::time::{Span, calendar_time, days_of};
use jiff::civil::DateTime;
use ppl_plugin_sdk::Value;
use ppl_plugin_sdk::text::DATE_FORMAT;

/// A cell keeps its kind, so that a workbook that is opened and saved still has its dates and booleans.
pub enum Cell {
    Number(f64),
    Text(Box<str>),
    Boolean(bool),
    /// Days, as Excel's 1900 system counts them.
    Date(f64),
    /// A length of time in days, which is the same in both date systems.
    Elapsed(f64),
}

impl Cell {
    /// `None` for an empty cell.
    pub fn of_value(value: &Value) -> Option<Self> {
        match value.exact_number() {
            Some(number) if number.is_finite() => Some(Self::Number(number)),
            _ => Self::of_text(&value.text()),
        }
    }

    /// `None` for an empty cell.
    pub fn of_text(text: &str) -> Option<Self> {
        (!text.is_empty()).then(|| Self::Text(text.into()))
    }

    /// `None` outside the calendar.
    pub fn date(days: f64) -> Option<Self> {
        calendar_time(days).map(|_| Self::Date(days))
    }

    /// `None` for more than a time span can hold.
    pub fn elapsed(days: f64) -> Option<Self> {
        Span::of_days(days).map(|_| Self::Elapsed(days))
    }

    /// A date before 1900 has no count of days, and is kept as the text that it reads as.
    pub fn of_time(time: DateTime) -> Option<Self> {
        let rounded = time.round(jiff::Unit::Second).ok()?;
        let days =
            [time, rounded].map(days_of).into_iter().find(|&days| calendar_time(days) == Some(rounded));
        days.map(Self::Date).or_else(|| Self::of_text(&rounded.strftime(DATE_FORMAT).to_string()))
    }

    pub fn value(&self) -> Value {
        match *self {
            Self::Number(number) => number.into(),
            Self::Text(ref text) => (**text).into(),
            Self::Boolean(boolean) => boolean.into(),
            Self::Date(days) => {
                calendar_time(days).map_or(days.into(), |time| time.strftime(DATE_FORMAT).to_string().into())
            }
            Self::Elapsed(days) => Span::of_days(days).map_or(days.into(), |span| span.to_string().into()),
        }
    }

    /// With its share of the sheet's tree.
    pub fn footprint(&self) -> usize {
        const ENTRY: usize = 64;
        ENTRY + if let Self::Text(text) = self { text.len() } else { 0 }
    }
}
