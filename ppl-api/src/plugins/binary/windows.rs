//! A DLL's exports, and whether it is whole.

use super::SYMBOL_PREFIX;
use object::read::pe::PeFile64;
use object::{LittleEndian, Object, ReadCache};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// What follows the prefix in the file's plugin symbols; a plugin that links another one in has several.
pub fn entry_points(file: &Path) -> io::Result<Vec<String>> {
    let bytes = ReadCache::new(File::open(file)?);
    let exports = PeFile64::parse(&bytes).and_then(|library| library.exports()).unwrap_or_default();
    let names = exports.iter().filter_map(|export| export.name().strip_prefix(SYMBOL_PREFIX.as_bytes()));
    Ok(names.map(|name| String::from_utf8_lossy(name).into_owned()).collect())
}

/// Whether a DLL ends before its own tables say that it does.
pub fn is_truncated(file: &Path) -> io::Result<bool> {
    const HEADERS: u64 = 1 << 10;
    let (mut file, mut start) = (File::open(file)?, Vec::new());
    let length = file.metadata()?.len();
    file.by_ref().take(2).read_to_end(&mut start)?;
    let bytes = ReadCache::new(file);
    Ok(match PeFile64::parse(&bytes) {
        Ok(library) => library.section_table().iter().any(|section| {
            let start = u64::from(section.pointer_to_raw_data.get(LittleEndian));
            start + u64::from(section.size_of_raw_data.get(LittleEndian)) > length
        }),
        Err(_) => length < HEADERS && b"MZ".starts_with(&start),
    })
}
