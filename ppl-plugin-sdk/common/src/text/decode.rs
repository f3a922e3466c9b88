//! The one place where a file's bytes become text.

use super::guess::{self, Guess, ends_in_narrow_line, unmarked_utf16};
use super::{Encoding, shown_path};
use crate::files::ReadError;
use encoding_rs::{CoderResult, Encoding as Codec, UTF_8, UTF_16BE, UTF_16LE};

/// A file's text, and what is in doubt about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// The text, without a byte order mark.
    pub text: String,
    doubt: Option<Doubt>,
}

#[derive(Clone, Copy, Debug)]
enum Doubt {
    Close { guess: &'static Codec, rival: &'static Codec },
    Malformed(&'static Codec),
}

impl Decoded {
    /// What to tell the user if the text may be wrong, with the remedy. `path` names the file.
    pub fn warning(&self, path: &str) -> Option<String> {
        let doubt = match self.doubt? {
            Doubt::Close { guess, rival } => {
                format!("was read as {}, which is a guess: it may be {}", guess.name(), rival.name())
            }
            Doubt::Malformed(codec) => {
                format!("was read as {}, but has bytes that are not: they became U+FFFD", codec.name())
            }
        };
        Some(format!(
            "{} {doubt}. Name its encoding with `cppl --encoding NAME` or the `encoding` argument of File's \
             readers, or save it as UTF-8",
            shown_path(path)
        ))
    }
}

/// A file's text. A byte order mark decides the encoding; without one it is UTF-16 if it looks so, UTF-8
/// if it is valid but for stray bytes, and else the Windows code page that fits best. Line ends stay.
///
/// Fails, with what [`binary_kind`] calls it, for a file that is not text.
pub fn decode(bytes: Vec<u8>) -> Result<String, &'static str> {
    decode_as(bytes, None).map(|decoded| decoded.text)
}

/// Like [`decode`], but in the given encoding unless a byte order mark says otherwise. One that is only
/// [a default](Encoding::as_default) also gives way to UTF-8 and UTF-16 that have no mark.
pub fn decode_as(bytes: Vec<u8>, encoding: Option<Encoding>) -> Result<Decoded, &'static str> {
    decode_within(bytes, encoding, usize::MAX).map_err(|error| match error {
        ReadError::NotText(kind) => kind,
        _ => "too large",
    })
}

/// [`decode_as`], which stops once the text has more than `limit` bytes: it may be thrice as long as the file.
pub(crate) fn decode_within(
    mut bytes: Vec<u8>,
    given: Option<Encoding>,
    limit: usize,
) -> Result<Decoded, ReadError> {
    if let Some(text) = utf32(&bytes) {
        return Ok(Decoded { text, doubt: None });
    }
    if let Some((codec, mark)) = Codec::for_bom(&bytes) {
        bytes.drain(..mark);
        return match codec == UTF_8 {
            true => decode_narrow(bytes, given.map(|given| given.codec), limit),
            false => convert(&bytes, Guess::certain(codec), limit),
        };
    }
    if let Some(kind) = kind_by_signature(&bytes) {
        return Err(ReadError::NotText(kind));
    }
    let named =
        given.map(|given| if given.has_either_order { guess::byte_order(&bytes) } else { given.codec });
    let forced = named.filter(|_| given.is_some_and(|given| !given.is_default));
    let wide = match (forced, named) {
        (Some(codec), _) => is_utf16(codec).then_some(Guess::certain(codec)),
        (None, Some(codec)) if is_utf16(codec) => (str::from_utf8(&bytes).is_err()
            || unmarked_utf16(&bytes).is_some())
        .then_some(Guess::certain(codec)),
        (None, Some(_)) => unmarked_utf16(&bytes).filter(|guess| guess.rival.is_none()),
        (None, None) => unmarked_utf16(&bytes),
    };
    match (wide, forced) {
        (Some(guess), _) => convert(&bytes, guess, limit),
        _ if is_binary(&bytes) => Err(ReadError::NotText(BINARY)),
        (None, Some(codec)) => convert(&bytes, Guess::certain(codec), limit),
        (None, None) => decode_narrow(bytes, named, limit),
    }
}

fn is_utf16(codec: &Codec) -> bool {
    codec == UTF_16LE || codec == UTF_16BE
}

/// UTF-8 as far as it is that, and else `page` or a guess.
fn decode_narrow(bytes: Vec<u8>, page: Option<&'static Codec>, limit: usize) -> Result<Decoded, ReadError> {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return Ok(Decoded { text, doubt: None }),
        Err(invalid) => invalid.into_bytes(),
    };
    let page = page.filter(|page| !is_utf16(page)).map(Guess::certain);
    if !guess::is_mostly_utf8(&bytes) {
        return convert(&bytes, page.unwrap_or_else(|| guess::code_page(&bytes)), limit);
    }
    let page = page.filter(|page| page.encoding.is_single_byte());
    let page = page.unwrap_or_else(|| guess::page_of_stray_bytes(&bytes));
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.extend([chunk.valid(), &page.encoding.decode_without_bom_handling(chunk.invalid()).0]);
        if text.len() > limit {
            return Err(ReadError::TooLarge);
        }
    }
    Ok(Decoded { text, doubt: page.rival.map(|rival| Doubt::Close { guess: page.encoding, rival }) })
}

fn convert(mut bytes: &[u8], Guess { encoding, rival }: Guess, limit: usize) -> Result<Decoded, ReadError> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut text, mut piece) = (String::with_capacity(bytes.len()), String::with_capacity(1 << 14));
    let mut doubt = rival.map(|rival| Doubt::Close { guess: encoding, rival });
    loop {
        piece.clear();
        let (outcome, read, is_malformed) = decoder.decode_to_string(bytes, &mut piece, true);
        if text.len() + piece.len() > limit {
            return Err(ReadError::TooLarge);
        }
        text.push_str(&piece);
        bytes = &bytes[read..];
        doubt = doubt.or(is_malformed.then_some(Doubt::Malformed(encoding)));
        if outcome == CoderResult::InputEmpty {
            return Ok(Decoded { text, doubt });
        }
    }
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

const BINARY: &str = "a binary file";

/// What a file that is not text is, from its first bytes: "a PDF document", or just "a binary file".
pub fn binary_kind(bytes: &[u8]) -> Option<&'static str> {
    let is_unicode = || Codec::for_bom(bytes).is_some() || unmarked_utf16(bytes).is_some();
    kind_by_signature(bytes).or_else(|| (is_binary(bytes) && !is_unicode()).then_some(BINARY))
}

fn kind_by_signature(bytes: &[u8]) -> Option<&'static str> {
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
    SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|(_, kind)| *kind)
}

/// For bytes that are not UTF-16.
fn is_binary(bytes: &[u8]) -> bool {
    const SAMPLE: usize = 4096;
    // Text that a script saved may hold any character, so valid UTF-8 is binary only if mostly zeros.
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let is_utf8 = std::str::from_utf8(sample).map_or_else(|error| error.error_len().is_none(), |_| true);
    let zeros = sample.iter().filter(|&&byte| byte == 0).count();
    let controls = sample.iter().filter(|&&byte| matches!(byte, 1..=8 | 14..=25)).count();
    if is_utf8 {
        zeros > 16 && zeros * 2 > sample.len() && !ends_in_narrow_line(bytes)
    } else {
        zeros > 0 || controls * 32 > sample.len()
    }
}

/// The text with each CRLF and CR as LF.
pub fn with_line_feeds(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}
