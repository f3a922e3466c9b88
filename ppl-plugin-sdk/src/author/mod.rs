//! The plugin's side of the ABI: the safe types that library authors use.

pub(crate) mod argument;
pub(crate) mod data;
pub(crate) mod function;
pub(crate) mod host;
mod library_macro;
pub(crate) mod node;
pub(crate) mod output;
pub(crate) mod parameter;
pub(crate) mod plugin;
pub(crate) mod state;
pub(crate) mod steps;
pub(crate) mod structured;
pub(crate) mod value;
