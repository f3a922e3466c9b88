//! Syntax errors that come from the other notation, or from another language's habits.

use super::cursor::Parser;
use super::words::{is_path, is_reserved, operator_at};
use crate::source::{Error, Result, Span};
use ppl_plugin_common::text::did_you_mean;
use std::ops::Range;

pub const LOOKS_LIKE_SCR: &str =
    "this looks like scr: name the file `.scr`, or at the prompt type `code scr`";
pub const ONE_INDEX: &str =
    "for more indexes use a storage: `storage s[2, 3]`, `sset s[i, j] = v`, `sget(s)(i)(j)`";

#[rustfmt::skip]
const BLOCK_KEYWORDS: [&str; 12] = [
    "if", "else", "for", "foreach", "while", "switch", "try", "function", "finally", "failure", "definestruct",
    "functionstruct",
];

impl Parser<'_> {
    /// The error for a `{` after `head`, which takes no block.
    pub fn unexpected_block(&mut self, head: &str) -> Error {
        let mut error = self.expected("`;`");
        error.help.extend(match head {
            _ if !self.is_scr() => None,
            "do" | "until" => Some(format!("there is no `{head}` loop: write `while (condition) {{ ... }}`")),
            "while" | "foreach" => Some(format!("what `{head}` goes by stands in one pair of parentheses")),
            "elseif" | "elif" | "elsif" => Some("write `else if`".to_owned()),
            "catch" => Some("a `catch` follows the block of a `try`".to_owned()),
            "def" | "fn" | "func" | "void" => Some("a function starts with `function`".to_owned()),
            "struct" | "class" => Some("a struct starts with `definestruct`".to_owned()),
            _ => did_you_mean(head, BLOCK_KEYWORDS),
        });
        error
    }

    /// Refuses an argument without parentheses that would be taken as a bare word, and fail only when the
    /// statement runs. The parser stands at its start.
    pub fn check_piece(&mut self, head: &str, is_first: bool, piece: Range<usize>) -> Result<()> {
        let text = self.text(piece);
        if matches!(head, "help" | "?") {
            return Ok(());
        }
        if text == "{" || (text.starts_with('{') && text.contains([';', '\n'])) {
            return Err(self.unexpected_block(head));
        }
        let before = self.text(0..self.at);
        let starts_line = before[before.trim_ascii_end().len()..].contains('\n');
        if text == "}" || (starts_line && is_reserved(self.peek_word())) {
            return Err(self.expected("`;`"));
        }
        let help = if is_first && text.starts_with("==") {
            "an expression is no statement, but `calc` before it prints its value"
        } else if !self.is_scr() && text == "=" && is_reserved(head) {
            LOOKS_LIKE_SCR
        } else if !is_first || !["=", "+=", "-=", "*=", "/="].iter().any(|sign| text.starts_with(sign)) {
            return Ok(());
        } else if self.is_scr() {
            "only a variable or an element can be assigned"
        } else {
            "ppl assigns by `set(n)(1)`; `n = 1` is scr"
        };
        Err(self.expected("an argument").with_help(help))
    }

    /// The error for a statement that starts with no command's name.
    pub fn no_command(&mut self) -> Error {
        if self.peek() == Some(b'}') {
            return self.error(Span::new(self.at, self.at + 1), "this `}` closes nothing");
        }
        let is_value = self.peek_word().starts_with(|first: char| first.is_ascii_digit());
        let error = self.expected("a command");
        if is_value { error.with_help("`calc` before an expression prints its value") } else { error }
    }

    /// Refuses `n++` where a value is wanted. The parser stands after the operand.
    pub fn check_postfix(&mut self, operand: Option<&str>) -> Result<()> {
        let (Some(step @ ("++" | "--")), Some(name)) = (operator_at(self.rest()), operand) else {
            return Ok(());
        };
        let after = self.rest()[2..].trim_ascii_start();
        if is_path(name) && (after.is_empty() || after.starts_with([';', ','])) {
            let error = self.error(Span::new(self.at, self.at + 2), format!("`{name}{step}` has no value"));
            return Err(error.with_help(format!("`{step}{name}` gives the new value")));
        }
        Ok(())
    }
}
