//! Walking a file's lines.

mod blocks;
mod directives;
mod files;
mod script;
mod structures;

use crate::expand::Expander;
use crate::fault::Fault;
use crate::file_cache::FileCache;
use crate::metered::{Buffer, List};
use crate::syntax::{Directive, Head, Statement, Substitution};
use ppl_plugin_sdk::language::Source;
use ppl_plugin_sdk::memory::Meter;
use ppl_plugin_sdk::{Host, Result};
use script::{Line, Reading, Script};
use std::ops::Range;
use std::rc::Rc;

/// The preprocessed text of `source`. `command_line` is what `$@CALL` shows after the program.
pub fn preprocess(host: &Host, source: Source, command_line: &[&str]) -> Result<String> {
    Meter::new(host.memory_left()).run(|| {
        let mut processor = Processor {
            expander: Expander::new(host, command_line),
            output: Buffer::default(),
            scripts: FileCache::default(),
            filter: "".into(),
            keep_blank: false,
            pass: None,
            nesting: 0,
            includes: 0,
            substitutions: 0,
            ended: false,
        };
        processor.run_file(Rc::new(Script::new(source)?), List::default())?;
        Ok(processor.output.into_string())
    })
}

struct Processor<'h> {
    expander: Expander<'h>,
    output: Buffer,
    scripts: FileCache<Script>,
    filter: Rc<str>,
    keep_blank: bool,
    /// The pass of the innermost loop, from 1.
    pass: Option<usize>,
    /// How many structures are open.
    nesting: usize,
    /// How many included files are open.
    includes: usize,
    /// How many `$SUBSTITUTE`s have changed anything.
    substitutions: u64,
    /// Whether `$END` was reached.
    ended: bool,
}

/// One run through a file.
struct Scope {
    script: Rc<Script>,
    /// What `$INCLUDE` gave for `$SUBSTITUTE`.
    names: List<Buffer>,
    substitution: Substitution,
    /// Tells this substitution from all others. It is 0 for none.
    substitution_number: u64,
}

impl Processor<'_> {
    fn run_file(&mut self, script: Rc<Script>, names: List<Buffer>) -> Result<()> {
        let lines = 0..script.line_count();
        let mut scope =
            Scope { script, names, substitution: Substitution::default(), substitution_number: 0 };
        self.run_lines(&mut scope, lines)
    }

    fn run_lines(&mut self, scope: &mut Scope, mut lines: Range<usize>) -> Result<()> {
        while let Some(number) = lines.next().filter(|_| !self.ended) {
            let Some(line) = self.read(scope, number)? else { continue };
            self.expander.recursion.forget();
            let outcome = match &line.statement {
                Statement::If(condition) => self.run_if(scope, condition, number, &mut lines),
                Statement::Loop(variable) => self.run_loop(scope, variable, number, &mut lines),
                Statement::Select(selector) => self.run_select(scope, selector, number, &mut lines),
                Statement::Other(Directive::StartTable, name) => {
                    self.define_table(scope, name, number, &mut lines)
                }
                statement => self.execute(scope, statement, number),
            };
            outcome.map_err(|fault| scope.script.locate(number, line.shift, fault))?;
        }
        Ok(())
    }

    /// Parses a line, unless the filter drops it. Inside a loop, the result is kept for the next pass.
    fn read(&mut self, scope: &Scope, number: usize) -> Result<Option<Rc<Line>>> {
        let (script, marks) = (&scope.script, self.expander.marks);
        let locate = |fault: Fault| script.locate(number, None, fault);
        self.expander.spend(script.line(number).len()).map_err(|error| locate(error.into()))?;
        let Some(written) = script.line(number).strip_prefix(&*self.filter) else { return Ok(None) };
        let reading = Reading { marks, filter: self.filter.len(), substitution: scope.substitution_number };
        if let Some(line) = script.recall(number, reading) {
            return Ok(Some(line));
        }
        let substituted = self.substitute(scope, written).map_err(locate)?;
        let shift = substituted.is_none().then_some(reading.filter);
        let line = Line::parse(substituted.as_deref().unwrap_or(written), reading, shift);
        let line = line.map_err(|fault| script.locate(number, shift, fault))?;
        if self.pass.is_some() {
            script.keep(number, line.clone());
        }
        Ok(Some(line))
    }

    /// The line as `$SUBSTITUTE` changes it, if it does.
    fn substitute(&self, scope: &Scope, line: &str) -> Result<Option<Buffer>, Fault> {
        let is_copy = |head: Head| head.directive == Directive::Copy;
        if scope.substitution.is_empty() || Head::of(line, self.expander.marks.prefix).is_some_and(is_copy) {
            return Ok(None);
        }
        Ok(scope.substitution.apply(line)?)
    }
}
