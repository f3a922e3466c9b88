use super::members::Members;
use super::{Name, Shape, Shapes, Value};
use ppl_plugin_common::memory::{self, OutOfMemory};
use ppl_plugin_common::stack::deeper;
use std::cell::RefCell;
use std::rc::{Rc, Weak};

/// A branch with named children in order of creation. Names are texts without the quote mark.
pub struct Node(pub(super) RefCell<Contents>);

#[derive(Default)]
pub struct Contents {
    /// The id of `shape`, here so that checking it takes one load.
    pub shape_id: u64,
    /// Its capacity is counted on the meter.
    pub values: Vec<Value>,
    /// It has at least a name for each value. Without one the children are named `0`, `1` and so on.
    pub shape: Option<Rc<Shape>>,
    /// For an instance of a struct, the struct's name.
    pub struct_name: Value,
    pub members: Members,
    label: Value,
    name: Value,
    parent: Weak<Node>,
}

impl Contents {
    #[inline]
    fn name_at(&self, position: usize) -> Value {
        self.shape.as_ref().map_or_else(|| Value::count(position), |shape| shape.name(position))
    }

    fn maker_at(&self, position: usize) -> u32 {
        self.shape.as_ref().map_or(0, |shape| shape.maker(position))
    }

    #[inline]
    pub(super) fn set_shape(&mut self, shape: Option<Rc<Shape>>) {
        self.shape_id = shape.as_ref().map_or(Shape::NUMBERED, |shape| shape.id());
        self.shape = shape;
    }

    /// A shape that no other node has, with just this one's names.
    fn own_shape(&mut self) -> Result<&Shape, OutOfMemory> {
        let length = self.values.len();
        let is_own = |it: &Rc<Shape>| Rc::strong_count(it) == 1 && !it.is_offered() && it.len() == length;
        let shape = match self.shape.take_if(|shape| is_own(shape)) {
            Some(own) => own,
            None => Rc::new(Shape::of((0..length).map(|at| (self.name_at(at), self.maker_at(at))))?),
        };
        self.shape_id = shape.id();
        Ok(self.shape.insert(shape))
    }

    #[inline]
    pub(super) fn reserve(&mut self, more: usize) -> Result<(), OutOfMemory> {
        let before = self.values.capacity();
        memory::reserve(more.saturating_mul(size_of::<Value>()))?;
        if before == 0 && more <= 64 {
            self.values = Vec::with_capacity(more);
        } else {
            self.values.try_reserve_exact(more).map_err(|_| OutOfMemory)?;
        }
        memory::charge((self.values.capacity() - before) * size_of::<Value>());
        Ok(())
    }

    #[inline]
    fn push(
        &mut self,
        name: &Name,
        value: Value,
        maker: u32,
        shapes: Option<&Shapes>,
    ) -> Result<(), OutOfMemory> {
        let length = self.values.len();
        let fits = match &self.shape {
            Some(shape) => shape.has(length, name, maker),
            None => maker == 0 && name.position() == Some(length),
        };
        if !fits {
            let shape = Shape::extended(self.shape.as_ref(), length, name, maker, shapes)?;
            self.set_shape(Some(shape));
        }
        if length == self.values.capacity() {
            // Nodes of this shape have had so many children before.
            let more = match self.shape.as_ref().map(|shape| shape.len() - length) {
                Some(known) if fits || known > 1 => known.min(length + 8),
                _ => length / 2 + 2,
            };
            self.reserve(more)?;
        }
        self.values.push(value);
        Ok(())
    }
}

impl Node {
    pub const LABEL: &str = "Node";
    /// The label of the node that holds a struct's methods.
    pub const STRUCT_LABEL: &str = "Struct";
    pub const LIST_LABEL: &str = "List";
    const OVERHEAD: usize = size_of::<Self>() + 48;

    #[inline]
    pub fn new(label: Value) -> Result<Rc<Self>, OutOfMemory> {
        memory::reserve(Self::OVERHEAD).map(|()| Self::unchecked(label))
    }

