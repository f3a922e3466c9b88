//! The four distributions and their inverses.

use crate::beta::{self, Tails};
use libm::{erf, erfc};
use ppl_plugin_sdk::{Host, Result, fail};
use statrs::function::gamma::{checked_gamma_lr, checked_gamma_ur};
use std::f64::consts::FRAC_1_SQRT_2;

/// As a divisor's degrees of freedom, more than this changes no digit of a result.
const ENDLESS: f64 = 1e50;

/// Beyond this, the peak of chi-squared or F is so narrow that few doubles lie in it.
const MOST_FREEDOM: f64 = 1e15;

/// A distribution of positive numbers. For the two symmetric ones, it is that of the distance from 0.
#[derive(Clone, Copy)]
pub enum Shape {
    Normal,
    Student(f64),
    ChiSquared(f64),
    Fisher(f64, f64),
}

impl Shape {
    pub fn cdf(self, x: f64) -> Result<f64> {
        if x.is_nan() {
            Ok(x)
        } else if self.is_symmetric() {
            let beyond = self.tails(x.abs())?.above / 2.0;
            Ok(if x < 0.0 { beyond } else { 1.0 - beyond })
        } else {
            Ok(self.tails(x)?.below)
        }
    }

    /// `p` is from 0 to 1.
    pub fn quantile(self, host: &Host, p: f64) -> Result<f64> {
        if self.is_symmetric() {
            let beyond = Tails::from_below(2.0 * p.min(1.0 - p)).swapped();
            Ok(self.search(host, beyond)?.copysign(p - 0.5))
        } else {
            self.search(host, Tails::from_below(p))
        }
    }

    fn is_symmetric(self) -> bool {
        matches!(self, Self::Normal | Self::Student(_))
    }

    /// Positive doubles are in the order of their bits, so halving those ends after 63 rounds at most.
    fn search(self, host: &Host, wanted: Tails) -> Result<f64> {
        if wanted.below == 0.0 || wanted.above == 0.0 {
            return Ok(if wanted.below == 0.0 { 0.0 } else { f64::INFINITY });
        }
        let (mut low, mut high) = (0, f64::INFINITY.to_bits());
        while high - low > 1 {
            host.poll(1)?;
            let middle = low.midpoint(high);
            let found = self.tails(f64::from_bits(middle))?;
            let is_short =
                if wanted.below < 0.5 { found.below < wanted.below } else { found.above > wanted.above };
            *(if is_short { &mut low } else { &mut high }) = middle;
        }
        Ok(if low == 0 { 0.0 } else { f64::from_bits(high) })
    }

    fn tails(self, x: f64) -> Result<Tails> {
        if x <= 0.0 || x == f64::INFINITY {
            return Ok(Tails::from_below(f64::from(x > 0.0)));
        }
        match self {
            // The error function of statrs has only ten digits.
            Self::Normal => Ok(Tails { below: erf(x * FRAC_1_SQRT_2), above: erfc(x * FRAC_1_SQRT_2) }),
            Self::Student(freedom) => {
                let freedom = freedom.min(ENDLESS);
                beta::tails(0.5, freedom / 2.0, [x, x], freedom)
            }
            // statrs's series has no bound on its length, and loses digits as the freedom grows.
            Self::ChiSquared(freedom)
                if (1e-100..=1000.0).contains(&freedom) && (1e-100..1e4).contains(&x) =>
            {
                let (shape, x) = (freedom / 2.0, x / 2.0);
                Ok(Tails { below: checked_gamma_lr(shape, x)?.min(1.0), above: checked_gamma_ur(shape, x)? })
            }
            Self::ChiSquared(freedom) if freedom <= MOST_FREEDOM => {
                beta::tails(freedom / 2.0, ENDLESS / 2.0, [x, 1.0], ENDLESS)
            }
            Self::Fisher(first, second) if first.min(second) <= MOST_FREEDOM => {
                let (first, second) = (first.min(ENDLESS), second.min(ENDLESS));
                beta::tails(first / 2.0, second / 2.0, [x, first], second)
            }
            Self::ChiSquared(_) => fail!("`freedom` must be at most 1E+15"),
            Self::Fisher(..) => fail!("`freedom1` or `freedom2` must be at most 1E+15"),
        }
    }
}
