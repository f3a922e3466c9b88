//! The DateTime library.

mod date;
mod format;
mod parse;
mod span;

use date::{Date, first_of_month};
use ppl_plugin_sdk::objects::{Object, Objects};
use ppl_plugin_sdk::text::{NumberText, shown};
use ppl_plugin_sdk::{Argument, Entry, Host, Name, Rest, Result, State, fail};
use span::{DAY, HOUR, MICROSECOND, MILLISECOND, MINUTE, SECOND, Span};
use std::fmt::Display;

type All<'a> = State<'a, Tables>;

ppl_plugin_sdk::library! {
    /// Named dates and time spans, which last for the whole run, outside the data tree. Both count ticks of
    /// 100 nanoseconds, and a date lies in the years 1 to 9999. A date prints as `MM/dd/yyyy HH:mm:ss`, a
    /// span as `[-][d.]hh:mm:ss[.fffffff]`. Storing under a name that exists replaces what it named.
    library DateTime;

    /// Stores a date and gives its text. The parts are a year, month and day, then perhaps an hour, minute
    /// and second, then perhaps a millisecond. Or they are one word: `Now`, `UtcNow` or `Today`. With no
    /// parts it is the start of year 1.
    #[example("write#(DateTime.CreateDateTime(trip, 2024, 3, 9, 7, 45, 0));", "03/09/2024 07:45:00")]
    fn CreateDateTime(host: &Host, all: All, name: &str, parts: Rest<Argument>) -> Result<String> {
        let date = match *parts {
            [] => Date::FIRST,
            [word] => Date::of_clock(word.text())?,
            _ => Date::of_parts(&parts.into_iter().map(Argument::to).collect::<Result<Vec<_>>>()?)?,
        };
        store(host, all.warns, &mut all.dates, name, date)
    }

    /// Stores a time span and gives its text. One part is ticks; three are hours, minutes and seconds; four
    /// to six are days, hours, minutes, seconds, milliseconds and microseconds. They are integers of any
    /// size and sign, and are summed.
    #[example("write#(DateTime.CreateTimeSpan(ride, 26, 90, 0));", "1.03:30:00")]
    fn CreateTimeSpan(host: &Host, all: All, name: &str, parts: Rest<i64>) -> Result<String> {
        store(host, all.warns, &mut all.spans, name, Span::of_parts(&parts)?)
    }

    /// Reads a date, stores it as `result` if that is given, and gives its text. It knows `2024-03-09`,
    /// `03/09/2024` with the month first, `9 Mar 2024` and `March 9, 2024`, each with or without a time such as
    /// `07:45`, `T07:45:00.25` or `7:45 PM`. A time with `Z` or an offset is turned into local time.
    #[example(r#"write#(DateTime.Parse("2024-03-09T07:45", trip));"#, "03/09/2024 07:45:00")]
    fn Parse(host: &Host, all: All, text: &str, result: Option<&str>) -> Result<String> {
        store_if_named(host, all.warns, &mut all.dates, result, parse::usual(text)?)
    }

    /// Like `Parse`, for a text in exactly this format, which is written as for `ToString`.
    #[example(r#"write#(DateTime.ParseExact("09.03.2024", "dd.MM.yyyy", trip));"#, "03/09/2024 00:00:00")]
    fn ParseExact(host: &Host, all: All, text: &str, format: &str, result: Option<&str>) -> Result<String> {
        store_if_named(host, all.warns, &mut all.dates, result, parse::exactly(text, format)?)
    }

    /// A date in one of .NET's formats, in English. `date` is a name, or a text that `Parse` reads.
    ///
    /// `yyyy` is the year, `MM` the month, `dd` the day, `HH` the hour, `mm` the minute, `ss` the second and
    /// `fff` its decimals; a single letter drops the leading zero. `MMM`, `MMMM`, `ddd` and `dddd` are names,
    /// `hh` and `tt` the 12-hour clock, and `zzz` and `K` the offset. Text in `'` quotes stands for itself. A
    /// format of one letter is a standard one, such as `s`, `o`, `d` or `D`.
    #[example(r#"write#(DateTime.ToString("2024-03-09", "dddd d MMM yyyy"));"#, "Saturday 9 Mar 2024")]
    fn ToString(all: All, date: &str, format: Option<&str>) -> Result<String> {
        all.date(date)?.formatted(format.unwrap_or_default())
    }

    /// Gives the text of the time span `a` minus `b`, and stores it as `result` if that is given. Each date is
    /// a name, or a text that `Parse` reads.
    #[example(r#"write#(DateTime.Difference("2024-03-01 06:00", "2024-02-27"));"#, "3.06:00:00")]
    fn Difference(host: &Host, all: All, a: &str, b: &str, result: Option<&str>) -> Result<String> {
        let span = Span(all.date(a)?.ticks() - all.date(b)?.ticks());
        store_if_named(host, all.warns, &mut all.spans, result, span)
    }

    /// The length of a time span in days, with a fraction. `span` is a name, or a span's text.
    #[example(r#"write#(DateTime.TotalDays(DateTime.Difference("2024-03-01 06:00", "2024-02-27")));"#, "3.25")]
    fn TotalDays(all: All, span: &str) -> Result<f64> { all.total(span, DAY) }

    /// Like `TotalDays`, in hours.
    #[example(r#"write(DateTime.TotalHours("01:30:00"));"#, "1.5")]
    fn TotalHours(all: All, span: &str) -> Result<f64> { all.total(span, HOUR) }

    /// Like `TotalDays`, in minutes.
    #[example(r#"write(DateTime.TotalMinutes("01:30:00"));"#, "90")]
    fn TotalMinutes(all: All, span: &str) -> Result<f64> { all.total(span, MINUTE) }

    /// Like `TotalDays`, in seconds.
    #[example(r#"write(DateTime.TotalSeconds("01:30:00"));"#, "5400")]
    fn TotalSeconds(all: All, span: &str) -> Result<f64> { all.total(span, SECOND) }

    /// The text of a time span.
    #[example("DateTime.CreateTimeSpan(ride, 0, 5, 30); write#(DateTime.GetTimeSpan(ride));", "00:05:30")]
    fn GetTimeSpan(all: All, span: &str) -> Result<String> { Ok(all.spans.get(span)?.to_string()) }

    /// Stores `date` plus a time span as `result`, which may be `date` itself, and gives its text.
    #[example(
        "DateTime.CreateDateTime(trip, 2024, 3, 9);
DateTime.CreateTimeSpan(ride, 30, 0, 0);
write#(DateTime.Add(trip, ride, arrival));",
        "03/10/2024 06:00:00"
    )]
    fn Add(host: &Host, all: All, date: &str, span: &str, result: &str) -> Result<String> {
        let span = *all.spans.get(span)?;
        all.shift(host, date, span, result, |date| date.plus_ticks(span.0))
    }

    /// Like `Add`, but goes back by the time span.
    #[example(
        "DateTime.CreateDateTime(trip, 2024, 3, 9);
