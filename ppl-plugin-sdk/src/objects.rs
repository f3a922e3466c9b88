//! For libraries that keep objects under names that the script chooses: lists, generators, dates.
//!
//! ```
//! use ppl_plugin_sdk::objects::{Object, Objects};
//! use ppl_plugin_sdk::{Host, Result, State};
//!
//! struct Counter(u32);
//!
//! impl Object for Counter {
//!     const KIND: &str = "counter";
//! }
//!
//! ppl_plugin_sdk::library! {
//!     library Tally;
//!
//!     fn Create(host: &Host, all: State<Objects<Counter>>, name: &str) -> Result<()> {
//!         all.create(host, name, Counter(0))
//!     }
//!
//!     fn Next(all: State<Objects<Counter>>, name: &str) -> Result<u32> {
//!         let counter = all.get(name)?;
//!         counter.0 += 1;
//!         Ok(counter.0)
//!     }
//! }
//! # fn main() {}
//! ```

use crate::text::shown;
use crate::{Error, Host, Result, Steps};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt::{Display, Write};

/// What an [`Objects`] table keeps.
pub trait Object {
    /// What messages call it: `"queue"`.
    const KIND: &str;

    /// The bytes held for its content. The table holds them when it takes the object and releases them when
    /// it drops it; a function that changes them in between calls [`Host::hold`] or [`Host::release`].
    fn footprint(&self) -> usize {
        0
    }
}

const HINTS: usize = 16;

/// Objects by name, in order of creation. Take it as a [`State`](crate::State) parameter.
pub struct Objects<T> {
    entries: Vec<(Box<str>, T)>,
    places: BTreeMap<Box<str>, usize>,
    /// A loop mostly works on a few objects, so where a name like this one was found last is tried first.
    hints: [usize; HINTS],
}

impl<T> Default for Objects<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), places: BTreeMap::new(), hints: [0; HINTS] }
    }
}

impl<T: Object> Objects<T> {
    /// The object of this name, or an error that suggests a near one.
    #[inline(always)]
    pub fn get(&mut self, name: &str) -> Result<&mut T> {
        match self.place(name) {
            Some(place) => Ok(&mut self.entries[place].1),
            None => Err(self.unknown(name)),
        }
    }

    /// Stores an object, with a warning if it replaces one.
    pub fn create(&mut self, host: &Host, name: &str, object: T) -> Result<()> {
        if self.place(name).is_some() {
            host.warn(&format!("the {} {} exists already, and is replaced", T::KIND, shown(name)))?;
        }
        self.insert(host, name, object)
    }

    /// Stores an object, silently in place of any of that name.
    pub fn insert(&mut self, host: &Host, name: &str, object: T) -> Result<()> {
        if let Some(place) = self.place(name) {
            host.hold(object.footprint())?;
            host.release(std::mem::replace(&mut self.entries[place].1, object).footprint());
        } else {
            host.hold(entry_footprint(name, &object))?;
            self.places.insert(name.into(), self.entries.len());
            self.entries.push((name.into(), object));
        }
        Ok(())
    }

    /// Empties the object of this name, which must exist.
    pub fn reset(&mut self, host: &Host, name: &str) -> Result<()>
    where
        T: Default,
    {
        self.get(name)?;
        self.insert(host, name, T::default())
    }

    /// Whether there is an object of this name.
    pub fn contains(&self, name: &str) -> bool {
        self.places.contains_key(name)
    }

    /// Forgets the object of this name, which must exist. It takes time in proportion to the number of objects.
    pub fn remove(&mut self, host: &Host, name: &str) -> Result<()> {
        let place = self.places.remove(name).ok_or_else(|| self.unknown(name))?;
        host.release(entry_footprint(name, &self.entries.remove(place).1));
        if place < self.entries.len() {
            self.places.values_mut().for_each(|later| *later -= usize::from(*later > place));
        }
        if let Some(capacity) = shrunk_capacity(self.entries.len(), self.entries.capacity()) {
            self.entries.shrink_to(capacity);
        }
        Ok(())
    }

