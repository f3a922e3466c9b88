//! Square systems, by LU decomposition with partial pivoting.
//!
//! Scripts print every digit, so each element is computed as the original does it: the products
//! `a[i][k] * a[k][j]` are added up from zero in order of `k`, and only then subtracted. That rules out a
//! library's solver. The speed comes from adding up the sums of several columns side by side.

use ppl_plugin_sdk::{Host, Result};

/// The sums of this many columns fit in the vector registers of any 64-bit processor.
const WIDTH: usize = 16;

/// One row's part of the columns that are being worked on.
type Strip = [f64; WIDTH];

/// Replaces `b` by the solution, and `a`, which holds the rows, by its factors. Gives whether the matrix is
/// singular as far as doubles can tell.
pub fn solve(host: &Host, a: &mut [f64], b: &mut [f64]) -> Result<bool> {
    let n = b.len();
    host.reserve(size_of_val(a) + 2 * n * size_of::<Strip>())?;
    let mut panel = Panel { n, values: vec![[0.0; WIDTH]; n], sums: vec![[0.0; WIDTH]; n], singular: false };
    for first in (0..n).step_by(WIDTH) {
        panel.load(host, a, first)?;
        panel.factor(a, b, first);
    }
    for i in 0..n {
        b[i] = a[i * n..][..i].iter().zip(&*b).fold(b[i], |rest, (a, known)| rest - known * a);
    }
    for i in (0..n).rev() {
        let later = a[i * n..][i + 1..n].iter().zip(&b[i + 1..]).rev();
        b[i] = later.fold(b[i], |rest, (a, known)| rest - known * a) / a[i * n + i];
    }
    Ok(panel.singular)
}

/// Up to `WIDTH` neighbouring columns, from the one called `first`. Those to their left are finished.
struct Panel {
    n: usize,
    values: Vec<Strip>,
    /// What is yet to be subtracted from the rows that are not finished.
    sums: Vec<Strip>,
    singular: bool,
}

impl Panel {
    /// Finishes the rows above `first`, and starts the sums of the others.
    fn load(&mut self, host: &Host, a: &[f64], first: usize) -> Result<()> {
        for (i, row) in a.chunks_exact(self.n).enumerate() {
            host.poll(1)?;
            let (mut strip, own) = ([0.0; WIDTH], &row[first..self.n.min(first + WIDTH)]);
            strip[..own.len()].copy_from_slice(own);
            let sums = products(&row[..i.min(first)], &self.values);
            if i < first {
                strip.iter_mut().zip(sums).for_each(|(value, sum)| *value -= sum);
            }
            (self.values[i], self.sums[i]) = (strip, sums);
        }
        Ok(())
    }

    /// Finishes the columns one by one, and stores them in `a`.
    fn factor(&mut self, a: &mut [f64], b: &mut [f64], first: usize) {
        let (n, values, sums) = (self.n, &mut self.values, &mut self.sums);
        let width = WIDTH.min(n - first);
        for (c, j) in (first..first + width).enumerate() {
            let (mut best, mut greatest) = (j, 0.0);
            for i in j..n {
                values[i][c] -= sums[i][c];
                if i == j || values[i][c].abs() > greatest {
                    (best, greatest) = (i, values[i][c].abs());
                }
            }
            if best != j {
                let (upper, lower) = a.split_at_mut(best * n);
                upper[j * n..][..n].swap_with_slice(&mut lower[..n]);
                values.swap(j, best);
                sums.swap(j, best);
                b.swap(j, best);
            }
            let pivot = values[j][c];
            // A pivot this small is what rounding left of a subtraction that cancels.
            self.singular |= pivot.abs() <= sums[j][c].abs() * f64::EPSILON * n as f64;
            (c + 1..WIDTH).for_each(|later| values[j][later] -= sums[j][later]);
            let finished = values[j];
            for (row, sums) in values[j + 1..].iter_mut().zip(&mut sums[j + 1..]) {
                if pivot != 0.0 {
                    row[c] /= pivot;
                }
                // The sums of the finished columns are not read again, and all at once is faster than some.
                sums.iter_mut().zip(finished).for_each(|(sum, above)| *sum += row[c] * above);
            }
        }
        for (row, strip) in a.chunks_exact_mut(n).zip(values) {
            row[first..first + width].copy_from_slice(&strip[..width]);
        }
    }
}

/// Nearly all the time is spent here.
#[inline(never)]
fn products(factors: &[f64], strips: &[Strip]) -> Strip {
    let mut sums = [0.0; WIDTH];
    for (factor, strip) in factors.iter().zip(strips) {
        for c in 0..WIDTH {
            sums[c] += factor * strip[c];
        }
    }
    sums
}
