//! One instruction after another: which part of translation each goes to.

use super::emit::at;
use super::kinds::{Kinds, Typed};
use super::state::Place;
use super::variables::Count;
use super::{Done, Location, Stop, Translator};
use crate::compile::{Argument, Callee, Instruction, Operand, Operator, Scope, Site, Usage};
use crate::data::Value;
use crate::execute::jit::analysis::target;
use crate::execute::jit::doubt::Doubt;
use crate::execute::jit::exits::Cause;
use crate::execute::jit::helpers;
use crate::execute::jit::ir::{Comparison, Function, Val};
use crate::execute::jit::regions::address_of;

impl Translator<'_> {
    /// Translates the instruction that the innermost frame is at, and passes on to those that may follow it.
    pub fn translate_instruction(&mut self, instruction: &Instruction) {
        let is_return = matches!(instruction, Instruction::Return { .. }) && self.frames.len() == 1;
        let outcome = if self.doubts(Doubt::Compilable) && !is_return {
            Err(Stop::CallOut)
        } else {
            self.dispatch(instruction)
        };
        self.conclude(instruction, outcome);
    }

    /// Ends the block as the outcome of translating an instruction asks.
    pub fn conclude(&mut self, instruction: &Instruction, outcome: Done) {
        let at = self.frame().at;
        match outcome {
            Ok(()) => self.go(at + 1),
            Err(Stop::Unreachable) => {}
            Err(Stop::Leave(cause)) => self.leave(cause, at),
            Err(Stop::CallOut) if self.frames.len() > 1 => {
                self.plan.not_inlined.insert(address_of(&self.frame().chunk));
                self.plan.is_outdated = true;
                self.leave(Cause::Interpreter, at);
            }
            Err(Stop::CallOut) => {
                let what =
                    instruction.site().map_or("this step".to_owned(), |site| format!("`{}`", site.head));
                self.note(|| format!("{what} is left to the interpreter"));
                self.step(instruction);
            }
        }
    }

    /// On `Ok` the next instruction follows.
    fn dispatch(&mut self, instruction: &Instruction) -> Done {
        use Instruction::*;
        let (at, jump) = (self.frame().at, target(instruction, self.frame().at).unwrap_or_default());
        match *instruction {
            Load { to, ref value } => {
                let value = self.literal(value);
                self.assign(to, value)
            }
            Move { to, from } => self.source(from).and_then(|from| self.copy(from, to)),
            MoveData { to, from } => {
                let (word, from) = (self.word_for(from), self.source(from)?);
                self.copy_data(from, to, word)
            }
            GetData { to, index: None, ref path } => {
                self.walk(path).and_then(|it| self.copy_data(it, to, Some(path.text.clone())))
            }
            GetData { to, index: Some(index), ref path } => {
                self.element(path, index).and_then(|it| self.copy_data(it, to, None))
            }
            Declare { to, stamp, from, maker } => {
                let value = self.source(from).and_then(|from| self.scalar_for(from, to))?;
                self.vacancy(to, stamp, maker).map(|vacancy| self.declare(vacancy, value, Count::Lent))
            }

            Add { to, a, b } => self.operate(Operator::Add, to, a, b),
            Subtract { to, a, b } => self.operate(Operator::Subtract, to, a, b),
            Multiply { to, a, b }
            | MultiplyAdd { product: to, a, b, .. }
            | MultiplySubtract { product: to, a, b, .. } => self.operate(Operator::Multiply, to, a, b),
            Divide { to, a, b } => self.operate(Operator::Divide, to, a, b),
            Remainder { to, a, b } | RemainderOfLatest { to, a, b } => {
                self.operate(Operator::Remainder, to, a, b)
            }
            Operate { operator, to, a, b } => self.operate(operator, to, a, b),

            Jump { .. } => self.jump(jump),
            Repeat { .. } => {
                self.ensure_fuel();
                self.burn_fuel();
                self.jump(jump)
            }
            JumpIfLess { a, b, is, .. } => {
                self.is_less(a, b, false).and_then(|flag| self.jump_if(flag, is, jump))
            }
            JumpIfLessOrEqual { a, b, is, .. } => {
                self.is_less(a, b, true).and_then(|flag| self.jump_if(flag, is, jump))
            }
            JumpIfEqual { a, b, is, .. } => self.is_equal(a, b).and_then(|flag| self.jump_if(flag, is, jump)),
            JumpIfTrue { a, is, .. } => self.is_true(a).and_then(|flag| self.jump_if(flag, is, jump)),
            JumpIfGiven { parameter, .. } => {
                let is_missing = self.is_missing(parameter);
                self.jump_if(is_missing, false, jump)
            }
            JumpIfLogicRedefined { .. } if self.vm.definitions().is_logic_redefined() => self.jump(jump),
            JumpIfLogicRedefined { .. } => Ok(()),
            LoopStart { variable, .. } => {
                self.start_loop(variable, jump - 1).and_then(|flag| self.jump_if(flag, false, jump))
            }
            LoopUp { variable, .. } | LoopNext { variable, .. } => {
                self.next_round(variable).and_then(|flag| self.jump_if(flag, true, jump))
            }
            FirstItem { data, has_key, .. } => {
                self.next_item(data, has_key, at + 1, jump).and(Err(Stop::Unreachable))
            }
            NextItem { data, has_key, .. } => {
                self.next_item(data, has_key, jump, at + 1).and(Err(Stop::Unreachable))
            }
            EndItems { data } => {
                self.end_items(data);
                Ok(())
            }

            GetPath { to, ref path } => self.walk(path).and_then(|from| self.copy(from, to)),
            GetElement { to, index, ref path, .. } | GetPathElement { to, index, ref path } => {
                self.element(path, index).and_then(|from| self.copy(from, to))
            }
            SetPath { from, ref path } => self.walk(path).and_then(|to| self.set(to, from)),
            SetElement { from, index, ref path, .. } | SetPathElement { from, index, ref path } => {
                self.element(path, index).and_then(|to| self.set(to, from))
            }
            Snapshot { to, ref argument } => self.snapshot(argument, to),

            Return { .. } | ReturnNothing if self.frame().chunk.scope != Scope::Function => {
                Err(Stop::Leave(Cause::End))
            }
            Return { from } => self.leave_frame(Some(from)),
            ReturnNothing => self.leave_frame(None),
            ExpectInstance { parameter, ref struct_name } => {
                let location = self.locate(parameter);
                let node = self.node(location)?;
                self.guard_field(node, self.layout.node_struct, struct_name.bits(), Doubt::Compilable);
                Ok(())
            }
            Rethrow | Exit { .. } | Fail { .. } | DefineFunction { .. } | DefineStruct { .. } => {
                Err(Stop::Leave(Cause::Interpreter))
            }
            _ => self.call_site(instruction, instruction.site().ok_or(Stop::CallOut)?),
        }
    }

    fn call_site(&mut self, instruction: &Instruction, site: &Site) -> Done {
        let Some(callee) = site.cache.callee(self.vm.epoch()).map(|callee| callee.clone()) else {
            return Err(if self.doubts(Doubt::Unseen) {
                Stop::CallOut
            } else {
                Stop::Leave(Cause::Failed(self.blame(Doubt::Unseen)))
            });
        };
        match callee {
            _ if site.usage == Usage::Reported => Err(Stop::CallOut),
            Callee::Function(function) => self.call_function(
                site,
                site.arguments.len(),
                &function.upgrade().ok_or(Stop::CallOut)?,
                None,
            ),
            Callee::Method { key, function } => {
                let this = self.receiver(site, &key)?;
                self.call_function(
                    site,
                    site.arguments.len(),
                    &function.upgrade().ok_or(Stop::CallOut)?,
                    Some(this),
                )
            }
            Callee::Native { primitive: Some(primitive), .. } if site.usage.wants_value() => {
                self.primitive(site, primitive)
            }
            Callee::Native { shortcut: Some(shortcut), .. } if site.usage.wants_value() => {
                self.shortcut(site, shortcut)
            }
            Callee::Native { library: Some(_), .. } => self.call_library(site),
            Callee::Delegate { seen, .. } => self.call_delegate(instruction, site, &seen),
            Callee::Command(_) => self.command(instruction, site),
            _ => Err(Stop::CallOut),
        }
    }

    fn command(&mut self, instruction: &Instruction, site: &Site) -> Done {
        use Instruction::*;
        match *instruction {
            CallLength { .. } | CallPathLength { .. } if site.usage.wants_value() => {
                let length = self.argument(&site.arguments[0]).and_then(|of| self.length(of))?;
                self.assign(site.result, length)
            }
            CallAddChild { is_node, .. } => self.add_child(instruction, site, is_node),
            CallHasChild { .. } => self.has_child(site),
            CallPush { .. } => self.push(site),
            CallPop { .. } => self.pop(site),
            CallGetResult { to, .. } => self.copy(Location::Place(Place::Result), to),
            CallGetCell { to, storage, row, column, .. } => {
                let value = self.cell(storage, row, column).and_then(|cell| self.scalar_for(cell, to))?;
                let value = self.unquoted(value);
                self.assign(to, value)
            }
            CallSetCell { from, storage, row, column, .. } => {
                self.cell(storage, row, column).and_then(|to| self.set(to, from))
            }
            CallOperator { operator, to, a, b, .. } => self.operate(operator, to, a, b),
            _ => match &*site.head.as_text() {
                "array" => self.create_array(site),
                "createnode" => self.create_node(site),
                "createstruct" => self.create_instance(site),
                // The interpreter would have to take over for the error anyway.
                "throw" => Err(Stop::Leave(Cause::Interpreter)),
                _ => Err(Stop::CallOut),
            },
        }
    }

    fn jump(&mut self, to: usize) -> Done {
        self.go(to);
        Err(Stop::Unreachable)
    }

    fn jump_if(&mut self, flag: Val, is: bool, to: usize) -> Done {
        match self.ir.bits_of(flag) {
            Some(bits) if (bits == 1) == is => self.jump(to),
            Some(_) => Ok(()),
            None => {
                self.fork(flag, is, |it| it.go(to));
                Ok(())
            }
        }
    }

    fn leave_frame(&mut self, from: Option<Operand>) -> Done {
        if self.frames.len() > 1 {
            self.leave_inlined(from)?
        } else {
            self.leave_function(from)
        }
        Err(Stop::Unreachable)
    }

    fn copy(&mut self, from: Location, to: Operand) -> Done {
        self.scalar_for(from, to).and_then(|value| self.assign(to, value))
    }

    fn set(&mut self, to: Location, from: Operand) -> Done {
        let value = self.scalar(from)?;
        self.target(to).map(|target| self.store(target, value, Count::Lent))
    }

    /// The name by which an instruction reads an operand.
    fn word_for(&self, operand: Operand) -> Option<Value> {
        let (chunk, at) = (&self.frame().chunk, self.frame().at);
        let of_loop = || chunk.loops_at(at).find(|scope| scope.register == operand).map(|scope| &scope.name);
        let word = if operand < 0 {
            Some(self.vm.runtime.stack.globals().name(operand))
        } else {
            chunk.register_name(operand).or_else(of_loop)
        };
        word.cloned()
    }

    /// A node is noted with its word, as which it reads where a single value is wanted.
    fn copy_data(&mut self, from: Location, to: Operand, word: Option<Value>) -> Done {
        let value = self.data(from)?;
        let is_node = self.is_of(value, Kinds::NODE);
        if let Some(word) = word.filter(|_| value.kinds.meets(Kinds::NODE)) {
            let word = self.literal(&word);
            let word = self.bits(word);
            self.rarely(is_node, true, |it| _ = it.call(helpers::note_node, &[value.val, word]));
        }
        self.assign(to, value)
    }

    fn snapshot(&mut self, argument: &Argument, to: Operand) -> Done {
        // Strict code must find out later that a word names nothing.
        let is_strict = self.vm.runtime.switches.may_be_strict;
        let location = if is_strict { self.named_by(&argument.kind) } else { self.argument(argument) }?;
        let value = match self.likely(location, &[Kinds::BRANCH]) {
            Some(_) => self
                .branch(location, Kinds::BRANCH, Doubt::Compilable)
                .map(|_| self.literal(&Value::NOTHING))?,
            None => self.data(location)?,
        };
        if !value.kinds.meets(Kinds::BRANCH) {
            return self.assign(to, value);
        }
        let (is_branch, nothing) = (self.is_of(value, Kinds::BRANCH), self.literal(&Value::NOTHING));
        let bits = self.select(is_branch, nothing.val, value.val);
        self.assign(to, Typed::bits(bits, Kinds::SCALAR))
    }

    /// Whether a call has left a parameter to its default.
    fn is_missing(&mut self, parameter: Operand) -> Val {
        let held = match self.locate(parameter) {
            Location::Place(Place::Referent(_)) if self.frames.len() == 1 => {
                self.load(at(Function::REGISTERS, 8 * parameter))
            }
            own @ Location::Place(place)
                if place == self.frame().place(parameter) && self.known(own).kinds.meets(Kinds::NOTHING) =>
            {
                self.peek(own).val
            }
            _ => return self.flag(false),
        };
        self.test(held, Comparison::Equal, Value::NOTHING.bits())
    }
}
