use crate::shell;
use ppl_tests::*;

#[test]
fn either_side_may_be_a_file_or_the_console() {
    let scratch = Scratch::default();
    scratch.write("in.txt", "$@EVAL(6*7)\n");
    shell(&scratch, "pprep in.txt - && pprep - - < in.txt").prints("42\n42");
    shell(&scratch, "pprep in.txt a.txt && pprep - b.txt < in.txt && pprep in.txt in.txt").prints("");
    assert_eq!(["a.txt", "b.txt", "in.txt"].map(|name| scratch.read(name)), ["42\n"; 3]);
}

#[test]
fn further_words_reach_the_file() {
    let outcome = shell(Scratch::default().write("in.txt", "$@CALL()"), "pprep in.txt - --fast now");
    assert!(outcome.succeeds().stdout.ends_with("pprep in.txt - --fast now\n"), "{outcome:?}");
}

#[test]
fn a_failure_leaves_the_output_as_it_was() {
    let scratch = Scratch::default();
    scratch.write("in.txt", "first\n{unset}\n").write("out.txt", "old");
    shell(&scratch, "pprep in.txt out.txt").fails(&["in.txt:2:1", "`unset`"]);
    shell(&scratch, "pprep absent.txt out.txt").fails(&["error: cannot read `absent.txt`"]);
    shell(&scratch, "pprep - out.txt < .").fails(&["cannot read the input"]);
    shell(&scratch, "pprep - out.txt < /dev/zero").fails(&["binary"]);
    assert_eq!(scratch.read("out.txt"), "old");
    assert_eq!(shell(&scratch, "pprep in.txt -").fails(&[]).stdout, "");
}

#[test]
fn usage() {
    let scratch = Scratch::default();
    shell(&scratch, "pprep --version").prints(concat!("pprep ", env!("CARGO_PKG_VERSION")));
    assert!(shell(&scratch, "pprep --help").succeeds().stdout.contains("<INPUT> <OUTPUT>"));
    for line in ["pprep", "pprep in.txt", "pprep --unknown a b"] {
        assert_eq!(shell(&scratch, line).says(&["Usage"]).status, Some(2));
    }
}

#[test]
fn a_files_date_is_written_in_each_format() {
    let scratch = Scratch::default();
    scratch
        .write("dated.prep", "$@FILEDATE(stamp.txt) $@FD(stamp.txt,*) $@FD(stamp.txt,DD.MM.YYYY hh:mm:ss)");
    let changed = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_236_179_167);
    std::fs::File::create(scratch.join("stamp.txt")).unwrap().set_modified(changed).unwrap();
    run(scratch.cppl(&["dated.prep"]).env("TZ", "UTC")).prints("090304_1506 090304_1506 04.03.2009 15:06:07");
}
