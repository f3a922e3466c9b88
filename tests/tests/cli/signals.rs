//! Ctrl-C and other signals, as shells and supervisors send them.

use ppl_tests::*;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::CommandExt;
use std::process::Stdio;

/// Runs a line of `bash`, sends SIGINT once a line is printed, and gives the rest of the output. That ends
/// only when every process that inherited it has ended.
fn interrupted(scratch: &Scratch, line: &str, whole_group: bool) -> String {
    let mut bash = scratch.command("bash");
    bash.args(["-c", &format!("exec 2>&1; {line}")]).env("CPPL", built().join("cppl")).process_group(0);
    let mut child = interruptible(&mut bash).stdin(Stdio::null()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut output, mut rest) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    output.read_line(&mut String::new()).unwrap();
    let id = child.id() as libc::pid_t;
    // SAFETY: `kill` takes only numbers.
    assert_eq!(unsafe { libc::kill(if whole_group { -id } else { id }, libc::SIGINT) }, 0);
    output.read_to_string(&mut rest).unwrap();
    child.wait().unwrap();
    rest
}

#[test]
fn ctrl_c_stops_a_shells_loop() {
    let line = r#"for i in 1 2; do $CPPL -e "write(ready); sleep(20000)"; echo next; done"#;
    let rest = interrupted(&Scratch::default(), line, true);
    assert!(rest.contains("interrupted") && !rest.contains("next"), "{rest}");
}

#[test]
fn ctrl_c_spares_a_command_in_the_background() {
    let line = r#"$CPPL -e "write(ready); sleep(500); write(end)" & wait"#;
    assert_eq!(interrupted(&Scratch::default(), line, true), "end\n");
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_stops_all_that_the_shell_command_started() {
    let job = "echo ready >&2; sleep 20; echo survived >&2";
    for command in [
        format!("({job}) | cat"),
        format!("({job}) &"),
        format!("(setsid sh -c '{job}' >/dev/null &); sleep 20"),
        format!("env -i sh -c '{job}'; true"),
        format!("trap '' INT TERM; {job}"),
    ] {
        let scratch = Scratch::default();
        scratch.write("job.scr", format!("shell(\"{command}\");"));
        let rest = interrupted(&scratch, "exec $CPPL job.scr", false);
        assert!(rest.contains("interrupted") && !rest.contains("\nsurvived"), "{command}: {rest}");
    }
}

#[test]
fn shell_works_where_sigchld_is_ignored() {
    let scratch = Scratch::default();
    let mut cppl = scratch.cppl(&["-e", "write(shell(echo hi))"]);
    // SAFETY: `signal` may be called after a fork.
    unsafe { cppl.pre_exec(|| Ok(_ = libc::signal(libc::SIGCHLD, libc::SIG_IGN))) };
    run(&mut cppl).prints("hi");
}
