//! Defining functions and structs, and finding what a call's head means.

use super::{Access, Arguments, Existing, Group, Native, Parent, Place, Request, Vm, usage_of};
use crate::compile::{Chunk, Path, StructCode, Usage};
use crate::data::{Key, Node, Value};
use crate::source::{Error, Result};
use std::any::Any;
use std::rc::Rc;

pub struct StructType {
    pub code: Rc<StructCode>,
    /// The node labelled `Struct`, which enters Global with the first instance.
    pub methods: Rc<Node>,
}

/// Something to call.
#[derive(Clone)]
pub enum Target {
    Function { function: Rc<Chunk>, this: Option<Rc<Node>> },
    Command(usize),
    Native(usize),
}

impl Vm {
    pub(super) fn define_function(&mut self, function: &Rc<Chunk>) -> Result<()> {
        let name = function.name.as_text();
        let is_replaced = match name.rsplit_once('.') {
            None => {
                self.note_function_name(&name);
                self.functions.insert(Key(function.name.clone()), function.clone()).is_some()
            }
            Some((home, own)) => {
                let is_method = function.function().is_some_and(|syntax| syntax.owner.is_some());
                let methods = self.structs.get(&Key(Value::text(home))).map(|found| found.methods.clone());
                let node = match methods {
                    Some(methods) => methods,
                    None if is_method => return Err(self.missing_struct(&Value::text(home))),
                    None => {
                        self.function_node(home)?.ok_or_else(|| self.missing("node", &Value::text(home)))?
                    }
                };
                node.set_function(self.slots.intern(own)?, function.clone())
            }
        };
        self.forget_callees();
        if is_replaced {
            self.warn(format!("the function {} is defined again", function.name.shown()))
        } else {
            Ok(())
        }
    }

    /// A script or the host is giving a function this name.
    pub fn note_function_name(&mut self, name: &str) {
        self.is_logic_redefined |= matches!(name, "and" | "or");
        self.forget_callees();
    }

    /// A node that may hold functions: in the script's data, or under `Functions`.
    pub fn function_node(&self, path: &str) -> Result<Option<Rc<Node>>> {
        let node = |found: Option<Place>| found.and_then(|found| self.entry(&found).to_node());
        Ok(match node(self.locate_text(path, Access::Inspect)?) {
            None if self.trees.has_function_nodes() => {
                let functions = Place::Fixed(self.trees.functions().clone().into());
                node(self.walk_text(Some(functions), Some(path), Access::Inspect)?)
            }
            found => found,
        })
    }

    pub(super) fn define_struct(&mut self, code: &Rc<StructCode>) -> Result<()> {
        let key = Key(code.name.clone());
        let methods = match self.structs.get(&key) {
            Some(old) => old.methods.clone(),
            None => Node::labelled(Node::STRUCT_LABEL)?,
        };
        methods.set_struct_name(code.name.clone());
        for method in &code.methods {
            let own = method.function().map_or("", |syntax| &syntax.name);
            methods.set_function(self.slots.intern(own)?, method.clone());
        }
        self.structs.insert(key, StructType { code: code.clone(), methods });
        self.forget_callees();
        Ok(())
    }

    /// The struct that a node is an instance of. One that was read from a file has only its label to tell.
    pub fn struct_of(&self, node: &Node) -> Option<&StructType> {
        if self.structs.is_empty() {
            return None;
        }
        let of_array = || {
            let label = node.parent().filter(|_| node.name().is_number())?.label();
            let label = label.as_text();
            self.structs.get(&Key(Value::text(label.rsplit_once(' ')?.0)))
        };
        let named = |name: Value| self.structs.get(&Key(name));
        let found = named(node.struct_name()).or_else(|| named(node.label())).or_else(of_array)?;
        node.set_struct_name(found.code.name.clone());
        Some(found)
    }

    pub fn missing_struct(&self, name: &Value) -> Error {
        let known: Vec<String> = self.structs.keys().map(|known| known.0.to_string()).collect();
        Error::new(format!("there is no struct {}", name.shown())).suggesting(&name.as_text(), &known)
    }

    /// A new instance, with its fields declared.
    pub fn instantiate(&mut self, code: &StructCode, label: Value) -> Result<Rc<Node>> {
        let instance = Node::new(label)?;
        instance.set_struct_name(code.name.clone());
        self.run_nested(|vm| {
            vm.enter(code.body.clone(), (Usage::Host, 0))?;
            vm.frame_mut().extra.get_or_insert_default().locals = Some(instance.clone());
            Ok(())
        })?;
        Ok(instance)
    }

