//! Means and spreads. Scripts print every digit, so the order of operations is that of the original.

/// A running mean, which cannot overflow. It is `NaN` for no numbers.
pub fn mean(numbers: impl ExactSizeIterator<Item = f64>) -> f64 {
    if numbers.len() == 0 {
        return f64::NAN;
    }
    numbers.enumerate().fold(0.0, |mean, (index, number)| mean + (number - mean) / (index + 1) as f64)
}

/// Whether the numbers are all that there are, or stand for more.
#[derive(Clone, Copy)]
pub enum Scope {
    Sample,
    Population,
}

impl Scope {
    fn divided(self, sum: f64, count: usize) -> f64 {
        let freedom = count.saturating_sub(usize::from(matches!(self, Self::Sample)));
        if freedom == 0 { f64::NAN } else { sum / freedom as f64 }
    }
}

pub fn variance(numbers: &[f64], scope: Scope) -> f64 {
    let (mut total, mut squares) = (numbers.first().copied().unwrap_or_default(), 0.0);
    for (index, number) in numbers.iter().enumerate().skip(1) {
        let (before, count) = (index as f64, (index + 1) as f64);
        total += number;
        let distance = count * number - total;
        squares += distance * distance / (count * before);
    }
    scope.divided(squares, numbers.len())
}

pub fn covariance(a: &[f64], b: &[f64], scope: Scope) -> f64 {
    let (mean_a, mean_b) = (mean(a.iter().copied()), mean(b.iter().copied()));
    scope.divided(sum(a.iter().zip(b).map(|(a, b)| (a - mean_a) * (b - mean_b))), a.len())
}

pub fn geometric_mean(numbers: &[f64]) -> f64 {
    (sum(numbers.iter().map(|number| number.ln())) / numbers.len() as f64).exp()
}

pub fn harmonic_mean(numbers: &[f64]) -> f64 {
    numbers.len() as f64 / sum(numbers.iter().map(|number| 1.0 / number))
}

/// `Iterator::sum` starts from -0, which would show in a result.
fn sum(numbers: impl Iterator<Item = f64>) -> f64 {
    numbers.fold(0.0, |sum, number| sum + number)
}
