//! Calls and returns.

use super::window::{Window, set_any};
use super::{Cursor, Ended, require};
use crate::source::Result;
use crate::compile::{ArgumentKind, Callee, Chunk, Operand, Passing, Shortcut, Site, Usage};
use crate::data::{Link, Slot, Value};
use crate::syntax::Part;
use crate::vm::{Arguments, Frame, Vm};
use std::hint::cold_path;
use std::rc::Rc;

impl Cursor {
    #[inline(always)]
    pub(super) unsafe fn call<const AT_ORIGIN: bool>(&mut self, vm: &mut Vm, window: Window<AT_ORIGIN>, site: &Site) -> Option<Ended> {
        let (epoch, function) = site.function.get();
        if epoch == vm.epoch {
            return self.enter(vm, window, site, function, None);
        }
        require(site.epoch.get() == vm.epoch)?;
        let goes_on = match *site.callee.as_ptr() {
            Callee::Method { ref key, ref function } => {
                let this = &*window.walk(&site.receiver.as_ref()?.0)?;
                require(this.as_node()?.has_dispatch_key(key) && function.strong_count() > 0)?;
                return self.enter(vm, window, site, function.as_ptr(), Some(this));
            }
            Callee::Native { shortcut: Some(shortcut), .. } if call_shortcut(window.anywhere(), site, shortcut).is_some() => {
                self.at = self.at.add(1);
                return Some(Ended::InSameFrame);
            }
            Callee::Native { index, .. } => call_out(vm, site, index, Vm::run_native),
            Callee::Command(index) => call_out(vm, site, index, Vm::run_command),
            Callee::Function(_) | Callee::Unknown => return None,
        };
        // The slots may have moved, and a command may have pushed a frame.
        *self = Self::resume(vm.slots.raw_origin(), &*vm.frames.as_ptr().add(vm.frames.len() - 1));
        require(goes_on).map(|()| Ended::InOtherFrame)
    }

    /// `function` must be an `Rc`'s pointer. One that a site remembers is alive while the epoch lasts,
    /// because the vm's table holds it.
    #[inline(always)]
    unsafe fn enter<const AT_ORIGIN: bool>(
        &mut self,
        vm: &mut Vm,
        window: Window<AT_ORIGIN>,
        site: &Site,
        function: *const Chunk,
        this: Option<&Value>,
    ) -> Option<Ended> {
        let (chunk, depth) = (&*function, vm.frames.len());
        require(depth < vm.room.frames)?;
        let caller = vm.frames.as_mut_ptr().add(depth - 1);
        let base = (*caller).top;
        let top = base.checked_add(chunk.registers)?;
        require(top <= vm.room.slots)?;
        require(vm.limits.fuel > 0)?;

        let registers = self.origin.offset(base as isize);
        let mut next = registers.offset(chunk.first_parameter as isize);
        for passing in &site.passings {
            let value = match *passing {
                Passing::Copy(operand) if Value::is_plain_at(window.at(operand)) => window.at(operand).read(),
                Passing::Variable(operand) if Value::is_plain_at(window.at(operand)) => {
                    Value::reference(window.at(operand).offset_from(self.origin) as Slot)
                }
                Passing::Variable(operand) if (*window.at(operand)).is_branch() => (*window.at(operand)).clone_branch(),
                _ => {
                    let value = pass_otherwise(window.anywhere(), site, passing, next);
                    require(!value.is_unset()).map(|()| value)?
                }
            };
            next.write(value);
            next = next.add(1);
        }
        // Parameters that have defaults, `this`, and then the locals.
        for initial in chunk.initial_values.get_unchecked(site.passings.len()..) {
            // The loop is short, and must not become a call of `memcpy`.
            next.write_volatile(std::ptr::read(initial));
            next = next.add(1);
        }
        if let (Some(this), Some(register)) = (this, chunk.this) {
            registers.offset(register as isize).write(this.clone_branch());
        }

        vm.limits.fuel -= 1;
        (*caller).next = site.next;
        (self.registers, self.at) = (registers, chunk.code.as_ptr());
        Rc::increment_strong_count(function);
        let (chunk, passed) = (Rc::from_raw(function), site.passings.len() as u32);
        caller.add(1).write(Frame { chunk, extra: None, next: 0, base, top, result: site.result, usage: site.usage, passed });
        vm.frames.set_len(depth + 1);
        Some(Ended::InOtherFrame)
    }

    #[inline(always)]
    pub(super) unsafe fn leave<const AT_ORIGIN: bool>(&mut self, vm: &mut Vm, window: Window<AT_ORIGIN>, from: *const Value) -> Option<Ended> {
        let (frame, value) = (top_frame(vm)?, window.scalar(from)?);
        require(!value.is_nothing())?;
        if (*frame).usage != Usage::Statement {
            self.deliver(vm, frame, value, value)?;
        }
        // Both are scalars, so this cannot give up after the value has been delivered.
        window.copy(&raw mut vm.last_result, value)?;
        self.pop(vm, frame)
    }

    #[inline(always)]
    pub(super) unsafe fn leave_with_nothing(&mut self, vm: &mut Vm) -> Option<Ended> {
        let frame = top_frame(vm)?;
        if (*frame).usage != Usage::Statement {
            self.deliver(vm, frame, &Value::EMPTY, &Value::NOTHING)?;
        }
        self.pop(vm, frame)
    }

