//! Interpolated strings, `$"Total {price * n,8:F2}\n"`: where they end, and what is in them.

use super::strings::string_end;
use std::fmt::Write;
use std::ops::Range;

/// How deep they may stand within one another.
const DEEPEST: usize = 16;

pub struct Interpolation {
    /// The offset after the closing quote.
    pub end: usize,
    /// The text as a composite format, with `{0}`, `{1}` and so on for the expressions.
    pub format: String,
    pub expressions: Vec<Range<usize>>,
}

pub struct Fault {
    pub at: usize,
    pub message: &'static str,
}

/// Whether the quote at this offset follows a `$` that is no part of a word.
pub fn opens_at(text: &str, quote: usize) -> bool {
    let is_in_word =
        |before: &str| before.ends_with(|last: char| last.is_alphanumeric() || "_$#.".contains(last));
    text[..quote].strip_suffix('$').is_some_and(|before| !is_in_word(before))
}

/// Reads the string whose opening quote is at this offset.
pub fn read(text: &str, quote: usize) -> Result<Interpolation, Fault> {
    read_within(text, quote, 0)
}

fn read_within(text: &str, quote: usize, depth: usize) -> Result<Interpolation, Fault> {
    let (mut at, mut format, mut expressions) = (quote + 1, String::new(), Vec::new());
    loop {
        let rest = &text[at..];
        at += match rest.chars().next() {
            None | Some('\n') => {
                return Err(Fault { at: quote, message: "this string is not closed on its line" });
            }
            Some('"') => return Ok(Interpolation { end: at + 1, format, expressions }),
            Some('\\') => {
                let fault = Fault { at, message: "there is no such escape; a backslash is `\\\\`" };
                let (character, length) = escape(rest).ok_or(fault)?;
                format.extend(std::iter::repeat_n(character, if "{}".contains(character) { 2 } else { 1 }));
                length
            }
            _ if rest.starts_with("{{") || rest.starts_with("}}") => {
                format.push_str(&rest[..2]);
                2
            }
            Some('}') => return Err(Fault { at, message: "this `}` closes nothing; double it to print it" }),
            Some('{') => {
                let unclosed = || Fault { at, message: "this `{` is never closed; double it to print it" };
                let end = expression_end(text, at + 1, depth).ok_or_else(unclosed)?;
                let length =
                    text[end..].find(['}', '{', '"', '\n']).filter(|&it| text[end + it..].starts_with('}'));
                let layout = &text[end..end + length.ok_or_else(unclosed)?];
                let _ = write!(format, "{{{}{layout}}}", expressions.len());
                expressions.push(at + 1..end);
                end + layout.len() + 1 - at
            }
            Some(character) => {
                format.push(character);
                character.len_utf8()
            }
        };
    }
}

/// The `,`, `:` or `}` after the expression that starts here. Its brackets and strings must all be closed.
fn expression_end(text: &str, mut at: usize, depth: usize) -> Option<usize> {
    let (bytes, mut closers, mut questions) = (text.as_bytes(), Vec::new(), 0);
    loop {
        match *bytes.get(at)? {
            b'"' if opens_at(text, at) => {
                at = read_within(text, at, Some(depth + 1).filter(|&it| it < DEEPEST)?).ok()?.end - 1
            }
            b'"' => at = string_end(bytes, at)?.at - 1,
            b'\n' | b';' | 0 => return None,
            b'/' if matches!(bytes.get(at + 1), Some(b'/' | b'*')) => return None,
            b'?' if closers.is_empty() => questions += 1,
            b':' if closers.is_empty() && questions > 0 => questions -= 1,
            b',' | b':' | b'}' if closers.is_empty() => return Some(at),
            b'(' => closers.push(b')'),
            b'[' => closers.push(b']'),
            b'{' => closers.push(b'}'),
            closer @ (b')' | b']' | b'}') => _ = closers.pop().filter(|&wanted| wanted == closer)?,
            _ => {}
        }
        at += 1;
    }
}

/// The character of the C# escape that starts the text, and the escape's length.
fn escape(text: &str) -> Option<(char, usize)> {
    let hexadecimal = |text: &str, least: usize, most: usize| {
        let count = text.get(2..)?.bytes().take(most).take_while(u8::is_ascii_hexdigit).count();
        u32::from_str_radix(&text[2..2 + count], 16)
            .ok()
            .filter(|_| count >= least)
            .map(|code| (code, 2 + count))
    };
    let letter = *text.as_bytes().get(1)?;
    let (code, length) = match letter {
        b'x' => hexadecimal(text, 1, 4)?,
        b'u' => hexadecimal(text, 4, 4)?,
        b'U' => hexadecimal(text, 8, 8)?,
        _ => (
            b"\\\"'\0\x07\x08\x1b\x0C\n\r\t\x0B"[b"\\\"'0abefnrtv".iter().position(|&it| it == letter)?]
                .into(),
            2,
        ),
    };
    if let Some(character) = char::from_u32(code) {
        return Some((character, length));
    }
    let (second, more) = hexadecimal(Some(&text[length..]).filter(|rest| rest.starts_with("\\u"))?, 4, 4)?;
    let pair = [u16::try_from(code).ok()?, second as u16];
    Some((char::decode_utf16(pair).next()?.ok()?, length + more))
}
