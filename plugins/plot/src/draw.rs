//! A chart as SVG.

use crate::axis::Axis;
use crate::chart::{Chart, Mark, Series};
use crate::layout::{Layout, MARGIN, PATCH};
use crate::text::{CHARACTER, fitted};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use ppl_plugin_sdk::{Host, Result, Steps};
use std::collections::HashSet;

type Pixel = (i32, i32);

/// Okabe and Ito's colours, which the colour-blind can tell apart, and three more.
const COLOURS: [u32; 10] =
    [0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0x332288, 0x999933, 0x882255, 0x777777];

/// More bytes than any one shape's text has, with the spare room of the growing string.
const SHAPE_SIZE: usize = 256;

fn colour(series: usize) -> RGBColor {
    let [_, red, green, blue] = COLOURS[series % COLOURS.len()].to_be_bytes();
    // The second ten are paler.
    let shade = |part: u8| if series < COLOURS.len() { part } else { part.midpoint(255) };
    RGBColor(shade(red), shade(green), shade(blue))
}

fn font(size: u32, across: HPos) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", size)).color(&BLACK).pos(Pos::new(across, VPos::Center))
}

pub fn svg(host: &Host, chart: &Chart) -> Result<String> {
    let (mut svg, layout) = (String::new(), Layout::of(chart));
    let page = SVGBackend::with_string(&mut svg, chart.size).into_drawing_area();
    page.fill(&WHITE)?;
    let coordinates = draw_axes(&page, chart, &layout)?;
    let mut pen = Pen { host, steps: Steps::new(host), page: &page, coordinates, size: 0 };
    let bars: Vec<_> = (0..chart.series.len()).filter(|&it| chart.series[it].mark == Mark::Bars).collect();
    let mut order: Vec<_> = chart.series.iter().enumerate().collect();
    order.sort_by_key(|(_, series)| matches!(series.mark, Mark::Line | Mark::Dots));
    for (index, series) in order {
        match series.mark {
            Mark::Line => pen.line(series, colour(index))?,
            Mark::Dots => pen.dots(series, colour(index))?,
            Mark::Bars => {
                pen.bars(series, colour(index), bars.partition_point(|&it| it < index), bars.len())?
            }
            Mark::Bins => {
                pen.bins(series, colour(index).mix(if chart.series.len() > 1 { 0.6 } else { 1.0 }))?
            }
        }
    }
    draw_legend(&page, chart, &layout)?;
    page.present()?;
    drop(page);
    Ok(svg)
}

type Page<'a> = DrawingArea<SVGBackend<'a>, Shift>;

fn draw_axes(page: &Page, chart: &Chart, layout: &Layout) -> Result<Cartesian2d<Axis, Axis>> {
    let (width, height) = chart.size;
    if !chart.title.is_empty() {
        let title = fitted(&chart.title, width / 11);
        page.draw_text(&title, &font(24, HPos::Center), (width as i32 / 2, MARGIN as i32 + 10))?;
    }
    let mut frame = ChartBuilder::on(page)
        .margin(MARGIN)
        .margin_top(layout.top)
        .margin_right(layout.right)
        .x_label_area_size(layout.bottom)
        .y_label_area_size(layout.left)
        .build_cartesian_2d(layout.x.clone(), layout.y.clone())?;
    let mut mesh = frame.configure_mesh();
    mesh.label_style(("sans-serif", 16)).axis_desc_style(("sans-serif", 18)).bold_line_style(BLACK.mix(0.1));
    mesh.x_desc(fitted(&chart.x_label, width / 10)).y_desc(fitted(&chart.y_label, height / 10));
    if !chart.categories.is_empty() {
        mesh.disable_x_mesh();
    }
    // plotters centres a turned label on the axis, so those are drawn here.
    if layout.upright {
        mesh.x_label_formatter(&|_| String::new());
    }
    mesh.draw()?;
    let foot = frame.plotting_area().get_pixel_range().1.end + 9;
    for (x, label) in layout.x.ticks.iter().filter(|_| layout.upright) {
        let style = font(16, HPos::Right).transform(FontTransform::Rotate270);
        page.draw_text(label, &style, (frame.backend_coord(&(*x, 0.0)).0, foot))?;
    }
    Ok(frame.as_coord_spec().clone())
}

/// It stands beside the data, so that it hides none.
fn draw_legend(page: &Page, chart: &Chart, layout: &Layout) -> Result<()> {
    let x = (chart.size.0 - layout.right + MARGIN) as i32;
    let spacing = ((chart.size.1 - layout.top - MARGIN) as usize / chart.series.len()).min(22);
    for (index, (name, series)) in layout.legend.iter().zip(&chart.series).enumerate() {
        let (y, style) = ((layout.top + CHARACTER) as i32 + (index * spacing) as i32, colour(index).filled());
        match series.mark {
            Mark::Line => page.draw(&Rectangle::new([(x, y - 1), (x + 20, y + 1)], style))?,
            Mark::Dots => page.draw(&Circle::new((x + 10, y), 4, style))?,
            Mark::Bars | Mark::Bins => {
                page.draw(&Rectangle::new([(x + 4, y - 6), (x + 16, y + 6)], style))?
            }
        }
        page.draw_text(name, &font(16, HPos::Left), (x + PATCH as i32, y))?;
    }
    Ok(())
}

