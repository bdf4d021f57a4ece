//! The plots against size: ratios, gaps, bounds, times, and the families.

use std::path::Path;

use itertools::Itertools;
use strum::VariantArray;

use super::canvas::{INK, Line, Pen};
use super::chart::{Chart, Level, Panel, Point, Scale, Series};
use super::columns::ratio_to;
use super::overview::{
    by_algorithm, each_instance, paper_constant, rows_by_family, rows_by_problem, shows_gap,
};
use super::profiles;
use super::stats::{Stats, grouped};
use super::summary::{Group, Measure};
use super::table::rounded;
use crate::generate::Kind;
use crate::lab::{Outcome, Results, Row, Work, ratio};
use crate::{Algorithm, Bound, Problem, Result};

/// How the names of all plots begin.
const SUBJECTS: [&str; 7] =
    ["ratio-", "gaps-", "bounds-", "time-", "family-", "profile-", "solved-"];
const GAPS: [(&str, Measure); 2] = [
    ("optimum / clp", |row| row.instance.gap(Bound::Clp)),
    ("optimum / lagrangian", |row| row.instance.gap(Bound::Lagrangian)),
];
const BOUNDS: [(&str, Measure); 3] = [
    ("clp", |row| ratio(row.instance.bound(Bound::Clp), row.instance.optimum)),
    ("lagrangian", |row| ratio(row.instance.bound(Bound::Lagrangian), row.instance.optimum)),
    ("forest", |row| ratio(row.instance.bound(Bound::Forest), row.instance.optimum)),
];

pub(super) struct Plot {
    pub(super) name: String,
    pub(super) svg: String,
}

/// Whether a file in `plots/` is named like one of ours, and not the user's own.
pub(super) fn is_ours(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    name.ends_with(".svg") && SUBJECTS.iter().any(|subject| name.starts_with(subject))
}

pub(super) fn all(results: &Results) -> Result<Vec<Plot>> {
    let mut charts = Vec::new();
    for (problem, rows) in rows_by_problem(results) {
        let view = View { results, rows: &rows, x: Size::N };
        charts.push((format!("ratio-{problem}"), view.ratios(problem)));
        charts.push((format!("ratio-to-bound-{problem}"), view.ratios_to_bound(problem)));
        charts.push((format!("gaps-{problem}"), view.gaps(problem)));
        charts.push((format!("bounds-{problem}"), view.bounds(problem)));
        charts.push((format!("time-{problem}"), view.times(problem)));
    }
    for (kind, rows) in rows_by_family(results) {
        let distinct = |x: Size| rows.iter().map(|row| x.of(row)).unique().count();
        let x = if distinct(Size::C) >= distinct(Size::N).max(2) { Size::C } else { Size::N };
        charts.push((format!("family-{kind}"), View { results, rows: &rows, x }.family(kind)));
    }
    charts.extend(profiles::charts(results));
    let drawn =
        charts.into_iter().map(|(name, chart)| Ok(chart.draw()?.map(|svg| Plot { name, svg })));
    drawn.flatten_ok().collect()
}

/// An algorithm has the same pen in every plot of every experiment.
pub(super) fn pen(results: &Results, row: &Row) -> Pen {
    let own = Algorithm::VARIANTS.iter().map(Algorithm::to_string);
    let others = results.methods.iter().filter(|m| !matches!(m.work, Work::Bound(_) | Work::Audit));
    let mut labels = own.chain(others.map(|method| method.label.clone())).unique();
    Pen::nth(labels.position(|label| label == row.method.label).unwrap_or_default())
}

/// What stands on the x axis.
#[derive(Clone, Copy)]
enum Size {
    N,
    C,
}

impl Size {
    fn of(self, row: &Row) -> Option<i64> {
        match self {
            Self::N => Some(row.instance.entry.n as i64),
            Self::C => row.instance.entry.c,
        }
    }
}

/// The figure that stands for all rows of one size.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pick {
    Mean,
    Median,
    Least,
    Most,
}

struct View<'a> {
    results: &'a Results,
    rows: &'a [Row<'a>],
    x: Size,
}

