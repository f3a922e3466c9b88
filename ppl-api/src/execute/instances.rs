//! New instances of structs. A body that only declares fields runs once, and what it made is then copied.

use super::Vm;
use crate::compile::StructCode;
use crate::data::{Key, Node, Value};
use crate::runtime::{Destination, Template};
use crate::source::Result;
use std::rc::Rc;

/// A larger instance is not kept, since that would take the script's memory.
const LARGEST_TEMPLATE: usize = 8 << 10;

impl Vm {
    /// A new instance of a struct, with its fields declared.
    pub fn instantiate(&mut self, struct_name: &Value, label: Option<Value>) -> Result<Rc<Node>> {
        let found = self.runtime.callables.structs().get(&Key(struct_name.clone()));
        let found = found.ok_or_else(|| self.names().missing_struct(struct_name))?;
        let (template, label) = (found.template.borrow(), label.unwrap_or_else(|| found.code.name.clone()));
        let is_known = template.epoch == self.epoch().count();
        let steps = template.steps;
        // Each body that is left out would have been a call deeper.
        let has_room = self.runtime.stack.depth() + steps as usize <= self.runtime.limits.max_depth();
        if let Some(instance) =
            template.instance.as_ref().filter(|_| is_known && has_room && self.can_run_fast())
        {
            let copy = instance.exact_copy()?;
            drop(template);
            copy.set_label(label);
            return self.runtime.limits.poll(steps).map(|()| copy);
        }
        drop(template);
        self.run_body(&found.code.clone(), label, !is_known)
    }

    /// What [`Vm::instantiate`] would copy, and the steps that it would count.
    #[cfg(feature = "jit")]
    pub(super) fn template_of(&self, struct_name: &Value) -> Option<(Rc<Node>, u64)> {
        let template = self.runtime.callables.structs().get(&Key(struct_name.clone()))?.template.borrow();
        Some((template.instance.clone().filter(|_| template.epoch == self.epoch().count())?, template.steps))
    }

    fn run_body(&mut self, code: &Rc<StructCode>, label: Value, keeps_template: bool) -> Result<Rc<Node>> {
        let (steps_before, bytes_before) = (self.limits().steps_left(), self.limits().meter().used());
        let instance = Node::new(label)?;
        instance.set_struct_name(code.name.clone());
        self.run_nested(|vm| {
            vm.enter(code.body.clone(), Destination::HOST)?;
            vm.runtime.stack.declare_into(instance.clone());
            Ok(())
        })?;
        let found = keeps_template.then(|| self.runtime.callables.structs().get(&Key(code.name.clone())));
        if let Some(found) = found.flatten().filter(|found| Rc::ptr_eq(&found.code, code)) {
            let is_small = self.limits().meter().used().saturating_sub(bytes_before) <= LARGEST_TEMPLATE;
            let kept = (is_small && self.always_makes(code, &instance)).then(|| instance.exact_copy().ok());
            let steps = steps_before - self.limits().steps_left();
            found.template.replace(Template { epoch: self.epoch().count(), instance: kept.flatten(), steps });
        }
        Ok(instance)
    }

    /// Whether a body that has just made this instance would make the same again in this epoch.
    fn always_makes(&self, code: &StructCode, instance: &Node) -> bool {
        let Some(sites) = code.plain_declarations() else { return false };
        let has_template = |node: Rc<Node>| {
            let first = node.child_at(0).and_then(|(_, first)| first.to_node());
            let inner = if node.struct_name().is_empty() { first } else { Some(node) };
            inner.is_none_or(|inner| {
                let found = self.runtime.callables.structs().get(&Key(inner.struct_name()));
                found
                    .map(|it| it.template.borrow())
                    .is_some_and(|it| it.epoch == self.epoch().count() && it.instance.is_some())
            })
        };
        // A name that comes twice needs `recreate`, which may be turned off.
        sites.len() == instance.len()
            && sites.iter().all(|site| site.cache.is_built_in(self.epoch()))
            && instance.children().filter_map(|(_, field)| field.to_node()).all(has_template)
    }
}
