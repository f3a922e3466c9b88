//! abi_stable names these, which libloading 0.7 lacks on WebAssembly. PPL uses no part of it that loads a file.

use std::io::{Error as IoError, ErrorKind};

pub type Error = IoError;
pub type Symbol<'a, T> = &'a T;

/// None can be made.
pub enum Library {}

impl Library {
    /// # Safety
    /// It is unsafe only to match the real one.
    pub unsafe fn new(_file: impl AsRef<std::ffi::OsStr>) -> Result<Self, Error> {
        Err(ErrorKind::Unsupported.into())
    }

    /// # Safety
    /// As for `new`.
    pub unsafe fn get<T>(&self, _name: &[u8]) -> Result<Symbol<'_, T>, Error> {
        match *self {}
    }
}
