//! Statements from standard input. Each runs as soon as it is whole, so that it can read the lines after it.

use ppl::ffi::{PPL_EXIT, PPL_INCOMPLETE, PPL_INTERRUPTED, PPL_OUTPUT_CLOSED, PPL_SYNTAX_ERROR};
use ppl_commands::interpreter::{Failure, Interpreter};
use ppl_commands::{console, interrupt};

/// Up to this many bytes, an unfinished statement is parsed again after every line.
const SHORT: usize = 4096;

/// Prints an error that the prompt survives, and gives whether there was one.
pub fn report(outcome: Result<(), Failure>) -> Result<bool, Failure> {
    match outcome {
        Err(failure) if matches!(failure.status, PPL_EXIT | PPL_OUTPUT_CLOSED) => Err(failure),
        Err(failure) => {
            console::print_failure(&failure);
            Ok(true)
        }
        Ok(()) => Ok(false),
    }
}

/// Runs what a pipe or a file holds. It goes on after an error, as a prompt does, but then ends with status 1,
/// as a script does.
pub fn run_piped(interpreter: &Interpreter, mut has_failed: bool) -> Result<(), Failure> {
    console::expect_text()?;
    loop {
        let first_line = console::lines_taken().saturating_add(1);
        let Some((_, outcome)) = run_next(|text| interpreter.interact(text, c"<stdin>", first_line)) else {
            break;
        };
        match outcome {
            Err(failure) if failure.status == PPL_INTERRUPTED => return Err(failure),
            outcome => has_failed |= report(outcome)?,
        }
    }
    match (interrupt::is_pressed(), has_failed) {
        (true, _) => Err(Failure { status: PPL_INTERRUPTED, exit_code: 0, report: String::new() }),
        (false, true) => Err(Failure { status: PPL_EXIT, exit_code: 1, report: String::new() }),
        (false, false) => Ok(()),
    }
}

/// Reads lines until `run` finds them whole, and gives them with its outcome. `None` at the end of input, or
/// after Ctrl-C.
pub fn run_next(run: impl Fn(&str) -> Result<(), Failure>) -> Option<(String, Result<(), Failure>)> {
    let (mut text, mut shape, mut parsed) = (String::new(), Shape::default(), 0);
    loop {
        let line = console::next_line(if text.is_empty() { ">" } else { "..." });
        if interrupt::is_pressed() || (line.is_none() && text.is_empty()) {
            return None;
        }
        if let Some(line) = &line {
            text.extend([line, "\n"]);
            shape.add(line);
            // Parsing a long statement after each of its lines would take quadratic time.
            let is_surely_open = shape.open_brackets > 0 && (SHORT..2 * parsed).contains(&text.len());
            if is_surely_open || (shape.has_if && else_follows()) {
                continue;
            }
        }
        match run(&text) {
            Err(failure) if failure.status == PPL_INCOMPLETE && line.is_some() => parsed = text.len(),
            Err(failure) if failure.status == PPL_SYNTAX_ERROR => {
                skip_rest(shape);
                return Some((text, Err(failure)));
            }
            outcome => return Some((text, outcome)),
        }
    }
}

fn else_follows() -> bool {
    let is_else = |line: &str| {
        let line = Some(line.trim_start()).filter(|line| !line.is_empty() && !line.starts_with("//"))?;
        Some(line.trim_start_matches(['(', ' ']).starts_with("else"))
    };
    console::look_ahead(is_else) == Some(true)
}

/// The body of a malformed block must not run as if it stood at the top level. A line that starts a word at
/// the margin is taken for a new statement, because the mistake may be a bracket that is never closed.
fn skip_rest(mut shape: Shape) {
    let is_inside = |line: &str| Some(!line.starts_with(char::is_alphabetic));
    while shape.open_brackets > 0 && console::look_ahead(is_inside) == Some(true) {
        shape.add(&console::next_line("").unwrap_or_default());
    }
}

/// A rough reading of a statement's lines. Only the parser decides that one is whole.
#[derive(Default)]
struct Shape {
    open_brackets: isize,
    has_if: bool,
}

impl Shape {
    fn add(&mut self, line: &str) {
        for outside_strings in line.split('"').step_by(2) {
            let (code, comment) = outside_strings.split_once("//").unzip();
            let code = code.unwrap_or(outside_strings);
            self.open_brackets += code.matches(['(', '{']).count() as isize;
            self.open_brackets -= code.matches([')', '}']).count() as isize;
            self.has_if |= code.split(|it: char| !it.is_alphanumeric()).any(|word| word == "if");
            if comment.is_some() {
                break;
            }
        }
    }
}
