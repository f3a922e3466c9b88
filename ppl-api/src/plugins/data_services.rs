//! The interpreter's answers to a plugin's requests about data and functions that have handles.

use super::session::{Session, borrow, own};
use crate::commands::callable;
use crate::data::formats::json;
use crate::data::{Array, Node, Value};
use crate::runtime::{Access, Existing};
use crate::source::{Result, fail};
use ppl_plugin_common::abi::{PPL_KIND_FUNCTION, PPL_KIND_NONE};
use ppl_plugin_host::{Answer, Borrowed, DataServices};
use std::mem::MaybeUninit;

impl Session<'_> {
    #[inline]
    fn data(&self, handle: u64) -> Result<&Value> {
        self.vm.handles().data(handle)
    }

    /// A single value, or data in a form that can be given a place.
    #[inline]
    fn placeable(&mut self, value: &Borrowed, into: Option<&Value>) -> Result<Value> {
        match value.handle() {
            Some(handle) => self.vm.handles_mut().take_for_placing(handle, into),
            None => own(value),
        }
    }

    fn put_data(&mut self, name: Borrowed, value: Borrowed, declare: bool) -> Result<()> {
        let (place, name) = match name.handle() {
            Some(handle) => match self.argument_with(handle) {
                Some(argument) => (self.vm.place(argument, Access::Use)?, self.vm.written(argument)?),
                None => fail!("data can be put only under a name, or in an argument"),
            },
            None if name.kind() == PPL_KIND_NONE || name.text().is_empty() => {
                fail!("the name to store under is empty: write a variable's name in quotes")
            }
            None => own(&name)
                .map(Value::unquoted)
                .and_then(|it| Ok((self.vm.locate_named(&it, Access::Use)?, it)))?,
        };
        let into = self.vm.names().container(place.as_ref().filter(|_| !declare), &name)?;
        let data = self.placeable(&value, into.as_ref())?;
        if declare {
            return self.vm.declare(&name, data, Existing::Refuse { maker: 0 });
        }
        self.vm.put_held(value.handle(), place, &name, data, true)
    }
}

