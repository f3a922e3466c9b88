//! Numbers, characters and strings, written as in C.

use crate::value::Value;
use ppl_plugin_sdk::text::{pasted_character, shown};
use ppl_plugin_sdk::{Error, Result, fail};
use std::num::IntErrorKind;

/// The literal at the start of `text`, if there is one, and its length in bytes.
pub fn read(text: &str) -> Option<(Result<Value>, usize)> {
    match text.as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let length = number_length(text);
            Some((number(&text[..length]), length))
        }
        &[quote @ (b'"' | b'\''), ..] => Some(match closing_quote(text, quote) {
            Some(end) if quote == b'"' => (string(&text[1..end]), end + 1),
            Some(end) => (character(&text[1..end]), end + 1),
            None => (Err(unclosed(text, quote)), 1),
        }),
        _ => None,
    }
}

fn hexadecimal_digits(text: &str) -> Option<&str> {
    text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))
}

fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let continues = |at: usize| match bytes[at] {
        // Two dots are a range.
        b'.' => bytes.get(at + 1) != Some(&b'.'),
        b'+' | b'-' => matches!(bytes[at - 1], b'e' | b'E') && hexadecimal_digits(text).is_none(),
        byte => byte.is_ascii_alphanumeric() || byte == b'_',
    };
    (1..bytes.len()).find(|&at| !continues(at)).unwrap_or(bytes.len())
}

fn number(text: &str) -> Result<Value> {
    let malformed = || Error::new(format!("{} is not a number", shown(text)));
    let (digits, radix) = match hexadecimal_digits(text) {
        Some(digits) => (digits, 16),
        None if text.contains(['.', 'e', 'E']) => {
            let digits = text.strip_suffix(['f', 'F', 'l', 'L']).unwrap_or(text);
            return digits.parse().map(Value::Float).map_err(|_| malformed());
        }
        None => (text, if text.starts_with('0') { 8 } else { 10 }),
    };
    match u64::from_str_radix(digits.trim_end_matches(['u', 'U', 'l', 'L']), radix) {
        Ok(bits) => Ok(Value::Integer(bits as i64)),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => {
            fail!("{} does not fit in 64 bits", shown(text))
        }
        Err(_) if radix == 8 => Err(malformed().with_help("a leading `0` makes a number octal")),
        Err(_) => Err(malformed()),
    }
}

fn closing_quote(text: &str, quote: u8) -> Option<usize> {
    let mut at = 1;
    loop {
        match *text.as_bytes().get(at)? {
            b'\n' => return None,
            b'\\' => at += 2,
            byte if byte == quote => return Some(at),
            _ => at += 1,
        }
    }
}

fn unclosed(text: &str, quote: u8) -> Error {
    let error = Error::new(format!("this `{}` is not closed on its line", char::from(quote)));
    match text.chars().take_while(|&character| character != '\n').find_map(pasted_character) {
        Some(help) => error.with_help(help),
        None => error,
    }
}

fn string(body: &str) -> Result<Value> {
    Ok(Value::string(&unescape(body)?)?)
}

fn character(body: &str) -> Result<Value> {
    let text = unescape(body)?;
    let mut characters = text.chars();
    match (characters.next(), characters.next()) {
        (Some(only), None) => Ok(Value::Integer(u32::from(only).into())),
        _ => Err(Error::new("single quotes hold exactly one character").with_help("a string is in `\"`")),
    }
}

/// Escaped bytes are read as UTF-8 where they form it, and otherwise as code points.
fn unescape(mut body: &str) -> Result<String> {
    let mut bytes = Vec::new();
    while let Some((plain, escaped)) = body.split_once('\\') {
        bytes.extend(plain.bytes());
        let (byte, length) = escape(escaped)?;
        bytes.extend(byte);
        body = &escaped[length..];
    }
    bytes.extend(body.bytes());
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(char::from));
    }
    Ok(text)
}

/// What the text after a backslash stands for, and how much of it the escape takes.
fn escape(text: &str) -> Result<(Option<u8>, usize)> {
    let first = text.chars().next().unwrap_or_default();
    let numeric = |start: usize, most: usize, radix: u32| {
        let end = start + text[start..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        match u8::from_str_radix(&text[start..end], radix) {
            Ok(byte) => Ok((Some(byte), end)),
            Err(_) => fail!("the escape `\\{}` does not give a byte", &text[..end]),
        }
    };
    let byte = match first {
        'x' => return numeric(1, 2, 16),
        '0'..='7' => return numeric(0, 3, 8),
        '\n' => return Ok((None, 1)),
        'n' => b'\n',
        't' => b'\t',
        'r' => b'\r',
        'a' => 0x07,
        'b' => 0x08,
        'f' => 0x0c,
        'v' => 0x0b,
        '\\' | '\'' | '"' | '?' => first as u8,
        _ => {
            let error = Error::new(format!("unknown escape {}", shown(&format!("\\{first}"))));
            return Err(error.with_help("a backslash itself is written `\\\\`"));
        }
    };
    Ok((Some(byte), 1))
}
