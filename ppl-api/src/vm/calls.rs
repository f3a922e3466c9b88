//! Making a call, and delivering its value.

use super::{Arguments, Target, Vm};
use crate::compile::{ArgumentKind, Callee, Chunk, Operand, Site, Usage};
use crate::data::{Node, Slot, Value};
use crate::source::{Error, Result};
use ppl_plugin_sdk::host_side::count_mismatch;
use std::ops::RangeInclusive;
use std::rc::Rc;

impl Vm {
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
        let target = known.map_or_else(|| self.resolve(site), Ok)?;
        self.call(target, &site.head, Arguments::of_site(site))
    }

    /// Looks the head up, and lets the site remember what it can.
    fn resolve(&mut self, site: &Site) -> Result<Target> {
        let receiver = site.receiver.as_ref();
        let found = self.find_target(&site.head, receiver.map(|(path, _)| path))?;
        let target = found.ok_or_else(|| self.unknown_function(&site.head))?;
        let callee = match (&target, receiver) {
            // A callee that is remembered is trusted to take this many arguments.
            _ if !self.counts_taken(&target).contains(&site.arguments.len()) => Callee::Unknown,
            (Target::Command(index), _) => Callee::Command(*index),
            (Target::Native(index), _) => {
                Callee::Native { index: *index, shortcut: self.natives[*index].shortcut }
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
        if let Callee::Function(function) = &callee {
            site.function.set((self.epoch, function.as_ptr()));
        }
        site.epoch.set(self.epoch);
        site.callee.replace(callee);
        Ok(target)
    }

    #[inline]
    fn counts_taken(&self, target: &Target) -> RangeInclusive<usize> {
        match *target {
            Target::Function { ref function, .. } => function.required..=function.parameters,
            Target::Command(index) => self.commands.list[index].least..=self.commands.list[index].most,
            Target::Native(index) => self.natives[index].least..=self.natives[index].most,
        }
    }

    /// Runs a command or native function to its end, or pushes a script function's frame.
    #[inline]
    pub fn call(&mut self, target: Target, head: &Value, arguments: Arguments) -> Result<()> {
        if self.switches.trace {
            self.trace_call(head, arguments)?;
        }
        match target {
            _ if !self.counts_taken(&target).contains(&arguments.len()) => {
                Err(self.wrong_count(&target, head, arguments.len()))
            }
            Target::Function { function, this } => self.enter_function(function, this, arguments),
            Target::Command(index) => self.run_command(index, arguments),
            Target::Native(index) => self.run_native(index, arguments),
        }
    }

    #[cold]
    fn wrong_count(&self, target: &Target, head: &Value, count: usize) -> Error {
        let usage = match *target {
            Target::Function { ref function, .. } => {
                let names: Vec<&str> =
                    function.function().iter().flat_map(|it| &it.parameters).map(|it| &*it.name).collect();
                format!("{head}({})", names.join(", "))
            }
            Target::Command(index) => {
                self.commands.list[index].forms.lines().next().unwrap_or_default().to_owned()
            }
            Target::Native(index) => self.natives[index].usage.clone(),
        };
        let (least, most) = self.counts_taken(target).into_inner();
        let mismatch = count_mismatch(least, most, count).unwrap_or_default();
        Error::new(format!("{} {mismatch}", head.shown())).with_help(format!("it is called as `{usage}`"))
    }

    #[inline(always)]
    pub(super) fn run_command(&mut self, index: usize, arguments: Arguments) -> Result<()> {
        let frames = self.frames.len();
        let value = (self.commands.list[index].run)(self, arguments)?;
        if self.frames.len() > frames {
            return Ok(());
        }
        self.limits.check()?;
        self.deliver(value, arguments.destination())
    }

    #[inline(always)]
    pub(super) fn run_native(&mut self, index: usize, arguments: Arguments) -> Result<()> {
        let native = self.natives[index].clone();
        let outcome = (native.code)(self, arguments);
        let value = self.unless_stopped(outcome)?;
        self.limits.check()?;
        self.deliver(value, arguments.destination())
    }

    /// What a parameter holds for a host's argument, which lies in this slot.
    #[inline(always)]
    pub fn passed_from(&self, slot: Slot) -> Value {
        if self.slots[slot].is_scalar() { Value::reference(slot) } else { self.slots[slot].clone() }
    }

    /// Starts a function that is in no node, with an argument for each parameter in the slots from `first`.
    #[inline]
    pub fn enter_on_slots(&mut self, function: Rc<Chunk>, first: Slot) -> Result<()> {
        let (base, count) = (self.prepare_frame(&function)?, function.parameters);
        for position in 0..count as Slot {
            self.slots[base + function.first_parameter + position] = self.passed_from(first + position);
        }
        self.push_frame(function, base, (Usage::Host, 0), count);
        Ok(())
    }

    #[inline]
    fn enter_function(
        &mut self,
        function: Rc<Chunk>,
        this: Option<Rc<Node>>,
        arguments: Arguments,
    ) -> Result<()> {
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

    #[inline(always)]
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

    #[inline(always)]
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
