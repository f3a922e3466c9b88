//! Cell addresses, such as `AB10`, and ranges of them.

use ppl_plugin_sdk::{Argument, FromArgument, Result, fail};
use rust_xlsxwriter::utility::row_col_to_cell;
use std::fmt;
use std::ops::RangeInclusive;

const ROWS: u32 = 1 << 20;
const COLUMNS: u32 = 1 << 14;

/// Counted from 0, and ordered row by row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Address {
    pub row: u32,
    pub column: u16,
}

impl Address {
    /// `None` outside a sheet.
    pub fn new(row: u32, column: u32) -> Option<Self> {
        (row < ROWS && column < COLUMNS).then_some(Self { row, column: column as u16 })
    }

    pub fn parse(text: &str) -> Option<Self> {
        let (letters, digits) = text.split_at(text.find(|character: char| character.is_ascii_digit())?);
        let column = letters.bytes().try_fold(0_u32, |column, letter| {
            let place = letter.is_ascii_alphabetic().then(|| letter.to_ascii_uppercase() - b'A' + 1)?;
            column.checked_mul(26)?.checked_add(place.into())
        })?;
        Self::new(digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?)
    }
}

impl FromArgument<'_> for Address {
    fn from_argument(argument: Argument) -> Result<Self> {
        Self::parse(argument.text()).ok_or_else(|| argument.expected("a cell from A1 to XFD1048576"))
    }
}

impl fmt::Display for Address {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&row_col_to_cell(self.row, self.column))
    }
}

/// A rectangle of cells.
#[derive(Clone, Copy)]
pub struct Area {
    corner: Address,
    pub rows: usize,
    pub columns: usize,
}

impl Area {
    pub fn new(from: Address, to: Address) -> Result<Self> {
        if to.row < from.row || to.column < from.column {
            fail!("the range's last cell `{to}` is above or left of its first, `{from}`");
        }
        let (rows, columns) = ((to.row - from.row) as usize + 1, usize::from(to.column - from.column) + 1);
        Ok(Self { corner: from, rows, columns })
    }

    /// The address of a cell in it, counted from its corner.
    pub fn at(self, row: usize, column: usize) -> Address {
        Address { row: self.corner.row + row as u32, column: self.corner.column + column as u16 }
    }

    /// The first `length` cells of one of its rows. There must be at least one.
    pub fn row(self, row: usize, length: usize) -> RangeInclusive<Address> {
        self.at(row, 0)..=self.at(row, length - 1)
    }

    /// Which of its columns an address is in.
    pub fn column_of(self, address: Address) -> usize {
        (address.column - self.corner.column).into()
    }
}

impl fmt::Display for Area {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let last = self.at(self.rows - 1, self.columns - 1);
        write!(out, "the range {}:{last} has {} by {} cells", self.corner, self.rows, self.columns)
    }
}
