//! Bytecode as the typed form. It walks a region in order, with what is [known](state) at each instruction, and writes
//! the guards that make each assumption safe.

mod arithmetic;
mod calls;
mod collections;
mod declarations;
mod delegates;
mod emit;
mod entry;
mod inlining;
mod instructions;
mod kinds;
mod loops;
mod merge;
mod outside;
mod paths;
mod rounds;
mod samples;
mod state;
mod texts;
mod values;
mod variables;

use super::analysis::{Analysis, Loop, loop_ending_at};
use super::compiler::place_of;
use super::doubt::Blame;
use super::exits::{Cause, Exit, MOST_HANDED_OVER};
use super::ir::{BlockId, End, Function, Val};
use super::layout::Layout;
use super::regions::{Kept, Region, Regions, Start};
use crate::compile::{Chunk, Operand, Scope};
use crate::data::Value;
use crate::execute::Vm;
use foldhash::{HashMap, HashSet};
use kinds::Typed;
use merge::Arrival;
use state::{Place, State};
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

const LONGEST_REGION: usize = 1200;
const MOST_PASSES: usize = 24;

pub struct Translated {
    pub function: Function,
    pub exits: Vec<Exit>,
    pub dead: Vec<Operand>,
    pub kept: Kept,
    pub summary: Summary,
}

pub struct Summary {
    /// With those of inlined functions.
    pub instructions: usize,
    pub notes: Vec<String>,
}

/// Why an instruction's translation does not run on into the next.
enum Stop {
    /// `step` must do it. Only guards may have been written for it.
    CallOut,
    /// Compiled code ends before it.
    Leave(Cause),
    /// It is done, and has gone elsewhere.
    Unreachable,
}

type Done<T = ()> = Result<T, Stop>;

/// Something to read, or to assign to.
#[derive(Clone, Copy)]
enum Location {
    Place(Place),
    /// The index is checked at each use, since the array may have shrunk.
    Element {
        array: Val,
        index: Val,
    },
    Field {
        node: Val,
        position: Val,
    },
    Value(Typed),
}

/// The outer frame, or that of an inlined function.
struct Frame {
    chunk: Rc<Chunk>,
    analysis: Rc<Analysis>,
    /// Its distance from the outer frame.
    base: Operand,
    /// How many arguments an inlined call has passed.
    passed: usize,
    /// The instruction that is being translated.
    at: usize,
    /// What each parameter refers to, unless it is a variable of its own.
    references: Vec<Option<Location>>,
    /// The paths that lead to later instructions.
    waiting: BTreeMap<usize, Vec<Arrival>>,
    returns: Vec<Arrival>,
}

impl Frame {
    fn new(chunk: Rc<Chunk>, analysis: Rc<Analysis>, base: Operand) -> Self {
        let (references, waiting, returns) = Default::default();
        Self { chunk, analysis, base, passed: 0, at: 0, references, waiting, returns }
    }

    fn place(&self, register: Operand) -> Place {
        Place::Register(self.base + register)
    }
}

/// What one pass leaves for the next.
#[derive(Default)]
struct Plan {
    /// By the index of each loop's end.
    loops: HashMap<usize, loops::Lessons>,
    /// The addresses of the functions that turned out to need a frame.
    not_inlined: HashSet<usize>,
    /// The code outside loops calls functions.
    makes_calls: bool,
    /// This pass has rested on something that it then found to be wrong.
    is_outdated: bool,
}

struct Translator<'a> {
    vm: &'a Vm,
    regions: &'a mut Regions,
    region: &'a Region,
    layout: Layout,
    plan: &'a mut Plan,
    /// The instructions of the outer frame that are compiled.
    extent: Range<usize>,
    ir: Function,
    block: BlockId,
    state: State,
    /// The address of slot 0.
    origin: Val,
    frames: Vec<Frame>,
    loops: Vec<loops::OpenLoop>,
    /// While this is set, it takes the blame for every guard.
    scapegoat: Option<Blame>,
    /// A local of the outer frame may have its stamp from the clock, so later ones need theirs from it too.
    uses_clock: bool,
    samples: HashMap<Val, Value>,
    exits: Vec<Exit>,
    kept: Kept,
    instructions: usize,
    notes: Vec<String>,
}