impl View<'_> {
    fn points(&self, group: &Group, measure: Measure, pick: Pick) -> Vec<Point> {
        let sizes = grouped(&group.0, |row| self.x.of(row)).into_iter().sorted_by_key(|&(x, _)| x);
        let point = |(x, rows): (Option<i64>, Vec<&Row>)| {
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
    fn algorithms(&self, measure: Measure, pick: Pick) -> Vec<Series> {
        let series = |group: Group| Series {
            name: group.first().method.label.clone(),
            pen: pen(self.results, group.first()),
            points: self.points(&group, measure, pick),
        };
        by_algorithm(self.rows).map(series).collect()
    }

    /// One series for each measure of the instances themselves.
    fn measures(&self, measures: &[(&str, Measure)], pick: Pick) -> Vec<Series> {
        let instances = each_instance(self.rows);
        let series = |(index, &(name, measure)): (usize, &(&str, Measure))| Series {
            name: name.into(),
            pen: Pen::nth(index),
            points: self.points(&instances, measure, pick),
        };
        measures.iter().enumerate().map(series).collect()
    }

    fn chart(&self, title: String, y_scale: Scale, panels: Vec<Panel>) -> Chart {
        let series = panels.iter().flat_map(|panel| &panel.series);
        let sizes = series.flat_map(|series| &series.points).map(|point| point.x);
        let (least, most) = sizes.minmax().into_option().unwrap_or_default();
        let is_wide = most >= 8.0 * least;
        let name = match self.x {
            Size::N if self.rows[0].instance.entry.problem == Problem::Kgptsp => "vertices n",
            Size::N => "destinations n",
            Size::C => "cost parameter c",
        };
        let x_label = if is_wide { format!("{name} (log scale)") } else { name.into() };
        let x_scale = if is_wide { Scale::Log } else { Scale::Counts };
        Chart { title, x_label, scales: (x_scale, y_scale), is_staggered: true, panels }
    }

    /// The mean on the left, and the worst on the right.
    fn mean_and(
        &self,
        worst: Pick,
        what: &str,
        levels: &[Level],
        series: impl Fn(Pick) -> Vec<Series>,
    ) -> Vec<Panel> {
        let panels =
            [(format!("mean {what}, 95% interval"), Pick::Mean), (format!("worst {what}"), worst)];
        panels
            .map(|(y_label, pick)| Panel { y_label, series: series(pick), levels: levels.to_vec() })
            .into()
    }

    fn claimed(&self, what: &str) -> Vec<Level> {
        level(what, self.rows.iter().find_map(paper_constant))
    }

    fn ratios(&self, problem: Problem) -> Chart {
        let series = |pick| self.algorithms(|row| row.ratio_to_optimum(), pick);
        let mut panels =
            self.mean_and(Pick::Most, "cost / optimum", &self.claimed("claimed for paper"), series);
        if problem == Problem::Kgptsp {
            // These guarantees depend on the instance, so each size has its own.
            let guarantee: Measure = |row| {
                row.answer
                    .claimed_ratio
                    .filter(|&ratio| ratio > 1.0 && row.instance.optimum.is_some())
            };
            for series in self.algorithms(guarantee, Pick::Most) {
                let pen = Pen { line: Some(Line::Dashed), ..series.pen };
                panels[1].series.push(Series {
                    name: format!("guarantee of {}", series.name),
                    pen,
                    ..series
                });
            }
        }
        self.chart(format!("{problem}: ratio to the optimum"), Scale::Linear, panels)
    }

    /// Empty unless some optimum is unknown.
    fn ratios_to_bound(&self, problem: Problem) -> Chart {
        let series = |pick| self.algorithms(|row| ratio_to(row, Bound::Lagrangian), pick);
        let mut panels = self.mean_and(Pick::Most, "cost / lagrangian", &[], series);
        if self.rows.iter().all(|row| row.instance.optimum.is_some()) {
            panels.clear();
        }
        self.chart(format!("{problem}: ratio to the lagrangian bound"), Scale::Linear, panels)
    }

    fn gaps(&self, problem: Problem) -> Chart {
        let panels = self.mean_and(Pick::Most, "gap", &[], |pick| self.measures(&GAPS, pick));
        self.chart(format!("{problem}: integrality gaps"), Scale::Linear, panels)
    }

    fn bounds(&self, problem: Problem) -> Chart {
        let panels =
            self.mean_and(Pick::Least, "bound / optimum", &[], |pick| self.measures(&BOUNDS, pick));
        self.chart(format!("{problem}: lower bounds"), Scale::Linear, panels)
    }

    fn times(&self, problem: Problem) -> Chart {
        let has_met_limit = self.rows.iter().any(|row| row.answer.status == Outcome::TimeLimit);
        let limit = level(
            "time limit",
            has_met_limit.then_some(self.results.provenance.settings.time_limit),
        );
        let panel = |(what, pick)| Panel {
            y_label: format!("{what} seconds (log scale)"),
            series: self.algorithms(profiles::seconds_spent, pick),
            levels: limit.clone(),
        };
        let panels = [("median", Pick::Median), ("most", Pick::Most)].map(panel).into();
        self.chart(format!("{problem}: run time"), Scale::Log, panels)
    }

    fn family(&self, kind: Kind) -> Chart {
        let levels = level("the family's limit", kind.limit());
        let panel = |y_label: &str, series| Panel {
            y_label: y_label.into(),
            series,
            levels: levels.clone(),
        };
        let mut panels = vec![
            panel("walk_cost / optimum", self.algorithms(|row| row.walk_ratio(), Pick::Most)),
            panel("cost / optimum", self.algorithms(|row| row.ratio_to_optimum(), Pick::Most)),
        ];
        if shows_gap(kind) {
            // Colours mean algorithms in the other panels, so the gaps differ by their markers.
            let mut gaps = self.measures(&GAPS, Pick::Most);
            gaps.iter_mut().for_each(|series| series.pen.colour = INK);
            panels.insert(0, panel("integrality gap", gaps));
            panels[1..].iter_mut().for_each(|panel| panel.levels.clear());
        }
        let is_unbounded = shows_gap(kind) && kind.limit().is_none();
        if is_unbounded {
            panels.iter_mut().for_each(|panel| panel.y_label += " (log scale)");
        }
        self.chart(
            format!("The family {kind}"),
            if is_unbounded { Scale::Log } else { Scale::Linear },
            panels,
        )
    }
}

fn level(what: &str, y: Option<f64>) -> Vec<Level> {
    let name = |y| format!("{what}: {}", rounded(Some(y), 4));
    y.map(|y| Level { name: name(y), pen: Pen::line(INK, Line::Dashed), y }).into_iter().collect()
}
