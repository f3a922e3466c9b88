//! JSON as `readdata` reads it, with the marks that `savedata` writes for labels, keys and storage.

use super::Check;
use crate::data::{Array, Node, Storage, Value};
use crate::source::Result;
use ppl_plugin_common::json::{Item, Reader, is_number};
use ppl_plugin_common::memory;
use ppl_plugin_common::stack::deeper;
use std::rc::Rc;

pub(super) fn read(text: &str, file: &str, check: Check) -> Result<Rc<Node>> {
    let reader = &mut Reader::new(text, file, 1);
    let start = reader.position();
    if !matches!(reader.peek(), Some(b'[' | b'{')) {
        return Err(reader
            .expected("`{` or `[`, because the top of the file must be an object or a list")
            .into());
    }
    let top = value(reader, check)?;
    let top = match top.as_array() {
        Some(items) => as_numbered(items)?,
        None => top.to_node().ok_or_else(|| reader.error_at(start, "a storage needs a name"))?,
    };
    reader.finish()?;
    Ok(top)
}

fn value(reader: &mut Reader, check: Check) -> Result<Value> {
    check()?;
    memory::reserve(0)?;
    Ok(match reader.item()? {
        Item::Object => deeper(|| object(reader, check))?,
        Item::List => deeper(|| list(reader, check))?,
        // A string that spells a number gets the quote mark, or it would be saved as one.
        Item::String(text) if is_number(&text) => Value::quoted(&text),
        Item::String(text) => Value::text(&text),
        Item::Word("null") => Value::EMPTY,
        Item::Word(word) => Value::text(word),
    })
}

fn object(reader: &mut Reader, check: Check) -> Result<Value> {
    let node = Node::labelled(Node::LABEL)?;
    let mut storage = None;
    while let Some(name) = reader.next_member()? {
        let (start, value) = (reader.position(), value(reader, check)?);
        match &*name {
            "@label" if !value.is_branch() => node.set_label(value.unquoted()),
            "@storage" => storage = Some((start, value)),
            name => {
                let name = name.strip_prefix('@').filter(|rest| rest.starts_with('@')).unwrap_or(name);
                node.push(Value::text(name), value)?
            }
        }
    }
    let Some((start, lists)) = storage else { return Ok(node.into()) };
    let mut rows = Vec::new();
    let mut planes = (storage_shape(&lists, &mut rows).filter(|_| node.len() == 0)).ok_or_else(|| {
        reader.error_at(start, "`@storage` must stand alone, and hold evenly nested lists of values")
    })?;
    planes.reverse();
    Ok(Storage::of_rows(&planes, rows).into())
}

/// Collects the rows of nested lists, and gives their sizes, innermost first, if they are even.
fn storage_shape(lists: &Value, rows: &mut Vec<Rc<Array>>) -> Option<Vec<usize>> {
    if let Some(row) = lists.to_array() {
        rows.push(row);
        return Some(Vec::new());
    }
    let mut shapes = lists.children().map(|(_, inner)| deeper(|| storage_shape(&inner, rows)));
    let mut shape = shapes.next()??;
    shapes.all(|other| other.as_ref() == Some(&shape)).then(|| {
        shape.push(lists.child_count());
        shape
    })
}

/// An array while every item fits in one; from the first that does not, a node of numbered children.
fn list(reader: &mut Reader, check: Check) -> Result<Value> {
    let array = Array::of(Vec::new())?;
    let mut numbered: Option<Rc<Node>> = None;
    while reader.next_in_list()? {
        let item = value(reader, check)?;
        let node = match (&numbered, as_element(&item)) {
            (Some(node), _) => node,
            (None, Some((key, value))) if array.position_of_key(&key).is_none() => {
                array.push(key, value)?;
                continue;
            }
            (None, _) => numbered.insert(as_numbered(&array)?),
        };
        node.push(Value::count(node.len()), item)?;
    }
    Ok(numbered.map_or_else(|| array.into(), Value::from))
}

/// The key and value of a single value, or of an object with one single-valued member.
fn as_element(item: &Value) -> Option<(Value, Value)> {
    if !item.is_branch() {
        return Some((Value::EMPTY, item.clone()));
    }
    item.as_node().filter(|node| node.len() == 1 && &*node.label().as_text() == Node::LABEL)?;
    item.children().next().filter(|(key, value)| !key.is_empty() && !value.is_branch())
}

fn as_numbered(array: &Array) -> Result<Rc<Node>> {
    let node = Node::labelled(Node::LABEL)?;
    for (position, value) in array.values().iter().enumerate() {
        let (key, mut item) = (array.key(position), value.clone());
        if !key.is_empty() {
            let object = Node::labelled(Node::LABEL)?;
            object.push(key, item)?;
            item = object.into();
        }
        node.push(Value::count(position), item)?;
    }
    Ok(node)
}
