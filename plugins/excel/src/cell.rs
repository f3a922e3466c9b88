//! What a cell holds, and how that reads in a script.

use calamine::DataRef;
use jiff::SignedDuration;
use jiff::civil::{DateTime, date};
use ppl_plugin_sdk::Value;
use ppl_plugin_sdk::text::DATE_FORMAT;

/// A cell keeps its kind, so that a workbook that is opened and saved still has its dates and booleans.
pub enum Cell {
    Number(f64),
    Text(Box<str>),
    Boolean(bool),
    /// Days, as Excel's 1900 system counts them.
    Date(f64),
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
    pub fn of_data(data: &DataRef, counts_from_1904: bool) -> Option<Self> {
        const DAYS_TO_1904: f64 = 1462.0;
        match data {
            DataRef::Empty => None,
            DataRef::Int(integer) => Self::of_value(&(*integer).into()),
            DataRef::Float(number) => Self::of_value(&(*number).into()),
            DataRef::Bool(boolean) => Some(Self::Boolean(*boolean)),
            DataRef::SharedString(text) => Self::of_text(text),
            DataRef::String(text) | DataRef::DurationIso(text) => Self::of_text(text),
            DataRef::Error(error) => Self::of_text(&error.to_string()),
            DataRef::DateTime(days) => {
                let days = days.as_f64();
                let since_1900 = if counts_from_1904 && days >= 1.0 { days + DAYS_TO_1904 } else { days };
                calendar_time(since_1900)
                    .map(|_| Self::Date(since_1900))
                    .or_else(|| Self::of_value(&days.into()))
            }
            DataRef::DateTimeIso(text) => {
                let time = text.trim_end_matches('Z').parse::<DateTime>();
                match time.and_then(|time| time.round(jiff::Unit::Second)) {
                    Ok(time) => Self::of_text(&time.strftime(DATE_FORMAT).to_string()),
                    Err(_) => Self::of_text(text),
                }
            }
        }
    }

    fn of_text(text: &str) -> Option<Self> {
        (!text.is_empty()).then(|| Self::Text(text.into()))
    }

    pub fn value(&self) -> Value {
        match *self {
            Self::Number(number) => number.into(),
            Self::Text(ref text) => (**text).into(),
            Self::Boolean(boolean) => boolean.into(),
            Self::Date(days) => {
                calendar_time(days).map_or(days.into(), |time| time.strftime(DATE_FORMAT).to_string().into())
            }
        }
    }

    /// With its share of the sheet's tree.
    pub fn footprint(&self) -> usize {
        const ENTRY: usize = 64;
        ENTRY + if let Self::Text(text) = self { text.len() } else { 0 }
    }
}

/// To the nearest second. A time of day alone falls on 12/30/1899, as it does in .NET.
fn calendar_time(days: f64) -> Option<DateTime> {
    if !(0.0..).contains(&days) {
        return None;
    }
    // Excel counts a February 29 in 1900, so the days before that are one behind.
    let days = if (1.0..60.0).contains(&days) { days + 1.0 } else { days };
    let length = SignedDuration::from_secs((days * 86_400.0).round() as i64);
    date(1899, 12, 30).at(0, 0, 0, 0).checked_add(length).ok()
}
