//! An array's values: one unbroken run, which can grow and shrink at both ends in constant time on average.

use super::Value;
use std::collections::TryReserveError;
use std::ops::{Deref, DerefMut};

pub struct Row {
    /// Where the first value is, so that code finds any element with this and the length.
    first: *mut Value,
    length: usize,
    /// The values, after a gap of plain ones where others were taken from the front.
    all: Vec<Value>,
}

impl From<Vec<Value>> for Row {
    #[inline]
    fn from(mut all: Vec<Value>) -> Self {
        Self { first: all.as_mut_ptr(), length: all.len(), all }
    }
}

impl Deref for Row {
    type Target = [Value];

    #[inline]
    fn deref(&self) -> &[Value] {
        &self.all[self.gap()..]
    }
}

impl DerefMut for Row {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Value] {
        let gap = self.gap();
        &mut self.all[gap..]
    }
}

impl Row {
    /// The offsets of `first`, `length` and `all`, for compiled code.
    #[cfg(feature = "jit")]
    pub const FIELDS: [usize; 3] = {
        use std::mem::offset_of;
        [offset_of!(Self, first), offset_of!(Self, length), offset_of!(Self, all)]
    };

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.length
    }

    #[inline(always)]
    pub fn raw_first(&self) -> *mut Value {
        self.first
    }

    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.all.capacity()
    }

    #[inline(always)]
    fn gap(&self) -> usize {
        self.all.len() - self.length
    }

    #[inline(always)]
    fn set_gap(&mut self, gap: usize) {
        (self.first, self.length) = (self.all.as_mut_ptr().wrapping_add(gap), self.all.len() - gap);
    }

    /// Lets `change` work on the values as a vector.
    #[inline]
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Vec<Value>) -> T) -> T {
        if self.gap() > 0 {
            self.all.drain(..self.gap());
        }
        // If `change` panics, the row is empty and leads nowhere.
        self.length = 0;
        let result = change(&mut self.all);
        self.set_gap(0);
        result
    }

    pub fn reserve(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        self.edit(|all| all.try_reserve_exact(capacity.saturating_sub(all.len())))?;
        #[cfg(target_os = "linux")]
        self.ask_for_huge_pages();
        Ok(())
    }

    /// Filling and walking a large array otherwise spends a third of its time on faults and on finding its pages.
    #[cfg(target_os = "linux")]
    fn ask_for_huge_pages(&mut self) {
        const HUGE: usize = 2 << 20;
        let (start, bytes) = (self.all.as_mut_ptr().cast::<u8>(), self.capacity() * size_of::<Value>());
        // Only an array that is made at its full size will use it all, and advice on a part would hinder growing it.
        if bytes >= 4 * HUGE && self.length == 0 {
            let skipped = start.align_offset(HUGE);
            // SAFETY: the pages lie within the vector, and the advice changes nothing in them.
            unsafe {
                libc::madvise(start.add(skipped).cast(), (bytes - skipped) / HUGE * HUGE, libc::MADV_HUGEPAGE)
            };
        }
    }

    /// Whether a value can be put at this position without moving them all.
    #[inline(always)]
    pub fn has_room_at(&self, position: usize) -> bool {
        if position == 0 && self.length > 0 { self.gap() > 0 } else { self.has_room_at_end() }
    }

    #[inline(always)]
    pub fn has_room_at_end(&self) -> bool {
        self.all.len() < self.all.capacity()
    }

    /// Moves the values within the capacity, which must have room for one more, to make room at a position.
    pub fn make_room_at(&mut self, position: usize) {
        let spare = self.capacity() - self.length;
        // Each end that has been used keeps half, so that work at both ends in turn does not move them each time.
        let gap =
            if position == 0 && self.length > 0 { spare.div_ceil(2) } else { self.gap().min(spare / 2) };
        self.edit(|all| drop(all.splice(..0, std::iter::repeat_n(Value::ZERO, gap))));
        self.set_gap(gap);
    }

    #[inline(always)]
    pub fn push(&mut self, value: Value) {
        let gap = self.gap();
        self.all.push(value);
        self.set_gap(gap);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Value> {
        self.length = self.length.checked_sub(1)?;
        self.all.pop()
    }

    pub fn insert(&mut self, position: usize, value: Value) {
        let gap = self.gap();
        if position == 0 && gap > 0 {
            self.all[gap - 1] = value;
            return self.set_gap(gap - 1);
        }
        self.all.insert(gap + position, value);
        self.set_gap(gap);
    }

    pub fn remove(&mut self, position: usize) -> Value {
        let gap = self.gap();
        if position >= self.length / 2 {
            let value = self.all.remove(gap + position);
            self.set_gap(gap);
            return value;
        }
        self[..=position].rotate_right(1);
        self.set_gap(gap + 1);
        std::mem::take(&mut self.all[gap])
    }
}

#[cfg(test)]
mod tests {
    use crate::data::{Array, Value};
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn an_array_acts_as_a_vector(edits in prop::collection::vec((0..5, any::<usize>()), 0..300)) {
            let (array, mut model) = (Array::of(Vec::new()).unwrap(), Vec::new());
            for (number, (kind, any)) in edits.into_iter().enumerate() {
                let position = [0, model.len(), any % (model.len() + 1)][any % 3];
                if kind < 3 {
                    array.insert(position, Value::EMPTY, Value::count(number)).unwrap();
                    model.insert(position, number as f64);
                } else if let Some(last) = model.len().checked_sub(1) {
                    prop_assert_eq!(array.remove(position.min(last)).1.or_nan(), model.remove(position.min(last)));
                }
                let row = array.values();
                prop_assert_eq!(row.raw_first().cast_const(), row.as_ptr());
                prop_assert_eq!(&row.iter().map(Value::or_nan).collect::<Vec<_>>(), &model);
            }
        }
    }
}
