//! Cells and their addresses.

use crate::program::{Amount, Element, Program, Type};
use crate::value::Value;
use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use ppl_plugin_sdk::stack::deeper;
use std::ops::{Deref, DerefMut};

// An address is an index, plus one of these unless it is among the globals. Only plain values pass from
// task to task, so the two always mean the running task.
pub const LOCAL_CELLS: usize = 1 << (usize::BITS - 3);
pub const REGISTERS: usize = 2 * LOCAL_CELLS;

/// Everything that the running task can address.
pub struct Memory<'a> {
    pub globals: &'a mut [Value],
    pub cells: &'a mut Cells,
    pub registers: &'a mut [Value],
}

impl Memory<'_> {
    #[inline(always)]
    pub fn cell(&mut self, address: usize) -> &mut Value {
        if address < LOCAL_CELLS {
            &mut self.globals[address]
        } else if address < REGISTERS {
            &mut self.cells[address - LOCAL_CELLS]
        } else {
            &mut self.registers[address - REGISTERS]
        }
    }
}

/// An address, a size or a stride that compiled code keeps in a register.
#[inline(always)]
pub fn amount(value: &Value) -> usize {
    match *value {
        Value::Integer(amount) => amount as usize,
        _ => unreachable!("the compiler keeps amounts apart from the program's values"),
    }
}

#[inline(always)]
pub fn resolve(frame: &[Value], source: Amount) -> usize {
    match source {
        Amount::Fixed(fixed) => fixed as usize,
        Amount::In(register) => amount(&frame[register as usize]),
    }
}

/// A stack of values that counts against the memory limit.
#[derive(Default)]
pub struct Cells {
    values: Vec<Value>,
    charge: Charge,
}

impl Cells {
    /// Smaller room than this is kept for reuse when it is no longer needed.
    const KEPT: usize = 1 << 16;

    /// Adds cells that hold 0.
    pub fn grow(&mut self, more: usize) -> Result<(), OutOfMemory> {
        let length = self.values.len().saturating_add(more);
        if length >= u32::MAX as usize {
            return Err(OutOfMemory);
        }
        if length > self.values.capacity() {
            let roomy = length.max(self.values.len() + self.values.len() / 4);
            self.reserve(roomy).or_else(|_| self.reserve(length))?;
        }
        self.values.resize_with(length, Value::default);
        Ok(())
    }

    fn reserve(&mut self, capacity: usize) -> Result<(), OutOfMemory> {
        self.charge.set(capacity.saturating_mul(size_of::<Value>()))?;
        self.values.try_reserve_exact(capacity - self.values.len()).map_err(|_| OutOfMemory)
    }

    #[inline(never)]
    pub fn truncate(&mut self, length: usize) {
        self.values.truncate(length);
        if self.values.capacity() > Self::KEPT.max(length * 2) {
            self.values.shrink_to(length);
            // A smaller charge always fits.
            let _ = self.charge.set(self.values.capacity() * size_of::<Value>());
        }
    }

    /// Adds the cells of a new variable.
    pub fn allocate(&mut self, program: &Program, kind: &Type) -> Result<(), OutOfMemory> {
        let start = self.len();
        self.grow(kind.cells() as usize)?;
        initialise(program, kind, &mut self[start..]);
        Ok(())
    }
}

fn initialise(program: &Program, kind: &Type, cells: &mut [Value]) {
    let Element::Struct(number) = kind.element else { return };
    let structure = &program.structs[number as usize];
    if !structure.has_initialisers {
        return;
    }
    let (first, others) = cells[..kind.cells() as usize].split_at_mut(kind.element_cells as usize);
    for field in &structure.layout.fields {
        let cells = &mut first[field.offset as usize..];
        match &field.initial {
            Some(initial) => cells[0] = initial.clone(),
            None => deeper(|| initialise(program, &field.kind, cells)),
        }
    }
    others.chunks_mut(first.len()).for_each(|other| other.clone_from_slice(first));
}

impl Deref for Cells {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.values
    }
}

impl DerefMut for Cells {
    fn deref_mut(&mut self) -> &mut [Value] {
        &mut self.values
    }
}
