//! The test host's answers to a library's requests.

use crate::{Element, Error, Location, Result, Value};
use ppl_plugin_common::error::Origin;
use ppl_plugin_host::{Answer, Borrowed, Failed, Services};
use std::collections::{HashMap, HashSet, VecDeque};
use std::ops::Range;
use std::path::PathBuf;
use std::time::Duration;

const MAX_DEPTH: usize = 100_000;

type Callback = Box<dyn FnMut(&[Value]) -> Result<Option<Value>>>;

pub(super) enum Object {
    Variable(Value),
    Array(Vec<Element>),
    /// A child that is an array or node is a value with a handle.
    Node {
        label: String,
        children: Vec<Element>,
    },
    Function(String),
    /// `planes` are the sizes but the last; `rows` are the handles of the arrays.
    Storage {
        planes: Vec<usize>,
        rows: Range<usize>,
    },
}

impl Object {
    pub fn elements(&self) -> Option<&[Element]> {
        if let Self::Array(elements) = self { Some(elements) } else { None }
    }
}

#[derive(Default)]
pub(super) struct World {
    /// A handle is an index here.
    pub objects: Vec<Object>,
    pub names: HashMap<String, usize>,
    /// The handles of data that lives nowhere yet.
    pub loose: HashSet<u64>,
    pub script_arguments: Vec<String>,
    pub error_output: String,
    program_code: Option<i32>,
    /// What the latest answer about nodes points into.
    pub answers: [Element; 2],
    pub functions: HashMap<String, Callback>,
    arguments: Vec<String>,
    pub result: String,
    pub error: Option<Error>,
    pub exit_code: Option<i32>,
    pub output: String,
    pub warnings: Vec<String>,
    pub input: VecDeque<String>,
    pub current_dir: PathBuf,
    pub sandbox: bool,
    pub terminal: bool,
    pub steps_left: u64,
    pub max_memory: usize,
    pub held: usize,
    reply: String,
}

impl World {
    pub fn new() -> Self {
        let current_dir = std::env::current_dir().unwrap_or_default();
        Self { current_dir, steps_left: u64::MAX, max_memory: 1 << 30, ..Self::default() }
    }

    pub fn begin(&mut self, arguments: &[&str]) {
        self.arguments = arguments.iter().map(|&text| text.to_owned()).collect();
        (self.result, self.error, self.exit_code) = Default::default();
    }

    pub fn add(&mut self, name: &str, object: Object) -> u64 {
        self.names.insert(name.to_owned(), self.objects.len());
        self.objects.push(object);
        self.objects.len() as u64 - 1
    }

    pub fn add_storage(&mut self, name: &str, planes: Vec<usize>, rows: Vec<Vec<Element>>) -> u64 {
        let first = self.objects.len();
        self.objects.extend(rows.into_iter().map(Object::Array));
        self.add(name, Object::Storage { planes, rows: first..self.objects.len() })
    }

    pub fn named(&self, name: &str) -> Option<&Object> {
        self.objects.get(*self.names.get(name)?)
    }

    fn stop(&mut self, message: &str) -> Failed {
        self.error = Some(Error::with_origin(Origin::Stop, message.to_owned()));
        Failed::Stop
    }

    pub fn raise(&mut self, error: Error) -> Failed {
        let failed = if error.is_stop() { Failed::Stop } else { Failed::Error };
        self.error = Some(error);
        failed
    }

    fn amend(&mut self, change: impl FnOnce(Error) -> Error) {
        self.error = self.error.take().map(change);
    }

