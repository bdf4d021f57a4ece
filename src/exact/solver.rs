//! `exact`: first on the graph under the metric if that is sparse, and then on all edges.

use super::incumbent::Incumbent;
use super::primal_heuristic::PrimalHeuristic;
use super::repeats::Merged;
use super::{branch_and_cut, chains};
use crate::approx::start::given_paths;
use crate::{Error, Instance, Options, Result, Solution, lp};

/// Parts that only save time. Tests turn them off, to show that the rest is right without them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tactics {
    /// Whether repeated points are merged, and tolls are taken off for the chains.
    pub(super) presolve: bool,
    pub(super) chains: Option<chains::Methods>,
    pub(super) cuts: branch_and_cut::Cuts,
    pub(super) bridges: bool,
    pub(super) lp: lp::Method,
    pub(super) heuristics: bool,
}

impl Tactics {
    pub(super) const ALL: Self = Self {
        presolve: true,
        chains: Some(chains::Methods::Both),
        cuts: branch_and_cut::Cuts::AsNeeded,
        bridges: true,
        lp: lp::Method { arcs: lp::Arcs::FOR_A_SEARCH, ..lp::Method::USUAL },
        heuristics: true,
    };
}

pub(crate) fn solve(instance: &Instance, options: &Options) -> Result<Solution> {
    solve_with(instance, options, Tactics::ALL)
}

pub(super) fn solve_with(
    instance: &Instance,
    options: &Options,
    tactics: Tactics,
) -> Result<Solution> {
    let start = given_paths(instance, options)?;
    let merge = || Merged::of(instance, start.as_deref().unwrap_or_default(), &options.stop);
    let merged = tactics.presolve.then(merge).flatten();
    let incumbent = match &merged {
        Some(it) => Incumbent::new(&it.instance, options, start.map(|paths| it.shortened(&paths)))?,
        None => Incumbent::new(instance, options, start)?,
    };
    let mut failures = Vec::new();
    let outcome = close_gap(&incumbent, tactics, &mut failures);
    let paths = incumbent.paths();
    let paths = merged.as_ref().map_or(paths.clone(), |merged| merged.restored(paths));
    let solution = Solution::from_paths(instance, paths)?
        .with_lower_bound(incumbent.dual_bound())
        .with_nodes(incumbent.nodes());
    let solution = match outcome {
        Ok(()) if incumbent.dual_bound() >= incumbent.cost() => solution.with_guarantee(1.0),
        Ok(()) if incumbent.is_settled() => solution.with_guarantee(1.0 + options.gap),
        Ok(()) | Err(Error::Stopped) => solution.stopped_early(),
        // The routes are checked and the bound is proved, so neither is lost to a failure of the LP.
        Err(Error::Failed(cause)) => {
            failures.push(format!("the search gave up: {cause}"));
            solution
        }
        Err(error) => return Err(error),
    };
    #[cfg(test)]
    super::faults::expect_none(&failures);
    Ok(failures.into_iter().fold(solution, Solution::with_failure))
}

/// Improves the incumbent and its lower bound until they meet or the time is up.
fn close_gap(incumbent: &Incumbent, tactics: Tactics, failures: &mut Vec<String>) -> Result<()> {
    let mut heuristic = PrimalHeuristic::new(incumbent, tactics.heuristics);
    if let Some(methods) = tactics.chains.filter(|_| !incumbent.is_over()) {
        match chains::solve(incumbent, &mut heuristic, methods, tactics.presolve) {
            // The other LP may well succeed.
            Err(Error::Failed(cause)) => {
                failures.push(format!(
                    "the solver for sparse graphs failed, and the general one went on: {cause}"
                ));
            }
            outcome => outcome?,
        }
    }
    heuristic.start()?;
    if incumbent.is_over() { Ok(()) } else { branch_and_cut::solve(incumbent, heuristic, tactics) }
}
