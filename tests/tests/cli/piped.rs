//! Statements on standard input.

use crate::shell;
use ppl_tests::*;

fn piped(input: impl AsRef<[u8]>) -> Outcome {
    run_with_input(&mut Scratch::default().cppl(&["--code", "scr"]), input.as_ref())
}

#[test]
fn values_are_printed_with_no_prompt_or_greeting() {
    piped("var n = 20; n++\nMath.Max(n)(5)\nwrite(n)").prints("result = 21\nresult = 21\n21");
    piped("").prints("");
    shell(&Scratch::default(), "echo '+(1)(2)' | cppl -").prints("result = 3");
}

#[test]
fn a_statement_may_take_many_lines() {
    let script = "#!/usr/bin/env cppl
function twice(n)
{
  return n *
    2;
}
/* a comment
   of two lines */
var n = twice(2); if (n == 5)
{
  write(five);
}

// not five
else write(other);
write(end)";
    piped(script).prints("other\nend");
}

#[test]
fn a_long_statement_is_not_parsed_after_every_line() {
    let items = "  \"item (\", // )\n".repeat(30_000);
    piped(format!("array a[] = {{\n{items}  last }};\nwrite(readline())\ntyped\nwrite(length(a))"))
        .prints("typed\n30001");
}

#[test]
fn it_goes_on_after_an_error_and_ends_with_status_1() {
    let outcome = piped("var n = 1\nwrit(n)\nwrite(n)\nwrite(n");
    assert_eq!(outcome.fails(&["<stdin>:2:1", "<stdin>:4:6", "never closed"]).stdout, "1\n");
}

#[test]
fn the_body_of_a_malformed_block_does_not_run() {
    let outcome = piped("if (1 == 2) {\n  var = ;\n  write(inside);\n}\nwrite(after)");
    assert_eq!(outcome.fails(&["<stdin>:2:"]).stdout, "after\n");
    assert_eq!(outcome.stderr.matches("error:").count(), 1, "{}", outcome.stderr);
}

#[test]
fn readline_takes_the_next_line_and_exit_the_rest() {
    piped("var a = readline()\n  kept as (is\nwrite(a)\nexit\nwrite(never)").prints("  kept as (is");
}

#[test]
fn any_encoding_and_line_end_will_do() {
    let text = "write(\"café\")\r\nwrite(2)\r\n";
    let wide = |text: &str, unit: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(unit));
    for input in [
        format!("\u{FEFF}{text}").into_bytes(),
        text.replace("\r\n", "\r").into_bytes(),
        wide(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        wide(text, u16::to_le_bytes),
        wide(text, u16::to_be_bytes),
        text.chars().map(|character| character as u8).collect(),
    ] {
        piped(input).prints("café\n2");
    }
}

#[test]
fn input_that_is_not_text_gets_one_error() {
    let scratch = Scratch::default();
    shell(&scratch, "cppl < \"$(command -v cppl)\"").fails(&["the input is a program"]);
    shell(&scratch, "cppl < /dev/zero").fails(&["the input is a binary file"]);
    shell(&scratch, "cppl < .").fails(&["cannot read the input", "directory"]);
}
