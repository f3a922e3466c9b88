//! Finding a file's separator and its header, or saying why they cannot be told.

use crate::sample::{Row, Sample};
use ppl_csv_text::Malformed;

/// The separators that are found unasked.
const USUAL_SEPARATORS: [u8; 4] = *b",;\t|";

/// How many rows a title may have.
const LONGEST_TITLE: usize = 30;

pub struct Layout {
    pub separator: u8,
    /// The byte at which the header starts.
    pub header: usize,
    /// Every field is in quotes, so that they set no text apart from numbers.
    pub is_all_quoted: bool,
}

pub fn can_separate(byte: u8) -> bool {
    byte.is_ascii() && !matches!(byte, b'"' | b'\r' | b'\n')
}

/// Whether this text, without quotes in a header or a single column, could be taken for a part of the layout.
pub fn could_mislead(text: &str) -> bool {
    text.bytes().any(|byte| USUAL_SEPARATORS.contains(&byte))
        || text.starts_with('#')
        || text.trim().len() < text.len()
}

pub fn find(text: &str, given: Option<u8>) -> Result<Layout, Malformed> {
    let (declared, start) = declared_separator(text).map_or((None, 0), |(it, end)| (Some(it), end));
    let samples: Vec<Sample> = match given.or(declared) {
        Some(separator) => vec![Sample::of(text, start, separator)],
        None => USUAL_SEPARATORS.iter().map(|&separator| Sample::of(text, start, separator)).collect(),
    };
    let mut tables: Vec<Table> = samples.iter().filter_map(Table::in_sample).collect();
    tables.sort_by_key(Table::rank);
    let (sample, header) = match &tables[..] {
        [] => (&samples[0], header_of_one_column(&samples[0].rows)?),
        [first, second, ..] if first.rank() == second.rank() => return Err(two_separators(first, second)),
        [best, ..] => (best.sample, best.certain_header()?),
    };
    let rows = &sample.rows[header..];
    Ok(Layout {
        separator: sample.separator,
        header: rows.first().map_or(start, |row| row.start),
        is_all_quoted: rows.first().is_some_and(|header| header.has_needless_quotes)
            && rows.iter().all(|row| row.is_all_quoted),
    })
}

/// The separator that a first line such as `sep=;` names, and the end of that line.
fn declared_separator(text: &str) -> Option<(u8, usize)> {
    let end = text.find(['\r', '\n']).unwrap_or(text.len());
    let line = text[..end].trim_start_matches(['\u{FEFF}', '"']);
    let (word, [separator, rest @ ..]) = line.as_bytes().split_at_checked(4)? else { return None };
    let is_declaration = word.eq_ignore_ascii_case(b"sep=")
        && can_separate(*separator)
        && rest.iter().all(|byte| byte == separator || b"\" ".contains(byte));
    is_declaration.then_some((*separator, end))
}

/// A reading of the file as a table of several columns.
struct Table<'a> {
    sample: &'a Sample,
    header: usize,
}

impl<'a> Table<'a> {
    fn in_sample(sample: &'a Sample) -> Option<Self> {
        let (rows, header) = (&sample.rows, header_of_columns(&sample.rows)?);
        // A separator in a few values of a single column makes no table.
        let cut = rows[header..].iter().filter(|row| row.fields > 1).count();
        (header == 0 || 2 * cut > rows.len() - header).then_some(Self { sample, header })
    }

    /// Less is likelier. Where the records fit, the reading that takes least for a title wins, so that one bad
    /// record is reported, and does not make another separator look better.
    fn rank(&self) -> (bool, bool, usize, usize, usize) {
        let (header, records) = (&self.sample.rows[self.header], &self.sample.rows[self.header + 1..]);
        let fitting = records.iter().filter(|row| row.fits(header)).count();
        let misfits = records.len() - fitting + usize::from(self.sample.is_broken);
        if records.first().is_some_and(|first| first.fits(header)) && fitting >= misfits {
            (false, header.has_stray_quote, self.header, misfits, 0)
        } else {
            (true, header.has_stray_quote, usize::MAX - fitting, misfits, self.header)
        }
    }

