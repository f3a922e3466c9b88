//! What can be known of a script without running it. It needs no interpreter: a [`Surroundings`] tells it the
//! declarations of commands and libraries, and gives it files.
//!
//! [`Program::of`] makes the one analysis, which [`lint`] and [`editing`] both read. [`format`] needs only the tree.

#![forbid(unsafe_code)]

mod analysis;
mod catalog;
pub mod editing;
pub mod format;
pub mod lint;

pub use analysis::{File, FileId, Program, Site};
pub use catalog::{Catalog, Item, Surroundings};