    /// An empty node that is about to become this child of that parent.
    #[inline(always)]
    pub(super) fn below(parent: &Rc<Self>, name: &Value) -> Result<Rc<Self>, OutOfMemory> {
        memory::take(Self::OVERHEAD)?;
        let (label, name, parent) = (Value::NODE_LABEL, name.clone_scalar(), Rc::downgrade(parent));
        Ok(Rc::new(Self(RefCell::new(Contents { label, name, parent, ..Contents::default() }))))
    }

    /// One of the interpreter's own nodes, which no limit can refuse.
    #[inline]
    pub fn unchecked(label: Value) -> Rc<Self> {
        memory::charge(Self::OVERHEAD);
        Rc::new(Self(RefCell::new(Contents { label, ..Contents::default() })))
    }

    #[inline]
    pub fn labelled(label: &str) -> Result<Rc<Self>, OutOfMemory> {
        Self::new(Value::text(label))
    }

    /// A list of values that live nowhere else.
    pub fn list_of(values: Vec<Value>) -> Result<Rc<Self>, OutOfMemory> {
        let (list, bytes) = (Self::labelled(Self::LIST_LABEL)?, values.capacity() * size_of::<Value>());
        memory::reserve(bytes)?;
        memory::charge(bytes);
        list.renumber(0, |empty| *empty = values);
        Ok(list)
    }

    /// For the vm's fast loop, which borrows nothing.
    #[inline(always)]
    pub fn raw_contents(&self) -> *mut Contents {
        self.0.as_ptr()
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.borrow().values.len()
    }

    #[inline]
    pub fn shape_id(&self) -> u64 {
        self.0.borrow().shape_id
    }

    /// Whether it has the shape with this id, and a child at this position.
    #[inline]
    pub fn has_at(&self, shape_id: u64, position: usize) -> bool {
        let contents = self.0.borrow();
        contents.shape_id == shape_id && position < contents.values.len()
    }

