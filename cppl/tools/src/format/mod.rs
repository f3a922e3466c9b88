//! Lays a script out: its indentation, its blanks, and where statements and braces go. It changes nothing else.
//!
//! [`tokens`] cuts the text, with the tree's help, into pieces that are never changed. [`layout`] then decides what
//! stands between each two of them.

mod layout;
mod tokens;

use ppl_syntax::source::{Error, Result, Source, Span};
use ppl_syntax::{Analysis, analyse, print_statement};

/// The text laid out, with LF line ends. It fails if the text has a syntax error.
pub fn format(source: &Source) -> Result<String> {
    /// Some choices go by the line breaks that are written, and so may come out otherwise after a round has added some.
    const MOST_ROUNDS: usize = 8;
    let mut text = source.text().to_owned();
    for _ in 0..MOST_ROUNDS {
        let next = one_round(&Source::new(source.name(), &*text, source.notation))?;
        if std::mem::replace(&mut text, next) == text {
            break;
        }
    }
    Ok(text)
}

fn one_round(source: &Source) -> Result<String> {
    let before = analyse(source);
    if let Some(error) = before.errors.first() {
        return Err(error.clone());
    }
    // Blanks and line breaks matter in a few odd places, such as after a string that ends in `\"`. A statement that
    // would change is left as it is.
    let mut kept = Vec::new();
    for is_last_try in [false, false, true] {
        let tokens = tokens::cut(source, &before, &kept);
        let laid_out = Source::new(source.name(), layout::lay_out(source, &tokens), source.notation);
        let after = analyse(&laid_out);
        let changed = changed_statements(&before, &after);
        if after.errors.is_empty()
            && changed.is_empty()
            && comments(source, &before).eq(comments(&laid_out, &after))
        {
            return Ok(laid_out.text().to_owned());
        }
        if is_last_try {
            break;
        }
        let is_local = kept.is_empty() && after.errors.is_empty() && before.block.len() == after.block.len();
        kept = if is_local { changed } else { vec![Span::new(0, source.text().trim_end().len())] };
    }
    Err(Error::new(format!("cannot format `{}` without changing its meaning", source.name())))
}

/// Whether two texts are the same program, with the same comments.
pub fn is_same_program(one: &Source, other: &Source) -> bool {
    let (first, second) = (analyse(one), analyse(other));
    first.errors.is_empty()
        && second.errors.is_empty()
        && changed_statements(&first, &second).is_empty()
        && comments(one, &first).eq(comments(other, &second))
}

fn changed_statements(before: &Analysis, after: &Analysis) -> Vec<Span> {
    if before.block.len() != after.block.len() {
        return vec![Span::default()];
    }
    let pairs = before.block.iter().zip(&after.block);
    pairs.filter(|(old, new)| print_statement(old) != print_statement(new)).map(|(old, _)| old.span).collect()
}

fn comments<'a>(source: &'a Source, analysis: &'a Analysis) -> impl Iterator<Item = &'a str> {
    analysis.comments.iter().map(|comment| source.text()[comment.range()].trim_end())
}
