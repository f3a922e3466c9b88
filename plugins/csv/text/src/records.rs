//! Cutting a text into records and fields.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use std::borrow::Cow;

/// One field of a record.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field<'a> {
    /// Without its quotes. Blanks around a field that has none are kept.
    pub text: Cow<'a, str>,
    /// Whether it stood in quotes.
    pub quoted: bool,
    /// The byte of the whole text at which it starts.
    pub start: usize,
}

/// Why a text cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Malformed {
    /// The byte of the whole text that is to blame.
    pub offset: usize,
    /// What is wrong there.
    pub message: String,
    /// What to do about it.
    pub help: &'static str,
}

/// The line and the column of a byte, both from 1. Lines end in LF, CRLF or CR.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..text.floor_char_boundary(offset)];
    let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
    (line_ends + 1, line.chars().count() + 1)
}

/// Reads RFC 4180 with any line ends. It skips empty lines and blanks outside a field's quotes, and a quote
/// in the middle of a field is a character like any other.
pub struct Records<'a> {
    text: &'a str,
    position: usize,
    separator: u8,
    reader: Reader,
    /// The reader insists on copying each field, though most are borrowed from the text.
    scratch: [u8; 256],
}

impl<'a> Records<'a> {
    /// The separator must be ASCII. Any other cuts nothing.
    pub fn new(text: &'a str, separator: u8) -> Self {
        const NEVER_IN_UTF_8: u8 = 0xFF;
        let separator = if separator.is_ascii() { separator } else { NEVER_IN_UTF_8 };
        let reader = ReaderBuilder::new().delimiter(separator).build();
        let position = text.len() - text.trim_start_matches('\u{FEFF}').len();
        Self { text, position, separator, reader, scratch: [0; _] }
    }

    /// Starts at the byte where a line begins, not at the top.
    pub fn starting_at(self, offset: usize) -> Self {
        Self { position: self.text.floor_char_boundary(offset.max(self.position)), ..self }
    }

    /// How many bytes of the text are behind it.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Replaces `fields` by those of the next record, and gives `false` if there is none.
    pub fn read(&mut self, fields: &mut Vec<Field<'a>>) -> Result<bool, Malformed> {
        self.read_at_most(usize::MAX, fields).map(|count| count > 0)
    }

    /// The same, but keeps only so many fields, and gives how many there were: 0 at the end.
    pub fn read_at_most(&mut self, most: usize, fields: &mut Vec<Field<'a>>) -> Result<usize, Malformed> {
        fields.clear();
        self.position += self.rest().iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        let (mut count, mut is_last) = (0, self.rest().is_empty());
        while !is_last {
            let field;
            (field, is_last) = self.field()?;
            count += 1;
            if count <= most {
                fields.push(field);
            }
        }
        Ok(count)
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.position..]
    }

    /// The next field, and whether it ends its record.
    #[inline]
    fn field(&mut self) -> Result<(Field<'a>, bool), Malformed> {
        let blanks = self.rest().iter().take_while(|&&byte| byte == b' ' && byte != self.separator).count();
        let quoted = self.rest().get(blanks) == Some(&b'"');
        if quoted {
            self.position += blanks;
        }
        let start = self.position;
        let (end, is_last) = loop {
            let (result, used, _) = self.reader.read_field(self.rest(), &mut self.scratch);
            self.position += used;
            match result {
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
                // The last byte is the separator or line end, unless the text is at its end.
                ReadFieldResult::Field { record_end } => break (self.position - used.min(1), record_end),
                ReadFieldResult::End => break (self.position, true),
            }
        };
        let written = self.text.get(start..end).unwrap_or_default();
        let text = if quoted { unquoted(written, start)? } else { written.into() };
        Ok((Field { text, quoted, start }, is_last))
    }
}

/// `csv_core` accepts anything, so that one stray quote would swallow the records after it unnoticed.
fn unquoted(written: &str, start: usize) -> Result<Cow<'_, str>, Malformed> {
    let refuse = |offset, message: &str| Malformed {
        offset,
        message: message.to_owned(),
        help: "a field in quotes ends with a quote, and a quote inside it is written twice",
    };
    let (inside, mut searched) = (written.get(1..).unwrap_or_default(), 0);
    let length = loop {
        let Some(distance) = inside[searched..].bytes().position(|byte| byte == b'"') else {
            return Err(refuse(start, "this quote is never closed"));
        };
        if !inside[searched + distance + 1..].starts_with('"') {
            break searched + distance;
        }
        searched += distance + 2;
    };
    let (text, after) = (&inside[..length], &inside[length + 1..]);
    if after.bytes().all(|byte| matches!(byte, b' ' | b'\t')) {
        Ok(if searched == 0 { text.into() } else { text.replace("\"\"", "\"").into() })
    } else if text.contains(['\n', '\r']) {
        Err(refuse(start, "this quote is not closed at the end of a field"))
    } else {
        Err(refuse(start + length + 2, "the field goes on after its closing quote"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Fields in quotes are shown in angle brackets.
    fn cut(text: &str) -> Result<String, (usize, usize)> {
        let (mut records, mut fields, mut lines) = (Records::new(text, b','), Vec::new(), Vec::new());
        while records.read(&mut fields).map_err(|error| line_and_column(text, error.offset))? {
            let show = |it: &Field| if it.quoted { format!("<{}>", it.text) } else { it.text.to_string() };
            lines.push(fields.iter().map(show).collect::<Vec<_>>().join("|"));
        }
        Ok(lines.join("/"))
    }

    #[test]
    fn any_line_end_cuts_records() {
        assert_eq!(cut("\u{FEFF}a,b\r\n\r\nc,\rd\n,é").unwrap(), "a|b/c|/d/|é");
        assert_eq!(cut("a,").unwrap(), "a|");
        assert_eq!(cut("\n").unwrap(), "");
    }

    #[test]
    fn quotes_hold_separators_line_ends_and_quotes() {
        assert_eq!(
            cut("\"a,\r\nb\",\"\"\"\",\"\"\n12\" x, \"y\" , z").unwrap(),
            "<a,\r\nb>|<\">|<>/12\" x|<y>| z"
        );
    }

    #[test]
    fn fields_may_be_of_any_length() {
        for length in 250..520 {
            let long = "x".repeat(length);
            assert_eq!(
                cut(&format!("{long},\"{long}\"\n{long}")).unwrap(),
                format!("{long}|<{long}>/{long}")
            );
        }
    }

    #[test]
    fn stray_quotes_are_placed() {
        assert_eq!(cut("a,b\r\né,\"x\n1,2"), Err((2, 3)));
        assert_eq!(cut("a,\"x\"y"), Err((1, 6)));
        assert_eq!(cut("a,\"x\nb,\"y\""), Err((1, 3)));
    }
}
