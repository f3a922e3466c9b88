use std::ffi::c_char;

/// The version of this header. A library with the same major version and at least this minor one serves it.
pub const PPL_VERSION_MAJOR: u32 = 1;
pub const PPL_VERSION_MINOR: u32 = 1;
pub const PPL_VERSION_PATCH: u32 = 0;

/// The version of the library that is running, to compare with `PPL_VERSION`. The text is never freed.
#[unsafe(no_mangle)]
pub extern "C" fn ppl_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The same, to compare with `PPL_VERSION_NUMBER`.
#[unsafe(no_mangle)]
pub extern "C" fn ppl_version_number() -> u32 {
    PPL_VERSION_MAJOR * 10000 + PPL_VERSION_MINOR * 100 + PPL_VERSION_PATCH
}
