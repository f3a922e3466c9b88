//! The script's nodes: records, lists and trees.

use super::argument::{Argument, FromArgument, Name};
use super::data::{Array, Element};
use super::host::{Host, ask_later};
use super::structured::Data;
use super::value::Value;
use crate::abi::*;
use crate::text::shown;
use ppl_plugin_common::error::{Error, Result};
use ppl_plugin_common::raw::Borrowed;

const LIST: &str = "List";

/// A node: named children in order. As a parameter it is one of the script's, which must exist. Any text can
/// name a child. Reading and writing count as steps.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(crate) host: &'a Host<'a>,
    pub(crate) handle: u64,
}

impl<'a> Host<'a> {
    /// An empty node that the script cannot see until it is returned, put or set somewhere.
    pub fn new_node(&'a self) -> Result<Node<'a>> {
        self.new_labelled("Node")
    }

    /// The same for a list: a node whose children are named `0`, `1` and so on.
    pub fn new_list(&'a self) -> Result<Node<'a>> {
        self.new_labelled(LIST)
    }

    /// The same with the label that listings show.
    pub fn new_labelled(&'a self, label: &str) -> Result<Node<'a>> {
        let request = |node| ask_later!(self, new_node(Str::new(label), node));
        self.receive(request, |node| Node { host: self, handle: node.raw().handle })
    }
}

impl<'a> Node<'a> {
    /// How many children it has now.
    pub fn len(&self) -> usize {
        let mut length = 0;
        ask_later!(self.host, describe(self.handle, std::ptr::null_mut(), &raw mut length));
        length
    }

    /// Whether it has no children.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// `Node`, `List`, a struct's name, or what else listings show.
    pub fn label(&self) -> Result<String> {
        let request = |label| ask_later!(self.host, describe(self.handle, label, std::ptr::null_mut()));
        self.host.receive(request, |label| Value::copy_of(label).into_text())
    }

    /// Whether it is labelled `List`.
    pub fn is_list(&self) -> bool {
        self.label().is_ok_and(|label| label == LIST)
    }

    /// The child of this name, if there is one.
    pub fn get(&self, name: &str) -> Result<Option<Data<'a>>> {
        self.find(name).map(|found| found.map(|(_, child)| child))
    }

    /// The position of the child of this name, if there is one.
    pub fn position(&self, name: &str) -> Result<Option<usize>> {
        Ok(self.find(name)?.map(|(position, child)| {
            child.release();
            position
        }))
    }

    fn find(&self, name: &str) -> Result<Option<(usize, Data<'a>)>> {
        let (host, mut position) = (self.host, 0);
        let request =
            |child| ask_later!(host, find_child(self.handle, Str::new(name), &raw mut position, child));
        Ok(host.receive(request, |child| Data::of(host, child))?.map(|child| (position, child)))
    }

    /// The child of this name, which must be a single value.
    pub fn value(&self, name: &str) -> Result<Value> {
        match self.get(name)? {
            Some(Data::Single(element)) => Ok(element.value),
            other => Err(is_not(name, other, "a single value")),
        }
    }

    /// The child of this name, which must be a number.
    pub fn number(&self, name: &str) -> Result<f64> {
        let value = self.value(name)?;
        let refused =
            || Error::new(format!("{} must be a number, not {}", shown(name), shown(&value.text())));
        value.number().ok_or_else(refused)
    }

    /// The child of this name, which must be an array.
    pub fn array(&self, name: &str) -> Result<Array<'a>> {
        match self.get(name)? {
            Some(Data::Array(array)) => Ok(array),
            other => Err(is_not(name, other, "an array")),
        }
    }

    /// The child of this name, which must be a node.
    pub fn node(&self, name: &str) -> Result<Self> {
        match self.get(name)? {
            Some(Data::Node(node)) => Ok(node),
            other => Err(is_not(name, other, "a node")),
        }
    }

    /// The child at a position from 0, with its name.
    pub fn child(&self, position: usize) -> Result<(Value, Data<'a>)> {
        let (host, mut name) = (self.host, *Borrowed::NONE.raw());
        let request = |child| ask_later!(host, child_at(self.handle, position, &raw mut name, child));
        let child = host.receive(request, |child| Data::or_empty(host, child))?;
        // SAFETY: the host wrote UTF-8, and has not been called since.
        Ok((Value::copy_of(&unsafe { Borrowed::trust(name) }), child))
    }

    /// The children with their names, in order, read one at a time.
    pub fn children(
        &self,
    ) -> impl DoubleEndedIterator<Item = Result<(Value, Data<'a>)>> + ExactSizeIterator + use<'a> {
        let node = *self;
        (0..self.len()).map(move |position| node.child(position))
    }

    /// Replaces or adds a child: a value, an [`Element`] with its quote mark, an array or a node. One that lives
    /// nowhere yet moves in, and its handle still stands for it. Any other is copied.
    pub fn set(&self, name: &str, child: impl Into<Element>) -> Result<()> {
        let (name, child) = (Str::new(name), child.into());
        self.host
            .check(ask_later!(self.host, set_child(self.handle, &raw const name, child.borrowed().raw())))
    }

    /// Like [`Node::set`] for a text that may have the quote mark, without making a [`Value`] of it.
    pub fn set_text(&self, name: &str, text: &str, quoted: bool) -> Result<()> {
        let (name, child) = (Str::new(name), Borrowed::from_text(text).with_quotes(quoted));
        self.host.check(ask_later!(self.host, set_child(self.handle, &raw const name, child.raw())))
    }

    /// Adds a child to a list, as [`Node::set`] would under the next number.
    pub fn push(&self, child: impl Into<Element>) -> Result<()> {
        let child = child.into();
        self.host
            .check(ask_later!(self.host, set_child(self.handle, std::ptr::null(), child.borrowed().raw())))
    }

    /// Takes out the child of this name, and gives whether there was one.
    pub fn remove(&self, name: &str) -> Result<bool> {
        self.position(name)?.map_or(Ok(false), |position| self.remove_at(position).map(|()| true))
    }

    /// Takes out the child at a position. In a list, the later ones are numbered anew.
    pub fn remove_at(&self, position: usize) -> Result<()> {
        self.host.check(ask_later!(self.host, remove_child(self.handle, position)))
    }

    /// Keeps the children at these positions, in this order, all at once. A list is numbered anew.
    pub fn reorder(&self, positions: &[usize]) -> Result<()> {
        self.host.check(ask_later!(self.host, reorder(self.handle, positions.as_ptr(), positions.len())))
    }

    /// See [`Data::release`].
    pub fn release(self) {
        Data::Node(self).release();
    }
}

#[cold]
fn is_not(name: &str, found: Option<Data>, wanted: &str) -> Error {
    Error::new(match found {
        Some(other) => format!("{} is {}, not {wanted}", shown(name), other.described()),
        None => format!("the node has no {}", shown(name)),
    })
}

impl<'a> FromArgument<'a> for Node<'a> {
    fn from_argument(argument: Argument<'a>) -> Result<Self> {
        let name: Name = argument.to()?;
        match name.passed().map_or_else(|| name.data(), |data| Ok(Some(data)))? {
            Some(Data::Node(node)) => Ok(node),
            _ => Err(name.is_not("node")),
        }
    }
}
