//! The script's variables, arrays and storage.

use super::argument::{Argument, FromArgument, Name};
use super::host::{Host, ask, ask_later, optional_value};
use super::structured::Data;
use super::value::Value;
use crate::abi::*;
use crate::text::shown;
use ppl_plugin_common::error::{Error, Result};
use ppl_plugin_common::raw::Borrowed;
use smallvec::SmallVec;

/// Fewer elements than this fill an array in one request.
const FEW: usize = 16;

/// What a [`Name`] stands for.
#[non_exhaustive]
pub enum Entry<'a> {
    /// Nothing has that name.
    Missing,
    /// A variable or constant, with its value.
    Variable(Value),
    /// An array, or a storage's row.
    Array(Array<'a>),
    /// A storage.
    Storage(Storage<'a>),
    /// A node or struct instance, which [`Name::data`] gives.
    Node,
}

/// An array element with its key.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Element {
    /// `None` for an element without one.
    pub key: Option<Value>,
    /// What the element holds.
    pub value: Value,
    /// Whether listings show the value in quotes.
    pub quoted: bool,
}

impl Element {
    /// An element with no key and no quotes.
    #[inline]
    pub fn new(value: impl Into<Value>) -> Self {
        Self { key: None, value: value.into(), quoted: false }
    }

    /// The same element with a key.
    pub fn with_key(self, key: impl Into<Value>) -> Self {
        Self { key: Some(key.into()), ..self }
    }

    /// The same element, shown in quotes or not.
    pub fn with_quotes(self, quoted: bool) -> Self {
        Self { quoted, ..self }
    }

    #[inline]
    pub(crate) fn borrowed(&self) -> Borrowed<'_> {
        self.value.borrowed().with_quotes(self.quoted)
    }
}

impl<T: Into<Value>> From<T> for Element {
    fn from(value: T) -> Self {
        Self::new(value)
    }
}

impl<'a> Host<'a> {
    /// Data by a name that is not an argument, looked up as the calling script would.
    pub fn name(&'a self, name: &'a str) -> Name<'a> {
        Name { host: self, name: Borrowed::from_text(name) }
    }

    /// An array of `length` empty elements that the script cannot see: a draft for [`Array::swap`].
    pub fn draft_array(&'a self, length: usize) -> Result<Array<'a>> {
        Name { host: self, name: Borrowed::NONE }.reset_array(length)
    }
}

fn handle_of(value: &Borrowed) -> u64 {
    value.raw().handle
}

