//! Counting a language's data against a limit. A library that makes no [`Meter`] of its own uses
//! `Host::reserve` and `Host::hold` instead.
//!
//! Values are freed in `Drop`, where no interpreter is at hand, so the count is reached through the
//! thread: [`Meter::run`] makes a meter the current one, and the free functions use it.

use std::cell::Cell;

/// The memory limit was reached. `?` turns it into the [`Error`](crate::Error) that stops the script.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfMemory;

/// Bytes in use, and how many may be.
#[derive(Debug)]
pub struct Meter {
    used: Cell<usize>,
    limit: Cell<usize>,
}

thread_local! {
    static CURRENT: Cell<*const Meter> = const { Cell::new(std::ptr::null()) };
}

impl Meter {
    /// A language passes `Host::memory_left` as the limit.
    pub fn new(limit: usize) -> Self {
        Self { used: Cell::new(0), limit: Cell::new(limit) }
    }

    /// Runs `work` with this as the thread's meter.
    #[inline]
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(*const Meter);
        impl Drop for Restore {
            #[inline]
            fn drop(&mut self) {
                CURRENT.set(self.0);
            }
        }
        let _outer = Restore(CURRENT.replace(self));
        work()
    }

    /// Whether this is the thread's meter.
    #[doc(hidden)]
    #[inline]
    pub fn is_current(&self) -> bool {
        std::ptr::eq(CURRENT.get(), self)
    }

    /// How many bytes are counted.
    #[inline]
    pub fn used(&self) -> usize {
        self.used.get()
    }

    #[doc(hidden)]
    pub fn limit(&self) -> usize {
        self.limit.get()
    }

    #[doc(hidden)]
    pub fn set_limit(&self, limit: usize) {
        self.limit.set(limit);
    }

    /// How many more bytes fit.
    pub fn left(&self) -> usize {
        self.limit().saturating_sub(self.used())
    }

    /// Fails unless `bytes` more fit.
    #[inline]
    pub fn reserve(&self, bytes: usize) -> Result<(), OutOfMemory> {
        let total = self.used().saturating_add(bytes);
        if total <= self.limit() && total <= isize::MAX as usize { Ok(()) } else { Err(OutOfMemory) }
    }
}

#[inline]
fn with_current<T>(work: impl FnOnce(&Meter) -> T) -> Option<T> {
    // SAFETY: the pointer is set only while `Meter::run` borrows the meter on this thread.
    unsafe { CURRENT.get().as_ref() }.map(work)
}

/// Fails unless `bytes` more fit on the current meter. `reserve(0)` fails once it has been overrun.
#[inline]
pub fn reserve(bytes: usize) -> Result<(), OutOfMemory> {
    with_current(|meter| meter.reserve(bytes)).unwrap_or(Ok(()))
}

/// Counts `bytes` if they fit.
#[doc(hidden)]
#[inline]
pub fn take(bytes: usize) -> Result<(), OutOfMemory> {
    with_current(|meter| meter.reserve(bytes).map(|()| meter.used.set(meter.used() + bytes)))
        .unwrap_or(Ok(()))
}

/// Runs `work`, whose allocations are counted but not refused.
#[doc(hidden)]
pub fn unlimited<T>(work: impl FnOnce() -> T) -> T {
    let limit = with_current(|meter| meter.limit.replace(usize::MAX));
    let result = work();
    limit.map(|limit| with_current(|meter| meter.limit.set(limit)));
    result
}

/// Counts bytes that were allocated.
#[doc(hidden)]
#[inline]
pub fn charge(bytes: usize) {
    with_current(|meter| meter.used.set(meter.used().saturating_add(bytes)));
}

/// Counts bytes that were freed.
#[doc(hidden)]
#[inline]
pub fn release(bytes: usize) {
    with_current(|meter| meter.used.set(meter.used().saturating_sub(bytes)));
}

/// Bytes that count on the current meter until this is dropped. Keep one in each heap object.
#[derive(Debug, Default)]
pub struct Charge(usize);

impl Charge {
    /// Counts `bytes` if they fit.
    #[inline]
    pub fn new(bytes: usize) -> Result<Self, OutOfMemory> {
        let mut charge = Self(0);
        charge.set(bytes)?;
        Ok(charge)
    }

    /// Changes the count, if the new one fits. Call it before growing the object.
    #[inline]
    pub fn set(&mut self, bytes: usize) -> Result<(), OutOfMemory> {
        if bytes > self.0 {
            take(bytes - self.0)?;
        } else {
            release(self.0 - bytes);
        }
        self.0 = bytes;
        Ok(())
    }

    /// The current count.
    pub fn bytes(&self) -> usize {
        self.0
    }
}

impl Drop for Charge {
    #[inline]
    fn drop(&mut self) {
        release(self.0);
    }
}
