//! Checks that a chunk keeps the promises on which the fast loop reads and jumps unchecked. It runs in debug
//! builds and when fuzzing.

use super::*;

/// # Panics
/// If the compiler has a bug. The message names the broken promise.
pub fn verify(chunk: &Chunk, slots: &Slots) {
    let verifier = Verifier { chunk, slots };
    if let Err(fault) = verifier.layout() {
        panic!("the code of `{}` is unsound: {fault}", chunk.name);
    }
    for (index, instruction) in chunk.code.iter().enumerate() {
        if let Err(fault) = verifier.instruction(index, instruction) {
            panic!("instruction {index} of `{}` is unsound: {fault}", chunk.name);
        }
    }
}

type Verdict = std::result::Result<(), &'static str>;

fn require(holds: bool, fault: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err(fault) }
}

struct Verifier<'a> {
    chunk: &'a Chunk,
    slots: &'a Slots,
}

impl Verifier<'_> {
    fn layout(&self) -> Verdict {
        use Instruction::*;
        let chunk = self.chunk;
        let bounds = [0, chunk.first_parameter, chunk.first_local, chunk.first_temporary, chunk.registers];
        require(bounds.is_sorted() && chunk.registers > 0, "its kinds of register overlap")?;
        let named = (chunk.first_temporary - chunk.first_parameter) as usize;
        require(
            chunk.initial_values.len() == named + Chunk::BLOCK && chunk.names.len() == named,
            "a register has no first value",
        )?;
        let is_uncounted = |value: &crate::data::Value| value.is_plain() || value.is_unset();
        require(chunk.initial_values.iter().all(is_uncounted), "a first value cannot be copied as bits")?;
        require(
            chunk.this.is_none_or(|this| this < chunk.first_local),
            "`this` is not among the parameters",
        )?;
        require(
            chunk.failure.is_none_or(|block| block < chunk.code.len()),
            "the `failure` block is outside it",
        )?;
        for handler in &chunk.handlers {
            require(handler.catching.start < chunk.code.len(), "a `catch` is outside it")?;
            self.temporary(handler.message)?;
        }
        require(matches!(chunk.code.last(), Some(Return { .. } | ReturnNothing | Rethrow)), "its end runs on")
    }

    fn instruction(&self, index: usize, instruction: &Instruction) -> Verdict {
        use Instruction::*;
        let (before, after) = (self.chunk.code.get(index.wrapping_sub(1)), self.chunk.code.get(index + 1));
        if let Some(site) = instruction.site() {
            self.site(index, site)?;
        }
        match *instruction {
            Load { to, .. } => self.writes(to),
            Move { to, from } => self.writes(to).and(self.reads([from])),
            MoveData { to, from } => self.temporary(to).and(self.reads([from])),
            GetData { to, index, ref path } => self.temporary(to).and(self.reads(index)).and(self.path(path)),
            FirstItem { data, by, .. } | NextItem { data, by, .. } => {
                self.temporary(data).and(self.temporary(data + 3)).and(self.jumps(index, by))
            }
            EndItems { data } => self.temporary(data).and(self.temporary(data + 3)),
            Format { to, first, count, .. } => {
                self.writes(to).and(self.registers(first..first + count as Operand))
            }
            Declare { to, stamp, from, .. } => {
                let own = if to < 0 { Some(to + 1) } else { self.chunk.stamp_register(to) };
                require(own == Some(stamp), "the stamp is not the variable's")?;
                self.writes(to).and(self.reads([from]))
            }
            Add { to, a, b }
            | Subtract { to, a, b }
            | Multiply { to, a, b }
            | Divide { to, a, b }
            | Remainder { to, a, b }
            | Operate { to, a, b, .. }
            | CallLibrary { to, a, b, .. }
            | CallOperator { to, a, b, .. } => self.writes(to).and(self.reads([a, b])),
            RemainderOfLatest { to, a, b } => {
                require(before.and_then(Instruction::result) == Some(a), "`a` is not the latest result")?;
                self.writes(to).and(self.reads([a, b]))
            }
            MultiplyAdd { product, a, b, to, c } | MultiplySubtract { product, a, b, to, c } => {
                let is_pair = match (instruction, after) {
                    (MultiplyAdd { .. }, Some(&Add { to: sum, a, b })) => {
                        sum == to && [(product, c), (c, product)].contains(&(a, b))
                    }
                    (MultiplySubtract { .. }, Some(&Subtract { to: rest, a, b })) => {
                        (rest, a, b) == (to, c, product)
                    }
                    _ => false,
                };
                require(is_pair, "the instruction that it stands for does not follow")?;
                self.registers([product]).and(self.writes(to)).and(self.reads([a, b, c]))
            }
            Jump { by } | Repeat { by, .. } | JumpIfLogicRedefined { by } => self.jumps(index, by),
            JumpIfLess { a, b, by, .. }
            | JumpIfLessOrEqual { a, b, by, .. }
            | JumpIfEqual { a, b, by, .. } => self.reads([a, b]).and(self.jumps(index, by)),
            JumpIfTrue { a, by, .. } => self.reads([a]).and(self.jumps(index, by)),
            JumpIfGiven { parameter, by } => self.registers([parameter]).and(self.jumps(index, by)),
            LoopStart { variable, by } | LoopUp { variable, by, .. } | LoopNext { variable, by, .. } => {
                self.registers([variable, variable + 2]).and(self.jumps(index, by))
            }
            GetPath { to, ref path } => self.writes(to).and(self.path(path)),
            SetPath { from, ref path } => self.reads([from]).and(self.path(path)),
            GetElement { to, array, index, ref path } => {
                self.writes(to).and(self.reads([array, index])).and(self.path(path))
            }
            SetElement { from, array, index, ref path } => {
                self.reads([from, array, index]).and(self.path(path))
            }
            GetPathElement { to, index, ref path } => {
                self.writes(to).and(self.reads([index])).and(self.path(path))
            }
            SetPathElement { from, index, ref path } => self.reads([from, index]).and(self.path(path)),
            CallLength { to, of, .. } => self.writes(to).and(self.reads([of])),
            CallPathLength { ref site } | CallPop { ref site } | CallPush { ref site } => {
                let count = if matches!(instruction, CallPush { .. }) { 2 } else { 1 };
                require(site.arguments.len() == count, "the command has another number of arguments")
            }
            CallGetResult { to, initialises, .. } => {
                let is_read = matches!(after, Some(&Declare { from, .. }) if from == to);
                require(is_read || !initialises, "the declaration that it stands for does not follow")?;
                self.writes(to)
            }
            CallGetCell { to, storage, row, column, .. } => {
                self.writes(to).and(self.reads([storage, row, column]))
            }
            CallSetCell { from, storage, row, column, .. } => self.reads([from, storage, row, column]),
            Snapshot { to, ref argument } => self.temporary(to).and(self.argument(argument)),
            MakeList { to, ref items } => {
                self.registers([to]).and(items.iter().try_for_each(|it| self.argument(it)))
            }
            Return { from } | Finish { from, .. } => self.reads([from]),
            ExpectInstance { parameter, .. } => self.registers([parameter]),
            Call { .. }
            | CallAddChild { .. }
            | CallHasChild { .. }
            | ReturnNothing
            | Rethrow
            | Exit { .. }
            | Begin { .. }
            | DefineFunction { .. }
            | DefineStruct { .. }
            | Fail { .. } => Ok(()),
        }
    }

    fn site(&self, index: usize, site: &Site) -> Verdict {
        require(site.next as usize == index + 1, "the call returns to another instruction")?;
        require(site.passings.len() == site.arguments.len(), "an argument has no way of passing")?;
        match site.usage {
            Usage::Value => self.writes(site.result)?,
            Usage::Data | Usage::Reported => self.temporary(site.result)?,
            Usage::Statement | Usage::Host => {}
        }
        site.receiver.iter().try_for_each(|(path, _)| self.path(path))?;
        site.arguments.iter().try_for_each(|argument| self.argument(argument))?;
        self.reads(site.passings.iter().map(|passing| passing.operand))
    }

    fn argument(&self, argument: &Argument) -> Verdict {
        self.registers(argument.snapshot).and(self.reads(argument.variable))?;
        match &argument.kind {
            ArgumentKind::Omitted => Ok(()),
            ArgumentKind::Given(value) => require(value.is_scalar(), "a literal is not a scalar"),
            ArgumentKind::Computed(register) | ArgumentKind::List { array: register, .. } => {
                self.registers([*register])
            }
            ArgumentKind::Name(path) => self.path(path),
            ArgumentKind::Element { array, index, .. } => self.path(array).and(self.reads([*index])),
        }
    }

    fn path(&self, path: &Path) -> Verdict {
        self.reads(path.segments.iter().filter_map(|segment| segment.variable).chain([path.root]))
    }

    fn reads(&self, operands: impl IntoIterator<Item = Operand>) -> Verdict {
        let exists = |operand: Operand| (self.slots.lowest()..self.chunk.registers).contains(&operand);
        require(operands.into_iter().all(exists), "an operand has no slot")
    }

    fn writes(&self, operand: Operand) -> Verdict {
        self.reads([operand])?;
        require(operand >= 0 || self.slots.is_variable(operand), "it assigns to a literal")
    }

    fn registers(&self, operands: impl IntoIterator<Item = Operand>) -> Verdict {
        let is_register = |operand| (0..self.chunk.registers).contains(&operand);
        require(operands.into_iter().all(is_register), "an operand is not a register")
    }

    fn temporary(&self, operand: Operand) -> Verdict {
        let temporaries = self.chunk.first_temporary..self.chunk.registers;
        require(temporaries.contains(&operand), "a variable could be assigned a branch")
    }

    fn jumps(&self, index: usize, by: i32) -> Verdict {
        let target = (index + 1).checked_add_signed(by as isize);
        require(target.is_some_and(|target| target < self.chunk.code.len()), "it jumps out of its chunk")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Notation;

    /// Compiles a loop, damages it and verifies it again.
    fn verify_after(damage: impl Fn(&mut Instruction)) {
        let mut slots = Slots::default();
        let source = Source::new("", "var n = 0; for (i, 0, 3) { n = n + i; }", Notation::Scr);
        let compiled =
            compile(source, Options::TOP_LEVEL, &mut Context { slots: &mut slots, makers: &mut 0 });
        let mut chunk = Rc::into_inner(compiled.unwrap()).unwrap();
        chunk.code.iter_mut().for_each(damage);
        verify(&chunk, &slots);
    }

    #[test]
    #[should_panic(expected = "jumps out of its chunk")]
    fn a_jump_past_the_end_is_found() {
        verify_after(|instruction| instruction.distance().into_iter().for_each(|by| *by = 100));
    }

    #[test]
    #[should_panic(expected = "has no slot")]
    fn an_operand_without_a_slot_is_found() {
        verify_after(|instruction| {
            if let Instruction::Add { b, .. } = instruction {
                *b = -1000;
            }
        });
    }

    #[test]
    #[should_panic(expected = "its end runs on")]
    fn a_missing_return_is_found() {
        verify_after(|instruction| {
            if let Instruction::ReturnNothing = instruction {
                *instruction = Instruction::Begin { statement: 0 };
            }
        });
    }
}
