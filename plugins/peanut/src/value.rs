//! What a variable, an element or a field holds.

use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use std::ops::Deref;
use std::rc::Rc;

#[derive(Clone)]
pub enum Value {
    Integer(i64),
    Float(f64),
    String(Rc<Text>),
}

impl Default for Value {
    fn default() -> Self {
        Self::Integer(0)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Integer(truth.into())
    }
}

impl From<Text> for Value {
    fn from(text: Text) -> Self {
        Self::String(Rc::new(text))
    }
}

impl Value {
    pub fn string(text: &str) -> Result<Self, OutOfMemory> {
        let mut string = Text::with_capacity(text.len())?;
        string.push(text)?;
        Ok(string.into())
    }

    pub fn is_true(&self) -> bool {
        self.number() != Some(0.0)
    }

    #[inline(always)]
    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Integer(integer) => Some(integer as f64),
            Self::Float(float) => Some(float),
            Self::String(_) => None,
        }
    }

    /// The type, for messages.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Integer(_) => "an integer",
            Self::Float(_) => "a float",
            Self::String(_) => "a string",
        }
    }

    /// Assigns. A number over one of its own type is a single store.
    #[inline(always)]
    pub fn set(&mut self, value: Value) {
        match (self, value) {
            (Self::Integer(old), Self::Integer(new)) => *old = new,
            (Self::Float(old), Self::Float(new)) => *old = new,
            (old, new) => *old = new,
        }
    }
}

/// A string that counts against the memory limit.
#[derive(Default)]
pub struct Text {
    text: String,
    charge: Charge,
}

impl Text {
    /// The counted box around the text, and the allocator's own records.
    const OVERHEAD: usize = size_of::<Self>() + 48;

    pub fn with_capacity(bytes: usize) -> Result<Self, OutOfMemory> {
        let mut text = Self::default();
        text.grow_to(bytes)?;
        Ok(text)
    }

    pub fn push(&mut self, more: &str) -> Result<(), OutOfMemory> {
        let needed = self.text.len() + more.len();
        if needed > self.text.capacity() {
            self.grow_to(needed.max(self.text.capacity() * 2)).or_else(|_| self.grow_to(needed))?;
        }
        self.text.push_str(more);
        Ok(())
    }

    fn grow_to(&mut self, bytes: usize) -> Result<(), OutOfMemory> {
        self.charge.set(bytes.saturating_add(Self::OVERHEAD))?;
        self.text.try_reserve_exact(bytes - self.text.len()).map_err(|_| OutOfMemory)
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}
