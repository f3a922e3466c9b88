//! Packing and unpacking on a thread of their own.
//!
//! They need more stack than the host's thread may have, and not every host survives a call from another
//! stack. So the work never sees the [`Host`], which cannot be sent to it: it draws on a [`Budget`], while
//! the calling thread waits and asks the host whether to go on.

use ppl_plugin_sdk::memory::OutOfMemory;
use ppl_plugin_sdk::{Error, Host, Result};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{io, panic, thread};

const STACK: usize = 4 << 20;
const POLL_INTERVAL: Duration = Duration::from_millis(2);

/// The host's limits, as the work sees them. Its errors only end the work; [`run`] gives the real reason.
#[derive(Default)]
pub struct Budget {
    unreported_steps: AtomicU64,
    is_cancelled: AtomicBool,
    memory_left: AtomicUsize,
    is_out_of_memory: AtomicBool,
}

impl Budget {
    /// Counts a step, and fails once the host has stopped the script.
    pub fn step(&self) -> io::Result<()> {
        self.unreported_steps.fetch_add(1, Relaxed);
        if self.is_cancelled.load(Relaxed) { Err(io::Error::other("stopped")) } else { Ok(()) }
    }

    /// Counts memory as used until the work ends.
    pub fn charge(&self, bytes: usize) -> io::Result<()> {
        let Some(left) = self.memory_left.load(Relaxed).checked_sub(bytes) else {
            self.is_out_of_memory.store(true, Relaxed);
            return Err(io::ErrorKind::OutOfMemory.into());
        };
        self.memory_left.store(left, Relaxed);
        Ok(())
    }
}

pub fn run<T: Send>(host: &Host, work: impl FnOnce(&Budget) -> Result<T> + Send) -> Result<T> {
    let budget = &Budget { memory_left: host.memory_left().into(), ..Budget::default() };
    let poll = || host.poll(budget.unreported_steps.swap(0, Relaxed));
    let (running, ended) = mpsc::channel::<()>();
    let outcome = thread::scope(|scope| {
        // A browser has no threads, and stops a script from outside.
        if cfg!(target_family = "wasm") {
            return Ok(work(budget));
        }
        let worker = thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, move || {
                let _until_the_end = running;
                work(budget)
            })
            .map_err(|error| Error::new(format!("cannot start a thread for the workbook: {error}")))?;
        let mut going_on = Ok(());
        while going_on.is_ok() && ended.recv_timeout(POLL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            going_on = poll();
        }
        budget.is_cancelled.store(true, Relaxed);
        let outcome = worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
        going_on.and_then(|()| poll()).map(|()| outcome)
    })?;
    if budget.is_out_of_memory.load(Relaxed) { Err(OutOfMemory.into()) } else { outcome }
}
