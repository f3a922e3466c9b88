//! The Console library.

mod color;
mod cursor;

use color::Color;
use ppl_plugin_sdk::text::composite_format;
use ppl_plugin_sdk::{Host, Name, Rest, Result, fail};
use std::borrow::Cow;
use terminal_size::{Height, Width, terminal_size};

ppl_plugin_sdk::library! {
    /// Reading lines, standard error, printing without a line end, colours and the cursor. When the output is
    /// not a terminal only text is printed, so pipes and files stay clean. Colours are also left out if the
    /// environment variable `NO_COLOR` is set, and are restored when the program ends.
    ///
    /// A colour is `Black`, `White`, or one of `Blue`, `Green`, `Cyan`, `Red`, `Magenta`, `Yellow` and
    /// `Gray`, with or without `Dark` in front.
    #[on_close(color::restore_on_close)]
    library Console;

    /// Prints a text with no line end. With values, the text is a format as in `String.Format`.
    #[example(r#"Console.Write("{0} of {1}", 2, 5); write(" done");"#, "2 of 5 done")]
    fn Write(host: &Host, text: &str, values: Rest<&str>) -> Result<()> {
        host.print(&formatted(host, text, &values)?)?;
        // Someone is watching, perhaps a row of dots that grows.
        if host.is_terminal() { host.flush() } else { Ok(()) }
    }

    /// Prints a line on standard error, as `write` does on the output.
    #[example(r#"if (1 > 2) Console.Error("{0} lines were skipped", 3); write("done");"#, "done")]
    fn Error(host: &Host, text: &str, values: Rest<&str>) -> Result<()> {
        host.print_error(&(formatted(host, text, &values)? + "\n"))
    }

    /// Stores the next line of input, without its line end, and gives `true`. At the end of the input it
    /// stores the empty text and gives `false`. The variable must exist, and its name is written in quotes.
    #[example(r#"var line; write(Console.TryReadLine("line"));"#, "false")]
    fn TryReadLine(host: &Host, variable: Name) -> Result<bool> {
        if variable.as_str().is_empty() {
            fail!("`variable` must be a variable's name in quotes, not the empty text");
        }
        let line = host.read_line()?;
        variable.set(line.as_deref().unwrap_or_default()).map(|()| line.is_some())
    }

    /// Sets the colour of the text that follows.
    #[example(r#"Console.ForegroundColor(Green); write("passed");"#, "passed")]
    fn ForegroundColor(host: &Host, color: Color) -> Result<()> { color.apply_to_text(host) }

    /// Sets the colour behind the text that follows.
    #[example(r#"Console.BackgroundColor(DarkRed); write("failed");"#, "failed")]
    fn BackgroundColor(host: &Host, color: Color) -> Result<()> { color.apply_to_background(host) }

    /// Sets the colour of the interactive prompt.
    #[example(r#"Console.ForegroundPromptColor(Cyan); write("ready");"#, "ready")]
    fn ForegroundPromptColor(host: &Host, color: Color) -> Result<()> { color.apply_to_prompt(host) }

    /// Resets the colours of the text, the background and the prompt.
    #[example(r#"Console.ForegroundColor(Red); Console.DefaultColors(); write("plain");"#, "plain")]
    fn DefaultColors(host: &Host) -> Result<()> {
        color::restore(host)?;
        host.set_prompt_color("")
    }

    /// Clears the screen and puts the cursor at its top left.
    #[example(r#"Console.Clear(); write("top");"#, "top")]
    fn Clear(host: &Host) -> Result<()> { send(host, "\x1b[2J\x1b[H") }

    /// Moves the cursor. The top left is column 0, row 0.
    #[example(r#"Console.SetCursorPosition(10, 2); write("here");"#, "here")]
    fn SetCursorPosition(host: &Host, column: u32, row: u32) -> Result<()> {
        send(host, &format!("\x1b[{};{}H", u64::from(row) + 1, u64::from(column) + 1))
    }

    /// The cursor's place as `column, row`. It is `0, 0` without a terminal that tells.
    #[example("write(Console.GetCursorPosition());", "0, 0")]
    fn GetCursorPosition(host: &Host) -> Result<String> {
        let (column, row) = if host.is_terminal() { cursor::position(host)? } else { None }.unwrap_or((0, 0));
        Ok(format!("{column}, {row}"))
    }

    /// The terminal's width in characters, or the empty text without a terminal. Given a width, it does
    /// nothing: the window is the user's.
    #[example(r#"write("<{0}>", Console.WindowWidth());"#, "<>")]
    fn WindowWidth(host: &Host, width: Option<u32>) -> Option<String> {
        width.is_none().then(|| window(host, |(Width(columns), _)| columns))
    }

    /// The terminal's height in lines, or the empty text without a terminal. Given a height, it does
    /// nothing.
    #[example(r#"write("<{0}>", Console.WindowHeight());"#, "<>")]
    fn WindowHeight(host: &Host, height: Option<u32>) -> Option<String> {
        height.is_none().then(|| window(host, |(_, Height(rows))| rows))
    }

    /// Rings the terminal's bell and does not wait. `hertz` must be from 37 to 32767 and `milliseconds`
    /// above 0, but the terminal chooses the sound.
    #[example(r#"Console.Beep(440, 200); write("tea is ready");"#, "tea is ready")]
    fn Beep(host: &Host, hertz: i32, milliseconds: i32) -> Result<()> {
        if !(37..=32767).contains(&hertz) {
            fail!("`hertz` must be from 37 to 32767, not `{hertz}`");
        }
        if milliseconds <= 0 {
            fail!("`milliseconds` must be above 0, not `{milliseconds}`");
        }
        send(host, "\x07")
    }
}

/// A text without values is no format, so its braces stay.
fn formatted<'a>(host: &Host, text: &'a str, values: &[&str]) -> Result<Cow<'a, str>> {
    if values.is_empty() {
        return Ok(text.into());
    }
    let mut formatted = String::new();
    let value = |index: usize, formatted: &mut String| formatted.push_str(values[index]);
    composite_format(&mut formatted, text, values.len(), host.memory_left(), value)?;
    Ok(formatted.into())
}

/// Sends a control sequence, if the output is a terminal.
fn send(host: &Host, sequence: &str) -> Result<()> {
    if !host.is_terminal() {
        return Ok(());
    }
    host.print(sequence)?;
    host.flush()
}

fn window(host: &Host, side: impl Fn((Width, Height)) -> u16) -> String {
    host.is_terminal().then(terminal_size).flatten().map(|size| side(size).to_string()).unwrap_or_default()
}
