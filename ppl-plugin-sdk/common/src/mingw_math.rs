//! Takes the place of MinGW's mathematical functions in each executable and plugin.
//!
//! MinGW's own make `10^-2` 0.010000000000000002, and the sine of 1E+15 wrong from its seventh digit. Linux rounds
//! most functions correctly nearly always, so here they are rounded correctly. The hyperbolic ones and `log10`
//! follow the textbook reductions, as Linux's do.

use pxfm::{f_exp, f_log};

/// Assembly gives each its C name, since a DLL would export a Rust function of that name.
macro_rules! in_place_of_c {
    ($($name:ident($($argument:ident),+) = $body:expr;)*) => {$(
        extern "C" fn $name($($argument: f64),+) -> f64 {
            $body
        }
        std::arch::global_asm!(
            concat!(".text\n.globl ", stringify!($name), "\n", stringify!($name), ":\njmp {}"),
            sym $name
        );
    )*};
}

in_place_of_c! {
    pow(x, y) = pxfm::f_pow(x, y);
    exp(x) = f_exp(x);
    exp2(x) = pxfm::f_exp2(x);
    expm1(x) = libm::expm1(x);
    log(x) = f_log(x);
    log2(x) = pxfm::f_log2(x);
    log10(x) = decimal_logarithm(x);
    log1p(x) = libm::log1p(x);
    sin(x) = pxfm::f_sin(x);
    cos(x) = pxfm::f_cos(x);
    tan(x) = pxfm::f_tan(x);
    asin(x) = pxfm::f_asin(x);
    acos(x) = pxfm::f_acos(x);
    atan(x) = pxfm::f_atan(x);
    atan2(y, x) = pxfm::f_atan2(y, x);
    sinh(x) = libm::sinh(x);
    cosh(x) = hyperbolic_cosine(x.abs());
    tanh(x) = hyperbolic_tangent(x.abs()).copysign(x);
}

/// Makes the linker take this module even if the first user of these names comes later on its command line.
#[used]
static LINKED: extern "C" fn(f64, f64) -> f64 = pow;

/// Beyond this, `e^-x` is lost beside `e^x`.
const LARGE: f64 = 22.0;

fn hyperbolic_cosine(x: f64) -> f64 {
    const NEAR_OVERFLOW: f64 = 709.78;
    if x < std::f64::consts::LN_2 / 2.0 {
        let less_one = libm::expm1(x);
        1.0 + less_one * less_one / (2.0 * (1.0 + less_one))
    } else if x < NEAR_OVERFLOW {
        0.5 * f_exp(x) + if x < LARGE { 0.5 / f_exp(x) } else { 0.0 }
    } else {
        0.5 * f_exp(x / 2.0) * f_exp(x / 2.0)
    }
}

fn hyperbolic_tangent(x: f64) -> f64 {
    if x >= LARGE {
        1.0
    } else if x >= 1.0 {
        1.0 - 2.0 / (libm::expm1(2.0 * x) + 2.0)
    } else {
        -libm::expm1(-2.0 * x) / (libm::expm1(-2.0 * x) + 2.0)
    }
}

fn decimal_logarithm(x: f64) -> f64 {
    /// log10(2) in two parts, of which the first times an exponent is exact.
    const HIGH: f64 = f64::from_bits(0x3FD3_4413_509F_6000);
    const LOW: f64 = f64::from_bits(0x3D59_FEF3_11F1_2B36);
    if !(x > 0.0 && x.is_finite()) {
        return f_log(x);
    }
    let exponent = libm::ilogb(x) + i32::from(x < 1.0);
    let (near_one, exponent) = (libm::scalbn(x, -exponent), f64::from(exponent));
    exponent * LOW + std::f64::consts::LOG10_E * f_log(near_one) + exponent * HIGH
}