DateTime.CreateTimeSpan(ride, 30, 0, 0);
write#(DateTime.Subtract(trip, ride, departure));",
        "03/07/2024 18:00:00"
    )]
    fn Subtract(host: &Host, all: All, date: &str, span: &str, result: &str) -> Result<String> {
        let span = *all.spans.get(span)?;
        all.shift(host, date, span, result, |date| date.plus_ticks(span.0.checked_neg()?))
    }

    /// Stores `date` plus whole years as `result`, and gives its text. February 29 becomes February 28 in a
    /// year that lacks it.
    #[example(
        "DateTime.CreateDateTime(trip, 2024, 1, 31); write#(DateTime.AddYears(trip, -4, back));",
        "01/31/2020 00:00:00"
    )]
    fn AddYears(host: &Host, all: All, date: &str, years: i64, result: &str) -> Result<String> {
        all.shift(host, date, years, result, |date| date.plus_months(years.checked_mul(12)?))
    }

    /// Stores `date` plus whole months as `result`, and gives its text. A day that the new month lacks
    /// becomes its last day.
    #[example(
        "DateTime.CreateDateTime(trip, 2024, 1, 31); write#(DateTime.AddMonths(trip, 1, back));",
        "02/29/2024 00:00:00"
    )]
    fn AddMonths(host: &Host, all: All, date: &str, months: i64, result: &str) -> Result<String> {
        all.shift(host, date, months, result, |date| date.plus_months(months))
    }

    /// Stores `date` plus days as `result`, and gives its text. The number may be negative and have a
    /// fraction, which is cut to whole ticks.
    #[example(
        "DateTime.CreateDateTime(trip, 2024, 1, 31); write#(DateTime.AddDays(trip, 1.5, back));",
        "02/01/2024 12:00:00"
    )]
    fn AddDays(host: &Host, all: All, date: &str, days: f64, result: &str) -> Result<String> {
        all.add_units(host, date, days, DAY, result)
    }

    /// Like `AddDays`, with hours.
    #[example(
        "DateTime.CreateDateTime(trip, 2024, 1, 31); write#(DateTime.AddHours(trip, -2, back));",
        "01/30/2024 22:00:00"
    )]
    fn AddHours(host: &Host, all: All, date: &str, hours: f64, result: &str) -> Result<String> {
        all.add_units(host, date, hours, HOUR, result)
    }

    /// Like `AddDays`, with minutes.
    #[example(
        "DateTime.CreateDateTime(trip, 2024, 1, 31); write#(DateTime.AddMinutes(trip, 95, back));",
        "01/31/2024 01:35:00"
    )]
    fn AddMinutes(host: &Host, all: All, date: &str, minutes: f64, result: &str) -> Result<String> {
        all.add_units(host, date, minutes, MINUTE, result)
    }

    /// Like `AddDays`, with seconds.
    #[example(
        "DateTime.CreateDateTime(trip, 2024, 1, 31); write#(DateTime.AddSeconds(trip, 75, back));",
        "01/31/2024 00:01:15"
    )]
    fn AddSeconds(host: &Host, all: All, date: &str, seconds: f64, result: &str) -> Result<String> {
        all.add_units(host, date, seconds, SECOND, result)
    }

    /// Like `AddDays`, with milliseconds.
    #[example(
        "DateTime.CreateDateTime(trip, 2024, 1, 31); write#(DateTime.AddMilliseconds(trip, 2500, back));",
        "01/31/2024 00:00:02"
    )]
    fn AddMilliseconds(host: &Host, all: All, date: &str, milliseconds: f64, result: &str) -> Result<String> {
        all.add_units(host, date, milliseconds, MILLISECOND, result)
    }

    /// Like `AddDays`, with microseconds.
    #[example(
        "DateTime.CreateDateTime(trip, 2024, 1, 31); write#(DateTime.AddMicroseconds(trip, -1, back));",
        "01/30/2024 23:59:59"
    )]
    fn AddMicroseconds(host: &Host, all: All, date: &str, microseconds: f64, result: &str) -> Result<String> {
        all.add_units(host, date, microseconds, MICROSECOND, result)
    }

    /// Stores `date` plus whole ticks as `result`, and gives its text. A second has ten million.
    #[example(
        "DateTime.CreateDateTime(trip, 2024, 1, 31); write#(DateTime.AddTicks(trip, 30000000, back));",
        "01/31/2024 00:00:03"
    )]
    fn AddTicks(host: &Host, all: All, date: &str, ticks: i64, result: &str) -> Result<String> {
        all.shift(host, date, ticks, result, |date| date.plus_ticks(ticks))
    }

    /// -1, 0 or 1 as date `a` is before, equal to or after date `b`.
    #[example(
        "DateTime.CreateDateTime(trip, 2024, 3, 9);
