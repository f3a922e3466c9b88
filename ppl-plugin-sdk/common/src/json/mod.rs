//! The one JSON reader and writer. They know no tree: whoever has one walks it. A general crate would lose a
//! number's spelling, the order of repeated names, or the count of memory.

mod reader;
mod writer;

pub use reader::{Item, Reader};
pub use writer::{Layout, Writer};

/// The length of the JSON number that starts the text.
#[inline]
fn number_length(text: &[u8]) -> Option<usize> {
    let after_digits = |from: usize| {
        let count = text.get(from..)?.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (count > 0).then_some(from + count)
    };
    let mut at = usize::from(text.first() == Some(&b'-'));
    at = if text.get(at) == Some(&b'0') { at + 1 } else { after_digits(at)? };
    if text.get(at) == Some(&b'.') {
        at = after_digits(at + 1)?;
    }
    if let Some(b'e' | b'E') = text.get(at) {
        at = after_digits(at + 1 + usize::from(matches!(text.get(at + 1), Some(b'+' | b'-'))))?;
    }
    Some(at)
}

/// Whether the whole text is a number as JSON spells them.
#[inline]
pub fn is_number(text: &str) -> bool {
    number_length(text.as_bytes()) == Some(text.len())
}

/// Whether the text is a number, `true`, `false` or `null`.
#[inline]
pub fn is_word(text: &str) -> bool {
    is_number(text) || matches!(text, "true" | "false" | "null")
}
