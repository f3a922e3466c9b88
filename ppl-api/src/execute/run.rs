//! Running frames to their end, unwinding them after an error, and calling back in.

use super::Vm;
use crate::compile::Argument;
use crate::data::Value;
use crate::runtime::{self, Arguments, Callable, Target, too_deep};
use crate::source::{Error, ErrorKind, Result};
use ppl_plugin_common::stack;

/// How deep calls back in may nest: at most, and where the size of the stack is not known.
const MAX_REENTRIES: usize = 1000;
const BLIND_REENTRIES: usize = 100;
/// The same on a piece of stack that a plugin has made, of which only a little is sure to be left.
const FOREIGN_REENTRIES: usize = 4;

/// `failure` blocks run after the depth limit, but only until they have passed it this often themselves. One
/// that calls the runaway function again would take exponential time.
const MAX_OVERFLOWS: u32 = 100;

/// The state of the outermost run, and of those inside it.
pub(super) struct Run {
    /// How many runs are in progress: one, and one more for each call back in.
    depth: usize,
    /// How many loops that run frames are on the Rust stack.
    nesting: usize,
    /// How often this run has passed a limit on depth.
    overflows: u32,
    /// An error that ends the run, kept so that a host function or plugin cannot swallow it.
    stop: Option<Error>,
    /// The value of the latest frame that Rust code started.
    pub returned: Value,
    /// The error of a command that the fast loop called.
    pub raised: Option<Error>,
}

impl Default for Run {
    fn default() -> Self {
        Self { depth: 0, nesting: 0, overflows: 0, stop: None, returned: Value::NOTHING, raised: None }
    }
}

/// What was running at some time, for [`Vm::recover`].
pub struct Checkpoint {
    stack: runtime::Checkpoint,
    depth: usize,
    nesting: usize,
}

impl Vm {
    /// Whether a host function or a plugin has called back in, and is waiting for the running code.
    pub fn is_called_back(&self) -> bool {
        self.run.depth > 1
    }

