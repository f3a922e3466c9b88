//! What a function can learn about its call. It is all read from the callers' sites when asked for, so a
//! call records nothing.

use super::{Names, Place, Variable};
use crate::compile::{Argument, ArgumentKind, Operand, Scope, Usage};
use crate::data::{Link, Node, Value};
use crate::source::Span;
use crate::source::{Result, fail};
use crate::syntax::{Block, Function, Parameter};
use std::path::PathBuf;
use std::rc::Rc;

impl<'a> Names<'a> {
    /// Whether any code is running.
    pub fn is_running(self) -> bool {
        self.stack().depth() > 0
    }

    /// Whether the running code is at top level, and nothing called it.
    pub fn is_outermost(self) -> bool {
        self.stack().depth() == 1
    }

    /// Whether a function or a struct's body has started and not yet ended.
    pub fn is_within_a_call(self) -> bool {
        self.stack()
            .frames()
            .iter()
            .any(|frame| frame.chunk.scope == Scope::Function || frame.is_struct_body())
    }

    pub fn is_in_struct_body(self) -> bool {
        self.stack().frames().last().is_some_and(|frame| frame.is_struct_body())
    }

    /// The folder of the innermost file that is running.
    pub fn script_folder(self) -> Option<PathBuf> {
        self.stack().frames().iter().rev().find_map(|frame| frame.chunk.source.folder.clone())
    }

