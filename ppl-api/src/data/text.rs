//! Texts on the heap, built so that appending and indexing take constant time.
//!
//! A text is a prefix of a buffer whose written bytes never change or move. Extending the text that ends
//! where the buffer's bytes do writes into the spare room and makes a longer prefix, whoever else still
//! holds the shorter one. Safe Rust cannot lend out part of a buffer while it writes another part.

use ppl_plugin_common::memory::{self, OutOfMemory};
use std::alloc::{self, Layout};
use std::cell::Cell;
use std::ptr::NonNull;

/// The byte offset of one character in this many is remembered, in a text that is not ASCII.
const INDEX_STRIDE: usize = 16;

/// A shorter text is simply copied.
const WORTH_SPARE_ROOM: usize = 64;

/// What the allocator is taken to add to each block.
const BLOCK_OVERHEAD: usize = 16;

const COUNT_BEFORE: usize = 2 * size_of::<usize>();

/// The start of an allocation. `capacity` bytes of buffer follow it.
#[repr(C)]
pub(super) struct Header {
    references: Cell<usize>,
    length: usize,
    characters: usize,
    /// The text whose buffer this one is a prefix of, unless that is its own.
    owner: Option<HeapText>,
    capacity: usize,
    written: Cell<usize>,
    #[expect(clippy::box_collection, reason = "most texts have no index, and a pointer is smaller")]
    index: Cell<Option<Box<Vec<usize>>>>,
}

/// From what a value points to: the offsets of `length`, `characters`, `owner` and the buffer. For compiled code.
#[cfg(feature = "jit")]
pub const TEXT_FIELDS: [isize; 4] = {
    use std::mem::offset_of;
    const fn from_value(offset: usize) -> isize {
        offset as isize - COUNT_BEFORE as isize
    }
    let (length, characters) = (offset_of!(Header, length), offset_of!(Header, characters));
    [
        from_value(length),
        from_value(characters),
        from_value(offset_of!(Header, owner)),
        from_value(size_of::<Header>()),
    ]
};

/// A counted reference to a text.
#[repr(transparent)]
pub(super) struct HeapText(NonNull<Header>);

fn layout(capacity: usize) -> Option<Layout> {
    Layout::from_size_align(size_of::<Header>().checked_add(capacity)?, align_of::<Header>()).ok()
}

#[inline]
fn count_characters(text: &str) -> usize {
    // Counting is quick for a long text, also in a debug build, but slow to start.
    if text.len() <= 64 && text.is_ascii() { text.len() } else { text.chars().count() }
}

impl HeapText {
    pub fn new(text: &str) -> Self {
        let made = Self::allocate(text.len(), text.len(), count_characters(text), None);
        let made = made.unwrap_or_else(|_| alloc::handle_alloc_error(Layout::for_value(text)));
        made.append(text);
        made
    }

    /// `head`, which has `characters` characters, then `tail`; with room to grow if `spare`.
    pub fn joined(head: &str, characters: usize, tail: &str, spare: bool) -> Result<Self, OutOfMemory> {
        let length = head.len() + tail.len();
        let roomy = length + length / 2;
        let capacity = if spare && length >= WORTH_SPARE_ROOM && memory::reserve(roomy).is_ok() {
            roomy
        } else {
            length
        };
        memory::reserve(capacity)?;
        let made = Self::allocate(capacity, length, characters + count_characters(tail), None)?;
        made.append(head);
        made.append(tail);
        Ok(made)
    }

    pub fn extended(&self, suffix: &str) -> Result<Self, OutOfMemory> {
        let (own, owner) = (self.header(), self.owner());
        let is_last = owner.header().written.get() == own.length;
        if !is_last || owner.header().capacity - own.length < suffix.len() {
            return Self::joined(self.as_str(), own.characters, suffix, is_last);
        }
        let characters = own.characters + count_characters(suffix);
        let longer = Self::allocate(0, own.length + suffix.len(), characters, Some(owner.clone()))?;
        owner.append(suffix);
        Ok(longer)
    }

