//! What a chart holds, and how arrays become its series.

use crate::axis::{LARGEST, round_step};
use ppl_numeric_common::{counted, numbers};
use ppl_plugin_sdk::objects::Object;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Array, Host, Result, Value, fail};

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Line,
    Dots,
    Bars,
    /// Bars that touch: each reaches from its x to the next.
    Bins,
}

/// A value that is missing is `NaN`.
pub struct Series {
    pub mark: Mark,
    pub name: String,
    pub x: Vec<f64>,
    pub y: Vec<f64>,
}

impl Series {
    fn footprint(&self) -> usize {
        2 * size_of::<Self>() + self.name.len() + size_of_val(&*self.x) + size_of_val(&*self.y)
    }
}

pub struct Chart {
    pub title: String,
    pub x_label: String,
    pub y_label: String,
    pub size: (u32, u32),
    /// The labels at x = 0, 1 and so on. There are none if x is a number.
    pub categories: Vec<Value>,
    pub series: Vec<Series>,
}

impl Object for Chart {
    const KIND: &str = "chart";

    fn footprint(&self) -> usize {
        let texts = self.title.len() + self.x_label.len() + self.y_label.len();
        texts + footprint(&self.categories) + self.series.iter().map(Series::footprint).sum::<usize>()
    }
}

fn footprint(labels: &[Value]) -> usize {
    labels.iter().map(Value::footprint).sum()
}

impl Chart {
    pub fn new(title: String, x_label: String, y_label: String) -> Self {
        Self { title, x_label, y_label, size: (800, 500), categories: Vec::new(), series: Vec::new() }
    }

    pub fn add(&mut self, host: &Host, mark: Mark, x: Array, y: Array, name: String) -> Result<()> {
        let (x_name, y_name) = if mark == Mark::Bars { ("labels", "values") } else { ("x", "y") };
        if x.len() != y.len() {
            fail!("`{x_name}` has {}, but `{y_name}` has {}", counted(x.len(), "element"), y.len());
        }
        let y = coordinates(host, y, y_name)?;
        let (x, categories) = if mark == Mark::Bars || !self.categories.is_empty() || starts_with_text(x)? {
            ((0..y.len()).map(|place| place as f64).collect(), self.new_categories(host, x, x_name)?)
        } else {
            (coordinates(host, x, x_name)?, Vec::new())
        };
        self.push(host, Series { mark, name, x, y }, categories)
    }

    pub fn add_histogram(&mut self, host: &Host, values: Array, bins: usize, name: String) -> Result<()> {
        if !self.categories.is_empty() {
            fail!("the chart's x axis has labels, and a histogram needs numbers there");
        }
        let mut values = coordinates(host, values, "values")?;
        values.retain(|value| !value.is_nan());
        let edges = edges(&values, bins);
        let mut counts = vec![0.0; edges.len() - 1];
        for value in values {
            counts[edges[1..edges.len() - 1].partition_point(|&edge| edge <= value)] += 1.0;
        }
        self.push(host, Series { mark: Mark::Bins, name, x: edges, y: counts }, Vec::new())
    }

    fn push(&mut self, host: &Host, series: Series, categories: Vec<Value>) -> Result<()> {
        const MOST_SERIES: usize = 20;
        if self.series.len() == MOST_SERIES {
            fail!("a chart has at most {MOST_SERIES} series");
        }
        host.hold(series.footprint() + footprint(&categories))?;
        self.series.push(series);
        self.categories.extend(categories);
        Ok(())
    }

    /// The labels beyond those that the chart has. The others must be the same as the chart's.
    fn new_categories(&self, host: &Host, labels: Array, parameter: &str) -> Result<Vec<Value>> {
        if self.categories.is_empty() && !self.series.is_empty() {
            fail!("the chart's x axis has numbers, so it cannot show `{parameter}` as labels");
        }
        let (mut new, mut size) = (Vec::new(), 0);
        for (index, label) in labels.values().enumerate() {
            let label = label?;
            match self.categories.get(index) {
                Some(known) if *known == label => {}
                Some(known) => {
                    let (label, known) = (shown(&label.text()), shown(&known.text()));
                    fail!(
                        "element {index} of `{parameter}` is {label}, but the chart has {known} in that place"
                    );
                }
                None => {
                    size += 2 * label.footprint();
                    host.reserve(size)?;
                    new.push(label);
                }
            }
        }
        Ok(new)
    }
}

fn starts_with_text(array: Array) -> Result<bool> {
    let first = array.values().find(|value| !value.as_ref().is_ok_and(Value::is_empty));
    Ok(first.transpose()?.is_some_and(|value| value.number().is_none()))
}

fn coordinates(host: &Host, array: Array, parameter: &str) -> Result<Vec<f64>> {
    let numbers = numbers(host, array, &format!("`{parameter}`"), f64::NAN)?;
    if let Some(index) = numbers.iter().position(|number| number.abs() > LARGEST) {
        fail!("element {index} of `{parameter}`, {}, is too large to draw", Value::from(numbers[index]));
    } else if numbers.iter().all(|number| number.is_nan()) {
        fail!("`{parameter}` has no numbers to draw");
    }
    Ok(numbers)
}

/// The ends of so many equal bins from the least value to the greatest. For 0, the bins are about as many as
/// Sturges's rule says, and end at round numbers.
fn edges(values: &[f64], bins: usize) -> Vec<f64> {
    let (low, high) = crate::axis::extent(values.iter().copied());
    if bins > 0 {
        return (0..=bins).map(|edge| low + (high - low) * edge as f64 / bins as f64).collect();
    }
    let step = round_step((high - low) / (1.5 * ((values.len() as f64).log2() + 1.0)));
    step.covering(low, high)
}