impl<'a> Name<'a> {
    /// What the name stands for now.
    pub fn find(&self) -> Result<Entry<'a>> {
        if let Some(Data::Array(array)) = self.passed() {
            return Ok(Entry::Array(array));
        }
        let host = self.host;
        host.receive(
            |found| ask!(host, find(self.name.raw(), found)),
            |found| match found.kind() {
                PPL_KIND_NONE => Entry::Missing,
                PPL_KIND_NUMBER | PPL_KIND_TEXT | PPL_KIND_BOOL => Entry::Variable(Value::copy_of(found)),
                PPL_KIND_ARRAY => Entry::Array(Array { host, handle: handle_of(found) }),
                PPL_KIND_STORAGE => Entry::Storage(Storage { host, handle: handle_of(found) }),
                _ => Entry::Node,
            },
        )
    }

    /// Assigns to the variable, which must exist.
    pub fn set(&self, value: impl Into<Value>) -> Result<()> {
        self.assign(&value.into(), false)
    }

    /// Assigns to the variable, and creates it first if it does not exist.
    pub fn set_or_create(&self, value: impl Into<Value>) -> Result<()> {
        self.assign(&value.into(), true)
    }

    #[inline]
    fn assign(&self, value: &Value, create: bool) -> Result<()> {
        let name = Str::new(self.as_str());
        self.host.check(ask!(self.host, set_variable(name, value.borrowed().raw(), create)))
    }

    /// Makes this an array of `length` empty elements. An existing array loses its values and keys; a
    /// missing one is created where the `array` command would create it.
    pub fn reset_array(&self, length: usize) -> Result<Array<'a>> {
        let host = self.host;
        let handle =
            host.receive(|array| ask!(host, reset_array(self.name.raw(), length, array)), handle_of)?;
        Ok(Array { host, handle })
    }

    /// Makes this an array of exactly these elements. It is created as by [`Name::reset_array`]. If this fails,
    /// nothing changes.
    pub fn fill<T: Into<Element>>(&self, elements: impl IntoIterator<Item = T>) -> Result<()> {
        let (mut rest, mut first) =
            (elements.into_iter().map(T::into).fuse(), SmallVec::<[Element; FEW]>::new());
        rest.by_ref().take(FEW).for_each(|element| first.push(element));
        if first.len() < FEW && self.host.has_nodes() && first.iter().all(|element| element.key.is_none()) {
            let mut values = SmallVec::<[RawValue; FEW]>::new();
            first.iter().for_each(|element| values.push(*element.borrowed().raw()));
            return self.fill_at_once(&values);
        }
        let build = |draft: Array| {
            let (elements, mut length) = (first.into_iter().chain(rest), 0);
            // A length that cannot fit then fails at once, and not after filling all the memory there is.
            let promised = elements.size_hint().0;
            draft.resize(promised)?;
            for element in elements {
                length += 1;
                if length > promised {
                    draft.resize(length)?;
                }
                draft.set(length - 1, element)?;
            }
            draft.resize(length)
        };
        match self.find()? {
            Entry::Array(array) => array.change_first(0, build),
            Entry::Missing if self.host.has_nodes() => {
                let draft = self.host.draft_array(0)?;
                build(draft).and_then(|()| self.declare(draft))
            }
            _ => self.reset_array(0)?.change_first(0, build),
        }
    }

    /// [`Name::fill`] for texts that the caller has at hand, such as the pieces of an argument. It is quicker for a few,
    /// which it does not copy.
    #[inline]
    pub fn fill_with_texts<'t>(&self, texts: impl Iterator<Item = &'t str> + Clone) -> Result<()> {
        let mut values = SmallVec::<[RawValue; FEW]>::new();
        for text in texts.clone().take(FEW) {
            values.push(*Borrowed::from_text(text).raw());
        }
        if values.len() < FEW && self.host.has_nodes() {
            self.fill_at_once(&values)
        } else {
            self.fill(texts)
        }
    }

    fn fill_at_once(&self, values: &[RawValue]) -> Result<()> {
        self.host.check(ask_later!(self.host, fill_array(self.name.raw(), values.as_ptr(), values.len())))
    }

    /// The array, storage or node that the script passed bare, if it did.
    pub(crate) fn passed(&self) -> Option<Data<'a>> {
        self.name.handle().and_then(|_| Data::of(self.host, &self.name))
    }

    /// Creates a storage of these sizes. The name must be free.
    pub fn create_storage(&self, sizes: &[usize]) -> Result<Storage<'a>> {
        let (host, name) = (self.host, Str::new(self.as_str()));
        let handle = host
            .receive(|made| ask!(host, create_storage(name, sizes.as_ptr(), sizes.len(), made)), handle_of)?;
        Ok(Storage { host, handle })
    }

    pub(crate) fn is_not(&self, kind: &str) -> Error {
        Error::new(format!("there is no {kind} named {}", shown(self.as_str())))
    }
}

/// A parameter that is one of the script's arrays, which must exist. Reading and writing it count as
/// steps, so a loop over it notices an interrupt.
#[derive(Clone, Copy)]
pub struct Array<'a> {
    pub(crate) host: &'a Host<'a>,
    pub(crate) handle: u64,
}

