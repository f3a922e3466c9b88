//! Where the script was: an error's place and frames, warnings and traces.

use super::{Frame, Runtime};
use crate::compile::{Instruction, Syntax};
use crate::source::{self, Error, ErrorKind, Result};
use ppl_plugin_common::text::shown;

/// Of a deep stack, an error keeps this many frames at each end.
const KEPT_FRAMES: usize = 25;

impl Runtime {
    /// The frames of text that the user wrote, innermost first.
    fn written_frames(&self) -> impl Iterator<Item = &Frame> {
        self.stack.frames().iter().rev().filter(|frame| !frame.chunk.source.is_generated)
    }

    pub fn add_trace(&self, error: &mut Error) {
        if error.is_traced || error.is_exit() || self.stack.frames().is_empty() {
            return;
        }
        error.is_traced = true;
        if error.kind == ErrorKind::Incomplete {
            error.kind = ErrorKind::Syntax;
        }
        self.names().advise_on_call(error);
        let top = self.stack.frame();
        if top.chunk.source.is_generated && error.location.is_none() {
            let inside = top.chunk.location(top.current(), true);
            error.notes.push(format!("in this text, which `eval` was given: {}", shown(&inside.line_text)));
        }
        let count = self.written_frames().count();
        let kept = |(place, _): &(usize, &Frame)| *place < KEPT_FRAMES || place + KEPT_FRAMES >= count;
        for (place, frame) in self.written_frames().enumerate().filter(kept) {
            let location = frame.chunk.location(frame.current(), place == 0 && error.marks_statement);
            error.location.get_or_insert_with(|| location.clone());
            let function = match &frame.chunk.syntax {
                Syntax::Struct(definition) => format!("struct {}", definition.name),
                _ => frame.chunk.name.to_string(),
            };
            error.frames.push(source::Frame { function, location });
        }
        error.frames_left_out = error.frames_left_out.saturating_add(count.saturating_sub(2 * KEPT_FRAMES));
    }

    pub fn warn(&mut self, message: String) -> Result<()> {
        let mut warning = Error::new(message);
        warning.location =
            self.written_frames().next().map(|frame| frame.chunk.location(frame.current(), false));
        self.world.io.report_as_warning(&warning)
    }

    /// A line for `debugppl`.
    #[inline(always)]
    pub fn debug(&mut self, line: impl FnOnce() -> String) -> Result<()> {
        #[cold]
        fn report(runtime: &mut Runtime, line: impl FnOnce() -> String) -> Result<()> {
            runtime.world.io.message(&(line() + "\n"))
        }
        if self.switches.debug { report(self, line) } else { Ok(()) }
    }

    /// `var` and `set` are instructions, not calls, but `traceppl` reports them too.
    #[cold]
    pub fn trace_assignment(&mut self, instruction: &Instruction) -> Result<()> {
        use Instruction::*;
        let (command, name) = match *instruction {
            Declare { to, .. } => ("var", self.operand_name(to)),
            SetPath { ref path, .. } | SetElement { ref path, .. } | SetPathElement { ref path, .. } => {
                ("set", path.text.clone())
            }
            _ => match instruction.result().filter(|&to| to < self.stack.frame().chunk.first_temporary) {
                Some(to) => ("set", self.operand_name(to)),
                None => return Ok(()),
            },
        };
        self.trace(|| format!("{command}({name})"))
    }

    /// A line for `traceppl`.
    pub fn trace(&mut self, line: impl FnOnce() -> String) -> Result<()> {
        let line_number =
            self.written_frames().next().map_or(0, |frame| frame.chunk.location(frame.current(), true).line);
        self.world.io.message(&format!("trace {line_number}: {}\n", line()))
    }
}
