//! .NET's composite format, over texts.

mod custom;
mod digits;
mod standard;

use super::shown;
use crate::memory::OutOfMemory;
use crate::{Error, Result};
use digits::Number;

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
        // Between items there is mostly one character or none, which is not worth a call to copy.
        match rest.as_bytes()[..at] {
            [] => {}
            [only] => out.push(char::from(only & 0x7f)),
            _ => out.push_str(&rest[..at]),
        }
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

/// What a format for `count` arguments does that is legal but hardly meant: it leaves one out, or has a style
/// that means nothing.
pub fn format_slip(format: &str, count: usize) -> Option<String> {
    let (mut is_used, mut rest) = (vec![false; count], format);
    while let Some((_, after)) = rest.split_once('{') {
        if let Some(after) = after.strip_prefix('{') {
            rest = after;
            continue;
        }
        let (item, after) = after.split_once('}')?;
        let Item { index, style, .. } = Item::parse(item).ok()?;
        let is_standard = style.starts_with(|letter: char| "CDEFGNPRX".contains(letter.to_ascii_uppercase()))
            && (style.len() == 1 || digits(&style[1..]).is_some());
        let is_lettered =
            style.starts_with(|letter: char| letter.is_ascii_alphabetic()) && digits(&style[1..]).is_some();
        if !style.is_empty() && !is_standard && (is_lettered || !style.contains(['0', '#'])) {
            return Some(format!("the format's style {} is unknown", shown(style)));
        }
        (*is_used.get_mut(index)?, rest) = (true, after);
    }
    is_used
        .iter()
        .position(|used| !used)
        .map(|unused| format!("the format {} has no {{{unused}}}", shown(format)))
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
        if let &[digit @ b'0'..=b'9', b':', ..] = item.as_bytes() {
            return Ok(Self { index: usize::from(digit - b'0'), width: 0, style: &item[2..] });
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
        // The commonest style only pads a whole number that is spelled plainly.
        if let (&[b'D', width @ b'1'..=b'9'], number @ [b'1'..=b'9', ..]) =
            (self.style.as_bytes(), &out.as_bytes()[start..])
            && number.len() <= 9
            && number.iter().all(u8::is_ascii_digit)
        {
            (number.len()..usize::from(width - b'0')).for_each(|_| out.insert(start, '0'));
        } else if !self.style.is_empty()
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
    let Some(number) = Number::parse(text) else { return Ok(None) };
    let letter = style.chars().next().filter(char::is_ascii_alphabetic);
    Ok(match letter.map(|letter| (letter, digits(&style[1..]))) {
        Some((letter, Some(precision))) => {
            standard::styled(number, letter, Some(within_limit(precision, "precision")? as i32))
        }
        Some((letter, None)) if style.len() == 1 => standard::styled(number, letter, None),
        _ => {
            within_limit(style.len(), "style's length")?;
            custom::styled(number, style)
        }
    })
}
