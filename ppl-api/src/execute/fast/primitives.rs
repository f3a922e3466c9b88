//! The library functions that declare what they are, so that the fast loop can do their work itself.

use super::numbers::integer;
use super::require;
use super::window::{Full, Mode, Window};
use crate::compile::{Operand, Shortcut, Site};
use crate::data::Value;
use ppl_plugin_host::Primitive;
use std::mem::ManuallyDrop;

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

/// The value of a primitive that makes a text. `None` leaves the call to the library, which knows all the errors.
#[inline]
pub fn text_primitive(primitive: Primitive, arguments: &[Value]) -> Option<Value> {
    let count = |value: &Value| usize::try_from(integer(value.or_nan())?).ok();
    require(arguments.iter().all(|it| it.is_scalar() && !it.is_nothing()))?;
    match (primitive, arguments) {
        (Primitive::Join, _) => Value::joined(arguments).ok(),
        (Primitive::CharacterAt, [text, index]) => text.part(count(index)?, Some(1)),
        (Primitive::Part, [text, start]) => text.part(count(start)?, None),
        (Primitive::Part, [text, start, length]) => text.part(count(start)?, Some(count(length)?)),
        _ => None,
    }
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
                let character = ManuallyDrop::new(Value::character(byte)?);
                return self.copy(self.at(to), &*character);
            }
            Primitive::Join => {
                let (window, parts) = (self.full()?, ManuallyDrop::new([a, b].map(|it| std::ptr::read(it))));
                return window.assign(to, text_primitive(primitive, &*parts)?);
            }
            Primitive::Part => return None,
        };
        require(!number.is_nan()).and_then(|()| self.set_number(to, number))
    }
}

impl Window<Full> {
    /// # Safety
    /// The window must be current, and `to` an operand.
    #[inline(always)]
    unsafe fn assign(self, to: Operand, value: Value) -> Option<()> {
        self.target(self.at(to)).map(|target| Value::drop_shared(target.replace(value)))
    }

    /// Calls a primitive, or else a library's function of numbers.
    ///
    /// # Safety
    /// The window must be current, the site the running chunk's, and the shortcut that of a loaded library.
    #[inline(always)]
    pub(super) unsafe fn call_directly(
        self,
        site: &Site,
        values: &[Value],
        primitive: Option<Primitive>,
        shortcut: Option<Shortcut>,
    ) -> Option<()> {
        require(site.usage.wants_value())?;
        match primitive {
            Some(text) if text.makes_text() => self.assign(site.result, text_primitive(text, values)?),
            Some(number) => self.primitive(number, site.result, values.first()?, values.last()?),
            None => {
                let number = |position: usize| values.get(position).map_or(0.0, Value::or_nan);
                let (a, b, mut result) = (number(0), number(1), 0.0);
                let target = self.target(self.at(site.result))?;
                require(!a.is_nan() && !b.is_nan() && shortcut?(a, b, &raw mut result))
                    .map(|()| *target = Value::number(result))
            }
        }
    }
}
