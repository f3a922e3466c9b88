//! What strict code refuses. It only ever turns a result into an error, so the fast loop need only leave the
//! doubtful cases to `step`.

use super::{Access, Names, Place};
use crate::compile::{Argument, ArgumentKind};
use crate::data::Value;
use crate::source::{Error, Notation, Result};
use crate::syntax::usage::{parameters, takes_value};
use crate::syntax::words::is_word;
use ppl_plugin_common::text::{format_slip, parse_bool};

/// Which of a callee's arguments are values.
#[derive(Clone, Copy)]
pub enum ValueArguments<'a> {
    All,
    /// By the names in its usage, such as `array.push(a)[(key)](value)`, and one more name.
    Named {
        usage: &'a str,
        also: &'a str,
    },
}

impl ValueArguments<'_> {
    fn positions(self, count: usize) -> Vec<bool> {
        let Self::Named { usage, also } = self else { return vec![true; count] };
        parameters(usage, count).into_iter().map(|name| takes_value(name) || name == also).collect()
    }
}

fn refusal(message: String) -> Error {
    Error::new(message).with_note("the code is strict")
}

/// Refuses a format that leaves an argument unused, or whose style is unknown.
pub fn check_format(format: &str, count: usize) -> Result<()> {
    let advice =
        "each argument needs its `{0}`, `{1}` and so on, and a style is one such as `F2`, `N0` or `0.00`";
    format_slip(format, count).map_or(Ok(()), |slip| Err(refusal(slip).with_help(advice)))
}

impl<'a> Names<'a> {
    /// Whether the running code is strict. Text that `eval` runs is as strict as the code that made it.
    #[inline]
    pub fn is_strict(self) -> bool {
        let is_file_strict = || {
            let mut sources = self.stack().frames().iter().rev().map(|frame| &frame.chunk.source);
            sources.find(|source| !source.is_generated).is_some_and(|source| source.is_strict.get())
        };
        self.0.switches.may_be_strict && (self.0.is_all_strict() || is_file_strict())
    }

    /// Notes which of a call's arguments must name a value when they are read, and refuses bare text among them.
    pub fn mark_strict_arguments(self, arguments: &[Argument], values: ValueArguments) -> Result<()> {
        let are_values =
            if self.is_strict() { values.positions(arguments.len()) } else { vec![false; arguments.len()] };
        for (argument, is_value) in arguments.iter().zip(are_values) {
            argument.is_strict.set(is_value);
            if let ArgumentKind::Given(word) = &argument.kind
                && is_value
                && !word.is_quoted()
                && word.as_str().is_some_and(|text| !text.is_empty() && parse_bool(text).is_none())
            {
                self.check_word(None, word)?;
            }
        }
        Ok(())
    }

    /// Refuses a word that is read as a value, if it leads nowhere or to a branch.
    pub(super) fn check_word(self, place: Option<&Place>, word: &Value) -> Result<()> {
        let text = word.as_text();
        if let Some(entry) = place.map(|place| self.entry(place)) {
            return if entry.is_branch() { Err(self.label_as_value(&entry, word)) } else { Ok(()) };
        }
        if word.as_number().is_some()
            || matches!(&*text, "empty" | "getresult" | "funcname" | "instancename" | "argc")
        {
            return Ok(());
        }
        let in_quotes =
            format!("if it is text, write it in quotes: \"{}\"", text.chars().take(60).collect::<String>());
        if let Some(negated) = text.strip_prefix('!').filter(|rest| is_word(rest)).map(Value::text)
            && self.locate_text(&negated.as_text(), Access::Inspect)?.is_none()
        {
            return self.check_word(None, &negated);
        }
        if text.split(' ').all(is_word) || text.contains("].") {
            let error = refusal(format!("there is no variable {}", word.shown()));
            let error = error.suggesting(&text, &self.names_beside(&text));
            return Err(if error.help.is_empty() { error.with_help(in_quotes) } else { error });
        }
        let advice = match self.stack().frame().chunk.source.notation {
            Notation::Scr => "`call f(...)`, `write#(...)` and a call with commas compute their arguments",
            Notation::Ppl => "ppl writes an operator before its operands: `+(a)(b)`",
        };
        Err(refusal(format!("{} is passed as text, not computed", word.shown()))
            .with_help(advice)
            .with_help(in_quotes))
    }

    #[cold]
    pub fn label_as_value(self, branch: &Value, word: &Value) -> Error {
        let name = if word.is_empty() { "this".to_owned() } else { word.shown() };
        refusal(format!("{name} is {}, not a single value", branch.described()))
            .with_help("use one of its items, its `length`, or `Json.Stringify` of it")
    }

    /// Refuses `==` on two numbers that differ only in their spelling.
    pub fn check_comparison(self, a: &Value, b: &Value) -> Result<()> {
        /// Longer ones may differ in digits that a double does not hold.
        const LONGEST: usize = 17;
        let number =
            |value: &Value| value.as_number().filter(|_| value.is_number() || value.characters() <= LONGEST);
        if !a.equals(b) && number(a).is_some() && number(a) == number(b) {
            let message = format!(
                "{} and {} are the same number, but `==` compares their spellings",
                a.shown(),
                b.shown()
            );
            return Err(refusal(message).with_help("to compare their values, write `a - b == 0`"));
        }
        Ok(())
    }
}
