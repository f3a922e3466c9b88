//! The library's matrices and vectors, and solving with them or with those of the other libraries.

use crate::{least_squares, square};
use ppl_numeric_common::{counted, numbers};
use ppl_plugin_sdk::memory::OutOfMemory;
use ppl_plugin_sdk::objects::Object;
use ppl_plugin_sdk::objects::Objects;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Array, Host, Result, fail};

pub struct Matrix {
    /// Row after row.
    cells: Vec<f64>,
    rows: usize,
    columns: usize,
    filled_rows: usize,
    filled_columns: usize,
}

pub struct Vector(Vec<f64>);

impl Object for Matrix {
    const KIND: &str = "matrix";

    fn footprint(&self) -> usize {
        size_of_val(&*self.cells)
    }
}

impl Object for Vector {
    const KIND: &str = "vector";

    fn footprint(&self) -> usize {
        size_of_val(&*self.0)
    }
}

fn zeros(host: &Host, length: usize) -> Result<Vec<f64>> {
    host.reserve(length.saturating_mul(size_of::<f64>()))?;
    let mut cells = Vec::new();
    cells.try_reserve_exact(length).map_err(|_| OutOfMemory)?;
    cells.resize(length, 0.0);
    Ok(cells)
}

/// The numbers of an array that must fit in a `target` of this length.
fn fitting(host: &Host, array: Array, target: &str, length: usize) -> Result<Vec<f64>> {
    if array.len() > length {
        fail!("the array has {}, and the {target} only {length}", counted(array.len(), "element"));
    }
    numbers(host, array, "`array`", 0.0)
}

impl Matrix {
    pub fn new(host: &Host, rows: usize, columns: usize) -> Result<Self> {
        let cells = zeros(host, rows.saturating_mul(columns))?;
        Ok(Self { cells, rows, columns, filled_rows: 0, filled_columns: 0 })
    }

    pub fn add_row(&mut self, host: &Host, name: &str, array: Array) -> Result<()> {
        if self.filled_rows == self.rows {
            fail!("the matrix {} has no row left to fill: it has {}", shown(name), self.rows);
        }
        let row = fitting(host, array, "row", self.columns)?;
        self.cells[self.filled_rows * self.columns..][..row.len()].copy_from_slice(&row);
        self.filled_rows += 1;
        Ok(())
    }

    pub fn add_column(&mut self, host: &Host, name: &str, array: Array) -> Result<()> {
        if self.filled_columns == self.columns {
            fail!("the matrix {} has no column left to fill: it has {}", shown(name), self.columns);
        }
        for (row, number) in fitting(host, array, "column", self.rows)?.into_iter().enumerate() {
            self.cells[row * self.columns + self.filled_columns] = number;
        }
        self.filled_columns += 1;
        Ok(())
    }

    /// A copy of this library's matrix of that name, or else of the Matrix library's.
    fn copy_of(host: &Host, name: &str) -> Result<Self> {
        let mut own = host.state::<Objects<Self>>()?;
        if own.contains(name) || !exists(host, "Matrix.Exists", name)? {
            let found = own.get(name)?;
            host.reserve(found.footprint())?;
            return Ok(Self { cells: found.cells.clone(), ..*found });
        }
        let mut copy =
            Self::new(host, count(host, "Matrix.Rows", name)?, count(host, "Matrix.Columns", name)?)?;
        let draft = host.draft_array(0)?;
        for (row, cells) in copy.cells.chunks_mut(copy.columns.max(1)).enumerate() {
            host.call("Matrix.RowToArray", &[name.into(), row.into(), draft.into()])?;
            let numbers = numbers(host, draft, &format!("row {row} of the matrix {}", shown(name)), 0.0)?;
            cells.iter_mut().zip(numbers).for_each(|(cell, number)| *cell = number);
        }
        Ok(copy)
    }
}

impl Vector {
    pub fn new(host: &Host, length: usize) -> Result<Self> {
        zeros(host, length).map(Self)
    }

    pub fn fill(&mut self, host: &Host, array: Array) -> Result<()> {
        let numbers = fitting(host, array, "vector", self.0.len())?;
        self.0[..numbers.len()].copy_from_slice(&numbers);
        Ok(())
    }

    fn copy_of(host: &Host, name: &str) -> Result<Self> {
        let mut own = host.state::<Objects<Self>>()?;
        if own.contains(name) || !exists(host, "Vector.Exists", name)? {
            let found = own.get(name)?;
            host.reserve(found.footprint())?;
            return Ok(Self(found.0.clone()));
        }
        let draft = host.draft_array(0)?;
        host.call("Vector.ToArray", &[name.into(), draft.into()])?;
        numbers(host, draft, &format!("the vector {}", shown(name)), 0.0).map(Self)
    }
}

fn exists(host: &Host, function: &str, name: &str) -> Result<bool> {
    Ok(host.has_function(function) && host.call(function, &[name.into()])? == Some(true.into()))
}

fn count(host: &Host, function: &str, name: &str) -> Result<usize> {
    Ok(host.call(function, &[name.into()])?.and_then(|count| count.number()).unwrap_or_default() as usize)
}

pub fn solve(host: &Host, matrix: &str, vector: &str) -> Result<Vec<f64>> {
    let Matrix { cells: mut a, rows, columns, .. } = Matrix::copy_of(host, matrix)?;
    let Vector(mut b) = Vector::copy_of(host, vector)?;
    let (matrix, height) = (shown(matrix), counted(rows, "row"));
    if b.len() != rows {
        let length = counted(b.len(), "element");
        fail!("the matrix {matrix} has {height}, but the vector {} has {length}", shown(vector));
    } else if rows < columns {
        fail!(
            "the matrix {matrix} has {height} and {columns} columns: there are fewer equations than unknowns"
        );
    } else if rows > columns {
        return least_squares::solve(host, &a, columns, &b);
    }
    if square::solve(host, &mut a, &mut b)? {
        host.warn(&format!("the matrix {matrix} is singular, so the equations have no single solution"))?;
    }
    Ok(b)
}
