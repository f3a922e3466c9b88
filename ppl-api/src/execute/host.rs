//! The host program's side: its settings, its functions and input, and its calls of the script's functions.

use super::Vm;
use crate::compile::Chunk;
use crate::data::{Slot, Value};
use crate::runtime::{
    Arguments, Callable, Destination, Environment, Limits, Native, NativeCode, Owner, Target,
};
use crate::source::Result;
use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

/// Why a line of input is wanted.
#[derive(Clone, Copy)]
pub enum Input {
    Line,
    Statement,
    Continuation,
    FileName,
}

/// Gives a line without its line end, or `None` at the end of input.
type Reader = Rc<dyn Fn(&mut Vm, Input) -> Option<String>>;

pub type HostFunction = Rc<dyn Fn(&mut Vm, Arguments) -> Result<Value>>;

#[derive(Default)]
pub(super) struct Host {
    pub functions: Vec<HostFunction>,
    input: Option<Reader>,
    latest_callee: Option<LatestCallee>,
}

/// The script function that the host called last, so that calling it again needs no search.
struct LatestCallee {
    name: Box<[u8]>,
    function: Rc<Chunk>,
    epoch: u64,
}

impl Vm {
    pub fn limits_mut(&mut self, _: &Owner) -> &mut Limits {
        &mut self.runtime.limits
    }

    pub fn environment_mut(&mut self, _: &Owner) -> &mut Environment {
        &mut self.runtime.world.environment
    }

    pub fn set_fast_paths(&mut self, _: &Owner, on: bool) {
        self.uses_fast_paths = on;
    }

    pub fn make_all_strict(&mut self, owner: &Owner, on: bool) {
        self.environment_mut(owner).is_strict = on;
        self.runtime.note_strictness();
    }

    pub fn protect_function(&mut self, _: &Owner, name: &str, on: bool) {
        self.runtime.callables.protect(name, on);
    }

    /// Deletes the globals, and leaves functions, structs and libraries.
    pub fn clear_variables(&mut self, _: &Owner) {
        self.runtime.names_mut().delete_globals();
        self.runtime.last_result = Value::EMPTY;
        self.runtime.callables.note_round();
    }

    pub fn set_input(&mut self, _: &Owner, input: Reader) {
        self.host.input = Some(input);
    }

    /// The next line of input without its line end, or `None` at the end.
    pub fn read_line(&mut self, purpose: Input) -> Result<Option<String>> {
        self.io().flush()?;
        let Some(input) = self.host.input.clone() else { return self.limits().check().map(|()| None) };
        self.io().check_host_stack()?;
        let line = input(self, purpose);
        self.check_stop()?;
        self.limits().check()?;
        self.limits().meter().reserve(line.as_ref().map_or(0, String::len))?;
        Ok(line)
    }

    pub fn define_host_function(
        &mut self,
        _: &Owner,
        name: &str,
        counts: RangeInclusive<usize>,
        help: &str,
        function: HostFunction,
    ) {
        let place = match self.definitions().natives().get(name).map(|native| native.code) {
            Some(NativeCode::Host(place)) => place,
            _ => self.host.functions.len(),
        };
        let usage = format!("{name}({})", if *counts.end() == 0 { "" } else { "..." });
        let plain = Native::new(usage, counts, NativeCode::Host(place));
        self.runtime.callables.define_native(name, Native { host_help: Some(help.to_owned()), ..plain });
        match self.host.functions.get_mut(place) {
            Some(old) => *old = function,
            None => self.host.functions.push(function),
        }
    }

    /// Calls a function for the host, with `count` arguments that `argument` makes. Each is a variable that
    /// the function may assign to, and `left` gets what they hold afterwards.
    #[inline(always)]
    pub fn call_for_host(
        &mut self,
        wanted: &impl Wanted,
        count: usize,
        argument: impl Fn(&Self, usize) -> Result<Value>,
        left: &std::cell::RefCell<Vec<Value>>,
    ) -> Result<Value> {
        let known = wanted.known(self).filter(|it| it.parameters == count && !self.switches().trace);
        match known {
            Some(function)
                if function.copying.is_sealed
                    && self.read_scalars(count, &argument, &mut left.borrow_mut()) =>
            {
                self.run_nested(|vm| vm.enter_on_copies(function, &left.borrow()))
            }
            known => self.call_on_slots(wanted, known, count, argument, left),
        }
    }

    /// Gives whether all the arguments are scalars.
    #[inline(always)]
    fn read_scalars(
        &self,
        count: usize,
        argument: &impl Fn(&Self, usize) -> Result<Value>,
        values: &mut Vec<Value>,
    ) -> bool {
        values.resize(count, Value::ZERO);
        values.iter_mut().enumerate().all(|(position, value)| {
            argument(self, position).ok().filter(Value::is_scalar).map(|scalar| *value = scalar).is_some()
        })
    }