impl Array<'_> {
    /// How many elements it has now.
    pub fn len(&self) -> usize {
        let mut length = 0;
        ask!(self.host, array_length(self.handle, &raw mut length));
        length
    }

    /// Whether it has no elements.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Cuts the array, or adds empty elements.
    pub fn resize(&self, length: usize) -> Result<()> {
        self.host.check(ask!(self.host, array_resize(self.handle, length)))
    }

    /// The value of an element.
    pub fn get(&self, index: usize) -> Result<Value> {
        let no_key = std::ptr::null_mut();
        self.host
            .receive(|value| ask!(self.host, array_get(self.handle, index, no_key, value)), Value::copy_of)
    }

    /// An element with its key and quote mark.
    pub fn element(&self, index: usize) -> Result<Element> {
        let mut key = *Borrowed::NONE.raw();
        let (value, quoted) = self.host.receive(
            |value| ask!(self.host, array_get(self.handle, index, &raw mut key, value)),
            |value| (Value::copy_of(value), value.is_quoted()),
        )?;
        // SAFETY: the host wrote UTF-8, and has not been called since.
        Ok(Element { key: optional_value(&unsafe { Borrowed::trust(key) }), value, quoted })
    }

    /// The values in order, read one at a time.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = Result<Value>> + ExactSizeIterator {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Sets an element's value. Its key changes only if the new element has one.
    pub fn set(&self, index: usize, element: impl Into<Element>) -> Result<()> {
        let element = element.into();
        let key = element.key.as_ref().map(Value::borrowed);
        let key = key.as_ref().map_or(std::ptr::null(), |key| key.raw());
        let value = element.borrowed();
        if value.handle().is_some() {
            return Err(Error::new("an array holds only single values"));
        }
        self.host.check(ask!(self.host, array_set(self.handle, index, key, value.raw())))
    }

    /// Adds an element at the end.
    pub fn push(&self, element: impl Into<Element>) -> Result<()> {
        let length = self.len();
        self.resize(length + 1)?;
        self.set(length, element).or_else(|error| self.resize(length).and(Err(error)))
    }

    /// Takes an element out.
    pub fn remove(&self, index: usize) -> Result<()> {
        self.host.check(ask_later!(self.host, remove_child(self.handle, index)))
    }

    /// Keeps the elements at these indexes, with their keys, in this order, all at once.
    pub fn reorder(&self, indexes: &[usize]) -> Result<()> {
        self.host.check(ask_later!(self.host, reorder(self.handle, indexes.as_ptr(), indexes.len())))
    }

    /// All the elements at once. It fails, and names the element, unless each is a number.
    pub fn numbers(&self) -> Result<Vec<f64>> {
        let length = self.len();
        self.host.reserve(length * size_of::<f64>())?;
        let mut numbers = vec![0.0; length];
        self.host.check(ask_later!(self.host, read_numbers(self.handle, 0, numbers.as_mut_ptr(), length)))?;
        Ok(numbers)
    }

    /// Sets the elements from `start` on at once, and lengthens the array if it must.
    pub fn set_numbers(&self, start: usize, numbers: &[f64]) -> Result<()> {
        self.host
            .check(ask_later!(self.host, write_numbers(self.handle, start, numbers.as_ptr(), numbers.len())))
    }

    /// Lets `change` work on a copy, whose elements become this array's only if it succeeds. So an error or
    /// an interrupt cannot leave the array half changed.
    pub fn change(&self, change: impl FnOnce(Self) -> Result<()>) -> Result<()> {
        self.change_first(usize::MAX, change)
    }

    /// A copy that the script cannot see: a draft for [`Array::swap`].
    pub fn draft(&self) -> Result<Self> {
        self.copy_first(usize::MAX)
    }

    /// Exchanges the elements of two arrays. It is no step and notices no interrupt, so several arrays
    /// change as one if all their drafts are finished first.
    pub fn swap(&self, other: Self) -> Result<()> {
        self.host.check(ask!(self.host, array_swap(self.handle, other.handle)))
    }

    fn copy_first(&self, count: usize) -> Result<Self> {
        let host = self.host;
        let handle = host.receive(|copy| ask!(host, array_copy(self.handle, count, copy)), handle_of)?;
        Ok(Self { host, handle })
    }

    fn change_first(&self, count: usize, change: impl FnOnce(Self) -> Result<()>) -> Result<()> {
        let draft = self.copy_first(count)?;
        change(draft)?;
        self.swap(draft)
    }
}

impl<'a> FromArgument<'a> for Array<'a> {
    fn from_argument(argument: Argument<'a>) -> Result<Self> {
        let name: Name = argument.to()?;
        match name.find()? {
            Entry::Array(array) => Ok(array),
            _ => Err(name.is_not("array")),
        }
    }
}

/// A parameter that is one of the script's storages, which must exist.
#[derive(Clone, Copy)]
pub struct Storage<'a> {
    pub(crate) host: &'a Host<'a>,
    pub(crate) handle: u64,
}

impl<'a> Storage<'a> {
    /// The size of each dimension. The last is that of the longest row.
    pub fn shape(&self) -> Vec<usize> {
        let mut count = 0;
        ask!(self.host, storage_shape(self.handle, std::ptr::null_mut(), 0, &raw mut count));
        let mut sizes = vec![0; count];
        ask!(self.host, storage_shape(self.handle, sizes.as_mut_ptr(), sizes.len(), &raw mut count));
        sizes
    }

    /// One row, by an index for each dimension but the last.
    pub fn row(&self, indexes: &[usize]) -> Result<Array<'a>> {
        let host = self.host;
        let request = |row| ask!(host, storage_row(self.handle, indexes.as_ptr(), indexes.len(), row));
        Ok(Array { host, handle: host.receive(request, handle_of)? })
    }
}

impl<'a> FromArgument<'a> for Storage<'a> {
    fn from_argument(argument: Argument<'a>) -> Result<Self> {
        let name: Name = argument.to()?;
        match name.find()? {
            Entry::Storage(storage) => Ok(storage),
            _ => Err(name.is_not("storage")),
        }
    }
}
