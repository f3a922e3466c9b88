//! What a function can learn about its call. It is all read from the callers' sites when asked for, so a
//! call records nothing.

use super::{Place, Vm};
use crate::compile::{Argument, ArgumentKind, Operand, Scope, Usage};
use crate::data::{Link, Node, Value};
use crate::source::{Result, fail};
use std::rc::Rc;

impl Vm {
    pub fn function_name(&self) -> Value {
        self.running_function()
            .map_or_else(|| Value::text("main"), |function| self.frames[function].chunk.name.clone())
    }

    pub fn instance_name(&self) -> Value {
        let instance = self.this().filter(|this| self.struct_of(this).is_some());
        instance.map_or(Value::EMPTY, |instance| Value::text(&node_path(instance)))
    }

    pub fn argument_count(&self) -> Result<Value> {
        let Some(function) = self.running_function() else { fail!("`argc` can be used only in a function") };
        let is_omitted = |argument: &&Argument| matches!(argument.kind, ArgumentKind::Omitted);
        let omitted = self.written_arguments(function).iter().filter(is_omitted).count();
        Ok(Value::count(self.frames[function].passed as usize - omitted))
    }

    /// The arguments as the caller of this frame wrote them; none if it was not a script.
    fn written_arguments(&self, frame: usize) -> &[Argument] {
        let caller = frame
            .checked_sub(1)
            .filter(|_| self.frames[frame].usage != Usage::Host)
            .map(|it| &self.frames[it]);
        let Some(site) = caller.and_then(|caller| caller.chunk.code[caller.current()].site()) else {
            return &[];
        };
        // `dlgtcall` keeps its first argument to itself.
        &site.arguments[site.arguments.len().saturating_sub(self.frames[frame].passed as usize)..]
    }

    /// The frame and the position of the parameter that lives here, if one does.
    pub fn parameter_at(&self, binding: &Place) -> Option<(usize, usize)> {
        let &Place::Slot(slot) = binding else { return None };
        let function = self.running_function()?;
        self.parameter_position(function, slot - self.frames[function].base)
            .map(|position| (function, position))
    }

    fn parameter_position(&self, frame: usize, register: Operand) -> Option<usize> {
        let chunk = &self.frames[frame].chunk;
        usize::try_from(register - chunk.first_parameter).ok().filter(|&position| position < chunk.parameters)
    }

    fn parameter_value(&self, frame: usize, parameter: usize) -> &Value {
        let frame = &self.frames[frame];
        &self.slots[frame.slot(frame.chunk.first_parameter + parameter as Operand)]
    }

    /// The name that the direct caller wrote for a parameter that is not a copy.
    fn caller_name(&self, frame: usize, parameter: usize) -> Option<Value> {
        let value = self.parameter_value(frame, parameter);
        if !value.is_branch() && value.as_reference().is_none() && value.as_link().is_none() {
            return None;
        }
        match self.written_arguments(frame).get(parameter).map(|argument| &argument.kind) {
            Some(ArgumentKind::Name(path) | ArgumentKind::Element { array: path, .. }) => {
                Some(path.text.clone())
            }
            Some(ArgumentKind::List { name, .. }) => Some(name.clone()),
            _ => self.global_name(value),
        }
    }

    /// For what a host passed: the global that it is.
    pub(super) fn global_name(&self, value: &Value) -> Option<Value> {
        let slot = match value.as_reference() {
            Some(slot) => Some(slot).filter(|&slot| slot < 0),
            None => self.slots.existing().into_iter().find(|&slot| self.slots[slot].bits() == value.bits()),
        };
        slot.map(|slot| self.slots.name(slot).clone())
    }

    /// The name of the object behind a parameter, through any chain of calls. `None` for a copy.
    pub fn original_name(&self, frame: usize, parameter: usize) -> Option<Value> {
        let written = self.written_path(frame, parameter)?;
        if written != "this" && !written.contains('.') {
            return Some(Value::text(&written));
        }
        // A node knows its own path, in which no variable stands for a name.
        let passed = self.parameter_value(frame, parameter);
        Some(Value::text(&match (passed.to_node(), passed.as_link()) {
            (Some(node), _) => node_path(node),
            (_, Some(Link::Field { node, name, .. })) if !node.name().is_empty() => {
                format!("{}.{name}", node_path(node.clone()))
            }
            _ => written,
        }))
    }

    /// The path that the callers wrote, in which each one's parameter gives way to what was passed for it.
    fn written_path(&self, mut frame: usize, parameter: usize) -> Option<String> {
        let mut path = self.caller_name(frame, parameter)?.to_string();
        let mut passed = self.parameter_value(frame, parameter);
        while let Some(caller) = self.frames[..frame].iter().rposition(|it| it.chunk.scope != Scope::Caller) {
            let (root, rest) = path.split_at(path.find('.').unwrap_or(path.len()));
            let running = &self.frames[caller];
            let Some(register) = running.chunk.register_named(&Value::text(root)) else { break };
            let held = &self.slots[running.slot(register)];
            if let Some(this) = held.to_node().filter(|_| running.chunk.this == Some(register)) {
                return Some(node_path(this) + rest);
            }
            // Another value means that the caller had a copy, or that something hid the parameter.
            let leads_here = held.bits() == passed.bits()
                || held.as_link().is_some()
                || (held.is_branch() && passed.as_reference().is_none());
            let own = self.parameter_position(caller, register).filter(|_| leads_here);
            let Some(earlier) = own.and_then(|own| self.caller_name(caller, own)) else { break };
            (frame, path, passed) = (caller, format!("{earlier}{rest}"), held);
        }
        Some(path)
    }

    /// `getargname`
    pub fn argument_name(&self, frame: usize, parameter: usize) -> Value {
        self.caller_name(frame, parameter).unwrap_or_else(|| {
            let running = &self.frames[frame];
            let first = running
                .chunk
                .first_values
                .map(|first| &self.slots[running.slot(first + parameter as Operand)]);
            Value::text(&first.unwrap_or(self.parameter_value(frame, parameter)).as_text())
        })
    }
}

pub fn node_path(node: Rc<Node>) -> String {
    let names = std::iter::successors(Some(node), |node| node.parent()).map(|node| node.name().to_string());
    let mut names: Vec<String> = names.filter(|name| !name.is_empty()).collect();
    names.reverse();
    names.join(".")
}
