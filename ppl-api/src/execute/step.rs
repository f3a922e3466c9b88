//! What each instruction means, in full.

use super::Vm;
use crate::compile::{Argument, Instruction, Operand, Operator};
use crate::data::{Array, Value};
use crate::runtime::{Access, Existing, ValueArguments, check_format};
use crate::source::{Error, ErrorKind, Result, fail};
use crate::syntax::print_statement;
use ppl_plugin_common::text::composite_format;
use std::ops::Range;

impl Vm {
    /// Runs the next instruction of the top frame.
    #[inline]
    pub(super) fn step(&mut self) -> Result<()> {
        let frame = self.runtime.stack.frame();
        let (chunk, index) = (frame.chunk.clone(), frame.next as usize);
        self.runtime.stack.go_to(index as u32 + 1);
        if self.runtime.switches.trace {
            self.runtime.trace_assignment(&chunk.code[index])?;
        }
        self.execute(&chunk.code[index])
    }

    #[inline(never)]
    fn execute(&mut self, instruction: &Instruction) -> Result<()> {
        use Instruction::*;
        match *instruction {
            Load { to, ref value } => self.runtime.write(to, value.clone()),
            Move { to, from } => self.runtime.write(to, self.runtime.read(from)?),
            MoveData { to, from } => {
                self.runtime.read_data_operand(from).and_then(|it| self.runtime.write(to, it))
            }
            GetData { to, index, ref path } => {
                self.runtime.read_data(path, index).and_then(|it| self.runtime.write(to, it))
            }
            Declare { to, from, maker, .. } => self.declare(
                &self.runtime.operand_name(to),
                self.runtime.read(from)?,
                Existing::Refuse { maker },
            ),

            Add { to, a, b } => self.compute(Operator::Add, to, a, b),
            Subtract { to, a, b } => self.compute(Operator::Subtract, to, a, b),
            Multiply { to, a, b }
            | MultiplyAdd { product: to, a, b, .. }
            | MultiplySubtract { product: to, a, b, .. } => self.compute(Operator::Multiply, to, a, b),
            Divide { to, a, b } => self.compute(Operator::Divide, to, a, b),
            Remainder { to, a, b } | RemainderOfLatest { to, a, b } => {
                self.compute(Operator::Remainder, to, a, b)
            }
            Operate { operator, to, a, b } => self.compute(operator, to, a, b),

            Jump { by } => self.jump_if(true, by),
            Repeat { by, .. } => self.runtime.limits.tick().and_then(|()| self.jump_if(true, by)),
            JumpIfLess { a, b, is, by } => self.jump_if(self.holds(Operator::Less, a, b)? == is, by),
            JumpIfLessOrEqual { a, b, is, by } => {
                self.jump_if(self.holds(Operator::LessOrEqual, a, b)? == is, by)
            }
            JumpIfEqual { a, b, is, by } => self.jump_if(self.holds(Operator::Equal, a, b)? == is, by),
            JumpIfTrue { a, is, by } => self.jump_if(
                self.runtime.read(a)?.to_bool().map_err(|error| self.runtime.explain(error, &[a]))? == is,
                by,
            ),
            JumpIfGiven { parameter, by } => {
                self.jump_if(!self.runtime.stack[self.runtime.stack.frame().slot(parameter)].is_nothing(), by)
            }
            JumpIfLogicRedefined { by } => self.jump_if(self.runtime.callables.is_logic_redefined(), by),
            LoopStart { variable, by } => self.start_loop(variable, by),
            LoopUp { variable, by, .. } | LoopNext { variable, by, .. } => self.next_round(variable, by),

            FirstItem { data, by, ref text, .. } => self.first_item(data, by, text),
            NextItem { data, by, .. } => {
                self.runtime.limits.tick()?;
                let has_item = self.runtime.next_item(data);
                self.jump_if(has_item, by)
            }
            EndItems { data } => {
                (data..data + 4).try_for_each(|register| self.runtime.write(register, Value::ZERO))
            }
            Format { to, first, count, ref format } => {
                let text = self.interpolate(&format.as_text(), first..first + count as Operand)?;
                self.runtime.write(to, text)
            }

            GetPath { to, ref path } => self.runtime.write(to, self.runtime.read_path(path)?),
            SetPath { from, ref path } => {
                self.assign(self.runtime.locate_for_reading(path)?, &path.text, self.runtime.read(from)?)
            }
            GetElement { to, index, ref path, .. } | GetPathElement { to, index, ref path } => {
                self.runtime.write(to, self.runtime.read_element(path, index)?)
            }
            SetElement { from, index, ref path, .. } | SetPathElement { from, index, ref path } => {
                self.set_element(path, index, self.runtime.read(from)?)
            }
            Snapshot { to, ref argument } => self.runtime.write(to, self.snapshot(argument)),
            MakeList { to, ref items } => {
                if self.runtime.switches.may_be_strict {
                    self.names().mark_strict_arguments(items, ValueArguments::All)?;
                }
                self.runtime.write(to, Array::of(self.values(items)?)?.into())
            }

            Return { from } => self.runtime.read_data_operand(from).and_then(|value| self.leave(value)),
            ReturnNothing => self.leave(Value::NOTHING),
            Rethrow => {
                Err(self.runtime.stack.take_failure().unwrap_or_else(|| Error::new("the function failed")))
            }
            Exit { is_bare } => {
                let kind =
                    if self.is_at_prompt() && !is_bare { ErrorKind::ScriptExit } else { ErrorKind::Exit(0) };
                Err(Error::exit(kind))
            }
            ExpectInstance { parameter, ref struct_name } => self.expect_instance(parameter, struct_name),

            Begin { statement } if self.runtime.switches.showcode => {
                let code =
                    print_statement(&self.runtime.stack.frame().chunk.syntax.body()[statement as usize]);
                self.runtime.world.io.print_line(&format!(">{code}"))
            }
            Finish { from, print: false } => {
                let value = self.runtime.read_data_operand(from)?;
                self.finish_statement(self.as_single(value))
            }
            Finish { from, print: true } => {
                match self.runtime.read_data_operand(from).map(|it| self.as_single(it))? {
                    value if value.is_nothing() => Ok(()),
                    value => self.runtime.world.io.print_line(&format!("result = {value}")),
                }
            }
            DefineFunction { ref function } => self.runtime.names_mut().define_function(function),
            DefineStruct { ref code } => self.runtime.names_mut().define_struct(code),
            Fail { ref message } => fail!("{message}"),
            Begin { .. } => Ok(()),
            Call { ref site }
            | CallLibrary { ref site, .. }
            | CallAddChild { ref site, .. }
            | CallHasChild { ref site }
            | CallPathLength { ref site }
            | CallPush { ref site }
            | CallPop { ref site }
            | CallLength { ref site, .. }
            | CallGetResult { ref site, .. }
            | CallGetCell { ref site, .. }
            | CallSetCell { ref site, .. }
            | CallOperator { ref site, .. } => self.call_site(site),
        }
    }

