//! Strings, measured and indexed in code points.

use super::growth::{Fits, charge_capacity, charge_empty};
use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use std::borrow::Borrow;
use std::cell::RefCell;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, Range};
use std::rc::Rc;

/// A string that is not ASCII remembers the byte offset of one character in this many.
const STRIDE: usize = 32;

/// Appending this many bytes is quick enough to need no look at the clock.
const SHORT: usize = 256;

#[derive(Clone)]
pub struct Text(Rc<Builder>);

/// A string that is being written.
pub struct Builder {
    string: String,
    characters: usize,
    /// Filled as far as the string has been indexed. Appending leaves them true.
    offsets: RefCell<Vec<usize>>,
    charge: Charge,
}

/// A position in a [`Builder`].
#[derive(Clone, Copy)]
pub struct Mark {
    pub bytes: usize,
    characters: usize,
}

impl Builder {
    pub fn with_capacity(bytes: usize) -> Fits<Self> {
        let mut builder = Self {
            string: String::new(),
            characters: 0,
            offsets: RefCell::default(),
            charge: charge_empty()?,
        };
        builder.make_room(bytes)?;
        Ok(builder)
    }

    fn make_room(&mut self, extra: usize) -> Fits {
        let (length, capacity) = (self.string.len(), self.string.capacity());
        if extra <= capacity - length {
            return Ok(());
        }
        let capacity = charge_capacity(&mut self.charge, capacity, length.saturating_add(extra), 1)?;
        self.string.try_reserve_exact(capacity - length).map_err(|_| OutOfMemory)
    }

    pub fn push(&mut self, text: &str) -> Fits {
        self.push_counted(text, text.chars().count())
    }

    fn push_counted(&mut self, text: &str, characters: usize) -> Fits {
        self.make_room(text.len())?;
        self.string.push_str(text);
        self.characters += characters;
        Ok(())
    }

    pub fn mark(&self) -> Mark {
        Mark { bytes: self.string.len(), characters: self.characters }
    }

    /// Appends a part that was written before.
    pub fn push_again(&mut self, part: Range<Mark>) -> Fits {
        self.make_room(part.end.bytes - part.start.bytes)?;
        self.string.extend_from_within(part.start.bytes..part.end.bytes);
        self.characters += part.end.characters - part.start.characters;
        Ok(())
    }

    pub fn finish(self) -> Text {
        Text(Rc::new(self))
    }
}

impl Text {
    pub fn new(text: &str) -> Fits<Self> {
        let mut builder = Builder::with_capacity(text.len())?;
        builder.push(text)?;
        Ok(builder.finish())
    }

    pub fn from_character(character: char) -> Fits<Self> {
        Self::new(character.encode_utf8(&mut [0; 4]))
    }

    /// The number of code points.
    #[inline]
    pub fn length(&self) -> usize {
        self.0.characters
    }

    /// Appends in place if nothing else holds the string.
    pub fn append(&mut self, suffix: &Self) -> Fits {
        if let Some(own) = Rc::get_mut(&mut self.0) {
            return own.push_counted(suffix, suffix.length());
        }
        let mut joined = Builder::with_capacity(self.len() + suffix.len())?;
        joined.push_counted(self, self.length())?;
        joined.push_counted(suffix, suffix.length())?;
        *self = joined.finish();
        Ok(())
    }

    /// Appends a short suffix, if that needs neither a copy nor more room.
    #[inline]
    pub fn append_in_room(&mut self, suffix: &Self) -> bool {
        let has_room =
            |own: &&mut Builder| suffix.len() <= SHORT.min(own.string.capacity() - own.string.len());
        let Some(own) = Rc::get_mut(&mut self.0).filter(has_room) else { return false };
        match suffix.as_bytes() {
            // Saves a call of `memcpy`.
            &[byte] => own.string.push(char::from(byte & 0x7f)),
            _ => own.string.push_str(suffix),
        }
        own.characters += suffix.length();
        true
    }

    pub fn repeated(&self, times: usize) -> Fits<Self> {
        let total = self.len().saturating_mul(times);
        let mut result = Builder::with_capacity(total)?;
        if total > 0 {
            let start = result.mark();
            result.push_counted(self, self.length())?;
            let mut written = 1;
            while written < times {
                let more = written.min(times - written);
                result
                    .push_again(start..Mark { bytes: more * self.len(), characters: more * self.length() })?;
                written += more;
            }
        }
        Ok(result.finish())
    }

    /// Up to `count` code points from the one at `start`.
    pub fn part(&self, start: usize, count: usize) -> &str {
        &self[self.offset(start)..self.offset(start.saturating_add(count))]
    }

    pub fn character(&self, index: usize) -> Option<char> {
        self[self.offset(index)..].chars().next()
    }

    fn offset(&self, index: usize) -> usize {
        if index >= self.length() {
            return self.len();
        }
        if self.length() == self.len() {
            return index;
        }
        let after = |from: usize, count| {
            (from..self.len()).filter(|&at| self.is_char_boundary(at)).nth(count).unwrap_or(self.len())
        };
        let mut offsets = self.0.offsets.borrow_mut();
        while offsets.len() <= index / STRIDE {
            let next = offsets.last().map_or(0, |&last| after(last, STRIDE));
            offsets.push(next);
        }
        after(offsets[index / STRIDE], index % STRIDE)
    }
}

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        &self.0.string
    }
}

impl Borrow<str> for Text {
    #[inline]
    fn borrow(&self) -> &str {
        self
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || **self == **other
    }
}

impl Eq for Text {}

impl PartialOrd for Text {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The order of UTF-8 bytes is that of code points.
impl Ord for Text {
    fn cmp(&self, other: &Self) -> Ordering {
        (**self).cmp(other)
    }
}

impl Hash for Text {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}
