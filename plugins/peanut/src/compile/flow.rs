//! Where control goes from a statement.
//!
//! A function that ends without `return` gives the value of the last full expression that it evaluated.
//! Only an expression that can be the last needs its value kept, so most code pays nothing for this rule.

use super::emitter::Label;
use crate::syntax::tree::{Statement, StatementKind};
use ppl_plugin_sdk::stack::deeper;
use std::slice;

/// A point *ends* the function if control goes from it to the closing brace without evaluating anything.
#[derive(Clone, Copy)]
pub struct Flow {
    /// Whether the point after the statement ends the function.
    pub ends: bool,
    pub on_break: Option<Target>,
    pub on_continue: Option<Target>,
    /// The innermost `switch`.
    pub switch: Option<u32>,
}

#[derive(Clone, Copy)]
pub struct Target {
    pub label: Label,
    pub ends: bool,
}

impl Flow {
    pub const BODY: Self = Self { ends: true, on_break: None, on_continue: None, switch: None };

    /// Whether the point before these statements ends the function.
    pub fn ends_through(self, statements: &[Statement]) -> bool {
        match first_event(statements) {
            None => self.ends,
            Some(Event::Break) => self.on_break.is_some_and(|target| target.ends),
            Some(Event::Continue) => self.on_continue.is_some_and(|target| target.ends),
            Some(Event::Evaluation) => false,
        }
    }
}

/// Whether a loop with this body is left before the body evaluates anything.
pub fn breaks_at_once(body: &Statement) -> bool {
    matches!(first_event(slice::from_ref(body)), Some(Event::Break))
}

enum Event {
    Break,
    Continue,
    /// Also anything else after which the earlier value is not needed.
    Evaluation,
}

fn first_event(statements: &[Statement]) -> Option<Event> {
    statements.iter().find_map(|statement| {
        deeper(|| match &statement.kind {
            StatementKind::Block(inner) => first_event(inner),
            StatementKind::Labelled(_, inner) => first_event(slice::from_ref(inner)),
            StatementKind::Break => Some(Event::Break),
            StatementKind::Continue => Some(Event::Continue),
            StatementKind::Loop(repeat) => {
                let evaluates = repeat.start.is_some() || repeat.tests_first && repeat.condition.is_some();
                (evaluates || !breaks_at_once(&repeat.body)).then_some(Event::Evaluation)
            }
            _ => Some(Event::Evaluation),
        })
    })
}
