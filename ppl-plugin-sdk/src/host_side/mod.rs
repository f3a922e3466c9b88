//! The host's side of the ABI, shared by libppl and [`TestHost`](crate::testing::TestHost). It is not for
//! plugins, and may change in any release.

mod library;
mod panics;
mod services;
mod table;

pub use crate::author::raw::Borrowed;
pub use library::{CInit, Function, Instance, Library, Refusal, count_mismatch};
pub use panics::contain;
pub use services::{Answer, Failed, Services};