DateTime.CreateDateTime(back, 2024, 3, 12);
write#(DateTime.Compare(trip, back));",
        "-1"
    )]
    fn Compare(all: All, a: &str, b: &str) -> Result<i32> {
        Ok(all.dates.get(a)?.ticks().cmp(&all.dates.get(b)?.ticks()) as i32)
    }

    /// How many days a month has.
    #[example("write#(DateTime.DaysInMonth(2024, 2));", "29")]
    fn DaysInMonth(year: i32, month: i32) -> Result<i32> {
        Ok(first_of_month(year, month)?.days_in_month().into())
    }

    /// Whether a year has a February 29.
    #[example("write(DateTime.IsLeapYear(1900));", "false")]
    fn IsLeapYear(year: i32) -> Result<bool> { Ok(first_of_month(year, 1)?.in_leap_year()) }

    /// Stores the parts of a date in a struct instance, which must have the members `Date`, `Day`,
    /// `DayOfWeek`, `DayOfYear`, `Hour`, `Kind`, `Microsecond`, `Millisecond`, `Minute`, `Month`,
    /// `Nanosecond`, `Second`, `Ticks`, `TimeOfDay` and `Year`. The shipped script
    /// `Functions\DateTimeProperties.scr` defines such a struct.
    #[example(
        r"rc Functions\DateTimeProperties.scr;
