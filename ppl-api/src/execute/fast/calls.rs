//! Calls and returns.

use super::window::{Full, Inner, Mode, Window};
use super::{Cursor, Ended, require};
use crate::compile::{ArgumentKind, Callee, Chunk, Operand, Passing, Shortcut, Site, Usage};
use crate::data::{Link, Slot, Value};
use crate::execute::Vm;
use crate::runtime::{Arguments, Destination, Frame};
use crate::source::Result;
use crate::syntax::Part;
use std::rc::Rc;

impl Cursor {
    /// Calls what the site remembers.
    ///
    /// # Safety
    /// The cursor and the window must be current, and the site that of the cursor's instruction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn call<M: Mode>(
        &mut self,
        vm: &mut Vm,
        window: Window<M>,
        site: &Site,
    ) -> Option<Ended> {
        if let Some(function) = site.cache.function(vm.epoch()) {
            return self.enter(vm, window, site, function, None);
        }
        let callee = site.cache.raw_callee(vm.epoch())?;
        if let Callee::Method { key, function } = &*callee {
            let this = &*window.walk(&site.receiver.as_ref()?.0)?;
            require(this.as_node()?.has_dispatch_key(key))?;
            return self.enter(vm, window, site, function.as_ptr(), Some(this));
        }
        let window = window.full()?;
        let goes_on = match *callee {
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
        *self = Self::resume(vm.runtime.stack.raw_origin(), &*vm.runtime.stack.raw_frame());
        require(goes_on).map(|()| Ended::InOtherFrame)
    }

    /// Pushes a function's frame.
    ///
    /// # Safety
    /// As for [`Cursor::call`]. `function` must be the pointer of a live `Rc`, whose chunk takes the site's number
    /// of arguments. Both hold for what a site remembers during its epoch.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn enter<M: Mode>(
        &mut self,
        vm: &mut Vm,
        window: Window<M>,
        site: &Site,
        function: *const Chunk,
        this: Option<&Value>,
    ) -> Option<Ended> {
        let (chunk, depth) = (&*function, vm.runtime.stack.depth());
        require(depth < vm.room.frames)?;
        let caller = vm.runtime.stack.raw_frame();
        let base = (*caller).top;
        require(i64::from(base) + i64::from(chunk.registers) <= i64::from(vm.room.slots))?;
        require(vm.runtime.limits.has_fuel())?;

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

        vm.runtime.limits.burn_fuel();
        (*caller).next = site.next;
        (self.registers, self.at) = (registers, chunk.code.as_ptr());
        Rc::increment_strong_count(function);
        let (destination, passed) =
            (Destination { usage: site.usage, result: site.result }, site.passings.len());
        vm.runtime.stack.push_unchecked(Frame::new(Rc::from_raw(function), base, destination, passed as u32));
        Some(Ended::InOtherFrame)
    }

    /// # Safety
    /// The cursor and the window must be current, and `from` a place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn leave<M: Mode>(
        &mut self,
        vm: &mut Vm,
        window: Window<M>,
        from: *const Value,
    ) -> Option<Ended> {
        let (frame, value) = (poppable_frame::<M>(vm)?, window.scalar(from)?);
        let last_result = window.target(&raw mut vm.runtime.last_result)?;
        require(!value.is_nothing())?;
        if (*frame).usage != Usage::Statement {
            window.store(destination(vm, window, frame)?, window.copy_of(value));
        }
        window.store(last_result, window.copy_of(value));
        self.pop(vm, window, frame)
    }

    /// # Safety
    /// The cursor and the window must be current.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn leave_with_nothing<M: Mode>(
        &mut self,
        vm: &mut Vm,
        window: Window<M>,
    ) -> Option<Ended> {
        let frame = poppable_frame::<M>(vm)?;
        if (*frame).usage != Usage::Statement {
            let target = destination(vm, window, frame)?;
            window.store(target, if (*frame).usage == Usage::Host { Value::NOTHING } else { Value::EMPTY });
        }
        self.pop(vm, window, frame)
    }

    /// # Safety
    /// The window must be current, and `frame` what [`poppable_frame`] gave for this mode.
    #[inline(always)]
    unsafe fn pop<M: Mode>(&mut self, vm: &mut Vm, window: Window<M>, frame: *mut Frame) -> Option<Ended> {
        let chunk = (&raw const (*frame).chunk).read();
        let (mut register, end) =
            (window.register(chunk.first_parameter), self.origin.offset((*frame).top as isize));
        // In a mode without calls the chunk has another owner, so dropping it here frees nothing. Saying so lets
        // the compiler leave out the call that would.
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
        vm.runtime.stack.forget_frame();
        if (*frame).usage == Usage::Host {
            self.at = std::ptr::null();
            return has_leftovers.then_some(Ended::WithLeftovers);
        }
        *self = Self::resume(self.origin, &*frame.sub(1));
        Some(if has_leftovers { Ended::WithLeftovers } else { Ended::InOtherFrame })
    }
}