    pub fn reply(&mut self, text: Option<String>) -> Answer<Borrowed<'_>> {
        let Some(text) = text else { return Ok(Borrowed::NONE) };
        self.reply = text;
        Ok(Borrowed::from_text(&self.reply))
    }

    fn path(&mut self, path: &str, allowed: bool) -> Answer<PathBuf> {
        if !allowed {
            return Err(self.fail("the sandbox allows no access to files"));
        }
        Ok(self.current_dir.join(path.replace('\\', "/")))
    }

    /// The elements of an array that has at least `least`.
    pub fn elements(&mut self, array: u64, least: usize) -> Answer<&mut Vec<Element>> {
        if self.objects.get(array as usize).and_then(Object::elements).is_none_or(|found| found.len() < least)
        {
            return Err(self.fail("the index is outside the array"));
        }
        match &mut self.objects[array as usize] {
            Object::Array(elements) => Ok(elements),
            _ => Err(Failed::Error),
        }
    }

    fn storage(&mut self, storage: u64) -> Answer<(Vec<usize>, Range<usize>)> {
        match self.objects.get(storage as usize) {
            Some(Object::Storage { planes, rows }) => Ok((planes.clone(), rows.clone())),
            _ => Err(self.fail("that is no storage")),
        }
    }
}

impl Services for World {
    fn byte_offset(&mut self, argument: usize, character: usize) -> usize {
        let text = &self.arguments[argument];
        text.char_indices().nth(character).map_or(text.len(), |(at, _)| at)
    }

    fn give(&mut self, value: Borrowed) -> Answer {
        self.result = self.flattened(&value)?.to_string();
        Ok(())
    }

    fn give_extended(&mut self, argument: usize, suffix: &str) -> Answer {
        self.result = self.arguments[argument].clone() + suffix;
        Ok(())
    }

    fn fail(&mut self, message: &str) -> Failed {
        self.raise(Error::new(message))
    }

    fn error_message(&self) -> &str {
        self.error.as_ref().map_or("", Error::message)
    }

    fn error_help(&mut self, help: &str) {
        self.amend(|error| error.with_help(help));
    }

    fn error_location(&mut self, location: Location) {
        self.amend(|error| error.at(location));
    }

    fn error_frame(&mut self, function: &str, location: Location) {
        self.amend(|error| error.in_frame(function, location));
    }

    fn error_frames_left_out(&mut self, count: usize) {
        self.amend(|error| error.with_frames_left_out(count));
    }

    fn too_deep(&mut self) -> Failed {
        self.stop(&format!("calls are nested more than {MAX_DEPTH} deep"))
    }

    fn exit(&mut self, code: i32) -> Failed {
        self.exit_code = Some(code);
        self.stop("exit")
    }

    fn print(&mut self, text: &str) -> Answer {
        self.output.push_str(text);
        Ok(())
    }

    fn flush(&mut self) -> Answer {
        Ok(())
    }

    fn warn(&mut self, message: &str) -> Answer {
        self.warnings.push(message.to_owned());
        Ok(())
    }

