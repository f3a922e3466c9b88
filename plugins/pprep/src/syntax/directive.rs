//! Telling directives from text.

use super::is_false_blank;
use crate::fault::Fault;
use crate::text::list::outside_quotes;
use crate::text::{is_blank, is_word_character, trim};
use ppl_plugin_sdk::text::pasted_character;

macro_rules! directives {
    ($($variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy, PartialEq)]
        pub enum Directive {
            $($variant,)*
        }

        const DIRECTIVES: &[(Directive, &str)] = &[$((Directive::$variant, $name),)*];
    };
}

directives! {
    Alias "ALIAS", Brackets "BRACKETS", Copy "C", Clear "CLEAR", ClearTable "CLEART", Delete "DELETE",
    Dump "DUMP", End "END", Error "ERROR", Execute "EXECUTE", Filter "FILTER", Include "INCLUDE",
    KeepBlank "KEEPBLANK", MaxRecurse "MAXRECURSE", Path "PATH", Prefix "PREFIX", Rename "RENAME",
    Set "SET", Substitute "SUBSTITUTE", Unset "UNSET",
    If "IF", Else "ELSE", EndIf "ENDIF",
    Loop "LOOP", Parallel "&", Index "INDEX", EndLoop "ENDLOOP",
    Select "SELECT", Case "CASE", EndSelect "ENDSELECT",
    StartTable "STARTT", EndTable "ENDT",
}

impl Directive {
    /// The directive as a message shows it.
    pub fn shown(self, prefix: char) -> String {
        format!("`{prefix}{}`", DIRECTIVES[self as usize].1)
    }
}

/// The start of a line that is a directive.
pub struct Head<'t> {
    pub directive: Directive,
    /// All that follows the name.
    pub rest: &'t str,
    line: &'t str,
}

impl<'t> Head<'t> {
    pub fn of(line: &'t str, prefix: char) -> Option<Self> {
        let looks_blank = |character| is_blank(character) || is_false_blank(character);
        let word = line.trim_start_matches(looks_blank).strip_prefix(prefix)?;
        let (name, rest) = word.split_at(word.find(looks_blank).unwrap_or(word.len()));
        let &(directive, _) = DIRECTIVES.iter().find(|(_, known)| known.eq_ignore_ascii_case(name))?;
        Some(Self { directive, rest, line })
    }

    /// Fails if a pasted character stands for a blank beside the name. The head starts at `base`.
    pub fn check_blanks(&self, base: usize) -> Result<(), Fault> {
        let first = self.rest.chars().next().map_or(0, char::len_utf8);
        refuse_pasted(&self.line[..self.line.len() - self.rest.len() + first], base)
    }

    /// Whether the line is of a structure, as every `$LOOP` is, but not every `$IF`.
    pub fn is_block(&self, prefix: char) -> bool {
        self.directive != Directive::If
            || split_at_then(self.rest, prefix).is_some_and(|(_, parts)| trim(parts).is_empty())
    }
}

/// Fails at the first pasted character of `text`, which starts at `base` in its line.
pub(super) fn refuse_pasted(text: &str, base: usize) -> Result<(), Fault> {
    match text.char_indices().find_map(|(at, character)| Some((base + at, pasted_character(character)?))) {
        Some((at, message)) => Err(Fault::new(message).within(&(at..at + 1))),
        None => Ok(()),
    }
}

/// What follows the prefix and `name`, if `text` starts with them as a whole word.
pub(super) fn after_keyword<'t>(text: &'t str, prefix: char, name: &str) -> Option<&'t str> {
    let (word, rest) = text.strip_prefix(prefix)?.split_at_checked(name.len())?;
    (word.eq_ignore_ascii_case(name) && !rest.starts_with(is_word_character)).then_some(rest)
}

pub(super) fn split_at_then(text: &str, prefix: char) -> Option<(&str, &str)> {
    let split = |(at, _)| Some((&text[..at], after_keyword(&text[at..], prefix, "THEN")?));
    // A lone quote in the condition may seem to be closed by one in the statement.
    outside_quotes(text, 0).find_map(split).or_else(|| text.char_indices().find_map(split))
}

pub(super) fn split_at_else(text: &str, prefix: char) -> Option<(&str, &str)> {
    text.match_indices(prefix).find_map(|(at, _)| {
        let (before, after) = (&text[..at], after_keyword(&text[at..], prefix, "ELSE")?);
        let mut beside = before.chars().next_back().into_iter().chain(after.chars().next());
        beside.all(|character| is_blank(character) || is_false_blank(character)).then_some((before, after))
    })
}
