//! What can be known of a chunk without running it: its loops, and which temporaries each instruction still needs.

use crate::compile::{Argument, ArgumentKind, Chunk, Instruction, Operand, Operator, Path, Usage};

/// One bit for each temporary.
type Temporaries = u128;

/// The instructions of a loop. The last one jumps back to the first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Loop {
    pub head: usize,
    pub end: usize,
}

pub struct Analysis {
    /// In the order of their ends, so that an inner one comes before those around it.
    pub loops: Vec<Loop>,
    first_temporary: Operand,
    /// Before each instruction.
    live: Vec<Temporaries>,
}

impl Analysis {
    /// `None` for a chunk with too many temporaries.
    pub fn of(chunk: &Chunk) -> Option<Self> {
        if chunk.registers - chunk.first_temporary > Temporaries::BITS as Operand {
            return None;
        }
        let bit = |operand: Operand| u32::try_from(operand - chunk.first_temporary).map_or(0, |bit| 1 << bit);
        let bits = |first: Operand, count: usize| (first..).take(count).fold(0, |all, it| all | bit(it));
        // Commands can reach some temporaries by name, at any time.
        let first_values = chunk.first_values.map_or(0, |first| bits(first, chunk.parameters));
        let mut live = vec![first_values; chunk.code.len() + 1];
        for scope in chunk.loops.iter().chain(&chunk.lists) {
            let named = bits(scope.register, if scope.counts { 3 } else { 1 });
            live[scope.body.clone()].iter_mut().for_each(|it| *it |= named);
        }
        let mut catches = vec![None; chunk.code.len()];
        for handler in chunk.handlers.iter().rev() {
            catches[handler.tried.clone()].fill(Some(handler));
        }
        for (instruction, live) in chunk.code.iter().zip(&mut live) {
            for_each_read(instruction, &mut |operand| *live |= bit(operand));
        }
        let mut is_changed = true;
        while std::mem::take(&mut is_changed) {
            for (at, instruction) in chunk.code.iter().enumerate().rev() {
                let after = successors(instruction, at).fold(0, |all, next| all | live[next]);
                let caught = catches[at].map_or(0, |it| live[it.catching.start] & !bit(it.message));
                let needed = (after & !written(instruction).fold(0, |all, it| all | bit(it))) | caught;
                is_changed |= needed & !live[at] != 0;
                live[at] |= needed;
            }
        }
        Some(Self { loops: loops_of(chunk).collect(), first_temporary: chunk.first_temporary, live })
    }

    /// Whether a register's value may be needed from this instruction on. A named one always may.
    pub fn is_live(&self, register: Operand, at: usize) -> bool {
        u32::try_from(register - self.first_temporary).map_or(true, |bit| self.live[at] >> bit & 1 == 1)
    }

    /// Whether a register's value may be needed after an instruction, also if that fails.
    pub fn outlives(&self, chunk: &Chunk, register: Operand, at: usize) -> bool {
        let catches = chunk.handlers.iter().filter(|it| it.tried.contains(&at)).map(|it| it.catching.start);
        let is_named =
            chunk.loops.iter().chain(&chunk.lists).any(|it| it.register == register && it.body.contains(&at));
        is_named
            || successors(&chunk.code[at], at).chain(catches).any(|next| self.is_live(register, next))
            || register < self.first_temporary
    }
}

/// The loop that an instruction ends.
pub fn loop_ending_at(chunk: &Chunk, end: usize) -> Option<Loop> {
    let instruction = chunk.code.get(end).filter(|it| it.heat().is_some())?;
    Some(Loop { head: target(instruction, end)?, end })
}

fn loops_of(chunk: &Chunk) -> impl Iterator<Item = Loop> {
    (0..chunk.code.len()).filter_map(|end| loop_ending_at(chunk, end))
}

/// Where an instruction may jump to.
pub fn target(instruction: &Instruction, at: usize) -> Option<usize> {
    use Instruction::*;
    match *instruction {
        Jump { by }
        | Repeat { by, .. }
        | JumpIfLess { by, .. }
        | JumpIfLessOrEqual { by, .. }
        | JumpIfEqual { by, .. }
        | JumpIfTrue { by, .. }
        | JumpIfGiven { by, .. }
        | JumpIfLogicRedefined { by }
        | LoopStart { by, .. }
        | LoopUp { by, .. }
        | LoopNext { by, .. }
        | FirstItem { by, .. }
        | NextItem { by, .. } => (at + 1).checked_add_signed(by as isize),
        _ => None,
    }
}

pub fn successors(instruction: &Instruction, at: usize) -> impl Iterator<Item = usize> {
    use Instruction::*;
    let ends = matches!(
        instruction,
        Jump { .. } | Repeat { .. } | Return { .. } | ReturnNothing | Rethrow | Exit { .. } | Fail { .. }
    );
    (!ends).then_some(at + 1).into_iter().chain(target(instruction, at))
}

/// The operands that an instruction gives a new value.
pub fn written(instruction: &Instruction) -> std::ops::Range<Operand> {
    use Instruction::*;
    let (first, count) = match *instruction {
        MoveData { to, .. } | GetData { to, .. } | Snapshot { to, .. } | MakeList { to, .. } => (to, 1),
        Declare { to, .. } | MultiplyAdd { product: to, .. } | MultiplySubtract { product: to, .. } => {
            (to, 1)
        }
        LoopStart { variable, .. } => (variable, 3),
        LoopUp { variable, .. } | LoopNext { variable, .. } => (variable, 1),
        FirstItem { data, .. } | NextItem { data, .. } => (data + 1, 3),
        EndItems { data } => (data, 4),
        _ => {
            let reported = instruction.site().filter(|it| it.usage == Usage::Reported).map(|it| it.result);
            instruction.result().or(reported).map_or((0, 0), |to| (to, 1))
        }
    };
    first..first + count
}

