//! Code that can never run.

use super::{Linter, Rule};
use crate::{FileId, Site};
use ppl_plugin_common::stack::deeper;
use ppl_syntax::source::Error;
use ppl_syntax::{Label, Statement, StatementKind};

/// What a `break` or `continue` would act on. With nothing, they do nothing.
#[derive(Clone, Copy, Default)]
struct Around {
    has_loop: bool,
    has_switch: bool,
}

/// How a statement or block may end.
#[derive(Clone, Copy)]
struct Ending {
    goes_on: bool,
    breaks: bool,
}

const GOES_ON: Ending = Ending { goes_on: true, breaks: false };

impl Ending {
    fn or(self, other: Self) -> Self {
        Self { goes_on: self.goes_on || other.goes_on, breaks: self.breaks || other.breaks }
    }
}

fn head(statement: &Statement) -> &str {
    match &statement.kind {
        StatementKind::Simple(term) => term.as_call().map_or("", |(head, _)| head),
        _ => "",
    }
}

impl Linter<'_> {
    pub(super) fn flow(&mut self, file: FileId, block: &[Statement]) {
        self.ending(file, block, Around::default());
    }

    fn ending(&mut self, file: FileId, block: &[Statement], around: Around) -> Ending {
        let (mut ending, mut is_reported) = (GOES_ON, false);
        for statement in block {
            let own = deeper(|| self.ending_of(file, statement, around));
            // The two blocks may stand anywhere, and a `break` after `return` is a harmless habit from C.
            let is_exempt = matches!(
                statement.kind,
                StatementKind::Finally(_) | StatementKind::Failure(_) | StatementKind::Broken(_)
            ) || head(statement) == "break";
            if ending.goes_on {
                ending = Ending { goes_on: own.goes_on, breaks: ending.breaks || own.breaks };
            } else if !is_exempt && !std::mem::replace(&mut is_reported, true) {
                let error = Error::new("this can never run")
                    .with_note("no way through the statement before leads here");
                self.report(Rule::Unreachable, Site { file, span: statement.span }, error);
            }
        }
        ending
    }

    fn ending_of(&mut self, file: FileId, statement: &Statement, around: Around) -> Ending {
        let mut inner = |block: &[Statement], around| self.ending(file, block, around);
        match &statement.kind {
            StatementKind::Simple(_) => match head(statement) {
                "throw" if self.program.facts.functions.contains_key("throw") => GOES_ON,
                "return" | "exit" | "throw" => Ending { goes_on: false, breaks: false },
                "break" if around.has_loop || around.has_switch => Ending { goes_on: false, breaks: true },
                "continue" => Ending { goes_on: !around.has_loop, breaks: false },
                _ => GOES_ON,
            },
            StatementKind::If { then, otherwise, .. } => {
                inner(then, around).or(otherwise.as_ref().map_or(GOES_ON, |block| inner(block, around)))
            }
            StatementKind::Try { body, handler, .. } => inner(body, around).or(inner(handler, around)),
            StatementKind::Switch { sections, .. } => {
                let has_default =
                    sections.iter().flat_map(|it| &it.labels).any(|label| matches!(label, Label::Default(_)));
                let endings: Vec<_> = sections
                    .iter()
                    .map(|it| inner(&it.body, Around { has_switch: true, ..around }))
                    .collect();
                Ending {
                    goes_on: !has_default || endings.iter().any(|it| it.goes_on || it.breaks),
                    breaks: false,
                }
            }
            StatementKind::Loop { body, .. } | StatementKind::ForEach { body, .. } => {
                let breaks = inner(body, Around { has_loop: true, ..around }).breaks;
                let is_endless = matches!(statement.kind, StatementKind::Loop { range: None, .. });
                let is_whole = self.program.files[file].syntax.errors.is_empty();
                Ending { goes_on: breaks || !is_endless || !is_whole, breaks: false }
            }
            StatementKind::Function(function) => inner(&function.body, Around::default()).or(GOES_ON),
            StatementKind::Struct(definition) => inner(&definition.body, Around::default()).or(GOES_ON),
            StatementKind::Finally(body) | StatementKind::Failure(body) | StatementKind::Broken(body) => {
                inner(body, Around::default());
                GOES_ON
            }
        }
    }
}
