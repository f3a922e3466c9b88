//! The Excel library.

mod address;
mod cell;
mod open;
mod save;
mod time;
mod workbook;
mod worker;

use address::{Address, Area};
use ppl_plugin_sdk::{Error, Host, Name, Result, State, Storage};
use workbook::Workbook;

ppl_plugin_sdk::library! {
    /// Reads and writes `.xlsx` workbooks; no Office is needed. One workbook is current at a time. A range
    /// is its top left and bottom right cell, such as `"B2", "AB10"`, and is copied to or from a storage
    /// of two dimensions, indexed by row and then column.
    ///
    /// Saving an opened workbook keeps only its sheet names and cell values. Formulas become their last
    /// results, and formatting, charts and pictures are lost, so save under a new name to keep those.
    library Excel;

    /// Makes a workbook file the current one, in place of any other. If it cannot be read, the current one
    /// stays. Chart and dialog sheets are left out, and so, with a warning, is a sheet whose cells are
    /// missing from the file.
    #[example(
        r#"Excel.CreateWorkBook();
Excel.SaveAs("blank.xlsx");
Excel.Open("blank.xlsx");
Excel.Read("Sheet1", "A1", "A1", "cells");
write("<{0}>", sget(cells, 0, 0));"#,
        "<>"
    )]
    fn Open(host: &Host, current: State<Current>, file: &str) -> Result<()> {
        current.replace(host, Some(open::workbook(host, file)?))
    }

    /// Starts a new workbook with one empty sheet, `Sheet1`, in place of any other.
    #[example(
        r#"Excel.CreateWorkBook(); Excel.SaveAs("blank.xlsx"); write(File.Exists("blank.xlsx"));"#,
        "true"
    )]
    fn CreateWorkBook(host: &Host, current: State<Current>) -> Result<()> {
        current.replace(host, Some(Workbook::blank()))
    }

    /// Copies a range of a sheet to a storage. A storage that does not exist is created with the range's
    /// size; one that exists must be large enough, and the rest of it stays.
    ///
    /// A number reads as PPL prints it, a date or time as `MM/dd/yyyy HH:mm:ss`, a boolean as `true` or
    /// `false`, an error as its text, and a formula as the result that was saved with it. A time alone falls
    /// on `12/30/1899`. An elapsed time, such as a cell in the format `[h]:mm:ss`, reads as a time span to
    /// the millisecond: 36 hours are `1.12:00:00`.
    #[example(
        r#"storage(prices, 1, 2);
sset(prices, 0, 0, tea);
sset(prices, 0, 1, 3.5);
Excel.CreateWorkBook();
Excel.Write("Sheet1", "C3", "D3", "prices");
Excel.Read("Sheet1", "D3", "D3", "cells");
write#(sget(cells, 0, 0));"#,
        "3.5"
    )]
    fn Read(
        host: &Host, current: State<Current>, sheet: &str, from: Address, to: Address, storage: Name,
    ) -> Result<()> {
        current.get()?.read(host, sheet, Area::new(from, to)?, storage)
    }

    /// Copies a whole storage to the top left of a range, which must be large enough. A sheet that does not
    /// exist is added; Excel keeps the name `History` for itself.
    ///
    /// An empty value empties its cell. A finite number spelled as PPL prints it becomes a number. Anything
    /// else, such as `007`, `NaN` or `=1+1`, becomes text, of at most 32,767 characters. So every value
    /// reads back as it was written.
    #[example(
        r#"storage(codes, 1, 1);
sset(codes, 0, 0, 007);
Excel.CreateWorkBook();
Excel.Write("Codes", "A1", "A1", "codes");
Excel.Read("Codes", "A1", "A1", "cells");
write#(sget(cells, 0, 0));"#,
        "007"
    )]
    fn Write(
        host: &Host, current: State<Current>, sheet: &str, from: Address, to: Address, storage: Storage,
    ) -> Result<()> {
        current.get()?.write(host, sheet, Area::new(from, to)?, storage)
    }

    /// Writes the sheet names and cell values to a file, which is replaced in one step.
    #[example(
        r#"Excel.CreateWorkBook(); Excel.SaveAs("report.xlsx"); write(File.Exists("report.xlsx"));"#,
        "true"
    )]
    fn SaveAs(host: &Host, current: State<Current>, file: &str) -> Result<()> {
        save::workbook(host, current.get()?, file)
    }

    /// Drops the current workbook, if there is one, without saving it.
    #[example(r#"Excel.CreateWorkBook(); Excel.Close(); write(File.Exists("Book1.xlsx"));"#, "false")]
    fn Close(host: &Host, current: State<Current>) -> Result<()> { current.replace(host, None) }
}

#[derive(Default)]
struct Current(Option<Workbook>);

impl Current {
    fn get(&mut self) -> Result<&mut Workbook> {
        let none =
            || Error::new("no workbook is open").with_help("call `Excel.Open` or `Excel.CreateWorkBook`");
        self.0.as_mut().ok_or_else(none)
    }

    fn replace(&mut self, host: &Host, workbook: Option<Workbook>) -> Result<()> {
        host.hold(workbook.as_ref().map_or(0, Workbook::footprint))?;
        host.release(self.0.as_ref().map_or(0, Workbook::footprint));
        self.0 = workbook;
        Ok(())
    }
}
