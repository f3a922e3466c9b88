use clap::{CommandFactory, FromArgMatches, Parser, ValueEnum};
use ppl::ffi::{PPL_CODE_PPL, PPL_CODE_SCR, ppl_code_t};
use ppl_commands::declared::Settings;
use ppl_commands::interpreter::Restrictions;
use ppl_plugin_common::text::Encoding;
use ppl_syntax::source::Notation;

#[derive(Clone, Copy, ValueEnum)]
enum Code {
    Ppl,
    Scr,
}

/// Runs a PPL script (.ppl or .scr), or a file in a plugin's language. With no file it reads statements
/// from standard input; type `help` there.
#[derive(Parser)]
#[command(name = "cppl", version, override_usage = "cppl [OPTIONS] [FILE [ARGUMENT]...]", after_help = AFTER_HELP)]
#[command(group = clap::ArgGroup::new("tool").conflicts_with_all(["eval", "check", "libraries"]))]
pub struct Options {
    /// The file to run, and its arguments for %1% and $1$
    #[arg(value_name = "FILE", trailing_var_arg = true)]
    pub script: Vec<String>,

    /// Run this text instead of a file
    #[arg(short, long, value_name = "TEXT", conflicts_with = "script", allow_hyphen_values = true)]
    pub eval: Vec<String>,

    /// The notation of -e, of the prompt and of a file with no extension [default: ppl]
    #[arg(long, value_name = "NOTATION")]
    code: Option<Code>,

    /// The encoding of files and input that are not UTF-8, such as windows-1251 [default: guessed]
    #[arg(long, value_name = "NAME", value_parser = parse_encoding)]
    pub encoding: Option<Encoding>,

    /// Check the syntax of a .ppl or .scr file without running it
    #[arg(long, requires = "script")]
    pub check: bool,

    /// Report likely slips in each FILE, without running it
    #[arg(long, group = "tool", requires = "script")]
    pub lint: bool,

    /// Lay out each FILE in place; `-` is standard input and output
    #[arg(long, group = "tool", requires = "script")]
    pub format: bool,

    /// List each FILE that --format would change
    #[arg(long, group = "tool", requires = "script")]
    pub format_check: bool,

    /// Run the test_* functions of the *_test.scr and *_test.ppl files in a folder [default: the current one]
    #[arg(long, group = "tool")]
    pub test: bool,

    /// Be a language server for an editor, on standard input and output
    #[arg(long, group = "tool", conflicts_with = "script")]
    pub lsp: bool,

    /// Let --lint and --lsp load the plugins that a script imports, to learn their functions
    #[arg(long, requires = "tool")]
    pub load_plugins: bool,

    /// Editors add this to --lsp
    #[arg(long, hide = true, requires = "lsp")]
    stdio: bool,

    /// List the libraries that can be imported, and from where
    #[arg(long, conflicts_with_all = ["script", "eval"])]
    pub libraries: bool,

    /// Make slips errors, such as a misspelt name, as `strict yes;` does in a file
    #[arg(long)]
    strict: bool,

    /// Allow no shell, no files and no users' libraries
    #[arg(long)]
    sandbox: bool,

    /// Only interpret: compile nothing to machine code
    #[arg(long, conflicts_with = "jit")]
    no_jit: bool,

    /// Compile hot code to machine code also in the sandbox
    #[arg(long)]
    jit: bool,

    /// Tell what is compiled, and where and why that fails
    #[arg(long)]
    pub jit_report: bool,

    /// Stop after this many loop rounds and calls; 0 is no limit [default: 0]
    #[arg(long, value_name = "COUNT")]
    max_steps: Option<u64>,

    /// Limit script data to this many bytes, with K, M or G; 0 is no limit [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    max_memory: Option<usize>,

    /// Limit how deep calls nest; 0 is no limit [default: 100000]
    #[arg(long, value_name = "COUNT")]
    max_depth: Option<usize>,

    /// Stop after this many seconds on the clock; 0 is no limit [default: 0]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    max_time: Option<f64>,
}

const AFTER_HELP: &str = "\
Environment:
  PPL_PATH  More folders for `import` to look in
  PPL_HOME  The folder of Configuration.data and Aliases.data
  PPL_JIT   0 is the same as --no-jit
  NO_COLOR  Turns colour off

Exit status: 0 for success, 1 for an error, a finding or a failed test, 2 for wrong usage, or that of `exit(n)`.";

impl Options {
    /// What follows a script's name is the script's, but a tool takes options also after its files.
    pub fn of_process() -> Self {
        let options = Self::parse();
        if !(options.lint || options.format || options.format_check || options.test) {
            return options;
        }
        let given = Self::command().mut_arg("script", |files| files.trailing_var_arg(false)).get_matches();
        Self::from_arg_matches(&given).unwrap_or_else(|error| error.exit())
    }

    pub fn code(&self) -> Option<ppl_code_t> {
        self.code.map(|code| match code {
            Code::Ppl => PPL_CODE_PPL,
            Code::Scr => PPL_CODE_SCR,
        })
    }

    /// That of a file whose name does not tell.
    pub fn notation(&self) -> Option<Notation> {
        self.code().map(|code| if code == PPL_CODE_SCR { Notation::Scr } else { Notation::Ppl })
    }

    pub fn settings(&self) -> Settings {
        let (home, encoding) = (crate::folders::home(), self.encoding);
        Settings { home, encoding, loads_plugins: self.load_plugins, ..Settings::default() }
    }

    pub fn restrictions(&self) -> Restrictions {
        Restrictions {
            sandbox: self.sandbox,
            strict: self.strict,
            jit: (self.jit || self.no_jit).then_some(self.jit),
            max_steps: self.max_steps,
            max_memory: self.max_memory,
            max_depth: self.max_depth,
            max_time: self.max_time,
        }
    }
}

fn parse_encoding(name: &str) -> Result<Encoding, &'static str> {
    Encoding::named(name).ok_or("expected a name such as utf-8, windows-1251 or cp866")
}

fn parse_seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| seconds.is_finite() && *seconds >= 0.0);
    seconds.ok_or("expected a number of seconds, such as 10 or 0.5")
}

fn parse_size(text: &str) -> Result<usize, String> {
    let (digits, unit) =
        text.split_at(text.find(|digit: char| !digit.is_ascii_digit()).unwrap_or(text.len()));
    let shift = match unit.to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(10),
        "M" | "MB" | "MIB" => Some(20),
        "G" | "GB" | "GIB" => Some(30),
        _ => None,
    };
    let size = shift.and_then(|shift| digits.parse::<usize>().ok()?.checked_mul(1 << shift));
    size.ok_or_else(|| "expected a number of bytes, such as 65536, 64K, 500M or 2G".to_owned())
}
