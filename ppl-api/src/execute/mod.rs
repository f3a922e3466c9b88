//! Running bytecode on a runtime.
//!
//! `step` gives every instruction its whole meaning in safe code. `fast` runs the common cases of the common
//! instructions, and `jit` compiles them where they are hot. Both leave to `step` whatever they are not sure of. `context` lists what later stages may do.

mod calls;
mod catching;
mod commands;
mod context;
mod fast;
mod host;
mod instances;
#[cfg_attr(not(feature = "jit"), path = "no_jit.rs")]
mod jit;
mod libraries;
mod lookup;
mod operators;
mod run;
mod scripts;
mod step;

pub use commands::{Command, CommandTable, Group};
pub use host::{Input, Wanted};
pub use libraries::{Available, Library, Loader, Request, describe_function, usage_of};

use crate::data::Epoch;
use crate::runtime::{Owner, Runtime};

/// An interpreter. Its fields are private to this folder.
pub struct Vm {
    runtime: Runtime,
    run: run::Run,
    room: fast::Room,
    tier: jit::Tier,
    /// Off only in tests, which compare the two ways of running.
    uses_fast_paths: bool,
    commands: &'static CommandTable,
    libraries: libraries::Libraries,
    scripts: scripts::Scripts,
    host: host::Host,
    caught: catching::Caught,
}

impl Vm {
    pub fn new(commands: &'static CommandTable, loader: &'static dyn Loader) -> (Self, Owner) {
        let (runtime, owner) = Runtime::new();
        let (run, room, tier, scripts, host, caught) = Default::default();
        let libraries = libraries::Libraries::new(loader);
        (
            Self {
                runtime,
                run,
                room,
                tier,
                uses_fast_paths: true,
                commands,
                libraries,
                scripts,
                host,
                caught,
            },
            owner,
        )
    }

    #[inline(always)]
    fn epoch(&self) -> &Epoch {
        self.runtime.callables.epoch()
    }

    /// Forgets all that scripts have made. What the host set up stays.
    pub fn reset(&mut self) {
        // A library may call the script as it closes, and that may make data and define functions.
        self.delete_all();
        self.close_libraries();
        self.delete_all();
        self.runtime.callables.forget_scripts();
        self.libraries.import_defaults();
        self.scripts.forget_evaluated();
        let runtime = &mut self.runtime;
        let may_be_strict = runtime.switches.may_be_strict;
        (runtime.switches, runtime.trees, runtime.last_result) = Default::default();
        runtime.switches.may_be_strict = may_be_strict;
        runtime.world.io.set_log(None);
    }
}
