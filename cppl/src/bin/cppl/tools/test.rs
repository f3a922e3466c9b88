//! `cppl --test`: each test runs in an interpreter of its own, after its file has run there.

use super::{counted, failed, notation_of, scripts_below, unreadable};
use crate::options::Options;
use ppl::ffi::{PPL_EXIT, PPL_INTERRUPTED};
use ppl_commands::console;
use ppl_commands::interpreter::Failure;
use ppl_syntax::StatementKind;
use std::cell::RefCell;
use std::ffi::{CString, c_char, c_void};
use std::path::{Path, PathBuf};

/// Of what a failed test has printed, this many bytes from the end are shown.
const KEPT_OUTPUT: usize = 8 << 10;

thread_local! {
    static OUTPUT: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

unsafe extern "C" fn keep_output(text: *const c_char, length: usize, _: *mut c_void) -> bool {
    OUTPUT.with_borrow_mut(|output| {
        // SAFETY: the interpreter passes that many bytes.
        output.extend_from_slice(unsafe { std::slice::from_raw_parts(text.cast(), length) });
        output.drain(..output.len().saturating_sub(KEPT_OUTPUT));
    });
    true
}

pub fn test(options: &Options) -> Result<(), Failure> {
    let (mut passed, mut failures) = (0, 0);
    let paths = if options.script.is_empty() { &[".".to_owned()][..] } else { &options.script };
    for file in paths.iter().flat_map(|path| test_files(Path::new(path))) {
        let (name, tests) = (file.to_string_lossy(), tests_in(&file, options));
        let outcomes =
            tests.iter().flatten().map(|test| (format!("{name} {test}"), run(&name, test, options)));
        for (title, outcome) in
            outcomes.chain(tests.as_ref().err().map(|it| (name.to_string(), Err(failed(it.report.clone())))))
        {
            let output = String::from_utf8_lossy(&OUTPUT.take()).into_owned();
            let report = match outcome {
                Ok(()) => format!("ok      {title}\n"),
                Err(failure) if failure.status == PPL_INTERRUPTED => return Err(failure),
                Err(failure) => format!("FAILED  {title}\n{}\n", explained(&failure, &output)),
            };
            *if report.starts_with("ok") { &mut passed } else { &mut failures } += 1;
            console::print(report.as_bytes());
        }
    }
    if passed + failures == 0 {
        let advice = "a test is a function `test_*` in a file `*_test.scr` or `*_test.ppl`";
        return Err(Failure::new(&format!("there are no tests in {}: {advice}", paths.join(", "))));
    }
    console::print(
        format!("{}: {passed} passed, {failures} failed\n", counted(passed + failures, "test")).as_bytes(),
    );
    if failures == 0 { Ok(()) } else { Err(failed(String::new())) }
}

/// A file that is named outright may have any name.
fn test_files(path: &Path) -> Vec<PathBuf> {
    let is_test =
        |file: &PathBuf| file.file_stem().is_some_and(|stem| stem.as_encoded_bytes().ends_with(b"_test"));
    if path.is_dir() { scripts_below(path).filter(is_test).collect() } else { vec![path.to_owned()] }
}

fn tests_in(file: &Path, options: &Options) -> Result<Vec<String>, Failure> {
    std::fs::metadata(file)
        .map_err(|error| unreadable(file, ppl_plugin_common::files::ReadError::Io(error)))?;
    let source = options
        .settings()
        .read(file, notation_of(file, options.notation())?)
        .map_err(|error| unreadable(file, error))?;
    let mut names: Vec<String> = Vec::new();
    for statement in &ppl_syntax::parse(&source).map_err(|error| failed(error.render(false)))? {
        if let StatementKind::Function(function) = &statement.kind
            && function.name.starts_with("test_")
            && function.owner.is_none()
        {
            // Only the later one would ever run.
            if names.iter().any(|name| **name == *function.name) {
                let error = source
                    .error(function.name.span, format!("there are two tests named `{}`", function.name));
                return Err(failed(error.render(false)));
            }
            names.push(function.name.to_string());
        }
    }
    Ok(names)
}

fn run(file: &str, test: &str, options: &Options) -> Result<(), Failure> {
    let mut interpreter = crate::prepared(options)?;
    interpreter.colors_errors &= std::io::IsTerminal::is_terminal(&std::io::stdout());
    interpreter.set_streams(Some(keep_output), Some(keep_output), None)?;
    interpreter.set_terminal(0, (80, 24))?;
    interpreter.run_file(file, &[])?;
    interpreter.call(&CString::new(test).unwrap_or_default(), &[])
}

fn explained(failure: &Failure, output: &str) -> String {
    let report = if failure.status == PPL_EXIT {
        "error: `exit` ran before the test's end\n"
    } else {
        &failure.report
    };
    let printed = output.lines().map(|line| format!("  > {line}\n"));
    printed.chain(report.lines().map(|line| format!("  {line}\n"))).collect()
}
