//! Picking from and sorting lists.

use super::{Call, index_of};
use crate::metered::{Buffer, List};
use crate::text::list::{item_spans, unquoted};
use ppl_plugin_sdk::{Result, memory};

pub fn select(call: &mut Call) -> Result<()> {
    let Some(index) = index_of(call.integer(1)?) else { return Ok(()) };
    let list = &call.arguments[0];
    call.give(&list.item(index)?.unwrap_or_default())
}

pub fn sort(call: &mut Call) -> Result<()> {
    let list = call.text(0);
    let mut items = List::default();
    for span in item_spans(list, 0) {
        call.expander.steps.tick()?;
        items.push((unquoted(&list[span.clone()]), &list[span]))?;
    }
    // A stable sort needs room of its own.
    memory::reserve(size_of_val(&items[..]) / 2)?;
    items.sort_by(|(left, _), (right, _)| left.cmp(right));
    call.give_list(items.iter().map(|&(_, written)| written), Buffer::push)
}