    #[inline(always)]
    unsafe fn deliver(&self, vm: &mut Vm, frame: *mut Frame, to_script: &Value, to_host: &Value) -> Option<()> {
        if (*frame).usage != Usage::Value {
            require((*frame).usage == Usage::Host)?;
            return self.window::<false>().copy(&raw mut vm.returned, to_host);
        }
        let caller = Window::<false> { origin: self.origin, registers: self.origin.offset((*frame.sub(1)).base as isize) };
        caller.copy(caller.at((*frame).result), to_script)
    }

    #[inline(always)]
    unsafe fn pop(&mut self, vm: &mut Vm, frame: *mut Frame) -> Option<Ended> {
        let chunk = (&raw const (*frame).chunk).read();
        let (mut register, end) = (self.registers.offset(chunk.first_parameter as isize), self.registers.offset(chunk.registers as isize));
        while register < end {
            if !Value::is_plain_at(register) {
                register.replace(Value::ZERO).drop_branch();
            }
            register = register.add(1);
        }
        drop(chunk);
        vm.frames.set_len(vm.frames.len() - 1);
        if (*frame).usage == Usage::Host {
            cold_path();
            self.at = std::ptr::null();
            return None;
        }
        *self = Self::resume(self.origin, &*frame.sub(1));
        Some(Ended::InOtherFrame)
    }
}

/// Runs a command or a native function. Gives whether the fast loop may go on; an error is left in the vm.
#[inline(never)]
fn call_out(vm: &mut Vm, site: &Site, index: usize, run: impl Fn(&mut Vm, usize, Arguments) -> Result<()>) -> bool {
    vm.frame_mut().next = site.next;
    match run(vm, index, Arguments::of_site(site)) {
        Ok(()) => vm.can_run_fast(),
        Err(error) => {
            vm.raised = Some(error);
            false
        }
    }
}

/// The top frame, if popping it frees nothing but its chunk.
#[inline(always)]
unsafe fn top_frame(vm: &mut Vm) -> Option<*mut Frame> {
    let frame = vm.frames.as_mut_ptr().add(vm.frames.len() - 1);
    require((*frame).extra.is_none()).map(|()| frame)
}

impl<const AT_ORIGIN: bool> Window<AT_ORIGIN> {
    /// A library's function of one number.
    #[inline(always)]
    pub(super) unsafe fn call_unary(self, vm: &Vm, to: Operand, a: Operand, site: &Site) -> Option<()> {
        let Callee::Native { shortcut: Some(shortcut), .. } = *site.callee.as_ptr() else { return None };
        let (a, mut result) = ((*self.at(a)).or_nan(), 0.0);
        require(site.epoch.get() == vm.epoch && !a.is_nan() && Value::is_plain_at(self.at(to)))?;
        require(shortcut(a, 0.0, &raw mut result))?;
        self.at(to).write(Value::number(result));
        Some(())
    }
}

#[inline(never)]
unsafe fn call_shortcut(window: Window<false>, site: &Site, shortcut: Shortcut) -> Option<()> {
    let number = |position: usize| match site.arguments.get(position) {
        Some(argument) => Some(window.scalar(window.argument(argument)?)?.or_nan()).filter(|it| !it.is_nan()),
        None => Some(0.0),
    };
    require(site.usage == Usage::Value)?;
    let (a, b, place, mut result) = (number(0)?, number(1)?, window.past_reference(window.at(site.result)), 0.0);
    require((*place).is_scalar() && shortcut(a, b, &raw mut result))?;
    require(set_any(window.origin, place, Value::number(result)))
}

/// What the parameter at `place` holds, as `Vm::reference` gives it. If that is not simple, it clears the
/// parameters before and gives the unset value.
#[inline(never)]
unsafe fn pass_otherwise(window: Window<false>, site: &Site, passing: &Passing, place: *mut Value) -> Value {
    let position = std::ptr::from_ref(passing).offset_from_unsigned(site.passings.as_ptr());
    parameter(window, &site.arguments[position].kind).unwrap_or_else(|| {
        (1..=position).for_each(|back| *place.sub(back) = Value::ZERO);
        Value::UNSET
    })
}

#[inline(always)]
unsafe fn parameter(window: Window<false>, argument: &ArgumentKind) -> Option<Value> {
    let path = match argument {
        ArgumentKind::Given(value) => return Some(value.clone()),
        ArgumentKind::Computed(temporary) => return Some((*window.register(*temporary)).clone()),
        ArgumentKind::Element { array, index, part } if *part != Part::Key => {
            let array = window.walk(array)?;
            window.element(array, *index)?;
            return Some(Rc::new(Link::Element { array: (*array).to_array()?, index: window.index(*index)? }).into());
        }
        ArgumentKind::Name(path) => path,
        _ => return None,
    };
    let (mut parent, mut place) = (None, window.at(path.root));
    for segment in &path.segments {
        (parent, place) = (Some(&*place), window.child((*place).as_node()?, segment)?);
    }
    match (&*place, parent) {
        (value, None) if value.is_scalar() => Some(Value::reference(place.offset_from(window.origin) as Slot)),
        (value, Some(parent)) if value.is_scalar() => {
            let node = parent.to_node()?;
            let position = (place.addr() - node.children().as_ptr().addr()) / size_of::<crate::data::Child>();
            Some(Rc::new(Link::to_field(node, position)).into())
        }
        (value, _) if value.is_branch() => Some(value.clone()),
        (value, _) => value.as_constant().or_else(|| window.scalar(value).map(|_| value)).cloned(),
    }
}
