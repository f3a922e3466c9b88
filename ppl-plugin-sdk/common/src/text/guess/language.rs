//! What a word costs in a language: the bits that it takes to write it there, so fewer is likelier.

use super::frequencies as of;
use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS};

/// A letter of a word that no table describes.
pub const PLAIN_LETTER: f32 = 4.5;
const RARE_PAIR: f32 = 12.0;
const FOREIGN_LETTER: f32 = 17.0;

#[derive(Clone, Copy)]
pub enum Language {
    Alphabet(&'static [&'static str]),
    /// Too many characters for pairs. National standards put those of everyday use from `first` to `last`.
    Characters {
        tiers: &'static str,
        standard: &'static Encoding,
        first: u16,
        last: u16,
    },
    /// The scripts of Armenia, Georgia, Ethiopia and South Asia, which no code page has.
    Unlisted,
}

use Language::{Alphabet, Characters, Unlisted};

pub const WESTERN: &[Language] = &[
    Alphabet(of::FRENCH),
    Alphabet(of::GERMAN),
    Alphabet(of::SPANISH),
    Alphabet(of::PORTUGUESE),
    Alphabet(of::ITALIAN),
    Alphabet(of::DUTCH),
    Alphabet(of::SWEDISH),
    Alphabet(of::DANISH),
    Alphabet(of::FINNISH),
];
pub const ICELANDIC: &[Language] = &[Alphabet(of::ICELANDIC)];
pub const CENTRAL: &[Language] = &[
    Alphabet(of::POLISH),
    Alphabet(of::CZECH),
    Alphabet(of::HUNGARIAN),
    Alphabet(of::ROMANIAN),
    Alphabet(of::CROATIAN),
];
pub const CYRILLIC: &[Language] =
    &[Alphabet(of::RUSSIAN), Alphabet(of::UKRAINIAN), Alphabet(of::BULGARIAN), Alphabet(of::SERBIAN)];
pub const BALTIC: &[Language] = &[Alphabet(of::LITHUANIAN), Alphabet(of::LATVIAN), Alphabet(of::FINNISH)];
pub const TURKISH: &[Language] = &[Alphabet(of::TURKISH)];
pub const VIETNAMESE: &[Language] = &[Alphabet(of::VIETNAMESE)];
pub const GREEK: &[Language] = &[Alphabet(of::GREEK)];
pub const HEBREW: &[Language] = &[Alphabet(of::HEBREW)];
pub const ARABIC: &[Language] = &[Alphabet(of::ARABIC), Alphabet(of::PERSIAN)];
pub const THAI: &[Language] = &[Alphabet(of::THAI)];
pub static SIMPLIFIED_CHINESE: &[Language] =
    &[Characters { tiers: of::SIMPLIFIED_CHINESE, standard: GBK, first: 0xB0A1, last: 0xD7F9 }];
pub static TRADITIONAL_CHINESE: &[Language] =
    &[Characters { tiers: of::TRADITIONAL_CHINESE, standard: BIG5, first: 0xA440, last: 0xC67E }];
pub static JAPANESE: &[Language] =
    &[Characters { tiers: of::JAPANESE, standard: SHIFT_JIS, first: 0x889F, last: 0x9872 }];
pub static KOREAN: &[Language] =
    &[Characters { tiers: of::KOREAN, standard: EUC_KR, first: 0xB0A1, last: 0xC8FE }];

pub fn all() -> Vec<Language> {
    let latin = [WESTERN, ICELANDIC, CENTRAL, BALTIC, TURKISH, VIETNAMESE];
    let other = [CYRILLIC, GREEK, HEBREW, ARABIC, THAI, &[Unlisted]];
    let eastern = [SIMPLIFIED_CHINESE, TRADITIONAL_CHINESE, JAPANESE, KOREAN];
    [latin.concat(), other.concat(), eastern.concat()].concat()
}

