//! The MN_Numerics library.

mod constants;
mod least_squares;
mod square;
mod system;

use constants::library_with_constants;
use ppl_plugin_sdk::objects::Objects;
use ppl_plugin_sdk::{Array, Host, Name, Result, State};
use system::{Matrix, Vector};

type Matrices<'a> = State<'a, Objects<Matrix>>;
type Vectors<'a> = State<'a, Objects<Vector>>;

library_with_constants! {
    /// Linear equations, and constants of mathematics and physics. The library has named matrices and vectors
    /// of its own, which hold doubles. In an array given to it, an empty element counts as 0. The constants
    /// have the original's spellings and values; the measured ones date from about 2007.
    library MN_Numerics;

    /// Makes a matrix of zeros, in place of any of that name.
    #[example("MN_Numerics.Matrix(m, 2, 2);")]
    fn Matrix(host: &Host, all: Matrices, matrix: &str, rows: usize, columns: usize) -> Result<()> {
        all.insert(host, matrix, Matrix::new(host, rows, columns)?)
    }

    /// Makes a vector of zeros, in place of any of that name.
    #[example("MN_Numerics.Vector(v, 2);")]
    fn Vector(host: &Host, all: Vectors, vector: &str, length: usize) -> Result<()> {
        all.insert(host, vector, Vector::new(host, length)?)
    }

    /// Fills the matrix's next row, starting with row 0. One row too many is an error, and so is an array
    /// that is longer than a row.
    #[example("array a[] = {2, 1}; MN_Numerics.Matrix(m, 2, 2); MN_Numerics.AddRowToMatrix(m, a);")]
    fn AddRowToMatrix(host: &Host, all: Matrices, matrix: &str, array: Array) -> Result<()> {
        all.get(matrix)?.add_row(host, matrix, array)
    }

    /// Like `AddRowToMatrix`, for the next column.
    #[example("array a[] = {2, 1}; MN_Numerics.Matrix(m, 2, 2); MN_Numerics.AddColumnToMatrix(m, a);")]
    fn AddColumnToMatrix(host: &Host, all: Matrices, matrix: &str, array: Array) -> Result<()> {
        all.get(matrix)?.add_column(host, matrix, array)
    }

    /// Fills the vector from index 0. An array that is longer is an error.
    #[example("array a[] = {2, 1}; MN_Numerics.Vector(v, 2); MN_Numerics.AddDataToVector(v, a);")]
    fn AddDataToVector(host: &Host, all: Vectors, vector: &str, array: Array) -> Result<()> {
        all.get(vector)?.fill(host, array)
    }

    /// Fills `out` with the x for which the matrix times x is the vector. Each name is looked for in this
    /// library, and then in Matrix or Vector. A singular square matrix gives a warning, and infinities, `NaN`
    /// or numbers without meaning. With more rows than columns, x is the least-squares solution, and columns
    /// that depend on each other are an error. So are fewer rows than columns.
    #[example(
        r#"array first[] = {2, 1};
array second[] = {1, 3};
array sums[] = {5, 10};
MN_Numerics.Matrix(m, 2, 2);
MN_Numerics.AddRowToMatrix(m, first);
MN_Numerics.AddRowToMatrix(m, second);
MN_Numerics.Vector(v, 2);
MN_Numerics.AddDataToVector(v, sums);
MN_Numerics.Solve(m, v, "x");
writearray x row;"#,
        "-----Array x-----\n1, 3"
    )]
    fn Solve(host: &Host, matrix: &str, vector: &str, out: Name) -> Result<()> {
        out.fill(system::solve(host, matrix, vector)?)
    }

    /// Forgets one of this library's matrices.
    #[example("MN_Numerics.Matrix(m, 2, 2); MN_Numerics.DeleteMatrix(m);")]
    fn DeleteMatrix(host: &Host, all: Matrices, matrix: &str) -> Result<()> { all.remove(host, matrix) }

    /// Forgets one of this library's vectors.
    #[example("MN_Numerics.Vector(v, 2); MN_Numerics.DeleteVector(v);")]
    fn DeleteVector(host: &Host, all: Vectors, vector: &str) -> Result<()> { all.remove(host, vector) }

    /// Forgets all of this library's matrices and vectors.
    #[example("MN_Numerics.Vector(v, 2); MN_Numerics.DeleteAll();")]
    fn DeleteAll(host: &Host, matrices: Matrices, vectors: Vectors) {
        matrices.clear(host);
        vectors.clear(host);
    }
}
