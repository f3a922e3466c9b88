//! JSON straight into the data tree. A general parser would lose what matters here: a number's spelling,
//! repeated names, and the count of memory.

use super::Input;
use crate::data::{Array, Node, Stamp, Storage, Value};
use crate::source::Result;
use ppl_plugin_common::stack::deeper;
use std::rc::Rc;

pub(super) fn read(input: &mut Input) -> Result<Rc<Node>> {
    document(input).map_err(|error| match input.rest().as_bytes() {
        [b'/', b'/' | b'*', ..] => error.with_help("JSON has no comments"),
        [b'\'', ..] => error.with_help("JSON's strings stand in double quotes"),
        [b'}' | b']', ..] if input.text[..input.at].trim_end().ends_with(',') => {
            error.with_help("JSON allows no comma after the last item")
        }
        rest if ["NaN", "Infinity", "-Infinity"].iter().any(|word| rest.starts_with(word.as_bytes())) => {
            error.with_help("JSON has no such number: put it in double quotes")
        }
        _ => error,
    })
}

fn document(input: &mut Input) -> Result<Rc<Node>> {
    input.skip_blanks();
    let (start, is_list) = (input.at, input.peek() == Some(b'['));
    if !is_list && input.peek() != Some(b'{') {
        return Err(input.expected("`{` or `[`, because the top of the file must be an object or a list"));
    }
    let top = value(input)?;
    let top = match top.as_array() {
        Some(items) => as_numbered(items)?,
        None => top.to_node().ok_or_else(|| input.error_at(start, "a storage needs a name"))?,
    };
    input.skip_blanks();
    if input.peek().is_some() { Err(input.expected("the end of the file")) } else { Ok(top) }
}

/// The length of the JSON number that starts the text.
pub(super) fn number_length(text: &str) -> Option<usize> {
    fn after_digits(text: &str) -> Option<&str> {
        Some(text.trim_start_matches(|digit: char| digit.is_ascii_digit()))
            .filter(|rest| rest.len() < text.len())
    }
    let rest = text.strip_prefix('-').unwrap_or(text);
    let mut rest = rest.strip_prefix('0').or_else(|| after_digits(rest))?;
    if let Some(fraction) = rest.strip_prefix('.') {
        rest = after_digits(fraction)?;
    }
    if let Some(exponent) = rest.strip_prefix(['e', 'E']) {
        rest = after_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent))?;
    }
    Some(text.len() - rest.len())
}

fn value(input: &mut Input) -> Result<Value> {
    (input.check)()?;
    input.skip_blanks();
    let rest = input.rest();
    let length = match input.peek() {
        Some(b'{') => return input.nested(object),
        Some(b'[') => return input.nested(list),
        Some(b'"') => return string(input).map(|text| string_value(&text)),
        _ => ["true", "false", "null"].into_iter().find(|word| rest.starts_with(word)).map(str::len),
    };
    let length = length.or_else(|| number_length(rest)).ok_or_else(|| input.expected("a value"))?;
    input.at += length;
    Ok(if &rest[..length] == "null" { Value::EMPTY } else { Value::text(&rest[..length]) })
}

/// A string that spells a number gets the quote mark, or it would be saved as one.
fn string_value(text: &str) -> Value {
    if number_length(text) == Some(text.len()) { Value::quoted(text) } else { Value::text(text) }
}

/// Reads the items between an opening bracket and `close`.
fn items(input: &mut Input, close: u8, mut item: impl FnMut(&mut Input) -> Result<()>) -> Result<()> {
    input.at += 1;
    input.skip_blanks();
    let mut is_done = input.eat(close);
    while !is_done {
        item(input)?;
        input.skip_blanks();
        is_done = input.eat(close);
        if !is_done && !input.eat(b',') {
            return Err(input.expected(&format!("`,` or `{}`", char::from(close))));
        }
    }
    Ok(())
}

fn object(input: &mut Input) -> Result<Value> {
    let node = Node::labelled(Node::LABEL)?;
    let mut storage = None;
    items(input, b'}', |input| {
        input.skip_blanks();
        let (start, name) = (input.at, string(input)?);
        input.skip_blanks();
        if !input.eat(b':') {
            return Err(input.expected("`:`"));
        }
        let value = value(input)?;
        match name.as_str() {
            "@label" if !value.is_branch() => node.set_label(value.unquoted()),
            "@storage" => storage = Some((start, value)),
            name => {
                node.add(name.strip_prefix('@').filter(|rest| rest.starts_with('@')).unwrap_or(name), value)?
            }
        }
        Ok(())
    })?;
    let Some((start, lists)) = storage else { return Ok(node.into()) };
    let mut rows = Vec::new();
    let mut planes = (storage_shape(&lists, &mut rows).filter(|_| node.len() == 0)).ok_or_else(|| {
        input.error_at(start, "`@storage` must stand alone, and hold evenly nested lists of values")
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
fn list(input: &mut Input) -> Result<Value> {
    let array = Array::of(Vec::new())?;
    let mut numbered: Option<Rc<Node>> = None;
    items(input, b']', |input| {
        let item = value(input)?;
        let node = match (&numbered, as_element(&item)) {
            (Some(node), _) => node,
            (None, Some((key, value))) if array.position_of_key(&key).is_none() => {
                return Ok(array.push(key, value)?);
            }
            (None, _) => numbered.insert(as_numbered(&array)?),
        };
        Ok(node.push(Value::count(node.len()), item, Stamp::default())?)
    })?;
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
            object.push(key, item, Stamp::default())?;
            item = object.into();
        }
        node.push(Value::count(position), item, Stamp::default())?;
    }
    Ok(node)
}

fn string(input: &mut Input) -> Result<String> {
    let start = input.at;
    if !input.eat(b'"') {
        return Err(input.expected("a name in double quotes"));
    }
    let mut text = String::new();
    loop {
        let length = input.rest().bytes().position(|byte| matches!(byte, b'"' | b'\\' | 0..0x20));
        let length = length.unwrap_or(input.rest().len());
        text.push_str(&input.rest()[..length]);
        input.at += length;
        match input.peek() {
            Some(b'"') => break,
            Some(b'\\') => text.push(escape(input)?),
            None | Some(b'\n') => return Err(input.error_at(start, "this string is not closed on its line")),
            Some(_) => {
                return Err(input.error_at(input.at, "a control character in a string must be escaped"));
            }
        }
    }
    input.at += 1;
    Ok(text)
}

fn escape(input: &mut Input) -> Result<char> {
    let unit = |text: &str| {
        let digits = text.strip_prefix("\\u")?.get(..4).filter(|digits| !digits.starts_with('+'))?;
        u16::from_str_radix(digits, 16).ok()
    };
    let rest = input.rest();
    let (character, length) = match rest.as_bytes().get(1) {
        Some(&plain @ (b'"' | b'\\' | b'/')) => (plain.into(), 2),
        Some(b'b') => ('\x08', 2),
        Some(b'f') => ('\x0C', 2),
        Some(b'n') => ('\n', 2),
        Some(b'r') => ('\r', 2),
        Some(b't') => ('\t', 2),
        _ => {
            let first = unit(rest)
                .ok_or_else(|| input.error_at(input.at, "JSON has no such escape; a backslash is `\\\\`"))?;
            let decoded = char::decode_utf16(std::iter::once(first).chain(unit(&rest[6..])))
                .next()
                .and_then(Result::ok);
            decoded
                .map_or((char::REPLACEMENT_CHARACTER, 6), |character| (character, 6 * character.len_utf16()))
        }
    };
    input.at += length;
    Ok(character)
}