    fn certain_header(&self) -> Result<usize, Malformed> {
        let (above, rows) = self.sample.rows.split_at(self.header);
        let is_doubtful = match (above.last(), rows) {
            // `Stock, March` above `item,count` could also be a header above its first record.
            (None, [first, second, rest @ ..]) => {
                first.is_prose
                    && !second.is_prose
                    && second.numbers == 0
                    && !rest.is_empty()
                    && rest.iter().all(|row| row.numbers > 0)
            }
            // What was taken for a title may be the header of one column, whose values hold the separator.
            (Some(title), [header, records @ ..]) if !header.follows_empty_row && !title.is_comment => {
                header.numbers == header.filled
                    || (records.is_empty() && !self.sample.is_broken)
                    || (header.is_prose && records.iter().all(|row| row.numbers == 0))
            }
            _ => false,
        };
        if is_doubtful { Err(title_or_header(&self.sample.rows[0])) } else { Ok(self.header) }
    }
}

fn header_of_columns(rows: &[Row]) -> Option<usize> {
    let top = &rows[..rows.len().min(LONGEST_TITLE + 1)];
    let after_block = (1..top.len()).find(|&at| {
        let (row, above) = (&top[at], &top[..at]);
        let is_title = |title: &Row| title.used < row.used || (title.is_prose && !row.is_prose);
        // Under a header whose last columns have no names, an empty row is just that.
        let is_record = above[0].used > 1 && above[0].fields == row.fields && row.numbers > 0;
        let has_names = row.numbers == 0 || above.iter().all(|title| title.used == 1);
        row.follows_empty_row && row.used > 1 && has_names && !is_record && above.iter().all(is_title)
    });
    let is_title = |at: usize| {
        let (row, next) = (&rows[at], rows.get(at + 1));
        let is_sentence = |next: &Row| row.is_prose && row.used < next.used && next.numbers == 0;
        row.used == 1
            || row.is_comment && next.is_some_and(|it| it.numbers == 0)
            || next.is_some_and(is_sentence)
    };
    // One column whose lines end in a separator has no row with two values.
    let only_padded = || rows.first().filter(|row| row.fields > 1).map(|_| 0);
    let header = after_block.or_else(|| (0..top.len()).find(|&at| !is_title(at))).or_else(only_padded)?;
    // `name,` above `Ann,3` is a header whose second column has no name.
    let (first, found) = (&rows[0], &rows[header]);
    let is_record = header == 1 && first.fields == found.fields && found.numbers > 0 && found.fields == 2;
    Some(if is_record && !found.follows_empty_row { 0 } else { header })
}

/// With one column, only an empty line can set a title apart.
fn header_of_one_column(rows: &[Row]) -> Result<usize, Malformed> {
    match rows {
        [first, second, third, ..] if second.follows_empty_row && second.numbers == 0 => {
            if third.numbers > 0 {
                return Ok(1);
            }
            Err(Malformed {
                help: "delete the title, or the empty line under the header",
                ..title_or_header(first)
            })
        }
        _ => Ok(0),
    }
}

fn title_or_header(row: &Row) -> Malformed {
    Malformed {
        offset: row.start,
        message: "it is ambiguous whether this line is a title or the header".to_owned(),
        help: "put an empty line under a title; or, if it is the header, name the separator as the third \
               argument, and put values that hold it in quotes",
    }
}

fn two_separators(first: &Table, second: &Table) -> Malformed {
    let [one, other] = [first, second].map(|table| named(table.sample.separator));
    Malformed {
        offset: first.sample.rows[first.header].start,
        message: format!("the separator is ambiguous: both {one} and {other} fit"),
        help: "name the separator as the third argument",
    }
}

pub fn named(separator: u8) -> String {
    if separator == b'\t' { "a tab".to_owned() } else { format!("`{}`", char::from(separator)) }
}