    /// One entry from the host program or a plugin. The outermost starts the step count, and flushes.
    #[inline]
    pub fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.run.depth == 0 {
            self.runtime.limits.start_run();
            self.run.overflows = 0;
        }
        self.run.depth += 1;
        let result = self.check_stop().and_then(|()| work(self));
        self.run.depth -= 1;
        if self.run.depth > 0 {
            return result.inspect_err(|error| self.keep_stop(error));
        }
        self.run.stop = None;
        self.runtime.limits.end_run();
        self.caught.clear();
        self.runtime.stack.shrink();
        let flushed = self.runtime.world.io.flush();
        result.map_err(|error| self.conclude(error)).and_then(|value| flushed.map(|()| value))
    }

    /// The last that happens to an error before the host gets it.
    #[cold]
    fn conclude(&mut self, mut error: Error) -> Error {
        if error.kind == ErrorKind::MemoryLimit && self.runtime.limits.meter().limit() < usize::MAX {
            let (limit, mebibyte) = (self.runtime.limits.meter().limit(), 1 << 20);
            let size = if limit.is_multiple_of(mebibyte) {
                format!("{} MiB", limit / mebibyte)
            } else {
                format!("{limit} bytes")
            };
            error.notes.push(format!("the limit is {size}"));
        }
        if self.runtime.world.io.is_logging() && !error.is_exit() && error.kind != ErrorKind::Incomplete {
            self.runtime.world.io.write_log(&error.render(false));
        }
        error
    }

    /// Remembers an error that ends the run, whatever the code that receives it does.
    pub fn keep_stop(&mut self, error: &Error) {
        if error.is_stop() && self.run.depth > 0 && self.run.stop.is_none() {
            self.run.stop = Some(error.clone());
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
        self.run.stop.as_ref().map_or(Ok(()), |stop| Err(stop.clone()))
    }

    /// Lets `start` make a call or push a frame, runs that to its end, and gives its value.
    #[inline]
    pub(super) fn run_nested(&mut self, start: impl FnOnce(&mut Self) -> Result<()>) -> Result<Value> {
        let floor = self.runtime.stack.depth();
        // Host code may run in here, and not all of it survives a move to another stack.
        let has_room = || match self.runtime.world.io.is_on_host_stack() {
            true => {
                self.run.nesting <= MAX_REENTRIES
                    && stack::has_room().unwrap_or(self.run.nesting <= BLIND_REENTRIES)
            }
            false => self.run.nesting <= FOREIGN_REENTRIES,
        };
        if self.run.nesting > 0 && !has_room() {
            return Err(too_deep(
                "calls through host functions, libraries or struct bodies are",
                self.run.nesting - 1,
            ));
        }
        self.run.nesting += 1;
        let result = start(self).and_then(|()| self.run_down_to(floor));
        self.run.nesting -= 1;
        result.map(|()| std::mem::replace(&mut self.run.returned, Value::NOTHING))
    }

    /// Calls a function from Rust.
    #[inline]
    pub fn call_now(&mut self, target: Target, name: &Value, arguments: &[Argument]) -> Result<Value> {
        self.run_nested(|vm| vm.call(target, name, Arguments::from_host(arguments)))
    }

    /// Calls a function that a host or plugin holds.
    pub fn call_held(&mut self, function: &Callable, arguments: &[Argument]) -> Result<Value> {
        let target = self.target_of(function)?;
        self.call_now(target, &function.name, arguments)
    }

    pub(super) fn target_of(&mut self, function: &Callable) -> Result<Target> {
        if let Some((target, _)) = function.known.borrow().as_ref().filter(|it| it.1 == self.epoch().count())
        {
            return Ok(target.clone());
        }
        let own_name = || Value::text(function.name.as_text().rsplit('.').next().unwrap_or_default());
        let method = function.this.clone().map(|this| self.names().method(this, &own_name())).transpose()?;
        let target = method.flatten().map_or_else(|| self.function(&function.name), Ok)?;
        function.known.replace(Some((target.clone(), self.epoch().count())));
        Ok(target)
    }

    fn run_down_to(&mut self, floor: usize) -> Result<()> {
        if self.runtime.stack.depth() > floor {
            self.count_outside_call();
        }
        while self.runtime.stack.depth() > floor {
            if self.can_run_fast() {
                if !self.tier.has_hot_call() {
                    self.run_fast();
                }
                if self.runtime.stack.depth() == floor || (self.run.raised.is_none() && self.run_if_hot()) {
                    continue;
                }
            }
            if let Err(error) = self.run.raised.take().map_or_else(|| self.step(), Err) {
                self.unwind(error, floor)?;
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn can_run_fast(&self) -> bool {
        self.uses_fast_paths
            && !self.runtime.switches.debug
            && !self.runtime.switches.trace
            && !self.runtime.stack.hides_a_global()
    }

    /// Pops frames until one has a `catch` or a `failure` block to run, and fails if none has.
    #[cold]
    fn unwind(&mut self, mut error: Error, floor: usize) -> Result<()> {
        self.run.overflows += u32::from(error.kind == ErrorKind::DepthLimit && !error.is_traced);
        self.runtime.add_trace(&mut error);
        while self.runtime.stack.depth() > floor {
            match self.catch(error) {
                Ok(()) => return Ok(()),
                Err(uncaught) => error = uncaught,
            }
            // An error in a `failure` block, or an `exit`, must not hide the one that the block ran for.
            if let Some(first) =
                self.runtime.stack.take_failure().filter(|_| !error.is_stop() || error.is_exit())
            {
                let is_noted = error.is_exit() || !first.notes.is_empty();
                error = if is_noted {
                    first
                } else {
                    first.with_note(format!("a `failure` block failed too: {}", error.message))
                };
            }
            let runs_blocks = (!error.is_stop() || error.kind == ErrorKind::DepthLimit)
                && self.run.overflows <= MAX_OVERFLOWS;
            let frame = self.runtime.stack.frame();
            if let Some(block) = frame.chunk.failure.filter(|&block| runs_blocks && frame.current() < block) {
                self.runtime.stack.begin_failure(block, error);
                return Ok(());
            }
            self.runtime.stack.pop();
        }
        Err(error)
    }

    /// After a panic: drops the frames that were running, so that the interpreter can be used again.
    pub fn recover(&mut self, checkpoint: Checkpoint) {
        self.runtime.stack.restore(checkpoint.stack);
        (self.run.depth, self.run.nesting) = (checkpoint.depth, checkpoint.nesting);
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            stack: self.runtime.stack.checkpoint(),
            depth: self.run.depth,
            nesting: self.run.nesting,
        }
    }
}
