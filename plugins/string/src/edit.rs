//! Making new texts.

use ppl_plugin_sdk::text::composite_format;
use ppl_plugin_sdk::{Argument, Array, Data, Host, Node, Output, Result, Steps, Text, Value, fail};
use std::borrow::Cow;
use std::collections::BTreeSet;

/// A buffer that lasts from call to call, so that a short result needs no allocation.
#[derive(Default)]
pub struct Workbench(String);

impl Workbench {
    const SHORT: usize = 4096;

    /// Lends an empty text with room for `size` bytes.
    #[inline]
    fn lend(&mut self, host: &Host, size: usize, work: impl FnOnce(&mut String) -> Result<()>) -> Result<()> {
        if size > Self::SHORT {
            host.reserve(size)?;
            return work(&mut String::with_capacity(size));
        }
        self.0.clear();
        work(&mut self.0)
    }

    /// Hands the joined parts to `take`.
    #[inline]
    pub fn join(&mut self, host: &Host, parts: &[&str], take: impl FnOnce(&str) -> Result<()>) -> Result<()> {
        let size = parts.iter().fold(0_usize, |size, part| size.saturating_add(part.len()));
        self.lend(host, size, |joined| {
            joined.extend(parts.iter().copied());
            take(joined)
        })
    }

    pub fn give_formatted(&mut self, host: &Host, format: &str, values: &[&str]) -> Result<()> {
        let write = |text: &mut String, limit| {
            composite_format(text, format, values.len(), limit, |index, text| text.push_str(values[index]))
        };
        self.0.clear();
        // Only a long result is worth asking how much memory is left.
        if format.len() < Self::SHORT
            && values.iter().all(|it| it.len() < Self::SHORT)
            && write(&mut self.0, Self::SHORT).is_ok()
        {
            return self.0.as_str().give(host);
        }
        let mut text = std::mem::take(&mut self.0);
        text.clear();
        write(&mut text, host.memory_left()).and_then(|()| text.give(host))
    }

    /// Gives the script `text` in another letter case, mapped one character at a time.
    #[inline]
    pub fn give_recased<Mapped: ExactSizeIterator<Item = char>>(
        &mut self,
        host: &Host,
        text: &str,
        map_ascii: impl Fn(&mut str),
        map: impl Fn(char) -> Mapped,
    ) -> Result<()> {
        self.lend(host, text.len(), |recased| {
            if text.is_ascii() {
                recased.push_str(text);
                map_ascii(recased);
            } else {
                // Mapping searches a table, and a text has few different letters.
                let (mut steps, mut known) = (Steps::new(host), [('\0', '\0'); 64]);
                for character in text.chars() {
                    steps.tick()?;
                    let pair = &mut known[character as usize % 64];
                    if pair.0 != character {
                        let mut mapped = map(character);
                        *pair = (character, mapped.next().filter(|_| mapped.len() == 0).unwrap_or(character));
                    }
                    recased.push(pair.1);
                }
            }
            recased.as_str().give(host)
        })
    }
}

pub fn replace(host: &Host, text: &str, old: &str, new: &str) -> Result<String> {
    const BYTES_A_STEP: u64 = 256;
    if old.is_empty() {
        fail!("`old` must not be the empty text");
    }
    let (mut replaced, mut copied, mut steps) = (String::new(), 0, Steps::new(host));
    let make_room = |replaced: &mut String, more: usize| -> Result<()> {
        if replaced.capacity() - replaced.len() < more {
            host.reserve(replaced.len() + more)?;
            replaced.reserve(more);
        }
        Ok(())
    };
    let matches_from = |start: usize| text[start..].match_indices(old).map(move |(at, _)| start + at);
    let mut matches = matches_from(0);
    while let Some(found) = matches.next() {
        steps.tick()?;
        let (source, output) = (copied, replaced.len());
        make_room(&mut replaced, found - copied + new.len())?;
        replaced.push_str(&text[copied..found]);
        replaced.push_str(new);
        copied = found + old.len();
        // A text that repeats what was just read repeats its result too, which saves a search a match.
        while text[copied..].starts_with(&text[source..copied]) {
            let more = replaced.len() - output;
            host.poll((copied - source) as u64 / BYTES_A_STEP)?;
            make_room(&mut replaced, more)?;
            replaced.extend_from_within(output..);
            copied += copied - source;
        }
        if copied > found + old.len() {
            matches = matches_from(copied);
        }
    }
    make_room(&mut replaced, text.len() - copied)?;
    Ok(replaced + &text[copied..])
}

pub fn join(host: &Host, separator: &str, items: Argument) -> Result<String> {
    let (mut joined, mut before) = (String::new(), "");
    let mut add = |value: Value| {
        let text = value.text();
        host.reserve(joined.len() + before.len() + text.len())?;
        joined.extend([std::mem::replace(&mut before, separator), &text]);
        Ok(())
    };
    match items.to::<Array>() {
        Ok(array) => array.values().try_for_each(|value| add(value?))?,
        Err(error) => {
            let list = items.to::<Node>().ok().filter(Node::is_list).ok_or(error)?;
            list.children().try_for_each(|child| match child? {
                (_, Data::Single(element)) => add(element.value),
                (position, other) => fail!("item {position} is {}, not a single value", other.described()),
            })?;
        }
    }
    Ok(joined)
}

/// What `text` lacks to be `width` characters long.
pub fn padding(host: &Host, text: Text, width: usize, character: Option<Argument>) -> Result<String> {
    let filler = match character {
        Some(given) if given.text().chars().count() != 1 => return Err(given.expected("one character")),
        given => given.map_or(" ", |given| given.text()),
    };
    let count = width.saturating_sub(text.characters());
    // A host may set no limit, and then a length that no memory has must still be an error.
    let size = count.saturating_mul(filler.len());
    host.reserve(size.saturating_add(text.len()))?;
    if i32::try_from(width).is_err() {
        fail!("`width` must be at most {}, not `{width}`", i32::MAX);
    }
    Ok(filler.repeat(count))
}

#[derive(Clone, Copy)]
pub enum Ends {
    Start,
    End,
    Both,
}

impl Ends {
    #[inline]
    fn cut(self, text: &str, is_cut: impl Fn(char) -> bool) -> &str {
        match self {
            Self::Start => text.trim_start_matches(is_cut),
            Self::End => text.trim_end_matches(is_cut),
            Self::Both => text.trim_matches(is_cut),
        }
    }
}

pub fn trim<'a>(text: &'a str, characters: Option<&str>, ends: Ends) -> &'a str {
    const FEW: usize = 64;
    let Some(characters) = characters else { return ends.cut(text, char::is_whitespace) };
    if characters.len() <= FEW {
        return ends.cut(text, |character| characters.contains(character));
    }
    // `extend` drops repeats as it goes; `collect` would first copy every character.
    let mut set = BTreeSet::new();
    set.extend(characters.chars());
    ends.cut(text, |character| set.contains(&character))
}

pub fn without_line_ends<'a>(host: &Host, text: &'a str) -> Result<Cow<'a, str>> {
    if !text.contains('\n') {
        return Ok(text.into());
    }
    host.reserve(text.len())?;
    let (mut joined, mut steps) = (String::with_capacity(text.len()), Steps::new(host));
    for line in text.lines() {
        steps.tick()?;
        joined.push_str(line);
    }
    Ok(joined.into())
}
