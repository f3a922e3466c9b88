//! The home folder and its two files.

use crate::shell;
use ppl_tests::*;

#[test]
fn the_configuration_sets_the_notation_imports_and_functions() {
    let scratch = Scratch::default();
    let configuration = "(Configuration (code [scr]) (UserImport7 [Queue]) (UserFunctions1 [lib\\mine.scr]))";
    scratch.write("home/Configuration.data", configuration);
    scratch.write("home/lib/mine.scr", "function twice(n) { return 2 * n; } write(not run);");
    run(&mut scratch.cppl(&["-e", "write#(twice(1 + 2)); importlist"]))
        .prints("6\nMain\nDirectory\nMath\nQueue");
    run(&mut scratch.cppl(&["--code", "ppl", "-e", "code"])).prints("code: ppl");
}

#[test]
fn aliases_add_to_those_built_in() {
    let scratch = Scratch::default();
    scratch.write("home/Aliases.data", "(Aliases (write [say]))");
    run(&mut scratch.cppl(&["-e", "say(sum(1)(2))"])).prints("3");
}

#[test]
fn stay_interactive_opens_the_prompt_with_the_scripts_data() {
    let scratch = Scratch::default();
    scratch.write("home/Configuration.data", "(Configuration (stay_interactive [yes]))");
    scratch.write("test.scr", "var n = 5;");
    run_with_input(&mut scratch.cppl(&["test.scr"]), b"write(n)").prints("5");
}

#[test]
fn a_faulty_configuration_is_named() {
    let scratch = Scratch::default();
    let start = |text| run(&mut scratch.write("home/Configuration.data", text).cppl(&["-e", "write(ran)"]));
    start("(Configuration\n  (Code [scr)\n").fails(&["Configuration.data:2:"]);
    start("(Configuration (Code [lua]))").fails(&["Configuration.data", "`lua`"]);
    start("(Configuration (UserImport1 [Absent]))").prints("ran").says(&["warning", "Absent"]);
}

#[test]
fn home_is_the_variable_then_the_users_folder_and_never_the_current_one() {
    let scratch = Scratch::default();
    for folder in [".", "home", "user/.config/ppl", "xdg/ppl"] {
        scratch
            .write(&format!("{folder}/Configuration.data"), format!("(Configuration (Place [in {folder}]))"));
    }
    let place = |settings: &str| {
        shell(&scratch, &format!("unset XDG_CONFIG_HOME; {settings} cppl -e 'write(Configuration.Place)'"))
    };
    place("HOME=$PWD/user").prints("in home");
    place("PPL_HOME= HOME=$PWD/user").prints("in user/.config/ppl");
    place("PPL_HOME= HOME=$PWD/user XDG_CONFIG_HOME=$PWD/xdg").prints("in xdg/ppl");
    place("PPL_HOME= HOME=$PWD").prints("Configuration.Place");
}
