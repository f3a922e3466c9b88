//! The loops and functions that have become hot in this epoch, with their code.

use super::analysis::Analysis;
use super::code::Code;
use super::doubt::Blame;
use super::exits::Exit;
use super::frames::Calls;
use super::native::{Entry, not_compiled};
use crate::compile::{Chunk, Heat, Operand};
use crate::data::{DispatchKey, Value};
use foldhash::{HashMap, HashSet};
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::time::Duration;

/// Where compiled code is entered.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Start {
    /// In a frame that has just been pushed.
    Function,
    /// At the instruction that ends a loop.
    Loop(usize),
}

impl Start {
    pub fn heat(self, chunk: &Chunk) -> &Heat {
        match self {
            Self::Loop(end) => chunk.code[end].heat().unwrap_or(&chunk.heat),
            Self::Function => &chunk.heat,
        }
    }
}

/// What compiled code has the addresses of.
#[derive(Default)]
pub struct Kept {
    pub values: Vec<Value>,
    pub keys: Vec<DispatchKey>,
    pub calls: Vec<Rc<Calls>>,
}

pub struct Unit {
    pub code: Code,
    /// The code has their addresses.
    pub exits: Box<[Exit]>,
    /// The temporaries that it expects to be plain when it is entered.
    pub dead: Vec<Operand>,
    pub _kept: Kept,
}

impl Unit {
    fn size(&self) -> usize {
        const BYTES_PER_EXIT: usize = 256;
        self.code.size() + self.exits.len() * BYTES_PER_EXIT
    }
}

/// How a region has fared, which decides when it is compiled.
#[derive(Clone, Copy, Default)]
pub struct History {
    /// Roughly how long it has been interpreted.
    pub work: Duration,
    pub compilations: u32,
    /// It is to be compiled when it is next reached.
    pub is_due: bool,
    /// It has already given way once to a region around it.
    pub has_waited: bool,
    pub is_abandoned: bool,
}

pub struct Region {
    /// Being weak, it frees the chunk's contents but keeps its address from being used again.
    pub chunk: Weak<Chunk>,
    pub start: Start,
    /// Compiled callers read this at each call.
    pub entry: Cell<Entry>,
    pub unit: RefCell<Option<Unit>>,
    pub history: Cell<History>,
}

impl Region {
    pub fn change(&self, change: impl FnOnce(&mut History)) {
        let mut history = self.history.get();
        change(&mut history);
        self.history.set(history);
    }
}

#[derive(Default)]
pub struct Regions {
    epoch: u64,
    all: HashMap<(usize, Start), Rc<Region>>,
    analyses: HashMap<usize, (Weak<Chunk>, Option<Rc<Analysis>>)>,
    /// The assumptions that have failed.
    pub doubts: HashSet<Blame>,
    /// What may still be on the thread's stack.
    retired: (Vec<Rc<Region>>, Vec<Unit>),
    /// How many regions there were after the latest search for those of dead chunks.
    swept: usize,
    bytes: usize,
    largest_frame: usize,
}

pub fn address_of(chunk: &Chunk) -> usize {
    std::ptr::from_ref(chunk).addr()
}

impl Regions {
    /// Drops what an earlier epoch left, unless compiled code is running.
    #[inline]
    pub fn keep_up(&mut self, epoch: u64, is_running: bool) {
        if self.epoch != epoch {
            self.epoch = epoch;
            self.retired.0.extend(std::mem::take(&mut self.all).into_values());
            (self.analyses, self.doubts, self.swept) = Default::default();
        }
        if !is_running && self.retired.0.len() + self.retired.1.len() > 0 {
            let (regions, mut units) = std::mem::take(&mut self.retired);
            units.extend(regions.iter().filter_map(|region| region.unit.take()));
            self.bytes -= units.iter().map(Unit::size).sum::<usize>();
        }
    }

    #[inline]
    pub fn find(&self, chunk: &Chunk, start: Start) -> Option<&Rc<Region>> {
        self.all.get(&(address_of(chunk), start))
    }

    /// The region at an address that an exit has.
    pub fn at(&self, address: usize) -> Option<Rc<Region>> {
        self.all.values().find(|region| Rc::as_ptr(region).addr() == address).cloned()
    }

    pub fn of(&mut self, chunk: &Rc<Chunk>, start: Start) -> Rc<Region> {
        if self.all.len() > 2 * self.swept {
            self.sweep();
        }
        let new = || {
            let (entry, (unit, history)) = (Cell::new(not_compiled as Entry), Default::default());
            Rc::new(Region { chunk: Rc::downgrade(chunk), start, entry, unit, history })
        };
        self.all.entry((address_of(chunk), start)).or_insert_with(new).clone()
    }

    /// A file's or a text's chunk ends without a new epoch.
    fn sweep(&mut self) {
        self.retired.0.extend(self.all.extract_if(|_, it| it.chunk.strong_count() == 0).map(|(_, it)| it));
        self.analyses.retain(|_, (chunk, _)| chunk.strong_count() > 0);
        self.doubts.retain(|blame| self.analyses.contains_key(&blame.chunk));
        self.swept = self.all.len();
    }

    pub fn analysis(&mut self, chunk: &Rc<Chunk>) -> Option<Rc<Analysis>> {
        let new = || (Rc::downgrade(chunk), Analysis::of(chunk).map(Rc::new));
        self.analyses.entry(address_of(chunk)).or_insert_with(new).1.clone()
    }

    pub fn install(&mut self, region: &Region, unit: Unit, frame_size: usize) {
        // SAFETY: the code was lowered with this signature.
        region.entry.set(unsafe { std::mem::transmute::<usize, Entry>(unit.code.address()) });
        self.bytes += unit.size();
        self.largest_frame = self.largest_frame.max(frame_size);
        self.retired.1.extend(region.unit.replace(Some(unit)));
    }

    pub fn retire(&mut self, region: &Region) {
        region.entry.set(not_compiled);
        self.retired.1.extend(region.unit.take());
    }

    /// How much memory all the code takes.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    #[inline]
    pub fn largest_frame(&self) -> usize {
        self.largest_frame.max(1)
    }
}
