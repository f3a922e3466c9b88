//! What Tab offers at the prompt.

use ppl::ffi::{PPL_LIST_COMMANDS, PPL_LIST_FUNCTIONS, PPL_LIST_LIBRARIES};
use ppl_commands::console;
use ppl_commands::interpreter::Interpreter;
use rustyline::Context;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::Highlighter;
use std::borrow::Cow;
use std::path::{MAIN_SEPARATOR, Path};
use std::rc::Rc;

#[rustfmt::skip]
const FILE_COMMANDS: [&str; 9] =
    ["readcode", "rc", "readdata", "rd", "savedata", "sd", "createppl", "createpplcode", "cpc"];

pub struct Helper {
    pub interpreter: Rc<Interpreter>,
}

impl Helper {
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

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(&self, line: &str, at: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = line[..at]
            .trim_end_matches(|character: char| character.is_alphanumeric() || "_.#$".contains(character));
        let statement = before.rsplit(';').next().unwrap_or_default().trim_start();
        let command = statement.split([' ', '(']).next().unwrap_or_default();
        if FILE_COMMANDS.contains(&command) {
            return Ok(files(&self.interpreter.property(c"current_dir"), &line[..at]));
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

/// Where the last word of `typed` starts, and the paths that it may become. They start at the interpreter's
/// current directory, which the sandbox does not tell.
fn files(current_dir: &str, typed: &str) -> (usize, Vec<Pair>) {
    let is_quoted = typed.matches('"').count() % 2 == 1;
    let starts_path = |character: char| character == '"' || (!is_quoted && " \t(,;".contains(character));
    let start = typed.rfind(starts_path).map_or(0, |before| before + 1);
    let (folder, prefix) = typed[start..].split_at(typed[start..].rfind(['/', '\\']).map_or(0, |at| at + 1));
    let listing = Path::new(current_dir).join(folder.replace('\\', "/")).read_dir().ok();
    let entries = listing.filter(|_| !current_dir.is_empty()).into_iter().flatten().flatten();
    let mut found: Vec<Pair> = entries
        .filter_map(|entry| {
            let mut name = entry.file_name().into_string().ok().filter(|name| name.starts_with(prefix))?;
            let is_whole = !entry.path().is_dir();
            name.extend((!is_whole).then_some(MAIN_SEPARATOR));
            let needs_quotes = !is_quoted && name.contains([' ', '(', ')', '[', ']', '{', '}', ',', ';']);
            let quote = |is_wanted| if is_wanted { "\"" } else { "" };
            let closing = quote(is_whole && (needs_quotes || is_quoted));
            Some(Pair { replacement: [quote(needs_quotes), folder, &name, closing].concat(), display: name })
        })
        .collect();
    found.sort_by(|a, b| a.display.cmp(&b.display));
    (start, found)
}

impl Highlighter for Helper {
    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        match self.interpreter.property(c"prompt_color") {
            color if color.is_empty() || !console::allows_color() => prompt.into(),
            color => format!("\x1b[{color}m{prompt}\x1b[39m").into(),
        }
    }
}

impl rustyline::hint::Hinter for Helper {
    type Hint = String;
}

impl rustyline::validate::Validator for Helper {}

impl rustyline::Helper for Helper {}
