//! What each family is built to show.

use super::groups::{Group, each_instance};
use super::measures::Measure;
use crate::experiment::RunRow;
use crate::generate::Kind;
use crate::{Algorithm, Bound};

/// Whether a family is built for its integrality gap, rather than for an algorithm's ratio.
pub(crate) fn shows_gap(family: Kind) -> bool {
    matches!(
        family,
        Kind::OppositeEnds
            | Kind::ThreePaths
            | Kind::FarDestination
            | Kind::EvenBridge
            | Kind::TwoSides
            | Kind::BareBridge
            | Kind::Outposts
    )
}

/// The rows that show what a family is built for, and the measure in which they show it.
pub(crate) fn witness<'a>(kind: Kind, rows: &[RunRow<'a>]) -> (&'static str, Measure, Group<'a>) {
    if shows_gap(kind) {
        return ("optimum / clp", |row| row.instance.gap(Bound::Clp), each_instance(rows));
    }
    let (algorithm, name, measure): (_, _, Measure) = match kind {
        Kind::Comb | Kind::UnevenBridge => {
            (Algorithm::Paper, "paper's cost / optimum", |row| row.ratio_to_optimum())
        }
        Kind::SpokedCycle => {
            (Algorithm::OneMatching, "one-matching's cost / optimum", |row| row.ratio_to_optimum())
        }
        Kind::Ring => {
            (Algorithm::OneMatching, "one-matching's walk_cost / optimum", |row| row.walk_ratio())
        }
        _ => (Algorithm::Hoogeveen, "hoogeveen's walk_cost / optimum", |row| row.walk_ratio()),
    };
    let rows = rows.iter().copied().filter(|row| row.method.label == algorithm.to_string());
    (name, measure, Group(rows.collect()))
}
