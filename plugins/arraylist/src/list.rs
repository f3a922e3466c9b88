//! A list in which finding and removing a value is as quick as indexing.

use crate::finder::Finder;
use crate::gaps::Gaps;
use ppl_plugin_sdk::objects::{Object, sorted_order};
use ppl_plugin_sdk::text::compare;
use ppl_plugin_sdk::{Error, Host, Result, Steps, Value};
use std::collections::VecDeque;

/// A removed value leaves a gap, so that the others keep their slots and the finder stays true.
#[derive(Default)]
pub struct List {
    slots: VecDeque<Option<Value>>,
    gaps: Gaps,
    finder: Option<Finder>,
    /// Slots searched one by one since the values last moved.
    searched: usize,
}

/// Building a finder costs about as much as searching the whole list this many times.
const FINDER_COST: usize = 8;

/// A value with its share of the gaps and the finder.
fn footprint(value: &Value) -> usize {
    const SHARE: usize = 48;
    value.footprint() + SHARE
}

impl Object for List {
    const KIND: &str = "list";

    fn footprint(&self) -> usize {
        self.values().map(footprint).sum()
    }
}

impl List {
    pub fn len(&self) -> usize {
        self.slots.len() - self.gaps.count()
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.slots.iter().flatten()
    }

    pub fn get(&self, index: usize) -> Result<&Value> {
        Ok(self.slots[self.slot_of(index)?].as_ref().expect("an index never leads to a gap"))
    }

    pub fn set(&mut self, host: &Host, index: usize, value: Value) -> Result<()> {
        let slot = self.slot_of(index)?;
        host.hold(footprint(&value))?;
        self.vacate(host, slot);
        self.occupy(slot, value);
        Ok(())
    }

    pub fn push(&mut self, host: &Host, value: Value) -> Result<()> {
        host.hold(footprint(&value))?;
        self.slots.push_back(None);
        self.occupy(self.slots.len() - 1, value);
        Ok(())
    }

    pub fn insert(&mut self, host: &Host, index: usize, value: Value) -> Result<()> {
        if index == self.len() {
            return self.push(host, value);
        }
        self.slot_of(index)?;
        host.hold(footprint(&value))?;
        self.rearrange().insert(index, Some(value));
        Ok(())
    }

    /// Removes the first occurrence, and tells whether there was one.
    pub fn remove(&mut self, host: &Host, value: &Value) -> Result<bool> {
        let Some(slot) = self.find(host, value)? else { return Ok(false) };
        self.vacate(host, slot);
        self.gaps.add(slot);
        if self.gaps.count() > self.len() {
            self.rearrange();
        }
        Ok(true)
    }

    pub fn index_of(&mut self, host: &Host, value: &Value) -> Result<Option<usize>> {
        Ok(self.find(host, value)?.map(|slot| slot - self.gaps.before(slot)))
    }

    /// The slot of the first occurrence.
    pub fn find(&mut self, host: &Host, value: &Value) -> Result<Option<usize>> {
        if self.finder.is_none() && self.searched > FINDER_COST * self.slots.len() {
            self.finder = Some(Finder::of(host, &self.slots)?);
        }
        let holds = |slot: &Option<Value>| slot.as_ref() == Some(value);
        if let Some(finder) = &self.finder {
            return Ok(finder.candidates(value).find(|&slot| holds(&self.slots[slot])));
        }
        let found = self.slots.iter().position(holds);
        let searched = found.unwrap_or(self.slots.len());
        self.searched += searched;
        host.poll(searched as u64).map(|()| found)
    }

    pub fn reverse(&mut self, host: &Host) -> Result<()> {
        host.poll(self.len() as u64)?;
        self.rearrange().make_contiguous().reverse();
        Ok(())
    }

    pub fn sort(&mut self, host: &Host) -> Result<()> {
        host.reserve(self.len() * footprint(&Value::default()))?;
        let mut steps = Steps::new(host);
        let texts =
            self.values().map(|value| steps.tick().map(|()| value.text())).collect::<Result<Vec<_>>>()?;
        let order = sorted_order(host, &texts, |a, b| compare(a, b))?;
        let slots = self.rearrange();
        *slots = order.into_iter().map(|slot| slots[slot].take()).collect();
        Ok(())
    }

    fn slot_of(&self, index: usize) -> Result<usize> {
        let count = self.len();
        let outside = || Error::new(format!("index {index} is outside the list, whose count is {count}"));
        (index < count).then(|| self.gaps.slot_of(index)).ok_or_else(outside)
    }

    fn occupy(&mut self, slot: usize, value: Value) {
        if let Some(finder) = &mut self.finder {
            finder.add(&value, slot);
        }
        self.slots[slot] = Some(value);
    }

    fn vacate(&mut self, host: &Host, slot: usize) {
        let Some(value) = self.slots[slot].take() else { return };
        host.release(footprint(&value));
        if let Some(finder) = &mut self.finder {
            finder.remove(&value, slot);
        }
    }

    /// The slots without gaps, free to be moved about.
    fn rearrange(&mut self) -> &mut VecDeque<Option<Value>> {
        if std::mem::take(&mut self.gaps).count() > 0 {
            self.slots.retain(Option::is_some);
            self.slots.shrink_to(2 * self.slots.len());
        }
        (self.finder, self.searched) = (None, 0);
        &mut self.slots
    }
}