    /// The caller must append bytes up to `length` before anyone reads the text.
    #[inline]
    fn allocate(
        capacity: usize,
        length: usize,
        characters: usize,
        owner: Option<Self>,
    ) -> Result<Self, OutOfMemory> {
        let layout = layout(capacity).ok_or(OutOfMemory)?;
        // SAFETY: the layout's size is at least the header's.
        let block = NonNull::new(unsafe { alloc::alloc(layout) }).ok_or(OutOfMemory)?.cast();
        let (references, written, index) = (Cell::new(1), Cell::new(0), Cell::new(None));
        // SAFETY: the block was just allocated with the header's size and alignment.
        unsafe { block.write(Header { references, length, characters, owner, capacity, written, index }) };
        memory::charge(layout.size() + BLOCK_OVERHEAD);
        Ok(Self(block))
    }

    #[inline]
    fn append(&self, text: &str) {
        let written = self.header().written.get();
        assert!(text.len() <= self.header().capacity - written);
        // SAFETY: the bytes fit, and lie past `written`, where no text has been lent out.
        unsafe { self.buffer().add(written).copy_from_nonoverlapping(text.as_ptr(), text.len()) };
        self.header().written.set(written + text.len());
    }

    #[inline]
    fn header(&self) -> &Header {
        // SAFETY: this reference keeps the header alive.
        unsafe { self.0.as_ref() }
    }

    #[inline]
    fn owner(&self) -> &Self {
        self.header().owner.as_ref().unwrap_or(self)
    }

    #[inline]
    fn buffer(&self) -> *mut u8 {
        // SAFETY: the buffer follows the header in one allocation.
        unsafe { self.0.add(1) }.cast().as_ptr()
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        // SAFETY: the first `length` bytes of the owner's buffer are whole `str`s that never change.
        unsafe {
            std::str::from_utf8_unchecked(std::slice::from_raw_parts(
                self.owner().buffer(),
                self.header().length,
            ))
        }
    }

    #[inline]
    pub fn characters(&self) -> usize {
        self.header().characters
    }

    /// The byte at which a character starts. The index belongs to the buffer, so prefixes share it.
    pub fn byte_offset(&self, character: usize) -> usize {
        let text = self.as_str();
        if character >= self.characters() {
            return text.len();
        }
        let walk = |from: usize, steps: usize| {
            text[from..].char_indices().nth(steps).map_or(text.len(), |(at, _)| from + at)
        };
        if character < INDEX_STRIDE {
            return walk(0, character);
        }
        let cell = &self.owner().header().index;
        let mut index = cell.take().unwrap_or_else(|| Box::new(vec![0]));
        while index.len() <= character / INDEX_STRIDE {
            index.push(walk(index[index.len() - 1], INDEX_STRIDE));
        }
        let offset = walk(index[character / INDEX_STRIDE], character % INDEX_STRIDE);
        cell.set(Some(index));
        offset
    }

    /// Gives up this reference unless it is the last, and gives whether it did.
    ///
    /// # Safety
    /// If it did, this must be neither used nor dropped.
    #[inline(always)]
    pub unsafe fn let_go_if_shared(&self) -> bool {
        let references = &self.header().references;
        (references.get() > 1).then(|| references.update(|count| count - 1)).is_some()
    }

    /// As with an `Rc`, the count lies two words before what this points to, so one code counts both.
    #[inline]
    pub fn into_raw(self) -> *const Header {
        std::mem::ManuallyDrop::new(self).0.as_ptr().wrapping_byte_add(COUNT_BEFORE)
    }

    /// # Safety
    /// `header` must come from [`HeapText::into_raw`]; the result takes over that reference.
    #[inline]
    pub unsafe fn from_raw(header: *const Header) -> Self {
        // SAFETY: `into_raw` never gives null.
        Self(unsafe { NonNull::new_unchecked(header.cast_mut().byte_sub(COUNT_BEFORE)) })
    }
}

impl Clone for HeapText {
    #[inline]
    fn clone(&self) -> Self {
        self.header().references.update(|count| count + 1);
        Self(self.0)
    }
}

impl Drop for HeapText {
    #[inline]
    fn drop(&mut self) {
        self.header().references.update(|count| count - 1);
        if self.header().references.get() == 0
            && let Some(layout) = layout(self.header().capacity)
        {
            memory::release(layout.size() + BLOCK_OVERHEAD);
            // SAFETY: this was the last reference, and the block was allocated with this layout.
            unsafe {
                self.0.drop_in_place();
                alloc::dealloc(self.0.cast().as_ptr(), layout);
            }
        }
    }
}
