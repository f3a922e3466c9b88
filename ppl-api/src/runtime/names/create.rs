//! Creating and deleting entries.

use super::{Access, Names, NamesMut, Place, Tree, Variable};
use crate::compile::Scope;
use crate::data::{Array, Node, Stamp, Value};
use crate::source::{Error, Result, fail};
use crate::syntax::words::{is_path, is_word, starts_as_name};
use ppl_plugin_common::text::shown;
use std::rc::{Rc, Weak};

/// What can hold entries.
#[derive(Clone)]
pub enum Parent {
    Global,
    Function(Locals),
    Node(Rc<Node>),
}

/// Those of the running function, by the index of its frame.
#[derive(Clone, Copy)]
pub struct Locals(usize);

/// What to do about an entry that has the name already.
#[derive(Clone, Copy)]
pub enum Existing {
    /// Fail, unless `recreate` is on or this declaration made it in an earlier round.
    Refuse {
        maker: u32,
    },
    Replace,
}

impl<'a> Names<'a> {
    /// Where a declaration puts a plain name.
    fn current_parent(self) -> Parent {
        let parent = self.stack().scope_frames().find_map(|(index, frame)| match frame.locals() {
            _ if frame.chunk.scope == Scope::Function => Some(Parent::Function(Locals(index))),
            instance => instance.cloned().map(Parent::Node),
        });
        parent.unwrap_or(Parent::Global)
    }

    pub fn as_parent(self, place: &Place) -> Option<Parent> {
        match place {
            Place::Tree(Tree::Global) => Some(Parent::Global),
            Place::Tree(Tree::Local) => self.stack().running_function().map(Locals).map(Parent::Function),
            _ => self.entry(place).to_node().map(Parent::Node),
        }
    }

    /// The parent and the last name of a path that is to be created.
    fn place_for(self, path: &Value) -> Result<(Parent, Value)> {
        let text = path.as_text();
        let Some((above, name)) = text.rsplit_once('.') else {
            if !is_path(&text) || !starts_as_name(&text) {
                let error = Error::new(format!("{} cannot be a name", path.shown()));
                return Err(error.with_help("a name is one word that starts with a letter, `_`, `$` or `#`"));
            }
            return Ok((self.current_parent(), path.clone().unquoted()));
        };
        if !is_word(name) {
            fail!("cannot create {}: {} cannot be a name", path.shown(), shown(name));
        }
        match self.locate_text(above, Access::Inspect)?.and_then(|place| self.as_parent(&place)) {
            Some(parent) => Ok((parent, Value::text(name))),
            None => fail!("cannot create {}: there is no node {}", path.shown(), shown(above)),
        }
    }

    fn is_under_functions(self, node: &Rc<Node>) -> bool {
        self.0.trees.has_function_nodes() && node.is_within(self.0.trees.functions())
    }
}

