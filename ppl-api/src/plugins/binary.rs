//! What can be learnt of a shared library without loading it, which would run its code.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

/// Every plugin exports a symbol of this and the library's name or, from C, [`C_ENTRY`].
pub const SYMBOL_PREFIX: &str = "ppl_plugin_";
pub const C_ENTRY: &str = "init";

/// What follows the prefix in the file's first plugin symbol. The names of exported symbols lie near the
/// start of a file, so little of a plugin is read.
pub fn entry_point(file: &Path) -> io::Result<Option<String>> {
    const PIECE: u64 = 32 << 10;
    const OVERLAP: usize = 256;
    let (mut file, mut bytes) = (File::open(file)?, Vec::new());
    while file.by_ref().take(PIECE).read_to_end(&mut bytes)? > 0 {
        let mut texts = bytes.split_inclusive(|&byte| byte == 0).filter_map(|text| text.strip_suffix(b"\0"));
        // Mach-O puts `_` before each name.
        let name = texts
            .find_map(|text| text.strip_prefix(b"_").unwrap_or(text).strip_prefix(SYMBOL_PREFIX.as_bytes()));
        if let Some(name) = name {
            return Ok(Some(String::from_utf8_lossy(name).into_owned()));
        }
        bytes.drain(..bytes.len().saturating_sub(OVERLAP));
    }
    Ok(None)
}

/// Whether an ELF file ends before its own tables say that it does. Loading one would raise SIGBUS.
pub fn is_truncated(file: &Path) -> io::Result<bool> {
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
        return Ok(header.starts_with(&own_kind[..4]) && header.len() < 64);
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
