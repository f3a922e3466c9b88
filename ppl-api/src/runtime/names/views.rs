//! The fixed trees as nodes, and an entry's place in the whole tree. A view lists the real entries, and is
//! made anew for each use.

use super::{Names, Place, Tree, Variable};
use crate::compile::Scope;
use crate::data::{Node, Stamp, Value};
use crate::runtime::Frame;
use crate::source::Result;
use ppl_plugin_common::stack::deeper;
use std::rc::Rc;

/// A name and what it stands for.
pub type Entry = (Value, Value);

pub fn listing(label: &str, entries: impl IntoIterator<Item = (Value, Value)>) -> Result<Value> {
    let node = Node::labelled(label)?;
    entries.into_iter().try_for_each(|(name, value)| node.list(name, value))?;
    Ok(node.into())
}

impl<'a> Names<'a> {
    /// The entry at a place, with all that scripts see below it. `functions` gives the entries that
    /// `Functions` has before its nodes.
    pub fn view_of(self, place: &Place, functions: &dyn Fn() -> Result<Vec<Entry>>) -> Result<Value> {
        let children = |names: &[&str]| {
            let view = |name: &&str| {
                let child =
                    self.child(place, &Value::text(name))?.map(|child| self.view_of(&child, functions));
                Ok((Value::text(name), child.transpose()?.unwrap_or_default()))
            };
            listing("", names.iter().map(view).collect::<Result<Vec<_>>>()?)
        };
        match place {
            Place::Tree(Tree::Root) => children(&["NS", "Functions", "Aliases", "Configuration"]),
            Place::Tree(Tree::Ns) => children(&["Global", "Local"]),
            Place::Tree(Tree::Global) => listing(
                "",
                self.stack()
                    .globals()
                    .existing()
                    .into_iter()
                    .map(|slot| (self.stack().globals().name(slot).clone(), self.stack()[slot].clone())),
            ),
            Place::Tree(Tree::Local) => {
                let view = |(name, frame): (String, &Frame)| Ok((Value::text(&name), self.call_view(frame)?));
                listing("", self.calls().map(view).collect::<Result<Vec<_>>>()?)
            }
            Place::Fixed(tree) if self.is_functions(tree) => {
                listing("", functions()?.into_iter().chain(tree.children()))
            }
            _ => Ok(self.entry(place)),
        }
    }

    fn is_functions(self, tree: &Value) -> bool {
        self.0.trees.has_function_nodes()
            && tree.to_node().is_some_and(|node| Rc::ptr_eq(&node, self.0.trees.functions()))
    }

    /// Each running function, outermost first, with its name under `Local`.
    fn calls(self) -> impl Iterator<Item = (String, &'a Frame)> {
        let frames = self.stack().frames().iter().filter(|frame| frame.chunk.scope == Scope::Function);
        frames.enumerate().map(|(place, frame)| (format!("{}_{place}", frame.chunk.name), frame))
    }

    fn call_view(self, frame: &Frame) -> Result<Value> {
        let single = self.parameters(frame).into_iter().filter(|(_, value)| !value.is_branch());
        listing("scope Function", single.chain(self.locals(frame)))
    }

    /// The running function's parameters, and its locals.
    pub fn own_variables(self) -> Option<[Vec<Entry>; 2]> {
        let frame = &self.stack().frames()[self.stack().running_function()?];
        Some([self.parameters(frame), self.locals(frame)])
    }

    /// The parameters that exist, each as what it refers to.
    fn parameters(self, frame: &Frame) -> Vec<(Value, Value)> {
        let named = frame.chunk.names.iter().zip(frame.chunk.first_parameter..).take(frame.chunk.parameters);
        let entry = |register| {
            self.follow(Place::Variable(Variable(frame.slot(register))))
                .ok()
                .flatten()
                .map(|place| self.entry(&place))
        };
        named
            .filter_map(|(name, register)| Some((name.clone(), entry(register).filter(|it| !it.is_unset())?)))
            .collect()
    }

