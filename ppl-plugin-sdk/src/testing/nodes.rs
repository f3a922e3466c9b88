//! The test host's nodes, JSON and function handles. Nothing is ever freed, so no handle goes stale.

use super::services::{Object, World};
use crate::abi::*;
use crate::{Element, Error, Result, Value};
use ppl_plugin_common::json::{self, Item, Layout, Reader, Writer};
use ppl_plugin_common::stack::deeper;
use ppl_plugin_host::{Answer, Borrowed, DataServices, Services};
use std::mem::MaybeUninit;

const LIST: &str = "List";

fn handle_in(element: &Element) -> Option<u64> {
    element.borrowed().handle()
}

fn has_name(child: &Element, name: &str) -> bool {
    child.key.as_ref().is_some_and(|key| key.text() == name)
}

impl World {
    pub fn add_loose(&mut self, object: Object) -> u64 {
        self.objects.push(object);
        self.loose.insert(self.objects.len() as u64 - 1);
        self.objects.len() as u64 - 1
    }

    /// A variable's value, or a value with the handle of anything else.
    pub fn element_at(&self, place: usize) -> Element {
        let kind = match &self.objects[place] {
            Object::Variable(value) => return value.clone().into(),
            Object::Array(_) => PPL_KIND_ARRAY,
            Object::Storage { .. } => PPL_KIND_STORAGE,
            Object::Node { .. } => PPL_KIND_NODE,
            Object::Function(_) => PPL_KIND_FUNCTION,
        };
        Value::with_handle(kind, place as u64).into()
    }

    pub fn bind(&mut self, name: &str, data: Element) {
        match handle_in(&data) {
            Some(handle) => _ = self.names.insert(name.to_owned(), handle as usize),
            None => _ = self.add(name, Object::Variable(data.value)),
        }
    }

