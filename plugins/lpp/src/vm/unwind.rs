//! Catching what is thrown, or reporting it.

use super::extensions::BUILT_IN;
use super::{Frame, Machine};
use crate::bytecode::Handler;
use crate::fault::{Cause, Class, Fault};
use crate::syntax::WHAT;
use crate::value::{Text, Value};
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Location, Result};

const MAX_REPORTED_FRAMES: usize = 100;
const MAX_REPORTED_CHARACTERS: usize = 400;

impl Frame {
    fn running(&self) -> u32 {
        self.pc.saturating_sub(1)
    }

    fn handler(&self) -> Option<&Handler> {
        self.function.handlers.iter().find(|handler| handler.code.contains(&self.running()))
    }

    fn location(&self) -> Location {
        self.function.source.location(self.function.sites[self.running() as usize].span.range())
    }
}

impl Machine<'_> {
    /// Makes the machine go on in the innermost `catch`. Fails if there is none.
    pub(super) fn catch(&mut self, fault: Fault) -> Result<()> {
        let catcher = self.frames.iter().rposition(|frame| frame.handler().is_some());
        let (catcher, thrown) = match (catcher, *fault.0) {
            (Some(catcher), Cause::Thrown(value)) => (catcher, value),
            (Some(catcher), Cause::Error(class, _)) => (catcher, self.class_name(class)?),
            (Some(catcher), Cause::Library(_)) => (catcher, self.class_name(Class::Eval)?),
            (Some(catcher), Cause::Unknown(_)) => (catcher, self.class_name(Class::Expression)?),
            (_, cause) => return Err(self.placed(self.describe(cause))),
        };
        while self.frames.len() > catcher + 1 {
            self.pop_frame();
        }
        let frame = self.frames.at(catcher);
        if let Some(&Handler { target, caught, first_dead_variable, depth, .. }) = frame.handler() {
            let registers = &mut self.stack[frame.base..][..frame.function.registers.into()];
            registers[first_dead_variable.into()..frame.function.first_temporary.into()].fill(Value::Null);
            registers[caught.into()..].fill(Value::Null);
            registers[usize::from(caught)] = thrown;
            self.names.unbind(frame.floor, depth);
            frame.pc = target;
        }
        Ok(())
    }

    fn class_name(&self, class: Class) -> Result<Value> {
        Text::new(class.name()).map(Value::Text).map_err(|error| self.placed(error.into()))
    }

    fn describe(&self, cause: Cause) -> Error {
        let uncaught =
            |class: Class, message: &str| Error::new(format!("uncaught {}: {message}", class.name()));
        match cause {
            Cause::Stop(error) => error,
            Cause::Thrown(value) => match value.excerpt(MAX_REPORTED_CHARACTERS) {
                Ok(text) => Error::new(format!("uncaught throw: {}", text.trim_end())),
                Err(error) => error.into(),
            },
            Cause::Error(class, error) => {
                let report =
                    error.help().into_iter().fold(uncaught(class, error.message()), Error::with_help);
                error.location().cloned().into_iter().fold(report, Error::at)
            }
            Cause::Library(error) => {
                error.with_help(format!("`catch` can take this as an {}", Class::Eval.name()))
            }
            Cause::Unknown(name) if BUILT_IN.contains(&&*name) => {
                uncaught(Class::Expression, &format!("{} is not declared", shown(&name)))
                    .with_help(format!("write `ext \"{}\",[...]`", &*name))
            }
            Cause::Unknown(name) if &*name == WHAT => {
                uncaught(Class::Expression, "`what` is outside any `catch`")
            }
            Cause::Unknown(name) => {
                let frame = self.frame();
                // A global that no function spells rightly is in a register of the top level.
                let top = self.frames.first().filter(|top| top.function.module == frame.function.module);
                let in_registers = top.into_iter().chain([frame]).flat_map(|frame| &frame.function.variables);
                let in_registers = in_registers.map(|&name| &**self.names.text(name));
                let known = self.names.visible(frame.function.module, frame.floor).chain(in_registers);
                uncaught(Class::Expression, &format!("{} is not declared", shown(&name)))
                    .with_suggestion(&name, known)
            }
        }
    }

    /// Adds the place of the running instruction, and the calls that led there.
    fn placed(&self, mut error: Error) -> Error {
        let Some(innermost) = self.frames.last() else { return error };
        let has_callers = self.frames.len() > 1 || error.location().is_some();
        error = error.at(innermost.location());
        if has_callers {
            for frame in self.frames.iter().rev().take(MAX_REPORTED_FRAMES) {
                error = error.in_frame(&frame.function.name, frame.location());
            }
        }
        error.with_frames_left_out(self.frames.len().saturating_sub(MAX_REPORTED_FRAMES))
    }
}