impl DataServices for Session<'_> {
    fn new_node(&mut self, label: &str) -> Answer<u64> {
        self.attempt(|session| session.handle_for_new(Node::labelled(label)?.into()))
    }

    fn describe(&mut self, data: u64) -> Answer<(Borrowed<'_>, usize)> {
        let mut length = 0;
        let label = self.reply(|session| {
            let data = session.data(data)?;
            length = data.child_count();
            Ok(data.as_node().map_or_else(|| Value::text(&data.label()), Node::label))
        })?;
        Ok((label, length))
    }

    fn child_at(&mut self, data: u64, position: usize) -> Answer<[Borrowed<'_>; 2]> {
        let object = self.attempt(|session| {
            session.vm.poll(1)?;
            let (name, child) = session.data(data)?.existing_child(position)?;
            session.kept().replies[1] = name;
            session.store_reply(child, Self::handle_for)
        })?;
        let name = self.kept.as_ref().map_or(Borrowed::NONE, |kept| borrow(&kept.replies[1]));
        Ok([name, self.stored_reply(object)])
    }

    fn find_child(&mut self, data: u64, name: &str) -> Answer<(usize, Borrowed<'_>)> {
        let mut found_at = 0;
        let child = self.reply_with_data(Self::handle_for, |session| {
            session.vm.poll(1)?;
            let data = session.data(data)?;
            let Some(position) = data.position_named(name) else { return Ok(Value::NOTHING) };
            found_at = position;
            data.existing_child(position).map(|(_, child)| child)
        })?;
        Ok((found_at, child))
    }

    fn set_child(&mut self, data: u64, name: Option<&str>, value: Borrowed) -> Answer {
        self.attempt(|session| {
            session.vm.poll(1)?;
            let parent = session.data(data)?.clone();
            let child = session.placeable(&value, Some(&parent))?;
            match name {
                Some(name) => parent.set_child(name, child, session.vm.shapes()),
                None => parent.set_child_at(parent.child_count(), child, session.vm.shapes()),
            }
        })
    }

    fn remove_child(&mut self, data: u64, position: usize) -> Answer {
        self.attempt(|session| session.data(data)?.remove_child(position))
    }

    fn reorder(&mut self, data: u64, positions: &[usize]) -> Answer {
        self.attempt(|session| session.data(data)?.reorder(positions))
    }

    fn read_numbers(&mut self, array: u64, start: usize, numbers: &mut [MaybeUninit<f64>]) -> Answer {
        self.attempt(|session| {
            session.vm.poll(numbers.len() as u64)?;
            session.data(array)?.read_numbers(start, numbers)
        })
    }

    fn write_numbers(&mut self, array: u64, start: usize, numbers: &[f64]) -> Answer {
        self.attempt(|session| {
            session.vm.poll(numbers.len() as u64)?;
            session.data(array)?.write_numbers(start, numbers)
        })
    }

    fn fill_array(&mut self, name: Borrowed, values: &[Borrowed]) -> Answer {
        self.attempt(|session| {
            session.vm.poll(values.len() as u64)?;
            let mut owned = Vec::with_capacity(values.len());
            values.iter().try_for_each(|value| own(value).map(|value| owned.push(value)))?;
            let charge = Array::charge_for(&owned)?;
            session.array_to_fill(&name).map(|array| array.replace_values(owned, charge))
        })
    }

    fn read_json(&mut self, text: &str, file: &str, line: u32) -> Answer<Borrowed<'_>> {
        self.reply_with_data(Self::handle_for_new, |session| {
            json::read(text, file, line, session.vm.shapes(), &|| session.vm.limits().check())
        })
    }

    fn write_json(&mut self, value: Borrowed, indented: bool) -> Answer<Borrowed<'_>> {
        self.reply(|session| {
            let data = value.handle().map_or_else(|| own(&value), |handle| session.data(handle).cloned())?;
            Ok(Value::checked_text(&json::write(&data, indented, &|| session.vm.limits().check())?, true)?)
        })
    }

    fn put(&mut self, name: Borrowed, value: Borrowed, declare: bool) -> Answer {
        self.attempt(|session| session.put_data(name, value, declare))
    }

    fn find_function(&mut self, name: Borrowed) -> Answer<Borrowed<'_>> {
        let handle = self.attempt(|session| {
            let function = callable(session.vm, &session.named(&name)?.into())?;
            session.kept().replies[0] = function.name.clone();
            session.vm.handles_mut().hold_function(function).map(|handle| session.passing(handle))
        })?;
        Ok(self.stored_reply(Some((PPL_KIND_FUNCTION, handle))))
    }

    fn call_function(&mut self, function: u64, arguments: &[Borrowed]) -> Answer<Borrowed<'_>> {
        self.reply_with_data(Self::handle_for, |session| {
            let (function, list) =
                (session.vm.handles().function(function)?.clone(), session.arguments_of(arguments)?);
            session.vm.guarded(|vm| vm.call_held(&function, &list))
        })
    }

    fn keep(&mut self, handle: u64) -> Answer<u64> {
        self.attempt(|session| {
            let Some(library) = session.library else {
                fail!("nothing can be kept before the library is open")
            };
            session
                .vm
                .handles_mut()
                .duplicate(handle)
                .inspect(|&kept| _ = library.handles.borrow_mut().insert(kept))
        })
    }

    fn release(&mut self, handle: u64) -> Answer {
        // A loop releases what it has just been given, so a short search keeps the list short.
        const SEARCHED: usize = 16;
        let passing = &mut self.kept().handles;
        match passing.iter().rev().take(SEARCHED).position(|&it| it == handle) {
            Some(from_end) => _ = passing.remove(passing.len() - 1 - from_end),
            None => _ = self.library.map(|library| library.handles.borrow_mut().remove(&handle)),
        }
        // It works also once the run has been told to stop.
        let meter = self.vm.limits().meter().clone();
        meter.run(|| self.vm.handles_mut().release(handle)).map_err(|error| self.record(error))
    }
}
