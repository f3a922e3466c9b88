//! The Distributions library.

mod beta;
mod parameters;
mod shapes;

use parameters::{Freedom, Location, Probability, Scale};
use ppl_plugin_sdk::{Argument, Host, Rest, Result, fail};
use shapes::Shape;

/// Declares the library with these functions, followed by the members of `Normal` that the original lists
/// and never got round to. Scripts that call them run on, as they do there.
macro_rules! library_with_placeholders {
    ([$($name:ident $full:literal)*] $($functions:tt)*) => {
        ppl_plugin_sdk::library! {
            $($functions)*
            $(
                /// Only gives a warning, as in the original.
                #[named($full)]
                fn $name(host: &Host, arguments: Rest<Argument>) -> Result<()> {
                    drop(arguments);
                    host.warn("this function does nothing, here as in PPL 2.x")
                }
            )*
        }
    };
}

library_with_placeholders! {
    [
        Estimate "Normal.Estimate" IsValidParameterSet "Normal.IsValidParameterSet" Pdf "Normal.PDF"
        PdfLn "Normal.PDFLn" Sample "Normal.Sample" Samples "Normal.Samples"
        WithMeanPrecision "Normal.WithMeanPrecision" WithMeanStdDev "Normal.WithMeanStdDev"
        WithMeanVariance "Normal.WithMeanVariance" CumulativeDistribution "Normal.CumulativeDistribution"
        Density "Normal.Density" DensityLn "Normal.DensityLn" Equals "Normal.Equals"
        GetHashcode "Normal.GetHashcode" GetType "Normal.GetType" Inverse "Normal.InverseCumulaiveDistribution"
        ToString "Normal.ToString" Entropy "Normal.Entropy" Maximum "Normal.Maximum" Mean "Normal.Mean"
        Median "Normal.Median" Minimum "Normal.Minimum" Mode "Normal.Mode" Precision "Normal.Precision"
        RandomSource "Normal.RandomSource" Skeness "Normal.Skeness" StdDev "Normal.StdDev"
        Variance "Normal.Variance"
    ]

    /// The normal, Student's t, chi-squared and F distributions. `CDF` gives the probability of a value up to
    /// `x`, and `InvCDF` the `x` that has the probability `p`. Both are good to nine digits, also far out in
    /// the tails. A scale or degree of freedom must be above 0, and need not be an integer.
    library Distributions;

    /// The normal distribution's probability of a value up to `x`.
    #[example("write#(Math.Round(Distributions.Normal.CDF(170, 10, 180), 4));", "0.8413")]
    #[named("Normal.CDF")]
    fn NormalCdf(mean: Location, deviation: Scale, x: f64) -> Result<f64> {
        Shape::Normal.cdf((x - mean.0) / deviation.0)
    }

    /// The normal distribution's quantile.
    #[example("write#(Math.Round(Distributions.Normal.InvCDF(0, 1, 0.995), 4));", "2.5758")]
    #[named("Normal.InvCDF")]
    fn NormalInverse(host: &Host, mean: Location, deviation: Scale, p: Probability) -> Result<f64> {
        Ok(mean.0 + deviation.0 * Shape::Normal.quantile(host, p.0)?)
    }

    /// The t distribution's probability of a value up to `x`.
    #[example("write#(Math.Round(Distributions.StudentT.CDF(0, 1, 1, 1), 4));", "0.75")]
    #[named("StudentT.CDF")]
    fn StudentCdf(location: Location, scale: Scale, freedom: Freedom, x: f64) -> Result<f64> {
        Shape::Student(freedom.0).cdf((x - location.0) / scale.0)
    }

    /// The t distribution's quantile.
    #[example("write#(Math.Round(Distributions.StudentT.InvCDF(0, 1, 10, 0.975), 4));", "2.2281")]
    #[named("StudentT.InvCDF")]
    fn StudentInverse(
        host: &Host, location: Location, scale: Scale, freedom: Freedom, p: Probability,
    ) -> Result<f64> {
        Ok(location.0 + scale.0 * Shape::Student(freedom.0).quantile(host, p.0)?)
    }

    /// The chi-squared distribution's probability of a value up to `x`. `freedom` is at most 1E+15.
    #[example("write#(Math.Round(Distributions.ChiSquared.CDF(2, 2), 4));", "0.6321")]
    #[named("ChiSquared.CDF")]
    fn ChiSquaredCdf(freedom: Freedom, x: f64) -> Result<f64> { Shape::ChiSquared(freedom.0).cdf(x) }

    /// The chi-squared distribution's quantile.
    #[example("write#(Math.Round(Distributions.ChiSquared.InvCDF(1, 0.95), 4));", "3.8415")]
    #[named("ChiSquared.InvCDF")]
    fn ChiSquaredInverse(host: &Host, freedom: Freedom, p: Probability) -> Result<f64> {
        Shape::ChiSquared(freedom.0).quantile(host, p.0)
    }

    /// The F distribution's probability of a value up to `x`. The lesser freedom is at most 1E+15.
    #[example("write#(Math.Round(Distributions.FisherSnedecor.CDF(2, 2, 3), 4));", "0.75")]
    #[named("FisherSnedecor.CDF")]
    fn FisherCdf(freedom1: Freedom, freedom2: Freedom, x: f64) -> Result<f64> {
        Shape::Fisher(freedom1.0, freedom2.0).cdf(x)
    }

    /// The F distribution's quantile.
    #[example("write#(Math.Round(Distributions.FisherSnedecor.InvCDF(3, 10, 0.95), 4));", "3.7083")]
    #[named("FisherSnedecor.InvCDF")]
    fn FisherInverse(host: &Host, freedom1: Freedom, freedom2: Freedom, p: Probability) -> Result<f64> {
        Shape::Fisher(freedom1.0, freedom2.0).quantile(host, p.0)
    }

    /// Only checks its arguments: both, or none.
    #[example("Distributions.Normal(170, 10);")]
    fn Normal(mean: Option<Location>, deviation: Option<Scale>) -> Result<()> {
        if mean.is_some() && deviation.is_none() {
            fail!("`deviation` is missing");
        }
        Ok(())
    }

    /// Only checks its arguments: all three, or none.
    #[example("Distributions.StudentT(0, 1, 10);")]
    fn StudentT(location: Option<Location>, scale: Option<Scale>, freedom: Option<Freedom>) -> Result<()> {
        if location.is_some() && freedom.is_none() {
            fail!("`{}` is missing", if scale.is_none() { "scale" } else { "freedom" });
        }
        Ok(())
    }

    /// Only checks its argument.
    #[example("Distributions.ChiSquared(4);")]
    fn ChiSquared(freedom: Freedom) { let _ = freedom; }

    /// Only checks its arguments.
    #[example("Distributions.FisherSnedecor(3, 10);")]
    fn FisherSnedecor(freedom1: Freedom, freedom2: Freedom) { let _ = (freedom1, freedom2); }
}
