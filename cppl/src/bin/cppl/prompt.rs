//! Statements from standard input: with line editing on a terminal, and plainly from a pipe or file.

use crate::completion::Helper;
use crate::folders;
use ppl::ffi::{PPL_EXIT, PPL_INCOMPLETE, PPL_INTERRUPTED, PPL_OUTPUT_CLOSED};
use ppl_commands::interpreter::{Failure, Interpreter};
use ppl_commands::{console, interrupt};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};
use std::io::IsTerminal;

const HISTORY_SIZE: usize = 1000;

/// Opens the prompt, unless what ran before it has ended the run.
pub fn run_after(interpreter: &Interpreter, before: Result<(), Failure>) -> Result<(), Failure> {
    let has_failed = report(before)?;
    if std::io::stdin().is_terminal() { edit(interpreter) } else { read_piped(interpreter, has_failed) }
}

/// Prints an error that the prompt survives, and gives whether there was one.
fn report(outcome: Result<(), Failure>) -> Result<bool, Failure> {
    match outcome {
        Err(failure) if matches!(failure.status, PPL_EXIT | PPL_OUTPUT_CLOSED) => Err(failure),
        Err(failure) => {
            console::print_error(&failure.report);
            Ok(true)
        }
        Ok(()) => Ok(false),
    }
}

/// It goes on after an error, as a prompt does, but then ends with status 1, as a script does.
fn read_piped(interpreter: &Interpreter, mut has_failed: bool) -> Result<(), Failure> {
    let (mut text, mut first_line, mut unfinished) = (String::new(), 1, None);
    while let Some(line) = console::next_line() {
        text.extend([&line, "\n"]);
        let is_else = |next: &str| next.trim_start_matches(['(', ' ']).starts_with("else");
        if text.trim_start().trim_start_matches('(').starts_with("if")
            && console::next_line_starts_with(is_else)
        {
            continue;
        }
        match interpreter.interact(&text, c"<stdin>", first_line) {
            Err(failure) if failure.status == PPL_INCOMPLETE => unfinished = Some(failure),
            Err(failure) if failure.status == PPL_INTERRUPTED => return Err(failure),
            outcome => {
                has_failed |= report(outcome)?;
                (first_line, unfinished) = (console::lines_taken() + 1, None);
                text.clear();
            }
        }
    }
    has_failed |= report(unfinished.map_or(Ok(()), Err))?;
    if has_failed || interrupt::is_pressed() {
        Err(Failure { status: PPL_EXIT, exit_code: 1, report: String::new() })
    } else {
        Ok(())
    }
}

fn edit(interpreter: &Interpreter) -> Result<(), Failure> {
    let unusable = |error: ReadlineError| Failure::new(&format!("cannot use the terminal: {error}"));
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .max_history_size(HISTORY_SIZE)
        .map_err(unusable)?;
    let mut editor: Editor<Helper, FileHistory> = Editor::with_config(config.build()).map_err(unusable)?;
    editor.set_helper(Some(Helper { interpreter }));
    console::note_interactive_prompt();
    // The prompt works without its history, so a failure to read or save that is not worth a message.
    let history = folders::history_file()
        .filter(|file| file.parent().is_some_and(|it| std::fs::create_dir_all(it).is_ok()));
    let _ = history.as_ref().map(|file| editor.load_history(file));

    let mut text = String::new();
    loop {
        match editor.readline(if text.is_empty() { ">" } else { "..." }) {
            Ok(line) => text.extend([&line, "\n"]),
            Err(ReadlineError::Interrupted) => text.clear(),
            Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(unusable(error)),
        }
        // The line editor puts in a handler of its own.
        interrupt::on_ctrl_c(interpreter);
        console::describe_terminal(interpreter)?;
        let outcome = interpreter.interact(&text, c"<prompt>", 1);
        interrupt::acknowledge();
        if outcome.as_ref().is_err_and(|failure| failure.status == PPL_INCOMPLETE) {
            continue;
        }
        let _ = editor.add_history_entry(std::mem::take(&mut text).trim_end());
        let _ = history.as_ref().map(|file| editor.append_history(file));
        report(outcome)?;
    }
}
