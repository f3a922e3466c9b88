//! Making a call, and delivering its value.

use super::lookup::Meaning;
use super::{Group, Vm};
use crate::compile::{ArgumentKind, Callee, Chunk, Delegate, Delegates, Operand, Site, Usage};
use crate::data::{Array, Node, Slot, Value};
use crate::runtime::{Arguments, Destination, NativeCode, Target, ValueArguments, check_format};
use crate::source::{Error, Result};
use ppl_plugin_host::count_mismatch;
use std::ops::RangeInclusive;
use std::rc::Rc;

impl Vm {
    pub(super) fn call_site(&mut self, site: &Site) -> Result<()> {
        let known = site.cache.callee(self.epoch()).and_then(|callee| match &*callee {
            Callee::Command(index) | Callee::Delegate { command: index, .. } => Some(Target::Command(*index)),
            Callee::Native { index, .. } => Some(Target::Native(*index)),
            Callee::Function(function) => {
                function.upgrade().map(|function| Target::Function { function, this: None })
            }
            Callee::Method { .. } | Callee::Unknown => None,
        });
        let target = known.map_or_else(|| self.look_up(site), Ok)?;
        self.call(target, &site.head, Arguments::of_site(site))
    }

    /// Looks the head up, and lets the site remember what it can.
    fn look_up(&mut self, site: &Site) -> Result<Target> {
        let receiver = site.receiver.as_ref();
        let found = self.find_target(&site.head, receiver.map(|(path, _)| path))?;
        let Meaning { target, lasts } = found.ok_or_else(|| self.unknown_function(&site.head))?;
        if self.runtime.switches.may_be_strict {
            self.names().mark_strict_arguments(&site.arguments, self.value_arguments(&target))?;
        }
        let callee = match (&target, receiver) {
            // The fast loop does not count the arguments, so a call with too many or few stays unknown to it.
            _ if !lasts || !self.counts_taken(&target).contains(&site.arguments.len()) => Callee::Unknown,
            (Target::Command(index), _) => Callee::Command(*index),
            (Target::Native(index), _) => {
                let native = &self.runtime.callables.natives()[*index];
                let primitive = native.primitive.filter(|it| it.takes(site.arguments.len()));
                let is_checked = self.runtime.switches.may_be_strict && native.takes_format();
                let library = match native.code {
                    NativeCode::Library { library, function } if !is_checked => {
                        Some((library as u32, function as u32))
                    }
                    _ => None,
                };
                Callee::Native { index: *index, library, shortcut: native.shortcut, primitive }
            }
            (Target::Function { function, this: Some(node) }, Some((path, name))) => {
                let is_own =
                    path.segments.is_empty() && Some(path.root) == self.runtime.stack.frame().chunk.this;
                let is_always_allowed = is_own || !name.as_text().starts_with('_');
                if is_always_allowed {
                    Callee::Method { key: node.dispatch_key(), function: Rc::downgrade(function) }
                } else {
                    Callee::Unknown
                }
            }
            (Target::Function { function, .. }, _) => Callee::Function(Rc::downgrade(function)),
        };
        site.cache.remember(callee, self.epoch());
        Ok(target)
    }

    /// Lets the running site, if these are its arguments, remember what the instance in the first of them points at.
    pub fn remember_delegate(&self, arguments: Arguments, instance: &Array, target: &Target) {
        let Some(frame) = self.runtime.stack.frames().last() else { return };
        let Some(site) = frame.chunk.code[frame.current()].site() else { return };
        let (command, mut seen) = match site.cache.callee(self.epoch()).as_deref() {
            _ if !std::ptr::eq(&*site.arguments, arguments.list) => return,
            Some(&Callee::Command(command)) => (command, Delegates::default()),
            Some(Callee::Delegate { command, seen })
                if !seen.has_others && seen.function_of(&instance.values()).is_none() =>
            {
                (*command, Delegates::clone(seen))
            }
            _ => return,
        };
        let elements = [0, 1].map(|position| instance.get(position).unwrap_or_default());
        match target {
            // A name with a dot goes through data, so only one without it lasts for the epoch.
            Target::Function { function, this: None }
                if seen.list.len() < Delegates::MOST
                    && !elements[1].as_text().contains('.')
                    && self.counts_taken(target).contains(&(arguments.len() - 1)) =>
            {
                seen.list.push(Delegate { elements, function: Rc::downgrade(function) });
            }
            _ => seen.has_others = true,
        }
        site.cache.remember(Callee::Delegate { command, seen: seen.into() }, self.epoch());
    }

