//! Branch-and-cut on HiGHS's dual simplex, for all three problems.
//!
//! The LP holds few edges and few rows; the rest are priced in and separated. Nothing is closed or
//! eliminated on the LP's word: each bound is proved in exact arithmetic over all live edges.

mod branching;
mod node;
mod pool;
mod separators;
mod shrunk;
mod tailing_off;
#[cfg(test)]
mod tests;
mod tight_sets;
mod tree;
mod worker;

use super::incumbent::Incumbent;
use super::primal_heuristic::PrimalHeuristic;
use super::solver::Tactics;
use crate::Result;
use crate::lp::{self, Method, Network, PathRows, round_up};
use crate::stop::unless_stopped;
pub(super) use tailing_off::Cuts;
use worker::Worker;

/// Searches until the incumbent is settled or the time is up.
pub(super) fn solve<'a>(
    incumbent: &'a Incumbent<'a>,
    heuristic: PrimalHeuristic<'a>,
    tactics: Tactics,
) -> Result<()> {
    let network = Network::new(incumbent.instance, PathRows::FullRank);
    let method = Method { enough: incumbent.below_cutoff() + 1, ..tactics.lp };
    let hints = network.edges_of(&incumbent.paths());
    let root = lp::solve_by(method, network, &hints, &incumbent.options.stop);
    let Some(root) = unless_stopped(root)? else { return Ok(()) };
    incumbent.raise_dual_bound(incumbent.rounded(round_up(root.bound)));
    if !root.finished || incumbent.is_over() {
        return Ok(());
    }
    tree::explore(Worker::new(incumbent, heuristic, root, tactics)?)
}
