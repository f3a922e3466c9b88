//! libppl: the PPL interpreter, its plugin host and its C API.
//!
//! The modules are the stages, and each uses only those above it. Only [`ffi`] is public: Rust programs
//! such as `cppl` use the same functions as C programs.

mod source;

mod syntax;

mod data;

mod compile;

mod vm;

mod commands;

mod plugins;

pub mod ffi;
