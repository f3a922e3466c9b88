//! The interpreter: its state, and the machine that runs bytecode.
//!
//! `step` gives every instruction its whole meaning in safe code. `fast` runs the common cases of the
//! common instructions, and leaves to `step` whatever it is not sure of.

mod advice;
mod arguments;
mod calls;
mod create;
mod environment;
mod family;
mod fast;
mod frame;
mod functions;
mod io;
mod libraries;
mod limits;
mod locate;
mod operators;
mod origins;
mod run;
mod scripts;
mod shell;
mod step;
mod tables;
mod trace;
mod trees;
mod variables;

pub use arguments::{Arguments, Found};
pub use create::{Existing, Parent};
pub use environment::{Environment, Permit, encoding_named};
pub use frame::Frame;
pub use functions::Target;
pub use io::{Input, Io, Sink};
pub use libraries::{Available, Imported, Library, Loader, Request, describe_function, usage_of};
pub use limits::Limits;
pub use locate::{Access, Place, Tree};
pub use origins::node_path;
pub use tables::{Command, CommandTable, Group, Native};
pub use trees::Trees;

use crate::compile::Chunk;
use crate::data::{Key, Slot, Slots, Value};
use crate::source::{Error, Notation};
use crate::syntax::Block;
use std::rc::Rc;
use std::time::Instant;

pub type OrderedMap<K, V> = indexmap::IndexMap<K, V, foldhash::fast::RandomState>;

#[derive(Default)]
pub struct Switches {
    pub code: Notation,
    pub showcode: bool,
    pub debug: bool,
    pub trace: bool,
    pub recreate: bool,
    /// NaN after `sumdata string`, so that to the fast loop no sum of numbers looks like a number.
    sum_guard: f64,
    pub withset: bool,
}

impl Switches {
    /// `sumdata string`
    pub fn joins_text(&self) -> bool {
        self.sum_guard.is_nan()
    }

    pub fn set_joins_text(&mut self, joins: bool) {
        self.sum_guard = if joins { f64::NAN } else { 0.0 };
    }
}

pub struct Vm {
    pub slots: Slots,
    pub frames: Vec<Frame>,
    pub limits: Limits,
    /// Changes whenever a name might come to mean another function. Call sites remember it.
    epoch: u64,
    /// Counts creations, to order them.
    clock: u64,
    makers: u32,
    room: fast::Room,
    /// The error of a command that the fast loop called.
    raised: Option<Error>,
    pub last_result: Value,
    /// The value of the latest frame that Rust code started.
    returned: Value,
    /// The stack below this holds a host's arguments.
    reserved: Slot,

    /// The functions that are not in a node, in order of first definition.
    pub functions: OrderedMap<Key, Rc<Chunk>>,
    pub structs: OrderedMap<Key, functions::StructType>,
    /// Host functions, and the library functions that have been called.
    pub natives: OrderedMap<String, Rc<Native>>,
    pub libraries: Vec<Imported>,
    /// While the libraries are being closed: those that have been.
    closed_libraries: Vec<String>,
    pub commands: &'static CommandTable,
    pub loader: &'static dyn Loader,
    is_logic_redefined: bool,

    pub switches: Switches,
    pub trees: Trees,
    pub io: Io,
    pub environment: Environment,
    pub timer: Instant,
    /// The files whose encoding has been warned of.
    doubted_files: foldhash::HashSet<std::path::PathBuf>,
    /// Off only in tests, which compare the two ways of running.
    pub uses_fast_paths: bool,
    /// How many frames have locals that their code has no register for, and how many of those hide a global.
    frames_with_locals: usize,
    frames_hiding_globals: usize,

    /// How many runs are in progress: one, and one more for each call back in.
    pub depth: usize,
    /// How many loops that run frames are on the Rust stack.
    nesting: usize,
    /// How often this run has passed a limit on depth.
    overflows: u32,
    /// An error that ends the run, kept so that a host function or plugin cannot swallow it.
    stop: Option<Error>,
    pub is_at_prompt: bool,
    /// A `suspend` is reading statements, and `resume` has not come.
    pub is_suspended: bool,
    /// The text that ran last, for `dstree`.
    pub previous_text: Option<Rc<Block>>,
    evaluated: foldhash::HashMap<Key, Rc<Chunk>>,
}

impl Vm {
    pub fn new(limits: Limits, commands: &'static CommandTable, loader: &'static dyn Loader) -> Self {
        Self {
            slots: Slots::default(),
            frames: Vec::new(),
            limits,
            epoch: 1,
            clock: 0,
            makers: 0,
            room: fast::Room::default(),
            raised: None,
            last_result: Value::EMPTY,
            returned: Value::NOTHING,
            reserved: 0,
            functions: OrderedMap::default(),
            structs: OrderedMap::default(),
            natives: OrderedMap::default(),
            libraries: Imported::at_start(),
            closed_libraries: Vec::new(),
            commands,
            loader,
            is_logic_redefined: false,
            switches: Switches::default(),
            trees: Trees::default(),
            io: Io::default(),
            environment: Environment::default(),
            timer: Instant::now(),
            doubted_files: Default::default(),
            uses_fast_paths: true,
            frames_with_locals: 0,
            frames_hiding_globals: 0,
            depth: 0,
            nesting: 0,
            overflows: 0,
            stop: None,
            is_at_prompt: false,
            is_suspended: false,
            previous_text: None,
            evaluated: foldhash::HashMap::default(),
        }
    }

    #[inline]
    pub fn epoch(&self) -> u64 {
        self.epoch
    }

    /// Makes every call site look its head up again.
    pub fn forget_callees(&mut self) {
        self.epoch += 1;
    }

    /// `del all`
    pub fn delete_all(&mut self) {
        for slot in self.slots.existing() {
            self.slots[slot] = Value::UNSET;
        }
        self.structs.clear();
        self.forget_callees();
    }

    /// Forgets all that scripts have made. What the host set up stays.
    pub fn reset(&mut self) {
        // A library may call the script as it closes, and that may make data and define functions.
        self.delete_all();
        self.close_libraries();
        self.functions.clear();
        self.delete_all();
        self.libraries = Imported::at_start();
        (self.switches, self.trees, self.last_result, self.evaluated) = Default::default();
        self.io.log = None;
    }
}
