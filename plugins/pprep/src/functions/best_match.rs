//! `$@MATCH`. Each kind of search sorts the rows once, so that many look-ups in one file stay cheap.

use super::data_file::Grid;
use super::{Call, index_of};
use crate::metered::List;
use crate::text::number;
use foldhash::HashMap;
use ppl_plugin_sdk::Result;
use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use std::collections::hash_map::Entry;

/// Column indexes from 0: `count` of them from `first` are matched.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Columns {
    first: usize,
    count: usize,
    result: usize,
}

#[derive(Default)]
pub struct Indexes {
    /// Row numbers, in the order of the matched cell.
    texts: HashMap<Columns, (List<usize>, Charge)>,
    areas: HashMap<Columns, (List<Area>, Charge)>,
}

/// A row's rectangle. An interval has no height, and a single number no width either.
struct Area {
    bounds: [f64; 4],
    row: usize,
    /// The greatest right edge up to this area, and the least left edge from it on, in sorted order.
    reach: (f64, f64),
}

impl Area {
    fn centre(&self) -> (f64, f64) {
        let [left, right, bottom, top] = self.bounds;
        (left.midpoint(right), bottom.midpoint(top))
    }

    fn contains(&self, (x, y): (f64, f64)) -> bool {
        let [left, right, bottom, top] = self.bounds;
        (left..=right).contains(&x) && (bottom..=top).contains(&y)
    }
}

pub fn best_match(call: &mut Call) -> Result<()> {
    let column = |index| index_of(call.integer(index)?).ok_or_else(|| call.wrong(index, "1 or more"));
    let (first, last, result) = (column(1)?, column(2)?, column(3)?);
    let count = match last.checked_sub(first) {
        Some(more @ (0 | 1 | 3)) => more + 1,
        _ => return Err(call.error("`first` to `last` must be 1, 2 or 4 columns")),
    };
    let (columns, wanted) = (Columns { first, count, result }, call.text(4));
    let point = match (count, number::parse(wanted)) {
        (4, _) => Some(number::parse_pair(wanted).ok_or_else(|| call.wrong(4, "two numbers"))?),
        (2, None) => return Err(call.wrong(4, "a number")),
        (_, x) => x.map(|x| (x, 0.0)),
    };
    let grid = Grid::of(call, call.text(5))?;
    call.expander.spend(grid.row_count() * size_of::<Area>())?;
    let mut indexes = grid.indexes.borrow_mut();
    let row = match point {
        Some(point) => {
            nearest(index(&mut indexes.areas, columns, || areas(&grid, columns))?, point, count > 1)
        }
        None => {
            let rows = index(&mut indexes.texts, columns, || rows_by_text(&grid, columns))?;
            let place = rows.partition_point(|&row| grid.cell(row, first) < Some(wanted));
            rows.get(place).copied().filter(|&row| grid.cell(row, first) == Some(wanted))
        }
    };
    call.give(row.and_then(|row| grid.cell(row, result)).unwrap_or_default())
}

fn index<T>(
    built: &mut HashMap<Columns, (List<T>, Charge)>,
    columns: Columns,
    build: impl FnOnce() -> Result<List<T>, OutOfMemory>,
) -> Result<&[T], OutOfMemory> {
    const ENTRY: usize = 128;
    Ok(match built.entry(columns) {
        Entry::Occupied(entry) => &entry.into_mut().0,
        Entry::Vacant(entry) => &entry.insert((build()?, Charge::new(ENTRY)?)).0,
    })
}

fn rows_with_result(grid: &Grid, columns: Columns) -> impl Iterator<Item = usize> {
    (0..grid.row_count()).filter(move |&row| grid.cell(row, columns.result).is_some())
}

fn rows_by_text(grid: &Grid, columns: Columns) -> Result<List<usize>, OutOfMemory> {
    let mut rows = List::collect(rows_with_result(grid, columns))?;
    rows.sort_unstable_by_key(|&row| (grid.cell(row, columns.first), row));
    Ok(rows)
}

/// The rows that have the numbers, in the order of their centres from left to right.
fn areas(grid: &Grid, columns: Columns) -> Result<List<Area>, OutOfMemory> {
    let mut areas = List::collect(rows_with_result(grid, columns).filter_map(|row| {
        let at = |offset| number::parse(grid.cell(row, columns.first.checked_add(offset)?)?);
        let bounds = match columns.count {
            1 => [at(0)?, at(0)?, 0.0, 0.0],
            2 => [at(0)?, at(1)?, 0.0, 0.0],
            _ => [at(0)?, at(1)?, at(2)?, at(3)?],
        };
        Some(Area { bounds, row, reach: (0.0, 0.0) })
    }))?;
    areas.sort_unstable_by(|a, b| a.centre().0.total_cmp(&b.centre().0).then(a.row.cmp(&b.row)));
    areas.dedup_by(|later, earlier| later.bounds == earlier.bounds);
    let (mut right, mut left) = (f64::NEG_INFINITY, f64::INFINITY);
    for area in areas.iter_mut() {
        right = right.max(area.bounds[1]);
        area.reach.0 = right;
    }
    for area in areas.iter_mut().rev() {
        left = left.min(area.bounds[0]);
        area.reach.1 = left;
    }
    Ok(areas)
}

/// The first row among those whose centre is nearest. Searches outwards from the point on both sides.
fn nearest(areas: &[Area], point: (f64, f64), must_contain: bool) -> Option<usize> {
    let (x, y) = point;
    let mut best = (f64::INFINITY, usize::MAX);
    let mut search = |side: &mut dyn Iterator<Item = &Area>| {
        for area in side {
            let (across, up) = (area.centre().0 - x, area.centre().1 - y);
            if across.abs() > best.0 {
                break;
            }
            if must_contain && !area.contains(point) {
                continue;
            }
            let found = (across.hypot(up), area.row);
            if found < best {
                best = found;
            }
        }
    };
    let (left, right) = areas.split_at(areas.partition_point(|area| area.centre().0 < x));
    search(&mut right.iter().take_while(|area| !must_contain || area.reach.1 <= x));
    search(&mut left.iter().rev().take_while(|area| !must_contain || area.reach.0 >= x));
    Some(best.1).filter(|&row| row != usize::MAX)
}
