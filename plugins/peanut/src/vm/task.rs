//! One task's registers, cells and calls.

use super::memory::{Cells, resolve};
use super::scheduler::Handle;
use crate::program::{Amount, Function, Register};
use crate::value::Value;
use ppl_plugin_sdk::memory::Charge;
use ppl_plugin_sdk::{Host, Result};
use std::ops::{Index, IndexMut};

/// How far a call has come.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    /// The instruction after the one that is being carried out.
    pub next: usize,
    /// Where its registers start.
    pub base: usize,
}

pub struct Task {
    pub handle: Handle,
    pub at: Frame,
    /// The first `depth` of these are the calls that wait for the running one; the rest is room for more.
    pub callers: Vec<Frame>,
    pub depth: usize,
    pub registers: Cells,
    /// Local arrays and structs, and copies that are passed by value.
    pub cells: Cells,
    charge: Charge,
}

impl Task {
    pub fn new(handle: Handle, function: &Function) -> Result<Box<Self>> {
        let mut task = Box::new(Self {
            handle,
            at: Frame { next: function.entry, base: 0 },
            callers: Vec::new(),
            depth: 0,
            registers: Cells::default(),
            cells: Cells::default(),
            charge: Charge::new(size_of::<Self>())?,
        });
        task.registers.grow(function.registers)?;
        Ok(task)
    }

    /// Makes room for a call whose frame starts at the register `first`.
    pub fn make_room(
        &mut self,
        host: &Host,
        function: &Function,
        first: Register,
        max_depth: usize,
    ) -> Result<()> {
        if self.depth == self.callers.len() {
            let most = max_depth.saturating_sub(1);
            if self.depth == most {
                return Err(host.too_deep());
            }
            let room = (self.depth * 2 + 4).min(most);
            self.charge.set(size_of::<Self>() + room * size_of::<Frame>())?;
            self.callers.resize(room, Frame::default());
        }
        let needed = self.at.base + first as usize + function.registers;
        Ok(self.registers.grow(needed.saturating_sub(self.registers.len()))?)
    }

    /// The instruction that each active call is carrying out, innermost first.
    pub fn instructions(&self) -> impl Iterator<Item = usize> {
        self.callers[..self.depth].iter().chain([&self.at]).rev().map(|frame| frame.next - 1)
    }

    pub fn amount(&self, source: Amount) -> usize {
        resolve(&self.registers[self.at.base..], source)
    }

    pub fn set_amount(&mut self, register: Register, amount: usize) {
        self[register] = Value::Integer(amount as i64);
    }
}

impl Index<Register> for Task {
    type Output = Value;

    fn index(&self, register: Register) -> &Value {
        &self.registers[self.at.base + register as usize]
    }
}

impl IndexMut<Register> for Task {
    fn index_mut(&mut self, register: Register) -> &mut Value {
        &mut self.registers[self.at.base + register as usize]
    }
}
