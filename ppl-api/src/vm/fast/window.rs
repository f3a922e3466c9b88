//! The slots as the running frame sees them.
//!
//! Every function here needs operands and paths of the running chunk, and the conditions at the top of
//! `fast/mod.rs`. A reference that one gives is good until the next store.

use super::require;
use crate::compile::{Argument, ArgumentKind, Operand, Path, Segment};
use crate::data::{Array, Link, Node, Slot, Value};
use crate::syntax::Part;
use std::hint::cold_path;

#[derive(Clone, Copy)]
pub struct Window {
    pub origin: *mut Value,
    pub registers: *mut Value,
}

/// A number as an index, if it is whole and not negative.
#[inline(always)]
pub fn position(number: f64) -> Option<usize> {
    // Adding 2^52 leaves a whole number of that range in the low bits. It is quicker than `as`, which saturates.
    const SHIFT: f64 = (1_u64 << 52) as f64;
    let shifted = number + SHIFT;
    let whole = shifted.to_bits().wrapping_sub(SHIFT.to_bits());
    require(whole < 1 << 52 && shifted - SHIFT == number).and_then(|()| usize::try_from(whole).ok())
}

/// Overwrites a scalar with a copy of another.
///
/// # Safety
/// `place` must be valid.
#[inline(always)]
pub unsafe fn store(place: *mut Value, value: &Value) -> Option<()> {
    // SAFETY: the caller vouches for the place. The copy is made before the old value is dropped.
    unsafe {
        if (*place).is_plain() {
            place.write(value.clone());
        } else {
            cold_path();
            require((*place).is_heap_text())?;
            *place = value.clone();
        }
    }
    Some(())
}

#[expect(unsafe_op_in_unsafe_fn, reason = "one contract, at the top of the file, covers every line")]
impl Window {
    #[inline(always)]
    pub fn new(origin: *mut Value, base: Slot) -> Self {
        Self { origin, registers: origin.wrapping_offset(base as isize) }
    }

    #[inline(always)]
    pub unsafe fn at(self, operand: Operand) -> *mut Value {
        std::hint::select_unpredictable(operand < 0, self.origin, self.registers).offset(operand as isize)
    }

    #[inline(always)]
    pub unsafe fn register_place(self, register: Operand) -> *mut Value {
        self.registers.offset(register as isize)
    }

    #[inline(always)]
    pub unsafe fn register<'a>(self, register: Operand) -> &'a Value {
        &*self.register_place(register)
    }

    #[inline(always)]
    pub unsafe fn loop_numbers(self, variable: Operand) -> [f64; 3] {
        let first = self.register_place(variable);
        [(*first).or_nan(), (*first.add(1)).or_nan(), (*first.add(2)).or_nan()]
    }

    /// The variable, element or field that a parameter refers to.
    #[inline(always)]
    unsafe fn referent(self, value: &Value) -> Option<*mut Value> {
        match value.as_reference() {
            Some(slot) => Some(self.origin.offset(slot as isize)),
            None => linked(value.as_link()?),
        }
    }

    /// The scalar behind a place, through a reference or a constant.
    #[inline(always)]
    pub unsafe fn as_scalar<'a>(self, place: *const Value) -> Option<&'a Value> {
        let value = &*place;
        if value.is_plain() {
            return Some(value);
        }
        cold_path();
        let value = match value.as_constant() {
            Some(constant) => constant,
            None => self.referent(value).map_or(value, |referent| &*referent),
        };
        value.is_scalar().then_some(value)
    }

    #[inline(always)]
    pub unsafe fn scalar<'a>(self, operand: Operand) -> Option<&'a Value> {
        self.as_scalar(self.at(operand))
    }

    /// The place that an assignment to the operand changes.
    #[inline(always)]
    pub unsafe fn target(self, operand: Operand) -> Option<*mut Value> {
        let place = self.at(operand);
        if (*place).is_plain() {
            return Some(place);
        }
        cold_path();
        Some(self.referent(&*place).unwrap_or(place)).filter(|&place| (*place).is_scalar())
    }

    #[inline(always)]
    pub unsafe fn assign(self, to: Operand, value: &Value) -> Option<()> {
        let place = self.at(to);
        if (*place).is_plain() {
            place.write(value.clone());
        } else {
            cold_path();
            *self.target(to)? = value.clone();
        }
        Some(())
    }

    /// Two numbers, neither of them NaN.
    #[inline(always)]
    pub unsafe fn numbers(self, a: Operand, b: Operand) -> Option<(f64, f64)> {
        let (x, y) = ((*self.at(a)).or_nan(), (*self.at(b)).or_nan());
        if x.partial_cmp(&y).is_some() {
            return Some((x, y));
        }
        cold_path();
        let (x, y) = (self.scalar(a)?.or_nan(), self.scalar(b)?.or_nan());
        x.partial_cmp(&y).map(|_| (x, y))
    }

