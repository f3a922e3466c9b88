//! Values, the tree of nodes, arrays and storage, and their files.

mod array;
mod editing;
mod elements;
pub mod formats;
mod functions;
mod growth;
mod keys;
mod link;
mod members;
mod node;
mod row;
mod scalar;
mod shape;
mod slots;
mod stamp;
mod storage;
mod text;
mod tree;
mod value;

pub use array::{Array, Role};
pub use elements::{check_key_is_free, index_into, set_key};
pub use functions::{Epoch, FunctionId, FunctionTable};
pub use growth::Growth;
pub use keys::Key;
pub use link::Link;
pub use members::DispatchKey;
pub use node::Node;
pub use row::Row;
pub use shape::{Name, Shape, Shapes};
pub use slots::Slots;
pub use stamp::Stamp;
pub use storage::Storage;
pub use value::{Slot, Value, View};
#[cfg(feature = "jit")]
pub use {node::Contents, text::TEXT_FIELDS, value::tags};
