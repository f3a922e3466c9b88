use super::{Epoch, FunctionId, Key, Value};
use foldhash::HashMap;
use ppl_plugin_common::memory::{Charge, OutOfMemory};
use ppl_plugin_common::stack::deeper;
use std::cell::{Ref, RefCell};
use std::rc::{Rc, Weak};

/// Up to this many children are searched one by one.
const UNINDEXED: usize = 8;

/// When an entry was created, and by which declaration in a loop, if by one.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stamp(pub u64);

impl Stamp {
    const MAKER_BITS: u32 = 22;
    pub const MAKERS: u32 = 1 << Self::MAKER_BITS;

    #[inline(always)]
    pub fn new(time: u64, maker: u32) -> Self {
        Self(time << Self::MAKER_BITS | u64::from(maker))
    }

    pub fn time(self) -> u64 {
        self.0 >> Self::MAKER_BITS
    }

    #[inline(always)]
    pub fn is_made_by(self, maker: u32) -> bool {
        maker != 0 && self.0 as u32 % Self::MAKERS == maker
    }
}

#[derive(Clone)]
pub struct Child {
    pub name: Value,
    pub value: Value,
    pub stamp: Stamp,
}

/// A branch with named children in order of creation. Names are texts without the quote mark.
pub struct Node(RefCell<Contents>);

#[derive(Default)]
pub struct Contents {
    pub children: Vec<Child>,
    /// How many children have a name that is not a number.
    pub named: usize,
    /// For an instance of a struct, the struct's name.
    pub struct_name: Value,
    label: Value,
    index: Option<Box<HashMap<Key, usize>>>,
    functions: Vec<(Value, FunctionId)>,
    name: Value,
    parent: Weak<Node>,
    charge: Charge,
}

/// What decides which function a name means in a node.
#[derive(Clone)]
pub enum DispatchKey {
    /// An instance of this struct that has no functions of its own.
    Struct(Value),
    /// This very node. The weak reference keeps its address from being used again.
    Node(Weak<Node>),
}

impl Node {
    pub const LABEL: &str = "Node";
    /// The label of the node that holds a struct's methods.
    pub const STRUCT_LABEL: &str = "Struct";
    const OVERHEAD: usize = size_of::<Self>() + 48;

    pub fn new(label: Value) -> Result<Rc<Self>, OutOfMemory> {
        Ok(Rc::new(Self(RefCell::new(Contents {
            label,
            charge: Charge::new(Self::OVERHEAD)?,
            ..Contents::default()
        }))))
    }

    /// One of the interpreter's own nodes, which no limit can refuse.
    pub fn uncounted() -> Rc<Self> {
        Rc::new(Self(RefCell::default()))
    }

    pub fn labelled(label: &str) -> Result<Rc<Self>, OutOfMemory> {
        Self::new(Value::text(label))
    }

    /// For the vm's fast loop, which borrows nothing.
    #[inline(always)]
    pub fn raw_contents(&self) -> *mut Contents {
        self.0.as_ptr()
    }

