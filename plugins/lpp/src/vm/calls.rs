//! Starting and ending frames.

use super::operators::overload;
use super::{Frame, Machine, Path, Slot, Then};
use crate::bytecode::{Depth, Function, Place, Register, Root};
use crate::compile;
use crate::fault::{Class, Fault, Outcome, raise};
use crate::names::{Cell, CellId};
use crate::value::{Array, Fits, Method, Object, Value, make_room, members};
use ppl_plugin_sdk::text::shown;
use std::borrow::Cow;
use std::mem;
use std::rc::Rc;

/// The `this` of a call.
pub(super) enum Receiver {
    Globals,
    At(Path),
    /// A value that lives nowhere else. The frame keeps it.
    Own(Value),
}

impl Machine<'_> {
    fn grow_stack(&mut self, length: usize) -> Fits {
        if let Some(extra @ 1..) = length.checked_sub(self.stack.len()) {
            make_room(&mut self.stack, &mut self.stack_charge, extra)?;
            self.stack.resize(length, Value::Null);
        }
        Ok(())
    }

    /// Puts values above the registers of the running frame, and gives where they start.
    pub(super) fn stack_above<const N: usize>(&mut self, values: [Value; N]) -> Fits<usize> {
        let base = self.frames.last().map_or(0, |frame| frame.base + usize::from(frame.function.registers));
        self.grow_stack(base + N)?;
        self.stack[base..].iter_mut().zip(values).for_each(|(register, value)| *register = value);
        Ok(base)
    }

    pub(super) fn push_frame(&mut self, frame: Frame) -> Outcome {
        // The top level is no call.
        if self.frames.len() > self.max_depth {
            raise!(Expression, "calls are nested more than {} deep", self.max_depth);
        }
        self.steps.tick().map_err(Fault::stop)?;
        self.grow_stack(frame.base + usize::from(frame.function.registers))?;
        Ok(self.frames.push(frame)?)
    }

    /// Calls a function whose `count` arguments are on the stack from `base`.
    fn call(
        &mut self,
        function: Rc<Function>,
        base: usize,
        count: usize,
        receiver: Receiver,
        then: Then,
    ) -> Outcome {
        let parameters = usize::from(function.parameters);
        if count < function.required.into() {
            let (name, required) = (shown(&function.name), function.required);
            raise!(Expression, "too few arguments for {name}: it needs {required} and is given {count}");
        }
        self.grow_stack(base + usize::from(function.registers))?;
        let passed = self.stack[base..base + count].iter().cloned().map(Ok);
        let arguments = function.takes_arguments.then(|| Array::collect(passed)).transpose()?;
        // Missing ones await their defaults, and extra ones are dropped.
        self.stack[base + count.min(parameters)..base + count.max(parameters)].fill(Value::Unset);
        if let Some(arguments) = arguments {
            self.stack[base + parameters] = Value::Array(arguments);
        }
        let (floor, keys_end) = (self.names.local_count(), self.keys.len());
        let is_new = matches!(then, Then::New(_));
        self.push_frame(Frame { function, base, pc: 0, floor, keys_end, this: None, is_new, then })?;
        self.frame_mut().this = match receiver {
            Receiver::Globals => None,
            Receiver::At(path) => Some(path),
            Receiver::Own(value) => {
                let cell = self.names.bind(None, Cell { value, is_const: false }, 0)?;
                Some(Path { slot: Slot::Named(cell), first_key: keys_end })
            }
        };
        Ok(())
    }

    pub(super) fn call_with<const N: usize>(
        &mut self,
        function: Rc<Function>,
        arguments: [Value; N],
        receiver: Receiver,
        then: Then,
    ) -> Outcome {
        let base = self.stack_above(arguments)?;
        self.call(function, base, N, receiver, then)
    }

    pub(super) fn construct(
        &mut self,
        constructor: Value,
        base: usize,
        count: usize,
        to: Register,
    ) -> Outcome {
        let Value::Function(function) = constructor else {
            raise!(Syntax, "`new` takes a function, not {}", constructor.described())
        };
        self.call(function, base, count, Receiver::Own(Value::Object(Object::new()?)), Then::New(to))
    }

    pub(super) fn call_place(&mut self, place: &Place, base: usize, count: usize, to: Register) -> Outcome {
        let Some(path) = self.locate(place)? else {
            // With no such global, only a native member of `this` is left.
            let callee = self.load(place)?;
            let Value::Method(method) = callee else { return Err(self.not_callable(&callee, place)) };
            let owner_keys = &self.keys[self.frame().keys_end..self.keys.len() - 1];
            let result = method
                .ask(&*members::read(&self.globals()?, owner_keys)?, &self.stack[base..base + count])?;
            self.put(to, result);
            return Ok(());
        };
        let is_member = self.keys.len() > path.first_key && !place.keys.is_empty();
        let callee = self.read(path)?;
        let function = match &*callee {
            Value::Function(function) => Rc::clone(function),
            &Value::Method(method) if is_member && matches!(callee, Cow::Owned(_)) => {
                self.keys.pop();
                let result = self.call_method(method, path, base, count)?;
                if let Root::Temporary(root) = place.root {
                    self.register(root).release();
                }
                self.put(to, result);
                return Ok(());
            }
            Value::Method(method) => return Err(method.misused()),
            other => {
                let function =
                    overload(other, "operator()").ok_or_else(|| self.not_callable(other, place))?;
                return self.call(function, base, count, Receiver::At(path), Then::Put(to));
            }
        };
        if !is_member {
            return self.call(function, base, count, Receiver::Globals, Then::Put(to));
        }
        self.keys.pop();
        self.call(function, base, count, Receiver::At(path), Then::Put(to))
    }

    fn not_callable(&self, callee: &Value, place: &Place) -> Fault {
        let frame = self.frame();
        let written = &frame.function.source.text()[frame.function.sites[frame.pc as usize - 1].span.range()];
        let what = callee.described();
        Class::Syntax.fault(match (place.keys.last(), self.keys.last()) {
            (Some(_), Some(Value::Text(key))) => {
                format!("the member {} is {what}, and cannot be called", shown(key))
            }
            _ => format!("{what} cannot be called, in {}", shown(written)),
        })
    }

    fn call_method(&mut self, method: Method, owner: Path, base: usize, count: usize) -> Outcome<Value> {
        const MOST: usize = 2;
        if count > MOST {
            return Err(method.misused());
        }
        let mut arguments: [Value; MOST] = Default::default();
        let arguments = &mut arguments[..count];
        arguments.swap_with_slice(&mut self.stack[base..base + count]);
        if !method.changes_owner() {
            let owner = self.read(owner)?;
            self.poll_before(&owner)?;
            return method.ask(&owner, arguments);
        }
        if method == Method::Insert {
            // It may move a great many elements and allocate nothing.
            self.poll()?;
        }
        let (root, keys) = self.open(owner);
        match members::reach(root, keys)? {
            Some(array) => method.change(array, arguments)?,
            None => method.change(&mut members::read(root, keys)?.into_owned(), arguments)?,
        }
        Ok(Value::Null)
    }

    pub(super) fn eval(&mut self, text: &str, around: &Function, depth: Depth, to: Register) -> Outcome {
        let &Frame { pc, floor, keys_end, this, is_new, .. } = self.frame();
        let site = around.sites[pc as usize - 1].span;
        let function = compile::eval(text, around, site, depth, &mut self.names)
            .map_err(|error| Class::Syntax.wrap(error))?;
        let base = self.stack_above([])?;
        self.push_frame(Frame { function, base, pc: 0, floor, keys_end, this, is_new, then: Then::Eval(to) })
    }

    /// Ends the running frame with its variables.
    pub(super) fn pop_frame(&mut self) {
        let Some(frame) = self.frames.last() else { return };
        self.stack[frame.base..][..frame.function.registers.into()].iter_mut().for_each(Value::release);
        if !matches!(frame.then, Then::Eval(_)) {
            self.names.unbind(frame.floor, 0);
        }
        self.imports -= usize::from(matches!(frame.then, Then::Import(_)));
        let is_transient = matches!(frame.then, Then::Eval(_) | Then::Import(_));
        self.frames.leave();
        if is_transient {
            self.frames.trim();
        }
    }

    /// Returns from the running frame.
    pub(super) fn finish(&mut self, returned: Value) -> Outcome {
        let &Frame { then, floor, ref function, .. } = self.frame();
        let result = match then {
            Then::New(_) => mem::take(&mut self.names.cell_mut(CellId::Local(floor)).value),
            Then::Import(_) => Value::Object(self.names.modules[function.module as usize].exports.clone()),
            _ => returned,
        };
        self.pop_frame();
        match then {
            Then::Put(to) | Then::New(to) | Then::Import(to) | Then::Eval(to) => self.put(to, result),
            Then::Branch { when, target } => self.branch(&result, when, target)?,
            Then::Assign => {
                let caller = Rc::clone(&self.frame().function);
                if let Some(place) = self.frame().place(&caller) {
                    self.store(place, result)?;
                }
            }
            Then::End => self.result = result,
        }
        Ok(())
    }
}
