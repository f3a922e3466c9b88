use super::Input;
use crate::data::{Array, Node, Role, Storage, Value};
use crate::source::Result;
use crate::source::strings::{Comment, comment_at};
use ppl_plugin_common::stack::deeper;
use std::rc::Rc;

/// A name, a value or a label.
#[derive(Default)]
struct Part {
    text: String,
    is_quoted: bool,
}

pub(super) fn read(input: &mut Input) -> Result<Rc<Node>> {
    let top = Node::new(Value::EMPTY)?;
    for (name, value) in entries(input)? {
        top.push(name.value, value)?;
    }
    if input.peek().is_some() { Err(input.expected("`(`")) } else { Ok(top) }
}

/// An entry's name, kept small: a file can have millions.
struct Name {
    value: Value,
    is_quoted: bool,
}

impl Name {
    fn into_key(self) -> Value {
        if !self.is_quoted && &*self.value.as_text() == "#" { Value::EMPTY } else { self.value }
    }
}

fn entries(input: &mut Input) -> Result<Vec<(Name, Value)>> {
    let mut entries = Vec::new();
    skip_space(input)?;
    while input.peek() == Some(b'(') {
        ppl_plugin_common::memory::reserve(size_of_val(&entries[..]))?;
        entries.push(input.nested(entry)?);
        skip_space(input)?;
    }
    Ok(entries)
}

fn entry(input: &mut Input) -> Result<(Name, Value)> {
    let open = input.at;
    input.eat(b'(');
    let mut name = part(input, b"[()")?;
    let mut value = Part::default();
    let bracket = input.at;
    if input.eat(b'[') {
        value = part(input, b"]")?;
        if !input.eat(b']') {
            return Err(input.error_at(bracket, "this `[` is never closed"));
        }
    }
    let children = entries(input)?;
    if !input.eat(b')') {
        return Err(match input.peek() {
            None => input.error_at(open, "this `(` is never closed"),
            Some(_) => input.expected("`(` or `)`"),
        });
    }
    let is_block = name.text.is_empty() && !name.is_quoted;
    let value = if is_block {
        name.text.push('#');
        node("internal_block", children)?
    } else {
        build(&value, children)?
    };
    Ok((Name { value: Value::text(&name.text), is_quoted: name.is_quoted }, value))
}

fn build(value: &Part, children: Vec<(Name, Value)>) -> Result<Value> {
    let label = if value.is_quoted { "" } else { &*value.text };
    if children.is_empty() && label != Node::LABEL && label != "Array 0" {
        return Ok(if value.is_quoted { Value::quoted(&value.text) } else { Value::text(&value.text) });
    }
    let is_array = label.strip_prefix("Array ").is_some_and(|length| length.trim().parse::<u64>().is_ok());
    if is_array && !children.iter().any(|(_, child)| child.is_branch()) {
        let array = Array::of(Vec::with_capacity(children.len()))?;
        children.into_iter().try_for_each(|(name, value)| array.push(name.into_key(), value))?;
        return Ok(array.into());
    }
    let node = node(&value.text, children)?;
    let mut rows = Vec::new();
    match label.starts_with("Storage ").then(|| storage_shape(&node, &mut rows)).flatten() {
        Some(mut planes) => {
            if label.ends_with("reallocated") || label.ends_with('*') {
                rows[0].role.set(Role::ReallocatedRow);
            }
            planes.reverse();
            Ok(Storage::of_rows(&planes, rows).into())
        }
        None => Ok(node),
    }
}

fn node(label: &str, children: Vec<(Name, Value)>) -> Result<Value> {
    let node = Node::labelled(label)?;
    children.into_iter().try_for_each(|(name, value)| node.push(name.value, value))?;
    Ok(node.into())
}

/// Collects the rows below a level, and gives its sizes, innermost first, if it has a storage's shape.
fn storage_shape(level: &Value, rows: &mut Vec<Rc<Array>>) -> Option<Vec<usize>> {
    let children: Vec<Value> = level.as_node()?.children().map(|(_, child)| child).collect();
    if let [only] = &children[..]
        && let Some(row) = only.to_array()
    {
        rows.push(row);
        return Some(Vec::new());
    }
    let mut shapes = children.iter().map(|child| deeper(|| storage_shape(child, rows)));
    let mut shape = shapes.next()??;
    shapes.all(|other| other.as_ref() == Some(&shape)).then(|| {
        shape.push(children.len());
        shape
    })
}

/// Reads up to one of `stops`, in quotes or not.
fn part(input: &mut Input, stops: &[u8]) -> Result<Part> {
    skip_space(input)?;
    let start = input.at;
    if let Some(text) = quoted(input) {
        skip_space(input)?;
        if input.peek().is_some_and(|next| stops.contains(&next)) {
            return Ok(Part { text, is_quoted: true });
        }
    }
    input.at = start;
    let (mut text, mut copied, mut brackets) = (String::new(), start, 0_usize);
    while let Some(byte) = input.peek().filter(|byte| brackets > 0 || !stops.contains(byte)) {
        let before = input.at;
        if byte == b'/' && skip_comment(input)? {
            text.extend([&input.text[copied..before], " "]);
            copied = input.at;
            continue;
        }
        brackets = (brackets + usize::from(byte == b'[')).saturating_sub(usize::from(byte == b']'));
        input.at += 1;
    }
    text.push_str(&input.text[copied..input.at]);
    text.truncate(text.trim_ascii_end().len());
    Ok(Part { text, is_quoted: false })
}

fn quoted(input: &mut Input) -> Option<String> {
    let mut text = input.eat(b'"').then(String::new)?;
    loop {
        let (piece, _) = input.rest().split_once('"')?;
        input.at += piece.len() + 1;
        let backslashes = piece.len() - piece.trim_end_matches('\\').len();
        text.push_str(&piece[..piece.len() - backslashes.div_ceil(2)]);
        if backslashes.is_multiple_of(2) {
            return Some(text);
        }
        text.push('"');
    }
}

fn skip_space(input: &mut Input) -> Result<()> {
    input.skip_blanks();
    while input.peek() == Some(b'/') && skip_comment(input)? {
        input.skip_blanks();
    }
    Ok(())
}

fn skip_comment(input: &mut Input) -> Result<bool> {
    match comment_at(input.text, input.at) {
        Some(Comment::EndsAt(end)) => input.at = end,
        Some(Comment::Unclosed) => return Err(input.error_at(input.at, "this comment is never closed")),
        None => return Ok(false),
    }
    Ok(true)
}
