//! A string and a vector that ask the memory limit before they grow.

use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use std::ops::{Deref, DerefMut};

/// Charges for at least `needed` units, with as much spare room as fits, and gives the new capacity.
fn grow(charge: &mut Charge, capacity: usize, needed: usize, unit: usize) -> Result<usize, OutOfMemory> {
    let mut wanted = needed.max(capacity.saturating_mul(2)).max(16);
    while charge.set(wanted.saturating_mul(unit)).is_err() {
        if wanted == needed {
            return Err(OutOfMemory);
        }
        wanted = needed + (wanted - needed) / 2;
    }
    Ok(wanted)
}

#[derive(Default)]
pub struct Buffer {
    text: String,
    charge: Charge,
}

impl Buffer {
    pub fn copy_of(text: &str) -> Result<Self, OutOfMemory> {
        Ok(Self { charge: Charge::new(text.len())?, text: text.to_owned() })
    }

    /// Makes room for `bytes` more.
    #[inline]
    pub fn reserve(&mut self, bytes: usize) -> Result<(), OutOfMemory> {
        let (length, capacity) = (self.text.len(), self.text.capacity());
        if bytes > capacity - length {
            let capacity = grow(&mut self.charge, capacity, length.saturating_add(bytes), 1)?;
            self.text.try_reserve_exact(capacity - length).map_err(|_| OutOfMemory)?;
        }
        Ok(())
    }

    #[inline]
    pub fn push(&mut self, text: &str) -> Result<(), OutOfMemory> {
        self.reserve(text.len())?;
        self.text.push_str(text);
        Ok(())
    }

    /// Adds a copy of all that follows `start`.
    pub fn repeat_from(&mut self, start: usize) -> Result<(), OutOfMemory> {
        self.reserve(self.text.len() - start)?;
        self.text.extend_from_within(start..);
        Ok(())
    }

    pub fn push_zeros(&mut self, count: usize) -> Result<(), OutOfMemory> {
        const ZEROS: &str = "0000000000000000000000000000000000000000000000000000000000000000";
        self.reserve(count)?;
        (0..count / ZEROS.len()).try_for_each(|_| self.push(ZEROS))?;
        self.push(&ZEROS[..count % ZEROS.len()])
    }

    pub fn truncate(&mut self, length: usize) {
        self.text.truncate(length);
    }

    /// Removes the blanks at both ends.
    pub fn trim(&mut self) {
        self.text.truncate(self.text.trim_end_matches(crate::text::is_blank).len());
        self.text.drain(..crate::text::skip_blanks(&self.text, 0));
    }

    pub fn into_string(self) -> String {
        self.text
    }
}

impl Deref for Buffer {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

pub struct List<T> {
    items: Vec<T>,
    charge: Charge,
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self { items: Vec::new(), charge: Charge::default() }
    }
}

impl<T> List<T> {
    pub fn collect(items: impl IntoIterator<Item = T>) -> Result<Self, OutOfMemory> {
        let mut list = Self::default();
        items.into_iter().try_for_each(|item| list.push(item))?;
        Ok(list)
    }

    pub fn push(&mut self, item: T) -> Result<(), OutOfMemory> {
        let length = self.items.len();
        if length == self.items.capacity() {
            let capacity = grow(&mut self.charge, length, length + 1, size_of::<T>())?;
            self.items.try_reserve_exact(capacity - length).map_err(|_| OutOfMemory)?;
        }
        self.items.push(item);
        Ok(())
    }

    pub fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    pub fn split_off(&mut self, at: usize) -> Vec<T> {
        self.items.drain(at..).collect()
    }

    pub fn dedup_by(&mut self, same: impl FnMut(&mut T, &mut T) -> bool) {
        self.items.dedup_by(same);
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for List<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}
