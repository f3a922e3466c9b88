//! The Regex library.

mod dialect;
mod pattern;
mod search;
mod substitution;

use pattern::Patterns;
use ppl_plugin_sdk::{Element, Host, Name, Result, State};
use search::{Wanted, for_each_match};
use std::ops::ControlFlow::{Break, Continue};
use substitution::Substitution;

ppl_plugin_sdk::library! {
    /// Regular expressions, written as in .NET but with no backreferences and no lookaround, so that a search
    /// takes time in proportion to the text. `\w`, `\d`, `\s` and `\b` know Unicode, and `(?i)` ignores letter
    /// case. Groups are numbered from the left, named ones too.
    /// [JSON, CSV and patterns](../formats.md#patterns) has the syntax.
    library Regex;

    /// Whether the pattern matches anywhere in the text.
    #[example(r#"write#(Regex.IsMatch("room 12", "\d+$"));"#, "true")]
    fn IsMatch(host: &Host, patterns: State<Patterns>, text: &str, pattern: &str) -> Result<bool> {
        let mut is_found = false;
        for_each_match(host, patterns.get(host, pattern)?, text, Wanted::Whether, |_| {
            is_found = true;
            Ok(Break(()))
        })?;
        Ok(is_found)
    }

    /// Gives whether the pattern matches, and fills the array `out` with the first match and then its groups.
    /// A named group has its name as key, and one that took no part is empty. With no match, `out` is emptied.
    #[example(
        r#"write#(Regex.Match("width=12", "(?<key>\w+)=(\d+)", "parts"));
write("{0} is {1}", getbykey(parts, "key"), parts[2]);"#,
        "true\nwidth is 12"
    )]
    fn Match(host: &Host, patterns: State<Patterns>, text: &str, pattern: &str, out: Name) -> Result<bool> {
        let (pattern, mut groups) = (patterns.get(host, pattern)?, Vec::new());
        for_each_match(host, pattern, text, Wanted::FirstGroups, |found| {
            groups = found.to_vec();
            Ok(Break(()))
        })?;
        out.fill(groups.iter().zip(pattern.regex.capture_names()).map(|(span, name)| {
            let element = Element::new(span.map_or("", |(start, end)| &text[start..end]));
            if let Some(name) = name { element.with_key(name) } else { element }
        }))?;
        Ok(!groups.is_empty())
    }

    /// Fills the array `out` with every match, from left to right. They do not overlap.
    #[example(r#"Regex.Matches("3 pens, 12 pads", "\d+", "counts"); write(counts[1]);"#, "12")]
    fn Matches(host: &Host, patterns: State<Patterns>, text: &str, pattern: &str, out: Name) -> Result<()> {
        let mut matches = Pieces::new(host);
        for_each_match(host, patterns.get(host, pattern)?, text, Wanted::All, |found| {
            let (start, end) = search::whole(found);
            matches.push(&text[start..end]).map(Continue)
        })?;
        out.fill(matches.texts)
    }

    /// Fills the array `out` with the pieces between the matches, empty ones too. What a group matches comes
    /// between its two pieces; `(?:...)` is no group.
    #[example(r#"Regex.Split("red,  green ,blue", "\s*,\s*", "colours"); write(colours[1]);"#, "green")]
    fn Split(host: &Host, patterns: State<Patterns>, text: &str, pattern: &str, out: Name) -> Result<()> {
        let (mut pieces, mut taken) = (Pieces::new(host), 0);
        for_each_match(host, patterns.get(host, pattern)?, text, Wanted::AllGroups, |found| {
            let (start, end) = search::whole(found);
            pieces.push(&text[std::mem::replace(&mut taken, end)..start])?;
            let mut groups = found.iter().skip(1).flatten();
            groups.try_for_each(|&(start, end)| pieces.push(&text[start..end])).map(Continue)
        })?;
        pieces.push(&text[taken..])?;
        out.fill(pieces.texts)
    }

    /// The text with every match replaced. In `with`, `${1}` and `${name}` stand for groups, `$0` for the
    /// match and `$$` for a dollar sign. `$1` works too, but `$1$` in a script is the script's argument.
    #[example(r#"write#(Regex.Replace("Lovelace, Ada", "(\w+), (\w+)", "${2} ${1}"));"#, "Ada Lovelace")]
    fn Replace(
        host: &Host, patterns: State<Patterns>, text: &str, pattern: &str, with: &str,
    ) -> Result<String> {
        let pattern = patterns.get(host, pattern)?;
        let with = Substitution::parse(host, with, &pattern.regex)?;
        let wanted = if with.uses_groups() { Wanted::AllGroups } else { Wanted::All };
        let (mut replaced, mut taken) = (String::new(), 0);
        let mut append = |piece: &str| {
            if replaced.capacity() - replaced.len() < piece.len() {
                host.reserve(replaced.len() + piece.len())?;
            }
            replaced.push_str(piece);
            Ok(())
        };
        for_each_match(host, pattern, text, wanted, |found| {
            let (start, end) = search::whole(found);
            append(&text[std::mem::replace(&mut taken, end)..start])?;
            with.pieces(text, found).try_for_each(&mut append).map(Continue)
        })?;
        append(&text[taken..])?;
        Ok(replaced)
    }
}

/// Parts of a text, whose list must fit under the memory limit.
struct Pieces<'a> {
    host: &'a Host<'a>,
    texts: Vec<&'a str>,
}

impl<'a> Pieces<'a> {
    fn new(host: &'a Host<'a>) -> Self {
        Self { host, texts: Vec::new() }
    }

    fn push(&mut self, piece: &'a str) -> Result<()> {
        if self.texts.len() == self.texts.capacity() {
            self.host.reserve(2 * size_of_val(&self.texts[..]))?;
        }
        self.texts.push(piece);
        Ok(())
    }
}
