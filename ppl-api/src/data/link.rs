use super::{Array, Node, Value};
use std::cell::Cell;
use std::rc::Rc;

/// An element or a field that was passed by reference. It may have gone since.
pub enum Link {
    Element { array: Rc<Array>, index: usize },
    Field { node: Rc<Node>, name: Value, position: Cell<usize> },
}

impl Link {
    pub fn to_field(node: Rc<Node>, position: usize) -> Self {
        let name = node.name_at(position);
        Self::Field { node, name, position: position.into() }
    }

    /// Where the element or field stands now, if it is still there.
    #[inline]
    pub fn position(&self) -> Option<usize> {
        match self {
            Self::Element { array, index } => Some(*index).filter(|&index| index < array.len()),
            Self::Field { node, name, position } => {
                if position.get() >= node.len() || !node.name_at(position.get()).same_text(name) {
                    position.set(node.position(name)?);
                }
                Some(position.get())
            }
        }
    }
}
