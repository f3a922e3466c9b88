//! The machine that runs bytecode. Calls, `eval` and `import` all use its own stack of frames.

mod calls;
mod dispatch;
mod execute;
mod extensions;
mod operators;
mod places;
mod unwind;

use crate::bytecode::{Address, Function, Place, Register};
use crate::compile;
use crate::fault::{Class, Fault, Outcome, raise};
use crate::names::{CellId, Names};
use crate::value::{Array, Text, Value};
use ppl_plugin_sdk::language::{MAX_INCLUDES, Source, Steps};
use ppl_plugin_sdk::memory::{Charge, Meter};
use ppl_plugin_sdk::{Host, Result};
use std::mem;
use std::rc::Rc;

/// Runs a program, and gives the number that it returns.
pub fn run(host: &Host, meter: &Meter, source: Source, arguments: &[&str]) -> Result<Option<f64>> {
    let mut machine = Machine {
        host,
        meter,
        steps: Steps::new(host),
        names: Names::default(),
        stack: Vec::new(),
        frames: Vec::new(),
        keys: Vec::new(),
        max_depth: host.max_depth(),
        imports: 0,
        result: Value::Null,
        stack_charge: Charge::default(),
        frames_charge: Charge::default(),
        keys_charge: Charge::default(),
    };
    let main = compile::file(source, &mut machine.names, false)?;
    let mut outcome = machine.start_file(main, arguments, Then::End).and_then(|()| machine.dispatch());
    while let Err(fault) = outcome {
        machine.catch(fault)?;
        outcome = machine.dispatch();
    }
    Ok(if let Value::Number(status) = machine.result { Some(status) } else { None })
}

struct Machine<'h> {
    host: &'h Host<'h>,
    meter: &'h Meter,
    steps: Steps<'h>,
    names: Names,
    /// The registers of all frames.
    stack: Vec<Value>,
    frames: Vec<Frame>,
    /// The keys that lead to the `this` of each frame, and then those of the current instruction.
    keys: Vec<Value>,
    max_depth: usize,
    /// How many imports are running.
    imports: usize,
    /// What the main file returned.
    result: Value,
    stack_charge: Charge,
    frames_charge: Charge,
    keys_charge: Charge,
}

struct Frame {
    function: Rc<Function>,
    /// Where its registers start on the stack.
    base: usize,
    /// The next instruction.
    pc: Address,
    /// How many named locals belong to its callers.
    floor: u32,
    /// Where the keys of its `this` end.
    keys_end: usize,
    /// `None` if the members of `this` are the globals.
    this: Option<Path>,
    is_new: bool,
    then: Then,
}

/// The way to a value: a variable, and the keys from `first_key` to the end of [`Machine::keys`]. As values
/// are never shared, this is the only kind of reference.
#[derive(Clone, Copy)]
struct Path {
    slot: Slot,
    first_key: usize,
}

#[derive(Clone, Copy)]
enum Slot {
    Stack(usize),
    Named(CellId),
}

/// What becomes of a frame's result.
#[derive(Clone, Copy)]
enum Then {
    Put(Register),
    /// An overloaded comparison decides a jump.
    Branch {
        when: bool,
        target: Address,
    },
    /// An overloaded `op=` assigns it to the place of the calling instruction.
    Assign,
    /// The new object is the result instead.
    New(Register),
    /// The exports are the result instead.
    Import(Register),
    /// Like `Put`, but the frame's named locals stay.
    Eval(Register),
    End,
}

impl Frame {
    /// The place of the instruction that is running.
    fn place<'f>(&self, function: &'f Function) -> Option<&'f Place> {
        function.sites[self.pc as usize - 1].place.as_deref()
    }
}

impl Machine<'_> {
    fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    fn frame_mut(&mut self) -> &mut Frame {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    fn index_of(&self, register: Register) -> usize {
        self.frame().base + usize::from(register)
    }

    fn register(&mut self, register: Register) -> &mut Value {
        let index = self.index_of(register);
        &mut self.stack[index]
    }

    /// Copies a variable, or takes the value out of a temporary.
    fn take(&mut self, register: Register) -> Value {
        let is_temporary = register >= self.frame().function.first_temporary;
        let value = self.register(register);
        if is_temporary { mem::take(value) } else { value.clone() }
    }

    fn put(&mut self, register: Register, value: Value) {
        self.register(register).set(value);
    }

    fn slot(&self, slot: Slot) -> &Value {
        match slot {
            Slot::Stack(index) => &self.stack[index],
            Slot::Named(cell) => &self.names.cell(cell).value,
        }
    }

    /// Lets the host stop the program after work that took long.
    fn poll(&self) -> Outcome {
        self.host.poll(0).map_err(Fault::stop)
    }

    /// Starts the top level of a file, whose `arguments` begin with its path.
    fn start_file(&mut self, top: Rc<Function>, arguments: &[&str], then: Then) -> Outcome {
        let texts = [top.source.name()].into_iter().chain(arguments.iter().copied());
        let arguments = Array::collect(texts.map(|text| Text::new(text).map(Value::Text)))?;
        let base = self.stack_above([Value::Array(arguments)])?;
        let floor = self.names.local_count();
        let keys_end = self.keys.len();
        self.push_frame(Frame {
            function: top,
            base,
            pc: 0,
            floor,
            keys_end,
            this: None,
            is_new: false,
            then,
        })
    }

    fn import(&mut self, path: &Value, to: Register) -> Outcome {
        let Value::Text(path) = path else {
            raise!(Eval, "`import` takes a string, not {}", path.described());
        };
        if self.imports == MAX_INCLUDES {
            raise!(Expression, "imports are nested more than {MAX_INCLUDES} deep");
        }
        let source = self.host.read_source(path).map_err(|error| Class::Eval.wrap(error))?;
        let top = compile::file(source, &mut self.names, true).map_err(|error| Class::Syntax.wrap(error))?;
        self.start_file(top, &[], Then::Import(to))?;
        self.imports += 1;
        Ok(())
    }
}
