//! JSON as `savedata` writes it.

use super::{Check, saved_children};
use crate::data::{Array, Node, Value, View};
use crate::source::Result;
use ppl_plugin_common::json::{Layout, Writer, is_number};
use ppl_plugin_common::memory;
use ppl_plugin_common::stack::deeper;
use std::rc::Rc;

pub(super) fn write(entries: &Value, check: Check) -> Result<String> {
    let mut writer = Writer::new(Layout::Saved);
    object(&mut writer, entries, check)?;
    Ok(writer.finish() + "\n")
}

fn object(writer: &mut Writer, branch: &Value, check: Check) -> Result<()> {
    writer.open('{')?;
    if let Some(storage) = branch.as_storage() {
        writer.name("@storage");
        writer.on_one_line(|writer| lists(writer, storage.planes(), storage.rows(), check))?;
    } else {
        let label = branch.label();
        if !label.is_empty() && label != Node::LABEL {
            writer.name("@label");
            writer.string(&label);
        }
        for (name, value) in saved_children(branch) {
            member(writer, &name, &value, check)?;
        }
    }
    writer.close('}');
    Ok(())
}

fn member(writer: &mut Writer, name: &Value, value: &Value, check: Check) -> Result<()> {
    match &*name.as_text() {
        name if name.starts_with('@') => writer.name(&format!("@{name}")),
        name => writer.name(name),
    }
    check().and_then(|()| Ok(memory::reserve(writer.written())?))?;
    match value.view() {
        View::Array(array) => list(writer, array, check),
        View::Node(_) | View::Storage(_) => deeper(|| object(writer, value, check)),
        _ => scalar(writer, value, check),
    }
}

fn list(writer: &mut Writer, array: &Array, check: Check) -> Result<()> {
    writer.open('[')?;
    for (position, value) in array.values().iter().enumerate() {
        match array.key(position) {
            key if key.is_empty() => scalar(writer, value, check)?,
            key => writer.on_one_line(|writer| {
                writer.open('{')?;
                member(writer, &key, value, check).map(|()| writer.close('}'))
            })?,
        }
    }
    writer.close(']');
    Ok(())
}

/// A storage's nested lists.
fn lists(writer: &mut Writer, planes: &[usize], rows: &[Rc<Array>], check: Check) -> Result<()> {
    let Some((count, inner)) = planes.split_first() else { return list(writer, &rows[0], check) };
    writer.open('[')?;
    rows.chunks(rows.len() / count).try_for_each(|part| deeper(|| lists(writer, inner, part, check)))?;
    writer.close(']');
    Ok(())
}

fn scalar(writer: &mut Writer, value: &Value, check: Check) -> Result<()> {
    let value = value.without_constant();
    let text = value.as_text();
    // Other programs refuse a whole file for a number as large as the code `12e4567`.
    let is_finite = || value.as_number().is_some_and(f64::is_finite);
    if !value.is_quoted() && is_number(&text) && is_finite() {
        writer.word(&text)
    } else {
        writer.string(&text)
    }
    check().and_then(|()| Ok(memory::reserve(writer.written())?))
}
