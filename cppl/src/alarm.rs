//! Ends a wait for input once the time limit has passed. The interpreter cannot, since it is not running then.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

static HAS_RUNG: AtomicBool = AtomicBool::new(false);

pub fn has_rung() -> bool {
    HAS_RUNG.load(SeqCst)
}

/// It is switched off when dropped.
pub struct Alarm;

impl Alarm {
    /// `None` for no limit.
    pub fn after(seconds: f64) -> Option<Self> {
        /// The interpreter starts its own clock a little later, and must find the time over.
        const MARGIN: f64 = 0.05;
        (seconds > 0.0).then(|| {
            set_timer(seconds + MARGIN, MARGIN);
            Self
        })
    }
}

impl Drop for Alarm {
    fn drop(&mut self) {
        set_timer(0.0, 0.0);
        HAS_RUNG.store(false, SeqCst);
    }
}

/// The signal repeats, because it may come just before a read starts.
#[cfg(unix)]
fn set_timer(first: f64, interval: f64) {
    extern "C" fn ring(_: libc::c_int) {
        HAS_RUNG.store(true, SeqCst);
    }
    let time = |seconds: f64| libc::timeval {
        tv_sec: seconds.min(i32::MAX.into()) as _,
        tv_usec: (seconds.fract() * 1e6) as _,
    };
    let timer = libc::itimerval { it_value: time(first), it_interval: time(interval) };
    // SAFETY: a zeroed `sigaction` is valid, and the handler only touches an atomic. Without `SA_RESTART` a
    // blocked read returns.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = ring as *const () as usize;
        libc::sigaction(libc::SIGALRM, &raw const action, std::ptr::null_mut());
        libc::setitimer(libc::ITIMER_REAL, &raw const timer, std::ptr::null_mut());
    }
}

/// Elsewhere the limit is noticed when the line has come.
#[cfg(not(unix))]
fn set_timer(_: f64, _: f64) {}
