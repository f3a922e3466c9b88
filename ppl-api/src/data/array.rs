use super::keys::Keys;
use super::{Node, Row, Value};
use ppl_plugin_common::memory::{Charge, OutOfMemory};
use std::cell::{Cell, Ref, RefCell};
use std::ops::Range;
use std::rc::{Rc, Weak};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Array,
    /// The `Row` of a storage.
    Row,
    ReallocatedRow,
}

/// Scalars in a row, with keys on the side. Every position passed in must be within bounds.
pub struct Array {
    values: RefCell<Row>,
    keys: RefCell<Option<Box<Keys>>>,
    charge: RefCell<Charge>,
    pub role: Cell<Role>,
    /// For the array of a delegate that points at a method: the instance, whatever its name means later.
    pub receiver: RefCell<Weak<Node>>,
}

impl Array {
    /// What an array costs before its elements.
    pub const OVERHEAD: usize = size_of::<Self>() + 48;

    pub fn new(length: usize, fill: &Value) -> Result<Rc<Self>, OutOfMemory> {
        let array = Self::of(Vec::new())?;
        array.make_room(length, length)?;
        array.values.borrow_mut().edit(|values| values.resize(length, fill.clone()));
        Ok(array)
    }

    #[inline]
    pub fn of(values: Vec<Value>) -> Result<Rc<Self>, OutOfMemory> {
        let charge = Self::charge_for(&values)?.into();
        Ok(Rc::new(Self {
            values: RefCell::new(values.into()),
            keys: None.into(),
            charge,
            role: Role::Array.into(),
            receiver: RefCell::default(),
        }))
    }

    #[inline]
    pub fn charge_for(values: &Vec<Value>) -> Result<Charge, OutOfMemory> {
        Charge::new(Self::OVERHEAD + values.capacity() * size_of::<Value>())
    }

    /// Takes other values, without keys. `charge` is what [`Array::charge_for`] gave for them.
    pub fn replace_values(&self, values: Vec<Value>, charge: Charge) {
        self.keys.take();
        self.charge.replace(charge);
        self.values.replace(values.into());
    }

    #[inline]
    pub fn of_numbers(numbers: &[f64]) -> Result<Rc<Self>, OutOfMemory> {
        ppl_plugin_common::memory::reserve(size_of_val(numbers))?;
        Self::of(numbers.iter().map(|&number| Value::number(number)).collect())
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.values.borrow().len()
    }

