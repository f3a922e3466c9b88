//! The slots as the running frame sees them.

use super::require;
use crate::compile::Operand;
use crate::data::{Link, Value};
use std::hint::cold_path;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

/// Each instruction's code is compiled three times, for three sets of assumptions.
pub trait Mode: Copy {
    /// The frame's registers start at the origin, so an operand's sign need not be looked at.
    const AT_ORIGIN: bool = false;
    /// It may call functions, and so free things. The two other modes call only at a script's call, which lets them
    /// keep all their state in the processor's registers.
    const MAY_CALL: bool = false;
}

#[derive(Clone, Copy)]
pub struct Outermost;
#[derive(Clone, Copy)]
pub struct Inner;
/// For one instruction that the other two gave up on.
#[derive(Clone, Copy)]
pub struct Full;

impl Mode for Outermost {
    const AT_ORIGIN: bool = true;
}
impl Mode for Inner {}
impl Mode for Full {
    const MAY_CALL: bool = true;
}

#[derive(Clone, Copy)]
pub struct Window<M> {
    pub origin: *mut Value,
    registers: *mut Value,
    mode: PhantomData<M>,
}

impl<M: Mode> Window<M> {
    #[inline(always)]
    pub fn new(origin: *mut Value, registers: *mut Value) -> Self {
        Self { origin, registers: if M::AT_ORIGIN { origin } else { registers }, mode: PhantomData }
    }

    /// The window for work that calls functions, if this mode may.
    #[inline(always)]
    pub fn full(self) -> Option<Window<Full>> {
        require(M::MAY_CALL).map(|()| Window::new(self.origin, self.registers))
    }

    /// The same in any mode, for a function that is not inlined.
    #[inline(always)]
    pub fn for_callee(self) -> Window<Full> {
        Window::new(self.origin, self.registers)
    }

    /// # Safety
    /// The window must be current, and `operand` an operand.
    #[inline(always)]
    pub unsafe fn at(self, operand: Operand) -> *mut Value {
        std::hint::select_unpredictable(M::AT_ORIGIN || operand < 0, self.origin, self.registers)
            .offset(operand as isize)
    }

    /// # Safety
    /// The window must be current, and `register` a register.
    #[inline(always)]
    pub unsafe fn register(self, register: Operand) -> *mut Value {
        self.registers.offset(register as isize)
    }

    /// # Safety
    /// The window must be current, and `variable` the first of a loop's three registers.
    #[inline(always)]
    pub unsafe fn loop_numbers(self, variable: Operand) -> [f64; 3] {
        let first = self.register(variable);
        [(*first).or_nan(), (*first.add(1)).or_nan(), (*first.add(2)).or_nan()]
    }

    /// The variable behind a parameter, or else the place itself.
    ///
    /// # Safety
    /// The window must be current, and `place` a place.
    #[inline(always)]
    pub unsafe fn past_reference(self, place: *mut Value) -> *mut Value {
        (*place).as_reference().map_or(place, |slot| self.origin.offset(slot as isize))
    }

    /// The scalar behind a place. It is good until the next store.
    ///
    /// # Safety
    /// The window must be current, and `place` a place.
    #[inline(always)]
    pub unsafe fn scalar<'a>(self, place: *const Value) -> Option<&'a Value> {
        if Value::is_plain_at(place) {
            return Some(&*place);
        }
        if M::MAY_CALL {
            return any_scalar(self.origin, place);
        }
        cold_path();
        let value = &*self.past_reference(place.cast_mut());
        Some(value.without_constant()).filter(|value| value.is_scalar())
    }

    /// The place that an assignment changes, which the caller must then store in. A mode without calls has already let
    /// go of its old value, which someone else still holds.
    ///
    /// # Safety
    /// The window must be current, and `place` a place.
    #[inline(always)]
    pub unsafe fn target(self, place: *mut Value) -> Option<*mut Value> {
        if Value::is_plain_at(place) {
            return Some(place);
        }
        if M::MAY_CALL {
            return referent(self.origin, place).filter(|&place| (*place).is_scalar());
        }
        cold_path();
        Some(self.past_reference(place)).filter(|&place| {
            Value::is_plain_at(place) || ((*place).is_heap_text() && (*place).clear_if_shared())
        })
    }

