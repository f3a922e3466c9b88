//! An independent implementation of PPREP, Wolfgang Lief's text preprocessor.
//!
//! [`syntax`] parses one line, [`expand`] replaces its references and calls [`functions`], and [`run`]
//! walks a file's lines and obeys its directives.

mod expand;
mod fault;
mod file_cache;
mod functions;
mod metered;
mod run;
mod syntax;
mod text;

use metered::Buffer;
use ppl_plugin_sdk::language::Source;
use ppl_plugin_sdk::memory::Meter;
use ppl_plugin_sdk::{Host, Rest, Result, Steps};

/// The file name that stands for the console.
const CONSOLE: &str = "-";

ppl_plugin_sdk::library! {
    /// The PPREP text preprocessor: variables, loops, conditions, tables and includes for any text file.
    library Pprep;

    /// Preprocesses a file and prints the result. The file sees the arguments in `$@CALL()`.
    #[example(
        r#"File.WriteAllText("gates $@RANGE(2,8,2)", "gates.prep"); Pprep.Run("gates.prep");"#,
        "gates 2 4 6 8"
    )]
    #[runs("prep")]
    fn Run(host: &Host, file: &str, arguments: Rest<&str>) -> Result<()> {
        let call = [&[file], &arguments[..]].concat();
        host.print(&run::preprocess(host, host.read_source(file)?, &call)?)
    }

    /// Preprocesses a text and gives the result, which has a final line end only if the text has one.
    #[example(r#"write(Pprep.Text("$@UPCASE(bay) $@NUMBER(7,3)"));"#, "BAY 007")]
    fn Text(host: &Host, text: &str) -> Result<String> {
        host.reserve(text.len())?;
        let mut result = run::preprocess(host, Source::new("<text>", text), &[])?;
        if !text.ends_with(['\n', '\r']) {
            result.pop();
        }
        Ok(result)
    }

    /// Preprocesses the file `input` into the file `output`, which may be the same and is replaced only
    /// on success. Either may be `-`, for the console.
    #[example(
        r#"File.WriteAllText("$@EVAL(6*7)", "in.txt"); Pprep.Convert("in.txt", "out.txt"); Pprep.Run("out.txt");"#,
        "42"
    )]
    fn Convert(host: &Host, input: &str, output: &str, arguments: Rest<&str>) -> Result<()> {
        let source = if input == CONSOLE { read_console(host)? } else { host.read_source(input)? };
        let call = [&[input, output], &arguments[..]].concat();
        let result = run::preprocess(host, source, &call)?;
        if output == CONSOLE { host.print(&result) } else { host.write_file(output, result.as_bytes()) }
    }
}

fn read_console(host: &Host) -> Result<Source> {
    Meter::new(host.memory_left()).run(|| {
        let mut steps = Steps::new(host);
        let mut text = Buffer::default();
        while let Some(line) = host.read_line()? {
            steps.tick()?;
            text.push(if text.is_empty() { line.trim_start_matches('\u{FEFF}') } else { &line })?;
            text.push("\n")?;
        }
        Ok(Source::new("<stdin>", text.into_string()))
    })
}
