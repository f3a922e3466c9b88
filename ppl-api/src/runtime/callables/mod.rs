//! What can be called: functions, structs and their methods, and the functions of hosts and libraries.

mod versioned;

use crate::compile::{Chunk, Shortcut, StructCode};
use crate::data::{Epoch, FunctionId, FunctionTable, Key, Node, Value};
use crate::source::{Result, fail};
use ppl_plugin_common::text::shown;
use ppl_plugin_host::Primitive;
use std::cell::RefCell;
use std::rc::Rc;
use versioned::Versioned;

type OrderedMap<K, V> = indexmap::IndexMap<K, V, foldhash::fast::RandomState>;

/// Something to call.
#[derive(Clone)]
pub enum Target {
    Function {
        function: Rc<Chunk>,
        this: Option<Rc<Node>>,
    },
    /// By its place in the table of commands.
    Command(usize),
    /// By its place in [`Definitions::natives`].
    Native(usize),
}

pub struct StructType {
    pub code: Rc<StructCode>,
    /// The node labelled `Struct`, which enters Global with the first instance.
    pub methods: Rc<Node>,
    pub template: RefCell<Template>,
}

/// What a struct's body was found to make.
#[derive(Default)]
pub struct Template {
    /// The count of the epoch in which it was found.
    pub epoch: u64,
    /// A copy of its instance, unless the body must run for each one.
    pub instance: Option<Rc<Node>>,
    /// The steps that it took: one for each struct's body.
    pub steps: u64,
}

/// A function of the host program or of a library.
pub struct Native {
    pub usage: String,
    /// Only a host function has it here; a library keeps its own.
    pub host_help: Option<String>,
    pub least: usize,
    pub most: usize,
    pub shortcut: Option<Shortcut>,
    pub primitive: Option<Primitive>,
    pub code: NativeCode,
}

impl Native {
    pub fn new(usage: String, counts: std::ops::RangeInclusive<usize>, code: NativeCode) -> Self {
        let (least, most) = counts.into_inner();
        Self { usage, host_help: None, least, most, shortcut: None, primitive: None, code }
    }

    /// Whether it takes a format and then its values.
    pub fn takes_format(&self) -> bool {
        self.most == usize::MAX && self.usage.split('(').nth(1).is_some_and(|it| it.starts_with("format)"))
    }
}

/// Where `execute` finds a native function's code: places in its lists of host functions and libraries.
#[derive(Clone, Copy)]
pub enum NativeCode {
    Host(usize),
    Library { library: usize, function: usize },
    Help { library: usize },
}

/// The tables, to read.
#[derive(Default)]
pub struct Definitions {
    functions: OrderedMap<Key, Rc<Chunk>>,
    structs: OrderedMap<Key, StructType>,
    members: FunctionTable<Rc<Chunk>>,
    natives: OrderedMap<String, Native>,
    is_logic_redefined: bool,
    /// The names that the host has put beyond the reach of scripts.
    protected: foldhash::HashSet<String>,
    /// Whether the host runs programs again on fresh variables, so that their definitions come again too.
    has_rounds: bool,
}

impl Definitions {
    /// The functions that are not in a node, in order of first definition.
    pub fn functions(&self) -> &OrderedMap<Key, Rc<Chunk>> {
        &self.functions
    }

    pub fn structs(&self) -> &OrderedMap<Key, StructType> {
        &self.structs
    }

    /// The code of a function that a node holds.
    pub fn member(&self, id: &FunctionId) -> &Rc<Chunk> {
        self.members.get(id)
    }

    /// Whether any node has, or lately had, a function.
    pub fn has_members(&self) -> bool {
        !self.members.is_empty()
    }

    /// The host's functions, and those of libraries that have been called.
    #[inline(always)]
    pub fn natives(&self) -> &OrderedMap<String, Native> {
        &self.natives
    }

    /// Whether a function has ever been named `and` or `or`, whose operands are then all computed.
    #[inline(always)]
    pub fn is_logic_redefined(&self) -> bool {
        self.is_logic_redefined
    }

    /// Whether a function of the host is named `library.Function`.
    pub fn has_host_library(&self, library: &str) -> bool {
        self.natives().iter().any(|(name, native)| {
            native.host_help.is_some() && name.split_once('.').is_some_and(|(own, _)| own == library)
        })
    }

    pub fn is_protected(&self, name: &str) -> bool {
        self.protected.contains(name)
    }

