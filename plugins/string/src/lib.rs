//! The String library.

mod edit;
mod search;
mod split;

use edit::{Ends, Workbench};
use ppl_plugin_sdk::text::compare;
use ppl_plugin_sdk::{Argument, Host, Name, Output, Rest, Result, State, Text};
use search::span;
use std::borrow::Cow;

ppl_plugin_sdk::library! {
    /// Searching, cutting and joining text. Indexes start at 0 and count Unicode characters; an index or
    /// count that reaches outside the text is an error. Searches are exact, so letter case matters. No
    /// function changes its argument.
    library String;

    /// -1, 0 or 1 as `a` comes before, equals or comes after `b` in dictionary order: punctuation, digits,
    /// then letters. Letter case decides only a tie, lower case first.
    #[example(r#"write#(String.Compare("ant", "Bee"));"#, "-1")]
    fn Compare(a: &str, b: &str) -> i32 { compare(a, b) as i32 }

    /// One or more texts joined. It appends to `text` in place, so `s = String.Concat(s, x)` in a loop is
    /// the fast way to build a long text.
    #[example(r#"write#(String.Concat("room ", 12, "b"));"#, "room 12b")]
    #[primitive(Join)]
    fn Concat(host: &Host, bench: State<Workbench>, text: Text, more: Rest<&str>) -> Result<()> {
        if let [only] = *more {
            return text.extended(only).give(host);
        }
        bench.join(host, &more, |rest| text.extended(rest).give(host))
    }

    /// Whether `part` occurs in `text`. The empty text always does.
    #[example(r#"write#(String.Contains("harbour", "arb"));"#, "true")]
    fn Contains(text: &str, part: &str) -> bool { text.contains(part) }

    /// `format` with each `{index,width:style}` replaced by that value, as `write` does it. A negative
    /// width pads on the right; the styles of numbers are `F`, `N`, `E`, `P`, `G`, `C`, `D`, `X` and
    /// .NET's custom ones, such as `#,##0.00`; `{{` is a brace.
    #[example(r#"write#(String.Format("{0,-5}|{1:F2}", "tea", 3.5));"#, "tea  |3.50")]
    fn Format(host: &Host, bench: State<Workbench>, format: &str, values: Rest<&str>) -> Result<()> {
        bench.give_formatted(host, format, &values)
    }

    /// The index of the first `part` that lies within the `count` characters from `start`, or -1. By
    /// default the whole text is searched.
    #[example(r#"write#(String.IndexOf("banana", "an")); write#(String.IndexOf("banana", "an", 2));"#, "1\n3")]
    fn IndexOf(text: Text, part: &str, start: Option<usize>, count: Option<usize>) -> Result<f64> {
        search::first(text, part, start.unwrap_or(0), count)
    }

    /// The index of the last `part` that lies within the `count` characters that end at index `start`, or
    /// -1. By default the whole text is searched.
    #[example(r#"write#(String.LastIndexOf("banana", "an"));"#, "3")]
    fn LastIndexOf(text: Text, part: &str, start: Option<usize>, count: Option<usize>) -> Result<f64> {
        search::last(text, part, start.unwrap_or(text.characters()), count)
    }

    /// `text` with `part` put before the character at `index`, or at the end if `index` is the length.
    #[example(r#"write#(String.Insert("1230", 2, ":"));"#, "12:30")]
    fn Insert(host: &Host, bench: State<Workbench>, text: Text, index: usize, part: &str) -> Result<()> {
        let (before, after) = text.split_at(span(text, index, Some(0))?.start);
        bench.join(host, &[before, part, after], |text| text.give(host))
    }

    /// `text` without the `count` characters from `start`; by default, without all from `start`.
    #[example(r#"write#(String.Remove("planet", 1, 3));"#, "pet")]
    fn Remove(
        host: &Host, bench: State<Workbench>, text: Text, start: usize, count: Option<usize>,
    ) -> Result<()> {
        let removed = span(text, start, count)?;
        bench.join(host, &[&text[..removed.start], &text[removed.end..]], |text| text.give(host))
    }

    /// `text` with every `old` replaced by `new`, from left to right. `new` may be empty, `old` may not.
    #[example(r#"write#(String.Replace("2024-06-01", "-", "/"));"#, "2024/06/01")]
    fn Replace(host: &Host, text: &str, old: &str, new: &str) -> Result<String> {
        edit::replace(host, text, old, new)
    }

    /// Fills the array `out` with the pieces between separators, and drops empty ones. Line ends are taken
    /// out first, as by `DeleteEndOfLine`.
    ///
    /// `separator` is the name of an array of separators, else the name of a variable that holds one, else
    /// the separator itself. The words `comma`, `space` and `tab` stand for those characters. An empty
    /// array cuts at white space.
    #[example(r#"String.Split("red;;blue", ";", "parts"); write(parts[1]);"#, "blue")]
    fn Split(host: &Host, text: &str, separator: Name, out: Name) -> Result<()> {
        split::plain(host, text, separator, out)
    }

    /// Fills the array `out` with the fields of one CSV row. It is like `Split`, but a separator inside
    /// `"` quotes does not cut, fields are trimmed, and empty ones are kept. Only a quote that starts a
    /// field opens one. A field in quotes loses them, and `""` inside it becomes `"`.
    #[example(r#"String.SplitCsv("7,, kiwi", comma, "cells"); write(cells[2]);"#, "kiwi")]
    fn SplitCsv(host: &Host, text: &str, separator: Name, out: Name) -> Result<()> {
        split::csv(host, text, separator, out)
    }

    /// Whether `text` begins with `part`.
    #[example(r#"write#(String.StartsWith("harbour", "arb"));"#, "false")]
    fn StartsWith(text: &str, part: &str) -> bool { text.starts_with(part) }

    /// Whether `text` ends with `part`.
    #[example(r#"write#(String.EndsWith("harbour", "our"));"#, "true")]
    fn EndsWith(text: &str, part: &str) -> bool { text.ends_with(part) }

    /// The values of an array, or of a `List` of single values, with `separator` between them.
    #[example(r#"array sizes[] = {S,M,L}; write#(String.Join(", ", sizes));"#, "S, M, L")]
    fn Join(host: &Host, separator: &str, array: Argument) -> Result<String> {
        edit::join(host, separator, array)
    }

    /// `text` with blanks, or `character`, before it until it is `width` characters long. It is never cut.
    #[example(r#"write#(String.PadLeft(7, 3, 0));"#, "007")]
    fn PadLeft(host: &Host, text: Text, width: usize, character: Option<Argument>) -> Result<String> {
        Ok(edit::padding(host, text, width, character)? + &text)
    }

    /// Like `PadLeft`, with the padding after the text.
    #[example(r#"write#(String.PadRight("tea", 6, "."));"#, "tea...")]
    fn PadRight(host: &Host, text: Text, width: usize, character: Option<Argument>) -> Result<()> {
        text.extended(edit::padding(host, text, width, character)?).give(host)
    }

    /// The `count` characters from `start`; by default, all from `start`.
    #[example(r#"write#(String.Substring("planet", 1, 4));"#, "lane")]
    #[primitive(Part)]
    fn Substring<'a>(text: Text<'a>, start: usize, count: Option<usize>) -> Result<&'a str> {
        Ok(&text.as_str()[span(text, start, count)?])
    }

    /// The character at `index`.
    #[example(r#"write#(String.Char("planet", 2));"#, "a")]
    #[primitive(CharacterAt)]
    fn Char<'a>(text: Text<'a>, index: usize) -> Result<&'a str> {
        text.part(index, 1).ok_or_else(|| search::outside(text, index))
    }

    /// Fills the array `out` with the characters.
    #[example(r#"String.ToCharArray("owl", "letters"); write(letters[1]);"#, "w")]
    fn ToCharArray(text: &str, out: Name) -> Result<()> { out.fill(text.matches(|_| true)) }

    /// `text` in lower case. A character that would become several stays as it is.
    #[example(r#"write(String.ToLower("ÉCOLE"));"#, "école")]
    fn ToLower(host: &Host, bench: State<Workbench>, text: &str) -> Result<()> {
        bench.give_recased(host, text, str::make_ascii_lowercase, char::to_lowercase)
    }

    /// `text` in upper case. A character that would become several, such as `ß`, stays as it is.
    #[example(r#"write(String.ToUpper("école"));"#, "ÉCOLE")]
    fn ToUpper(host: &Host, bench: State<Workbench>, text: &str) -> Result<()> {
        bench.give_recased(host, text, str::make_ascii_uppercase, char::to_uppercase)
    }

    /// `text` without white space at both ends, or without any of `characters` there.
    #[example(r#"write#(String.Trim("--note-!", "-!"));"#, "note")]
    fn Trim<'a>(text: &'a str, characters: Option<&str>) -> &'a str {
        edit::trim(text, characters, Ends::Both)
    }

    /// Like `Trim`, at the start only.
    #[example(r#"write#(String.TrimStart("00700", "0"));"#, "700")]
    fn TrimStart<'a>(text: &'a str, characters: Option<&str>) -> &'a str {
        edit::trim(text, characters, Ends::Start)
    }

    /// Like `Trim`, at the end only.
    #[example(r#"write#(String.TrimEnd("...wait...", "."));"#, "...wait")]
    fn TrimEnd<'a>(text: &'a str, characters: Option<&str>) -> &'a str {
        edit::trim(text, characters, Ends::End)
    }

    /// `text` with every LF and CRLF taken out.
    #[example(
        r#"array lines[] = {ab,cd};
File.WriteAllLines("lines", "two.txt");
write#(String.DeleteEndOfLine(File.ReadAllText("two.txt")));"#,
        "abcd"
    )]
    fn DeleteEndOfLine<'a>(host: &Host, text: &'a str) -> Result<Cow<'a, str>> {
        edit::without_line_ends(host, text)
    }
}
