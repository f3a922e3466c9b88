//! What Tab offers at the prompt.

use ppl::ffi::{PPL_LIST_COMMANDS, PPL_LIST_FUNCTIONS, PPL_LIST_LIBRARIES};
use ppl_commands::console;
use ppl_commands::interpreter::Interpreter;
use rustyline::Context;
use rustyline::completion::{Completer, FilenameCompleter, Pair, unescape};
use rustyline::highlight::Highlighter;
use std::borrow::Cow;

pub struct Helper<'a> {
    pub interpreter: &'a Interpreter,
}

impl Helper<'_> {
    fn candidates(&self, word: &str, command: &str) -> Vec<String> {
        let listed = |what, scope| self.interpreter.list(what, scope).unwrap_or_default().into_iter();
        let libraries = || listed(PPL_LIST_LIBRARIES, None).map(|library| library.name);
        if command == "import" {
            return libraries().collect();
        }
        let commands = listed(PPL_LIST_COMMANDS, None).chain(listed(PPL_LIST_FUNCTIONS, None));
        let mut names: Vec<String> = commands
            .flat_map(|item| {
                item.aliases.split_whitespace().map(str::to_owned).chain([item.name]).collect::<Vec<_>>()
            })
            .collect();
        let parent = word.rsplit_once('.').map(|(parent, _)| parent);
        let children = self.interpreter.children(parent).unwrap_or_default();
        match parent {
            Some(parent) => {
                names.extend(children.iter().map(|child| format!("{parent}.{child}")));
                names.extend(listed(PPL_LIST_FUNCTIONS, Some(parent)).map(|function| function.name));
            }
            None => names.extend(children.into_iter().chain(libraries().map(|library| library + "."))),
        }
        names
    }
}

impl Completer for Helper<'_> {
    type Candidate = Pair;

    fn complete(&self, line: &str, at: usize, context: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = line[..at]
            .trim_end_matches(|character: char| character.is_alphanumeric() || "_.#$".contains(character));
        let statement = before.rsplit(';').next().unwrap_or_default().trim_start();
        let command = statement.split([' ', '(']).next().unwrap_or_default();
        if ["readcode", "rc", "readdata", "rd", "savedata", "sd", "createppl", "cpc"].contains(&command) {
            let (start, files) = FilenameCompleter::new().complete(line, at, context)?;
            let is_quoted = line[..start].ends_with('"');
            return Ok((start, files.into_iter().map(|file| in_ppl_spelling(file, is_quoted)).collect()));
        }
        let word = &line[before.len()..at];
        let mut names = self.candidates(word, command);
        names.retain(|name| name.starts_with(word));
        names.sort();
        names.dedup();
        Ok((
            before.len(),
            names.into_iter().map(|name| Pair { display: name.clone(), replacement: name }).collect(),
        ))
    }
}

/// The editor guards a blank or bracket with `\`, as a shell does. PPL needs quotes instead.
fn in_ppl_spelling(file: Pair, is_quoted: bool) -> Pair {
    let path = unescape(&file.replacement, cfg!(unix).then_some('\\'));
    let needs_quotes = !is_quoted && path != file.replacement;
    let is_whole = !path.ends_with(std::path::MAIN_SEPARATOR);
    let quote = |is_wanted| if is_wanted { "\"" } else { "" };
    Pair {
        replacement: [quote(needs_quotes), &path, quote(is_whole && (needs_quotes || is_quoted))].concat(),
        ..file
    }
}

impl Highlighter for Helper<'_> {
    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        match self.interpreter.property(c"prompt_color") {
            color if color.is_empty() || !console::allows_color() => prompt.into(),
            color => format!("\x1b[{color}m{prompt}\x1b[39m").into(),
        }
    }
}

impl rustyline::hint::Hinter for Helper<'_> {
    type Hint = String;
}

impl rustyline::validate::Validator for Helper<'_> {}

impl rustyline::Helper for Helper<'_> {}
