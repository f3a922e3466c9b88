//! Lays a script out: its indentation, its blanks, and where statements and braces go. It changes nothing else.
//!
//! [`tokens`] cuts the text, with the tree's help, into pieces that are never changed. [`layout`] then decides what
//! stands between each two of them.

mod layout;
mod tokens;

use crate::File;
use ppl_syntax::source::{Result, Source, Span};
use ppl_syntax::{Analysis, analyse, print_statement};

/// The text laid out, with LF line ends. It fails if the text has a syntax error.
pub fn format(source: &Source) -> Result<String> {
    settled(source, &analyse(source))
}

/// The same for a file that has been analysed.
pub fn format_file(file: &File) -> Result<String> {
    settled(&file.source, &file.syntax)
}

/// Some choices go by the line breaks that are written, and so may come out otherwise after a round has added some.
fn settled(source: &Source, analysis: &Analysis) -> Result<String> {
    const MOST_ROUNDS: usize = 8;
    if let Some(error) = analysis.errors.first() {
        return Err(error.clone());
    }
    let mut latest: Option<(Source, Analysis)> = None;
    for _ in 0..MOST_ROUNDS {
        let (source, analysis) =
            latest.as_ref().map_or((source, analysis), |(source, analysis)| (source, analysis));
        let Some(next) = one_round(source, analysis) else { break };
        latest = Some(next);
    }
    Ok(latest.as_ref().map_or(source, |(source, _)| source).text().to_owned())
}

/// `None` if there is nothing to change, or nothing that keeps the program as it is.
fn one_round(source: &Source, before: &Analysis) -> Option<(Source, Analysis)> {
    // Blanks and line breaks matter in a few odd places, such as after a string that ends in `\"`. A statement that
    // would change is left as it is.
    let mut kept = Vec::new();
    for _ in 0..2 {
        let text = layout::lay_out(source, &tokens::cut(source, before, &kept));
        let laid_out = (text != source.text()).then(|| Source::new(source.name(), text, source.notation))?;
        let after = analyse(&laid_out);
        kept = changed_statements((source, before), (&laid_out, &after))?;
        if kept.is_empty() {
            return Some((laid_out, after));
        }
    }
    None
}

/// Whether two texts are the same program, with the same comments.
pub fn is_same_program(one: &Source, other: &Source) -> bool {
    changed_statements((one, &analyse(one)), (other, &analyse(other)))
        .is_some_and(|changed| changed.is_empty())
}

/// `None` if the two differ by more than some statements.
fn changed_statements(before: (&Source, &Analysis), after: (&Source, &Analysis)) -> Option<Vec<Span>> {
    let is_alike = before.1.errors.is_empty()
        && after.1.errors.is_empty()
        && before.1.block.len() == after.1.block.len()
        && comments(before.0, before.1).eq(comments(after.0, after.1));
    let pairs = before.1.block.iter().zip(&after.1.block);
    let changed = pairs.filter(|(old, new)| print_statement(old) != print_statement(new));
    is_alike.then(|| changed.map(|(old, _)| old.span).collect())
}

fn comments<'a>(source: &'a Source, analysis: &'a Analysis) -> impl Iterator<Item = &'a str> {
    analysis.comments.iter().map(|comment| source.text()[comment.range()].trim_end())
}
