//! Rows as series against their size.

use itertools::Itertools;
use strum::VariantArray;

use super::axis::Scale;
use super::chart::{Chart, Level, Panel};
use super::series::{Point, Series};
use crate::draw::style::{INK, Line, Pen};
use crate::experiment::report::numbers::rounded;
use crate::experiment::report::statistics::{
    Group, Measure, Stats, by_algorithm, claim, each_instance, grouped,
};
use crate::experiment::{Measured, RunRow, Stored, Work};
use crate::{Algorithm, Bound};

const GAPS: [(&str, Measure); 2] = [
    ("optimum / clp", |row| row.instance.gap(Bound::Clp)),
    ("optimum / lagrangian", |row| row.instance.gap(Bound::Lagrangian)),
];

/// An algorithm has the same pen in every plot of every experiment.
pub(super) fn pen(results: &Stored, row: &RunRow) -> Pen {
    let own = Algorithm::VARIANTS.iter().map(Algorithm::to_string);
    let others = results.methods.iter().filter(|m| !matches!(m.work, Work::Bound(_) | Work::Audit));
    let mut labels = own.chain(others.map(|method| method.label.clone())).unique();
    Pen::nth(labels.position(|label| label == row.method.label).unwrap_or_default())
}

/// What stands on the x axis.
#[derive(Clone, Copy)]
pub(super) enum Size {
    N,
    C,
    K,
}

impl Size {
    pub(super) fn of(self, row: &RunRow) -> Option<i64> {
        match self {
            Self::N => Some(row.instance.entry.n as i64),
            Self::K => Some(row.instance.entry.k as i64),
            Self::C => row.instance.entry.c,
        }
    }
}

/// The figure that stands for all rows of one size.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pick {
    Mean,
    Median,
    Least,
    Most,
}

pub(super) struct View<'a> {
    pub(super) results: &'a Stored,
    pub(super) rows: &'a [RunRow<'a>],
    pub(super) x: Size,
}

impl View<'_> {
    fn points(
        &self,
        group: &Group,
        measure: impl Fn(&RunRow) -> Option<f64> + Copy,
        pick: Pick,
    ) -> Vec<Point> {
        let sizes = grouped(&group.0, |row| self.x.of(row)).into_iter().sorted_by_key(|&(x, _)| x);
        let point = |(x, rows): (Option<i64>, Vec<&RunRow>)| {
            let stats = Stats::of(rows.into_iter().filter_map(measure))?;
            let y = match pick {
                Pick::Mean => stats.mean,
                Pick::Median => stats.median,
                Pick::Least => stats.least,
                Pick::Most => stats.most,
            };
            Some(Point {
                x: x? as f64,
                y,
                interval: stats.interval().filter(|_| pick == Pick::Mean),
            })
        };
        sizes.filter_map(point).collect()
    }

    /// One series for each algorithm.
    pub(super) fn algorithms(&self, measure: Measure, pick: Pick) -> Vec<Series> {
        let series = |group: Group| Series {
            name: group.first().method.title(),
            pen: pen(self.results, group.first()),
            points: self.points(&group, measure, pick),
        };
        by_algorithm(self.rows).map(series).collect()
    }

    /// One series for each measure of the instances themselves.
    pub(super) fn measures(&self, measures: &[(&str, Measure)], pick: Pick) -> Vec<Series> {
        let instances = each_instance(self.rows);
        let series = |(index, &(name, measure)): (usize, &(&str, Measure))| Series {
            name: name.into(),
            pen: Pen::nth(index),
            points: self.points(&instances, measure, pick),
        };
        measures.iter().enumerate().map(series).collect()
    }

    /// The gaps of `clp`, of `lagrangian` and of the user's own bounds.
    pub(super) fn gap_series(&self, pick: Pick) -> Vec<Series> {
        let own = self.own_bounds("optimum / ", pick, |instance, method| instance.own_gap(method));
        [self.measures(&GAPS, pick), own].concat()
    }

    /// One series for each of the user's bounds. Their pens follow those of the lab's three.
    pub(super) fn own_bounds(
        &self,
        prefix: &str,
        pick: Pick,
        measure: fn(&Measured, usize) -> Option<f64>,
    ) -> Vec<Series> {
        let instances = each_instance(self.rows);
        let series = |(place, (method, name))| Series {
            name: format!("{prefix}{name}"),
            pen: Pen::nth(Bound::VARIANTS.len() + place),
            points: self.points(&instances, |row| measure(row.instance, method), pick),
        };
        self.results.own_bounds().enumerate().map(series).collect()
    }

    /// A dotted line at the ratio that each of the user's solvers claims. Of several it takes the least.
    pub(super) fn conjectures(&self) -> Vec<Level> {
        let line = |group: Group| {
            let (method, pen) = (group.first().method, pen(self.results, group.first()));
            let claimed = group.stats(claim).filter(|_| method.is_outside()).map(|it| it.least);
            let levels = level(&format!("claimed for {}", method.title()), claimed).into_iter();
            levels.map(move |level| Level { pen: Pen::line(pen.colour, Line::Dotted), ..level })
        };
        by_algorithm(self.rows).flat_map(line).collect()
    }

    pub(super) fn chart(&self, title: String, y_scale: Scale, panels: Vec<Panel>) -> Chart {
        let series = panels.iter().flat_map(|panel| &panel.series);
        let sizes = series.flat_map(|series| &series.points).map(|point| point.x);
        let (least, most) = sizes.minmax().into_option().unwrap_or_default();
        let is_wide = most >= 8.0 * least;
        let name = match self.x {
            Size::N if !self.rows[0].instance.entry.problem.has_depots() => "vertices n",
            Size::N => "destinations n",
            Size::K => "depots k",
            Size::C => "cost parameter c",
        };
        let x_label = if is_wide { format!("{name} (log scale)") } else { name.into() };
        let x_scale = if is_wide { Scale::Log } else { Scale::Counts };
        Chart { title, x_label, scales: (x_scale, y_scale), is_by_size: true, panels }
    }
}

pub(super) fn level(what: &str, y: Option<f64>) -> Vec<Level> {
    let name = |y| format!("{what}: {}", rounded(Some(y), 4));
    y.map(|y| Level { name: name(y), pen: Pen::line(INK, Line::Dashed), y }).into_iter().collect()
}