createstruct parts as DateTimeProperties;
DateTime.CreateDateTime(trip)(2024)(3)(9);
DateTime.GetDateTime(trip)(parts);
write(parts.DayOfWeek);",
        "Saturday"
    )]
    fn GetDateTime(host: &Host, all: All, date: &str, instance: Name) -> Result<()> {
        let (members, instance) = (all.dates.get(date)?.members(), instance.as_str());
        let path = |member| format!("{instance}.{member}");
        for (member, _) in &members {
            if !matches!(host.name(&path(*member)).find()?, Entry::Variable(_)) {
                fail!("{} is not a struct instance with the member `{member}`", shown(instance));
            }
        }
        members.into_iter().try_for_each(|(member, value)| host.name(&path(member)).set(value))
    }

    /// Forgets all dates and time spans.
    #[example(
        "DateTime.CreateDateTime(trip, Now); DateTime.Clear(); write#(DateTime.CreateDateTime(trip));",
        "01/01/0001 00:00:00"
    )]
    fn Clear(host: &Host, all: All) {
        all.dates.clear(host);
        all.spans.clear(host);
    }

    /// Sets whether replacing a date or time span gives a warning: `yes`, or `no` as at the start.
    #[example("DateTime.Warning(yes); write#(DateTime.CreateTimeSpan(ride, 1, 0, 0));", "01:00:00")]
    fn Warning(all: All, answer: Argument) -> Result<()> {
        all.warns = match answer.text() {
            "yes" => true,
            "no" => false,
            _ => return Err(answer.expected("`yes` or `no`")),
        };
        Ok(())
    }
}

#[derive(Default)]
struct Tables {
    dates: Objects<Date>,
    spans: Objects<Span>,
    warns: bool,
}

impl Tables {
    /// The date of this name, or else the one that the text spells.
    fn date(&mut self, date: &str) -> Result<Date> {
        self.dates.get(date).copied().or_else(|unknown| {
            let is_name = date.starts_with(char::is_alphabetic) && !date.contains(' ');
            if is_name { Err(unknown) } else { parse::usual(date) }
        })
    }

    fn total(&mut self, span: &str, unit: i64) -> Result<f64> {
        let span = self.spans.get(span).copied().or_else(|unknown| Span::parse(span).ok_or(unknown))?;
        Ok(span.0 as f64 / unit as f64)
    }

    /// Stores what `moved` makes of a date. `amount` is for the message if that is outside the calendar.
    fn shift(
        &mut self,
        host: &Host,
        date: &str,
        amount: impl Display,
        result: &str,
        moved: impl FnOnce(Date) -> Option<Date>,
    ) -> Result<String> {
        let date = *self.dates.get(date)?;
        let Some(moved) = moved(date) else {
            fail!("{date} moved by `{amount}` is outside the years 1 to 9999");
        };
        store(host, self.warns, &mut self.dates, result, moved)
    }

    fn add_units(&mut self, host: &Host, date: &str, count: f64, unit: i64, result: &str) -> Result<String> {
        self.shift(host, date, NumberText::new(count), result, |date| date.plus_units(count, unit))
    }
}

fn store_if_named<T: Object + Display>(
    host: &Host,
    warns: bool,
    table: &mut Objects<T>,
    name: Option<&str>,
    object: T,
) -> Result<String> {
    match name {
        Some(name) => store(host, warns, table, name, object),
        None => Ok(object.to_string()),
    }
}

/// Stores an object and gives its text.
fn store<T: Object + Display>(
    host: &Host,
    warns: bool,
    table: &mut Objects<T>,
    name: &str,
    object: T,
) -> Result<String> {
    let text = object.to_string();
    if warns { table.create(host, name, object) } else { table.insert(host, name, object) }.map(|()| text)
}
