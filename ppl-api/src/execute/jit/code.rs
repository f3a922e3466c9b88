//! Memory for machine code. No page is ever writable and executable at once.

use memmap2::{Mmap, MmapMut};

const PAGE: usize = 4 << 10;

/// Dropping it gives the pages back.
pub struct Code(Mmap);

impl Code {
    /// Fails where the system refuses executable memory.
    pub fn new(bytes: &[u8]) -> std::io::Result<Self> {
        let mut pages = MmapMut::map_anon(bytes.len().next_multiple_of(PAGE))?;
        pages[..bytes.len()].copy_from_slice(bytes);
        pages.make_exec().map(Self)
    }

    pub fn address(&self) -> usize {
        self.0.as_ptr().expose_provenance()
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }
}
