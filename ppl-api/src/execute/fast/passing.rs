//! Filling a function's parameters, and replacing the copies among them by references.

use super::require;
use super::window::{Full, Window};
use crate::compile::{ArgumentKind, Copying, Passed, Passing, Site};
use crate::data::{Link, Slot, Value};
use crate::execute::Vm;
use crate::syntax::Part;
use std::rc::Rc;

impl Window<Full> {
    /// Fills the parameters from `first` on, or none of them, with the arguments after the first `KEPT`.
    ///
    /// # Safety
    /// The window must be current, and the site the running chunk's. From `first` on there must be a free slot
    /// for each argument.
    #[inline(always)]
    pub(super) unsafe fn pass_all<const KEPT: usize>(
        self,
        site: &Site,
        first: *mut Value,
        copying: Copying,
    ) -> Option<()> {
        for (position, &Passing { kind, operand }) in site.passings[KEPT..].iter().enumerate() {
            let (place, parameter) = (self.at(operand), first.add(position));
            if Value::is_plain_at(place) && kind as u8 <= copying as u8 {
                parameter.write(place.read());
            } else if kind <= Passed::Global && Value::is_plain_at(place) {
                parameter.write(Value::reference(place.offset_from(self.origin) as Slot));
            } else if kind <= Passed::Global
                && let Some(branch) = (*place).share_branch()
            {
                parameter.write(branch);
            } else {
                self.pass::<KEPT>(site, position, first, copying)?;
            }
        }
        Some(())
    }

    /// Fills one parameter, or else clears those before it.
    ///
    /// # Safety
    /// As for [`Window::pass_all`], which has filled those before it.
    #[inline(never)]
    unsafe fn pass<const KEPT: usize>(
        self,
        site: &Site,
        position: usize,
        first: *mut Value,
        copying: Copying,
    ) -> Option<()> {
        let (Passing { kind, operand }, argument) =
            (site.passings[KEPT + position], &site.arguments[KEPT + position].kind);
        let quick = match kind {
            Passed::Value => (*self.at(operand)).share_scalar(),
            Passed::Local | Passed::Global => {
                let variable = self.past_reference(self.at(operand));
                let least = if variable < self.origin { Copying::Variables } else { Copying::Locals };
                match copying >= least {
                    true => (*variable).without_constant().share_scalar(),
                    false => (*variable)
                        .is_scalar()
                        .then(|| Value::reference(variable.offset_from(self.origin) as Slot)),
                }
            }
            Passed::Place => self.place(argument).and_then(|place| {
                (*place)
                    .share_branch()
                    .or_else(|| (copying == Copying::Everything).then(|| (*place).share_scalar())?)
            }),
            Passed::Other => None,
        };
        let Some(value) = quick.or_else(|| self.parameter(argument)) else {
            (0..position).for_each(|passed| _ = self.clear(first.add(passed)));
            return None;
        };
        first.add(position).write(value);
        Some(())
    }

    /// What a parameter holds for any argument that needs no search, as `Names::reference` gives it.
    ///
    /// # Safety
    /// The window must be current, and the argument the running chunk's.
    #[inline(never)]
    unsafe fn parameter(self, argument: &ArgumentKind) -> Option<Value> {
        let (parent, place) = match argument {
            ArgumentKind::Given(value) => return Some(value.clone()),
            ArgumentKind::Computed(temporary) => return Some((*self.register(*temporary)).clone()),
            ArgumentKind::Element { array: path, index } if path.part != Part::Key => {
                let (parent, place) = (&*self.walk(path)?, self.path_element(path, *index)?);
                if let Some(array) = parent.to_array() {
                    return Some(Rc::new(Link::Element { array, index: self.index(*index)? }).into());
                }
                (Some(parent), place)
            }
            ArgumentKind::Name(path) if path.segments.is_empty() => (None, self.at(path.root)),
            ArgumentKind::Name(path) => {
                let (parent, segment) = self.parent_and_child(path)?;
                (Some(parent), self.child(parent.as_node()?, segment)?)
            }
            _ => return None,
        };
        match (&*place, parent) {
            (value, None) if value.is_scalar() => {
                Some(Value::reference(place.offset_from(self.origin) as Slot))
            }
            (value, Some(parent)) if value.is_scalar() => {
                let node = parent.to_node()?;
                let position =
                    (place.addr() - (*node.raw_contents()).values.as_ptr().addr()) / size_of::<Value>();
                Some(Rc::new(Link::to_field(node, position)).into())
            }
            (value, _) if value.is_branch() => Some(value.clone()),
            (value, _) => value.as_constant().or_else(|| self.scalar(value).map(|_| value)).cloned(),
        }
    }
}

/// What `Names::reference` gives for an argument, where that takes no search.
///
/// # Safety
/// `origin` must be slot 0, and `registers` register 0 of a plain frame whose chunk has the argument.
#[cfg(feature = "jit")]
pub unsafe fn quick_parameter(
    origin: *mut Value,
    registers: *mut Value,
    argument: &ArgumentKind,
) -> Option<Value> {
    Window::<Full>::new(origin, registers).parameter(argument)
}

/// Whether a frame that has these copies can call a function without first getting its references.
#[inline(always)]
pub(super) fn may_call(copied: Copying, callee: Copying) -> Option<()> {
    require(copied <= callee.min(Copying::Locals))
}

impl Vm {
    /// Gives the frames that hold copies their references. They are the topmost ones, and nothing that their
    /// arguments name has changed since the calls.
    #[inline(never)]
    pub(super) fn restore_references(&mut self) {
        let stack = &mut self.runtime.stack;
        let count = stack.frames().iter().rev().take_while(|frame| frame.copied != Copying::Nothing).count();
        // Running out of fuel says nothing about a function, and nor does being hot.
        let (origin, is_setback) =
            (stack.raw_origin(), self.runtime.limits.has_fuel() && !self.tier.has_hot_call());
        for below in (0..count).rev() {
            // SAFETY: only `calls::enter` makes copies, so the frame has a caller that waits at a site. The slots
            // do not move meanwhile, and each argument has a parameter.
            unsafe {
                let frame = stack.raw_frame().sub(below);
                let (caller, frame) = (&*frame.sub(1), &mut *frame);
                let window = Window::<Full>::new(origin, origin.offset(caller.base as isize));
                let first = origin.offset(frame.slot(frame.chunk.first_parameter) as isize);
                let site = caller.chunk.code[caller.current()].site();
                for (position, argument) in
                    site.iter().flat_map(|site| site.last_arguments(frame.passed as usize)).enumerate()
                {
                    let parameter = &mut *first.add(position);
                    if parameter.is_scalar()
                        && let Some(reference) = window.parameter(&argument.kind)
                    {
                        *parameter = reference;
                    }
                }
                frame.copied = Copying::Nothing;
                if is_setback {
                    frame.chunk.copying.note_setback();
                }
            }
        }
    }
}