    pub fn values(&self) -> Ref<'_, Row> {
        self.values.borrow()
    }

    /// For the vm's fast loop, which borrows nothing.
    #[inline(always)]
    pub fn raw_values(&self) -> *mut Row {
        self.values.as_ptr()
    }

    /// Where the pointer to the keys is, which is null if there are none.
    #[cfg(feature = "jit")]
    pub fn raw_keys(&self) -> *const () {
        self.keys.as_ptr().cast()
    }

    #[inline(always)]
    pub fn has_keys(&self) -> bool {
        self.keys.try_borrow().is_ok_and(|keys| keys.is_some())
    }

    #[inline]
    pub fn get(&self, position: usize) -> Option<Value> {
        self.values.borrow().get(position).cloned()
    }

    #[inline]
    pub fn set(&self, position: usize, value: Value) {
        self.values.borrow_mut()[position] = value;
    }

    pub fn fill(&self, value: &Value) {
        self.values.borrow_mut().iter_mut().for_each(|place| *place = value.clone());
    }

    /// Empty for an element that has no key.
    pub fn key(&self, position: usize) -> Value {
        self.keys.borrow().as_ref().map_or(Value::EMPTY, |keys| keys.get(position))
    }

    pub fn position_of_key(&self, key: &Value) -> Option<usize> {
        self.keys.borrow_mut().as_mut()?.position(&key.clone().unquoted())
    }

    pub fn set_key(&self, position: usize, key: Value) -> Result<(), OutOfMemory> {
        self.prepare_for(&key)?;
        self.with_keys(|keys| keys.set(position, key.unquoted()));
        Ok(())
    }

    #[inline]
    pub fn insert(&self, position: usize, key: Value, value: Value) -> Result<(), OutOfMemory> {
        if !self.values.borrow().has_room_at(position) {
            self.make_room_at(position)?;
        }
        if key.is_empty() && position == self.len() && self.keys.borrow().is_none() {
            self.values.borrow_mut().push(value);
            return Ok(());
        }
        self.insert_anywhere(position, key, value)
    }

    #[cold]
    pub fn make_room_at(&self, position: usize) -> Result<(), OutOfMemory> {
        // Moving the values pays only if that leaves room for many more.
        let length = self.len();
        self.grow(length + length / 8 + 1).or_else(|_| self.grow(length + 1))?;
        self.values.borrow_mut().make_room_at(position);
        Ok(())
    }

    fn insert_anywhere(&self, position: usize, key: Value, value: Value) -> Result<(), OutOfMemory> {
        self.prepare_for(&key)?;
        self.with_keys(|keys| keys.insert(position, key.unquoted()));
        self.values.borrow_mut().insert(position, value);
        Ok(())
    }

    pub fn push(&self, key: Value, value: Value) -> Result<(), OutOfMemory> {
        self.insert(self.len(), key, value)
    }

    /// The key and the value.
    pub fn remove(&self, position: usize) -> (Value, Value) {
        let key = self.with_keys(|keys| keys.remove(position)).unwrap_or_default();
        (key, self.values.borrow_mut().remove(position))
    }

    pub fn resize(&self, length: usize) -> Result<(), OutOfMemory> {
        self.grow(length)?;
        self.values.borrow_mut().edit(|values| values.resize(length, Value::EMPTY));
        self.with_keys(|keys| keys.resize(length));
        if length == 0 {
            self.keys.take();
        }
        let capacity = self.values.borrow().capacity();
        if length < capacity / 4 {
            self.values.borrow_mut().edit(Vec::shrink_to_fit);
            self.recharge(length)?;
        }
        Ok(())
    }

    /// Keeps the elements at these positions, none of which comes twice.
    pub fn reorder(&self, positions: &[usize]) {
        self.rearrange(|values| {
            let chosen: Vec<Value> = positions.iter().map(|&at| std::mem::take(&mut values[at])).collect();
            values.clear();
            values.extend(chosen);
        });
    }

    #[inline]
    pub fn with_slice<T>(&self, work: impl FnOnce(&mut [Value]) -> T) -> T {
        work(&mut self.values.borrow_mut())
    }

    #[inline]
    pub fn append_numbers(&self, numbers: &[f64]) -> Result<(), OutOfMemory> {
        let length = self.len() + numbers.len();
        if self.len() == 0 { self.make_room(length, length) } else { self.grow(length) }?;
        self.values.borrow_mut().edit(|values| values.extend(numbers.iter().map(|&it| Value::number(it))));
        self.with_keys(|keys| keys.resize(length));
        Ok(())
    }

    pub fn reverse(&self) {
        self.rearrange(|values| values.reverse());
    }

    pub fn keep(&self, range: Range<usize>) {
        self.rearrange(|values| {
            values.truncate(range.end);
            values.drain(..range.start);
        });
    }

    /// Adds the elements of `other`, with their keys, repeated or not.
    pub fn extend(&self, other: &Self) -> Result<(), OutOfMemory> {
        self.extend_by_first(other, other.len())
    }

    fn extend_by_first(&self, other: &Self, count: usize) -> Result<(), OutOfMemory> {
        self.make_room(self.len() + count, 0)?;
        if self.keys.borrow().is_none() && other.keys.borrow().is_none() {
            self.values.borrow_mut().edit(|values| values.extend_from_slice(&other.values()[..count]));
            return Ok(());
        }
        (0..count)
            .try_for_each(|position| self.push(other.key(position), other.get(position).unwrap_or_default()))
    }

    pub fn swap_contents(&self, other: &Self) {
        self.values.swap(&other.values);
        self.keys.swap(&other.keys);
        self.charge.swap(&other.charge);
    }

    pub fn copy(&self) -> Result<Rc<Self>, OutOfMemory> {
        self.copy_first(usize::MAX)
    }

    /// A copy of at most `count` elements.
    pub fn copy_first(&self, count: usize) -> Result<Rc<Self>, OutOfMemory> {
        let copy = Self::of(Vec::new())?;
        copy.role.set(self.role.get());
        copy.extend_by_first(self, count.min(self.len())).map(|()| copy)
    }

    fn rearrange(&self, change: impl Fn(&mut Vec<Value>)) {
        self.values.borrow_mut().edit(&change);
        self.with_keys(|keys| keys.rearrange(change));
    }

    #[inline]
    fn with_keys<T>(&self, change: impl FnOnce(&mut Keys) -> T) -> Option<T> {
        self.keys.borrow_mut().as_deref_mut().map(change)
    }

    #[inline]
    fn prepare_for(&self, key: &Value) -> Result<(), OutOfMemory> {
        if !key.is_empty() && self.keys.borrow().is_none() {
            let mut charge = self.charge.borrow_mut();
            let bytes = charge.bytes() + self.values.borrow().capacity() * Keys::BYTES_EACH;
            charge.set(bytes)?;
            self.keys.replace(Some(Box::new(Keys::blank(self.len()))));
        }
        Ok(())
    }

    #[inline]
    fn grow(&self, length: usize) -> Result<(), OutOfMemory> {
        let capacity = self.values.borrow().capacity();
        if length <= capacity { Ok(()) } else { self.make_room(length, capacity + capacity / 2 + 4) }
    }

    /// Makes room for `wished` elements if that fits under the limit, and for `needed` at least.
    fn make_room(&self, needed: usize, wished: usize) -> Result<(), OutOfMemory> {
        if needed <= self.values.borrow().capacity() {
            return Ok(());
        }
        let sizes = [needed.max(wished), needed.saturating_add(needed / 64), needed];
        let capacity = sizes.into_iter().find(|&size| self.recharge(size).is_ok()).ok_or(OutOfMemory)?;
        let reserved = self.values.borrow_mut().reserve(capacity);
        reserved.or_else(|_| self.recharge(self.len()).and(Err(OutOfMemory)))
    }

    fn recharge(&self, capacity: usize) -> Result<(), OutOfMemory> {
        let each = size_of::<Value>() + if self.keys.borrow().is_some() { Keys::BYTES_EACH } else { 0 };
        self.charge.borrow_mut().set(capacity.saturating_mul(each).saturating_add(Self::OVERHEAD))
    }
}
