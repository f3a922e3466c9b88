//! Making a call, and delivering its value.

use super::{Arguments, Target, Vm};
use crate::compile::{ArgumentKind, Callee, Chunk, Operand, Site, Usage};
use crate::data::{Node, Value};
use crate::source::{Error, Result};
use ppl_plugin_sdk::host_side::count_mismatch;
use std::rc::Rc;

impl Vm {
    #[inline]
    pub(super) fn call_site(&mut self, site: &Site) -> Result<()> {
        let known = match &*site.callee.borrow() {
            _ if site.epoch.get() != self.epoch => None,
            Callee::Command(index) => Some(Target::Command(*index)),
            Callee::Native { index, .. } => Some(Target::Native(*index)),
            Callee::Function(function) => {
                function.upgrade().map(|function| Target::Function { function, this: None })
            }
            Callee::Method { .. } | Callee::Unknown => None,
        };
        let target = match known {
            Some(target) => target,
            None => self.resolve(site)?,
        };
        self.call(target, &site.head, Arguments::of_site(site))
    }

    /// Looks the head up, and lets the site remember what it can.
    fn resolve(&mut self, site: &Site) -> Result<Target> {
        let receiver = site.receiver.as_ref();
        let found = self.find_target(&site.head, receiver.map(|(path, _)| path))?;
        let target = found.ok_or_else(|| self.unknown_function(&site.head))?;
        // The fast loop trusts a remembered callee to take this many arguments.
        let count = site.arguments.len();
        let callee = match (&target, receiver) {
            (Target::Command(index), _) => Callee::Command(*index),
            (Target::Native(index), _) => {
                let native = &self.natives[*index];
                Callee::Native { index: *index, shortcut: native.shortcut.filter(|_| count == native.most) }
            }
            (Target::Function { function, .. }, _)
                if !(function.required..=function.parameters).contains(&count) =>
            {
                Callee::Unknown
            }
            (Target::Function { function, this: Some(node) }, Some((path, name))) => {
                let is_own = path.segments.is_empty() && Some(path.root) == self.frame().chunk.this;
                let is_always_allowed = is_own || !name.as_text().starts_with('_');
                if is_always_allowed {
                    Callee::Method { key: node.dispatch_key(), function: Rc::downgrade(function) }
                } else {
                    Callee::Unknown
                }
            }
            (Target::Function { function, .. }, _) => Callee::Function(Rc::downgrade(function)),
        };
        site.built_in_epoch.set(if matches!(callee, Callee::Command(_)) { self.epoch } else { 0 });
        site.epoch.set(self.epoch);
        site.callee.replace(callee);
        Ok(target)
    }

    /// Runs a command or native function to its end, or pushes a script function's frame.
    #[inline]
    pub fn call(&mut self, target: Target, head: &Value, arguments: Arguments) -> Result<()> {
        if self.switches.trace {
            self.trace_call(head, arguments)?;
        }
        let frames = self.frames.len();
        let value = match target {
            Target::Function { function, this } => return self.enter_function(function, this, arguments),
            Target::Command(index) => {
                let command = self.commands.list[index];
                check_count(head, command.least, command.most, arguments, || {
                    command.forms.lines().next().map(str::to_owned)
                })?;
                (command.run)(self, arguments)
            }
            Target::Native(index) => {
                let native = self.natives[index].clone();
                check_count(head, native.least, native.most, arguments, || Some(native.usage.clone()))?;
                let value = (native.code)(self, arguments);
                self.unless_stopped(value)
            }
        }?;
        if self.frames.len() > frames {
            return Ok(());
        }
        self.limits.check()?;
        self.deliver(value, arguments.destination())
    }

    fn enter_function(
        &mut self,
        function: Rc<Chunk>,
        this: Option<Rc<Node>>,
        arguments: Arguments,
    ) -> Result<()> {
        let usage = || {
            function.function().map(|syntax| {
                let names: Vec<&str> = syntax.parameters.iter().map(|parameter| &*parameter.name).collect();
                format!("{}({})", function.name, names.join(", "))
            })
        };
        check_count(&function.name, function.required, function.parameters, arguments, usage)?;
        let base = self.prepare_frame(&function)?;
        let first = base + function.first_parameter;
        for position in 0..function.parameters {
            let has_default =
                || function.function().is_some_and(|syntax| syntax.parameters[position].default.is_some());
            let passed = match arguments
                .get(position)
                .filter(|argument| !matches!(argument.kind, ArgumentKind::Omitted))
            {
                Some(argument) => self.reference(argument),
                None => Ok(if has_default() { Value::NOTHING } else { Value::EMPTY }),
            };
            let slot = first + position as Operand;
            self.slots[slot] = passed.inspect_err(|_| self.clear_slots(first..slot))?;
        }
        if let Some(register) = function.this {
            self.slots[base + register] = this.map_or(Value::UNSET, Value::from);
        }
        self.push_frame(function, base, arguments.destination(), arguments.len());
        Ok(())
    }

    #[inline]
    pub(super) fn deliver(&mut self, value: Value, (usage, result): (Usage, Operand)) -> Result<()> {
        match usage {
            Usage::Value => self.write(result, if value.is_nothing() { Value::EMPTY } else { value }),
            Usage::Statement => self.finish_statement(value),
            Usage::Reported => self.finish_statement(value.clone()).and_then(|()| self.write(result, value)),
            Usage::Host => {
                self.returned = value;
                Ok(())
            }
        }
    }

    #[inline]
    pub(super) fn finish_statement(&mut self, value: Value) -> Result<()> {
        if !value.is_nothing() {
            self.debug(|| format!("result = {value}"))?;
            self.last_result = value;
        }
        Ok(())
    }

    #[cold]
    fn trace_call(&mut self, head: &Value, arguments: Arguments) -> Result<()> {
        let shown = |argument| self.value(argument).map_or_else(|_| "?".to_owned(), |value| value.listed());
        let groups: String = arguments.list.iter().map(|argument| format!("({})", shown(argument))).collect();
        self.trace(|| format!("{head}{}", if groups.is_empty() { "()" } else { &groups }))
    }
}

#[inline]
fn check_count(
    name: &Value,
    least: usize,
    most: usize,
    arguments: Arguments,
    usage: impl FnOnce() -> Option<String>,
) -> Result<()> {
    let Some(mismatch) = count_mismatch(least, most, arguments.len()) else { return Ok(()) };
    let mut error = Error::new(format!("{} {mismatch}", name.shown()));
    error.help.extend(usage().map(|usage| format!("it is called as `{usage}`")));
    Err(error)
}