fn for_each_read(instruction: &Instruction, read: &mut dyn FnMut(Operand)) {
    use Instruction::*;
    let mut each = |operands: &[Operand]| operands.iter().for_each(|&operand| read(operand));
    match *instruction {
        Move { from, .. } | MoveData { from, .. } | Declare { from, .. } => each(&[from]),
        Return { from } | Finish { from, .. } | JumpIfTrue { a: from, .. } => each(&[from]),
        Add { a, b, .. } | Subtract { a, b, .. } | Multiply { a, b, .. } | Divide { a, b, .. } => {
            each(&[a, b])
        }
        Remainder { a, b, .. } | RemainderOfLatest { a, b, .. } | Operate { a, b, .. } => each(&[a, b]),
        MultiplyAdd { a, b, .. } | MultiplySubtract { a, b, .. } => each(&[a, b]),
        JumpIfLess { a, b, .. } | JumpIfLessOrEqual { a, b, .. } | JumpIfEqual { a, b, .. } => each(&[a, b]),
        LoopStart { variable, .. } | LoopUp { variable, .. } | LoopNext { variable, .. } => {
            each(&[variable, variable + 1, variable + 2])
        }
        FirstItem { data, .. } | NextItem { data, .. } => each(&[data, data + 1]),
        Format { first, count, .. } => (first..).take(count as usize).for_each(read),
        GetPath { ref path, .. } | GetData { index: None, ref path, .. } => read_path(path, read),
        SetPath { from: index, ref path }
        | GetElement { index, ref path, .. }
        | GetPathElement { index, ref path, .. }
        | GetData { index: Some(index), ref path, .. } => {
            read(index);
            read_path(path, read);
        }
        SetElement { from, index, ref path, .. } | SetPathElement { from, index, ref path } => {
            each(&[from, index]);
            read_path(path, read);
        }
        Snapshot { ref argument, .. } => read_argument(argument, read),
        MakeList { ref items, .. } => items.iter().for_each(|item| read_argument(item, read)),
        _ => {
            let Some(site) = instruction.site() else { return };
            each(site.condition.as_ref().and_then(|it| it.sides.as_ref()).map_or(&[], |sides| sides));
            site.receiver.iter().for_each(|(path, _)| read_path(path, read));
            site.arguments.iter().for_each(|argument| read_argument(argument, read));
        }
    }
}

fn read_path(path: &Path, read: &mut dyn FnMut(Operand)) {
    path.segments.iter().filter_map(|segment| segment.variable).chain([path.root]).for_each(read);
}

fn read_argument(argument: &Argument, read: &mut dyn FnMut(Operand)) {
    argument.snapshot.into_iter().chain(argument.variable).for_each(&mut *read);
    argument.kind.path().into_iter().for_each(|path| read_path(path, read));
    match argument.kind {
        ArgumentKind::Computed(operand)
        | ArgumentKind::List { array: operand, .. }
        | ArgumentKind::Element { index: operand, .. } => read(operand),
        _ => {}
    }
}

/// Whether the next use of what an instruction stores in `operand` takes a number.
pub fn is_used_as_number(chunk: &Chunk, at: usize, operand: Operand) -> bool {
    use Instruction::*;
    const LOOKED_AT: usize = 12;
    let runs_on = |instruction: &&Instruction| !matches!(instruction, Jump { .. } | Return { .. });
    let next_use = chunk.code[at + 1..].iter().take(LOOKED_AT).take_while(runs_on).find(|instruction| {
        let mut is_read = written(instruction).contains(&operand);
        for_each_read(instruction, &mut |read| is_read |= read == operand);
        is_read
    });
    match next_use {
        Some(&(Add { a, b, .. } | Subtract { a, b, .. } | Multiply { a, b, .. } | Divide { a, b, .. }))
        | Some(&(MultiplyAdd { a, b, .. } | MultiplySubtract { a, b, .. } | Remainder { a, b, .. }))
        | Some(&(JumpIfLess { a, b, .. } | JumpIfLessOrEqual { a, b, .. }))
        | Some(&Operate { operator: Operator::Power, a, b, .. }) => a == operand || b == operand,
        _ => false,
    }
}

/// Whether a function treats one of its parameters as an array, a storage or a node.
pub fn is_used_as_branch(chunk: &Chunk, parameter: Operand) -> bool {
    use Instruction::*;
    let is_below = |path: &Path| path.root == parameter && !path.segments.is_empty();
    chunk.code.iter().any(|instruction| match instruction {
        GetPath { path, .. } | SetPath { path, .. } | GetData { index: None, path, .. } => is_below(path),
        GetElement { path, .. } | SetElement { path, .. } | GetData { path, .. } => path.root == parameter,
        GetPathElement { path, .. } | SetPathElement { path, .. } => path.root == parameter,
        CallGetCell { storage, .. } | CallSetCell { storage, .. } => *storage == parameter,
        ExpectInstance { parameter: own, .. } => *own == parameter,
        _ => instruction.site().is_some_and(|site| {
            site.receiver.as_ref().is_some_and(|(path, _)| path.root == parameter)
                || site.arguments.iter().filter_map(|argument| argument.kind.path()).any(is_below)
        }),
    })
}
