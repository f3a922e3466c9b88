//! The prompt, through a pseudo-terminal.

use crate::terminal::Terminal;
use ppl_tests::*;

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";
const LEFT: &str = "\x1b[D";
const BACKSPACE: &str = "\x7f";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";

fn prompt(scratch: &Scratch) -> Terminal {
    Terminal::start(scratch.cppl(&["--code", "scr"]))
}

#[test]
fn it_greets_prints_values_and_survives_errors() {
    let scratch = Scratch::default();
    let mut terminal = Terminal::start(scratch.cppl(&[]));
    terminal.shows("type `code scr`");
    terminal.at_prompt("var(n[20])\r").at_prompt("writ(n)\r").shows("did you mean `write`?");
    terminal.at_prompt("code scr\r").at_prompt("n = n * 2; Math.Max(n, 3)\r").shows("result = 40");
    terminal.at_prompt("exit()\r").at_prompt("exit\r").ends_with(0);
}

#[test]
fn a_line_can_be_edited() {
    let scratch = Scratch::default();
    let mut terminal = prompt(&scratch);
    terminal.at_prompt(&format!("ath.Sqrt(é8){LEFT}{LEFT}{BACKSPACE}12\x01M\x05; Math.Sqrt(144)\r"));
    terminal.shows("result = 11.3137").shows("result = 12").at_prompt(CTRL_D).ends_with(0);
}

#[test]
fn history_lasts_from_one_run_to_the_next() {
    let scratch = Scratch::default();
    let mut first = prompt(&scratch);
    first.at_prompt("for (i, 6, 7) {\r").at_prompt("write#(i * 7); }\r").shows("42\r\n");
    first.at_prompt(CTRL_D).ends_with(0);
    assert!(scratch.read("state/ppl/history").contains("write#(i * 7)"));
    prompt(&scratch).at_prompt(&format!("{UP}\r")).shows("42\r\n");
}

#[test]
fn tab_completes_names_of_every_kind() {
    let scratch = Scratch::default();
    scratch.write("long name.scr", "write#(5 * 5);");
    let mut terminal = prompt(&scratch);
    terminal.at_prompt(
        "var velocity = 81; createnode shop; var shop.balance = 16; function triple(n) { return 3 * n; }\r",
    );
    for (keys, answer) in [
        ("Math.Sq\t(veloc\t)", "result = 9"),
        ("Strin\tToU\t(abc)", "result = ABC"),
        ("trip\t(shop.bal\t)", "result = 48"),
        ("isinte\t(3)", "result = true"),
        ("import Dicti\t; importl\t", "Math\r\nString\r\nDictionary"),
        ("readcode lon\t", "25\r\n"),
    ] {
        terminal.at_prompt(&format!("{keys}\r")).shows(answer);
    }
    terminal.at_prompt("array.s\t\t").shows("array.shift").shows("array.sum");
}

#[test]
fn an_open_bracket_continues_and_ctrl_c_drops_it() {
    let scratch = Scratch::default();
    let mut terminal = prompt(&scratch);
    terminal.at_prompt("function half(n)\r").at_prompt("").shows("...").press("{\r");
    terminal.at_prompt("return n / 2;\r").at_prompt("}\r").at_prompt("half(9)\r").shows("result = 4.5");
    terminal.at_prompt("write(dropped\r").at_prompt(CTRL_C).at_prompt("half(3)\r").shows("result = 1.5");
}

#[test]
fn lines_that_are_pasted_or_typed_ahead_all_run() {
    let scratch = Scratch::default();
    let mut terminal = prompt(&scratch);
    terminal
        .at_prompt("\x1b[200~if (1 == 2) { write(a); }\relse { write#(3 * 4); }\x1b[201~\r")
        .shows("12\r\n");
    terminal.at_prompt("var n = 5\rn = n * n\rMath.Abs(n)\r").shows("result = 25");
}

#[test]
fn ctrl_c_stops_the_statement_and_keeps_the_data() {
    let scratch = Scratch::default();
    scratch.write("spin.pnt", "main() { for (;;) ; }");
    let mut terminal = prompt(&scratch);
    terminal.at_prompt("var n = 0\r");
    for endless in ["for () { }", "sleep(1e9)", "readline()", "shell(exec sleep 999)", "Peanut.Run(spin.pnt)"]
    {
        terminal.at_prompt(&format!("n++; write#(6 * 7); {endless}; n = 100\r")).shows("42\r\n");
        terminal.press(CTRL_C).shows("interrupted");
    }
    terminal.at_prompt("Math.Abs(n)\r").shows("result = 5\r\n");
}

