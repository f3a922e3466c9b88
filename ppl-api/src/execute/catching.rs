//! Catching an error, and passing it on again.

use super::Vm;
use crate::data::Value;
use crate::source::{Error, Result};
use ppl_plugin_common::memory::Charge;

/// Roughly what an error takes, and each of its frames.
const BYTES_PER_PLACE: usize = 256;

/// The latest error of each `catch` that may still be running. They are kept beside the frames, which so stay
/// cheap to pop.
#[derive(Default)]
pub(super) struct Caught(Vec<Entry>);

struct Entry {
    frame: usize,
    /// Its place among the chunk's handlers.
    handler: usize,
    error: Error,
    _charge: Charge,
}

impl Caught {
    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }
}

impl Vm {
    /// Sends the running frame to the `catch` of the `try` that it is in. Gives the error back if there is none,
    /// or if it is one that ends the run.
    pub(super) fn catch(&mut self, error: Error) -> Result<()> {
        let (running, frame) = (self.runtime.stack.frame(), self.runtime.stack.depth() - 1);
        let mut handlers = running.chunk.handlers.iter().enumerate();
        let Some((handler, found)) =
            handlers.find(|(_, it)| it.tried.contains(&running.current()) && !error.is_stop())
        else {
            return Err(error);
        };
        let (start, register) = (found.catching.start, found.message);
        let _charge = Charge::new((2 + error.frames.len()) * BYTES_PER_PLACE + error.message.len())?;
        self.runtime.write(register, message_of(&error))?;
        self.runtime.stack.go_to(start as u32);
        let entries = &mut self.caught.0;
        let own = entries.partition_point(|entry| entry.frame < frame);
        let kept: Vec<Entry> =
            entries.drain(own..).filter(|it| it.frame == frame && it.handler != handler).collect();
        entries.extend(kept.into_iter().chain([Entry { frame, handler, error, _charge }]));
        Ok(())
    }

    /// The error of the innermost `catch` that the running code is in.
    pub fn caught_error(&self) -> Option<Error> {
        self.runtime.stack.scope_frames().find_map(|(frame, running)| {
            let handler =
                running.chunk.handlers.iter().position(|it| it.catching.contains(&running.current()))?;
            self.caught
                .0
                .iter()
                .rfind(|it| (it.frame, it.handler) == (frame, handler))
                .map(|it| it.error.clone())
        })
    }
}

/// An error in a data file or a pattern has its place there, which the script cannot know otherwise.
fn message_of(error: &Error) -> Value {
    let elsewhere =
        error.location.as_ref().filter(|place| error.frames.first().is_none_or(|it| it.location != **place));
    Value::text(&match elsewhere {
        Some(place) => {
            format!("{}, at line {}, column {} of {}", error.message, place.line, place.column, place.file)
        }
        None => error.message.clone(),
    })
}