    fn compute(&mut self, operator: Operator, to: Operand, a: Operand, b: Operand) -> Result<()> {
        let value = self.apply(operator, a, b)?;
        self.runtime.write(to, value)
    }

    fn holds(&self, operator: Operator, a: Operand, b: Operand) -> Result<bool> {
        self.apply(operator, a, b)?.to_bool()
    }

    fn apply(&self, operator: Operator, a: Operand, b: Operand) -> Result<Value> {
        // A literal such as `1.50` was made a number for arithmetic, but is joined as it was spelled.
        let joins = operator == Operator::Add && self.runtime.switches.joins_text();
        let read = |operand: Operand| match operand {
            ..0 if joins && !self.runtime.stack.globals().is_variable(operand) => {
                Ok(self.runtime.stack.globals().name(operand).clone())
            }
            _ => self.runtime.read(operand),
        };
        self.operate(operator, &read(a)?, &read(b)?).map_err(|error| self.runtime.explain(error, &[a, b]))
    }

    fn first_item(&mut self, data: Operand, by: i32, text: &Value) -> Result<()> {
        let value = self.runtime.read_data_operand(data)?;
        if value.same_text(text) {
            return Err(self.missing("array or node", text));
        }
        if !value.is_branch() {
            fail!("`foreach` needs an array, a node or a storage, and {} is {}", text.shown(), value.shown());
        }
        let is_empty = !self.runtime.next_item(data);
        self.jump_if(is_empty, by)
    }

