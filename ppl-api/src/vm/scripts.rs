//! Compiling and starting texts and files.

use super::limits::too_deep;
use super::{Arguments, Request, Vm};
use crate::compile::{self, Argument, Chunk, Context, Operand, Options, Scope, Syntax, Usage};
use crate::data::{Key, Value};
use crate::source::{Error, ErrorKind, Notation, Result, Source};
use ppl_plugin_sdk::language::{MAX_INCLUDES, MAX_NESTING};
use ppl_plugin_sdk::text::{shown, shown_path};
use std::path::Path;
use std::rc::Rc;

/// `eval` remembers this many texts of up to this many bytes.
const EVALS_KEPT: usize = 64;
const LONGEST_KEPT: usize = 1024;

impl Vm {
    pub fn compile(&mut self, source: Source, options: Options) -> Result<Rc<Chunk>> {
        let mut context = Context { slots: &mut self.slots, makers: &mut self.makers };
        self.limits.with_grace(|| compile::compile(source, options, &mut context))
    }

    /// Runs a chunk to its end.
    pub fn run_chunk(&mut self, chunk: &Rc<Chunk>) -> Result<Value> {
        let result = self.run_nested(|vm| vm.enter(chunk.clone(), (Usage::Host, 0)));
        if let Syntax::Block(block) = &chunk.syntax {
            self.previous_text = Some(block.clone());
        }
        result
    }

    /// One input of a prompt.
    pub fn run_prompt_input(&mut self, source: Source, scope: Scope) -> Result<()> {
        let logged = self.io.log.as_ref().map(|_| format!(">{}\n", source.text().trim_end()));
        let compiled = self.compile(source, Options { is_prompt: true, ..Options::in_scope(scope) });
        if compiled.as_ref().is_err_and(|error| error.kind == ErrorKind::Incomplete) {
            return compiled.map(drop);
        }
        self.io.write_log(&logged.unwrap_or_default());
        let (start, was_at_prompt) = (std::time::Instant::now(), self.is_at_prompt);
        self.is_at_prompt |= scope == Scope::Global;
        let was_debugging = self.switches.debug;
        let result = compiled.and_then(|chunk| self.run_chunk(&chunk));
        self.is_at_prompt = was_at_prompt;
        match result {
            Err(error) if error.kind != ErrorKind::ScriptExit || scope != Scope::Global => Err(error),
            _ if was_debugging => {
                self.debug(|| format!("duration = {:.6} msec", start.elapsed().as_secs_f64() * 1e3))
            }
            _ => Ok(()),
        }
    }

    /// Starts `eval`.
    pub fn enter_text(&mut self, text: Value, destination: (Usage, Operand)) -> Result<()> {
        if self.scope_frames().nth(MAX_NESTING).is_some() {
            return Err(too_deep("`eval` is", MAX_NESTING));
        }
        let key = Key(text.unquoted());
        if let Some(chunk) = self.evaluated.get(&key) {
            return self.enter(chunk.clone(), destination);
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
            if self.evaluated.len() == EVALS_KEPT {
                self.evaluated.clear();
            }
            self.evaluated.insert(key, chunk.clone());
        }
        self.enter(chunk, destination)
    }

    /// Reads a PPL file. `written` names it in errors.
    pub fn read_source(&mut self, file: &Path, written: &str, notation: Notation) -> Result<Source> {
        let mut source = Source::new(written, self.read_text(file, written)?, notation);
        source.folder = Some(file.parent().unwrap_or(file).to_owned());
        Ok(source)
    }

    /// Starts a file at top level.
    pub fn enter_source(
        &mut self,
        source: Source,
        arguments: &[String],
        destination: (Usage, Operand),
    ) -> Result<()> {
        if self.frames.iter().filter(|frame| frame.chunk.scope == Scope::Global).count() > MAX_INCLUDES {
            return Err(too_deep("`readcode` is", MAX_INCLUDES));
        }
        let chunk = self.compile(source.with_arguments(arguments)?, Options::TOP_LEVEL)?;
        self.enter(chunk, destination)
    }

    /// The notation that a file's extension stands for.
    pub fn notation_of(file: &Path) -> Option<Notation> {
        Notation::named(file.extension()?.to_str()?)
    }

    /// The file that the host names, in PPL or in a plugin's language. The sandbox lets it be read.
    pub fn run_file(&mut self, written: &str, arguments: &[String]) -> Result<Value> {
        let file = super::Environment::resolve_from(&self.environment.current_dir, written);
        let extension = file.extension().map(|extension| extension.to_string_lossy().to_lowercase());
        if let Some(extension) = extension.as_deref().filter(|_| Self::notation_of(&file).is_none())
            && let Some(library) = self.library(Request::Language(extension))?
            && let Some((_, function)) =
                library.declarations().languages.iter().find(|(known, _)| known == extension)
        {
            let texts = std::iter::once(written).chain(arguments.iter().map(String::as_str));
            let list: Vec<Argument> = texts.map(|text| Value::text(text).into()).collect();
            let outer = self.environment.main_file.replace(written.to_owned());
            let result = library.call(self, *function, Arguments::from_host(&list));
            self.environment.main_file = outer;
            return match self.unless_stopped(result)?.as_number().filter(|code| *code != 0.0) {
                Some(code) => Err(Error::exit(ErrorKind::Exit(code as i32))),
                None => Ok(Value::NOTHING),
            };
        }
        let source = self.read_host_file(written)?;
        self.run_nested(|vm| vm.enter_source(source, arguments, (Usage::Host, 0)))
    }

    /// A PPL file that the host names. One without an extension, as a `#!` script may be, is read in the
    /// notation that `code` has set.
    pub fn read_host_file(&mut self, written: &str) -> Result<Source> {
        let file = super::Environment::resolve_from(&self.environment.current_dir, written);
        let notation = Self::notation_of(&file);
        let source = self.read_source(&file, written, notation.unwrap_or(self.switches.code))?;
        if notation.is_none() && file.extension().is_some() && !source.text().starts_with("#!") {
            let error = Error::new(format!("{} is not a PPL script", shown_path(written)));
            return Err(error.with_help(
                "a script's name ends in `.ppl` or `.scr`, or in the extension of a language plugin",
            ));
        }
        Ok(source)
    }
}
