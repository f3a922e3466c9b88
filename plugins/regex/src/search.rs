//! Finding matches, in a way that an interrupt or a limit can stop.
//!
//! The `regex` crate cannot be stopped within one search. So one that may take long runs on a thread of its
//! own, with its own copy of the text, and the script does not wait for it once it has been told to stop.

use crate::pattern::Pattern;
use ppl_plugin_sdk::{Error, Host, Result, fail};
use regex::Regex;
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Weak};
use std::time::Duration;

/// A pattern's weight times a text's length that takes some tens of milliseconds at worst.
const LONG_WORK: usize = 1 << 22;
const WORK_A_STEP: usize = 1 << 10;
const POLL_INTERVAL: Duration = Duration::from_millis(2);
const BATCH: usize = 1024;

/// The bytes that a group matched, if it took part.
pub type Span = Option<(usize, usize)>;

/// The less is wanted, the faster the search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Whether,
    FirstGroups,
    All,
    AllGroups,
}

impl Wanted {
    fn spans_a_match(self, regex: &Regex) -> usize {
        if matches!(self, Self::FirstGroups | Self::AllGroups) { regex.captures_len() } else { 1 }
    }
}

pub fn whole(found: &[Span]) -> (usize, usize) {
    found.first().copied().flatten().unwrap_or_default()
}

/// Gives `take` each match, followed by its groups if they are wanted.
pub fn for_each_match(
    host: &Host,
    pattern: &Arc<Pattern>,
    text: &str,
    wanted: Wanted,
    mut take: impl FnMut(&[Span]) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let work = pattern.weight.saturating_mul(text.len());
    host.poll((work / WORK_A_STEP) as u64)?;
    let mut take = |found: &[Span]| host.poll(1).and_then(|()| take(found));
    // A browser has no threads, and stops a script from outside.
    if work < LONG_WORK || cfg!(target_family = "wasm") {
        return search(&pattern.regex, text, wanted, take);
    }
    host.reserve(text.len())?;
    let (sender, batches) = mpsc::sync_channel(4);
    let (own_pattern, own_text, waiting) = (Arc::clone(pattern), text.to_owned(), Arc::new(()));
    let is_awaited = Arc::downgrade(&waiting);
    std::thread::Builder::new()
        .spawn(move || search_in_batches(&own_pattern.regex, &own_text, wanted, &sender, &is_awaited))
        .map_err(|error| Error::new(format!("cannot start a thread for the search: {error}")))?;
    loop {
        match batches.recv_timeout(POLL_INTERVAL) {
            Ok(batch) => {
                for found in batch.chunks(wanted.spans_a_match(&pattern.regex)) {
                    if take(found)?.is_break() {
                        return Ok(());
                    }
                }
                if batch.len() < BATCH {
                    return Ok(());
                }
            }
            Err(RecvTimeoutError::Timeout) => host.poll(0)?,
            Err(RecvTimeoutError::Disconnected) => fail!("the search ended before its result"),
        }
    }
}

/// The last batch is the only one that is not full.
fn search_in_batches(
    regex: &Regex,
    text: &str,
    wanted: Wanted,
    sender: &mpsc::SyncSender<Vec<Span>>,
    is_awaited: &Weak<()>,
) -> Result<()> {
    let mut batch = Vec::new();
    search(regex, text, wanted, |found| {
        batch.extend_from_slice(found);
        if batch.len() >= BATCH {
            sender.send(std::mem::take(&mut batch))?;
        }
        Ok(if is_awaited.strong_count() == 0 { Break(()) } else { Continue(()) })
    })?;
    Ok(sender.send(batch)?)
}

/// Unlike the crate's iterators, and like .NET, it finds an empty match right after another match.
fn search(
    regex: &Regex,
    text: &str,
    wanted: Wanted,
    mut take: impl FnMut(&[Span]) -> Result<ControlFlow<()>>,
) -> Result<()> {
    if wanted == Wanted::Whether {
        return if regex.is_match(text) { take(&[None]).map(drop) } else { Ok(()) };
    }
    let count = wanted.spans_a_match(regex);
    let mut groups = (count > 1).then(|| regex.capture_locations());
    let (mut spans, mut from) = (Vec::new(), 0);
    loop {
        let found = match &mut groups {
            Some(groups) => regex.captures_read_at(groups, text, from),
            None => regex.find_at(text, from),
        };
        let Some(found) = found else { return Ok(()) };
        spans.clear();
        spans.push(Some((found.start(), found.end())));
        spans.extend(groups.iter().flat_map(|groups| (1..count).map(|group| groups.get(group))));
        let is_last = wanted == Wanted::FirstGroups || found.start() == text.len();
        if take(&spans)?.is_break() || is_last {
            return Ok(());
        }
        from = text.ceil_char_boundary(found.end() + usize::from(found.is_empty()));
    }
}
