//! The plugin ABI, shared by Rust plugins (through the SDK) and C plugins (through `ppl_plugin.h`).
//!
//! Within one [`PPL_ABI_VERSION`] the only changes allowed are a new field at the end of [`HostTable`] or
//! [`Module`] or [`FunctionDetails`], and a new constant. Every other type is frozen. Kinds and statuses are
//! integers, not enums, because the layout check refuses a new variant in both directions.

mod module;
mod table;
mod table_1_1;
mod types;

pub use module::{Module, ModuleRef};
pub use table::{HostTable, HostTableRef};
pub use table_1_1::Since1_1;
pub use types::*;
