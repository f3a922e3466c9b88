//! Asking about arrays and nodes, adding to them, and walking them.

use super::require;
use super::window::{Full, Mode, Window};
use crate::compile::{ArgumentKind, Operand, Site};
use crate::data::{Array, Growth, Value};
use crate::execute::Vm;
use std::mem::ManuallyDrop;

impl<M: Mode> Window<M> {
    /// # Safety
    /// The window must be current, and `of` a place.
    #[inline(always)]
    pub(super) unsafe fn length(self, of: *const Value) -> Option<f64> {
        let length = if let Some(array) = (*of).as_array() {
            (*array.raw_values()).len()
        } else if let Some(node) = (*of).as_node() {
            (*node.raw_contents()).values.len()
        } else if M::MAY_CALL {
            self.scalar(of)?.characters()
        } else {
            self.scalar(of)?.ascii()?.len()
        };
        Some(length as i64 as f64)
    }

    /// Where a command's value goes: to the site's operand, or else to `getresult`.
    ///
    /// # Safety
    /// The window must be current, and the site the running chunk's. It must be a statement or want a value.
    #[inline(always)]
    pub(super) unsafe fn result_place(self, vm: &mut Vm, site: &Site) -> *mut Value {
        if site.usage.wants_value() { self.at(site.result) } else { &raw mut vm.runtime.last_result }
    }

    /// The array without keys that a site's first argument names.
    ///
    /// # Safety
    /// The window must be current, and the site the running chunk's, with an argument.
    #[inline(always)]
    unsafe fn plain_array<'a>(self, site: &Site) -> Option<&'a Array> {
        (*self.place(&site.arguments.get_unchecked(0).kind)?).as_array().filter(|array| !array.has_keys())
    }

    /// # Safety
    /// As for [`Window::result_place`], and the site must have two arguments.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn push(self, vm: &mut Vm, site: &Site) -> Option<()> {
        let values = &mut *self.plain_array(site)?.raw_values();
        let value = self.scalar(self.argument(site.arguments.get_unchecked(1))?)?.lent_unquoted()?;
        require(values.has_room_at_end())?;
        let (target, length) = (self.target(self.result_place(vm, site))?, values.len() + 1);
        let value = value.share_scalar().unwrap_unchecked();
        // Saying so again lets the compiler leave out the call that would grow it.
        std::hint::assert_unchecked(values.has_room_at_end());
        values.push(value);
        self.store(target, Value::number(length as i64 as f64));
        Some(())
    }

    /// # Safety
    /// As for [`Window::result_place`], and the site must have an argument.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn pop(self, vm: &mut Vm, site: &Site) -> Option<()> {
        let values = &mut *self.plain_array(site)?.raw_values();
        let value = (*values.raw_first().add(values.len().checked_sub(1)?)).lent_unquoted()?;
        let target = self.target(self.result_place(vm, site))?;
        std::mem::forget(values.pop());
        self.store(target, ManuallyDrop::into_inner(value));
        Some(())
    }

    /// Moves a `foreach` over an array or a node on, and gives whether it had another item.
    ///
    /// # Safety
    /// The window must be current, and `data` the first of the loop's four registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn next_item(self, data: Operand, has_key: bool) -> Option<bool> {
        let data = self.register(data);
        let number = (*data.add(1)).or_nan();
        let position = super::numbers::integer(number)? as usize;
        let (mut key, item) = match (*data).as_array() {
            Some(array) => {
                require(!has_key || !array.has_keys())?;
                (None, (&*array.raw_values()).get(position))
            }
            None => {
                let contents = &*(*data).as_node()?.raw_contents();
                (
                    contents.shape.as_ref().and_then(|it| it.raw_names().get(position)),
                    contents.values.get(position),
                )
            }
        };
        let Some(item) = item else { return Some(false) };
        require(key.and_then(Value::as_str).is_none_or(|name| name.as_bytes().first() != Some(&b'_')))?;
        // If the second store is left to `step`, that repeats the first.
        let index = ManuallyDrop::new(Value::number(number));
        if has_key {
            self.copy_data(data.add(2), *key.get_or_insert(&index))?;
        }
        self.copy_data(data.add(3), item)?;
        data.add(1).cast::<f64>().write(number + 1.0);
        Some(true)
    }
}

impl Window<Full> {
    /// Declares a child whose name is free.
    ///
    /// # Safety
    /// The window must be current, and the site the running chunk's.
    #[inline(never)]
    pub(super) unsafe fn add_child(
        self,
        vm: &mut Vm,
        site: &Site,
        growth: &Growth,
        is_node: bool,
    ) -> Option<()> {
        let (parent, segment) = self.parent_and_child(site.arguments.first()?.kind.path()?)?;
        require(!vm.runtime.trees.has_function_nodes())?;
        let scalar = match site.arguments.first()?.kind {
            ArgumentKind::Element { index, .. } => Some(self.scalar(self.at(index))?.clone_scalar()),
            _ => (!is_node).then_some(Value::EMPTY),
        };
        growth.add(&parent.to_node()?, &segment.name, scalar, site.maker, &vm.runtime.shapes)
    }

    /// # Safety
    /// As for [`Window::add_child`].
    #[inline(never)]
    pub(super) unsafe fn has_child(self, vm: &mut Vm, site: &Site) -> Option<()> {
        if let ArgumentKind::Element { array: path, index } = &site.arguments.first()?.kind {
            let position = (*self.walk(path)?).as_node()?.search_publicly(self.scalar(self.at(*index))?)?;
            return self.copy(self.at(site.result), &*ManuallyDrop::new(Value::bool(position.is_some())));
        }
        let (parent, segment) = self.parent_and_child(site.arguments.first()?.kind.path()?)?;
        let (parent, name) = (parent.as_node()?, &segment.name);
        let is_found =
            self.child(parent, segment).is_some() || (parent.len() > 0 && parent.position(name).is_some());
        // The name may also be that of a variable which names a child, or of a function.
        let is_no_variable = |variable: Operand| variable < 0 && (*self.at(variable)).is_unset();
        require(
            is_found
                || (segment.variable.is_some_and(is_no_variable)
                    && parent.functions().is_empty()
                    && (*vm.runtime.stack.raw_frame()).is_plain()),
        )?;
        self.copy(self.at(site.result), &*ManuallyDrop::new(Value::bool(is_found)))
    }
}
