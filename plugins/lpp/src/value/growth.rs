//! Growing buffers under the memory limit.

use ppl_plugin_sdk::memory::{Charge, OutOfMemory};

/// The result of anything that allocates.
pub type Fits<T = ()> = Result<T, OutOfMemory>;

/// What a shared buffer takes besides its content: the counted box and the allocator's headers.
const OVERHEAD: usize = 96;

/// Charges for a capacity of at least `needed` and gives it: twice the old one, or less near the limit.
pub(super) fn charge_capacity(charge: &mut Charge, old: usize, needed: usize, unit: usize) -> Fits<usize> {
    [old.saturating_mul(2), old.saturating_add(old / 16), needed]
        .into_iter()
        .map(|capacity| capacity.max(needed))
        .find(|capacity| charge.set(capacity.saturating_mul(unit).saturating_add(OVERHEAD)).is_ok())
        .ok_or(OutOfMemory)
}

pub(super) fn charge_empty() -> Fits<Charge> {
    Charge::new(OVERHEAD)
}

/// Makes `extra` more items fit in a vector whose memory `charge` counts.
#[inline]
pub fn make_room<T>(items: &mut Vec<T>, charge: &mut Charge, extra: usize) -> Fits {
    if extra <= items.capacity() - items.len() { Ok(()) } else { grow(items, charge, extra) }
}

#[inline(never)]
fn grow<T>(items: &mut Vec<T>, charge: &mut Charge, extra: usize) -> Fits {
    let needed = items.len().saturating_add(extra);
    let capacity = charge_capacity(charge, items.capacity(), needed, size_of::<T>())?;
    items.try_reserve_exact(capacity - items.len()).map_err(|_| OutOfMemory)
}