/// Draws the data. Shapes that would cover the same pixels are drawn once, which keeps a large file small.
struct Pen<'a, 'svg> {
    host: &'a Host<'a>,
    steps: Steps<'a>,
    page: &'a Page<'svg>,
    coordinates: Cartesian2d<Axis, Axis>,
    size: usize,
}

impl Pen<'_, '_> {
    /// Nothing for a point that is missing.
    fn pixel(&mut self, x: f64, y: f64) -> Result<Option<Pixel>> {
        self.steps.tick()?;
        Ok((!x.is_nan() && !y.is_nan()).then(|| self.coordinates.translate(&(x, y))))
    }

    fn reserve(&mut self, bytes: usize) -> Result<()> {
        self.size += bytes;
        self.host.reserve(self.size)
    }

    fn dot(&mut self, centre: Pixel, colour: RGBAColor) -> Result<()> {
        self.reserve(SHAPE_SIZE)?;
        Ok(self.page.draw(&Circle::new(centre, 3, colour.filled()))?)
    }

    fn dots(&mut self, series: &Series, colour: RGBColor) -> Result<()> {
        let mut drawn = HashSet::new();
        for (&x, &y) in series.x.iter().zip(&series.y) {
            if let Some(pixel) = self.pixel(x, y)?.filter(|&pixel| drawn.insert(pixel)) {
                self.dot(pixel, colour.mix(0.8))?;
            }
        }
        Ok(())
    }

    fn line(&mut self, series: &Series, colour: RGBColor) -> Result<()> {
        let mut path = Vec::new();
        for (&x, &y) in series.x.iter().zip(&series.y).chain([(&f64::NAN, &f64::NAN)]) {
            match self.pixel(x, y)? {
                Some(pixel) if path.last() == Some(&pixel) => {}
                Some(pixel) => {
                    self.reserve(SHAPE_SIZE / 4)?;
                    extend(&mut path, pixel);
                }
                None => match std::mem::take(&mut path) {
                    path if path.is_empty() => {}
                    path if path.len() == 1 => self.dot(path[0], colour.into())?,
                    path => {
                        self.reserve(SHAPE_SIZE)?;
                        self.page.draw(&PathElement::new(path, colour.stroke_width(2)))?;
                    }
                },
            }
        }
        Ok(())
    }

    /// The bars of `count` series stand side by side at each label, and these are at `place` among them.
    fn bars(&mut self, series: &Series, colour: RGBColor, place: usize, count: usize) -> Result<()> {
        let width = 0.8 / count as f64;
        let spans = series.x.iter().map(|x| x - 0.4 + width * place as f64).map(|left| (left, left + width));
        self.columns(spans, &series.y, colour.into())
    }

    fn bins(&mut self, series: &Series, colour: RGBAColor) -> Result<()> {
        self.columns(series.x.windows(2).map(|ends| (ends[0], ends[1])), &series.y, colour)
    }

    fn columns(
        &mut self,
        spans: impl Iterator<Item = (f64, f64)>,
        y: &[f64],
        colour: RGBAColor,
    ) -> Result<()> {
        let (mut drawn, range) = (HashSet::new(), self.coordinates.get_x_range());
        let scale = self.coordinates.get_x_axis_pixel_range().len() as f64 / (range.end - range.start);
        for ((left, right), &y) in spans.zip(y) {
            let (Some(top), Some(foot)) = (self.pixel(left, y)?, self.pixel(right, 0.0)?) else { continue };
            // Wide columns get a gap between them, and narrow ones still show.
            let left = top.0 + i32::from((right - left) * scale > 4.1);
            if drawn.insert(top) {
                self.reserve(SHAPE_SIZE)?;
                let corners = [(left, top.1), (foot.0.max(left + 1), foot.1)];
                self.page.draw(&Rectangle::new(corners, colour.filled()))?;
            }
        }
        Ok(())
    }
}

/// Of the points that follow one another in one column of pixels, only the first, the two outermost and the
/// last shape the line.
fn extend(path: &mut Vec<Pixel>, pixel: Pixel) {
    match &mut path[..] {
        [.., first, high, low, last] if [first.0, high.0, low.0, last.0] == [pixel.0; 4] => {
            (*high, *low, *last) = ((*high).min(*low).min(*last), (*high).max(*low).max(*last), pixel);
        }
        _ => path.push(pixel),
    }
}
