use super::number_length;
use crate::language::{MAX_NESTING, Source};
use crate::text::pasted_character;
use crate::{Error, Result};
use std::borrow::Cow;

/// The start of a value. An object's members and a list's items follow it.
pub enum Item<'a> {
    Object,
    List,
    String(Cow<'a, str>),
    /// A number as it is spelled, `true`, `false` or `null`.
    Word(&'a str),
}

/// Reads JSON piece by piece.
pub struct Reader<'a> {
    file: &'a str,
    first_line: u32,
    text: &'a str,
    at: usize,
    depth: usize,
    /// A bracket has just been opened, so no comma is due.
    is_first: bool,
}

impl<'a> Reader<'a> {
    /// Errors place the text's first line at `first_line` of `file`.
    pub fn new(text: &'a str, file: &'a str, first_line: u32) -> Self {
        Self { file, first_line, text, at: 0, depth: 0, is_first: false }
    }

    /// The byte at which the next piece starts.
    pub fn position(&mut self) -> usize {
        self.peek();
        self.at
    }

    /// The next byte that is not a blank.
    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            match self.text.as_bytes().get(self.at) {
                Some(byte) if byte.is_ascii_whitespace() => self.at += 1,
                next => return next.copied(),
            }
        }
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    #[inline]
    pub fn item(&mut self) -> Result<Item<'a>> {
        let first = self.peek();
        let rest = &self.text[self.at..];
        let length = match first {
            Some(b'{') => return self.open().map(|()| Item::Object),
            Some(b'[') => return self.open().map(|()| Item::List),
            Some(b'"') => return self.string().map(Item::String),
            Some(b'a'..) => {
                ["true", "false", "null"].into_iter().find(|it| rest.starts_with(it)).map(str::len)
            }
            _ => number_length(rest.as_bytes()),
        };
        let length = length.ok_or_else(|| self.expected("a value"))?;
        self.at += length;
        Ok(Item::Word(&rest[..length]))
    }

    fn open(&mut self) -> Result<()> {
        if self.depth == MAX_NESTING {
            return Err(self.error_at(self.at, format!("the data is nested more than {MAX_NESTING} deep")));
        }
        (self.depth, self.at, self.is_first) = (self.depth + 1, self.at + 1, true);
        Ok(())
    }

    #[inline]
    fn goes_on(&mut self, close: u8) -> Result<bool> {
        let is_first = std::mem::take(&mut self.is_first);
        if self.eat(close) {
            self.depth -= 1;
            return Ok(false);
        }
        if is_first || self.eat(b',') {
            return Ok(true);
        }
        Err(self.expected(if close == b']' { "`,` or `]`" } else { "`,` or `}`" }))
    }

    /// In a list: whether another item follows.
    #[inline]
    pub fn next_in_list(&mut self) -> Result<bool> {
        self.goes_on(b']')
    }

    /// In an object: the name of the next member, whose value then follows.
    #[inline]
    pub fn next_member(&mut self) -> Result<Option<Cow<'a, str>>> {
        if !self.goes_on(b'}')? {
            return Ok(None);
        }
        if self.peek() != Some(b'"') {
            return Err(self.expected("a name in double quotes"));
        }
        let name = self.string()?;
        if self.eat(b':') { Ok(Some(name)) } else { Err(self.expected("`:`")) }
    }

    /// Fails unless only blanks are left.
    pub fn finish(&mut self) -> Result<()> {
        let Some(next) = self.peek() else { return Ok(()) };
        let error = self.expected(&format!("the end of the {}", self.whole()));
        let is_on_new_line = self.text[..self.at].trim_end_matches([' ', '\t']).ends_with(['\n', '\r']);
        Err(match next {
            b'{' | b'[' if is_on_new_line => error.with_help("`Json.ReadLines` reads a value from each line"),
            _ => error,
        })
    }

    #[inline]
    fn string(&mut self) -> Result<Cow<'a, str>> {
        let start = self.at;
        self.at += 1;
        let plain = self.plain_part();
        if self.text.as_bytes().get(self.at) != Some(&b'"') {
            return self.escaped_string(start, plain.to_owned()).map(Cow::Owned);
        }
        self.at += 1;
        Ok(Cow::Borrowed(plain))
    }

    #[inline]
    fn plain_part(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let length =
            rest.bytes().position(|byte| matches!(byte, b'"' | b'\\' | 0..0x20)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn escaped_string(&mut self, start: usize, mut text: String) -> Result<String> {
        loop {
            match self.text.as_bytes().get(self.at) {
                Some(b'"') => break,
                Some(b'\\') => text.push(self.escape()?),
                None | Some(b'\n' | b'\r') => {
                    return Err(self.error_at(start, "this string is not closed on its line"));
                }
                Some(_) => {
                    return Err(self.error_at(self.at, "a control character in a string must be escaped"));
                }
            }
            text.push_str(self.plain_part());
        }
        self.at += 1;
        Ok(text)
    }

    fn escape(&mut self) -> Result<char> {
        let unit = |text: &str| {
            let digits = text.strip_prefix("\\u")?.get(..4).filter(|digits| !digits.starts_with('+'))?;
            u16::from_str_radix(digits, 16).ok()
        };
        let rest = &self.text[self.at..];
        let (character, length) = match rest.as_bytes().get(1) {
            Some(&plain @ (b'"' | b'\\' | b'/')) => (plain.into(), 2),
            Some(b'b') => ('\x08', 2),
            Some(b'f') => ('\x0C', 2),
            Some(b'n') => ('\n', 2),
            Some(b'r') => ('\r', 2),
            Some(b't') => ('\t', 2),
            _ => {
                let first = unit(rest).ok_or_else(|| {
                    self.error_at(self.at, "JSON has no such escape; a backslash is `\\\\`")
                })?;
                match char::decode_utf16(std::iter::once(first).chain(unit(&rest[6..]))).next() {
                    Some(Ok(character)) => (character, 6 * character.len_utf16()),
                    _ => (char::REPLACEMENT_CHARACTER, 6),
                }
            }
        };
        self.at += length;
        Ok(character)
    }

    fn whole(&self) -> &'static str {
        match self.file {
            _ if self.first_line > 1 => "line",
            file if file.starts_with('<') => "text",
            _ => "file",
        }
    }

    #[cold]
    pub fn error_at(&self, at: usize, message: impl Into<String>) -> Error {
        // The lines of a `Source` end in LF alone.
        let at = at - self.text[..at].matches("\r\n").count();
        let mut location = Source::new(self.file, self.text).location(at..at + 1);
        location.line = location.line.saturating_add(self.first_line.saturating_sub(1));
        Error::new(message).at(location)
    }

    /// An error at the next piece, with advice for what people often write there.
    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        let rest = &self.text[self.at..];
        let message = match rest.chars().next() {
            None => format!("expected {what}, but the {} ends", self.whole()),
            Some(found) => pasted_character(found)
                .unwrap_or_else(|| format!("expected {what}, found `{}`", found.escape_debug())),
        };
        let error = self.error_at(self.at.min(self.text.trim_ascii_end().len()), message);
        match rest.as_bytes() {
            [b'/', b'/' | b'*', ..] => error.with_help("JSON has no comments"),
            [b'\'', ..] => error.with_help("JSON's strings stand in double quotes"),
            [b'}' | b']', ..] if self.text[..self.at].trim_end().ends_with(',') => {
                error.with_help("JSON allows no comma after the last item")
            }
            _ if ["NaN", "Infinity", "-Infinity"].iter().any(|word| rest.starts_with(word)) => {
                error.with_help("JSON has no such number: put it in double quotes")
            }
            _ => error,
        }
    }
}
