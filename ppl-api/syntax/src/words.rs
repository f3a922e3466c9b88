//! Words, names, paths and operators.

use ppl_plugin_common::text::parse_number;

/// Longest first, so that the first match is the right one.
const OPERATORS: [&str; 17] =
    ["?:", "==", "!=", "<=", ">=", "&&", "||", "++", "--", "<", ">", "+", "-", "*", "/", "%", "^"];

/// Each operator's word, and its symbol.
pub const OPERATOR_WORDS: [(&str, &str); 16] = [
    ("sum", "+"),
    ("plus", "+"),
    ("sub", "-"),
    ("mul", "*"),
    ("div", "/"),
    ("pow", "^"),
    ("mod", "%"),
    ("lt", "<"),
    ("le", "<="),
    ("gt", ">"),
    ("ge", ">="),
    ("eq", "=="),
    ("ne", "!="),
    ("and", "&&"),
    ("or", "||"),
    ("xor", "xor"),
];

/// The names that no function may take.
#[rustfmt::skip]
const RESERVED: [&str; 28] = [
    "write", "write#", "writeline", "eval", "break", "continue", "exit", "if", "else", "switch", "case", "default",
    "loop", "do", "for", "function", "finally", "failure", "var", "const", "array", "storage", "struct", "set",
    "setkvp", "call", "return", "setloopend",
];

pub fn is_reserved(name: &str) -> bool {
    RESERVED.contains(&name) || name == "calc" || name == super::LIST
}

pub fn is_writer(head: &str) -> bool {
    matches!(head, "write" | "write#" | "writeline")
}

pub(super) fn operator_at(text: &str) -> Option<&'static str> {
    if text.starts_with(|first: char| first.is_ascii_alphanumeric() || matches!(first, ';' | ',')) {
        return None;
    }
    OPERATORS.into_iter().find(|operator| text.starts_with(operator))
}

/// The length in bytes of the word that starts the text.
pub(super) fn word_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'+' | b'-' if is_exponent_sign(text, at) => {}
            // A placeholder that no argument replaced, as in a file that is only translated.
            b'%' if at == 0 && bytes.get(1).is_some_and(u8::is_ascii_digit) => {
                at = 1 + bytes[1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
                if bytes.get(at) != Some(&b'%') {
                    return 0;
                }
            }
            b'&' | b'|' if bytes.get(at + 1) == Some(&byte) => break,
            b'"' | b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b'=' | b'<' | b'>' => break,
            b'!' | b'?' | b':' | b'+' | b'-' | b'*' | b'/' | b'%' | b'^' => break,
            _ if byte.is_ascii_whitespace() => break,
            _ => {}
        }
        at += 1;
    }
    at
}

fn is_exponent_sign(text: &str, at: usize) -> bool {
    text.as_bytes().get(at + 1).is_some_and(u8::is_ascii_digit)
        && text[..at].strip_suffix(['e', 'E']).and_then(parse_number).is_some()
}

/// Whether a text starts as a name does, and so might name data.
pub fn starts_as_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || matches!(first, '_' | '$' | '#'))
}

/// Whether a text is one word that can name data or a function.
pub fn is_path(text: &str) -> bool {
    (starts_as_name(text) || text.starts_with('%')) && is_word(text)
}

pub fn is_word(text: &str) -> bool {
    !text.is_empty() && word_length(text) == text.len()
}