    pub fn children(&self) -> Ref<'_, [Child]> {
        Ref::map(self.0.borrow(), |contents| &contents.children[..])
    }

    pub fn len(&self) -> usize {
        self.children().len()
    }

    pub fn label(&self) -> Value {
        self.0.borrow().label.clone()
    }

    pub fn set_label(&self, label: Value) {
        self.0.borrow_mut().label = label;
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

    /// Records where the node now lives.
    pub fn settle(&self, name: &Value, parent: Weak<Self>) {
        let mut contents = self.0.borrow_mut();
        (contents.name, contents.parent) = (name.clone(), parent);
    }

    /// The first child of this name.
    pub fn position(&self, name: &Value) -> Option<usize> {
        let contents = &mut *self.0.borrow_mut();
        let children = &contents.children;
        if name.is_number() {
            let guess = name.or_nan() as usize;
            if children.get(guess).is_some_and(|child| child.name.same_text(name)) {
                return Some(guess);
            }
        } else if contents.named == 0 {
            return None;
        }
        if children.len() <= UNINDEXED {
            return children.iter().position(|child| child.name.same_text(name));
        }
        let index = contents.index.get_or_insert_with(|| {
            Box::new(
                children.iter().enumerate().rev().map(|(at, child)| (Key(child.name.clone()), at)).collect(),
            )
        });
        index.get(&Key(name.clone())).copied()
    }

    pub fn get(&self, name: &Value) -> Option<Value> {
        self.position(name).map(|position| self.value_at(position))
    }

    pub fn value_at(&self, position: usize) -> Value {
        self.children()[position].value.clone()
    }

    pub fn set_value(&self, position: usize, value: Value) {
        // The old value is dropped once the node is no longer borrowed.
        let _old = std::mem::replace(&mut self.0.borrow_mut().children[position].value, value);
    }

    /// Replaces a child's name by an equal text, the very one that code has for it. That code can then check the
    /// name by comparing two pointers.
    pub fn share_name(&self, position: usize, name: &Value) {
        self.0.borrow_mut().children[position].name = name.clone();
    }

    /// Adds a child, even if the name is taken, and becomes its parent.
    pub fn push(self: &Rc<Self>, name: Value, value: Value, stamp: Stamp) -> Result<(), OutOfMemory> {
        self.adopt(&name, &value);
        self.list(name, value, stamp)
    }

    /// Adds a child that goes on living elsewhere, for a node that is only a listing.
    pub fn list(&self, name: Value, value: Value, stamp: Stamp) -> Result<(), OutOfMemory> {
        let contents = &mut *self.0.borrow_mut();
        let length = contents.children.len();
        if length == contents.children.capacity() {
            let more = length / 2 + 2;
            let each = size_of::<Child>() * if length < UNINDEXED { 1 } else { 2 };
            contents.charge.set(Self::OVERHEAD + (length + more) * each)?;
            contents.children.try_reserve_exact(more).map_err(|_| OutOfMemory)?;
        }
        if let Some(index) = &mut contents.index {
            index.entry(Key(name.clone())).or_insert(length);
        }
        contents.named += usize::from(!name.is_number());
        contents.children.push(Child { name, value, stamp });
        Ok(())
    }

    /// Adds a child with no stamp.
    pub fn add(self: &Rc<Self>, name: &str, value: impl Into<Value>) -> Result<(), OutOfMemory> {
        self.push(Value::text(name), value.into(), Stamp::default())
    }

    /// Puts a new entry in an old one's place.
    pub fn replace(self: &Rc<Self>, position: usize, value: Value, stamp: Stamp) {
        let name = self.children()[position].name.clone();
        self.adopt(&name, &value);
        self.set_value(position, value);
        self.0.borrow_mut().children[position].stamp = stamp;
    }

    pub fn remove(&self, position: usize) -> Child {
        let contents = &mut *self.0.borrow_mut();
        let child = contents.children.remove(position);
        contents.named -= usize::from(!child.name.is_number());
        if let Some(index) = &mut contents.index {
            index.remove(&Key(child.name.clone()));
            if position < contents.children.len() {
                index.values_mut().for_each(|later| *later -= usize::from(*later > position));
            }
            // A repeated name has come to light.
            if index.len() != contents.children.len() {
                contents.index = None;
            }
        }
        child
    }

    /// Takes over the children, functions and label of a node that is then dropped.
    pub fn become_like(self: &Rc<Self>, other: Rc<Self>, epoch: &mut Epoch) {
        epoch.advance();
        let (name, parent) = (self.name(), self.0.borrow().parent.clone());
        self.0.swap(&other.0);
        self.settle(&name, parent);
        self.children().iter().for_each(|child| self.adopt(&child.name, &child.value));
    }

    fn adopt(self: &Rc<Self>, name: &Value, value: &Value) {
        if let Some(node) = value.as_node() {
            node.settle(name, Rc::downgrade(self));
        }
    }

    #[inline(always)]
    pub fn has_dispatch_key(&self, key: &DispatchKey) -> bool {
        match key {
            DispatchKey::Struct(name) => {
                let contents = self.0.borrow();
                contents.struct_name.bits() == name.bits() && contents.functions.is_empty()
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
        Ref::map(self.0.borrow(), |contents| &contents.functions[..])
    }

    pub fn function(&self, name: &Value) -> Option<FunctionId> {
        self.functions().iter().find(|(known, _)| known.same_text(name)).map(|(_, function)| function.clone())
    }

    /// Gives whether it replaced one.
    pub fn set_function(&self, name: Value, function: FunctionId, epoch: &mut Epoch) -> bool {
        epoch.advance();
        let functions = &mut self.0.borrow_mut().functions;
        let old = functions.iter().position(|(known, _)| known.same_text(&name));
        match old {
            Some(old) => functions[old].1 = function,
            None => functions.push((name, function)),
        }
        old.is_some()
    }

    /// A new node with this one's label, struct and functions. No call site can know it yet.
    pub(super) fn childless_copy(&self) -> Result<Rc<Self>, OutOfMemory> {
        let copy = Self::new(self.label())?;
        copy.set_struct_name(self.struct_name());
        copy.0.borrow_mut().functions = self.functions().to_vec();
        Ok(copy)
    }

    pub fn remove_function(&self, name: &Value, epoch: &mut Epoch) -> bool {
        epoch.advance();
        self.0.borrow_mut().functions.extract_if(.., |(known, _)| known.same_text(name)).count() > 0
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        let children = std::mem::take(&mut self.0.get_mut().children);
        deeper(|| drop(children));
    }
}
