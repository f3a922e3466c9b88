//! `Run`, `Text` and `Convert`.

use crate::{Folder, gives, host};

#[test]
fn text_ends_in_a_line_end_only_if_its_input_does() {
    gives(&[("a", "a"), ("a\n", "a\n"), ("", ""), ("$SET a 1", "")]);
}

#[test]
fn run_prints_only_on_success() {
    let mut folder = Folder::with(&[("good", "$@RCUT(good,$@CALL())"), ("bad", "text\n{unset}")]);
    folder.host.call("Run", &["good", "007", "b c"]).unwrap();
    assert_eq!(folder.host.take_output(), " 007 b c\n");
    folder.host.call("Run", &["bad"]).unwrap_err();
    assert_eq!(folder.host.take_output(), "");
}

#[test]
fn convert_replaces_its_output_only_on_success() {
    let mut folder = Folder::with(&[("good", "$@U(a)"), ("bad", "text\n{unset}")]);
    folder.host.call("Convert", &["good", "good"]).unwrap();
    for output in ["good", "bad", "new"] {
        folder.host.call("Convert", &["bad", output]).unwrap_err();
    }
    assert_eq!(folder.read("good").unwrap(), "A\n");
    assert_eq!(folder.read("bad").unwrap(), "text\n{unset}");
    assert_eq!(folder.read("new"), None);
}

#[test]
fn convert_takes_a_dash_for_the_console() {
    let mut host = host();
    host.set_sandbox(true);
    host.set_input("\u{FEFF}$SET a 1\n{a} $@CALL()");
    host.call("Convert", &["-", "-", "more"]).unwrap();
    assert_eq!(host.take_output(), "1 pprep - - more\n");
}

#[test]
fn runs_share_nothing() {
    gives(&[("$SET a 1\n$PREFIX %\n%FILTER #", ""), ("$@NSET(a)", "Y")]);
}