    pub fn passed<'a>(&self, text: &'a str) -> Borrowed<'a> {
        match self.names.get(text).filter(|&&place| matches!(self.objects[place], Object::Node { .. })) {
            Some(&place) => Borrowed::object(PPL_KIND_NODE, text, place as u64),
            None => Borrowed::counted_text(text, text.chars().count()),
        }
    }

    pub fn answer(&mut self, element: Element) -> Borrowed<'_> {
        self.answers[0] = element;
        self.answers[0].borrowed()
    }

    fn received(&mut self, value: &Borrowed) -> Answer<Element> {
        match value.handle() {
            Some(handle) if handle < self.objects.len() as u64 => Ok(self.element_at(handle as usize)),
            Some(_) => Err(self.fail("the library passed a wrong handle")),
            None => Ok(Element::new(Value::copy_of(value)).with_quotes(value.is_quoted())),
        }
    }

    /// A single value, or else JSON.
    pub fn flattened(&mut self, value: &Borrowed) -> Answer<Value> {
        let element = self.received(value)?;
        if handle_in(&element).is_none() {
            return Ok(element.value);
        }
        self.json(&element, false).map(Value::from).map_err(|error| self.raise(error))
    }

    /// The data itself if it lives nowhere yet and does not hold `into`, else a copy.
    fn placed(&mut self, element: Element, into: Option<u64>) -> Element {
        let Some(handle) = handle_in(&element) else { return element };
        if into.is_none_or(|into| !self.holds(handle, into)) && self.loose.remove(&handle) {
            return element;
        }
        let copy = match &self.objects[handle as usize] {
            Object::Array(elements) => Object::Array(elements.clone()),
            Object::Node { label, children } => {
                let (label, children) = (label.clone(), children.clone());
                let children =
                    children.into_iter().map(|child| deeper(|| self.placed(child, None))).collect();
                Object::Node { label, children }
            }
            _ => return element,
        };
        self.objects.push(copy);
        Element { key: element.key, ..self.element_at(self.objects.len() - 1) }
    }

    fn holds(&self, outer: u64, inner: u64) -> bool {
        outer == inner
            || matches!(&self.objects[outer as usize], Object::Node { children, .. }
                if children.iter().filter_map(handle_in).any(|child| deeper(|| self.holds(child, inner))))
    }

    /// Changes the children of an array or node, which must have at least `least`, and numbers a list's anew.
    fn edit<T>(&mut self, data: u64, least: usize, change: impl FnOnce(&mut Vec<Element>) -> T) -> Answer<T> {
        match self.objects.get_mut(data as usize) {
            Some(Object::Node { label, children }) if children.len() >= least => {
                let result = change(children);
                if label == LIST {
                    children.iter_mut().enumerate().for_each(|(at, child)| child.key = Some(at.into()));
                }
                Ok(result)
            }
            _ => self.elements(data, least).map(change),
        }
    }

    pub fn parse(&mut self, text: &str, file: &str, line: u32) -> Result<Element> {
        let mut reader = Reader::new(text, file, line);
        let data = self.parse_item(&mut reader)?;
        reader.finish().map(|()| data)
    }

    fn parse_item(&mut self, reader: &mut Reader) -> Result<Element> {
        let mut children: Vec<Element> = Vec::new();
        let object = match reader.item()? {
            Item::Word(word) => return Ok(word.into()),
            Item::String(text) => return Ok(Element::new(&*text).with_quotes(!text.is_empty())),
            Item::Object => {
                while let Some(name) = reader.next_member()? {
                    let child = deeper(|| self.parse_item(reader))?.with_key(&*name);
                    match children.iter_mut().find(|old| has_name(old, &name)) {
                        Some(old) => *old = child,
                        None => children.push(child),
                    }
                }
                Object::Node { label: "Node".to_owned(), children }
            }
            Item::List => {
                while reader.next_in_list()? {
                    children.push(deeper(|| self.parse_item(reader))?);
                }
                if children.iter().all(|child| handle_in(child).is_none()) {
                    Object::Array(children)
                } else {
                    let children = children.into_iter().enumerate().map(|(at, it)| it.with_key(at)).collect();
                    Object::Node { label: LIST.to_owned(), children }
                }
            }
        };
        self.objects.push(object);
        Ok(self.element_at(self.objects.len() - 1))
    }

    pub fn json(&self, data: &Element, indented: bool) -> Result<String> {
        let mut writer = Writer::new(if indented { Layout::Indented } else { Layout::Line });
        self.write_item(&mut writer, data).map(|()| writer.finish())
    }

    fn write_item(&self, writer: &mut Writer, data: &Element) -> Result<()> {
        let rows: Vec<Element>;
        let (children, is_object) = match handle_in(data).map(|handle| &self.objects[handle as usize]) {
            Some(Object::Array(elements)) => (elements, false),
            Some(Object::Node { label, children }) => (children, label != LIST),
            Some(Object::Storage { rows: places, .. }) => {
                rows = places.clone().map(|row| self.element_at(row)).collect();
                (&rows, false)
            }
            Some(_) => return Err(Error::new("a function has no form in JSON")),
            None => {
                let text = data.value.text();
                if !data.quoted && json::is_word(&text) {
                    writer.word(&text)
                } else {
                    writer.string(&text)
                }
                return Ok(());
            }
        };
        writer.open(if is_object { '{' } else { '[' })?;
        for child in children {
            child.key.as_ref().filter(|_| is_object).inspect(|name| writer.name(&name.text()));
            deeper(|| self.write_item(writer, child))?;
        }
        writer.close(if is_object { '}' } else { ']' });
        Ok(())
    }
}

impl DataServices for World {
    fn new_node(&mut self, label: &str) -> Answer<u64> {
        Ok(self.add_loose(Object::Node { label: label.to_owned(), children: Vec::new() }))
    }

    fn describe(&mut self, data: u64) -> Answer<(Borrowed<'_>, usize)> {
        let length = self.edit(data, 0, |children| children.len())?;
        let label = match &self.objects[data as usize] {
            Object::Node { label, .. } => label.clone(),
            _ => format!("Array {length}"),
        };
        Ok((self.reply(Some(label))?, length))
    }

    fn child_at(&mut self, data: u64, position: usize) -> Answer<[Borrowed<'_>; 2]> {
        self.poll(1)?;
        let child = self.edit(data, position.saturating_add(1), |children| children[position].clone())?;
        self.answers = [child.key.clone().unwrap_or_default().into(), child];
        Ok(self.answers.each_ref().map(Element::borrowed))
    }

    fn find_child(&mut self, data: u64, name: &str) -> Answer<(usize, Borrowed<'_>)> {
        self.poll(1)?;
        match self.edit(data, 0, |children| children.iter().position(|child| has_name(child, name)))? {
            Some(position) => self.child_at(data, position).map(|[_, child]| (position, child)),
            None => Ok((0, Borrowed::NONE)),
        }
    }

