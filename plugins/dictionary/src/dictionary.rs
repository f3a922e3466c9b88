//! A hash table that remembers the order of adding.

use indexmap::IndexMap;
use indexmap::map::Entry;
use ppl_plugin_sdk::objects::{Object, shrunk_capacity};
use ppl_plugin_sdk::{Host, Result, Value};

/// A removal fills its gap with the last entry, which takes constant time. The order is put right only
/// when someone asks for it.
#[derive(Default)]
pub struct Dictionary {
    entries: IndexMap<Value, Stamped, foldhash::fast::RandomState>,
    added: u64,
}

struct Stamped {
    value: Value,
    /// How many keys were added before this one.
    stamp: u64,
}

fn footprint(key: &Value, value: &Value) -> usize {
    const HASH_STAMP_AND_INDEX: usize = 32;
    key.footprint() + value.footprint() + HASH_STAMP_AND_INDEX
}

impl Object for Dictionary {
    const KIND: &str = "dictionary";

    fn footprint(&self) -> usize {
        self.entries.iter().map(|(key, stamped)| footprint(key, &stamped.value)).sum()
    }
}

impl Dictionary {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, key: &Value) -> Option<&Value> {
        self.entries.get(key).map(|stamped| &stamped.value)
    }

    pub fn has_value(&self, value: &Value) -> bool {
        self.entries.values().any(|stamped| stamped.value == *value)
    }

    /// Adds an entry, or gives the equal key that is in its way.
    pub fn add(&mut self, host: &Host, key: Value, value: Value) -> Result<Option<&Value>> {
        let taken = match self.entries.entry(key) {
            Entry::Occupied(entry) => entry.index(),
            Entry::Vacant(entry) => {
                host.hold(footprint(entry.key(), &value))?;
                entry.insert(Stamped { value, stamp: self.added });
                self.added += 1;
                return Ok(None);
            }
        };
        Ok(self.entries.get_index(taken).map(|(key, _)| key))
    }

    /// Takes back the adds made since there were `length` entries. No removal may have come between.
    pub fn undo_adds(&mut self, host: &Host, length: usize) {
        host.release(
            self.entries.drain(length..).map(|(key, stamped)| footprint(&key, &stamped.value)).sum(),
        );
        self.trim();
    }

    /// Tells whether the key exists.
    pub fn replace(&mut self, host: &Host, key: &Value, value: Value) -> Result<bool> {
        let Some(stamped) = self.entries.get_mut(key) else { return Ok(false) };
        let (old, new) = (stamped.value.footprint(), value.footprint());
        if new > old {
            host.hold(new - old)?;
        } else if new < old {
            host.release(old - new);
        }
        stamped.value = value;
        Ok(true)
    }

    /// Tells whether the key existed.
    pub fn remove(&mut self, host: &Host, key: &Value) -> bool {
        self.take(key).inspect(|value| host.release(footprint(key, value))).is_some()
    }

    fn take(&mut self, key: &Value) -> Option<Value> {
        let stamped = self.entries.swap_remove(key)?;
        self.trim();
        Some(stamped.value)
    }

    pub fn in_order(&mut self) -> impl Iterator<Item = (&Value, &Value)> {
        if !self.entries.values().is_sorted_by_key(|stamped| stamped.stamp) {
            self.entries.sort_by(|_, a, _, b| a.stamp.cmp(&b.stamp));
        }
        self.entries.iter().map(|(key, stamped)| (key, &stamped.value))
    }

    fn trim(&mut self) {
        if let Some(capacity) = shrunk_capacity(self.len(), self.entries.capacity()) {
            self.entries.shrink_to(capacity);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Dictionary, Stamped};

    #[test]
    fn emptying_frees_the_room() {
        let entries = (0..10_000_u64).map(|stamp| (stamp.into(), Stamped { value: stamp.into(), stamp }));
        let mut dictionary = Dictionary { entries: entries.collect(), added: 10_000 };
        for key in 0..10_000 {
            assert_eq!(dictionary.take(&key.into()), Some(key.into()));
        }
        assert!(dictionary.entries.capacity() < 100);
    }
}
