//! The styles that are a picture of the number: `#,##0.00`, `0.0%`, `0.0E+0`, `0;(0);none`.

use super::digits::{Digits, Number, SURE_DIGITS};
use std::fmt::Write;

/// `None` for a style that has no digit, section or quote, and so is no picture of a number.
pub fn styled(number: Number, style: &str) -> Option<String> {
    if !style.contains(['0', '#', ';', '\'', '"']) {
        return None;
    }
    let (for_negative, for_zero) = (section(style, 1), section(style, 2));
    let mut picture = Picture::new(for_negative.filter(|_| number.is_negative()).unwrap_or(style));
    let mut digits = number.with_significant(if number.integer.is_some() { 20 } else { SURE_DIGITS });
    digits.shift(picture.shift);
    digits.round(picture.decimals + if picture.is_scientific { picture.wholes } else { digits.point });
    let is_zero = digits.is_zero();
    if is_zero {
        picture = Picture::new(for_zero.unwrap_or(style));
    }
    let mut text = picture.draw(digits);
    let shows_own_sign = for_negative.is_some() || is_zero && for_zero.is_some();
    if number.is_negative() && !shows_own_sign && !text.is_empty() {
        text.insert(0, '-');
    }
    Some(text)
}

/// The style from the start of a section, unless that is missing or empty.
fn section(style: &str, index: usize) -> Option<&str> {
    let mut rest = style;
    for _ in 0..index {
        let mut marks = Marks(rest);
        marks.by_ref().for_each(drop);
        rest = marks.0.strip_prefix(';')?;
    }
    Marks(rest).next().map(|_| rest)
}

enum Mark<'a> {
    Digit {
        is_optional: bool,
    },
    Point,
    Comma,
    /// A percent or per mille sign, and the power of ten that it multiplies by.
    Scale(&'a str, i32),
    /// As written: `E+00`.
    Exponent(&'a str),
    Literal(&'a str),
}

/// The marks up to the end of a section.
struct Marks<'a>(&'a str);

impl<'a> Iterator for Marks<'a> {
    type Item = Mark<'a>;

    fn next(&mut self) -> Option<Mark<'a>> {
        let first = self.0.chars().next().filter(|&first| first != ';')?;
        let (written, rest) = self.0.split_at(first.len_utf8());
        let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest);
        let (mark, rest) = match first {
            '0' | '#' => (Mark::Digit { is_optional: first == '#' }, rest),
            '.' => (Mark::Point, rest),
            ',' => (Mark::Comma, rest),
            '%' => (Mark::Scale(written, 2), rest),
            '‰' => (Mark::Scale(written, 3), rest),
            'E' | 'e' if unsigned.starts_with('0') => {
                let rest = unsigned.trim_start_matches('0');
                (Mark::Exponent(&self.0[..self.0.len() - rest.len()]), rest)
            }
            '\'' | '"' => {
                let (quoted, rest) = rest.split_once(first).unwrap_or((rest, ""));
                (Mark::Literal(quoted), rest)
            }
            '\\' => {
                let (escaped, rest) = rest.split_at(rest.chars().next().map_or(0, char::len_utf8));
                (Mark::Literal(escaped), rest)
            }
            _ => (Mark::Literal(written), rest),
        };
        self.0 = rest;
        Some(mark)
    }
}

/// What one section asks for.
#[derive(Default)]
struct Picture<'a> {
    section: &'a str,
    /// The places before the point, and how many of them show even a zero.
    wholes: i32,
    least_wholes: i32,
    /// The same after the point.
    decimals: i32,
    least_decimals: i32,
    /// The power of ten that the number is multiplied by.
    shift: i32,
    is_grouped: bool,
    is_scientific: bool,
}

impl<'a> Picture<'a> {
    fn new(section: &'a str) -> Self {
        let mut picture = Self { section, ..Self::default() };
        let (mut is_past_point, mut commas) = (false, 0);
        for mark in Marks(section) {
            match mark {
                Mark::Digit { is_optional } if is_past_point => {
                    picture.decimals += 1;
                    if !is_optional {
                        picture.least_decimals = picture.decimals;
                    }
                }
                Mark::Digit { is_optional } => {
                    picture.wholes += 1;
                    picture.least_wholes += i32::from(!is_optional || picture.least_wholes > 0);
                    picture.is_grouped |= std::mem::take(&mut commas) > 0;
                }
                Mark::Point => is_past_point = true,
                Mark::Comma if picture.wholes > 0 && !is_past_point => commas += 1,
                Mark::Scale(_, power) => picture.shift += power,
                Mark::Exponent(_) => picture.is_scientific = true,
                Mark::Comma | Mark::Literal(_) => {}
            }
        }
        // Each comma after the last whole place divides by a thousand.
        picture.shift -= 3 * commas;
        picture
    }

    fn draw(&self, mut digits: Digits) -> String {
        let mut exponent =
            self.is_scientific.then_some(if digits.is_zero() { 0 } else { digits.point - self.wholes });
        digits.shift(-exponent.unwrap_or(0));
        let highest = if self.is_scientific { self.wholes } else { digits.point.max(self.least_wholes) };
        let decimals = (digits.count() - digits.point).clamp(self.least_decimals, self.decimals);
        let mut places = (1 - decimals..=highest).rev().peekable();
        // The first mark also takes the digits that have none of their own.
        let mut draw_down_to = |text: &mut String, lowest: i32| {
            while let Some(place) = places.next_if(|&place| place >= lowest) {
                digits.push(text, place, self.is_grouped);
            }
        };
        let (mut text, mut place, mut is_past_point) = (String::new(), self.wholes, false);
        for mark in Marks(self.section) {
            match mark {
                Mark::Digit { .. } => {
                    draw_down_to(&mut text, place);
                    place -= 1;
                }
                Mark::Point if !is_past_point => {
                    is_past_point = true;
                    draw_down_to(&mut text, 1);
                    text.extend((decimals > 0).then_some('.'));
                }
                Mark::Point | Mark::Comma => {}
                Mark::Exponent(written) => match exponent.take() {
                    Some(exponent) => push_exponent(&mut text, written, exponent),
                    None => text.push_str(written),
                },
                Mark::Scale(written, _) | Mark::Literal(written) => text.push_str(written),
            }
        }
        text
    }
}

fn push_exponent(text: &mut String, written: &str, exponent: i32) {
    const MOST_ZEROS: usize = 10;
    let plus = if written.contains('+') { "+" } else { "" };
    let sign = if exponent < 0 { "-" } else { plus };
    let width = written.matches('0').count().min(MOST_ZEROS);
    // Writing to a `String` cannot fail.
    let _ = write!(text, "{}{sign}{:0width$}", &written[..1], exponent.unsigned_abs());
}
