//! `ext`: output, input, the shell and PPL's libraries.

use super::Machine;
use crate::fault::{Cause, Class, Fault, Outcome, raise};
use crate::value::{Text, Value};
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Value as HostValue};

/// What `ext` has besides the functions of libraries.
pub(super) const BUILT_IN: [&str; 3] = ["print", "getline", "system"];

fn failed(error: Error) -> Fault {
    Class::Eval.wrap(error)
}

fn library_failed(error: Error) -> Fault {
    if error.is_stop() { Fault::stop(error) } else { Cause::Library(error).into() }
}

impl Machine<'_> {
    pub(super) fn extension(&self, name: &Value, arguments: &[Value]) -> Outcome<Value> {
        let Value::Text(name) = name else {
            raise!(Eval, "the name after `ext` is {}, not a string", name.described())
        };
        match &**name {
            "print" => {
                for argument in arguments {
                    self.host.print(&argument.to_text()?).map_err(failed)?;
                }
                Ok(Value::Null)
            }
            "getline" => {
                let line = self.host.read_line().map_err(failed)?;
                Ok(Value::Text(Text::new(&line.unwrap_or_default())?))
            }
            "system" => self.system(arguments),
            _ => match name.rsplit_once('.') {
                Some((library, _)) => self.library_call(library, name, arguments),
                None => {
                    let error = Error::new(format!("`ext` has no function {}", shown(name)));
                    Err(failed(error.with_suggestion(name, BUILT_IN)))
                }
            },
        }
    }

    fn system(&self, arguments: &[Value]) -> Outcome<Value> {
        let (program, words) = match arguments {
            [Value::Text(program)] => (program, &[][..]),
            [Value::Text(program), Value::Array(words)] => (program, &words[..]),
            _ => raise!(Eval, "`system` takes a string and an array"),
        };
        let (mut command, blank) = (program.clone(), Text::new(" ")?);
        for word in words {
            command.append(&blank)?;
            command.append(&word.to_text()?)?;
        }
        Ok(Value::Number(self.host.shell(&command).map_err(failed)?.into()))
    }

    fn library_call(&self, library: &str, name: &str, arguments: &[Value]) -> Outcome<Value> {
        if !self.host.has_function(name) {
            self.host.import(library).map_err(library_failed)?;
        }
        // The library draws on the same memory limit, and its arguments are copies.
        let copied =
            arguments.iter().map(|argument| if let Value::Text(text) = argument { text.len() } else { 0 });
        let held = copied.fold(self.meter.used(), usize::saturating_add);
        self.host.hold(held).map_err(failed)?;
        let result = self.call_host(name, arguments);
        self.host.release(held);
        let Some(result) = result? else { return Ok(Value::Null) };
        Ok(match (result.exact_number(), &*result.text()) {
            (Some(number), _) => Value::Number(number),
            (None, "true") => Value::Bool(true),
            (None, "false") => Value::Bool(false),
            (None, text) => Value::Text(Text::new(text)?),
        })
    }

    fn call_host(&self, name: &str, arguments: &[Value]) -> Outcome<Option<HostValue>> {
        let passed = arguments.iter().map(|argument| match argument {
            Value::Number(number) => Ok(HostValue::from(*number)),
            Value::Bool(truth) => Ok(HostValue::from(*truth)),
            Value::Text(text) => Ok(HostValue::from(&**text)),
            _ => {
                raise!(Eval, "{} takes numbers, bools and strings, not {}", shown(name), argument.described())
            }
        });
        self.host.call(name, &passed.collect::<Outcome<Vec<_>>>()?).map_err(library_failed)
    }
}
