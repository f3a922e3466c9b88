//! The C API. `include/ppl.h` is generated from these files and `ppl.h.in`, so their doc comments are
//! written for C.
//!
//! This layer only converts. Every function is unsafe in the same way: each pointer must be null or
//! valid, as the top of the header says.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]
#![expect(unsafe_op_in_unsafe_fn, reason = "one contract, at the top of this file, covers every function")]

mod callbacks;
mod calling;
mod convert;
mod data;
mod errors;
mod functions;
mod gate;
mod handle;
mod inspect;
mod lifecycle;
mod nodes;
mod running;
mod settings;
mod testing;
mod types;
mod version;

pub use callbacks::*;
pub use calling::*;
pub use data::*;
pub use errors::*;
pub use functions::*;
pub use handle::ppl_t;
pub use inspect::*;
pub use lifecycle::*;
pub use nodes::*;
pub use running::*;
pub use settings::*;
pub use testing::*;
pub use types::*;
pub use version::*;
