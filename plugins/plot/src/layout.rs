//! How a chart's room is shared between the axes, the legend and the data.

use crate::axis::{Axis, extent};
use crate::chart::{Chart, Mark};
use crate::text::{CHARACTER, fitted, length};

pub const MARGIN: u32 = 16;
const LINE: u32 = 24;

/// The legend's colour patch with the gaps around it.
pub const PATCH: u32 = 28;

/// All sizes are in pixels.
pub struct Layout {
    pub x: Axis,
    pub y: Axis,
    /// Whether the labels of the x axis stand upright, for want of room.
    pub upright: bool,
    pub top: u32,
    pub left: u32,
    pub bottom: u32,
    pub right: u32,
    /// Each series's name, or nothing if there is to be no legend.
    pub legend: Vec<String>,
}

impl Layout {
    pub fn of(chart: &Chart) -> Self {
        let (width, height) = chart.size;
        let room_for = |text: &str| if text.is_empty() { 0 } else { LINE };
        let top = MARGIN + room_for(&chart.title) * 3 / 2;
        let legend = legend(chart, width / 4 / CHARACTER);
        let longest_name = legend.iter().map(|name| length(name)).max();
        let y = y_axis(chart, (height - top) / 50);
        let left = y.longest_label() * CHARACTER + 12 + room_for(&chart.y_label);
        let right = MARGIN + longest_name.map_or(MARGIN, |longest| MARGIN + PATCH + longest * CHARACTER);
        let across = width.saturating_sub(MARGIN + left + right).max(1);
        let (x, upright) = if chart.categories.is_empty() {
            (x_axis(chart, across), false)
        } else {
            category_axis(chart, across, height / 4 / CHARACTER)
        };
        let bottom =
            if upright { x.longest_label() * CHARACTER + 12 } else { LINE } + room_for(&chart.x_label);
        // The last number is centred on the axis's end.
        let overhang = if chart.categories.is_empty() { x.longest_label() * CHARACTER / 2 } else { 0 };
        Self { x, y, upright, top, left, bottom, right: right.max(overhang), legend }
    }
}

fn legend(chart: &Chart, most: u32) -> Vec<String> {
    if matches!(&chart.series[..], [only] if only.name.is_empty()) {
        return Vec::new();
    }
    let name = |(number, name): (usize, &str)| match name {
        "" => format!("Series {number}"),
        _ => fitted(name, most),
    };
    (1..).zip(chart.series.iter().map(|series| &*series.name)).map(name).collect()
}

fn y_axis(chart: &Chart, parts: u32) -> Axis {
    let stands_on_zero = chart.series.iter().any(|series| matches!(series.mark, Mark::Bars | Mark::Bins));
    let only_counts = chart.series.iter().all(|series| series.mark == Mark::Bins);
    let values = chart.series.iter().flat_map(|series| series.y.iter().copied());
    Axis::of_numbers(extent(values.chain(stands_on_zero.then_some(0.0))), parts, f64::from(only_counts))
}

fn x_axis(chart: &Chart, across: u32) -> Axis {
    let values = || chart.series.iter().flat_map(|series| series.x.iter().copied());
    // Years and counts get no ticks between them.
    let finest = f64::from(values().all(|x| x.is_nan() || x.fract() == 0.0));
    let extent = extent(values());
    let longest = Axis::of_numbers(extent, across / 60, finest).longest_label();
    Axis::of_numbers(extent, across / (longest * CHARACTER + 2 * MARGIN).max(60), finest)
}

/// Labels that do not fit side by side stand upright, and if that is not enough only some are shown.
fn category_axis(chart: &Chart, across: u32, most_upright: u32) -> (Axis, bool) {
    let count = chart.categories.len();
    let labels = |every: usize, most: u32| {
        let shown = chart.categories.iter().enumerate().step_by(every);
        Axis::of_categories(count, shown.map(|(x, label)| (x as f64, fitted(&label.text(), most))).collect())
    };
    let (room, every) =
        ((across as usize / count) as u32 / CHARACTER, (count * 18).div_ceil(across as usize));
    let level = labels(every, room + 1);
    if every == 1 && (level.longest_label() < room || room > most_upright) {
        (labels(1, room), false)
    } else {
        (labels(every, most_upright), true)
    }
}
