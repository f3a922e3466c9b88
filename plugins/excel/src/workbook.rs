//! A workbook in memory, and copying between its sheets and a storage.

use crate::address::{Address, Area};
use crate::cell::Cell;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Entry, Error, Host, Name, Result, Steps, Storage, Value, fail};
use std::collections::BTreeMap;

pub const MAX_SHEETS: usize = 4096;

/// Excel's limit, in UTF-16 units.
const MAX_TEXT: usize = 32_767;

pub struct Workbook {
    pub sheets: Vec<Sheet>,
}

/// Only cells that hold something are kept, so it does not matter how far apart they are.
pub struct Sheet {
    pub name: String,
    pub cells: BTreeMap<Address, Cell>,
}

impl Sheet {
    pub fn new(name: &str) -> Self {
        Self { name: name.to_owned(), cells: BTreeMap::new() }
    }
}

impl Workbook {
    pub fn blank() -> Self {
        Self { sheets: vec![Sheet::new("Sheet1")] }
    }

    pub fn footprint(&self) -> usize {
        self.sheets.iter().flat_map(|sheet| sheet.cells.values()).map(Cell::footprint).sum()
    }

    /// A failure leaves the storage as it was, or missing.
    pub fn read(&self, host: &Host, sheet: &str, area: Area, target: Name) -> Result<()> {
        let sheet = &self.sheets[self.place(sheet).ok_or_else(|| self.unknown(sheet))?];
        let existing = match target.find()? {
            Entry::Missing => None,
            Entry::Storage(storage) => Some(with_room(storage, area)?),
            _ => fail!("{} is not a storage", shown(target.as_str())),
        };
        // A range that is far too large fails at once, and not after its drafts have filled the memory.
        host.reserve(area.rows.saturating_mul(area.columns * size_of::<f64>()))?;
        let (mut drafts, mut steps) = (Vec::new(), Steps::new(host));
        for index in 0..area.rows {
            steps.tick()?;
            let draft = match existing {
                Some(storage) => storage.row(&[index])?.draft()?,
                None => host.draft_array(area.columns)?,
            };
            if existing.is_some() {
                (0..area.columns).try_for_each(|column| draft.set(column, Value::default()))?;
            }
            for (&address, cell) in sheet.cells.range(area.row(index, area.columns)) {
                draft.set(area.column_of(address), cell.value())?;
            }
            drafts.push(draft);
        }
        let storage = existing.map_or_else(|| target.create_storage(&[area.rows, area.columns]), Ok)?;
        drafts.into_iter().enumerate().try_for_each(|(index, draft)| storage.row(&[index])?.swap(draft))
    }

    /// A failure leaves the workbook as it was.
    pub fn write(&mut self, host: &Host, sheet: &str, area: Area, storage: Storage) -> Result<()> {
        let (rows, columns) = size(storage)?;
        if rows > area.rows || columns > area.columns {
            fail!("{area}, too few for the storage's {rows} by {columns}");
        }
        let place = self.place(sheet).map_or_else(|| self.place_for_new(sheet), Ok)?;
        let written = cells_of(host, storage, rows, area)?;
        host.hold(written.iter().map(|(_, cell)| cell.footprint()).sum())?;
        if place == self.sheets.len() {
            self.sheets.push(Sheet::new(sheet));
        }
        let cells = &mut self.sheets[place].cells;
        for row in (0..rows).filter(|_| columns > 0) {
            let covered: Vec<_> = cells.range(area.row(row, columns)).map(|(&address, _)| address).collect();
            host.release(covered.iter().filter_map(|at| cells.remove(at)).map(|cell| cell.footprint()).sum());
        }
        cells.extend(written);
        Ok(())
    }

    /// As in Excel, letter case does not tell sheets apart.
    fn place(&self, name: &str) -> Option<usize> {
        fn folded(name: &str) -> impl Iterator<Item = char> {
            name.chars().flat_map(char::to_lowercase)
        }
        self.sheets.iter().position(|sheet| folded(&sheet.name).eq(folded(name)))
    }

    fn place_for_new(&self, name: &str) -> Result<usize> {
        if rust_xlsxwriter::utility::check_sheet_name(name).is_err() || name.contains(char::is_control) {
            let rule = r"a name has 1 to 31 characters, none of them [ ] : * ? / \, and no ' at either end";
            return Err(Error::new(format!("{} cannot name a sheet", shown(name))).with_help(rule));
        }
        if name.eq_ignore_ascii_case("History") {
            fail!("{} cannot name a sheet: Excel keeps that name for its list of changes", shown(name));
        }
        let is_escape = |run: &[u8]| match run {
            [b'_', b'x', code @ .., b'_'] => code.iter().all(u8::is_ascii_hexdigit),
            _ => false,
        };
        if name.as_bytes().windows("_x0041_".len()).any(is_escape) {
            fail!("{} cannot name a sheet: a file spells characters as `_x0041_`", shown(name));
        }
        if self.sheets.len() == MAX_SHEETS {
            fail!("a workbook may have at most {MAX_SHEETS} sheets");
        }
        Ok(self.sheets.len())
    }

    fn unknown(&self, name: &str) -> Error {
        const LISTED: usize = 8;
        let names = self.sheets.iter().map(|sheet| sheet.name.as_str());
        let listed: Vec<_> = names.clone().take(LISTED).map(shown).collect();
        let more = if names.len() > LISTED { ", ..." } else { "" };
        Error::new(format!("the workbook has no sheet named {}", shown(name)))
            .with_help(format!("it has {}{more}", listed.join(", ")))
            .with_suggestion(name, names)
    }
}

fn size(storage: Storage) -> Result<(usize, usize)> {
    match *storage.shape() {
        [rows, columns] => Ok((rows, columns)),
        ref shape => fail!("the storage must have 2 dimensions, not {}", shape.len()),
    }
}

fn with_room(storage: Storage, area: Area) -> Result<Storage> {
    let (rows, columns) = size(storage)?;
    if rows < area.rows || columns < area.columns {
        fail!("{area}, too many for the storage's {rows} by {columns}");
    }
    for row in 0..area.rows {
        let length = storage.row(&[row])?.len();
        if length < area.columns {
            fail!("{area}, too many for row {row} of the storage, whose length is {length}");
        }
    }
    Ok(storage)
}

/// The values that are not empty, at their places in the area.
fn cells_of(host: &Host, storage: Storage, rows: usize, area: Area) -> Result<Vec<(Address, Cell)>> {
    let (mut cells, mut footprint) = (Vec::new(), 0);
    for row in 0..rows {
        for (column, value) in storage.row(&[row])?.values().enumerate() {
            let Some(cell) = Cell::of_value(&value?) else { continue };
            let address = area.at(row, column);
            if let Cell::Text(text) = &cell
                && text.encode_utf16().nth(MAX_TEXT).is_some()
            {
                fail!("the text for cell {address} is too long: a cell holds at most {MAX_TEXT} characters");
            }
            footprint += cell.footprint();
            host.reserve(footprint)?;
            cells.push((address, cell));
        }
    }
    Ok(cells)
}
