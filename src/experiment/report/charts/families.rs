//! The plots of the families: each beside its limit, and those that break a claimed ratio.

use itertools::Itertools;

use super::axis::Scale;
use super::chart::{Chart, Panel};
use super::series::Series;
use super::view::{Pick, Size, View, level};
use crate::draw::style::{GREY, INK, Line, Pen};
use crate::experiment::report::numbers::rounded;
use crate::experiment::report::statistics::{
    Measure, claim, exceeds_claim, grouped, paper_constant, rows_by_family, shows_gap,
};
use crate::experiment::{RunRow, Stored};
use crate::generate::Kind;

/// Fewer show no trend.
const FEWEST_NUMBERS_OF_DEPOTS: usize = 4;
const MOST_PANELS: usize = 2;

pub(super) fn charts(results: &Stored) -> Vec<(String, Chart)> {
    let chart = |(kind, rows): &(Kind, Vec<RunRow>)| {
        let distinct = |x: Size| rows.iter().map(|row| x.of(row)).unique().count();
        let x = if distinct(Size::C) >= distinct(Size::N).max(2) { Size::C } else { Size::N };
        (format!("family-{kind}"), beside_limit(&View { results, rows, x }, *kind))
    };
    rows_by_family(results).iter().map(chart).collect()
}

fn beside_limit(view: &View, kind: Kind) -> Chart {
    let mut levels = level("the family's limit", kind.limit());
    if view.rows.iter().any(|row| exceeds_claim(row) && !row.method.is_outside()) {
        let mut claimed = level("claimed for paper", view.rows.iter().find_map(paper_constant));
        claimed.iter_mut().for_each(|level| level.pen.line = Some(Line::Dotted));
        levels.extend(claimed);
    }
    let first = if shows_gap(kind) {
        // Colours mean algorithms in the other panel, so the gaps have none.
        let mut gaps = view.gap_series(Pick::Most);
        gaps.iter_mut().zip([INK, GREY]).for_each(|(series, shade)| series.pen.colour = shade);
        Panel::new("integrality gap", gaps)
    } else {
        Panel::new("walk_cost / optimum", view.algorithms(|row| row.walk_ratio(), Pick::Most))
    };
    let costs = view.algorithms(|row| row.ratio_to_optimum(), Pick::Most);
    let beside_costs = levels.iter().skip(usize::from(shows_gap(kind) && kind.limit().is_some()));
    let second = Panel {
        levels: beside_costs.cloned().chain(view.conjectures()).collect(),
        ..Panel::new("cost / optimum", costs)
    };
    let mut panels = vec![Panel { levels, ..first }, second];
    let is_unbounded = shows_gap(kind) && kind.limit().is_none();
    if is_unbounded {
        panels.iter_mut().for_each(|panel| panel.y_label += " (log scale)");
    }
    let scale = if is_unbounded { Scale::Log } else { Scale::Linear };
    view.chart(format!("The family {kind}"), scale, panels)
}

/// For each problem, the first family on which a claimed ratio fails.
pub(super) fn broken_claims(results: &Stored) -> Option<(String, Chart)> {
    let families = rows_by_family(results);
    let broken = families.iter().filter(|(_, rows)| rows.iter().any(exceeds_claim));
    let broken = broken.unique_by(|(_, rows)| rows[0].instance.entry.problem).collect_vec();
    let panel = |(kind, rows): &&(Kind, Vec<RunRow>)| {
        let view = View { results, rows, x: Size::N };
        let measured = view.algorithms(|row| row.ratio_to_optimum(), Pick::Most);
        let y_label = format!("cost / optimum on {kind} ({})", rows[0].instance.entry.problem);
        let ruled_out = rows
            .iter()
            .filter(|row| exceeds_claim(row))
            .filter_map(claim)
            .reduce(f64::min)
            .map(|y| (y, format!("above the claimed {}", rounded(Some(y), 4))));
        Panel { ruled_out, ..Panel::new(y_label, [measured, promises(&view)].concat()) }
    };
    let view = View { results, rows: &broken.first()?.1, x: Size::N };
    let title = "Measured ratios against those that are claimed and proven".into();
    Some((
        "ratio-claims".into(),
        view.chart(title, Scale::Linear, broken.iter().map(panel).collect()),
    ))
}

/// The first families whose members have many different numbers of depots.
pub(super) fn by_depots(results: &Stored) -> Option<(String, Chart)> {
    let mut families = rows_by_family(results);
    families.retain(|(_, rows)| {
        rows.iter().map(|row| Size::K.of(row)).unique().count() >= FEWEST_NUMBERS_OF_DEPOTS
    });
    let panel = |(kind, rows): &(Kind, Vec<RunRow>)| {
        let view = View { results, rows, x: Size::K };
        let measured = view.algorithms(|row| row.ratio_to_optimum(), Pick::Most);
        let y_label = format!("cost / optimum on {kind} ({})", rows[0].instance.entry.problem);
        Panel::new(y_label, [measured, promises(&view)].concat())
    };
    let view = View { results, rows: &families.first()?.1, x: Size::K };
    let panels = families.iter().take(MOST_PANELS).map(panel).collect();
    let title = "Ratios as the number of depots grows".into();
    Some(("ratio-depots".into(), view.chart(title, Scale::Linear, panels)))
}

/// Each algorithm's proven ratio dashed, and each that is only claimed dotted. Equal ones merge.
fn promises(view: &View) -> Vec<Series> {
    let kinds: [(_, _, Measure); 2] = [
        ("proven", Line::Dashed, |row| row.answer.guarantee.filter(|&ratio| ratio > 1.0)),
        ("claimed", Line::Dotted, |row| {
            let is_unproven = row.answer.status.is_solved() && row.answer.guarantee.is_none();
            claim(row).filter(|_| is_unproven)
        }),
    ];
    let mut promises = Vec::new();
    for (what, line, measure) in kinds {
        let values = |series: &Series| series.points.iter().map(|p| p.y.to_bits()).collect_vec();
        for (_, alike) in grouped(view.algorithms(measure, Pick::Most), values) {
            promises.push(Series {
                name: format!("{what} for {}", alike.iter().map(|series| &series.name).join(", ")),
                pen: Pen::line(alike[0].pen.colour, line),
                points: alike[0].points.clone(),
            });
        }
    }
    promises
}
