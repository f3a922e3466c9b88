//! Reading a date from text: by a format, or in any of the usual ways.

use crate::date::Date;
use crate::format::{DAYS, FRACTION_DIGITS, MONTHS, Piece, pieces};
use jiff::ZonedDateTime;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result};
use std::ops::RangeInclusive;
use std::sync::LazyLock;

#[rustfmt::skip]
const USUAL_DAYS: [&str; 13] = [
    "yyyy-M-d", "M/d/yyyy", "yyyy/M/d", "yyyy.M.d", "M/d/yy", "d MMM yyyy", "d-MMM-yyyy", "d-MMM-yy",
    "MMM d, yyyy", "MMM d yyyy", "yyyy-M", "MMM yyyy", "yyyy MMM",
];
const USUAL_TIMES: [&str; 6] = ["H:m:s.FFFFFFF", "H:m:s,fff", "H:m", "h:m:s tt", "h:m tt", "h tt"];

pub fn exactly(text: &str, format: &str) -> Result<Date> {
    let reader = Reader { rest: text, ..Reader::default() }.read(&pieces(format)?);
    let mismatch = || Error::new(format!("{} does not have the format {}", shown(text), shown(format)));
    reader.filter(|reader| reader.rest.is_empty()).ok_or_else(mismatch)?.date(text)
}

pub fn usual(text: &str) -> Result<Date> {
    type Formats = LazyLock<Vec<Vec<Piece>>>;
    static DAY_FORMATS: Formats = LazyLock::new(|| USUAL_DAYS.into_iter().flat_map(pieces).collect());
    static TIME_FORMATS: Formats = LazyLock::new(|| USUAL_TIMES.into_iter().flat_map(pieces).collect());
    let start = Reader { rest: text.trim(), is_lenient: true, ..Reader::default() };
    let after_weekday = start.read(&[Piece::Part('d', 3)]).map_or(start, |it| it.skipping(&[',', ' ']));
    let with_time = |reader: Reader<'_>| {
        let mut times = TIME_FORMATS.iter().filter_map(|format| reader.read(format));
        let with_zone = |time: Reader<'_>| {
            let zoned = time.skipping(&[' ']).read(&[Piece::Part('K', 1)])?;
            zoned.rest.is_empty().then(|| zoned.date(text))
        };
        times.find_map(with_zone)
    };
    let finished = |day: Reader<'_>| match day.rest.as_bytes() {
        [] => Some(day.date(text)),
        [b'T' | b',' | b' ', ..] => with_time(day.skipping(&['T', ',', ' '])),
        _ => None,
    };
    let mut days = DAY_FORMATS.iter().filter_map(|format| after_weekday.read(format));
    days.find_map(finished).or_else(|| with_time(start)).unwrap_or_else(|| {
        Err(Error::new(format!("{} is not a date in a known form", shown(text)))
            .with_help("write it as `2024-03-09 07:45:00`, or name its format in `DateTime.ParseExact`"))
    })
}

/// The parts found so far, and the text that is left.
#[derive(Clone, Copy, Default)]
struct Reader<'a> {
    rest: &'a str,
    /// Names may be short or long, blanks more or fewer, and a second's decimals any number.
    is_lenient: bool,
    year: Option<i32>,
    month: Option<i32>,
    day: Option<i32>,
    weekday: Option<i32>,
    hour: i32,
    minute: i32,
    second: i32,
    ticks: i32,
    is_afternoon: Option<bool>,
    offset_minutes: Option<i32>,
}

