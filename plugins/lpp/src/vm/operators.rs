//! Operators on anything but two numbers, and their overloads.

use super::calls::Receiver;
use super::{Machine, Then};
use crate::bytecode::{Address, Function, Place, Register};
use crate::fault::{Fault, Outcome};
use crate::value::{Binary, Unary, Value, members};
use std::rc::Rc;

pub(super) enum Destination {
    Put(Register),
    Jump { when: bool, target: Address },
}

/// The function that an object has as this member.
pub(super) fn overload(value: &Value, member: &str) -> Option<Rc<Function>> {
    let Value::Object(object) = value else { return None };
    if let Value::Function(function) = object.get(member)? { Some(Rc::clone(function)) } else { None }
}

impl Machine<'_> {
    pub(super) fn binary(
        &mut self,
        operator: Binary,
        (a, origin): (Register, Option<&Place>),
        right: Value,
        destination: Destination,
    ) -> Outcome {
        if let Some(function) = overload(self.register(a), operator.member()) {
            let then = match destination {
                Destination::Put(to) => Then::Put(to),
                Destination::Jump { when, target } => Then::Branch { when, target },
            };
            let left = self.take(a);
            let receiver = self.operand_receiver(&left, origin);
            return self.call_with(function, [left, right], receiver, then);
        }
        self.poll_before(&right)?;
        if matches!(destination, Destination::Put(to) if to == a) {
            return operator.apply(self.register(a), &right);
        }
        let mut result = self.take(a);
        self.poll_before(&result)?;
        operator.apply(&mut result, &right)?;
        match destination {
            Destination::Put(to) => self.put(to, result),
            Destination::Jump { when, target } => self.branch(&result, when, target)?,
        }
        Ok(())
    }

    pub(super) fn branch(&mut self, condition: &Value, when: bool, target: Address) -> Outcome {
        if condition.is_true() == when {
            if target < self.frame().pc {
                self.steps.tick().map_err(Fault::stop)?;
            }
            self.frame_mut().pc = target;
        }
        Ok(())
    }

    pub(super) fn unary(
        &mut self,
        operator: Unary,
        from: Register,
        origin: Option<&Place>,
        to: Register,
    ) -> Outcome {
        let operand = self.take(from);
        if let Some(function) = operator.member().and_then(|member| overload(&operand, member)) {
            let receiver = self.operand_receiver(&operand, origin);
            return self.call_with(function, [], receiver, Then::Put(to));
        }
        self.put(to, operator.apply(&operand)?);
        Ok(())
    }

    /// The `this` of an overload: the operand where it lives, if it is still there, or else a copy.
    fn operand_receiver(&mut self, operand: &Value, origin: Option<&Place>) -> Receiver {
        let path = origin.and_then(|place| self.locate(place).ok()?);
        path.filter(|&path| self.read(path).is_ok_and(|found| found.identity() == operand.identity()))
            .map_or_else(|| Receiver::Own(operand.clone()), Receiver::At)
    }

    /// `place op= right`.
    pub(super) fn update(&mut self, place: &Place, operator: Binary, right: Value) -> Outcome {
        if let Some(path) = self.locate(place)? {
            self.require_assignable(path, place)?;
            let (root, keys) = self.open(path);
            if let Some(left) = members::reach(root, keys)? {
                let Some(function) = overload(left, operator.member()) else {
                    return operator.apply(left, &right);
                };
                let arguments = [left.clone(), right];
                return self.call_with(function, arguments, Receiver::At(path), Then::Assign);
            }
        }
        // What is not stored anywhere reads as null or a native member, for which the steps below have the error.
        let mut result = self.load(place)?;
        operator.apply(&mut result, &right)?;
        self.store(place, result)
    }
}
