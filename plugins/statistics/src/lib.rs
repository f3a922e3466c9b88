//! The Statistics library.

mod moments;
mod order;

use moments::{Scope, mean, variance};
use order::{Ordered, Ties};
use ppl_numeric_common::{counted, numbers};
use ppl_plugin_sdk::{Argument, Array, FromArgument, Host, Name, Result, Value, fail};

ppl_plugin_sdk::library! {
    /// Statistics of an array of numbers, or of a frame's column such as `"Runs.Km"`. The array is never
    /// changed. An empty element counts as 0, and any other that is no number is an error. Too few elements
    /// give `NaN`, with a warning if there is none at all. So does a `NaN` among them, without the warning.
    library Statistics;

    /// The least element.
    #[example("array a[] = {4, 1, 7}; write(Statistics.Minimum(a));", "1")]
    fn Minimum(host: &Host, array: Array) -> Result<f64> { Ok(ordered(host, array)?.minimum()) }

    /// The greatest element.
    #[example("array a[] = {4, 1, 7}; write(Statistics.Maximum(a));", "7")]
    fn Maximum(host: &Host, array: Array) -> Result<f64> { Ok(ordered(host, array)?.maximum()) }

    /// The arithmetic mean.
    #[example("array a[] = {4, 1, 7}; write(Statistics.Mean(a));", "4")]
    fn Mean(host: &Host, array: Array) -> Result<f64> { Ok(mean(sample(host, array)?.into_iter())) }

    /// The variance of a sample: the sum of squared distances from the mean, divided by n - 1.
    #[example("array a[] = {4, 1, 7}; write(Statistics.Variance(a));", "9")]
    fn Variance(host: &Host, array: Array) -> Result<f64> {
        Ok(variance(&sample(host, array)?, Scope::Sample))
    }

    /// Like `Variance`, but divided by n.
    #[example("array a[] = {4, 1, 7}; write(Statistics.PopulationVariance(a));", "6")]
    fn PopulationVariance(host: &Host, array: Array) -> Result<f64> {
        Ok(variance(&sample(host, array)?, Scope::Population))
    }

    /// The square root of `Variance`.
    #[example("array a[] = {4, 1, 7}; write(Statistics.StandardDeviation(a));", "3")]
    fn StandardDeviation(host: &Host, array: Array) -> Result<f64> {
        Ok(variance(&sample(host, array)?, Scope::Sample).sqrt())
    }

    /// The square root of `PopulationVariance`.
    #[example("array a[] = {1, 5}; write(Statistics.PopulationStandardDeviation(a));", "2")]
    fn PopulationStandardDeviation(host: &Host, array: Array) -> Result<f64> {
        Ok(variance(&sample(host, array)?, Scope::Population).sqrt())
    }

    /// `Mean` and `StandardDeviation` as one text.
    #[example("array a[] = {4, 1, 7}; write(Statistics.MeanStandardDeviation(a));", "(4, 3)")]
    fn MeanStandardDeviation(host: &Host, array: Array) -> Result<String> {
        let numbers = sample(host, array)?;
        let deviation = Value::from(variance(&numbers, Scope::Sample).sqrt());
        Ok(format!("({}, {deviation})", Value::from(mean(numbers.into_iter()))))
    }

    /// The covariance of two samples of the same length, divided by n - 1.
    #[example("array x[] = {1, 2, 3}; array y[] = {2, 5, 8}; write#(Statistics.Covariance(x, y));", "3")]
    fn Covariance(host: &Host, a: Array, b: Array) -> Result<f64> { covariance(host, a, b, Scope::Sample) }

    /// Like `Covariance`, but divided by n.
    #[example(
        "array x[] = {1, 2, 3}; array y[] = {2, 5, 8}; write#(Statistics.PopulationCovariance(x, y));",
        "2"
    )]
    fn PopulationCovariance(host: &Host, a: Array, b: Array) -> Result<f64> {
        covariance(host, a, b, Scope::Population)
    }

    /// The square root of the mean of the squares.
    #[example("array a[] = {1, 7}; write(Statistics.RootMeanSquare(a));", "5")]
    fn RootMeanSquare(host: &Host, array: Array) -> Result<f64> {
        Ok(mean(sample(host, array)?.iter().map(|number| number * number)).sqrt())
    }

    /// The geometric mean. It is `NaN` if an element is negative.
    #[example("array a[] = {2, 8}; write#(Math.Round(Statistics.GMean(a), 9));", "4")]
    fn GMean(host: &Host, array: Array) -> Result<f64> { Ok(moments::geometric_mean(&sample(host, array)?)) }

    /// The harmonic mean.
    #[example("array a[] = {1, 4, 4}; write(Statistics.HMean(a));", "2")]
    fn HMean(host: &Host, array: Array) -> Result<f64> { Ok(moments::harmonic_mean(&sample(host, array)?)) }

    /// The middle element in order of size, or the mean of the two in the middle.
    #[example("array a[] = {4, 1, 7, 90}; write(Statistics.Median(a));", "5.5")]
    fn Median(host: &Host, array: Array) -> Result<f64> { Ok(ordered(host, array)?.median()) }

    /// The k-th smallest element, counted from 1, or `NaN` if there is none.
    #[example("array a[] = {4, 1, 7}; write#(Statistics.OrderStatistic(a, 2));", "4")]
    fn OrderStatistic(host: &Host, array: Array, k: i64) -> Result<f64> {
        Ok(ordered(host, array)?.smallest(k))
    }

    /// The value that a share `p` of the elements lies below, by the rule `R8` of `QuantileCustom`.
    #[example("array a[] = {4, 1, 7}; write#(Statistics.Quantile(a, 0.5));", "4")]
    fn Quantile(host: &Host, array: Array, p: Share) -> Result<f64> {
        Ok(ordered(host, array)?.quantile(p.0, USUAL_RULE))
    }

    /// `Quantile` at `k / 100`, for an integer `k` from 0 to 100.
    #[example("array a[] = {4, 1, 7}; write#(Statistics.Percentile(a, 100));", "7")]
    fn Percentile(host: &Host, array: Array, k: Argument) -> Result<f64> {
        let percent = k.to::<u32>().ok().filter(|&k| k <= 100);
        let percent = percent.ok_or_else(|| k.expected("an integer from 0 to 100"))?;
        Ok(ordered(host, array)?.quantile(f64::from(percent) / 100.0, USUAL_RULE))
    }

    /// A quantile by one of the rules `R1` to `R9`, which are numbered as in the language R. `R7` is that of
    /// spreadsheets and NumPy. Any other word means `R8`.
    #[example("array a[] = {4, 1, 7}; write#(Statistics.QuantileCustom(a, 0.25, R7));", "2.5")]
    fn QuantileCustom(host: &Host, array: Array, p: Share, rule: &str) -> Result<f64> {
        Ok(ordered(host, array)?.quantile(p.0, rule))
    }

    /// Fills `out` with the minimum, `Quantile` at 0.25, the median, `Quantile` at 0.75 and the maximum.
    #[example(
        r#"array a[] = {1, 1, 4, 9, 9}; Statistics.FiveNumberSummary(a, "five"); writearray five row;"#,
        "-----Array five-----\n1, 1, 4, 9, 9"
    )]
    fn FiveNumberSummary(host: &Host, array: Array, out: Name) -> Result<()> {
        let mut numbers = ordered(host, array)?;
        let [lower, upper] = [0.25, 0.75].map(|p| numbers.quantile(p, USUAL_RULE));
        out.fill([numbers.minimum(), lower, numbers.median(), upper, numbers.maximum()])
    }

    /// Fills `out` with each element's rank, from 1. `ties` says what equal elements get: their `Average`
    /// rank, the `Min`, the `Max`, or with `First` ranks in order of index. Any other word means `Average`.
    /// `out` may also come before one of those four words.
    #[example(
        r#"array a[] = {30, 10, 30}; Statistics.Ranks(a, Average, "ranks"); writearray ranks row;"#,
        "-----Array ranks-----\n2.5, 1, 2.5"
    )]
    fn Ranks(host: &Host, array: Array, ties: Name, out: Name) -> Result<()> {
        let (ties, out) = match (Ties::named(ties.as_str()), Ties::named(out.as_str())) {
            (None, Some(last)) => (last, ties),
            (first, _) => (first.unwrap_or_default(), out),
        };
        let mut numbers = numbers(host, array, "`array`", 0.0)?;
        order::rank(host, &mut numbers, ties)?;
        out.fill(numbers)
    }
}