impl Reader<'_> {
    fn skipping(self, characters: &[char]) -> Self {
        Self { rest: self.rest.trim_start_matches(characters), ..self }
    }

    fn read(mut self, mut format: &[Piece]) -> Option<Self> {
        while let [piece, later @ ..] = format {
            format = later;
            match (*piece, later) {
                (Piece::Literal('.'), [Piece::Part('F', _), after @ ..]) if !self.rest.starts_with('.') => {
                    format = after;
                }
                (Piece::Literal(' '), _) if self.is_lenient => self.rest = self.rest.trim_start(),
                (Piece::Literal(character), _) => self.rest = self.rest.strip_prefix(character)?,
                (Piece::Part(letter, count), _) => self.part(letter, count)?,
            }
        }
        Some(self)
    }

    fn part(&mut self, letter: char, count: usize) -> Option<()> {
        const LAST_SHORT_YEAR: i32 = 2049;
        let two = count.min(2)..=2;
        match (letter, count) {
            ('y', ..=2) => self.year = Some(LAST_SHORT_YEAR - (LAST_SHORT_YEAR - self.number(two)?) % 100),
            ('y', _) => self.year = Some(self.number(count..=count.max(4))?),
            ('M', ..=2) => self.month = Some(self.number(two)?),
            ('M', _) => self.month = Some(self.name(&MONTHS, count)? + 1),
            ('d', ..=2) => self.day = Some(self.number(two)?),
            ('d', _) => self.weekday = Some(self.name(&DAYS, count)?),
            ('H', _) => self.hour = self.number(two)?,
            ('h', _) => {
                self.hour = self.number(two).filter(|&hour| hour <= 12)?;
                self.is_afternoon.get_or_insert(false);
            }
            ('m', _) => self.minute = self.number(two)?,
            ('s', _) => self.second = self.number(two)?,
            ('f', _) => self.fraction(count..=count)?,
            ('F', _) => self.fraction(0..=if self.is_lenient { usize::MAX } else { count })?,
            ('t', _) => {
                let [morning, afternoon] = ["AM", "PM"].map(|word| &word[..count.min(2)]);
                self.is_afternoon = Some(self.word(afternoon) || !self.word(morning).then_some(true)?);
            }
            ('K', _) if self.word("Z") || self.word("GMT") || self.word("UTC") => {
                self.offset_minutes = Some(0)
            }
            ('K', _) if !self.rest.starts_with(['+', '-']) => {}
            _ => self.offset_minutes = Some(self.offset()?),
        }
        Some(())
    }

    fn digits(&mut self, count: RangeInclusive<usize>) -> Option<&str> {
        let length = self.rest.bytes().take(*count.end()).take_while(u8::is_ascii_digit).count();
        let digits;
        (digits, self.rest) = self.rest.split_at(length);
        count.contains(&length).then_some(digits)
    }

    fn number(&mut self, count: RangeInclusive<usize>) -> Option<i32> {
        self.digits(count)?.parse().ok()
    }

    fn fraction(&mut self, count: RangeInclusive<usize>) -> Option<()> {
        self.ticks = format!("{:0<FRACTION_DIGITS$.FRACTION_DIGITS$}", self.digits(count)?).parse().ok()?;
        Some(())
    }

    fn word(&mut self, word: &str) -> bool {
        let cut =
            self.rest.split_at_checked(word.len()).filter(|(start, _)| start.eq_ignore_ascii_case(word));
        cut.map(|(_, rest)| self.rest = rest).is_some()
    }

    fn name(&mut self, names: &[&str], count: usize) -> Option<i32> {
        let (long, short) = (count > 3 || self.is_lenient, count == 3);
        let found =
            names.iter().position(|name| (long && self.word(name)) || (short && self.word(&name[..3])));
        found.map(|position| position as i32)
    }

    /// `+2`, `+02:00` or `-0330`.
    fn offset(&mut self) -> Option<i32> {
        let sign = if self.word("-") { -1 } else { self.word("+").then_some(1)? };
        let hours = self.number(1..=2).filter(|&hours| hours <= 14)?;
        let has_minutes = self.word(":") || self.rest.starts_with(|next: char| next.is_ascii_digit());
        let minutes = if has_minutes { self.number(2..=2).filter(|&minutes| minutes < 60)? } else { 0 };
        Some(sign * (60 * hours + minutes))
    }

    /// A time alone is today's, and a day without a year is in this one.
    fn date(self, text: &str) -> Result<Date> {
        let today = || ZonedDateTime::now().datetime();
        let [year, month, day] = match (self.year, self.month, self.day) {
            (None, None, None) => {
                let today = today();
                [today.year().into(), today.month().into(), today.day().into()]
            }
            (year, month, day) => {
                [year.unwrap_or_else(|| today().year().into()), month.unwrap_or(1), day.unwrap_or(1)]
            }
        };
        let hour = match self.is_afternoon {
            Some(is_afternoon) if self.hour <= 12 => self.hour % 12 + 12 * i32::from(is_afternoon),
            _ => self.hour,
        };
        let refused = |why: &str| Error::new(format!("{} is not a date: {why}", shown(text)));
        let date = Date::of_parts(&[year, month, day, hour, self.minute, self.second]).map_err(|error| {
            let error = refused(error.message());
            if month > 12 {
                error.with_help("if the day comes first, use `DateTime.ParseExact`")
            } else {
                error
            }
        })?;
        if self.weekday.is_some_and(|weekday| weekday != date.weekday()) {
            return Err(refused("it is another day of the week"));
        }
        let date = date.plus_ticks(self.ticks.into());
        let local = self.offset_minutes.map_or(date, |minutes| date?.to_local_from(minutes));
        local.ok_or_else(|| refused("it is outside the years 1 to 9999"))
    }
}
