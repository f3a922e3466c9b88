//! Calls and paths as the vm finds them, with what each remembers from its last run.

use super::{Chunk, Copying, Operand};
use crate::data::{DispatchKey, Epoch, Shape, Value};
use crate::syntax::Part;
use ppl_plugin_host::Primitive;
use std::cell::{Cell, Ref, RefCell};
use std::rc::{Rc, Weak};

/// A name, with or without dots.
#[derive(Clone)]
pub struct Path {
    pub text: Value,
    pub root: Operand,
    pub segments: Box<[Segment]>,
    /// Where it names nothing it is its own text, unlike `getresult`, `empty` and their kin.
    pub stands_for_itself: bool,
    /// Its last name is one that a declaration may give.
    pub is_declarable: bool,
    /// For the path before an element's index: what follows that index.
    pub part: Part,
    /// It, or the element that it belongs to, goes on after an index, as `n[i].x` and `n[i][j]` do. This is the whole
    /// as it was written, which an argument is unless it starts at a node.
    pub indexed_text: Option<Value>,
}

#[derive(Clone)]
pub struct Segment {
    /// Nothing for an index, which has only its variable.
    pub name: Value,
    /// The shape in which the child was found last, and where. It is never learnt for a name that may be private.
    pub shape: Cell<u64>,
    pub position: Cell<u32>,
    /// The variable whose value names the child if no child has this name.
    pub variable: Option<Operand>,
    /// It starts with `_`, and is not directly on `this`.
    pub may_be_private: bool,
}

impl Segment {
    pub fn new(name: Value, variable: Option<Operand>, may_be_private: bool) -> Self {
        Self { name, shape: Shape::NONE.into(), position: 0.into(), variable, may_be_private }
    }

    #[inline(always)]
    pub fn remember(&self, shape: u64, position: usize) {
        self.shape.set(shape);
        self.position.set(position as u32);
    }
}

/// An argument as it was written. What it means, a value, a name or a reference, is up to the callee,
/// which is known only when the call runs.
#[derive(Clone)]
pub struct Argument {
    pub kind: ArgumentKind,
    /// Holds the value that a name or element had when its turn came.
    pub snapshot: Option<Operand>,
    /// For a string that is passed to a library: the variable of that name, which the library may assign to. For the
    /// word that names a delegate's instance: the array that stands for it.
    pub variable: Option<Operand>,
    /// The code is strict and the callee wants a value, so a word must name one.
    pub is_strict: Cell<bool>,
}

#[derive(Clone)]
pub enum ArgumentKind {
    Omitted,
    /// A literal; or, from a host program or a plugin, any value or reference.
    Given(Value),
    Computed(Operand),
    List {
        array: Operand,
        name: Value,
    },
    Name(Path),
    Element {
        array: Path,
        index: Operand,
    },
}

impl ArgumentKind {
    /// The path of a name, or the one before an element's index.
    #[inline(always)]
    pub fn path(&self) -> Option<&Path> {
        if let Self::Name(path) | Self::Element { array: path, .. } = self { Some(path) } else { None }
    }
}

impl Argument {
    /// What a lone word is passed as if no global has its name.
    #[inline(always)]
    pub fn bare_word(&self) -> Option<&Value> {
        let ArgumentKind::Name(word) = &self.kind else { return None };
        let is_text = word.root < 0 && word.segments.is_empty() && word.stands_for_itself;
        (is_text && !self.is_strict.get()).then_some(&word.text)
    }
}

impl From<ArgumentKind> for Argument {
    #[inline]
    fn from(kind: ArgumentKind) -> Self {
        Self { kind, snapshot: None, variable: None, is_strict: false.into() }
    }
}

impl From<Value> for Argument {
    #[inline]
    fn from(value: Value) -> Self {
        ArgumentKind::Given(value).into()
    }
}

/// An argument as a script's function takes it, in short, for the fast loop.
#[derive(Clone, Copy)]
pub struct Passing {
    pub kind: Passed,
    /// Register 0 for a kind that has no operand.
    pub operand: Operand,
}

/// Each of the first three has the number of the least [`Copying`] under which it is passed as a copy.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Passed {
    Value = Copying::Nothing as isize,
    Local = Copying::Locals as isize,
    Global = Copying::Variables as isize,
    /// A field or an element.
    Place = Copying::Everything as isize + 1,
    Other,
}

/// What becomes of a call's value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    /// It is assigned to the result operand; no value is the empty text.
    Value,
    /// The same, but the operand is a temporary that may also take an array, storage or node.
    Data,
    /// It becomes `getresult`.
    Statement,
    /// A statement whose value, or lack of one, is also kept in the result operand.
    Reported,
    /// It goes back to the Rust code that made the call.
    Host,
}

impl Usage {
    #[inline(always)]
    pub fn wants_value(self) -> bool {
        matches!(self, Self::Value | Self::Data)
    }
}

/// A library function of at most two numbers. It returns false to ask for an ordinary call.
pub type Shortcut = unsafe extern "C" fn(f64, f64, *mut f64) -> bool;

