//! The Plot library.

mod axis;
mod chart;
mod draw;
mod layout;
mod text;

use chart::{Chart, Mark};
use ppl_plugin_sdk::objects::Objects;
use ppl_plugin_sdk::text::{shown, shown_path};
use ppl_plugin_sdk::{Argument, Array, Error, Host, Result, State, fail};
use std::ops::RangeInclusive;

type Charts<'a> = State<'a, Objects<Chart>>;

ppl_plugin_sdk::library! {
    /// Charts as SVG, which any browser shows. `Create` makes a named chart; `Line`, `Scatter`, `Bar` and
    /// `Histogram` each add a series to it, up to 20; `Save` and `ToSvg` draw it. A series is copied from
    /// arrays, and a frame's column such as `"Runs.Km"` is one. An empty element or `NaN` is left out. There
    /// is a legend if a series has a name, or if there are several. Texts are shown as they are written,
    /// never read as markup, and are cut if they do not fit.
    library Plot;

    /// Makes a chart without series, in place of any of that name.
    #[example(r#"Plot.Create(rain, "Rain in spring", "Month", "Millimetres");"#)]
    fn Create(
        host: &Host, all: Charts, chart: &str, title: Option<String>, x_label: Option<String>,
        y_label: Option<String>,
    ) -> Result<()> {
        let [title, x_label, y_label] = [title, x_label, y_label].map(Option::unwrap_or_default);
        all.insert(host, chart, Chart::new(title, x_label, y_label))
    }

    /// Adds a line through the points in their order, with a gap where one is left out. If `x` starts with
    /// a text, or the chart has bars, its elements are labels as for `Bar`.
    #[example(
        r#"array years[] = {2021, 2022, 2023};
array members[] = {40, 55, 52};
Plot.Create(club);
Plot.Line(club, years, members, "Members");"#
    )]
    fn Line(host: &Host, all: Charts, chart: &str, x: Array, y: Array, name: Option<String>) -> Result<()> {
        all.get(chart)?.add(host, Mark::Line, x, y, name.unwrap_or_default())
    }

    /// Like `Line`, with a dot for each point.
    #[example(
        "array heights[] = {162, 175, 180};
array weights[] = {58, 72, 80};
Plot.Create(people);
Plot.Scatter(people, heights, weights);"
    )]
    fn Scatter(
        host: &Host, all: Charts, chart: &str, x: Array, y: Array, name: Option<String>,
    ) -> Result<()> {
        all.get(chart)?.add(host, Mark::Dots, x, y, name.unwrap_or_default())
    }

    /// Adds a bar for each label. Further series must have the same labels in the same order, and their bars
    /// stand side by side.
    #[example(
        "array months[] = {March, April, May};
array amounts[] = {48, 61, 35};
Plot.Create(rain);
Plot.Bar(rain, months, amounts);"
    )]
    fn Bar(
        host: &Host, all: Charts, chart: &str, labels: Array, values: Array, name: Option<String>,
    ) -> Result<()> {
        all.get(chart)?.add(host, Mark::Bars, labels, values, name.unwrap_or_default())
    }

    /// Adds bars that count the values in up to 1000 equal bins, from the least value to the greatest.
    /// Without `bins`, or with 0, it chooses bins that end at round numbers. A value on the border of two
    /// counts in the upper one.
    #[example("array waits[] = {2, 3, 3, 4, 9}; Plot.Create(desk); Plot.Histogram(desk, waits, 4);")]
    fn Histogram(
        host: &Host, all: Charts, chart: &str, values: Array, bins: Option<Argument>, name: Option<String>,
    ) -> Result<()> {
        let bins = bins.map_or(Ok(0), |bins| within(bins, 0..=1000))?;
        all.get(chart)?.add_histogram(host, values, bins as usize, name.unwrap_or_default())
    }

    /// Sets the picture's size in pixels, from 400 by 300 to 10000 by 10000. It starts as 800 by 500.
    #[example("Plot.Create(wide); Plot.SetSize(wide, 1200, 400);")]
    fn SetSize(all: Charts, chart: &str, width: Argument, height: Argument) -> Result<()> {
        all.get(chart)?.size = (within(width, 400..=10_000)?, within(height, 300..=10_000)?);
        Ok(())
    }

    /// Draws the chart into a file, whose name must end in `.svg`.
    #[example(
        r#"array waits[] = {2, 3, 3, 4, 9};
Plot.Create(desk);
Plot.Histogram(desk, waits);
Plot.Save(desk, "waits.svg");
write#(File.Exists("waits.svg"));"#,
        "true"
    )]
    fn Save(host: &Host, all: Charts, chart: &str, file: &str) -> Result<()> {
        if !file.rsplit_once('.').is_some_and(|(_, extension)| extension.eq_ignore_ascii_case("svg")) {
            fail!("a chart is saved as SVG, so the file's name must end in `.svg`, unlike {}", shown_path(file));
        }
        host.write_file(file, drawn(host, &mut all, chart)?.as_bytes())
    }

    /// Draws the chart and gives it as text, for instance to put in a web page.
    #[example(
        r#"array waits[] = {2, 3, 3, 4, 9};
Plot.Create(desk);
Plot.Histogram(desk, waits);
write#(String.StartsWith(Plot.ToSvg(desk), "<svg"));"#,
        "true"
    )]
    fn ToSvg(host: &Host, all: Charts, chart: &str) -> Result<String> { drawn(host, &mut all, chart) }

    /// Forgets a chart.
    #[example("Plot.Create(draft); Plot.Delete(draft);")]
    fn Delete(host: &Host, all: Charts, chart: &str) -> Result<()> { all.remove(host, chart) }
}

fn within(argument: Argument, range: RangeInclusive<u32>) -> Result<u32> {
    let number = argument.to().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| argument.expected(&format!("an integer from {} to {}", range.start(), range.end())))
}

fn drawn(host: &Host, all: &mut Objects<Chart>, name: &str) -> Result<String> {
    let chart = all.get(name)?;
    if chart.series.is_empty() {
        return Err(Error::new(format!("the chart {} has nothing to draw", shown(name)))
            .with_help("add a series with `Plot.Line`, `Plot.Scatter`, `Plot.Bar` or `Plot.Histogram`"));
    }
    draw::svg(host, chart)
}