    /// The head of the call that is running, as the script wrote it.
    pub fn running_head(self) -> Option<&'a Value> {
        let frame = self.stack().frames().last()?;
        Some(&frame.chunk.code[frame.current()].site()?.head)
    }

    pub fn running_function(self) -> Option<&'a Function> {
        self.stack().frames()[self.stack().running_function()?].chunk.function()
    }

    /// Each running body with the statement that it has reached, innermost first.
    pub fn running_statements(self) -> impl Iterator<Item = (&'a Block, Span)> {
        let frames = self.stack().frames().iter().rev();
        frames.map(|frame| (frame.chunk.syntax.body(), frame.chunk.statement_span(frame.current())))
    }

    /// The declaration of the running function's parameter, if the name means one.
    pub fn parameter(self, name: &Value) -> Option<&'a Parameter> {
        self.running_function()?.parameters.get(self.parameter_named(name)?.1)
    }

    /// For a parameter, the name of what was passed, through any chain of calls. For a copy or any other
    /// name, the name itself.
    pub fn original_name(self, name: &Value) -> Value {
        let origin =
            self.parameter_named(name).and_then(|(frame, position)| self.parameter_origin(frame, position));
        origin.unwrap_or_else(|| name.clone())
    }

    pub fn function_name(self) -> Value {
        self.stack().running_function().map_or_else(
            || Value::text("main"),
            |function| self.stack().frames()[function].chunk.name.clone(),
        )
    }

    pub fn instance_name(self) -> Value {
        let instance = self.this().filter(|this| self.struct_of(this).is_some());
        instance.map_or(Value::EMPTY, |instance| Value::text(&node_path(instance)))
    }

    pub fn argument_count(self) -> Result<Value> {
        let Some(function) = self.stack().running_function() else {
            fail!("`argc` can be used only in a function")
        };
        let is_omitted = |argument: &&Argument| matches!(argument.kind, ArgumentKind::Omitted);
        let omitted = self.written_arguments(function).iter().filter(is_omitted).count();
        Ok(Value::count(self.stack().frames()[function].passed as usize - omitted))
    }

    /// The arguments as the caller of this frame wrote them; none if it was not a script.
    fn written_arguments(self, frame: usize) -> &'a [Argument] {
        let caller = frame
            .checked_sub(1)
            .filter(|_| self.stack().frames()[frame].usage != Usage::Host)
            .map(|it| &self.stack().frames()[it]);
        let Some(site) = caller.and_then(|caller| caller.chunk.code[caller.current()].site()) else {
            return &[];
        };
        site.last_arguments(self.stack().frames()[frame].passed as usize)
    }

    /// The frame and the position of the parameter that a name means, if it means one.
    fn parameter_named(self, name: &Value) -> Option<(usize, usize)> {
        let Place::Variable(Variable(slot)) = self.binding(name)? else { return None };
        let function = self.stack().running_function()?;
        self.parameter_position(function, slot - self.stack().frames()[function].base)
            .map(|position| (function, position))
    }

    fn parameter_position(self, frame: usize, register: Operand) -> Option<usize> {
        let chunk = &self.stack().frames()[frame].chunk;
        usize::try_from(register - chunk.first_parameter).ok().filter(|&position| position < chunk.parameters)
    }

    fn parameter_value(self, frame: usize, parameter: usize) -> &'a Value {
        let frame = &self.stack().frames()[frame];
        &self.stack()[frame.slot(frame.chunk.first_parameter + parameter as Operand)]
    }

    /// The name that the direct caller wrote for a parameter that is not a copy.
    fn caller_name(self, frame: usize, parameter: usize) -> Option<Value> {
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
    pub(super) fn global_name(self, value: &Value) -> Option<Value> {
        let slot = match value.as_reference() {
            Some(slot) => Some(slot).filter(|&slot| slot < 0),
            None => self
                .stack()
                .globals()
                .existing()
                .into_iter()
                .find(|&slot| self.stack()[slot].bits() == value.bits()),
        };
        slot.map(|slot| self.stack().globals().name(slot).clone())
    }

    /// The name of the object behind a parameter, through any chain of calls. `None` for a copy.
    pub(super) fn parameter_origin(self, frame: usize, parameter: usize) -> Option<Value> {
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
    fn written_path(self, mut frame: usize, parameter: usize) -> Option<String> {
        let mut path = self.caller_name(frame, parameter)?.to_string();
        let mut passed = self.parameter_value(frame, parameter);
        while let Some(caller) =
            self.stack().frames()[..frame].iter().rposition(|it| it.chunk.scope != Scope::Caller)
        {
            let (root, rest) = path.split_at(path.find('.').unwrap_or(path.len()));
            let running = &self.stack().frames()[caller];
            let Some(register) = running.chunk.register_named(&Value::text(root)) else { break };
            let held = &self.stack()[running.slot(register)];
            if let Some(this) = held.to_node().filter(|_| running.chunk.this == Some(register)) {
                return Some(node_path(this) + rest);
            }
            // Go on to the caller's caller only if the caller passed on its parameter. If it passed anything
            // else of that name, such as a loop's variable, the chain ends here.
            let leads_here = held.bits() == passed.bits()
                || held.as_link().is_some()
                || (held.is_branch() && passed.as_reference().is_none());
            let own = self.parameter_position(caller, register).filter(|_| leads_here);
            let Some(earlier) = own.and_then(|own| self.caller_name(caller, own)) else { break };
            (frame, path, passed) = (caller, format!("{earlier}{rest}"), held);
        }
        Some(path)
    }

    /// What `getargname` gives. `None` unless the name means a parameter.
    pub fn argument_name(self, name: &Value) -> Option<Value> {
        let (frame, parameter) = self.parameter_named(name)?;
        self.caller_name(frame, parameter).or_else(|| {
            let running = &self.stack().frames()[frame];
            let first = running
                .chunk
                .first_values
                .map(|first| &self.stack()[running.slot(first + parameter as Operand)]);
            Some(Value::text(&first.unwrap_or(self.parameter_value(frame, parameter)).as_text()))
        })
    }
}

pub fn node_path(node: Rc<Node>) -> String {
    let names = std::iter::successors(Some(node), |node| node.parent()).map(|node| node.name().to_string());
    let mut names: Vec<String> = names.filter(|name| !name.is_empty()).collect();
    names.reverse();
    names.join(".")
}
