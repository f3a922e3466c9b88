//! How unlikely a text is, in bits. Of several readings of the same bytes, the cheapest is the best.

use super::language::{Language, PLAIN_LETTER};

/// What a word from another of the languages adds, as a name in a list does.
const BORROWED_WORD: f32 = 5.0;
/// A byte that the encoding does not have, or a character that no one types.
const IMPOSSIBLE: f32 = 40.0;

/// The cost of `text` in whichever of the languages suits it best.
pub fn cost(text: &str, languages: &[Language]) -> f32 {
    let characters: Vec<char> = text.chars().collect();
    let (mut shared, mut totals) = (0.0, vec![0.0; languages.len()]);
    for word in characters.split(|&character| !is_letter(character)).filter(|word| !word.is_empty()) {
        shared += cost_of_case(word);
        if word.iter().all(char::is_ascii) {
            shared += PLAIN_LETTER * word.len() as f32;
            continue;
        }
        let lower: Vec<char> = word.iter().filter_map(|letter| letter.to_lowercase().next()).collect();
        let costs: Vec<f32> = languages.iter().map(|language| language.cost(&lower)).collect();
        let borrowed = least(&costs) + BORROWED_WORD;
        totals.iter_mut().zip(costs).for_each(|(total, cost)| *total += cost.min(borrowed));
    }
    for (at, &character) in characters.iter().enumerate().filter(|(_, character)| !is_letter(**character)) {
        let neighbour = |at: usize| characters.get(at).copied().unwrap_or(' ');
        shared += cost_of_sign(character)
            + cost_of_place(neighbour(at.wrapping_sub(1)), character, neighbour(at + 1));
    }
    shared + least(&totals)
}

fn least(costs: &[f32]) -> f32 {
    costs.iter().copied().fold(f32::INFINITY, f32::min)
}

fn is_letter(character: char) -> bool {
    match character {
        'ª' | 'º' | 'µ' | 'ƒ' | 'ˆ' | 'ˇ' => false,
        // Accents, tones and vowel signs that are written after their letter.
        '\u{300}'..='\u{36F}' | '\u{900}'..='\u{DFF}' | '\u{E47}'..='\u{E4E}' => true,
        _ => character.is_alphabetic(),
    }
}

/// Words are written `so`, `So` or `SO`.
fn cost_of_case(word: &[char]) -> f32 {
    let (mut total, mut capitals, mut previous) = (0.0, 0, None::<char>);
    for &letter in word.iter().filter(|letter| letter.is_uppercase() || letter.is_lowercase()) {
        let is_ascii = letter.is_ascii() && previous.is_some_and(|previous| previous.is_ascii());
        let odd = if is_ascii { 5.0 } else { 10.0 };
        total += match (letter.is_uppercase(), capitals) {
            (true, 0) if previous.is_none() => 1.5,
            (true, 0) => odd,
            (true, 1) => 2.5,
            (false, 2..) if letter != 'ß' => odd,
            _ => 0.0,
        };
        capitals = if letter.is_uppercase() { capitals + 1 } else { 0 };
        previous = Some(letter);
    }
    total
}

fn cost_of_sign(sign: char) -> f32 {
    match sign {
        ' ' | '\n' | '\r' => 2.0,
        '0'..='9' | '\t' | ',' | '.' | '"' | '(' | ')' | ';' | '-' => 4.0,
        '!'..='~' => 7.0,
        '\0'..='\x7F' => 13.0,
        '€' | '£' | '°' | '’' | '“' | '”' | '–' | '—' | '«' | '»' | '\u{A0}' | '…' | '©' => {
            7.0
        }
        '、' | '。' | '，' | '：' | '！' | '？' | '（' | '）' | '「' | '」' | '\u{3000}' | '،' | '؟' => {
            7.0
        }
        '„' | '‘' | '•' | '®' | '™' | '§' | '№' | '¥' | '¿' | '¡' | '·' | '×' | '±' | '₪' => {
            9.0
        }
        'µ' | 'º' | 'ª' | '²' | '³' | '½' | '¼' | '¾' | '¢' | '´' | '÷' | '‰' => 10.0,
        '\u{80}'..='\u{9F}' | '\u{E000}'..='\u{F8FF}' | '\u{FFF0}'..='\u{FFFF}' => IMPOSSIBLE,
        '\u{A0}'..='\u{7FF}' | '\u{2000}'..='\u{206F}' | '\u{3000}'..='\u{303F}' | '！'..='￥' => 15.0,
        '\u{1F000}'..='\u{1FAFF}' => 15.0,
        '\u{10000}'.. => IMPOSSIBLE,
        _ => 20.0,
    }
}

/// What a sign adds by touching its neighbours. A letter of one code page is often a sign of another.
fn cost_of_place(before: char, sign: char, after: char) -> f32 {
    // Chinese and Japanese leave no blanks around their signs.
    let is_spaced = |neighbour: char| is_letter(neighbour) && neighbour < '\u{3000}';
    let (follows_word, precedes_word) = (is_spaced(before), is_spaced(after));
    let touches = |does: bool| if does { 8.0 } else { 0.0 };
    match sign {
        '0'..='9' => {
            let beside = |other: char| touches(is_spaced(other)) / if other.is_ascii() { 4.0 } else { 2.0 };
            beside(before) + beside(after)
        }
        '@' | '[' | ']' | '^' | '`' | '{' | '|' | '}' | '~' => touches(follows_word && precedes_word) / 2.0,
        ..='\x7F' | '\u{3000}'.. | '’' | '´' | '–' | '—' | '\u{A0}' | '…' | '\u{200C}' => 0.0,
        '“' | '”' | '«' | '»' | '‘' | '·' | '\u{AD}' => touches(follows_word && precedes_word),
        '¿' | '¡' | '„' | 'µ' => touches(follows_word),
        '°' | 'º' | 'ª' => {
            touches(follows_word) / 2.0 + touches(precedes_word && !after.is_ascii_uppercase())
        }
        '®' | '™' | '،' | '؟' => touches(precedes_word),
        '²' | '³' => touches(precedes_word) + touches(follows_word && before != 'm') / 2.0,
        _ => touches(follows_word) + touches(precedes_word),
    }
}
