use std::cmp::Ordering;

const PUNCTUATION: &[u8] = br#" _-,;:!?.'"()[]{}@*/\&#%`^+<=>|~$"#;

/// The rank of each ASCII character: controls, punctuation, digits, then letters of either case.
const ASCII_RANKS: [u8; 128] = {
    let mut ranks = [0; 128];
    let mut code = 0;
    while code < 128 {
        ranks[code as usize] = match code {
            b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => code.to_ascii_lowercase() + 64,
            127 => 32,
            _ => code,
        };
        code += 1;
    }
    let mut place = 0;
    while place < PUNCTUATION.len() {
        ranks[PUNCTUATION[place] as usize] = 33 + place as u8;
        place += 1;
    }
    ranks
};

fn rank(character: char) -> u32 {
    match ASCII_RANKS.get(character as usize) {
        Some(&rank) => rank.into(),
        None => 256 + u32::from(character.to_lowercase().next().unwrap_or(character)),
    }
}

/// PPL's dictionary order, the same on every system: letter case decides only a tie, lower case first.
pub fn compare(a: &str, b: &str) -> Ordering {
    let mut shared = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    while !a.is_char_boundary(shared) {
        shared -= 1;
    }
    let (a, b) = (&a[shared..], &b[shared..]);
    let case = |character: char| (!character.is_lowercase(), character);
    a.chars().map(rank).cmp(b.chars().map(rank)).then_with(|| a.chars().map(case).cmp(b.chars().map(case)))
}
