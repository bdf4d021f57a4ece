//! The ways to find rows beyond the model's. To add one, write its file and put it in the list.

mod bridges;
mod comb;
mod half_sums;
mod local;
mod parity_system;
mod paths;
mod round;
mod teething;
#[cfg(test)]
mod tests;
mod tightening;

use std::sync::Arc;

use itertools::Itertools;

use crate::lp::{Relaxation, Row, Support};
use crate::{Counter, Stop};
pub(super) use bridges::separate as bridges;
use round::{LEAST_VIOLATION, Round};
pub(super) use round::{Memory, SeparationLevel, cuts_per_round};

type Separator = fn(&Round, &mut Memory) -> Vec<Arc<Row>>;

/// The cheapest first, each with the least level at which it is used and the counter of its rows.
const SEPARATORS: [(SeparationLevel, Counter, Separator); 6] = [
    (0, Counter::RowsPool, |round, memory| memory.pool.violated(round.x, round.cuts_per_round)),
    (0, Counter::RowsTightening, tightening::separate),
    (0, Counter::RowsHalfSums, half_sums::separate),
    (0, Counter::RowsTeething, teething::separate),
    (0, Counter::RowsPaths, paths::separate),
    (1, Counter::RowsLocal, local::separate),
];

pub(super) const HIGHEST_LEVEL: SeparationLevel = 2;
/// Once a round has its cuts, the dearer separators are left for a later one, and no round adds
/// more than so many times that. More rows save rounds, but make each solve slower.
const MOST_TIMES_CUTS_PER_ROUND: usize = 3;

/// Rows that `x` violates. It should nearly satisfy the model's.
pub(super) fn cuts(
    relaxation: &Relaxation,
    x: &Support,
    level: SeparationLevel,
    memory: &mut Memory,
    stop: &Stop,
) -> Vec<Arc<Row>> {
    let round = Round::new(relaxation, x, level, stop);
    let mut rows: Vec<(f64, Arc<Row>, Counter)> = Vec::new();
    for (least_level, counter, separate) in SEPARATORS {
        // A level is reached only when the rows of the cheaper separators have stopped helping.
        let is_wanted = rows.len() < round.cuts_per_round || least_level > 0;
        if level >= least_level && is_wanted && !stop.is_due() {
            let found = separate(&round, memory).into_iter();
            let rated = found.map(|row| (round.excess(&row), row, counter));
            rows.extend(rated.filter(|&(excess, ..)| excess > LEAST_VIOLATION));
            // Rows that are violated by just as much are nearly always the same on the support.
            let likeness = |(excess, row, _): &(f64, Arc<Row>, _)| round.likeness(row, *excess);
            rows = rows.into_iter().unique_by(likeness).collect();
        }
    }
    rows.sort_by(|a, b| b.0.total_cmp(&a.0));
    rows.truncate(MOST_TIMES_CUTS_PER_ROUND * round.cuts_per_round);
    rows.iter().for_each(|(.., counter)| counter.add(1));
    rows.into_iter().map(|(_, row, _)| row).collect()
}
