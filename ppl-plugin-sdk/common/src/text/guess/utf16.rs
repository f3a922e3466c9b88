//! UTF-16 that has no byte order mark.

use super::{Guess, Reading, code_page, language};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// How many bits less likely UTF-16 with no mark is than the commonest code page.
const RARITY: f32 = 8.0;
/// What PPL wrote is UTF-8, and must come back whatever it holds.
const UTF8_HEAD_START: f32 = 6.0;

/// The byte order, if the bytes are likelier to be UTF-16 than anything else.
pub fn unmarked_utf16(bytes: &[u8]) -> Option<Guess> {
    /// Real text costs less for each character, and other bytes that are read as UTF-16 more.
    const PLAUSIBLE: f32 = 15.0;
    if !bytes.len().is_multiple_of(2) {
        return None;
    }
    if let Some(order) = order_by_zeros(bytes).filter(|_| !ends_in_narrow_line(bytes)) {
        return Some(Guess::certain(order));
    }
    let sample = sample(bytes);
    let is_utf8 = str::from_utf8(sample)
        .map_or_else(|error| error.error_len().is_none() && sample.len() < bytes.len(), |_| true);
    // Any ASCII is also Chinese in UTF-16. Other scripts show by the control characters in their place.
    let is_control = |byte: &u8| matches!(byte, 0..=8 | 0x0E..=0x19 | 0x1C..=0x1F | 0x7F);
    if is_utf8 && (ends_in_narrow_line(bytes) || !sample.iter().any(is_control)) {
        return None;
    }
    let mut readings = Vec::from(wide_readings(sample));
    // Tables of small numbers read as control characters. A C string's closing zero is no sign of one.
    let is_text = |text: &str| {
        text.strip_suffix('\0').unwrap_or(text).chars().all(|unit| !unit.is_control() || unit.is_whitespace())
    };
    readings.retain(|reading| {
        is_text(&reading.text) && reading.cost - RARITY < PLAUSIBLE * (sample.len() / 2) as f32
    });
    if readings.is_empty() {
        return None;
    }
    if is_utf8 {
        readings.push(Reading::new(sample, UTF_8, &language::all(), -UTF8_HEAD_START));
    } else if !sample.contains(&0) {
        readings.extend(code_page::readings(sample));
    }
    Some(Guess::among(readings)).filter(|guess| [UTF_16LE, UTF_16BE].contains(&guess.encoding))
}

/// The likelier byte order of what is known to be UTF-16.
pub fn byte_order(bytes: &[u8]) -> &'static Encoding {
    order_by_zeros(bytes).unwrap_or_else(|| Guess::among(wide_readings(sample(bytes)).into()).encoding)
}

/// Neither UTF-16 nor padding ends so, but all that `savedata` writes does, whatever its values hold.
pub fn ends_in_narrow_line(bytes: &[u8]) -> bool {
    matches!(bytes, [.., b' '..=b'~', b'\n'])
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(512)]
}

fn wide_readings(sample: &[u8]) -> [Reading; 2] {
    let all = language::all();
    [Reading::new(sample, UTF_16LE, &all, RARITY), Reading::new(sample, UTF_16BE, &all, RARITY + 2.0)]
}

/// Code and data are mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn order_by_zeros(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let mostly = |side: usize| zeros(side) * 3 > pairs.len() && zeros(1 - side) * 8 < zeros(side);
    if mostly(1) { Some(UTF_16LE) } else { mostly(0).then_some(UTF_16BE) }
}
