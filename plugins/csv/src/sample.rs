//! What the first rows of a file look like when they are cut at one separator.

use crate::layout::could_mislead;
use ppl_csv_text::{Field, Records, needs_quotes};

pub const MOST_COLUMNS: usize = 100_000;
const ROWS: usize = 200;

/// A row that is not empty.
pub struct Row {
    /// The byte at which its first field starts.
    pub start: usize,
    pub fields: usize,
    /// The count without the blank fields that only pad it.
    pub used: usize,
    /// How many fields are not blank.
    pub filled: usize,
    pub numbers: usize,
    /// A blank follows each separator, as in a sentence.
    pub is_prose: bool,
    pub is_comment: bool,
    pub is_all_quoted: bool,
    /// A field is in quotes though nothing in it calls for them.
    pub has_needless_quotes: bool,
    /// A field that is not in quotes holds one, as when a quoted field is cut at the wrong separator.
    pub has_stray_quote: bool,
    pub follows_empty_row: bool,
}

impl Row {
    fn of(fields: &[Field], follows_empty_row: bool) -> Option<Self> {
        // `""` is a column without a name, except in a file that puts everything in quotes.
        let (last, has_bare) =
            (fields.iter().rposition(|field| !is_blank(field))?, fields.iter().any(|it| !it.quoted));
        let used =
            &fields[..=fields.iter().rposition(|it| has_bare && it.quoted).map_or(last, |at| at.max(last))];
        let filled = || used.iter().filter(|field| !is_blank(field));
        Some(Self {
            start: used[0].start,
            fields: fields.len(),
            used: used.len(),
            filled: filled().count(),
            numbers: filled().filter(|field| is_numeric(&field.text)).count(),
            is_prose: used.len() > 1 && used[1..].iter().all(|it| !it.quoted && it.text.starts_with(' ')),
            is_comment: !used[0].quoted && used[0].text.starts_with("# "),
            is_all_quoted: filled().all(|field| field.quoted),
            has_needless_quotes: filled()
                .any(|it| it.quoted && !needs_quotes(&it.text, b',') && !could_mislead(&it.text)),
            has_stray_quote: filled().any(|field| !field.quoted && field.text.contains('"')),
            follows_empty_row,
        })
    }

    /// Whether it can be a record under this header.
    pub fn fits(&self, header: &Self) -> bool {
        self.fields >= header.used && self.used <= header.fields
    }
}

pub struct Sample {
    pub separator: u8,
    pub rows: Vec<Row>,
    /// The rows end at a quote that is out of place.
    pub is_broken: bool,
}

impl Sample {
    pub fn of(text: &str, start: usize, separator: u8) -> Self {
        let mut records = Records::new(text, separator).starting_at(start);
        let (mut rows, mut fields, mut end) = (Vec::new(), Vec::new(), start);
        while rows.len() < ROWS {
            match records.read_at_most(MOST_COLUMNS, &mut fields) {
                Ok(0) => break,
                Ok(_) => {}
                Err(_) => return Self { separator, rows, is_broken: true },
            }
            // A record ends with the first byte of its line end.
            let between = text.get(end..fields[0].start).unwrap_or_default();
            let follows_empty_row = between.strip_prefix('\n').filter(|_| text[..end].ends_with('\r'));
            if let Some(row) = Row::of(&fields, follows_empty_row.unwrap_or(between).contains(['\r', '\n'])) {
                rows.push(row);
                end = records.position();
            } else if fields[0].quoted && fields[1..].iter().all(|field| !field.quoted) {
                // That is a record of empty values, which sets nothing apart.
                end = records.position();
            }
        }
        // With an empty line after every row, none of them sets anything apart.
        if rows.len() > 2 && rows[1..].iter().all(|row| row.follows_empty_row) {
            rows.iter_mut().for_each(|row| row.follows_empty_row = false);
        }
        Self { separator, rows, is_broken: false }
    }
}

pub fn is_blank(field: &Field) -> bool {
    field.text.trim_start().is_empty()
}

/// Dates and amounts count too: what matters is that it is an unlikely name for a column.
fn is_numeric(text: &str) -> bool {
    text.contains(|it: char| it.is_ascii_digit()) && !text.contains(char::is_alphabetic)
}
