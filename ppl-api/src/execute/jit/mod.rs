//! The compiling tier: hot loops and functions as machine code. `docs/compiling-tier.md` is its manual.
//!
//! Compiled code does what `step` would, or writes its state back and lets `step` go on at that instruction. The
//! pipeline is [`analysis`], [`translate`] into the [`ir`], [`lower`] and [`code`]. At run time [`native`] enters the
//! code, which calls [`helpers`] and leaves by [`exits`]. [`policy`] decides when, and [`regions`] keeps the results.

mod analysis;
mod code;
mod compiler;
mod doubt;
mod exits;
mod frames;
mod helpers;
mod ir;
mod layout;
mod lower;
mod native;
mod policy;
mod regions;
mod translate;

use super::Vm;
use crate::compile::{Heat, Scope};
use crate::data::Value;
use crate::runtime::Owner;
use exits::{Cause, Exit};
use regions::Start;

/// Entering compiled code takes as long as interpreting this many instructions.
const WORTH_ENTERING: usize = 16;

pub struct Tier {
    threshold: i32,
    /// The running frame is that of a hot function, and has yet to start.
    has_hot_call: bool,
    /// Compiled code has left because it called a function that has none.
    lacks_callee: bool,
    /// What the host has asked for. By default it compiles outside the sandbox.
    wish: Option<bool>,
    /// The environment or the system forbids it.
    is_forbidden: bool,
    /// Everything is compiled at once, to test the tier.
    is_eager: bool,
    reports: bool,
    /// How often compiled code has been entered, and how many of those runs have not ended.
    runs: u64,
    running: usize,
    budget: policy::Budget,
    regions: regions::Regions,
    compiler: Option<Box<compiler::Compiler>>,
    shared: native::Shared,
}

impl Default for Tier {
    fn default() -> Self {
        let setting = std::env::var_os("PPL_JIT").unwrap_or_default();
        let (is_forbidden, is_eager) = (setting == "0", setting == "eager");
        let (budget, regions, compiler, shared) = Default::default();
        Self {
            threshold: if is_eager { 1 } else { policy::THRESHOLD },
            has_hot_call: false,
            lacks_callee: false,
            wish: None,
            is_forbidden,
            is_eager,
            reports: false,
            runs: 0,
            running: 0,
            budget,
            regions,
            compiler,
            shared,
        }
    }
}

impl Tier {
    /// Counts a round or a call. Once this gives false, the fast loop must stop for [`Vm::run_if_hot`].
    #[inline(always)]
    pub fn stays_cold(&self, heat: &Heat) -> bool {
        heat.count_below(self.threshold)
    }

    #[inline(always)]
    pub fn note_hot_call(&mut self) {
        self.has_hot_call = true;
    }

    #[inline(always)]
    pub fn has_hot_call(&self) -> bool {
        self.has_hot_call
    }
}

impl Vm {
    pub fn allow_compiling(&mut self, _: &Owner, on: bool) {
        self.tier.wish = Some(on);
    }

    pub fn compile_eagerly(&mut self, _: &Owner, threshold: i32) {
        (self.tier.is_eager, self.tier.threshold) = (true, threshold);
    }

    pub fn report_compiling(&mut self, _: &Owner, on: bool) {
        self.tier.reports = on;
        if !self.may_compile() {
            self.report(|| "compiling is turned off".to_owned());
        }
    }

    pub fn compiled_runs(&self) -> u64 {
        self.tier.runs
    }

    fn may_compile(&self) -> bool {
        !self.tier.is_forbidden && self.tier.wish.unwrap_or(!self.permit().is_sandbox())
    }

    fn report(&mut self, line: impl FnOnce() -> String) {
        if self.tier.reports {
            // A closed stream is found out by the script's own output.
            _ = self.runtime.world.io.message(&format!("jit: {}\n", line()));
        }
    }

    /// Counts the call that a host, library or command has just started.
    #[inline(always)]
    pub(super) fn count_outside_call(&mut self) {
        let chunk = &self.runtime.stack.frame().chunk;
        let counts =
            chunk.scope == Scope::Function && (chunk.code.len() > WORTH_ENTERING || self.tier.is_eager);
        self.tier.has_hot_call = counts && !self.tier.stays_cold(&chunk.heat) && self.can_run_fast();
    }

    /// Runs compiled code if the fast loop has stopped at something hot. Gives whether the fast loop can go on. If not,
    /// there is an error in the vm or the next instruction needs `step`.
    #[inline]
    pub(super) fn run_if_hot(&mut self) -> bool {
        let frame = self.runtime.stack.frame();
        let is_hot = |heat: &Heat| heat.get() >= self.tier.threshold;
        match frame.chunk.code[frame.next as usize].heat() {
            _ if self.tier.has_hot_call => self.run_hot(Start::Function),
            Some(heat) if is_hot(heat) => self.run_hot(Start::Loop(frame.next as usize)),
            _ => false,
        }
    }

    #[inline(never)]
    fn run_hot(&mut self, start: Start) -> bool {
        self.tier.has_hot_call = false;
        let lacks_callee = std::mem::take(&mut self.tier.lacks_callee);
        let Some(entry) = self.code_for(start, lacks_callee) else { return start == Start::Function };
        let steps = self.limits().steps_left();
        self.tier.runs += 1;
        // SAFETY: `code_for` has seen to all that the code needs, and none is dropped while any runs.
        let exit = unsafe { self.enter_compiled(entry) };
        self.tier.budget.compiled_steps += steps.saturating_sub(self.limits().steps_left());
        self.tier.has_hot_call = self.tier.lacks_callee;
        self.run.raised.is_none() && exit.is_none_or(|exit| self.note_exit(exit))
    }

    /// The code that can be entered here, which is compiled first if that is worth it.
    fn code_for(&mut self, start: Start, lacks_callee: bool) -> Option<native::Entry> {
        let (frame, has_room) = (self.runtime.stack.frame(), self.levels_left() > 0);
        if !(self.may_compile() && self.suits_compiled_code() && has_room) {
            start.heat(&frame.chunk).set(if self.tier.is_eager { 0 } else { -50 * policy::THRESHOLD });
            return None;
        }
        self.tier.regions.keep_up(self.runtime.callables.epoch().count(), self.tier.running > 0);
        let known = self.tier.regions.find(&frame.chunk, start).filter(|it| it.unit.borrow().is_some());
        let region = match known {
            Some(region) => region.clone(),
            None => {
                let chunk = frame.chunk.clone();
                let region = self.tier.regions.of(&chunk, start);
                self.is_worth_compiling(&region, &chunk, lacks_callee)
                    .then(|| self.compile_region(&region, &chunk))?;
                region
            }
        };
        let (stack, unit) = (&mut self.runtime.stack, region.unit.borrow());
        let base = stack.frame().base;
        unit.as_ref()?.dead.iter().for_each(|&register| stack[base + register] = Value::ZERO);
        Some(region.entry.get())
    }

    /// Gives whether the fast loop can go on.
    fn note_exit(&mut self, exit: &Exit) -> bool {
        let (cause, region) = (exit.cause, exit.region);
        if let Cause::Failed(blame) = cause
            && self.is_failing(exit)
        {
            self.give_up(blame, region);
        }
        // At the end of a hot loop the fast loop would only come back here.
        let frame = self.runtime.stack.frame();
        cause == Cause::End || frame.chunk.code[frame.next as usize].heat().is_none()
    }
}
