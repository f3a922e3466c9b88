//! The Math library.

use ppl_plugin_sdk::{Result, fail};

ppl_plugin_sdk::library! {
    /// Arithmetic beyond the operators. Angles are in radians. An argument outside a function's domain
    /// gives `NaN` or `Infinity`, not an error.
    library Math;

    /// The number π.
    #[example("write(Math.PI());", "3.141592653589793")]
    fn PI() -> f64 { std::f64::consts::PI }

    /// The number e, the base of natural logarithms.
    #[example("write(Math.E());", "2.718281828459045")]
    fn E() -> f64 { std::f64::consts::E }

    /// `x` without its sign.
    #[example("write(Math.Abs(-4.5));", "4.5")]
    #[primitive(Absolute)]
    fn Abs(x: f64) -> f64 { x.abs() }

    /// The square root.
    #[example("write(Math.Sqrt(81));", "9")]
    #[primitive(SquareRoot)]
    fn Sqrt(x: f64) -> f64 { x.sqrt() }

    /// e to the power `x`.
    #[example("write(Math.Exp(0));", "1")]
    fn Exp(x: f64) -> f64 { x.exp() }

    /// The natural logarithm.
    #[example("write(Math.Log(1));", "0")]
    fn Log(x: f64) -> f64 { x.ln() }

    /// The logarithm to base 10.
    #[example("write(Math.Log10(1000));", "3")]
    fn Log10(x: f64) -> f64 { x.log10() }

    /// The sine.
    #[example("write(Math.Sin(Math.PI() / 2));", "1")]
    fn Sin(x: f64) -> f64 { x.sin() }

    /// The cosine.
    #[example("write(Math.Cos(Math.PI()));", "-1")]
    fn Cos(x: f64) -> f64 { x.cos() }

    /// The tangent.
    #[example("write(Math.Tan(0));", "0")]
    fn Tan(x: f64) -> f64 { x.tan() }

    /// The angle whose sine is `x`.
    #[example("write(Math.Asin(1));", "1.5707963267948966")]
    fn Asin(x: f64) -> f64 { x.asin() }

    /// The angle whose cosine is `x`.
    #[example("write(Math.Acos(1));", "0")]
    fn Acos(x: f64) -> f64 { x.acos() }

    /// The angle whose tangent is `x`.
    #[example("write(Math.Atan(1));", "0.7853981633974483")]
    fn Atan(x: f64) -> f64 { x.atan() }

    /// The hyperbolic sine.
    #[example("write(Math.Sinh(0));", "0")]
    fn Sinh(x: f64) -> f64 { x.sinh() }

    /// The hyperbolic cosine.
    #[example("write(Math.Cosh(0));", "1")]
    fn Cosh(x: f64) -> f64 { x.cosh() }

    /// The hyperbolic tangent.
    #[example("write(Math.Tanh(50));", "1")]
    fn Tanh(x: f64) -> f64 { x.tanh() }

    /// The angle of the point (x, y). Unlike in C, `x` comes first.
    #[example("write#(Math.Atan2(-1, 0));", "3.141592653589793")]
    fn Atan2(x: f64, y: f64) -> f64 { y.atan2(x) }

    /// `x` to the power `y`.
    #[example("write#(Math.Pow(2, 10));", "1024")]
    fn Pow(x: f64, y: f64) -> f64 { x.powf(y) }

    /// `x` rounded down.
    #[example("write(Math.Floor(-2.5));", "-3")]
    #[primitive(Floor)]
    fn Floor(x: f64) -> f64 { x.floor() }

    /// `x` rounded up.
    #[example("write(Math.Ceiling(2.1));", "3")]
    #[primitive(Ceiling)]
    fn Ceiling(x: f64) -> f64 { x.ceil() }

    /// `x` without its fraction.
    #[example("write(Math.Truncate(-2.9));", "-2")]
    #[primitive(Truncate)]
    fn Truncate(x: f64) -> f64 { x.trunc() }

    /// `x` rounded to a whole number, or to 0 to 15 decimals. A half goes to the even neighbour.
    #[example("write#(Math.Round(2.5)); write#(Math.Round(3.14159, 2));", "2\n3.14")]
    fn Round(x: f64, digits: Option<i32>) -> Result<f64> { round(x, digits.unwrap_or(0)) }

    /// -1, 0 or 1, by the sign of `x`.
    #[example("write(Math.Sign(-8));", "-1")]
    fn Sign(x: f64) -> Result<i32> {
        let Some(order) = x.partial_cmp(&0.0) else { fail!("`NaN` has no sign") };
        Ok(order as i32)
    }

    /// The greater of two numbers, or `NaN` if either is.
    #[example("write#(Math.Max(3, 12));", "12")]
    #[primitive(Maximum)]
    fn Max(a: f64, b: f64) -> f64 { maximum(a, b) }

    /// The lesser of two numbers, or `NaN` if either is.
    #[example("write#(Math.Min(3, 12));", "3")]
    #[primitive(Minimum)]
    fn Min(a: f64, b: f64) -> f64 { -maximum(-a, -b) }

    /// The exact product of two 32-bit integers.
    #[example("write#(Math.BigMul(2000000001, 2000000001));", "4000000004000000001")]
    fn BigMul(a: i32, b: i32) -> i64 { i64::from(a) * i64::from(b) }

    /// The exact remainder of two 64-bit integers, with the sign of `a`.
    #[example("write#(Math.DivRem(-23, 5));", "-3")]
    fn DivRem(a: i64, b: i64) -> Result<i64> {
        if b == 0 {
            fail!("cannot divide {a} by 0");
        }
        Ok(a.wrapping_rem(b))
    }
}

fn round(x: f64, digits: i32) -> Result<f64> {
    if !(0..=15).contains(&digits) {
        fail!("`digits` must be from 0 to 15, not `{digits}`");
    }
    let scale = 10_u64.pow(digits as u32) as f64;
    Ok(if x.abs() < 1e16 { (x * scale).round_ties_even() / scale } else { x })
}

/// Unlike `f64::max`, it passes `NaN` on and puts 0 above -0.
fn maximum(a: f64, b: f64) -> f64 {
    if a.is_nan() || b.is_nan() { f64::NAN } else { std::cmp::max_by(a, b, f64::total_cmp) }
}

#[cfg(test)]
mod tests {
    use ppl_plugin_sdk::testing::TestHost;

    #[test]
    fn edges_follow_dotnet() {
        let mut host = TestHost::new(&super::PLUGIN);
        for (function, arguments, result) in [
            ("Round", &["2.675", "2"][..], "2.68"),
            ("Round", &["-0.2"], "-0"),
            ("Min", &["0", "-0"], "-0"),
            ("Max", &["-0", "0"], "0"),
            ("Max", &["NaN", "1"], "NaN"),
            ("Log", &["0"], "-Infinity"),
            ("DivRem", &["9007199254740993", "2"], "1"),
            ("DivRem", &["-9223372036854775808", "-1"], "0"),
        ] {
            assert_eq!(host.call(function, arguments).unwrap(), result, "{function}{arguments:?}");
        }
    }

    #[test]
    fn errors_show_the_value() {
        let mut host = TestHost::new(&super::PLUGIN);
        for (function, arguments, part) in [
            ("Sqrt", &["nine"][..], "`nine`"),
            ("Round", &["1", "16"], "`16`"),
            ("Sign", &["NaN"], "NaN"),
            ("BigMul", &["2147483648", "1"], "`2147483648`"),
            ("DivRem", &["1", "0"], "by 0"),
        ] {
            assert!(host.call(function, arguments).unwrap_err().message().contains(part), "{function}");
        }
    }
}