    fn interpolate(&self, format: &str, parts: Range<Operand>) -> Result<Value> {
        let (stack, mut text) = (&self.runtime.stack, String::with_capacity(format.len() + 8 * parts.len()));
        if self.names().is_strict() {
            check_format(format, parts.len())?;
        }
        let first = stack.frame().slot(parts.start);
        composite_format(&mut text, format, parts.len(), self.limits().meter().left(), |index, text| {
            text.push_str(&stack[first + index as Operand].as_text())
        })?;
        Ok(Value::checked_text(&text, true)?)
    }

    fn jump_if(&mut self, condition: bool, by: i32) -> Result<()> {
        if condition {
            self.runtime.stack.go_to(self.runtime.stack.frame().next.wrapping_add_signed(by));
        }
        Ok(())
    }

    /// The variable, the end and the step.
    fn loop_numbers(&self, variable: Operand) -> Result<[f64; 3]> {
        let number = |offset: Operand| {
            let bound = self.runtime.read(variable + offset)?;
            bound.to_number().map_err(|error| {
                error.suggesting(&bound.as_text(), &self.names().names_beside(&bound.as_text()))
            })
        };
        Ok([number(0)?, number(1)?, number(2)?])
    }

    fn start_loop(&mut self, variable: Operand, by: i32) -> Result<()> {
        let numbers @ [begin, end, step] = self.loop_numbers(variable)?;
        if step == 0.0 || step.is_nan() {
            fail!("a loop's step cannot be {}", Value::number(step));
        }
        (variable..)
            .zip(numbers)
            .try_for_each(|(register, number)| self.runtime.write(register, Value::number(number)))?;
        self.jump_if(!is_within(begin, end, step), by)
    }

    fn next_round(&mut self, variable: Operand, by: i32) -> Result<()> {
        let [value, end, step] = self.loop_numbers(variable)?;
        self.runtime.limits.tick()?;
        self.runtime.write(variable, Value::number(value + step))?;
        self.jump_if(is_within(value + step, end, step), by)
    }

    /// An error that reading the argument gives is left for its callee, which may not want its value.
    fn snapshot(&self, argument: &Argument) -> Value {
        // Strict code must find out later that a word names nothing.
        let is_doubtful = self.names().is_strict() && matches!(self.place(argument, Access::Use), Ok(None));
        self.value_or_branch(argument)
            .ok()
            .filter(|it| it.is_scalar() && !is_doubtful)
            .unwrap_or(Value::NOTHING)
    }

    fn leave(&mut self, value: Value) -> Result<()> {
        if !value.is_nothing() {
            self.runtime.last_result = self.as_single(value.clone());
        }
        let destination = self.runtime.stack.pop();
        self.deliver(value, destination)
    }

    /// A wrong argument is the caller's fault, so the function's frame is popped and the error shows the call.
    fn expect_instance(&mut self, parameter: Operand, struct_name: &Value) -> Result<()> {
        let node = self.runtime.parameter_node(parameter)?;
        if node.is_some_and(|node| {
            self.names().struct_of(&node).is_some_and(|found| found.code.name.same_text(struct_name))
        }) {
            return Ok(());
        }
        let (function, name) = (self.names().function_name(), self.runtime.operand_name(parameter));
        self.runtime.stack.pop();
        fail!("{} needs an instance of {} for {}", function.shown(), struct_name.shown(), name.shown())
    }
}

/// Whether a loop has another round.
#[inline(always)]
pub(super) fn is_within(value: f64, end: f64, step: f64) -> bool {
    if step > 0.0 { value < end } else { value > end }
}
