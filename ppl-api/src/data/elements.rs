//! The checks on a script's indexes and keys.

use super::{Array, Value};
use crate::source::{Result, fail};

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
    check_key_is_free(array, &key, Some(index))?;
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
