//! A frame as CSV: one line for each row, with commas and no header.

use crate::frame::{Column, Frame};
use crate::parameters::Word;
use ppl_csv_text::{Field, fields_of_line, guard_formula, push_field, push_quoted, unguard_formula};
use ppl_numeric_common::counted;
use ppl_plugin_sdk::text::{shown, shown_path, with_line_feeds};
use ppl_plugin_sdk::{Element, Error, Result, Steps};

pub fn read<'a>(frame: &Frame<'a>, file: &str, named: &[Word]) -> Result<()> {
    let (host, columns) = (frame.host, frame.columns()?);
    let place = |name: &Word| {
        frame.column(name.0).map(|_| columns.iter().take_while(|column| column.name != name.0).count())
    };
    let targets: Vec<usize> = if named.is_empty() {
        (0..columns.len()).collect()
    } else {
        named.iter().map(place).collect::<Result<_>>()?
    };
    let types = columns.iter().map(|column| frame.type_of(column)).collect::<Result<Vec<_>>>()?;

    let text = with_line_feeds(host.read_text(file)?);
    let is_unended = !text.is_empty() && !text.ends_with('\n');
    let rows = frame.rows.max(text.bytes().filter(|&byte| byte == b'\n').count() + usize::from(is_unended));
    host.reserve(rows.saturating_mul(columns.len() * size_of::<f64>()).saturating_add(text.len()))?;
    let draft =
        |column: &Column<'a>| column.cells.draft().and_then(|draft| draft.resize(rows).map(|()| draft));
    let drafts = columns.iter().map(draft).collect::<Result<Vec<_>>>()?;
    if let Some(separator) = other_separator(&text, targets.len()) {
        let (file, separator) = (shown_path(file), shown(separator));
        host.warn(&format!(
            "{file} seems to have {separator} between its fields, and a frame's file has commas"
        ))?;
    }
    if text.starts_with("sep=") {
        host.warn(&format!("the line `sep=` of {} is read as a row, like any other", shown_path(file)))?;
    }

    let (selection, mut steps, mut is_warned) = (frame.selection(rows)?, Steps::new(host), false);
    for (row, line) in text.split_terminator('\n').enumerate().take(selection.end).skip(selection.start) {
        steps.tick()?;
        let at = || format!("line {} of {}", row + 1, shown_path(file));
        for (index, Field { text: field, quoted, .. }) in fields_of_line(line).enumerate() {
            let Some(&target) = targets.get(index) else {
                if !named.is_empty() {
                    break;
                }
                let (fields, room) = (fields_of_line(line).count(), counted(columns.len(), "column"));
                return Err(Error::new(format!("{} has {fields} fields, and the frame only {room}", at()))
                    .with_help("add columns, or name those to fill after the file"));
            };
            if !quoted && field.starts_with('"') && field.matches('"').count() % 2 == 1 && !is_warned {
                is_warned = true;
                host.warn(&format!(
                    "{} has a quote that is not closed: a field cannot go on in the next line",
                    at()
                ))?;
            }
            let element =
                short_decimal(&field).map_or_else(|| Element::new(unguard_formula(&field)), Element::new);
            if !types[target].admits(&element.value) {
                let (name, field) = (shown(&columns[target].name), shown(&field));
                let error = Error::new(format!("{} has {field} for the Number column {name}", at()));
                return Err(if row == 0 { error.with_help(SKIPPING_A_HEADER) } else { error });
            }
            drafts[target].set(row, element.with_quotes(quoted))?;
        }
    }
    frame.replace(&columns, &drafts, rows)
}

/// The number, if the text is a decimal of up to 15 digits just as PPL prints it. To find that out for any text,
/// `Value` prints the number again, which takes a sixth of the time of reading a file of prices.
fn short_decimal(text: &str) -> Option<f64> {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    if digits.len() > 16 || !matches!(digits, [b'1'..=b'9', .., b'1'..=b'9']) {
        return None;
    }
    let (mut whole, mut unit) = (0_i64, None::<i64>);
    for &byte in digits {
        match (byte, unit) {
            (b'0'..=b'9', _) => {
                (whole, unit) = (whole * 10 + i64::from(byte - b'0'), unit.map(|unit| unit * 10))
            }
            (b'.', None) => unit = Some(1),
            _ => return None,
        }
    }
    // Both are exact as doubles, so the quotient is rounded as the text would be.
    let size = whole as f64 / unit? as f64;
    Some(if digits.len() < text.len() { -size } else { size })
}

const SKIPPING_A_HEADER: &str =
    "if it is a header, read the file as text, remove row 0, and then set the types";

/// The separator of a file that was saved in another style, which would be read without an error but wrongly.
fn other_separator(text: &str, columns: usize) -> Option<&'static str> {
    let lines: Vec<_> = text.lines().filter(|line| !line.trim().is_empty()).take(5).collect();
    let fits = |line: &str, separator: &str| {
        let pieces = line.split(separator).count();
        pieces > 1 && (pieces == columns || fields_of_line(line).count() < columns.min(2))
    };
    let is_meant =
        |separator: &&str| 2 * lines.iter().filter(|line| fits(line, separator)).count() > lines.len();
    [";", "\t", "|"].into_iter().find(is_meant)
}

pub fn write(frame: &Frame, columns: &[Column]) -> Result<String> {
    let mut text = String::new();
    for row in frame.selection(frame.rows)? {
        frame.host.poll(1)?;
        for (index, column) in columns.iter().enumerate() {
            let Element { value, quoted, .. } = column.cells.element(row)?;
            text.extend((index > 0).then_some(','));
            let value = value.text();
            let field = guard_formula(&value);
            if quoted {
                push_quoted(&mut text, &field)
            } else {
                push_field(&mut text, &field, b',')
            }
            frame.host.reserve(text.capacity())?;
        }
        text.push('\n');
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::short_decimal;
    use ppl_plugin_sdk::text::exact_number;

    #[test]
    fn the_short_way_to_a_number_agrees_with_the_usual_one() {
        for digits in (1..20_000_u64).map(|seed| (seed.pow(4) % 10_u64.pow(2 + seed as u32 % 16)).to_string())
        {
            for (whole, fraction) in (0..=digits.len()).map(|point| digits.split_at(point)) {
                let text = format!("-{whole}.{fraction}");
                assert!(
                    short_decimal(&text).is_none_or(|number| Some(number) == exact_number(&text)),
                    "{text}"
                );
            }
        }
        assert_eq!(["8.5", "8.50", "08.5", "1.2.3"].map(short_decimal), [Some(8.5), None, None, None]);
    }
}
