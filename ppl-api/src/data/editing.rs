//! What hosts and plugins do to an array, storage or node that they hold, with the checks on what they ask.

use super::{Array, Name, Role, Shapes, Value, View};
use crate::source::{Error, Result, fail};
use std::mem::MaybeUninit;

impl Value {
    #[cold]
    fn cannot(&self, action: &str) -> Error {
        Error::new(format!("this is {}, which cannot {action}", self.described()))
    }

    fn check_position(&self, position: usize) -> Result<()> {
        match self.child_count() {
            count if position < count => Ok(()),
            count => fail!("position {position} is outside {}, whose length is {count}", self.described()),
        }
    }

    /// A child's name and value. Below a storage's last plane come its rows themselves.
    pub fn existing_child(&self, position: usize) -> Result<(Value, Value)> {
        self.check_position(position)?;
        let (name, child) = self.child_at(position).unwrap_or_default();
        Ok(match child.view() {
            View::Storage(part) if part.is_part() && part.planes().is_empty() => {
                (name, part.rows()[0].clone().into())
            }
            _ => (name, child.without_constant().clone()),
        })
    }

    /// The position of the first child that has this name or key.
    pub fn position_named(&self, name: &str) -> Option<usize> {
        match self.view() {
            View::Node(node) => node.find(&name.into()),
            View::Array(array) => array.position_of_key(&Value::text(name)),
            _ => Name::from(name).position().filter(|&position| position < self.child_count()),
        }
    }

    /// Replaces or adds the child with this name or key. A branch must be one that lives nowhere.
    #[inline]
    pub fn set_child(&self, name: &str, child: Value, shapes: &Shapes) -> Result<()> {
        if let Some(node) = self.to_node() {
            let name = Name::from(name);
            return match node.find_before_adding(&name, 0) {
                Some(position) => self.set_child_at(position, child, shapes),
                None => Ok(node.add(&name, child, 0, shapes)?),
            };
        }
        match self.position_named(name) {
            Some(position) => self.set_child_at(position, child, shapes),
            None => Ok(self.array_for(&child)?.push(Value::text(name), child)?),
        }
    }

    /// Replaces a child or, just past the last, adds one that has no key or is named by its position.
    pub fn set_child_at(&self, position: usize, child: Value, shapes: &Shapes) -> Result<()> {
        let is_new = position == self.child_count();
        if !is_new {
            self.check_position(position)?;
        }
        let Some(node) = self.to_node() else {
            let array = self.array_for(&child)?;
            if is_new {
                array.push(Value::EMPTY, child)?
            } else {
                array.set(position, child)
            };
            return Ok(());
        };
        if is_new {
            if node.is_list() {
                node.renumber(position, |_| ());
            }
            let name = Name::from(Value::count(position));
            if node.find(&name).is_some() {
                fail!("the node has a child `{position}` already");
            }
            return Ok(node.add(&name, child, 0, shapes)?);
        }
        if node.value_at(position).as_constant().is_some() {
            fail!("{} is a constant, and cannot be assigned", node.name_at(position).shown());
        }
        node.replace(position, child);
        Ok(())
    }

    fn array_for(&self, element: &Value) -> Result<&Array> {
        let array = self.as_array().ok_or_else(|| self.cannot("be given other children"))?;
        if element.is_branch() {
            let error = Error::new(format!("an array holds only single values, not {}", element.described()));
            return Err(error.with_help("a node labelled `List` holds anything"));
        }
        Ok(array)
    }

    /// In a list the later children are numbered anew.
    pub fn remove_child(&self, position: usize) -> Result<()> {
        self.check_position(position)?;
        match (self.to_node(), self.as_array()) {
            (Some(list), _) if list.is_list() => {
                list.renumber(position, |values| drop(values.remove(position)))
            }
            (Some(node), _) => drop(node.remove(position)?),
            (_, Some(array)) => drop(array.remove(position)),
            _ => return Err(self.cannot("lose a row")),
        }
        Ok(())
    }

    /// Keeps the children at these positions, in this order.
    pub fn reorder(&self, positions: &[usize]) -> Result<()> {
        let mut is_taken = vec![false; self.child_count()];
        for &position in positions {
            match is_taken.get_mut(position) {
                Some(true) => fail!("the new order has position {position} twice"),
                Some(is_taken) => *is_taken = true,
                None => self.check_position(position)?,
            }
        }
        match (self.to_node(), self.as_array()) {
            (Some(node), _) => Ok(node.reorder(positions)?),
            (_, Some(array)) => {
                array.reorder(positions);
                Ok(())
            }
            _ => Err(self.cannot("be put in another order")),
        }
    }

    pub fn read_numbers(&self, start: usize, numbers: &mut [MaybeUninit<f64>]) -> Result<()> {
        let array = self.as_array().ok_or_else(|| self.cannot("be read as numbers"))?;
        let (length, count) = (array.len(), numbers.len());
        if start > length || count > length - start {
            fail!("{count} elements from {start} on reach outside the array, whose length is {length}");
        }
        array.with_slice(|values| {
            let (values, mut are_numbers) = (&values[start..start + count], true);
            // With no exit in it, this loop copies several numbers at a time.
            for (number, value) in numbers.iter_mut().zip(values) {
                are_numbers &= !number.write(value.or_nan()).is_nan();
            }
            for (at, value) in values.iter().enumerate().take(if are_numbers { 0 } else { count }) {
                let refused =
                    || Error::new(format!("element {}, {}, is not a number", start + at, value.shown()));
                numbers[at].write(value.as_number().ok_or_else(refused)?);
            }
            Ok(())
        })
    }

    /// It lengthens the array if it must.
    #[inline]
    pub fn write_numbers(&self, start: usize, numbers: &[f64]) -> Result<()> {
        let array = self.as_array().ok_or_else(|| self.cannot("be written as numbers"))?;
        if start > array.len() {
            fail!("position {start} is outside the array, whose length is {}", array.len());
        }
        let (replacing, added) = numbers.split_at(numbers.len().min(array.len() - start));
        array.append_numbers(added)?;
        array.with_slice(|values| {
            values[start..]
                .iter_mut()
                .zip(replacing)
                .for_each(|(value, &number)| *value = Value::number(number));
        });
        Ok(())
    }

    /// This value in a form that can be given a place, perhaps inside `into`: itself if it lives nowhere, else a
    /// copy. `is_loose` says that it has never had a place, and `holders` how many references the caller has.
    #[inline]
    pub fn placeable(self, is_loose: bool, holders: usize, into: Option<&Value>) -> Result<Value> {
        let can_move = match self.view() {
            View::Array(array) => array.role.get() == Role::Array,
            View::Storage(storage) => !storage.is_part(),
            View::Node(node) => into.and_then(Value::to_node).is_none_or(|into| !into.is_within(node)),
            _ => return Ok(self),
        };
        if can_move && (is_loose || self.holders() == holders) {
            return Ok(self);
        }
        match self.view() {
            View::Array(array) => Ok(array.copy().inspect(|copy| copy.role.set(Role::Array))?.into()),
            View::Storage(part) if part.is_part() => {
                Ok(super::Storage::of_rows(part.planes(), part.copy()?.rows().to_vec()).into())
            }
            _ => Ok(self.deep_copy()?),
        }
    }
}
