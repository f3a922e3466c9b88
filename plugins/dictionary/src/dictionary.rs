//! A hash table that remembers the order of adding.

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry as Place;
use ppl_plugin_sdk::objects::{Object, shrunk_capacity};
use ppl_plugin_sdk::{Host, Key, Result, Value};
use std::hash::BuildHasher;

/// The entries lie in the table itself, so that finding one touches little memory. They are put in order only when
/// someone asks for it.
#[derive(Default)]
pub struct Dictionary {
    entries: HashTable<Entry>,
    hasher: RandomState,
    added: u64,
}

struct Entry {
    key: Value,
    value: Value,
    /// How many keys were added before this one.
    stamp: u64,
}

impl Entry {
    fn footprint(&self) -> usize {
        const STAMP_AND_SPARE_ROOM: usize = 32;
        self.key.footprint() + self.value.footprint() + STAMP_AND_SPARE_ROOM
    }
}

impl Object for Dictionary {
    const KIND: &str = "dictionary";

    fn footprint(&self) -> usize {
        self.entries.iter().map(Entry::footprint).sum()
    }
}

impl Dictionary {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub fn get(&self, key: Key) -> Option<&Value> {
        self.entries
            .find(self.hasher.hash_one(key), |entry| entry.key.as_key() == key)
            .map(|entry| &entry.value)
    }

    pub fn has_value(&self, value: &Value) -> bool {
        self.entries.iter().any(|entry| entry.value == *value)
    }

    /// Adds an entry, and tells whether its key was free.
    pub fn add(&mut self, host: &Host, key: Key, value: Value) -> Result<bool> {
        let (hash, rehash) =
            (self.hasher.hash_one(key), |entry: &Entry| self.hasher.hash_one(entry.key.as_key()));
        let Place::Vacant(place) = self.entries.entry(hash, |entry| entry.key.as_key() == key, rehash) else {
            return Ok(false);
        };
        let entry = Entry { key: key.into(), value, stamp: self.added };
        host.hold(entry.footprint())?;
        place.insert(entry);
        self.added += 1;
        Ok(true)
    }

    /// Takes back the adds made since there were `length` entries. No removal may have come between.
    pub fn undo_adds(&mut self, host: &Host, length: usize) {
        let first = self.added - (self.len() - length) as u64;
        host.release(
            self.entries.extract_if(|entry| entry.stamp >= first).map(|entry| entry.footprint()).sum(),
        );
        self.trim();
    }

    /// Tells whether the key exists.
    #[inline(always)]
    pub fn replace(&mut self, host: &Host, key: Key, value: Key) -> Result<bool> {
        let Some(entry) = self.entries.find_mut(self.hasher.hash_one(key), |entry| entry.key.as_key() == key)
        else {
            return Ok(false);
        };
        let value = Value::from(value);
        let (old, new) = (entry.value.footprint(), value.footprint());
        if new > old {
            host.hold(new - old)?;
        } else if new < old {
            host.release(old - new);
        }
        entry.value = value;
        Ok(true)
    }

    /// Tells whether the key existed.
    pub fn remove(&mut self, host: &Host, key: Key) -> bool {
        self.take(key).inspect(|entry| host.release(entry.footprint())).is_some()
    }

    fn take(&mut self, key: Key) -> Option<Entry> {
        let place = self.entries.find_entry(self.hasher.hash_one(key), |entry| entry.key.as_key() == key);
        let (entry, _) = place.ok()?.remove();
        self.trim();
        Some(entry)
    }

    pub fn in_order(&self) -> impl Iterator<Item = (&Value, &Value)> {
        let mut all: Vec<(u64, &Entry)> = self.entries.iter().map(|entry| (entry.stamp, entry)).collect();
        all.sort_unstable_by_key(|&(stamp, _)| stamp);
        all.into_iter().map(|(_, entry)| (&entry.key, &entry.value))
    }

    fn trim(&mut self) {
        if let Some(capacity) = shrunk_capacity(self.len(), self.entries.capacity()) {
            self.entries.shrink_to(capacity, |entry| self.hasher.hash_one(entry.key.as_key()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{BuildHasher, Dictionary, Entry, Value};

    #[test]
    fn emptying_frees_the_room() {
        let mut dictionary = Dictionary::default();
        let hash = |entry: &Entry| dictionary.hasher.hash_one(entry.key.as_key());
        for entry in (0..10_000_u64).map(|stamp| Entry { key: stamp.into(), value: stamp.into(), stamp }) {
            dictionary.entries.insert_unique(hash(&entry), entry, hash);
        }
        for key in (0..10_000).map(Value::from) {
            assert_eq!(dictionary.take(key.as_key()).map(|entry| entry.value), Some(key));
        }
        assert!(dictionary.entries.capacity() < 100);
    }
}
