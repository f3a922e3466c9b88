//! What can be learnt of a shared library without loading it, which would run its code.

#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(windows), path = "unix.rs")]
mod format;

pub use format::entry_points;
#[cfg(any(unix, windows))]
pub use format::is_truncated;

/// Every plugin exports a symbol of this and the library's name or, from C, [`C_ENTRY`].
pub const SYMBOL_PREFIX: &str = "ppl_plugin_";
pub const C_ENTRY: &str = "init";
