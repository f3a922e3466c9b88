//! Calls and returns.

use super::window::{Full, Inner, Mode, Window};
use super::{Cursor, Ended, require};
use crate::compile::{ArgumentKind, Callee, Chunk, Operand, Passing, Shortcut, Site, Usage};
use crate::data::{Child, Link, Slot, Value};
use crate::source::Result;
use crate::syntax::Part;
use crate::vm::{Arguments, Frame, Vm};
use std::rc::Rc;

impl Cursor {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn call<M: Mode>(
        &mut self,
        vm: &mut Vm,
        window: Window<M>,
        site: &Site,
    ) -> Option<Ended> {
        let (epoch, function) = site.function.get();
        if epoch == vm.epoch {
            return self.enter(vm, window, site, function, None);
        }
        require(site.epoch.get() == vm.epoch)?;
        if let Callee::Method { key, function } = &*site.callee.as_ptr() {
            let this = &*window.walk(&site.receiver.as_ref()?.0)?;
            require(this.as_node()?.has_dispatch_key(key) && function.strong_count() > 0)?;
            return self.enter(vm, window, site, function.as_ptr(), Some(this));
        }
        let window = window.full()?;
        let goes_on = match *site.callee.as_ptr() {
            Callee::Native { shortcut: Some(shortcut), .. }
                if call_shortcut(window, site, shortcut).is_some() =>
            {
                self.at = self.at.add(1);
                return Some(Ended::InSameFrame);
            }
            Callee::Native { index, .. } => call_out(vm, site, index, Vm::run_native),
            Callee::Command(index) => call_out(vm, site, index, Vm::run_command),
            _ => return None,
        };
        // The slots may have moved, and a command may have pushed a frame.
        *self = Self::resume(vm.slots.raw_origin(), &*vm.frames.as_ptr().add(vm.frames.len() - 1));
        require(goes_on).map(|()| Ended::InOtherFrame)
    }

