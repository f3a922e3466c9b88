//! When to compile. A compilation takes as long as some thousands of rounds, so it must be likely to pay.

use super::analysis::loop_ending_at;
use super::exits::Exit;
use super::regions::{History, Region, Start};
use crate::compile::Chunk;
use crate::execute::Vm;
use std::rc::Rc;
use std::time::{Duration, Instant};

/// After this many rounds or calls the tier looks at a region.
pub const THRESHOLD: i32 = 1000;

/// What is taken to be the time of an instruction, of one that calls a library, and of leaving compiled code for a
/// function that has none.
const INSTRUCTION: Duration = Duration::from_nanos(4);
const SLOWEST_INSTRUCTION: Duration = Duration::from_nanos(40);
const MISSING_CALLEE: Duration = Duration::from_micros(2);
/// No compilation takes much less.
const LEAST_COST: Duration = Duration::from_millis(1);

/// Code that is merely warm may have this share of the time for compiling.
const WARM_SHARE: u32 = 14;
/// A region that has had this share of all the time is compiled whatever that costs.
const HOT_SHARE: u32 = 16;

/// An exit is a failure once it has been taken this often, unless that took many steps for each time.
const FAILING_EXITS: u32 = 200;
const STEPS_PER_RARE_EXIT: u64 = 400;
pub const MOST_COMPILATIONS: u32 = 12;

/// Code may take this share of the memory limit. It is not counted as the script's, so that a script runs out of memory
/// at the same point with and without it.
const MEMORY_SHARE: usize = 16;

#[derive(Default)]
pub struct Budget {
    /// When something first became hot, and how long after that the latest thing did.
    since: Option<Instant>,
    elapsed: Duration,
    pub spent: Duration,
    /// The steps that have run in compiled code, each of which has saved some time.
    pub compiled_steps: u64,
}

impl Budget {
    /// The time since the latest look.
    pub fn look(&mut self) -> Duration {
        let elapsed = self.since.get_or_insert_with(Instant::now).elapsed();
        elapsed.saturating_sub(std::mem::replace(&mut self.elapsed, elapsed))
    }

    fn allows(&self, history: History) -> bool {
        let elapsed = self.elapsed;
        let saved = Duration::from_nanos(self.compiled_steps.saturating_mul(INSTRUCTION.as_nanos() as u64));
        self.spent + LEAST_COST <= elapsed / WARM_SHARE + saved
            || history.work >= LEAST_COST.max(elapsed / HOT_SHARE)
    }
}

impl Vm {
    /// Whether to compile a hot region now. If not, it has been told when to ask again.
    pub(super) fn is_worth_compiling(&mut self, region: &Region, chunk: &Chunk, lacks_callee: bool) -> bool {
        let (heat, history) = (region.start.heat(chunk), region.history.get());
        if history.is_abandoned || self.tier.regions.bytes() > self.limits().meter().limit() / MEMORY_SHARE {
            heat.set(i32::MIN);
            return false;
        }
        if history.is_due || self.tier.is_eager {
            return true;
        }
        let length = match region.start {
            Start::Loop(end) => loop_ending_at(chunk, end).map_or(1, |it| end + 1 - it.head),
            Start::Function => chunk.code.len(),
        };
        // Whatever gets hot next has most likely taken the time since the last look, unless that is far too much for it.
        let most = SLOWEST_INSTRUCTION * THRESHOLD as u32 * length.min(50) as u32;
        let work = self.tier.budget.look().min(if lacks_callee { MISSING_CALLEE } else { most });
        region.change(|history| history.work += work);
        if !self.tier.budget.allows(region.history.get()) {
            heat.set(0);
            return false;
        }
        let Some(outer) = self.busy_region_around(region).filter(|_| !history.has_waited && !lacks_callee)
        else {
            return true;
        };
        outer.change(|history| history.is_due = true);
        outer.chunk.upgrade().inspect(|chunk| outer.start.heat(chunk).set(THRESHOLD));
        region.change(|history| (history.is_due, history.has_waited) = (false, true));
        heat.set(0);
        false
    }

    /// The outermost loop or function that leads to the running region and runs often itself. Compiling that covers
    /// both.
    fn busy_region_around(&mut self, region: &Region) -> Option<Rc<Region>> {
        const FRAMES: usize = 6;
        const BUSY: i32 = 8;
        let mut outermost = None;
        for (depth, frame) in self.runtime.stack.frames().iter().rev().take(FRAMES).enumerate() {
            let (chunk, at) = (&frame.chunk, if depth == 0 { frame.next as usize } else { frame.current() });
            let Some(analysis) = self.tier.regions.analysis(chunk) else { break };
            let loops = analysis.loops.iter().filter(|it| (it.head..=it.end).contains(&at));
            let loops =
                loops.filter(|_| depth > 0 || region.start != Start::Function).map(|it| Start::Loop(it.end));
            for start in loops.chain(chunk.function().map(|_| Start::Function)) {
                let known = self.tier.regions.find(chunk, start);
                let is_settled =
                    known.is_some_and(|it| std::ptr::eq(&**it, region) || it.history.get().compilations > 0);
                if !is_settled && start.heat(chunk).get() >= BUSY {
                    outermost = Some((chunk.clone(), start));
                }
            }
            // A function with a loop is called, not inlined, so its callers' code does not cover it.
            if !analysis.loops.is_empty() {
                break;
            }
        }
        outermost.map(|(chunk, start)| self.tier.regions.of(&chunk, start))
    }

    /// Counts an exit, and gives whether its assumption is to be given up.
    pub(super) fn is_failing(&self, exit: &Exit) -> bool {
        let (steps, (count, steps_before)) = (self.limits().steps_left(), exit.taken.get());
        exit.taken.set(((count + 1) % FAILING_EXITS, if count == 0 { steps } else { steps_before }));
        let is_frequent = steps_before.saturating_sub(steps) < u64::from(FAILING_EXITS) * STEPS_PER_RARE_EXIT;
        self.tier.is_eager || (count + 1 == FAILING_EXITS && is_frequent)
    }
}
