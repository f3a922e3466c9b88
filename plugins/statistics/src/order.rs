//! Statistics of order: the k-th smallest, quantiles and ranks.

use ppl_plugin_sdk::objects::sorted_order;
use ppl_plugin_sdk::{Host, Result};
use std::cmp::Ordering;

/// Numbers that are put in order only as far as each question needs, which takes linear time.
pub struct Ordered(Vec<f64>);

impl Ordered {
    /// A `NaN` has no place in the order, so with one among the numbers every answer is `NaN`.
    pub fn new(mut numbers: Vec<f64>) -> Self {
        if numbers.iter().any(|number| number.is_nan()) {
            numbers.clear();
        }
        Self(numbers)
    }

    pub fn minimum(&self) -> f64 {
        self.0.iter().copied().min_by(f64::total_cmp).unwrap_or(f64::NAN)
    }

    pub fn maximum(&self) -> f64 {
        self.0.iter().copied().max_by(f64::total_cmp).unwrap_or(f64::NAN)
    }

    pub fn median(&mut self) -> f64 {
        let middle = (self.0.len() / 2) as f64;
        let upper = self.nearest(middle + 1.0);
        if self.0.len() % 2 == 1 { upper } else { (self.nearest(middle) + upper) / 2.0 }
    }

    /// The k-th smallest, counted from 1.
    pub fn smallest(&mut self, k: i64) -> f64 {
        if (1..=self.0.len() as i64).contains(&k) { self.nearest(k as f64) } else { f64::NAN }
    }

    /// By one of Hyndman and Fan's nine rules. A word that names none means `R8`.
    pub fn quantile(&mut self, p: f64, rule: &str) -> f64 {
        let n = self.0.len() as f64;
        match rule {
            "R1" => self.nearest((n * p).ceil()),
            "R2" => (self.nearest((n * p).ceil()) + self.nearest((n * p + 1.0).trunc())) / 2.0,
            "R3" => self.nearest((n * p).round_ties_even()),
            "R4" => self.between(n * p),
            "R5" => self.between(n * p + 0.5),
            "R6" => self.between((n + 1.0) * p),
            "R7" => self.between((n - 1.0) * p + 1.0),
            "R9" => self.between((n + 0.25) * p + 0.375),
            _ => self.between((n + 1.0 / 3.0) * p + 1.0 / 3.0),
        }
    }

    /// The k-th smallest, or the one at the end that `k` is beyond.
    fn nearest(&mut self, k: f64) -> f64 {
        if self.0.is_empty() {
            return f64::NAN;
        }
        let index = (k as usize).clamp(1, self.0.len()) - 1;
        *self.0.select_nth_unstable_by(index, f64::total_cmp).1
    }

    fn between(&mut self, position: f64) -> f64 {
        let k = position.trunc();
        let below = self.nearest(k);
        below + (position - k) * (self.nearest(k + 1.0) - below)
    }
}

/// Which rank equal numbers get.
#[derive(Clone, Copy, Default)]
pub enum Ties {
    #[default]
    Average,
    Min,
    Max,
    First,
}

impl Ties {
    pub fn named(word: &str) -> Option<Self> {
        match word {
            "Average" => Some(Self::Average),
            "Min" => Some(Self::Min),
            "Max" => Some(Self::Max),
            "First" => Some(Self::First),
            _ => None,
        }
    }
}

/// Replaces each number by its rank.
pub fn rank(host: &Host, numbers: &mut [f64], ties: Ties) -> Result<()> {
    if numbers.iter().any(|number| number.is_nan()) {
        numbers.fill(f64::NAN);
        return Ok(());
    }
    let order = sorted_order(host, numbers, |a, b| a.partial_cmp(b).unwrap_or(Ordering::Equal))?;
    let mut below = 0;
    while let Some(&first) = order.get(below) {
        let equal = order[below..].iter().take_while(|&&index| numbers[index] == numbers[first]).count();
        for (place, &index) in order[below..below + equal].iter().enumerate() {
            numbers[index] = match ties {
                Ties::Average => below as f64 + (equal + 1) as f64 / 2.0,
                Ties::Min => (below + 1) as f64,
                Ties::Max => (below + equal) as f64,
                Ties::First => (below + place + 1) as f64,
            };
        }
        below += equal;
    }
    Ok(())
}
