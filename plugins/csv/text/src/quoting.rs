//! Writing one field.

/// Whether a reader would cut this text apart, or might trim it, unless it is in quotes.
pub fn needs_quotes(text: &str, separator: u8) -> bool {
    text.starts_with([' ', '\t'])
        || text.ends_with([' ', '\t'])
        || text.bytes().any(|byte| byte == separator || matches!(byte, b'"' | b'\r' | b'\n'))
}

/// Appends a field, in quotes if it needs them.
pub fn push_field(out: &mut String, text: &str, separator: u8) {
    if needs_quotes(text, separator) { push_quoted(out, text) } else { out.push_str(text) }
}

/// Appends a field in quotes.
pub fn push_quoted(out: &mut String, text: &str) {
    for piece in text.split('"') {
        out.extend(["\"", piece, "\""]);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_what_needs_quotes_gets_them() {
        let mut out = String::new();
        for text in ["a,b", "a;b", "", "12\" long", " x", "1\n2"] {
            super::push_field(&mut out, text, b';');
            out.push('|');
        }
        assert_eq!(out, "a,b|\"a;b\"||\"12\"\" long\"|\" x\"|\"1\n2\"|");
    }
}
