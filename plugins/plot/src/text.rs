//! Users' texts, made fit for a picture. plotters escapes markup, but not what XML forbids altogether.

/// About how many pixels a character of a label takes. Only the viewer knows the font.
pub const CHARACTER: u32 = 8;

/// In characters, of which those of East Asia and emoji count twice.
pub fn length(text: &str) -> u32 {
    text.chars().map(width).sum()
}

fn width(character: char) -> u32 {
    if character >= '\u{2E80}' { 2 } else { 1 }
}

/// The text on one line. If it is longer than `most` it loses its middle, since labels often differ at the end.
pub fn fitted(text: &str, most: u32) -> String {
    let is_forbidden =
        |character: char| character.is_control() || matches!(character, '\u{FFFE}' | '\u{FFFF}');
    if fitting(text.chars(), most) == text.len() {
        return text.replace(is_forbidden, " ");
    }
    let start = &text[..fitting(text.chars(), most / 2)];
    let end = &text[text.len() - fitting(text.chars().rev(), most.saturating_sub(1) / 2)..];
    format!("{start}…{end}").replace(is_forbidden, " ")
}

/// The bytes of as many characters as fit in this length.
fn fitting(characters: impl Iterator<Item = char>, mut length: u32) -> usize {
    let fits = |character: &char| length.checked_sub(width(*character)).map(|left| length = left).is_some();
    characters.take_while(fits).map(char::len_utf8).sum()
}
