//! `pprep`: preprocesses one file into another.

use clap::Parser;
use ppl_commands::interpreter::Failure;
use ppl_commands::{conclude, console, standard_interpreter};
use std::process::ExitCode;

/// Preprocesses a text file with PPREP.
#[derive(Parser)]
#[command(name = "pprep", version)]
struct Options {
    /// The file to read, or - for standard input
    input: String,

    /// The file to write, or - for standard output. It may be INPUT, and is replaced only on success
    output: String,

    /// Further words for $@CALL()
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<String>,
}

fn main() -> ExitCode {
    let Options { input, output, arguments } = Options::parse();
    conclude(convert(&[vec![input, output], arguments].concat()))
}

fn convert(arguments: &[String]) -> Result<(), Failure> {
    let interpreter = standard_interpreter()?;
    if arguments[0] == "-" {
        console::expect_text()?;
    }
    // The library function is not what this command's user called.
    let unnamed =
        |failure: Failure| Failure { report: failure.report.replacen("Pprep.Convert: ", "", 1), ..failure };
    interpreter.call(c"Pprep.Convert", arguments).map_err(unnamed)
}
