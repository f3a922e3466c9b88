//! The one vector that holds every variable: globals below an origin, and the call stack above it.

use super::{Key, Slot, Stamp, Value};
use foldhash::HashMap;
use ppl_plugin_common::memory::{self, Charge, OutOfMemory};
use std::ops::{Index, IndexMut};

/// What a global slot costs, with its name and its share of the tables.
const BYTES_PER_GLOBAL: usize = 48;

/// A global's slot never changes, so compiled code can hold it. Each is followed by its [`Stamp`].
/// Literals that code uses in loops get slots among the globals.
#[derive(Default)]
pub struct Slots {
    values: Vec<Value>,
    origin: usize,
    /// How many slots lie beyond the stack's size. They are not counted as the script's memory.
    spare: usize,
    /// For slot `-1 - n`: a variable's name, or a literal's spelling.
    names: Vec<Value>,
    variables: HashMap<Key, Slot>,
    literals: HashMap<(Key, u64), Slot>,
    stack_charge: Charge,
}

impl Slots {
    /// The slot of a global that code or data has mentioned, whether or not it exists now.
    pub fn find(&self, name: &Value) -> Option<Slot> {
        self.variables.get(&Key(name.clone())).copied()
    }

    pub fn variable(&mut self, name: &Value) -> Result<Slot, OutOfMemory> {
        if let Some(slot) = self.find(name) {
            return Ok(slot);
        }
        self.allocate(Value::ZERO, Value::EMPTY)?;
        let slot = self.allocate(Value::UNSET, name.clone())?;
        self.variables.insert(Key(name.clone()), slot);
        Ok(slot)
    }

    /// A slot that always holds `value`, which was written as `spelling`.
    pub fn literal(&mut self, value: Value, spelling: Value) -> Result<Slot, OutOfMemory> {
        let form = if value.is_plain() { value.bits() } else { u64::MAX - u64::from(value.is_quoted()) };
        let key = (Key(spelling.clone().unquoted()), form);
        if let Some(&slot) = self.literals.get(&key) {
            return Ok(slot);
        }
        let slot = self.allocate(value, spelling)?;
        self.literals.insert(key, slot);
        Ok(slot)
    }

    /// The one copy of a name that all code shares, so that names can be compared by their bits.
    pub fn intern(&mut self, name: &str) -> Result<Value, OutOfMemory> {
        let name = Value::text(name);
        if name.is_plain() { Ok(name) } else { self.variable(&name).map(|slot| self.name(slot).clone()) }
    }

    pub fn name(&self, global: Slot) -> &Value {
        &self.names[!global as usize]
    }

    /// The lowest slot that has been given out, or 0.
    #[cfg(any(debug_assertions, fuzzing, test))]
    pub fn lowest(&self) -> Slot {
        -(self.names.len() as Slot)
    }

    /// Whether a global slot is a variable's, not a literal's.
    pub fn is_variable(&self, global: Slot) -> bool {
        self.find(self.name(global)) == Some(global)
    }

    pub fn stamp(&self, global: Slot) -> Stamp {
        Stamp(self[global + 1].bits())
    }

    /// The globals that exist, in order of creation.
    pub fn existing(&self) -> Vec<Slot> {
        let mut slots: Vec<Slot> =
            self.variables.values().copied().filter(|&slot| !self[slot].is_unset()).collect();
        slots.sort_unstable_by_key(|&slot| self.stamp(slot));
        slots
    }

    fn allocate(&mut self, value: Value, name: Value) -> Result<Slot, OutOfMemory> {
        let slot = !Slot::try_from(self.names.len()).map_err(|_| OutOfMemory)?;
        memory::reserve(BYTES_PER_GLOBAL)?;
        memory::charge(BYTES_PER_GLOBAL);
        if self.names.len() == self.origin {
            let more = self.origin.max(32);
            self.values.splice(..0, std::iter::repeat_n(Value::ZERO, more));
            self.origin += more;
        }
        self.names.push(name);
        self[slot] = value;
        Ok(slot)
    }

    #[inline(always)]
    pub fn stack_size(&self) -> usize {
        self.values.len() - self.origin - self.spare
    }

    #[cfg(feature = "jit")]
    #[inline]
    pub fn keep_spare(&mut self, spare: usize) {
        if spare > self.spare {
            self.values.resize(self.values.len() + spare - self.spare, Value::ZERO);
            self.spare = spare;
        }
    }

    /// Makes the slots below `top` usable. Those that no frame uses always hold plain values.
    #[inline(always)]
    pub fn reserve_stack(&mut self, top: usize) -> Result<(), OutOfMemory> {
        if top > self.stack_size() { self.grow_stack(top) } else { Ok(()) }
    }

    #[cold]
    fn grow_stack(&mut self, top: usize) -> Result<(), OutOfMemory> {
        let size = (top + top / 2 + 32).min(Slot::MAX as usize);
        if size < top {
            return Err(OutOfMemory);
        }
        self.stack_charge.set(size * size_of::<Value>())?;
        self.values.resize(self.origin + size + self.spare, Value::ZERO);
        Ok(())
    }

    /// Gives back the memory of a deep recursion. No frame may be running.
    #[inline(always)]
    pub fn shrink_stack(&mut self) {
        const KEPT: usize = 1024;
        if self.stack_size() > KEPT {
            self.values.truncate(self.origin + KEPT + self.spare);
            self.values.shrink_to_fit();
            let _ = self.stack_charge.set(KEPT * size_of::<Value>());
        }
    }

    /// Slot 0, for the vm's fast loop. It moves when a global is added or the stack grows.
    #[inline(always)]
    pub fn raw_origin(&mut self) -> *mut Value {
        self.values.as_mut_ptr().wrapping_add(self.origin)
    }
}

impl Index<Slot> for Slots {
    type Output = Value;

    #[inline(always)]
    fn index(&self, slot: Slot) -> &Value {
        &self.values[self.origin.wrapping_add_signed(slot as isize)]
    }
}

impl IndexMut<Slot> for Slots {
    #[inline(always)]
    fn index_mut(&mut self, slot: Slot) -> &mut Value {
        &mut self.values[self.origin.wrapping_add_signed(slot as isize)]
    }
}
