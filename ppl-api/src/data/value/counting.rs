//! A value that is a counted pointer: making, sharing and dropping it.

use super::{ARRAY, CONSTANT, LINK, NODE, STORAGE, TEXT, Value};
use crate::data::text::{Header, HeapText};
use crate::data::{Array, Link, Node, Storage};
use std::mem::ManuallyDrop;
use std::rc::Rc;

impl Value {
    /// A clone of a branch, which calls nothing.
    #[inline(always)]
    pub fn share_branch(&self) -> Option<Self> {
        // SAFETY: the tag says which type the counted pointer has.
        unsafe {
            match self.tag() {
                ARRAY => Rc::increment_strong_count(self.pointer::<Array>()),
                STORAGE => Rc::increment_strong_count(self.pointer::<Storage>()),
                NODE => Rc::increment_strong_count(self.pointer::<Node>()),
                _ => return None,
            }
        }
        Some(Self::from_bits(self.0))
    }

    /// A clone of a scalar, which calls nothing. Anything else gives `None`.
    #[inline(always)]
    pub fn share_scalar(&self) -> Option<Self> {
        if !self.is_plain() {
            std::mem::forget(HeapText::clone(&*self.heap_text()?));
        }
        Some(Self::from_bits(self.0))
    }

    #[inline]
    pub fn into_node(self) -> Option<Rc<Node>> {
        // SAFETY: the tag says which type the counted pointer has, and the `Rc` takes over this value's count.
        (self.tag() == NODE).then(|| unsafe { Rc::from_raw(ManuallyDrop::new(self).pointer()) })
    }

    /// How many references a branch has.
    pub fn holders(&self) -> usize {
        let counts = [
            self.to_array().map(|it| Rc::strong_count(&it)),
            self.to_storage().map(|it| Rc::strong_count(&it)),
            self.to_node().map(|it| Rc::strong_count(&it)),
        ];
        counts.into_iter().flatten().next().map_or(0, |with_own| with_own - 1)
    }

    /// Becomes zero if that frees nothing and calls nothing, and gives whether it did.
    #[inline(always)]
    pub fn clear_if_shared(&mut self) -> bool {
        /// # Safety
        /// The pointer must be an `Rc`'s, whose count the caller gives up if this gives true.
        #[inline(always)]
        unsafe fn let_go<T>(pointer: *const T) -> bool {
            // SAFETY: the caller vouches for the pointer.
            let object = ManuallyDrop::new(unsafe { Rc::from_raw(pointer) });
            (Rc::strong_count(&object) > 1).then(|| drop(ManuallyDrop::into_inner(object))).is_some()
        }
        // SAFETY: the tag says which type the counted pointer has, and the bits are overwritten below.
        let is_cleared = self.0 < TEXT
            || unsafe {
                match self.tag() {
                    ARRAY => let_go(self.pointer::<Array>()),
                    STORAGE => let_go(self.pointer::<Storage>()),
                    NODE => let_go(self.pointer::<Node>()),
                    _ => self.heap_text().is_some_and(|text| text.let_go_if_shared()),
                }
            };
        if is_cleared {
            self.0 = 0;
        }
        is_cleared
    }

    /// A drop that is quick if someone else holds the value too.
    #[inline(always)]
    pub fn drop_shared(mut value: Self) {
        if value.clear_if_shared() {
            std::mem::forget(value);
        }
    }

    /// A clone that is quick for a text.
    #[inline(always)]
    pub fn clone_scalar(&self) -> Self {
        let Some(text) = self.heap_text() else { return self.clone() };
        std::mem::forget(HeapText::clone(&text));
        Self::from_bits(self.0)
    }

    /// Adds one to the count of a heap value. It takes the bits, so that a caller's value can stay in a register.
    #[inline(never)]
    fn retain(bits: u64) {
        let value = ManuallyDrop::new(Self::from_bits(bits));
        if let Some(text) = value.heap_text() {
            return std::mem::forget(HeapText::clone(&text));
        }
        // SAFETY: the tag says which type the counted pointer has.
        unsafe {
            match value.tag() {
                CONSTANT => Rc::increment_strong_count(value.pointer::<Value>()),
                LINK => Rc::increment_strong_count(value.pointer::<Link>()),
                ARRAY => Rc::increment_strong_count(value.pointer::<Array>()),
                STORAGE => Rc::increment_strong_count(value.pointer::<Storage>()),
                _ => Rc::increment_strong_count(value.pointer::<Node>()),
            }
        }
    }

    #[inline(never)]
    fn release(bits: u64) {
        let value = ManuallyDrop::new(Self::from_bits(bits));
        // SAFETY: the tag says which type the counted pointer has, and its owner is being dropped.
        unsafe {
            match value.tag() {
                CONSTANT => Rc::decrement_strong_count(value.pointer::<Value>()),
                LINK => Rc::decrement_strong_count(value.pointer::<Link>()),
                ARRAY => Rc::decrement_strong_count(value.pointer::<Array>()),
                STORAGE => Rc::decrement_strong_count(value.pointer::<Storage>()),
                NODE => Rc::decrement_strong_count(value.pointer::<Node>()),
                _ => drop(HeapText::from_raw(value.pointer::<Header>())),
            }
        }
    }
}

macro_rules! boxed_kinds {
    ($($type:ident, $tag:ident, $borrow:ident $(, $share:ident)?;)*) => {$(
        impl Value {
            #[inline(always)]
            pub fn $borrow(&self) -> Option<&$type> {
                let address = self.0 ^ $tag;
                // SAFETY: this tag is made only with a counted pointer to this type.
                (address >> 48 == 0).then(|| unsafe { &*std::ptr::with_exposed_provenance(address as usize) })
            }

            $(
                #[inline]
                pub fn $share(&self) -> Option<Rc<$type>> {
                    // SAFETY: as above, and the `Rc` gets a count of its own.
                    (self.tag() == $tag).then(|| unsafe {
                        Rc::increment_strong_count(self.pointer::<$type>());
                        Rc::from_raw(self.pointer())
                    })
                }
            )?
        }
    )*};
}

boxed_kinds! {
    Value, CONSTANT, as_constant;
    Link, LINK, as_link;
    Array, ARRAY, as_array, to_array;
    Storage, STORAGE, as_storage, to_storage;
    Node, NODE, as_node, to_node;
}

macro_rules! from_counted {
    ($($type:ident: $tag:ident),*) => {$(
        impl From<Rc<$type>> for Value {
            #[inline]
            fn from(object: Rc<$type>) -> Self {
                Self::boxed($tag, Rc::into_raw(object))
            }
        }
    )*};
}

from_counted!(Link: LINK, Array: ARRAY, Storage: STORAGE, Node: NODE);

impl From<HeapText> for Value {
    #[inline]
    fn from(text: HeapText) -> Self {
        Self::boxed(TEXT, text.into_raw())
    }
}

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Self {
        if self.0 >= TEXT {
            Self::retain(self.0);
        }
        Self::from_bits(self.0)
    }
}

impl Drop for Value {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0 >= TEXT {
            Self::release(self.0);
        }
    }
}
