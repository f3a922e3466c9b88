//! From a workbook to a file.

use crate::address::Address;
use crate::cell::Cell;
use crate::time::Span;
use crate::workbook::{Sheet, Workbook};
use crate::worker::{self, Budget};
use ppl_plugin_sdk::text::{shown, shown_path};
use ppl_plugin_sdk::{Error, Host, Result};
use rust_xlsxwriter::{Format, Worksheet, XlsxError};
use std::collections::BTreeSet;
use std::io::{self, Write};

/// Excel shows `####` for a date that does not fit its column.
const DATE_WIDTH: f64 = 20.0;

pub fn workbook(host: &Host, workbook: &Workbook, file: &str) -> Result<()> {
    let bytes = worker::run(host, |budget| {
        pack(workbook, budget)
            .map_err(|error| Error::new(format!("cannot write {}: {error}", shown_path(file))))
    })?;
    host.write_file(file, &bytes)
}

fn pack(workbook: &Workbook, budget: &Budget) -> Result<Vec<u8>> {
    let (mut saved, formats) = (rust_xlsxwriter::Workbook::new(), Formats::new());
    for sheet in &workbook.sheets {
        write_sheet(saved.add_worksheet(), sheet, &formats, budget)
            .map_err(|error| Error::new(format!("in the sheet {}: {error}", shown(&sheet.name))))?;
    }
    let mut output = Output { bytes: Vec::new(), budget, has_failed: false };
    saved.save_to_writer(&mut output)?;
    Ok(output.bytes)
}

fn write_sheet(target: &mut Worksheet, sheet: &Sheet, formats: &Formats, budget: &Budget) -> Result<()> {
    target.set_name(&sheet.name)?;
    let mut date_columns = BTreeSet::new();
    for (address, cell) in &sheet.cells {
        let Address { row, column } = *address;
        budget.step()?;
        budget.charge(writing_cost(cell))?;
        let written = match *cell {
            Cell::Number(number) => target.write_number(row, column, number),
            Cell::Text(ref text) => write_text(target, row, column, text),
            Cell::Boolean(boolean) => target.write_boolean(row, column, boolean),
            Cell::Date(days) => {
                date_columns.insert(column);
                target.write_number_with_format(row, column, days, formats.for_date(days))
            }
            Cell::Elapsed(days) => {
                date_columns.insert(column);
                target.write_number_with_format(row, column, days, formats.for_elapsed(days))
            }
        };
        written.map_err(|error| Error::new(format!("cell {address}: {error}")))?;
    }
    for column in date_columns {
        target.set_column_width(column, DATE_WIDTH)?;
    }
    Ok(())
}

/// The writer keeps its own copy of a cell, and then its XML, in which some characters take more room.
fn writing_cost(cell: &Cell) -> usize {
    const COPIES: usize = 3;
    let escapes = match cell {
        Cell::Text(text) => {
            text.bytes().filter(|byte| matches!(byte, ..b'\t' | 11..b' ' | b'&' | b'<' | b'>')).count()
        }
        _ => 0,
    };
    COPIES * cell.footprint() + escapes * "_x0001_".len()
}

struct Formats {
    date: Format,
    time_of_day: Format,
    elapsed: Format,
    elapsed_with_fraction: Format,
}

impl Formats {
    fn new() -> Self {
        let format = |code| Format::new().set_num_format(code);
        Self {
            date: format("mm/dd/yyyy hh:mm:ss"),
            time_of_day: format("hh:mm:ss"),
            elapsed: format("[h]:mm:ss"),
            elapsed_with_fraction: format("[h]:mm:ss.000"),
        }
    }

    fn for_date(&self, days: f64) -> &Format {
        if days < 1.0 { &self.time_of_day } else { &self.date }
    }

    fn for_elapsed(&self, days: f64) -> &Format {
        let has_fraction = Span::of_days(days).is_some_and(|span| span.has_fraction());
        if has_fraction { &self.elapsed_with_fraction } else { &self.elapsed }
    }
}

/// Collects the packed file, and is where an interrupt or the memory limit can end the packing.
struct Output<'a> {
    bytes: Vec<u8>,
    budget: &'a Budget,
    has_failed: bool,
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // An abandoned archive still writes its end, and complains on standard error if that fails too.
        if !self.has_failed {
            let allowed = self.budget.step().and_then(|()| self.budget.charge(bytes.len()));
            self.has_failed = allowed.is_err();
            allowed?;
            self.bytes.extend_from_slice(bytes);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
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
