//! The data and functions that the host and plugins hold by number.
//!
//! A handle names its interpreter, a place in the table and that place's generation, so one that is stale or
//! foreign matches no entry.

use super::Target;
use crate::data::{Node, Value};
use crate::source::{Error, ErrorKind, Result};
use ppl_plugin_common::memory::{Charge, OutOfMemory};
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

/// It is never 0, and has 62 bits, so as the bits of a double it is no NaN.
pub type Handle = u64;

const PLACE_BITS: u32 = 26;
const GENERATION_BITS: u32 = 18;
const SERIALS: u64 = 1 << 18;
const PLACES: u64 = 1 << PLACE_BITS;

/// A function, by the name under which it is looked up when it is called.
pub struct Callable {
    pub name: Value,
    /// For a method: its node, whatever the name means later.
    pub this: Option<Rc<Node>>,
    /// What the name meant last, and the epoch's count at that time.
    pub known: RefCell<Option<(Target, u64)>>,
}

struct Entry {
    /// For a free entry, the next handle of this place with its top bit set.
    handle: Handle,
    /// A branch, or else a function's name.
    value: Value,
    function: Option<Rc<Callable>>,
    /// The data was made for the holder, and has not been given a place since.
    is_loose: bool,
}

const FREE: u64 = 1 << 63;

pub struct Handles {
    entries: Vec<Entry>,
    free: Vec<u32>,
    first: Handle,
    charge: Charge,
}

impl Default for Handles {
    fn default() -> Self {
        static INTERPRETERS: AtomicU64 = AtomicU64::new(0);
        let serial = INTERPRETERS.fetch_add(1, Ordering::Relaxed) % (SERIALS - 1) + 1;
        let first = serial << (PLACE_BITS + GENERATION_BITS);
        Self { entries: Vec::new(), free: Vec::new(), first, charge: Charge::default() }
    }
}

impl Handles {
    /// A handle to data that has its place.
    #[inline]
    pub fn hold(&mut self, branch: Value) -> Result<Handle> {
        self.add(branch, None, false)
    }

    /// A handle to data that was just made.
    #[inline]
    pub fn hold_new(&mut self, branch: Value) -> Result<Handle> {
        self.add(branch, None, true)
    }

    pub fn hold_function(&mut self, function: Callable) -> Result<Handle> {
        self.add(function.name.clone(), Some(Rc::new(function)), false)
    }

    /// Another handle to the same thing. If that is loose, it can be moved only by the new one.
    pub fn duplicate(&mut self, handle: Handle) -> Result<Handle> {
        let place = self.place(handle)?;
        let old = &mut self.entries[place];
        let (value, function, is_loose) =
            (old.value.clone(), old.function.clone(), std::mem::take(&mut old.is_loose));
        self.add(value, function, is_loose)
    }

    #[inline]
    fn add(&mut self, value: Value, function: Option<Rc<Callable>>, is_loose: bool) -> Result<Handle> {
        let place = self.free.pop().map_or_else(|| self.grow(), |place| Ok(place as usize))?;
        let handle = self.entries[place].handle & !FREE;
        self.entries[place] = Entry { handle, value, function, is_loose };
        Ok(handle)
    }

    #[cold]
    fn grow(&mut self) -> Result<usize, OutOfMemory> {
        let place = self.entries.len();
        if place as u64 == PLACES {
            return Err(OutOfMemory);
        }
        self.charge.set((place + 1) * 2 * size_of::<Entry>())?;
        let handle = FREE | self.first | place as u64;
        self.entries.push(Entry { handle, value: Value::EMPTY, function: None, is_loose: false });
        Ok(place)
    }

    #[inline]
    pub fn release(&mut self, handle: Handle) -> Result<()> {
        let (place, next) = (self.place(handle)?, handle + PLACES);
        self.entries[place] =
            Entry { handle: FREE | next, value: Value::EMPTY, function: None, is_loose: false };
        // A place whose generations are used up is not used again.
        if next >> (PLACE_BITS + GENERATION_BITS) == handle >> (PLACE_BITS + GENERATION_BITS) {
            self.free.push(place as u32);
        }
        Ok(())
    }

    #[inline]
    pub fn is_live(&self, handle: Handle) -> bool {
        handle < FREE && self.entries.get((handle % PLACES) as usize).is_some_and(|it| it.handle == handle)
    }

    #[inline]
    fn place(&self, handle: Handle) -> Result<usize> {
        if self.is_live(handle) { Ok((handle % PLACES) as usize) } else { Err(self.refusal(handle)) }
    }

    #[cold]
    fn refusal(&self, handle: Handle) -> Error {
        let is_own = (handle ^ self.first) >> (PLACE_BITS + GENERATION_BITS) == 0;
        let fault = match handle {
            0 => "is 0, which stands for nothing",
            _ if is_own => "is stale: it has been released",
            _ => "is not one of this interpreter's",
        };
        Error::of_kind(ErrorKind::Misuse, format!("the handle {fault}"))
    }

    /// The array, storage or node.
    #[inline]
    pub fn data(&self, handle: Handle) -> Result<&Value> {
        let value = &self.entries[self.place(handle)?].value;
        if value.is_branch() { Ok(value) } else { Err(wrong_kind("a function, not data")) }
    }

    pub fn function(&self, handle: Handle) -> Result<&Rc<Callable>> {
        self.entries[self.place(handle)?].function.as_ref().ok_or_else(|| wrong_kind("data, not a function"))
    }

    /// The data in a form that can be given a place, perhaps inside `into`: itself if it lives nowhere, else a copy.
    #[inline]
    pub fn take_for_placing(&mut self, handle: Handle, into: Option<&Value>) -> Result<Value> {
        let (data, place) = (self.data(handle)?.clone(), self.place(handle)?);
        data.placeable(std::mem::take(&mut self.entries[place].is_loose), 2, into)
    }

    /// Lets a handle stand for the data that has taken over the contents of its own.
    pub fn redirect(&mut self, handle: Handle, branch: Value) -> Result<()> {
        self.place(handle).map(|place| self.entries[place].value = branch)
    }
}

#[cold]
fn wrong_kind(what: &str) -> Error {
    Error::of_kind(ErrorKind::Misuse, format!("the handle stands for {what}"))
}
