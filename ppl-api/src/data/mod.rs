//! Values, the tree of nodes, arrays and storage, and their files.

mod array;
mod elements;
pub mod formats;
mod functions;
mod keys;
mod link;
mod node;
mod scalar;
mod slots;
mod storage;
mod text;
mod tree;
mod value;

pub use array::{Array, Role};
pub use elements::{check_key_is_free, index_into, set_key};
pub use functions::{Epoch, FunctionId, FunctionTable};
pub use keys::Key;
pub use link::Link;
pub use node::{Child, DispatchKey, Node, Stamp};
pub use slots::Slots;
pub use storage::Storage;
pub use value::{Slot, Value, View};