    /// Each child's name and value.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = (Value, Value)> {
        (0..self.len()).filter_map(|position| self.child_at(position))
    }

    #[inline]
    pub fn child_at(&self, position: usize) -> Option<(Value, Value)> {
        let contents = self.0.borrow();
        contents.values.get(position).map(|value| (contents.name_at(position), value.clone()))
    }

    #[inline]
    pub fn name_at(&self, position: usize) -> Value {
        self.0.borrow().name_at(position)
    }

    #[inline]
    pub fn value_at(&self, position: usize) -> Value {
        self.0.borrow().values[position].clone()
    }

    pub fn maker_at(&self, position: usize) -> u32 {
        self.0.borrow().maker_at(position)
    }

    pub fn label(&self) -> Value {
        self.0.borrow().label.clone()
    }

    pub fn set_label(&self, label: Value) {
        self.0.borrow_mut().label = label;
    }

    /// Whether it stands for a list: it is labelled so, and numbers name all its children.
    pub fn is_list(&self) -> bool {
        let contents = self.0.borrow();
        contents.label.as_str() == Some(Self::LIST_LABEL)
            && contents.struct_name.is_empty()
            && contents
                .shape
                .as_ref()
                .is_none_or(|it| (0..contents.values.len()).all(|at| it.name(at).is_number()))
    }

    pub fn struct_name(&self) -> Value {
        self.0.borrow().struct_name.clone()
    }

    pub fn set_struct_name(&self, name: Value) {
        self.0.borrow_mut().struct_name = name;
    }

    pub fn name(&self) -> Value {
        self.0.borrow().name.clone()
    }

    /// `None` for a global or a local.
    pub fn parent(&self) -> Option<Rc<Self>> {
        self.0.borrow().parent.upgrade()
    }

    /// Whether this node is `outer`, or may lie below it.
    pub fn is_within(self: &Rc<Self>, outer: &Self) -> bool {
        std::iter::successors(Some(self.clone()), |node| node.parent())
            .any(|node| std::ptr::eq(&*node, outer))
    }

    /// Records where the node now lives.
    #[inline]
    pub fn settle(&self, name: &Value, parent: Weak<Self>) {
        let mut contents = self.0.borrow_mut();
        (contents.name, contents.parent) = (name.clone(), parent);
    }

    /// The first child of this name.
    #[inline]
    pub fn position(&self, name: &Value) -> Option<usize> {
        self.find(&name.clone().into())
    }

    #[inline]
    pub fn find(&self, name: &Name) -> Option<usize> {
        let contents = self.0.borrow();
        match &contents.shape {
            Some(shape) => shape.position(name, contents.values.len()),
            None => name.position().filter(|&position| position < contents.values.len()),
        }
    }

    /// The same by a scalar. The outer `None` is for a name that may be private.
    #[inline]
    pub fn search_publicly(&self, key: &Value) -> Option<Option<usize>> {
        let key = key.share_scalar()?.unquoted();
        key.as_str().is_none_or(|key| !key.starts_with('_')).then(|| self.find(&key.into()))
    }

    /// The same before adding a child. It takes no search if the shape has the name next.
    #[inline]
    pub fn find_before_adding(&self, name: &Name, maker: u32) -> Option<usize> {
        let contents = self.0.borrow();
        let is_next = |shape: &Rc<Shape>| shape.is_offered() && shape.has(contents.values.len(), name, maker);
        if contents.shape.as_ref().is_some_and(is_next) { None } else { self.find(name) }
    }

    pub fn get(&self, name: &Value) -> Option<Value> {
        self.position(name).map(|position| self.value_at(position))
    }

    #[inline]
    pub fn set_value(&self, position: usize, value: Value) {
        // The old value is dropped once the node is no longer borrowed.
        let _old = std::mem::replace(&mut self.0.borrow_mut().values[position], value);
    }

    /// Replaces a child's name by an equal text, the very one that code has for it. That code can then find the
    /// name by comparing pointers.
    pub fn share_name(&self, position: usize, name: &Value) {
        self.0.borrow().shape.iter().for_each(|shape| shape.share_name(position, name));
    }

    /// Adds a child, even if the name is taken, and becomes its parent.
    pub fn push(self: &Rc<Self>, name: Value, value: Value) -> Result<(), OutOfMemory> {
        self.adopt(&name, &value);
        self.list(name, value)
    }

    /// Adds a child that goes on living elsewhere, for a node that is only a listing.
    pub fn list(&self, name: Value, value: Value) -> Result<(), OutOfMemory> {
        self.0.borrow_mut().push(&name.into(), value, 0, None)
    }

    /// Adds a child whose name is free, in a shape that other nodes can share.
    #[inline]
    pub fn add(
        self: &Rc<Self>,
        name: &Name,
        value: Value,
        maker: u32,
        shapes: &Shapes,
    ) -> Result<(), OutOfMemory> {
        let (contents, inner) = (&mut *self.0.borrow_mut(), value.to_node());
        contents.push(name, value, maker, Some(shapes))?;
        inner.inspect(|it| it.settle(&contents.name_at(contents.values.len() - 1), Rc::downgrade(self)));
        Ok(())
    }

    /// Replaces the child of this name, or adds one.
    #[inline]
    pub fn set(self: &Rc<Self>, name: &Name, value: Value, shapes: &Shapes) -> Result<(), OutOfMemory> {
        let Some(position) = self.find_before_adding(name, 0) else {
            return self.add(name, value, 0, shapes);
        };
        self.replace(position, value);
        Ok(())
    }

    /// Puts a new entry in an old one's place.
    pub fn replace(self: &Rc<Self>, position: usize, value: Value) {
        self.adopt(&self.name_at(position), &value);
        self.set_value(position, value);
    }

    pub fn set_maker(&self, position: usize, maker: u32) -> Result<(), OutOfMemory> {
        if self.maker_at(position) != maker {
            self.0.borrow_mut().own_shape()?.set_maker(position, maker);
        }
        Ok(())
    }

    /// The other children keep their names. It may pass the memory limit, since it is a way to free memory.
    pub fn remove(&self, position: usize) -> Result<Value, OutOfMemory> {
        let contents = &mut *self.0.borrow_mut();
        let is_last = position + 1 == contents.values.len();
        if !is_last || contents.shape.as_ref().is_some_and(|shape| !shape.is_offered()) {
            let shape = memory::unlimited(|| contents.own_shape())?;
            shape.remove(position);
            contents.shape_id = shape.id();
        }
        Ok(contents.values.remove(position))
    }

    /// Lets `change` move or drop the values of a list, and numbers those that remain from 0.
    pub fn renumber(self: &Rc<Self>, from: usize, change: impl FnOnce(&mut Vec<Value>)) {
        let contents = &mut *self.0.borrow_mut();
        let from = if contents.shape.is_some() { 0 } else { from };
        contents.set_shape(None);
        change(&mut contents.values);
        for (position, value) in contents.values.iter().enumerate().skip(from) {
            self.adopt(&Value::count(position), value);
        }
    }

    /// Keeps the children at these positions, none of which comes twice.
    pub fn reorder(self: &Rc<Self>, positions: &[usize]) -> Result<(), OutOfMemory> {
        let select = |values: &mut Vec<Value>| {
            let chosen: Vec<Value> = positions.iter().map(|&at| std::mem::take(&mut values[at])).collect();
            values.clear();
            values.extend(chosen);
        };
        if self.is_list() {
            self.renumber(0, select);
            return Ok(());
        }
        let contents = &mut *self.0.borrow_mut();
        let shape = Shape::of(positions.iter().map(|&at| (contents.name_at(at), contents.maker_at(at))))?;
        contents.set_shape(Some(Rc::new(shape)));
        select(&mut contents.values);
        Ok(())
    }

    /// Exchanges all but where the two live.
    pub(super) fn swap_contents(self: &Rc<Self>, other: &Self) {
        let (name, parent) = (self.name(), self.0.borrow().parent.clone());
        self.0.swap(&other.0);
        self.settle(&name, parent);
        self.children().for_each(|(name, child)| self.adopt(&name, &child));
    }

    #[inline]
    fn adopt(self: &Rc<Self>, name: &Value, value: &Value) {
        if let Some(node) = value.as_node() {
            node.settle(name, Rc::downgrade(self));
        }
    }

    /// A copy of everything below, in which constants are variables and no child has a maker.
    pub fn deep_copy(&self) -> Result<Rc<Self>, OutOfMemory> {
        self.copy_with(Value::deep_copy)
    }

    /// A copy whose children `copy` makes. No call site can know its functions yet.
    #[inline]
    pub(super) fn copy_with(
        &self,
        copy: impl Fn(&Value) -> Result<Value, OutOfMemory>,
    ) -> Result<Rc<Self>, OutOfMemory> {
        let (own, node) = (self.0.borrow(), Self::new(self.label())?);
        let mut contents = node.0.borrow_mut();
        (contents.struct_name, contents.members) = (own.struct_name.clone(), own.members.clone());
        contents.set_shape(match &own.shape {
            Some(shape) if shape.has_makers() => {
                Some(Rc::new(Shape::of((0..own.values.len()).map(|at| (shape.name(at), 0)))?))
            }
            shape => shape.clone(),
        });
        contents.reserve(own.values.len())?;
        for (position, value) in own.values.iter().enumerate() {
            let child = if value.is_plain() { value.clone() } else { copy(value)? };
            child.as_node().inspect(|it| it.settle(&own.name_at(position), Rc::downgrade(&node)));
            contents.values.push(child);
        }
        drop(contents);
        Ok(node)
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        let values = &mut self.0.get_mut().values;
        memory::release(Self::OVERHEAD + values.capacity() * size_of::<Value>());
        if values.iter().any(|value| value.as_node().is_some()) {
            deeper(|| values.clear());
        }
    }
}
