//! The leading `'` that makes a spreadsheet show a text and not run it.

use std::borrow::Cow;

/// Puts `'` before a text that a spreadsheet would run. Numbers such as `-5` stay as they are.
pub fn guard_formula(text: &str) -> Cow<'_, str> {
    if needs_guard(text) { format!("'{text}").into() } else { text.into() }
}

/// Undoes [`guard_formula`], and leaves any other apostrophe.
#[inline]
pub fn unguard_formula(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(text)
}

/// A text that only looks guarded gets one more `'`, or reading would take its own.
fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    match text.as_bytes() {
        [b'=' | b'@' | b'\t' | b'\r', ..] => true,
        [b'+' | b'-', _, ..] => !is_magnitude(&text[1..]),
        _ => false,
    }
}

/// A number without its sign, with a decimal point or comma.
fn is_magnitude(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || first == '.')
        && text.replace(',', ".").parse::<f64>().is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_guarded_and_come_back() {
        for text in ["=1+1", "@SUM(A1)", "+1+1", "-2-3", "-inf", "\t=1", "\r=1", "'=1", "''-x"] {
            assert_eq!(guard_formula(text), format!("'{text}"));
            assert_eq!(unguard_formula(&guard_formula(text)), text);
        }
    }

    #[test]
    fn numbers_and_plain_texts_stay() {
        for text in ["", "-", "-5", "+5", "-.5", "-1,5", "-1.5E-07", "a=b", "'tis", "'-5", "'"] {
            assert_eq!(guard_formula(text), text);
            assert_eq!(unguard_formula(text), text);
        }
    }
}
