//! Arrays and objects. A change first copies the top level, if another value shares it.

use super::growth::{Fits, charge_empty, make_room};
use super::{Text, Value};
use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use std::cell::OnceCell;
use std::collections::{BTreeMap, btree_map};
use std::mem;
use std::ops::Deref;
use std::rc::Rc;

#[derive(Clone)]
pub struct Array(Rc<Elements>);

struct Elements {
    items: Vec<Value>,
    charge: Charge,
}

impl Elements {
    fn with_capacity(capacity: usize) -> Fits<Self> {
        let mut elements = Self { items: Vec::new(), charge: charge_empty()? };
        make_room(&mut elements.items, &mut elements.charge, capacity)?;
        Ok(elements)
    }
}

impl Array {
    pub fn with_capacity(capacity: usize) -> Fits<Self> {
        Ok(Self(Rc::new(Elements::with_capacity(capacity)?)))
    }

    pub fn collect(values: impl IntoIterator<Item = Fits<Value>>) -> Fits<Self> {
        let values = values.into_iter();
        let mut array = Self::with_capacity(values.size_hint().0)?;
        for value in values {
            array.push(value?)?;
        }
        Ok(array)
    }

    /// The elements, unshared and with room for `extra` more.
    #[inline]
    pub fn edit(&mut self, extra: usize) -> Fits<&mut Vec<Value>> {
        if self.is_shared() {
            let mut copy = Elements::with_capacity(self.len().saturating_add(extra))?;
            copy.items.extend_from_slice(self);
            self.0 = Rc::new(copy);
        }
        let own = Rc::get_mut(&mut self.0).ok_or(OutOfMemory)?;
        make_room(&mut own.items, &mut own.charge, extra)?;
        Ok(&mut own.items)
    }

    /// An element that can be changed without copying anything.
    #[inline]
    pub fn own_element(&mut self, index: usize) -> Option<&mut Value> {
        Rc::get_mut(&mut self.0)?.items.get_mut(index)
    }

    /// The elements, if one more can be added without copying or allocating.
    #[inline]
    pub fn spare_room(&mut self) -> Option<&mut Vec<Value>> {
        Some(&mut Rc::get_mut(&mut self.0)?.items).filter(|items| items.len() < items.capacity())
    }

    pub fn push(&mut self, value: Value) -> Fits {
        self.edit(1)?.push(value);
        Ok(())
    }

    pub fn resize(&mut self, length: usize) -> Fits {
        self.edit(length.saturating_sub(self.len()))?.resize(length, Value::Null);
        Ok(())
    }

    pub fn repeated(&self, times: usize) -> Fits<Self> {
        let total = self.len().saturating_mul(times);
        let mut result = Elements::with_capacity(total)?;
        result.items.extend(self.iter().cycle().take(total).cloned());
        Ok(Self(Rc::new(result)))
    }

    #[inline]
    fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl Deref for Array {
    type Target = [Value];

    #[inline]
    fn deref(&self) -> &[Value] {
        &self.0.items
    }
}

#[derive(Clone)]
pub struct Object(Rc<Members>);

struct Members {
    map: BTreeMap<Text, Value>,
    /// Kept once asked for, since a loop over `o.keys` asks in every round.
    keys: OnceCell<Array>,
    charge: Charge,
}

/// About what a B-tree of this many members takes: one node at least, and nodes half full.
fn footprint(members: usize) -> usize {
    352 + members * 2 * size_of::<(Text, Value)>()
}

impl Object {
    pub fn new() -> Fits<Self> {
        let charge = Charge::new(footprint(0))?;
        Ok(Self(Rc::new(Members { map: BTreeMap::new(), keys: OnceCell::new(), charge })))
    }

    fn edit(&mut self) -> Fits<&mut Members> {
        if self.is_shared() {
            let charge = Charge::new(footprint(self.len()))?;
            self.0 = Rc::new(Members { map: self.0.map.clone(), keys: self.0.keys.clone(), charge });
        }
        Rc::get_mut(&mut self.0).ok_or(OutOfMemory)
    }

    pub fn len(&self) -> usize {
        self.0.map.len()
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.map.get(key)
    }

    pub fn get_mut(&mut self, key: &str) -> Fits<Option<&mut Value>> {
        Ok(self.edit()?.map.get_mut(key))
    }

    pub fn insert(&mut self, key: Text, value: Value) -> Fits {
        let own = self.edit()?;
        own.charge.set(footprint(own.map.len() + 1))?;
        if own.map.insert(key, value).is_none() {
            own.keys.take();
        }
        Ok(())
    }

    /// Gives whether the member was there.
    pub fn remove(&mut self, key: &str) -> Fits<bool> {
        let own = self.edit()?;
        let found = own.map.remove(key).is_some();
        own.keys.take();
        own.charge.set(footprint(own.map.len()))?;
        Ok(found)
    }

    /// The members in the order of their keys.
    pub fn iter(&self) -> btree_map::Iter<'_, Text, Value> {
        self.0.map.iter()
    }

    /// The keys that are not private.
    pub fn keys(&self) -> Fits<Array> {
        if let Some(keys) = self.0.keys.get() {
            return Ok(keys.clone());
        }
        let public = self.0.map.keys().filter(|key| !super::members::is_private(key));
        let keys = Array::collect(public.map(|key| Ok(Value::Text(key.clone()))))?;
        Ok(self.0.keys.get_or_init(|| keys).clone())
    }

    fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl Value {
    /// Whether it is a collection that more than one value holds.
    pub(super) fn is_shared(&self) -> bool {
        match self {
            Self::Array(array) => array.is_shared(),
            Self::Object(object) => object.is_shared(),
            _ => false,
        }
    }
}

/// Frees values without recursion, however deep they nest.
fn dismantle(mut pending: Vec<Value>) {
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(Array(shared)) => {
                if let Some(mut own) = Rc::into_inner(shared) {
                    pending.extend(own.items.drain(..).filter(Value::is_collection));
                }
            }
            Value::Object(Object(shared)) => {
                if let Some(mut own) = Rc::into_inner(shared) {
                    pending.extend(own.take_collections());
                }
            }
            _ => {}
        }
    }
}

impl Members {
    fn take_collections(&mut self) -> impl Iterator<Item = Value> {
        mem::take(&mut self.map).into_values().filter(Value::is_collection)
    }
}

impl Drop for Elements {
    fn drop(&mut self) {
        dismantle(mem::take(&mut self.items));
    }
}

impl Drop for Members {
    fn drop(&mut self) {
        dismantle(self.take_collections().collect());
    }
}
