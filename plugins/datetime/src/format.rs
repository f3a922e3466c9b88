//! .NET's date formats, in its invariant culture: cutting one into pieces, and writing a date by it.

use jiff::civil::DateTime;
use jiff::tz::Offset;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result, fail};

pub const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
pub const DAYS: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/// A tick is the seventh digit of a second.
pub const FRACTION_DIGITS: usize = 7;

#[derive(Clone, Copy)]
pub enum Piece {
    /// A letter such as `y`, and how often it is repeated.
    Part(char, usize),
    Literal(char),
}

/// A format of one letter is a name for a longer one.
fn spelled_out(format: &str) -> Result<&str> {
    Ok(match format {
        "d" => "MM/dd/yyyy",
        "D" => "dddd, dd MMMM yyyy",
        "f" => "dddd, dd MMMM yyyy HH:mm",
        "F" => "dddd, dd MMMM yyyy HH:mm:ss",
        "g" => "MM/dd/yyyy HH:mm",
        "G" | "" => "MM/dd/yyyy HH:mm:ss",
        "m" | "M" => "MMMM dd",
        "o" | "O" => "yyyy-MM-ddTHH:mm:ss.fffffffK",
        "r" | "R" => "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
        "s" => "yyyy-MM-ddTHH:mm:ss",
        "t" => "HH:mm",
        "T" => "HH:mm:ss",
        "u" => "yyyy-MM-dd HH:mm:ss'Z'",
        "y" | "Y" => "yyyy MMMM",
        _ if format.len() == 1 => {
            return Err(Error::new(format!("{} is not a standard date format", shown(format)))
                .with_help("for one part alone, put `%` before its letter"));
        }
        _ => format,
    })
}

pub fn pieces(format: &str) -> Result<Vec<Piece>> {
    const LONGEST: usize = 1000;
    if format.len() > LONGEST {
        fail!("the date format is longer than {LONGEST} bytes");
    }
    let bad = |why: &str| Error::new(format!("bad date format {}: {why}", shown(format)));
    let (mut rest, mut pieces) = (spelled_out(format)?, Vec::new());
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        match first {
            'y' | 'M' | 'd' | 'H' | 'h' | 'm' | 's' | 'f' | 'F' | 't' | 'z' | 'K' => {
                let after = rest.trim_start_matches(first);
                let count = 1 + std::mem::replace(&mut rest, after).len() - after.len();
                if matches!(first, 'f' | 'F') && count > FRACTION_DIGITS {
                    return Err(bad("a second has at most 7 decimals"));
                }
                pieces.push(Piece::Part(first, count));
            }
            '\'' | '"' => {
                let (quoted, after) = rest.split_once(first).ok_or_else(|| bad("a quote is not closed"))?;
                pieces.extend(quoted.chars().map(Piece::Literal));
                rest = after;
            }
            '\\' => {
                let escaped = rest.chars().next().ok_or_else(|| bad("it ends in a backslash"))?;
                pieces.push(Piece::Literal(escaped));
                rest = &rest[escaped.len_utf8()..];
            }
            '%' => {}
            other => pieces.push(Piece::Literal(other)),
        }
    }
    Ok(pieces)
}

/// `kind` is the date's `Kind`, and `offset` is asked only if the format shows it.
pub fn write(time: DateTime, kind: &str, offset: impl Fn() -> Offset, format: &str) -> Result<String> {
    let mut out = String::new();
    for piece in pieces(format)? {
        let (letter, count) = match piece {
            Piece::Part(letter, count) => (letter, count),
            Piece::Literal(character) => {
                out.push(character);
                continue;
            }
        };
        let number = |value: i8| format!("{value:0width$}", width = count.min(2));
        let name = |name: &str| name[..if count == 3 { 3 } else { name.len() }].to_owned();
        let text = match (letter, count) {
            ('y', ..=2) => number((time.year() % 100) as i8),
            ('y', _) => format!("{:0count$}", time.year()),
            ('M', ..=2) => number(time.month()),
            ('M', _) => name(MONTHS[time.month() as usize - 1]),
            ('d', ..=2) => number(time.day()),
            ('d', _) => name(DAYS[time.weekday().to_sunday_zero_offset() as usize]),
            ('H', _) => number(time.hour()),
            ('h', _) => number((time.hour() + 11) % 12 + 1),
            ('m', _) => number(time.minute()),
            ('s', _) => number(time.second()),
            ('f', _) => fraction(time, count),
            ('F', _) => fraction(time, count).trim_end_matches('0').to_owned(),
            ('t', _) => (if time.hour() < 12 { "AM" } else { "PM" })[..count.min(2)].to_owned(),
            ('z', _) => offset_text(offset(), count),
            _ if kind == "Utc" => "Z".to_owned(),
            _ if kind == "Local" => offset_text(offset(), 3),
            _ => String::new(),
        };
        if letter == 'F' && text.is_empty() && out.ends_with('.') {
            out.pop();
        }
        out += &text;
    }
    Ok(out)
}

fn fraction(time: DateTime, digits: usize) -> String {
    format!("{:09}", time.subsec_nanosecond())[..digits].to_owned()
}

fn offset_text(offset: Offset, count: usize) -> String {
    let (sign, minutes) = (if offset.seconds() < 0 { '-' } else { '+' }, offset.seconds().abs() / 60);
    let hours = format!("{sign}{:0width$}", minutes / 60, width = count.min(2));
    if count < 3 { hours } else { format!("{hours}:{:02}", minutes % 60) }
}
