//! The code page of text that is not UTF-8.

use super::cost::cost;
use super::language::{self, *};
use super::{Guess, Reading};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::*;

/// How many bytes of words are looked at.
const SAMPLE: usize = 1024;
/// The rarity of a code page that Windows does not write.
const NOT_WINDOWS: f32 = 11.0;

/// The code page that fits best.
pub fn code_page(bytes: &[u8]) -> Guess {
    Guess::among(readings(&sample(bytes, |_| true)))
}

/// The code page of the words that are not UTF-8.
pub fn page_of_stray_bytes(bytes: &[u8]) -> Guess {
    let words = sample(bytes, |word| str::from_utf8(word).is_err());
    let strays = words
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().bytes().filter(u8::is_ascii).chain(chunk.invalid().iter().copied()));
    let mut readings = readings(&Vec::from_iter(strays));
    readings.retain(|reading| reading.encoding.is_single_byte());
    Guess::among(readings)
}

/// A file that two editors have worked on has a few bytes of a code page among its UTF-8. Only a short
/// text in a code page is mostly valid UTF-8 by chance.
pub fn is_mostly_utf8(bytes: &[u8]) -> bool {
    const BEYOND_CHANCE: usize = 16;
    const STRAY_BYTE: f32 = 6.0;
    let (mut valid, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        stray += usize::from(!chunk.invalid().is_empty());
    }
    let reads_better = || {
        let sample = sample(bytes, |_| true);
        let text: String = sample.utf8_chunks().map(|chunk| chunk.valid()).collect();
        let as_utf8 = cost(&text, &language::all()) + STRAY_BYTE * stray as f32;
        readings(&sample).iter().all(|reading| as_utf8 < reading.cost)
    };
    valid >= 2 * stray && (valid >= BEYOND_CHANCE || reads_better())
}

/// The sample in each code page of Windows, and in any other that it may be in.
pub(super) fn readings(sample: &[u8]) -> Vec<Reading> {
    // A text in another script than Latin is seldom made of lone characters.
    let are_apart = sample.windows(2).all(|pair| pair.iter().any(u8::is_ascii));
    let not_latin = if are_apart { 12.0 } else { 0.0 };
    let unusual = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let two_bytes = if unusual <= 2 { 10.0 } else { 4.0 };
    let all = language::all();
    let mut candidates = vec![
        (WINDOWS_1252, WESTERN, 0.0),
        // Its `ð`, `þ` and `ý` are what the commonest Turkish and Baltic letters look like.
        (WINDOWS_1252, ICELANDIC, 5.0),
        (WINDOWS_1250, CENTRAL, 3.0),
        (WINDOWS_1254, TURKISH, 3.0),
        (WINDOWS_1257, BALTIC, 4.5),
        (WINDOWS_1258, VIETNAMESE, 7.0),
        (WINDOWS_1251, CYRILLIC, not_latin),
        (WINDOWS_1253, GREEK, not_latin + 4.0),
        (WINDOWS_1255, HEBREW, not_latin + 3.0),
        (WINDOWS_1256, ARABIC, not_latin + 5.0),
        (WINDOWS_874, THAI, not_latin + 6.0),
        (GBK, SIMPLIFIED_CHINESE, two_bytes),
        (SHIFT_JIS, JAPANESE, two_bytes),
        (BIG5, TRADITIONAL_CHINESE, two_bytes + 2.0),
        (EUC_KR, KOREAN, two_bytes + 1.0),
        (ISO_8859_2, CENTRAL, NOT_WINDOWS),
        (EUC_JP, JAPANESE, two_bytes + NOT_WINDOWS - 4.0),
        (IBM866, CYRILLIC, not_latin + NOT_WINDOWS),
        (KOI8_U, CYRILLIC, not_latin + NOT_WINDOWS),
    ];
    // The detector knows more code pages and languages, but needs a sentence or so.
    let detected = detect(sample);
    if candidates.iter().all(|(encoding, ..)| *encoding != detected) {
        candidates.push((detected, &all, not_latin + NOT_WINDOWS + 4.0));
    }
    let trust = 0.5 + 0.2 * unusual as f32;
    let read = |(encoding, languages, rarity)| {
        Reading::new(sample, encoding, languages, if encoding == detected { rarity - trust } else { rarity })
    };
    candidates.into_iter().map(read).collect()
}

fn detect(sample: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny)
}

/// The first words that are not ASCII, each once, with a blank after each.
fn sample(bytes: &[u8], is_wanted: impl Fn(&[u8]) -> bool) -> Vec<u8> {
    const CONTEXT: usize = 24;
    let (mut seen, mut sample) = (std::collections::BTreeSet::new(), Vec::new());
    // Any other byte may be the second half of a character.
    for word in bytes.split(|byte| matches!(byte, 0..b'0' | b':'..b'@')) {
        let Some(first) = word.iter().position(|byte| !byte.is_ascii()) else { continue };
        if is_wanted(word) && seen.insert(word) {
            sample.extend(word[first.saturating_sub(CONTEXT)..].iter().take(SAMPLE).chain(b" "));
            if sample.len() >= SAMPLE {
                break;
            }
        }
    }
    sample
}
