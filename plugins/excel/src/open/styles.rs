//! What the number in a cell means, which only its format tells.

use super::xml::Xml;
use ppl_plugin_sdk::Result;
use std::collections::HashMap;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Meaning {
    #[default]
    Number,
    /// A day, with or without a time.
    Date,
    TimeOfDay,
    Elapsed,
}

/// The meaning that each cell style gives, by the style's index.
pub fn read(xml: &mut Xml) -> Result<Vec<Meaning>> {
    const ENTRY: usize = 32;
    let (mut custom, mut formats, styles) = (HashMap::new(), Vec::new(), xml.element());
    while xml.next_in(styles)? {
        // Conditional and named styles have elements of the same names, in other lists.
        let wanted = match xml.name() {
            "numFmts" => "numFmt",
            "cellXfs" => "xf",
            _ => continue,
        };
        let list = xml.element();
        while xml.next_in(list)? {
            if xml.name() != wanted {
                continue;
            }
            xml.budget.charge(ENTRY)?;
            let [id, code] = xml.attributes(["numFmtId", "formatCode"])?;
            let id = id.and_then(|id| id.trim_ascii().parse::<u32>().ok());
            if wanted == "xf" {
                formats.push(id.unwrap_or(0));
            } else if let (Some(id), Some(code)) = (id, code.filter(|code| !code.is_empty())) {
                custom.insert(id, of_code(&code));
            }
        }
    }
    Ok(formats.iter().map(|id| custom.get(id).copied().unwrap_or_else(|| built_in(*id))).collect())
}

/// The formats that a file need not spell out. From 27 to 36 and 50 to 58 they are Chinese, Japanese and
/// Korean, and from 71 on Thai. Four of them are a date in one language and a time in another.
fn built_in(id: u32) -> Meaning {
    match id {
        14..=17 | 22 | 27..=31 | 36 | 50 | 51 | 54 | 57 | 58 | 71..=74 | 77 | 81 => Meaning::Date,
        18..=21 | 32..=35 | 45 | 47 | 52 | 53 | 55 | 56 | 75 | 76 | 78 | 80 => Meaning::TimeOfDay,
        46 | 79 => Meaning::Elapsed,
        _ => Meaning::Number,
    }
}

/// The first section of a format that shows the value decides: `[=0]"-";d.m.yy` is a date.
fn of_code(code: &str) -> Meaning {
    let mut section = String::new();
    let mut characters = code.chars().map(latin_symbol);
    while let Some(character) = characters.next() {
        match character {
            '"' => characters.by_ref().take_while(|&next| next != '"').for_each(drop),
            '\\' | '_' | '*' => characters.by_ref().take(1).for_each(drop),
            '[' => {
                // Otherwise it is a colour, a condition or a locale.
                let inside: String = characters.by_ref().take_while(|&next| next != ']').collect();
                let is_unit = |unit| !inside.is_empty() && inside.chars().all(|next| next == unit);
                if ['h', 'm', 's'].into_iter().any(is_unit) {
                    return Meaning::Elapsed;
                }
            }
            ';' if of_section(&section).is_some() => break,
            ';' => section.clear(),
            symbol => section.push(symbol),
        }
    }
    of_section(&section).unwrap_or_default()
}

/// Letter case makes no difference, and Thai formats have letters of their own.
fn latin_symbol(character: char) -> char {
    match character {
        'ว' => 'd',
        'ด' | 'น' => 'm',
        'ป' => 'y',
        'ช' => 'h',
        'ท' => 's',
        _ => character.to_ascii_lowercase(),
    }
}

/// From a section's symbols, without its literal text. `None` if it does not show the value.
fn of_section(symbols: &str) -> Option<Meaning> {
    let has_any = |words: &[&str]| words.iter().any(|word| symbols.contains(word));
    let first = symbols.chars().find(|symbol| "0?ymdhs".contains(*symbol));
    // Programs leave units and currencies unquoted, as in `0 days` and `USD 0.00`.
    if matches!(first, Some('0' | '?')) || has_any(&["#", "0.0", "general", "standard"]) {
        return Some(Meaning::Number);
    }
    let is_only_era_or_weekday = has_any(&["e", "gg", "bb", "aaa"])
        && symbols.chars().filter(char::is_ascii_alphabetic).all(|letter| "egbam".contains(letter));
    if has_any(&["d", "y", "mmm"]) || is_only_era_or_weekday {
        Some(Meaning::Date)
    } else if has_any(&["h", "s", "am/pm", "a/p"]) {
        Some(Meaning::TimeOfDay)
    } else {
        has_any(&["m"]).then_some(Meaning::Date)
    }
}