const USUAL_RULE: &str = "R8";

/// A parameter from 0 to 1.
struct Share(f64);

impl FromArgument<'_> for Share {
    fn from_argument(argument: Argument) -> Result<Self> {
        let share = argument.to().ok().filter(|share| (0.0..=1.0).contains(share));
        share.map(Self).ok_or_else(|| argument.expected("a number from 0 to 1"))
    }
}

fn sample(host: &Host, array: Array) -> Result<Vec<f64>> {
    named_sample(host, array, "`array`")
}

fn named_sample(host: &Host, array: Array, what: &str) -> Result<Vec<f64>> {
    if array.is_empty() {
        host.warn(&format!("{what} has no elements, so the result is NaN"))?;
    }
    numbers(host, array, what, 0.0)
}

fn ordered(host: &Host, array: Array) -> Result<Ordered> {
    sample(host, array).map(Ordered::new)
}

fn covariance(host: &Host, a: Array, b: Array, scope: Scope) -> Result<f64> {
    if a.len() != b.len() {
        fail!("the arrays differ in length: `a` has {} and `b` has {}", counted(a.len(), "element"), b.len());
    }
    Ok(moments::covariance(&named_sample(host, a, "`a`")?, &numbers(host, b, "`b`", 0.0)?, scope))
}
