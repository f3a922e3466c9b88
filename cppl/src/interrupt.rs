//! Ctrl-C stops the running script instead of the process.

use ppl::ffi::{ppl_interrupt, ppl_t};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU32, Ordering::SeqCst};

static TARGET: AtomicPtr<ppl_t> = AtomicPtr::new(std::ptr::null_mut());

/// Presses that no run has ended for yet.
static PRESSES: AtomicU32 = AtomicU32::new(0);

/// Whether the system sent one of those, and not a failed read that only has to stop the script.
static IS_SIGNALLED: AtomicBool = AtomicBool::new(false);

/// This many presses end the process, for a plugin that never asks whether to stop.
const INSISTENT: u32 = 3;

/// # Safety
/// The interpreter must be passed to [`forget`] before it is freed.
pub(crate) unsafe fn aim_at(interpreter: *mut ppl_t) {
    TARGET.store(interpreter, SeqCst);
    install();
}

pub(crate) fn forget(interpreter: *mut ppl_t) {
    let _ = TARGET.compare_exchange(interpreter, std::ptr::null_mut(), SeqCst, SeqCst);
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
    IS_SIGNALLED.store(false, SeqCst);
}

/// Ends the process by the signal, if there was one. A shell stops its own loop or script only for a command
/// that ended so.
pub(crate) fn pass_on() {
    #[cfg(unix)]
    if IS_SIGNALLED.load(SeqCst) {
        // SAFETY: both functions take only numbers, and may be called from a signal handler.
        unsafe {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            libc::raise(libc::SIGINT);
        }
    }
}

/// Takes SIGINT over, unless it is ignored: that is how a shell shields a command in the background.
#[cfg(unix)]
fn install() {
    extern "C" fn handle(_: libc::c_int) {
        IS_SIGNALLED.store(true, SeqCst);
        if !press() {
            pass_on();
        }
    }
    // SAFETY: a zeroed `sigaction` is valid, and the handler only touches atomics. Without `SA_RESTART` a
    // blocked read returns, so that a script waiting for input stops too.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGINT, std::ptr::null(), &raw mut action);
        if action.sa_sigaction != libc::SIG_IGN {
            (action.sa_sigaction, action.sa_flags) = (handle as *const () as usize, 0);
            libc::sigaction(libc::SIGINT, &raw const action, std::ptr::null_mut());
        }
    }
}

#[cfg(windows)]
fn install() {
    use windows_sys::Win32::System::Console::{CTRL_C_EVENT, SetConsoleCtrlHandler};
    extern "system" fn handle(event: u32) -> i32 {
        (event == CTRL_C_EVENT && press()).into()
    }
    // SAFETY: the handler only touches atomics.
    unsafe { SetConsoleCtrlHandler(Some(handle), 1) };
}

#[cfg(not(any(unix, windows)))]
fn install() {}
