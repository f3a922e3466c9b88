//! Colours by their .NET names, sent as ANSI sequences.

use crate::send;
use ppl_plugin_sdk::{Argument, FromArgument, Host, Result};

const COLORS: [(&str, u8); 16] = [
    ("Black", 30),
    ("DarkRed", 31),
    ("DarkGreen", 32),
    ("DarkYellow", 33),
    ("DarkBlue", 34),
    ("DarkMagenta", 35),
    ("DarkCyan", 36),
    ("Gray", 37),
    ("DarkGray", 90),
    ("Red", 91),
    ("Green", 92),
    ("Yellow", 93),
    ("Blue", 94),
    ("Magenta", 95),
    ("Cyan", 96),
    ("White", 97),
];

/// The ANSI code of a colour of text.
pub struct Color(u8);

impl FromArgument<'_> for Color {
    fn from_argument(argument: Argument) -> Result<Self> {
        let found = COLORS.iter().find(|(name, _)| *name == argument.text());
        found.map(|&(_, code)| Self(code)).ok_or_else(|| {
            let names = COLORS.map(|(name, _)| name);
            let error =
                argument.expected("a colour").with_help(format!("the colours are {}", names.join(", ")));
            error.with_suggestion(argument.text(), names)
        })
    }
}

/// Whether the terminal has colours that must be undone.
#[derive(Default)]
struct Painted(bool);

impl Color {
    pub fn apply_to_text(self, host: &Host) -> Result<()> {
        paint(host, self.0)
    }

    pub fn apply_to_background(self, host: &Host) -> Result<()> {
        paint(host, self.0 + 10)
    }

    pub fn apply_to_prompt(self, host: &Host) -> Result<()> {
        if is_wanted(host) { host.set_prompt_color(&self.0.to_string()) } else { Ok(()) }
    }
}

fn is_wanted(host: &Host) -> bool {
    host.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

fn paint(host: &Host, code: u8) -> Result<()> {
    if !is_wanted(host) {
        return Ok(());
    }
    host.state::<Painted>()?.0 = true;
    send(host, &format!("\x1b[{code}m"))
}

pub fn restore(host: &Host) -> Result<()> {
    let painted = std::mem::take(&mut host.state::<Painted>()?.0);
    if painted { send(host, "\x1b[39;49m") } else { Ok(()) }
}

pub fn restore_on_close(host: &Host) {
    // If the output is gone, so are its colours.
    let _ = restore(host);
}
