//! Whole arrays, parts of arrays and structs at run time.

use super::memory::{LOCAL_CELLS, Memory};
use super::{Machine, count_work};
use crate::program::{Amount, Element, Register, ViewType, shape_text};
use crate::syntax::MAX_DIMENSIONS;
use crate::value::Value;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result, fail};
use std::mem;

#[derive(Clone, Copy, Default)]
pub struct Dimension {
    pub size: usize,
    pub stride: usize,
}

/// A view, read from its registers.
pub struct View {
    pub address: usize,
    dimensions: [Dimension; MAX_DIMENSIONS],
    rank: usize,
    element_cells: usize,
}

impl View {
    pub fn dimensions(&self) -> &[Dimension] {
        &self.dimensions[..self.rank]
    }

    fn sizes(&self) -> impl Iterator<Item = usize> {
        self.dimensions().iter().map(|dimension| dimension.size)
    }

    fn shape(&self) -> String {
        shape_text(self.sizes().map(Some))
    }

    fn cells(&self) -> usize {
        self.sizes().product::<usize>() * self.element_cells
    }

    /// Visits the address of each cell, in order.
    fn for_each(&self, mut visit: impl FnMut(usize)) {
        self.walk(self.address, self.dimensions(), &mut visit);
    }

    fn walk(&self, address: usize, dimensions: &[Dimension], visit: &mut impl FnMut(usize)) {
        match *dimensions {
            [] => (address..address + self.element_cells).for_each(visit),
            [Dimension { size, stride }] if stride == self.element_cells => {
                (address..address + size * stride).for_each(visit);
            }
            [Dimension { size, stride }, ref inner @ ..] => {
                (0..size).for_each(|index| self.walk(address + index * stride, inner, visit));
            }
        }
    }
}

impl Machine<'_> {
    pub(super) fn memory(&mut self) -> Memory<'_> {
        Memory {
            globals: &mut self.globals,
            cells: &mut self.task.cells,
            registers: &mut self.task.registers,
        }
    }

    pub(super) fn view(&self, first: Register, kind: ViewType) -> View {
        let amount = |register| self.task.amount(Amount::In(register));
        let mut dimensions = [Dimension::default(); MAX_DIMENSIONS];
        for (dimension, size) in dimensions.iter_mut().zip((first + 1..first + kind.registers()).step_by(2)) {
            *dimension = Dimension { size: amount(size), stride: amount(size + 1) };
        }
        let element_cells = match kind.element {
            Element::Value => 1,
            Element::Struct(number) => self.program.structs[number as usize].cells() as usize,
        };
        View { address: amount(first), dimensions, rank: kind.rank.into(), element_cells }
    }

    pub(super) fn allocate(&mut self, to: Register, kind: u32) -> Result<()> {
        let start = self.task.cells.len();
        self.task.cells.allocate(self.program, &self.program.types[kind as usize])?;
        self.task.set_amount(to, LOCAL_CELLS + start);
        count_work(self.host, size_of_val(&self.task.cells[start..]))
    }

    pub(super) fn range(&mut self, ends: Register, axis: u32) -> Result<()> {
        let (axis, task) = (&self.program.axes[axis as usize], &mut self.task);
        let (array, size) = (self.files.text(axis.array), task.amount(axis.size));
        let end = |register| match task[register] {
            Value::Integer(index) if (index as u64) < size as u64 => Ok(index as usize),
            ref index => Err(bad_index(array, index, size)),
        };
        let (first, last) = (end(ends)?, end(ends + 1)?);
        if first > last {
            fail!("the range {first}..{last} of {} runs backwards", shown(array));
        }
        let address = task.amount(axis.address) + first * task.amount(axis.stride);
        task.set_amount(ends, address);
        task.set_amount(ends + 1, last - first + 1);
        Ok(())
    }

    pub(super) fn duplicate(&mut self, first: Register, kind: ViewType) -> Result<()> {
        let view = self.view(first, kind);
        let start = self.push_copy(&view)?;
        self.task.set_amount(first, LOCAL_CELLS + start);
        let mut stride = view.cells();
        for (size, register) in view.sizes().zip((first + 2..).step_by(2)) {
            stride /= size;
            self.task.set_amount(register, stride);
        }
        Ok(())
    }

    pub(super) fn copy(&mut self, views: Register, kind: ViewType) -> Result<()> {
        let (target, source) = (self.view(views, kind), self.view(views + kind.registers(), kind));
        if !target.sizes().eq(source.sizes()) {
            fail!("cannot assign an array of shape {} to one of shape {}", source.shape(), target.shape());
        }
        // The two may overlap, so the values go by way of a copy.
        let start = self.push_copy(&source)?;
        let (mut memory, mut next) = (self.memory(), start);
        target.for_each(|address| {
            *memory.cell(address) = mem::take(&mut memory.cells[next]);
            next += 1;
        });
        self.task.cells.truncate(start);
        Ok(())
    }

    /// Copies what a view shows to the top of the task's cells, and gives the index of the copy.
    fn push_copy(&mut self, view: &View) -> Result<usize> {
        let start = self.task.cells.len();
        self.task.cells.grow(view.cells())?;
        let (mut memory, mut next) = (self.memory(), start);
        view.for_each(|address| {
            memory.cells[next] = memory.cell(address).clone();
            next += 1;
        });
        count_work(self.host, size_of_val(&self.task.cells[start..])).map(|()| start)
    }

    pub(super) fn check_shape(&self, first: Register, check: u32) -> Result<()> {
        let check = &self.program.shape_checks[check as usize];
        let view = self.view(first, ViewType { rank: check.sizes.len() as u8, ..ViewType::PLAIN });
        let stated = || check.sizes.iter().map(|size| size.map(|size| size as usize));
        if stated().zip(view.sizes()).all(|(stated, size)| stated.is_none_or(|stated| stated == size)) {
            return Ok(());
        }
        let function = shown(&self.program.functions[check.function as usize].name);
        let parameter = shown(self.files.text(check.parameter));
        fail!(
            "{function} needs an array of shape {} for {parameter}, not {}",
            shape_text(stated()),
            view.shape()
        )
    }
}

#[cold]
pub fn bad_index(array: &str, index: &Value, size: usize) -> Error {
    let array = shown(array);
    Error::new(match index {
        Value::Integer(index) => format!("the index {index} is outside {array}, which has 0..{}", size - 1),
        other => format!("an index of {array} must be an integer, not {}", other.kind()),
    })
}
