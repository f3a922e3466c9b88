//! Adding a child where code has added one before, with no search for its name or its shape.

use super::{Node, Shape, Shapes, Value};
use std::cell::RefCell;
use std::rc::Rc;

/// The latest step of one declaration: a node with so many children in this shape went on in that one.
#[derive(Default)]
pub struct Growth(RefCell<Option<(u64, usize, Rc<Shape>)>>);

impl Growth {
    /// Adds a scalar, or else a new node, unless the name is taken or memory is short. The name and the maker must be the
    /// same each time.
    #[inline(always)]
    pub fn add(
        &self,
        parent: &Rc<Node>,
        name: &Value,
        scalar: Option<Value>,
        maker: u32,
        shapes: &Shapes,
    ) -> Option<()> {
        let mut contents = parent.0.borrow_mut();
        let (from, length) = (contents.shape_id, contents.values.len());
        let known = self.0.borrow();
        let Some((_, _, shape)) = known.as_ref().filter(|known| (known.0, known.1) == (from, length)) else {
            drop((contents, known));
            return self.learn(parent, name, scalar, maker, shapes);
        };
        let child = scalar.or_else(|| Some(Node::below(parent, name).ok()?.into()))?;
        if length == contents.values.capacity() {
            contents.reserve((shape.len() - length).min(length + 8)).ok()?;
        }
        if shape.id() != from {
            contents.set_shape(Some(shape.clone()));
        }
        contents.values.push(child);
        Some(())
    }

    #[inline(never)]
    fn learn(
        &self,
        parent: &Rc<Node>,
        name: &Value,
        scalar: Option<Value>,
        maker: u32,
        shapes: &Shapes,
    ) -> Option<()> {
        let (from, length, name) = (parent.shape_id(), parent.len(), name.clone_scalar().into());
        if parent.find_before_adding(&name, maker).is_some() {
            return None;
        }
        let child = scalar.or_else(|| Some(Node::new(Value::NODE_LABEL).ok()?.into()))?;
        parent.add(&name, child, maker, shapes).ok()?;
        // Only a shape that nodes share never changes the names that it has.
        let shape = parent.0.borrow().shape.clone().filter(|shape| shape.is_offered());
        self.0.replace(shape.map(|shape| (from, length, shape)));
        Some(())
    }
}
