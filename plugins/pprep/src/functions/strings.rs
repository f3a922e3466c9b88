//! Cutting and changing text.

use super::{Call, clamped};
use ppl_plugin_sdk::{Result, memory};

pub fn unchanged(call: &mut Call) -> Result<()> {
    call.give(call.text(0))
}

pub fn copy(call: &mut Call) -> Result<()> {
    let (text, start) = (&call.arguments[0], call.integer(1)?);
    let length = call.integer_or(2, i64::MAX)?.max(0);
    let (from, to) = if start < 0 {
        let from_end = |position: i64| {
            let last = text.chars().rev().take(clamped(position.saturating_neg()));
            text.len() - last.map(char::len_utf8).sum::<usize>()
        };
        (from_end(start), if call.text(2).is_empty() { text.len() } else { from_end(start + length) })
    } else if call.text(2).is_empty() {
        (text.offset_of(clamped(start - 1)), text.len())
    } else {
        (text.offset_of(clamped(start - 1)), text.offset_of(clamped((start - 1).saturating_add(length))))
    };
    call.give(&text[from..to])
}

pub fn left_of(call: &mut Call) -> Result<()> {
    let text = call.text(1);
    call.give(text.split_once(call.text(0)).map_or(text, |(left, _)| left))
}

pub fn right_of(call: &mut Call) -> Result<()> {
    call.give(call.text(1).split_once(call.text(0)).map_or("", |(_, right)| right))
}

pub fn mask(call: &mut Call) -> Result<()> {
    replace(call, "", call.text(1))
}

pub fn substitute(call: &mut Call) -> Result<()> {
    replace(call, call.text(1), call.text(2))
}

fn replace(call: &mut Call, replacement: &str, text: &str) -> Result<()> {
    let mask = call.text(0);
    if mask.is_empty() {
        return call.give(text);
    }
    let mut rest = text;
    while let Some((piece, after)) = rest.split_once(mask) {
        call.expander.steps.tick()?;
        let (start, stretch) = (call.out.len(), rest);
        call.give(piece)?;
        call.give(replacement)?;
        rest = after;
        // Text that repeats has a result that repeats, so a long run of masks is doubled, not searched.
        while let Some(after) = rest.strip_prefix(&stretch[..stretch.len() - rest.len()]) {
            call.out.repeat_from(start)?;
            rest = after;
        }
    }
    call.give(rest)
}

pub fn upper_case(call: &mut Call) -> Result<()> {
    change_case(call, str::to_uppercase)
}

pub fn lower_case(call: &mut Call) -> Result<()> {
    change_case(call, str::to_lowercase)
}

fn change_case(call: &mut Call, change: fn(&str) -> String) -> Result<()> {
    let text = call.text(0);
    // One letter can become three.
    memory::reserve(text.len().saturating_mul(if text.is_ascii() { 2 } else { 6 }))?;
    call.give(&change(text))
}
