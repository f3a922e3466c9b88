//! Ctrl-C stops the running script instead of the process.

use crate::interpreter::Interpreter;
use ppl::ffi::{ppl_interrupt, ppl_t};
use std::sync::atomic::{AtomicPtr, AtomicU32, Ordering::SeqCst};

static TARGET: AtomicPtr<ppl_t> = AtomicPtr::new(std::ptr::null_mut());

/// Presses that no run has ended for yet.
static PRESSES: AtomicU32 = AtomicU32::new(0);

/// This many presses end the process, for a plugin that never asks whether to stop.
const INSISTENT: u32 = 3;

pub fn on_ctrl_c(interpreter: &Interpreter) {
    TARGET.store(interpreter.handle(), SeqCst);
    install();
}

pub(crate) fn forget(interpreter: &Interpreter) {
    let _ = TARGET.compare_exchange(interpreter.handle(), std::ptr::null_mut(), SeqCst, SeqCst);
}

/// Interrupts the running script, and gives false if it has been asked often enough.
pub fn press() -> bool {
    // SAFETY: the pointer is null or a live handle, and this function may be called from a signal handler.
    unsafe { ppl_interrupt(TARGET.load(SeqCst)) };
    PRESSES.fetch_add(1, SeqCst) + 1 < INSISTENT
}

pub fn is_pressed() -> bool {
    PRESSES.load(SeqCst) > 0
}

/// The run that Ctrl-C was meant for has ended.
pub fn acknowledge() {
    PRESSES.store(0, SeqCst);
}

#[cfg(unix)]
fn install() {
    extern "C" fn handle(signal: libc::c_int) {
        if !press() {
            // SAFETY: both functions may be called from a signal handler.
            unsafe {
                libc::signal(signal, libc::SIG_DFL);
                libc::raise(signal);
            }
        }
    }
    // SAFETY: a zeroed `sigaction` is valid, and the handler only touches atomics. Without `SA_RESTART` a
    // blocked read returns, so that a script waiting for input stops too.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handle as *const () as usize;
        libc::sigaction(libc::SIGINT, &raw const action, std::ptr::null_mut());
    }
}

#[cfg(windows)]
fn install() {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn SetConsoleCtrlHandler(handler: extern "system" fn(u32) -> i32, add: i32) -> i32;
    }
    extern "system" fn handle(event: u32) -> i32 {
        const CTRL_C: u32 = 0;
        (event == CTRL_C && press()).into()
    }
    // SAFETY: the handler only touches atomics.
    unsafe { SetConsoleCtrlHandler(handle, 1) };
}
