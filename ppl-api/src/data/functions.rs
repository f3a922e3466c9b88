//! What data knows of functions: that a node can hold some, and that changing them changes what calls mean.

use std::cell::Cell;
use std::rc::Rc;

/// Counts the changes that may give a name another meaning as the head of a call. A call site remembers its
/// callee together with the count, and looks again when that has moved on.
pub struct Epoch(u64);

impl Epoch {
    /// No epoch has this count, so a site that has it remembers nothing.
    pub const NEVER: u64 = 0;

    #[inline(always)]
    pub fn count(&self) -> u64 {
        self.0
    }

    pub fn advance(&mut self) {
        self.0 += 1;
    }
}

impl Default for Epoch {
    fn default() -> Self {
        Self(Self::NEVER + 1)
    }
}

/// A place in a [`FunctionTable`]. It is counted, so the table can tell which functions no node has any more.
#[derive(Clone)]
pub struct FunctionId(Rc<Cell<usize>>);

/// The code of the functions that nodes hold.
pub struct FunctionTable<Code> {
    entries: Vec<(FunctionId, Code)>,
    /// How many entries were in use at the latest sweep.
    kept: usize,
}

impl<Code> Default for FunctionTable<Code> {
    fn default() -> Self {
        Self { entries: Vec::new(), kept: 0 }
    }
}

impl<Code> FunctionTable<Code> {
    pub fn get(&self, id: &FunctionId) -> &Code {
        &self.entries[id.0.get()].1
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn add(&mut self, code: Code) -> FunctionId {
        if self.entries.len() > 2 * self.kept {
            self.sweep();
        }
        let id = FunctionId(Rc::new(self.entries.len().into()));
        self.entries.push((id.clone(), code));
        id
    }

    /// Drops the code that no node holds.
    pub fn sweep(&mut self) {
        self.entries.retain(|(id, _)| Rc::strong_count(&id.0) > 1);
        self.entries.iter().enumerate().for_each(|(place, (id, _))| id.0.set(place));
        self.kept = self.entries.len();
    }
}
