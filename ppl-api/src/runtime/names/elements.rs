//! What an index leads to: an array's element, or a node's child.

use super::{Access, Names, NamesMut, Place};
use crate::compile::{ArgumentKind, Operand, Path};
use crate::data::{Array, Node, Value, index_into, set_key};
use crate::source::{Error, Result, fail};
use crate::syntax::Part;
use std::rc::Rc;

const STORAGE_HELP: &str = "use `sget` and `sset`";

impl<'a> Names<'a> {
    /// The array or node that a path before an index names.
    fn indexed(self, path: &Path) -> Result<Value> {
        let frame = self.stack().frame();
        let entry = match &self.stack()[frame.slot(path.root)] {
            root if root.is_branch() && path.segments.is_empty() && frame.is_plain() => root.share_branch(),
            _ => self.locate(path, Access::Use)?.map(|place| self.entry(&place)),
        };
        let entry = entry.ok_or_else(|| self.missing_path("array", path))?;
        if entry.as_array().is_some() || entry.as_node().is_some() {
            return Ok(entry);
        }
        let error = Error::new(format!("{} is {}, not an array", path.text.shown(), entry.described()));
        Err(if entry.as_storage().is_some() { error.with_help(STORAGE_HELP) } else { error })
    }

    /// For an array, the element, whichever part of it is meant. For a node, the child or its field.
    pub(super) fn element(self, path: &Path, index: Operand) -> Result<Place> {
        let (entry, index) = (self.indexed(path)?, self.read(index)?);
        let Some(node) = entry.to_node() else {
            let position = index_into(&path.text, entry.child_count(), &index)?;
            return Ok(Place::Element(
                entry.to_array().ok_or_else(|| self.missing("array", &path.text))?,
                position,
            ));
        };
        let child = self.indexed_child(node, &path.text, index.clone())?;
        let Some(field) = path.part.suffix().strip_prefix('.') else { return Ok(child) };
        let missing =
            || Error::new(format!("{} of {} has no field `{field}`", index.shown(), path.text.shown()));
        self.child(&child, &Value::text(field))?.ok_or_else(missing)
    }

    /// Whether an argument indexes a node by a name that it lacks. This is far quicker than making the error.
    pub fn lacks_child(self, argument: &ArgumentKind) -> bool {
        let ArgumentKind::Element { array: path, index } = argument else { return false };
        let node = self.indexed(path).ok().and_then(|entry| entry.to_node());
        node.zip(self.read(*index).ok()).is_some_and(|(node, key)| node.position(&key.unquoted()).is_none())
    }

    /// The child whose name is the value of an index, which must be there. `name` is the node's.
    pub(super) fn indexed_child(self, node: Rc<Node>, name: &Value, index: Value) -> Result<Place> {
        let key = index.unquoted();
        let Some(position) = node.position(&key) else {
            if node.is_list() {
                index_into(name, node.len(), &key)?;
            }
            let names: Vec<String> = node.children().take(100).map(|(name, _)| name.to_string()).collect();
            return Err(Error::new(format!("{} has no child {}", name.shown(), key.shown()))
                .suggesting(&key.as_text(), &names));
        };
        if key.as_str().is_some_and(|key| key.starts_with('_')) && node.value_at(position).as_node().is_none()
        {
            self.check_private(&node, &key)?;
        }
        Ok(Place::Field(node, position))
    }

    /// What an element reads as, or the branch that it is.
    pub(super) fn element_value(self, path: &Path, index: Operand) -> Result<Value> {
        Ok(match self.element(path, index)? {
            Place::Element(array, index) if path.part == Part::Key => key_or_mark(&array, index),
            place => self.entry(&place).without_constant().clone(),
        })
    }

    /// Whether a longer place is only bare text that looks like one, because it does not start at a node.
    pub(super) fn is_bare_text(self, path: &Path) -> Result<bool> {
        if path.indexed_text.is_none() {
            return Ok(false);
        }
        let named = path.segments.iter().take_while(|segment| !segment.name.is_nothing()).count();
        let start =
            self.walk(self.locate_operand(path.root)?, &path.segments[..named], Access::Inspect, path)?;
        Ok(start.is_none_or(|start| self.entry(&start).as_node().is_none()))
    }

    /// The error for a path that leads nowhere.
    #[cold]
    pub(super) fn missing_path(self, kind: &str, path: &Path) -> Error {
        let Some(whole) = &path.indexed_text else { return self.missing(kind, &path.text) };
        let text = path.text.as_text();
        let start = Value::text(text.split('[').next().unwrap_or_default());
        match self
            .locate_text(&start.as_text(), Access::Inspect)
            .ok()
            .flatten()
            .map(|place| self.entry(&place))
        {
            None => self.missing("node", &start),
            Some(entry) if entry.as_node().is_some() => Error::new(format!("there is no {}", whole.shown())),
            Some(entry) => Error::new(format!("{} is {}, not a node", start.shown(), entry.described()))
                .with_help(if entry.as_storage().is_some() {
                    STORAGE_HELP
                } else {
                    "only a node's children have fields or further indexes"
                }),
        }
    }

    /// The key and the value of a `foreach` at a position, and the position after it.
    pub(super) fn item_from(self, data: &Value, position: usize) -> Option<(Value, Value, usize)> {
        let Some(node) = data.to_node() else {
            return data.item_at(position).map(|(key, item)| (key, item, position + 1));
        };
        (position..node.len()).find_map(|position| {
            let (name, child) = data.item_at(position)?;
            let is_hidden = name.as_str().is_some_and(|name| name.starts_with('_'))
                && self.check_private(&node, &name).is_err();
            (!is_hidden).then_some((name, child, position + 1))
        })
    }
}

fn key_or_mark(array: &Array, index: usize) -> Value {
    Some(array.key(index)).filter(|key| !key.is_empty()).unwrap_or_else(|| Value::text("#"))
}

impl NamesMut<'_> {
    /// Assigns to an element, its key, or a node's child. A node that is no struct's instance gets a child that it
    /// lacks, and so does a list at its end. A branch must be one that lives nowhere.
    pub fn set_element(&mut self, path: &Path, index: Operand, value: Value) -> Result<()> {
        let names = self.names();
        if let Some(node) = names.indexed(path)?.to_node().filter(|_| path.part == Part::Plain) {
            let key = names.read(index)?.unquoted();
            let is_next = || !node.is_list() || key.as_count() == Some(node.len());
            if node.position(&key).is_none() && names.struct_of(&node).is_none() && is_next() {
                if node.is_within(self.0.trees.functions()) {
                    fail!("`Functions` holds only functions and their nodes");
                }
                return Ok(node.add(&key.into(), value, 0, &self.0.shapes)?);
            }
        }
        match names.element(path, index)? {
            Place::Element(array, index) if path.part == Part::Key => {
                set_key(&array, index, if &*value.as_text() == "#" { Value::EMPTY } else { value })
            }
            place if value.is_branch() => self.put(Some(place), &path.text, value, false).map(drop),
            Place::Element(array, index) => {
                array.set(index, value);
                Ok(())
            }
            place => {
                let name =
                    Value::text(&format!("{}[{}]{}", path.text, names.read(index)?, path.part.suffix()));
                self.assign(Some(place), &name, value)
            }
        }
    }
}
