//! Numbers of a fixed width, and ranges.

use super::{Call, clamped};
use crate::metered::Buffer;
use crate::text::number;
use ppl_plugin_sdk::{Result, memory};

pub fn digits(call: &mut Call) -> Result<()> {
    let (text, width) = (call.text(0), call.integer(1)?);
    if width < 0 {
        return Err(call.wrong(1, "0 or more"));
    }
    let value = number::parse(text).unwrap_or(0.0).trunc();
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    // A whole number keeps every digit, even those that a double would lose.
    let is_whole = unsigned.bytes().all(|byte| byte.is_ascii_digit());
    let all = if is_whole { unsigned } else { &value.abs().to_string() };
    let width = clamped(width);
    call.give(if value < 0.0 { "-" } else { "" })?;
    call.out.push_zeros(width.saturating_sub(all.len()))?;
    call.give(&all[all.len().saturating_sub(width)..])
}

pub fn range(call: &mut Call) -> Result<()> {
    /// The part of a step that rounding may have lost.
    const TOLERANCE: f64 = 1e-9;
    let (from, to) = (call.number(0)?, call.number(1)?);
    let step = if call.text(2).is_empty() { 1.0 } else { call.number(2)? };
    if step == 0.0 {
        return Err(call.error("the step is 0"));
    }
    let step = step.copysign(to - from);
    let last = ((to - from) / step + TOLERANCE) as usize;
    let item = |index| from + index as f64 * step;
    // A few items tell the size of a long list, so that one too long for memory fails at once.
    const SAMPLES: usize = 97;
    if last / SAMPLES > SAMPLES {
        let mut sample = Buffer::default();
        (0..SAMPLES).try_for_each(|index| number::push(&mut sample, item(last / SAMPLES * index)))?;
        memory::reserve(sample.len().saturating_mul(last / SAMPLES))?;
    }
    call.give_list((0..=last).map(item), number::push)
}
