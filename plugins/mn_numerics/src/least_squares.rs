//! Systems with more equations than unknowns, by Householder's QR decomposition.

use nalgebra::{DMatrix, Reflection, Unit};
use ppl_plugin_sdk::{Host, Result, fail};

/// The x that brings `a` times x nearest to `b`. `a` holds the rows, each of `columns` numbers.
///
/// The reflections are applied one at a time, because nalgebra's own `qr` cannot be interrupted.
pub fn solve(host: &Host, a: &[f64], columns: usize, b: &[f64]) -> Result<Vec<f64>> {
    let rows = b.len();
    host.reserve(2 * (size_of_val(a) + size_of_val(b)))?;
    let mut system =
        DMatrix::from_fn(rows, columns + 1, |i, j| if j < columns { a[i * columns + j] } else { b[i] });
    // With each column's greatest element near 1, no square overflows and one tolerance fits all.
    let mut scales = Vec::with_capacity(columns + 1);
    for mut column in system.column_iter_mut() {
        let greatest = column.amax();
        let scale = if greatest.is_normal() { greatest.log2().floor().min(1023.0).exp2() } else { 1.0 };
        column.unscale_mut(scale);
        scales.push(scale);
    }
    for j in 0..columns {
        let (mut column, mut later) = system.columns_range_pair_mut(j, j + 1..);
        let mut axis = column.rows_range(j..).into_owned();
        let diagonal = -axis.norm().copysign(axis[0]);
        if diagonal.abs() <= column.norm() * f64::EPSILON * rows as f64 {
            fail!(
                "there is no single best solution: column {j} of the matrix is zero or follows from those before it"
            );
        }
        axis[0] -= diagonal;
        column[j] = diagonal;
        let reflection = Reflection::new(Unit::new_normalize(axis), 0.0);
        for mut other in later.column_iter_mut() {
            host.poll(1)?;
            reflection.reflect(&mut other.rows_range_mut(j..));
        }
    }
    let mut x = system.column(columns).rows_range(..columns).into_owned();
    system.view((0, 0), (columns, columns)).solve_upper_triangular_mut(&mut x);
    Ok(x.iter().zip(&scales).map(|(x, scale)| x * (scales[columns] / scale)).collect())
}
