//! The door for Rust plugins: a root module whose layout, with all it reaches, is checked on loading.

use super::{Call, HostTableRef, Status};
use abi_stable::library::RootModule;
use abi_stable::sabi_types::VersionStrings;
use abi_stable::{StableAbi, declare_root_module_statics};

#[repr(C)]
#[derive(StableAbi)]
#[sabi(kind(Prefix(prefix_ref = ModuleRef)), missing_field(option))]
pub struct Module {
    /// Declares the library. `host` is here so that the layout check covers the table.
    #[sabi(last_prefix_field)]
    pub init: unsafe extern "C" fn(host: HostTableRef, call: *mut Call) -> Status,
}

impl RootModule for ModuleRef {
    declare_root_module_statics! {ModuleRef}
    const BASE_NAME: &'static str = "ppl_plugin";
    const NAME: &'static str = "ppl_plugin";
    /// The major number is `PPL_ABI_VERSION`.
    const VERSION_STRINGS: VersionStrings = VersionStrings::new("1.0.0");
}
