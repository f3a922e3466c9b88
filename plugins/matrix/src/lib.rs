//! The Matrix library.

mod matrix;

use matrix::{Matrix, Turn};
use ppl_numeric_common::{Kind, Layout, Table};
use ppl_plugin_sdk::objects::Objects;
use ppl_plugin_sdk::{Array, Host, Name, Result, State, Value};

type Matrices<'a> = State<'a, Objects<Matrix>>;

ppl_plugin_sdk::library! {
    /// Named matrices of a fixed size and type, indexed from 0 and kept outside the data tree. The types are
    /// those of the Vector library. `MN_Numerics.Solve` solves equations with them.
    library Matrix;

    /// Makes a matrix that holds 0, `false` or the empty text throughout. A name that is taken is an error.
    #[example(
        "Matrix.Create(m, 2, 3, int); Matrix.Write(m);",
        "=====matrix m=====\n[0]\t0\t0\t0\n[1]\t0\t0\t0"
    )]
    fn Create(
        host: &Host, all: Matrices, matrix: &str, rows: usize, columns: usize, kind: Kind,
    ) -> Result<()> {
        all.create_new(host, matrix, || Matrix::new(host, rows, columns, kind))
    }

    /// The value of a cell.
    #[example("Matrix.Create(m, 2, 3, bool); write#(Matrix.Get(m, 1, 2));", "false")]
    fn Get(all: Matrices, matrix: &str, row: usize, column: usize) -> Result<Value> {
        let found = all.get(matrix)?;
        Ok(found.cells.get(found.place(matrix, row, column)?))
    }

    /// Stores a value in a cell.
    #[example(
        "Matrix.Create(m, 2, 3, double); Matrix.Set(m, 1, 2, 0.50); write#(Matrix.Get(m, 1, 2));",
        "0.5"
    )]
    fn Set(host: &Host, all: Matrices, matrix: &str, row: usize, column: usize, value: Value) -> Result<()> {
        let found = all.get(matrix)?;
        found.cells.set(host, found.place(matrix, row, column)?, value)
    }

    /// Overwrites a row from its start with an array's elements. Cells beyond a short array stay, and the
    /// rest of a long one is dropped with a warning.
    #[example(
        "array a[] = {7, 8}; Matrix.Create(m, 2, 2, int); Matrix.AddArrayToRow(m, 1, a); Matrix.Write(m);",
        "=====matrix m=====\n[0]\t0\t0\n[1]\t7\t8"
    )]
    fn AddArrayToRow(host: &Host, all: Matrices, matrix: &str, row: usize, array: Array) -> Result<()> {
        let found = all.get(matrix)?;
        found.cells.copy_from(host, found.row(matrix, row)?, array, "row")
    }

    /// Like `AddArrayToRow`, for a column.
    #[example(
        "array a[] = {7, 8}; Matrix.Create(m, 2, 2, int); Matrix.AddArrayToColumn(m, 1, a); Matrix.Write(m);",
        "=====matrix m=====\n[0]\t0\t7\n[1]\t0\t8"
    )]
    fn AddArrayToColumn(host: &Host, all: Matrices, matrix: &str, column: usize, array: Array) -> Result<()> {
        let found = all.get(matrix)?;
        found.cells.copy_from(host, found.column(matrix, column)?, array, "column")
    }

    /// Fills the array `out` with a row's values.
    #[example(r#"Matrix.Create(m, 2, 3, int); Matrix.RowToArray(m, 0, "a"); write#(length(a));"#, "3")]
    fn RowToArray(host: &Host, all: Matrices, matrix: &str, row: usize, out: Name) -> Result<()> {
        let found = all.get(matrix)?;
        found.cells.copy_to(host, found.row(matrix, row)?, out)
    }

    /// Fills the array `out` with a column's values.
    #[example(r#"Matrix.Create(m, 2, 3, int); Matrix.ColumnToArray(m, 0, "a"); write#(length(a));"#, "2")]
    fn ColumnToArray(host: &Host, all: Matrices, matrix: &str, column: usize, out: Name) -> Result<()> {
        let found = all.get(matrix)?;
        found.cells.copy_to(host, found.column(matrix, column)?, out)
    }

    /// The number of rows.
    #[example("Matrix.Create(m, 2, 3, int); write#(Matrix.Rows(m));", "2")]
    fn Rows(all: Matrices, matrix: &str) -> Result<usize> { Ok(all.get(matrix)?.rows) }

    /// The number of columns.
    #[example("Matrix.Create(m, 2, 3, int); write#(Matrix.Columns(m));", "3")]
    fn Columns(all: Matrices, matrix: &str) -> Result<usize> { Ok(all.get(matrix)?.columns) }

    /// Whether there is a matrix of this name.
    #[example("write(Matrix.Exists(m));", "false")]
    fn Exists(all: Matrices, matrix: &str) -> bool { all.contains(matrix) }

    /// Turns a square matrix by a quarter: `cw` is clockwise, and `ccw` the other way.
    #[example(
        "Matrix.Create(m, 2, 2, int); Matrix.Set(m, 0, 0, 5); Matrix.Rotate(m, cw); Matrix.Write(m);",
        "=====matrix m=====\n[0]\t0\t5\n[1]\t0\t0"
    )]
    fn Rotate(host: &Host, all: Matrices, matrix: &str, way: Turn) -> Result<()> {
        all.get(matrix)?.rotate(host, matrix, way)
    }

    /// Prints a heading and the rows. The layout `row`, the default, puts each row on one line. `col0` gives
    /// each value a line with its index, and `col` does so for all but the numbers that are zero.
    #[example(
        "Matrix.Create(m, 2, 9, int); Matrix.Set(m, 1, 4, 6); Matrix.Write(m, col);",
        "=====matrix m=====\n-----row [0]-----\n-----row [1]-----\n\t[4]\t6"
    )]
    fn Write(host: &Host, all: Matrices, matrix: &str, layout: Option<Layout>) -> Result<()> {
        all.get(matrix)?.print(host, matrix, layout.unwrap_or_default())
    }

    /// Prints the name, type and size of each matrix, in order of creation.
    #[example(
        "Matrix.Create(m, 2, 3, long); Matrix.WriteNames();",
        "=====Matrix.WriteNames=====\nm\tlong        [2]\t[3]\t[0]"
    )]
    fn WriteNames(host: &Host, all: Matrices) -> Result<()> {
        let describe = |it: &Matrix| format!("{:<12}[{}]\t[{}]\t[0]", it.cells.kind(), it.rows, it.columns);
        all.print(host, "=====Matrix.WriteNames=====", describe)
    }

    /// Forgets a matrix.
    #[example("Matrix.Create(m, 2, 3, int); Matrix.Delete(m); write#(Matrix.Exists(m));", "false")]
    fn Delete(host: &Host, all: Matrices, matrix: &str) -> Result<()> { all.remove(host, matrix) }

    /// Forgets all matrices.
    #[example("Matrix.Create(m, 2, 3, int); Matrix.DeleteAll(); write#(Matrix.Exists(m));", "false")]
    fn DeleteAll(host: &Host, all: Matrices) { all.clear(host) }
}
