//! Statements from standard input: with line editing, if that is a terminal.

use crate::completion::Helper;
use crate::{folders, piped};
use ppl::ffi::{PPL_CODE_PPL, PPL_EXIT, PPL_INCOMPLETE, PPL_OUTPUT_CLOSED};
use ppl_commands::interpreter::{Failure, Interpreter};
use ppl_commands::{console, interrupt};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};
use std::io::IsTerminal;

const HISTORY_SIZE: usize = 1000;

/// Opens the prompt, with a greeting if a person is at it.
pub fn run(interpreter: &Interpreter) -> Result<(), Failure> {
    if std::io::stdin().is_terminal() && std::io::stdout().is_terminal() {
        let greeting = concat!("PPL ", env!("CARGO_PKG_VERSION"), ". `help` lists the commands, ");
        let hint = match interpreter.code()? {
            PPL_CODE_PPL => "`code scr` allows infix, `exit` leaves.\n",
            _ => "`exit` leaves.\n",
        };
        console::print([greeting, hint].concat().as_bytes());
    }
    run_after(interpreter, Ok(()))
}

/// Opens the prompt, unless what ran before it has ended the run.
pub fn run_after(interpreter: &Interpreter, before: Result<(), Failure>) -> Result<(), Failure> {
    let has_failed = report(before)?;
    if std::io::stdin().is_terminal() { edit(interpreter) } else { piped::run(interpreter, has_failed) }
}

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
        // The editor would draw over an unfinished line.
        console::finish_line();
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
