//! Compiling and starting texts and files.

use super::{Input, Request, Vm};
use crate::compile::{self, Argument, Chunk, Options, Scope, Syntax};
use crate::data::{Key, Value};
use crate::runtime::{Access, Destination, too_deep};
use crate::source::{Error, ErrorKind, Notation, Result, Source};
use crate::syntax::words::is_reserved;
use crate::syntax::{Block, Statement, StatementKind};
use ppl_plugin_common::language::{MAX_INCLUDES, MAX_NESTING};
use ppl_plugin_common::paths;
use ppl_plugin_common::text::{shown, shown_path};
use std::path::Path;
use std::rc::Rc;

/// `eval` remembers this many texts of up to this many bytes.
const EVALS_KEPT: usize = 64;
const LONGEST_KEPT: usize = 1024;

/// A text for `eval` of more bytes than this is refused at once if its code cannot fit.
const LONG_EVAL: usize = 1 << 20;
/// About what the tree and the code of a call or an argument take.
const BYTES_PER_CALL: usize = 320;

#[derive(Default)]
pub(super) struct Scripts {
    evaluated: foldhash::HashMap<Key, Rc<Chunk>>,
    /// The text that ran last, for `dstree`.
    previous_text: Option<Rc<Block>>,
    /// The file that the host asked a language to run, which the sandbox lets it read.
    main_file: Option<String>,
    is_at_prompt: bool,
    /// A `suspend` is reading statements, and `resume` has not come.
    is_suspended: bool,
}

impl Scripts {
    pub fn forget_evaluated(&mut self) {
        self.evaluated.clear();
    }
}

impl Vm {
    pub fn previous_text(&self) -> Option<&Block> {
        self.scripts.previous_text.as_deref()
    }

    pub fn main_file(&self) -> Option<&str> {
        self.scripts.main_file.as_deref()
    }

    pub fn is_at_prompt(&self) -> bool {
        self.scripts.is_at_prompt
    }

    pub fn compile(&mut self, source: Source, options: Options) -> Result<Rc<Chunk>> {
        let mut context = self.runtime.stack.compile_context();
        self.runtime.limits.with_grace(|| compile::compile(source, options, &mut context))
    }

    /// Runs statements from the input, in the running code's scope, until [`Vm::resume`] or the input's end.
    pub fn suspend(&mut self) -> Result<()> {
        let outer = std::mem::replace(&mut self.scripts.is_suspended, true);
        let ended = self.read_statements();
        self.scripts.is_suspended = outer;
        ended
    }

    pub fn resume(&mut self) {
        self.scripts.is_suspended = false;
    }

    fn read_statements(&mut self) -> Result<()> {
        let (mut text, mut unfinished) = (String::new(), None);
        let mut sources = self.runtime.stack.frames().iter().rev().map(|frame| &frame.chunk.source);
        let file_notation =
            sources.find(|it| !it.is_generated).filter(|it| it.folder.is_some()).map(|it| it.notation);
        self.switches_mut().is_code_chosen = false;
        while self.scripts.is_suspended {
            let purpose = if unfinished.is_some() { Input::Continuation } else { Input::Statement };
            let Some(line) = self.read_line(purpose)? else { break };
            if unfinished.take().is_none() {
                text.clear();
            }
            text.extend([&line, "\n"]);
            // That of the file holds until `code` chooses another.
            let code = self.switches().code;
            let notation = file_notation.filter(|_| !self.switches().is_code_chosen).unwrap_or(code);
            match self.run_prompt_input(Source::new("<prompt>", &*text, notation), Scope::Caller) {
                Err(error) if error.kind == ErrorKind::Incomplete => unfinished = Some(error),
                Err(error) if error.is_stop() => return Err(error),
                Err(error) => self.io().report(&error)?,
                Ok(()) => {}
            }
        }
        unfinished.map_or(Ok(()), |error| self.io().report(&error))
    }

    /// Runs a chunk to its end.
    pub fn run_chunk(&mut self, chunk: &Rc<Chunk>) -> Result<Value> {
        let result = self.run_nested(|vm| vm.enter(chunk.clone(), Destination::HOST));
        if let Syntax::Block(block) = &chunk.syntax {
            self.scripts.previous_text = Some(block.clone());
        }
        result
    }

    /// One input of a prompt.
    pub fn run_prompt_input(&mut self, source: Source, scope: Scope) -> Result<()> {
        let logged = self.runtime.world.io.is_logging().then(|| format!(">{}\n", source.text().trim_end()));
        let compiled = self.compile_input(source, Options { is_prompt: true, ..Options::in_scope(scope) });
        if compiled.as_ref().is_err_and(|error| error.kind == ErrorKind::Incomplete) {
            return compiled.map(drop);
        }
        self.runtime.world.io.write_log(&logged.unwrap_or_default());
        let (start, was_at_prompt) = (std::time::Instant::now(), self.scripts.is_at_prompt);
        self.scripts.is_at_prompt |= scope == Scope::Global;
        let was_debugging = self.runtime.switches.debug;
        let result = compiled.and_then(|chunk| self.run_chunk(&chunk));
        self.scripts.is_at_prompt = was_at_prompt;
        match result {
            Err(error) if error.kind != ErrorKind::ScriptExit || scope != Scope::Global => Err(error),
            _ if was_debugging => {
                self.runtime.debug(|| format!("duration = {:.6} msec", start.elapsed().as_secs_f64() * 1e3))
            }
            _ => Ok(()),
        }
    }

