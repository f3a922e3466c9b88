//! One pass before parsing that blanks out comments and pairs quotes and brackets. The parsers can then
//! step over a group at once, which keeps them linear although a group's meaning depends on all of it.

use crate::recovery::Recovery;
use crate::source::strings::{Comment, comment_at, string_end};
use crate::source::{Error, ErrorKind, Notation, Result, Source, Span, interpolation};
use ppl_plugin_common::language::MAX_NESTING;
use ppl_plugin_common::memory::{self, OutOfMemory};
use ppl_plugin_common::text::pasted_character;

/// Fills a comment after its first blank. It counts as white space, and is left out of a bare word.
pub const FILLER: char = '\x0C';

pub struct Layout {
    /// The source, byte for byte, without its comments.
    pub text: String,
    /// At an opening quote or bracket, the offset after its partner; else 0.
    ends: Vec<u32>,
    /// They are kept only for a parser that recovers.
    pub comments: Vec<Span>,
}

impl Layout {
    /// With a `recovery`, each fault is recorded there and blanked out.
    pub fn of(source: &Source, recovery: Option<&mut Recovery>) -> Result<Self> {
        let length = source.text().len();
        u32::try_from(length).map_err(|_| OutOfMemory)?;
        memory::reserve(length * (1 + size_of::<u32>()))?;
        let (text, ends) = (source.text().into(), vec![0; length]);
        let (open, comments) = Default::default();
        let mut scan =
            Scan { source, text, ends, open, groups: 0, comments, recovery, quiet_until: 0, plain_until: 0 };
        let mut at = 0;
        while at < length {
            at = scan.step(at).or_else(|error| scan.recover(at, error))?;
        }
        if let Some(open) = scan.innermost_group() {
            let error = incomplete(source.error(Span::new(open, open + 1), "this `(` is never closed"));
            scan.report(error, open)?;
        }
        Ok(Self {
            text: String::from_utf8(scan.text).unwrap_or_default(),
            ends: scan.ends,
            comments: scan.comments,
        })
    }

    /// The end of the string or bracketed part that starts here.
    pub fn end_of(&self, start: usize) -> Option<usize> {
        self.ends.get(start).map(|&end| end as usize).filter(|&end| end > 0)
    }
}

pub fn incomplete(mut error: Error) -> Error {
    error.kind = ErrorKind::Incomplete;
    error
}

pub fn too_deep(source: &Source, at: usize) -> Error {
    past_limit(source, Span::new(at, at + 1), format!("the code is nested more than {MAX_NESTING} deep"))
}

pub fn past_limit(source: &Source, span: Span, message: String) -> Error {
    let mut error = source.error(span, message);
    error.is_past_limit = true;
    error
}

struct Scan<'a> {
    source: &'a Source,
    text: Vec<u8>,
    ends: Vec<u32>,
    /// Only parentheses must pair: a bare word may hold a lone `[` or `{`.
    open: Vec<usize>,
    groups: usize,
    comments: Vec<Span>,
    recovery: Option<&'a mut Recovery>,
    /// A fault before this offset only follows from the latest one that was reported.
    quiet_until: usize,
    /// No string before this offset is taken as interpolated.
    plain_until: usize,
}

