//! The keys of an array's elements, with an index that adding or removing at either end keeps up to date.

use super::Value;
use foldhash::HashMap;
use std::collections::VecDeque;
use std::hash::{Hash, Hasher};

/// A text without the quote mark, as a key of a hash table.
#[derive(Clone)]
pub struct Key(pub Value);

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.0.same_text(&other.0)
    }
}

impl Eq for Key {}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if self.0.is_heap_text() { self.0.as_str().hash(state) } else { self.0.bits().hash(state) }
    }
}

/// One key an element, empty where it has none.
#[derive(Default)]
pub(super) struct Keys {
    keys: VecDeque<Value>,
    /// Built when a key is looked for, and dropped by a change that it cannot follow.
    index: Option<Index>,
}

struct Index {
    /// Each key's first position, plus `origin`.
    positions: HashMap<Key, usize>,
    origin: usize,
    has_repeats: bool,
}

impl Keys {
    /// What a key costs, with its share of the index.
    pub const BYTES_EACH: usize = 40;

    pub fn blank(length: usize) -> Self {
        Self { keys: vec![Value::EMPTY; length].into(), index: None }
    }

    pub fn get(&self, position: usize) -> Value {
        self.keys[position].clone()
    }

    pub fn position(&mut self, key: &Value) -> Option<usize> {
        let index = self.index.get_or_insert_with(|| {
            let mut index = Index { positions: HashMap::default(), origin: 0, has_repeats: false };
            for (position, key) in self.keys.iter().enumerate().rev().filter(|(_, key)| !key.is_empty()) {
                index.has_repeats |= index.positions.insert(Key(key.clone()), position).is_some();
            }
            index
        });
        index.positions.get(&Key(key.clone())).map(|position| position.wrapping_sub(index.origin))
    }

    pub fn set(&mut self, position: usize, key: Value) {
        let old = std::mem::replace(&mut self.keys[position], key.clone());
        self.forget(old);
        self.remember(position, key);
    }

    pub fn insert(&mut self, position: usize, key: Value) {
        if position < self.keys.len() {
            self.follow_shift(position, -1);
        }
        self.keys.insert(position, key.clone());
        self.remember(position, key);
    }

    pub fn remove(&mut self, position: usize) -> Value {
        let key = self.keys.remove(position).unwrap_or_default();
        self.forget(key.clone());
        if position < self.keys.len() {
            self.follow_shift(position, 1);
        }
        key
    }

    pub fn resize(&mut self, length: usize) {
        while self.keys.len() > length {
            self.remove(self.keys.len() - 1);
        }
        self.keys.resize(length, Value::EMPTY);
    }

    /// For a change that moves many keys.
    pub fn rearrange(&mut self, change: impl FnOnce(&mut Vec<Value>)) {
        let mut keys = Vec::from(std::mem::take(self).keys);
        change(&mut keys);
        self.keys = keys.into();
    }

    fn follow_shift(&mut self, position: usize, by: isize) {
        match &mut self.index {
            Some(index) if position == 0 => index.origin = index.origin.wrapping_add_signed(by),
            index => *index = None,
        }
    }

    fn remember(&mut self, position: usize, key: Value) {
        if let Some(index) = self.index.as_mut().filter(|_| !key.is_empty())
            && index.positions.insert(Key(key), position.wrapping_add(index.origin)).is_some()
        {
            self.index = None;
        }
    }

    fn forget(&mut self, key: Value) {
        match &mut self.index {
            _ if key.is_empty() => {}
            Some(index) if !index.has_repeats => _ = index.positions.remove(&Key(key)),
            index => *index = None,
        }
    }
}
