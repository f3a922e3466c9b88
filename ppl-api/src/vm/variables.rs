//! Reading and assigning variables, fields and elements.

use super::{Access, Place, Vm};
use crate::compile::{Operand, Path, Scope};
use crate::data::{Array, Value, View};
use crate::source::{Error, Result, fail};
use std::rc::Rc;

impl Vm {
    /// An operand's value as a scalar.
    #[inline]
    pub fn read(&self, operand: Operand) -> Result<Value> {
        let frame = self.frame();
        let value = &self.slots[frame.slot(operand)];
        if value.is_scalar() && frame.extra.is_none() {
            Ok(value.clone())
        } else {
            self.read_indirectly(operand)
        }
    }

    fn read_indirectly(&self, operand: Operand) -> Result<Value> {
        let place = self.locate_operand(operand)?;
        self.word_value(place, &self.operand_name(operand))
    }

    #[inline]
    pub fn read_path(&self, path: &Path) -> Result<Value> {
        if path.segments.is_empty() {
            self.read(path.root)
        } else {
            self.word_value(self.locate(path, Access::Use)?, &path.text)
        }
    }

    /// What a bare word gives, when it leads to this place or to none.
    pub fn word_value(&self, place: Option<Place>, word: &Value) -> Result<Value> {
        match place {
            Some(Place::Tree(_)) => Ok(word.clone()),
            Some(place) => Ok(as_scalar(self.entry(&place), word)),
            None => Ok(match &*word.as_text() {
                "empty" => Value::EMPTY,
                "getresult" => self.last_result.clone(),
                "funcname" => self.function_name(),
                "instancename" => self.instance_name(),
                "argc" => self.argument_count()?,
                _ => word.clone(),
            }),
        }
    }

    #[inline(always)]
    pub(super) fn write(&mut self, operand: Operand, value: Value) -> Result<()> {
        let frame = self.frame();
        let slot = frame.slot(operand);
        if operand >= frame.chunk.first_temporary || (self.slots[slot].is_scalar() && frame.extra.is_none()) {
            self.slots[slot] = value;
            return Ok(());
        }
        self.write_indirectly(operand, value)
    }

    #[inline(never)]
    fn write_indirectly(&mut self, operand: Operand, value: Value) -> Result<()> {
        let place = self.locate_operand(operand)?;
        self.assign(place, &self.operand_name(operand), value)
    }

    /// Assigns to the variable that `name` led to.
    pub fn assign(&mut self, place: Option<Place>, name: &Value, value: Value) -> Result<()> {
        let mut error = match place.as_ref().map(|place| (place, self.entry(place))) {
            Some((Place::Tree(_), _)) => {
                Error::new(format!("{} is a tree, and cannot be assigned", name.shown()))
            }
            Some((place, entry)) if entry.is_scalar() => {
                self.overwrite(place, value);
                return Ok(());
            }
            Some((_, entry)) => {
                Error::new(format!("{} is {}, and cannot be assigned", name.shown(), entry.described()))
            }
            None if &*name.as_text() == "empty" => {
                Error::new("`empty` is a constant, and cannot be assigned")
            }
            None => {
                let error = self.missing("variable", name);
                if error.help.is_empty() { error.with_help("create it with `var` first") } else { error }
            }
        };
        error.marks_statement = true;
        Err(error)
    }

    /// Assigns to the variable that a text names or, with `create`, makes it if there is none.
    pub fn assign_named(&mut self, name: &Value, value: Value, create: bool) -> Result<()> {
        // A local needs no more of a search, and outside functions nor does a global.
        let is_at_top = || self.frames.last().is_none_or(|frame| frame.chunk.scope == Scope::Global);
        if let Some(Place::Slot(slot)) =
            self.local_binding(name).or_else(|| is_at_top().then(|| self.global(name))?)
            && self.slots[slot].is_scalar()
        {
            self.slots[slot] = value;
            return Ok(());
        }
        match self.locate_named(name, Access::Use)? {
            None if create => self.declare(name, value, super::Existing::Refuse { maker: 0 }),
            place => self.assign(place, name, value),
        }
    }

    /// The array that a path names, and a valid index into it.
    pub fn element(&self, path: &Path, index: Operand) -> Result<(Rc<Array>, usize)> {
        let frame = self.frame();
        let entry = match &self.slots[frame.slot(path.root)] {
            root if root.is_branch() && path.segments.is_empty() && frame.extra.is_none() => {
                root.share_branch()
            }
            _ => self.locate(path, Access::Use)?.map(|place| self.entry(&place)),
        };
        let entry = entry.ok_or_else(|| self.missing("array", &path.text))?;
        let Some(array) = entry.to_array() else {
            let error = Error::new(format!("{} is {}, not an array", path.text.shown(), entry.described()));
            return Err(if entry.as_storage().is_some() {
                error.with_help("use `sget` and `sset`")
            } else {
                error
            });
        };
        let index = Self::index_into(&path.text, array.len(), &self.read(index)?)?;
        Ok((array, index))
    }

    /// An index below `length`, or an error that names the array.
    #[inline]
    pub fn index_into(array: &Value, length: usize, index: &Value) -> Result<usize> {
        match index.as_count() {
            Some(index) if index < length => Ok(index),
            _ if index.as_number().is_some_and(|number| number.fract() == 0.0) => {
                let elements = if length == 1 { "element" } else { "elements" };
                fail!("index {} is outside {}, which has {length} {elements}", index.shown(), array.shown())
            }
            _ => fail!("an index into {} must be a whole number, not {}", array.shown(), index.shown()),
        }
    }

    /// Gives an element a key that no other element has.
    pub fn set_key(array: &Array, index: usize, key: Value) -> Result<()> {
        Self::check_key_is_free(array, &key, Some(index))?;
        Ok(array.set_key(index, key)?)
    }

    pub fn check_key_is_free(array: &Array, key: &Value, owner: Option<usize>) -> Result<()> {
        match array.position_of_key(key) {
            Some(other) if Some(other) != owner && owner.is_none_or(|own| !array.key(own).equals(key)) => {
                fail!("element {other} already has the key {}", key.shown())
            }
            _ => Ok(()),
        }
    }
}

/// An entry where a value is wanted: an array or storage reads as its label, and a node as the word.
#[inline]
pub fn as_scalar(entry: Value, word: &Value) -> Value {
    match entry.view() {
        View::Constant(value) => value.clone(),
        View::Array(_) | View::Storage(_) => Value::text(&entry.label()),
        View::Node(_) => word.clone(),
        _ => entry,
    }
}
