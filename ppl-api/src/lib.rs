//! libppl: the PPL interpreter, its plugin host and its C API.
//!
//! The modules are the stages, and each uses only those above it. Only [`ffi`] is public: Rust programs
//! such as `cppl` use the same functions as C programs.

use ppl_syntax::{self as syntax, source};

mod data;

mod compile;

mod runtime;

mod execute;

mod commands;

mod plugins;

pub mod ffi;
