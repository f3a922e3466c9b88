//! The built-in commands. Each file declares its own, next to their code.

#![forbid(unsafe_code)]

mod array_edits;
mod arrays;
mod checks;
mod configuration;
mod control;
mod data_files;
mod delegates;
mod functions;
mod help;
mod listing;
mod nodes;
mod operators;
mod output;
mod script_files;
mod service;
mod standard;
mod storage;
mod structs;
mod switches;
mod translation;
mod variables;

pub use configuration::start_afresh;
pub use delegates::{as_delegate, callable};
pub use help::group_title;
pub use listing::views::view_of;
pub use translation::translate;

use crate::execute::CommandTable;
use once_cell::sync::Lazy;

/// For a command that takes any number of arguments.
const ANY: usize = usize::MAX;

/// Declares a file's commands. Each is its help as a doc comment, then its names, how many arguments it
/// takes, its forms and its code.
macro_rules! commands {
    ($group:ident; $(
        $(#[doc = $help:literal])+
        $name:literal $(| $alias:literal)*, $least:literal ..= $most:expr, [$first:literal $(, $form:literal)*] => $run:expr;
    )*) => {
        pub(in crate::commands) static COMMANDS: &[crate::execute::Command] = &[$(crate::execute::Command {
            name: $name,
            aliases: &[$($alias),*],
            group: crate::execute::Group::$group,
            forms: concat!($first $(, "\n", $form)*),
            help: concat!($($help),+).trim_ascii_start(),
            least: $least,
            most: $most,
            run: $run,
        }),*];
    };
}
use commands;

pub fn table() -> &'static CommandTable {
    static TABLE: Lazy<CommandTable> = Lazy::new(|| {
        let files = [
            variables::COMMANDS,
            operators::COMMANDS,
            control::COMMANDS,
            functions::COMMANDS,
            output::COMMANDS,
            nodes::COMMANDS,
            checks::COMMANDS,
            arrays::COMMANDS,
            array_edits::COMMANDS,
            storage::COMMANDS,
            structs::COMMANDS,
            delegates::COMMANDS,
            data_files::COMMANDS,
            script_files::COMMANDS,
            listing::COMMANDS,
            help::COMMANDS,
            service::COMMANDS,
            switches::COMMANDS,
            standard::COMMANDS,
        ];
        CommandTable::new(files.into_iter().flatten().collect())
    });
    &TABLE
}

/// What every file of commands uses.
mod prelude {
    pub(super) use super::commands;
    pub(super) use crate::compile::{Argument, ArgumentKind};
    pub(super) use crate::data::{Value, index_into};
    pub(super) use crate::execute::Vm;
    pub(super) use crate::runtime::{Access, Arguments, Found, Place};
    pub(super) use crate::source::{Error, Result, fail};

    /// The end of a command that gives no value.
    pub(super) const DONE: Result<Value> = Ok(Value::NOTHING);
}