    /// Statements or, in scr, an expression if the text can be nothing else.
    fn compile_input(&mut self, source: Source, options: Options) -> Result<Rc<Chunk>> {
        let mut again = Source::new(source.name(), source.text(), source.notation);
        again.lines_before = source.lines_before;
        let statements = self.compile(source, options);
        let may_be_expression = again.notation == Notation::Scr
            && match statements.as_ref().map(|chunk| &chunk.syntax.body()[..]) {
                Ok([Statement { kind: StatementKind::Simple(term), .. }]) => {
                    let head = term.as_call().map_or("", |(head, _)| head);
                    let is_value = |vm: &Self| {
                        vm.names().locate_text(head, Access::Inspect).is_ok_and(|place| place.is_some())
                            || matches!(head, "true" | "false" | "$")
                    };
                    is_value(self) && matches!(self.find_target(&Value::text(head), None), Ok(None))
                }
                Ok(_) => false,
                Err(error) => {
                    let first = again.text().trim_start().split(|it: char| !it.is_alphanumeric()).next();
                    error.kind == ErrorKind::Syntax && !first.is_some_and(is_reserved)
                }
            };
        match may_be_expression.then(|| self.compile(again, Options { is_expression: true, ..options })) {
            Some(Ok(expression)) => Ok(expression),
            _ => statements,
        }
    }

    /// Starts `eval`.
    pub fn enter_text(&mut self, text: Value, destination: Destination) -> Result<()> {
        if self.runtime.stack.scope_frames().nth(MAX_NESTING).is_some() {
            return Err(too_deep("`eval` is", MAX_NESTING));
        }
        let key = Key(text.unquoted());
        if let Some(chunk) = self.scripts.evaluated.get(&key) {
            return self.enter(chunk.clone(), destination);
        }
        if let Some(long) = key.0.as_str().filter(|text| text.len() > LONG_EVAL) {
            // Finding out by compiling it would take seconds.
            let calls = long.bytes().filter(|byte| matches!(byte, b'(' | b';')).count();
            self.limits().meter().reserve(calls.saturating_mul(BYTES_PER_CALL))?;
        }
        let mut source = Source::new("<eval>", &*key.0.as_text(), Notation::Ppl);
        source.is_generated = true;
        let chunk = self.compile(source, Options::in_scope(Scope::Caller)).map_err(|mut error| {
            if let Some(inside) = error.location.take() {
                error.kind = ErrorKind::Runtime;
                error.notes.push(format!(
                    "`eval` read this as ppl, and stopped at column {} of {}",
                    inside.column,
                    shown(&inside.line_text)
                ));
            }
            error
        })?;
        if key.0.as_text().len() <= LONGEST_KEPT {
            if self.scripts.evaluated.len() == EVALS_KEPT {
                self.scripts.evaluated.clear();
            }
            self.scripts.evaluated.insert(key, chunk.clone());
        }
        self.enter(chunk, destination)
    }

    /// Reads a PPL file. `written` names it in errors.
    pub fn read_source(&mut self, file: &Path, written: &str, notation: Notation) -> Result<Source> {
        let mut source = Source::new(written, self.read_text(file, written, None)?, notation);
        source.folder = Some(file.parent().unwrap_or(file).to_owned());
        Ok(source)
    }

    /// Starts a file at top level.
    pub fn enter_source(
        &mut self,
        source: Source,
        arguments: &[String],
        destination: Destination,
    ) -> Result<()> {
        if self.runtime.stack.frames().iter().filter(|frame| frame.chunk.scope == Scope::Global).count()
            > MAX_INCLUDES
        {
            return Err(too_deep("`readcode` is", MAX_INCLUDES));
        }
        let chunk = self.compile(source.with_arguments(arguments)?, Options::TOP_LEVEL)?;
        self.enter(chunk, destination)
    }

    /// The file that the host names, in PPL or in a plugin's language. The sandbox lets it be read.
    pub fn run_file(&mut self, written: &str, arguments: &[String]) -> Result<Value> {
        let file = paths::resolve(self.environment().current_dir(), written);
        self.runtime.world.script_arguments = arguments.to_vec();
        let extension = file.extension().map(|extension| extension.to_string_lossy().to_lowercase());
        if let Some(extension) = extension.as_deref().filter(|_| Notation::of_file(&file).is_none())
            && let Some(library) = self.library(Request::Language(extension))?
            && let Some((_, function)) =
                library.declarations().languages.iter().find(|(known, _)| known == extension)
        {
            let texts = std::iter::once(written).chain(arguments.iter().map(String::as_str));
            let list: Vec<Argument> = texts.map(|text| Value::text(text).into()).collect();
            let outer = self.scripts.main_file.replace(written.to_owned());
            let result = self.call_library(&*library, *function, &list);
            self.scripts.main_file = outer;
            return match self.unless_stopped(result)?.as_number().filter(|code| *code != 0.0) {
                Some(code) => Err(Error::exit(ErrorKind::Exit(code as i32))),
                None => Ok(Value::NOTHING),
            };
        }
        let source = self.read_host_file(written)?;
        self.run_nested(|vm| vm.enter_source(source, arguments, Destination::HOST))
    }

    /// A PPL file that the host names. One without an extension, as a `#!` script may be, is read in the
    /// notation that `code` has set.
    pub fn read_host_file(&mut self, written: &str) -> Result<Source> {
        let file = paths::resolve(self.environment().current_dir(), written);
        let notation = Notation::of_file(&file);
        let source = self.read_source(&file, written, notation.unwrap_or(self.runtime.switches.code))?;
        if notation.is_none() && file.extension().is_some() && !source.text().starts_with("#!") {
            let error = Error::new(format!("{} is not a PPL script", shown_path(written)));
            return Err(error.with_help(
                "a script's name ends in `.ppl` or `.scr`, or in the extension of a language plugin",
            ));
        }
        Ok(source)
    }
}
