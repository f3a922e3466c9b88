//! The host's side of the ABI, shared by libppl and the SDK's `TestHost`. It is not for
//! plugins, and may change in any release.

mod function;
mod library;
mod running;
mod services;
mod table;

pub use function::{Function, Primitive, Typed, count_mismatch};
pub use library::{CInit, Instance, Library, Refusal, Returned};
pub use ppl_plugin_common::raw::{Bare, Borrowed};
pub use services::{Answer, DataServices, Failed, Services};