impl Scan<'_> {
    fn report(&mut self, error: Error, at: usize) -> Result<()> {
        let Some(recovery) = self.recovery.as_mut().filter(|it| !error.is_limit() && !it.is_full()) else {
            return Err(error);
        };
        recovery.explain(at);
        if at >= self.quiet_until {
            recovery.add(error);
        }
        Ok(())
    }

    /// Makes the fault at this offset harmless, and gives the offset to go on from.
    fn recover(&mut self, at: usize, error: Error) -> Result<usize> {
        self.report(error, at)?;
        let text = self.source.text();
        let line_end = text[at..].find('\n').map_or(text.len(), |length| at + length);
        self.quiet_until = line_end;
        let end = match self.text[at] {
            b'/' => text.len(),
            b'"' => line_end,
            b';' => at,
            _ => text.ceil_char_boundary(at + 1),
        };
        // The statement ends here. An open string has most likely swallowed its brackets and its `;`.
        let is_open_string = self.text[at] == b'"';
        let ends_statement = end == at || (is_open_string && text[at..end].trim_end().ends_with(';'));
        self.text[at..end].fill(b' ');
        if ends_statement {
            self.text[at] = b';';
            while self.groups > 0 {
                self.groups -= usize::from(self.open.pop().is_some_and(|open| self.text[open] == b'('));
            }
        } else if is_open_string && let Some(open) = self.innermost_group() {
            self.text[at] = b')';
            self.quiet_until = text[at..].find(';').map_or(text.len(), |length| at + length);
            self.open.truncate(self.open.partition_point(|&outer| outer <= open));
            return Ok(at);
        }
        Ok(end.max(at + 1))
    }

    fn step(&mut self, at: usize) -> Result<usize> {
        let (source, text) = (self.source, self.source.text());
        let error = |width: usize, message: &str| source.error(Span::new(at, at + width), message);
        match self.text[at] {
            b'/' | b'#' => match comment_at(text, at) {
                Some(Comment::EndsAt(end)) => {
                    self.text[at..end].fill(FILLER as u8);
                    self.text[at] = b' ';
                    self.comments.extend(self.recovery.is_some().then(|| Span::new(at, end)));
                    return Ok(end);
                }
                Some(Comment::Unclosed) => return Err(incomplete(error(2, "this comment is never closed"))),
                None => {}
            },
            b'"' => {
                if let Some(end) = self.interpolated(at)? {
                    return Ok(end);
                }
                let end = string_end(text.as_bytes(), at).ok_or_else(|| self.unclosed_string(at))?.at;
                self.ends[at] = end as u32;
                return Ok(end);
            }
            opener @ (b'(' | b'[' | b'{') => {
                if self.open.len() == MAX_NESTING {
                    return Err(too_deep(source, at));
                }
                self.groups += usize::from(opener == b'(');
                self.open.push(at);
            }
            b')' if self.groups > 0 => {
                while !self.close(b'(', at) {
                    self.open.pop();
                }
                self.groups -= 1;
            }
            // `sset s[i)(j] = v`
            b')' if source.notation == Notation::Scr
                && self.top() == Some(b'[')
                && text[at..].starts_with(")(") =>
            {
                self.text[at..at + 2].copy_from_slice(b", ");
            }
            b')' => return Err(error(1, "this `)` closes nothing")),
            b']' => _ = self.close(b'[', at),
            b'}' => _ = self.close(b'{', at),
            b';' => self.end_statement(at)?,
            0xC2 | 0xE2 | 0xEF => self.refuse_pasted(at)?,
            0 => return Err(error(1, "the code holds a zero byte")),
            _ => {}
        }
        Ok(at + 1)
    }

    /// Pairs the quotes of an interpolated string, and all in its expressions. A malformed one is left for the
    /// parser to report, since in bare text it does no harm.
    fn interpolated(&mut self, quote: usize) -> Result<Option<usize>> {
        let text = self.source.text();
        if quote < self.plain_until || !interpolation::opens_at(text, quote) {
            return Ok(None);
        }
        let Ok(found) = interpolation::read(text, quote) else {
            // Trying each of a line's strings to the line's end would take quadratic time.
            self.plain_until = text[quote..].find('\n').map_or(text.len(), |length| quote + length);
            return Ok(None);
        };
        for mut expression in found.expressions {
            while expression.start < expression.end {
                expression.start = self.step(expression.start)?;
            }
        }
        self.ends[quote] = found.end as u32;
        Ok(Some(found.end))
    }

    fn top(&self) -> Option<u8> {
        self.open.last().map(|&open| self.text[open])
    }

    fn innermost_group(&self) -> Option<usize> {
        self.open.iter().copied().rfind(|&open| self.text[open] == b'(')
    }

    fn close(&mut self, opener: u8, at: usize) -> bool {
        let text = &self.text;
        self.open.pop_if(|open| text[*open] == opener).map(|open| self.ends[open] = at as u32 + 1).is_some()
    }

    fn end_statement(&mut self, at: usize) -> Result<()> {
        if self.groups > 0 {
            let open = self.innermost_group().unwrap_or(at);
            let opened = self.source.location(Span::new(open, open + 1));
            let error = self.source.error(Span::new(at, at + 1), "a `)` is missing before this `;`");
            let error = error.with_note(format!(
                "the `(` at line {}, column {} is still open",
                opened.line, opened.column
            ));
            let is_for = self.text[..open].trim_ascii_end().ends_with(b"for");
            return Err(if is_for {
                error.with_help("a loop is written `for(i, begin, end)`")
            } else {
                error
            });
        }
        while self.top() == Some(b'[') {
            self.open.pop();
        }
        Ok(())
    }

    fn refuse_pasted(&self, at: usize) -> Result<()> {
        let mut rest = self.source.text()[at..].chars();
        let Some(character) = rest.next() else { return Ok(()) };
        // Between letters these are an apostrophe or a dash in bare text.
        let in_a_word = matches!(character, '\u{2019}' | '\u{2013}')
            && self.source.text()[..at].ends_with(char::is_alphabetic)
            && rest.next().is_some_and(char::is_alphabetic);
        match pasted_character(character) {
            Some(message) if !in_a_word => {
                Err(self.source.error(Span::new(at, at + character.len_utf8()), message))
            }
            _ => Ok(()),
        }
    }

    fn unclosed_string(&self, at: usize) -> Error {
        let line = self.source.text()[at..].split('\n').next().unwrap_or_default();
        let curly =
            line.find(['\u{201C}', '\u{201D}']).and_then(|curly| self.refuse_pasted(at + curly).err());
        curly.unwrap_or_else(|| {
            self.source.error(Span::new(at, at + line.len()), "this string is not closed on its line")
        })
    }
}
