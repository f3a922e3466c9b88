//! What plugins and their hosts both need. Plugins reach it through `ppl_plugin_sdk`, and only what that
//! documents is stable.

pub mod abi;
pub mod error;
pub mod files;
pub mod json;
pub mod memory;
#[cfg(all(windows, target_env = "gnu", target_arch = "x86_64"))]
mod mingw_math;
mod panics;
pub mod paths;
pub mod raw;
mod source;
pub mod stack;
pub mod text;

pub use error::{Error, Frame, Location, Result};
pub use panics::contain;

/// A library's entry point: the static `PLUGIN` that `library!` defines.
#[repr(transparent)]
pub struct Plugin(abi_stable::library::LibHeader);

impl Plugin {
    /// # Safety
    /// The header's module must be this crate's [`abi::ModuleRef`].
    #[doc(hidden)]
    pub const unsafe fn from_header(header: abi_stable::library::LibHeader) -> Self {
        Self(header)
    }

    #[doc(hidden)]
    pub fn header(&self) -> &abi_stable::library::LibHeader {
        &self.0
    }
}

/// What every language's reader needs.
pub mod language {
    pub use crate::source::Source;

    /// How deep brackets and blocks may nest in any source or data file.
    pub const MAX_NESTING: usize = 2000;

    /// How deep files may include or run one another.
    pub const MAX_INCLUDES: usize = 200;
}
