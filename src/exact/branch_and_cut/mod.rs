//! Branch-and-cut on HiGHS's dual simplex, for all three problems.
//!
//! The LP holds few edges and few rows; the rest are priced in and separated. Nothing is closed or
//! eliminated on the LP's word: each bound is proved in exact arithmetic over all live edges.

mod branching;
mod combs;
mod cuts;
mod incumbent;
mod node;
mod shrunk;
#[cfg(test)]
mod tests;
mod tight_sets;
mod tree;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::bounds::lp::{self, EdgeSet, Network, PathRows, Relaxation, round_up};
use crate::{Cost, Error, Instance, Options, Result, Solution};
use branching::Brancher;
use cuts::Pool;
use incumbent::{Incumbent, STEPS_AT_ROOT};

/// Parts that only save time. Tests turn them off, to show that the rest is right without them.
#[derive(Clone, Copy)]
struct Tactics {
    combs: bool,
    heuristics: bool,
}

/// What the nodes of one search share.
struct Search<'a, 'i> {
    instance: &'a Instance,
    options: &'a Options,
    tactics: Tactics,
    relaxation: Relaxation<'a>,
    incumbent: &'i mut Incumbent<'a>,
    brancher: Brancher,
    pool: Pool,
    rng: ChaCha8Rng,
    /// The cost of every solution is a multiple of this.
    grain: Cost,
}

pub(crate) fn solve(instance: &Instance, options: &Options) -> Result<Solution> {
    solve_with(instance, options, Tactics { combs: true, heuristics: true })
}

fn solve_with(instance: &Instance, options: &Options, tactics: Tactics) -> Result<Solution> {
    let mut incumbent = Incumbent::new(instance, options, tactics.heuristics)?;
    let outcome = close_gap(instance, options, tactics, &mut incumbent);
    let is_proved = incumbent.is_proved();
    let solution =
        Solution::from_paths(instance, incumbent.paths)?.with_lower_bound(incumbent.floor);
    match outcome {
        Ok(()) if is_proved => Ok(solution.with_guarantee(1.0)),
        Ok(()) => Ok(solution.stopped_early()),
        // The routes are checked and the bound is proved, so neither is lost to a failure of the LP.
        Err(Error::Failed(cause)) => Ok(solution.with_note(format!("the search gave up: {cause}"))),
        Err(error) => Err(error),
    }
}

/// Improves the incumbent and its lower bound until they meet or the time is up.
fn close_gap<'a>(
    instance: &'a Instance,
    options: &'a Options,
    tactics: Tactics,
    incumbent: &mut Incumbent<'a>,
) -> Result<()> {
    if incumbent.is_proved() || options.stop.is_due() {
        return Ok(());
    }
    let network = Network::new(instance, PathRows::FullRank);
    let root = lp::solve(network, &network.edges_of(&incumbent.paths), &options.stop)?;
    incumbent.raise_floor(round_up(root.bound), 0);
    if !root.finished {
        return Ok(());
    }
    incumbent.search_near(
        &root.relaxation.support(),
        &root.prices,
        &EdgeSet::All,
        STEPS_AT_ROOT,
    )?;
    if incumbent.is_proved() {
        return Ok(());
    }

    let mut search = Search {
        instance,
        options,
        tactics,
        relaxation: root.relaxation,
        incumbent,
        brancher: Brancher::new(&network),
        pool: Pool::default(),
        rng: ChaCha8Rng::seed_from_u64(options.seed),
        grain: common_divisor(instance),
    };
    let mut live = EdgeSet::All;
    search.eliminate(&root.prices, root.bound, &mut live)?;
    search.explore(live)
}

/// The greatest common divisor of all costs.
fn common_divisor(instance: &Instance) -> Cost {
    let mut divisor = 0;
    for (u, v) in instance.vertices().flat_map(|u| (0..u).map(move |v| (u, v))) {
        let mut rest = instance.cost(u, v);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        if divisor == 1 {
            break;
        }
    }
    divisor.max(1)
}
