//! The protocol's places: lines with UTF-16 columns, and URIs.

use ppl_syntax::source::Span;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// A text whose lines all end in LF.
pub struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn of(text: &'a str) -> Self {
        Self {
            text,
            starts: std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect(),
        }
    }

    /// A position past the end of its line, or of the text, is that end.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let (line, column) = (position["line"].as_u64()?, position["character"].as_u64()?);
        let Some(&start) = self.starts.get(usize::try_from(line).ok()?) else { return Some(self.text.len()) };
        let (line, mut units) = (self.text[start..].split('\n').next()?, 0);
        let is_past = |&(_, letter): &(usize, char)| {
            units += letter.len_utf16() as u64;
            units > column
        };
        Some(start + line.char_indices().find(is_past).map_or(line.len(), |(at, _)| at))
    }

    pub fn position(&self, offset: usize) -> Value {
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let before = &self.text[self.starts[line]..offset];
        json!({ "line": line, "character": if before.is_ascii() { before.len() } else { before.encode_utf16().count() } })
    }

    pub fn range(&self, span: Span) -> Value {
        super::object([
            ("start", self.position(span.start as usize)),
            ("end", self.position(span.end as usize)),
        ])
    }
}

/// A document that is no file gets its URI as its name.
pub fn path_of(uri: &str) -> PathBuf {
    let Some(encoded) = uri.strip_prefix("file://") else { return uri.into() };
    let mut pieces = encoded.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([&[byte], &piece.as_bytes()[2..]].concat()),
            None => bytes.extend([b"%", piece.as_bytes()].concat()),
        }
    }
    let path = String::from_utf8_lossy(&bytes);
    let path = match path.strip_prefix('/') {
        Some(on_drive) if cfg!(windows) && on_drive.get(1..2) == Some(":") => on_drive.to_owned(),
        Some(_) => path.into_owned(),
        None => format!("//{path}"),
    };
    Path::new(&path).components().collect()
}

pub fn uri_of(path: &Path) -> String {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let encoded = |byte: u8| match byte {
        b'/' | b'-' | b'.' | b'_' | b'~' | b':' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    let start = if path.starts_with("//") {
        "file:"
    } else if path.starts_with('/') {
        "file://"
    } else {
        "file:///"
    };
    start.to_owned() + &path.bytes().map(encoded).collect::<String>()
}
