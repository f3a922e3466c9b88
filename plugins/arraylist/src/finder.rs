//! From a value to the slots that hold it.

use foldhash::HashMap;
use ppl_plugin_sdk::{Host, Result, Steps, Value};
use std::collections::{BTreeSet, VecDeque};
use std::hash::BuildHasher;

/// Slots by the hash of their value, so that no value is kept twice.
#[derive(Default)]
pub struct Finder {
    /// The lowest slot of each hash.
    first: HashMap<u64, usize>,
    /// The other slots, which only repeats have.
    later: BTreeSet<(u64, usize)>,
}

impl Finder {
    pub fn of(host: &Host, slots: &VecDeque<Option<Value>>) -> Result<Self> {
        let (mut finder, mut steps) = (Self::default(), Steps::new(host));
        for (slot, value) in slots.iter().enumerate() {
            steps.tick()?;
            if let Some(value) = value {
                finder.add(value, slot);
            }
        }
        Ok(finder)
    }

    /// The slots that may hold the value, lowest first.
    pub fn candidates(&self, value: &Value) -> impl Iterator<Item = usize> {
        let hash = self.hash(value);
        self.first
            .get(&hash)
            .into_iter()
            .flat_map(move |&first| std::iter::once(first).chain(self.later(hash)))
    }

    pub fn add(&mut self, value: &Value, slot: usize) {
        let hash = self.hash(value);
        let first = self.first.entry(hash).or_insert(slot);
        if *first != slot {
            self.later.insert((hash, slot.max(*first)));
            *first = slot.min(*first);
        }
    }

    pub fn remove(&mut self, value: &Value, slot: usize) {
        let hash = self.hash(value);
        if self.later.remove(&(hash, slot)) {
            return;
        }
        let next = self.later(hash).next();
        if let Some(next) = next {
            self.later.remove(&(hash, next));
            self.first.insert(hash, next);
        } else {
            self.first.remove(&hash);
        }
    }

    fn later(&self, hash: u64) -> impl Iterator<Item = usize> {
        self.later.range((hash, 0)..=(hash, usize::MAX)).map(|&(_, slot)| slot)
    }

    fn hash(&self, value: &Value) -> u64 {
        self.first.hasher().hash_one(value)
    }
}
