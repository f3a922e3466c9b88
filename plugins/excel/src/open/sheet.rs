//! The cells of one sheet.

use super::styles::Meaning;
use super::xml::Xml;
use super::{is_true, iso, texts};
use crate::address::Address;
use crate::cell::Cell;
use crate::time::{DAYS_TO_1904, days_of};
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result, fail};
use std::collections::BTreeMap;

/// What the other parts say about every sheet's cells.
#[derive(Default)]
pub struct Tables {
    pub counts_from_1904: bool,
    pub styles: Vec<Meaning>,
    pub texts: Vec<Box<str>>,
}

/// `None` for a kind of sheet that has no cells. The size that a sheet declares is often wrong, and ignored.
pub fn read(xml: &mut Xml, name: &str, tables: &Tables) -> Result<Option<BTreeMap<Address, Cell>>> {
    let (is_worksheet, sheet) = (xml.name() == "worksheet", xml.element());
    while xml.next_in(sheet)? {
        if xml.name() == "sheetData" {
            let cells = read_cells(xml, tables);
            return cells.map(Some).map_err(|error| Error::new(format!("sheet {}: {error}", shown(name))));
        }
    }
    Ok(is_worksheet.then(BTreeMap::new))
}

fn read_cells(xml: &mut Xml, tables: &Tables) -> Result<BTreeMap<Address, Cell>> {
    let (mut cells, data) = (BTreeMap::new(), xml.element());
    // A row or cell without an address follows the one before it.
    let (mut row, mut next_row, mut column) = (0_u32, 0_u32, 0_u32);
    while xml.next_in(data)? {
        match xml.name() {
            "row" => {
                row = xml.attribute("r")?.map_or(Ok(next_row), |number| row_index(&number))?;
                (next_row, column) = (row.saturating_add(1), 0);
            }
            "c" => {
                xml.budget.step()?;
                let [place, kind, style] = xml.attributes(["r", "t", "s"])?;
                let address = cell_address(place.as_deref(), row, column)?;
                (row, column) = (address.row, u32::from(address.column) + 1);
                next_row = row + 1;
                let in_cell = |error| Error::new(format!("cell {address}: {error}"));
                let kind = Kind::named(kind.as_deref()).map_err(in_cell)?;
                let meaning = tables.meaning(style.as_deref());
                if let Some(cell) = read_cell(xml, kind, meaning, tables).map_err(in_cell)? {
                    xml.budget.charge(cell.footprint())?;
                    cells.insert(address, cell);
                }
            }
            _ => {}
        }
    }
    Ok(cells)
}

fn row_index(number: &str) -> Result<u32> {
    let index = number.trim_ascii().parse::<u32>().ok().and_then(|number| number.checked_sub(1));
    index.ok_or_else(|| Error::new(format!("{} is not the number of a row", shown(number))))
}

fn cell_address(given: Option<&str>, row: u32, column: u32) -> Result<Address> {
    let Some(given) = given.filter(|given| !given.is_empty()) else {
        let outside = || Error::new(format!("a cell of row {} lies outside the sheet", u64::from(row) + 1));
        return Address::new(row, column).ok_or_else(outside);
    };
    Address::parse(given)
        .or_else(|| Address::parse(given.replace('$', "").trim_ascii()))
        .ok_or_else(|| Error::new(format!("{} is not a cell from A1 to XFD1048576", shown(given))))
}

/// How a cell's value is spelled.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// A number, though some programs put a text there.
    Unstated,
    Number,
    SharedText,
    Text,
    Boolean,
    Iso,
}

impl Kind {
    fn named(name: Option<&str>) -> Result<Self> {
        Ok(match name.unwrap_or_default() {
            "" => Self::Unstated,
            "n" => Self::Number,
            "s" => Self::SharedText,
            "str" | "inlineStr" | "is" | "e" => Self::Text,
            "b" => Self::Boolean,
            "d" => Self::Iso,
            other => fail!("the type {} is unknown", shown(other)),
        })
    }
}

/// `None` for an empty cell.
fn read_cell(xml: &mut Xml, kind: Kind, meaning: Meaning, tables: &Tables) -> Result<Option<Cell>> {
    let (mut value, mut inline, cell) = (String::new(), None, xml.element());
    while xml.next_in(cell)? {
        match xml.name() {
            "v" => xml.read_text(&mut value)?,
            "is" => inline = Some(texts::read_rich(xml)?),
            _ => {}
        }
    }
    if let Some(text) = inline {
        return Ok(Cell::of_text(&text));
    }
    let word = value.trim_ascii();
    Ok(match kind {
        Kind::Text => Cell::of_text(&texts::unescaped(&value)),
        _ if word.is_empty() => None,
        Kind::SharedText => match word.parse().ok().and_then(|index: usize| tables.texts.get(index)) {
            Some(text) => Cell::of_text(text),
            None => fail!("there is no shared text {}", shown(word)),
        },
        Kind::Boolean => Some(Cell::Boolean(is_true(word))),
        Kind::Iso => tables.iso_cell(word, meaning).or_else(|| Cell::of_text(&value)),
        Kind::Number | Kind::Unstated => match word.parse() {
            Ok(number) => tables.number_cell(number, meaning),
            Err(_) if kind == Kind::Unstated => Cell::of_text(&value),
            Err(_) => fail!("{} is not a number", shown(word)),
        },
    })
}

impl Tables {
    fn meaning(&self, style: Option<&str>) -> Meaning {
        let index = style.and_then(|index| index.trim_ascii().parse().ok()).unwrap_or(0_usize);
        self.styles.get(index).copied().unwrap_or_default()
    }

    /// A number that cannot be what its format says stays a number.
    fn number_cell(&self, number: f64, meaning: Meaning) -> Option<Cell> {
        let time = match meaning {
            Meaning::Number => None,
            Meaning::Elapsed => Cell::elapsed(number),
            // A time alone is on no day, so the date system does not move it.
            Meaning::TimeOfDay if number < 1.0 => Cell::date(number),
            _ if self.counts_from_1904 && number >= 0.0 => Cell::date(number + DAYS_TO_1904),
            _ => Cell::date(number),
        };
        time.or_else(|| Cell::of_value(&number.into()))
    }

    fn iso_cell(&self, text: &str, meaning: Meaning) -> Option<Cell> {
        match iso::date_time(text) {
            // Some programs write a length of time as the moment that long after the workbook's first day.
            Some(time) if meaning == Meaning::Elapsed => {
                let days = days_of(time);
                Cell::elapsed(if self.counts_from_1904 && days >= DAYS_TO_1904 {
                    days - DAYS_TO_1904
                } else {
                    days
                })
            }
            Some(time) => Cell::of_time(time),
            None => match iso::duration(text) {
                Some(days) => Cell::elapsed(days),
                None => self.number_cell(text.parse().ok()?, meaning),
            },
        }
    }
}