/// The running frame must be the chunk's, at the region's start. An error says why the region cannot be compiled.
pub fn translate(
    vm: &Vm,
    regions: &mut Regions,
    layout: Layout,
    region: &Region,
    chunk: &Rc<Chunk>,
) -> Result<Translated, String> {
    let extent = match region.start {
        Start::Loop(end) => loop_ending_at(chunk, end).map_or(0..0, |Loop { head, end }| head..end + 1),
        Start::Function => 0..chunk.code.len(),
    };
    if chunk.scope == Scope::Caller {
        return Err("it finds its variables by name, as `eval` does".to_owned());
    }
    let analysis =
        regions.analysis(chunk).filter(|_| extent.len() <= LONGEST_REGION && chunk.registers < 1 << 20);
    let (analysis, mut plan) = (analysis.ok_or("it is too large")?, Plan::default());
    for _ in 0..MOST_PASSES {
        let mut translator = Translator {
            vm,
            regions,
            region,
            layout,
            plan: &mut plan,
            extent: extent.clone(),
            ir: Function::new(),
            block: BlockId(0),
            state: State::new(Function::VM),
            origin: Function::VM,
            frames: vec![Frame::new(chunk.clone(), analysis.clone(), 0)],
            loops: Vec::new(),
            scapegoat: None,
            uses_clock: region.start != Start::Function,
            samples: HashMap::default(),
            exits: Vec::new(),
            kept: Kept::default(),
            instructions: 0,
            notes: Vec::new(),
        };
        let dead = translator.enter_region();
        translator.translate_range(extent.clone());
        let Translator { ir: function, exits, kept, instructions, notes, .. } = translator;
        if std::mem::take(&mut plan.is_outdated) {
            continue;
        }
        if function.exits.iter().any(|exit| exit.values.len() > MOST_HANDED_OVER) {
            return Err("it has too many values in use at once".to_owned());
        }
        return Ok(Translated { function, exits, dead, kept, summary: Summary { instructions, notes } });
    }
    Err("the types in its loops do not settle".to_owned())
}

impl Translator<'_> {
    fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    fn frame_mut(&mut self) -> &mut Frame {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    /// A line for the report, about the instruction that is being translated.
    fn note(&mut self, line: impl FnOnce() -> String) {
        let line = self
            .vm
            .tier
            .reports
            .then(|| format!("{}: {}", place_of(&self.frame().chunk, self.frame().at), line()));
        self.notes.extend(line.filter(|line| !self.notes.contains(line)));
    }

    /// Translates the instructions of the innermost frame that some path leads to.
    fn translate_range(&mut self, range: Range<usize>) {
        let (chunk, analysis) = (self.frame().chunk.clone(), self.frame().analysis.clone());
        for at in range.clone() {
            self.frame_mut().at = at;
            let arrivals = self.frame_mut().waiting.remove(&at).unwrap_or_default();
            if self.merge(arrivals) {
                let heads = analysis.loops.iter().rev().filter(|it| it.head == at && range.contains(&it.end));
                heads.for_each(|&extent| self.open_loop(extent));
                self.instructions += 1;
                self.translate_instruction(&chunk.code[at]);
            }
            self.loops.pop_if(|open| self.frames.len() == 1 && open.extent.end == at);
        }
    }

    /// Ends the path here, and lets it go on at an instruction of the innermost frame.
    fn go(&mut self, next: usize) {
        let (is_outer, at) = (self.frames.len() == 1, self.frame().at);
        if is_outer && next <= at && self.loops.last().is_some_and(|open| open.extent.end == at) {
            return self.repeat();
        }
        self.forget_dead(next);
        if is_outer && !self.extent.contains(&next) {
            return self.leave(Cause::End, next);
        }
        let state = std::mem::replace(&mut self.state, State::new(Function::VM));
        let arrival = Arrival { block: self.block, state };
        self.frame_mut().waiting.entry(next).or_default().push(arrival);
    }

    /// Lets `taken` end the path on which the flag `is` so, and goes on with the other.
    fn fork(&mut self, flag: Val, is: bool, taken: impl FnOnce(&mut Self)) {
        let ([away, on], state) = ([(); 2].map(|()| self.ir.new_block(false)), self.state.clone());
        let [yes, no] = if is { [away, on] } else { [on, away] }.map(|block| (block, Vec::new()));
        self.end(End::Branch(flag, yes, no));
        self.block = away;
        taken(self);
        (self.block, self.state) = (on, state);
    }

    /// Drops what is known of the temporaries that no instruction needs from this one on.
    fn forget_dead(&mut self, at: usize) {
        let frame = &self.frames[self.frames.len() - 1];
        self.state.revise(|place, known| match place {
            Place::Register(register) if !frame.analysis.is_live(register - frame.base, at) => {
                known.value = None;
                !known.has_plain_slot()
            }
            _ => true,
        });
    }

    /// Whether a place is needed after the instruction that is being translated.
    fn outlives_instruction(&self, place: Place) -> bool {
        let (Place::Register(register), frame) = (place, self.frame()) else { return true };
        frame.analysis.outlives(&frame.chunk, register - frame.base, frame.at)
    }
}