impl Language {
    /// `word` is in lower case.
    pub fn cost(self, word: &[char]) -> f32 {
        match self {
            Alphabet(rows) => cost_of_pairs(rows, word),
            Characters { tiers, standard, first, last } => {
                let is_everyday = |character: char| {
                    // The rows that Windows added between the standard ones hold rare characters.
                    let least_second = if first & 0xFF == 0xA1 { 0xA1 } else { 0 };
                    matches!(*standard.encode(character.encode_utf8(&mut [0; 4])).0, [row, cell]
                        if (first..=last).contains(&u16::from_be_bytes([row, cell])) && cell >= least_second)
                };
                let cost = |&character: &char| match character {
                    ..='\x7F' => PLAIN_LETTER,
                    '\u{80}'..'\u{3000}' => FOREIGN_LETTER + 3.0,
                    // Half-width kana are one byte, and are what many other code pages look like.
                    'ｦ'..='ﾟ' => 9.0,
                    _ => tier_of(tiers, character).unwrap_or_else(|| match character {
                        'ぁ'..='ヿ' | 'Ａ'..='ｚ' => 13.0,
                        _ if is_everyday(character) => 14.0,
                        _ => 20.0,
                    }),
                };
                let switches = word.windows(2).filter(|pair| pair[0].is_ascii() != pair[1].is_ascii());
                2.0 + word.iter().map(cost).sum::<f32>() + 6.0 * switches.count() as f32
            }
            Unlisted => {
                let block = |letter: char| u32::from(letter) >> 7;
                let cost = |&letter: &char| match letter {
                    '\u{531}'..='\u{587}'
                    | '\u{900}'..='\u{DFF}'
                    | '\u{E80}'..='\u{10FF}'
                    | '\u{1780}'..='\u{17FF}'
                        if block(letter) == block(word[0]) =>
                    {
                        5.5
                    }
                    '\u{1200}'..='\u{137F}' => 8.0,
                    _ => FOREIGN_LETTER + 3.0,
                };
                8.0 + word.iter().map(cost).sum::<f32>()
            }
        }
    }
}

fn cost_of_pairs(rows: &[&str], word: &[char]) -> f32 {
    let row_of = |letter: char| {
        let found = rows.binary_search_by_key(&Some(letter), |row| row.chars().next());
        found.ok().map(|index| &rows[index][letter.len_utf8()..])
    };
    if let [letter] = *word {
        let unlisted = if row_of(letter).is_some() { RARE_PAIR + 2.0 } else { FOREIGN_LETTER + 3.0 };
        return row_of('1').and_then(|row| tier_of(row, letter)).unwrap_or(unlisted);
    }
    let (mut total, mut previous, mut row) = (0.0, '_', row_of('_'));
    for &letter in word.iter().chain(&['_']) {
        let next_row = row_of(letter);
        total += match (row, next_row) {
            (Some(row), Some(_)) => tier_of(row, letter).unwrap_or(RARE_PAIR),
            _ if letter.is_ascii() && previous.is_ascii() => PLAIN_LETTER + 1.0,
            (None, Some(_)) if previous.is_ascii() => FOREIGN_LETTER,
            (None, Some(_)) => PLAIN_LETTER + 1.0,
            // Anything between a Hebrew or Arabic letter and the next may be a vowel sign.
            (Some(_), None) if is_vowel_sign(letter) && !previous.is_ascii() => {
                total += 7.0;
                continue;
            }
            (_, None) => FOREIGN_LETTER,
        };
        (previous, row) = (letter, next_row);
    }
    total
}

fn is_vowel_sign(character: char) -> bool {
    matches!(character, '\u{5B0}'..='\u{5C2}' | '\u{64B}'..='\u{652}')
}

fn tier_of(tiers: &str, letter: char) -> Option<f32> {
    let before = &tiers[..tiers.find(letter)?];
    Some(1.0 + before.bytes().filter(|&byte| byte == b'|').count() as f32)
}
