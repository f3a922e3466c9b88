use crate::source::{Error, ErrorKind, Result};
use ppl_plugin_common::memory::{Meter, OutOfMemory};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// How many steps run between two looks at the interrupt flag.
const BATCH: u64 = 1024;

/// Code and short texts may pass the memory limit by this much, so that a full interpreter can still
/// be told to delete something.
const GRACE: usize = 256 << 10;

/// A step is a round of a loop or the start of a function, file or `eval`.
pub struct Limits {
    /// The steps left in this batch.
    fuel: u64,
    /// The steps left after this batch.
    steps_left: u64,
    max_steps: u64,
    max_depth: usize,
    max_time: Option<Duration>,
    deadline: Option<Instant>,
    meter: Rc<Meter>,
    interrupt: Arc<AtomicBool>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            fuel: 0,
            steps_left: u64::MAX,
            max_steps: u64::MAX,
            max_depth: 100_000,
            max_time: None,
            deadline: None,
            meter: Rc::new(Meter::new(1 << 30)),
            interrupt: Arc::default(),
        }
    }
}

impl Limits {
    #[inline(always)]
    pub fn meter(&self) -> &Rc<Meter> {
        &self.meter
    }

    /// Setting it stops the run.
    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.interrupt.clone()
    }

    #[inline(always)]
    pub fn max_depth(&self) -> usize {
        self.max_depth
    }

    pub fn set_max_depth(&mut self, calls: usize) {
        self.max_depth = calls;
    }

    /// It holds from the next run on.
    pub fn set_max_steps(&mut self, steps: u64) {
        self.max_steps = steps;
    }

    pub fn max_steps(&self) -> u64 {
        self.max_steps
    }

    pub fn steps_left(&self) -> u64 {
        self.steps_left + self.fuel
    }

    pub fn max_time(&self) -> Option<Duration> {
        self.max_time
    }

    /// It holds from the next run on.
    pub fn set_max_time(&mut self, time: Option<Duration>) {
        self.max_time = time;
    }

    /// Whether a step can be counted without a look at the limit and the interrupt flag.
    #[inline(always)]
    pub fn has_fuel(&self) -> bool {
        self.fuel > 0
    }

    /// Counts a step after [`Limits::has_fuel`].
    #[inline(always)]
    pub fn burn_fuel(&mut self) {
        self.fuel -= 1;
    }

    /// Each outermost run has all its steps, and is not stopped by an earlier run's interrupt.
    #[inline]
    pub fn start_run(&mut self) {
        self.fuel = self.max_steps.min(BATCH);
        self.steps_left = self.max_steps - self.fuel;
        self.interrupt.store(false, Ordering::Relaxed);
        self.deadline = self.max_time.and_then(|time| Instant::now().checked_add(time));
    }

    #[inline]
    pub fn tick(&mut self) -> Result<()> {
        self.spend(1)
    }

    /// Counts a library's steps, and looks at the interrupt flag at once.
    #[inline]
    pub fn poll(&mut self, steps: u64) -> Result<()> {
        self.check().and_then(|()| self.spend(steps))
    }

    #[inline]
    fn spend(&mut self, steps: u64) -> Result<()> {
        match self.fuel.checked_sub(steps) {
            Some(fuel) => self.fuel = fuel,
            None => self.refuel(steps)?,
        }
        Ok(())
    }

    #[cold]
    fn refuel(&mut self, steps: u64) -> Result<()> {
        self.check()?;
        let Some(left) = self.steps_left.saturating_add(self.fuel).checked_sub(steps) else {
            let message = format!("the script passed the limit of {} steps", self.max_steps);
            return Err(Error::of_kind(ErrorKind::StepLimit, message));
        };
        self.fuel = left.min(BATCH);
        self.steps_left = left - self.fuel;
        Ok(())
    }

    /// Where the fuel is, for compiled code.
    #[cfg(feature = "jit")]
    pub const FUEL: usize = std::mem::offset_of!(Self, fuel);

    /// With no fuel left, gets what counting a step would, and that step too. Gives it, or 0 if the run must stop.
    #[cfg(feature = "jit")]
    pub fn next_batch(&mut self) -> u64 {
        self.fuel = 0;
        if self.refuel(1).is_ok() {
            self.fuel += 1;
        }
        self.fuel
    }

    /// Between runs no time passes.
    #[inline]
    pub fn end_run(&mut self) {
        self.deadline = None;
    }

    /// Notices an interrupt, the end of the time, and memory that small allocations have overrun.
    #[inline(always)]
    pub fn check(&self) -> Result<()> {
        let is_calm = !self.interrupt.load(Ordering::Relaxed)
            && self.deadline.is_none()
            && self.meter.used() <= self.meter.limit();
        if is_calm { Ok(()) } else { self.check_closely() }
    }

    #[inline(never)]
    fn check_closely(&self) -> Result<()> {
        if self.interrupt.load(Ordering::Relaxed) {
            return Err(Error::of_kind(ErrorKind::Interrupted, "the script was interrupted"));
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            let seconds = self.max_time.unwrap_or_default().as_secs_f64();
            let unit = if seconds == 1.0 { "second" } else { "seconds" };
            let message = format!("the script passed the time limit of {seconds} {unit}");
            return Err(Error::of_kind(ErrorKind::TimeLimit, message));
        }
        if self.meter.used() > self.meter.limit().saturating_add(GRACE) {
            return Err(OutOfMemory.into());
        }
        Ok(())
    }

    #[inline]
    pub fn check_depth(&self, depth: usize) -> Result<()> {
        if depth <= self.max_depth { Ok(()) } else { Err(self.calls_too_deep()) }
    }

    #[cold]
    pub fn calls_too_deep(&self) -> Error {
        too_deep("calls are", self.max_depth)
    }

    /// Runs `work` with the memory limit raised a little.
    pub fn with_grace<T>(&self, work: impl FnOnce() -> T) -> T {
        let limit = self.meter.limit();
        self.meter.set_limit(limit.saturating_add(GRACE));
        let result = work();
        self.meter.set_limit(limit);
        result
    }

    /// Waits in short naps, because an interrupt may come from a signal handler, which can wake nobody.
    pub fn sleep(&self, time: Duration) -> Result<()> {
        const NAP: Duration = Duration::from_millis(5);
        let start = Instant::now();
        while let Some(left) = time.checked_sub(start.elapsed()) {
            self.check()?;
            std::thread::sleep(left.min(NAP));
        }
        Ok(())
    }
}

#[cold]
pub fn too_deep(what: &str, limit: usize) -> Error {
    Error::of_kind(ErrorKind::DepthLimit, format!("{what} nested more than {limit} deep"))
        .with_help("does a recursion lack its end?")
}
