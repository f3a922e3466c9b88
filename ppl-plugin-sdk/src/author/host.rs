//! The calling interpreter, as a plugin sees it.

use super::state::{State, States};
use super::value::Value;
use crate::abi::*;
use crate::text::{Encoding, NumberText};
use ppl_plugin_common::error::{Error, Location, Origin, Result};
use ppl_plugin_common::raw::Borrowed;
use std::cell::OnceCell;
use std::path::PathBuf;
use std::time::Duration;

/// Calls a function of the host's table.
macro_rules! ask {
    ($host:expr, $($field:ident).+($($argument:expr),*)) => {{
        let call = $host.call;
        // SAFETY: a `Host` exists only while its call runs and cannot leave the thread. Every pointer
        // passed is made from a reference that outlives this statement.
        unsafe { ((*(*call).host).$($field).+)(call, $($argument),*) }
    }};
}
pub(crate) use ask;

/// The same for a function that the table of 1.0 lacks.
macro_rules! ask_later {
    ($host:expr, $function:ident($($argument:expr),*)) => {
        if $host.has_nodes() { $crate::author::host::ask!($host, since_1_1.$function($($argument),*)) } else { $host.too_old() }
    };
}
pub(crate) use ask_later;

/// The text of this many leading arguments is formatted without an allocation.
const INLINE_TEXTS: usize = 4;

/// The interpreter that called the function. Ask for it with a parameter `host: &Host`.
pub struct Host<'a> {
    pub(crate) call: *mut Call,
    pub(crate) arguments: &'a [Borrowed<'a>],
    states: &'a States,
    first_texts: [OnceCell<NumberText>; INLINE_TEXTS],
    later_texts: OnceCell<Box<[OnceCell<NumberText>]>>,
}

impl<'a> Host<'a> {
    /// # Safety
    /// `call` must be a running call of this thread that outlives the result.
    #[inline]
    pub(crate) unsafe fn new(call: *mut Call, states: &'a States, arguments: &'a [Borrowed<'a>]) -> Self {
        Self { call, arguments, states, first_texts: Default::default(), later_texts: OnceCell::new() }
    }
}

impl Host<'_> {
    /// Writes to the script's output. No line end is added.
    pub fn print(&self, text: &str) -> Result<()> {
        self.check(ask!(self, print(Str::new(text))))
    }

    /// Writes a line to the script's output.
    pub fn print_line(&self, text: &str) -> Result<()> {
        self.print(text)?;
        self.print("\n")
    }

    /// Writes to where warnings go: for `cppl`, standard error. No line end is added.
    pub fn print_error(&self, text: &str) -> Result<()> {
        self.check(ask_later!(self, print_error(Str::new(text))))
    }

    /// Sends buffered output on.
    pub fn flush(&self) -> Result<()> {
        self.check(ask!(self, flush()))
    }

    /// Reports a warning with the function's name and the script's line. The script goes on.
    pub fn warn(&self, message: &str) -> Result<()> {
        self.check(ask!(self, warn(Str::new(message))))
    }

    /// The next line of input without its line end, or `None` at the end.
    pub fn read_line(&self) -> Result<Option<String>> {
        self.receive(|line| ask!(self, read_line(line)), optional_text)
    }

    /// Whether the output goes to a terminal.
    pub fn is_terminal(&self) -> bool {
        self.property("terminal").and_then(|value| value.boolean()).unwrap_or(false)
    }

    /// Colours the interactive prompt with the parameters of an ANSI sequence (`"31"`), or resets it (`""`).
    pub fn set_prompt_color(&self, ansi: &str) -> Result<()> {
        self.check(ask!(self, set_property(Str::new("prompt_color"), Str::new(ansi))))
    }

    /// Counts steps against the host's limit and fails after an interrupt. Call it in long loops, or let
    /// [`Steps`](crate::Steps) do so.
    pub fn poll(&self, steps: u64) -> Result<()> {
        self.check(ask!(self, poll(steps)))
    }

    /// Waits, and fails early after an interrupt.
    pub fn sleep(&self, time: Duration) -> Result<()> {
        self.check(ask!(self, sleep(time.as_secs_f64() * 1000.0)))
    }

    /// The error that ends the whole run with this exit code. Return it.
    pub fn exit(&self, code: i32) -> Error {
        self.failure(ask!(self, exit(code)))
    }

    /// Fails unless this many more bytes fit under the memory limit. Call it before allocating a size
    /// that the script chose.
    pub fn reserve(&self, bytes: usize) -> Result<()> {
        self.check(ask!(self, reserve(bytes)))
    }

    /// Counts bytes that the library's state is about to keep as script data; fails if they do not fit.
    #[inline]
    pub fn hold(&self, bytes: usize) -> Result<()> {
        self.check(ask!(self, account(isize::try_from(bytes).unwrap_or(isize::MAX))))
    }

