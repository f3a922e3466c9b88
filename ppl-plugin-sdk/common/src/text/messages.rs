//! Pieces of error messages.

use std::fmt::Write;

/// A value or name for a message: in backticks, on one line, and cut if it is long.
pub fn shown(text: &str) -> String {
    excerpt(text, 60)
}

/// Like [`shown`], with room for a path.
pub fn shown_path(path: &str) -> String {
    excerpt(path, 300)
}

fn excerpt(text: &str, most: usize) -> String {
    if text.is_empty() {
        return "the empty text".to_owned();
    }
    let mut shown = String::from("`");
    let mut characters = text.chars();
    for character in characters.by_ref().take(most) {
        if character.is_control() {
            let _ = write!(shown, "{}", character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown + if characters.next().is_some() { "...`" } else { "`" }
}

/// "did you mean `x`?", for the name among `known` that is nearest to `name`, if one is near.
pub fn did_you_mean<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    const LONGEST: usize = 100;
    if name.len() > LONGEST {
        return None;
    }
    let lower = name.to_lowercase();
    let last_part = lower.rsplit('.').next().unwrap_or_default();
    let allowed = (last_part.chars().count() + 1) / 3;
    let (_, nearest) = known
        .into_iter()
        .filter(|known| *known != name && known.len().abs_diff(name.len()) <= allowed * 2)
        .map(|known| (strsim::osa_distance(&lower, &known.to_lowercase()), known))
        .filter(|&(distance, _)| distance <= allowed.min(3))
        .min()?;
    Some(format!("did you mean `{nearest}`?"))
}

/// For a character that word processors and web pages put in place of one that code needs: a message
/// that names it and says what to type.
pub fn pasted_character(character: char) -> Option<String> {
    let (name, remedy) = match character {
        '\u{201C}' => ("a left curly double quote", "type `\"` instead"),
        '\u{201D}' => ("a right curly double quote", "type `\"` instead"),
        '\u{201E}' => ("a low curly double quote", "type `\"` instead"),
        '\u{2018}' => ("a left curly single quote", "type a straight quote instead"),
        '\u{2019}' => ("a right curly single quote", "type a straight quote instead"),
        '\u{00A0}' => ("a no-break space", "type an ordinary space instead"),
        '\u{202F}' => ("a narrow no-break space", "type an ordinary space instead"),
        '\u{2212}' => ("a minus sign", "type `-` instead"),
        '\u{2013}' => ("an en dash", "type `-` instead"),
        '\u{200B}' => ("a zero-width space", "delete it"),
        '\u{FEFF}' => ("a byte order mark", "delete it"),
        _ => return None,
    };
    Some(format!("the code holds {name} (U+{:04X}): {remedy}", u32::from(character)))
}