/// What a site's head meant last time. The numbers index the vm's tables.
#[derive(Clone, Default)]
pub enum Callee {
    #[default]
    Unknown,
    Function(Weak<Chunk>),
    /// For any node with this dispatch key.
    Method {
        key: DispatchKey,
        function: Weak<Chunk>,
    },
    Command(usize),
    /// `dlgtcall` or `callback`, with what its instance has pointed at.
    Delegate {
        command: usize,
        seen: Rc<Delegates>,
    },
    Native {
        index: usize,
        /// For a library's function: the library's place, and the function's in it.
        library: Option<(u32, u32)>,
        shortcut: Option<Shortcut>,
        primitive: Option<Primitive>,
    },
}

/// The functions that one site has called through delegates.
#[derive(Clone, Default)]
pub struct Delegates {
    pub list: Vec<Delegate>,
    /// It has also called something that is not in the list.
    pub has_others: bool,
}

#[derive(Clone)]
pub struct Delegate {
    /// The two elements of an instance that points at the function. Holding them makes their bits unique.
    pub elements: [Value; 2],
    pub function: Weak<Chunk>,
}

impl Delegates {
    pub const MOST: usize = 4;

    #[inline(always)]
    pub fn function_of(&self, instance: &[Value]) -> Option<&Weak<Chunk>> {
        let [signature, name] = instance else { return None };
        let fits =
            |known: &&Delegate| known.elements.each_ref().map(Value::bits) == [signature.bits(), name.bits()];
        self.list.iter().find(fits).map(|known| &known.function)
    }
}

pub struct Site {
    pub head: Value,
    /// For `a.b.f`: the path `a.b`, and `f`.
    pub receiver: Option<(Path, Value)>,
    pub arguments: Box<[Argument]>,
    pub passings: Box<[Passing]>,
    pub usage: Usage,
    pub result: Operand,
    /// Not 0 in a loop: what this call creates, it may replace in a later round.
    pub maker: u32,
    /// The index of the instruction after the call.
    pub next: u32,
    pub cache: CalleeCache,
    /// For a call of `assert`.
    pub condition: Option<Box<Condition>>,
}

impl Site {
    /// Those that a function has been passed. `dlgtcall` keeps its first to itself.
    pub fn last_arguments(&self, passed: usize) -> &[Argument] {
        &self.arguments[self.arguments.len().saturating_sub(passed)..]
    }
}

/// An assertion's first argument as it was written.
pub struct Condition {
    pub text: Value,
    /// If it is a comparison, the temporaries that hold its two sides.
    pub sides: Option<[Operand; 2]>,
}

/// A site's callee, which can be had only during the epoch in which it was found.
pub struct CalleeCache {
    callee: RefCell<Callee>,
    found_in: Cell<u64>,
    // The commonest callees have a count of their own, so that one comparison tells both what the callee
    // is and that it still holds.
    built_in_found_in: Cell<u64>,
    function_found_in: Cell<u64>,
    function: Cell<*const Chunk>,
    primitive_found_in: Cell<u64>,
    primitive: Cell<Primitive>,
}

impl Default for CalleeCache {
    fn default() -> Self {
        Self {
            callee: RefCell::default(),
            found_in: Epoch::NEVER.into(),
            built_in_found_in: Epoch::NEVER.into(),
            function_found_in: Epoch::NEVER.into(),
            function: std::ptr::null::<Chunk>().into(),
            primitive_found_in: Epoch::NEVER.into(),
            primitive: Primitive::Absolute.into(),
        }
    }
}

impl CalleeCache {
    /// The callee must take the site's number of arguments.
    pub fn remember(&self, callee: Callee, epoch: &Epoch) {
        let count_if = |holds: bool| if holds { epoch.count() } else { Epoch::NEVER };
        self.found_in.set(epoch.count());
        self.built_in_found_in.set(count_if(matches!(callee, Callee::Command(_))));
        self.function_found_in.set(count_if(matches!(callee, Callee::Function(_))));
        self.primitive_found_in.set(count_if(matches!(callee, Callee::Native { primitive: Some(_), .. })));
        match &callee {
            Callee::Function(function) => self.function.set(function.as_ptr()),
            Callee::Native { primitive: Some(primitive), .. } => self.primitive.set(*primitive),
            _ => {}
        }
        self.callee.replace(callee);
    }

    #[inline]
    pub fn callee(&self, epoch: &Epoch) -> Option<Ref<'_, Callee>> {
        (self.found_in.get() == epoch.count()).then(|| self.callee.borrow())
    }

    /// The same without counting the borrow. It points to the callee until the next `remember`.
    #[inline(always)]
    pub fn raw_callee(&self, epoch: &Epoch) -> Option<*const Callee> {
        (self.found_in.get() == epoch.count()).then(|| self.callee.as_ptr().cast_const())
    }

    #[inline(always)]
    pub fn is_built_in(&self, epoch: &Epoch) -> bool {
        self.built_in_found_in.get() == epoch.count()
    }

    #[inline(always)]
    pub fn primitive(&self, epoch: &Epoch) -> Option<Primitive> {
        (self.primitive_found_in.get() == epoch.count()).then(|| self.primitive.get())
    }

    /// The callee, if it is a function that is not in a node. The pointer is an `Rc`'s.
    #[inline(always)]
    pub fn function(&self, epoch: &Epoch) -> Option<*const Chunk> {
        (self.function_found_in.get() == epoch.count()).then(|| self.function.get())
    }
}
