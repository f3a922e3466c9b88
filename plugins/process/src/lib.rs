//! The Process library.

use ppl_plugin_sdk::{Data, Host, Rest, Result, Value, fail};

ppl_plugin_sdk::library! {
    /// Running other programs. The sandbox allows none.
    library Process;

    /// Runs a program, waits for it, and gives its output as `shell` does. No shell comes in between, so each
    /// argument arrives as it is, whatever blanks, quotes or `*` it holds. An array stands for its elements.
    /// A program that cannot be started is an error, but one that fails is not: see `ExitCode`.
    #[example(r#"write#(Process.Run("echo", "one; two", "*"));"#, "one; two *")]
    fn Run(host: &Host, program: &str, arguments: Rest<Data>) -> Result<String> {
        let (mut words, mut size) = (Vec::new(), 0);
        let mut add = |value: Value| {
            size += value.footprint();
            host.reserve(size).map(|()| words.push(value.to_string()))
        };
        for argument in arguments {
            match argument {
                Data::Single(element) => add(element.value)?,
                Data::Array(array) => array.values().try_for_each(|value| add(value?))?,
                other => fail!("an argument must be a single value or an array, not {}", other.described()),
            }
        }
        host.run_program(program, &words.iter().map(String::as_str).collect::<Vec<_>>())
    }

    /// The exit status of the latest `Run` or `shell`, or 0 if there has been none.
    #[example(r#"Process.Run("false"); write(Process.ExitCode());"#, "1")]
    fn ExitCode(host: &Host) -> i32 { host.last_exit_code().unwrap_or(0) }
}
