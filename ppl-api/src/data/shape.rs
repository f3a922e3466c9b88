//! The names of a node's children, shared by all nodes that were built alike.
//!
//! A shape is a list of names that only grows, and a node uses as many of them as it has values. So building one
//! more record of a known kind only compares names, and code can remember a field as a shape's id and a position.

use super::Value;
use foldhash::fast::RandomState;
use hashbrown::HashTable;
use ppl_plugin_common::memory::{Charge, OutOfMemory};
use std::cell::{Cell, RefCell};
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

/// Up to this many names are searched one by one.
const UNINDEXED: usize = 8;
/// A node with more children or a longer name is most likely a table, whose keys no other node has.
const MOST_SHARED: usize = 256;
const LONGEST_SHARED: usize = 64;
/// When the shapes that are kept for sharing take more bytes than this, they are all forgotten.
const SHARED_BYTES: usize = 192 << 10;
const OVERHEAD: usize = size_of::<Shape>() + 64;

/// A child's name, which is put on the heap only if it has to be stored.
pub enum Name<'a> {
    Made(Value),
    Long(&'a str),
}

impl<'a> From<&'a str> for Name<'a> {
    #[inline]
    fn from(text: &'a str) -> Self {
        Value::plain(text).map_or(Self::Long(text), Self::Made)
    }
}

impl From<Value> for Name<'_> {
    #[inline]
    fn from(name: Value) -> Self {
        Self::Made(name)
    }
}

impl Name<'_> {
    #[inline]
    fn is(&self, other: &Value) -> bool {
        match self {
            Self::Made(name) => name.same_text(other),
            Self::Long(text) => other.is_heap_text() && other.as_str() == Some(text),
        }
    }

    /// The position that it names among numbered children.
    #[inline]
    pub(super) fn position(&self) -> Option<usize> {
        let Self::Made(name) = self else { return None };
        let position = name.or_nan() as u32;
        (f64::from(position).to_bits() == name.bits()).then_some(position as usize)
    }

    #[inline]
    fn heap_text(&self) -> Option<&str> {
        match self {
            Self::Made(name) => name.is_heap_text().then(|| name.as_str())?,
            Self::Long(text) => Some(text),
        }
    }

    fn to_value(&self) -> Value {
        match self {
            Self::Made(name) => name.clone(),
            Self::Long(text) => Value::text(text),
        }
    }

    fn can_be_shared(&self, position: usize) -> bool {
        position < MOST_SHARED && self.heap_text().is_none_or(|text| text.len() <= LONGEST_SHARED)
    }
}

impl Hash for Name<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Made(name) if !name.is_heap_text() => state.write_u64(name.bits()),
            _ => state.write(self.heap_text().unwrap_or_default().as_bytes()),
        }
    }
}

pub struct Shape {
    id: Cell<u64>,
    /// For one that [`Shapes`] offers to other nodes: the shape and the position at which it branched off. Such a
    /// shape has no name twice.
    branch: Option<(u64, usize)>,
    fields: RefCell<Fields>,
}

#[derive(Default)]
struct Fields {
    names: Vec<Value>,
    /// Each child's [maker](super::Stamp). Zeros at the end are left out.
    makers: Vec<u32>,
    /// The first position of each name. It is built by the first search.
    index: Option<Box<(HashTable<u32>, RandomState)>>,
    charge: Charge,
}

fn new_id() -> u64 {
    static LATEST: AtomicU64 = AtomicU64::new(Shape::NUMBERED);
    LATEST.fetch_add(1, Ordering::Relaxed) + 1
}

impl Fields {
    fn push(&mut self, name: Value, maker: u32) -> Result<(), OutOfMemory> {
        let position = self.names.len();
        if position == self.names.capacity() {
            let more = position / 2 + 4;
            let each = size_of::<Value>() * if position < UNINDEXED { 1 } else { 2 };
            self.charge.set(OVERHEAD + (position + more) * each)?;
            self.names.try_reserve_exact(more).map_err(|_| OutOfMemory)?;
        }
        u32::try_from(position).map_err(|_| OutOfMemory)?;
        self.names.push(name);
        self.set_maker(position, maker);
        self.enter_in_index(position);
        Ok(())
    }