    /// Each object with its name, in order of creation.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &T)> {
        self.entries.iter().map(|(name, object)| (&**name, object))
    }

    /// Forgets all the objects.
    pub fn clear(&mut self, host: &Host) {
        let entries = std::mem::take(self).entries;
        host.release(entries.iter().map(|(name, object)| entry_footprint(name, object)).sum());
    }

    /// Prints the names, one a line.
    pub fn print_names(&self, host: &Host) -> Result<()> {
        let mut steps = Steps::new(host);
        self.names().try_for_each(|name| steps.tick().and_then(|()| host.print_line(name)))
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.iter().map(|(name, _)| name)
    }

    #[inline(always)]
    fn place(&mut self, name: &str) -> Option<usize> {
        let byte = |byte: Option<u8>| usize::from(byte.unwrap_or(0));
        let hint =
            &mut self.hints[(name.len() + byte(name.bytes().next()) * 3 + byte(name.bytes().last())) % HINTS];
        if self.entries.get(*hint).is_none_or(|(known, _)| !is_same(known.as_bytes(), name.as_bytes())) {
            *hint = search(&self.places, name)?;
        }
        Some(*hint)
    }

    #[cold]
    fn unknown(&self, name: &str) -> Error {
        Error::new(format!("there is no {} named {}", T::KIND, shown(name)))
            .with_suggestion(name, self.names())
    }
}

#[inline(never)]
fn search(places: &BTreeMap<Box<str>, usize>, name: &str) -> Option<usize> {
    places.get(name).copied()
}

/// Most names are compared sooner as two words that may overlap than by a call of `memcmp`.
#[inline(always)]
fn is_same(a: &[u8], b: &[u8]) -> bool {
    a.len() == b.len()
        && if matches!(a.len(), 4..=8) {
            (a.first_chunk::<4>(), a.last_chunk::<4>()) == (b.first_chunk(), b.last_chunk())
        } else {
            a == b
        }
}

fn entry_footprint<T: Object>(name: &str, object: &T) -> usize {
    const BOOKKEEPING: usize = 96;
    BOOKKEEPING + 2 * name.len() + size_of::<T>() + object.footprint()
}

/// The capacity to shrink a collection to, once most of it is unused. Call it on removing: the memory limit
/// counts only what a library says it holds, and so not spare room.
#[inline]
pub fn shrunk_capacity(length: usize, capacity: usize) -> Option<usize> {
    const SPARE: usize = 16;
    (capacity > 4 * length + SPARE).then(|| 2 * length)
}

/// Prints a heading, then each item on a line of its own after a tab. If there is no item, `if_empty` is
/// printed as one.
pub fn print_listing(
    host: &Host,
    heading: &str,
    items: impl IntoIterator<Item = impl Display>,
    if_empty: Option<&str>,
) -> Result<()> {
    host.print_line(heading)?;
    let (mut steps, mut line) = (Steps::new(host), String::new());
    for item in items {
        steps.tick()?;
        line.clear();
        writeln!(line, "\t{item}")?;
        host.print(&line)?;
    }
    match if_empty {
        Some(note) if line.is_empty() => host.print(&format!("\t{note}\n")),
        _ => Ok(()),
    }
}

/// The indexes of `items` in the order of a stable sort. Unlike the standard sorts it stops at an
/// interrupt, and the items are then as they were.
pub fn sorted_order<T>(
    host: &Host,
    items: &[T],
    mut compare: impl FnMut(&T, &T) -> Ordering,
) -> Result<Vec<usize>> {
    host.reserve(items.len().saturating_mul(2 * size_of::<usize>()))?;
    let mut steps = Steps::new(host);
    let (mut order, mut merged) = (Vec::from_iter(0..items.len()), Vec::with_capacity(items.len()));
    let mut run = 1;
    while run < items.len() {
        for pair in order.chunks(2 * run) {
            let (mut left, mut right) = pair.split_at(run.min(pair.len()));
            while let ([a, ..], [b, ..]) = (left, right) {
                steps.tick()?;
                let side = if compare(&items[*a], &items[*b]).is_le() { &mut left } else { &mut right };
                merged.extend(side.split_off_first());
            }
            merged.extend(left.iter().chain(right));
        }
        std::mem::swap(&mut order, &mut merged);
        merged.clear();
        run *= 2;
    }
    Ok(order)
}
