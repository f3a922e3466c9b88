//! The words that `$SUBSTITUTE` replaces in an included file.

use crate::metered::Buffer;
use crate::text::is_word_character;
use foldhash::HashMap;
use ppl_plugin_sdk::memory::{Charge, OutOfMemory};

#[derive(Default)]
pub struct Substitution {
    /// Words and their replacements, by the word's first token, longest first.
    words: HashMap<String, Vec<(String, String)>>,
    charge: Charge,
}

impl Substitution {
    pub fn add(&mut self, word: &str, replacement: &str) -> Result<(), OutOfMemory> {
        const ENTRY: usize = 256;
        let Some(token) = first_token(word) else { return Ok(()) };
        self.charge.set(self.charge.bytes() + ENTRY + 2 * word.len() + replacement.len())?;
        let words = self.words.entry(token.to_owned()).or_default();
        words.retain(|(known, _)| known != word);
        let place = words.partition_point(|(known, _)| known.len() > word.len());
        words.insert(place, (word.to_owned(), replacement.to_owned()));
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The line with its words replaced, if it has any.
    pub fn apply(&self, line: &str) -> Result<Option<Buffer>, OutOfMemory> {
        let mut changed = Buffer::default();
        let (mut copied, mut at) = (0, 0);
        while let Some(token) = first_token(&line[at..]) {
            let (before, rest) = line.split_at(at);
            let words = self.words.get(token).filter(|_| !before.ends_with(is_word_character));
            let is_here = |word: &str| {
                rest.strip_prefix(word).is_some_and(|after| !after.starts_with(is_word_character))
            };
            match words.into_iter().flatten().find(|(word, _)| is_here(word)) {
                Some((word, replacement)) => {
                    changed.push(&before[copied..])?;
                    changed.push(replacement)?;
                    at += word.len();
                    copied = at;
                }
                None => at += token.len(),
            }
        }
        if copied == 0 {
            return Ok(None);
        }
        changed.push(&line[copied..])?;
        Ok(Some(changed))
    }
}

/// The leading run of word characters, or else the first character.
fn first_token(text: &str) -> Option<&str> {
    let run = text.find(|character| !is_word_character(character)).unwrap_or(text.len());
    Some(&text[..run.max(text.chars().next()?.len_utf8())])
}