impl NamesMut<'_> {
    pub fn declare(&mut self, path: &Value, value: Value, existing: Existing) -> Result<()> {
        let (parent, name) = self.names().place_for(path)?;
        if value.as_node().is_none()
            && matches!(&parent, Parent::Node(node) if self.names().is_under_functions(node))
        {
            fail!("cannot create {}: `Functions` holds only functions and their nodes", path.shown());
        }
        let kind = value.kind_name();
        if !self.create(&parent, name, value, existing)? {
            let error = Error::new(format!("{} exists already", path.shown()));
            return Err(error.with_help("assign to it, `del` it first, or allow this with `recreate yes`"));
        }
        self.0.debug(|| format!("{kind} {path} is created"))
    }

    /// Gives false if the name is taken and may not be replaced. A replaced entry keeps its place.
    pub fn create(&mut self, parent: &Parent, name: Value, value: Value, existing: Existing) -> Result<bool> {
        let (slot, stamp_slot) = match parent {
            Parent::Node(node) => return self.create_child(node, name, value, existing),
            Parent::Global => self.0.stack.global_slot(&name).map(|slot| (slot, Some(slot + 1)))?,
            Parent::Function(Locals(index)) => {
                let frame = &self.0.stack.frames()[*index];
                let Some(register) = frame.chunk.register_named(&name) else {
                    let locals = self.0.stack.unregistered_locals(*index)?;
                    if locals.position(&name).is_none() {
                        self.0.stack.stamp_local(*index, name.clone());
                    }
                    let is_created = self.create_child(&locals, name.clone(), value, existing)?;
                    self.0.stack.note_created(&name, *index..*index + 1);
                    return Ok(is_created);
                };
                (frame.slot(register), frame.chunk.stamp_register(register).map(|stamp| frame.slot(stamp)))
            }
        };
        let old = (!self.0.stack[slot].is_unset())
            .then(|| Stamp(stamp_slot.map_or(0, |stamp| self.0.stack[stamp].bits())));
        let Some(stamp) = self.stamp_over(old, existing) else { return Ok(false) };
        if let Some(node) = value.as_node() {
            node.settle(&name, Weak::new());
        }
        self.0.stack[slot] = value;
        if let Some(stamp_slot) = stamp_slot {
            self.0.stack[stamp_slot] = Value::from_integer_bits(stamp.0);
        }
        if slot < 0 {
            let every_frame = 0..self.0.stack.depth();
            self.0.stack.note_created(&name, every_frame);
        }
        Ok(true)
    }

    fn create_child(
        &mut self,
        node: &Rc<Node>,
        name: Value,
        value: Value,
        existing: Existing,
    ) -> Result<bool> {
        let (name, maker) = (name.into(), if let Existing::Refuse { maker } = existing { maker } else { 0 });
        let Some(position) = node.find_before_adding(&name, maker) else {
            node.add(&name, value, maker, &self.0.shapes)?;
            return Ok(true);
        };
        let Some(stamp) = self.stamp_over(Some(Stamp::new(0, node.maker_at(position))), existing) else {
            return Ok(false);
        };
        node.set_maker(position, stamp.maker())?;
        node.replace(position, value);
        Ok(true)
    }

    /// The stamp for a new entry, if it may take the place of one with the `old` stamp.
    fn stamp_over(&mut self, old: Option<Stamp>, existing: Existing) -> Option<Stamp> {
        match (old, existing) {
            (None, Existing::Refuse { maker }) => Some(self.0.stack.new_stamp(maker)),
            (None, Existing::Replace) => Some(self.0.stack.new_stamp(0)),
            (Some(old), Existing::Replace) => Some(old),
            (Some(old), Existing::Refuse { maker }) => {
                (self.0.switches.recreate || old.is_made_by(maker) || self.is_typed())
                    .then(|| Stamp::new(old.time(), maker))
            }
        }
    }

    /// Whether the running statement was typed at a prompt, where a name may be declared again.
    fn is_typed(&self) -> bool {
        self.0.stack.frames().last().is_some_and(|frame| frame.chunk.is_prompt)
    }

    /// An empty array for a command or library to fill: the one given or named, emptied, or a new one.
    pub fn array_to_fill(&mut self, name: &Value) -> Result<Rc<Array>> {
        let found = if name.is_branch() {
            Some(name.clone())
        } else {
            self.names().locate_named(name, Access::Use)?.map(|it| self.names().entry(&it))
        };
        let Some(entry) = found else {
            let array = Array::of(Vec::new())?;
            return self.declare(name, array.clone().into(), Existing::Refuse { maker: 0 }).map(|()| array);
        };
        let Some(array) = entry.to_array() else {
            fail!("{} is {}, not an array to fill", name.shown(), entry.described())
        };
        array.resize(0)?;
        Ok(array)
    }

    /// Gives false if there is no such entry. Deleting a parameter leaves the caller's data alone.
    pub fn delete(&mut self, path: &Value) -> Result<bool> {
        let text = path.as_text();
        let place = match self.names().binding(&path.clone().unquoted()) {
            None => self.names().locate_text(&text, Access::Inspect)?,
            binding => binding,
        };
        match place {
            None => return Ok(false),
            Some(Place::Variable(Variable(slot))) if self.0.stack.is_loop_variable(slot) => {
                fail!("{} is a loop's variable, and cannot be deleted", path.shown())
            }
            Some(Place::Variable(Variable(slot))) => self.0.stack[slot] = Value::UNSET,
            Some(Place::Field(node, position)) => drop(node.remove(position)?),
            Some(_) => fail!("{} is a fixed part of the tree, and cannot be deleted", path.shown()),
        }
        self.0.debug(|| format!("{path} is deleted")).map(|()| true)
    }

    /// `del all`
    pub fn delete_all(&mut self) {
        self.delete_globals();
        self.0.callables.forget_structs();
        self.0.shapes.forget();
    }

    pub fn delete_globals(&mut self) {
        for slot in self.0.stack.globals().existing() {
            self.0.stack[slot] = Value::UNSET;
        }
    }
}
