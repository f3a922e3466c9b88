//! Any value as the tree that scripts see: labels, and children by position or name.

use super::{Node, Value, View};
use ppl_plugin_common::memory::OutOfMemory;
use ppl_plugin_common::stack::deeper;
use ppl_plugin_common::text::NumberText;

const ROW: &str = "Row";

impl Value {
    /// Empty for a leaf.
    pub fn label(&self) -> String {
        match self.view() {
            View::Array(array) => ["Array ", &NumberText::new(array.len() as f64)].concat(),
            View::Storage(storage) => storage.label(),
            View::Node(node) => node.label().to_string(),
            _ => String::new(),
        }
    }

    /// The same as a value.
    pub fn label_value(&self) -> Value {
        let of_array = self
            .as_array()
            .and_then(|array| Value::joined(&[Value::text("Array "), Value::count(array.len())]).ok());
        of_array.unwrap_or_else(|| Value::text(&self.label()))
    }

    /// What `type` and `datanames` call it.
    pub fn kind_name(&self) -> &'static str {
        match self.view() {
            View::Array(_) => "array",
            View::Storage(storage) if !storage.is_part() => "storage",
            View::Storage(_) | View::Node(_) => "node",
            View::Constant(_) => "const",
            _ => "var",
        }
    }

    /// "an array", for a message.
    pub fn described(&self) -> &'static str {
        match self.kind_name() {
            "array" => "an array",
            "storage" => "a storage",
            "node" => "a node",
            "const" => "a constant",
            _ => "a variable",
        }
    }

    pub fn child_count(&self) -> usize {
        match self.view() {
            View::Array(array) => array.len(),
            View::Storage(storage) => storage.planes().first().copied().unwrap_or(1),
            View::Node(node) => node.len(),
            _ => 0,
        }
    }

    /// What the `length` command gives.
    pub fn length(&self) -> usize {
        match self.view() {
            View::Storage(storage) => storage.len(),
            View::Array(_) | View::Node(_) => self.child_count(),
            _ => self.characters(),
        }
    }

    pub fn children(&self) -> impl Iterator<Item = (Value, Value)> {
        (0..).map_while(|position| self.child_at(position))
    }

    /// A child's name and value. An element without a key has the empty name.
    pub fn child_at(&self, position: usize) -> Option<(Value, Value)> {
        match self.view() {
            View::Array(array) => array.get(position).map(|value| (array.key(position), value)),
            View::Storage(storage) if storage.planes().is_empty() => {
                (position == 0).then(|| (Value::text(ROW), storage.rows()[0].clone().into()))
            }
            View::Storage(storage) => {
                storage.part(position).map(|part| (Value::count(position), part.into()))
            }
            View::Node(node) => node.child_at(position),
            _ => None,
        }
    }

    /// What `foreach` visits: an element with its key or else its index, a child with its name, or a storage's row.
    #[inline]
    pub fn item_at(&self, position: usize) -> Option<(Value, Value)> {
        match self.view() {
            View::Storage(storage) => {
                storage.rows().get(position).map(|row| (Value::count(position), row.clone().into()))
            }
            View::Array(array) => {
                let value = array.get(position)?;
                Some((
                    Some(array.key(position)).filter(|key| !key.is_empty()).unwrap_or(Value::count(position)),
                    value,
                ))
            }
            _ => self.child_at(position).map(|(name, child)| (name, child.without_constant().clone())),
        }
    }

    /// The level or the row of a storage that a path segment names.
    pub fn storage_child(&self, name: &Value) -> Option<Value> {
        let storage = self.as_storage()?;
        if storage.planes().is_empty() {
            return (&*name.as_text() == ROW).then(|| storage.rows()[0].clone().into());
        }
        storage.part(name.as_count().filter(|_| name.is_number())?).map(Value::from)
    }

    /// A copy of everything below, in which constants are variables.
    pub fn deep_copy(&self) -> Result<Value, OutOfMemory> {
        Ok(match self.view() {
            View::Array(array) => array.copy()?.into(),
            View::Storage(storage) => storage.copy()?.into(),
            View::Node(node) => deeper(|| node.deep_copy())?.into(),
            View::Constant(value) => value.clone(),
            _ => self.clone(),
        })
    }
}

impl Node {
    /// A copy of everything below, in which constants stay constants.
    pub fn exact_copy(&self) -> Result<std::rc::Rc<Self>, OutOfMemory> {
        self.copy_with(|child| match child.view() {
            View::Node(node) => Ok(deeper(|| node.exact_copy())?.into()),
            View::Constant(_) => Ok(child.clone()),
            _ => child.deep_copy(),
        })
    }

    /// Whether this is the node of a struct's methods, which files and some listings leave out.
    pub fn holds_methods(&self) -> bool {
        &*self.label().as_text() == Self::STRUCT_LABEL && self.len() == 0
    }
}