    /// `compute` must give NaN if an operand is NaN. A `guard` of NaN rejects every result.
    #[inline(always)]
    pub unsafe fn arithmetic(
        self,
        to: Operand,
        a: Operand,
        b: Operand,
        guard: f64,
        compute: impl Fn(f64, f64) -> f64,
    ) -> Option<()> {
        let mut result = compute((*self.at(a)).or_nan(), (*self.at(b)).or_nan());
        if result.is_nan() | guard.is_nan() {
            cold_path();
            result = compute(self.scalar(a)?.or_nan(), self.scalar(b)?.or_nan());
            require(!result.is_nan() && !guard.is_nan())?;
        }
        self.assign_number(to, result)
    }

    /// The number must not be NaN.
    #[inline(always)]
    pub unsafe fn assign_number(self, to: Operand, number: f64) -> Option<()> {
        let mut place = self.at(to);
        if !(*place).is_plain() {
            cold_path();
            place = self.target(to)?;
            let old = place.read();
            place.cast::<f64>().write(number);
            drop(old);
            return Some(());
        }
        place.cast::<f64>().write(number);
        Some(())
    }

    #[inline(always)]
    pub unsafe fn equal(self, a: Operand, b: Operand) -> Option<bool> {
        let (x, y) = ((*self.at(a)).or_nan(), (*self.at(b)).or_nan());
        if x.partial_cmp(&y).is_some() {
            return Some(x == y);
        }
        let (a, b) = (self.scalar(a)?, self.scalar(b)?);
        Some(a.equal_by_bits(b).unwrap_or_else(|| equal_texts(a, b)))
    }

    #[inline(always)]
    pub unsafe fn index(self, operand: Operand) -> Option<usize> {
        position((*self.at(operand)).or_nan()).or_else(|| position(self.scalar(operand)?.or_nan()))
    }

    #[inline(always)]
    pub unsafe fn element(self, array: *const Value, index: Operand) -> Option<*mut Value> {
        element_of((*array).as_array()?, self.index(index)?)
    }

    #[inline(always)]
    pub unsafe fn cell(self, storage: Operand, row: Operand, column: Operand) -> Option<*mut Value> {
        element_of((*self.at(storage)).as_storage()?.matrix_row(self.index(row)?)?, self.index(column)?)
    }

    #[inline(always)]
    pub unsafe fn length(self, of: Operand) -> Option<usize> {
        match (*self.at(of)).as_array() {
            Some(array) => Some((*array.raw_values()).len()),
            None => self.scalar(of).map(characters),
        }
    }

    /// Where a path leads, if each child still stands where it stood.
    #[inline(always)]
    pub unsafe fn walk(self, path: &Path) -> Option<*mut Value> {
        let mut place = self.at(path.root);
        for segment in &path.segments {
            place = self.child((*place).as_node()?, segment)?.0;
        }
        Some(place)
    }

    /// A child's value and position.
    #[inline(always)]
    pub unsafe fn child(self, node: &Node, segment: &Segment) -> Option<(*mut Value, usize)> {
        let contents = node.raw_contents();
        let child = |position: usize, name: u64| {
            let children = &mut (*contents).children;
            let child = children.as_mut_ptr().wrapping_add(position);
            (position < children.len() && (*child).name.bits() == name)
                .then(|| (&raw mut (*child).value, position))
        };
        if let Some(found) = child(segment.position.get() as usize, segment.name.bits()) {
            return require(!segment.may_be_private).map(|()| found);
        }
        // Among children that are all numbered, a name can only be a variable's.
        require((*contents).named == 0)?;
        let number = self.scalar(segment.variable?)?;
        child(position(number.or_nan())?, number.bits())
    }

    /// Where an argument's value is.
    #[inline(always)]
    pub unsafe fn argument(self, argument: &Argument) -> Option<*const Value> {
        require(argument.snapshot.is_none())?;
        Some(match &argument.kind {
            ArgumentKind::Given(value) => value,
            ArgumentKind::Computed(temporary) => self.register_place(*temporary),
            ArgumentKind::Name(path) => self.walk(path)?,
            ArgumentKind::Element { array, index, part } if *part != Part::Key => {
                self.element(self.walk(array)?, *index)?
            }
            _ => return None,
        })
    }
}

#[inline(always)]
fn element_of(array: &Array, index: usize) -> Option<*mut Value> {
    // SAFETY: no array is borrowed while the fast loop runs.
    unsafe { &mut *array.raw_values() }.get_mut(index).map(|element| &raw mut *element)
}

#[inline(never)]
fn linked(link: &Link) -> Option<*mut Value> {
    match link {
        Link::Element { array, index } => element_of(array, *index),
        Link::Field { node, name, position } => {
            // SAFETY: no node is borrowed while the fast loop runs.
            let child = unsafe { &mut (*node.raw_contents()).children }.get_mut(position.get())?;
            (child.name.bits() == name.bits()).then_some(&raw mut child.value)
        }
    }
}

#[inline(never)]
fn equal_texts(a: &Value, b: &Value) -> bool {
    a.equals(b)
}

#[inline(never)]
fn characters(value: &Value) -> usize {
    value.characters()
}
