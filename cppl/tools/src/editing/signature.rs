//! The call that the cursor is in. It goes by the text, since a half-typed call has no tree.

use super::{Description, path_before};
use crate::analysis::Kind;
use crate::{Catalog, Program};
use ppl_syntax::source::strings::{Comment, comment_at, string_end};
use ppl_syntax::usage;
use std::ops::Range;

pub struct Signature {
    /// Its usage has one form.
    pub description: Description,
    /// Where each parameter stands in that.
    pub parameters: Vec<Range<usize>>,
    pub active: usize,
}

/// A bracket that is open at the cursor.
#[derive(Clone, Copy)]
struct Opening {
    /// Where the callee's name ends. `None` for a list or an index.
    head_end: Option<usize>,
    argument: usize,
}

pub fn signature(program: &Program, catalog: &Catalog, at: usize) -> Option<Signature> {
    let text = program.files[0].source.text();
    openings(text, at).into_iter().rev().find_map(|Opening { head_end, argument }| {
        let (description, names) = callee(program, catalog, head_end?)?;
        let mut from = description.usage.find('(')?;
        let mut find = |name: &String| {
            let start = from + description.usage[from..].find(name)?;
            from = start + name.len();
            Some(start..from)
        };
        let parameters: Vec<_> = names.iter().map_while(&mut find).collect();
        let repeats = description.usage.contains("...");
        let active = if repeats { argument.min(parameters.len().saturating_sub(1)) } else { argument };
        Some(Signature { description, parameters, active })
    })
}

/// The description of the callee whose name ends at an offset, and its parameters as they stand in that.
fn callee(program: &Program, catalog: &Catalog, end: usize) -> Option<(Description, Vec<String>)> {
    let (facts, head) = (&program.facts, path_before(program.files[0].source.text(), end));
    let (parent, own) = (head.split('.').next()?, head.rsplit('.').next()?);
    let method = || {
        let members = head.contains('.').then(|| program.members_before(end - own.len() - 1))?;
        members
            .into_iter()
            .find(|&it| facts.symbols[it].name == own && facts.symbols[it].kind == Kind::Function)
    };
    if let Some(function) = facts.functions.get(head).copied().or_else(method) {
        let parameters = facts.definitions(function).next()?.parameters.iter().map(|&it| &facts.symbols[it]);
        let names =
            parameters.map(|it| program.text(crate::Site { span: it.whole, ..it.site }).trim().to_owned());
        return Some((program.describe(function), names.collect()));
    }
    let item = catalog
        .command(head)
        .cloned()
        .or_else(|| program.library(catalog, parent)?.function(head).cloned())?;
    let names =
        usage::groups(item.first_form()).map(|group| group.name.to_owned()).filter(|name| !name.is_empty());
    (item.group != "Control flow" || !item.usage.contains('{')).then(|| {
        (Description { usage: item.first_form().to_owned(), ..Description::from(&*item) }, names.collect())
    })
}

/// Outermost first.
fn openings(text: &str, cursor: usize) -> Vec<Opening> {
    let (mut open, mut closed, mut at): (Vec<Opening>, Option<Opening>, _) = (Vec::new(), None, 0);
    while at < cursor {
        let byte = text.as_bytes()[at];
        let latest = if byte.is_ascii_whitespace() { closed } else { closed.take() };
        match (byte, comment_at(text, at)) {
            (_, Some(Comment::EndsAt(end))) => at = end - 1,
            (b'"', _) => at = string_end(text.as_bytes(), at).map_or(at, |end| end.at - 1),
            // In `f(a)(b)`, each group is the next argument.
            (b'(', _) => open.push(match latest {
                Some(Opening { head_end, argument }) => Opening { head_end, argument: argument + 1 },
                None => Opening { head_end: Some(text[..at].trim_end_matches(' ').len()), argument: 0 },
            }),
            (b'[' | b'{', _) => open.push(Opening { head_end: None, argument: 0 }),
            (b')', _) => closed = open.pop(),
            (b']' | b'}', _) => _ = open.pop(),
            (b',', _) => open.last_mut().into_iter().for_each(|innermost| innermost.argument += 1),
            (b';', _) => open.clear(),
            _ => {}
        }
        at += 1;
    }
    open
}