    /// Puts the node of a struct's methods into Global, unless the name is taken.
    pub fn show_methods(&mut self, struct_name: &Value) -> Result<()> {
        let methods = self.structs.get(&Key(struct_name.clone())).map(|found| found.methods.clone());
        if let Some(methods) = methods.filter(|_| self.global(struct_name).is_none()) {
            self.create(&Parent::Global, struct_name.clone(), methods.into(), Existing::Replace)?;
        }
        Ok(())
    }

    /// What a name means as the head of a call, if anything. It may load a bundled library.
    pub fn find_target(&mut self, head: &Value, receiver: Option<&Path>) -> Result<Option<Target>> {
        let text = head.as_text();
        let own = match text.rsplit_once('.') {
            None => self.top_function(head),
            Some((home, name)) => self.member_function(home, receiver, &Value::text(name))?,
        };
        if let Some(found) = own.or_else(|| self.native(&text)).or_else(|| self.command(&text)) {
            return Ok(Some(found));
        }
        let Some(meant) = self.trees.aliased(head) else { return self.library_function(&text) };
        let meant = meant.as_text();
        // An alias of a command keeps to it, also where the host has a function of that name.
        match self.command(&meant).or_else(|| self.native(&meant)) {
            None => self.library_function(&meant),
            found => Ok(found),
        }
    }

    fn native(&self, name: &str) -> Option<Target> {
        self.natives.get_index_of(name).map(Target::Native)
    }

    fn command(&self, name: &str) -> Option<Target> {
        self.commands.position(name).map(Target::Command)
    }

    /// Like [`Vm::find_target`], but of the commands only the standard functions count.
    pub fn find_function(&mut self, name: &Value) -> Result<Option<Target>> {
        let commands = self.commands;
        Ok(self.find_target(name, None)?.filter(|target| match target {
            Target::Command(index) => commands.list[*index].group == Group::StandardFunctions,
            _ => true,
        }))
    }

    /// The same, for a function that must be there.
    pub fn function(&mut self, name: &Value) -> Result<Target> {
        self.find_function(name)?.ok_or_else(|| self.unknown_function(name))
    }

    fn top_function(&self, name: &Value) -> Option<Target> {
        self.functions
            .get(&Key(name.clone()))
            .map(|function| Target::Function { function: function.clone(), this: None })
    }

    fn member_function(&self, home: &str, receiver: Option<&Path>, name: &Value) -> Result<Option<Target>> {
        let compiled = receiver.map(|path| self.locate(path, Access::Use)).transpose()?.flatten();
        let node = match compiled.and_then(|found| self.entry(&found).to_node()) {
            None => self.function_node(home)?,
            node => node,
        };
        let Some(node) = node else { return Ok(None) };
        if self.trees.has_function_nodes() && Rc::ptr_eq(&node, self.trees.functions()) {
            return Ok(self.top_function(name));
        }
        self.method(node, name)
    }

    /// A function of this node, or of its struct.
    pub fn method(&self, node: Rc<Node>, name: &Value) -> Result<Option<Target>> {
        let found: Option<Rc<dyn Any>> =
            node.function(name).or_else(|| self.struct_of(&node)?.methods.function(name));
        let Some(function) = found.and_then(|function| function.downcast().ok()) else { return Ok(None) };
        if name.as_text().starts_with('_') {
            self.check_private(&node, name)?;
        }
        Ok(Some(Target::Function { function, this: Some(node) }))
    }

    fn library_function(&mut self, head: &str) -> Result<Option<Target>> {
        let Some((name, function)) = head.rsplit_once('.') else { return Ok(None) };
        let Some(library) = self.library(Request::FirstUse(name))? else { return Ok(None) };
        let declarations = library.declarations();
        let native = match declarations.position(function) {
            Some(index) => {
                let declared = &declarations.functions[index];
                let code = move |vm: &mut Vm, arguments: Arguments| library.call(vm, index, arguments);
                let native =
                    Native::new(usage_of(declarations, declared), declared.least, declared.most, code);
                Native { shortcut: declared.shortcut, ..native }
            }
            None if function == "help" => {
                Native::new(format!("{name}.help[(function)]"), 0, 1, |vm, arguments| {
                    vm.print_library_help(declarations, arguments.first())
                })
            }
            None => return Ok(None),
        };
        Ok(Some(Target::Native(self.natives.insert_full(head.to_owned(), Rc::new(native)).0)))
    }
}
