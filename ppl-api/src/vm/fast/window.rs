//! The slots as the running frame sees them. What is not plain is handled out of line, so that the loop
//! stays small and keeps its state in registers.

use super::require;
use crate::compile::Operand;
use crate::data::{Link, Value};
use std::hint::cold_path;

/// `AT_ORIGIN` says that the frame's registers start at the origin.
#[derive(Clone, Copy)]
pub struct Window<const AT_ORIGIN: bool> {
    pub origin: *mut Value,
    pub registers: *mut Value,
}

impl<const AT_ORIGIN: bool> Window<AT_ORIGIN> {
    /// For code that is not worth having twice.
    #[inline(always)]
    pub fn anywhere(self) -> Window<false> {
        Window { origin: self.origin, registers: self.registers }
    }

    #[inline(always)]
    pub unsafe fn at(self, operand: Operand) -> *mut Value {
        std::hint::select_unpredictable(AT_ORIGIN || operand < 0, self.origin, self.registers).offset(operand as isize)
    }

    #[inline(always)]
    pub unsafe fn register(self, register: Operand) -> *mut Value {
        self.registers.offset(register as isize)
    }

    #[inline(always)]
    pub unsafe fn loop_numbers(self, variable: Operand) -> [f64; 3] {
        let first = self.register(variable);
        [(*first).or_nan(), (*first.add(1)).or_nan(), (*first.add(2)).or_nan()]
    }

    /// The variable behind a parameter, or else the place itself.
    #[inline(always)]
    pub unsafe fn past_reference(self, place: *mut Value) -> *mut Value {
        (*place).as_reference().map_or(place, |slot| self.origin.offset(slot as isize))
    }

    /// The scalar behind a place. It is good until the next store.
    #[inline(always)]
    pub unsafe fn scalar<'a>(self, place: *const Value) -> Option<&'a Value> {
        if Value::is_plain_at(place) {
            return Some(&*place);
        }
        cold_path();
        indirect_scalar(self.origin, place)
    }

    #[inline(always)]
    pub unsafe fn copy_of(self, from: *const Value) -> Option<Value> {
        if Value::is_plain_at(from) {
            return Some(from.read());
        }
        cold_path();
        let value = copy_of_any(self.origin, from);
        require(!value.is_unset()).map(|()| value)
    }

    /// An assignment.
    #[inline(always)]
    pub unsafe fn copy(self, to: *mut Value, from: *const Value) -> Option<()> {
        if Value::is_plain_at(from) && Value::is_plain_at(to) {
            to.write(from.read());
            return Some(());
        }
        cold_path();
        require(copy_any(self.origin, to, from))
    }

    /// The number must not be NaN.
    #[inline(always)]
    pub unsafe fn set_number(self, to: Operand, number: f64) -> Option<()> {
        let mut place = self.at(to);
        if !Value::is_plain_at(place) {
            cold_path();
            place = self.past_reference(place);
            if !Value::is_plain_at(place) {
                return require(set_any(self.origin, place, Value::number(number)));
            }
        }
        place.cast::<f64>().write(number);
        Some(())
    }
}

/// The variable, element or field that a parameter refers to, or else the place itself.
#[inline(always)]
unsafe fn referent(origin: *mut Value, place: *mut Value) -> Option<*mut Value> {
    if let Some(slot) = (*place).as_reference() {
        return Some(origin.offset(slot as isize));
    }
    match (*place).as_link() {
        None => Some(place),
        Some(Link::Element { array, index }) => super::paths::element_of(array, *index),
        Some(Link::Field { node, name, position }) => {
            let children = &mut (*node.raw_contents()).children;
            children.get_mut(position.get()).filter(|child| child.name.bits() == name.bits()).map(|child| &raw mut child.value)
        }
    }
}

#[inline(always)]
unsafe fn any_scalar<'a>(origin: *mut Value, place: *const Value) -> Option<&'a Value> {
    if (*place).is_scalar() {
        return Some(&*place);
    }
    let value = &*referent(origin, place.cast_mut())?;
    Some(value.as_constant().unwrap_or(value)).filter(|value| value.is_scalar())
}

#[inline(never)]
unsafe fn indirect_scalar<'a>(origin: *mut Value, place: *const Value) -> Option<&'a Value> {
    any_scalar(origin, place)
}

/// Unset if there is no scalar.
#[inline(never)]
unsafe fn copy_of_any(origin: *mut Value, from: *const Value) -> Value {
    any_scalar(origin, from).map_or(Value::UNSET, Value::clone)
}

#[inline(never)]
unsafe fn copy_any(origin: *mut Value, to: *mut Value, from: *const Value) -> bool {
    any_scalar(origin, from).is_some_and(|value| assign(origin, to, value.clone()))
}

#[inline(never)]
pub unsafe fn set_any(origin: *mut Value, to: *mut Value, value: Value) -> bool {
    assign(origin, to, value)
}

#[inline(always)]
unsafe fn assign(origin: *mut Value, to: *mut Value, value: Value) -> bool {
    referent(origin, to).filter(|&to| (*to).is_scalar()).map(|to| *to = value).is_some()
}
