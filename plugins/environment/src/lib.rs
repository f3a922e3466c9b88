//! The Environment library.

use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Host, Name, Result, fail};

ppl_plugin_sdk::library! {
    /// What the script was started with.
    library Environment;

    /// Fills the array `out` with the script's arguments, without the script's own name. Unlike `$1$`, they
    /// are text that is never read as code.
    #[example(r#"Environment.GetCommandLineArgs("args"); write(length(args));"#, "0")]
    fn GetCommandLineArgs(host: &Host, out: Name) -> Result<()> { out.fill(host.script_arguments()) }

    /// The value of an environment variable, or the empty text if it is not set. In the sandbox it is an
    /// error.
    #[example(r#"write("<{0}>", Environment.GetEnvironmentVariable("NO_SUCH_VARIABLE"));"#, "<>")]
    fn GetEnvironmentVariable(host: &Host, name: &str) -> Result<String> {
        if host.is_sandboxed() {
            fail!("the sandbox does not allow reading the environment variable {}", shown(name));
        }
        // The system would find `A=B` in a variable `A` whose value starts with `B=`.
        let value = std::env::var_os(name).filter(|_| !name.contains('='));
        Ok(value.unwrap_or_default().to_string_lossy().into_owned())
    }
}
