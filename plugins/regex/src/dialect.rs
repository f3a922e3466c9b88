//! .NET's way of writing a pattern, in the syntax of the `regex` crate. Some of it would be refused there, and
//! some would silently mean something else.

pub struct Translation {
    pub text: String,
    /// For each byte of the text and for its end, the byte of the written pattern that it came from.
    origins: Vec<usize>,
}

impl Translation {
    pub fn of(written: &str) -> Self {
        let mut translation = Self { text: String::new(), origins: Vec::new() };
        let (mut at, mut open_classes) = (0, 0);
        while at < written.len() {
            let rest = &written[at..];
            let text = &mut translation.text;
            let length = match rest.as_bytes()[0] {
                b'\\' => escape(rest, open_classes > 0, text),
                _ if open_classes > 0 => inside_class(rest, &mut open_classes, text),
                b'[' => open_class(rest, &mut open_classes, text),
                _ => outside_class(rest, text),
            };
            translation.origins.resize(text.len(), at);
            at += length;
        }
        translation.origins.push(written.len());
        translation
    }

    pub fn written_offset(&self, offset: usize) -> usize {
        self.origins[offset.min(self.text.len())]
    }
}

// Each of these translates the start of `rest`, and gives how many bytes that was.

fn put(out: &mut String, translated: &str, length: usize) -> usize {
    out.push_str(translated);
    length
}

fn copy(out: &mut String, rest: &str, bytes: usize) -> usize {
    let length = rest.ceil_char_boundary(bytes);
    put(out, &rest[..length], length)
}

fn escape(rest: &str, is_in_class: bool, out: &mut String) -> usize {
    let length = match rest.as_bytes()[1..] {
        [b'<' | b'>', ..] => put(out, &rest[1..2], 2),
        [b'e', ..] => put(out, r"\x1B", 2),
        [b'b', ..] if is_in_class => put(out, r"\x08", 2),
        [b'0', ..] if !rest[2..].starts_with(|next: char| next.is_ascii_digit()) => put(out, r"\x00", 2),
        [b'Z', ..] if !is_in_class => put(out, r"\z", 2),
        [b'p' | b'P' | b'x' | b'u', b'{', ..] => copy(out, rest, rest.find('}').map_or(3, |end| end + 1)),
        // Any character that is no letter or digit stands for itself.
        [0x80..=0xFF, ..] => 1,
        _ => copy(out, rest, 2),
    };
    // `[\w-.]` has no range.
    let is_class = rest[1..].starts_with(['w', 'W', 'd', 'D', 's', 'S', 'p', 'P']);
    let after = &rest[length..];
    if is_in_class && is_class && after.starts_with('-') && !after.starts_with("-[") {
        return put(out, r"\-", length + 1);
    }
    length
}

fn open_class(rest: &str, open_classes: &mut usize, out: &mut String) -> usize {
    *open_classes += 1;
    let length = copy(out, rest, if rest.starts_with("[^") { 2 } else { 1 });
    if rest[length..].starts_with(']') { put(out, r"\]", length + 1) } else { length }
}

fn inside_class(rest: &str, open_classes: &mut usize, out: &mut String) -> usize {
    match rest.as_bytes() {
        [b']', ..] => {
            *open_classes -= 1;
            copy(out, rest, 1)
        }
        // `[a-z-[aeiou]]` subtracts.
        [b'-', b'[', ..] if !out.ends_with(['[', '^']) => {
            put(out, "--", 1) + open_class(&rest[1..], open_classes, out)
        }
        [b'[', b':', ..] if let Some(length) = named_class_length(rest) => copy(out, rest, length),
        [b'-', b'-', ..] => put(out, r"-\-", 2),
        // Under `(?x)` the crate would skip a blank or a comment even here.
        [b'[' | b'&' | b'~' | b' ' | b'#', ..] => put(out, r"\", 0) + copy(out, rest, 1),
        _ => copy(out, rest, 1),
    }
}

/// Such as `[:alpha:]`.
fn named_class_length(rest: &str) -> Option<usize> {
    let letters = rest[2..].bytes().take_while(u8::is_ascii_lowercase).count();
    (letters > 0 && rest[2 + letters..].starts_with(":]")).then_some(letters + 4)
}

fn outside_class(rest: &str, out: &mut String) -> usize {
    if rest.starts_with("(?#")
        && let Some(end) = rest.find(')')
    {
        end + 1
    } else if let Some((name, _)) = rest.strip_prefix("(?'").and_then(|it| it.split_once('\'')) {
        put(out, &format!("(?<{name}>"), name.len() + 4)
    } else if rest.starts_with('{') && !starts_with_count(rest) {
        put(out, r"\{", 1)
    } else {
        copy(out, rest, 1)
    }
}

/// `{2}`, `{2,}` or `{2,5}`. Any other brace stands for itself.
fn starts_with_count(rest: &str) -> bool {
    let is_digit = |character: char| character.is_ascii_digit();
    let after = rest[1..].trim_start_matches(is_digit);
    rest[1..].starts_with(is_digit)
        && after.strip_prefix(',').unwrap_or(after).trim_start_matches(is_digit).starts_with('}')
}
