//! Lets one thread at a time into an interpreter.
//!
//! An atomic exchange would add a tenth to a short call. So the thread that made the interpreter only sets a flag,
//! until another thread first comes. That one pays for a fence on all processors, and from then on every
//! thread takes the lock.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicUsize, compiler_fence};

const NOBODY: usize = 0;

// The values of `Gate::sharing`.
const UNSHARED: usize = 0;
const FENCING: usize = 1;
const SHARED: usize = 2;

pub struct Gate {
    maker: usize,
    /// The maker's thread while it is inside without the lock. No other thread writes it.
    maker_inside: AtomicUsize,
    sharing: AtomicUsize,
    /// The thread that holds the lock.
    holder: AtomicUsize,
}

/// Leaves the gate when dropped, unless its thread was inside already.
pub struct Pass<'a>(Option<&'a AtomicUsize>);

impl Drop for Pass<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.inspect(|occupant| occupant.store(NOBODY, Release));
    }
}

impl Gate {
    pub fn new() -> Self {
        let sharing = if cfg!(any(target_os = "linux", windows)) { UNSHARED } else { SHARED };
        Self {
            maker: this_thread(),
            maker_inside: NOBODY.into(),
            sharing: sharing.into(),
            holder: NOBODY.into(),
        }
    }

    /// `None` while another thread is inside.
    #[inline(always)]
    pub fn enter(&self) -> Option<Pass<'_>> {
        let thread = this_thread();
        if self.maker_inside.load(Relaxed) == thread {
            return Some(Pass(None));
        }
        if thread == self.maker {
            self.maker_inside.store(thread, Relaxed);
            // With `fence_all_threads` on the other side, either thread is sure to see the other's store.
            compiler_fence(SeqCst);
            if !self.is_shared() {
                return Some(Pass(Some(&self.maker_inside)));
            }
            self.maker_inside.store(NOBODY, Release);
        }
        self.lock(thread)
    }

    /// Whether more than one thread has used the interpreter.
    #[inline(always)]
    pub fn is_shared(&self) -> bool {
        self.sharing.load(Relaxed) != UNSHARED
    }

    #[inline(never)]
    fn lock(&self, thread: usize) -> Option<Pass<'_>> {
        if self.holder.load(Relaxed) == thread {
            return Some(Pass(None));
        }
        if self.sharing.load(Acquire) != SHARED {
            self.sharing.fetch_max(FENCING, SeqCst);
            fence_all_threads();
            self.sharing.store(SHARED, Release);
        }
        let is_taken = self.maker_inside.load(Acquire) == NOBODY
            && self.holder.compare_exchange(NOBODY, thread, Acquire, Relaxed).is_ok();
        is_taken.then(|| Pass(Some(&self.holder)))
    }
}

/// A number that no other living thread has.
#[inline(always)]
fn this_thread() -> usize {
    #[cfg(all(target_os = "linux", target_arch = "x86_64", not(miri)))]
    {
        let address;
        // SAFETY: the x86-64 ABI keeps the address of the thread's control block at `fs:0`. In a shared
        // library, finding a thread-local variable would take a call.
        unsafe {
            std::arch::asm!("mov {}, fs:0", out(reg) address, options(nostack, readonly, pure, preserves_flags))
        };
        address
    }
    #[cfg(not(all(target_os = "linux", target_arch = "x86_64", not(miri))))]
    {
        thread_local!(static OWN: u8 = const { 0 });
        OWN.with(|own| std::ptr::from_ref(own).addr())
    }
}

#[cfg(target_os = "linux")]
fn fence_all_threads() {
    // SAFETY: `membarrier` takes only numbers.
    let ask = |command: libc::c_int| unsafe { libc::syscall(libc::SYS_membarrier, command, 0, 0) } == 0;
    if !(ask(libc::MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED) && ask(libc::MEMBARRIER_CMD_PRIVATE_EXPEDITED))
    {
        // The kernel is old or filters the call. In this time every processor takes a timer interrupt,
        // which is a fence too.
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
}

#[cfg(windows)]
fn fence_all_threads() {
    // SAFETY: it takes nothing.
    unsafe { windows_sys::Win32::System::Threading::FlushProcessWriteBuffers() };
}

/// Elsewhere a gate starts as shared, so this is never called.
#[cfg(not(any(target_os = "linux", windows)))]
fn fence_all_threads() {}
