//! What variables and arguments hold.

use super::item_index::ItemIndex;
use crate::metered::Buffer;
use ppl_plugin_sdk::memory::OutOfMemory;
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

/// An expanded text. Variables and arguments share it, and it remembers where its items and characters
/// lie, so that a loop that walks it by index does not start over in each pass.
#[derive(Default)]
pub struct Value {
    text: Buffer,
    items: RefCell<ItemIndex>,
    /// The index and the offset of the character that was asked for last.
    cursor: Cell<(usize, usize)>,
}

impl Value {
    pub fn new(text: Buffer) -> Rc<Self> {
        Rc::new(Self { text, ..Self::default() })
    }

    pub fn copy_of(text: &str) -> Result<Rc<Self>, OutOfMemory> {
        Buffer::copy_of(text).map(Self::new)
    }

    /// Makes `value` hold `text`, in place if nothing shares it.
    pub fn replace(value: &mut Rc<Self>, text: &str) -> Result<(), OutOfMemory> {
        let Some(own) = Rc::get_mut(value) else {
            return Self::copy_of(text).map(|copy| *value = copy);
        };
        (own.items, own.cursor) = Default::default();
        own.text.truncate(0);
        own.text.push(text)
    }

    /// Adds `suffix` to `value`, in place if nothing shares it.
    pub fn append(value: &mut Rc<Self>, suffix: &str) -> Result<(), OutOfMemory> {
        let Some(own) = Rc::get_mut(value) else {
            *value = Self::copy_of(value)?;
            return Self::append(value, suffix);
        };
        own.items.get_mut().before_append(suffix);
        own.text.push(suffix)
    }

    /// The list item at this index, from 0, without its quotes.
    pub fn item(&self, index: usize) -> Result<Option<Cow<'_, str>>, OutOfMemory> {
        self.items.borrow_mut().get(self, index)
    }

    /// Whether this is one of the list's items, without its quotes.
    pub fn has_item(&self, wanted: &str) -> Result<bool, OutOfMemory> {
        self.items.borrow_mut().contains(self, wanted)
    }

    /// The offset of the character at this index, from 0, or the length if there is none.
    pub fn offset_of(&self, index: usize) -> usize {
        let (mut reached, mut offset) = self.cursor.get();
        if index < reached / 2 {
            (reached, offset) = (0, 0);
        }
        for character in self[..offset].chars().rev().take(reached.saturating_sub(index)) {
            (reached, offset) = (reached - 1, offset - character.len_utf8());
        }
        for character in self[offset..].chars().take(index - reached) {
            (reached, offset) = (reached + 1, offset + character.len_utf8());
        }
        self.cursor.set((reached, offset));
        offset
    }
}

impl Deref for Value {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}
