use super::{Array, Role, Value};
use crate::source::{Error, Result, fail};
use ppl_plugin_common::language::MAX_NESTING;
use ppl_plugin_common::memory::{self, OutOfMemory};
use std::rc::Rc;

/// An array of several dimensions, kept as a flat list of its rows. The levels between the storage and
/// its rows, which scripts can name, are made on demand as parts that share the list.
pub struct Storage {
    /// The sizes but the last.
    planes: Box<[usize]>,
    /// The last size, as created.
    width: usize,
    all_rows: Rc<[Rc<Array>]>,
    first_row: usize,
    is_part: bool,
    /// The number of rows if this is a whole storage of two dimensions, else 0.
    matrix_rows: usize,
}

impl Storage {
    /// The offsets of `all_rows` and `matrix_rows`, for compiled code.
    #[cfg(feature = "jit")]
    pub const FIELDS: [usize; 2] =
        [std::mem::offset_of!(Self, all_rows), std::mem::offset_of!(Self, matrix_rows)];

    /// There must be a size, and only the last may be 0.
    pub fn new(sizes: &[usize]) -> Result<Rc<Self>, OutOfMemory> {
        let (&width, planes) = sizes.split_last().unwrap_or((&0, &[]));
        let count =
            planes.iter().try_fold(1_usize, |count, &size| count.checked_mul(size)).ok_or(OutOfMemory)?;
        memory::reserve(
            width.saturating_mul(size_of::<Value>()).saturating_add(Array::OVERHEAD).saturating_mul(count),
        )?;
        let mut rows = Vec::new();
        rows.try_reserve_exact(count).map_err(|_| OutOfMemory)?;
        for _ in 0..count {
            rows.push(Array::new(width, &Value::EMPTY)?);
        }
        Ok(Self::of_rows(planes, rows))
    }

    /// The same with the checks that a script's sizes need. Errors call it `name`.
    pub fn named(name: &Value, sizes: &[usize]) -> Result<Rc<Self>> {
        if sizes.split_last().is_none_or(|(_, planes)| planes.contains(&0)) {
            fail!("only the last size of {} may be 0", name.shown());
        }
        if sizes.len() > MAX_NESTING {
            fail!("{} may have at most {MAX_NESTING} dimensions", name.shown());
        }
        Self::new(sizes)
            .map_err(|full| Error::from(full).with_note(format!("the storage {} does not fit", name.shown())))
    }

    /// There must be as many rows as the product of `planes`.
    pub fn of_rows(planes: &[usize], rows: Vec<Rc<Array>>) -> Rc<Self> {
        rows.iter().filter(|row| row.role.get() == Role::Array).for_each(|row| row.role.set(Role::Row));
        let matrix_rows = if planes.len() == 1 { rows.len() } else { 0 };
        let width = rows.first().map_or(0, |row| row.len());
        Rc::new(Self {
            planes: planes.into(),
            width,
            all_rows: rows.into(),
            first_row: 0,
            is_part: false,
            matrix_rows,
        })
    }

    #[inline(always)]
    pub fn planes(&self) -> &[usize] {
        &self.planes
    }

    pub fn is_part(&self) -> bool {
        self.is_part
    }

    pub fn rows(&self) -> &[Rc<Array>] {
        &self.all_rows[self.first_row..][..self.planes.iter().product()]
    }

    /// A row of a whole storage of two dimensions.
    #[inline(always)]
    pub fn matrix_row(&self, index: usize) -> Option<&Array> {
        (index < self.matrix_rows).then(|| &*self.all_rows[index])
    }

    /// The row at one index for each dimension but the last.
    pub fn row(&self, indexes: &[usize]) -> Option<&Rc<Array>> {
        let step = |row: usize, (&index, &size): (&usize, &usize)| (index < size).then(|| row * size + index);
        let row = indexes.iter().zip(&self.planes).try_fold(0, step)?;
        self.rows().get(row).filter(|_| indexes.len() == self.planes.len())
    }

    /// The size of the first dimension.
    pub fn len(&self) -> usize {
        self.planes.first().copied().unwrap_or_else(|| self.rows()[0].len())
    }

    pub fn longest_row(&self) -> usize {
        self.rows().iter().map(|row| row.len()).max().unwrap_or(0)
    }

    pub fn label(&self) -> String {
        if self.is_part {
            return "Array element".to_owned();
        }
        let dimensions = self.planes.len() + 1;
        if self.rows().iter().any(|row| row.role.get() == Role::ReallocatedRow || row.len() != self.width) {
            return format!("Storage {dimensions} reallocated");
        }
        let sizes: String = self.planes.iter().map(|size| format!("{size}x")).collect();
        format!("Storage {dimensions} {sizes}{}", self.width)
    }

    /// The part at an index of the first dimension, if there is more than one dimension.
    pub fn part(&self, index: usize) -> Option<Rc<Self>> {
        let (_, planes) = self.planes.split_first().filter(|(size, _)| index < **size)?;
        let first_row = self.first_row + index * planes.iter().product::<usize>();
        Some(Rc::new(Self {
            planes: planes.into(),
            all_rows: self.all_rows.clone(),
            first_row,
            is_part: true,
            matrix_rows: 0,
            ..*self
        }))
    }

    pub fn copy(&self) -> Result<Rc<Self>, OutOfMemory> {
        let all_rows = self.rows().iter().map(|row| row.copy()).collect::<Result<_, _>>()?;
        Ok(Rc::new(Self { planes: self.planes.clone(), all_rows, first_row: 0, ..*self }))
    }
}
