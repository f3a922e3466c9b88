//! From a file to a workbook.

use crate::address::Address;
use crate::archive::{self, damaged};
use crate::cell::Cell;
use crate::error_cells;
use crate::watched::Watch;
use crate::workbook::{MAX_SHEETS, Sheet, Workbook};
use calamine::{Reader, Xlsx, XlsxError};
use ppl_plugin_sdk::text::shown_path;
use ppl_plugin_sdk::{Error, Host, Result, Steps, fail, files};
use std::io::{Cursor, Read, Seek};
use std::panic::{AssertUnwindSafe, catch_unwind};

pub fn workbook(host: &Host, file: &str) -> Result<Workbook> {
    let bytes =
        files::read(&host.resolve_path(file)?, host.memory_left()).map_err(|error| error.naming(file))?;
    let watch = Watch::new(host);
    // The reader's arithmetic overflows on an absurd cell address.
    let parsed = catch_unwind(AssertUnwindSafe(|| parse(&watch, &bytes)));
    if let Some(stop) = watch.take_stop() {
        return Err(stop);
    }
    parsed.unwrap_or_else(|_| Err(damaged("a sheet is malformed"))).map_err(|error| {
        if error.is_stop() { error } else { Error::new(format!("cannot read {}: {error}", shown_path(file))) }
    })
}

fn parse<'a>(watch: &'a Watch<'a>, bytes: &[u8]) -> Result<Workbook> {
    archive::check(watch, bytes)?;
    let mut progress = Progress::default();
    match read(watch, bytes, &mut progress) {
        Err(_) if progress.met_unknown_error => {
            read(watch, &error_cells::as_text(watch, bytes)?, &mut Progress::default())
        }
        outcome => outcome,
    }
}

#[derive(Default)]
struct Progress {
    footprint: usize,
    met_unknown_error: bool,
}

fn read<'a>(watch: &'a Watch<'a>, bytes: &[u8], progress: &mut Progress) -> Result<Workbook> {
    /// Bounds the work on a file whose many sheets are all one large part.
    const MOST_PASSES: u64 = 4;
    let source = watch.over(Cursor::new(bytes), MOST_PASSES * bytes.len() as u64);
    let mut reader = Xlsx::new(source).map_err(|error| match error {
        XlsxError::FileNotFound(_) => Error::new("it is a zip archive, but not an .xlsx workbook"),
        other => damaged(other),
    })?;
    let names = reader.sheet_names();
    if names.len() > MAX_SHEETS {
        fail!("it has more than {MAX_SHEETS} sheets");
    }
    progress.footprint = bytes.len();
    let mut sheets = Vec::new();
    for name in names {
        sheets.extend(sheet(watch.host, &mut reader, &name, progress)?);
    }
    if sheets.is_empty() {
        fail!("it has no sheet of cells");
    }
    Ok(Workbook { sheets })
}

/// `None` for a sheet that is only a chart.
fn sheet(
    host: &Host,
    reader: &mut Xlsx<impl Read + Seek>,
    name: &str,
    progress: &mut Progress,
) -> Result<Option<Sheet>> {
    let counts_from_1904 = reader.has_1904_epoch();
    let mut cells = match reader.worksheet_cells_reader(name) {
        Err(XlsxError::NotAWorksheet(_)) => return Ok(None),
        other => other.map_err(damaged)?,
    };
    let (mut sheet, mut steps) = (Sheet::new(name), Steps::new(host));
    loop {
        steps.tick()?;
        let found = match cells.next_cell() {
            Ok(Some(found)) => found,
            Ok(None) => break,
            Err(error) => {
                progress.met_unknown_error = matches!(error, XlsxError::CellError(_));
                return Err(damaged(error));
            }
        };
        let (row, column) = found.get_position();
        let address = Address::new(row, column).ok_or_else(|| damaged("a cell lies outside its sheet"))?;
        if let Some(cell) = Cell::of_data(found.get_value(), counts_from_1904) {
            progress.footprint += cell.footprint();
            host.reserve(progress.footprint)?;
            sheet.cells.insert(address, cell);
        }
    }
    Ok(Some(sheet))
}