    #[inline(always)]
    fn enter_on_copies(&mut self, function: Rc<Chunk>, values: &[Value]) -> Result<()> {
        let base = self.prepare_frame(&function)?;
        for (slot, value) in (base + function.first_parameter..).zip(values) {
            self.runtime.stack[slot] = value.clone();
        }
        self.runtime.stack.push(function, base, Destination::HOST, values.len());
        Ok(())
    }

    /// The same call by reference, to arguments in slots of their own.
    #[inline(never)]
    fn call_on_slots(
        &mut self,
        wanted: &impl Wanted,
        known: Option<Rc<Chunk>>,
        count: usize,
        argument: impl Fn(&Self, usize) -> Result<Value>,
        left: &std::cell::RefCell<Vec<Value>>,
    ) -> Result<Value> {
        let (slots, before) = self.runtime.stack.lend(count)?;
        let filled = slots.clone().enumerate().try_for_each(|(position, slot)| {
            argument(self, position).map(|value| self.runtime.stack[slot] = value)
        });
        let outcome = filled.and_then(|()| {
            let outcome = match known {
                Some(function) => self.run_nested(|vm| vm.enter_on_slots(function, slots.start)),
                None => self.find_and_call(wanted, slots.clone()),
            };
            let left = &mut *left.borrow_mut();
            left.clear();
            for slot in slots.clone() {
                let value = &self.runtime.stack[slot];
                left.push(match value.as_node() {
                    Some(_) => Value::EMPTY,
                    None if value.is_scalar() => value.clone(),
                    None => self.runtime.value_behind(slot),
                });
            }
            outcome
        });
        self.runtime.stack.take_back(slots, before);
        outcome
    }

    #[inline(always)]
    pub fn latest_callee(&self, is_wanted: impl FnOnce(&[u8]) -> bool) -> Option<Rc<Chunk>> {
        let known = self.host.latest_callee.as_ref()?;
        (known.epoch == self.epoch().count() && is_wanted(&known.name)).then(|| known.function.clone())
    }

    /// Finds a function, and remembers it for [`Vm::latest_callee`].
    pub fn find_callee(&mut self, name: &str) -> Result<(Target, Value)> {
        let head = Value::text(name);
        let target = self.function(&head)?;
        // A method belongs to an instance, which its name may no longer lead to next time.
        if let Target::Function { function, this: None } = &target {
            let (name, function) = (name.as_bytes().into(), function.clone());
            self.host.latest_callee = Some(LatestCallee { name, function, epoch: self.epoch().count() });
        }
        Ok((target, head))
    }

    #[inline(never)]
    fn find_and_call(&mut self, wanted: &impl Wanted, slots: Range<Slot>) -> Result<Value> {
        let (target, head) = wanted.find(self)?;
        let arguments: Vec<_> = slots.map(|slot| self.passed_from(slot).into()).collect();
        self.call_now(target, &head, &arguments)
    }

    /// What a parameter holds for a host's argument, which lies in this slot.
    #[inline(always)]
    fn passed_from(&self, slot: Slot) -> Value {
        let value = &self.runtime.stack[slot];
        if value.is_scalar() { Value::reference(slot) } else { value.clone() }
    }

    /// Starts a function that is in no node, with an argument for each parameter in the slots from `first`.
    #[inline]
    fn enter_on_slots(&mut self, function: Rc<Chunk>, first: Slot) -> Result<()> {
        let (base, count) = (self.prepare_frame(&function)?, function.parameters);
        for position in 0..count as Slot {
            self.runtime.stack[base + function.first_parameter + position] =
                self.passed_from(first + position);
        }
        self.runtime.stack.push(function, base, Destination::HOST, count);
        Ok(())
    }
}

/// The function that a host wants to call.
pub trait Wanted {
    /// Its code, if that takes no search and the function is in no node.
    fn known(&self, vm: &Vm) -> Option<Rc<Chunk>>;
    /// It and its name.
    fn find(&self, vm: &mut Vm) -> Result<(Target, Value)>;
}

impl Wanted for Callable {
    #[inline(always)]
    fn known(&self, vm: &Vm) -> Option<Rc<Chunk>> {
        match &*self.known.borrow() {
            Some((Target::Function { function, this: None }, epoch)) if *epoch == vm.epoch().count() => {
                Some(function.clone())
            }
            _ => None,
        }
    }

    fn find(&self, vm: &mut Vm) -> Result<(Target, Value)> {
        Ok((vm.target_of(self)?, self.name.clone()))
    }
}
