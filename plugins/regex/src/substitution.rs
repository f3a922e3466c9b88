//! What replaces a match, written as in .NET: a `$` that starts nothing known stands for itself.

use crate::search::{Span, whole};
use ppl_plugin_sdk::{Host, Result};
use regex::Regex;

pub struct Substitution<'a>(Vec<Part<'a>>);

enum Part<'a> {
    Text(&'a str),
    Group(usize),
    Before,
    After,
    Input,
}

impl<'a> Substitution<'a> {
    pub fn parse(host: &Host, mut with: &'a str, regex: &Regex) -> Result<Self> {
        host.reserve(with.matches('$').count().saturating_mul(2 * size_of::<Part>()))?;
        let mut parts = Vec::new();
        while let Some((text, rest)) = with.split_once('$') {
            host.poll(1)?;
            let (part, length) = after_dollar(rest, regex).unwrap_or((Part::Text("$"), 0));
            parts.extend([Part::Text(text), part]);
            with = &rest[length..];
        }
        parts.push(Part::Text(with));
        Ok(Self(parts))
    }

    pub fn uses_groups(&self) -> bool {
        self.0.iter().any(|part| matches!(part, Part::Group(1..)))
    }

    pub fn pieces(&self, text: &'a str, found: &[Span]) -> impl Iterator<Item = &'a str> {
        self.0.iter().map(move |part| match *part {
            Part::Text(literal) => literal,
            Part::Group(group) => {
                found.get(group).copied().flatten().map_or("", |(start, end)| &text[start..end])
            }
            Part::Before => &text[..whole(found).0],
            Part::After => &text[whole(found).1..],
            Part::Input => text,
        })
    }
}

/// What the text after a `$` starts with, and how many bytes of it that takes.
fn after_dollar(rest: &str, regex: &Regex) -> Option<(Part<'static>, usize)> {
    let numbered = |digits: &str| digits.parse().ok().filter(|&group| group < regex.captures_len());
    Some(match rest.as_bytes().first()? {
        b'$' => (Part::Text("$"), 1),
        b'&' => (Part::Group(0), 1),
        b'+' => (Part::Group(regex.captures_len() - 1), 1),
        b'`' => (Part::Before, 1),
        b'\'' => (Part::After, 1),
        b'_' => (Part::Input, 1),
        b'{' => {
            let name = rest[1..].split(|it: char| !it.is_alphanumeric() && it != '_').next()?;
            rest[1 + name.len()..].strip_prefix('}')?;
            let named = || regex.capture_names().position(|known| known == Some(name));
            (Part::Group(numbered(name).or_else(named)?), name.len() + 2)
        }
        _ => {
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            (Part::Group(numbered(&rest[..digits])?), digits)
        }
    })
}
