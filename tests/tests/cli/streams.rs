//! Standard output and standard error, when they are not a terminal.

use crate::shell;
use ppl_tests::*;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

const ENDLESS_PRINTERS: [(&str, &str); 3] = [
    ("yes.scr", "for () { write(y); }"),
    ("yes.pnt", r#"main() { for (;;) print("y\n"); }"#),
    ("yes.lpp", r#"while 1,{try {ext "print",["y\n"]},catch={}}"#),
];

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let scratch = Scratch::default();
    for (name, text) in ENDLESS_PRINTERS {
        let outcome = shell(scratch.write(name, text), &format!("(cppl {name}; echo $? >&2) | head -n 2"));
        assert_eq!(outcome.prints("y\ny").stderr, "0\n", "{name}");
    }
    assert_eq!(shell(&scratch, "yes 'write(y)' 2>&- | cppl | head -n 1").prints("y").stderr, "");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let scratch = Scratch::default();
    for (name, text) in
        ENDLESS_PRINTERS.into_iter().chain([("once.scr", "write(y); exit;"), ("once.prep", "y")])
    {
        shell(scratch.write(name, text), &format!("cppl {name} > /dev/full"))
            .fails(&["cannot write the output: no space left"]);
    }
    shell(&scratch, "cppl --libraries > /dev/full").fails(&["no space left"]);
    assert_eq!(shell(&scratch, "cppl -e 'del a; write(on); writ(1)' 2> /dev/full").fails(&[]).stdout, "on\n");
}

#[test]
fn output_comes_before_a_warning_the_shell_and_an_error() {
    let scratch = Scratch::default();
    scratch.write(
        "test.scr",
        r#"write(one); del a; write(two); shell("echo three >&2"); write(four); writ(1);"#,
    );
    let merged = shell(&scratch, "cppl test.scr 2>&1").stdout;
    let starts = merged
        .lines()
        .filter_map(|line| line.split(':').next())
        .filter(|it| it.chars().all(char::is_alphabetic));
    assert_eq!(Vec::from_iter(starts), ["one", "warning", "two", "three", "four", "error"], "{merged}");
}

#[test]
fn output_is_flushed_before_input_and_sleep_and_ctrl_c_ends_the_process() {
    let scratch = Scratch::default();
    scratch.write("ask.scr", r#"write("name?"); write(readline()); sleep(1e9);"#);
    let mut command = scratch.cppl(&["ask.scr"]);
    interruptible(&mut command);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(output.next().unwrap(), "name?");
    writeln!(child.stdin.as_ref().unwrap(), "Ada").unwrap();
    assert_eq!(output.next().unwrap(), "Ada");

    shell(&scratch, &format!("kill -INT {}", child.id())).succeeds();
    let ended = child.wait_with_output().unwrap();
    assert_eq!(std::os::unix::process::ExitStatusExt::signal(&ended.status), Some(libc::SIGINT));
    assert!(String::from_utf8_lossy(&ended.stderr).contains("interrupted"));
}

#[test]
fn only_a_terminal_gets_control_sequences() {
    let outcome = scr(r#"cls; write("Error: red on a terminal"); del a; writ(1);"#);
    assert!(!(outcome.fails(&["warning"]).stdout.clone() + &outcome.stderr).contains('\x1b'), "{outcome:?}");
}

#[test]
fn the_end_of_input_is_the_empty_text() {
    shell(&Scratch::default(), "cppl -e 'write(length(readline()))' < /dev/null").prints("0");
}
