//! A matrix's shape, and where its rows and columns lie among the cells.

use ppl_numeric_common::{Cells, Kind, Layout, Run, counted};
use ppl_plugin_sdk::objects::Object;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Argument, Error, FromArgument, Host, Result, fail};

pub struct Matrix {
    pub cells: Cells,
    pub rows: usize,
    pub columns: usize,
}

impl Object for Matrix {
    const KIND: &str = "matrix";

    fn footprint(&self) -> usize {
        self.cells.footprint()
    }
}

/// A parameter that gives the way of a quarter turn.
pub enum Turn {
    Clockwise,
    Anticlockwise,
}

impl FromArgument<'_> for Turn {
    fn from_argument(argument: Argument) -> Result<Self> {
        match argument.text() {
            "cw" => Ok(Self::Clockwise),
            "ccw" => Ok(Self::Anticlockwise),
            _ => Err(argument.expected("cw or ccw")),
        }
    }
}

/// `name` is the matrix's own, for messages.
impl Matrix {
    pub fn new(host: &Host, rows: usize, columns: usize, kind: Kind) -> Result<Self> {
        Ok(Self { cells: Cells::new(host, kind, rows.saturating_mul(columns))?, rows, columns })
    }

    #[inline]
    pub fn row(&self, name: &str, row: usize) -> Result<Run> {
        if row >= self.rows {
            return Err(outside(name, "row", row, self.rows));
        }
        Ok(Run { first: row * self.columns, stride: 1, length: self.columns })
    }

    #[inline]
    pub fn column(&self, name: &str, column: usize) -> Result<Run> {
        if column >= self.columns {
            return Err(outside(name, "column", column, self.columns));
        }
        Ok(Run { first: column, stride: self.columns, length: self.rows })
    }

    #[inline]
    pub fn place(&self, name: &str, row: usize, column: usize) -> Result<usize> {
        Ok(self.row(name, row)?.first + self.column(name, column)?.first)
    }

    pub fn rotate(&mut self, host: &Host, name: &str, turn: Turn) -> Result<()> {
        let size = self.rows;
        if size != self.columns {
            let (rows, columns) = (counted(size, "row"), counted(self.columns, "column"));
            fail!("the matrix {} is not square: it has {rows} and {columns}", shown(name));
        }
        // The steps are counted beforehand, so that a limit cannot leave the matrix half turned.
        host.poll((size * size) as u64)?;
        for row in 0..size / 2 {
            for column in 0..size.div_ceil(2) {
                let (far_row, far_column) = (size - 1 - row, size - 1 - column);
                let mut others = [(column, far_row), (far_row, far_column), (far_column, row)];
                if matches!(turn, Turn::Anticlockwise) {
                    others.reverse();
                }
                for other in others {
                    self.cells.exchange(row * size + column, other.0 * size + other.1);
                }
            }
        }
        Ok(())
    }

    pub fn print(&self, host: &Host, name: &str, layout: Layout) -> Result<()> {
        host.print_line(&format!("=====matrix {name}====="))?;
        (0..self.rows).try_for_each(|row| {
            host.poll(1)?;
            host.print(&match layout {
                Layout::Row => format!("[{row}]\t"),
                _ => format!("-----row [{row}]-----\n"),
            })?;
            self.cells.print(host, self.row(name, row)?, layout)
        })
    }
}

#[cold]
fn outside(name: &str, what: &str, index: usize, count: usize) -> Error {
    Error::new(format!("the matrix {} has no {what} {index}: it has {}", shown(name), counted(count, what)))
}
