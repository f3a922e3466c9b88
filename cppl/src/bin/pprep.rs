//! `pprep`: preprocesses one file into another.

use clap::Parser;
use ppl_commands::{conclude, standard_interpreter};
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
    let arguments = [vec![input, output], arguments].concat();
    conclude(standard_interpreter().and_then(|interpreter| interpreter.call(c"Pprep.Convert", &arguments)))
}
