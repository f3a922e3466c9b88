//! Expanding aliases and table cells.

use super::Expander;
use crate::metered::Buffer;
use crate::syntax::Deferred;
use crate::text::Value;
use foldhash::HashMap;
use ppl_plugin_sdk::{Error, Result};
use std::rc::Rc;

pub struct Recursion {
    /// What `$MAXRECURSE` sets.
    pub limit: usize,
    level: usize,
    /// The deepest level reached inside the expansion that is under way.
    deepest: usize,
    /// What the current line has expanded. Without this, aliases that each use the one before twice
    /// would take exponential time.
    known: HashMap<*const Deferred, Known>,
    /// Counts the calls of `forget`.
    epoch: u64,
}

struct Known {
    value: Rc<Value>,
    levels: usize,
    /// Keeps the key's address from being used again.
    _text: Rc<Deferred>,
}

impl Default for Recursion {
    fn default() -> Self {
        Self { limit: 64, level: 0, deepest: 0, known: HashMap::default(), epoch: 0 }
    }
}

impl Recursion {
    /// Call this whenever something has changed that an expansion can see.
    pub fn forget(&mut self) {
        self.epoch += 1;
        if !self.known.is_empty() {
            self.known = HashMap::default();
        }
    }

    fn recall(&mut self, text: &Rc<Deferred>) -> Option<Rc<Value>> {
        let known =
            self.known.get(&Rc::as_ptr(text)).filter(|known| self.level + known.levels <= self.limit)?;
        self.deepest = self.deepest.max(self.level + known.levels);
        Some(known.value.clone())
    }
}

impl Expander<'_> {
    /// `what` names the alias or cell for an error.
    pub fn expand_deferred(&mut self, text: &Rc<Deferred>, what: &dyn Fn() -> String) -> Result<Rc<Value>> {
        if let Some(value) = self.recursion.recall(text) {
            return Ok(value);
        }
        let Recursion { limit, level, deepest, epoch, .. } = self.recursion;
        if level >= limit {
            let levels = if limit == 1 { "level" } else { "levels" };
            return Err(Error::new(format!(
                "{} is reached after more than {limit} {levels} of expansion",
                what()
            ))
            .with_help(format!("if it does not refer to itself, raise `{}MAXRECURSE`", self.marks.prefix)));
        }
        (self.recursion.level, self.recursion.deepest) = (level + 1, level + 1);
        let mut out = Buffer::default();
        let expanded = if self.marks.is_plain(&text.text) {
            out.push(&text.text).map_err(Into::into)
        } else {
            text.parsed(self.marks).and_then(|parsed| self.expand(&parsed.template.0, &mut out))
        };
        let levels = self.recursion.deepest - level;
        (self.recursion.level, self.recursion.deepest) = (level, deepest.max(level + levels));
        // The fault's span is dropped: it lies in the deferred text, not in the line.
        expanded.map_err(|fault| match fault.error {
            error if error.help().is_some() || error.is_stop() => error,
            error => error.with_help(format!("this is in {}", what())),
        })?;
        let value = Value::new(out);
        if levels > 1 && epoch == self.recursion.epoch {
            let known = Known { value: value.clone(), levels, _text: text.clone() };
            self.recursion.known.insert(Rc::as_ptr(text), known);
        }
        Ok(value)
    }
}
