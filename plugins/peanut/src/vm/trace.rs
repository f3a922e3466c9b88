//! The active calls, for errors and `backtrace()`.

use super::Machine;
use ppl_plugin_sdk::{Error, Result};

const MAX_FRAMES: usize = 100;

impl Machine<'_> {
    /// Adds the place that the running task has reached, and its calls.
    pub(super) fn traced(&self, mut error: Error) -> Error {
        for instruction in self.task.instructions().take(MAX_FRAMES) {
            let location = self.files.location(self.program.spans[instruction]);
            error =
                error.at(location.clone()).in_frame(&self.program.function_at(instruction).name, location);
        }
        error.with_frames_left_out(self.task.instructions().skip(MAX_FRAMES).count())
    }

    pub(super) fn backtrace(&mut self) -> Result<()> {
        for (number, instruction) in self.task.instructions().enumerate() {
            self.steps.tick()?;
            let (function, span) = (self.program.function_at(instruction), self.program.spans[instruction]);
            let (file, line) = (self.files.name(span), self.files.line(span));
            self.host.print_line(&format!("#{number} {} at {file}:{line}", function.name))?;
        }
        Ok(())
    }
}
