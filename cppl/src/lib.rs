//! What the commands share: an interpreter, reached only through the C API, on the standard streams.

#![cfg_attr(target_family = "wasm", expect(dead_code, reason = "the playground has no console"))]

mod alarm;
mod bundled;
#[cfg(not(target_family = "wasm"))]
pub mod console;
pub mod declared;
pub mod interpreter;
pub mod interrupt;
#[cfg(not(target_family = "wasm"))]
mod process;

#[cfg(not(target_family = "wasm"))]
pub use process::{conclude, standard_interpreter};
