//! Running frames to their end, unwinding them after an error, and calling back in.

use super::limits::too_deep;
use super::{Arguments, Target, Vm};
use crate::compile::Argument;
use crate::data::{Slot, Value};
use crate::source::{Error, ErrorKind, Result};
use ppl_plugin_sdk::stack;

/// How deep calls back in may nest: at most, and where the size of the stack is not known.
const MAX_REENTRIES: usize = 1000;
const BLIND_REENTRIES: usize = 100;
/// The same on a piece of stack that a plugin has made, of which only a little is sure to be left.
const FOREIGN_REENTRIES: usize = 4;

/// `failure` blocks run after the depth limit, but only until they have passed it this often themselves. One
/// that calls the runaway function again would take exponential time.
const MAX_OVERFLOWS: u32 = 100;

impl Vm {
    /// One entry from the host program or a plugin. The outermost starts the step count, and flushes.
    #[inline]
    pub fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == 0 {
            self.limits.start_run();
            self.overflows = 0;
        }
        self.depth += 1;
        let result = self.check_stop().and_then(|()| work(self));
        self.depth -= 1;
        if self.depth > 0 {
            return result.inspect_err(|error| self.keep_stop(error));
        }
        self.stop = None;
        self.slots.shrink_stack();
        let flushed = self.io.flush();
        result.map_err(|error| self.conclude(error)).and_then(|value| flushed.map(|()| value))
    }

    /// The last that happens to an error before the host gets it.
    #[cold]
    fn conclude(&mut self, mut error: Error) -> Error {
        if error.kind == ErrorKind::MemoryLimit && self.limits.meter.limit() < usize::MAX {
            let (limit, mebibyte) = (self.limits.meter.limit(), 1 << 20);
            let size = if limit.is_multiple_of(mebibyte) {
                format!("{} MiB", limit / mebibyte)
            } else {
                format!("{limit} bytes")
            };
            error.notes.push(format!("the limit is {size}"));
        }
        if self.io.log.is_some() && !error.is_exit() && error.kind != ErrorKind::Incomplete {
            self.io.write_log(&error.render(false));
        }
        error
    }

    /// Remembers an error that ends the run, whatever the code that receives it does.
    pub fn keep_stop(&mut self, error: &Error) {
        if error.is_stop() && self.depth > 0 && self.stop.is_none() {
            self.stop = Some(error.clone());
        }
    }

    /// What a host function or plugin gave, unless the run was told to stop while it ran.
    #[inline]
    pub fn unless_stopped(&self, outcome: Result<Value>) -> Result<Value> {
        match outcome {
            Err(error) if error.is_stop() => Err(error),
            outcome => self.check_stop().and(outcome),
        }
    }

    #[inline]
    pub fn check_stop(&self) -> Result<()> {
        self.stop.as_ref().map_or(Ok(()), |stop| Err(stop.clone()))
    }

    /// Lets `start` make a call or push a frame, runs that to its end, and gives its value.
    #[inline]
    pub fn run_nested(&mut self, start: impl FnOnce(&mut Self) -> Result<()>) -> Result<Value> {
        let floor = self.frames.len();
        // Host code may run in here, and not all of it survives a move to another stack.
        let has_room = || match self.io.host_stack.is_current() {
            true => {
                self.nesting <= MAX_REENTRIES && stack::has_room().unwrap_or(self.nesting <= BLIND_REENTRIES)
            }
            false => self.nesting <= FOREIGN_REENTRIES,
        };
        if self.nesting > 0 && !has_room() {
            return Err(too_deep(
                "calls through host functions, libraries or struct bodies are",
                self.nesting - 1,
            ));
        }
        self.nesting += 1;
        let result = start(self).and_then(|()| self.run_down_to(floor));
        self.nesting -= 1;
        result.map(|()| std::mem::replace(&mut self.returned, Value::NOTHING))
    }

    /// Calls a function from Rust.
    #[inline]
    pub fn call_now(&mut self, target: Target, name: &Value, arguments: &[Argument]) -> Result<Value> {
        self.run_nested(|vm| vm.call(target, name, Arguments::from_host(arguments)))
    }

    /// Lends `work` some slots, from the one it is given, that arguments can refer to.
    #[inline]
    pub fn with_slots<T>(
        &mut self,
        count: usize,
        work: impl FnOnce(&mut Self, Slot) -> Result<T>,
    ) -> Result<T> {
        let first = self.stack_top();
        self.slots.reserve_stack((first as usize).saturating_add(count))?;
        let outer = std::mem::replace(&mut self.reserved, first + count as Slot);
        let result = work(self, first);
        self.clear_slots(first..self.reserved);
        self.reserved = outer;
        result
    }

    fn run_down_to(&mut self, floor: usize) -> Result<()> {
        while self.frames.len() > floor {
            if self.can_run_fast() {
                self.run_fast();
                if self.frames.len() == floor {
                    break;
                }
            }
            if let Err(error) = self.raised.take().map_or_else(|| self.step(), Err) {
                self.unwind(error, floor)?;
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn can_run_fast(&self) -> bool {
        self.uses_fast_paths
            && !self.switches.debug
            && !self.switches.trace
            && self.frames_hiding_globals == 0
    }

    /// Pops frames until one has a `failure` block to run, and fails if none has.
    #[cold]
    fn unwind(&mut self, mut error: Error, floor: usize) -> Result<()> {
        self.overflows += u32::from(error.kind == ErrorKind::DepthLimit && !error.is_traced);
        self.add_trace(&mut error);
        while self.frames.len() > floor {
            // An error in a `failure` block, or an `exit`, must not hide the one that the block ran for.
            if let Some(first) = self.take_failure().filter(|_| !error.is_stop() || error.is_exit()) {
                let is_noted = error.is_exit() || !first.notes.is_empty();
                error = if is_noted {
                    first
                } else {
                    first.with_note(format!("a `failure` block failed too: {}", error.message))
                };
            }
            let runs_blocks =
                (!error.is_stop() || error.kind == ErrorKind::DepthLimit) && self.overflows <= MAX_OVERFLOWS;
            let frame = self.frame_mut();
            if let Some(block) = frame.chunk.failure.filter(|&block| runs_blocks && frame.current() < block) {
                frame.next = block as u32;
                frame.extra.get_or_insert_default().failing = Some(error);
                return Ok(());
            }
            self.pop_frame();
        }
        Err(error)
    }

    pub(super) fn take_failure(&mut self) -> Option<Error> {
        self.frame_mut().extra.as_mut()?.failing.take()
    }

    /// After a panic: drops the frames that were running, so that the interpreter can be used again.
    pub fn recover(&mut self, (frames, depth, nesting, reserved): Checkpoint) {
        while self.frames.len() > frames {
            self.pop_frame();
        }
        (self.depth, self.nesting, self.reserved) = (depth, nesting, reserved);
        self.clear_slots(self.stack_top()..self.slots.stack_size() as Slot);
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        (self.frames.len(), self.depth, self.nesting, self.reserved)
    }
}

pub type Checkpoint = (usize, usize, usize, Slot);
