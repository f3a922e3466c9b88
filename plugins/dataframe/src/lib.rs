//! The DataFrame library.

mod cells;
mod csv_file;
mod data_file;
mod files;
mod frame;
mod names;
mod parameters;
mod print;
mod shape;
mod sort;

use frame::*;
use names::{Names, Position};
use parameters::{End, Positive, Type, Word, is_first_of};
use ppl_plugin_sdk::{Argument, Array, Data, Host, Name, Rest, Result, State, Value, fail};
use shape::{USUAL_INCREMENT, lettered};

/// An example's script, after a line that makes a frame.
macro_rules! with_frame {
    ($script:literal) => {
        concat!("DataFrame.Create(T)(2)(Who)(Km);\n", $script)
    };
}

ppl_plugin_sdk::library! {
    /// Tables with named columns, whose rows count from 0. A frame is an ordinary node in Global: a node
    /// `Settings`, then one array for each column. So `T.Km[0]`, `del T` and `Statistics.Mean("T.Km")` work
    /// on the frame `T`. A column is of the type `Text` or `Number`, and the functions store only numbers and
    /// empty values in a `Number` column. Where the frame is optional, it is `DF` by default.
    /// `Write`, `CellName` and saving as `.data` use the frame's name: put it in quotes if `copynode` or
    /// `readdata` made the frame.
    library DataFrame;

    /// Makes a frame of empty `Text` columns. Without their names there are 26, `A` to `Z`. Without `rows`
    /// there are 676, up to `ZZ`, and 10 rows; without any argument, 1000 rows. A name that is taken is an
    /// error, unless the script has said `recreate yes`.
    #[example(with_frame!("T.Who[0] = Ann;\nwrite(length(T.Km));"), "2")]
    fn Create(
        host: &Host, names: State<Names>, frame: Option<Argument>, rows: Option<usize>, columns: Rest<Word>,
    ) -> Result<()> {
        let new = match rows {
            Some(rows) if columns.is_empty() => Frame::new(host, rows, &lettered(26))?,
            Some(rows) => Frame::new(host, rows, &columns)?,
            None => Frame::new(host, if frame.is_some() { 10 } else { 1000 }, &lettered(26 * 26))?,
        };
        let name = names.name_of(host, frame)?;
        match frame {
            Some(frame) => names.place_at(&new, frame, false)?,
            None => names.place(&new, USUAL_NAME, false)?,
        }
        name.inspect(|name| names.forget_cells(host, name));
        Ok(())
    }

    /// Reads a `.csv` file, which has no header, into a frame that exists. Line i goes to row i, and the
    /// frame grows to hold all lines; those of rows that are not selected are skipped. The fields go to the
    /// columns from the first on, or to those named, in that order. Cells beyond a short line stay. A `.data`
    /// file replaces the whole frame; given alone, it is loaded under the name that it was saved with.
    #[example(
        with_frame!(
            "File.WriteAllText(\"Ann, 5\")(\"runs.csv\");
DataFrame.ReadFile(T)(\"runs.csv\");
write(T.Km[0]);"
        ),
        "5"
    )]
    fn ReadFile(
        host: &Host, names: State<Names>, frame: Argument, file: Option<&str>, columns: Rest<Word>,
    ) -> Result<()> {
        files::read(host, &mut names, frame, file, &columns)
    }

    /// Saves the whole frame as `.data`, or its selected rows as `.csv`, with no header and with the columns
    /// in the frame's order. There, text that a spreadsheet would run as a formula gets a leading `'`, which
    /// `ReadFile` takes off.
    #[example(
        with_frame!(
            "T.Who[0] = \"Lind, Ada\";
DataFrame.Save(T)(\"runs.csv\");
write(File.ReadAllText(\"runs.csv\"));"
        ),
        "\"Lind, Ada\",\n,"
    )]
    fn Save(
        host: &Host, names: State<Names>, frame: Argument, file: &str, columns: Rest<Word>,
    ) -> Result<()> {
        files::save(host, &names, frame, file, &columns)
    }

    /// Prints the selected rows of all columns or of those named, in the frame's order, and then the named
    /// cells. Each cell is padded to its column's width, and none is cut.
    #[example(
        with_frame!("T.Who[0] = Ann;\nT.Km[1] = 8.5;\nDataFrame.Write(T);"),
        "\n     Who         Km\n\n0    Ann\n1                8.5
=== defined names in DataFrame [T]===\n   name             column    row"
    )]
    fn Write(host: &Host, names: State<Names>, frame: Option<Argument>, columns: Rest<Word>) -> Result<()> {
        let found = Frame::given_or_usual(host, frame)?;
        let name = names.name_of(host, frame)?.map_or_else(|| found.node.label(), Ok)?;
        print::write(&found, &name, &found.chosen(&columns)?, &names)
    }

    /// Sorts the rows by a column; `order` is `ascend` or `descend`. A `Text` column sorts in dictionary
    /// order, and a `Number` column by value. An empty cell is the least, and equal rows keep their order.
    #[example(with_frame!("T.Who[1] = Ann;\nDataFrame.Sort(T)(descend)(Who);\nwrite(T.Who[0]);"), "Ann")]
    fn Sort(host: &Host, frame: Argument, order: Argument, column: Word) -> Result<()> {
        let frame = Frame::given(host, frame)?;
        frame.arrange(&sort::order(&frame, &frame.column(column.0)?, is_first_of(order, "ascend", "descend")?)?)
    }

    /// Reverses the order of all rows. The column must exist, and has no other effect.
    #[example(with_frame!("T.Who[1] = Ann;\nDataFrame.Reverse(T)(Km);\nwrite(T.Who[0]);"), "Ann")]
    fn Reverse(host: &Host, frame: Argument, column: Word) -> Result<()> {
        let frame = Frame::given(host, frame)?;
        frame.column(column.0)?;
        frame.arrange(&frame.listed(frame.rows, (0..frame.rows).rev())?)
    }

    /// Appends empty rows: by default as many as `GetReallocIncrement` says.
    #[example(with_frame!("DataFrame.AddRows(T)(3);\nwrite(length(T.Km));"), "5")]
    fn AddRows(host: &Host, frame: Option<Argument>, count: Option<usize>) -> Result<()> {
        let mut frame = Frame::given_or_usual(host, frame)?;
        let count = if count.is_some() { count } else { frame.count(INCREMENT)? };
        frame.add_rows(&frame.columns()?, count.unwrap_or(USUAL_INCREMENT))
    }

    /// Puts one empty row, or `count` of them, before a row or just after the last.
    #[example(with_frame!("T.Who[0] = Ann;\nDataFrame.InsertRows(T)(0);\nwrite(T.Who[1]);"), "Ann")]
    fn InsertRows(host: &Host, frame: Argument, row: usize, count: Option<usize>) -> Result<()> {
        Frame::given(host, frame)?.insert_rows(row, count.unwrap_or(1))
    }

    /// Removes all rows, one row, or those from `from` to `to`, both included. `*` is the last row.
    #[example(with_frame!("DataFrame.RemoveRows(T)(1)(*);\nwrite(length(T.Km));"), "1")]
    fn RemoveRows(host: &Host, frame: Argument, from: Option<End>, to: Option<End>) -> Result<()> {
        Frame::given(host, frame)?.remove_rows(from, to)
    }

    /// Appends empty columns.
    #[example(
        with_frame!("DataFrame.AddColumns(T)(Day);\nwrite(DataFrame.GetColumnNames(T));"),
        "Who,Km,Day"
    )]
    fn AddColumns(host: &Host, frame: Argument, column: Word, more: Rest<Word>) -> Result<()> {
        Frame::given(host, frame)?.insert_columns(None, &[&[column], &*more].concat())
    }

    /// Puts empty columns in front of the column `before`.
    #[example(
        with_frame!("DataFrame.InsertColumns(T)(Km)(Day);\nwrite(DataFrame.GetColumnNames(T));"),
        "Who,Day,Km"
    )]
    fn InsertColumns(
        host: &Host, frame: Argument, before: Word, column: Word, more: Rest<Word>,
    ) -> Result<()> {
        Frame::given(host, frame)?.insert_columns(Some(before.0), &[&[column], &*more].concat())
    }

    /// Removes the columns that are named, or all, with their settings.
    #[example(with_frame!("DataFrame.RemoveColumns(T)(Who);\nwrite(DataFrame.GetColumnNames(T));"), "Km")]
    fn RemoveColumns(host: &Host, frame: Argument, columns: Rest<Word>) -> Result<()> {
        let frame = Frame::given(host, frame)?;
        frame.remove_columns(&frame.chosen(&columns)?)
    }

    /// Empties every cell of the columns that are named, or of all.
    #[example(with_frame!("T.Km[0] = 5;\nDataFrame.ClearColumns(T)(Km);\nwrite(length(T.Km[0]));"), "0")]
    fn ClearColumns(host: &Host, frame: Argument, columns: Rest<Word>) -> Result<()> {
        let frame = Frame::given(host, frame)?;
        frame.clear_columns(&frame.chosen(&columns)?)
    }

    /// A cell's value. The one argument `frame.name` stands for a cell that `CellName` has named.
    #[example(with_frame!("T.Km[1] = 5;\nwrite(DataFrame.GetCell(T)(Km)(1));"), "5")]
    fn GetCell(
        host: &Host, names: State<Names>, frame: Argument, column: Option<Word>, row: Option<usize>,
    ) -> Result<Value> {
        match (column, row) {
            (Some(column), Some(row)) => Frame::given(host, frame)?.get_cell(column.0, row),
            (Some(_), None) => fail!("`row` is missing"),
            _ => names.find(host, frame.text()).and_then(|(frame, at)| frame.get_cell(&at.column, at.row)),
        }
    }

    /// Stores a value in a cell. For a named cell, the arguments are `frame.name` and the value.
    #[example(with_frame!("DataFrame.SetCell(T)(Km)(1)(5);\nwrite(T.Km[1]);"), "5")]
    fn SetCell(
        host: &Host, names: State<Names>, frame: Argument, column: Argument, row: Option<usize>, value: Option<Value>,
    ) -> Result<()> {
        match (row, value) {
            (Some(row), Some(value)) => Frame::given(host, frame)?.set_cell(column.to::<Word>()?.0, row, value),
            (Some(_), None) => fail!("`value` is missing"),
            _ => {
                let (frame, at) = names.find(host, frame.text())?;
                frame.set_cell(&at.column, at.row, column.to()?)
            }
        }
    }

    /// Names a position, for `GetCell` and `SetCell`. The name does not follow a row that moves, and is not
    /// saved.
    #[example(
        with_frame!("DataFrame.CellName(T)(Km)(1)(Best);\nDataFrame.SetCell(T.Best)(21);\nwrite(T.Km[1]);"),
        "21"
    )]
    fn CellName(
        host: &Host, names: State<Names>, frame: Argument, column: Word, row: usize, name: Word,
    ) -> Result<()> {
        let found = Frame::given(host, frame)?;
        let position = Position { column: found.column(column.0)?.name, row: found.row(row)? };
        let frame = names.needed_name_of(host, frame)?;
        names.give(host, &frame, name.0, position)
    }

    /// Stores an array in a row, from the first column on. Cells beyond a short array stay, and a longer one
    /// is an error.
    #[example(with_frame!("array a[] = {Ann, 5};\nDataFrame.SetRow(T)(1)(a);\nwrite(T.Km[1]);"), "5")]
    fn SetRow(host: &Host, frame: Argument, row: usize, array: Array) -> Result<()> {
        let mut frame = Frame::given(host, frame)?;
        frame.set_row(frame.row(row)?, array)
    }

    /// Appends a row, and stores an array in it as `SetRow` does.
    #[example(with_frame!("array a[] = {Ann, 5};\nDataFrame.AddRowData(T)(a);\nwrite(T.Who[2]);"), "Ann")]
    fn AddRowData(host: &Host, frame: Argument, array: Array) -> Result<()> {
        let mut frame = Frame::given(host, frame)?;
        frame.set_row(frame.rows, array)
    }

    /// Stores an array in a column, from row 0 on. Cells beyond a short array stay, and the rest of a long
    /// one is dropped with a warning.
    #[example(with_frame!("array a[] = {5, 8};\nDataFrame.SetColumn(T)(Km)(a);\nwrite(T.Km[1]);"), "8")]
    fn SetColumn(host: &Host, frame: Argument, column: Word, array: Array) -> Result<()> {
        Frame::given(host, frame)?.set_column(column.0, array)
    }

    /// Fills the array `out` with a row.
    #[example(with_frame!("T.Km[0] = 5;\nDataFrame.GetRowArray(T)(0)(\"a\");\nwrite(a[1]);"), "5")]
    fn GetRowArray(host: &Host, frame: Argument, row: usize, out: Name) -> Result<()> {
        Frame::given(host, frame)?.copy_row(row, None, None, out)
    }

    /// Fills the array `out` with a column.
    #[example(with_frame!("T.Km[0] = 5;\nDataFrame.GetColumnArray(T)(Km)(\"a\");\nwrite(a[0]);"), "5")]
    fn GetColumnArray(host: &Host, frame: Argument, column: Word, out: Name) -> Result<()> {
        let frame = Frame::given(host, frame)?;
        frame.copy_column(&frame.column(column.0)?, 0, None, out)
    }

    /// Fills `out` with a row's cells from the column `first` to the column `last`, included. With `out` in
    /// the place of `last`, they reach to the end.
    #[example(with_frame!("T.Km[0] = 5;\nDataFrame.GetSliceRowArray(T)(0)(Km)(\"a\");\nwrite(a[0]);"), "5")]
    fn GetSliceRowArray(
        host: &Host, frame: Argument, row: usize, first: Word, last: Argument, out: Option<Name>,
    ) -> Result<()> {
        let (last, out) =
            if let Some(out) = out { (Some(last.to::<Word>()?.0), out) } else { (None, last.to()?) };
        Frame::given(host, frame)?.copy_row(row, Some(first.0), last, out)
    }

    /// Fills `out` with `count` cells of a column, from a row on. With `out` in the place of `count`, they
    /// reach to the end.
    #[example(
        with_frame!("T.Km[1] = 5;\nDataFrame.GetSliceColumnArray(T)(Km)(1)(1)(\"a\");\nwrite(a[0]);"),
        "5"
    )]
    fn GetSliceColumnArray(
        host: &Host, frame: Argument, column: Word, row: usize, count: Argument, out: Option<Name>,
    ) -> Result<()> {
        let (count, out) = if let Some(out) = out { (Some(count.to()?), out) } else { (None, count.to()?) };
        let frame = Frame::given(host, frame)?;
        frame.copy_column(&frame.column(column.0)?, frame.row(row)?, count, out)
    }

    /// The number of rows.
    #[example(with_frame!("write(DataFrame.GetRowsLength(T));"), "2")]
    fn GetRowsLength(host: &Host, frame: Argument) -> Result<usize> { Ok(Frame::given(host, frame)?.rows) }

    /// The number of columns.
    #[example(with_frame!("write(DataFrame.GetColumnsLength(T));"), "2")]
    fn GetColumnsLength(host: &Host, frame: Argument) -> Result<usize> {
        Ok(Frame::given(host, frame)?.columns()?.len())
    }

    /// The columns' names, joined by commas.
    #[example(with_frame!("write(DataFrame.GetColumnNames(T));"), "Who,Km")]
    fn GetColumnNames(host: &Host, frame: Argument) -> Result<String> {
        let columns = Frame::given(host, frame)?.columns()?;
        Ok(columns.into_iter().map(|column| column.name).collect::<Vec<_>>().join(","))
    }

    /// Sets the width to which `Write` pads a column.
    #[example(with_frame!("DataFrame.SetWidth(T)(Km)(6);\nwrite(T.Settings.KmWidth);"), "6")]
    fn SetWidth(host: &Host, frame: Argument, column: Word, width: Positive) -> Result<()> {
        let frame = Frame::given(host, frame)?;
        frame.set_each(&[frame.column(column.0)?], width_setting, width.0)
    }

    /// Sets the width of every column, by default to 12. A width alone is for `DF`.
    #[example(with_frame!("DataFrame.SetWidthForAll(T)(6);\nwrite(T.Settings.KmWidth);"), "6")]
    fn SetWidthForAll(host: &Host, frame: Option<Argument>, width: Option<Positive>) -> Result<()> {
        let is_width = |lone: &Argument| width.is_none() && lone.to::<f64>().is_ok();
        let (frame, width) = match frame.filter(is_width) {
            Some(lone) => (None, Some(lone.to()?)),
            None => (frame, width),
        };
        let frame = Frame::given_or_usual(host, frame)?;
        frame.set_each(&frame.columns()?, width_setting, width.map_or(USUAL_WIDTH, |width| width.0))
    }

    /// A column's width.
    #[example(with_frame!("write(DataFrame.GetWidth(T)(Km));"), "12")]
    fn GetWidth(host: &Host, frame: Argument, column: Word) -> Result<usize> {
        let frame = Frame::given(host, frame)?;
        frame.width_of(&frame.column(column.0)?)
    }

    /// Sets a column's type, `Text` or `Number`. What it holds already is not checked.
    #[example(with_frame!("DataFrame.SetType(T)(Km)(Number);\nwrite(T.Settings.KmType);"), "Number")]
    fn SetType(host: &Host, frame: Argument, column: Word, kind: Type) -> Result<()> {
        let frame = Frame::given(host, frame)?;
        frame.set_each(&[frame.column(column.0)?], type_setting, kind.name())
    }

    /// Sets the type of every column, by default to `Text`. A type alone is for `DF`.
    #[example(with_frame!("DataFrame.SetTypeForAll(T)(Number);\nwrite(T.Settings.KmType);"), "Number")]
    fn SetTypeForAll(host: &Host, frame: Option<Argument>, kind: Option<Type>) -> Result<()> {
        let lone = frame.filter(|lone| kind.is_none() && matches!(lone.to(), Ok(Data::Single(_))));
        let lone = lone.and_then(|lone| Type::named(lone.text()));
        let frame = Frame::given_or_usual(host, frame.filter(|_| lone.is_none()))?;
        frame.set_each(&frame.columns()?, type_setting, kind.or(lone).unwrap_or_default().name())
    }

    /// A column's type.
    #[example(with_frame!("write(DataFrame.GetType(T)(Km));"), "Text")]
    fn GetType(host: &Host, frame: Argument, column: Word) -> Result<&'static str> {
        let frame = Frame::given(host, frame)?;
        Ok(frame.type_of(&frame.column(column.0)?)?.name())
    }

    /// With `no`, `Write` leaves out a row in which all the cells that it shows are empty.
    #[example(with_frame!("DataFrame.SetPrintEmptyRows(T)(no);\nwrite(T.Settings.PrintEmptyRows);"), "no")]
    fn SetPrintEmptyRows(host: &Host, frame: Argument, word: Argument) -> Result<()> {
        is_first_of(word, "yes", "no")?;
        Frame::given(host, frame)?.settings.set(PRINT_EMPTY, word.text())
    }

    /// Whether `Write` prints empty rows: `yes` or `no`.
    #[example(with_frame!("write(DataFrame.GetPrintEmptyRows(T));"), "yes")]
    fn GetPrintEmptyRows(host: &Host, frame: Argument) -> Result<Value> {
        Frame::given(host, frame)?.setting(PRINT_EMPTY)
    }

    /// Selects one row, or those from `from` to `to`, both included, for `Write` and for CSV files. `*` is
    /// the row that is now the last. In a frame without rows any can be selected, and `*` leaves the end
    /// open.
    #[example(with_frame!("DataFrame.SelectRows(T)(0)(*);\nwrite(T.Settings.RowSelectedTo);"), "1")]
    fn SelectRows(host: &Host, frame: Argument, from: End, to: Option<End>) -> Result<()> {
        let frame = Frame::given(host, frame)?;
        frame.select(frame.selected(from)?, frame.selected(to.unwrap_or(from))?)
    }

    /// Ends the selection, so that all rows count again.
    #[example(with_frame!("DataFrame.SelectRows(T)(1);\nDataFrame.UnSelectRows(T);"))]
    fn UnSelectRows(host: &Host, frame: Argument) -> Result<()> {
        Frame::given(host, frame)?.select("".into(), "".into())
    }

    /// The same as `UnSelectRows`.
    #[example(with_frame!("DataFrame.SelectRows(T)(1);\nDataFrame.UnselectRows(T);"))]
    fn UnselectRows(host: &Host, frame: Argument) -> Result<()> { Self::UnSelectRows(host, frame) }

    /// Sets the first selected row.
    #[example(with_frame!("DataFrame.SetRowSelectedFrom(T)(1);\nwrite(T.Settings.RowSelectedFrom);"), "1")]
    fn SetRowSelectedFrom(host: &Host, frame: Argument, row: End) -> Result<()> {
        let frame = Frame::given(host, frame)?;
        frame.settings.set(FROM, frame.selected(row)?)
    }

    /// Sets the last selected row.
    #[example(with_frame!("DataFrame.SetRowSelectedTo(T)(0);\nwrite(T.Settings.RowSelectedTo);"), "0")]
    fn SetRowSelectedTo(host: &Host, frame: Argument, row: End) -> Result<()> {
        let frame = Frame::given(host, frame)?;
        frame.settings.set(TO, frame.selected(row)?)
    }

    /// The first selected row, or the empty text for row 0.
    #[example(with_frame!("DataFrame.SelectRows(T)(1);\nwrite(DataFrame.GetRowSelectedFrom(T));"), "1")]
    fn GetRowSelectedFrom(host: &Host, frame: Argument) -> Result<Value> {
        Frame::given(host, frame)?.setting(FROM)
    }

    /// The last selected row, or the empty text for whichever is the last.
    #[example(with_frame!("DataFrame.SelectRows(T)(1);\nwrite(DataFrame.GetRowSelectedTo(T));"), "1")]
    fn GetRowSelectedTo(host: &Host, frame: Argument) -> Result<Value> {
        Frame::given(host, frame)?.setting(TO)
    }

    /// Sets how many rows `AddRows` appends by default.
    #[example(
        with_frame!("DataFrame.SetReallocIncrement(T)(3);\nDataFrame.AddRows(T);\nwrite(length(T.Km));"),
        "5"
    )]
    fn SetReallocIncrement(host: &Host, frame: Argument, count: usize) -> Result<()> {
        Frame::given(host, frame)?.settings.set(INCREMENT, count)
    }

    /// How many rows `AddRows` appends by default.
    #[example(with_frame!("write(DataFrame.GetReallocIncrement(T));"), "10")]
    fn GetReallocIncrement(host: &Host, frame: Argument) -> Result<Value> {
        Frame::given(host, frame)?.setting(INCREMENT)
    }

    /// The same as `SetReallocIncrement`.
    #[example(with_frame!("DataFrame.SetReallocStep(T)(3);\nwrite(T.Settings.ReallocIncrement);"), "3")]
    fn SetReallocStep(host: &Host, frame: Argument, count: usize) -> Result<()> {
        Self::SetReallocIncrement(host, frame, count)
    }

    /// The same as `GetReallocIncrement`.
    #[example(with_frame!("write(DataFrame.GetReallocStep(T));"), "10")]
    fn GetReallocStep(host: &Host, frame: Argument) -> Result<Value> {
        Self::GetReallocIncrement(host, frame)
    }
}
