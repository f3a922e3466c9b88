//! Write a PPL library in safe Rust.
//!
//! ```
//! ppl_plugin_sdk::library! {
//!     /// Sums and greetings.
//!     library Hello;
//!
//!     /// Adds two numbers.
//!     #[example("write(Hello.sum(2)(3));", "5")]
//!     fn sum(a: f64, b: f64) -> f64 {
//!         a + b
//!     }
//! }
//!
//! # fn main() {
//! let mut host = ppl_plugin_sdk::testing::TestHost::new(&PLUGIN);
//! assert_eq!(host.call("sum", &["2", "3"]).unwrap(), "5");
//! # }
//! ```
//!
//! Built as a `cdylib` named `ppl_hello`, that is what `import Hello` loads. Start at [`library!`].
//!
//! | for | see |
//! | --- | --- |
//! | the calling interpreter: output, files, callbacks, limits | [`Host`], [`Steps`] |
//! | the script's data | [`Value`], [`Array`], [`Node`], [`Storage`], any of them as [`Data`], [`Name`] |
//! | the script's functions | [`Function`], [`Kept`] |
//! | data of your own | [`State`], [`objects`] |
//! | errors | [`Error`], [`fail!`] |
//! | unit tests | [`testing`] |
//! | a language of your own | [`language`], [`memory`], [`stack`] |
//! | numbers, formats and files as PPL treats them | [`text`], [`files`] |
//!
//! What is documented here stays as it is in every version 1.x. Hidden items are for the interpreter.

mod author;
pub mod language;
pub mod objects;
pub mod testing;

#[doc(hidden)]
pub use ppl_plugin_common::abi;
#[doc(inline)]
pub use ppl_plugin_common::{Error, Frame, Location, Plugin, Result, fail, files, memory, stack, text};

pub use author::argument::{Argument, FromArgument, Name, Text};
pub use author::data::{Array, Element, Entry, Storage};
pub use author::function::{Function, Kept};
pub use author::host::Host;
pub use author::node::Node;
pub use author::output::{Extended, Output};
pub use author::parameter::{Rest, RestIter};
pub use author::state::State;
pub use author::steps::Steps;
pub use author::structured::Data;
pub use author::value::{Key, Value};

/// What [`library!`] expands to. Plugins must not name these.
#[doc(hidden)]
pub mod expansion {
    pub use crate::author::parameter::{Parameter, Takes};
    pub use crate::author::plugin::{Declaration, Library, Primitive, run, run_shortcut, run_typed, start};
    pub use ppl_plugin_common::raw::{Bare, Borrowed};
}
