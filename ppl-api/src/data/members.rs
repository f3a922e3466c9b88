//! The functions that a node holds. Whatever changes them takes the epoch, and advances it.

use super::{Epoch, FunctionId, Node, Value};
use std::cell::Ref;
use std::rc::{Rc, Weak};

/// Few nodes have any, so the rest pay for one pointer.
#[derive(Clone, Default)]
#[repr(transparent)]
#[expect(clippy::box_collection, reason = "a pointer is smaller than a vector")]
pub struct Members(Option<Box<Vec<(Value, FunctionId)>>>);

/// What decides which function a name means in a node.
#[derive(Clone)]
pub enum DispatchKey {
    /// An instance of this struct that has no functions of its own.
    Struct(Value),
    /// This very node. The weak reference keeps its address from being used again.
    Node(Weak<Node>),
}

impl Node {
    #[inline(always)]
    pub fn has_dispatch_key(&self, key: &DispatchKey) -> bool {
        match key {
            DispatchKey::Struct(name) => {
                let contents = self.0.borrow();
                contents.struct_name.bits() == name.bits() && contents.members.0.is_none()
            }
            DispatchKey::Node(node) => std::ptr::eq(node.as_ptr(), self),
        }
    }

    pub fn dispatch_key(self: &Rc<Self>) -> DispatchKey {
        if self.functions().is_empty() {
            DispatchKey::Struct(self.struct_name())
        } else {
            DispatchKey::Node(Rc::downgrade(self))
        }
    }

    pub fn functions(&self) -> Ref<'_, [(Value, FunctionId)]> {
        Ref::map(self.0.borrow(), |contents| contents.members.0.as_deref().map_or(&[][..], |all| all))
    }

    pub fn function(&self, name: &Value) -> Option<FunctionId> {
        self.functions().iter().find(|(known, _)| known.same_text(name)).map(|(_, function)| function.clone())
    }

    /// Gives whether it replaced one.
    pub fn set_function(&self, name: Value, function: FunctionId, epoch: &mut Epoch) -> bool {
        epoch.advance();
        let mut contents = self.0.borrow_mut();
        let functions = contents.members.0.get_or_insert_default();
        let old = functions.iter().position(|(known, _)| known.same_text(&name));
        match old {
            Some(old) => functions[old].1 = function,
            None => functions.push((name, function)),
        }
        old.is_some()
    }

    pub fn remove_function(&self, name: &Value, epoch: &mut Epoch) -> bool {
        epoch.advance();
        let members = &mut self.0.borrow_mut().members.0;
        let removed = members.as_mut().map_or(0, |all| all.extract_if(.., |it| it.0.same_text(name)).count());
        members.take_if(|all| all.is_empty());
        removed > 0
    }

    /// Takes over the children, functions and label of a node that is then dropped.
    pub fn become_like(self: &Rc<Self>, other: Rc<Self>, epoch: &mut Epoch) {
        // A site remembers a node as such only if it has functions.
        if !self.functions().is_empty() || !other.functions().is_empty() {
            epoch.advance();
        }
        self.swap_contents(&other);
    }
}
