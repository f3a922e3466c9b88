//! Reading numbers from text, for literals and conversions alike.

/// The decimal or hexadecimal number that a text starts with, after blanks and a sign.
pub(super) fn leading_number(text: &str) -> Option<f64> {
    let text = text.trim_start();
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (size, _) = scan_number(unsigned)?;
    Some(if text.starts_with('-') { -size } else { size })
}

/// The unsigned decimal or hexadecimal number at the start of a text, and how many bytes it takes.
pub fn scan_number(text: &str) -> Option<(f64, usize)> {
    let bytes = text.as_bytes();
    let digits_end = |from: usize, radix| {
        from + bytes.iter().skip(from).take_while(|&&byte| char::from(byte).is_digit(radix)).count()
    };
    if matches!(bytes, [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit()) {
        let end = digits_end(2, 16);
        return Some((digits_value(&text[2..end], 16)?, end));
    }
    let mut end = digits_end(0, 10);
    if matches!(bytes[end..], [b'.', b'0'..=b'9', ..]) {
        end = digits_end(end + 1, 10);
    }
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => end = digits_end(end + 1, 10),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => end = digits_end(end + 2, 10),
        _ => {}
    }
    Some((text[..end].parse().ok()?, end))
}

/// The whole number that these digits spell, if all belong to the radix.
pub fn digits_value(digits: &str, radix: u32) -> Option<f64> {
    digits
        .chars()
        .try_fold(0.0, |sum, digit| Some(sum * f64::from(radix) + f64::from(digit.to_digit(radix)?)))
}
