//! The exact solver for shortest-path metrics of sparse graphs, where the papers' LP is weakest.
//!
//! Routes become walks on the graph, so the cheapest walks are a lower bound. They are the optimum
//! once they have been turned into checked routes of the same cost.

mod best;
mod branch_and_cut;
mod model;
mod skeleton;
#[cfg(test)]
mod tests;
mod tolls;
mod tree_decomposition;
mod walks;

use super::incumbent::Incumbent;
use super::primal_heuristic::PrimalHeuristic;
use crate::lp::{self, Network, PathRows, to_float};
use crate::{Cost, Result};
use best::Best;
use model::Model;
use skeleton::Skeleton;
use tolls::Untolled;

/// The two methods take turns, and each turn is this many times as long. More repeats fewer sweeps,
/// but overshoots further with the method that loses.
const GROWTH: usize = 4;
/// The first turn of the sweep. More settles wider graphs without an LP, and delays the others.
const FIRST_STEPS_PER_CORNER: usize = 1000;
/// The first turn of the tree: its root alone, after which branch and cut may take over. More would
/// spend nodes before that choice.
const FIRST_NODES: u64 = 1;
/// A longer sweep would take more than about 1 GiB.
const MOST_STEPS: usize = 20_000_000;

/// The search stays on the chains only if their LP is this many times the papers'. Below that, the
/// cuts of the other solver close more of the gap than parity does.
const LEAST_GAIN: f64 = 1.015;

/// Which methods may be used. Tests take one alone, to show that each is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Methods {
    Both,
    TreeDecomposition,
    BranchAndCut,
}

/// Finds the cheapest walks if the costs come from a sparse graph, and tells the incumbent.
pub(super) fn solve(
    incumbent: &Incumbent,
    heuristic: &mut PrimalHeuristic,
    methods: Methods,
    takes_off_tolls: bool,
) -> Result<()> {
    let (instance, stop) = (incumbent.instance, &incumbent.options.stop);
    let untolled;
    let (instance, toll, skeleton) = match Skeleton::find(instance, stop) {
        Some(skeleton) => (instance, 0, Some(skeleton)),
        None => {
            untolled = takes_off_tolls.then(|| Untolled::of(instance, stop)).flatten();
            let Some(Untolled { instance, total }) = &untolled else { return Ok(()) };
            (instance, *total, Skeleton::find(instance, stop))
        }
    };
    let Some(skeleton) = skeleton else { return Ok(()) };
    #[cfg(test)]
    super::faults::fail_in_chains()?;
    let model = Model::new(instance, &skeleton);
    let mut best = Best::new(incumbent, toll, &skeleton, &model);
    let (mut steps, mut nodes, mut tree) =
        ((FIRST_STEPS_PER_CORNER * model.corners.len()).min(MOST_STEPS), FIRST_NODES, None);
    loop {
        let may_sweep = methods != Methods::BranchAndCut && steps <= MOST_STEPS;
        if let Some(choices) =
            may_sweep.then(|| tree_decomposition::cheapest(&model, steps, stop)).flatten()
        {
            best.offer(&choices)?;
            best.raise_dual_bound(Cost::MAX);
            return Ok(());
        }
        if tree.is_none() && methods != Methods::TreeDecomposition {
            heuristic.start()?;
            tree = Some(branch_and_cut::Tree::new(&model, stop)?);
        }
        let is_over = match &mut tree {
            Some(tree) => tree.explore(&mut best, nodes)?,
            None => !may_sweep,
        };
        if is_over || nodes == FIRST_NODES && methods == Methods::Both && !has_gained(incumbent)? {
            return Ok(());
        }
        (steps, nodes) = (steps.saturating_mul(GROWTH), nodes * GROWTH as u64);
    }
}

/// On `kgptsp` the costs are so small that any gain counts, and the other solver drowns in ties.
fn has_gained(incumbent: &Incumbent) -> Result<bool> {
    if incumbent.is_over() || incumbent.instance.problem().has_walks() {
        return Ok(true);
    }
    let network = Network::new(incumbent.instance, PathRows::FullRank);
    let papers =
        lp::solve(network, &network.edges_of(&incumbent.paths()), &incumbent.options.stop)?;
    Ok(incumbent.dual_bound() as f64 >= LEAST_GAIN * to_float(papers.bound))
}
