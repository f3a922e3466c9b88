//! Checking a file before the workbook reader gets it, because that reader believes what a file says about
//! its own size.

use crate::watched::Watch;
use ppl_plugin_sdk::memory::OutOfMemory;
use ppl_plugin_sdk::text::{binary_kind, decode};
use ppl_plugin_sdk::{Error, Host, Result, fail};
use quick_xml::events::{BytesStart, Event};
use std::fmt::Display;
use std::io::{self, BufReader, Cursor, Read};
use zip::ZipArchive;

/// Real workbooks shrink to a tenth or a thirtieth when packed.
const MOST_INFLATION: u64 = 100;
const ALWAYS_ALLOWED: u64 = 16 << 20;

/// Parsing a part takes up to this many times its size in memory.
const PARSING_COST: u64 = 4;

/// Fails, with a reason that starts "it", unless the bytes are a workbook that fits in memory.
pub fn check<'a>(watch: &'a Watch<'a>, bytes: &[u8]) -> Result<()> {
    let host = watch.host;
    if !bytes.starts_with(b"PK") {
        fail!("it is {}, not an .xlsx workbook", kind_of(bytes));
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let allowed = ALWAYS_ALLOWED + MOST_INFLATION * bytes.len() as u64;
    let mut inflated = 0_u64;
    for index in 0..archive.len() {
        host.poll(1)?;
        let part = archive.by_index(index).map_err(damaged)?;
        let (name, size) = (String::from_utf8_lossy(part.name_raw()).to_lowercase(), part.size());
        if let Some(kind) = foreign_kind(&name) {
            fail!("it is {kind}, not an .xlsx workbook");
        }
        inflated = inflated.saturating_add(size);
        if inflated > allowed {
            fail!("it inflates to more than {MOST_INFLATION} times its size");
        }
        reserve(host, bytes.len() as u64 + inflated * PARSING_COST)?;

        let mut content = watch.over(part, size);
        if name.ends_with("sharedstrings.xml") || name.ends_with("styles.xml") {
            check_table(host, &mut content, size)?;
        }
        io::copy(&mut content, &mut io::sink()).map_err(damaged)?;
    }
    Ok(())
}

pub fn damaged(reason: impl Display) -> Error {
    const LONGEST: usize = 120;
    let reason = reason.to_string();
    let short: String = reason.chars().filter(|character| !character.is_control()).take(LONGEST).collect();
    Error::new(format!("it is damaged ({short})"))
}

fn kind_of(bytes: &[u8]) -> &'static str {
    const SAMPLE: usize = 4096;
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return "an old Office document (such as an .xls) or one locked with a password";
    }
    binary_kind(bytes).unwrap_or_else(|| {
        match decode(bytes[..bytes.len().min(SAMPLE)].to_vec())
            .unwrap_or_default()
            .trim_start()
            .chars()
            .next()
        {
            None => "empty",
            Some('<') => "an HTML or XML file",
            Some(_) => "a text file (such as a CSV)",
        }
    })
}

/// Other formats are zip archives too, and are known by one of their parts.
fn foreign_kind(part: &str) -> Option<&'static str> {
    match part {
        "mimetype" => Some("an OpenDocument file (such as an .ods)"),
        "xl/workbook.bin" => Some("a binary .xlsb workbook"),
        "word/document.xml" => Some("a Word document"),
        "ppt/presentation.xml" => Some("a PowerPoint presentation"),
        _ => None,
    }
}

fn reserve(host: &Host, bytes: u64) -> Result<()> {
    host.reserve(bytes.try_into().map_err(|_| OutOfMemory)?)
}

/// The tables of texts and of styles are loaded whole. Room is made for as many texts as the table claims,
/// and each style gets its own copy of a font and a number format.
fn check_table(host: &Host, content: impl Read, size: u64) -> Result<()> {
    const TEXT: u64 = 48;
    const STYLE: u64 = 512;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().check_end_names = false;
    let (mut buffer, mut needed, mut longest_copied) = (Vec::new(), size, 0);
    loop {
        buffer.clear();
        let tag = match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => return Ok(()),
            _ => continue,
        };
        needed += match tag.local_name().as_ref() {
            "sst" if claimed_texts(&tag)? > size => return Err(damaged("it claims more texts than it has")),
            "sst" => TEXT * claimed_texts(&tag)?,
            "si" => TEXT,
            "xf" => STYLE + 2 * longest_copied,
            "font" | "fill" | "border" => STYLE,
            "numFmt" | "name" | "rFont" | "family" | "scheme" => {
                longest_copied = longest_copied.max(tag.len() as u64);
                TEXT
            }
            _ => continue,
        };
        reserve(host, needed)?;
    }
}

fn claimed_texts(table: &BytesStart) -> Result<u64> {
    let mut most = 0;
    for attribute in table.attributes().with_checks(false) {
        let attribute = attribute.map_err(damaged)?;
        if attribute.key.local_name().as_ref() == "uniqueCount" {
            most = most.max(attribute.value.parse().unwrap_or(0));
        }
    }
    Ok(most)
}
