//! Any of the script's data, whatever its kind, and JSON.

use super::argument::{Argument, FromArgument, Name};
use super::data::{Array, Element, Storage};
use super::function::Function;
use super::host::{Host, ask, ask_later};
use super::node::Node;
use super::output::Output;
use super::value::Value;
use crate::abi::*;
use ppl_plugin_common::error::Result;
use ppl_plugin_common::raw::Borrowed;

/// A single value, or an array, storage, node or function. As a parameter it is what the script passed: unlike
/// for an [`Array`] or a [`Node`], a text is not taken for a name.
#[derive(Clone)]
#[non_exhaustive]
pub enum Data<'a> {
    /// A value with its quote mark. It has no key.
    Single(Element),
    /// An array, or a storage's row.
    Array(Array<'a>),
    /// A storage.
    Storage(Storage<'a>),
    /// A node, a list or a struct's instance.
    Node(Node<'a>),
    /// A function. Only [`Kept::get`](crate::Kept::get) gives one.
    Function(Function<'a>),
}

impl<'a> Data<'a> {
    /// `None` for no value.
    #[inline]
    pub(crate) fn of(host: &'a Host<'a>, value: &Borrowed) -> Option<Self> {
        let handle = value.raw().handle;
        Some(match value.kind() {
            PPL_KIND_NONE => return None,
            PPL_KIND_ARRAY => Self::Array(Array { host, handle }),
            PPL_KIND_STORAGE => Self::Storage(Storage { host, handle }),
            PPL_KIND_NODE => Self::Node(Node { host, handle }),
            PPL_KIND_FUNCTION => Self::Function(Function { host, handle }),
            _ => Self::Single(Element::new(Value::copy_of(value)).with_quotes(value.is_quoted())),
        })
    }

    #[inline]
    pub(crate) fn or_empty(host: &'a Host<'a>, value: &Borrowed) -> Self {
        Self::of(host, value).unwrap_or(Self::Single(Element::default()))
    }

    /// "a node", "an array" and so on, for a message.
    pub fn described(&self) -> &'static str {
        match self {
            Self::Single(_) => "a single value",
            Self::Array(_) => "an array",
            Self::Storage(_) => "a storage",
            Self::Node(_) => "a node",
            Self::Function(_) => "a function",
        }
    }

    /// The same with its quote mark, for [`Node::set`], [`Name::put`] and [`Host::to_json`].
    pub fn to_element(&self) -> Element {
        match self {
            Self::Single(element) => element.clone(),
            other => other.clone().into(),
        }
    }

    /// Gives up the handle now, not when the function returns. Do so in a loop over very many nodes or arrays:
    /// each handle takes a little memory, and keeps its data alive. Copies of the handle become stale.
    pub fn release(self) {
        let (host, handle) = match self {
            Self::Single(_) => return,
            Self::Array(Array { host, handle })
            | Self::Storage(Storage { host, handle })
            | Self::Node(Node { host, handle })
            | Self::Function(Function { host, handle }) => (host, handle),
        };
        ask_later!(host, release(handle));
    }
}

macro_rules! kinds_with_handles {
    ($($type:ident: $kind:ident),*) => {$(
        impl<'a> From<$type<'a>> for Data<'a> {
            fn from(data: $type<'a>) -> Self {
                Self::$type(data)
            }
        }

        /// The value stands for the thing itself until the function returns.
        impl From<$type<'_>> for Value {
            #[inline]
            fn from(data: $type) -> Self {
                Self::with_handle($kind, data.handle)
            }
        }

        impl Output for $type<'_> {
            fn give(self, host: &Host) -> Result<()> {
                Value::from(self).give(host)
            }
        }
    )*};
}

kinds_with_handles!(
    Array: PPL_KIND_ARRAY,
    Storage: PPL_KIND_STORAGE,
    Node: PPL_KIND_NODE,
    Function: PPL_KIND_FUNCTION
);

/// A single value loses its quote mark, which [`Data::to_element`] keeps.
impl From<Data<'_>> for Value {
    fn from(data: Data) -> Self {
        match data {
            Data::Single(element) => element.value,
            Data::Array(array) => array.into(),
            Data::Storage(storage) => storage.into(),
            Data::Node(node) => node.into(),
            Data::Function(function) => function.into(),
        }
    }
}

impl Output for Data<'_> {
    fn give(self, host: &Host) -> Result<()> {
        Value::from(self).give(host)
    }
}

impl<'a> FromArgument<'a> for Data<'a> {
    fn from_argument(argument: Argument<'a>) -> Result<Self> {
        Ok(Self::or_empty(argument.host, argument.borrowed()))
    }
}

impl<'a> Name<'a> {
    /// The data of this name, if there is any.
    pub fn data(&self) -> Result<Option<Data<'a>>> {
        let host = self.host;
        host.receive(
            |found| if host.has_nodes() { ask!(host, find(self.name.raw(), found)) } else { host.too_old() },
            |found| Data::of(host, found),
        )
    }

    /// Stores a value, array or node under this name, in place of what had it. Build data first and put it
    /// last, and a failure changes nothing. It moves or is copied as for [`Node::set`].
    pub fn put(&self, data: impl Into<Element>) -> Result<()> {
        self.store(&data.into(), false)
    }

    /// Like [`Name::put`], but a name that is taken is an error, unless the script has said `recreate yes`.
    pub fn declare(&self, data: impl Into<Element>) -> Result<()> {
        self.store(&data.into(), true)
    }

    fn store(&self, data: &Element, declare: bool) -> Result<()> {
        self.host.check(ask_later!(self.host, put(self.name.raw(), data.borrowed().raw(), declare)))
    }
}

impl<'a> Host<'a> {
    /// Reads any JSON. An object is a node, a list of single values an array, and any other list a node labelled
    /// `List`. Strings get the quote mark. Errors place the text's first line at `line` of `file`.
    pub fn read_json(&'a self, text: &str, file: &str, line: u32) -> Result<Data<'a>> {
        let request = |value| ask_later!(self, from_json(Str::new(text), Str::new(file), line, value));
        self.receive(request, |value| Data::or_empty(self, value))
    }

    /// The reverse: on one line, or indented by two blanks.
    pub fn to_json(&self, data: impl Into<Element>, indented: bool) -> Result<String> {
        let data = data.into();
        let request = |text| ask_later!(self, to_json(data.borrowed().raw(), indented, text));
        self.receive(request, |text| Value::copy_of(text).into_text())
    }
}
