//! Reading, writing and deleting members and elements.

use super::{Method, Text, Type, Value};
use crate::fault::{Class, Outcome, raise};
use ppl_plugin_sdk::Error;
use ppl_plugin_sdk::text::{parse_number, shown};
use std::borrow::Cow;

/// Members are small and kept in order, so a loop that adds them would be slow to meet the memory limit.
const MAX_MEMBERS: usize = 1 << 20;

pub fn is_private(key: &str) -> bool {
    key.starts_with('_')
}

/// The position that a key stands for in an array or string. A fraction is cut off.
#[inline]
fn position(key: &Value) -> Outcome<Option<usize>> {
    match *key {
        Value::Number(index) if index >= 0.0 => Ok(Some(index as usize)),
        _ => unusual_position(key),
    }
}

fn unusual_position(key: &Value) -> Outcome<Option<usize>> {
    let number = match key {
        Value::Number(number) => Some(*number),
        Value::Text(text) if text.starts_with(|first: char| !first.is_alphabetic()) => parse_number(text),
        _ => None,
    };
    match number {
        Some(index) if index >= 0.0 => Ok(Some(index as usize)),
        Some(index) => raise!(Expression, "the index {} is negative or no number", shown(&index.to_string())),
        None => Ok(None),
    }
}

fn no_member<T>(owner: &Value, key: &Value) -> Outcome<T> {
    let mut error = Error::new(format!("{} has no member {}", owner.described(), shown(&key.excerpt(100)?)));
    if owner.type_of() == Type::Function {
        error = error.with_help("for a call, put a blank before `[`");
    }
    Err(Class::Expression.wrap(error))
}

/// A member or element that the value itself holds.
#[inline]
pub fn stored<'v>(owner: &'v Value, key: &Value) -> Outcome<Option<&'v Value>> {
    Ok(match (owner, key) {
        (Value::Object(object), Value::Text(key)) => object.get(key),
        (Value::Object(object), _) => object.get(&key.literal()?),
        (Value::Array(array), _) => position(key)?.and_then(|index| array.get(index)),
        _ => None,
    })
}

/// A member that the value does not hold: a character, a native member, or `null`.
fn derived(owner: &Value, key: &Value) -> Outcome<Value> {
    if let Value::Text(name) = key {
        match (owner, &**name) {
            (Value::Array(array), "length") => return Ok(Value::Number(array.len() as f64)),
            (Value::Text(text), "length") => return Ok(Value::Number(text.length() as f64)),
            (Value::Object(object), "keys") => return Ok(Value::Array(object.keys()?)),
            (_, "isConst") => return Ok(Value::Bool(false)),
            _ => {}
        }
        if let Some(method) = Method::find(owner, name) {
            return Ok(Value::Method(method));
        }
    }
    Ok(match owner {
        Value::Text(text) => match position(key)?.and_then(|index| text.character(index)) {
            Some(character) => Value::Text(Text::from_character(character)?),
            None => Value::Null,
        },
        Value::Array(_) | Value::Object(_) => Value::Null,
        _ => return no_member(owner, key),
    })
}

/// The value at the end of a path of keys.
#[inline]
pub fn read<'v>(root: &'v Value, keys: &[Value]) -> Outcome<Cow<'v, Value>> {
    let mut owner = root;
    for (done, key) in keys.iter().enumerate() {
        match stored(owner, key)? {
            Some(member) => owner = member,
            None => return read_derived(owner, key, &keys[done + 1..]).map(Cow::Owned),
        }
    }
    Ok(Cow::Borrowed(owner))
}

fn read_derived(owner: &Value, key: &Value, later: &[Value]) -> Outcome<Value> {
    later.iter().try_fold(derived(owner, key)?, |owner, key| match stored(&owner, key)? {
        Some(member) => Ok(member.clone()),
        None => derived(&owner, key),
    })
}

/// The stored value at the end of a path of keys, unshared all the way so that it can be changed.
#[inline]
pub fn reach<'v>(root: &'v mut Value, keys: &[Value]) -> Outcome<Option<&'v mut Value>> {
    let mut owner = root;
    for key in keys {
        let member = match owner {
            Value::Object(object) => object.get_mut(&key.to_text()?)?,
            Value::Array(array) => match position(key)? {
                Some(index) => array.edit(0)?.get_mut(index),
                None => None,
            },
            _ => None,
        };
        let Some(member) = member else { return Ok(None) };
        owner = member;
    }
    Ok(Some(owner))
}

/// Fails if an object with `count` members is full and the key at hand `is_new` to it.
pub fn require_room(count: usize, is_new: impl FnOnce() -> bool) -> Outcome {
    if count >= MAX_MEMBERS && is_new() {
        raise!(Expression, "the object would have more than {MAX_MEMBERS} members");
    }
    Ok(())
}

/// Sets or adds a member or element.
pub fn write(owner: &mut Value, key: &Value, value: Value) -> Outcome {
    match owner {
        Value::Object(object) => {
            let key = key.to_text()?;
            require_room(object.len(), || object.get(&key).is_none())?;
            object.insert(key, value)?
        }
        Value::Array(array) => {
            let Some(index) = position(key)? else {
                raise!(Expression, "cannot set the member {} of an array", shown(&key.excerpt(100)?))
            };
            if index >= array.len() {
                array.resize(index.saturating_add(1))?;
            }
            array.edit(0)?[index] = value;
        }
        Value::Text(_) => raise!(Expression, "cannot write into a string"),
        _ => return no_member(owner, key),
    }
    Ok(())
}

/// Deletes a member or element, and gives whether there was one.
pub fn remove(owner: &mut Value, key: &Value) -> Outcome<bool> {
    Ok(match owner {
        Value::Object(object) => object.remove(&key.to_text()?)?,
        Value::Array(array) => match position(key)? {
            Some(index) if index < array.len() => {
                array.edit(0)?.remove(index);
                true
            }
            _ => false,
        },
        Value::Text(_) => raise!(Expression, "cannot delete from a string"),
        _ => false,
    })
}
