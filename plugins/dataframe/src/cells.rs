//! Copying between a frame's cells and the script's values and arrays. Values are checked before any is stored.

use crate::frame::{Column, Frame};
use ppl_numeric_common::counted;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Array, Element, Name, Result, Value, fail};

/// An element with its quote mark, and without its key.
fn cell(array: Array, index: usize) -> Result<Element> {
    let mut element = array.element(index)?;
    element.key = None;
    Ok(element)
}

impl Frame<'_> {
    pub fn get_cell(&self, column: &str, row: usize) -> Result<Value> {
        self.column(column)?.cells.get(self.row(row)?)
    }

    pub fn set_cell(&self, column: &str, row: usize, value: Value) -> Result<()> {
        let (column, row) = (self.column(column)?, self.row(row)?);
        self.type_of(&column)?.check(&column.name, row, &value)?;
        column.cells.set(row, value)
    }

    /// The row just after the last is added.
    pub fn set_row(&mut self, row: usize, array: Array) -> Result<()> {
        let columns = self.columns()?;
        if array.len() > columns.len() {
            let (length, room) = (counted(array.len(), "element"), counted(columns.len(), "column"));
            fail!("the array has {length}, and the frame only {room}");
        }
        let elements = (0..array.len()).map(|index| cell(array, index)).collect::<Result<Vec<_>>>()?;
        for (column, element) in columns.iter().zip(&elements) {
            self.type_of(column)?.check(&column.name, row, &element.value)?;
        }
        if row == self.rows {
            self.add_rows(&columns, 1)?;
        }
        columns.iter().zip(elements).try_for_each(|(column, element)| column.cells.set(row, element))
    }

    pub fn set_column(&self, column: &str, array: Array) -> Result<()> {
        let column = self.column(column)?;
        let kind = self.type_of(&column)?;
        column.cells.change(|draft| {
            (0..array.len().min(self.rows)).try_for_each(|row| {
                let element = cell(array, row)?;
                kind.check(&column.name, row, &element.value)?;
                draft.set(row, element)
            })
        })?;
        if array.len() > self.rows {
            let (length, room) = (counted(array.len(), "element"), counted(self.rows, "row"));
            self.host
                .warn(&format!("the array has {length} and the frame only {room}: the rest are dropped"))?;
        }
        Ok(())
    }

    /// From the column `first` to the column `last`, or from the start or to the end.
    pub fn copy_row(&self, row: usize, first: Option<&str>, last: Option<&str>, out: Name) -> Result<()> {
        let (row, columns) = (self.row(row)?, self.columns()?);
        let place = |name: &str| {
            self.column(name).map(|_| columns.iter().take_while(|column| column.name != name).count())
        };
        let start = first.map_or(Ok(0), place)?;
        let end = last.map_or(Ok(columns.len()), |last| place(last).map(|place| place + 1))?;
        if let Some((first, last)) = first.zip(last).filter(|_| start >= end) {
            fail!("the column {} comes after {}", shown(first), shown(last));
        }
        let cells = columns[start..end].iter().map(|column| cell(column.cells, row));
        out.fill(cells.collect::<Result<Vec<_>>>()?)
    }

    pub fn copy_column(&self, column: &Column, row: usize, count: Option<usize>, out: Name) -> Result<()> {
        let left = self.rows - row;
        let count = count.unwrap_or(left);
        if count > left {
            fail!("`count` is {count}, but from row {row} on the frame has only {}", counted(left, "row"));
        }
        let (mut cells, mut size) = (Vec::new(), count * size_of::<Element>());
        self.host.reserve(size)?;
        cells.reserve_exact(count);
        for row in row..row + count {
            let element = cell(column.cells, row)?;
            if element.value.footprint() > size_of::<Value>() {
                size += element.value.footprint();
                self.host.reserve(size)?;
            }
            cells.push(element);
        }
        out.fill(cells)
    }
}
