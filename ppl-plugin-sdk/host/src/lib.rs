//! The host's side of the ABI, shared by libppl and the SDK's `TestHost`. It is not for
//! plugins, and may change in any release.

mod library;
mod services;
mod table;

pub use library::{CInit, Function, Instance, Library, Refusal, count_mismatch};
pub use ppl_plugin_common::raw::Borrowed;
pub use services::{Answer, Failed, Services};