    /// `function` must be an `Rc`'s pointer. One that a site remembers is alive while the epoch lasts,
    /// because the vm's table holds it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn enter<M: Mode>(
        &mut self,
        vm: &mut Vm,
        window: Window<M>,
        site: &Site,
        function: *const Chunk,
        this: Option<&Value>,
    ) -> Option<Ended> {
        let (chunk, depth) = (&*function, vm.frames.len());
        require(depth < vm.room.frames)?;
        let caller = vm.frames.as_mut_ptr().add(depth - 1);
        let base = (*caller).top;
        require(i64::from(base) + i64::from(chunk.registers) <= i64::from(vm.room.slots))?;
        require(vm.limits.fuel > 0)?;

        let registers = self.origin.offset(base as isize);
        let first = registers.offset(chunk.first_parameter as isize);
        match *site.passings {
            [only] if !M::MAY_CALL => first.write(window.pass(only)?),
            _ => window.pass_all(site, first)?,
        }
        // Parameters that have defaults, `this`, and then the locals.
        for position in site.passings.len()..chunk.initial_values.len() {
            // The loop is short, and must not become a call of `memcpy`.
            first.add(position).write_volatile(chunk.initial_values.as_ptr().add(position).read());
        }
        if let (Some(this), Some(register)) = (this, chunk.this) {
            registers.offset(register as isize).write(this.to_node()?.into());
        }

        vm.limits.fuel -= 1;
        (*caller).next = site.next;
        (self.registers, self.at) = (registers, chunk.code.as_ptr());
        Rc::increment_strong_count(function);
        let (top, passed) = (base + chunk.registers, site.passings.len() as u32);
        caller.add(1).write(Frame {
            chunk: Rc::from_raw(function),
            extra: None,
            next: 0,
            base,
            top,
            result: site.result,
            usage: site.usage,
            passed,
        });
        vm.frames.set_len(depth + 1);
        Some(Ended::InOtherFrame)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn leave<M: Mode>(
        &mut self,
        vm: &mut Vm,
        window: Window<M>,
        from: *const Value,
    ) -> Option<Ended> {
        let (frame, value) = (top_frame::<M>(vm)?, window.scalar(from)?);
        let last_result = window.target(&raw mut vm.last_result)?;
        require(!value.is_nothing())?;
        if (*frame).usage != Usage::Statement {
            window.store(destination(vm, window, frame)?, window.copy_of(value));
        }
        window.store(last_result, window.copy_of(value));
        self.pop(vm, window, frame)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn leave_with_nothing<M: Mode>(
        &mut self,
        vm: &mut Vm,
        window: Window<M>,
    ) -> Option<Ended> {
        let frame = top_frame::<M>(vm)?;
        if (*frame).usage != Usage::Statement {
            let target = destination(vm, window, frame)?;
            window.store(target, if (*frame).usage == Usage::Host { Value::NOTHING } else { Value::EMPTY });
        }
        self.pop(vm, window, frame)
    }

    #[inline(always)]
    unsafe fn pop<M: Mode>(&mut self, vm: &mut Vm, window: Window<M>, frame: *mut Frame) -> Option<Ended> {
        let chunk = (&raw const (*frame).chunk).read();
        let (mut register, end) =
            (window.register(chunk.first_parameter), self.origin.offset((*frame).top as isize));
        // `top_frame` has seen to this.
        std::hint::assert_unchecked(M::MAY_CALL || Rc::strong_count(&chunk) > 1);
        drop(chunk);
        let mut has_leftovers = false;
        while register < end {
            if !window.clear(register) {
                vm.room.leftovers = (*frame).base..(*frame).top;
                has_leftovers = true;
                break;
            }
            register = register.add(1);
        }
        vm.frames.set_len(vm.frames.len() - 1);
        if (*frame).usage == Usage::Host {
            self.at = std::ptr::null();
            return has_leftovers.then_some(Ended::WithLeftovers);
        }
        *self = Self::resume(self.origin, &*frame.sub(1));
        Some(if has_leftovers { Ended::WithLeftovers } else { Ended::InOtherFrame })
    }
}

/// The top frame, if this mode can pop it.
#[inline(always)]
unsafe fn top_frame<M: Mode>(vm: &mut Vm) -> Option<*mut Frame> {
    let frame = vm.frames.as_mut_ptr().add(vm.frames.len() - 1);
    require((*frame).extra.is_none() && (M::MAY_CALL || Rc::strong_count(&(*frame).chunk) > 1))
        .map(|()| frame)
}

/// Where the value of a frame goes, unless it was called as a statement.
#[inline(always)]
unsafe fn destination<M: Mode>(vm: &mut Vm, window: Window<M>, frame: *mut Frame) -> Option<*mut Value> {
    if (*frame).usage != Usage::Value {
        return require((*frame).usage == Usage::Host).and_then(|()| window.target(&raw mut vm.returned));
    }
    let caller = Window::<Inner>::new(window.origin, window.origin.offset((*frame.sub(1)).base as isize));
    window.target(caller.at((*frame).result))
}

/// Runs a command or a native function. Gives whether the fast loop may go on; an error is left in the vm.
#[inline(never)]
fn call_out(
    vm: &mut Vm,
    site: &Site,
    index: usize,
    run: impl Fn(&mut Vm, usize, Arguments) -> Result<()>,
) -> bool {
    vm.frame_mut().next = site.next;
    match run(vm, index, Arguments::of_site(site)) {
        Ok(()) => vm.can_run_fast(),
        Err(error) => {
            vm.raised = Some(error);
            false
        }
    }
}

impl<M: Mode> Window<M> {
    /// Fills the parameters from `first` on, or none of them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn pass_all(self, site: &Site, first: *mut Value) -> Option<()> {
        for (position, passing) in site.passings.iter().enumerate() {
            let passed = if M::MAY_CALL {
                parameter(self.full()?, &site.arguments[position].kind)
            } else {
                self.pass(*passing)
            };
            let Some(value) = passed else {
                // The caller holds each branch that was passed, so in a mode without calls no count falls to 0.
                (0..position).for_each(|passed| _ = self.clear(first.add(passed)));
                return None;
            };
            first.add(position).write(value);
        }
        Some(())
    }

    /// What a parameter holds for a plain value, a variable that has one, or a branch.
    #[inline(always)]
    unsafe fn pass(self, passing: Passing) -> Option<Value> {
        match passing {
            Passing::Copy(operand) => {
                require(Value::is_plain_at(self.at(operand))).map(|()| self.at(operand).read())
            }
            Passing::Variable(operand) => {
                let variable = self.past_reference(self.at(operand));
                let is_scalar = (*variable).is_scalar();
                if is_scalar {
                    Some(Value::reference(variable.offset_from(self.origin) as Slot))
                } else {
                    (*variable).share_branch()
                }
            }
            Passing::Other => None,
        }
    }

    /// Leaves a register plain, and gives false if this mode cannot.
    #[inline(always)]
    unsafe fn clear(self, register: *mut Value) -> bool {
        if M::MAY_CALL {
            *register = Value::ZERO;
        }
        Value::is_plain_at(register) || (*register).clear_if_shared()
    }
}

