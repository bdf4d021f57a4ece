//! Line charts: panels side by side, above one legend.

use itertools::Itertools;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axis::{Axis, Scale};
use super::canvas::{Canvas, Drawn, draw_legend, mark, stroke, svg, text};
use crate::Result;
use crate::report::style::{Legend, Pen, TITLE_HEIGHT};

const WIDTH: u32 = 920;
const PANEL_HEIGHT: u32 = 380;
const STAGGER_WIDTH: i32 = 21;
/// A series with more points shows only some of its markers.
const MOST_MARKERS: usize = 24;

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) interval: Option<(f64, f64)>,
}

#[derive(Clone)]
pub(super) struct Series {
    pub(super) name: String,
    pub(super) pen: Pen,
    pub(super) points: Vec<Point>,
}

/// A horizontal line across a panel.
#[derive(Clone)]
pub(super) struct Level {
    pub(super) name: String,
    pub(super) pen: Pen,
    pub(super) y: f64,
}

pub(super) struct Panel {
    pub(super) y_label: String,
    pub(super) series: Vec<Series>,
    pub(super) levels: Vec<Level>,
}

/// Panels share both axes, so that they can be read against each other.
pub(super) struct Chart {
    pub(super) title: String,
    pub(super) x_label: String,
    pub(super) scales: (Scale, Scale),
    /// Whether to set the series a few pixels apart, so that equal values do not hide each other.
    /// Those without markers must come last, and stay in place.
    pub(super) is_staggered: bool,
    pub(super) panels: Vec<Panel>,
}

impl Chart {
    /// `None` if there is nothing to show.
    pub(super) fn draw(&self) -> Result<Option<String>> {
        let series = || self.panels.iter().flat_map(|panel| &panel.series);
        let levels = || self.panels.iter().flat_map(|panel| &panel.levels);
        let points = || series().flat_map(|series| &series.points);
        let ys = points().map(|point| point.y).chain(levels().map(|level| level.y));
        let x = Axis::around(points().map(|point| point.x), self.scales.0);
        let Some((x, y)) = x.zip(Axis::around(ys, self.scales.1)) else { return Ok(None) };

        let shown = series().filter(|series| !series.points.is_empty());
        let entries = shown.map(|series| (series.name.clone(), series.pen));
        let entries = entries.chain(levels().map(|level| (level.name.clone(), level.pen)));
        let legend = Legend::new(WIDTH, entries.unique_by(|(name, _)| name.clone()));
        let bottom = TITLE_HEIGHT + PANEL_HEIGHT;
        let picture = svg((WIDTH, bottom + legend.height()), &self.title, |canvas| {
            let middle = canvas.margin(TITLE_HEIGHT, legend.height(), 0, 0);
            for (area, panel) in
                middle.split_evenly((1, self.panels.len())).iter().zip(&self.panels)
            {
                self.draw_panel(canvas, area, panel, (x, y))?;
            }
            draw_legend(canvas, &legend, bottom)
        });
        picture.map(Some)
    }

    fn draw_panel(
        &self,
        canvas: &Canvas,
        area: &Canvas,
        panel: &Panel,
        (x, y): (Axis, Axis),
    ) -> Drawn {
        let mut chart = ChartBuilder::on(area)
            .margin(10)
            .margin_right(22)
            .x_label_area_size(48)
            .y_label_area_size(72)
            .build_cartesian_2d(x, y)?;
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .bold_line_style(RGBColor(232, 232, 232))
            .label_style(text(15, HPos::Center))
            .axis_desc_style(text(17, HPos::Center))
            .x_desc(&self.x_label)
            .y_desc(&panel.y_label)
            .draw()?;
        let pixel = |at_x: f64, at_y: f64| chart.backend_coord(&(at_x, at_y));
        for level in &panel.levels {
            stroke(canvas, level.pen, vec![pixel(x.low, level.y), pixel(x.high, level.y)])?;
        }
        let shown = panel.series.iter().filter(|series| !series.points.is_empty()).collect_vec();
        let last = shown.iter().filter(|series| series.pen.marker.is_some()).count() as i32 - 1;
        let step = if self.is_staggered { (STAGGER_WIDTH / last.max(1)).min(5) } else { 0 };
        for (place, Series { pen, points, .. }) in (0..).zip(shown) {
            let shift = if pen.marker.is_some() { step * (2 * place - last) / 2 } else { 0 };
            let pixel = |at_x, at_y| {
                let (column, row) = pixel(at_x, at_y);
                (column + shift, row)
            };
            let line = points.iter().map(|point| pixel(point.x, point.y)).dedup().collect_vec();
            stroke(canvas, *pen, line.clone())?;
            let every = line.len().div_ceil(MOST_MARKERS).max(1);
            line.iter().step_by(every).try_for_each(|&at| mark(canvas, *pen, at))?;
            for point in points {
                if let Some((low, high)) = point.interval {
                    let bar = [low, high].map(|end| pixel(point.x, end));
                    canvas.draw(&PathElement::new(bar, pen.colour))?;
                }
            }
        }
        Ok(())
    }
}
