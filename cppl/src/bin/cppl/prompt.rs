//! Statements from standard input: with line editing, if that is a terminal.

use crate::completion::Helper;
use crate::folders;
use crate::statements::{self, report};
use ppl::ffi::PPL_CODE_PPL;
use ppl_commands::interpreter::{Failure, Interpreter};
use ppl_commands::{console, interrupt};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config};
use std::cell::{Cell, RefCell};
use std::io::IsTerminal;
use std::rc::Rc;

type Editor = rustyline::Editor<Helper, FileHistory>;

const HISTORY_SIZE: usize = 1000;

/// Opens the prompt, with a greeting if a person is at it.
pub fn run(interpreter: &Rc<Interpreter>) -> Result<(), Failure> {
    if std::io::stdin().is_terminal() && std::io::stdout().is_terminal() {
        let greeting = concat!("PPL ", env!("CARGO_PKG_VERSION"), ". `help` lists the commands, ");
        let hint = match interpreter.code()? {
            PPL_CODE_PPL => {
                "`exit` leaves.\nThis is the prefix notation; type `code scr` for the one like C.\n"
            }
            _ => "`exit` leaves.\n",
        };
        console::print([greeting, hint].concat().as_bytes());
    }
    run_after(interpreter, Ok(()))
}

/// Opens the prompt, unless what ran before it has ended the run.
pub fn run_after(interpreter: &Rc<Interpreter>, before: Result<(), Failure>) -> Result<(), Failure> {
    let has_failed = report(before)?;
    if !std::io::stdin().is_terminal() {
        return statements::run_piped(interpreter, has_failed);
    }
    let editor = new_editor(interpreter)
        .map_err(|error| Failure::new(&format!("cannot use the terminal: {error}")))?;
    let outcome = edit(interpreter, Rc::new(editor.into()));
    console::set_editor(None);
    outcome
}

fn new_editor(interpreter: &Rc<Interpreter>) -> rustyline::Result<Editor> {
    // With the output redirected, what is typed must still show on the terminal, and stay out of the file.
    let behavior = if std::io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm };
    let config = Config::builder().behavior(behavior).completion_type(CompletionType::List);
    let mut editor = Editor::with_config(config.max_history_size(HISTORY_SIZE)?.build())?;
    editor.set_helper(Some(Helper { interpreter: interpreter.clone() }));
    Ok(editor)
}

fn edit(interpreter: &Interpreter, editor: Rc<RefCell<Editor>>) -> Result<(), Failure> {
    // The prompt works without its history, so a failure to read or save that is not worth a message.
    let history = folders::history_file()
        .filter(|file| file.parent().is_some_and(|it| std::fs::create_dir_all(it).is_ok()));
    let _ = history.as_ref().map(|file| editor.borrow_mut().load_history(file));

    let (reader, is_cancelled) = (editor.clone(), Rc::new(Cell::new(false)));
    let cancel = is_cancelled.clone();
    console::set_editor(Some(Box::new(move |cue| match reader.borrow_mut().readline(cue) {
        Ok(line) => Ok(Some(line)),
        Err(ReadlineError::Eof) => Ok(None),
        Err(ReadlineError::Interrupted) => {
            cancel.set(true);
            interrupt::press();
            Ok(None)
        }
        Err(error) => Err(std::io::Error::other(error)),
    })));
    loop {
        console::finish_line();
        is_cancelled.set(false);
        let ran = statements::run_next(|text| {
            console::describe_terminal(interpreter).and_then(|()| interpreter.interact(text, c"<prompt>", 1))
        });
        interrupt::acknowledge();
        let (text, outcome) = match ran {
            Some(ran) => ran,
            None if is_cancelled.get() => continue,
            None => return Ok(()),
        };
        let _ = editor.borrow_mut().add_history_entry(text.trim_end());
        let _ = history.as_ref().map(|file| editor.borrow_mut().append_history(file));
        if report(outcome)? {
            console::drop_pasted_lines();
        }
    }
}
