//! Values, arrays and structs as `print` and `printh` show them.

use super::memory::Memory;
use super::views::Dimension;
use super::{Machine, count_work};
use crate::program::{Element, Program, Register, ViewType};
use crate::value::{Text, Value};
use ppl_plugin_sdk::stack::deeper;
use ppl_plugin_sdk::{Result, Steps};
use std::borrow::Cow;
use std::mem;

impl Machine<'_> {
    pub(super) fn print(&mut self, first: Register, count: u32, hexadecimal: bool) -> Result<()> {
        for register in first..first + count {
            // A string left behind in the register would keep `+=` from appending in place.
            let value = mem::take(&mut self.task[register]);
            let text = text_of(&value, hexadecimal);
            count_work(self.host, text.len())?;
            self.host.print(&text)?;
        }
        Ok(())
    }

    pub(super) fn render(&mut self, first: Register, kind: ViewType, hexadecimal: bool) -> Result<()> {
        let (view, program, steps) = (self.view(first, kind), self.program, Steps::new(self.host));
        let mut printer =
            Printer { program, memory: self.memory(), steps, hexadecimal, text: Text::default() };
        printer.array(view.address, view.dimensions(), kind.element)?;
        self.task[first] = printer.text.into();
        Ok(())
    }
}

fn text_of(value: &Value, hexadecimal: bool) -> Cow<'_, str> {
    match value {
        Value::Integer(integer) if hexadecimal => format!("{integer:x}").into(),
        Value::Integer(integer) => integer.to_string().into(),
        Value::Float(float) if float.is_nan() => "nan".into(),
        Value::Float(float) => format!("{float:.6}").into(),
        Value::String(text) => Cow::Borrowed(text),
    }
}

struct Printer<'a> {
    program: &'a Program,
    memory: Memory<'a>,
    steps: Steps<'a>,
    hexadecimal: bool,
    text: Text,
}

impl Printer<'_> {
    fn array(&mut self, address: usize, dimensions: &[Dimension], element: Element) -> Result<()> {
        self.steps.tick()?;
        match (dimensions, element) {
            ([], Element::Value) => self.text.push(&text_of(self.memory.cell(address), self.hexadecimal))?,
            ([], Element::Struct(number)) => deeper(|| self.structure(address, number))?,
            ([Dimension { size, stride }, inner @ ..], _) => {
                for index in 0..*size {
                    self.text.push(if index == 0 { "[" } else { ", " })?;
                    self.array(address + index * stride, inner, element)?;
                }
                self.text.push("]")?;
            }
        }
        Ok(())
    }

    fn structure(&mut self, address: usize, number: u32) -> Result<()> {
        self.text.push("{")?;
        for (position, field) in self.program.structs[number as usize].layout.fields.iter().enumerate() {
            for piece in [if position == 0 { "" } else { ", " }, &field.name, ": "] {
                self.text.push(piece)?;
            }
            let kind = &field.kind;
            let dimension =
                |at: usize| Dimension { size: kind.sizes[at] as usize, stride: kind.stride(at) as usize };
            let dimensions: Vec<_> = (0..kind.sizes.len()).map(dimension).collect();
            self.array(address + field.offset as usize, &dimensions, kind.element)?;
        }
        Ok(self.text.push("}")?)
    }
}
