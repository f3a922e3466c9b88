//! Reading lines, cells and XML values from text files.

use super::best_match::Indexes;
use super::{Call, clamped, files, index_of};
use crate::fault::Span;
use crate::metered::{Buffer, List};
use crate::text::list::push_quoted;
use crate::text::{is_blank, trim};
use foldhash::HashMap;
use ppl_plugin_sdk::memory::Charge;
use ppl_plugin_sdk::text::with_line_feeds;
use ppl_plugin_sdk::{Result, Steps};
use std::cell::RefCell;
use std::rc::Rc;

pub struct DataFile {
    text: Rc<str>,
    /// The lines that are not blank.
    lines: List<Span>,
    /// By delimiter.
    grids: RefCell<HashMap<String, Rc<Grid>>>,
    _charge: Charge,
}

/// A file's lines, split into cells.
pub struct Grid {
    text: Rc<str>,
    cells: List<Span>,
    /// Each row's part of `cells`.
    rows: List<Span>,
    pub indexes: RefCell<Indexes>,
    _charge: Charge,
}

/// Where a slice lies in its text.
fn span_of(slice: &str, text: &str) -> Span {
    let start = slice.as_ptr().addr() - text.as_ptr().addr();
    start..start + slice.len()
}

impl DataFile {
    /// The file that the call's first argument names.
    fn of(call: &mut Call) -> Result<Rc<Self>> {
        let (host, path) = (call.expander.host, files::named_file(call)?);
        call.expander.data_files.get(host, path, || {
            let text = with_line_feeds(host.read_text(path)?);
            let charge = Charge::new(text.len())?;
            let filled = text.lines().filter(|line| !trim(line).is_empty());
            let lines = List::collect(filled.map(|line| span_of(line, &text)))?;
            Ok(Self { text: text.into(), lines, grids: RefCell::default(), _charge: charge })
        })
    }
}

impl Grid {
    /// The cells of the file that the call's first argument names. No delimiter means runs of blanks.
    pub fn of(call: &mut Call, delimiter: &str) -> Result<Rc<Self>> {
        let file = DataFile::of(call)?;
        let mut grids = file.grids.borrow_mut();
        if let Some(grid) = grids.get(delimiter) {
            return Ok(grid.clone());
        }
        let grid = Rc::new(Self::split(&file, delimiter, &mut call.expander.steps)?);
        grids.insert(delimiter.to_owned(), grid.clone());
        Ok(grid)
    }

    fn split(file: &DataFile, delimiter: &str, steps: &mut Steps) -> Result<Self> {
        let charge = Charge::new(delimiter.len() + 2 * size_of::<Self>())?;
        let (mut cells, mut rows) = (List::default(), List::default());
        for line in file.lines.iter() {
            steps.tick()?;
            let (line, start) = (&file.text[line.clone()], cells.len());
            let add = |cell| cells.push(span_of(cell, &file.text));
            match delimiter {
                "" => line.split(is_blank).filter(|cell| !cell.is_empty()).try_for_each(add)?,
                _ => line.split(delimiter).map(trim).try_for_each(add)?,
            }
            rows.push(start..cells.len())?;
        }
        Ok(Self { text: file.text.clone(), cells, rows, indexes: RefCell::default(), _charge: charge })
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn cell(&self, row: usize, column: usize) -> Option<&str> {
        let cell = self.cells[self.rows.get(row)?.clone()].get(column)?;
        Some(&self.text[cell.clone()])
    }
}

/// The one of `all` at a position from 1, or all of them for position 0.
fn pick<T>(all: &[T], position: i64) -> &[T] {
    match index_of(position) {
        None if position == 0 => all,
        index => index.and_then(|index| all.get(index..=index)).unwrap_or_default(),
    }
}

pub fn read_cells(call: &mut Call) -> Result<()> {
    let (column, row) = (call.integer_or(1, 0)?, call.integer_or(2, 0)?);
    let grid = Grid::of(call, call.text(3))?;
    let cells = pick(&grid.rows, row).iter().flat_map(|row| pick(&grid.cells[row.clone()], column));
    call.give_list(cells.map(|cell| &grid.text[cell.clone()]), Buffer::push)
}

pub fn read_lines(call: &mut Call) -> Result<()> {
    let (start, count) = (call.integer_or(1, 1)?, call.integer_or(2, i64::MAX)?);
    let file = DataFile::of(call)?;
    let lines = file.lines.iter().skip(index_of(start).unwrap_or(0)).take(clamped(count));
    call.give_list(lines.map(|line| &file.text[line.clone()]), push_quoted)
}

pub fn read_xml(call: &mut Call) -> Result<()> {
    let file = DataFile::of(call)?;
    call.expander.spend(file.text.len())?;
    let keys = call.arguments[1..].iter().map(|key| &key[..]);
    let rest = keys.chain([">"]).try_fold(&*file.text, |rest, key| Some(rest.split_once(key)?.1));
    call.give(rest.and_then(|rest| rest.split_once('<')).map_or("", |(value, _)| value.trim_ascii()))
}
