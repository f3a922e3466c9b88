//! Errors about names, with what the script may have meant.

use super::{Access, Names, Place, Tree};
use crate::compile::{ArgumentKind, Instruction, Operand};
use crate::data::Value;
use crate::source::{Error, Notation};

const NO_INFIX: &str =
    "`f(...)` and `write(...)` take their arguments as written; use `call` or `write#` to compute them";

impl<'a> Names<'a> {
    /// The error for data that is not there. `kind` is what was wanted.
    #[cold]
    pub fn missing(self, kind: &str, name: &Value) -> Error {
        let text = name.as_text();
        Error::new(format!("there is no {kind} {}", name.shown()))
            .suggesting(&text, &self.names_beside(&text))
    }

    /// The paths that could be meant by one that differs only in its last name.
    pub fn names_beside(self, path: &str) -> Vec<String> {
        let globals = || {
            self.stack()
                .globals()
                .existing()
                .into_iter()
                .map(|slot| self.stack().globals().name(slot).to_string())
        };
        let Some((above, _)) = path.rsplit_once('.') else {
            let mut names: Vec<String> = globals().collect();
            for (_, frame) in self.stack().scope_frames() {
                let loops = frame.chunk.loops_at(frame.current()).map(|scope| &scope.name);
                let locals = frame.chunk.names.iter().filter(|name| self.own_local(frame, name).is_some());
                names.extend(loops.chain(locals).map(Value::to_string));
                names.extend(frame.locals().iter().flat_map(|locals| child_names(&(*locals).clone().into())));
            }
            return names;
        };
        let names = match self.locate_text(above, Access::Inspect) {
            Ok(Some(Place::Tree(Tree::Global))) => globals().collect(),
            Ok(Some(parent)) => child_names(&self.entry(&parent)),
            _ => Vec::new(),
        };
        names.into_iter().map(|name| format!("{above}.{name}")).collect()
    }

    /// Says so where an operator failed because a word that names nothing stood for itself.
    pub(super) fn explain(self, error: Error, operands: &[Operand]) -> Error {
        let is_missing = |operand: &&Operand| matches!(self.locate_operand(**operand), Ok(None));
        let name = operands
            .iter()
            .filter(is_missing)
            .map(|&operand| self.operand_name(operand))
            .find(|name| error.message.contains(&name.shown()));
        let Some(name) = name else { return self.explain_values(error, operands) };
        if looks_like_infix(&name) {
            return self.explain_values(error, operands);
        }
        let error =
            error.with_note(format!("there is no variable {}, so the word stands for itself", name.shown()));
        error.suggesting(&name.as_text(), &self.names_beside(&name.as_text()))
    }

    fn explain_values(self, error: Error, operands: &[Operand]) -> Error {
        let frame = self.stack().frame();
        let is_sum = matches!(frame.chunk.code[frame.current()], Instruction::Add { .. });
        let values = operands.iter().filter_map(|&operand| self.read(operand).ok());
        match values
            .into_iter()
            .find(|value| value.as_number().is_none() && error.message.contains(&value.shown()))
        {
            Some(value) if looks_like_infix(&value) && frame.chunk.source.notation == Notation::Scr => {
                error.with_help(NO_INFIX)
            }
            Some(value) if is_sum && !value.is_empty() => {
                error.with_help("to join texts, use `String.Concat` or `sumdata string`")
            }
            _ => error,
        }
    }

    /// In scr, a call that failed on one argument with a comma in it was meant to have several.
    pub(in crate::runtime) fn advise_on_call(self, error: &mut Error) {
        let frame = self.stack().frame();
        let arguments = frame.chunk.code[frame.current()].site().map_or(&[][..], |site| &site.arguments);
        let word = match arguments.first().map(|argument| &argument.kind) {
            Some(ArgumentKind::Name(path)) => &path.text,
            Some(ArgumentKind::Given(value)) if !value.is_quoted() => value,
            _ => return,
        };
        if frame.chunk.source.notation == Notation::Scr && !error.is_stop() && word.as_text().contains(',') {
            error.help.push(NO_INFIX.to_owned());
        }
    }
}

/// Bare text with an operator inside it.
fn looks_like_infix(value: &Value) -> bool {
    const LONGEST: usize = 1000;
    !value.is_quoted()
        && value.characters() <= LONGEST
        && value.as_text().trim_start_matches('-').contains(['+', '-', '*', '/', '%', '^'])
}

fn child_names(branch: &Value) -> Vec<String> {
    const ENOUGH: usize = 10_000;
    branch
        .children()
        .take(ENOUGH)
        .filter(|(name, _)| !name.is_empty())
        .map(|(name, _)| name.to_string())
        .collect()
}
