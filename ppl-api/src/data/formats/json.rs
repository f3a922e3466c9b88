//! Any JSON value as data and back, so that reading and then writing gives the same value.

use super::{Check, saved_children};
use crate::data::{Array, Node, Shapes, Value, View};
use crate::source::Result;
use ppl_plugin_common::json::{self, Item, Layout, Reader, Writer};
use ppl_plugin_common::memory;
use ppl_plugin_common::stack::deeper;
use std::rc::Rc;

/// How many values are read or written between two looks at the limits.
const UNCHECKED: u32 = 1024;

struct Pace<'a> {
    check: Check<'a>,
    left: u32,
}

impl Pace<'_> {
    #[inline]
    fn step(&mut self, uncounted_bytes: usize) -> Result<()> {
        if self.left == 0 {
            self.left = UNCHECKED;
            (self.check)()?;
        }
        self.left -= 1;
        Ok(memory::reserve(uncounted_bytes)?)
    }
}

/// Errors place the text's first line at `line` of `file`.
pub fn read(text: &str, file: &str, line: u32, shapes: &Shapes, check: Check) -> Result<Value> {
    let mut input = Input { reader: Reader::new(text, file, line), shapes, pace: Pace { check, left: 0 } };
    let value = input.value()?;
    input.reader.finish()?;
    Ok(value)
}

struct Input<'a> {
    reader: Reader<'a>,
    shapes: &'a Shapes,
    pace: Pace<'a>,
}

impl Input<'_> {
    #[inline]
    fn value(&mut self) -> Result<Value> {
        self.pace.step(0)?;
        match self.reader.item()? {
            Item::Word(word) => Ok(Value::checked_text(word, false)?),
            Item::String(text) => Ok(Value::checked_text(&text, true)?),
            Item::Object => deeper(|| self.object()),
            Item::List => deeper(|| self.list()),
        }
    }

    fn object(&mut self) -> Result<Value> {
        let node = Node::labelled(Node::LABEL)?;
        while let Some(name) = self.reader.next_member()? {
            node.set(&(*name).into(), self.value()?, self.shapes)?;
        }
        Ok(node.into())
    }

    fn list(&mut self) -> Result<Value> {
        let mut items = Vec::new();
        while self.reader.next_in_list()? {
            if items.len() == items.capacity() {
                memory::reserve(2 * size_of_val(&items[..]))?;
            }
            items.push(self.value()?);
        }
        items.shrink_to_fit();
        if items.iter().any(Value::is_branch) {
            Ok(Node::list_of(items)?.into())
        } else {
            Ok(Array::of(items)?.into())
        }
    }
}

pub fn write(value: &Value, indented: bool, check: Check) -> Result<String> {
    let writer = Writer::new(if indented { Layout::Indented } else { Layout::Line });
    let mut output = Output { writer, pace: Pace { check, left: 0 } };
    output.value(value).map(|()| output.writer.finish())
}

struct Output<'a> {
    writer: Writer,
    pace: Pace<'a>,
}

impl Output<'_> {
    fn value(&mut self, value: &Value) -> Result<()> {
        self.pace.step(self.writer.written())?;
        match value.view() {
            View::Constant(value) => self.value(value),
            View::Storage(storage) => self.planes(storage.planes(), storage.rows()),
            View::Node(node) if !node.is_list() => self.between('{', '}', |output| {
                saved_children(value).try_for_each(|(name, child)| {
                    output.writer.name(&name.as_text());
                    output.value(&child)
                })
            }),
            View::Node(list) => {
                self.between('[', ']', |it| list.children().try_for_each(|(_, item)| it.value(&item)))
            }
            View::Array(array) => {
                self.between('[', ']', |it| array.values().iter().try_for_each(|item| it.value(item)))
            }
            _ => {
                let text = value.as_text();
                let is_word = !value.is_quoted() && json::is_word(&text);
                if is_word {
                    self.writer.word(&text)
                } else {
                    self.writer.string(&text)
                }
                Ok(())
            }
        }
    }

    fn planes(&mut self, planes: &[usize], rows: &[Rc<Array>]) -> Result<()> {
        let Some((count, inner)) = planes.split_first() else { return self.value(&rows[0].clone().into()) };
        self.between('[', ']', |it| {
            rows.chunks(rows.len() / count).try_for_each(|part| it.planes(inner, part))
        })
    }

    fn between(
        &mut self,
        open: char,
        close: char,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.writer.open(open)?;
        deeper(|| write(self)).map(|()| self.writer.close(close))
    }
}