    /// `action` finishes "cannot be".
    pub fn check_unprotected(&self, name: &str, action: &str) -> Result<()> {
        if self.is_protected(name) {
            fail!("the function {} is protected by the host program, and cannot be {action}", shown(name));
        }
        Ok(())
    }

    /// Whether this very code has its name already, from an earlier run of its program.
    pub fn is_defined_by_earlier_round(&self, function: &Rc<Chunk>) -> bool {
        self.has_rounds
            && self.functions.get(&Key(function.name.clone())).is_some_and(|it| Rc::ptr_eq(it, function))
    }

    /// Whether a node's function that replaces another is no news, for the same reason.
    pub fn is_repeated(&self, function: &Chunk) -> bool {
        self.has_rounds && function.name.as_text().contains('.')
    }

    fn note_name(&mut self, name: &str) {
        self.is_logic_redefined |= matches!(name, "and" | "or");
    }
}

/// The tables and their epoch. While the epoch stays, every function in them stays alive and in its place, which
/// is what lets a call site remember one by a bare pointer or an index.
#[derive(Default)]
pub struct Callables(Versioned<Definitions>);

impl std::ops::Deref for Callables {
    type Target = Definitions;

    #[inline(always)]
    fn deref(&self) -> &Definitions {
        self.0.get()
    }
}

/// Each method that defines a name gives whether it replaced a function.
impl Callables {
    #[inline(always)]
    pub fn epoch(&self) -> &Epoch {
        self.0.epoch()
    }

    pub fn define(&mut self, function: Rc<Chunk>) -> bool {
        let definitions = self.0.edit();
        definitions.note_name(&function.name.as_text());
        definitions.functions.insert(Key(function.name.clone()), function).is_some()
    }

    pub fn protect(&mut self, name: &str, on: bool) {
        let protected = &mut self.0.edit().protected;
        if on {
            protected.insert(name.to_owned())
        } else {
            protected.remove(name)
        };
    }

    /// Makes every call site find its callee again.
    pub fn forget_callees(&mut self) {
        self.0.edit();
    }

    pub fn note_round(&mut self) {
        if !self.has_rounds {
            self.0.edit().has_rounds = true;
        }
    }

    pub fn remove(&mut self, name: Value) -> bool {
        self.0.edit().functions.shift_remove(&Key(name)).is_some()
    }

    pub fn define_member(&mut self, node: &Node, name: Value, function: Rc<Chunk>) -> bool {
        let id = self.0.edit().members.add(function);
        node.set_function(name, id, self.0.epoch_mut())
    }

    pub fn remove_member(&mut self, node: &Node, name: &Value) -> bool {
        node.remove_function(name, self.0.epoch_mut())
    }

    pub fn replace_contents(&mut self, node: &Rc<Node>, other: Rc<Node>) {
        node.become_like(other, self.0.epoch_mut());
    }

    /// Gives the node for the struct's methods, which a struct that is defined again keeps.
    pub fn define_struct(&mut self, code: Rc<StructCode>) -> Result<Rc<Node>> {
        let key = Key(code.name.clone());
        let methods = match self.structs.get(&key) {
            Some(old) => old.methods.clone(),
            None => Node::labelled(Node::STRUCT_LABEL)?,
        };
        methods.set_struct_name(code.name.clone());
        self.0
            .edit()
            .structs
            .insert(key, StructType { code, methods: methods.clone(), template: RefCell::default() });
        Ok(methods)
    }

    pub fn forget_structs(&mut self) {
        let definitions = self.0.edit();
        definitions.structs.clear();
        definitions.members.sweep();
    }

    /// Forgets all that scripts have defined, but for what is protected.
    pub fn forget_scripts(&mut self) {
        let Definitions { functions, protected, .. } = self.0.edit();
        functions.retain(|name, _| protected.contains(&*name.0.as_text()));
        self.forget_structs();
    }

    /// Gives its place.
    pub fn define_native(&mut self, name: &str, native: Native) -> usize {
        let definitions = self.0.edit();
        definitions.note_name(name);
        definitions.natives.insert_full(name.to_owned(), native).0
    }

    /// The same for a library's function at its first call. No site has a callee of that name yet.
    pub fn add_library_function(&mut self, name: &str, native: Native) -> usize {
        self.0.extend().natives.entry(name.to_owned()).insert_entry(native).index()
    }

    pub fn forget_library_functions(&mut self) {
        self.0.edit().natives.retain(|_, native| matches!(native.code, NativeCode::Host(_)));
    }
}
