//! Where strings and comments end, and what a string stands for.

/// The end of a string, just after its closing quote.
pub struct StringEnd {
    pub at: usize,
    /// It ends in `\"` only because no other quote follows on its line, so it would read differently
    /// on another line.
    pub depends_on_line: bool,
}

/// The end of the string that opens at `start`, unless its line ends first.
pub fn string_end(text: &[u8], start: usize) -> Option<StringEnd> {
    let (mut at, mut escaped_quotes) = (start + 1, 0_usize);
    loop {
        match (*text.get(at)?, text.get(at + 1)) {
            (b'\n', _) => return None,
            (b'"', _) => return Some(StringEnd { at: at + 1, depends_on_line: false }),
            (b'\\', Some(b'\\')) => at += 2,
            (b'\\', Some(b'"')) => {
                at += 2;
                let next = text[at..].iter().find(|byte| !matches!(byte, b' ' | b'\t'));
                if escaped_quotes.is_multiple_of(2) && next.is_none_or(|next| b")]},;\n".contains(next)) {
                    return Some(StringEnd { at, depends_on_line: false });
                }
                if text[at..].iter().find(|byte| matches!(byte, b'"' | b'\n')) != Some(&b'"') {
                    return Some(StringEnd { at, depends_on_line: true });
                }
                escaped_quotes += 1;
            }
            _ => at += 1,
        }
    }
}

pub enum Comment {
    EndsAt(usize),
    Unclosed,
}

/// The comment that starts here, if one does. A first line that starts with `#!` is one too.
pub fn comment_at(text: &str, start: usize) -> Option<Comment> {
    let line_end = || Comment::EndsAt(text[start..].find('\n').map_or(text.len(), |end| start + end));
    match text.as_bytes().get(start..start + 2)? {
        b"//" => Some(line_end()),
        b"#!" if start == 0 => Some(line_end()),
        b"/*" => Some(
            text[start + 2..].find("*/").map_or(Comment::Unclosed, |end| Comment::EndsAt(start + end + 4)),
        ),
        _ => None,
    }
}

/// The text of a string, from what stands between its quotes. Only in a writer's own argument are `\t`
/// and `\r\n` escapes.
pub fn unescape(spelling: &str, for_writer: bool) -> String {
    let mut text = String::with_capacity(spelling.len());
    let mut rest = spelling;
    while let Some((before, after)) = rest.split_once('\\') {
        let (character, used) = match after.as_bytes() {
            [b'\\', ..] => ('\\', 1),
            [b'"', ..] => ('"', 1),
            [b't', ..] if for_writer => ('\t', 1),
            [b'r', b'\\', b'n', ..] if for_writer => ('\n', 3),
            _ => ('\\', 0),
        };
        text.push_str(before);
        text.push(character);
        rest = &after[used..];
    }
    text + rest
}

/// A spelling that [`unescape`] turns into `text`.
pub fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}
