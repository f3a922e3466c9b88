//! An axis's range, ticks and their labels.
//!
//! The ticks of plotters' own axes never end for some ranges, and are printed in another way than PPL's
//! numbers.

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use ppl_plugin_sdk::Value;
use std::ops::Range;

/// Up to here, a range can be widened and divided without overflow.
pub const LARGEST: f64 = 1e300;

/// The least and greatest of some numbers, moved apart if no ticks would fit between them.
pub fn extent(numbers: impl Iterator<Item = f64>) -> (f64, f64) {
    let (low, high) = numbers.fold((f64::NAN, f64::NAN), |(low, high), it| (low.min(it), high.max(it)));
    let size = low.abs().max(high.abs());
    if size < LARGEST.recip() {
        (0.0, 1.0)
    } else if high - low < size * 1e-13 {
        (low - size / 10.0, high + size / 10.0)
    } else {
        (low, high)
    }
}

/// The distance `digit * 10^power`.
pub struct Step {
    digit: i64,
    power: i32,
}

/// The least step of 1, 2 or 5 times a power of ten that is at least this long.
pub fn round_step(length: f64) -> Step {
    let power = length.log10().floor() as i32;
    let mut steps = [1, 2, 5].into_iter().map(|digit| Step { digit, power });
    steps.find(|step| step.times(1) >= length).unwrap_or(Step { digit: 10, power })
}

impl Step {
    /// Read from decimal digits, so that three steps of 0.1 are 0.3.
    fn times(&self, count: i64) -> f64 {
        format!("{}e{}", count * self.digit, self.power).parse().unwrap_or_default()
    }

    /// Its multiples, from the last that is not above `low` to the first that is not below `high`.
    pub fn covering(&self, low: f64, high: f64) -> Vec<f64> {
        let [first, last] = [low, high].map(|end| (end / self.times(1)).round() as i64);
        let (first, last) =
            (first - i64::from(self.times(first) > low), last + i64::from(self.times(last) < high));
        (first..=last).map(|count| self.times(count)).collect()
    }
}

#[derive(Clone)]
pub struct Axis {
    range: Range<f64>,
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// An axis from tick to tick, with at most about `parts` parts, none shorter than `finest`.
    pub fn of_numbers((low, high): (f64, f64), parts: u32, finest: f64) -> Self {
        let ticks = round_step(((high - low) / f64::from(parts.max(2))).max(finest)).covering(low, high);
        let range = ticks[0]..ticks[ticks.len() - 1];
        Self { range, ticks: ticks.into_iter().map(|tick| (tick, Value::from(tick).to_string())).collect() }
    }

    /// An axis with a place for each of `count` categories, and these labels.
    pub fn of_categories(count: usize, ticks: Vec<(f64, String)>) -> Self {
        Self { range: -0.5..count as f64 - 0.5, ticks }
    }

    /// In characters.
    pub fn longest_label(&self) -> u32 {
        self.ticks.iter().map(|(_, label)| crate::text::length(label)).max().unwrap_or(0)
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        let share = (value - self.range.start) / (self.range.end - self.range.start);
        start + (share * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let is_for_fine_grid = hint.weight().allow_light_points();
        self.ticks.iter().filter(|_| !is_for_fine_grid).map(|(tick, _)| *tick).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        self.ticks.iter().find(|(tick, _)| tick == value).map(|(_, label)| label.clone()).unwrap_or_default()
    }
}
