//! A tree may be far deeper than a file may nest.

use crate::{run_in, script};
use ppl_tests::*;

/// Makes `top` a chain of 2 ^ `doublings` nodes, by copying it to its own end.
fn chain(doublings: u32) -> String {
    format!(
        "createnode top; var down = \".n\", end;
for (i, 0, {doublings}) {{ end = String.Concat(\"top\")(down); copynode(top)(end); down = String.Concat(down)(down); }}\n"
    )
}

#[test]
fn it_is_copied_and_freed() {
    for ending in
        ["", "del top;", "del all;", "init;", "recreate yes; var top;", "createnode b; copynode(b)(top);"]
    {
        script("scr", &format!("{} copynode(top)(copy); write(length(copy)); {ending}", chain(17)))
            .prints("1");
    }
}

#[test]
fn it_is_listed() {
    let listed = |command: &str| script("scr", &(chain(15) + command)).succeeds().stdout.lines().count();
    assert_eq!(listed("display top;"), 1 + 32_768);
    assert_eq!(listed("displaynodes top;"), 1 + 32_768);
    assert_eq!(listed("datanames;"), 3);
    assert_eq!(listed("getnodes(top)(30000)(\"found\"); writearray found;"), 2);
}

#[test]
fn it_is_saved_only_if_it_could_be_read_back() {
    let scratch = Scratch::default();
    for file in ["a.data", "a.json"] {
        let save = |doublings| format!("{} savedata({file})(top);", chain(doublings));
        run_in(&scratch, "test.scr", &format!("{} del all; readdata({file}); display top;", save(10)))
            .succeeds();
        let saved = scratch.read(file);
        run_in(&scratch, "test.scr", &save(17)).fails(&["more than 2000 deep"]);
        assert!(scratch.read(file) == saved);
    }
}

#[test]
fn a_deep_value_of_lpp_is_printed_compared_and_freed() {
    let program =
        "var a=[],b=[];for (var i=0;i<100000;i++),{a=[a];b=[b]};ext 'print',[(string a).length,a==b]";
    script("lpp", program).prints("200002true");
}