    fn read_line(&mut self) -> Answer<Borrowed<'_>> {
        let line = self.input.pop_front();
        self.reply(line)
    }

    fn poll(&mut self, steps: u64) -> Answer {
        self.steps_left =
            self.steps_left.checked_sub(steps).ok_or_else(|| self.stop("the step limit was reached"))?;
        Ok(())
    }

    fn sleep(&mut self, time: Duration) -> Answer {
        std::thread::sleep(time);
        Ok(())
    }

    fn reserve(&mut self, bytes: usize) -> Answer {
        let fits = self.held.saturating_add(bytes) <= self.max_memory;
        if fits { Ok(()) } else { Err(self.stop("the memory limit was reached")) }
    }

    fn account(&mut self, bytes: isize) -> Answer {
        if bytes > 0 {
            self.reserve(bytes as usize)?;
        }
        self.held = self.held.saturating_add_signed(bytes);
        Ok(())
    }

    fn property(&mut self, name: &str) -> Answer<Borrowed<'_>> {
        self.reply(match name {
            "current_dir" => Some(self.current_dir.display().to_string()),
            "terminal" => Some(self.terminal.to_string()),
            "sandbox" => Some(self.sandbox.to_string()),
            "memory_left" => Some(self.max_memory.saturating_sub(self.held).to_string()),
            "max_depth" => Some(MAX_DEPTH.to_string()),
            "exit_code" => self.program_code.map(|code| code.to_string()),
            "argument_count" => Some(self.script_arguments.len().to_string()),
            _ => name
                .strip_prefix("argument_")
                .and_then(|at| self.script_arguments.get(at.parse::<usize>().ok()?).cloned()),
        })
    }

    fn set_property(&mut self, name: &str, value: &str) -> Answer {
        if name == "current_dir" {
            let folder = self.path(value, !self.sandbox)?;
            if !folder.is_dir() {
                return Err(self.fail(&format!("there is no folder `{value}`")));
            }
            self.current_dir = folder;
        }
        Ok(())
    }

    fn resolve_path(&mut self, path: &str) -> Answer<Borrowed<'_>> {
        let path = self.path(path, !self.sandbox)?;
        self.reply(Some(path.display().to_string()))
    }

    fn read_source(&mut self, path: &str) -> Answer<Borrowed<'_>> {
        let file =
            self.path(path, !self.sandbox || self.arguments.first().is_some_and(|main| main == path))?;
        let text = crate::files::read_text(&file, self.max_memory)
            .map_err(|error| self.raise(error.naming(path)))?;
        self.reply(Some(text))
    }

    fn shell(&mut self, command: &str) -> Answer<i32> {
        let folder = self.path(".", !self.sandbox)?;
        let (shell, flag) = if cfg!(windows) { ("cmd", "/c") } else { ("sh", "-c") };
        let done = std::process::Command::new(shell).args([flag, command]).current_dir(folder).output();
        let done = done.map_err(|error| self.raise(error.into()))?;
        self.output.push_str(&String::from_utf8_lossy(&done.stdout));
        Ok(*self.program_code.insert(done.status.code().unwrap_or(-1)))
    }

    fn run_program(&mut self, program: &str, arguments: &[&str]) -> Answer<Borrowed<'_>> {
        let folder = self.path(".", !self.sandbox)?;
        let done = std::process::Command::new(program).args(arguments).current_dir(folder).output();
        let done = done.map_err(|error| self.fail(&format!("cannot run `{program}`: {error}")))?;
        self.program_code = Some(done.status.code().unwrap_or(-1));
        let output = String::from_utf8_lossy(&done.stdout);
        self.reply(Some(output.strip_suffix('\n').unwrap_or(&output).to_owned()))
    }

    fn print_error(&mut self, text: &str) -> Answer {
        self.error_output.push_str(text);
        Ok(())
    }

    fn find(&mut self, name: Borrowed) -> Answer<Borrowed<'_>> {
        let found = self.names.get(name.text()).map(|&place| self.element_at(place));
        Ok(found.map_or(Borrowed::NONE, |found| self.answer(found)))
    }

    fn set_variable(&mut self, name: &str, value: Borrowed, create: bool) -> Answer {
        if !self.named(name).map_or(create, |found| matches!(found, Object::Variable(_))) {
            return Err(self.fail(&format!("there is no variable `{name}`")));
        }
        self.add(name, Object::Variable(Value::copy_of(&value)));
        Ok(())
    }

    fn reset_array(&mut self, name: Borrowed, length: usize) -> Answer<u64> {
        let is_nameless = name.kind() == crate::abi::PPL_KIND_NONE;
        let name = name.text();
        let array = match self.names.get(name) {
            _ if is_nameless => self.add_loose(Object::Array(Vec::new())),
            Some(&found) if self.objects[found].elements().is_some() => found as u64,
            Some(_) => return Err(self.fail(&format!("`{name}` is not an array"))),
            None => self.add(name, Object::Array(Vec::new())),
        };
        self.array_resize(array, 0)?;
        self.array_resize(array, length).map(|()| array)
    }

    fn array_length(&mut self, array: u64) -> Answer<usize> {
        Ok(self.elements(array, 0)?.len())
    }

    fn array_resize(&mut self, array: u64, length: usize) -> Answer {
        self.reserve(length.saturating_mul(size_of::<f64>()))?;
        self.elements(array, 0).map(|elements| elements.resize(length, Element::default()))
    }

    fn array_get(&mut self, array: u64, index: usize) -> Answer<[Borrowed<'_>; 2]> {
        self.poll(1)?;
        let element = &self.elements(array, index.saturating_add(1))?[index];
        let key = element.key.as_ref().map_or(Borrowed::NONE, Value::borrowed);
        Ok([key, element.value.borrowed().with_quotes(element.quoted)])
    }

    fn array_set(&mut self, array: u64, index: usize, key: Option<Borrowed>, value: Borrowed) -> Answer {
        self.poll(1)?;
        let element = &mut self.elements(array, index.saturating_add(1))?[index];
        let key = key.map(|key| Value::copy_of(&key)).or(element.key.take());
        *element = Element { key, value: Value::copy_of(&value), quoted: value.is_quoted() };
        Ok(())
    }

    fn array_copy(&mut self, array: u64, count: usize) -> Answer<u64> {
        let copy = self.elements(array, 0)?.iter().take(count).cloned().collect();
        Ok(self.add_loose(Object::Array(copy)))
    }

    fn array_swap(&mut self, a: u64, b: u64) -> Answer {
        self.elements(a, 0)?;
        self.elements(b, 0)?;
        self.objects.swap(a as usize, b as usize);
        Ok(())
    }

    fn create_storage(&mut self, name: &str, sizes: &[usize]) -> Answer<u64> {
        let Some((&width, planes)) = sizes.split_last().filter(|_| self.named(name).is_none()) else {
            return Err(self.fail(&format!("cannot create the storage `{name}`")));
        };
        self.reserve(sizes.iter().fold(size_of::<f64>(), |bytes, &size| bytes.saturating_mul(size.max(1))))?;
        let rows = vec![vec![Element::default(); width]; planes.iter().product()];
        Ok(self.add_storage(name, planes.to_vec(), rows))
    }

    fn storage_shape(&mut self, storage: u64) -> Answer<Vec<usize>> {
        let (mut shape, rows) = self.storage(storage)?;
        shape.push(self.objects[rows].iter().filter_map(Object::elements).map(<[_]>::len).max().unwrap_or(0));
        Ok(shape)
    }

    fn storage_row(&mut self, storage: u64, indexes: &[usize]) -> Answer<u64> {
        let (planes, rows) = self.storage(storage)?;
        if indexes.len() != planes.len() || indexes.iter().zip(&planes).any(|(index, size)| index >= size) {
            return Err(self.fail("the row is outside the storage"));
        }
        Ok((rows.start + indexes.iter().zip(&planes).fold(0, |row, (index, size)| row * size + index)) as u64)
    }

    fn import(&mut self, library: &str) -> Answer {
        let known =
            self.functions.keys().any(|name| name.split_once('.').is_some_and(|(own, _)| own == library));
        if known { Ok(()) } else { Err(self.fail(&format!("cannot find the library `{library}`"))) }
    }

    fn has_function(&mut self, name: &str) -> bool {
        self.functions.contains_key(name)
    }

    fn call(&mut self, name: &str, arguments: &[Borrowed]) -> Answer<Borrowed<'_>> {
        let arguments: Vec<Value> = arguments.iter().map(|it| self.flattened(it)).collect::<Answer<_>>()?;
        let result = match self.functions.get_mut(name) {
            Some(function) => function(&arguments),
            None => Err(Error::new(format!("there is no function `{name}`"))),
        };
        let value = result.map_err(|error| self.raise(error))?;
        self.reply(value.map(|value| value.to_string()))
    }
}