impl Window<Full> {
    /// A library's function of one number.
    #[inline(always)]
    pub(super) unsafe fn call_unary(self, vm: &Vm, to: Operand, a: Operand, site: &Site) -> Option<()> {
        let Callee::Native { shortcut: Some(shortcut), .. } = *site.callee.as_ptr() else { return None };
        require(site.epoch.get() == vm.epoch)?;
        self.apply(shortcut, self.indirect(a), 0.0, to)
    }

    #[inline(always)]
    unsafe fn apply(self, shortcut: Shortcut, a: f64, b: f64, to: Operand) -> Option<()> {
        let (target, mut result) = (self.target(self.at(to))?, 0.0);
        require(!a.is_nan() && !b.is_nan() && shortcut(a, b, &raw mut result))
            .map(|()| *target = Value::number(result))
    }
}

unsafe fn call_shortcut(window: Window<Full>, site: &Site, shortcut: Shortcut) -> Option<()> {
    let number = |position: usize| match site.arguments.get(position) {
        Some(argument) => Some(window.scalar(window.argument(argument)?)?.or_nan()),
        None => Some(0.0),
    };
    require(site.usage == Usage::Value)?;
    window.apply(shortcut, number(0)?, number(1)?, site.result)
}

/// What a parameter holds for any argument that needs no search, as `Vm::reference` gives it.
unsafe fn parameter(window: Window<Full>, argument: &ArgumentKind) -> Option<Value> {
    let path = match argument {
        ArgumentKind::Given(value) => return Some(value.clone()),
        ArgumentKind::Computed(temporary) => return Some((*window.register(*temporary)).clone()),
        ArgumentKind::Element { array, index, part } if *part != Part::Key => {
            let array = window.walk(array)?;
            window.element(array, *index)?;
            return Some(
                Rc::new(Link::Element { array: (*array).to_array()?, index: window.index(*index)? }).into(),
            );
        }
        ArgumentKind::Name(path) => path,
        _ => return None,
    };
    let (mut parent, mut place) = (None, window.at(path.root));
    for segment in &path.segments {
        (parent, place) = (Some(&*place), window.child((*place).as_node()?, segment)?);
    }
    match (&*place, parent) {
        (value, None) if value.is_scalar() => {
            Some(Value::reference(place.offset_from(window.origin) as Slot))
        }
        (value, Some(parent)) if value.is_scalar() => {
            let node = parent.to_node()?;
            let position = (place.addr() - node.children().as_ptr().addr()) / size_of::<Child>();
            Some(Rc::new(Link::to_field(node, position)).into())
        }
        (value, _) if value.is_branch() => Some(value.clone()),
        (value, _) => value.as_constant().or_else(|| window.scalar(value).map(|_| value)).cloned(),
    }
}
