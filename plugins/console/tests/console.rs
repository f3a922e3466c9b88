#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

const PAINTING: &str = r"
    Clear
    ForegroundColor|DarkCyan
    BackgroundColor|White
    ForegroundPromptColor|Gray
    SetCursorPosition|4|0
    Write|{0}\t
    Write|<{0,2}>|7
    Beep|37|1
    DefaultColors
    DefaultColors";

#[test]
fn a_pipe_gets_only_text() {
    let mut host = TestHost::new(&ppl_console::PLUGIN);
    check(&mut host, PAINTING);
    check(&mut host, "GetCursorPosition -> 0, 0\nWindowWidth\nWindowHeight\nWindowWidth|100");
    assert_eq!(host.take_output(), r"{0}\t< 7>");
}

#[test]
fn a_terminal_gets_ansi_sequences() {
    let mut host = TestHost::new(&ppl_console::PLUGIN);
    host.set_terminal(true);
    check(&mut host, PAINTING);
    let no_color = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let (paint, restore) = if no_color { ("", "") } else { ("\x1b[36m\x1b[107m", "\x1b[39;49m") };
    assert_eq!(host.take_output(), format!("\x1b[2J\x1b[H{paint}\x1b[1;5H{{0}}\\t< 7>\x07{restore}"));
}

#[test]
fn arguments_are_checked_without_a_terminal() {
    let calls = "
        ForegroundColor|Orange !! `Orange`
        BackgroundColor|red !! `red`
        ForegroundPromptColor|DarkWhite !! `DarkWhite`
        SetCursorPosition|-1|0 !! `-1`
        WindowHeight|tall !! `tall`
        Beep|36|100 !! `36`
        Beep|440|0 !! `0`";
    check(&mut TestHost::new(&ppl_console::PLUGIN), calls);
}