    /// Stores in what [`Window::target`] gave.
    ///
    /// # Safety
    /// `target` must be a place. Unless this mode may call, the value in it must be plain.
    #[inline(always)]
    pub unsafe fn store(self, target: *mut Value, value: Value) {
        if M::MAY_CALL { *target = value } else { target.write(value) }
    }

    /// An assignment.
    ///
    /// # Safety
    /// The window must be current, and `to` and `from` places.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn copy(self, to: *mut Value, from: *const Value) -> Option<()> {
        if Value::is_plain_at(from) {
            let value = ManuallyDrop::new(from.read());
            self.store(self.target(to)?, ManuallyDrop::into_inner(value));
            return Some(());
        }
        // The two places may be one, so the bits are read first.
        let value = ManuallyDrop::new(std::ptr::read(self.scalar(from)?));
        let target = self.target(to)?;
        self.store(target, value.share_scalar().unwrap_unchecked());
        Some(())
    }

    /// An assignment of what a command gives, which has no quote mark.
    ///
    /// # Safety
    /// The window must be current, and `to` and `from` places.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn copy_unquoted(self, to: *mut Value, from: *const Value) -> Option<()> {
        let value = self.scalar(from)?;
        if M::MAY_CALL {
            return self.copy(to, &value.clone_scalar().unquoted());
        }
        self.copy(to, &*value.lent_unquoted()?)
    }

    /// Leaves a register plain, and gives false if this mode cannot.
    ///
    /// # Safety
    /// `register` must be a place.
    #[inline(always)]
    pub unsafe fn clear(self, register: *mut Value) -> bool {
        if M::MAY_CALL {
            *register = Value::ZERO;
        }
        Value::is_plain_at(register) || (*register).clear_if_shared()
    }

    /// Like [`Window::copy`] into a temporary, which also takes a branch.
    ///
    /// # Safety
    /// The window must be current, `to` a temporary's place, and `from` a place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn copy_data(self, to: *mut Value, from: *const Value) -> Option<()> {
        let from = if (*from).is_branch() { &*from } else { self.scalar(from)? };
        if M::MAY_CALL {
            *to = from.clone();
            return Some(());
        }
        let value = ManuallyDrop::new(std::ptr::read(from));
        require(self.clear(to))?;
        to.write(value.share_scalar().or_else(|| value.share_branch()).unwrap_unchecked());
        Some(())
    }

    /// # Safety
    /// The window must be current, and `to` an operand. The number must not be NaN, whose bits could be a pointer's.
    #[inline(always)]
    pub unsafe fn set_number(self, to: Operand, number: f64) -> Option<()> {
        let target = self.target(self.at(to))?;
        if M::MAY_CALL {
            *target = Value::number(number)
        } else {
            target.cast::<f64>().write(number)
        }
        Some(())
    }
}

/// The variable, element or field that a parameter refers to, or else the place itself.
///
/// # Safety
/// `origin` must be that of a current window, and `place` a place.
#[inline(always)]
unsafe fn referent(origin: *mut Value, place: *mut Value) -> Option<*mut Value> {
    if let Some(slot) = (*place).as_reference() {
        return Some(origin.offset(slot as isize));
    }
    match (*place).as_link() {
        None => Some(place),
        Some(Link::Element { array, index }) => super::paths::element_of(array, *index),
        Some(Link::Field { node, name, position }) => {
            let (contents, position) = (node.raw_contents(), position.get());
            let own = (*contents).shape.as_ref()?.raw_names().get(position)?;
            require(own.bits() == name.bits() && position < (*contents).values.len())?;
            Some((*contents).values.as_mut_ptr().add(position))
        }
    }
}

/// # Safety
/// `origin` must be that of a current window, and `place` a place.
#[inline(always)]
unsafe fn any_scalar<'a>(origin: *mut Value, place: *const Value) -> Option<&'a Value> {
    if (*place).is_scalar() {
        return Some(&*place);
    }
    let value = &*referent(origin, place.cast_mut())?;
    Some(value.without_constant()).filter(|value| value.is_scalar())
}
