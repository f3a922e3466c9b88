//! `cppl`: runs a script, a text or a prompt, or one of the tools.

mod completion;
mod folders;
mod lsp;
mod options;
mod prompt;
mod statements;
mod tools;

use options::Options;
use ppl::ffi::{PPL_ERROR, PPL_LIST_LIBRARIES};
use ppl_commands::interpreter::{Failure, Interpreter};
use ppl_commands::{conclude, console, standard_interpreter};
use std::path::Path;
use std::process::ExitCode;
use std::rc::Rc;

fn main() -> ExitCode {
    let options = Options::of_process();
    conclude(match &options {
        Options { lint: true, .. } => tools::lint(&options),
        Options { format: true, .. } | Options { format_check: true, .. } => tools::format(&options),
        Options { test: true, .. } => tools::test(&options),
        Options { lsp: true, .. } => lsp::serve(options.settings()),
        _ => prepared(&options).and_then(|interpreter| run(&Rc::new(interpreter), &options)),
    })
}

fn prepared(options: &Options) -> Result<Interpreter, Failure> {
    let interpreter = standard_interpreter()?;
    options.code().map_or(Ok(()), |code| interpreter.set_code(code))?;
    if let Some(encoding) = options.encoding {
        interpreter.set_encoding(encoding.name())?;
        console::set_encoding(encoding);
    }
    interpreter.restrict(&options.restrictions())?;
    if options.jit_report {
        interpreter.report_compiling()?;
    }
    folders::home().map_or(Ok(()), |home| interpreter.start_in(&home)).map(|()| interpreter)
}

fn run(interpreter: &Rc<Interpreter>, options: &Options) -> Result<(), Failure> {
    match options.script.split_first() {
        _ if options.libraries => list_libraries(interpreter),
        Some((file, arguments)) if options.check => check(interpreter, file, arguments),
        Some((file, [])) if file == "-" => prompt::run(interpreter),
        Some((file, arguments)) => {
            let outcome = interpreter.run_file(file, arguments);
            let stays = interpreter.variable(c"Configuration.stay_interactive").eq_ignore_ascii_case("yes");
            if stays { prompt::run_after(interpreter, outcome) } else { outcome }
        }
        None if options.eval.is_empty() => prompt::run(interpreter),
        None => options.eval.iter().try_for_each(|text| interpreter.eval(text)),
    }
}

fn check(interpreter: &Interpreter, file: &str, arguments: &[String]) -> Result<(), Failure> {
    let is_ppl =
        |extension: &std::ffi::OsStr| ["ppl", "scr"].iter().any(|it| extension.eq_ignore_ascii_case(it));
    interpreter.check_file(file, arguments).map_err(|failure| match Path::new(file).extension() {
        Some(extension) if failure.status == PPL_ERROR && !is_ppl(extension) => {
            Failure::new(&format!("--check reads only .ppl and .scr files, not `{file}`"))
        }
        _ => failure,
    })
}

fn list_libraries(interpreter: &Interpreter) -> Result<(), Failure> {
    let libraries = interpreter.list(PPL_LIST_LIBRARIES, None)?;
    let width = libraries.iter().map(|library| library.name.len()).max().unwrap_or(0);
    let lines: String =
        libraries.iter().map(|library| format!("{:width$}  {}\n", library.name, library.group)).collect();
    console::print(lines.as_bytes());
    Ok(())
}