    #[inline]
    fn maker(&self, position: usize) -> u32 {
        self.makers.get(position).copied().unwrap_or(0)
    }

    fn set_maker(&mut self, position: usize, maker: u32) {
        if self.maker(position) != maker {
            self.makers.resize(self.makers.len().max(position + 1), 0);
            self.makers[position] = maker;
        }
    }

    fn enter_in_index(&mut self, position: usize) {
        let (Some((table, hasher)), names) = (self.index.as_deref_mut(), &self.names) else { return };
        let hash = |at: &u32| hasher.hash_one(Name::Made(names[*at as usize].clone()));
        let is_same = |at: &u32| names[*at as usize].same_text(&names[position]);
        table.entry(hash(&(position as u32)), is_same, hash).or_insert(position as u32);
    }
}

impl Shape {
    /// In place of an id, for a node whose children are named `0`, `1` and so on. It has no shape.
    pub const NUMBERED: u64 = 0;
    /// No node has this id.
    pub const NONE: u64 = u64::MAX;

    /// A shape of these names and makers, which is offered to no other node.
    pub(super) fn of(fields: impl Iterator<Item = (Value, u32)>) -> Result<Self, OutOfMemory> {
        let mut all = Fields::default();
        fields.into_iter().try_for_each(|(name, maker)| all.push(name, maker))?;
        Ok(Self { id: new_id().into(), branch: None, fields: all.into() })
    }

    /// While this stays the same, so does the name at each position.
    #[inline]
    pub(super) fn id(&self) -> u64 {
        self.id.get()
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.fields.borrow().names.len()
    }

    /// For the vm's fast loop, which borrows nothing.
    ///
    /// # Safety
    /// The shape must not change while the names are in use.
    #[inline(always)]
    pub unsafe fn raw_names(&self) -> &[Value] {
        // SAFETY: the caller vouches that there is no mutable borrow.
        unsafe { &(*self.fields.as_ptr()).names }
    }

    #[inline]
    pub(super) fn name(&self, position: usize) -> Value {
        self.fields.borrow().names[position].clone()
    }

    pub(super) fn maker(&self, position: usize) -> u32 {
        self.fields.borrow().maker(position)
    }

    pub(super) fn has_makers(&self) -> bool {
        !self.fields.borrow().makers.is_empty()
    }

    pub(super) fn is_offered(&self) -> bool {
        self.branch.is_some()
    }

    #[inline]
    pub(super) fn has(&self, position: usize, name: &Name, maker: u32) -> bool {
        let fields = self.fields.borrow();
        fields.names.get(position).is_some_and(|own| name.is(own)) && fields.maker(position) == maker
    }

    /// The first position of a name among the first `length`.
    #[inline]
    pub(super) fn position(&self, name: &Name, length: usize) -> Option<usize> {
        if length <= UNINDEXED {
            return self.fields.borrow().names[..length].iter().position(|own| name.is(own));
        }
        self.indexed_position(name).filter(|&position| position < length)
    }

    fn indexed_position(&self, name: &Name) -> Option<usize> {
        let fields = &mut *self.fields.borrow_mut();
        if fields.index.is_none() {
            fields.index =
                Some(Box::new((HashTable::with_capacity(fields.names.len()), RandomState::default())));
            (0..fields.names.len()).for_each(|position| fields.enter_in_index(position));
        }
        let (table, hasher) = fields.index.as_deref()?;
        table.find(hasher.hash_one(name), |&at| name.is(&fields.names[at as usize])).map(|&at| at as usize)
    }

    /// Replaces a name by an equal text.
    pub(super) fn share_name(&self, position: usize, name: &Value) {
        self.fields.borrow_mut().names[position] = name.clone();
    }

