//! The pipeline for one region, and what the report says about it.

use super::code::Code;
use super::doubt::Blame;
use super::layout::Layout;
use super::lower::Backend;
use super::native::LARGEST_NATIVE_FRAME;
use super::policy::MOST_COMPILATIONS;
use super::regions::{Region, Start, Unit};
use super::translate::{Summary, translate};
use crate::compile::Chunk;
use crate::execute::Vm;
use ppl_plugin_common::{contain, memory, stack};
use std::mem::ManuallyDrop;
use std::rc::Rc;
use std::time::Instant;

/// Cranelift needs more stack than a host's thread may have. Only what it touches takes memory.
const STACK: usize = 8 << 20;

/// What all the compilations of an interpreter share. It is made for the first.
pub struct Compiler {
    backend: Backend,
    layout: Layout,
    trampoline: Code,
}

fn refusal(error: std::io::Error) -> String {
    format!("the system refuses memory for machine code ({error})")
}

impl Compiler {
    fn new() -> Result<Self, String> {
        let mut backend = Backend::new()?;
        let layout =
            memory::unlimited(Layout::measure).ok_or("this build lays its data out in an unknown way")?;
        let trampoline = Code::new(backend.trampoline()?.bytes).map_err(refusal)?;
        Ok(Self { backend, layout, trampoline })
    }
}

/// `file:line` of an instruction's statement.
pub fn place_of(chunk: &Chunk, at: usize) -> String {
    let location = chunk.location(at, true);
    format!("{}:{}", location.file, location.line)
}

fn describe(chunk: &Chunk, start: Start) -> String {
    match start {
        Start::Loop(end) => format!("{}: the loop", place_of(chunk, end)),
        Start::Function => {
            format!("{}: the function `{}`", place_of(chunk, chunk.code.len() - 1), chunk.name)
        }
    }
}

impl Vm {
    /// Gives the region code, or abandons it. The running frame must be at its start.
    pub(super) fn compile_region(&mut self, region: &Rc<Region>, chunk: &Rc<Chunk>) {
        let began = Instant::now();
        // A fault in the tier must cost no more than speed, but tests must see it.
        let outcome = stack::on_fresh_stack(STACK, || match cfg!(any(debug_assertions, fuzzing)) {
            true => self.make_code(region, chunk),
            false => contain(|| self.make_code(region, chunk)).unwrap_or_else(|bug| {
                self.tier.is_forbidden = true;
                Err(format!("the compiler has a bug: {bug}"))
            }),
        });
        self.tier.budget.spent += began.elapsed();
        self.tier.budget.look();
        region.change(|history| {
            (history.compilations, history.is_due) = (history.compilations + 1, false);
            history.is_abandoned = outcome.is_err();
        });
        let (what, milliseconds) = (|| describe(chunk, region.start), began.elapsed().as_secs_f64() * 1e3);
        match outcome {
            Err(why) => self.report(|| format!("{} is not compiled: {why}", what())),
            Ok(Summary { instructions, notes }) => {
                self.report(|| {
                    format!("{} is compiled: {instructions} instructions in {milliseconds:.1} ms", what())
                });
                notes.into_iter().for_each(|note| self.report(|| format!("  {note}")));
            }
        }
    }

    fn make_code(&mut self, region: &Rc<Region>, chunk: &Rc<Chunk>) -> Result<Summary, String> {
        if region.history.get().compilations >= MOST_COMPILATIONS && !self.tier.is_eager {
            return Err("too many of its assumptions have failed".to_owned());
        }
        let layout = match &self.tier.compiler {
            Some(compiler) => compiler.layout,
            None => {
                let compiler = Compiler::new().inspect_err(|_| self.tier.is_forbidden = true)?;
                self.tier.compiler.insert(Box::new(compiler)).layout
            }
        };
        // After a panic they are leaked, since some of their code may be running.
        let mut regions = ManuallyDrop::new(std::mem::take(&mut self.tier.regions));
        let translated = translate(self, &mut regions, layout, region, chunk);
        self.tier.regions = ManuallyDrop::into_inner(regions);
        let (translated, compiler) =
            (translated?, self.tier.compiler.as_mut().ok_or("there is no compiler")?);

        let exits: Box<[_]> = translated.exits.into();
        let addresses: Vec<usize> =
            exits.iter().map(|exit| std::ptr::from_ref(exit).expose_provenance()).collect();
        let lowered = compiler.backend.lower(&translated.function, &addresses, compiler.trampoline.address());
        debug_assert!(lowered.is_ok(), "{:?}", lowered.err());
        let lowered = lowered?;
        if lowered.frame_size > LARGEST_NATIVE_FRAME {
            return Err("it has too many values in use at once".to_owned());
        }
        let code = Code::new(lowered.bytes).map_err(refusal)?;
        let unit = Unit { code, exits, dead: translated.dead, _kept: translated.kept };
        self.tier.regions.install(region, unit, lowered.frame_size);
        Ok(translated.summary)
    }

    /// Drops a region's code, which will be compiled again without an assumption. The running frame is where that failed.
    pub(super) fn give_up(&mut self, blame: Blame, region: usize) {
        /// After so many, a region has to earn each further compilation.
        const FREE_COMPILATIONS: u32 = 4;
        let Some(region) = self.tier.regions.at(region) else { return };
        self.tier.regions.doubts.insert(blame.key());
        self.tier.regions.retire(&region);
        region.change(|history| history.is_due = history.compilations < FREE_COMPILATIONS);
        let (chunk, at) =
            (self.runtime.stack.frame().chunk.clone(), self.runtime.stack.frame().next as usize);
        self.report(|| {
            format!(
                "{}: compiled code is dropped, because {}",
                place_of(&chunk, at),
                blame.doubt.explanation()
            )
        });
    }
}
