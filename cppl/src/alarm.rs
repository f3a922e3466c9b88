//! Ends a wait for input once the time limit has passed. The interpreter cannot, since it is not running then.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

static HAS_RUNG: AtomicBool = AtomicBool::new(false);

/// Where there are no signals, whoever waits looks at the clock.
#[cfg(not(unix))]
static DEADLINE: std::sync::Mutex<Option<std::time::Instant>> = std::sync::Mutex::new(None);

pub fn has_rung() -> bool {
    #[cfg(not(unix))]
    if DEADLINE.lock().is_ok_and(|deadline| deadline.is_some_and(|it| it <= std::time::Instant::now())) {
        return true;
    }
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

#[cfg(not(unix))]
fn set_timer(first: f64, _: f64) {
    let wait = std::time::Duration::try_from_secs_f64(first).ok().filter(|wait| !wait.is_zero());
    if let Ok(mut deadline) = DEADLINE.lock() {
        *deadline = wait.and_then(|wait| std::time::Instant::now().checked_add(wait));
    }
}
