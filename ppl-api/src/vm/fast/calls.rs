//! Calls and returns in the fast loop. The conditions at the top of `fast/mod.rs` hold here too.

use super::window::Window;
use super::{Cursor, require};
use crate::compile::{Argument, ArgumentKind, Callee, Chunk, Shortcut, Site, Usage};
use crate::data::{Link, Slot, Value};
use crate::syntax::Part;
use crate::vm::{Frame, Vm};
use std::rc::{Rc, Weak};

#[expect(unsafe_op_in_unsafe_fn, reason = "one contract, at the top of the file, covers every line")]
impl Cursor {
    #[inline(always)]
    pub(super) unsafe fn call(&mut self, vm: &mut Vm, site: &Site) -> Option<()> {
        require(site.epoch.get() == vm.epoch)?;
        match &*site.callee.as_ptr() {
            Callee::Function(function) => self.enter(vm, site, function, None),
            Callee::Method { key, function } => {
                let this = &*self.window.walk(&site.receiver.as_ref()?.0)?;
                require(this.as_node()?.has_dispatch_key(key))?;
                self.enter(vm, site, function, Some(this))
            }
            Callee::Native { shortcut: Some(shortcut), .. } => self.call_shortcut(site, *shortcut),
            _ => None,
        }
    }

    #[inline(always)]
    unsafe fn call_shortcut(&mut self, site: &Site, shortcut: Shortcut) -> Option<()> {
        require(site.usage == Usage::Value)?;
        let number = |position: usize| match site.arguments.get(position) {
            Some(argument) => Some(self.window.as_scalar(self.window.argument(argument)?)?.or_nan())
                .filter(|it| !it.is_nan()),
            None => Some(0.0),
        };
        let (a, b, place, mut result) = (number(0)?, number(1)?, self.window.target(site.result)?, 0.0);
        require(shortcut(a, b, &raw mut result))?;
        *place = Value::number(result);
        self.at = self.at.add(1);
        Some(())
    }

    #[inline(always)]
    unsafe fn enter(
        &mut self,
        vm: &mut Vm,
        site: &Site,
        function: &Weak<Chunk>,
        this: Option<&Value>,
    ) -> Option<()> {
        let chunk = function.upgrade()?;
        let (depth, passed) = (vm.frames.len(), site.arguments.len());
        let caller = vm.frames.as_mut_ptr().add(depth - 1);
        let base = (*caller).top();
        require(vm.limits.fuel > 0 && depth <= vm.limits.max_depth && depth < vm.frames.capacity())?;
        require(base as usize + chunk.registers as usize <= vm.slots.stack_size())?;

        let window = Window::new(self.window.origin, base);
        let parameters = window.register_place(chunk.first_parameter);
        for (position, argument) in site.arguments.iter().enumerate() {
            let Some(value) = self.window.parameter(argument) else {
                (0..position).for_each(|earlier| *parameters.add(earlier) = Value::ZERO);
                return None;
            };
            parameters.add(position).write(value);
        }
        fill(parameters.add(passed), parameters.add(chunk.parameters), || Value::NOTHING);
        if let (Some(this), Some(register)) = (this, chunk.this) {
            window.register_place(register).write(this.clone());
        }
        fill(window.register_place(chunk.first_local), window.register_place(chunk.first_temporary), || {
            Value::UNSET
        });

        vm.limits.fuel -= 1;
        (*caller).next = site.next;
        *self = Self { window, at: chunk.code.as_ptr() };
        let frame = Frame {
            chunk,
            extra: None,
            next: 0,
            base,
            result: site.result,
            usage: site.usage,
            passed: passed as u32,
        };
        caller.add(1).write(frame);
        vm.frames.set_len(depth + 1);
        Some(())
    }

    /// Leaves `at` null if the frame was one that Rust started.
    #[inline(always)]
    pub(super) unsafe fn leave(&mut self, vm: &mut Vm, value: Option<&Value>) -> Option<()> {
        let depth = vm.frames.len();
        let frame = vm.frames.as_mut_ptr().add(depth - 1);
        require((*frame).extra.is_none() && !value.is_some_and(Value::is_nothing))?;
        let mut caller = Self { window: self.window, at: std::ptr::null() };
        if (*frame).usage == Usage::Host {
            vm.returned = value.map_or(Value::NOTHING, Value::clone);
        } else {
            caller = Self::resume(self.window.origin, &*frame.sub(1));
            if (*frame).usage != Usage::Statement {
                require((*frame).usage == Usage::Value)?;
                caller.window.assign((*frame).result, value.unwrap_or(&Value::EMPTY))?;
            }
        }
        if let Some(value) = value {
            vm.last_result = value.clone();
        }
        let chunk = (&raw const (*frame).chunk).read();
        let (mut register, end) =
            (self.window.register_place(chunk.first_parameter), self.window.register_place(chunk.registers));
        while register < end {
            if !(*register).is_plain() {
                *register = Value::ZERO;
            }
            register = register.add(1);
        }
        vm.frames.set_len(depth - 1);
        *self = caller;
        (!self.at.is_null()).then_some(())
    }
}

/// Writes over plain values. The ranges are short, so the loop must not be vectorised.
#[inline(always)]
unsafe fn fill(mut place: *mut Value, end: *mut Value, value: impl Fn() -> Value) {
    while place < end {
        // SAFETY: the caller gives a range of a new frame's registers.
        unsafe {
            place.write_volatile(value());
            place = place.add(1);
        }
    }
}

#[expect(unsafe_op_in_unsafe_fn, reason = "one contract, at the top of the file, covers every line")]
impl Window {
    /// What a parameter holds for an argument, as `Vm::reference` gives it.
    #[inline(always)]
    unsafe fn parameter(self, argument: &Argument) -> Option<Value> {
        match &argument.kind {
            ArgumentKind::Computed(temporary) => Some(self.register(*temporary).clone()),
            ArgumentKind::Name(path) if path.segments.is_empty() => {
                let place = self.at(path.root);
                match &*place {
                    value if value.is_scalar() => {
                        Some(Value::reference(place.offset_from(self.origin) as Slot))
                    }
                    value if value.is_branch() => Some(value.clone()),
                    value => match value.as_constant() {
                        Some(constant) => Some(constant.clone()),
                        None => self.as_scalar(value).map(|_| value.clone()),
                    },
                }
            }
            ArgumentKind::Given(value) => Some(value.clone()),
            kind => self.inner_parameter(kind),
        }
    }

    /// For an element or a field.
    #[inline(never)]
    unsafe fn inner_parameter(self, kind: &ArgumentKind) -> Option<Value> {
        let link = match kind {
            ArgumentKind::Element { array, index, part } if *part != Part::Key => {
                let array = self.walk(array)?;
                self.element(array, *index)?;
                Link::Element { array: (*array).to_array()?, index: self.index(*index)? }
            }
            ArgumentKind::Name(path) => {
                let (mut parent, (last, above)) = (self.at(path.root), path.segments.split_last()?);
                for segment in above {
                    parent = self.child((*parent).as_node()?, segment)?.0;
                }
                let (field, position) = self.child((*parent).as_node()?, last)?;
                if !(*field).is_scalar() {
                    return Some((*field).as_constant().unwrap_or(&*field).clone());
                }
                Link::to_field((*parent).to_node()?, position)
            }
            _ => return None,
        };
        Some(Rc::new(link).into())
    }
}