    /// Undoes [`Host::hold`]. What is still held when the library is closed is released then.
    #[inline]
    pub fn release(&self, bytes: usize) {
        ask!(self, account(-isize::try_from(bytes).unwrap_or(isize::MAX)));
    }

    /// How many more bytes fit under the memory limit.
    pub fn memory_left(&self) -> usize {
        self.count_property("memory_left")
    }

    /// How deep calls may nest.
    pub fn max_depth(&self) -> usize {
        self.count_property("max_depth")
    }

    /// The error that stops the run at that limit, for a language whose programs cannot catch it. Return it.
    pub fn too_deep(&self) -> Error {
        self.failure(ask!(self, too_deep()))
    }

    /// Whether files, the shell and users' libraries are out of reach.
    pub fn is_sandboxed(&self) -> bool {
        self.property("sandbox").and_then(|value| value.boolean()).unwrap_or(true)
    }

    /// A script's path as an absolute one: relative to the interpreter's current directory, with `\` as a
    /// separator and the letter case found on disk. It need not exist. Fails in the sandbox, so reach
    /// every file through it.
    pub fn resolve_path(&self, path: &str) -> Result<PathBuf> {
        self.receive(|resolved| ask!(self, resolve_path(Str::new(path), resolved)), |path| path.text().into())
    }

    /// Changes the interpreter's current directory. That of the process stays.
    pub fn set_current_dir(&self, path: &str) -> Result<()> {
        self.check(ask!(self, set_property(Str::new("current_dir"), Str::new(path))))
    }

    /// A file's text, decoded by [`text::decode_as`](crate::text::decode_as) with the interpreter's default
    /// encoding, and with its line ends as they are. It warns, once for a file, if the encoding is in doubt.
    pub fn read_text(&self, path: &str) -> Result<String> {
        self.read_text_as(path, None)
    }

    /// Like [`Host::read_text`], but in this encoding if one is given.
    pub fn read_text_as(&self, path: &str, encoding: Option<Encoding>) -> Result<String> {
        let default = || Encoding::named(&self.property("encoding")?.text()).map(Encoding::as_default);
        let file = self.resolve_path(path)?;
        let decoded = crate::files::read_decoded(&file, self.memory_left(), encoding.or_else(default))
            .map_err(|error| error.naming(path))?;
        #[derive(Default)]
        struct DoubtedFiles(std::collections::HashSet<PathBuf>);
        if let Some(warning) = decoded.warning(path)
            && self.state::<DoubtedFiles>()?.0.insert(file)
        {
            self.warn(&warning)?;
        }
        Ok(decoded.text)
    }

    /// Replaces a file by [`files::replace`](crate::files::replace).
    pub fn write_file(&self, path: &str, content: &[u8]) -> Result<()> {
        let resolved = self.resolve_path(path)?;
        // The file may be the output itself.
        self.flush()?;
        crate::files::replace_naming(&resolved, path, content)
    }

    /// Runs a command in the system's shell and gives its exit code. Its standard output joins the
    /// script's. Fails in the sandbox.
    pub fn shell(&self, command: &str) -> Result<i32> {
        let mut code = 0;
        self.check(ask!(self, shell(Str::new(command), &raw mut code)))?;
        Ok(code)
    }

    /// Runs a program with no shell in between, and gives its output as the command `shell` does. An interrupt
    /// or a limit stops it. Fails in the sandbox.
    pub fn run_program(&self, program: &str, arguments: &[&str]) -> Result<String> {
        let words: Vec<Str> = std::iter::once(&program).chain(arguments).map(|word| Str::new(word)).collect();
        let request = |output| ask_later!(self, run_program(words.as_ptr(), words.len(), output));
        self.receive(request, |output| Value::copy_of(output).into_text())
    }

    /// The exit code of the latest program or shell command, or `None` if none has run.
    pub fn last_exit_code(&self) -> Option<i32> {
        self.property("exit_code")?.number().map(|code| code as i32)
    }

    /// The arguments with which the host program ran the script.
    pub fn script_arguments(&self) -> Vec<String> {
        (0..).map_while(|index| self.property(&format!("argument_{index}"))).map(Value::into_text).collect()
    }

    /// Loads a library as the `import` command does.
    pub fn import(&self, library: &str) -> Result<()> {
        self.check(ask!(self, import(Str::new(library))))
    }

    /// Whether [`Host::call`] would find this function.
    pub fn has_function(&self, name: &str) -> bool {
        ask!(self, has_function(Str::new(name)))
    }

    /// Calls a script's function, a host function or `Library.Function`, and gives its value if it has one.
    /// Arrays and nodes become arguments by `into()`. To get one back, use [`Function::call`](crate::Function::call).
    pub fn call(&self, name: &str, arguments: &[Value]) -> Result<Option<Value>> {
        let arguments: Vec<RawValue> = arguments.iter().map(|value| *value.borrowed().raw()).collect();
        self.receive(
            |result| ask!(self, call(Str::new(name), arguments.as_ptr(), arguments.len(), result)),
            optional_value,
        )
    }

