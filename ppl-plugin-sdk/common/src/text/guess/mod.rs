//! Telling the encoding of a file that does not say. Each candidate reads a sample, and the one that
//! gives the likeliest words wins.

mod code_page;
mod cost;
mod frequencies;
mod language;
mod utf16;

pub use code_page::{code_page, is_mostly_utf8, page_of_stray_bytes};
pub use utf16::{byte_order, ends_in_narrow_line, unmarked_utf16};

use encoding_rs::Encoding;

/// A rival is close if it costs fewer than this many bits more.
const CLOSE: f32 = 7.0;

#[derive(Clone, Copy)]
pub struct Guess {
    pub encoding: &'static Encoding,
    /// One that gives another text, and is nearly as likely.
    pub rival: Option<&'static Encoding>,
}

impl Guess {
    pub fn certain(encoding: &'static Encoding) -> Self {
        Self { encoding, rival: None }
    }

    /// `readings` must not be empty.
    fn among(mut readings: Vec<Reading>) -> Self {
        readings.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let best = &readings[0];
        let rival = readings.iter().find(|other| other.text != best.text && other.cost < best.cost + CLOSE);
        Self { encoding: best.encoding, rival: rival.map(|rival| rival.encoding) }
    }
}

/// A sample as one encoding reads it.
struct Reading {
    encoding: &'static Encoding,
    text: String,
    cost: f32,
}

impl Reading {
    /// `rarity` is how many bits less likely the encoding is than the commonest, whatever the text.
    fn new(
        sample: &[u8],
        encoding: &'static Encoding,
        languages: &[language::Language],
        rarity: f32,
    ) -> Self {
        let text = encoding.decode_without_bom_handling(sample).0.into_owned();
        Self { encoding, cost: rarity + cost::cost(&text, languages), text }
    }
}