    fn set_child(&mut self, data: u64, name: Option<&str>, value: Borrowed) -> Answer {
        self.poll(1)?;
        let child = self.received(&value)?;
        let child = Element { key: name.map(Value::from), ..self.placed(child, Some(data)) };
        self.edit(data, 0, |children| {
            match children.iter_mut().find(|old| name.is_some_and(|name| has_name(old, name))) {
                Some(old) => *old = child,
                None => children.push(child),
            }
        })
    }

    fn remove_child(&mut self, data: u64, position: usize) -> Answer {
        self.edit(data, position.saturating_add(1), |children| drop(children.remove(position)))
    }

    fn reorder(&mut self, data: u64, positions: &[usize]) -> Answer {
        let least = positions.iter().max().map_or(0, |last| last.saturating_add(1));
        self.edit(data, least, |children| {
            *children = positions.iter().map(|&at| children[at].clone()).collect()
        })
    }

    fn read_numbers(&mut self, array: u64, start: usize, numbers: &mut [MaybeUninit<f64>]) -> Answer {
        self.poll(numbers.len() as u64)?;
        for (number, index) in numbers.iter_mut().zip(start..) {
            let value = self.elements(array, index.saturating_add(1))?[index].value.clone();
            let refused = || self.fail(&format!("element {index}, `{value}`, is not a number"));
            number.write(value.number().ok_or_else(refused)?);
        }
        Ok(())
    }

    fn write_numbers(&mut self, array: u64, start: usize, numbers: &[f64]) -> Answer {
        self.poll(numbers.len() as u64)?;
        let length = self.elements(array, start)?.len().max(start + numbers.len());
        self.array_resize(array, length)?;
        for (element, &number) in self.elements(array, 0)?[start..].iter_mut().zip(numbers) {
            (element.value, element.quoted) = (number.into(), false);
        }
        Ok(())
    }

    fn fill_array(&mut self, name: Borrowed, values: &[Borrowed]) -> Answer {
        self.poll(values.len() as u64)?;
        let array = match name.handle() {
            Some(array) => self.array_resize(array, 0).map(|()| array)?,
            None => self.reset_array(name, 0)?,
        };
        let element = |value: &Borrowed| match value.kind() {
            PPL_KIND_BOOL => Element::new(value.raw().number != 0.0),
            _ => Element::new(Value::copy_of(value)).with_quotes(value.is_quoted()),
        };
        self.elements(array, 0).map(|elements| elements.extend(values.iter().map(element)))
    }

    fn read_json(&mut self, text: &str, file: &str, line: u32) -> Answer<Borrowed<'_>> {
        let data = self.parse(text, file, line).map_err(|error| self.raise(error))?;
        self.loose.extend(handle_in(&data));
        Ok(self.answer(data))
    }

    fn write_json(&mut self, value: Borrowed, indented: bool) -> Answer<Borrowed<'_>> {
        let data = self.received(&value)?;
        let text = self.json(&data, indented).map_err(|error| self.raise(error))?;
        self.reply(Some(text))
    }

    fn put(&mut self, name: Borrowed, value: Borrowed, declare: bool) -> Answer {
        if declare && self.names.contains_key(name.text()) {
            return Err(self.fail(&format!("`{}` exists already", name.text())));
        }
        let data = self.received(&value)?;
        let data = self.placed(data, None);
        self.bind(name.text(), data);
        Ok(())
    }

    fn find_function(&mut self, name: Borrowed) -> Answer<Borrowed<'_>> {
        if !self.has_function(name.text()) {
            return Err(self.fail(&format!("there is no function `{}`", name.text())));
        }
        let handle = self.add_loose(Object::Function(name.text().to_owned()));
        Ok(Borrowed::object(PPL_KIND_FUNCTION, "", handle))
    }

    fn call_function(&mut self, function: u64, arguments: &[Borrowed]) -> Answer<Borrowed<'_>> {
        match self.objects.get(function as usize) {
            Some(Object::Function(name)) => self.call(&name.clone(), arguments),
            _ => Err(self.fail("that is no function")),
        }
    }

    fn keep(&mut self, handle: u64) -> Answer<u64> {
        Ok(handle)
    }

    fn release(&mut self, _: u64) -> Answer {
        Ok(())
    }
}
