//! Functions that do not exist, and wrong counts of arguments.

use super::{Linter, Rule, is_slip};
use crate::analysis::{Call, Callee, Found};
use ppl_plugin_common::text::shown;
use ppl_syntax::source::Error;

impl Linter<'_> {
    pub(super) fn calls(&mut self) {
        let program = self.program;
        for call in &program.facts.calls {
            if self.is_full() {
                return;
            }
            if let Some(error) = self.missing(call) {
                self.report(Rule::UnknownFunction, call.head, error);
            } else if let Some(error) = self.wrong_count(call) {
                self.report(Rule::ArgumentCount, call.head, error);
            }
        }
    }

    fn missing(&self, call: &Call) -> Option<Error> {
        let (facts, name) = (&self.program.facts, self.program.text(call.head));
        let is_supplied = || facts.has_unseen_code || facts.supplied.contains(name);
        let unknown = |known: Vec<&str>, word: &str| {
            let is_meant = facts.is_for_others && !known.iter().any(|known| is_slip(word, known));
            let error = Error::new(format!("there is no function {}", shown(name)));
            (!is_meant && !is_supplied()).then(|| error.suggesting(word, &known))
        };
        match &call.callee {
            Callee::Missing => {
                let commands = self.catalog.commands.iter().flat_map(|item| item.names());
                unknown(facts.functions.keys().map(|name| &**name).chain(commands).collect(), name)
            }
            Callee::NotIn(library) if !facts.supplied.contains(name) => {
                let variable = facts.variable(library, call.scope, call.head.file, call.head.span.start);
                if variable.is_some_and(|it| facts.symbols[it].kind != crate::analysis::Kind::Variable) {
                    return None;
                }
                let own = facts
                    .libraries
                    .get(library)
                    .cloned()
                    .flatten()
                    .or_else(|| self.catalog.library(library, None))?;
                let known: Vec<&str> = own.functions.iter().map(|item| &*item.name).collect();
                let error = Error::new(format!(
                    "the library {library} has no function {}",
                    shown(&name[library.len() + 1..])
                ));
                Some(error.suggesting(name, &known))
            }
            &Callee::Method(place) if matches!(facts.places[place].found, Found::Nothing(_)) => {
                let root = name.split('.').next()?;
                if facts.may_exist(root, call.scope) {
                    return None;
                }
                let data = facts
                    .variables(call.scope, call.head.file, call.head.span.start)
                    .map(|it| &*facts.symbols[it].name);
                let libraries = self.catalog.bundled.iter().chain(facts.libraries.keys()).map(|name| &**name);
                if root == "array" {
                    return unknown(self.catalog.commands.iter().map(|item| &*item.name).collect(), name);
                }
                let error = unknown(data.chain(libraries).collect(), root)?;
                Some(if error.help.is_empty() {
                    error.with_help("a library of your own needs `import`")
                } else {
                    error
                })
            }
            &Callee::Script(function) if call.is_in_sequence && self.catalog.command(name).is_none() => {
                let is_later =
                    |site: crate::Site| site.file == call.head.file && site.span.start > call.head.span.start;
                let is_early = facts.definitions(function).all(|scope| scope.site.is_some_and(is_later));
                let error = || Error::new(format!("{} is called before it is defined", shown(name)));
                (is_early && !is_supplied())
                    .then(|| error().with_help("a definition takes effect when it runs, so move it up"))
            }
            _ => None,
        }
    }

    fn wrong_count(&self, call: &Call) -> Option<Error> {
        let (facts, given) = (&self.program.facts, call.arguments.len());
        let name = self.program.text(call.head);
        let forms: Vec<(usize, usize, &str)> = match (&call.callee, facts.function_of(call)) {
            (Callee::Declared(item), _) => vec![(item.least as usize, item.most as usize, item.first_form())],
            (_, Some(function)) => {
                // Before its definition has run, the name still means the command.
                let command = self
                    .catalog
                    .command(name)
                    .map(|it| (it.least as usize, it.most as usize, it.first_form()));
                facts
                    .definitions(function)
                    .map(|it| (it.required, it.parameters.len(), &*it.signature))
                    .chain(command)
                    .collect()
            }
            _ => return None,
        };
        let text = |argument: &crate::analysis::Argument| {
            self.program.text(crate::Site { span: argument.span, ..call.head })
        };
        if forms.iter().any(|&(least, most, _)| (least..=most).contains(&given))
            || call.arguments.iter().any(|argument| {
                text(argument).starts_with(['%', '$']) && crate::analysis::has_placeholder(text(argument))
            })
        {
            return None;
        }
        let &(least, most, usage) = forms.first()?;
        let counted = |count| if count == 1 { "1 argument".to_owned() } else { format!("{count} arguments") };
        let wanted = match (least, most) {
            (_, 0) => "no arguments".to_owned(),
            _ if least == most => counted(most),
            _ if given < least => format!("at least {}", counted(least)),
            _ => format!("at most {}", counted(most)),
        };
        let name = if let Callee::Declared(item) = &call.callee { &item.name } else { name };
        let error = Error::new(format!("{} takes {wanted}, not {given}", shown(name)))
            .with_note(format!("it is written `{usage}`"));
        Some(match &call.arguments[..] {
            [only]
                if only.place.is_none()
                    && text(only).contains(',')
                    && !text(only).starts_with(['"', '{']) =>
            {
                error.with_help("in a ppl group, commas are text: write `write#(...)`, `call` or `f(a)(b)`")
            }
            _ => error,
        })
    }
}
