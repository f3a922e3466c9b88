//! .NET's composite format, over texts.

use super::{parse_number, shown};
use crate::memory::OutOfMemory;
use crate::{Error, Result};

/// The largest width, and the largest precision, in a composite format.
pub const MAX_FORMAT_WIDTH: usize = 999_999;

/// Appends `format` to `out`, with each `{index[,width][:style]}` replaced.
///
/// `argument(index, out)` appends that one of the `count` arguments. Fails for a malformed format, or once
/// `out` is longer than `limit`.
pub fn composite_format(
    out: &mut String,
    format: &str,
    count: usize,
    limit: usize,
    mut argument: impl FnMut(usize, &mut String),
) -> Result<()> {
    let wrong = |why: &str| Error::new(format!("bad format {}: {why}", shown(format)));
    let mut rest = format;
    while let Some(at) = rest.bytes().position(|byte| byte == b'{' || byte == b'}') {
        out.push_str(&rest[..at]);
        let brace = rest.as_bytes()[at];
        rest = &rest[at + 1..];
        if rest.as_bytes().first() == Some(&brace) {
            out.push(brace.into());
            rest = &rest[1..];
            continue;
        }
        let end = rest.bytes().position(|byte| byte == b'}').filter(|_| brace == b'{');
        let end = end.ok_or_else(|| wrong("a brace stands alone; double it to print it"))?;
        let item = Item::parse(&rest[..end]).map_err(|why| wrong(&why))?;
        if item.index >= count {
            return Err(wrong(&format!("there is no argument for {{{}}}", item.index)));
        }
        let start = out.len();
        argument(item.index, out);
        item.finish(out, start).map_err(|why| wrong(&why))?;
        if out.len() > limit {
            return Err(OutOfMemory.into());
        }
        rest = &rest[end + 1..];
    }
    out.push_str(rest);
    Ok(())
}

struct Item<'a> {
    index: usize,
    /// Negative to pad on the right.
    width: isize,
    style: &'a str,
}

impl<'a> Item<'a> {
    #[inline]
    fn parse(item: &'a str) -> Result<Self, String> {
        if let &[digit @ b'0'..=b'9'] = item.as_bytes() {
            return Ok(Self { index: usize::from(digit - b'0'), width: 0, style: "" });
        }
        let (place, style) = item.split_once(':').unwrap_or((item, ""));
        let (index, width) = place.split_once(',').unwrap_or((place, "0"));
        let malformed =
            || format!("{} is not of the form {{index,width:style}}", shown(&format!("{{{item}}}")));
        let index = digits(index.trim_end_matches(' ')).ok_or_else(malformed)?;
        let width = width.trim_matches(' ');
        let size = digits(width.strip_prefix('-').unwrap_or(width)).ok_or_else(malformed)?;
        let size = within_limit(size, "width")? as isize;
        Ok(Self { index, width: if width.starts_with('-') { -size } else { size }, style })
    }

    /// Styles and pads the argument, which stands in `out` from `start`.
    #[inline]
    fn finish(&self, out: &mut String, start: usize) -> Result<(), String> {
        if !self.style.is_empty()
            && let Some(styled) = styled(&out[start..], self.style)?
        {
            out.replace_range(start.., &styled);
        }
        if self.width != 0 {
            let blanks = " ".repeat(self.width.unsigned_abs().saturating_sub(out[start..].chars().count()));
            out.insert_str(if self.width > 0 { start } else { out.len() }, &blanks);
        }
        Ok(())
    }
}

fn digits(text: &str) -> Option<usize> {
    let all_digits = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    all_digits.then(|| text.parse().unwrap_or(usize::MAX))
}

fn within_limit(size: usize, what: &str) -> Result<usize, String> {
    if size <= MAX_FORMAT_WIDTH {
        Ok(size)
    } else {
        Err(format!("a {what} may be at most {MAX_FORMAT_WIDTH}"))
    }
}

/// `None` where the text prints as it is.
fn styled(text: &str, style: &str) -> Result<Option<String>, String> {
    let number = parse_number(text).filter(|number| number.is_finite());
    let (Some(number), Some((letter, precision))) = (number, style.split_at_checked(1)) else {
        return Ok(None);
    };
    let precision = match digits(precision) {
        Some(precision) => Some(within_limit(precision, "precision")?),
        None if precision.is_empty() => None,
        None => return Ok(None),
    };
    let sign = if number.is_sign_negative() { "-" } else { "" };
    let whole = || {
        text.trim()
            .parse::<i64>()
            .ok()
            .or((number.fract() == 0.0 && number.abs() < i64::MAX as f64).then_some(number as i64))
    };
    let padded = |digits: String| "0".repeat(precision.unwrap_or(0).saturating_sub(digits.len())) + &digits;
    let hex =
        |whole: i64| i32::try_from(whole).map_or_else(|_| format!("{whole:X}"), |small| format!("{small:X}"));
    Ok(match letter {
        "F" | "f" => Some(format!("{sign}{}", fixed(number.abs(), precision.unwrap_or(2)))),
        "N" | "n" => Some(format!("{sign}{}", grouped(&fixed(number.abs(), precision.unwrap_or(2))))),
        "E" | "e" => Some(format!("{sign}{}", scientific(number.abs(), precision.unwrap_or(6), letter))),
        "D" | "d" => whole().map(|whole| {
            format!("{}{}", if whole < 0 { "-" } else { "" }, padded(whole.unsigned_abs().to_string()))
        }),
        "X" => whole().map(|whole| padded(hex(whole))),
        "x" => whole().map(|whole| padded(hex(whole).to_lowercase())),
        _ => None,
    })
}

/// No double has more decimals than this, and Rust's formatter takes no precision near our limit.
const EXACT_DECIMALS: usize = 1100;

/// Rust rounds an exact half to even and .NET away from zero, so a tie is first nudged up. A double ends
/// in 5 exactly `decimals + 1` places after the point when that is its count of binary places.
fn untied(size: f64, decimals: i32) -> f64 {
    let halves =
        if decimals >= 0 { size * 2_f64.powi(decimals + 1) } else { size * 2.0 / 10_f64.powi(-decimals) };
    if halves % 2.0 == 1.0 && size * 10_f64.powi(decimals) < 1e15 { size.next_up() } else { size }
}

fn fixed(size: f64, decimals: usize) -> String {
    let exact = decimals.min(EXACT_DECIMALS);
    format!("{:.exact$}{}", untied(size, exact as i32), "0".repeat(decimals - exact))
}

fn scientific(size: f64, decimals: usize, letter: &str) -> String {
    let split = |text: String| {
        let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        (digits.to_owned(), exponent.parse::<i32>().unwrap_or(0))
    };
    let exact = decimals.min(EXACT_DECIMALS);
    let size = untied(size, exact as i32 - split(format!("{size:e}")).1);
    let (digits, exponent) = split(format!("{size:.exact$e}"));
    format!("{digits}{}{letter}{exponent:+04}", "0".repeat(decimals - exact))
}

fn grouped(fixed: &str) -> String {
    let (whole, fraction) = fixed.split_at(fixed.find('.').unwrap_or(fixed.len()));
    let mut grouped = String::new();
    for (at, digit) in whole.char_indices() {
        if at > 0 && (whole.len() - at).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped + fraction
}