    /// Only for a shape that one node has to itself.
    pub(super) fn set_maker(&self, position: usize, maker: u32) {
        self.fields.borrow_mut().set_maker(position, maker);
    }

    /// Only for a shape that one node has to itself, and uses whole.
    pub(super) fn remove(&self, position: usize) {
        let fields = &mut *self.fields.borrow_mut();
        self.id.set(new_id());
        let name = Name::Made(fields.names.remove(position));
        if position < fields.makers.len() {
            fields.makers.remove(position);
        }
        let Some((table, hasher)) = fields.index.as_deref_mut() else { return };
        if let Ok(entry) = table.find_entry(hasher.hash_one(name), |&at| at as usize == position) {
            entry.remove();
        }
        if position < fields.names.len() {
            table.iter_mut().for_each(|later| *later -= u32::from(*later as usize > position));
        }
        // A repeated name may have come to light.
        if table.len() != fields.names.len() {
            fields.index = None;
        }
    }

    /// The shape for a node that has `length` children in the shape `old`, and gets one more that `old` lacks.
    /// With `shapes`, the name must be new to the node.
    pub(super) fn extended(
        old: Option<&Rc<Self>>,
        length: usize,
        name: &Name,
        maker: u32,
        shapes: Option<&Shapes>,
    ) -> Result<Rc<Self>, OutOfMemory> {
        let old = old.filter(|_| length > 0);
        let is_offered = old.is_some_and(|old| old.is_offered());
        let shapes = shapes.filter(|_| name.can_be_shared(length) && (is_offered || length == 0));
        if let Some(old) = old.filter(|old| old.len() == length && (shapes.is_some() || !is_offered)) {
            shapes.inspect(|shapes| shapes.count(name, size_of::<Value>()));
            return old.fields.borrow_mut().push(name.to_value(), maker).map(|()| old.clone());
        }
        let branch = (old.map_or(Self::NUMBERED, |old| old.id()), length);
        if let Some(known) = shapes.and_then(|shapes| shapes.find(branch, name, maker)) {
            return Ok(known);
        }
        let field = |at| old.map_or_else(|| (Value::count(at), 0), |old| (old.name(at), old.maker(at)));
        let fields = (0..length).map(field).chain([(name.to_value(), maker)]);
        let shape = Rc::new(Self { branch: shapes.map(|_| branch), ..Self::of(fields)? });
        shapes.inspect(|shapes| shapes.offer(&shape, branch, name, maker));
        Ok(shape)
    }
}

/// The shapes that an interpreter's new nodes can share.
#[derive(Default)]
pub struct Shapes {
    offered: RefCell<HashTable<(u64, Rc<Shape>)>>,
    hasher: RandomState,
    bytes: Cell<usize>,
}

impl Shapes {
    #[inline]
    fn find(&self, branch: (u64, usize), name: &Name, maker: u32) -> Option<Rc<Shape>> {
        let fits = |(_, it): &(u64, Rc<Shape>)| it.branch == Some(branch) && it.has(branch.1, name, maker);
        self.offered
            .borrow()
            .find(self.hasher.hash_one((branch, name, maker)), fits)
            .map(|(_, it)| it.clone())
    }

    fn offer(&self, shape: &Rc<Shape>, branch: (u64, usize), name: &Name, maker: u32) {
        self.count(name, OVERHEAD + shape.len() * size_of::<Value>());
        let hash = self.hasher.hash_one((branch, name, maker));
        self.offered.borrow_mut().insert_unique(hash, (hash, shape.clone()), |(hash, _)| *hash);
    }

    fn count(&self, name: &Name, bytes: usize) {
        const TEXT_OVERHEAD: usize = 72;
        self.bytes.update(|sum| sum + bytes + name.heap_text().map_or(0, |text| text.len() + TEXT_OVERHEAD));
        if self.bytes.get() > SHARED_BYTES {
            self.forget();
        }
    }

    /// Nodes keep the shapes that they have.
    pub fn forget(&self) {
        self.offered.take();
        self.bytes.set(0);
    }
}
