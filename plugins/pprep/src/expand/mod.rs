//! Replacing references and calls, and all the state that they can see.

mod condition;
mod deferred;
mod table;
mod variables;

pub use table::{Table, Tables};
pub use variables::{Binding, Variables};

use crate::fault::Fault;
use crate::file_cache::FileCache;
use crate::functions::{Call, DataFile, Function};
use crate::metered::Buffer;
use crate::syntax::{Marks, Operand, Part, Template};
use crate::text::{Value, is_blank, trim, truth};
use deferred::Recursion;
use ppl_plugin_sdk::language::MAX_NESTING;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Host, Result, Steps, stack};
use std::rc::Rc;

/// How deep references, calls, aliases and cells may nest together, whatever `$MAXRECURSE` allows.
const MAX_DEPTH: usize = 10 * MAX_NESTING;

pub struct Expander<'h> {
    pub host: &'h Host<'h>,
    pub steps: Steps<'h>,
    pub marks: Marks,
    pub variables: Variables,
    pub tables: Tables,
    pub data_files: FileCache<DataFile>,
    pub recursion: Recursion,
    /// The command line after the program's name.
    pub command_line: &'h [&'h str],
    pub exit_code: i32,
    /// The zone number of the latest `$@UTM` or `$@WGS`.
    zone: Option<u8>,
    depth: usize,
}

impl<'h> Expander<'h> {
    pub fn new(host: &'h Host<'h>, command_line: &'h [&'h str]) -> Self {
        Self {
            host,
            steps: Steps::new(host),
            marks: Marks::USUAL,
            variables: Variables::default(),
            tables: Tables::default(),
            data_files: FileCache::default(),
            recursion: Recursion::default(),
            command_line,
            exit_code: 0,
            zone: None,
            depth: 0,
        }
    }

    pub fn zone(&self) -> Option<u8> {
        self.zone
    }

    pub fn set_zone(&mut self, zone: u8) {
        if self.zone.replace(zone) != Some(zone) {
            self.recursion.forget();
        }
    }

    /// Counts a step that handles this much text. Before a long one, asks at once whether to go on.
    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        const LONG: usize = 1 << 16;
        if bytes < LONG { self.steps.tick() } else { self.host.poll(1) }
    }

    /// Adds the expansion of `parts` to `out`.
    pub fn expand(&mut self, parts: &[Part], out: &mut Buffer) -> Result<(), Fault> {
        for part in parts {
            match part {
                Part::Text(text) => out.push(text)?,
                Part::Reference { name, span } => self
                    .nested(|expander| Ok(out.push(&expander.reference(name)?)?))
                    .map_err(|fault| fault.within(span))?,
                Part::Call { function, arguments, span } => self
                    .nested(|expander| expander.call(function, arguments, out))
                    .map_err(|fault| fault.within(span))?,
                Part::Invalid(fault) => return Err(fault.clone()),
            }
        }
        Ok(())
    }

    pub fn value(&mut self, operand: &Operand) -> Result<Rc<Value>, Fault> {
        let mut text = Buffer::default();
        match operand {
            Operand::Constant(value) => return Ok(value.clone()),
            Operand::Condition(condition) => text.push(truth(self.holds(condition)?))?,
            Operand::Quoted(template) => self.expand(&template.0, &mut text)?,
            Operand::Trimmed(template) => {
                if let [Part::Reference { name, span }] = &template.0[..] {
                    let value = self.nested(|expander| expander.reference(name));
                    let value = value.map_err(|fault| fault.within(span))?;
                    let is_trimmed = !value.starts_with(is_blank) && !value.ends_with(is_blank);
                    return Ok(if is_trimmed { value } else { Value::copy_of(trim(&value))? });
                }
                self.expand(&template.0, &mut text)?;
                text.trim();
            }
        }
        Ok(Value::new(text))
    }

    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        if self.depth == MAX_DEPTH {
            return Err(Fault::new(format!("references, calls and aliases nest more than {MAX_DEPTH} deep")));
        }
        self.depth += 1;
        let result = stack::deeper(|| work(self));
        self.depth -= 1;
        result
    }

    fn reference(&mut self, name: &Template) -> Result<Rc<Value>, Fault> {
        let mut computed = Buffer::default();
        let name = match name.as_plain() {
            Some(name) => name,
            None => {
                self.expand(&name.0, &mut computed)?;
                &computed
            }
        };
        let value = match self.variables.get(name) {
            Some(Binding::Value(value)) => value.clone(),
            Some(Binding::Alias(text)) => {
                self.expand_deferred(&text.clone(), &|| format!("the alias {}", shown(name)))?
            }
            None => return Err(self.unknown_variable(name).into()),
        };
        self.spend(value.len())?;
        Ok(value)
    }

    fn unknown_variable(&self, name: &str) -> Error {
        let prefix = self.marks.prefix;
        let error = Error::new(match name {
            "" => "the reference names no variable".to_owned(),
            _ => format!("the variable {} is not set", shown(name)),
        });
        if name.is_empty() || name.contains([' ', '"', ':', ';']) {
            error.with_help(format!(
                "to keep brackets as text, use `{prefix}C` or choose other `{prefix}BRACKETS`"
            ))
        } else {
            error.with_suggestion(name, self.variables.names())
        }
    }

    fn call(&mut self, function: &Function, operands: &[Operand], out: &mut Buffer) -> Result<(), Fault> {
        let arguments: Vec<_> =
            operands.iter().map(|operand| self.value(operand)).collect::<Result<_, _>>()?;
        let start = out.len();
        (function.run)(&mut Call { expander: self, function, arguments: &arguments, out })?;
        Ok(self.spend(out.len() - start)?)
    }
}
