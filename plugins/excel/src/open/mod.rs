//! From a file to a workbook.
//!
//! Only the parts that hold cell values are unpacked, each as a stream, and found by their relationships.

mod decoding;
mod file_kind;
mod iso;
mod package;
mod relationships;
mod sheet;
mod styles;
mod texts;
mod xml;

use crate::workbook::{MAX_SHEETS, Sheet, Workbook};
use crate::worker::{self, Budget};
use package::Package;
use ppl_plugin_sdk::text::{shown, shown_path};
use ppl_plugin_sdk::{Error, Host, Result, fail, files};
use relationships::Relationships;
use sheet::Tables;
use std::fmt::Display;
use xml::Xml;

pub fn workbook(host: &Host, file: &str) -> Result<Workbook> {
    let bytes =
        files::read(&host.resolve_path(file)?, host.memory_left()).map_err(|error| error.naming(file))?;
    let (workbook, lost_sheets) = worker::run(host, |budget| {
        read(&bytes, budget).map_err(|error| Error::new(format!("cannot read {}: {error}", shown_path(file))))
    })?;
    for name in lost_sheets {
        host.warn(&format!("{} lacks the cells of its sheet {}", shown_path(file), shown(&name)))?;
    }
    Ok(workbook)
}

/// Also gives the names of the worksheets whose parts are missing. An error's reason starts "it".
fn read(bytes: &[u8], budget: &Budget) -> Result<(Workbook, Vec<String>)> {
    let mut package = Package::open(bytes, budget)?;
    let main =
        Relationships::of(&mut package, "")?.part_of_kind(&package, "officeDocument", "xl/workbook.xml");
    let not_one = || Error::new("it is a zip archive, but not an .xlsx workbook");
    let main = main.ok_or_else(not_one)?;
    let contents = package.parse(&main, Contents::read)?.ok_or_else(not_one)?;
    if contents.sheets.len() > MAX_SHEETS {
        fail!("it has more than {MAX_SHEETS} sheets");
    }
    let related = Relationships::of(&mut package, &main)?;

    let mut tables = Tables { counts_from_1904: contents.counts_from_1904, ..Tables::default() };
    if let Some(part) = related.part_of_kind(&package, "styles", "styles.xml") {
        tables.styles = package.parse(&part, styles::read)?;
    }
    if let Some(part) = related.part_of_kind(&package, "sharedStrings", "sharedStrings.xml") {
        tables.texts = package.parse(&part, texts::read_table)?;
    }

    let (mut sheets, mut lost_sheets) = (Vec::new(), Vec::new());
    for ListedSheet { name, relationship } in contents.sheets {
        // A module of macros is listed as a sheet that leads nowhere.
        let Some(link) = related.with_id(&relationship) else { continue };
        match related.part(&package, link) {
            _ if link.is("chartsheet") || link.is("dialogsheet") => {}
            Some(part) => {
                let cells = package.parse(&part, |xml| sheet::read(xml, &name, &tables))?;
                sheets.extend(cells.map(|cells| Sheet { name, cells }));
            }
            None if link.is("worksheet") => lost_sheets.push(name),
            None => {}
        }
    }
    match lost_sheets.first() {
        _ if !sheets.is_empty() => Ok((Workbook { sheets }, lost_sheets)),
        Some(name) => fail!("it lacks the cells of its sheet {}", shown(name)),
        None => fail!("it has no sheet of cells"),
    }
}

/// What the workbook's main part says.
#[derive(Default)]
struct Contents {
    counts_from_1904: bool,
    sheets: Vec<ListedSheet>,
}

struct ListedSheet {
    name: String,
    relationship: String,
}

impl Contents {
    /// `None` for another kind of document.
    fn read(xml: &mut Xml) -> Result<Option<Self>> {
        if xml.name() != "workbook" {
            return Ok(None);
        }
        let (mut contents, workbook) = (Self::default(), xml.element());
        while xml.next_in(workbook)? {
            match xml.name() {
                "workbookPr" => {
                    contents.counts_from_1904 |= xml.attribute("date1904")?.is_some_and(|it| is_true(&it));
                }
                // One more than is allowed is enough to refuse the file.
                "sheet" if contents.sheets.len() <= MAX_SHEETS => contents.sheets.push(ListedSheet {
                    name: xml.kept_attribute("name")?,
                    relationship: xml.kept_attribute("id")?,
                }),
                _ => {}
            }
        }
        Ok(Some(contents))
    }
}

fn is_true(word: &str) -> bool {
    let word = word.trim_ascii();
    word.eq_ignore_ascii_case("true") || word.parse::<f64>().is_ok_and(|number| number != 0.0)
}

fn damaged(reason: impl Display) -> Error {
    const LONGEST: usize = 300;
    let reason = reason.to_string();
    let short: String = reason.chars().filter(|character| !character.is_control()).take(LONGEST).collect();
    Error::new(format!("it is damaged ({short})"))
}
