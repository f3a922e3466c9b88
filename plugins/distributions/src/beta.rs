//! The regularized incomplete beta function, which the t and F distributions are made of.
//!
//! That of statrs takes x without 1 - x and stops after 140 terms, so it loses the far tails and large
//! degrees of freedom.

use ppl_plugin_sdk::{Result, fail};
use statrs::function::gamma::ln_gamma;
use std::f64::consts::TAU;

/// The probabilities on either side of a point. The smaller one is not computed from the greater.
#[derive(Clone, Copy)]
pub struct Tails {
    pub below: f64,
    pub above: f64,
}

impl Tails {
    pub fn from_below(below: f64) -> Self {
        Self { below, above: 1.0 - below }
    }

    pub fn swapped(self) -> Self {
        Self { below: self.above, above: self.below }
    }
}

/// A part of 1, with a logarithm that stays exact when the part itself is too small for a double.
#[derive(Clone, Copy)]
struct Part {
    size: f64,
    ln: f64,
}

/// The tails of the beta distribution at the x whose odds, x / (1 - x), are the product of `factors`
/// divided by `divisor`. All are positive and finite.
pub fn tails(a: f64, b: f64, factors: [f64; 2], divisor: f64) -> Result<Tails> {
    let (product, rough) = (factors[0] * factors[1], factors[0].ln() + factors[1].ln() - divisor.ln());
    let odds = if product.is_normal() { product / divisor } else { rough.exp() };
    let ln_odds = if odds.is_normal() { odds.ln() } else { rough };
    let ratio = odds.min(odds.recip());
    let greater = Part { size: 1.0 / (1.0 + ratio), ln: -ratio.ln_1p() };
    let lesser = Part { size: ratio * greater.size, ln: greater.ln - ln_odds.abs() };
    let (x, y) = if odds < 1.0 { (lesser, greater) } else { (greater, lesser) };
    // The continued fraction converges quickly on this side of the peak.
    if x.size * (b + 1.0) < y.size * (a + 1.0) {
        lower_tail(a, b, x, y).map(Tails::from_below)
    } else {
        Ok(Tails::from_below(lower_tail(b, a, y, x)?).swapped())
    }
}

/// DiDonato and Morris's continued fraction, evaluated by Lentz's method.
fn lower_tail(a: f64, b: f64, x: Part, y: Part) -> Result<f64> {
    const MOST_TERMS: u32 = 1_000_000;
    let distance = a * y.size - b * x.size;
    let ln_front = ln_power(a, b, x, -distance) + ln_power(b, a, y, distance) - ln_peak_width(a, b);
    let x = x.size;
    let mut fraction = a * (distance + 1.0) / (a + 1.0);
    let (mut numerators, mut denominators) = (fraction, 0.0);
    for m in (1..MOST_TERMS).map(f64::from) {
        let (before, after) = (a + (2.0 * m - 1.0), a + (2.0 * m + 1.0));
        let shared = m * (b - m) * x / before;
        let above = shared * (a + (m - 1.0)) * (a + b + (m - 1.0)) * x / before;
        let beside = m + shared + (a + m) * (distance + 1.0 + m * (1.0 + y.size)) / after;
        denominators = (beside + above * denominators).recip();
        numerators = beside + above / numerators;
        let change = numerators * denominators;
        fraction *= change;
        if (change - 1.0).abs() <= 2.0 * f64::EPSILON {
            return Ok((ln_front - fraction.ln()).exp().min(1.0));
        } else if change.is_nan() {
            break;
        }
    }
    fail!("the distribution cannot be computed with these degrees of freedom")
}

/// `a * ln(x / peak) - excess`, where the peak is at `a / (a + b)` and `x / peak` is `1 + excess / a`. The
/// two excesses cancel, and leaving them out keeps the digits that large shapes would lose.
fn ln_power(a: f64, b: f64, x: Part, excess: f64) -> f64 {
    let u = excess / a;
    if u.abs() < 0.1 {
        let series = (2..20).rev().fold(0.0, |sum, k| 1.0 / f64::from(k) - u * sum);
        -excess * u * series
    } else if u > -0.5 && u.is_finite() {
        a * u.ln_1p() - excess
    } else {
        a * (x.ln + (a + b).ln() - a.ln()) - excess
    }
}

/// The logarithm of the beta function over the value that `x^a * y^b` has at its peak.
fn ln_peak_width(a: f64, b: f64) -> f64 {
    let stirling = (TAU.ln() + (a + b).ln() - a.ln() - b.ln()) / 2.0;
    stirling + stirling_error(a) + stirling_error(b) - stirling_error(a + b)
}

/// What Stirling's formula lacks of `ln_gamma(z)`.
fn stirling_error(z: f64) -> f64 {
    if z < 20.0 {
        return ln_gamma(z) - ((z - 0.5) * z.ln() - z + TAU.ln() / 2.0);
    }
    let square = z * z;
    (1.0 / 12.0 - (1.0 / 360.0 - (1.0 / 1260.0 - 1.0 / (1680.0 * square)) / square) / square) / z
}