    /// In order of creation.
    fn locals(self, frame: &Frame) -> Vec<(Value, Value)> {
        let declared = |register| {
            let value = self.stack()[frame.slot(register)].clone();
            let stamp = Stamp(self.stack()[frame.slot(frame.chunk.stamp_register(register)?)].bits());
            (!value.is_unset()).then_some((stamp, (frame.chunk.register_name(register)?.clone(), value)))
        };
        let mut all: Vec<(Stamp, Entry)> =
            (frame.chunk.first_local..frame.chunk.first_temporary).filter_map(declared).collect();
        let unregistered = frame.locals().into_iter().flat_map(|locals| locals.children());
        all.extend(unregistered.map(|local| (frame.stamp_of(&local.0), local)));
        all.sort_by_key(|(stamp, _)| *stamp);
        all.into_iter().map(|(_, local)| local).collect()
    }

    /// The names from below the root down to a place: `NS`, `Global`, `shop`, `items`. For a parameter they
    /// are the original's.
    pub fn full_path(self, place: &Place) -> Result<Vec<String>> {
        let path = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect::<Vec<_>>();
        let below = |parent: Value, name: &Value| {
            let mut names = self.full_path(&Place::Fixed(parent))?;
            names.push(if name.is_empty() { "#".to_owned() } else { name.to_string() });
            Ok(names)
        };
        let entry = self.entry(place);
        match place {
            Place::Tree(Tree::Root) => Ok(Vec::new()),
            Place::Tree(Tree::Ns) => Ok(path(&["NS"])),
            Place::Tree(Tree::Global) => Ok(path(&["NS", "Global"])),
            Place::Tree(Tree::Local) => Ok(path(&["NS", "Local"])),
            &Place::Variable(Variable(slot @ ..0)) => {
                Ok(path(&["NS", "Global", &self.stack().globals().name(slot).as_text()]))
            }
            Place::Field(node, position) => below(node.clone().into(), &node.name_at(*position)),
            Place::Element(array, index) => below(array.clone().into(), &array.key(*index)),
            &Place::Variable(Variable(slot)) if !entry.is_branch() => {
                let call = self.calls().filter(|(_, frame)| frame.base <= slot).last();
                let own = call.as_ref().and_then(|(_, frame)| frame.chunk.register_name(slot - frame.base));
                Ok(path(&[
                    "NS",
                    "Local",
                    call.as_ref().map_or("main", |(name, _)| name),
                    &own.unwrap_or(&entry).as_text(),
                ]))
            }
            _ => self.search_everywhere(&entry),
        }
    }

    fn search_everywhere(self, branch: &Value) -> Result<Vec<String>> {
        // A node knows the way up to the global or local that it lies in.
        let (mut top, mut reversed) = (branch.clone(), Vec::new());
        while let Some((name, parent)) = top.as_node().and_then(|node| Some((node.name(), node.parent()?))) {
            reversed.push(name.to_string());
            top = parent.into();
        }
        let unregistered = self
            .calls()
            .find(|(_, frame)| frame.locals().is_some_and(|it| Value::from(it.clone()).bits() == top.bits()));
        let global = top
            .as_node()
            .and_then(|node| self.stack().globals().find(&node.name()))
            .filter(|&slot| self.stack()[slot].bits() == top.bits());
        if let Some((call, _)) = unregistered {
            reversed.extend([call, "Local".into(), "NS".into()]);
        } else if let Some(slot) = global {
            reversed.extend([self.stack().globals().name(slot).to_string(), "Global".into(), "NS".into()]);
        } else if self.is_functions(&top) {
            reversed.push("Functions".into());
        } else if !search(&self.view_of(&Place::Tree(Tree::Root), &|| Ok(Vec::new()))?, &top, &mut reversed) {
            // A list argument, or something deleted, that only a parameter still holds.
            reversed.extend([crate::syntax::LIST, "main", "Local", "NS"].map(str::to_owned));
        }
        reversed.reverse();
        Ok(reversed)
    }
}

/// Adds the names that lead to `wanted`, last first.
fn search(branch: &Value, wanted: &Value, reversed: &mut Vec<String>) -> bool {
    let is_same = |child: &Value| match (child.as_storage(), wanted.as_storage()) {
        (Some(a), Some(b)) => a.planes().len() == b.planes().len() && Rc::ptr_eq(&a.rows()[0], &b.rows()[0]),
        _ => child.bits() == wanted.bits(),
    };
    let may_hold = |child: &Value| {
        child.as_node().is_some() || (child.as_storage().is_some() && wanted.as_node().is_none())
    };
    let found = branch
        .children()
        .find(|(_, child)| is_same(child) || (may_hold(child) && deeper(|| search(child, wanted, reversed))));
    found.map(|(name, _)| reversed.push(name.to_string())).is_some()
}
