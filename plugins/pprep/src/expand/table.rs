//! The tables of `$STARTT`.

use crate::metered::List;
use crate::syntax::{Deferred, Marks, row_cells};
use crate::text::list::unquoted;
use foldhash::HashMap;
use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result};
use std::ops::Range;
use std::rc::Rc;

pub type Tables = HashMap<Box<str>, Table>;

/// The row that stands in for any that is missing.
const DEFAULT_ROW: &str = "def";

#[derive(Default)]
pub struct Table {
    columns: HashMap<Box<str>, usize>,
    /// Each row's part of `cells`.
    rows: HashMap<Box<str>, Range<usize>>,
    cells: List<Rc<Deferred>>,
    labels: Charge,
}

impl Table {
    pub fn new(name: &str) -> Result<Self, OutOfMemory> {
        Ok(Self { labels: Charge::new(name.len() + 2 * size_of::<Self>())?, ..Self::default() })
    }

    /// Adds the column names, or else a row. Of two with the same label, the first counts.
    pub fn add_line(&mut self, line: &str, marks: Marks) -> Result<(), OutOfMemory> {
        let _parsing = marks.charge_for(line)?;
        let mut cells = row_cells(line, marks).map(unquoted);
        if self.columns.is_empty() {
            for (index, label) in cells.enumerate() {
                let label = self.keep(&label)?;
                self.columns.entry(label).or_insert(index);
            }
        } else if let Some(label) = cells.next() {
            let (label, start) = (self.keep(&label)?, self.cells.len());
            cells.try_for_each(|cell| self.cells.push(Deferred::new(&cell)?))?;
            self.rows.entry(label).or_insert(start..self.cells.len());
        }
        Ok(())
    }

    fn keep(&mut self, label: &str) -> Result<Box<str>, OutOfMemory> {
        const ENTRY: usize = 96;
        self.labels.set(self.labels.bytes() + ENTRY + label.len())?;
        Ok(label.into())
    }

    pub fn cell(tables: &Tables, name: &str, row: &str, column: &str) -> Result<Rc<Deferred>> {
        let table = tables
            .get(name)
            .ok_or_else(|| unknown(format!("there is no table {}", shown(name)), name, tables))?;
        let lacks =
            |what: &str, label: &str| format!("the table {} has no {what} {}", shown(name), shown(label));
        let &index = table
            .columns
            .get(column)
            .ok_or_else(|| unknown(lacks("column", column), column, &table.columns))?;
        let (label, cells) =
            (table.rows.get_key_value(row).or_else(|| table.rows.get_key_value(DEFAULT_ROW)))
                .ok_or_else(|| unknown(lacks("row", row) + ", and no `def` row", row, &table.rows))?;
        let cell = table.cells[cells.clone()].get(index).cloned();
        cell.ok_or_else(|| Error::new(format!("{} of row {}", lacks("cell in column", column), shown(label))))
    }
}

fn unknown<T>(message: String, name: &str, known: &HashMap<Box<str>, T>) -> Error {
    Error::new(message).with_suggestion(name, known.keys().map(AsRef::as_ref))
}
