//! Functions and structs by their names, and the nodes that hold them.

use super::{Access, Existing, Names, NamesMut, Parent, Place};
use crate::compile::{Chunk, Path, StructCode};
use crate::data::{Key, Node, Value};
use crate::runtime::Target;
use crate::runtime::callables::StructType;
use crate::source::{Error, Result};
use std::rc::Rc;

impl NamesMut<'_> {
    pub fn define_function(&mut self, function: &Rc<Chunk>) -> Result<()> {
        if self.0.callables.is_defined_by_earlier_round(function) {
            return Ok(());
        }
        self.0.callables.check_unprotected(&function.name.as_text(), "defined again")?;
        let is_replaced = match function.name.as_text().rsplit_once('.') {
            None => self.0.callables.define(function.clone()),
            Some((home, own)) => {
                let (node, name) = (self.names().home_of(function, home)?, self.0.stack.intern(own)?);
                self.0.callables.define_member(&node, name, function.clone())
            }
        };
        if is_replaced && !self.0.callables.is_repeated(function) {
            self.0.warn(format!("the function {} is defined again", function.name.shown()))?;
        }
        Ok(())
    }

    pub fn define_struct(&mut self, code: &Rc<StructCode>) -> Result<()> {
        for method in &code.methods {
            self.0.callables.check_unprotected(&method.name.as_text(), "defined again")?;
        }
        let methods = self.0.callables.define_struct(code.clone())?;
        for method in &code.methods {
            let name = self.0.stack.intern(method.function().map_or("", |syntax| &syntax.name))?;
            self.0.callables.define_member(&methods, name, method.clone());
        }
        Ok(())
    }

    /// Puts the node of a struct's methods into Global, unless the name is taken.
    pub fn show_methods(&mut self, struct_name: &Value) -> Result<()> {
        let methods =
            self.0.callables.structs().get(&Key(struct_name.clone())).map(|found| found.methods.clone());
        if let Some(methods) = methods.filter(|_| self.names().global(struct_name).is_none()) {
            self.create(&Parent::Global, struct_name.clone(), methods.into(), Existing::Replace)?;
        }
        Ok(())
    }

    /// Gives false unless the path, such as `Functions.f` or `N.f`, names a function.
    pub fn delete_function(&mut self, path: &str) -> Result<bool> {
        self.0.callables.check_unprotected(path.strip_prefix("Functions.").unwrap_or(path), "deleted")?;
        Ok(match path.rsplit_once('.') {
            None => false,
            Some(("Functions", name)) => self.0.callables.remove(Value::text(name)),
            Some((home, name)) => {
                let node = self.names().function_node(home)?;
                node.is_some_and(|node| self.0.callables.remove_member(&node, &Value::text(name)))
            }
        })
    }
}

impl<'a> Names<'a> {
    /// The node that a function named `home.f` is defined in: that of a struct's methods, or any other.
    fn home_of(self, function: &Chunk, home: &str) -> Result<Rc<Node>> {
        let (is_method, name) = (function.function().is_some_and(|it| it.owner.is_some()), Value::text(home));
        match self.0.callables.structs().get(&Key(name.clone())) {
            Some(found) => Ok(found.methods.clone()),
            None if is_method => Err(self.missing_struct(&name)),
            None => self.function_node(home)?.ok_or_else(|| self.missing("node", &name)),
        }
    }
    /// A node that may hold functions: in the script's data, or under `Functions`.
    pub fn function_node(self, path: &str) -> Result<Option<Rc<Node>>> {
        let node = |found: Option<Place>| found.and_then(|found| self.entry(&found).to_node());
        Ok(match node(self.locate_text(path, Access::Inspect)?) {
            None if self.0.trees.has_function_nodes() => {
                let functions = Place::Fixed(self.0.trees.functions().clone().into());
                node(self.walk_text(Some(functions), Some(path), Access::Inspect)?)
            }
            found => found,
        })
    }

    /// The struct that a node is an instance of. One that was read from a file has only its label to tell.
    pub fn struct_of(self, node: &Node) -> Option<&'a StructType> {
        if self.0.callables.structs().is_empty() {
            return None;
        }
        let of_array = || {
            let label = node.parent().filter(|_| node.name().is_number())?.label();
            let label = label.as_text();
            self.0.callables.structs().get(&Key(Value::text(label.rsplit_once(' ')?.0)))
        };
        let named = |name: Value| self.0.callables.structs().get(&Key(name));
        let found = named(node.struct_name()).or_else(|| named(node.label())).or_else(of_array)?;
        node.set_struct_name(found.code.name.clone());
        Some(found)
    }

    pub fn missing_struct(self, name: &Value) -> Error {
        let known: Vec<String> = self.0.callables.structs().keys().map(|known| known.0.to_string()).collect();
        Error::new(format!("there is no struct {}", name.shown())).suggesting(&name.as_text(), &known)
    }

    pub fn top_function(self, name: &Value) -> Option<Target> {
        self.0
            .callables
            .functions()
            .get(&Key(name.clone()))
            .map(|function| Target::Function { function: function.clone(), this: None })
    }

    /// `home.name`, where `receiver` is `home` as it was compiled.
    pub fn member_function(
        self,
        home: &str,
        receiver: Option<&Path>,
        name: &Value,
    ) -> Result<Option<Target>> {
        let compiled = receiver.map(|path| self.locate(path, Access::Use)).transpose()?.flatten();
        let node = match compiled.and_then(|found| self.entry(&found).to_node()) {
            None => self.function_node(home)?,
            node => node,
        };
        let Some(node) = node else { return Ok(None) };
        if self.0.trees.has_function_nodes() && Rc::ptr_eq(&node, self.0.trees.functions()) {
            return Ok(self.top_function(name));
        }
        self.method(node, name)
    }

    /// A function of this node, or of its struct.
    pub fn method(self, node: Rc<Node>, name: &Value) -> Result<Option<Target>> {
        let found = node.function(name).or_else(|| self.struct_of(&node)?.methods.function(name));
        let Some(function) = found.map(|id| self.0.callables.member(&id).clone()) else { return Ok(None) };
        if name.as_text().starts_with('_') {
            self.check_private(&node, name)?;
        }
        Ok(Some(Target::Function { function, this: Some(node) }))
    }
}
