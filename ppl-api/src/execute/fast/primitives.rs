//! The library functions that declare what they are, so that the fast loop can do their work itself.

use super::numbers::integer;
use super::require;
use super::window::{Full, Mode, Window};
use crate::compile::{Operand, Shortcut, Site};
use crate::data::Value;
use ppl_plugin_host::Primitive;

/// From here on every double is whole.
const WHOLE: f64 = (1_u64 << 52) as f64;

/// Rounds down, up or towards zero, without a call into the C library.
#[inline(always)]
fn rounded(number: f64, way: Primitive) -> f64 {
    if number.abs() >= WHOLE || number.is_nan() {
        return number;
    }
    // SAFETY: the number is finite, and well within the range.
    let cut = unsafe { number.to_int_unchecked::<i64>() } as f64;
    match way {
        Primitive::Floor if cut > number => cut - 1.0,
        Primitive::Ceiling if cut < number => cut + 1.0,
        _ => cut,
    }
    .copysign(number)
}

impl<M: Mode> Window<M> {
    /// # Safety
    /// The window must be current, `to` an operand, and `a` and `b` places.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn primitive(
        self,
        primitive: Primitive,
        to: Operand,
        a: *const Value,
        b: *const Value,
    ) -> Option<()> {
        let (a, b) = (self.scalar(a)?, self.scalar(b)?);
        let (x, y) = (a.or_nan(), b.or_nan());
        let number = match primitive {
            Primitive::SquareRoot => x.sqrt(),
            Primitive::Absolute => x.abs(),
            Primitive::Floor | Primitive::Ceiling | Primitive::Truncate => rounded(x, primitive),
            Primitive::Minimum | Primitive::Maximum => {
                require(!(x + y).is_nan() && (x.to_bits() ^ y.to_bits()) != 1 << 63)?;
                // Written so, each is one instruction and no branch.
                let (less, greater) = (if x < y { x } else { y }, if x > y { x } else { y });
                if primitive == Primitive::Minimum { less } else { greater }
            }
            Primitive::CharacterAt => {
                let byte = *a.ascii()?.get(usize::try_from(integer(y)? as u64).ok()?)?;
                let character = std::mem::ManuallyDrop::new(Value::character(byte)?);
                return self.copy(self.at(to), &*character);
            }
            Primitive::Join => return self.full()?.join(to, a, b),
        };
        require(!number.is_nan()).and_then(|()| self.set_number(to, number))
    }
}

impl Window<Full> {
    /// # Safety
    /// The window must be current, and `to` an operand.
    unsafe fn join(self, to: Operand, a: &Value, b: &Value) -> Option<()> {
        require(!a.is_nothing() && !b.is_nothing())?;
        let target = self.target(self.at(to))?;
        *target = a.extended(&b.as_text()).ok()?;
        Some(())
    }

    /// Calls a primitive, or else a library's function of numbers, on any arguments that need no search.
    ///
    /// # Safety
    /// The window must be current, the site the running chunk's, and the shortcut that of a loaded library.
    #[inline(never)]
    pub(super) unsafe fn call_directly(
        self,
        site: &Site,
        primitive: Option<Primitive>,
        shortcut: Option<Shortcut>,
    ) -> Option<()> {
        require(site.usage.wants_value())?;
        let zero = std::mem::ManuallyDrop::new(Value::ZERO);
        let [a, b] = match &*site.arguments {
            [] => [&raw const *zero; 2],
            [a] => [self.argument(a)?; 2],
            [a, b, ..] => [self.argument(a)?, self.argument(b)?],
        };
        if let Some(primitive) = primitive {
            return self.primitive(primitive, site.result, a, b);
        }
        let (a, b, mut result) = (self.scalar(a)?.or_nan(), self.scalar(b)?.or_nan(), 0.0);
        let (target, b) =
            (self.target(self.at(site.result))?, if site.arguments.len() > 1 { b } else { 0.0 });
        require(!a.is_nan() && !b.is_nan() && shortcut?(a, b, &raw mut result))
            .map(|()| *target = Value::number(result))
    }
}