    fn value_arguments(&self, target: &Target) -> ValueArguments<'_> {
        match *target {
            Target::Function { .. } => ValueArguments::All,
            Target::Command(index) => match self.commands.list[index] {
                command if command.group == Group::InputOutput => ValueArguments::All,
                command => ValueArguments::Named {
                    usage: command.forms.lines().next().unwrap_or_default(),
                    also: "x",
                },
            },
            Target::Native(index) => match &self.runtime.callables.natives()[index] {
                native if native.host_help.is_some() => ValueArguments::All,
                native => ValueArguments::Named { usage: &native.usage, also: "key" },
            },
        }
    }

    /// In strict code, checks the format of a library's function that takes one and then its values.
    #[cold]
    fn check_native_format(&self, index: usize, arguments: Arguments) -> Result<()> {
        let takes_format = self.runtime.callables.natives()[index].takes_format();
        match arguments.list {
            [format, rest @ ..] if takes_format && !rest.is_empty() && format.is_strict.get() => {
                check_format(&self.value(format)?.as_text(), rest.len())
            }
            _ => Ok(()),
        }
    }

    #[inline]
    fn counts_taken(&self, target: &Target) -> RangeInclusive<usize> {
        match *target {
            Target::Function { ref function, .. } => function.required..=function.parameters,
            Target::Command(index) => self.commands.list[index].least..=self.commands.list[index].most,
            Target::Native(index) => {
                self.runtime.callables.natives()[index].least..=self.runtime.callables.natives()[index].most
            }
        }
    }

    /// Runs a command or native function to its end, or pushes a script function's frame.
    #[inline]
    pub fn call(&mut self, target: Target, head: &Value, arguments: Arguments) -> Result<()> {
        if self.runtime.switches.trace {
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
            Target::Native(index) => self.runtime.callables.natives()[index].usage.clone(),
        };
        let (least, most) = self.counts_taken(target).into_inner();
        let mismatch = count_mismatch(least, most, count).unwrap_or_default();
        Error::new(format!("{} {mismatch}", head.shown())).with_help(format!("it is called as `{usage}`"))
    }

    #[inline(always)]
    pub(super) fn run_command(&mut self, index: usize, arguments: Arguments) -> Result<()> {
        let frames = self.runtime.stack.depth();
        let value = (self.commands.list[index].run)(self, arguments)?;
        if self.runtime.stack.depth() > frames {
            return Ok(());
        }
        self.runtime.limits.check()?;
        self.deliver(value, arguments.destination())
    }

    #[inline(always)]
    pub(super) fn run_native(&mut self, index: usize, arguments: Arguments) -> Result<()> {
        if self.runtime.switches.may_be_strict {
            self.check_native_format(index, arguments)?;
        }
        let outcome = match self.runtime.callables.natives()[index].code {
            // The copy keeps a function alive that the host replaces while it runs.
            NativeCode::Host(place) => self.host.functions[place].clone()(self, arguments),
            NativeCode::Library { library, function } => {
                self.call_library(&*self.libraries.at(library), function, arguments.list)
            }
            NativeCode::Help { library } => {
                self.print_library_help(self.libraries.at(library).declarations(), arguments.first())
            }
        };
        let value = self.unless_stopped(outcome)?;
        self.runtime.limits.check()?;
        self.deliver(value, arguments.destination())
    }

    /// Counts a step and makes room for a frame. Gives its base.
    #[inline]
    pub(super) fn prepare_frame(&mut self, chunk: &Chunk) -> Result<Slot> {
        self.runtime.limits.tick()?;
        self.runtime.limits.check_depth(self.runtime.stack.depth())?;
        self.runtime.stack.make_room(chunk)
    }

    /// Starts a chunk that takes no arguments.
    pub(super) fn enter(&mut self, chunk: Rc<Chunk>, destination: Destination) -> Result<()> {
        let base = self.prepare_frame(&chunk)?;
        self.runtime.stack.push(chunk, base, destination, 0);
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
                Some(argument) => self.names().reference(argument),
                None => Ok(if has_default() { Value::NOTHING } else { Value::EMPTY }),
            };
            let slot = first + position as Operand;
            self.runtime.stack[slot] = passed.inspect_err(|_| self.runtime.stack.clear(first..slot))?;
        }
        if let Some(register) = function.this {
            self.runtime.stack[base + register] = this.map_or(Value::UNSET, Value::from);
        }
        self.runtime.stack.push(function, base, arguments.destination(), arguments.len());
        Ok(())
    }

    #[inline(always)]
    pub(super) fn deliver(&mut self, value: Value, Destination { usage, result }: Destination) -> Result<()> {
        match usage {
            Usage::Value | Usage::Data if value.is_nothing() => self.runtime.write(result, Value::EMPTY),
            Usage::Value => self.runtime.write(result, self.runtime.as_value(value)?),
            Usage::Data => self.runtime.write(result, value),
            Usage::Statement => self.finish_statement(self.as_single(value)),
            Usage::Reported => {
                self.finish_statement(self.as_single(value.clone()))?;
                self.runtime.write(result, value)
            }
            Usage::Host => {
                self.run.returned = value;
                Ok(())
            }
        }
    }

    #[inline(always)]
    pub(super) fn finish_statement(&mut self, value: Value) -> Result<()> {
        if !value.is_nothing() {
            self.runtime.debug(|| format!("result = {value}"))?;
            self.runtime.last_result = value;
        }
        Ok(())
    }

    #[cold]
    fn trace_call(&mut self, head: &Value, arguments: Arguments) -> Result<()> {
        let shown = |argument| self.value(argument).map_or_else(|_| "?".to_owned(), |value| value.listed());
        let groups: String = arguments.list.iter().map(|argument| format!("({})", shown(argument))).collect();
        self.runtime.trace(|| format!("{head}{}", if groups.is_empty() { "()" } else { &groups }))
    }
}
