//! The text of a value.

use super::text::{Builder, Mark};
use super::{Fits, Text, Value, make_room};
use foldhash::HashMap;
use ppl_plugin_sdk::memory::Charge;
use ppl_plugin_sdk::text::NumberText;
use std::collections::btree_map;
use std::ops::Range;
use std::slice;

/// A shared collection whose text has this many bytes is written once and then copied. That brings a
/// value that doubles at each level to the memory limit at once.
const WORTH_COPYING: usize = 512;

impl Value {
    /// A string as it is, and anything else as its literal.
    pub fn to_text(&self) -> Fits<Text> {
        match self {
            Self::Text(text) => Ok(text.clone()),
            _ => self.literal(),
        }
    }

    /// The text that the value has inside an array: a string is quoted.
    pub fn literal(&self) -> Fits<Text> {
        join(slice::from_ref(self), "")
    }

    /// The start of [`Value::to_text`], for a message.
    pub fn excerpt(&self, characters: usize) -> Fits<String> {
        let text = match self {
            Self::Text(text) => text.clone(),
            _ => {
                let mut writer = Writer::new(characters * size_of::<char>())?;
                writer.write(self)?;
                writer.out.finish()
            }
        };
        Ok(text.part(0, characters).to_owned() + if text.length() > characters { "..." } else { "" })
    }
}

/// The literals of the values, with a separator between them.
pub(super) fn join(values: &[Value], separator: &str) -> Fits<Text> {
    let mut writer = Writer::new(usize::MAX)?;
    for (index, value) in values.iter().enumerate() {
        if index > 0 {
            writer.out.push(separator)?;
        }
        writer.write(value)?;
    }
    Ok(writer.out.finish())
}

enum Rest<'v> {
    Elements(slice::Iter<'v, Value>),
    Members(btree_map::Iter<'v, Text, Value>),
}

/// A collection whose closing bracket is still to come.
struct Open<'v> {
    collection: &'v Value,
    start: Mark,
    rest: Rest<'v>,
}

struct Writer<'v> {
    out: Builder,
    /// Writing stops after about this many bytes.
    enough: usize,
    open: Vec<Open<'v>>,
    open_charge: Charge,
    written: Option<HashMap<usize, Range<Mark>>>,
}

impl<'v> Writer<'v> {
    fn new(enough: usize) -> Fits<Self> {
        let out = Builder::with_capacity(16)?;
        Ok(Self { out, enough, open: Vec::new(), open_charge: Charge::default(), written: None })
    }

    fn write(&mut self, value: &'v Value) -> Fits {
        self.begin(value)?;
        while self.out.mark().bytes <= self.enough
            && let Some(open) = self.open.last_mut()
        {
            let next = match &mut open.rest {
                Rest::Elements(elements) => elements.next().map(|value| (None, value)),
                Rest::Members(members) => members.next().map(|(key, value)| (Some(key), value)),
            };
            let Some((key, value)) = next else {
                self.close()?;
                continue;
            };
            if self.out.mark().bytes > open.start.bytes + 1 {
                self.out.push(",")?;
            }
            if let Some(key) = key {
                self.quoted(key)?;
                self.out.push(":")?;
            }
            self.begin(value)?;
        }
        Ok(())
    }

    fn begin(&mut self, value: &'v Value) -> Fits {
        match value {
            Value::Null | Value::Unset => self.out.push("null"),
            Value::Bool(truth) => self.out.push(if *truth { "true" } else { "false" }),
            Value::Number(number) => self.number(*number),
            Value::Text(text) => self.quoted(text),
            Value::Method(_) => self.out.push("function(){...}"),
            Value::Function(function) => self.out.push(&function.signature),
            Value::Array(array) => self.open(value, "[", Rest::Elements(array.iter())),
            Value::Object(object) => self.open(value, "{", Rest::Members(object.iter())),
        }
    }

    fn open(&mut self, collection: &'v Value, bracket: &str, rest: Rest<'v>) -> Fits {
        if let Some(part) = self.written.as_ref().and_then(|written| written.get(&collection.identity()?)) {
            return self.out.push_again(part.clone());
        }
        make_room(&mut self.open, &mut self.open_charge, 1)?;
        self.open.push(Open { collection, start: self.out.mark(), rest });
        self.out.push(bracket)
    }

    fn close(&mut self) -> Fits {
        let Some(Open { collection, start, rest }) = self.open.pop() else { return Ok(()) };
        self.out.push(if matches!(rest, Rest::Elements(_)) { "]" } else { "}" })?;
        let end = self.out.mark();
        if end.bytes - start.bytes >= WORTH_COPYING
            && collection.is_shared()
            && let Some(identity) = collection.identity()
        {
            self.written.get_or_insert_default().insert(identity, start..end);
        }
        Ok(())
    }

    fn number(&mut self, number: f64) -> Fits {
        let whole = f64::from(number as i32);
        if whole == number {
            self.out.push(&NumberText::new(whole))
        } else if number.is_nan() {
            self.out.push("nan")
        } else {
            self.out.push(&format!("{number:.6}"))
        }
    }

    fn quoted(&mut self, text: &Text) -> Fits {
        let text = text.part(0, self.enough);
        self.out.push("\"")?;
        let mut done = 0;
        for (at, byte) in text.bytes().enumerate() {
            let escape = match byte {
                b'\\' => "\\\\",
                b'"' => "\\\"",
                b'\'' => "\\'",
                b'\n' => "\\n",
                b'\t' => "\\t",
                b'\r' => "\\r",
                0 => "\\0",
                0x07 => "\\a",
                0x08 => "\\b",
                0x0B => "\\v",
                0x0C => "\\f",
                _ => continue,
            };
            self.out.push(&text[done..at])?;
            self.out.push(escape)?;
            done = at + 1;
        }
        self.out.push(&text[done..])?;
        self.out.push("\"")
    }
}
