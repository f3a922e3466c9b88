//! The machine that runs bytecode. Calls, `eval` and `import` all use its own stack of frames.

mod calls;
mod dispatch;
mod execute;
mod extensions;
mod frames;
mod operators;
mod places;
mod unwind;

use crate::bytecode::{Function, Register};
use crate::compile;
use crate::fault::{Class, Fault, Outcome, raise};
use crate::names::Names;
use crate::value::{Array, Text, Value};
use frames::{Frame, Frames, Path, Slot, Then};
use ppl_plugin_sdk::language::{MAX_INCLUDES, Source};
use ppl_plugin_sdk::memory::{Charge, Meter};
use ppl_plugin_sdk::{Host, Result, Steps};
use std::mem;
use std::rc::Rc;

/// An instruction that handles this many bytes is slow enough to ask the host whether to go on.
const MUCH: usize = 1 << 14;

/// Runs a program, and gives the number that it returns.
pub fn run(host: &Host, meter: &Meter, source: Source, arguments: &[&str]) -> Result<Option<f64>> {
    let mut machine = Machine {
        host,
        meter,
        steps: Steps::new(host),
        names: Names::default(),
        stack: Vec::new(),
        frames: Frames::default(),
        keys: Vec::new(),
        ascii: Array::collect(('\0'..='\x7F').map(|code| Text::from_character(code).map(Value::Text)))?,
        max_depth: host.max_depth(),
        imports: 0,
        result: Value::Null,
        stack_charge: Charge::default(),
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
    frames: Frames,
    /// The keys that lead to the `this` of each frame, and then those of the current instruction.
    keys: Vec<Value>,
    /// The strings of one ASCII character, so that indexing a string seldom allocates.
    ascii: Array,
    max_depth: usize,
    /// How many imports are running.
    imports: usize,
    /// What the main file returned.
    result: Value,
    stack_charge: Charge,
    keys_charge: Charge,
}

impl Machine<'_> {
    fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    fn frame_mut(&mut self) -> &mut Frame {
        self.frames.at(self.frames.len() - 1)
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

    /// Polls if going through the value may take long. A result that replaces one of its own size would
    /// not show on the meter.
    fn poll_before(&self, value: &Value) -> Outcome {
        let is_large = value.is_collection() || matches!(value, Value::Text(text) if text.len() > MUCH);
        if is_large { self.poll() } else { Ok(()) }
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
