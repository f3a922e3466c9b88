//! The zip archive that holds a workbook's parts. Nothing that it says about its own size is believed.

use super::xml::Xml;
use super::{damaged, file_kind};
use crate::worker::Budget;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Result, fail};
use std::collections::HashMap;
use std::io::{self, Cursor, Read, Seek};
use zip::ZipArchive;

/// Deflate packs 1,032 bytes into one at best, so any honest file passes, however much it repeats itself.
/// One that does not has false sizes, or uses the same bytes as many parts.
const MOST_INFLATION: u64 = 1100;
const ALWAYS_ALLOWED: u64 = 16 << 20;

pub struct Package<'a> {
    archive: ZipArchive<Watched<'a, Cursor<&'a [u8]>>>,
    /// Each part's index in the archive, by its [`normal_name`].
    parts: HashMap<String, usize>,
    left_to_unpack: u64,
    budget: &'a Budget,
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8], budget: &'a Budget) -> Result<Self> {
        if !bytes.starts_with(b"PK") {
            fail!("it is {}, not an .xlsx workbook", file_kind::by_content(bytes));
        }
        budget.charge(bytes.len() + directory_footprint(bytes))?;
        let source = Watched { inner: Cursor::new(bytes), left: u64::MAX, budget };
        let archive = ZipArchive::new(source).map_err(damaged)?;
        let (mut parts, mut declared) = (HashMap::new(), 0_u64);
        for (index, name) in archive.file_names_raw().enumerate() {
            budget.step()?;
            // The archive keeps a name, and so does the table.
            budget.charge(2 * name.len())?;
            let name = normal_name(&String::from_utf8_lossy(name));
            if let Some(kind) = file_kind::by_part(&name) {
                fail!("it is {kind}, not an .xlsx workbook");
            }
            declared = declared.saturating_add(archive.by_index_data(index).map_err(damaged)?.size());
            parts.insert(name, index);
        }
        let left_to_unpack = ALWAYS_ALLOWED + MOST_INFLATION * bytes.len() as u64;
        left_after(left_to_unpack, declared)?;
        Ok(Self { archive, parts, left_to_unpack, budget })
    }

    pub fn has(&self, part: &str) -> bool {
        self.parts.contains_key(part)
    }

    /// Lets `read` go through a part's XML from its root element, and names the part in any error.
    pub fn parse<T: Default>(&mut self, part: &str, read: impl FnOnce(&mut Xml) -> Result<T>) -> Result<T> {
        let in_part = |reason: &dyn std::fmt::Display| damaged(format_args!("in {}: {reason}", shown(part)));
        let Some(&index) = self.parts.get(part) else { return Ok(T::default()) };
        let packed = self.archive.by_index(index).map_err(|error| in_part(&error))?;
        self.left_to_unpack = left_after(self.left_to_unpack, packed.size())?;
        let mut content = Watched { left: packed.size(), inner: packed, budget: self.budget };
        let parsed = Xml::at_root(&mut content, self.budget)
            .and_then(|xml| xml.map_or_else(|| Ok(T::default()), |mut xml| read(&mut xml)))
            .map_err(|error| in_part(&error))?;
        // The checksum is compared at the part's end.
        io::copy(&mut content, &mut io::sink()).map_err(|error| in_part(&error))?;
        Ok(parsed)
    }
}

fn left_after(allowed: u64, size: u64) -> Result<u64> {
    match allowed.checked_sub(size) {
        Some(left) => Ok(left),
        None => fail!("it inflates to more than {MOST_INFLATION} times its size"),
    }
}

/// The archive's directory is loaded whole, and an entry takes far more room in memory than in the file.
fn directory_footprint(bytes: &[u8]) -> usize {
    const ENTRY: usize = 512;
    bytes.array_windows().filter(|start| matches!(start, [b'P', b'K', 1, 2])).count() * ENTRY
}

/// One spelling for all that mean the same part: letter case, `%20`, `\`, `.` and `..` make no difference.
pub fn normal_name(path: &str) -> String {
    let path = without_percent_escapes(path).to_lowercase();
    let mut name = String::new();
    for segment in path.split(['/', '\\']) {
        match segment {
            "" | "." => {}
            ".." => name.truncate(name.rfind('/').unwrap_or(0)),
            _ if name.is_empty() => name.push_str(segment),
            _ => name.extend(["/", segment]),
        }
    }
    name
}

fn without_percent_escapes(path: &str) -> String {
    let mut pieces = path.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let escaped = piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(escaped.unwrap_or(b'%'));
        bytes.extend(piece[if escaped.is_some() { 2 } else { 0 }..].bytes());
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// A reader that fails at an interrupt, and after more than `left` bytes.
struct Watched<'a, R> {
    inner: R,
    left: u64,
    budget: &'a Budget,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.budget.step()?;
        let count = self.inner.read(buffer)?;
        let left = self.left.checked_sub(count as u64);
        self.left = left.ok_or_else(|| io::Error::other("it unpacks to more than it declares"))?;
        Ok(count)
    }
}

impl<R: Seek> Seek for Watched<'_, R> {
    fn seek(&mut self, place: io::SeekFrom) -> io::Result<u64> {
        self.inner.seek(place)
    }
}