#[test]
fn readline_says_that_it_waits_only_at_the_prompt() {
    let scratch = Scratch::default();
    prompt(&scratch).at_prompt("length(readline())\r").shows("Enter:").press("four\r").shows("result = 4");
    let mut terminal = Terminal::start(scratch.cppl(&["-e", "write(ready); write(length(readline()))"]));
    assert_eq!(terminal.shows("ready\r\n").press("four\r").until("4\r\n"), "four\r\n");
}

#[test]
fn output_without_a_line_end_is_not_drawn_over() {
    let scratch = Scratch::default();
    let mut terminal = prompt(&scratch);
    terminal.at_prompt("Console.Write(Math.Sqrt(49))\r").shows("7\r\n");
    assert!(!terminal.at_prompt("cls\r").shows("\x1b[2J").until(">").contains('\n'));
}

#[test]
fn suspend_takes_statements_until_resume() {
    let scratch = Scratch::default();
    scratch.write("test.scr", "function f(n) { suspend; write#(n * 2); } call f(1);");
    let mut terminal = Terminal::start(scratch.cppl(&["test.scr"]));
    terminal.shows(">").press("set(n)(21)\r").shows(">").press("resume\r").shows("42\r\n").ends_with(0);
}

#[test]
fn colour_is_used_unless_no_color_is_set() {
    let scratch = Scratch::default();
    for (no_color, is_coloured) in [("", true), ("1", false)] {
        let mut command = scratch.cppl(&["-e", "writ(1)"]);
        command.env("NO_COLOR", no_color);
        let mut terminal = Terminal::start(command);
        assert_eq!(terminal.until("did you mean").contains('\x1b'), is_coloured);
        terminal.ends_with(1);
    }
}

#[test]
fn fdreadcode_shows_a_picker() {
    let scratch = Scratch::default();
    scratch.write("a.scr", "").write("notes.txt", "").write("more/square.SCR", "write#(12 * 12);");
    let mut terminal = prompt(&scratch);
    assert!(!terminal.at_prompt("fdreadcode\r").shows("a.scr").until("../").contains("notes.txt"));
    terminal.press(DOWN).shows("> more/").press("\r").shows("> square.SCR").press("\r").shows("144\r\n");
    terminal.at_prompt("fdrc; write#(5 * 5)\r").shows("../").press("q").shows("25\r\n");
}

#[test]
fn a_pasted_or_typed_ahead_answer_goes_to_readline() {
    let scratch = Scratch::default();
    let mut terminal = prompt(&scratch);
    terminal.at_prompt("\x1b[200~var a = readline();\rexit\rlength(a)\x1b[201~\r").shows("result = 4");
    terminal.at_prompt("var b = readline();\rexit;\rlength(b)\r").shows("result = 5");
    terminal.at_prompt("\x1b[200~nothing();\ra = changed;\x1b[201~\r").shows("`nothing`");
    terminal.at_prompt("length(a)\r").shows("result = 4");
}

#[test]
fn with_the_output_redirected_the_terminal_shows_what_is_typed() {
    let scratch = Scratch::default();
    let mut command = scratch.command("sh");
    command.args(["-c", "exec \"$0\" > out"]).arg(built().join("cppl"));
    let mut terminal = Terminal::start(command);
    terminal.at_prompt("write(seen)\r").shows("write(seen)").at_prompt(CTRL_D).ends_with(0);
    assert_eq!(scratch.read("out"), "seen\n");
}

#[test]
fn files_are_offered_from_the_interpreters_current_directory() {
    let scratch = Scratch::default();
    scratch.write("inner/only.scr", "write#(5 * 5);");
    let mut terminal = prompt(&scratch);
    terminal.at_prompt("rc inn\ton\t\r").shows("25\r\n");
    terminal.at_prompt("Directory.SetCurrentDirectory(inner)\r").at_prompt("rc on\t\r").shows("25\r\n");
    terminal.at_prompt("fdreadcode\r").shows("only.scr").press("\r").shows("25\r\n");
}