/// The top frame, if it is plain and this mode can drop its chunk.
///
/// # Safety
/// There must be a frame.
#[inline(always)]
unsafe fn poppable_frame<M: Mode>(vm: &mut Vm) -> Option<*mut Frame> {
    let frame = vm.runtime.stack.raw_frame();
    require((*frame).is_plain() && (M::MAY_CALL || Rc::strong_count(&(*frame).chunk) > 1)).map(|()| frame)
}

/// Where the value of a frame goes, unless it was called as a statement.
///
/// # Safety
/// The window must be current, and `frame` the top frame. One that a script called has its caller below it.
#[inline(always)]
unsafe fn destination<M: Mode>(vm: &mut Vm, window: Window<M>, frame: *mut Frame) -> Option<*mut Value> {
    if !(*frame).usage.wants_value() {
        return require((*frame).usage == Usage::Host).and_then(|()| window.target(&raw mut vm.run.returned));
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
    vm.runtime.stack.go_to(site.next);
    match run(vm, index, Arguments::of_site(site)) {
        Ok(()) => vm.can_run_fast(),
        Err(error) => {
            vm.run.raised = Some(error);
            false
        }
    }
}

impl<M: Mode> Window<M> {
    /// Fills the parameters from `first` on, or none of them.
    ///
    /// # Safety
    /// The window must be current, and the site the running chunk's. From `first` on there must be a free slot
    /// for each argument.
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
    ///
    /// # Safety
    /// The window must be current, and the passing's operand the running chunk's.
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
    ///
    /// # Safety
    /// `register` must be a place.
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
    ///
    /// # Safety
    /// The window must be current, and `to` and `a` operands.
    #[inline(always)]
    pub(super) unsafe fn call_unary(self, vm: &Vm, to: Operand, a: Operand, site: &Site) -> Option<()> {
        let Callee::Native { shortcut: Some(shortcut), .. } = *site.cache.raw_callee(vm.epoch())? else {
            return None;
        };
        self.apply(shortcut, self.indirect(a), 0.0, to)
    }

    /// # Safety
    /// The window must be current, `to` an operand, and the shortcut that of a loaded library.
    #[inline(always)]
    unsafe fn apply(self, shortcut: Shortcut, a: f64, b: f64, to: Operand) -> Option<()> {
        let (target, mut result) = (self.target(self.at(to))?, 0.0);
        require(!a.is_nan() && !b.is_nan() && shortcut(a, b, &raw mut result))
            .map(|()| *target = Value::number(result))
    }
}

/// # Safety
/// The window must be current, the site the running chunk's, and the shortcut that of a loaded library.
unsafe fn call_shortcut(window: Window<Full>, site: &Site, shortcut: Shortcut) -> Option<()> {
    let number = |position: usize| match site.arguments.get(position) {
        Some(argument) => Some(window.scalar(window.argument(argument)?)?.or_nan()),
        None => Some(0.0),
    };
    require(site.usage.wants_value())?;
    window.apply(shortcut, number(0)?, number(1)?, site.result)
}

/// What a parameter holds for any argument that needs no search, as `Names::reference` gives it.
///
/// # Safety
/// The window must be current, and the argument the running chunk's.
unsafe fn parameter(window: Window<Full>, argument: &ArgumentKind) -> Option<Value> {
    let path = match argument {
        ArgumentKind::Given(value) => return Some(value.clone()),
        ArgumentKind::Computed(temporary) => return Some((*window.register(*temporary)).clone()),
        ArgumentKind::Element { array, index } if array.part != Part::Key => {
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
            let position =
                (place.addr() - (*node.raw_contents()).values.as_ptr().addr()) / size_of::<Value>();
            Some(Rc::new(Link::to_field(node, position)).into())
        }
        (value, _) if value.is_branch() => Some(value.clone()),
        (value, _) => value.as_constant().or_else(|| window.scalar(value).map(|_| value)).cloned(),
    }
}
