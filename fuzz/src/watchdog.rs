//! Interrupts a run that waits or works for long. One that ignores this ends in libFuzzer's timeout.

use ppl::ffi::{ppl_interrupt, ppl_t};
use std::sync::{Mutex, Once};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_millis(500);

/// The address of the running interpreter, and when it started.
static RUNNING: Mutex<Option<(usize, Instant)>> = Mutex::new(None);

pub fn watch<T>(ppl: *mut ppl_t, run: impl FnOnce() -> T) -> T {
    static THREAD: Once = Once::new();
    THREAD.call_once(|| drop(std::thread::spawn(patrol)));
    *RUNNING.lock().unwrap() = Some((ppl.expose_provenance(), Instant::now()));
    let result = run();
    *RUNNING.lock().unwrap() = None;
    result
}

fn patrol() {
    loop {
        std::thread::sleep(PATIENCE / 5);
        let running = RUNNING.lock().unwrap();
        if let Some((address, _)) = running.filter(|(_, start)| start.elapsed() > PATIENCE) {
            // SAFETY: `watch` cannot return while the lock is held, so the interpreter is alive.
            unsafe { ppl_interrupt(std::ptr::with_exposed_provenance_mut(address)) };
        }
    }
}
