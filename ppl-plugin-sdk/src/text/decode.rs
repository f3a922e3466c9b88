//! The one place where a file's bytes become text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};
use std::collections::BTreeSet;

/// How much of a file is looked at to tell what it is.
const SAMPLE: usize = 4096;

/// A file's text. A byte order mark decides the encoding; without one it is UTF-16 if it looks so, UTF-8
/// if it is valid but for stray bytes, and else the Windows code page that fits best. Line ends stay.
///
/// Fails, with what [`binary_kind`] calls it, for a file that is not text.
pub fn decode(bytes: Vec<u8>) -> Result<String, &'static str> {
    if let Some(text) = utf32(&bytes) {
        return Ok(text);
    }
    if let Some((encoding, mark)) = Encoding::for_bom(&bytes) {
        if encoding == UTF_8 {
            return Ok(decode_narrow(bytes[mark..].to_vec()));
        }
        return Ok(encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned());
    }
    if let Some(kind) = binary_kind(&bytes) {
        return Err(kind);
    }
    match unmarked_utf16(&bytes) {
        Some(encoding) => Ok(encoding.decode_without_bom_handling(&bytes).0.into_owned()),
        None => Ok(decode_narrow(bytes)),
    }
}

/// A file's text, and what is in doubt about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// The text, without a byte order mark.
    pub text: String,
    malformed_in: Option<&'static Encoding>,
}

impl Decoded {
    /// What to tell the user if the text may be wrong, with the remedy. `path` names the file.
    pub fn warning(&self, path: &str) -> Option<String> {
        let (path, name) = (super::shown_path(path), self.malformed_in?.name());
        Some(format!("{path} is not valid {name}: name its encoding with `cppl --encoding NAME`"))
    }
}

/// Like [`decode`], but in the given encoding unless a byte order mark says otherwise.
pub fn decode_as(bytes: Vec<u8>, encoding: Option<super::Encoding>) -> Result<Decoded, &'static str> {
    let is_unicode = || unmarked_utf16(&bytes).is_some() || std::str::from_utf8(&bytes).is_ok();
    match encoding.filter(|given| Encoding::for_bom(&bytes).is_none() && !(given.is_default && is_unicode()))
    {
        Some(given) => {
            let (text, is_malformed) = given.codec.decode_without_bom_handling(&bytes);
            Ok(Decoded { text: text.into_owned(), malformed_in: is_malformed.then_some(given.codec) })
        }
        None => decode(bytes).map(|text| Decoded { text, malformed_in: None }),
    }
}

fn decode_narrow(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|invalid| {
        const ENOUGH: usize = 1 << 20;
        let bytes = invalid.as_bytes();
        if is_mostly_utf8(bytes) {
            let stray = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
            return bytes
                .utf8_chunks()
                .flat_map(|chunk| [chunk.valid().into(), stray(chunk.invalid())])
                .collect();
        }
        let from = invalid.utf8_error().valid_up_to().saturating_sub(SAMPLE);
        let page = code_page(&bytes[from..bytes.len().min(from + ENOUGH)], bytes.len() <= from + ENOUGH);
        page.decode_without_bom_handling(bytes).0.into_owned()
    })
}

/// A file that two editors have worked on has a few bytes of a code page among its UTF-8. Text in a code
/// page is seldom valid UTF-8 by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        stray += usize::from(!chunk.invalid().is_empty());
    }
    valid >= 2 * stray
}

/// The detector needs a sentence or so, and a script often has just one word that is not ASCII. With so
/// little to go by, the two commonest code pages are the better guess.
fn code_page(sample: &[u8], is_whole: bool) -> &'static Encoding {
    let unusual = || sample.iter().copied().filter(|byte| !byte.is_ascii());
    let stand_alone = sample.windows(2).all(|pair| pair.iter().any(u8::is_ascii));
    if stand_alone && BTreeSet::from_iter(unusual()).len() <= 2 {
        return WINDOWS_1252;
    }
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(sample, is_whole);
    let guess = detector.guess(None, chardetng::Utf8Detection::Deny);
    // No Western word is made of accented letters alone.
    let is_cyrillic = |word: &[u8]| word.iter().all(|byte| matches!(byte, 0xA8 | 0xB8 | 0xC0..));
    let mut words = sample.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    let in_doubt = guess == WINDOWS_1252 || unusual().count() <= 3;
    let only_cyrillic = !stand_alone && words.all(|word| word.is_ascii() || is_cyrillic(word));
    if in_doubt && only_cyrillic { WINDOWS_1251 } else { guess }
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let (mark, rest) = bytes.split_first_chunk::<4>()?;
    let unit = match mark {
        [0xFF, 0xFE, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xFE, 0xFF] => u32::from_be_bytes,
        _ => return None,
    };
    rest.as_chunks::<4>().0.iter().map(|bytes| char::from_u32(unit(*bytes))).collect()
}

/// Code and data are mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>();
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let mostly = |side: usize| zeros(side) * 3 > pairs.len() && zeros(1 - side) * 8 < zeros(side);
    if !bytes.len().is_multiple_of(2) || ends_in_narrow_line(bytes) {
        None
    } else if mostly(1) {
        Some(UTF_16LE)
    } else {
        mostly(0).then_some(UTF_16BE)
    }
}

/// Neither UTF-16 nor padding ends so, but all that `savedata` writes does, whatever its values hold.
fn ends_in_narrow_line(bytes: &[u8]) -> bool {
    matches!(bytes, [.., b' '..=b'~', b'\n'])
}

/// What a file that is not text is, from its first bytes: "a PDF document", or just "a binary file".
pub fn binary_kind(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: &[(&[u8], &str)] = &[
        (b"\x7FELF", "a program or shared library"),
        (b"MZ\x90\0", "a Windows program or library"),
        (b"PK\x03\x04", "a zip archive (such as an .xlsx or .docx)"),
        (b"\xD0\xCF\x11\xE0", "an old Office document (such as an .xls or .doc)"),
        (b"%PDF-", "a PDF document"),
        (b"\x89PNG", "a PNG image"),
        (b"\xFF\xD8\xFF", "a JPEG image"),
        (b"\x1F\x8B", "a gzip archive"),
    ];
    if let Some((_, kind)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Some(kind);
    }
    if Encoding::for_bom(bytes).is_some() || unmarked_utf16(bytes).is_some() {
        return None;
    }
    // Text that a script saved may hold any character, so valid UTF-8 is binary only if mostly zeros.
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let is_utf8 = std::str::from_utf8(sample).map_or_else(|error| error.error_len().is_none(), |_| true);
    let zeros = sample.iter().filter(|&&byte| byte == 0).count();
    let controls = sample.iter().filter(|&&byte| matches!(byte, 1..=8 | 14..=25)).count();
    let binary = if is_utf8 {
        zeros > 16 && zeros * 2 > sample.len() && !ends_in_narrow_line(bytes)
    } else {
        zeros > 0 || controls * 32 > sample.len()
    };
    binary.then_some("a binary file")
}

/// The text with each CRLF and CR as LF.
pub fn with_line_feeds(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}
