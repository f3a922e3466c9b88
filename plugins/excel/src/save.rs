//! From a workbook to a file.

use crate::address::Address;
use crate::cell::Cell;
use crate::workbook::Workbook;
use ppl_plugin_sdk::text::{shown, shown_path};
use ppl_plugin_sdk::{Error, Host, Result, Steps};
use rust_xlsxwriter::{Format, Worksheet, XlsxError};
use std::collections::BTreeSet;

/// The writer keeps its own copy of the cells, and then their XML.
const WRITING_COST: usize = 3;

/// Excel shows `####` for a date that does not fit its column.
const DATE_WIDTH: f64 = 20.0;

pub fn workbook(host: &Host, workbook: &Workbook, file: &str) -> Result<()> {
    host.reserve(workbook.footprint().saturating_mul(WRITING_COST))?;
    let failed = |what: &str, error| Error::new(format!("cannot write {}: {what}{error}", shown_path(file)));
    let date_format = Format::new().set_num_format("mm/dd/yyyy hh:mm:ss");
    let (mut saved, mut steps) = (rust_xlsxwriter::Workbook::new(), Steps::new(host));
    for sheet in &workbook.sheets {
        let in_sheet = |error| failed(&format!("in the sheet {}: ", shown(&sheet.name)), error);
        let target = saved.add_worksheet().set_name(&sheet.name).map_err(in_sheet)?;
        let mut date_columns = BTreeSet::new();
        for (&Address { row, column }, cell) in &sheet.cells {
            steps.tick()?;
            let written = match *cell {
                Cell::Number(number) => target.write_number(row, column, number),
                Cell::Text(ref text) => write_text(target, row, column, text),
                Cell::Boolean(boolean) => target.write_boolean(row, column, boolean),
                Cell::Date(days) => {
                    date_columns.insert(column);
                    target.write_number_with_format(row, column, days, &date_format)
                }
            };
            written.map_err(in_sheet)?;
        }
        for column in date_columns {
            target.set_column_width(column, DATE_WIDTH).map_err(in_sheet)?;
        }
    }
    host.write_file(file, &saved.save_to_buffer().map_err(|error| failed("", error))?)
}

/// A file spells a control character as `_x000D_`. Right after the text `_x0041`, its first `_` would
/// complete an escape that the writer does not guard against. So such a text is cut into runs there.
fn write_text<'a>(
    sheet: &'a mut Worksheet,
    row: u32,
    column: u16,
    text: &str,
) -> Result<&'a mut Worksheet, XlsxError> {
    const OPEN_ESCAPE: usize = "_x0041".len();
    let is_escaped = |next: char| next < ' ' || matches!(next, '\u{FFFE}' | '\u{FFFF}');
    let mut cuts = text
        .match_indices("_x")
        .map(|(at, _)| at + OPEN_ESCAPE)
        .filter(|&end| text.get(end..).is_some_and(|rest| rest.starts_with(is_escaped)))
        .peekable();
    if cuts.peek().is_none() {
        return sheet.write_string(row, column, text);
    }
    let (plain, mut start) = (Format::new(), 0);
    let runs: Vec<_> = cuts
        .chain([text.len()])
        .map(|end| (&plain, &text[std::mem::replace(&mut start, end)..end]))
        .collect();
    sheet.write_rich_string(row, column, &runs)
}
