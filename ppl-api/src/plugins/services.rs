//! The interpreter's answers to a plugin's requests during one call.

use super::session::{Session, borrow, own};
use crate::data::{Array, Storage, Value, set_key};
use crate::execute::Input;
use crate::runtime::{Access, Existing, Job};
use crate::source::{Error, ErrorKind, Frame, fail};
use ppl_plugin_common::Location;
use ppl_plugin_common::abi::{PPL_KIND_FUNCTION, PPL_KIND_NONE, PPL_KIND_TEXT};
use ppl_plugin_common::paths;
use ppl_plugin_common::text::shown;
use ppl_plugin_host::{Answer, Borrowed, Failed, Services};
use std::rc::Rc;
use std::time::Duration;

/// A plugin's errors keep this many frames.
const MOST_FRAMES: usize = 200;

impl Services for Session<'_> {
    fn byte_offset(&mut self, argument: usize, character: usize) -> usize {
        self.arguments.get(argument).map_or(0, |text| text.byte_offset(character))
    }

    fn give(&mut self, value: Borrowed) -> Answer {
        self.attempt(|session| {
            session.result = match value.kind() {
                PPL_KIND_TEXT => Value::checked_text(value.text(), false)?,
                PPL_KIND_NONE => Value::NOTHING,
                PPL_KIND_FUNCTION => session.vm.handles().function(value.raw().handle)?.name.clone(),
                _ => session.named(&value)?.unquoted(),
            };
            Ok(())
        })
    }

    fn give_extended(&mut self, argument: usize, suffix: &str) -> Answer {
        self.attempt(|session| {
            let Some(text) = session.arguments.get(argument) else {
                fail!("there is no argument {argument} to extend")
            };
            session.result = text.extended(suffix)?;
            Ok(())
        })
    }

    fn fail(&mut self, message: &str) -> Failed {
        self.record(Error::new(message))
    }

    fn error_message(&self) -> &str {
        self.kept.as_ref().and_then(|kept| kept.error.as_ref()).map_or("", |error| &error.message)
    }

    fn error_help(&mut self, help: &str) {
        self.kept().error.iter_mut().for_each(|error| error.help.push(help.to_owned()));
    }

    fn error_location(&mut self, location: Location) {
        self.kept().error = self.kept().error.take().map(|error| error.at(location));
    }

    fn error_frame(&mut self, function: &str, location: Location) {
        match &mut self.kept().error {
            Some(error) if error.frames.len() < MOST_FRAMES => {
                error.frames.push(Frame { function: function.to_owned(), location })
            }
            _ => self.error_frames_left_out(1),
        }
    }

    fn error_frames_left_out(&mut self, count: usize) {
        if let Some(error) = &mut self.kept().error {
            error.frames_left_out = error.frames_left_out.saturating_add(count);
        }
    }

    fn too_deep(&mut self) -> Failed {
        self.record(self.vm.limits().calls_too_deep())
    }

    fn exit(&mut self, code: i32) -> Failed {
        self.record(Error::exit(ErrorKind::Exit(code)))
    }

    fn print(&mut self, text: &str) -> Answer {
        self.attempt(|session| session.vm.io().print(text))
    }

    fn flush(&mut self) -> Answer {
        self.attempt(|session| session.vm.io().flush())
    }

    fn warn(&mut self, message: &str) -> Answer {
        self.attempt(|session| session.vm.warn(session.about(message)))
    }

    fn read_line(&mut self) -> Answer<Borrowed<'_>> {
        self.reply(|session| {
            Ok(session.vm.read_line(Input::Line)?.map_or(Value::NOTHING, |line| Value::quoted(&line)))
        })
    }

    fn poll(&mut self, steps: u64) -> Answer {
        self.attempt(|session| session.vm.poll(steps))
    }

    fn sleep(&mut self, time: Duration) -> Answer {
        self.attempt(|session| session.vm.io().flush().and_then(|()| session.vm.limits().sleep(time)))
    }

    fn reserve(&mut self, bytes: usize) -> Answer {
        self.attempt(|session| Ok(session.vm.limits().meter().reserve(bytes)?))
    }

    fn account(&mut self, bytes: isize) -> Answer {
        let Some(held) = self.library.map(|library| &library.bytes) else { return Ok(()) };
        let total = held.borrow().bytes().saturating_add_signed(bytes);
        self.vm.limits().meter().run(|| held.borrow_mut().set(total)).map_err(|full| self.record(full.into()))
    }

    fn property(&mut self, name: &str) -> Answer<Borrowed<'_>> {
        self.reply(|session| Ok(session.vm.property(name).unwrap_or(Value::NOTHING)))
    }

    fn set_property(&mut self, name: &str, value: &str) -> Answer {
        self.attempt(|session| match name {
            "current_dir" => session.vm.set_current_dir(value, session.permit()),
            "prompt_color" if session.vm.io().set_prompt_color(value) => Ok(()),
            _ => fail!("the property {} cannot be set to {}", shown(name), shown(value)),
        })
    }

    fn resolve_path(&mut self, path: &str) -> Answer<Borrowed<'_>> {
        self.reply(|session| match session.resolve(path)?.to_str() {
            Some(resolved) => Ok(Value::quoted(resolved)),
            None => fail!("the full path of {} is not UTF-8", shown(path)),
        })
    }

    fn read_source(&mut self, path: &str) -> Answer<Borrowed<'_>> {
        self.reply(|session| {
            let file = match session.vm.main_file() {
                Some(main) if main == path => paths::resolve(session.vm.environment().current_dir(), path),
                _ => session.resolve(path)?,
            };
            Ok(Value::quoted(&session.vm.read_text(&file, path, None)?))
        })
    }

    fn shell(&mut self, command: &str) -> Answer<i32> {
        self.attempt(|session| {
            // A character may be split between two pieces, so output is passed on by whole lines.
            let mut line = Vec::new();
            let code = session.vm.shell(command, session.permit(), |io, piece| {
                let (whole, rest) =
                    piece.split_at(piece.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1));
                if !whole.is_empty() {
                    line.extend_from_slice(whole);
                    io.print(&String::from_utf8_lossy(&std::mem::take(&mut line)))?;
                }
                ppl_plugin_common::memory::reserve(line.len())?;
                line.extend_from_slice(rest);
                io.flush()
            })?;
            session.vm.io().print(&String::from_utf8_lossy(&line)).map(|()| code)
        })
    }

    fn find(&mut self, name: Borrowed) -> Answer<Borrowed<'_>> {
        self.reply_with_data(Self::handle_for, |session| {
            let given = session.named(&name)?;
            if given.is_branch() {
                return Ok(given);
            }
            let place = session.vm.locate_named(&given, Access::Use)?;
            Ok(place.map_or(Value::NOTHING, |place| session.vm.entry(&place).without_constant().clone()))
        })
    }

    fn set_variable(&mut self, name: &str, value: Borrowed, create: bool) -> Answer {
        // If the name is an argument's very text, the site may know the variable. Most often it is the last.
        let is_name = |argument: &Value| argument.as_str().is_some_and(|text| std::ptr::eq(text, name));
        let argument = self.arguments.iter().rposition(is_name).map(|position| &self.written[position]);
        self.attempt(|session| match session.vm.assign_known(argument, own(&value)?) {
            None => Ok(()),
            Some(value) => session.vm.assign_named(&Value::text(name), value, create),
        })
    }

    fn reset_array(&mut self, name: Borrowed, length: usize) -> Answer<u64> {
        self.attempt(|session| {
            let fresh = Array::new(length, &Value::EMPTY)?;
            if name.kind() == PPL_KIND_NONE {
                return session.handle_for_new(fresh.into());
            }
            let array = session.array_to_fill(&name)?;
            array.swap_contents(&fresh);
            session.handle_for(array.into())
        })
    }

    fn array_length(&mut self, array: u64) -> Answer<usize> {
        self.attempt(|session| Ok(session.object(array, Value::to_array)?.len()))
    }

    fn array_resize(&mut self, array: u64, length: usize) -> Answer {
        self.attempt(|session| Ok(session.object(array, Value::to_array)?.resize(length)?))
    }

    fn array_get(&mut self, array: u64, index: usize) -> Answer<[Borrowed<'_>; 2]> {
        self.attempt(|session| {
            let array = session.element(array, index)?;
            let key = Some(array.key(index)).filter(|key| !key.is_empty());
            session.kept().replies = [key.unwrap_or(Value::NOTHING), array.get(index).unwrap_or_default()];
            Ok(())
        })?;
        Ok(self.kept().replies.each_ref().map(borrow))
    }

    fn array_set(&mut self, array: u64, index: usize, key: Option<Borrowed>, value: Borrowed) -> Answer {
        self.attempt(|session| {
            let array = session.element(array, index)?;
            key.map_or(Ok(()), |key| set_key(&array, index, own(&key)?))?;
            own(&value).map(|value| array.set(index, value))
        })
    }

    fn array_copy(&mut self, array: u64, count: usize) -> Answer<u64> {
        self.attempt(|session| {
            let copy = session.object(array, Value::to_array)?.copy_first(count)?;
            session.handle_for_new(copy.into())
        })
    }

    fn array_swap(&mut self, a: u64, b: u64) -> Answer {
        self.attempt(|session| {
            let (a, b) = (session.object(a, Value::to_array)?, session.object(b, Value::to_array)?);
            if !Rc::ptr_eq(&a, &b) {
                a.swap_contents(&b);
            }
            Ok(())
        })
    }

    fn create_storage(&mut self, name: &str, sizes: &[usize]) -> Answer<u64> {
        self.attempt(|session| {
            let name = Value::text(name);
            let storage = Value::from(Storage::named(&name, sizes)?);
            session.vm.declare(&name, storage.clone(), Existing::Refuse { maker: 0 })?;
            session.handle_for(storage)
        })
    }

    fn storage_shape(&mut self, storage: u64) -> Answer<Vec<usize>> {
        self.attempt(|session| {
            session.storage(storage).map(|storage| [storage.planes(), &[storage.longest_row()]].concat())
        })
    }

    fn storage_row(&mut self, storage: u64, indexes: &[usize]) -> Answer<u64> {
        self.attempt(|session| match session.storage(storage)?.row(indexes) {
            Some(row) => session.handle_for(row.clone().into()),
            None => fail!("the storage has no row {indexes:?}"),
        })
    }

    fn import(&mut self, library: &str) -> Answer {
        self.attempt(|session| session.vm.import(library, session.permit()))
    }

    fn has_function(&mut self, name: &str) -> bool {
        self.attempt(|session| session.vm.find_function(&Value::text(name)))
            .is_ok_and(|found| found.is_some())
    }

    fn call(&mut self, name: &str, arguments: &[Borrowed]) -> Answer<Borrowed<'_>> {
        self.reply(|session| {
            let (name, list) = (Value::text(name), session.arguments_of(arguments)?);
            let result =
                session.vm.guarded(|vm| vm.function(&name).and_then(|it| vm.call_now(it, &name, &list)))?;
            Ok(session.vm.as_single(result))
        })
    }

    fn print_error(&mut self, text: &str) -> Answer {
        self.attempt(|session| session.vm.io().message(text))
    }

    fn run_program(&mut self, program: &str, arguments: &[&str]) -> Answer<Borrowed<'_>> {
        self.reply(|session| session.vm.output_of(Job::Program(program, arguments), session.permit()))
    }
}
