//! Where a list's items lie and which there are, so that a loop does not split the list in each pass.

use super::list::{item_spans, items, unquoted};
use crate::fault::Span;
use crate::metered::List;
use foldhash::HashSet;
use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use std::borrow::Cow;

/// A list gets a set of its items once searches have gone through it this many times.
const PLAIN_SEARCHES: u8 = 8;
/// A shorter text is quicker to search than to index.
const LONG: usize = 256;

/// Every method is given the same text, which may only have been appended to.
#[derive(Default)]
pub struct ItemIndex {
    /// The first items, as far as they have been asked for.
    spans: List<Span>,
    /// Whether one of them has a quote that later text might close.
    has_loose_quote: bool,
    searches: u8,
    set: Option<Box<ItemSet>>,
}

/// The first `count` items. It never has the last one, which appending may change.
#[derive(Default)]
struct ItemSet {
    items: HashSet<Box<str>>,
    count: usize,
    charge: Charge,
}

impl ItemIndex {
    pub fn before_append(&mut self, suffix: &str) {
        if self.has_loose_quote && suffix.contains('\'') {
            *self = Self::default();
        }
        // The suffix may lengthen the last item.
        if self.spans.len() > self.set.as_ref().map_or(0, |set| set.count) {
            self.spans.pop();
        }
    }

    pub fn get<'t>(&mut self, text: &'t str, index: usize) -> Result<Option<Cow<'t, str>>, OutOfMemory> {
        self.split(text, index.saturating_add(1))?;
        Ok(self.spans.get(index).map(|span| unquoted(&text[span.clone()])))
    }

    pub fn contains(&mut self, text: &str, wanted: &str) -> Result<bool, OutOfMemory> {
        const ENTRY: usize = 64;
        if text.len() < LONG || self.searches < PLAIN_SEARCHES {
            self.searches = self.searches.saturating_add(1);
            // Looking for the bare text is far quicker than splitting, and settles most misses.
            let may_be_there = wanted.contains('\'') || text.contains(wanted);
            return Ok(may_be_there && items(text).any(|item| item == wanted));
        }
        self.split(text, usize::MAX)?;
        let Some((last, earlier)) = self.spans.split_last() else { return Ok(false) };
        let set = self.set.get_or_insert_default();
        for span in &earlier[set.count..] {
            set.charge.set(set.charge.bytes() + ENTRY + span.len())?;
            set.items.insert(unquoted(&text[span.clone()]).into());
            set.count += 1;
        }
        Ok(set.items.contains(wanted) || unquoted(&text[last.clone()]) == wanted)
    }

    /// Finds the first `count` items, or all if there are fewer.
    fn split(&mut self, text: &str, count: usize) -> Result<(), OutOfMemory> {
        let known_end = self.spans.last().map_or(0, |last| last.end);
        for span in item_spans(text, known_end).take(count.saturating_sub(self.spans.len())) {
            let item = &text[span.clone()];
            self.has_loose_quote |= item.contains('\'') && unquoted(item).len() == item.len();
            self.spans.push(span)?;
        }
        Ok(())
    }
}