    /// The library's `T` for this interpreter: what a [`State`] parameter gives.
    #[inline]
    pub fn state<T: Default + Send + 'static>(&self) -> Result<State<'_, T>> {
        self.states.get()
    }

    /// Whether the host's table has the functions of 1.1.
    #[inline]
    pub(crate) fn has_nodes(&self) -> bool {
        // SAFETY: the call is running, and every table starts with its size.
        unsafe { (*(*self.call).host).size > std::mem::offset_of!(HostTable, since_1_1) }
    }

    #[cold]
    pub(crate) fn too_old(&self) -> Status {
        ask!(self, fail(Str::new("this needs PPL 1.1 or later")))
    }

    fn property(&self, name: &str) -> Option<Value> {
        self.receive(|value| ask!(self, property(Str::new(name), value)), optional_value).ok()?
    }

    fn count_property(&self, name: &str) -> usize {
        self.property(name).and_then(|value| value.number()).map_or(usize::MAX, |count| count as usize)
    }

    #[inline(always)]
    pub(crate) fn argument_text(&self, index: usize) -> &str {
        let argument = &self.arguments[index];
        if argument.kind() == PPL_KIND_NUMBER { self.number_text(index) } else { argument.text() }
    }

    fn number_text(&self, index: usize) -> &str {
        let argument = &self.arguments[index];
        let cell = self.first_texts.get(index).unwrap_or_else(|| {
            &self.later_texts.get_or_init(|| self.arguments.iter().map(|_| OnceCell::new()).collect())[index]
        });
        cell.get_or_init(|| NumberText::new(argument.raw().number))
    }

    pub(crate) fn byte_offset(&self, argument: usize, character: usize) -> usize {
        ask!(self, byte_offset(argument, character))
    }

    #[inline]
    pub(crate) fn give(&self, value: Borrowed) -> Result<()> {
        self.check(ask!(self, give(value.raw())))
    }

    #[inline]
    pub(crate) fn give_extended(&self, argument: usize, suffix: &str) -> Result<()> {
        self.check(ask!(self, give_extended(argument, Str::new(suffix))))
    }

    /// Lets the host fill in a value, and copies it out before the host can reuse its text.
    pub(crate) fn receive<T>(
        &self,
        request: impl FnOnce(*mut RawValue) -> Status,
        copy: impl FnOnce(&Borrowed) -> T,
    ) -> Result<T> {
        let mut value = *Borrowed::NONE.raw();
        self.check(request(&raw mut value))?;
        // SAFETY: the host wrote UTF-8 that lasts until the next call into it, which `copy` does not make.
        Ok(copy(&unsafe { Borrowed::trust(value) }))
    }

    #[inline]
    pub(crate) fn check(&self, status: Status) -> Result<()> {
        if status == PPL_CALL_OK { Ok(()) } else { Err(self.failure(status)) }
    }

    #[cold]
    fn failure(&self, status: Status) -> Error {
        let origin = if status == PPL_CALL_FAILED { Origin::Host } else { Origin::Stop };
        Error::with_origin(origin, self.recorded_message())
    }

    fn recorded_message(&self) -> String {
        let message = ask!(self, error_message());
        // SAFETY: the host's text is UTF-8, and is copied before the next call into it.
        unsafe { message.as_str() }.to_owned()
    }

    /// Hands an error to the host as the reason why the function failed.
    #[cold]
    pub(crate) fn report(&self, error: &Error) -> Status {
        let details = &error.0;
        let status = match details.origin {
            Origin::Stop => PPL_CALL_STOPPED,
            Origin::OutOfMemory => ask!(self, reserve(usize::MAX)),
            Origin::Host if self.recorded_message() == details.message => PPL_CALL_FAILED,
            Origin::Host | Origin::Plugin => ask!(self, fail(Str::new(&details.message))),
        };
        if let Some(help) = &details.help {
            ask!(self, error_help(Str::new(help)));
        }
        if let Some(location) = &details.location {
            ask!(self, error_location(&raw_location(location)));
        }
        for frame in &details.frames {
            ask!(self, error_frame(Str::new(&frame.function), &raw_location(&frame.location)));
        }
        ask!(self, error_frames_left_out(details.frames_left_out));
        status
    }
}

fn raw_location(location: &Location) -> RawLocation {
    let Location { file, line, column, width, line_text, .. } = location;
    RawLocation {
        file: Str::new(file),
        line_text: Str::new(line_text),
        line: *line,
        column: *column,
        width: *width,
    }
}

fn optional_text(value: &Borrowed) -> Option<String> {
    (value.kind() != PPL_KIND_NONE).then(|| value.text().to_owned())
}

pub(crate) fn optional_value(value: &Borrowed) -> Option<Value> {
    (value.kind() != PPL_KIND_NONE).then(|| Value::copy_of(value))
}
