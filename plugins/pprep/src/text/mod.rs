//! Blanks, quoted strings, lists, numbers and values.

mod item_index;
pub mod list;
pub mod number;
mod value;

pub use value::Value;

pub fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t')
}

pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

/// The first offset from `at` that holds no blank.
pub fn skip_blanks(text: &str, at: usize) -> usize {
    text.len() - text[at..].trim_start_matches(is_blank).len()
}

pub fn truth(holds: bool) -> &'static str {
    if holds { "Y" } else { "N" }
}

/// A path's folder, with its last separator, and the name after it.
pub fn split_path(path: &str) -> (&str, &str) {
    path.split_at(path.rfind(['/', '\\']).map_or(0, |separator| separator + 1))
}
