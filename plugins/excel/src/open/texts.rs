//! The texts of cells, which are in a shared table or in the cell itself.

use super::xml::Xml;
use ppl_plugin_sdk::Result;
use std::borrow::Cow;

pub fn read_table(xml: &mut Xml) -> Result<Vec<Box<str>>> {
    const ENTRY: usize = 48;
    let (mut texts, table) = (Vec::new(), xml.element());
    while xml.next_in(table)? {
        if xml.name() == "si" {
            let text = read_rich(xml)?;
            xml.budget.charge(ENTRY + text.len())?;
            texts.push(text.into());
        }
    }
    Ok(texts)
}

/// Joins the runs of a text, without the hints on how to pronounce it.
pub fn read_rich(xml: &mut Xml) -> Result<String> {
    let (mut text, rich) = (String::new(), xml.element());
    while xml.next_in(rich)? {
        match xml.name() {
            "rPh" => xml.skip()?,
            "t" => {
                let keeps_blanks = xml.attribute("space")?.is_some_and(|space| space == "preserve");
                let start = text.len();
                xml.read_text(&mut text)?;
                let run = text.split_off(start);
                text.push_str(&unescaped(if keeps_blanks { &run } else { run.trim_ascii() }));
            }
            _ => {}
        }
    }
    Ok(text)
}

/// A file spells a UTF-16 unit that XML cannot hold as `_x000D_`.
pub fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains("_x") {
        return text.into();
    }
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find("_x") {
        plain.push_str(&rest[..start]);
        rest = &rest[start..];
        let units = std::iter::from_fn(|| take_escape(&mut rest));
        let length = plain.len();
        plain.extend(char::decode_utf16(units).map(|it| it.unwrap_or(char::REPLACEMENT_CHARACTER)));
        if plain.len() == length {
            plain.push('_');
            rest = &rest[1..];
        }
    }
    (plain + rest).into()
}

fn take_escape(text: &mut &str) -> Option<u16> {
    let (digits, rest) = text.strip_prefix("_x")?.split_at_checked(4)?;
    let unit = u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
    *text = rest.strip_prefix('_')?;
    Some(unit)
}
