//! The instructions in full: all that the inner loop does not do itself.

use super::operators::Destination;
use super::{MUCH, Machine, Then};
use crate::bytecode::{Breach, Function, Op, Place};
use crate::fault::{Cause, Outcome};
use crate::names::Cell;
use crate::value::{Array, Binary, Object, Text, Value, members};
use std::mem;

impl Machine<'_> {
    /// The frame's `pc` is already past the instruction.
    #[inline(never)]
    pub(super) fn execute(&mut self, function: &Function, op: &Op) -> Outcome {
        let used = self.meter.used();
        self.keys.truncate(self.frame().keys_end);
        match self.frame().place(function) {
            Some(place) => self.execute_on(place, function, op)?,
            None => self.execute_plain(function, op, None)?,
        }
        if self.meter.used().abs_diff(used) > MUCH { self.poll() } else { Ok(()) }
    }

    fn execute_on(&mut self, place: &Place, function: &Function, op: &Op) -> Outcome {
        match *op {
            Op::Load { to }
            | Op::LoadElement { to, .. }
            | Op::LoadLength { to, .. }
            | Op::GetName { to, .. } => {
                let value = self.load(place)?;
                self.put(to, value);
            }
            Op::Store { from } | Op::StoreElement { from, .. } => {
                let value = self.take(from);
                self.store(place, value)?;
            }
            Op::Update { operator, from } | Op::UpdateName { operator, from, .. } => {
                let right = self.take(from);
                self.update(place, operator, right)?;
            }
            Op::Vacate { copy } => {
                if matches!(self.register(copy), Value::Text(_)) {
                    self.vacate(place)?;
                }
            }
            Op::Delete { count } => {
                // It may move a great many elements and free nothing.
                self.poll()?;
                if self.delete(place)?
                    && let Value::Number(count) = self.register(count)
                {
                    *count += 1.0;
                }
            }
            Op::Call { to, first, count } | Op::CallVariable { to, first, count, .. } => {
                self.call_place(place, self.index_of(first), count.into(), to)?;
            }
            Op::Push { to, from, .. } => self.call_place(place, self.index_of(from), 1, to)?,
            _ => self.execute_plain(function, op, Some(place))?,
        }
        Ok(())
    }

    /// `origin` is where an operator's left side came from.
    fn execute_plain(&mut self, function: &Function, op: &Op, origin: Option<&Place>) -> Outcome {
        use Destination::{Jump, Put};
        let (operator, destination, a, right) = match *op {
            Op::Add { to, a, b } => (Binary::Add, Put(to), a, self.take(b)),
            Op::Subtract { to, a, b } => (Binary::Subtract, Put(to), a, self.take(b)),
            Op::Multiply { to, a, b } => (Binary::Multiply, Put(to), a, self.take(b)),
            Op::Binary { operator, to, a, b } => (operator, Put(to), a, self.take(b)),
            Op::AddK { to, a, k } => (Binary::Add, Put(to), a, Value::Number(k)),
            Op::SubtractK { to, a, k } => (Binary::Subtract, Put(to), a, Value::Number(k)),
            Op::MultiplyK { to, a, k } => (Binary::Multiply, Put(to), a, Value::Number(k)),
            Op::RemainderK { to, a, k } => (Binary::Remainder, Put(to), a, Value::Number(k.into())),
            Op::BinaryK { operator, to, a, k } => (operator, Put(to), a, Value::Number(k)),
            Op::Count { a, .. } | Op::CountK { a, .. } => (Binary::Add, Put(a), a, Value::Number(1.0)),
            Op::Compare { test, a, b, target } => {
                let (operator, when) = test.parts();
                (operator, Jump { when, target }, a, self.take(b))
            }
            Op::CompareK { test, a, target, k } => {
                let (operator, when) = test.parts();
                (operator, Jump { when, target }, a, Value::Number(k))
            }
            Op::Unary { operator, to, from } => return self.unary(operator, from, origin, to),
            _ => return self.command(function, op),
        };
        self.binary(operator, (a, origin), right, destination)
    }

    fn command(&mut self, function: &Function, op: &Op) -> Outcome {
        let floor = self.frame().floor;
        match *op {
            Op::NewArray { to, capacity } => {
                self.put(to, Value::Array(Array::with_capacity(capacity as usize)?))
            }
            Op::NewObject { to } => self.put(to, Value::Object(Object::new()?)),
            Op::Append { array, from } => {
                let element = self.take(from);
                if let Value::Array(array) = self.register(array) {
                    array.push(element)?;
                }
            }
            Op::Insert { object, from, key } => {
                let value = self.take(from);
                members::write(self.register(object), &function.constants[key as usize], value)?;
            }
            Op::SetName { from, name, depth } => {
                if self.names.get(name, floor).value.is_set() {
                    return Err(self.names.refusal(Breach::AssignmentToConst, name));
                }
                let value = self.take(from);
                self.names.declare(name, Cell { value, is_const: false }, depth)?;
            }
            Op::Declare { is_const, from, name, depth } => {
                self.names.require_free(name, floor, function.is_top_level)?;
                let value = self.take(from);
                self.names.declare(name, Cell { value, is_const }, depth)?;
            }
            Op::Bind { is_const, from, name, depth } => {
                let value = mem::take(self.register(from));
                self.names.bind(Some(name), Cell { value, is_const }, depth)?;
            }
            Op::RequireFree { name } => self.names.require_free(name, floor, function.is_top_level)?,
            Op::Unbind { depth } => self.names.unbind(floor, depth),
            Op::Refuse { breach, name } => return Err(self.names.refusal(breach, name)),
            Op::SkipDefault { parameter, target } => {
                if self.register(parameter).is_set() {
                    self.frame_mut().pc = target;
                }
            }
            Op::New { to, first, count } => {
                let constructor = self.take(first - 1);
                self.construct(constructor, self.index_of(first), count.into(), to)?;
            }
            Op::Ext { to, first, count } => {
                let values: Vec<Value> = (first..first + count).map(|register| self.take(register)).collect();
                let result = self.extension(&values[0], &values[1..])?;
                self.put(to, result);
            }
            Op::Eval { to, from, depth } => match self.take(from) {
                Value::Text(text) => self.eval(&text, function, depth, to)?,
                other => self.put(to, other),
            },
            Op::Import { to, from } => {
                let path = self.take(from);
                self.import(&path, to)?;
            }
            Op::Export { from, name } => {
                let (key, value) = (self.names.text(name).clone(), self.take(from));
                self.names.modules[function.module as usize].exports.insert(key, value)?;
            }
            Op::IsNew { to } => self.put(to, Value::Bool(self.frame().is_new)),
            Op::TypeOf { to, from } => {
                let name = Text::new(self.take(from).type_of().name())?;
                self.put(to, Value::Text(name));
            }
            Op::Char { to, from } => {
                let swapped = self.take(from).swap_character()?;
                self.put(to, swapped);
            }
            Op::Convert { into, to, from } => {
                let value = self.take(from);
                self.poll_before(&value)?;
                self.put(to, value.convert(into)?);
            }
            Op::Return { from } => {
                let result = self.take(from);
                self.finish(result)?;
            }
            Op::ReturnThroughEval { from } => {
                let result = self.take(from);
                while matches!(self.frame().then, Then::Eval(_)) {
                    self.pop_frame();
                }
                self.finish(result)?;
            }
            Op::Throw { from } => return Err(Cause::Thrown(self.take(from)).into()),
            _ => unreachable!("the inner loop does this instruction, or its site has a place"),
        }
        Ok(())
    }
}
