use super::json_reader::number_length;
use super::{Output, saved_children};
use crate::data::{Array, Node, Value, View};
use crate::source::Result;
use std::fmt::Write;
use std::rc::Rc;

pub(super) fn write(output: &mut Output, entries: &Value) -> Result<()> {
    object(output, entries)?;
    output.text.push('\n');
    Ok(())
}

fn object(output: &mut Output, branch: &Value) -> Result<()> {
    let level = output.depth;
    output.line(level, "{")?;
    output.nested(|output| {
        if let Some(storage) = branch.as_storage() {
            output.line(level, "\"@storage\":")?;
            return lists(output, storage.planes(), storage.rows());
        }
        let label = branch.label();
        let mut needs_comma = !label.is_empty() && label != Node::LABEL;
        if needs_comma {
            output.line(level, "\"@label\":")?;
            string(output, &label);
        }
        for (name, value) in saved_children(branch) {
            output.text.push_str(if std::mem::replace(&mut needs_comma, true) { "," } else { "" });
            output.line(level, "")?;
            member_name(output, &name);
            match value.view() {
                View::Array(array) => list(output, array)?,
                View::Node(_) | View::Storage(_) => object(output, &value)?,
                _ => scalar(output, &value),
            }
        }
        Ok(())
    })?;
    output.line(level, "}")
}

fn list(output: &mut Output, array: &Array) -> Result<()> {
    let level = output.depth;
    output.line(level, "[")?;
    output.nested(|output| {
        for (position, value) in array.values().iter().enumerate() {
            output.text.push_str(if position > 0 { "," } else { "" });
            output.line(level + 1, "")?;
            element(output, &array.key(position), value)?;
        }
        Ok(())
    })?;
    output.line(level, "]")
}

fn element(output: &mut Output, key: &Value, value: &Value) -> Result<()> {
    if key.is_empty() {
        scalar(output, value);
        return output.check_limits();
    }
    output.nested(|output| {
        output.text.push('{');
        member_name(output, key);
        element(output, &Value::EMPTY, value).map(|()| output.text.push('}'))
    })
}

/// A storage's nested lists, on one line.
fn lists(output: &mut Output, planes: &[usize], rows: &[Rc<Array>]) -> Result<()> {
    output.nested(|output| {
        output.text.push('[');
        let count = planes.first().copied().unwrap_or_else(|| rows[0].len());
        for position in 0..count {
            output.text.push_str(if position > 0 { "," } else { "" });
            match planes {
                [] => element(output, &rows[0].key(position), &rows[0].values()[position])?,
                [_, inner @ ..] => {
                    lists(output, inner, &rows[position * (rows.len() / count)..][..rows.len() / count])?
                }
            }
        }
        output.text.push(']');
        Ok(())
    })
}

fn member_name(output: &mut Output, name: &Value) {
    let name = name.as_text();
    if name.starts_with('@') {
        string(output, &format!("@{}", &*name))
    } else {
        string(output, &name)
    }
    output.text.push(':');
}

fn scalar(output: &mut Output, value: &Value) {
    let value = value.without_constant();
    let text = value.as_text();
    // Other programs refuse a whole file for a number as large as the code `12e4567`.
    let is_finite = || value.as_number().is_some_and(f64::is_finite);
    if !value.is_quoted() && number_length(&text) == Some(text.len()) && is_finite() {
        output.text.push_str(&text);
    } else {
        string(output, &text);
    }
}

fn string(output: &mut Output, text: &str) {
    let out = &mut output.text;
    out.push('"');
    for character in text.chars() {
        match character {
            '"' => out.push_str("\\\""),
            '\\' => out.push_str("\\\\"),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            '\0'..' ' => _ = write!(out, "\\u{:04x}", u32::from(character)),
            _ => out.push(character),
        }
    }
    out.push('"');
}
