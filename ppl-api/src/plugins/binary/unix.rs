//! The symbols of an ELF or Mach-O file, and whether an ELF file is whole.

use super::SYMBOL_PREFIX;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// What follows the prefix in the file's plugin symbols; a plugin that links another one in has several.
/// The names of exported symbols lie together near the start of a file, so little of a plugin is read.
pub fn entry_points(file: &Path) -> io::Result<Vec<String>> {
    const PIECE: u64 = 4 << 10;
    const OVERLAP: usize = 256;
    let (mut file, mut bytes, mut names) = (File::open(file)?, Vec::new(), Vec::new());
    while names.is_empty() && file.by_ref().take(PIECE).read_to_end(&mut bytes)? > 0 {
        let texts = bytes.split_inclusive(|&byte| byte == 0).filter_map(|text| text.strip_suffix(b"\0"));
        // Mach-O puts `_` before each name.
        let symbols = texts.map(|text| text.strip_prefix(b"_").unwrap_or(text));
        let found = symbols.filter_map(|symbol| symbol.strip_prefix(SYMBOL_PREFIX.as_bytes()));
        names.extend(found.map(|name| String::from_utf8_lossy(name).into_owned()));
        bytes.drain(..bytes.len().saturating_sub(OVERLAP));
    }
    Ok(names)
}

/// Whether an ELF file ends before its own tables say that it does. Loading one would raise SIGBUS.
#[cfg(unix)]
pub fn is_truncated(file: &Path) -> io::Result<bool> {
    use std::io::{Seek, SeekFrom};
    let mut file = File::open(file)?;
    let length = file.metadata()?.len();
    let mut header = Vec::new();
    file.by_ref().take(64).read_to_end(&mut header)?;
    // The system's loader refuses a file for another kind of processor before it maps anything.
    let own_kind = [
        b'\x7F',
        b'E',
        b'L',
        b'F',
        size_of::<usize>() as u8 / 4,
        if cfg!(target_endian = "little") { 1 } else { 2 },
    ];
    if !header.starts_with(&own_kind) || header.len() < 64 {
        return Ok(header.len() < 64 && header.iter().zip(&own_kind[..4]).all(|(byte, magic)| byte == magic));
    }
    const WORD: usize = size_of::<usize>();
    let word = |bytes: &[u8], at: usize| {
        bytes[at..].first_chunk().map_or(0, |word| usize::from_ne_bytes(*word) as u64)
    };
    let half = |field: usize| {
        header[30 + 3 * WORD + 2 * field..]
            .first_chunk()
            .map_or(0, |half| u64::from(u16::from_ne_bytes(*half)))
    };
    let (segments_at, segment_size, segments) = (word(&header, 24 + WORD), half(0), half(1));
    let sections_end = word(&header, 24 + 2 * WORD).saturating_add(half(2) * half(3));
    if sections_end > length
        || segments_at.saturating_add(segment_size * segments) > length
        || segment_size < 5 * WORD as u64
    {
        return Ok(true);
    }
    let mut table = vec![0; (segment_size * segments) as usize];
    file.seek(SeekFrom::Start(segments_at))?;
    file.read_exact(&mut table)?;
    Ok(table
        .chunks(segment_size as usize)
        .any(|segment| word(segment, WORD).saturating_add(word(segment, 4 * WORD)) > length))
}
